"""Every route gives SymPy's own result, down to the types of the elements."""

import os
import subprocess
import sys
from collections import Counter
from functools import partial
from importlib.util import find_spec
from random import Random

import collins
import pytest
import sympy
from collins._accelerator import cutoffs
from collins._accelerator.routes import ROUTES
from sympy import GF, QQ, QQ_I, ZZ, ZZ_I, I, Matrix, Poly, sqrt
from sympy.abc import a, b, x, y
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys.fields import FracElement
from sympy.polys.groebnertools import groebner
from sympy.polys.matrices import DomainMatrix
from sympy.polys.polyclasses import ANP
from sympy.polys.rings import PolyElement, PolyRing

# A longer search: COLLINS_ROUNDS=100 pytest ...
ROUNDS = int(os.environ.get("COLLINS_ROUNDS", "1"))
HAS_FLINT = GROUND_TYPES == "flint"

PRIME_FIELDS = [GF(2), GF(7), GF(7, symmetric=False), GF(2**89 - 1)]
NUMBER_FIELDS = [QQ_I, QQ.algebraic_field(sqrt(2)), QQ.algebraic_field(sympy.cbrt(3) / 2)]
FIELDS = [QQ, *PRIME_FIELDS, *NUMBER_FIELDS]
FRACTION_FIELDS = [ZZ.frac_field(a), QQ.frac_field(a), ZZ.frac_field(a, b, order="grlex")]
POLYNOMIAL_RINGS = [ZZ[a], ZZ.poly_ring(a, b, order="grlex"), QQ[a], GF(5)[a], ZZ_I[a]]
DOMAINS = [ZZ, ZZ_I, *FIELDS, *POLYNOMIAL_RINGS, *FRACTION_FIELDS]


def over(domains):
    return pytest.mark.parametrize("domain", domains, ids=str)


def exactly(value):
    """A form that is equal only for equal values of the same types."""
    if isinstance(value, PolyElement):
        parts = value.ring, exactly(dict(value))
    elif isinstance(value, FracElement):
        parts = exactly((value.numer, value.denom))
    elif isinstance(value, ANP):
        parts = exactly((value.to_list(), value.mod))
    elif isinstance(value, Poly):
        parts = value.gens, value.domain, exactly(value.rep.to_list())
    elif isinstance(value, DomainMatrix):
        parts = value.domain, type(value.rep), exactly(value.to_list()), value.nnz()
    elif isinstance(value, Matrix):
        parts = exactly(value._rep)
    elif isinstance(value, dict):
        parts = {key: exactly(item) for key, item in value.items()}
    elif isinstance(value, (list, tuple)):
        parts = [exactly(item) for item in value]
    else:
        parts = value
    return type(value), parts


def outcome(call):
    try:
        return exactly(call())
    except Exception as error:  # noqa: BLE001
        return type(error), str(error)


class Comparison:
    """Runs calls with the accelerator off and on, and counts the answers of each route."""

    def __init__(self):
        self.answers = Counter()

    def counted(self, name, route):
        def counting(*arguments, **keywords):
            result = route(*arguments, **keywords)
            self.answers[name] += result is not None
            return result

        return counting

    def __call__(self, *calls):
        expected = [outcome(call) for call in calls]
        with collins.accelerate_sympy():
            for call, result in zip(calls, expected, strict=True):
                assert outcome(call) == result, call

    def took(self, *names):
        return all(self.answers[name] for name in names)


@pytest.fixture
def compare_at_cutoffs(monkeypatch):
    comparison = Comparison()
    for function, route in ROUTES.items():
        monkeypatch.setitem(ROUTES, function, comparison.counted(function.__qualname__, route))
    return comparison


@pytest.fixture
def compare(compare_at_cutoffs, monkeypatch):
    for name in filter(str.isupper, dir(cutoffs)):
        monkeypatch.setattr(cutoffs, name, 0)
    return compare_at_cutoffs


