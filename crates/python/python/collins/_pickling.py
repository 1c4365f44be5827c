"""Pickles: a call of `load` with a format version and plain data. Its name and place are part of the format.

Version 1 has these kinds:

- "ring": whether it is over Z, the characteristic, the minimal polynomials as text, the radicands, the variables;
- "function": the ring, and the terms of the numerator and of the denominator, which may be `None`;
- "matrix": the rows;
- "algebraic": the terms of the minimal polynomial, and a box that holds no other root.

A number that is not whole is a pair of integers.
"""

import copyreg
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import InvalidInput
from ._matrix import Matrix
from ._native import Algebraic, Polynomial, RationalFunction, Ring
from ._rings import ZZ

VERSION = 1


def _stored(value: Any) -> Any:
    return value.as_integer_ratio() if isinstance(value, Fraction) else value


def _restored(value: Any) -> Any:
    return Fraction(*value) if isinstance(value, tuple) else value


def _terms(f: Polynomial) -> dict[tuple[int, ...], Any]:
    return {exponents: _stored(c) for exponents, c in f.terms().items()}


_UNIT = "I^2 + 1"

# A stored field may have both `I` and square roots of negative numbers as generators, where we now write sqrt(-3) as
# I*sqrt(3). For each such ring by its id: the ring itself, the place of `I` in a term, and the places of those roots.
_imaginary_roots: dict[int, tuple[Ring, int, list[int]]] = {}


# Building a field tests its modulus, and the members of a list mostly share one.
@lru_cache(maxsize=16)
def _ring(
    is_integral: bool, prime: int, minimal: tuple[str, ...], radicands: tuple[int, ...], variables: Any
) -> Ring:
    ring = (ZZ if is_integral else _native.field(prime or None, minimal, radicands))[variables]
    places = [len(variables) + len(minimal) + i for i, radicand in enumerate(radicands) if radicand < 0]
    if places and _UNIT in minimal and not prime:
        _imaginary_roots[id(ring)] = ring, len(variables) + minimal.index(_UNIT), places
    return ring


def _function(ring: Ring, numerator: Any, denominator: Any) -> RationalFunction:
    _, unit, places = _imaginary_roots.get(id(ring), (ring, 0, []))

    def term(exponents: tuple[int, ...], c: Any) -> tuple[tuple[int, ...], Any]:
        if not places:
            return exponents, _restored(c)
        halves, power = divmod(exponents[unit] + sum(exponents[place] for place in places), 2)
        return (*exponents[:unit], power, *exponents[unit + 1 :]), _restored(c) * (-1) ** halves

    def polynomial(terms: Any) -> Polynomial:
        return ring.from_terms(dict(term(*item) for item in terms.items()))

    return polynomial(numerator) if denominator is None else polynomial(numerator) / polynomial(denominator)


def _matrix(rows: Any) -> Matrix:
    return Matrix._of([]) if rows == [] else Matrix([list(map(_restored, row)) for row in rows])


_LOADERS: dict[str, Callable[..., object]] = {
    "ring": _ring,
    "function": _function,
    "matrix": _matrix,
    "algebraic": lambda terms, box: Algebraic._in_box(
        ZZ["x"].from_terms(terms), [[_restored(end) for end in side] for side in box]
    ),
}


def load(version: int, kind: str, *parts: Any) -> object:
    if version != VERSION:
        raise InvalidInput(
            f"this {kind} is a pickle of format {version}, and Collins {_native.__version__} reads format {VERSION}"
        )
    try:
        return _LOADERS[kind](*parts)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise InvalidInput(f"the pickle of this {kind} is damaged: {error}") from error


def _parts(value: Ring | RationalFunction | Matrix | Algebraic) -> tuple[Any, ...]:
    if isinstance(value, Ring):
        _, minimal, radicands = value._tower
        return (
            "ring",
            value.base == ZZ,
            value.characteristic,
            tuple(minimal),
            tuple(radicands),
            value.variables,
        )
    if isinstance(value, RationalFunction):
        denominator = None if isinstance(value, Polynomial) else _terms(value.denominator)
        return "function", value.ring, _terms(value.numerator), denominator
    if isinstance(value, Matrix):
        return "matrix", [[_stored(entry) for entry in row] for row in value]
    box = [[_stored(end) for end in side] for side in value.bounds()]
    return "algebraic", _terms(value.minimal_polynomial()), box


def _reduced(value: Any) -> tuple[Any, ...]:
    return load, (VERSION, *_parts(value))


def register() -> None:
    for kind in (Ring, RationalFunction, Polynomial, Matrix, Algebraic):
        copyreg.pickle(kind, _reduced)
