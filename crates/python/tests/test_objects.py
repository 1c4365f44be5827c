"""Rings, polynomials, rational functions, matrices and algebraic numbers as Python objects."""

import math
import random
from fractions import Fraction

import collins
import pytest
from collins import GF, QQ, ZZ, Algebraic, Matrix, NumberField, Polynomial, RationalFunction

FIELDS = [
    QQ,
    GF(2),
    GF(2**127 - 1),
    GF(3**5),
    NumberField("2*a^3 - 3"),
    NumberField("a^2 - 2", "b^2 - a"),
    NumberField("a^3 - 2", "sqrt(-3)"),
]
x, y = ZZ["x", "y"].gens


def sample(ring, rng):
    width = len(ring.gens) + len(ring.generators)
    return ring.from_terms(
        {tuple(rng.randrange(3) for _ in range(width)): rng.randint(-9, 9) for _ in range(4)}
    )


@pytest.mark.parametrize("base", [ZZ, *FIELDS], ids=repr)
@pytest.mark.parametrize("variables", ["x", "y, x"])
def test_laws(base, variables):
    ring, rng = base[variables], random.Random(19)
    assert eval(repr(ring), vars(collins)) == ring
    for _ in range(15):
        f, g, h = (sample(ring, rng) for _ in range(3))
        assert f * (g + h) - f * g == f * h and -f + f == 0 and f**2 == f * f
        assert ring(str(f)) == f == ring.from_terms(f.terms()) and (f * g).ring == ring
        assert (f * g).derivative("x") == f.derivative("x") * g + f * g.derivative("x")
        assert (f * g)(x=h) == f(x=h) * g(x=h)
        if g:
            quotient, remainder = divmod(f, g)
            assert quotient * g + remainder == f and (f * g) // g == f and (f * g) % g == 0
            assert f / g * g == f and f / g == f * g**-1 and hash(f / g * g) == hash(f)
            assert collins.cancel(f / g) == f / g == (f / g).numerator / (f / g).denominator


def test_rings_meet_in_the_least_common_one():
    (t,) = QQ["t"].gens
    assert (x * t).ring == QQ["t", "x", "y"]
    assert (x / 2).ring == (x + Fraction(1, 2)).ring == QQ["x", "y"]
    assert (ZZ["y", "x"]("y") + ZZ["x"]("x")).ring.variables == ("y", "x")
    assert str(x * 9 + GF(7)(8) / 2) == "2*x + 4"
    two, three, six = (NumberField(f"sqrt({n})").generators[0] for n in (2, 3, 6))
    assert two * three == six and hash(two * three) == hash(six) and (two + six) / two == 1 + three
    (a,) = NumberField("a^3 - 2").generators
    assert (a * two) ** 6 == 32 and ZZ["a", "x"]("a^4*x") * a**2 == 4 * x
    for other in (GF(5)(1), NumberField("a^3 - 3").generators[0]):
        with pytest.raises(collins.InvalidInput):
            GF(7)(1) * a * other


def test_equal_objects_have_equal_hashes():
    rings = [ZZ["x", "y"], QQ["z", "y", "x"], NumberField("a^2 + 1")["y", "x"]]
    for text in ["x^2*y - 3", "(2*x + 2)/(3*y - 6)", "7", "0"]:
        assert len({ring(text) for ring in rings}) == 1
    assert {QQ["x"]("1/2"): 1}[Fraction(1, 2)] == {GF(7)(10): 1}[3] == 1
    assert GF(7)["x"]("x") != ZZ["x"]("x") and GF(7)(3) != 10 and GF(7)(1) != Fraction(1, 7)
    assert NumberField("a^2 - 2")("a") != NumberField("a^2 - 3")("a")
    assert NumberField("a^2 - 2")("a") != NumberField("b^2 - 2")("b")
    assert NumberField("a^2 - 2")("a") != ZZ["a"]("a") and x != "x"


def test_classes_follow_the_values():
    assert type(x / y) is RationalFunction and type(x * y / y) is Polynomial
    assert type((x * y)(2, 3)) is int and (x / y)(1, 2) == Fraction(1, 2)
    assert int(x - x + 3) == 3 and not x - x and (x - x).degree() == -1
    assert (x**2 * y + y).degree(x) == 2 and (3 * x**2 * y + y).leading_coefficient() == 3


