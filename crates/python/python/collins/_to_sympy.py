"""Our results as SymPy's objects."""

import math
from collections import defaultdict
from fractions import Fraction
from typing import Any

import sympy

from . import _gaussian
from ._errors import InvalidInput
from ._from_domains import DomainReader
from ._from_sympy import has_named_unit, is_near, only_match
from ._matrix import Matrix
from ._native import Algebraic, Polynomial, RationalFunction, Ring
from ._results import Answers, Parametrization, Solution
from ._rings import ZZ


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

    def __init__(self, reader: DomainReader) -> None:
        self._reader = reader

    def _symbol(self, name: str) -> Any:
        return self._reader.symbols[name] if name in self._reader.symbols else sympy.Symbol(name)

    def _atoms(self, ring: Ring) -> list[Any]:
        """What each variable and then each generator stands for."""
        generators, minimal, radicands = ring._tower
        named = [
            sympy.I if name == "I" and has_named_unit(ring) else self._symbol(name)
            for name in generators[: len(minimal)]
        ]
        return [*map(self._symbol, ring.variables), *named, *map(sympy.sqrt, radicands)]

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

    def _over_number_field(self, f: Polynomial, gens: list[Any], generators: list[Any]) -> Any:
        field = self._reader.number_fields.get(f.ring.base)
        if field is None:
            field = sympy.QQ_I if generators == [sympy.I] else sympy.QQ.algebraic_field(*generators)
        if field == sympy.QQ_I and self._reader.is_over_gaussian_integers and _gaussian.is_integral(f):
            field = sympy.ZZ_I
        is_own = field.is_AlgebraicField and generators == [field.ext.as_expr()]
        images = [field.unit] if is_own else [field.from_sympy(generator) for generator in generators]
        terms: dict[tuple[int, ...], Any] = defaultdict(lambda: field.zero)
        for exponents, c in f.terms().items():
            powers = (image**power for image, power in zip(images, exponents[len(gens) :], strict=True))
            terms[exponents[: len(gens)]] += math.prod(powers, start=field.convert(_rational(c)))
        return sympy.Poly.from_dict(dict(terms), *gens, domain=field)

    def _poly(self, f: Polynomial) -> Any:
        """In the generators that came in. Other variables go into the domain, as SymPy puts them."""
        atoms, base, width = self._atoms(f.ring), f.ring.base, len(f.ring.variables)
        gens = [gen for gen in self._reader.poly_gens if gen in atoms[:width]]
        if base.characteristic:
            poly = sympy.Poly.from_dict(f.terms(), *atoms, modulus=base.characteristic)
            if not (gens and self._reader.has_parameters):
                return poly
        elif not gens or not all(atom.is_number for atom in atoms[width:]):
            return sympy.Poly(self.expression(f), *gens, extension=True) if gens else self.expression(f)
        elif atoms[width:]:
            poly = self._over_number_field(f, atoms[:width], atoms[width:])
        else:
            poly = sympy.Poly.from_dict(f.terms(), *atoms, domain=sympy.ZZ if base == ZZ else sympy.QQ)
        others = [gen for gen in poly.gens if gen not in gens]
        if list(poly.gens) != gens + others:
            poly = poly.reorder(*gens, *others)
        return poly.eject(*others) if others else poly

    def result(self, value: Any) -> Any:
        if isinstance(value, Polynomial) and self._reader.poly_gens and value.ring.variables:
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
    return Writer(DomainReader(None, None, "")).expression(value)


class NoExpression(InvalidInput, sympy.SympifyError):  # type: ignore[misc]
    """SymPy's operators catch their own class, and then leave the work to ours."""

    def __str__(self) -> str:
        return str(self.args[0])


def refusal(f: RationalFunction) -> NoExpression:
    """For `sympify`, where the ring has a modulus or a generator with a name."""
    return NoExpression(
        f"a SymPy expression cannot hold an element of {f.ring}; to drop the modulus or the minimal polynomial, "
        "pass its `str`"
    )
