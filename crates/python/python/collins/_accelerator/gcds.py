"""GCDs with cofactors, which `gcd`, `lcm`, `cancel` and all arithmetic on fractions come down to."""

from collections.abc import Callable
from functools import reduce
from math import gcd, lcm
from operator import floordiv
from typing import Any

from sympy.polys.densebasic import dmp_from_dict, dmp_to_dict
from sympy.polys.densetools import dmp_clear_denoms, dup_content
from sympy.polys.domains import QQ_I, ZZ_I
from sympy.polys.orderings import lex
from sympy.polys.polyconfig import query

from .. import cofactors
from . import cutoffs
from .coefficients import (
    Coefficients,
    Dense,
    Domain,
    Monomial,
    Terms,
    coefficients_of,
    is_rational_function_field,
)
from .diversion import Declined
from .heuristic import gcd_sign


def sparse(f: Any, g: Any) -> tuple[Any, ...] | None:
    """For `PolyElement`. SymPy has its own rules for a single term, and makes other domains dense."""
    if len(f) < 2 or len(g) < 2:
        return None
    ring = f.ring
    if not (ring.domain.is_ZZ or ring.domain.is_QQ) or getattr(g, "ring", None) != ring:
        return None
    parts = _cofactors(f, g, ring.ngens, coefficients_of(ring.domain))
    leading = max if ring.order == lex else _deflated_leading([*f, *g], ring.order)
    lead = parts[0][leading(parts[0])]
    if ring.domain.is_QQ:
        return tuple(map(ring.dtype, _divided(parts, lead)))
    sign = gcd_sign(f, g, parts, leading)
    return tuple(map(ring.dtype, _negated(parts) if sign * lead < 0 else parts))


def _deflated_leading(monomials: list[Monomial], order: Any) -> Callable[[Terms], Monomial]:
    """SymPy normalizes while each variable's exponents are divided by their GCD, which alters degrees."""
    strides = [gcd(*exponents) or 1 for exponents in zip(*monomials, strict=True)]
    return lambda f: max(f, key=lambda monomial: order(tuple(map(floordiv, monomial, strides))))


def univariate(f: Dense, g: Dense, domain: Domain) -> tuple[Dense, ...] | None:
    least = cutoffs.INTEGER_PAIR_LENGTH if domain.is_ZZ or domain.is_ZZ_I else 0
    if len(f) < 2 or len(g) < 2 or len(f) + len(g) < least:
        return None
    return _dense(f, g, 0, domain)


def multivariate(f: Dense, g: Dense, level: int, domain: Domain) -> tuple[Dense, ...] | None:
    return _dense(f, g, level, domain) if level else None


def _dense(f: Dense, g: Dense, level: int, domain: Domain) -> tuple[Dense, ...] | None:
    if domain.is_ZZ:
        route = _over_integers
    elif is_rational_function_field(domain):
        route = _over_fractions
    elif domain.is_Field:
        route = _over_field
    elif domain.is_ZZ_I:
        route = _over_gaussian_integers
    elif domain.is_PolynomialRing and domain.dom.is_ZZ:
        route = _over_integer_polynomials
    else:
        # Over Q[a], for one, the scale of SymPy's GCD depends on its whole remainder sequence.
        return None
    return tuple(dmp_from_dict(part, level, domain) for part in route(f, g, level, domain))


def _cofactors(f: Terms, g: Terms, variables: int, coefficients: Coefficients) -> list[Terms]:
    if not f or not g:
        raise Declined
    parts = cofactors(coefficients.polynomial(f, variables), coefficients.polynomial(g, variables))
    return [coefficients.terms(part) for part in parts]


def _negated(parts: list[Terms]) -> list[Terms]:
    return [{monomial: -c for monomial, c in part.items()} for part in parts]