def test_substitution_is_simultaneous_and_sees_poles():
    assert (x**2 - y)(y, x) == y**2 - x
    assert (x + y)(x=1 / y) == (y**2 + 1) / y
    with pytest.raises(ZeroDivisionError):
        (x / (x + y))(0, 0)
    with pytest.raises(collins.InvalidInput, match="`z`"):
        x(z=1)


def test_huge_integers():
    n = 7**300_000
    assert (x * n + Fraction(1, n)).terms() == {(1, 0): n, (0, 0): Fraction(1, n)}
    assert collins.det([[n, 1], [-1, n]]) == n * n + 1
    assert GF(101)(3) ** n == pow(3, n, 101) and GF(101)(3) ** -n == pow(3, -n, 101)
    for edge in (2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 2**64):
        assert int(ZZ(edge)) == edge


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda: x + 0.5, TypeError, "float"),
        (lambda: x**0.5, TypeError, "float"),
        (lambda: x / 0, ZeroDivisionError, "zero"),
        (lambda: x % 0, ZeroDivisionError, "zero"),
        (lambda: (x - x) ** -1, ZeroDivisionError, "zero"),
        (lambda: (x + y + 1) ** 10**6, collins.LimitExceeded, "memory"),
        (lambda: x**2**40, collins.LimitExceeded, "exponent"),
        (lambda: ZZ["x"](x / 2), ValueError, "1/2"),
        (lambda: ZZ["x"](y), ValueError, "`y`"),
        (lambda: ZZ["x", "x"], ValueError, "twice"),
        (lambda: ZZ["x"].from_terms({(-1,): 1}), ValueError, "exponents"),
        (lambda: ZZ["x"].from_terms({(1, 2): 1}), ValueError, "exponents"),
        (lambda: GF(12), ValueError, "power of a prime"),
        (lambda: GF(-4), ValueError, "power of a prime"),
        (lambda: GF(4)["a"], ValueError, "generator"),
        (lambda: NumberField("a^2 - 4"), ValueError, "a - 2"),
        (lambda: list(ZZ), TypeError, "iterable"),
        (lambda: Matrix([[1, 2], [3]]), ValueError, "different lengths"),
        (lambda: Matrix([[1]]) + Matrix([[1, 2]]), ValueError, "shapes"),
        (lambda: Algebraic("I") < 1, TypeError, "not real"),
        (lambda: 1 / Algebraic(0), ZeroDivisionError, "zero"),
    ],
)
def test_errors_name_the_cause(action, error, cause):
    with pytest.raises(error, match=cause):
        action()


def test_matrices():
    a = Matrix([[x, 1], ["1/y", Fraction(1, 2)]])
    assert a * a**-1 == Matrix([[1, 0], [0, 1]]) == collins.inverse(a) @ a
    assert 2 * a - a / 1 == a == a.T.T == Matrix(str(a)) and -a + a == a * 0
    assert a[1, 0] == a[1][0] == 1 / y and a.shape == (2, 2) and len({a, Matrix(a)}) == 1
    assert collins.det(a) == x / 2 - 1 / y
    assert r"\frac{1}{y} & \frac{1}{2}" in a._repr_latex_()


def test_algebraic_numbers():
    golden = (1 + Algebraic(5) ** Fraction(1, 2)) / 2
    assert golden**2 == golden + 1 and 1 / golden == golden - 1 and 1 < golden < Fraction(13, 8)
    assert math.isclose(float(golden), (1 + math.sqrt(5)) / 2) and golden.decimal(5) == "1.6180"
    assert hash(golden**2 - golden) == hash(1) and len({golden, *golden.conjugates()}) == 2
    assert golden.is_root_of(x**2 - x - 1) and golden.sign_of(x - 2) == -1
    z = Algebraic("3 + 4*I")
    assert (abs(z), z.real, z.imag, z * z.conjugate(), complex(z)) == (5, 3, 4, 25, 3 + 4j)
