"""NumPy's polynomials as ours. Their own conversions round, so these use only their coefficients."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ._containers import is_a, members
from ._native import RationalFunction
from ._rings import ZZ

Exact = Callable[[Any], Any]

# The a, b and c in P[n + 1] = (a*x + b)*P[n] - c*P[n - 1], where P[0] = 1.
_RECURRENCES: dict[str, Callable[[int], tuple[int | Fraction, ...]]] = {
    "Chebyshev": lambda n: (2 if n else 1, 0, 1),
    "Hermite": lambda n: (2, 0, 2 * n),
    "HermiteE": lambda n: (1, 0, n),
    "Laguerre": lambda n: (Fraction(-1, n + 1), Fraction(2 * n + 1, n + 1), Fraction(n, n + 1)),
    "Legendre": lambda n: (Fraction(2 * n + 1, n + 1), 0, Fraction(n, n + 1)),
}
# From here on, a whole float may be a rounded integer.
_MAX_WHOLE = 2**53


def _numbers(array: Any, exact: Exact) -> list[Any]:
    """These classes turn integers into floats, so a whole float stands for its integer."""
    return [
        exact(int(c) if isinstance(c, float) and c.is_integer() and abs(c) < _MAX_WHOLE else c)
        for c in members(array) or []
    ]


def _in_powers(coefficients: list[Any], x: Any) -> Any:
    """Lowest power first. Halves keep the work near that of one product."""
    half = len(coefficients) // 2
    if not half:
        return 0 * x + coefficients[0]
    return _in_powers(coefficients[:half], x) + x**half * _in_powers(coefficients[half:], x)


def _in_basis(coefficients: list[Any], x: Any, kind: str) -> Any:
    total, previous, member = 0 * x, 0, x**0
    for n, coefficient in enumerate(coefficients):
        total += coefficient * member
        a, b, c = _RECURRENCES[kind](n)
        previous, member = member, (a * x + b) * member - c * previous
    return total


def polynomial(value: Any, exact: Exact) -> RationalFunction | Any:
    """The function that a `poly1d` or a class of `numpy.polynomial` evaluates, or `None` for other types."""
    if is_a(value, "numpy", "poly1d"):
        return _in_powers(_numbers(value.coeffs, exact)[::-1], ZZ[[value.variable]].gens[0])
    kind = next(
        (name for name in ("Polynomial", *_RECURRENCES) if is_a(value, "numpy.polynomial", name)), None
    )
    if kind is None:
        return None
    x: Any = ZZ[[value.symbol]].gens[0]
    if members(value.domain) != members(value.window):
        (a, b), (c, d) = _numbers(value.domain, exact), _numbers(value.window, exact)
        x = c + (x - a) * (d - c) / (b - a)
    coefficients = _numbers(value.coef, exact)
    return _in_powers(coefficients, x) if kind == "Polynomial" else _in_basis(coefficients, x, kind)
