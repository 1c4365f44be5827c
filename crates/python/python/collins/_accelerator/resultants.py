"""Resultants and discriminants in the first variable."""

from typing import Any

from sympy.polys.densebasic import dmp_from_dict
from sympy.polys.densetools import dmp_clear_denoms
from sympy.polys.polyconfig import query

from .. import Polynomial
from .. import discriminant as discriminant_of
from .. import resultant as resultant_of
from . import cutoffs
from .coefficients import Coefficients, Dense, Domain, Terms, coefficients_of, is_rational_function_field


def resultant(f: Dense, g: Dense, level: int, domain: Domain, with_sequence: bool = False) -> Any:
    # SymPy puts the larger degree first and does not correct the sign, unless it is set to work modulo primes.
    if len(f) < len(g):
        f, g = g, f
    if with_sequence or _is_small(f, g, level, domain) or query("USE_COLLINS_RESULTANT"):
        return None
    if not is_rational_function_field(domain):
        return _in_other_variables(_resultant(f, g, level, domain), level, domain)
    ring = domain.get_ring()
    (a, f), (b, g) = (dmp_clear_denoms(p, level, domain, ring, convert=True) for p in (f, g))
    denominator = a ** (len(g) - 1) * b ** (len(f) - 1)
    terms = {m: domain.field.new(c, denominator) for m, c in _resultant(f, g, level, ring).items()}
    return _in_other_variables(terms, level, domain)


def univariate_resultant(f: Dense, g: Dense, domain: Domain, with_sequence: bool) -> Any:
    return resultant(f, g, 0, domain, with_sequence)


def discriminant(f: Dense, level: int, domain: Domain) -> Any:
    # Where the derivative loses a further degree, SymPy does not keep the formal one as Collins does.
    if _is_small(f, f[1:], level, domain) or not domain(len(f) - 1):
        return None
    coefficients = coefficients_of(domain)
    value = discriminant_of(coefficients.from_dense(f, level), "x0")
    return _in_other_variables(_terms(coefficients, value), level, domain)


def univariate_discriminant(f: Dense, domain: Domain) -> Any:
    return discriminant(f, 0, domain)


def _is_small(f: Dense, g: Dense, level: int, domain: Domain) -> bool:
    least = cutoffs.INTEGER_PAIR_LENGTH if domain.is_ZZ and not level else 0
    return len(g) < 2 or len(f) + len(g) < least


def _resultant(f: Dense, g: Dense, level: int, domain: Domain) -> Terms:
    coefficients = coefficients_of(domain)
    value = resultant_of(coefficients.from_dense(f, level), coefficients.from_dense(g, level), "x0")
    return _terms(coefficients, value)


def _terms(coefficients: Coefficients, value: Any) -> Terms:
    """Over Z and Q, a result in no variable is one of Python's numbers."""
    return coefficients.terms(value if isinstance(value, Polynomial) else coefficients.ground(value))


def _in_other_variables(terms: Terms, level: int, domain: Domain) -> Any:
    if not level:
        return terms.get((), domain.zero)
    return dmp_from_dict(terms, level - 1, domain)
