"""Irreducible and square-free factors.

SymPy brings Q, Z[i], floats, polynomial and fraction domains down to Z or a number field, and its own code
then puts the factors back, so only those and GF(p) need routes.
"""

from collections.abc import Callable
from typing import Any

from sympy.external.gmpy import GROUND_TYPES
from sympy.ntheory import multiplicity
from sympy.polys.densebasic import dmp_ground_LC, dmp_ground_p, dup_strip
from sympy.polys.polyutils import _sort_factors

from .. import factor, sqfree
from . import cutoffs
from .coefficients import Dense, Domain, coefficients_of

Factors = tuple[Any, list[tuple[Dense, int]]]


def univariate(f: Dense, domain: Domain) -> Factors | None:
    if len(f) < 2 or (domain.is_ZZ and (len(f) < cutoffs.INTEGER_FACTOR_LENGTH or GROUND_TYPES == "flint")):
        return None
    return _irreducible(f, 0, domain)


def multivariate(f: Dense, level: int, domain: Domain) -> Factors | None:
    return _irreducible(f, level, domain) if level and not dmp_ground_p(f, None, level) else None


def _irreducible(f: Dense, level: int, domain: Domain) -> Factors | None:
    if not (domain.is_ZZ or domain.is_QQ_I or domain.is_AlgebraicField or domain.is_FiniteField):
        return None
    unit, factors = _decompose(factor, f, level, domain)
    if domain.is_QQ_I:
        return unit, sorted(factors, key=lambda pair: (len(pair[0]), pair[1], _as_algebraic(pair[0])))
    return unit, _sort_factors(factors)


def _as_algebraic(f: Any) -> Any:
    """SymPy sorts factors over Q(i) while their coefficients are polynomials in i."""
    return [_as_algebraic(c) for c in f] if isinstance(f, list) else dup_strip([f.y, f.x])


def univariate_square_free(f: Dense, domain: Domain, with_ones: bool) -> Factors | None:
    if with_ones or len(f) < 2 or not (domain.is_ZZ or domain.is_Field):
        return None
    if domain.is_ZZ and len(f) < cutoffs.INTEGER_FACTOR_LENGTH:
        return None
    unit, factors = _decompose(sqfree, f, 0, domain)
    if domain.is_FiniteField:
        # SymPy takes a p-th root only when all else is found.
        factors.sort(key=lambda pair: multiplicity(int(domain.mod), pair[1]))
    return unit, factors


def square_free(f: Dense, level: int, domain: Domain, with_ones: bool) -> Factors | None:
    # Over GF(p) SymPy raises NotImplementedError, on which its callers rely.
    if with_ones or not level or domain.is_FiniteField or dmp_ground_p(f, None, level):
        return None
    return _decompose(sqfree, f, level, domain) if domain.is_ZZ or domain.is_Field else None


def _decompose(operation: Callable[[Any], Any], f: Dense, level: int, domain: Domain) -> Factors:
    """With factors that are primitive and positive over Z, and monic over a field."""
    coefficients = coefficients_of(domain)
    unit, found = operation(coefficients.from_dense(f, level))
    if domain.is_QQ:
        found = [(g / next(iter(g.terms().values())), power) for g, power in found]
    factors = [(coefficients.dense(g, level, domain), power) for g, power in found]
    return domain.dtype(int(unit)) if domain.is_ZZ else dmp_ground_LC(f, level, domain), factors
