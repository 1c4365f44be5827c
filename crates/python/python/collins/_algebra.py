"""Operations on polynomials and rational functions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._dispatch import call, listed
from ._foreign import Converter
from ._native import Polynomial, RationalFunction
from ._options import Client, Input, Options, Variable
from ._results import ApproximateGcd

if TYPE_CHECKING:
    from typing_extensions import Unpack


def gcd(*polynomials: Input, **options: Unpack[Options]) -> Polynomial | Any:
    """The greatest common divisor of two or more polynomials.

    Over Z it has the content and a positive leading coefficient. Over a field it is monic.

    >>> gcd("x^2 - y^2", "x^2 + 2*x*y + y^2")
    x + y
    """
    return call("gcd", listed(polynomials), options)


def cofactors(
    f: Input, g: Input, **options: Unpack[Options]
) -> tuple[Polynomial, Polynomial, Polynomial] | Any:
    """The GCD of two polynomials, and each of them divided by it.

    >>> cofactors("x^2 - 1", "2*x + 2")
    (x + 1, x - 1, 2)
    """
    return call("cofactors", (f, g), options, shape=tuple)


def xgcd(f: Input, g: Input, **options: Unpack[Options]) -> tuple[Polynomial, Polynomial, Polynomial] | Any:
    """(d, s, t), where d = s*f + t*g is the monic GCD of two polynomials in one variable.

    >>> xgcd("x^2 + 1", "x + 1")
    (1, 1/2, -1/2*x + 1/2)
    """
    return call("xgcd", (f, g), options)


def resultant(
    f: Input,
    g: Input,
    var: Variable | None = None,
    *,
    zmod: int | None = None,
    client: Client = None,
    **options: Unpack[Options],
) -> Polynomial | Any:
    """The determinant of the Sylvester matrix, with the rows of f first. `zmod` is any modulus, prime or not.

    >>> resultant("x^2 + y^2 - 1", "x - y", "y")
    2*x^2 - 1
    """
    return call("resultant", (f, g), options | {"var": var, "zmod": zmod}, client=client)


def discriminant(
    f: Input, var: Variable | None = None, *, client: Client = None, **options: Unpack[Options]
) -> Polynomial | Any:
    """The discriminant of a polynomial of positive degree.

    >>> discriminant("a*x^2 + b*x + c", "x")
    -4*a*c + b^2
    """
    return call("discriminant", (f,), options | {"var": var}, client=client)


def subresultants(
    f: Input, g: Input, var: Variable | None = None, **options: Unpack[Options]
) -> list[Polynomial] | Any:
    """S_0, S_1, ... below the lower degree, zeros included.

    >>> subresultants("x^3 + p*x + q", "3*x^2 + p", "x")
    [4*p^3 + 27*q^2, 6*p*x + 9*q]
    """
    return call("subresultants", (f, g), options | {"var": var})


def prs(
    f: Input, g: Input, var: Variable | None = None, **options: Unpack[Options]
) -> list[Polynomial] | Any:
    """A remainder sequence. `algorithm` is euclidean, primitive, alpak, reduced or, by default, subresultant.

    >>> prs("x^3 + 1", "2*x^2 - 4", algorithm="primitive")
    [x^3 + 1, 2*x^2 - 4, 2*x + 1, 1]
    """
    return call("prs", (f, g), options | {"var": var})


def expand(f: Input, **options: Unpack[Options]) -> Polynomial | Any:
    """A polynomial, expanded.

    >>> expand("(x - y)^3", mod=3)
    x^3 + 2*y^3
    """
    return call("expand", (f,), options)


def mul(*polynomials: Input, **options: Unpack[Options]) -> Polynomial | Any:
    """The product of polynomials. Unlike `*`, it takes options.

    >>> mul("x + 1", "x - 1", timeout=1)
    x^2 - 1
    """
    return call("mul", listed(polynomials), options)


def factor(f: Input, **options: Unpack[Options]) -> tuple[Any, list[tuple[Polynomial | Any, int]]]:
    """A constant, and the irreducible factors with their multiplicities.

    Over Z and Q they are primitive with positive leading coefficients. Over other fields they are monic.

    >>> factor("2*x^3 + 2*x^2*y - 2*x*y^2 - 2*y^3")
    (2, [(x - y, 1), (x + y, 2)])
    >>> factor("x^2 + 1", ext="I^2 + 1")
    (1, [(x - I, 1), (x + I, 1)])
    """
    return call("factor", (f,), options)


def sqfree(f: Input, **options: Unpack[Options]) -> tuple[Any, list[tuple[Polynomial | Any, int]]]:
    """A constant, and one square-free factor for each multiplicity, ascending.

    >>> sqfree("2*x^3 + 4*x^2 + 2*x")
    (2, [(x, 1), (x + 1, 2)])
    """
    return call("sqfree", (f,), options)


def cancel(f: Input, **options: Unpack[Options]) -> RationalFunction | Any:
    """A rational expression in lowest terms.

    >>> cancel("1/(x - 1) - 2/(x^2 - 1)")
    (1)/(x + 1)
    """
    return call("cancel", (f,), options)


def apart(
    f: Input, var: Variable | None = None, **options: Unpack[Options]
) -> tuple[Any, list[tuple[Any, Polynomial | Any, int]]]:
    """The polynomial part, and (numerator, irreducible factor, power) for each partial fraction.

    >>> apart("x^3 / (x^2 - 1)")
    (x, [(1/2, x - 1, 1), (1/2, x + 1, 1)])
    """
    return call("apart", (f,), options | {"var": var})


def agcd(
    *polynomials: Input, tol: float | None = None, degree: int | None = None, **options: Unpack[Options]
) -> ApproximateGcd:
    """The approximate GCD of polynomials in one variable, or of their coefficients, highest power first.

    Only this operation takes floats. `tol` is their relative error, 1e-10 by default, and `degree` may stand in its place.

    >>> found = agcd([1, -2.333333, 0.666667], [1, 0.666667, -0.333333], tol=1e-5)
    >>> found.degree, round(found.gcd[1], 4)
    (1, -0.3333)
    """
    keywords = options | {"tol": tol, "degree": degree}
    return call("agcd", polynomials, keywords, Converter.coefficients, ApproximateGcd._make)
