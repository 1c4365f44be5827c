//! Each operation as Collins and the peers spell it, and how their answers are checked.

use std::path::Path;

use anyhow::Result;

use super::batch;
use super::check::Check::{self, Exact, Points, UpToUnits};
use super::library::{self, Budget, Timer};
use super::peers::Call;
use super::peers::Peer::{Flint, Mpsolve, Msolve, Pari, Singular, Sympy};
use super::problem::{Problem, Solved};

/// Operations without a row, each with the one whose computation it is.
pub const STAND_INS: [(&str, &str); 3] =
    [("expand", "mul"), ("cancel", "cofactors"), ("dimension", "groebner")];
pub const WITHOUT_PEER: &str = "agcd";

#[derive(Clone, Copy)]
pub struct Operation {
    /// The `op` of a batch request, and its other fields.
    pub name: &'static str,
    fields: &'static str,
    /// Takes the place of `collins batch`.
    pub in_process: Option<Timer>,
    pub check: Check,
    pub calls: &'static [Call],
}

const fn op(name: &'static str, check: Check, calls: &'static [Call]) -> Operation {
    Operation { name, fields: "{}", in_process: None, check, calls }
}

impl Operation {
    const fn with(self, fields: &'static str) -> Self {
        Operation { fields, ..self }
    }

    const fn timed_by(self, timer: Timer) -> Self {
        Operation { in_process: Some(timer), ..self }
    }

    /// Times Collins.
    pub fn time(&self, problem: &Problem, budget: Budget, program: &Path) -> Result<Solved> {
        match self.in_process {
            Some(timer) => timer(problem, budget),
            None => batch::time(program, self.name, self.fields, problem, budget),
        }
    }
}

const IN_X: &str = r#"{"var": "x"}"#;
const DIGITS: &str = r#"{"digits": 38}"#;

pub const GCD: Operation = op(
    "gcd",
    UpToUnits,
    &[
        Flint.call("f.gcd(g)"),
        Pari.call("gcd(f, g)"),
        Singular.call("gcd(f, g)"),
        Sympy.call("f.gcd(g)").after("f, g = sparse(f), sparse(g)"),
    ],
)
.timed_by(library::gcd);
pub const NUMBER_FIELD_GCD: Operation = op(
    "gcd",
    Exact,
    &[Pari.call("gcd(f, g)").show("h / pollead(h)"), Singular.call("gcd(f, g)").show("h / leadcoef(h)")],
);
pub const COFACTORS: Operation = op(
    "cofactors",
    UpToUnits,
    &[
        Flint.call("(d := f.gcd(g)), f / d, g / d"),
        Singular
            .call("cofactors()")
            .after("proc cofactors() { poly d = gcd(f, g); return(ideal(d, f / d, g / d)); };"),
        Sympy.call("f.cofactors(g)").after("f, g = sparse(f), sparse(g)"),
    ],
);
pub const XGCD: Operation = op(
    "xgcd",
    Exact,
    &[Flint.call("f.xgcd(g)"), Pari.call("gcdext(f, g)").show("[h[3], h[1], h[2]] / pollead(h[3])")],
);
pub const RESULTANT: Operation = op(
    "resultant",
    Exact,
    &[
        Flint.call("f.resultant(g, *main)"),
        Pari.call("polresultant(f, g, x)"),
        Singular.call("resultant(f, g, x)"),
        Sympy.call("f.resultant(g)"),
    ],
)
.timed_by(library::resultant);
pub const DISCRIMINANT: Operation =
    op("discriminant", Exact, &[Flint.call("f.discriminant(*main)"), Pari.call("poldisc(f, x)")]).with(IN_X);
pub const PRS: Operation = op("prs", Exact, &[Sympy.call("f.subresultants(g)")]);
/// Random inputs have a normal sequence, which holds every subresultant.
pub const SUBRESULTANTS: Operation =
    op("subresultants", Exact, &[Sympy.call("f.subresultants(g)").show("h[:1:-1]")]).with(IN_X);
pub const MUL: Operation =
    op("mul", Exact, &[Flint.call("f * g"), Pari.call("f * g"), Singular.call("f * g")]);
/// A loop in Python or in Singular would time the interpreter.
pub const FIELD_PRODUCTS: Operation =
    op("mul", Exact, &[Pari.call("vecprod(f)").after("f = vector(100001, i, f[(i - 1) % #f + 1]);")])
        .timed_by(library::field_products);

pub const FACTOR: Operation = op(
    "factor",
    UpToUnits,
    &[
        Flint.call("f.factor()").show("repeated(h)"),
        Pari.call("factor(f)").show("repeated(h)"),
        Singular.call("factorize(f, 2)").show("repeated(h)"),
    ],
);
pub const SQFREE: Operation = op(
    "sqfree",
    UpToUnits,
    &[
        Flint.call("f.factor_squarefree()").show("repeated(h)"),
        Singular.call("sqrfree(f, 2)").show("repeated(h)"),
    ],
);
/// The fraction is f/g.
pub const APART: Operation = op(
    "apart",
    Exact,
    &[Sympy.call("sympy.apart(f)").after("f = f.as_expr() / g.as_expr()").show("fractions(h)")],
);

/// python-flint has no matrices of polynomials.
pub const DET: Operation = op(
    "det",
    Exact,
    &[Flint.call("f.det()"), Pari.call("matdet(f)"), Singular.call("det(f)"), Sympy.call("f.det()")],
)
.timed_by(library::determinant);
pub const RANK: Operation = op("rank", Exact, &[Flint.call("f.rank()"), Pari.call("matrank(f)")]);
pub const INVERSE: Operation = op("inverse", Exact, &[Flint.call("f.inv()"), Pari.call("f^-1")]);
/// On a regular matrix this beats PARI's `matadjoint`.
pub const ADJUGATE: Operation =
    op("adjugate", Exact, &[Flint.call("f.inv() * f.det()"), Pari.call("f^-1 * matdet(f)")]);
