"""The members of the containers that we know. Others are refused: that an object can be iterated does not say what
its members mean, or in which order they come."""

import sys
from array import array
from collections import deque
from collections.abc import Iterator
from typing import Any

from . import _native
from ._errors import InvalidInput

# An estimate for one entry on its way in, as a Python object and then as ours.
_ENTRY_BYTES = 128
# NumPy's kinds of numbers, objects and text. Dates and durations would come out as integers.
_NUMPY_KINDS = "biufcOUT"


def is_a(value: object, module: str, *classes: str) -> bool:
    """Without importing the module: nobody has its objects who has not done so."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, name, ()) for name in classes))


def _is_array(value: object) -> bool:
    """A subclass from another package may have a modulus or a unit."""
    return is_a(value, "numpy", "ndarray") and type(value).__module__.partition(".")[0] == "numpy"


def _of_array(value: Any) -> Any:
    if value.dtype.kind not in _NUMPY_KINDS:
        raise TypeError(f"expected an array of numbers, not of {value.dtype}")
    if is_a(value, "numpy.ma", "MaskedArray") and sys.modules["numpy.ma"].is_masked(value):
        raise InvalidInput("the array has masked entries; `filled` gives them a value")
    return value.tolist()


def members(value: Any) -> list[Any] | None:
    """Those of a sequence, by position, or `None` if the value is no sequence that we know."""
    if isinstance(value, (list, tuple, range, deque, array, Iterator)) or is_a(value, "sympy", "Tuple"):
        return list(value)
    if _is_array(value) and value.ndim:
        return list(_of_array(value))
    if is_a(value, "pandas", "Series", "Index") or is_a(value, "sympy", "NDimArray") and value.shape:
        return list(value.tolist())
    return None


def rows(value: Any, limits: dict[str, Any]) -> list[list[Any]] | None:
    """Those of a table or of a sequence of rows, or `None` if the value is neither. A flat sequence is a column."""
    if is_a(value, "pandas", "DataFrame"):
        # As one array, columns of signed and of unsigned integers would become floats.
        return [list(row) for row in zip(*(column.tolist() for _, column in value.items()), strict=True)]
    if is_a(value, "scipy.sparse", "spmatrix", "sparray"):
        check_size(value.shape, limits)
        value = value.toarray()
    if (outer := members(value)) is None:
        return None
    labels = [row.index for row in outer if is_a(row, "pandas", "Series")]
    if not all(index.equals(labels[0]) for index in labels):
        raise InvalidInput("the rows are Series with different labels; make a DataFrame of them first")
    found = [row for row in map(members, outer) if row is not None]
    if found and len(found) != len(outer):
        raise InvalidInput("the matrix has both rows and single entries")
    return found or [[entry] for entry in outer]


def check_size(shape: tuple[int, ...], limits: dict[str, Any]) -> None:
    """For a sparse matrix, which may be small until its zeros are written out."""
    _native.check_memory(float(_ENTRY_BYTES * shape[0] * (shape[1:] or (1,))[0]), limits)
