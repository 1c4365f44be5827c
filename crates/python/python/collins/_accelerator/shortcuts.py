"""Callers in SymPy whose answer is unique, sent to the method that Collins serves best.

Left alone they would clear denominators and divide afterwards, or work on expressions.
"""

from typing import Any

from sympy.matrices.utilities import _is_zero_after_expand_mul, _iszero
from sympy.polys.matrices.ddm import DDM
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError
from sympy.polys.matrices.sdm import SDM

from . import cutoffs, matrices
from .entries import entries_of
from .sparsity import fills_in, is_large


def _is_rational(matrix: Any) -> bool:
    return bool(matrix.domain.is_ZZ or matrix.domain.is_QQ)


def _gains(matrix: Any) -> bool:
    entries = entries_of(matrix.domain)
    return is_large(matrix.shape[0], entries) and fills_in(matrix.rep.to_sdm(), entries)


def characteristic_polynomial(matrix: Any) -> Any:
    return matrices.characteristic_polynomial(matrix.rep) if isinstance(matrix.rep, (DDM, SDM)) else None


def domain_echelon(matrix: Any, *, method: str) -> Any:
    return matrix.rref(method="GJ") if method == "auto" and _is_rational(matrix) and _gains(matrix) else None


def matrix_echelon(matrix: Any) -> Any:
    found = domain_echelon(matrix, method="auto")
    return found and (found[0].to_Matrix(), found[1])


def matrix_inverse(matrix: Any, cancel: bool) -> Any:
    if not cancel or not matrix.is_square or not _gains(matrix):
        return None
    field = matrix.domain.get_field()
    # This declines a field that Collins lacks, though it has the ring.
    entries_of(field)
    try:
        return matrix.convert_to(field).inv().to_Matrix()
    except DMNonInvertibleMatrixError:
        return None


def _of_numbers(matrix: Any) -> bool:
    return bool(matrix.rows >= max(1, cutoffs.NUMBER_MATRIX_ROWS) and _is_rational(matrix._rep))


def matrix_determinant(matrix: Any, is_zero: Any) -> Any:
    if is_zero is _is_zero_after_expand_mul and matrix.is_square and _of_numbers(matrix):
        return matrix._rep.domain.to_sympy(matrix._rep.det())
    return None


def matrix_rank(matrix: Any, is_zero: Any, simplify: Any) -> Any:
    return matrix._rep.rank() if is_zero is _iszero and not simplify and _of_numbers(matrix) else None
