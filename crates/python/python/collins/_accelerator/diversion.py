"""Puts a route in front of a Python function.

SymPy's modules, and its users, import functions by name. Replacing the code inside the function object
reaches every such name, whether it was bound before or after, and leaves none behind when it is undone.
"""

from collections.abc import Callable
from functools import cache
from types import CodeType, FunctionType
from typing import Any

from .._errors import Error

# A route takes its function's arguments, and gives its result or None to decline. It changes no argument
# unless it answers.
Route = Callable[..., Any]


class Declined(Exception):
    """Raised below a route for input that it cannot convert."""


# SymPy does not check that elements belong to their domain, and puts up with some that do not.
_REFUSALS = (Declined, Error, AttributeError, TypeError)

_TEMPLATE = """
def {name}({signature}):
    route, refusals, original = "targets"
    try:
        result = route({arguments})
    except refusals:
        result = None
    return original({arguments}) if result is None else result
"""


class Diversion:
    """From its creation until `undo`, calls of the function try the route first."""

    def __init__(self, function: FunctionType, route: Route) -> None:
        self._function, self._code = function, function.__code__
        original = FunctionType(self._code, function.__globals__)
        front = _front(self._code)
        # The new code runs in SymPy's globals, so what it needs from here travels as a constant.
        targets = (route, _REFUSALS, original)
        constants = tuple(targets if constant == "targets" else constant for constant in front.co_consts)
        function.__code__ = front.replace(co_consts=constants)

    def undo(self) -> None:
        self._function.__code__ = self._code


@cache
def _front(code: CodeType) -> CodeType:
    """The template with the parameters of `code`, so that the function's defaults still apply."""
    positional = code.co_varnames[: code.co_argcount]
    keywords = code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount]
    source = _TEMPLATE.format(
        name=code.co_name,
        signature=", ".join([*positional, "*", *keywords] if keywords else positional),
        arguments=", ".join([*positional, *(f"{name}={name}" for name in keywords)]),
    )
    module = compile(source, "<collins.accelerate_sympy>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))