def seeds(count):
    return map(Random, range(count * ROUNDS))


def element(random, domain, size=9):
    if domain.is_QQ:
        return QQ(random.randint(-size, size), random.randint(1, 3))
    if domain.is_ZZ_I or domain.is_QQ_I:
        return domain(element(random, domain.dom, size), element(random, domain.dom, size))
    if domain.is_AlgebraicField:
        return domain([element(random, QQ, size), element(random, QQ, size)])
    if domain.is_PolynomialRing:
        return polynomial(random, domain.ring, terms=2, degree=1, size=size)
    if domain.is_FractionField:
        numerator, constant = element(random, domain.get_ring(), size), random.randint(1, 2)
        return domain.field.new(numerator, constant - random.randint(0, 1) * domain.field.ring.gens[-1])
    return domain(random.randint(-size, size))


def polynomial(random, ring, terms=3, degree=2, size=9):
    monomials = (tuple(random.randint(0, degree) for _ in ring.gens) for _ in range(terms))
    return ring.from_dict({monomial: element(random, ring.domain, size) for monomial in monomials})


def polynomials(random, domain, count, most_variables=2):
    """Small enough for SymPy's remainder sequences."""
    ring = PolyRing(["x", "y", "z"][: random.randint(1, most_variables)], domain)
    is_slow = domain.is_Composite or domain.is_AlgebraicField
    degree = 2 if ring.ngens == 1 or not is_slow else 1
    return [polynomial(random, ring, 1 if domain.is_Composite else 2, degree) + ring.x for _ in range(count)]


def as_poly(f):
    return Poly.from_dict(dict(f), *f.ring.symbols, domain=f.ring.domain)


def matrix(random, domain, rows, columns):
    """With many zeros and at times a repeated row, so that pivots come in every order."""
    zeros = random.choice([0, 0.3, 0.5])
    entry = partial(element, random, domain, size=2)
    table = [
        [domain.zero if random.random() < zeros else entry() for _ in range(columns)] for _ in range(rows)
    ]
    if random.random() < 0.3:
        table[random.randrange(rows)] = list(table[0])
    return DomainMatrix(table, (rows, columns), domain)


@over(DOMAINS)
def test_gcds(compare, domain):
    for random in seeds(5):
        f, g, h = polynomials(random, domain, 3)
        f, g = f * h * (element(random, domain) or 1), g * h
        dense = as_poly(f), as_poly(g)
        compare(partial(f.cofactors, g), partial(f.cancel, g), partial(Poly.cofactors, *dense))
    if domain not in POLYNOMIAL_RINGS[2:]:
        assert compare.took("dmp_inner_gcd") or compare.took("dup_inner_gcd")


@pytest.mark.parametrize("order", ["lex", "grevlex"])
def test_the_sign_of_a_gcd_follows_the_heuristic(compare, order):
    signs = Counter()
    for random in seeds(120):
        ring = PolyRing(["x", "y", "z"][: random.randint(1, 3)], ZZ, order)
        sizes = [random.choice([2, 30, 10**4, 10**9, 10**20]) for _ in range(3)]
        f, g, h = (polynomial(random, ring, random.randint(1, 4), size=size) for size in sizes)
        strides = [random.choice([1, 1, 2]) for _ in ring.gens]
        f, g = ((p * h * random.choice([1, 6])).inflate(strides) for p in (f, g))
        compare(partial(f.cofactors, g), partial(ring.dmp_inner_gcd, f, g))
        compare(partial(PolyElement.cofactors, *(p.set_ring(ring.clone(domain=QQ)) for p in (f, g))))
        signs[f.gcd(g).LC < 0] += 1
    assert signs[True] > 5 and compare.took("PolyElement.cofactors", "dmp_inner_gcd", "dup_inner_gcd")


