"""Pickles come back whole, also those of earlier releases."""

import copy
import pickle
import random
from fractions import Fraction
from pathlib import Path

import collins
import pytest
from collins import GF, QQ, ZZ, Algebraic, Matrix, NumberField
from collins._pickling import load


def version_1():
    """What version_1.pickle holds. Neither may change."""
    tower = NumberField("2*a^2 - 1", "b^3 - a", "sqrt(-3)")["y", "x"]
    return [
        ZZ,
        tower,
        ZZ["x", "y"]("x^2*y - 10^40"),
        QQ["x"]("2*x"),
        QQ["x", "y"]("(x/2 + 1)/(y - 3)"),
        GF(2**127 - 1)["x"]("1/(x - 1)"),
        GF(2).extension("a^8 + a^4 + a^3 + a + 1")["x"]("a^9*x + 1"),
        tower("(a*b^2*x + sqrt(-3)/5)/(y + b)"),
        Matrix([[1, Fraction(1, 2)], [ZZ["x"]("1/x"), -(10**30)]]),
        Algebraic("2/3"),
        Algebraic("-sqrt(2)"),
        Algebraic("2^(1/3) - I"),
    ]


def assert_same(found, expected):
    assert found == expected and type(found) is type(expected) and repr(found) == repr(expected)
    assert getattr(found, "ring", None) == getattr(expected, "ring", None)


def test_version_1_opens():
    stored = pickle.loads(Path(__file__).with_name("version_1.pickle").read_bytes())
    for found, expected in zip(stored, version_1(), strict=True):
        assert_same(found, expected)


def test_version_1_may_have_the_name_i_in_any_role():
    def stored(prime, minimal, radicands, variables, terms):
        ring = load(1, "ring", False, prime, minimal, radicands, variables)
        value = load(1, "function", ring, terms, None)
        assert_same(pickle.loads(pickle.dumps(value)), value)
        return value

    # The exponents are those of x, I, sqrt(2) and sqrt(-3).
    f = stored(0, ("I^2 + 1",), (2, -3), ("x",), {(1, 0, 0, 1): 5, (1, 1, 1, 1): (1, 2), (0, 1, 0, 0): 1})
    assert f == f.ring("5*x*sqrt(-3) + x*I*sqrt(2)*sqrt(-3)/2 + I")
    assert str(stored(0, ("I^2 - 2",), (), ("x",), {(1, 1): 1}) ** 2) == "2*x^2"
    assert str(stored(0, (), (-1,), ("I",), {(1, 1): 1}) ** 2) == "-I^2"
    assert str(stored(0, ("a^2 - 2", "I^2 - a"), (), ("x",), {(1, 0, 1): 1}) ** 4) == "2*x^4"
    assert str(stored(7, ("I^2 + 1",), (), ("x",), {(1, 1): 1}) ** 2) == "6*x^2"


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_round_trips(protocol):
    close = [z for z, _ in collins.roots("x^20 - 2*(1000*x - 1)^2", complex=True)]
    for value in version_1() + close[:6]:
        assert_same(pickle.loads(pickle.dumps(value, protocol)), value)
        assert_same(copy.deepcopy(value), value)


def test_results_and_errors():
    points = collins.solve("x^2 = 2", "y = x + 1")
    back = pickle.loads(pickle.dumps(points))
    assert back == points and back.proved == points.proved
    assert type(pickle.loads(pickle.dumps(collins.TimedOut("late")))) is collins.TimedOut


def test_a_later_format_is_refused_by_name():
    with pytest.raises(collins.InvalidInput, match="format 2"):
        collins._pickling.load(2, "ring")


def damaged(value, draw):
    """Plain data with one part changed or missing."""
    if isinstance(value, (tuple, list, dict)) and value and draw.random() < 0.85:
        parts = list(value.items() if isinstance(value, dict) else value)
        place = draw.randrange(len(parts))
        parts[place : place + 1] = [damaged(parts[place], draw)] if draw.random() < 0.9 else []
        if isinstance(value, dict):
            return {p[0]: p[1] for p in parts if type(p) is tuple and len(p) == 2 and type(p[0]) is tuple}
        return type(value)(parts)
    return draw.choice([None, 0, 1, -1, 4, 2**32, -(2**70), 0.5, "", "x", "a^2", (), (1, 0), (3, 2), ZZ])


def test_damaged_pickles_are_refused_or_give_an_object():
    draw, refused = random.Random(1), 0
    for value in version_1() * 200:
        load, (version, kind, *parts) = collins._pickling._reduced(value)
        parts = damaged(parts, draw)
        try:
            found = load(version, kind, *(parts if isinstance(parts, list) else [parts]))
        except (collins.InvalidInput, collins.LimitExceeded):
            refused += 1
        else:
            assert pickle.loads(pickle.dumps(found)) == found
    assert refused > 1000
