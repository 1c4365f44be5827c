"""Turning the accelerator on and off."""

import inspect
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import collins
import pytest
import sympy
from collins._accelerator import resultants
from collins._accelerator.routes import ROUTES
from sympy.abc import x, y
from sympy.polys.euclidtools import dmp_resultant

F, G = [[1], [], [1, 0]], [[1], [-1, 0]]
RESULTANT = [1, 1, 0]


@pytest.fixture
def is_on(monkeypatch):
    """Tells whether a name that was imported beforehand reaches Collins."""
    calls = []

    def spy(*arguments):
        calls.append(arguments)
        return collins.resultant(*arguments)

    def probe():
        calls.clear()
        assert dmp_resultant(F, G, 1, sympy.ZZ) == RESULTANT
        return bool(calls)

    monkeypatch.setattr(resultants, "resultant_of", spy)
    return probe


def test_a_block_restores_even_after_an_error(is_on):
    with pytest.raises(KeyError), collins.accelerate_sympy():
        assert is_on()
        raise KeyError
    assert not is_on()


def test_calls_nest(is_on):
    with collins.accelerate_sympy():
        with collins.accelerate_sympy():
            assert is_on()
        assert is_on()
        with collins.accelerate_sympy(False):
            assert not is_on()
        assert is_on()
    assert not is_on()


def test_calls_are_restored_in_any_order_and_once(is_on):
    first, second = collins.accelerate_sympy(), collins.accelerate_sympy()
    first.restore()
    first.restore()
    assert is_on() and "is on" in repr(second)
    second.restore()
    assert not is_on() and "is off" in repr(second)


def test_only_the_code_of_functions_changes_and_it_comes_back():
    def bindings():
        modules = [module for name, module in sys.modules.items() if name.startswith("sympy.polys")]
        return [dict(vars(module)) for module in modules], [(inspect.signature(f), f.__doc__) for f in ROUTES]

    before, codes = bindings(), [function.__code__ for function in ROUTES]
    with collins.accelerate_sympy():
        assert all(function.__code__ is not code for function, code in zip(ROUTES, codes, strict=True))
        assert bindings() == before
        assert pickle.loads(pickle.dumps(dmp_resultant)) is dmp_resultant
    assert all(function.__code__ is code for function, code in zip(ROUTES, codes, strict=True))


def test_keywords_and_defaults_still_work():
    with collins.accelerate_sympy():
        assert dmp_resultant(g=G, f=F, K=sympy.ZZ, u=1) == RESULTANT
        assert dmp_resultant(F, G, 1, sympy.ZZ, includePRS=True)[1][:2] == [F, G]


@pytest.mark.parametrize("error", [collins.Unsupported, collins.LimitExceeded])
def test_a_refusal_falls_back(monkeypatch, error):
    def refuse(*arguments):
        refusals.append(arguments)
        raise error("no")

    refusals = []
    monkeypatch.setattr(resultants, "resultant_of", refuse)
    with collins.accelerate_sympy():
        assert dmp_resultant(F, G, 1, sympy.ZZ) == RESULTANT
    assert refusals


def test_an_interrupt_does_not_fall_back(monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(resultants, "resultant_of", interrupt)
    with collins.accelerate_sympy(), pytest.raises(KeyboardInterrupt):
        dmp_resultant(F, G, 1, sympy.ZZ)


def test_an_untested_version_is_left_alone(monkeypatch, is_on):
    monkeypatch.setattr(sympy, "__version__", "1.99.0")
    with pytest.warns(RuntimeWarning, match="SymPy 1.99.0 is not accelerated"), collins.accelerate_sympy():
        assert not is_on()


def test_threads_may_switch_while_others_compute(is_on):
    def factor(k):
        with collins.accelerate_sympy(k % 3 > 0):
            return sympy.factor(x**2 - k**2 * y**2)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(factor, range(1, 40))) == [(x - k * y) * (x + k * y) for k in range(1, 40)]
    assert not is_on()


def test_sympy_is_imported_only_by_the_call():
    script = """if True:
        import sys, collins
        assert "sympy" not in sys.modules
        acceleration = collins.accelerate_sympy()
        from sympy.polys.factortools import dmp_zz_factor
        assert "collins" in dmp_zz_factor.__code__.co_filename
        acceleration.restore()
        assert dmp_zz_factor.__code__.co_filename.endswith("factortools.py")
    """
    subprocess.run([sys.executable, "-c", script], check=True)
