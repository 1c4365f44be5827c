"""Roots, systems and ideals."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._dispatch import call, listed
from ._errors import UnprovedWarning
from ._foreign import Converter
from ._native import Algebraic, Polynomial, RationalFunction
from ._options import Input, Options, Variable
from ._results import Answers, Parametrization, Solution

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _points(points: Any) -> list[dict[str, Algebraic]]:
    return [dict(point) for point in points]


def _checked(outcome: Any) -> tuple[Any, bool]:
    """The value and whether it is proved. If it is not, this warns at the caller's line."""
    value, doubt = outcome
    if doubt:
        warnings.warn(doubt, UnprovedWarning, stacklevel=5)
    return value, doubt is None


def _value(outcome: Any) -> Any:
    return _checked(outcome)[0]


def _basis(outcome: Any) -> Answers[Polynomial]:
    return Answers(*_checked(outcome))


def _solutions(outcome: Any) -> Answers[Solution]:
    points, proved = _checked(outcome)
    return Answers(map(Solution, points), proved)


def _parametrization(outcome: Any) -> Parametrization:
    (*parts, numerators), proved = _checked(outcome)
    return Parametrization._make([*parts, dict(numerators), proved])


def _system(equations: Sequence[Any]) -> Sequence[Any]:
    """Without the variables that occur in no equation and that some equation's ring lacks.

    A variable that was eliminated from one equation would else come back, as a free one, with the ring of another.
    """
    equations = listed(equations)
    ours = [f for f in equations if isinstance(f, RationalFunction) and f.ring.variables]
    names = [set(f.ring.variables) for f in ours]
    gone = {
        name
        for name in (set.union(*names) - set.intersection(*names) if names else ())
        if all(part.degree(name) < 1 for f in ours for part in (f.numerator, f.denominator))
    }

    def without(f: RationalFunction) -> Any:
        return f.ring.base[[name for name in f.ring.variables if name not in gone]](f)

    return [without(f) if gone and isinstance(f, RationalFunction) else f for f in equations]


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
    prove: bool | None = None,
    **options: Unpack[Options],
) -> Answers[Solution | Any]:
    """The distinct real solutions of a system, ascending, or with `complex` all. Infinitely many are an error.

    Each is checked exactly. `prove=False` skips the proof that none is missing, and warns if it did.

    >>> points = solve("x*y = 2", "x + y = 3")
    >>> points, points.proved
    ([{x: 1, y: 2}, {x: 2, y: 1}], True)
    """
    keywords = options | {"complex": complex, "digits": digits, "prove": prove}
    return call("solve", _system(equations), keywords, Converter.equation, _solutions)


def parametrize(*equations: Input, prove: bool | None = None, **options: Unpack[Options]) -> Parametrization:
    """All solutions of a system exactly, as fractions in the roots of one polynomial.

    >>> parametrize("x^2 + y^2 = 1", "x*y = 2").polynomial.degree()
    4
    """
    return call(
        "parametrize", _system(equations), options | {"prove": prove}, Converter.equation, _parametrization
    )


def groebner(
    *polynomials: Input,
    order: str | None = None,
    eliminate: str | Sequence[Variable] | None = None,
    prove: bool | None = None,
    **options: Unpack[Options],
) -> Answers[Polynomial | Any]:
    """The reduced Gröbner basis, ascending, for the `order` grevlex or lex; only its part that is free of `eliminate`.

    Over Q, `prove=False` skips the proof that its ideal is no larger than the input's, and warns if it did.

    >>> groebner("x^2 + y^2 = 1", "x*y = 2", order="lex")
    [y^4 - y^2 + 4, 2*x + y^3 - y]
    """
    keywords = options | {"order": order, "eliminate": eliminate, "prove": prove}
    return call("groebner", listed(polynomials), keywords, shape=_basis)


def reduce(
    f: Input, *ideal: Input, order: str | None = None, prove: bool | None = None, **options: Unpack[Options]
) -> Polynomial | Any:
    """The normal form of f modulo the ideal of the others, which is 0 for a member. `prove` is as for `groebner`.

    >>> reduce("x^3*y", "x^2 + y^2 = 1", "x*y = 2")
    -2*y^2 + 2
    """
    # The basis of the zero ideal is an empty list.
    generators = (listed(ideal) or [0]) if ideal else ()
    return call("reduce", (f, *generators), options | {"order": order, "prove": prove}, shape=_value)


def dimension(*ideal: Input, prove: bool | None = None, **options: Unpack[Options]) -> tuple[int, int]:
    """The dimension and the degree of an ideal, or (-1, 0) if it has no zero. `prove` is as for `groebner`.

    >>> dimension("y = x^2", "z = x^3")
    (1, 3)
    """
    return call("dimension", listed(ideal), options | {"prove": prove}, shape=_value)
