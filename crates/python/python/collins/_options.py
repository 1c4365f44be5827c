"""The keywords that every operation takes, and the types of arguments."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypedDict

from ._native import Polynomial, RationalFunction

# `Any` stands for SymPy's and NumPy's types, which are optional. In a result it stands for SymPy's, and for numbers.
Input: TypeAlias = RationalFunction | str | Any
Rows: TypeAlias = Sequence[Sequence[Input]] | str | Any
Variable: TypeAlias = str | Polynomial | Any
# A `dask.distributed.Client`, whose workers share a long computation. Dask is optional too.
Client: TypeAlias = Any


class Options(TypedDict, total=False):
    """The keywords of every operation. `None` stands for the default."""

    mod: int | str | None
    """A prime: the coefficients lie in GF(mod)."""
    ext: Input | Sequence[Input] | None
    """A generator of the coefficients, as its minimal polynomial or a square root, or a list of them, innermost first."""
    vars: str | Sequence[Variable] | None
    """The only variables allowed, in their order."""
    algorithm: str | None
    """Forces a method, such as "subresultant"."""
    timeout: float | None
    """Seconds, after which `TimedOut` is raised."""
    threads: int | None
    """The default is one for each core."""
    progress: Callable[[float], object] | None
    """Called on the caller's thread with the part of the current stage that is done, and with 1.0 at the end."""
    max_memory: int | None
    """A step that is estimated to need more bytes is refused. The default is half of what the process may use."""
    max_exponent: int | None
    """A higher power of a variable is refused. The default is 2**31 - 1."""
    max_nesting: int | None
    """Deeper brackets in text are refused. The default is 10,000."""
