"""No domain is lost on the way from SymPy, or on the way to it."""

import operator

import collins
import pytest
import sympy
from collins import GF, NumberField
from sympy import I, Poly, Rational, cbrt, sqrt
from sympy.abc import a, x, y
from sympy.polys.matrices import DomainMatrix

SEVEN = GF(7)["x"]("3*x")


@pytest.mark.parametrize(
    "f",
    [
        Poly(x**2 + 1, x, gaussian=True),
        Poly(12 * x**2 * y**2 + 3, x, y, domain="ZZ_I"),
        Poly(x**4 - 4, x, extension=sqrt(2)),
        Poly(x**4 + 1, x, extension=[sqrt(2), I]),
        Poly(x**4 - 5 * x**2 + 6, x, extension=sqrt(2) + sqrt(3)),
        Poly((x**3 - 1) * (x**2 + 1), x, extension=sqrt(-3)),
        Poly((x**3 - 1) * (x**2 + 1), x, extension=1 - sqrt(-3)),
        Poly(x**6 - 4, x, extension=cbrt(2)),
        Poly(x**3 - x - 1, x, extension=sympy.rootof(x**3 - x - 1, 0)),
        Poly(x**2 + 1, x, modulus=13),
    ],
    ids=str,
)
def test_factors_lie_in_the_domain(f):
    unit, factors = collins.factor(f)
    assert all(g.domain == f.domain and g.gens == f.gens for g, _ in factors)
    expected = [(g.monic(), k) for g, k in f.factor_list()[1]]
    assert len(factors) == len(expected) and all((g.monic(), k) in expected for g, k in factors)
    assert sympy.prod(g**k for g, k in factors).mul_ground(unit) == f


def test_the_gaussian_integers_keep_their_content():
    f, g = (Poly(h * (2 * x + 1 + I), x, domain="ZZ_I") for h in (2 * x, (3 + 3 * I) * (x - 1)))
    assert collins.gcd(f, g) == f.gcd(g) and collins.cofactors(f, g) == f.cofactors(g)
    assert collins.gcd(f.to_field(), g) == f.gcd(g).to_field().monic()


def test_domains_meet_other_arguments():
    f = Poly(x**2 + 3, x, extension=sqrt(-3))
    assert collins.gcd(f, x + sqrt(-3)).as_expr() == x + sqrt(-3)
    assert {r for r, _ in collins.roots(f)} == {sqrt(-3), -sqrt(-3)}
    assert collins.roots(Poly(x**3 - 2, x, extension=cbrt(2))) == [(cbrt(2), 1)]
    assert collins.gcd(Poly(x**2 - 2, x), Poly(x - sqrt(2), x)).as_expr() == x - sqrt(2)


@pytest.mark.parametrize("domain", [sympy.ZZ[a], sympy.QQ[a], sympy.GF(5)[a], sympy.QQ_I[a]], ids=str)
def test_polynomial_coefficients_stay_in_the_domain(domain):
    f, g = (Poly(a * x**k + a, x, domain=domain) for k in (1, 3))
    assert collins.gcd(f, g) == f
    for function in (collins.groebner, collins.solve, collins.dimension, collins.xgcd, collins.reduce):
        with pytest.raises(collins.InvalidInput, match="parameters"):
            function(f, g)


@pytest.mark.parametrize(
    ("f", "cause"),
    [
        (Poly(a * x, x, domain="ZZ(a)"), r"ZZ\(a\) has parameters"),
        (Poly(x, x, domain="QQ(a)"), "parameters"),
        (Poly(a * x, x, domain="EX"), "EX has parameters"),
        (Poly(x, x, modulus=6), "no prime"),
        (Poly(x, x, domain="RR"), "rounded"),
        (Poly(x, x, extension=cbrt(3)), "differ"),
    ],
    ids=str,
)
def test_other_domains_are_refused(f, cause):
    with pytest.raises(collins.InvalidInput, match=cause):
        collins.gcd(Poly(x, x, extension=cbrt(2)), f)


