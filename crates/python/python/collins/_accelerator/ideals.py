"""Gröbner bases. The reduced monic basis is unique, so SymPy's two methods share a route."""

from typing import Any

from sympy.polys.orderings import grevlex, lex

from .. import groebner
from . import cutoffs
from .coefficients import coefficients_of


def basis(generators: list[Any], ring: Any) -> list[Any] | None:
    if ring.order not in (lex, grevlex) or not ring.domain.is_Field or not all(generators):
        return None
    if sum(map(len, generators)) < cutoffs.GROEBNER_TERMS or _is_basis(generators):
        return None
    coefficients = coefficients_of(ring.domain)
    polynomials = [coefficients.polynomial(f, ring.ngens) for f in generators]
    found = groebner(*polynomials, order=str(ring.order), prove=True)
    return [ring.dtype(coefficients.terms(f)).monic() for f in reversed(found)]


def _is_basis(generators: list[Any]) -> bool:
    """Whether the leading monomials are coprime. SymPy sees that at once; Collins would change the order."""
    return all(sum(map(bool, exponents)) < 2 for exponents in zip(*(f.LM for f in generators), strict=True))
