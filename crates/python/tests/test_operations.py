"""The functions: what they take, and that they answer as `collins batch` does."""

import json
import warnings
from fractions import Fraction
from pathlib import Path

import collins
import numpy as np
import pytest
from collins import GF, QQ, ZZ, Matrix, NumberField

CASES = Path(__file__).parents[3] / "tests/cases"
x, y = ZZ["x", "y"].gens


def cases():
    for file in sorted(CASES.glob("*.jsonl")):
        for case in map(json.loads, file.read_text(encoding="utf-8").splitlines()):
            fields = set(case) - {"id", "op", "args", "expect", "var", "vars", "mod", "ext"}
            if not fields and isinstance(case.get("expect"), str) and case["op"] != "minpoly":
                yield pytest.param(case, id=case["id"])


@pytest.mark.filterwarnings("ignore::collins.InputWarning")
@pytest.mark.parametrize("case", list(cases()))
def test_the_cases_as_text_and_as_objects(case):
    function = getattr(collins, case["op"])
    options = {key: case[key] for key in ("vars", "mod", "ext") if key in case}
    main = {"var": case["var"]} if "var" in case else {}
    result = function(*case["args"], **main, **options)
    assert collins.cancel(result, **options) == collins.cancel(case["expect"], **options)
    read = collins.matmul if case["op"] in ("det", "charpoly", "matminpoly", "trace") else collins.cancel
    assert function(*(read(argument, **options) for argument in case["args"]), **main, **options) == result


def test_roots_over_the_gaussian_rationals_are_given_only_if_they_are_all():
    assert [str(root) for root, _ in collins.roots(collins.expand("x^2 - 2*I"))] == ["-I - 1", "I + 1"]
    with pytest.raises(collins.InvalidInput, match="rational coefficients"):
        collins.roots(collins.expand("x^2 - I"))
    assert collins.roots(collins.expand("x^2 - I"), ext="I") == []


def test_arguments_may_be_mixed():
    assert collins.gcd(x**2 - y**2, "x^2 + 2*x*y + y^2") == collins.gcd([x + y, 0]) == x + y
    assert collins.resultant(x**2 - 2, x - y, x) == collins.resultant(x**2 - 2, "x - y", var="x") == y**2 - 2
    assert collins.gcd(x**2 + 1, x - 2, mod=5) == collins.gcd(GF(5)["x"]("x^2 + 1"), "x - 2")
    assert str(collins.gcd(x**2 - 2, ZZ["a", "x"]("x - a"), ext="a^2 - 2")) == "x - a"
    assert (
        str(collins.gcd(NumberField("sqrt(2)")["x"]("x^2 - 6"), "x - sqrt(3)*sqrt(2)"))
        == "x - sqrt(2)*sqrt(3)"
    )
    assert collins.matmul("[1/x, 1]", [[x / y], [1]]) == Matrix([[1 / y + 1]])
    assert collins.apart(1 / (x * (x + y)), x) == (0, [(1 / y, x, 1), (-1 / y, x + y, 1)])


def test_the_ring_of_the_arguments_is_kept():
    (t,) = QQ["t"].gens
    assert collins.gcd(2 * t, 4 * t) == t and collins.gcd(2 * x, 4 * x) == 2 * x
    assert collins.factor(6 * x * y)[1][0][0].ring == x.ring
    assert collins.det([[GF(7)(3), 1], [1, 5]]).ring == GF(7)


def test_poles_are_no_roots():
    assert collins.roots((x**2 - 1) / (x + 2)) == [(-1, 1), (1, 1)]
    assert collins.roots("1/x - 2", mod=7) == collins.roots(1 / x - 2, mod=7) == [(4, 1)]
    assert [dict(point) for point in collins.solve(x / y - 2, x * y - 2 * y)] == [{"x": 2, "y": 1}]


def test_numpy():
    for kind in (np.int8, np.uint64, object):
        assert collins.det(np.array([[100, 3], [4, 100]], dtype=kind)) == 9988
    assert collins.linsolve(np.eye(2, dtype=int) * 2, np.array([1, 4])) == Matrix([[Fraction(1, 2)], [2]])
    assert collins.roots(np.array([1, -3, -4])) == [(-1, 1), (4, 1)]
    assert (
        x * np.int64(3) == np.int64(3) * x == 3 * x and collins.expand("8*x", mod=np.int32(7)).degree() == 1
    )
    assert np.array([[1, 2]]) @ Matrix([[x], [y]]) == Matrix([[x + 2 * y]])
    assert collins.agcd(np.array([1.0, 0.0, -1.0]), np.array([1.0, -1.0])).degree == 1


