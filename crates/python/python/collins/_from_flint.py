"""python-flint's residues, polynomials and matrices as ours, with their moduli."""

from typing import Any

from ._containers import is_a
from ._native import Polynomial, Ring
from ._rings import QQ, ZZ, prime_field

# FLINT prints this name for the variable of every polynomial in one.
_VARIABLE = "x"


def _over_extension(f: Any) -> Polynomial:
    context = f.context().base_field()
    field = prime_field(int(context.prime()))
    if context.degree() > 1:
        minimal = {(power,): int(c) for power, c in enumerate(context.modulus().coeffs())}
        field = field.extension(field[[str(context.gen())]].from_terms(minimal))
    width = 1 + len(field.generators)
    terms = {
        (i, j)[:width]: int(c) for i, part in enumerate(f.coeffs()) for j, c in enumerate(part.to_list())
    }
    return field[_VARIABLE].from_terms(terms)


def _with_terms(base: Ring, names: Any, terms: Any) -> Polynomial:
    return base[names].from_terms({key: int(c) for key, c in terms} if base.characteristic else dict(terms))


def polynomial(value: Any) -> Polynomial | None:
    """For a residue or a polynomial, and `None` for other types."""
    if is_a(value, "flint", "nmod", "fmpz_mod"):
        # An `fmpz_mod` has no method that gives its modulus.
        return _with_terms(prime_field(int(value * 0 - 1) + 1), (), [((), value)])
    if is_a(value, "flint", "fq_default_poly"):
        return _over_extension(value)
    for prefix, base in (("fmpz", ZZ), ("fmpq", QQ), ("nmod", None), ("fmpz_mod", None)):
        if is_a(value, "flint", f"{prefix}_poly"):
            terms = (((power,), c) for power, c in enumerate(value.coeffs()))
            return _with_terms(base or prime_field(int(value.modulus())), _VARIABLE, terms)
        if is_a(value, "flint", f"{prefix}_mpoly"):
            context = value.context()
            return _with_terms(base or prime_field(int(context.modulus())), context.names(), value.terms())
    return None


def rows(value: Any) -> list[list[Any]] | None:
    """For a matrix, and `None` for other types."""
    return (
        value.tolist() if is_a(value, "flint", "fmpz_mat", "fmpq_mat", "nmod_mat", "fmpz_mod_mat") else None
    )
