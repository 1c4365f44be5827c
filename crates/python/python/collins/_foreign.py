"""Arguments that the native module does not take as they are. Each type is read by its own rules, or refused."""

from __future__ import annotations

import math
import operator
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _containers, _from_flint, _from_numpy, _native
from ._containers import is_a
from ._errors import InvalidInput
from ._native import Algebraic, RationalFunction, Ring

if TYPE_CHECKING:
    from ._from_domains import DomainReader

Entry = RationalFunction | int | Fraction

_LIMITS = ("max_memory", "max_exponent", "max_nesting", "timeout")
_READING_OPTIONS = ("mod", "ext", "vars", *_LIMITS)


def is_sympy(value: object) -> bool:
    """Whether it is an expression, a `Poly`, a matrix or an array of SymPy's."""
    return is_a(value, "sympy", "Basic", "MatrixBase", "NDimArray")


def _is_domain_element(value: object) -> bool:
    return is_a(value, "sympy.polys.domains.domainelement", "DomainElement")


def _number(value: Any) -> int | Fraction:
    if hasattr(value, "__index__") and not getattr(value, "ndim", 0):
        return operator.index(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return Fraction(operator.index(value.numerator), operator.index(value.denominator))
    name = type(value).__name__
    advice = "; a Fraction or the text of a decimal is exact" if name.startswith("float") else ""
    raise TypeError(f"expected a polynomial, its text, an integer or a fraction, not {name}{advice}")


class Converter:
    """Converts the arguments of one call. It has a `reader` once it has met an object of SymPy's."""

    def __init__(
        self, options: Mapping[str, Any], operation: str = "", arguments: Sequence[Any] = ()
    ) -> None:
        self.reader: DomainReader | None = None
        self._has_expressions = self._has_other_ring = False
        self._options = options
        self._operation = operation
        self._arguments = arguments

    @property
    def gives_sympy(self) -> bool:
        """Whether the result is to be SymPy's. It is not if that would lose another argument's modulus or generator."""
        return self._has_expressions and not self._has_other_ring

    def _reader(self, is_expression: bool = True) -> DomainReader:
        self._has_expressions |= is_expression
        if self.reader is None:
            from ._from_domains import DomainReader

            rings = [f.ring for f in self._arguments if isinstance(f, RationalFunction)]
            extension = self._options.get("ext") or max(
                (ring._tower[1] for ring in rings), key=len, default=[]
            )
            self.reader = DomainReader(self._options.get("mod"), extension, self._operation)
        return self.reader

    def _chosen(self, keys: tuple[str, ...]) -> dict[str, Any]:
        return {key: self._options[key] for key in keys if key in self._options}

    def entry(self, value: Any) -> Entry:
        if not isinstance(value, str):
            return self.exact(value)
        entry: Entry = _native.run("cancel", [value], self._chosen(_READING_OPTIONS))
        return entry

    def exact(self, value: Any) -> Entry:
        """A number or a rational function from anything but text."""
        if isinstance(value, int) or type(value) is Fraction:
            return value
        if is_sympy(value):
            return self._reader().function(value)
        return self._noted(self._other(value))

    def _noted(self, entry: Entry) -> Entry:
        self._has_other_ring |= isinstance(entry, RationalFunction) and not entry.ring._is_complex
        return entry

    def _other(self, value: Any) -> Entry:
        if isinstance(value, RationalFunction):
            return value
        if self._operation == "agcd" and (isinstance(value, float) or is_a(value, "numpy", "floating")):
            if not math.isfinite(value):
                raise InvalidInput(f"a coefficient is {value}")
            return Fraction(*value.as_integer_ratio())
        if _is_domain_element(value):
            return self._reader(is_expression=False).element(value)
        if (f := _from_flint.polynomial(value)) is not None:
            return f
        if (g := _from_numpy.polynomial(value, self.exact)) is not None:
            return g
        return _number(value)

    def rows(self, matrix: Any) -> list[list[Entry]]:
        """A flat list is a column."""
        from ._matrix import Matrix

        if is_a(matrix, "sympy.polys.matrices", "DomainMatrix"):
            _containers.check_size(matrix.shape, self._chosen(_LIMITS))
            return [list(map(self._noted, row)) for row in self._reader(is_expression=False).rows(matrix)]
        if is_sympy(matrix):
            self._reader()
        if is_a(matrix, "sympy", "MatrixBase", "MatrixExpr"):
            matrix = (matrix.as_explicit() if hasattr(matrix, "as_explicit") else matrix).tolist()
        rows = matrix.tolist() if isinstance(matrix, Matrix) else _from_flint.rows(matrix)
        if rows is None and (rows := _containers.rows(matrix, self._chosen(_LIMITS))) is None:
            raise TypeError(f"expected a matrix, a list of its rows or its text, not {type(matrix).__name__}")
        entries = [[self.entry(entry) for entry in row] for row in rows]
        if self.reader:
            self.reader.refuse_two_units(entry for row in entries for entry in row)
        return entries

    def matrix(self, value: Any) -> object:
        return value if isinstance(value, str) else self.rows(value)

    def function(self, value: Any) -> object:
        return value if isinstance(value, str) else self.exact(value)

    def equation(self, value: Any) -> object:
        return self._reader().equation(value) if is_sympy(value) else self.function(value)

    def coefficients(self, value: Any) -> object:
        """An equation, or the coefficients of one, highest power first."""
        coefficients = _containers.members(value)
        return self.equation(value) if coefficients is None else [self.entry(c) for c in coefficients]

    def number(self, value: Any) -> object:
        if not is_sympy(value):
            return self.function(value)
        self._reader()
        return Algebraic(value)


def options_of(ring: Ring) -> dict[str, Any]:
    """Those under which text and SymPy's objects are read as in this ring."""
    return {"mod": ring.characteristic or None, "ext": ring._tower[1], "vars": ring.variables}


def in_ring(value: Any, ring: Ring) -> Entry:
    """For a call of a ring, and for a value that takes the place of one of its variables."""
    return Converter(options_of(ring)).exact(value)


def operand(value: Any, ring: Ring) -> Entry | None:
    """The other operand of an element of `ring`, or `None` to leave the operator to it.

    SymPy computes with its expressions itself, unless the ring has a modulus or a generator that it would lose.
    """
    if ring._is_complex and is_sympy(value):
        return operator.index(value) if is_a(value, "sympy", "Integer") else None
    try:
        return in_ring(value, ring)
    except TypeError:
        return None


def algebraic(value: Any) -> Algebraic | int | Fraction:
    """For the constructor of algebraic numbers."""
    if is_sympy(value):
        from ._from_sympy import number

        return number(value)
    return _number(value)
