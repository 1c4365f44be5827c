"""Determinants, characteristic polynomials, inverses and echelon forms, on `DomainMatrix`'s storage.

`DDM` is a list of rows and `SDM` a dict of dicts. `DFM`, which is FLINT's own, has no routes.
"""

from typing import Any

from sympy.polys.matrices.ddm import DDM

from .. import charpoly, det, inverse, rref
from . import cutoffs
from .coefficients import Domain, Element
from .diversion import Declined
from .entries import Entries, Fractions, SparseRows, entries_like, entries_of

Rows = dict[int, dict[int, Element]]


def is_worthwhile(rows: SparseRows, are_numbers: bool) -> bool:
    """Collins's matrices are dense, so those that are very sparse stay with SymPy, as small ones do."""
    if not rows or len(rows) < (cutoffs.NUMBER_MATRIX_ROWS if are_numbers else cutoffs.MATRIX_ROWS):
        return False
    columns, filled = len(set().union(*rows.values())), sum(map(len, rows.values()))
    return filled >= len(rows) * max(cutoffs.ENTRIES_IN_A_ROW, columns * cutoffs.DENSITY)


def _sparse(rows: list[list[Element]]) -> Rows:
    return {i: found for i, row in enumerate(rows) if (found := {j: c for j, c in enumerate(row) if c})}


def _square(matrix: Any) -> tuple[list[list[Any]], Entries]:
    order, columns = matrix.shape
    if order != columns or order < cutoffs.MATRIX_ROWS:
        raise Declined
    rows, entries = matrix if isinstance(matrix, dict) else _sparse(matrix), entries_of(matrix.domain)
    if not is_worthwhile(rows, entries.are_numbers):
        raise Declined
    return entries.table((rows.get(i, {}) for i in range(order)), range(order)), entries


def determinant(matrix: Any) -> Element:
    table, entries = _square(matrix)
    value = det(table)
    return entries.element(value) if value else matrix.domain.zero


def characteristic_polynomial(matrix: Any) -> list[Element] | None:
    table, entries = _square(matrix)
    # `DomainMatrix` clears denominators before it gets here.
    if isinstance(entries, Fractions):
        return None
    # The name sorts before those of the variables, so its exponent comes first.
    terms = entries.coefficients.terms(charpoly(table, "t"))
    return [terms.get((power,), matrix.domain.zero) for power in range(len(table), -1, -1)]


def dense_inverse(matrix: Any) -> Any:
    if not matrix.domain.is_Field:
        return None
    (table, entries), zero = _square(matrix), matrix.domain.zero
    rows = [[entries.element(value) if value else zero for value in row] for row in inverse(table).tolist()]
    return DDM(rows, matrix.shape, matrix.domain)


def _echelon(table: list[list[Any]], columns: list[int]) -> list[dict[int, Any]]:
    """The nonzero rows of the reduced form, as Collins's values. Each starts with its pivot."""
    rows = ({j: value for j, value in zip(columns, row) if value} for row in rref(table).tolist())
    return [row for row in rows if row]


def _field_echelon(rows: SparseRows) -> tuple[Rows, list[int]]:
    if not rows or len(rows) < cutoffs.MATRIX_ROWS or not all(rows.values()):
        raise Declined
    entries = entries_like(next(c for row in rows.values() for c in row.values()))
    if not is_worthwhile(rows, entries.are_numbers):
        raise Declined
    columns = sorted(set().union(*rows.values()))
    found = _echelon(entries.table(rows.values(), columns), columns)
    reduced = {i: {j: entries.element(value) for j, value in row.items()} for i, row in enumerate(found)}
    return reduced, [min(row) for row in found]


def sparse_echelon(rows: SparseRows) -> tuple[Rows, list[int], dict[int, set[int]]]:
    """Also gives the rows in which each column without a pivot is not zero."""
    reduced, pivots = _field_echelon(rows)
    occupied: dict[int, set[int]] = {}
    for i, row in reduced.items():
        for column in row.keys() - {pivots[i]}:
            occupied.setdefault(column, set()).add(i)
    return reduced, pivots, occupied


def dense_echelon(rows: list[list[Element]], has_floats: bool) -> list[int] | None:
    """Works in place, and gives the pivots."""
    if has_floats or len(rows) < cutoffs.MATRIX_ROWS:
        return None
    reduced, pivots = _field_echelon(_sparse(rows))
    zero = rows[0][0] - rows[0][0]
    for i, row in enumerate(rows):
        found = reduced.get(i, {})
        row[:] = [found.get(j, zero) for j in range(len(row))]
    return pivots


def scaled_echelon(rows: SparseRows, domain: Domain) -> tuple[Rows, Element, list[int]] | None:
    """The reduced form times SymPy's denominator, that denominator, and the pivots."""
    if len(rows) < max(2, cutoffs.MATRIX_ROWS) or not all(rows.values()):
        return None
    entries = entries_of(domain)
    if not is_worthwhile(rows, entries.are_numbers) or len(rows) < cutoffs.SCALED_ROWS * entries.are_numbers:
        return None
    columns = sorted(set().union(*rows.values()))
    table = entries.table((rows[i] for i in sorted(rows, key=lambda i: (min(rows[i]), i))), columns)
    found = _echelon(table, columns)
    pivots = [min(row) for row in found]
    places = [columns.index(pivot) for pivot in pivots]
    minor = _last_pivot([[row[j] for j in places] for row in table])
    scaled = {i: {j: entries.element(v * minor) for j, v in row.items()} for i, row in enumerate(found)}
    return scaled, entries.element(minor), pivots


def _last_pivot(table: list[list[Any]]) -> Any:
    """The minor with which SymPy's fraction-free elimination ends, for a table of independent columns.

    It takes the rows in turn and skips those that depend on earlier ones. A row's pivot is the first column
    that extends the earlier pivots to a nonzero minor. The columns' order decides the sign.
    """
    rank = len(table[0])
    if rank < len(table):
        transposed = [list(column) for column in zip(*table)]
        table = [table[min(row)] for row in _echelon(transposed, list(range(len(table))))]
    chosen: list[int] = []
    budget, minor = cutoffs.MINORS_FOR_A_PIVOT * rank or rank * rank, 1
    for order in range(1, rank + 1):
        for column in (j for j in range(rank) if j not in chosen):
            budget -= 1
            if budget < 0:
                raise Declined
            if minor := det([[row[j] for j in (*chosen, column)] for row in table[:order]]):
                chosen.append(column)
                break
    return minor
