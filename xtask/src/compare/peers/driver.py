"""Times FLINT, SymPy, msolve or MPSolve, as the first argument says, for `cargo xtask compare`.

It reads one command a line: `version`, `load JSON`, `lap CALLS`, `show EXPRESSION` or `echo WORD`.
"""

import ctypes
import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from importlib import import_module
from math import ceil
from pathlib import Path
from statistics import median
from typing import Any

Terms = dict[tuple[int, ...], int]
BITS = 127  # 38 digits


class Setup:
    def __init__(self, text: str) -> None:
        data = json.loads(text)
        self.variables: list[str] = data["variables"]
        self.modulus = int(data["modulus"] or 0)
        self.preparation: str = data["preparation"]
        self.call: str = data["call"]
        self.limit: float = data["limit"]
        self.folder = Path(data["folder"])
        # The entries of each argument, and its number of columns if it is a matrix.
        self.arguments: list[tuple[list[Terms], int | None]] = [
            ([{tuple(powers): int(c) for powers, c in terms} for terms in each["entries"]], each["columns"])
            for each in data["arguments"]
        ]


def coefficients(terms: Terms) -> list[int]:
    return [terms.get((i,), 0) for i in range(max(terms)[0] + 1)]


def rows(entries: list[Any], columns: int) -> list[list[Any]]:
    return [entries[start : start + columns] for start in range(0, len(entries), columns)]


def seconds(call: Callable[[], Any], calls: int) -> tuple[float, Any]:
    """The time of so many calls, and the last result."""
    result, began = None, time.perf_counter()
    for _ in range(calls):
        result = call()
    return time.perf_counter() - began, result


def flatten(value: Any) -> Iterator[str]:
    if isinstance(value, (list, tuple)):
        for item in value:
            yield from flatten(item)
    elif hasattr(value, "entries"):
        yield from map(str, value.entries())
    else:
        yield str(value.as_expr() if hasattr(value, "as_expr") else value)


class Library(ABC):
    """A peer in this process. Its calls are Python expressions in `scope`."""

    scope: dict[str, Any]

    @abstractmethod
    def version(self) -> str: ...

    @abstractmethod
    def value(self, setup: Setup, entries: list[Terms], columns: int | None) -> Any:
        """An argument in the peer's fastest type for it."""

    def load(self, setup: Setup) -> None:
        self.scope.update(zip("fg", (self.value(setup, *argument) for argument in setup.arguments)))
        self.scope["main"] = setup.variables[:1] if len(setup.variables) > 1 else []
        exec(setup.preparation, self.scope)  # noqa: S102 (the text is from operations.rs)
        self.call = eval(f"lambda: ({setup.call})", self.scope)

    def lap(self, calls: int) -> float:
        elapsed, self.scope["h"] = seconds(self.call, calls)
        return elapsed

    def show(self, expression: str) -> list[str]:
        return list(flatten(eval(expression, self.scope)))


class RealRoots:
    """FLINT's `arb_fmpz_poly_real_roots`, which python-flint links but does not wrap."""

    def __init__(self, f: Any) -> None:
        self.c = ctypes.CDLL(import_module("flint.types.fmpz_poly").__file__)
        self.c._arb_vec_init.restype = ctypes.c_void_p
        self.c.arb_get_str.restype = ctypes.c_char_p
        self.roots: int = self.c._arb_vec_init(ctypes.c_long(f.degree()))
        # Three zero words are an empty fmpz_poly.
        self.f = (ctypes.c_long * 3)()
        self.c.fmpz_poly_set_str(self.f, f"{len(f)}  {' '.join(map(str, f.coeffs()))}".encode())

    def find(self) -> int:
        return int(
            self.c.arb_fmpz_poly_real_roots(ctypes.c_void_p(self.roots), self.f, 0, ctypes.c_long(BITS))
        )

    def texts(self, count: int) -> list[str]:
        size, digits, no_radius = 6 * ctypes.sizeof(ctypes.c_long), ctypes.c_long(40), ctypes.c_ulong(2)
        balls = (ctypes.c_void_p(self.roots + size * i) for i in range(count))
        return [self.c.arb_get_str(ball, digits, no_radius).decode() for ball in balls]


class Flint(Library):
    def __init__(self) -> None:
        self.flint = import_module("flint")
        self.flint.ctx.prec = BITS
        self.scope = {"flint": self.flint, "RealRoots": RealRoots}
        self.scope["repeated"] = lambda factored: [[factor] * power for factor, power in factored[1]]

    def version(self) -> str:
        library = getattr(self.flint, "__FLINT_VERSION__", "")
        return f"{library} (python-flint {self.flint.__version__})"

    def value(self, setup: Setup, entries: list[Terms], columns: int | None) -> Any:
        flint, prime = self.flint, setup.modulus
        if columns:
            matrix = rows([terms.get((), 0) for terms in entries], columns)
            return flint.nmod_mat(matrix, prime) if prime else flint.fmpz_mat(matrix)
        if len(setup.variables) > 1:
            return flint.fmpz_mpoly_ctx.get(setup.variables, "lex").from_dict(entries[0])
        dense = coefficients(entries[0])
        if prime >= 2**64:
            return flint.fmpz_mod_poly_ctx(prime)(dense)
        return flint.nmod_poly(dense, prime) if prime else flint.fmpz_poly(dense)