@over([ZZ, QQ])
def test_a_gcd_is_normalized_in_the_order_of_deflated_exponents(compare, domain):
    _, u, v = sympy.ring("u v", domain, "grevlex")
    h = 2 * u**3 - 3 * v**2
    compare(partial((h * (u**3 + 1)).cofactors, h * (v + 1)))
    assert compare.took("PolyElement.cofactors")


@over(DOMAINS)
def test_resultants_and_discriminants(compare, domain):
    for random in seeds(6):
        f, g = polynomials(random, domain, 2)
        g = g * f.ring.gens[0] + 1
        compare(partial(f.resultant, g), partial(g.resultant, f), g.discriminant, as_poly(f).discriminant)
    assert compare.took("dmp_resultant")
    assert compare.took("dmp_discriminant") or domain.is_FractionField


@over([ZZ, ZZ_I, *FIELDS, ZZ[a], QQ[a], ZZ.frac_field(a)])
def test_factors(compare, domain):
    for random in seeds(3):
        f, g = polynomials(random, domain, 2, most_variables=3 if domain in (ZZ, QQ) else 2)
        product = f * g * g
        compare(product.factor_list, product.sqf_list, product.sqf_part, as_poly(product).sqf_list)
    ring = PolyRing("x", domain)
    compare(((ring.x**4 - 4) * (ring.x + 1) ** 2).factor_list)
    routes = ["dup_zz_factor", "dmp_zz_factor", "dup_ext_factor", "dup_gf_factor", "dup_qq_i_factor"]
    assert any(map(compare.took, routes))


def test_square_free_factors_come_in_the_order_of_their_pth_roots(compare):
    t = PolyRing("t", GF(3)).t
    compare((2 * t**9 * (t + 1) ** 3 * (t + 2) ** 4 * (t**2 + 1) ** 6).sqf_list)
    assert compare.took("dup_sqf_list")


@over([ZZ, *FIELDS])
def test_groebner_bases(compare, domain):
    for random in seeds(4):
        ring = PolyRing("x y", domain, random.choice(["lex", "grevlex"]))
        system = [polynomial(random, ring) + ring.x**2 * ring.y for _ in range(random.randint(2, 3))]
        compare(*(partial(groebner, system, ring, method) for method in ("buchberger", "f5b")))
    assert compare.took("_buchberger", "_f5b")


@over(DOMAINS)
def test_square_matrices(compare, domain):
    for random in seeds(4):
        order = random.randint(1, 3 if domain.is_Composite else 5)
        dense = matrix(random, domain, order, order)
        for m in (dense, dense.to_sparse()):
            compare(m.det, m.charpoly, m.charpoly_berk, m.inv, m.inv_den)
    if not (HAS_FLINT and (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField)):
        assert compare.took("DDM.det", "DDM.charpoly", "SDM.charpoly", "DomainMatrix.charpoly_base")
        assert compare.took("DDM.inv") == domain.is_Field


@over(DOMAINS)
def test_echelon_forms(compare, domain):
    for random in seeds(4 if domain.is_Composite else 12):
        most = 3 if domain.is_Composite else 6
        m = matrix(random, domain, random.randint(2, most), random.randint(1, most))
        compare(m.rref, m.to_sparse().rref, m.rref_den, m.nullspace)
        compare(partial(m.rref_den, method="FF"), partial(m.rref, method="GJ_dense"))
    assert compare.took("sdm_rref_den")
    # FLINT's residues modulo a wide prime do not tell their modulus, and these routes get no domain.
    is_opaque = HAS_FLINT and domain.is_FiniteField and domain.mod > 2**64
    assert compare.took("sdm_irref", "ddm_irref") or is_opaque or domain in (GF(5)[a], ZZ_I[a])


