"""The sign that SymPy gives to a GCD over Z.

SymPy evaluates the first variable at a large integer, takes the GCD of the values, and reads the digits of
that GCD, or else of one of its two cofactors, as a polynomial. The one that it reads gets a positive leading
coefficient, so the GCD can come out negative. Knowing the answer, we can tell which reading succeeds first.
"""

from collections.abc import Callable
from math import gcd, isqrt

from .. import gcd as polynomial_gcd
from .coefficients import INTEGERS, Monomial, Terms
from .diversion import Declined

# SymPy tries this many points, each larger than the last by about its fourth root.
_POINTS = 6


def gcd_sign(f: Terms, g: Terms, cofactors: list[Terms], leading: Callable[[Terms], Monomial]) -> int:
    """The sign of SymPy's leading coefficient, given the GCD of f and g and its two cofactors."""
    leads = [int(p[leading(p)]) for p in (f, g)]
    if min(leads) > 0:
        return 1
    h, *quotients = cofactors
    content = gcd(*map(int, h.values()))
    norms = [_norm(f), _norm(g)]
    bound = 2 * (min(norms) // content) + 29
    beyond_roots = 2 * min(norm // abs(lead) for norm, lead in zip(norms, leads, strict=True)) + 4
    point = max(min(bound, 99 * isqrt(bound)), beyond_roots)
    for _ in range(_POINTS):
        # If the values share a further factor, no cofactor can be read. If not, the GCD is read first.
        if _is_readable(_norm(h) // content, point):
            return 1
        readable = [lead for lead, q in zip(leads, quotients, strict=True) if _is_readable(_norm(q), point)]
        if readable and _are_coprime_at(point, quotients, stride=gcd(*(m[0] for m in (*f, *g))) or 1):
            return 1 if readable[0] > 0 else -1
        point = 73794 * point * isqrt(isqrt(point)) // 27011
    raise Declined


def _norm(f: Terms) -> int:
    return int(max(map(abs, f.values())))


def _is_readable(norm: int, point: int) -> bool:
    """Whether coefficients of this size are digits in base `point`. For half the base, signs decide."""
    if 2 * norm == point:
        raise Declined
    return 2 * norm < point


def _are_coprime_at(point: int, polynomials: list[Terms], stride: int) -> bool:
    """Whether the values are nonzero and coprime when the first variable to the `stride` is `point`."""
    values = []
    for f in polynomials:
        value: Terms = {}
        for monomial, coefficient in f.items():
            rest = (0, *monomial[1:])
            value[rest] = value.get(rest, 0) + coefficient * point ** (monomial[0] // stride)
        values.append(INTEGERS.polynomial(value, len(rest)))
    return all(values) and polynomial_gcd(*values) == 1