class Sympy(Library):
    def __init__(self) -> None:
        self.sympy = import_module("sympy")
        self.scope = {"sympy": self.sympy, "sparse": self.sparse, "fractions": self.fractions}

    def version(self) -> str:
        ground_types = import_module("sympy.external.gmpy").GROUND_TYPES
        return f"{self.sympy.__version__} ({ground_types} ground types)"

    def value(self, setup: Setup, entries: list[Terms], columns: int | None) -> Any:
        sympy = self.sympy
        base = sympy.GF(setup.modulus) if setup.modulus else sympy.ZZ
        if columns:
            matrix = rows([base(terms.get((), 0)) for terms in entries], columns)
            return import_module("sympy.polys.matrices").DomainMatrix(matrix, (len(matrix), columns), base)
        return sympy.Poly.from_dict(entries[0], *sympy.symbols(setup.variables), domain=base)

    def sparse(self, f: Any) -> Any:
        """In several variables, this type has the faster GCD."""
        return self.sympy.ring(f.gens, f.domain)[0].from_dict(f.rep.to_dict()) if len(f.gens) > 1 else f

    def fractions(self, total: Any) -> list[Any]:
        """The polynomial part, 0, and then each numerator, factor and power, in the order of Collins."""
        terms = []
        for numerator, denominator in (term.as_numer_denom() for term in total.args):
            unit, [(factor, power)] = self.sympy.factor_list(denominator)
            terms.append((numerator / unit, factor, power))
        return [0, *sorted(terms, key=lambda term: (self.sympy.degree(term[1]), -term[2]))]


class Program(ABC):
    """A peer that can only be timed as a whole process. Its calls are flags."""

    name: str
    version_flag: str
    # Those for every run, ending with any that names the file.
    flags: tuple[str, ...]

    def __init__(self) -> None:
        # passagemath's wheels keep their programs off the path.
        folders = [
            os.environ.get("PATH", ""),
            os.path.join(sysconfig.get_path("purelib"), "sage_wheels", "bin"),
        ]
        self.program = shutil.which(self.name, path=os.pathsep.join(folders)) or sys.exit("not installed")

    @abstractmethod
    def file_text(self, setup: Setup, polynomials: list[Terms]) -> str: ...

    @abstractmethod
    def entries(self, output: str, flags: str) -> list[str]: ...

    def version(self) -> str:
        return subprocess.check_output([self.program, self.version_flag], text=True).split()[-1]

    def run(self, flags: str) -> bytes:
        command = [self.program, *flags.split(), *self.flags, str(self.file)]
        return subprocess.check_output(command, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def load(self, setup: Setup) -> None:
        # The program inherits this, and so cannot run on for long when this process is ended at the limit.
        resource = import_module("resource")
        resource.setrlimit(resource.RLIMIT_CPU, (ceil(setup.limit + time.process_time()) + 1,) * 2)
        self.call, self.file = setup.call, setup.folder / f"{self.name}.in"
        # The last argument goes first, as msolve takes what it is to reduce after the ideal.
        polynomials = [terms for entries, _ in reversed(setup.arguments) for terms in entries]
        count = len(setup.variables)
        units = [tuple(int(i == k % count) for i in range(count)) for k in range(len(polynomials))]
        self.file.write_text(self.file_text(setup, [{unit: 1, (0,) * count: -1} for unit in units]))
        self.start_up = median(seconds(lambda: self.run(self.call), 1)[0] for _ in range(9))
        self.file.write_text(self.file_text(setup, polynomials))

    def lap(self, calls: int) -> float:
        return max(seconds(lambda: self.run(self.call), calls)[0] - calls * self.start_up, 0)

    def show(self, flags: str) -> list[str]:
        return self.entries(self.run(flags).decode(), flags)


class Msolve(Program):
    name, version_flag, flags = "msolve", "-V", ("-t", "1", "-f")

    def file_text(self, setup: Setup, polynomials: list[Terms]) -> str:
        def term(powers: tuple[int, ...], c: int) -> str:
            monomial = "".join(f"*{name}^{e}" for name, e in zip(setup.variables, powers) if e)
            return f"{c % setup.modulus if setup.modulus else c:+}{monomial}"

        sums = ("".join(term(*item) for item in terms.items()).lstrip("+") for terms in polynomials)
        return f"{','.join(setup.variables)}\n{setup.modulus}\n" + ",\n".join(sums) + "\n"

    def entries(self, output: str, flags: str) -> list[str]:
        if "-g" in flags:
            return re.sub(r"#.*|[][:\s]", "", output).split(",")
        if "-P" in flags:
            eliminant = json.loads(output.replace("'", '"').rstrip(":\n"))[1][5][1][0][1]
            return ["".join(f"{c:+}*t^{power}" for power, c in enumerate(eliminant))]
        # The lower end of each interval.
        return re.findall(r"\[([-\d /^]+), [-\d /^]+\]", output)


class Mpsolve(Program):
    name, version_flag, flags = "mpsolve", "-v", ("-j1", "-Ob")

    def file_text(self, setup: Setup, polynomials: list[Terms]) -> str:
        dense = coefficients(polynomials[0])
        return f"Degree={len(dense) - 1};\nMonomial;\nReal;\nInteger;\n" + "".join(f"{c}\n" for c in dense)

    def entries(self, output: str, flags: str) -> list[str]:
        return output.split()


PEERS: dict[str, Callable[[], Library | Program]] = {
    "flint": Flint,
    "sympy": Sympy,
    "msolve": Msolve,
    "mpsolve": Mpsolve,
}


def main() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    peer = PEERS[sys.argv[1]]()
    for line in sys.stdin:
        command, _, argument = line.strip().partition(" ")
        if command == "echo":
            print(argument)
        elif command == "version":
            print(peer.version())
        elif command == "load":
            peer.load(Setup(argument))
        elif command == "lap":
            print(round(peer.lap(int(argument)) * 1e6))
        elif command == "show":
            print(",".join(peer.show(argument)))
        else:
            sys.exit(f"unexpected command: {command}")


if __name__ == "__main__":
    main()
