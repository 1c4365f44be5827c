"""GCDs and factors over Z[i], from those over Q(i). By Gauss's lemma they differ only by constants."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

from sympy import QQ_I, ZZ_I

from ._accelerator.coefficients import coefficients_of
from ._native import Algebraic, Polynomial

OPERATIONS = ("gcd", "cofactors", "factor", "sqfree")


def is_integral(f: Polynomial) -> bool:
    return all(c.denominator == 1 for c in f.terms().values())


def _coefficients(f: Polynomial) -> list[Any]:
    """Highest term first. They must be whole."""
    return list(coefficients_of(ZZ_I).terms(f).values())


def _rescaled(f: Polynomial, content: Any = ZZ_I.one) -> tuple[Polynomial, Polynomial]:
    """The multiple of f over Z[i] that has this content and SymPy's choice of unit, and f over that multiple."""
    denominator = math.lcm(*(c.denominator for c in f.terms().values()))
    coefficients = _coefficients(f * denominator)
    own = reduce(ZZ_I.gcd, coefficients)
    content *= ZZ_I.canonical_unit(ZZ_I.exquo(coefficients[0], own) * content)
    ratio = QQ_I.convert(own) / (QQ_I.convert(content) * denominator)
    parts = [Fraction(int(part.numerator), int(part.denominator)) for part in (ratio.x, ratio.y)]
    scale = f.ring.base.from_terms({(0,): parts[0], (1,): parts[1]})
    return f // scale, scale


def _factors(unit: Polynomial, factors: list[tuple[Polynomial, int]]) -> Any:
    primitive = []
    for f, power in factors:
        f, scale = _rescaled(f)
        primitive.append((f, power))
        unit *= scale**power
    return unit, primitive


def over_integers(operation: str, arguments: Sequence[Any], result: Any) -> Any:
    """The result of one of the `OPERATIONS` over Z[i], or as it is if an argument does not lie there."""
    first = result if operation == "gcd" else result[0]
    if not first or first.ring.base.generators != (Algebraic("I"),):
        return result
    if operation in ("factor", "sqfree"):
        return _factors(*result)
    polynomials = [first.ring(argument) for argument in arguments]
    if not all(map(is_integral, polynomials)):
        return result
    gcd, scale = _rescaled(first, reduce(ZZ_I.gcd, (c for f in polynomials for c in _coefficients(f))))
    return gcd if operation == "gcd" else (gcd, *(cofactor * scale for cofactor in result[1:]))
