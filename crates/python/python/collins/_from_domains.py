"""SymPy's objects that state a domain, as ours. The domain is followed or refused, and never dropped."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement

from . import _native
from ._accelerator.coefficients import coefficients_of
from ._accelerator.diversion import Declined
from ._errors import InvalidInput
from ._from_sympy import Reader
from ._native import RationalFunction, Ring
from ._rings import QQ, ZZ, NumberField

Terms = Mapping[tuple[int, ...], Any]
Import = Callable[[Terms], RationalFunction]

# We have no parameters, so those of a domain such as ZZ[a] become variables. That gives the same answer except in
# these operations, which would solve for them or divide by them.
_NO_PARAMETERS = (
    *("apart", "dimension", "groebner", "intersect", "parametrize", "reduce", "roots", "solve", "xgcd"),
    *("hermite", "smith"),
)


def _with_parameters(domain: Any) -> InvalidInput:
    return InvalidInput(
        f"the domain {domain} has parameters, which Collins does not have; "
        "to treat them as variables, make them generators or pass `as_expr()`"
    )


class DomainReader(Reader):
    """Also reads `Poly`, `DomainMatrix` and the elements of domains."""

    def __init__(self, modulus: Any, extension: Any, operation: str) -> None:
        super().__init__(modulus, extension, takes_floats=operation == "agcd")
        self.poly_gens: dict[Any, None] = {}
        # SymPy's number fields, under ours that stand for them.
        self.number_fields: dict[Ring, Any] = {}
        # The domains of numbers that the arguments state.
        self.grounds: set[Any] = set()
        self.has_parameters = False
        self._operation = operation
        self._imports: dict[Any, Import] = {}

    @property
    def is_over_gaussian_integers(self) -> bool:
        return sympy.ZZ_I in self.grounds and self.grounds <= {sympy.ZZ, sympy.ZZ_I}

    def function(self, value: Any) -> RationalFunction:
        if not isinstance(value, sympy.Poly):
            return super().function(value)
        self.poly_gens.update(dict.fromkeys(value.gens))
        return self._polynomial_over(value.domain, value.gens, value.as_dict(native=True))

    def element(self, value: Any) -> RationalFunction:
        if isinstance(value, PolyElement):
            return self._polynomial_over(value.ring.domain, value.ring.symbols, value)
        if isinstance(value, FracElement):
            return self.element(value.numer) / self.element(value.denom)
        if not hasattr(value, "x") and not hasattr(value, "val"):
            raise TypeError(
                f"an {type(value).__name__} does not know its domain; pass `domain.to_sympy` of it"
            )
        domain = sympy.GF(int(value.mod)) if hasattr(value, "val") else value.parent()
        return self._polynomial_over(domain, (), {(): value})

    def rows(self, matrix: Any) -> list[list[Any]]:
        domain, rows = matrix.domain, matrix.to_list()
        if domain.is_FractionField and self._operation in _NO_PARAMETERS:
            raise _with_parameters(domain)
        if domain.is_Composite:
            return [[self.element(entry) for entry in row] for row in rows]
        if domain.is_EX or domain.is_EXRAW:
            return [[self.function(domain.to_sympy(entry)) for entry in row] for row in rows]
        read = self._import(domain, ())
        return [[read({(): entry}) for entry in row] for row in rows]

    def _polynomial_over(self, domain: Any, gens: tuple[Any, ...], terms: Terms) -> RationalFunction:
        if domain.is_Composite and self._operation in _NO_PARAMETERS:
            raise _with_parameters(domain)
        if (domain, gens) not in self._imports:
            self._imports[domain, gens] = self._import(domain, gens)
        return self._imports[domain, gens](terms)

    def _import(self, domain: Any, gens: tuple[Any, ...]) -> Import:
        """The function that makes a polynomial of ours from terms in `gens` over `domain`."""
        names, ground = [self.name(gen) for gen in gens], domain
        while ground.is_PolynomialRing:
            names, ground = names + [self.name(symbol) for symbol in ground.symbols], ground.domain
            self.has_parameters = True
        self.grounds.add(ground)
        if ground.is_FiniteField and not ground.is_Field:
            raise InvalidInput(f"the modulus of {ground} is no prime")
        try:
            coefficients = coefficients_of(domain)
        except Declined:
            return lambda terms: self._from_expressions(domain, names, terms)
        if not coefficients.ground.generators:
            ring = coefficients.ground[names]
            return lambda terms: ring.from_terms(coefficients.spread(terms))
        # The last exponent of a spread term belongs to the generator of the number field.
        generator, slot = self._generator(ground), self.name(sympy.Dummy())
        wide = QQ[[*names, slot]]
        return lambda terms: wide.from_terms(coefficients.spread(terms))(**{slot: generator})

    def _from_expressions(self, domain: Any, names: Sequence[str], terms: Terms) -> RationalFunction:
        """For EX, which states no field, and for floats."""
        coefficients = {monomial: domain.to_sympy(c) for monomial, c in terms.items()}
        if domain.is_Composite or any(c.free_symbols for c in coefficients.values()):
            raise _with_parameters(domain)
        gens = [self.symbols[name] for name in names]
        f = super().function(sympy.polys.polyutils.expr_from_dict(coefficients, *gens))
        base = QQ if f.ring.base == ZZ else f.ring.base
        return base[[*names, *(name for name in f.ring.variables if name not in names)]](f)

    def _generator(self, field: Any) -> RationalFunction:
        """SymPy's generator of a number field, in square roots if the field has no other kind."""
        if not field.is_AlgebraicField:
            unit = super().function(sympy.I)
            self.number_fields.setdefault(unit.ring.base, sympy.QQ_I)
            return unit
        minimal = [Fraction(int(c.numerator), int(c.denominator)) for c in field.mod.to_list()]
        generator = self._in_square_roots(field.ext.as_expr(), minimal) or self._named(field, minimal)
        self.number_fields[generator.ring.base] = field
        return generator

    def _in_square_roots(self, number: Any, minimal: list[Fraction]) -> RationalFunction | None:
        try:
            generator = super().function(number)
        except InvalidInput:
            return None
        if generator.ring.variables or generator.ring.characteristic:
            return None
        if 2 ** len(generator.ring.generators) == len(minimal) - 1:
            return generator
        if len(minimal) > 3:
            return None
        # SymPy writes the square root of -3 as a product of two, and the field has neither of those.
        a, b, c = minimal
        root = _native.run("expand", [f"sqrt({b * b - 4 * a * c})"], {})
        found: RationalFunction = (root - b) / (2 * a)
        return found if found == generator else (-root - b) / (2 * a)

    def _named(self, field: Any, minimal: list[Fraction]) -> RationalFunction:
        for ring, other in self.number_fields.items():
            if other == field:
                return ring.generators[0]
            if ring._tower[1]:
                raise InvalidInput(f"the domains {other} and {field} differ; `unify` brings both into one")
        name = self.name(sympy.Dummy("theta"), wanted="theta")
        self.symbols[name] = field.ext.as_expr()
        terms = {(power,): c for power, c in enumerate(reversed(minimal))}
        return NumberField(QQ[[name]].from_terms(terms)).generators[0]
