"""The rings of coefficients."""

from functools import lru_cache

from . import _native
from ._native import Ring
from ._options import Input

ZZ = _native.integers()
QQ = _native.field(None, [], [])


@lru_cache(maxsize=64)
def prime_field(modulus: int) -> Ring:
    """For the moduli of other packages' objects, which would else be tested once for each entry of a matrix."""
    return _native.field(modulus, [], [])


def GF(order: int, generator: str = "a") -> Ring:
    """The field with this many elements, a prime or a power of one.

    The generator's minimal polynomial is the first irreducible one in counting order, so for 2**8 that of AES. To
    choose one, use `GF(p).extension`.

    >>> GF(7)(3) ** -1
    5
    >>> (a,) = GF(2**8).generators
    >>> a**255
    1
    """
    return _native.finite_field(order, generator)


def NumberField(*generators: Input) -> Ring:
    """Q with generators, innermost first, each given by its minimal polynomial or as a square root.

    >>> factor(NumberField("a^2 - 2")["x"]("x^2 - 8"))
    (1, [(x - 2*a, 1), (x + 2*a, 1)])
    >>> NumberField("sqrt(2)", "sqrt(3)")("1 / (sqrt(2) + sqrt(3))")
    sqrt(3) - sqrt(2)
    """
    return QQ.extension(*generators)
