"""Operations on matrices."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._dispatch import call
from ._foreign import Converter
from ._matrix import Matrix
from ._native import Polynomial, RationalFunction
from ._options import Client, Input, Options, Rows, Variable

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _matrices(parts: Any) -> tuple[Matrix, ...]:
    return tuple(map(Matrix._of, parts))


def _with_kernel(parts: Any) -> tuple[Matrix, Any]:
    return Matrix._of(parts[0]), parts[1]


def det(
    a: Rows, *, zmod: int | None = None, client: Client = None, **options: Unpack[Options]
) -> RationalFunction | Any:
    """The determinant. `zmod` is any modulus, prime or not.

    >>> det([[1, 2], [3, 4]]), det("[x, 1; y, x]")
    (-2, x^2 - y)
    """
    return call("det", (a,), options | {"zmod": zmod}, Converter.matrix, client=client)


def rank(a: Rows, **options: Unpack[Options]) -> int:
    """The rank.

    >>> rank("[1, x; x, x^2]")
    1
    """
    return call("rank", (a,), options, Converter.matrix)


def trace(a: Rows, **options: Unpack[Options]) -> RationalFunction | Any:
    """The sum of the diagonal.

    >>> trace("[a, b; c, d]")
    a + d
    """
    return call("trace", (a,), options, Converter.matrix)


def charpoly(
    a: Rows,
    var: Variable | None = None,
    *,
    zmod: int | None = None,
    client: Client = None,
    **options: Unpack[Options],
) -> Polynomial | Any:
    """det(t*I - a), in `var`, which is t by default. `zmod` is any modulus, prime or not.

    >>> charpoly([[0, 1], [-2, -3]], "s")
    s^2 + 3*s + 2
    """
    return call("charpoly", (a,), options | {"var": var, "zmod": zmod}, Converter.matrix, client=client)


def matminpoly(a: Rows, var: Variable | None = None, **options: Unpack[Options]) -> Polynomial | Any:
    """The minimal polynomial of a matrix, in `var`, which is t by default.

    >>> matminpoly([[2, 0], [0, 2]])
    t - 2
    """
    return call("matminpoly", (a,), options | {"var": var}, Converter.matrix)


def inverse(a: Rows, **options: Unpack[Options]) -> Matrix | Any:
    """The inverse. A singular matrix is an error.

    >>> inverse([[1, 2], [3, 4]])
    Matrix([[-2, 1], [3/2, -1/2]])
    """
    return call("inverse", (a,), options, Converter.matrix, Matrix._of)


def adjugate(a: Rows, **options: Unpack[Options]) -> Matrix | Any:
    """The transposed cofactors.

    >>> adjugate("[a, b; c, d]")
    Matrix([[d, -b], [-c, a]])
    """
    return call("adjugate", (a,), options, Converter.matrix, Matrix._of)


def linsolve(a: Rows, b: Rows, *, kernel: bool = False, **options: Unpack[Options]) -> Matrix | Any:
    """The x with a*x = b whose free unknowns are 0. With `kernel`, a pair of that and the `nullspace`.

    A flat list is a column. An inconsistent system is an error.

    >>> linsolve([[2, 1], [1, 3]], [1, 0])
    Matrix([[3/5], [-1/5]])
    """
    return call(
        "linsolve",
        (a, b),
        options | {"kernel": kernel},
        Converter.matrix,
        _with_kernel if kernel else Matrix._of,
    )


def rref(a: Rows, **options: Unpack[Options]) -> Matrix | Any:
    """The reduced row echelon form.

    >>> rref([[1, 2, 3], [4, 5, 6]])
    Matrix([[1, 0, -1], [0, 1, 2]])
    """
    return call("rref", (a,), options, Converter.matrix, Matrix._of)


def nullspace(a: Rows, **options: Unpack[Options]) -> list[list[Any]]:
    """A vector for each free column of the `rref`, with 1 there and 0 in the other free columns.

    >>> nullspace([[1, 2, 3], [4, 5, 6]])
    [[1, -2, 1]]
    """
    return call("nullspace", (a,), options, Converter.matrix)


def matmul(*matrices: Rows, **options: Unpack[Options]) -> Matrix | Any:
    """The product of matrices. Unlike `@`, it takes options.

    >>> matmul([[1, 2], [3, 4]], "[x; y]")
    Matrix([[x + 2*y], [3*x + 4*y]])
    """
    return call("matmul", matrices, options, Converter.matrix, Matrix._of)


def matpow(a: Rows, power: int, **options: Unpack[Options]) -> Matrix | Any:
    """A power of a matrix. Unlike `**`, it takes options.

    >>> matpow([[1, 1], [1, 0]], 10)
    Matrix([[89, 55], [55, 34]])
    """
    return call("matpow", (a,), options | {"power": power}, Converter.matrix, Matrix._of)


def hermite(a: Rows, *, transform: bool = False, **options: Unpack[Options]) -> Matrix | Any:
    """The Hermite form H, by rows, over Z or K[x]. With `transform`, (H, U) with U*a = H.

    >>> hermite([[2, 3, 6], [4, 1, 8]])
    Matrix([[2, 3, 6], [0, 5, 4]])
    """
    return call(
        "hermite",
        (a,),
        options | {"transform": transform},
        Converter.matrix,
        _matrices if transform else Matrix._of,
    )


def smith(a: Rows, *, transform: bool = False, **options: Unpack[Options]) -> list[Any] | Any:
    """The diagonal of the Smith form S over Z or K[x]. With `transform`, (S, U, V) with U*a*V = S.

    >>> smith([[2, 4], [6, 8]])
    [2, 4]
    """
    return call(
        "smith", (a,), options | {"transform": transform}, Converter.matrix, _matrices if transform else None
    )


def matrix(
    name: str,
    *polynomials: Input,
    var: Variable | None = None,
    index: int | None = None,
    **options: Unpack[Options],
) -> Matrix | Any:
    """A matrix of the papers, built from polynomials.

    The names are sylvester, trudi, sylvester-1853, subresultant, bezout, hankel, companion, cauchy and
    wiesinger-widi. The subresultant and Cauchy matrices need an `index`.

    >>> matrix("sylvester", "x^2 + 1", "2*x + 3")
    Matrix([[1, 0, 1], [2, 3, 0], [0, 2, 3]])
    """
    return call("matrix", polynomials, options | {"name": name, "var": var, "index": index}, shape=Matrix._of)
