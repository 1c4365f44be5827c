"""SymPy in gives SymPy out."""

import collins
import pytest
import sympy
from sympy import Eq, I, Poly, Rational, sqrt
from sympy.abc import a, t, x, y


@pytest.fixture(autouse=True)
def no_text(monkeypatch):
    def refuse(*arguments, **keywords):
        raise AssertionError("text was parsed")

    monkeypatch.setattr(sympy.parsing.sympy_parser, "parse_expr", refuse)


def test_expressions():
    f, g = (x + y) ** 3 * (x / 2 - 1), sympy.expand((x + y) ** 2 * (x - 7))
    assert collins.expand(f) == sympy.expand(f) and collins.gcd(f, g) == sympy.expand((x + y) ** 2)
    assert collins.resultant(x**2 + y**2 - 1, x - y, y) == collins.resultant(x**2 + y**2 - 1, "x - y", "y")
    assert collins.factor(f) == (Rational(1, 2), [(x + y, 3), (x - 2, 1)])
    assert isinstance(collins.factor(2 * x)[0], sympy.Integer) and type(collins.factor(x)[1][0][1]) is int
    assert collins.cancel(1 / (x - 1) - 2 / (x**2 - 1)) == 1 / (x + 1)
    assert collins.expand((x + 1) ** 1_000_003, mod=1_000_003) == x**1_000_003 + 1


def test_symbols_keep_their_identity():
    positive, dummy, odd = sympy.Symbol("x", positive=True), sympy.Dummy("x"), sympy.Symbol("a b,{c}")
    f = (x + positive) * (dummy + odd)
    assert collins.expand(f) == sympy.expand(f)
    assert collins.resultant(x - positive, positive**2 - odd, positive) == x**2 - odd


def test_radicals_and_extensions():
    assert collins.gcd(x**2 - 6, x - sqrt(2) * sqrt(3)) == x - sqrt(6)
    assert collins.expand((x + sqrt(2) + I) * (x - sqrt(6))) == sympy.expand(
        (x + sqrt(2) + I) * (x - sqrt(6))
    )
    assert collins.cancel((x**2 - 2) / (x - sqrt(2))) == x + sqrt(2)
    assert {f for f, _ in collins.factor(x**2 + 1, ext="I^2 + 1")[1]} == {x + I, x - I}
    assert collins.gcd(x**2 + 1, x + I, ext="I^2 + 1") == x + I
    assert collins.gcd(x**3 - 2, x - a, ext=a**3 - 2) == x - a


def test_polys():
    assert collins.gcd(Poly(y**2 - x**2, y, x), Poly(y - x, y, x)) == Poly(y - x, y, x)
    assert collins.gcd(Poly(2 * x, domain="QQ"), Poly(4 * x, domain="QQ")) == Poly(x, domain="QQ")
    assert collins.factor(Poly(x**2 + 1, modulus=5))[1][0] == (Poly(x + 2, modulus=5), 1)
    assert collins.gcd(Poly(x**2 - y**2, x), Poly(x + y, x)) == Poly(x + y, x)
    assert collins.gcd(Poly(x**2 - 2, x), Poly(x - sqrt(2), x, extension=True)).as_expr() == x - sqrt(2)
    sine = sympy.sin(x)
    assert collins.gcd(Poly(sine**2 - 1, sine), Poly(sine + 1, sine)) == Poly(sine + 1, sine)


def test_matrices():
    m = sympy.Matrix([[x, 1 / y], [Rational(1, 3), 2]])
    assert sympy.cancel(collins.det(m) - m.det()) == 0 and type(collins.rank(m)) is int
    assert (collins.inverse(m) * m).applyfunc(sympy.cancel) == sympy.eye(2)
    assert collins.charpoly(sympy.Matrix([[1, 2], [3, 4]]), t) == t**2 - 5 * t - 2
    assert isinstance(collins.det(sympy.eye(2)), sympy.Integer)
    assert collins.Matrix(m)[0, 1] == collins.ZZ["y"](1 / y)


def test_roots_and_solutions():
    assert collins.roots(Eq(x**2, 2)) == [(-sqrt(2), 1), (sqrt(2), 1)]
    assert collins.roots((x - 1) ** 2 / (x**2 - 1)) == []
    quintic = x**5 - x - 1
    ours, found = collins.roots("x^5 - x - 1", complex=True), collins.roots(quintic, complex=True)
    for (z, _), (root, _) in zip(ours, found, strict=True):
        assert isinstance(root, sympy.CRootOf) and abs(complex(z) - complex(root)) < 1e-9
    assert collins.Algebraic(found[1][0]) == ours[1][0]
    assert collins.solve(Eq(x * y, 2), x + y - 3) == [{x: 1, y: 2}, {x: 2, y: 1}]
    assert collins.groebner([x**2 + y**2 - 1, x * y - 2], order="lex", vars=[y, x])[0] == x**4 - x**2 + 4
    assert collins.minpoly(sqrt(2) + sympy.cbrt(3), t) == sympy.minpoly(sqrt(2) + sympy.cbrt(3), t)
    assert collins.agcd(x**2 - 1.0, x - 1.0).degree == 1


def test_our_objects_sympify():
    f = collins.QQ["x", "y"]("x/2 + 1/y")
    assert sympy.cancel(sympy.sympify(f) - x / 2 - 1 / y) == 0
    assert collins.ZZ["x"]("x") + y == x + y


@pytest.mark.parametrize(
    ("expression", "cause"),
    [(x + 0.5, "rounded"), (sympy.sin(x), "sin"), (sqrt(x), "sqrt"), (x + sympy.pi, "pi"), (x**y, "x..y")],
)
def test_what_is_not_exact_or_rational_is_refused(expression, cause):
    with pytest.raises(collins.InvalidInput, match=cause):
        collins.cancel(expression)
