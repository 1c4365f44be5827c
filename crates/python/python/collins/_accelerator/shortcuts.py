"""Callers in SymPy whose answer is unique, sent to the method that Collins serves best.

Left alone they would eliminate without fractions and divide afterwards, or work on expressions.
"""

from typing import Any

from sympy.matrices.utilities import _is_zero_after_expand_mul, _iszero
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

from . import cutoffs
from .entries import entries_of
from .matrices import is_worthwhile


def _is_worthwhile_over_q(matrix: Any) -> bool:
    domain = matrix.domain
    if not (domain.is_ZZ or domain.is_QQ) or matrix.shape[0] < cutoffs.NUMBER_MATRIX_ROWS:
        return False
    return is_worthwhile(matrix.rep.to_sdm(), are_numbers=True)


def domain_echelon(matrix: Any, *, method: str) -> Any:
    return matrix.rref(method="GJ") if method == "auto" and _is_worthwhile_over_q(matrix) else None


def matrix_echelon(matrix: Any) -> Any:
    if not _is_worthwhile_over_q(matrix):
        return None
    reduced, pivots = matrix.rref(method="GJ")
    return reduced.to_Matrix(), pivots


def matrix_inverse(matrix: Any, cancel: bool) -> Any:
    if not cancel or not matrix.is_square or matrix.shape[0] < cutoffs.MATRIX_ROWS:
        return None
    field = matrix.domain.get_field()
    if not is_worthwhile(matrix.rep.to_sdm(), entries_of(field).are_numbers):
        return None
    try:
        return matrix.convert_to(field).inv().to_Matrix()
    except DMNonInvertibleMatrixError:
        return None


def matrix_determinant(matrix: Any, is_zero: Any) -> Any:
    rep = getattr(matrix, "_rep", None)
    if rep is None or is_zero is not _is_zero_after_expand_mul or not rep.is_square:
        return None
    return rep.domain.to_sympy(rep.det()) if _is_worthwhile_over_q(rep) else None


def matrix_rank(matrix: Any, is_zero: Any, simplify: Any) -> Any:
    rep = getattr(matrix, "_rep", None)
    if rep is None or is_zero is not _iszero or simplify:
        return None
    return rep.rank() if _is_worthwhile_over_q(rep) else None
