"""Runs SymPy's polynomial and matrix algorithms on Collins.

`routes` lists the functions of SymPy that are diverted, and imports SymPy. This module does not.
"""

import os
import threading
import warnings
from importlib import import_module
from typing import TYPE_CHECKING

from .diversion import Diversion

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["accelerate_sympy"]

# The routes reproduce normal forms that SymPy does not document, so each version needs its own test run.
TESTED_VERSIONS = ("1.14.0",)

_lock = threading.RLock()
if hasattr(os, "register_at_fork"):
    # A child must not find the lock held, or half of the diversions made.
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release)
_diversions: list[Diversion] = []
# The requests that are in force, oldest first. The newest decides.
_requests: list["Acceleration"] = []


class Acceleration:
    """One call of `accelerate_sympy`, which `restore` or the end of a `with` block takes back."""

    def __init__(self, enable: bool) -> None:
        self._enable = enable

    def restore(self) -> None:
        """Takes back this call alone. Doing so again has no effect."""
        with _lock:
            if self in _requests:
                _requests.remove(self)
                _follow_requests()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *exception: object) -> None:
        self.restore()

    def __repr__(self) -> str:
        return f"<SymPy's acceleration is {'on' if _diversions else 'off'}>"


def accelerate_sympy(enable: bool = True) -> Acceleration:
    """Makes SymPy's GCDs, factoring, resultants, Gröbner bases and exact matrices run on Collins.

    The results stay SymPy's own. The change holds for the whole process, whenever SymPy's names were
    imported, until the `with` block ends or `restore` is called on the returned object. Calls nest, and
    `accelerate_sympy(False)` turns it off. An untested version of SymPy gets a warning and is left as it is.

    >>> import collins, sympy
    >>> x, y = sympy.symbols("x y")
    >>> with collins.accelerate_sympy():
    ...     sympy.factor(x**4 - y**4)
    (x - y)*(x + y)*(x**2 + y**2)
    """
    request = Acceleration(enable)
    if enable and (version := import_module("sympy").__version__) not in TESTED_VERSIONS:
        tested = ", ".join(TESTED_VERSIONS)
        message = f"SymPy {version} is not accelerated: Collins is tested with SymPy {tested} only"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
        return request
    with _lock:
        _requests.append(request)
        _follow_requests()
    return request


def _follow_requests() -> None:
    if not (_requests and _requests[-1]._enable):
        while _diversions:
            _diversions.pop().undo()
    elif not _diversions:
        from .routes import ROUTES

        _diversions.extend(Diversion(function, route) for function, route in ROUTES.items())