pub const LINSOLVE: Operation =
    op("linsolve", Exact, &[Flint.call("f.solve(g)"), Pari.call("matsolve(f, g)")]);
/// FLINT is spared reducing the fractions, here and in the null space.
pub const RREF: Operation = op("rref", Exact, &[Flint.call("f.rref()").show("flint.fmpq_mat(h[0]) / h[1]")]);
/// The peers give integer vectors. The free columns of a random matrix are its last.
pub const NULLSPACE: Operation = op(
    "nullspace",
    Exact,
    &[
        Flint
            .call("f.nullspace()")
            .show("(flint.fmpq_mat(h[0].transpose()) / h[0][f.nrows(), 0]).tolist()[:h[1]]"),
        Pari.call("matker(f)").show("[h[, j] / h[#f~ + j, j] | j <- [1..#h]]"),
    ],
);
pub const CHARPOLY: Operation =
    op("charpoly", Exact, &[Flint.call("f.charpoly()"), Pari.call("charpoly(f)")]).with(IN_X);
pub const MATMINPOLY: Operation =
    op("matminpoly", Exact, &[Flint.call("f.minpoly()"), Pari.call("minpoly(f)")]).with(IN_X);
pub const TRACE: Operation = op("trace", Exact, &[Pari.call("trace(f)"), Singular.call("trace(f)")]);
pub const MATMUL: Operation = op("matmul", Exact, &[Flint.call("f * g"), Pari.call("f * g")]);
pub const MATPOW: Operation =
    op("matpow", Exact, &[Flint.call("f ** 100"), Pari.call("f^100")]).with(r#"{"power": 100}"#);
/// PARI's form is by columns, from the last.
pub const HERMITE: Operation = op(
    "hermite",
    Exact,
    &[
        Flint.call("f.hnf()"),
        Pari.call("mathnfmod(f, abs(matdet(f)))")
            .after("flip = matrix(#f, #f, i, j, i + j == #f + 1); f = flip * f~;")
            .show("flip * h~ * flip"),
    ],
);
pub const SMITH: Operation = op(
    "smith",
    Exact,
    &[
        Flint.call("f.snf()").show("[h[i, i] for i in range(h.nrows())]"),
        Pari.call("matsnf(f)").show("Vecrev(h)"),
    ],
);
pub const SYLVESTER: Operation =
    op("matrix", Exact, &[Pari.call("polsylvestermatrix(f, g)").show("h~")]).with(r#"{"name": "sylvester"}"#);

pub const REAL_ROOTS: Operation = op(
    "roots",
    Points(1),
    &[
        Flint.call("roots.find()").after("roots = RealRoots(f)").show("roots.texts(h)"),
        Pari.call("polrootsreal(f)"),
        Msolve.call("-p 127"),
    ],
)
.with(DIGITS);
pub const COMPLEX_ROOTS: Operation = op(
    "roots",
    Points(2),
    &[
        Flint
            .call("f.complex_roots()")
            .show("[c.str(40, radius=False) for z, _ in h for c in (z.real.mid(), z.imag.mid())]"),
        Pari.call("polroots(f)").show("[[real(r), imag(r)] | r <- h]"),
        Mpsolve.call("-as -Ga -o38"),
    ],
)
.with(r#"{"digits": 38, "complex": true}"#);
pub const FIELD_ROOTS: Operation = op(
    "roots",
    Exact,
    &[
        Flint.call("f.roots()").show("sorted(int(r) for r, _ in h)"),
        Pari.call("polrootsmod(f)").show("vecsort(lift(h))"),
    ],
);
/// PARI has no one function for it.
pub const MINPOLY: Operation = op(
    "minpoly",
    Exact,
    &[
        Pari.call("factor(plus(plus(x^2 - 2, y^5 - 3), y^7 - 5))")
            .after("plus = ((p, q) -> polresultant(subst(p, x, x - y), q, y));")
            .show("repeated(h)"),
        Sympy
            .call("sympy.minimal_polynomial(f, sympy.Symbol('x'))")
            .after("f = sympy.S('2^(1/2) + 3^(1/5) + 5^(1/7)')"),
    ],
)
.with(r#"{"args": ["2^(1/2) + 3^(1/5) + 5^(1/7)"]}"#);

pub const INTERSECT: Operation = op("intersect", Points(2), &[Msolve.call("-p 127")]).with(DIGITS);
pub const SOLVE: Operation = op("solve", Points(6), &[Msolve.call("-p 127")]).with(DIGITS);
/// Only the polynomial of the parameter, which is the last variable in both, is compared.
pub const PARAMETRIZE: Operation = op("parametrize", UpToUnits, &[Msolve.call("-P 2")]);
const STD: Call = Singular.call("std(f)").show("primitive(h)");
pub const GROEBNER: Operation = op("groebner", UpToUnits, &[STD, Msolve.call("-g 2")]);
/// Modulo a prime, msolve can be timed without printing more than the leading monomials.
pub const MODULAR_GROEBNER: Operation = op("groebner", UpToUnits, &[STD, Msolve.call("-g 1").show("-g 2")]);
pub const REDUCE: Operation =
    op("reduce", Exact, &[Singular.call("reduce(f, std(g))"), Msolve.call("-g 2 -n 1")]);