@over([ZZ, QQ, ZZ_I, ZZ[a], QQ[a], ZZ.frac_field(a)])
def test_matrices_of_expressions(compare, domain):
    for random in seeds(4):
        m = matrix(random, domain, *[3 if domain.is_Composite else 4] * 2).to_Matrix()
        compare(m.inv, m.charpoly, partial(sympy.linsolve, m))
        if domain in (ZZ, QQ):
            compare(m.det, m.rank, m.rref, m.nullspace)
    assert compare.took("_inv_DM")
    assert compare.took("_det_bareiss", "_rank", "_rref_dm") or domain not in (ZZ, QQ)


def test_what_collins_lacks_or_refuses_stays_with_sympy(compare):
    ring, u, v = sympy.ring("u v", ZZ)
    laurent = ring({(-1, 0): ZZ(1), (1, 1): ZZ(1)})
    compare(
        lambda: sympy.factor(x**2 - 2.25 * y**2),
        lambda: sympy.factor(x**2 - y**2, modulus=5),
        lambda: sympy.resultant(x**2 + 1, x**3 + x + 3, modulus=6),
        lambda: sympy.gcd(x**2 - 2, x - sqrt(2), domain="EX"),
        lambda: sympy.groebner([x * y - 1, x**2 - y], order="grlex"),
        lambda: sympy.sqf_list(x * (x + y) ** 3, all=True),
        lambda: sympy.resultant(x**3 + y, x**2 - y, includePRS=True),
        lambda: (u ** (2**70) - 1).cofactors(u ** (2**71) - 1),
        lambda: laurent.cofactors(u + v),
        Matrix([[1, 2, 3], [4, 5, 6], [7, 8, 9]]).inv,
        Matrix([[1.5, 2, 3], [4, 5, 6], [7, 8, 10]]).inv,
    )


def test_everyday_calls_at_the_real_cutoffs(compare_at_cutoffs):
    random = Random(0)
    f, g = ((x + y + 1) ** 3 - k * x for k in (2, 3))
    numbers = Matrix(16, 16, lambda *_: random.randint(-9, 9))
    compare_at_cutoffs(
        lambda: sympy.cancel((f * g).expand() / (f * (x - y)).expand()),
        lambda: sympy.factor((f * g / 6).expand()),
        lambda: sympy.factor(x**4 + y**4, extension=I),
        lambda: sympy.sqf((f * g**2).expand()),
        lambda: sympy.discriminant(f, y),
        lambda: sympy.resultant(f, g + y, x),
        lambda: sympy.apart((x + a) / (x**3 - x), x),
        lambda: sympy.solve([x**2 + y**2 + x - 6, x * y + y - 4 * x], x, y, check=False),
        numbers.det,
        numbers.inv,
        numbers[:, 1:].rref,
    )
    routes = ["PolyElement.cofactors", "dmp_zz_factor", "dmp_ext_factor", "dmp_sqf_list", "dmp_discriminant"]
    assert compare_at_cutoffs.took(*routes, "dmp_resultant", "_det_bareiss", "_inv_DM", "_rref_dm")


def test_small_and_sparse_matrices_stay_with_sympy(compare_at_cutoffs):
    banded = Matrix(60, 60, lambda i, j: i + 1 if abs(i - j) < 2 else 0)
    compare_at_cutoffs(Matrix([[1, 2], [3, 4]]).inv, banded.rref)
    assert not +compare_at_cutoffs.answers


@pytest.mark.skipif("SYMPY_GROUND_TYPES" in os.environ, reason="the ground types are chosen")
@pytest.mark.parametrize(("types", "module"), [("python", "sympy"), ("gmpy", "gmpy2"), ("flint", "flint")])
def test_other_ground_types(types, module):
    if types == GROUND_TYPES or not find_spec(module):
        pytest.skip(f"{types} is in use already, or is not installed")
    command = [sys.executable, "-m", "pytest", "-qx", "-p", "no:cacheprovider", __file__]
    run = subprocess.run(
        command, env={**os.environ, "SYMPY_GROUND_TYPES": types}, capture_output=True, text=True, check=False
    )
    assert run.returncode == 0, run.stdout