def _divided(parts: list[Terms], scale: Any) -> list[Terms]:
    """The GCD over `scale`, with its cofactors."""
    if scale == 1:
        return parts
    h, *quotients = parts
    return [{m: c / scale for m, c in h.items()}, *({m: c * scale for m, c in q.items()} for q in quotients)]


def _over_field(f: Dense, g: Dense, level: int, domain: Domain) -> list[Terms]:
    coefficients = coefficients_of(domain)
    return _cofactors(dmp_to_dict(f, level), dmp_to_dict(g, level), level + 1, coefficients)


def _over_integers(f: Dense, g: Dense, level: int, domain: Domain) -> list[Terms]:
    terms = dmp_to_dict(f, level), dmp_to_dict(g, level)
    parts = _cofactors(*terms, level + 1, coefficients_of(domain))
    # In one variable SymPy's digits keep their signs, and its GCD is positive.
    if not level or not query("USE_HEU_GCD"):
        return parts
    if len(f) > 1 and len(g) > 1:
        return parts if gcd_sign(*terms, parts, max) > 0 else _negated(parts)
    # SymPy now recurses on contents, and the sign comes from further down, where only a sum can be negative.
    if len(parts[0]) > 1 and any(p[max(p)] < 0 for p in terms):
        raise Declined
    return parts


def _over_fractions(f: Dense, g: Dense, level: int, domain: Domain) -> list[Terms]:
    ring, fraction = domain.get_ring(), domain.field.new
    denominators, cleared = zip(
        *(dmp_clear_denoms(p, level, domain, ring, convert=True) for p in (f, g)), strict=True
    )
    h, *quotients = _over_field(cleared[0], cleared[1], level, ring)
    lead = h[max(h)]
    scaled = (
        {m: fraction(c * lead, d) for m, c in q.items()} for q, d in zip(quotients, denominators, strict=True)
    )
    return [{monomial: fraction(c, lead) for monomial, c in h.items()}, *scaled]


def _unit(f: Dense, g: Dense, level: int, lead: Any, domain: Domain) -> Any:
    """The unit by which SymPy's remainder sequences scale a GCD that has this leading coefficient."""
    if len(f) < 2 or len(g) < 2:
        raise Declined
    if not level:
        # In one variable it normalizes the primitive part, and then multiplies by the contents' GCD.
        lead = domain.exquo(lead, domain.gcd(dup_content(f, domain), dup_content(g, domain)))
    return domain.canonical_unit(lead)


def _over_integer_polynomials(f: Dense, g: Dense, level: int, domain: Domain) -> list[Terms]:
    parts = _over_field(f, g, level, domain)
    return parts if _unit(f, g, level, parts[0][max(parts[0])], domain) == 1 else _negated(parts)


def _over_gaussian_integers(f: Dense, g: Dense, level: int, domain: Domain) -> list[Terms]:
    """Scales the monic GCD over Q(i) to be primitive, and then by the common content."""
    ring, field, variables = coefficients_of(ZZ_I), coefficients_of(QQ_I), level + 1
    terms = dmp_to_dict(f, level), dmp_to_dict(g, level)
    if not all(terms):
        raise Declined
    h, cff, cfg = cofactors(*(ring.polynomial(p, variables) for p in terms))

    def constant(value: Any) -> Any:
        return field.polynomial({(0,) * variables: value}, variables)

    denominator = ZZ_I(lcm(*(c.denominator for c in h.terms().values())))
    content = _gaussian_content(*ring.terms(h * constant(denominator)).values())
    lead = denominator // content * _gaussian_content(*terms[0].values(), *terms[1].values())
    lead *= _unit(f, g, level, lead, ZZ_I)
    inverse = constant(ZZ_I.one / lead)
    return [ring.terms(part) for part in (h * constant(lead), cff * inverse, cfg * inverse)]


def _gaussian_content(*values: Any) -> Any:
    return reduce(lambda content, c: content if content == ZZ_I.one else ZZ_I.gcd(content, c), values)
