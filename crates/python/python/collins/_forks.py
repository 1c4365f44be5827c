"""Keeps the child of a fork from waiting for a thread that it does not have.

Our own caches never wait. Python's imports and the globals of the libraries under us do: the thread that uses one
first holds a lock while it is built. So before a fork beside other threads, we use each of them once.
"""

import os
import sys
import threading
from contextlib import suppress
from fractions import Fraction
from functools import cache
from importlib import import_module

from . import _native
from ._rings import QQ

# From this degree on, `agcd` multiplies blocks of matrices, which asks for the features of the processor.
_DEGREE = 40


@cache
def _use_native_globals() -> None:
    _native.before_fork()
    ring = QQ["x"]
    f = ring.from_terms({(power,): Fraction(power**power, 2**64) for power in range(_DEGREE)})
    f.terms(), (-f).terms(), f.degree(ring.gens[0]), complex(_native.Algebraic(-(2**64))) == f
    pair = [[(power + shift) ** 3 % 11 + 1 for power in range(_DEGREE)] for shift in (0, 1)]
    _native.run("agcd", pair, {"threads": 1})
    with suppress(TypeError):
        ring.from_terms({(0,): None})
    with suppress(TypeError):
        f.coefficient(None)  # type: ignore[arg-type]


def _before() -> None:
    if threading.active_count() > 1:
        _use_native_globals()
        if "sympy" in sys.modules:
            import_module("._to_sympy", __package__)


def register() -> None:
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(before=_before, after_in_child=_native.after_fork)
