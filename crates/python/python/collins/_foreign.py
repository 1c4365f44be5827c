"""Arguments that the native module does not take as they are: arrays, SymPy's objects and lists of coefficients."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InvalidInput
from ._native import Algebraic, Polynomial, RationalFunction, Ring

if TYPE_CHECKING:
    from ._from_sympy import Reader

Entry = RationalFunction | int | Fraction

_READING_OPTIONS = ("mod", "ext", "vars", "max_memory", "max_exponent", "max_nesting", "timeout")


def is_sympy(value: object) -> bool:
    """Without importing SymPy: nobody has its objects who has not done so."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, (sympy.Basic, sympy.MatrixBase))


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping, set, frozenset))


def _number(value: Any) -> int | Fraction:
    if hasattr(value, "__index__"):
        return operator.index(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return Fraction(operator.index(value.numerator), operator.index(value.denominator))
    name = type(value).__name__
    advice = "; a Fraction or the text of a decimal is exact" if name.startswith("float") else ""
    raise TypeError(f"expected a polynomial, its text, an integer or a fraction, not {name}{advice}")


class Converter:
    """Converts the arguments of one call. It has a `reader` once it has met SymPy."""

    def __init__(self, options: Mapping[str, Any], takes_floats: bool = False) -> None:
        self.reader: Reader | None = None
        self._options = options
        self._takes_floats = takes_floats

    def _reader(self) -> Reader:
        if self.reader is None:
            from ._from_sympy import Reader

            self.reader = Reader(self._options.get("mod"), self._options.get("ext"), self._takes_floats)
        return self.reader

    def entry(self, value: Any) -> Entry:
        if isinstance(value, (int, RationalFunction)):
            return value
        if isinstance(value, str):
            options = {key: self._options[key] for key in _READING_OPTIONS if key in self._options}
            entry: Entry = _native.run("cancel", [value], options)
            return entry
        if is_sympy(value):
            return self._reader().function(value)
        if self._takes_floats and isinstance(value, float):
            if not math.isfinite(value):
                raise InvalidInput(f"a coefficient is {value}")
            return Fraction(value)
        return _number(value)

    def rows(self, matrix: Any) -> list[list[Entry]]:
        """A flat list is a column."""
        if is_sympy(matrix):
            self._reader()
            matrix = matrix.as_explicit() if hasattr(matrix, "as_explicit") else matrix
        rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
        if not _is_list(rows):
            raise TypeError(f"expected a matrix, its rows or its text, not {type(matrix).__name__}")
        rows = list(rows)
        if not any(map(_is_list, rows)):
            rows = [[entry] for entry in rows]
        if not all(map(_is_list, rows)):
            raise InvalidInput("the matrix has both rows and single entries")
        return [[self.entry(entry) for entry in row] for row in rows]

    def matrix(self, value: Any) -> object:
        return value if isinstance(value, str) else self.rows(value)

    def function(self, value: Any) -> object:
        return value if isinstance(value, str) else self.entry(value)

    def equation(self, value: Any) -> object:
        return self._reader().equation(value) if is_sympy(value) else self.function(value)

    def coefficients(self, value: Any) -> object:
        """An equation, or the coefficients of one, highest power first."""
        if is_sympy(value) or not _is_list(value):
            return self.equation(value)
        return [self.entry(c) for c in (value.tolist() if hasattr(value, "tolist") else value)]

    def number(self, value: Any) -> object:
        if not is_sympy(value):
            return self.function(value)
        self._reader()
        return Algebraic(value)


def options_of(ring: Ring) -> dict[str, Any]:
    """Those under which text and SymPy's objects are read as in this ring."""
    return {"mod": ring.characteristic or None, "ext": ring._tower[1], "vars": ring.variables}


def in_ring(value: Any, ring: Ring) -> Entry:
    """For a call of a ring."""
    return Converter(options_of(ring)).entry(value)


def algebraic(value: Any) -> Algebraic | int | Fraction | str:
    """For the constructor of algebraic numbers."""
    if is_sympy(value):
        from ._from_sympy import number

        return number(value)
    if isinstance(value, RationalFunction):
        is_constant = isinstance(value, Polynomial) and value.degree() < 1
        # A generator with a name stands for all its conjugates alike.
        if not is_constant or value.ring.characteristic or value.ring._tower[1]:
            raise InvalidInput(
                f"an element of {value.ring} is a complex number only if it has just fractions and square roots"
            )
        return str(value)
    return _number(value)
