"""The classes of results that have several parts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from ._native import Algebraic, Coordinates, Polynomial
from ._options import Variable

T = TypeVar("T")


class Answers(list[T]):
    """A list whose `proved` says whether it is known to be complete, or rests on the choice of a prime."""

    def __init__(self, members: Iterable[T], proved: bool) -> None:
        super().__init__(members)
        self.proved = proved

    def __repr__(self) -> str:
        return super().__repr__() + ("" if self.proved else "  # not proved")


class Solution(Mapping[str, Algebraic]):
    """The value of each variable. It is pickled as a dict.

    An exact coordinate is found when it is first asked for, which can cost more than solving did. Printing,
    `bounds` and `sign_of` need none.

    >>> x, y = ZZ["x", "y"].gens
    >>> point = solve(x**2 + y**2 - 3, x - 2 * y)[1]
    >>> point, point[x].minimal_polynomial(), point.sign_of(x - y)
    ({x: 1.54919333848297, y: 0.774596669241483}, 5*x^2 - 12, 1)
    """

    def __init__(self, coordinates: Coordinates) -> None:
        self._coordinates = coordinates
        self._places = {name: place for place, name in enumerate(coordinates.variables)}
        self._exact: dict[int, Algebraic] = {}

    def __getitem__(self, variable: Variable) -> Algebraic:
        place = self._places[str(variable)]
        if place not in self._exact:
            self._exact[place] = self._coordinates.exact(place)
        return self._exact[place]

    def __contains__(self, variable: object) -> bool:
        return str(variable) in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{name}: {decimal}" for name, decimal in self.decimals().items()) + "}"

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (list(self.items()),)

    def decimals(self, digits: int = 15) -> dict[str, str]:
        """Each coordinate, rounded to this many significant digits."""
        return dict(zip(self._places, self._coordinates.decimals(digits), strict=True))

    def bounds(self, variable: Variable, digits: int = 0) -> tuple[tuple[Fraction, Fraction], ...]:
        """The ends of closed intervals that hold the real and the imaginary part of a coordinate."""
        return self._coordinates.bounds(self._places[str(variable)], digits)

    def sign_of(self, f: Polynomial) -> int:
        """The sign, -1, 0 or 1, of a polynomial over Z or Q at this real solution."""
        return self._coordinates.sign_of(f)


class Parametrization(NamedTuple):
    """Each root of `polynomial` gives one solution: a variable is its numerator over `denominator` there."""

    parameter: str
    form: Polynomial
    """The parameter's value at a solution."""
    polynomial: Polynomial
    denominator: Polynomial
    numerators: dict[str, Polynomial]
    proved: bool
    """Whether it is proved that no solution is missing."""


class ApproximateGcd(NamedTuple):
    """A monic GCD, highest power first, and the relative change of the input that makes it exact."""

    degree: int
    gcd: list[float]
    residual: float
