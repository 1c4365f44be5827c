"""SymPy's domains as Collins's coefficient rings, with conversion by terms in both directions."""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from sympy.polys import domains
from sympy.polys.densebasic import dmp_from_dict, dmp_to_dict, dup_from_dict
from sympy.polys.polyclasses import ANP, DMP

from .. import QQ, ZZ, NumberField, Polynomial, Ring
from .._rings import prime_field
from .diversion import Declined

Domain = Any
Element = Any
Dense = list[Any]
Monomial = tuple[int, ...]
Terms = dict[Monomial, Element]


class Coefficients:
    """A domain whose elements are one term of Collins's each: Z, Q or GF(p).

    The subclasses spread an element over several terms, whose monomials end in `width` more exponents. The
    first `parameters` of those belong to variables, and the last may belong to a field's generator.
    """

    width = 0
    parameters = 0

    def __init__(self, ground: Any, element: Callable[[Any], Element]) -> None:
        self.ground, self.element = ground, element

    def spread(self, terms: Mapping[Monomial, Element]) -> Mapping[Monomial, Any]:
        return terms

    def gather(self, terms: Mapping[Monomial, Any]) -> Terms:
        return dict(zip(terms, map(self.element, terms.values()), strict=True))

    def ring(self, variables: int) -> Ring:
        return _ring(self.ground, variables + self.parameters)

    def polynomial(self, terms: Mapping[Monomial, Element], variables: int) -> Polynomial:
        return self.ring(variables).from_terms(self.spread(terms))

    def terms(self, f: Polynomial) -> Terms:
        return self.gather(f.terms())

    def from_dense(self, f: Dense, level: int) -> Polynomial:
        return self.polynomial(dmp_to_dict(f, level), level + 1)

    def dense(self, f: Polynomial, level: int, domain: Domain) -> Dense:
        dense: Dense = dmp_from_dict(self.terms(f), level, domain)
        return dense


class Residues(Coefficients):
    def spread(self, terms: Mapping[Monomial, Element]) -> Mapping[Monomial, Any]:
        return dict(zip(terms, map(int, terms.values()), strict=True))


class Composite(Coefficients):
    """A domain whose elements are polynomials over another, in variables or in a generator."""

    def __init__(self, ground: Any, base: Coefficients, exponents: int) -> None:
        self.ground, self._base, self._exponents = ground, base, exponents
        self.width = exponents + base.width

    def split(self, element: Element) -> Iterator[tuple[Monomial, Element]]:
        raise NotImplementedError

    def join(self, parts: Terms) -> Element:
        raise NotImplementedError

    def spread(self, terms: Mapping[Monomial, Element]) -> Mapping[Monomial, Any]:
        return self._base.spread({m + n: part for m, c in terms.items() for n, part in self.split(c)})

    def gather(self, terms: Mapping[Monomial, Any]) -> Terms:
        groups: dict[Monomial, Terms] = {}
        cut = -self._exponents
        for monomial, part in self._base.gather(terms).items():
            groups.setdefault(monomial[:cut], {})[monomial[cut:]] = part
        return {monomial: self.join(parts) for monomial, parts in groups.items()}


class Gaussians(Composite):
    """Z[i] and Q(i), both as Q(i)."""

    def __init__(self, domain: Domain) -> None:
        super().__init__(_number_field((1, 0, 1)), RATIONALS if domain.is_Field else INTEGERS, 1)
        self._new, self._zero = domain.dtype.new, domain.dom.zero

    def split(self, element: Element) -> Iterator[tuple[Monomial, Element]]:
        return iter([((0,), element.x), ((1,), element.y)])

    def join(self, parts: Terms) -> Element:
        return self._new(parts.get((0,), self._zero), parts.get((1,), self._zero))


class Algebraics(Composite):
    """The number field that an element lies in."""

    def __init__(self, sample: ANP) -> None:
        if not sample.dom.is_QQ or len(sample.mod) < 3:
            raise Declined
        super().__init__(_number_field(tuple(sample.mod)), RATIONALS, 1)
        self._sample = sample

    def split(self, element: Element) -> Iterator[tuple[Monomial, Element]]:
        return (((power,), part) for power, part in enumerate(reversed(element.to_list())))

    def join(self, parts: Terms) -> Element:
        return self._sample.per(DMP.new(dup_from_dict(parts, domains.QQ), domains.QQ, 0))


class Polynomials(Composite):
    def __init__(self, ring: Any) -> None:
        base = coefficients_of(ring.domain)
        if not ring.ngens:
            raise Declined
        super().__init__(base.ground, base, ring.ngens)
        self.parameters, self._new = ring.ngens + base.parameters, ring.dtype

    def split(self, element: Element) -> Iterator[tuple[Monomial, Element]]:
        terms: Terms = element
        return iter(terms.items())

    def join(self, parts: Terms) -> Element:
        return self._new(parts)


# Collins's fractions are in lowest terms, so SymPy's own type is spared its GCD.
_in_lowest_terms = getattr(domains.QQ.dtype, "_new", domains.QQ.dtype)


def _rational(number: Any) -> Element:
    return _in_lowest_terms(number.numerator, number.denominator)


INTEGERS = Coefficients(ZZ, domains.ZZ.dtype)
RATIONALS = Coefficients(QQ, _rational)


def coefficients_of(domain: Domain) -> Coefficients:
    """Not cached, as SymPy holds domains equal whose elements differ in type."""
    if domain.is_ZZ and domain.dtype is domains.ZZ.dtype:
        return INTEGERS
    if domain.is_QQ and domain.dtype is domains.QQ.dtype:
        return RATIONALS
    if domain.is_FiniteField and domain.is_Field:
        return Residues(prime_field(int(domain.mod)), domain.dtype)
    if domain.is_ZZ_I or domain.is_QQ_I:
        return Gaussians(domain)
    if domain.is_AlgebraicField:
        return Algebraics(domain.one)
    if isinstance(domain, domains.PolynomialRing):
        return Polynomials(domain.ring)
    raise Declined


def is_rational_function_field(domain: Domain) -> bool:
    """Whether it is Z(x, ...) or Q(x, ...). Over other ground, SymPy's fractions have no normal form."""
    return isinstance(domain, domains.FractionField) and bool(domain.domain.is_ZZ or domain.domain.is_QQ)


@lru_cache(maxsize=256)
def _ring(ground: Any, variables: int) -> Ring:
    ring: Ring = ground[tuple(f"x{index}" for index in range(variables))]
    return ring


@lru_cache(maxsize=64)
def _number_field(minimal: tuple[Any, ...]) -> Any:
    return NumberField(QQ["a"].from_terms({(power,): c for power, c in enumerate(reversed(minimal))}))
