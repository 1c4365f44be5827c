"""Our results as SymPy's objects."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from ._from_sympy import Reader, is_near, only_match
from ._matrix import Matrix
from ._native import Algebraic, Polynomial, RationalFunction, Ring
from ._results import Answers, Parametrization, Solution
from ._rings import QQ, ZZ


def _rational(number: int | Fraction) -> Any:
    return sympy.Rational(number.numerator, number.denominator)


def _root(z: Algebraic) -> Any:
    terms = z.minimal_polynomial().terms()
    f = sympy.Poly.from_dict(terms, sympy.Symbol("x"))
    reals = [conjugate for conjugate in z.conjugates() if conjugate.is_real]
    if z.is_real:
        return sympy.rootof(f, reals.index(z))
    # SymPy puts the real roots first as we do, but orders the others in its own way.
    others = [sympy.rootof(f, index) for index in range(len(reals), f.degree())]
    return only_match(others, lambda root, digits: is_near(root, z, digits))


class Writer:
    """Gives back the symbols that a reader met, and a `Poly` for a polynomial if it met one."""

    def __init__(self, reader: Reader | None) -> None:
        self._symbols: Mapping[str, Any] = reader.symbols if reader else {}
        self._poly_gens = list(reader.poly_gens) if reader else []

    def _symbol(self, name: str) -> Any:
        return self._symbols[name] if name in self._symbols else sympy.Symbol(name)

    def _atoms(self, ring: Ring) -> list[Any]:
        generators, minimal, radicands = ring._tower
        named = [*ring.variables, *generators[: len(minimal)]]
        return [*map(self._symbol, named), *map(sympy.sqrt, radicands)]

    def expression(self, value: RationalFunction | Algebraic | int | Fraction) -> Any:
        if isinstance(value, Algebraic):
            return _root(value)
        if not isinstance(value, RationalFunction):
            return _rational(value)
        if not isinstance(value, Polynomial):
            return self.expression(value.numerator) / self.expression(value.denominator)
        atoms, terms = self._atoms(value.ring), []
        for exponents, c in value.terms().items():
            powers = (atom**exponent for atom, exponent in zip(atoms, exponents, strict=True) if exponent)
            terms.append(sympy.Mul(_rational(c), *powers))
        return sympy.Add(*terms)

    def _poly(self, f: Polynomial) -> Any:
        atoms, base = self._atoms(f.ring), f.ring.base
        if base.characteristic:
            return sympy.Poly.from_dict(f.terms(), *atoms, modulus=base.characteristic)
        if atoms == self._poly_gens and base in (ZZ, QQ):
            return sympy.Poly.from_dict(f.terms(), *atoms, domain=sympy.ZZ if base == ZZ else sympy.QQ)
        return sympy.Poly(self.expression(f), *self._poly_gens, extension=True)

    def result(self, value: Any) -> Any:
        if isinstance(value, Polynomial) and self._poly_gens and value.ring.variables:
            return self._poly(value)
        if isinstance(value, Matrix):
            return sympy.Matrix([[self.expression(entry) for entry in row] for row in value.tolist()])
        if isinstance(value, (Solution, dict)):
            return {self._symbol(name): self.expression(part) for name, part in value.items()}
        if isinstance(value, Answers):
            return Answers(map(self.result, value), value.proved)
        if isinstance(value, Parametrization):
            names = {"parameter": self._symbol(value.parameter), "numerators": self.result(value.numerators)}
            parts = {
                part: self.expression(getattr(value, part)) for part in ("form", "polynomial", "denominator")
            }
            return value._replace(**names, **parts)
        if isinstance(value, list):
            # A tuple in a list ends with a multiplicity.
            return [(*self.result(v[:-1]), v[-1]) if isinstance(v, tuple) else self.result(v) for v in value]
        if isinstance(value, tuple):
            return tuple(map(self.result, value))
        return self.expression(value)


def expression(value: RationalFunction | Algebraic) -> Any:
    """For `sympify`."""
    return Writer(None).expression(value)
