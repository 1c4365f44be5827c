"""Matrices."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, overload

from . import _native
from ._errors import InvalidInput, ZeroDivisor
from ._foreign import Converter, Entry, options_of
from ._native import RationalFunction, Ring
from ._options import Rows
from ._rings import QQ


def _latex(entry: Entry) -> str:
    return (entry if isinstance(entry, RationalFunction) else QQ(entry)).latex()


class Matrix:
    """An immutable matrix of numbers, polynomials or rational functions.

    It is made from rows, text, an array or SymPy's matrix, and `ring` converts the entries. `*` and `@` both give
    the matrix product.

    >>> a = Matrix("[1, x; 0, 2]")
    >>> a**-1 + a
    Matrix([[2, 1/2*x], [0, 5/2]])
    >>> Matrix([[1, 2], [3, 4]], GF(5)) ** 2
    Matrix([[2, 0], [0, 2]])
    """

    __slots__ = ("_rows",)
    # NumPy then leaves `array @ matrix` to us.
    __array_ufunc__ = None
    _rows: tuple[tuple[Entry, ...], ...]

    def __init__(self, rows: Rows, ring: Ring | None = None) -> None:
        options = {} if ring is None else options_of(ring)
        entries = (
            _native.run("matmul", [rows], options) if isinstance(rows, str) else Converter(options).rows(rows)
        )
        if not entries or not entries[0] or any(len(row) != len(entries[0]) for row in entries):
            raise InvalidInput("the matrix is empty, or has rows of different lengths")
        self._rows = tuple(tuple(row if ring is None else map(ring, row)) for row in entries)

    @classmethod
    def _of(cls, rows: Any) -> Matrix:
        matrix = cls.__new__(cls)
        matrix._rows = tuple(map(tuple, rows))
        return matrix

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self._rows), len(self._rows[0]) if self._rows else 0

    @property
    def T(self) -> Matrix:
        """The transpose."""
        return Matrix._of(zip(*self._rows, strict=True))

    def tolist(self) -> list[list[Entry]]:
        """The rows."""
        return [list(row) for row in self._rows]

    def latex(self) -> str:
        """As LaTeX, without dollar signs."""
        body = r" \\ ".join(" & ".join(map(_latex, row)) for row in self._rows)
        return rf"\left(\begin{{array}}{{{'c' * self.shape[1]}}} {body} \end{{array}}\right)"

    @overload
    def __getitem__(self, index: int) -> tuple[Entry, ...]: ...
    @overload
    def __getitem__(self, index: tuple[int, int]) -> Entry: ...
    def __getitem__(self, index: int | tuple[int, int]) -> tuple[Entry, ...] | Entry:
        if isinstance(index, tuple):
            row, column = map(operator.index, index)
            return self._rows[row][column]
        return self._rows[operator.index(index)]

    def __iter__(self) -> Iterator[tuple[Entry, ...]]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def _mapped(self, function: Callable[[Entry], Entry]) -> Matrix:
        return Matrix._of(map(function, row) for row in self._rows)

    def _entrywise(self, combine: Callable[[Any, Any], Entry], other: Matrix) -> Matrix:
        if self.shape != other.shape:
            raise InvalidInput(f"the shapes {self.shape} and {other.shape} differ")
        return Matrix._of(map(combine, a, b) for a, b in zip(self._rows, other._rows, strict=True))

    def __add__(self, other: Matrix) -> Matrix:
        return self._entrywise(operator.add, other) if isinstance(other, Matrix) else NotImplemented

    def __sub__(self, other: Matrix) -> Matrix:
        return self._entrywise(operator.sub, other) if isinstance(other, Matrix) else NotImplemented

    def __neg__(self) -> Matrix:
        return self._mapped(lambda entry: -entry)

    def __matmul__(self, other: Rows) -> Matrix:
        other = other if isinstance(other, Matrix) else Matrix(other)
        return Matrix._of(_native.run("matmul", [self._rows, other._rows], {}))

    def __rmatmul__(self, other: Rows) -> Matrix:
        return Matrix(other) @ self

    def __mul__(self, other: Matrix | Entry) -> Matrix:
        if isinstance(other, Matrix):
            return self @ other
        factor = Converter({}).entry(other)
        return self._mapped(lambda entry: entry * factor)

    def __rmul__(self, other: Entry) -> Matrix:
        return self * other

    def __truediv__(self, other: Entry) -> Matrix:
        divisor = Converter({}).entry(other)
        if not divisor:
            raise ZeroDivisor("division by zero")
        return self * (Fraction(1) / divisor)

    def __pow__(self, exponent: int) -> Matrix:
        return Matrix._of(_native.run("matpow", [self._rows], {"power": exponent}))

    def __eq__(self, other: object) -> bool:
        return self._rows == other._rows if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._rows)

    def __str__(self) -> str:
        return "[" + ", ".join("[" + ", ".join(map(str, row)) + "]" for row in self._rows) + "]"

    def __repr__(self) -> str:
        return f"Matrix({self})"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"
