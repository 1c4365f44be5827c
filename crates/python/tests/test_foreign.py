"""The containers, polynomials and matrices of other packages are read by their own rules, or refused."""

from array import array
from collections import UserList, deque
from fractions import Fraction

import collins
import flint
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy
from collins import GF, QQ, ZZ, Matrix
from numpy import polynomial as series

ROWS = [[1, 2, 0], [3, 4, 5]]
(x,) = ZZ["x"].gens


class Residues(np.ndarray):
    """An array with a meaning of its own."""


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    "make",
    [
        lambda rows: (iter(row) for row in rows),
        lambda rows: deque(array("q", row) for row in rows),
        lambda rows: list(np.array(rows)),
        lambda rows: [pd.Series(row, index=list("cab")) for row in rows],
        lambda rows: pd.DataFrame(rows, index=[9, 7], columns=[2, 0, 1]),
        lambda rows: pd.DataFrame(rows, columns=list("xxy"), dtype="Int64"),
        lambda rows: [[flint.fmpq(entry) for entry in row] for row in rows],
        *(Matrix, np.matrix, np.ma.array, pd.DataFrame, flint.fmpz_mat, flint.fmpq_mat, sympy.Array),
        *(scipy.sparse.csr_array, scipy.sparse.coo_matrix, scipy.sparse.dok_matrix, sympy.SparseMatrix),
        sympy.MutableDenseNDimArray,
    ],
)
def test_matrices(make):
    assert Matrix(make(ROWS)) == Matrix(ROWS) and collins.rank(make(ROWS)) == 2


def test_the_columns_of_a_frame_keep_their_types():
    frame = pd.DataFrame({"a": np.array([2**64 - 1, 1], dtype=np.uint64), "b": [-1, 1]})
    assert collins.det(frame) == 2**64
    assert collins.linsolve(frame, pd.Series([-1, 1])) == Matrix([0, 1])


@pytest.mark.parametrize(
    "f",
    [
        pd.Series([1, -5, 6]),
        (c for c in [1, -5, 6]),
        np.poly1d([1, -5, 6]),
        series.Polynomial([6, -5, 1]),
        series.Polynomial([0, -1, 1], domain=[1, 3]),
        series.Polynomial([0, -2, 1], domain=[2, 3], window=[0, 2]),
        flint.fmpz_poly([6, -5, 1]),
        flint.fmpq_poly([6, -5, 1], 7),
        flint.fmpz_mpoly_ctx.get(("t",)).from_dict({(2,): 1, (1,): -5, (0,): 6}),
    ],
    ids=lambda f: type(f).__name__,
)
def test_polynomials_are_read_in_their_own_order(f):
    assert collins.roots(f) == [(2, 1), (3, 1)]


@pytest.mark.parametrize("kind", ["Polynomial", "Chebyshev", "Hermite", "HermiteE", "Laguerre", "Legendre"])
def test_numpys_series_are_the_functions_that_they_evaluate(kind):
    f = getattr(series, kind)([3, -1, 4, 1, -5, 9], domain=[-2, 5], window=[1, 3], symbol="t")
    ours = collins.expand(f)
    assert [float(ours(t=t)) for t in range(7)] == pytest.approx([f(t) for t in range(7)], rel=1e-12)


def test_numpys_rounded_polynomials_go_to_agcd():
    found = collins.agcd(*(series.Polynomial.fromroots([2.5, r]) for r in (0.3, 5)))
    assert found.gcd == pytest.approx([1, -2.5])


def test_flints_moduli_are_kept():
    context, field = flint.fmpz_mod_ctx(7), GF(7)
    for f in (
        flint.nmod_poly([1, 9], 7),
        flint.fmpz_mod_poly_ctx(7)([1, 9]),
        flint.fq_default_poly_ctx(7)([1, 9]),
    ):
        assert collins.expand(f) == field["x"]("2*x + 1")
    for kind in (flint.nmod_mpoly_ctx, flint.fmpz_mod_mpoly_ctx):
        v, u = kind.get(("v", "u"), modulus=7).gens()
        assert collins.factor(v**7 - u**7) == (1, [(field["v", "u"]("v - u"), 7)])
    rows = [[3, 1], [1, 5]]
    for a in (flint.nmod_mat(rows, 7), flint.fmpz_mod_mat(rows, context), [[context(3), 1], [1, 5]]):
        assert collins.rank(a) == 1
    assert (x * flint.nmod(3, 7)).ring == field["x"] and (x**2)(flint.nmod(3, 7)) == 2
    nine = flint.fq_default_ctx(3, 2)
    f = flint.fq_default_poly_ctx(nine)([nine.gen() ** 3, 1])
    assert collins.expand(f) == GF(3).extension("z^2 + 2*z + 2")["x"]("x + z^3")
    assert QQ["x"](flint.fmpq_poly([1, 2], 3)) == (2 * x + 1) * Fraction(1, 3)


@pytest.mark.parametrize(
    "value",
    [
        {1, 2},
        {0: 1},
        {0: 1}.keys(),
        b"ab",
        bytearray(2),
        memoryview(b"ab"),
        UserList([1, 2]),
        np.arange(2).view(Residues),
    ]
    + [flint.arb_poly([1, 2]), flint.fmpz_series([1, 2]), flint.arb_mat([[1]])],
    ids=lambda value: type(value).__name__,
)
@pytest.mark.parametrize(
    "function", [collins.roots, collins.rank, lambda value: collins.rank([value, value])]
)
def test_other_iterables_are_refused(function, value):
    with pytest.raises(TypeError, match=type(value).__name__):
        function(value)


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda: collins.rank(np.ma.array(ROWS, mask=np.eye(2, 3))), ValueError, "masked"),
        (lambda: collins.rank(np.array(ROWS, dtype="m8[ns]")), TypeError, "timedelta"),
        (lambda: collins.rank(np.zeros((2, 2, 2), dtype=int)), TypeError, "list"),
        (lambda: collins.rank(pd.DataFrame([[1, None]], dtype="Int64")), TypeError, "NA"),
        (lambda: collins.rank(pd.DataFrame([[0.5]])), TypeError, "float"),
        (
            lambda: collins.rank([pd.Series({"a": 1, "b": 0}), pd.Series({"b": 0, "a": 1})]),
            ValueError,
            "labels",
        ),
        (
            lambda: collins.rank(scipy.sparse.coo_array((10**7, 10**7), dtype=int)),
            collins.LimitExceeded,
            "memory",
        ),
        (lambda: collins.rank(flint.fmpz_poly([1, 2])), TypeError, "fmpz_poly"),
        (lambda: collins.rank(flint.nmod_mat([[1]], 6)), ValueError, "prime"),
        (lambda: collins.roots(pd.DataFrame([[1, 2]])), TypeError, "DataFrame"),
        (lambda: collins.roots(flint.fmpz_mat([[1, 2]])), TypeError, "fmpz_mat"),
        (lambda: collins.roots(series.Polynomial([0.1, 1])), TypeError, "float"),
        (lambda: collins.roots(series.Polynomial([2**60 + 1, 1])), TypeError, "float"),
        (lambda: collins.gcd(flint.nmod_poly([1, 1], 7), x, mod=5), ValueError, "modulus"),
    ],
)
def test_errors_name_the_cause(action, error, cause):
    with pytest.raises(error, match=cause):
        action()
