"""Determinants, characteristic polynomials, inverses and echelon forms, on `DomainMatrix`'s storage.

`DDM` is a list of rows and `SDM` a dict of dicts. `DFM`, which is FLINT's own, has no routes.
"""

from typing import Any

from sympy.polys.matrices.ddm import DDM

from .. import charpoly, det, inverse, rref
from . import cutoffs
from .coefficients import Domain, Element
from .diversion import Declined
from .entries import Entries, SparseRows, entries_like, entries_of
from .sparsity import fills_in, is_large

Rows = dict[int, dict[int, Element]]


def _sparse(rows: list[list[Element]]) -> Rows:
    return {i: found for i, row in enumerate(rows) if (found := {j: c for j, c in enumerate(row) if c})}


def _square(matrix: Any) -> tuple[list[list[Any]], Entries]:
    order, columns = matrix.shape
    entries = entries_of(matrix.domain)
    if order != columns or not is_large(order, entries):
        raise Declined
    rows = matrix if isinstance(matrix, dict) else _sparse(matrix)
    if not rows or sum(map(len, rows.values())) < order * order * cutoffs.DENSITY:
        raise Declined
    return entries.table((rows.get(i, {}) for i in range(order)), range(order)), entries


def determinant(matrix: Any) -> Element:
    table, entries = _square(matrix)
    value = det(table)
    return entries.element(value) if value else matrix.domain.zero


def characteristic_polynomial(matrix: Any) -> list[Element]:
    table, entries = _square(matrix)
    # The name sorts before those of the variables, so its exponent comes first.
    terms = entries.powers(charpoly(table, "t"))
    return [terms.get((power,), matrix.domain.zero) for power in range(len(table), -1, -1)]


def dense_inverse(matrix: Any) -> Any:
    if not matrix.domain.is_Field:
        return None
    (table, entries), zero = _square(matrix), matrix.domain.zero
    rows = [[entries.element(value) if value else zero for value in row] for row in inverse(table).tolist()]
    return DDM(rows, matrix.shape, matrix.domain)


def _echelon(table: list[list[Any]], columns: list[int]) -> list[dict[int, Any]]:
    """The nonzero rows of the reduced form, as Collins's values. Each starts with its pivot."""
    rows = (
        {j: value for j, value in zip(columns, row, strict=True) if value} for row in rref(table).tolist()
    )
    return [row for row in rows if row]


def _field_echelon(rows: SparseRows) -> tuple[Rows, list[int]]:
    if not rows or not all(rows.values()):
        raise Declined
    entries = entries_like(next(c for row in rows.values() for c in row.values()))
    if not (is_large(len(rows), entries) and fills_in(rows, entries)):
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
    if has_floats:
        return None
    reduced, pivots = _field_echelon(_sparse(rows))
    zero = rows[0][0] - rows[0][0]
    for i, row in enumerate(rows):
        found = reduced.get(i, {})
        row[:] = [found.get(j, zero) for j in range(len(row))]
    return pivots


def scaled_echelon(rows: SparseRows, domain: Domain) -> tuple[Rows, Element, list[int]] | None:
    """The reduced form times SymPy's denominator, that denominator, and the pivots."""
    if len(rows) < max(2, cutoffs.INTEGER_SCALED_ROWS if domain.is_ZZ else 0) or not all(rows.values()):
        return None
    entries = entries_of(domain)
    if not (is_large(len(rows), entries) and fills_in(rows, entries)):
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
        transposed = [list(column) for column in zip(*table, strict=True)]
        table = [table[min(row)] for row in _echelon(transposed, list(range(len(table))))]
    chosen: list[int] = []
    tried = 0
    minor: Any = 1
    for order in range(1, rank + 1):
        for column in (j for j in range(rank) if j not in chosen):
            tried += 1
            if tried * cutoffs.PIVOT_SHARE > rank:
                raise Declined
            if minor := det([[row[j] for j in (*chosen, column)] for row in table[:order]]):
                chosen.append(column)
                break
    return minor
