"""Fast, exact polynomial GCDs, resultants, factoring, linear algebra and solving.

Each function takes text, our objects, integers, fractions, the polynomials and matrices of SymPy, NumPy and
python-flint, and the keywords of `Options`. SymPy in gives SymPy out.

>>> x, y = ZZ["x", "y"].gens
>>> gcd((x + y) ** 2 * (x - 3), "x^2 - y^2")
x + y
>>> factor("x^4 + 1", mod=3)
(1, [(x^2 + x + 2, 1), (x^2 + 2*x + 2, 1)])
"""

from . import _forks, _pickling
from ._accelerator import accelerate_sympy
from ._algebra import (
    agcd,
    apart,
    cancel,
    cofactors,
    discriminant,
    expand,
    factor,
    gcd,
    mul,
    prs,
    resultant,
    sqfree,
    subresultants,
    xgcd,
)
from ._errors import (
    Error,
    InputWarning,
    InternalError,
    InvalidInput,
    LimitExceeded,
    TimedOut,
    UnprovedWarning,
    Unsupported,
    ZeroDivisor,
)
from ._linear import (
    adjugate,
    charpoly,
    det,
    hermite,
    inverse,
    linsolve,
    matminpoly,
    matmul,
    matpow,
    matrix,
    nullspace,
    rank,
    rref,
    smith,
    trace,
)
from ._matrix import Matrix
from ._native import Algebraic, Polynomial, RationalFunction, Ring, __version__
from ._options import Options
from ._results import Answers, ApproximateGcd, Parametrization, Solution
from ._rings import GF, QQ, ZZ, NumberField
from ._solving import dimension, groebner, intersect, minpoly, parametrize, reduce, roots, solve

# fmt: off
__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "Algebraic",
    "Answers",
    "ApproximateGcd",
    "Error",
    "InputWarning",
    "InternalError",
    "InvalidInput",
    "LimitExceeded",
    "Matrix",
    "NumberField",
    "Options",
    "Parametrization",
    "Polynomial",
    "RationalFunction",
    "Ring",
    "Solution",
    "TimedOut",
    "UnprovedWarning",
    "Unsupported",
    "ZeroDivisor",
    "__version__",
    "accelerate_sympy",
    "adjugate",
    "agcd",
    "apart",
    "cancel",
    "charpoly",
    "cofactors",
    "det",
    "dimension",
    "discriminant",
    "expand",
    "factor",
    "gcd",
    "groebner",
    "hermite",
    "intersect",
    "inverse",
    "linsolve",
    "matminpoly",
    "matmul",
    "matpow",
    "matrix",
    "minpoly",
    "mul",
    "nullspace",
    "parametrize",
    "prs",
    "rank",
    "reduce",
    "resultant",
    "roots",
    "rref",
    "smith",
    "solve",
    "sqfree",
    "subresultants",
    "trace",
    "xgcd",
]
# fmt: on

_pickling.register()
_forks.register()