def test_results_with_several_parts():
    a = Matrix([[2, 4, 4], [-6, 6, 12]])
    form, left, right = collins.smith(a, transform=True)
    assert left @ a @ right == form and collins.smith(a) == [form[0, 0], form[1, 1]]
    form, left = collins.hermite(a, transform=True)
    assert left @ a == form
    solution, kernel = collins.linsolve(a, [1, 0], kernel=True)
    assert a @ solution == Matrix([1, 0]) and kernel == collins.nullspace(a) != collins.nullspace([[1]]) == []
    assert collins.det([[3, 1], [1, 3]], zmod=6) == 2


@pytest.mark.parametrize("name", ["groebner", "solve", "parametrize", "dimension", "reduce"])
def test_answers_are_proved_or_say_that_they_are_not(name):
    # The last step of the proof is too long here to be taken unasked.
    system = [f"2*(x^{k} - y^{k} + z^{k} - t^{k} + u^{k}) - 1" for k in range(2, 7)]
    function = getattr(collins, name)
    system = {"reduce": ["x", *system], "solve": [*system, "x - 5"]}.get(name, system)
    # Warnings are errors here.
    assert getattr(function(*system), "proved", True)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = function(*system, prove=False)
    assert all(
        (warning.category, warning.filename) == (collins.UnprovedWarning, __file__) for warning in caught
    )
    assert getattr(found, "proved", not caught) == (not caught)


def test_an_answer_that_is_not_proved_is_marked():
    with pytest.warns(collins.UnprovedWarning, match="a doubt"):
        found = collins._solving._basis(([x], "a doubt"))
    assert found == [x] and not found.proved and repr(found) == "[x]  # not proved"


def test_a_warning_points_at_the_caller():
    with pytest.warns(collins.InputWarning, match="decimals are read as exact") as caught:
        collins.gcd("x - 0.333", "3*x - 1")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda: collins.resultant(x, y), ValueError, "choose the main one with `var=`$"),
        (lambda: collins.resultant(x, y, x + y), TypeError, "a variable"),
        (lambda: collins.gcd("x +", "x"), ValueError, "argument 1"),
        (lambda: collins.gcd(x), ValueError, "2 or more"),
        (lambda: collins.gcd(1 / x, x), ValueError, "divides by a variable"),
        (lambda: collins.gcd(x, None), TypeError, "NoneType"),
        (lambda: collins.gcd(x, x, modulus=7), TypeError, "modulus"),
        (lambda: collins.gcd(x, x, mod=6), ValueError, "prime"),
        (lambda: collins.gcd(x, x, threads=0), ValueError, "threads"),
        (lambda: collins.gcd(x, x, timeout=-1), ValueError, "timeout"),
        (lambda: collins.gcd(x, x, algorithm="f4"), collins.Unsupported, "does not apply"),
        (lambda: collins.det(np.eye(2)), TypeError, "float"),
        (lambda: collins.gcd(x, x, digits=3), TypeError, "digits"),
        (lambda: collins.factor(x, ext="a"), ValueError, "makes `a` zero"),
        (lambda: collins.factor(x, ext="a^2 - sqrt(2)"), ValueError, "earlier one"),
        (lambda: collins.roots([1, y]), ValueError, "has a variable"),
        (lambda: collins.roots("x^2 - sqrt(2)"), ValueError, "name one with `ext=`"),
        (lambda: collins.roots(x, y), ValueError, "`y` was chosen"),
        (lambda: collins.minpoly(GF(4)("a")), ValueError, "no modulus"),
        (lambda: collins.det(5), TypeError, "matrix"),
        (lambda: collins.det([]), ValueError, "empty"),
        (lambda: collins.det([[1, 2], 3]), ValueError, "rows"),
        (lambda: collins.inverse([[1, 2], [2, 4]]), ValueError, "singular"),
        (lambda: collins.solve("x*y"), ValueError, "infinitely"),
        (lambda: collins.agcd([1, float("nan")], [1, 2]), ValueError, "nan"),
        (lambda: collins.expand("(x + y + 1)^300", max_memory=1000), collins.LimitExceeded, "max_memory"),
    ],
)
def test_errors_name_the_cause(action, error, cause):
    with pytest.raises(error, match=cause):
        action()


def test_a_square_root_names_a_field():
    assert str(collins.factor("x^2 - 2", ext="sqrt(2)")) == "(1, [(x - sqrt(2), 1), (x + sqrt(2), 1)])"
    assert len(collins.factor("x^4 + 1", ext=["sqrt(2)", "I"])[1]) == 4


def test_elements_of_a_number_field_are_coefficients_and_algebraic_numbers():
    field = NumberField("a^3 - 2")
    assert collins.roots([field(1), 0, 0, -2]) == [(field("a"), 1)]
    assert collins.minpoly(field("a + 1")) == (x - 1) ** 3 - 2
    assert 2.4 < collins.Algebraic(NumberField("sqrt(2)")("1 + sqrt(2)")) < 2.5


def test_a_variable_in_no_equation_is_named():
    with (
        pytest.warns(collins.InputWarning, match="`y` occurs in no"),
        pytest.raises(ValueError, match="infinitely"),
    ):
        collins.solve("x = 1", vars="x, y")
