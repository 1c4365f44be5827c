"""Times calls of SymPy with `collins.accelerate_sympy()` off and on, and compares their results.

`cargo xtask compare` runs this, and it also runs alone. Arguments choose workloads by name. It prints a
Markdown table, and fails if a pair of results differs.
"""

import os
import sys
import time
from collections.abc import Callable
from importlib import import_module
from itertools import product
from math import prod
from random import Random
from statistics import geometric_mean, median
from typing import Any

# SymPy as `pip install sympy` leaves it, and Collins on one thread.
os.environ.update(SYMPY_GROUND_TYPES="python", MPMATH_NOGMPY="1")
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

collins, sympy = import_module("collins"), import_module("sympy")
DomainMatrix = import_module("sympy.polys.matrices").DomainMatrix
x, y, z, w = sympy.symbols("x y z w")

Call = Callable[[], Any]
LAPS = 3
WORKLOADS: dict[str, Callable[[Random], Call]] = {}


def workload(build: Callable[[Random], Call]) -> Callable[[Random], Call]:
    """Registers a function that prepares the input and gives the call. Its docstring is the table's title."""
    WORKLOADS[build.__name__] = build
    return build


def dense(random: Random, degree: int, *variables: Any, size: int = 99, **options: Any) -> Any:
    """A `Poly` with every term up to the total degree."""
    monomials = (m for m in product(range(degree + 1), repeat=len(variables)) if sum(m) <= degree)
    terms = {m: random.choice([-1, 1]) * random.randint(1, size) for m in monomials}
    return sympy.Poly(terms, *variables, **options)


def linear_matrix(random: Random, order: int) -> Any:
    return sympy.Matrix(order, order, lambda *_: dense(random, 1, x, y).as_expr())


def integer_matrix(random: Random, rows: int, columns: int) -> Any:
    return sympy.Matrix(rows, columns, lambda *_: random.randint(-99, 99))


@workload
def gcd(random: Random) -> Call:
    """`gcd` of `Poly`s in 4 variables, degree 18"""
    f, g, h = (dense(random, 9, x, y, z, w) for _ in range(3))
    a, b = f * h, g * h
    return lambda: sympy.gcd(a, b)


@workload
def cancel(random: Random) -> Call:
    """`cancel` of an expression with `I`, 2 variables, degree 14"""
    f, g, h = (dense(random, 7, x, y) + dense(random, 7, x, y) * sympy.I for _ in range(3))
    quotient = (f * h).as_expr() / (g * h).as_expr()
    return lambda: sympy.cancel(quotient)


@workload
def factor(random: Random) -> Call:
    """`factor_list` of a `Poly` in 4 variables, degree 12"""
    f = prod(dense(random, 4, x, y, z, w) for _ in range(3))
    return lambda: sympy.factor_list(f)


@workload
def factor_univariate(random: Random) -> Call:
    """`factor` of an expression in x, degree 180"""
    f = (dense(random, 60, x) * dense(random, 60, x) * dense(random, 60, x)).as_expr()
    return lambda: sympy.factor(f)


@workload
def factor_modular(random: Random) -> Call:
    """`Poly.factor_list` modulo 32003, degree 200"""
    f = dense(random, 200, x, size=32002, modulus=32003)
    return lambda: f.factor_list()


@workload
def resultant(random: Random) -> Call:
    """`resultant` of expressions in 2 variables, degree 18"""
    f, g = (dense(random, 18, x, y).as_expr() for _ in range(2))
    return lambda: sympy.resultant(f, g, x)


@workload
def discriminant(random: Random) -> Call:
    """`discriminant` of an expression in 3 variables, degree 7"""
    f = dense(random, 7, x, y, z).as_expr()
    return lambda: sympy.discriminant(f, x)


@workload
def square_free(random: Random) -> Call:
    """`sqf_list` of a `Poly` in 3 variables, degree 36"""
    f = prod(dense(random, 6, x, y, z) ** power for power in (1, 2, 3))
    return lambda: sympy.sqf_list(f)


@workload
def groebner(random: Random) -> Call:
    """`groebner` of 3 cubics and a quadric, `grevlex`"""
    system = [dense(random, degree, x, y, z, w, size=9).as_expr() for degree in (2, 3, 3, 3)]
    return lambda: sympy.groebner(system, x, y, z, w, order="grevlex")


@workload
def determinant(random: Random) -> Call:
    """`DomainMatrix.det`, 17 × 17, linear in 2 variables"""
    matrix = DomainMatrix.from_Matrix(linear_matrix(random, 17))
    return lambda: matrix.det()


@workload
def charpoly(random: Random) -> Call:
    """`Matrix.charpoly`, 90 × 90 integers"""
    matrix = integer_matrix(random, 90, 90)
    return lambda: matrix.charpoly(x)


@workload
def inverse(random: Random) -> Call:
    """`Matrix.inv`, 11 × 11, linear in 2 variables"""
    matrix = linear_matrix(random, 11)
    return lambda: matrix.inv()


@workload
def echelon(random: Random) -> Call:
    """`Matrix.rref`, 160 × 161 integers"""
    matrix = integer_matrix(random, 160, 161)
    return lambda: matrix.rref()


def timed(call: Call) -> tuple[float, Any]:
    # SymPy caches expressions, and draws random points when it factors.
    sympy.core.cache.clear_cache()
    sympy.core.random.seed(0)
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def main(names: list[str]) -> None:
    if unknown := set(names) - WORKLOADS.keys():
        sys.exit(f"no workload is called {min(unknown)}; there are {', '.join(WORKLOADS)}")
    print("| Call | SymPy | Accelerated | Speed-up |\n| :-- | --: | --: | --: |")
    ratios = []
    for name in names or WORKLOADS:
        call = WORKLOADS[name](Random(1967))
        off, expected = timed(call)
        with collins.accelerate_sympy():
            laps = [timed(call) for _ in range(LAPS)]
        if any(result != expected for _, result in laps):
            sys.exit(f"the results of {name} differ")
        on = median(seconds for seconds, _ in laps)
        ratios.append(off / on)
        print(
            f"| {WORKLOADS[name].__doc__} | {off:.2f} s | {on * 1e3:.1f} ms | {off / on:.0f}× |", flush=True
        )
    print(f"| Geometric mean | | | {geometric_mean(ratios):.0f}× |")
    print(f"\nSymPy {sympy.__version__} on Python {sys.version.split()[0]}, without gmpy2 or python-flint.")


if __name__ == "__main__":
    main(sys.argv[1:])
