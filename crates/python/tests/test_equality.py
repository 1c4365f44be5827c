"""Equal values are equal across all types of one characteristic, and have equal hashes."""

import itertools
import math
from decimal import Decimal
from fractions import Fraction

from collins import GF, QQ, ZZ, Algebraic, Matrix, NumberField

CUBE, OTHER_CUBE = NumberField("a^3 - 2", "sqrt(2)"), NumberField("b^3 - 3", "sqrt(2)", "sqrt(3)")
UNIT, ROOT = NumberField("I"), NumberField("sqrt(-1)", "sqrt(2)")
CLASSES = [
    [0, -0.0, 0j, ZZ["x"](0), GF(7)(7), Algebraic(0), CUBE(0)],
    [
        3,
        3.0,
        3 + 0j,
        Decimal(3),
        ZZ(3),
        QQ["x"](3),
        GF(7)(10),
        GF(5)(3),
        GF(25)(3),
        CUBE(3),
        Algebraic("sqrt(9)"),
    ],
    [10, QQ(10)],
    [-1, Algebraic("I") ** 2, UNIT("I^2")],
    [6, GF(7)(-1)],
    [0.5, Fraction(1, 2), QQ("1/2"), Algebraic("1/2"), OTHER_CUBE("1/2")],
    [Fraction(1, 3), QQ("1/3"), Algebraic("1/3")],
    [1 / 3],
    [1j, Algebraic("I"), UNIT("I"), ROOT("sqrt(-1)"), NumberField("a^3 - 2", "I")["x"]("I")],
    [-0.5 - 2.25j, Algebraic("-1/2 - 9/4*I"), UNIT("-1/2 - 9/4*I")],
    [Algebraic("1/3 + I"), ROOT("1/3 + sqrt(-1)")],
    [Algebraic("sqrt(2)"), CUBE("sqrt(2)"), OTHER_CUBE("sqrt(2)"), ROOT["x"]("sqrt(2)")],
    [Algebraic("-sqrt(2)"), CUBE("-sqrt(2)")],
    [math.sqrt(2)],
    [math.inf],
    [NumberField("a^2 - 2")("a"), NumberField("a^2 - 2", "b^2 - 3")["x"]("a")],
    [CUBE("a"), NumberField("a^3 - 2")("a")],
    [ZZ["a"]("a")],
    [ring("x") for ring in (ZZ["x"], QQ["a", "x"], CUBE["x"], OTHER_CUBE["x", "a"], UNIT["x"])],
    [field["x"]("x") for field in (GF(2), GF(4), GF(8))],
    [GF(7)["x"]("x")],
    [field["x"]("x + I") for field in (UNIT, NumberField("a^3 - 2", "I"), NumberField("I", "a^3 - 2"))],
    [field["x"]("1/(2*x + sqrt(2))") for field in (CUBE, OTHER_CUBE, ROOT)],
    [field["x"]("3/(2*x)") for field in (ZZ, QQ, CUBE, OTHER_CUBE)],
    [Matrix([[1, 2]]), Matrix([[1, 2]], QQ["x"]), Matrix([[1, 2]], CUBE)],
]


def characteristic(value):
    """`None` for Python's own numbers, which every ring takes."""
    if isinstance(value, Algebraic):
        return 0
    return value.ring.characteristic if hasattr(value, "ring") else None


def test_objects_are_equal_just_within_their_class():
    members = [(index, value) for index, values in enumerate(CLASSES) for value in values]
    for (i, a), (j, b) in itertools.product(members, repeat=2):
        are_equal = i == j and len({characteristic(a), characteristic(b)} - {None}) < 2
        assert (a == b) is are_equal and (a != b) is not are_equal, (a, b)
        assert i != j or hash(a) == hash(b), (a, b)


def test_nothing_equals_nan():
    nans = [math.nan, complex(0, math.nan)]
    assert all(value not in nans for values in CLASSES for value in values)
