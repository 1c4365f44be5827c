"""A variable that was eliminated is gone from the ring of the result."""

import collins
import pytest
import sympy
from collins import ZZ

x, y, t = ZZ["x", "y", "t"].gens
CUSP = x - t**2, y - t**3


@pytest.mark.parametrize(
    "eliminate",
    [
        lambda: collins.resultant(*CUSP, t),
        lambda: collins.resultant("x - t^2", "y - t^3", "t"),
        lambda: collins.discriminant(t**3 - 3 * x * t + 2 * y, t),
        lambda: collins.subresultants(*CUSP, t)[0],
        lambda: collins.prs(*CUSP, t)[-1],
        lambda: collins.groebner(CUSP, eliminate=t)[0],
        lambda: collins.groebner(CUSP, eliminate=t, order="lex")[0],
        lambda: (t * x - y**2)(t=x**2),
        lambda: (t * (x**3 - y**2) + x).coefficient(1, t),
    ],
)
def test_later_answers_do_not_see_it(eliminate):
    curve = eliminate()
    assert curve.ring.variables == ("x", "y") and collins.dimension(curve) == (1, 3)
    for line in ("x - 4", x - 4):
        assert [dict(point) for point in collins.solve(curve, line)] == [{"x": 4, "y": -8}, {"x": 4, "y": 8}]


def test_other_variables_stay():
    assert collins.dimension(collins.resultant(x - t, t, t)) == (1, 1)
    assert collins.dimension(collins.groebner(x - t, t, y * t, eliminate=t)) == (1, 1)
    assert (x * t)(t=t + 1).ring == x.ring and collins.subresultants(*CUSP, t)[1].ring == x.ring
    with pytest.raises(ValueError, match="infinitely"), pytest.warns(collins.InputWarning, match="`t`"):
        collins.solve(x - 1, y - 1)


def test_without_other_variables():
    assert type(collins.resultant("x^2 + 1", "x - 1")) is type(collins.discriminant("x^2 + 1")) is int
    assert [f.degree() for f in collins.prs("x^2 + 1", "x - 1")] == [2, 1, 0]
    assert [f.coefficient(j, t) for j, f in enumerate(collins.subresultants(*CUSP, t))] == [x**3 - y**2, -x]


def test_polys_lose_the_generator():
    f, g = sympy.Poly("x - t**2", *sympy.symbols("t x y")), sympy.Poly("y - t**3", *sympy.symbols("t x y"))
    assert collins.resultant(f, g, "t").gens == collins.groebner(f, g, eliminate="t")[0].gens == f.gens[1:]
