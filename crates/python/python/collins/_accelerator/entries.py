"""The entries of matrices, to Collins and back."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from sympy.polys import domains
from sympy.polys.domains.domainelement import DomainElement
from sympy.polys.polyclasses import ANP

from .coefficients import (
    INTEGERS,
    RATIONALS,
    Algebraics,
    Coefficients,
    Domain,
    Element,
    Polynomials,
    Terms,
    coefficients_of,
    is_rational_function_field,
)
from .diversion import Declined

SparseRows = Mapping[int, Mapping[int, Element]]


class Entries:
    """Elements as Collins's polynomials in the domain's own variables, if it has any."""

    def __init__(self, coefficients: Coefficients) -> None:
        self.coefficients = coefficients

    def value(self, element: Element) -> Any:
        return self.coefficients.polynomial({(): element}, 0)

    def element(self, value: Any) -> Element:
        """The element for a value that is not zero."""
        return self.coefficients.terms(value)[()]

    def powers(self, f: Any) -> Terms:
        """The nonzero elements that multiply the powers of a further, first variable."""
        return self.coefficients.terms(f)

    def table(self, rows: Iterable[Mapping[int, Element]], columns: Sequence[int]) -> list[list[Any]]:
        value = self.value
        return [[value(row[column]) if column in row else 0 for column in columns] for row in rows]


class Numbers(Entries):
    """Z and Q, as `int` and `Fraction`."""

    def value(self, element: Element) -> Any:
        numerator, denominator = int(element.numerator), int(element.denominator)
        return numerator if denominator == 1 else Fraction(numerator, denominator)

    def element(self, value: Any) -> Element:
        return self.coefficients.element(value)


class Fractions(Entries):
    def __init__(self, field: Any) -> None:
        super().__init__(Polynomials(field.ring))
        self._field = field

    def value(self, element: Element) -> Any:
        return super().value(element.numer) / super().value(element.denom)

    def element(self, value: Any) -> Element:
        """With coprime integer coefficients, and a denominator that is positive in the field's order."""
        ring = self._field.ring
        pair = value.numerator, value.denominator
        top, bottom = ({m[-ring.ngens :]: c for m, c in part.terms().items()} for part in pair)
        numbers = [*top.values(), *bottom.values()]
        up, down = lcm(*(c.denominator for c in numbers)), gcd(*(c.numerator for c in numbers))
        if bottom[ring.leading_expv(bottom)] < 0:
            up = -up
        new = ring.domain.dtype
        parts = (ring.dtype({m: new(c * up // down) for m, c in part.items()}) for part in (top, bottom))
        return self._field.raw_new(*parts)

    def powers(self, f: Any) -> Terms:
        numerator, first = f.numerator, f.ring.variables[0]
        parts = ((k, numerator.coefficient(k, first)) for k in range(numerator.degree(first) + 1))
        return {(k,): self.element(part / f.denominator) for k, part in parts if part}


def entries_of(domain: Domain) -> Entries:
    if is_rational_function_field(domain):
        return Fractions(domain.field)
    coefficients = coefficients_of(domain)
    return Numbers(coefficients) if coefficients in (INTEGERS, RATIONALS) else Entries(coefficients)


def entries_like(element: Element) -> Entries:
    """For the field of an element: SymPy's row reductions are not told their domain."""
    if isinstance(element, domains.QQ.dtype):
        return Numbers(RATIONALS)
    if isinstance(element, ANP):
        return Entries(Algebraics(element))
    if isinstance(element, DomainElement) and element.parent().is_Field:
        return entries_of(element.parent())
    if callable(getattr(element, "modulus", None)):
        return entries_of(domains.GF(element.modulus()))
    raise Declined
