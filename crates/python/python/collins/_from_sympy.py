"""SymPy's expressions as our objects, term by term."""

import operator
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from . import _native
from ._errors import InvalidInput
from ._native import Algebraic, RationalFunction, Ring
from ._rings import QQ, ZZ

Monomial = tuple[tuple[str, int], ...]


def _balanced(combine: Callable[[Any, Any], RationalFunction], parts: Sequence[Any]) -> RationalFunction:
    """One part at a time would copy the growing result again and again."""
    half = len(parts) // 2
    return combine(_balanced(combine, parts[:half]), _balanced(combine, parts[half:])) if half else parts[0]


def _refusal(part: Any, wanted: str) -> InvalidInput:
    if part.is_Float:
        return InvalidInput(
            f"`{part}` is a rounded number; SymPy's `Rational` or `nsimplify` gives an exact one"
        )
    return InvalidInput(f"`{str(part)[:60]}` is no {wanted}")


def has_named_unit(ring: Ring) -> bool:
    """Whether the name `I` stands for the imaginary unit in it."""
    return "I^2 + 1" in ring._tower[1]


class Reader:
    """Reads the arguments of one call, and remembers what their names stand for."""

    def __init__(self, modulus: Any, extension: Any, takes_floats: bool) -> None:
        self.symbols: dict[str, Any] = {}
        self._names: dict[Any, str] = {}
        self._takes_floats = takes_floats
        prime = _native.run("expand", [modulus], {}) if isinstance(modulus, str) else modulus
        self._prime = None if prime is None else _native.field(prime, [], [])
        minimal = extension if isinstance(extension, (list, tuple)) else [extension]
        has_unit = any("I" in str(text) for text in minimal) and has_named_unit(
            (self._prime or QQ).extension(*minimal)
        )
        self._unit = "I" if has_unit else "sqrt(-1)"
        if has_unit:
            self.symbols["I"] = sympy.I
        # While an expression is read, square roots are variables, so that one field serves the whole of it.
        self._roots: set[str] = set()
        self._fields: dict[tuple[str, ...], Ring] = {}
        self._known: dict[Any, RationalFunction] = {}
        self._divisors: list[RationalFunction] = []

    def name(self, symbol: Any, wanted: str = "") -> str:
        """Different symbols get different names, though SymPy lets them share one."""
        if symbol not in self._names:
            name = wanted or str(symbol)
            while name in self.symbols or name.startswith("sqrt("):
                name = f"_{name}"
            self._names[symbol], self.symbols[name] = name, symbol
        return self._names[symbol]

    def refuse_two_units(self, entries: Iterable[object]) -> None:
        """In one matrix, a symbol named `I` would become the generator of that name that another entry has."""
        if self.symbols.get("I", sympy.I) is not sympy.I and any(
            isinstance(f, RationalFunction) and has_named_unit(f.ring) for f in entries
        ):
            raise InvalidInput("`I` is a symbol in one entry of the matrix and the imaginary unit in another")

    def function(self, value: Any) -> RationalFunction:
        """An expression, or the difference of the sides of an `Eq`."""
        if isinstance(value, sympy.Equality):
            return self._with_roots(self._read(value.lhs) - self._read(value.rhs))
        # SymPy decides some equations as they are written.
        if value is sympy.true or value is sympy.false:
            return self._with_roots(self._read(sympy.Integer(0 if value else 1)))
        return self._with_roots(self._read(value))

    def equation(self, value: Any) -> object:
        """The same with every pole that it has as it is written, also those that cancel."""
        self._divisors = []
        f = self.function(value)
        if not self._divisors:
            return f
        poles = self._with_roots(_balanced(operator.mul, self._divisors))
        return {"numerator": f.numerator * poles, "denominator": f.denominator * poles}

    def _with_roots(self, f: RationalFunction) -> RationalFunction:
        roots = tuple(name for name in f.ring.variables if name in self._roots)
        if not roots:
            return f
        if roots not in self._fields:
            self._fields[roots] = (self._prime or QQ).extension(*roots)
        return self._fields[roots][[name for name in f.ring.variables if name not in roots]](f)

    def _root(self, name: str) -> str:
        if name != "I":
            self._roots.add(name)
        return name

    def _power(self, factor: Any) -> tuple[str, int] | None:
        """The name and the exponent of a positive power of a variable or of a square root."""
        if factor.is_Symbol or factor in self._names:
            if not factor.is_commutative:
                raise _refusal(factor, "variable that commutes")
            return self.name(factor), 1
        if factor is sympy.I:
            return self._root(self._unit), 1
        if factor.is_Pow and factor.exp.is_Rational and factor.exp.p > 0:
            base, exponent = factor.args
            if exponent.q == 2 and base.is_Integer:
                return self._root(f"sqrt({base.p})"), exponent.p
            if exponent.q == 1 and (inner := self._power(base)):
                return inner[0], inner[1] * exponent.p
        return None

    def _compound(self, factor: Any) -> RationalFunction:
        if factor.is_Add or factor.is_Mul:
            return self._read(factor)
        if not (factor.is_Pow and factor.exp.is_Integer):
            raise _refusal(factor, "rational expression in symbols and square roots of numbers")
        base = self._read(factor.base)
        if factor.exp.p < 0:
            self._divisors.append(base.numerator)
        power: RationalFunction = base**factor.exp.p
        return power

    def _polynomial(self, terms: dict[Monomial, int | Fraction]) -> RationalFunction:
        names = sorted({name for monomial in terms for name, _ in monomial})
        places = {name: place for place, name in enumerate(names)}
        dense: dict[tuple[int, ...], int | Fraction] = defaultdict(int)
        for monomial, c in terms.items():
            exponents = [0] * len(names)
            for name, exponent in monomial:
                exponents[places[name]] += exponent
            dense[tuple(exponents)] += c
        base = self._prime or (ZZ if all(c.denominator == 1 for c in dense.values()) else QQ)
        return base[names].from_terms(dense)

    def _read(self, expression: Any) -> RationalFunction:
        if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
            raise TypeError(f"expected an expression, not {type(expression).__name__}")
        if expression in self._known:
            return self._known[expression]
        terms: dict[Monomial, int | Fraction] = defaultdict(int)
        parts = []
        for term in sympy.Add.make_args(expression):
            c: int | Fraction = 1
            powers, compounds = [], []
            for factor in sympy.Mul.make_args(term):
                if factor.is_Float and self._takes_floats:
                    factor = sympy.Rational(factor)
                if factor.is_Rational:
                    c *= factor.p if factor.q == 1 else Fraction(factor.p, factor.q)
                elif power := self._power(factor):
                    powers.append(power)
                else:
                    compounds.append(self._compound(factor))
            if compounds:
                parts.append(_balanced(operator.mul, [self._polynomial({tuple(powers): c}), *compounds]))
            else:
                terms[tuple(powers)] += c
        f = self._known[expression] = _balanced(operator.add, [self._polynomial(terms), *parts])
        return f


