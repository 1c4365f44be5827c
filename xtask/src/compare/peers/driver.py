"""Times FLINT or SymPy, as the first argument says, for `cargo xtask compare`.

It reads one command a line: `version`, `load JSON`, `lap CALLS`, `answer` or `echo WORD`.
"""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from math import isqrt
from typing import Any, TypeVar

T = TypeVar("T")
Terms = dict[tuple[int, ...], int]
Call = Callable[[], Any]


@dataclass
class Problem:
    operation: str
    modulus: int | None
    variables: list[str]
    inputs: list[Terms]

    @staticmethod
    def parse(text: str) -> "Problem":
        data = json.loads(text)
        inputs = [{tuple(powers): int(c) for powers, c in terms} for terms in data["inputs"]]
        modulus = int(data["modulus"]) if data["modulus"] else None
        return Problem(data["operation"], modulus, data["variables"], inputs)


def square(entries: list[T]) -> list[list[T]]:
    order = isqrt(len(entries))
    return [entries[start : start + order] for start in range(0, len(entries), order)]


class Flint:
    def __init__(self) -> None:
        self.flint = import_module("flint")

    def version(self) -> str:
        library = getattr(self.flint, "__FLINT_VERSION__", "")
        return f"{library} (python-flint {self.flint.__version__})"

    def prepare(self, problem: Problem) -> Call | None:
        """The call on FLINT's fastest type for these inputs."""
        flint = self.flint
        if problem.operation == "det":
            if problem.variables:
                return None  # python-flint has no matrices of polynomials.
            matrix = flint.fmpz_mat(square([terms.get((), 0) for terms in problem.inputs]))
            return lambda: matrix.det()
        if len(problem.variables) == 1:
            dense = flint.fmpz_mod_poly_ctx(problem.modulus) if problem.modulus else flint.fmpz_poly
            f, g = (dense([t.get((i,), 0) for i in range(max(t)[0] + 1)]) for t in problem.inputs)
            eliminated = []
        else:
            context = flint.fmpz_mpoly_ctx.get(problem.variables, "lex")
            f, g = map(context.from_dict, problem.inputs)
            eliminated = problem.variables[:1]
        if problem.operation == "gcd":
            return lambda: f.gcd(g)
        return lambda: f.resultant(g, *eliminated)

    def show(self, answer: Any) -> str:
        return str(answer)


class Sympy:
    def __init__(self) -> None:
        self.sympy = import_module("sympy")

    def version(self) -> str:
        ground_types = import_module("sympy.external.gmpy").GROUND_TYPES
        return f"{self.sympy.__version__} ({ground_types} ground types)"

    def prepare(self, problem: Problem) -> Call | None:
        """The call on SymPy's polynomial types, which are far faster than its expressions."""
        sympy = self.sympy
        symbols = sympy.symbols(problem.variables)
        base = sympy.GF(problem.modulus) if problem.modulus else sympy.ZZ
        if problem.operation == "det":
            domain = base[tuple(symbols)] if symbols else base
            rows = square([domain(t if symbols else t.get((), 0)) for t in problem.inputs])
            matrices = import_module("sympy.polys.matrices")
            matrix = matrices.DomainMatrix(rows, (len(rows), len(rows)), domain)
            return lambda: matrix.det()
        if problem.operation == "gcd" and len(symbols) > 1:
            f, g = map(sympy.ring(symbols, base)[0].from_dict, problem.inputs)
        else:
            f, g = (sympy.Poly.from_dict(t, *symbols, domain=base) for t in problem.inputs)
        if problem.operation == "gcd":
            return lambda: f.gcd(g)
        return lambda: f.resultant(g)

    def show(self, answer: Any) -> str:
        return str(answer.as_expr() if isinstance(answer, self.sympy.Poly) else answer)


def main() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    peer = Flint() if sys.argv[1] == "flint" else Sympy()
    call: Call | None = None
    answer = None
    for line in sys.stdin:
        command, _, argument = line.strip().partition(" ")
        if command == "echo":
            print(argument)
        elif command == "version":
            print(peer.version())
        elif command == "load":
            call = peer.prepare(Problem.parse(argument))
            if call is None:
                print("unsupported")
        elif command == "lap" and call is not None:
            began = time.perf_counter_ns()
            for _repeat in range(int(argument)):
                answer = call()
            print((time.perf_counter_ns() - began) // 1000)
        elif command == "answer":
            print(peer.show(answer))
        else:
            sys.exit(f"unexpected command: {command}")


if __name__ == "__main__":
    main()