def test_the_unit_and_a_symbol_of_its_name_differ():
    infected = sympy.Symbol("I")
    assert collins.expand((infected + I) * (infected - I)) == infected**2 + 1
    assert collins.gcd(x**2 + 1, x + infected) == 1 and collins.gcd(x**2 + 1, x + I) == x + I
    assert collins.resultant(infected**2 - x, infected - I, infected) == -x - 1
    ours = NumberField("I")["x"]("x + I")
    assert sympy.sympify(ours) == x + I and collins.mul(ours, x - I) == x**2 + 1
    assert collins.mul(ours, infected) == sympy.expand((x + I) * infected)
    assert sympy.sympify(collins.ZZ["I"].gens[0]) == infected
    with pytest.raises(collins.InvalidInput, match="symbol in one entry"):
        collins.det([[infected, "I"], [2, 1]])


def test_domain_elements_and_matrices_give_our_objects():
    _, u, v = sympy.ring("u, v", sympy.GF(7))
    assert collins.factor(u**7 + v**7) == (1, [(GF(7)["u", "v"]("u + v"), 7)])
    _, s = sympy.field("s", sympy.QQ)
    assert collins.cancel(1 / (2 * s)) == collins.QQ["s"]("1/(2*s)")
    rows = DomainMatrix.from_Matrix(sympy.Matrix([[3, 1], [1, 5]]))
    assert collins.det(rows) == 14 and collins.rank(rows.convert_to(sympy.GF(7))) == 1
    assert collins.rank([[sympy.GF(7)(3), 1], [1, 5]]) == collins.rank([[sympy.ZZ_I(0, 1), 1], [-1, I]]) == 1
    fractions = DomainMatrix.from_Matrix(sympy.Matrix([[1 / a, 1], [1, 2 * a]]))
    assert collins.det(fractions) == 1
    with pytest.raises(collins.InvalidInput, match="parameters"):
        collins.smith(fractions)


@pytest.mark.parametrize(
    "ours", [SEVEN, GF(7)(3), GF(49)["x"]("a*x"), NumberField("a^3 - 2")["x"]("a^2*x")], ids=str
)
@pytest.mark.parametrize(
    "other", [5 * x, x + y, x, Rational(1, 2), sympy.Integer(9), sympy.S.One, Poly(x / 2)], ids=str
)
@pytest.mark.parametrize("name", ["add", "sub", "mul", "truediv", "floordiv", "mod"])
def test_operators_keep_a_modulus_or_a_generator(ours, other, name):
    combine, same = getattr(operator, name), ours.ring.base["x", "y"](other)
    found = combine(ours, other)
    assert found == combine(ours, same) and found.ring.base == ours.ring.base
    if isinstance(other, Poly) and name != "truediv":
        with pytest.raises(collins.InvalidInput, match="cannot hold"):
            combine(other, ours)
    else:
        found = combine(other, ours)
        assert found == combine(same, ours) and found.ring.base == ours.ring.base


def test_sympy_cannot_take_a_modulus_away():
    for action in (
        sympy.sympify,
        sympy.expand,
        Poly,
        sympy.sin,
        lambda f: sympy.Matrix([f]),
        lambda f: x.subs(x, f),
    ):
        with pytest.raises(collins.InvalidInput, match=r"cannot hold an element of GF\(7\)"):
            action(SEVEN)
    for action in (lambda: sympy.eye(2) * SEVEN, lambda: SEVEN * sympy.eye(2), lambda: x**SEVEN):
        with pytest.raises((collins.InvalidInput, TypeError)):
            action()
    assert collins.mul(SEVEN, 5 * x) == collins.det([[SEVEN, 0], [0, 5 * x]]) == GF(7)["x"]("x^2")
    assert SEVEN != 3 * x and 3 * x != SEVEN and x != SEVEN
    assert x * collins.Matrix([[SEVEN]]) == collins.Matrix([[SEVEN]]) * x == collins.Matrix([[SEVEN * x]])
    with pytest.raises(collins.InvalidInput, match="modulus"):
        SEVEN * Poly(x, modulus=5)
