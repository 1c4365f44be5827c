"""Roots, systems and ideals."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._dispatch import call, listed
from ._errors import UnprovedWarning
from ._foreign import Converter
from ._native import Algebraic, Polynomial
from ._options import Input, Options, Variable
from ._results import Answers, Parametrization, Solution

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _points(points: Any) -> list[dict[str, Algebraic]]:
    return [dict(point) for point in points]


def _basis(outcome: Any) -> Answers[Polynomial]:
    return Answers(outcome[0], proved=outcome[1] is None)


def _solutions(outcome: Any) -> Answers[Solution]:
    return Answers(map(Solution, outcome[0]), proved=outcome[1] is None)


def _parametrization(outcome: Any) -> Parametrization:
    (*parts, numerators), doubt = outcome
    return Parametrization._make([*parts, dict(numerators), doubt is None])


def _with_warning(outcome: Any) -> Any:
    value, doubt = outcome
    if doubt:
        warnings.warn(doubt, UnprovedWarning, stacklevel=4)
    return value


def roots(
    f: Input,
    var: Variable | None = None,
    *,
    complex: bool = False,
    range: tuple[Any, Any] | None = None,
    digits: int | None = None,
    **options: Unpack[Options],
) -> list[tuple[Algebraic | Any, int]]:
    """The distinct real roots, ascending, with their multiplicities; over GF(q) or a number field, those in it.

    f may be an equation, have denominators, or be its coefficients, highest power first. With `complex` the other
    roots follow. `range` is a closed interval, whose ends may be `None`, and `digits` refines the roots at once.
    A field of square roots alone must be named by `ext`, as they suggest real roots.

    >>> roots("x^3 = 2*x + 1", range=(-1, None))
    [(-1, 1), (-0.618033988749895, 1), (1.61803398874989, 1)]
    >>> roots([1, 0, 1], complex=True), roots("x^2 + 1", mod=5)
    ([(I, 1), (-I, 1)], [(2, 1), (3, 1)])
    """
    keywords = options | {"var": var, "complex": complex, "range": range, "digits": digits}
    return call("roots", (f,), keywords, Converter.coefficients)


def minpoly(
    number: Algebraic | Input, var: Variable | None = None, **options: Unpack[Options]
) -> Polynomial | Any:
    """The minimal polynomial over Z of an algebraic number.

    That may also be an element of a number field, or an expression in fractions, I and radicals.

    >>> minpoly("sqrt(2) + I")
    x^4 - 2*x^2 + 9
    """
    return call("minpoly", (number,), options | {"var": var}, Converter.number)


def intersect(
    f: Input,
    g: Input,
    *,
    range: tuple[Any, Any] | None = None,
    digits: int | None = None,
    **options: Unpack[Options],
) -> list[dict[Any, Algebraic | Any]]:
    """The real common points of two plane curves, ascending. `range` bounds the first coordinate.

    >>> intersect("x^2 + y^2 = 2", "y = x^2")
    [{'x': -1, 'y': 1}, {'x': 1, 'y': 1}]
    """
    return call("intersect", (f, g), options | {"range": range, "digits": digits}, shape=_points)


def solve(
    *equations: Input,
    complex: bool = False,
    digits: int | None = None,
    prove: bool = False,
    **options: Unpack[Options],
) -> Answers[Solution | Any]:
    """The distinct real solutions of a system, ascending, or with `complex` all. Infinitely many are an error.

    Each is checked exactly. That none is missing may rest on the choice of a prime, unless you ask to `prove` it.

    >>> points = solve("x*y = 2", "x + y = 3", prove=True)
    >>> points, points.proved
    ([{x: 1, y: 2}, {x: 2, y: 1}], True)
    """
    keywords = options | {"complex": complex, "digits": digits, "prove": prove}
    return call("solve", listed(equations), keywords, Converter.equation, _solutions)


def parametrize(*equations: Input, prove: bool = False, **options: Unpack[Options]) -> Parametrization:
    """All solutions of a system exactly, as fractions in the roots of one polynomial.

    >>> parametrize("x^2 + y^2 = 1", "x*y = 2").polynomial.degree()
    4
    """
    return call(
        "parametrize", listed(equations), options | {"prove": prove}, Converter.equation, _parametrization
    )


def groebner(
    *polynomials: Input,
    order: str | None = None,
    eliminate: str | Sequence[Variable] | None = None,
    prove: bool = False,
    **options: Unpack[Options],
) -> Answers[Polynomial | Any]:
    """The reduced Gröbner basis, ascending, for the `order` grevlex or lex; only its part that is free of `eliminate`.

    Over Q, that its ideal is no larger than the input's may rest on the choice of a prime, unless you ask to `prove` it.

    >>> groebner("x^2 + y^2 = 1", "x*y = 2", order="lex")
    [y^4 - y^2 + 4, 2*x + y^3 - y]
    """
    keywords = options | {"order": order, "eliminate": eliminate, "prove": prove}
    return call("groebner", listed(polynomials), keywords, shape=_basis)


def reduce(
    f: Input, *ideal: Input, order: str | None = None, prove: bool = False, **options: Unpack[Options]
) -> Polynomial | Any:
    """The normal form of f modulo the ideal of the others, which is 0 for a member. It warns if that is not proved.

    >>> reduce("x^3*y", "x^2 + y^2 = 1", "x*y = 2", prove=True)
    -2*y^2 + 2
    """
    # The basis of the zero ideal is an empty list.
    generators = (listed(ideal) or [0]) if ideal else ()
    return call("reduce", (f, *generators), options | {"order": order, "prove": prove}, shape=_with_warning)


def dimension(*ideal: Input, prove: bool = False, **options: Unpack[Options]) -> tuple[int, int]:
    """The dimension and the degree of an ideal, or (-1, 0) if it has no zero. It warns if that is not proved.

    >>> dimension("y = x^2", "z = x^3", prove=True)
    (1, 3)
    """
    return call("dimension", listed(ideal), options | {"prove": prove}, shape=_with_warning)
