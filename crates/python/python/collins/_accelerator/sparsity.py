"""Whether a matrix is large and full enough to gain."""

from . import cutoffs
from .coefficients import INTEGERS
from .entries import Entries, SparseRows


def is_large(rows: int, entries: Entries) -> bool:
    if entries.coefficients is INTEGERS:
        return rows >= max(1, cutoffs.INTEGER_MATRIX_ROWS)
    return rows >= max(1, cutoffs.MATRIX_ROWS if entries.coefficients.width else cutoffs.NUMBER_MATRIX_ROWS)


def fills_in(rows: SparseRows, entries: Entries) -> bool:
    """Whether sparse elimination would cost more than a dense copy. It follows the pattern, as bits."""
    cells, operations = len(rows) * len(set().union(*rows.values())), sum(map(len, rows.values()))
    if operations < cells * cutoffs.DENSITY:
        return False
    enough = cells * (cutoffs.OPERATIONS if entries.coefficients.width else cutoffs.NUMBER_OPERATIONS)
    pivot_rows: dict[int, int] = {}
    for row in rows.values():
        if operations >= enough:
            break
        pattern = sum(1 << column for column in row)
        while (first := pattern & -pattern) in pivot_rows:
            operations += pivot_rows[first].bit_count()
            pattern = (pattern | pivot_rows[first]) ^ first
        if pattern:
            pivot_rows[first] = pattern
    return operations >= enough