def is_near(root: Any, z: Algebraic, digits: int) -> bool:
    """True if SymPy's `root` is z, and for enough digits false if it is not."""
    (re, _), (im, _) = z.bounds(digits + 2)
    centre = sympy.Rational(re) + sympy.I * sympy.Rational(im)
    return bool(abs(root.evalf(digits + 2) - centre).evalf(digits) <= abs(centre).evalf(digits) / 10**digits)


def only_match(candidates: list[Any], matches: Callable[[Any, int], bool]) -> Any:
    digits = 10
    while len(candidates) > 1:
        candidates = [candidate for candidate in candidates if matches(candidate, digits)]
        digits *= 2
    return candidates[0]


def number(value: Any) -> Algebraic:
    """An expression in fractions, `I`, principal roots and `CRootOf`."""
    if getattr(value, "is_Rational", False):
        return Algebraic(Fraction(value.p, value.q))
    if value is sympy.I:
        return Algebraic("I")
    if isinstance(value, (sympy.Add, sympy.Mul)):
        return reduce(operator.add if value.is_Add else operator.mul, map(number, value.args))
    if isinstance(value, sympy.Pow) and value.exp.is_Rational:
        return number(value.base) ** Fraction(value.exp.p, value.exp.q)
    if isinstance(value, sympy.CRootOf):
        f = QQ["x"].from_terms(value.poly.as_dict(native=True))
        roots = [z for z, _ in _native.run("roots", [f], {"complex": True})]
        root: Algebraic = only_match(roots, lambda z, digits: is_near(value, z, digits))
        return root
    if isinstance(value, sympy.AlgebraicNumber):
        return number(value.as_expr())
    raise _refusal(value, "expression in fractions, I and radicals")
