//! The rows of the comparison: every operation at a usual size, and the main ones in several shapes.

use collins::Integer;

use super::generators::*;
use super::operations::*;
use super::peers::Call;
use super::peers::Peer::{self, Flint, Pari, Singular, Sympy};
use super::problem::Problem;
use crate::inputs::{Random, Shape};

type Build = fn(&mut Random) -> Problem;

pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub operation: Operation,
    pub build: Build,
    /// Peers that have the operation, but not for these inputs, or that need many seconds for them.
    left_out: &'static [Peer],
}

const fn row(name: &'static str, title: &'static str, operation: Operation, build: Build) -> Workload {
    Workload { name, title, operation, build, left_out: &[] }
}

impl Workload {
    const fn without(self, left_out: &'static [Peer]) -> Self {
        Workload { left_out, ..self }
    }

    pub fn call(&self, peer: Peer) -> Option<&'static Call> {
        self.operation.calls.iter().find(|call| call.peer == peer && !self.left_out.contains(&peer))
    }
}

#[rustfmt::skip]
pub static WORKLOADS: &[Workload] = &[
    row("res2-small", "Resultant, 2 variables, degree 7, 1 digit", RESULTANT,
        |random| pair(random, Shape::new(2, 7, 1))),
    row("res2", "Resultant, 2 variables, degree 20, 3 digits", RESULTANT,
        |random| pair(random, Shape::new(2, 20, 3))).without(&[Sympy]),
    row("res2-long", "Resultant, 2 variables, degree 10, 80 digits", RESULTANT,
        |random| pair(random, Shape::new(2, 10, 80))),
    row("res1", "Resultant, 1 variable, degree 300, 10 digits", RESULTANT,
        |random| pair(random, Shape::new(1, 300, 10))).without(&[Singular, Sympy]),
    row("res3", "Resultant, 3 variables, degree 6, 2 digits", RESULTANT,
        |random| pair(random, Shape::new(3, 6, 2))).without(&[Sympy]),
    row("discriminant", "Discriminant, 2 variables, degree 15, 3 digits", DISCRIMINANT,
        |random| product(random, Shape::new(2, 15, 3), &[1])),
    row("prs", "Remainder sequence, degree 80, 3 digits", PRS,
        |random| pair(random, Shape::new(1, 80, 3))),
    row("subresultants", "Subresultants, 2 variables, degree 8, 2 digits", SUBRESULTANTS,
        |random| pair(random, Shape::new(2, 8, 2))),
    row("gcd1", "GCD, 1 variable, degree 2000, 3 digits", GCD,
        |random| dense_gcd(random, Shape::new(1, 2000, 3))),
    row("gcd2", "GCD, 2 variables, degree 40, 3 digits", GCD,
        |random| dense_gcd(random, Shape::new(2, 40, 3))).without(&[Pari]),
    row("gcd2-long", "GCD, 2 variables, degree 40, 300 digits", GCD,
        |random| dense_gcd(random, Shape::new(2, 40, 300))).without(&[Pari]),
    row("gcd2-sparse", "GCD, 2 variables, sparse, exponents to 400", GCD,
        |random| sparse_gcd(random, Shape::new(2, 200, 2), 12)).without(&[Pari]),
    row("gcd3", "GCD, 3 variables, degree 24, 3 digits", GCD,
        |random| dense_gcd(random, Shape::new(3, 24, 3))).without(&[Pari]),
    row("gcd5-sparse", "GCD, 5 variables, sparse, exponents to 40", GCD,
        |random| sparse_gcd(random, Shape::new(5, 20, 9), 40)).without(&[Pari, Sympy]),
    row("gcd1-mod127", "GCD modulo 2^127 − 1, degree 1000", GCD,
        |random| wide_gcd(random, 1000)).without(&[Singular]),
    row("gcd1-mod127-large", "GCD modulo 2^127 − 1, degree 8000", GCD,
        |random| wide_gcd(random, 8000)).without(&[Singular]),
    row("gcd-number-field", "GCD over a cubic field, degree 60, 3 digits", NUMBER_FIELD_GCD,
        |random| number_field_gcd(random, 60, 3)),
    row("cofactors", "GCD and cofactors, 3 variables, degree 20", COFACTORS,
        |random| dense_gcd(random, Shape::new(3, 20, 3))),
    row("xgcd", "Extended GCD modulo 32003, degree 2000", XGCD,
        |random| pair(random, Shape::new(1, 2000, 4)).modulo(32003)),
    row("mul", "Product, 3 variables, degree 20, 3 digits", MUL,
        |random| pair(random, Shape::new(3, 20, 3))),
    row("mul-gf256", "10^5 products in GF(2^8)", FIELD_PRODUCTS,
        |random| field_elements(random, 2.into(), "a^8 + a^4 + a^3 + a + 1")),
    row("mul-gfp2", "10^5 products in GF(p²), p = 2^255 − 19", FIELD_PRODUCTS,
        |random| field_elements(random, Integer::from(2).pow(255) - 19, "a^2 + 2")),
    row("factor1", "Factoring, 3 factors of degree 100, 3 digits", FACTOR,
        |random| product(random, Shape::new(1, 100, 3), &[1, 1, 1])),
    row("factor1-mod", "Factoring modulo 32003, degree 600", FACTOR,
        |random| product(random, Shape::new(1, 600, 4), &[1]).modulo(32003)),
    row("factor3", "Factoring, 3 variables, 3 factors of degree 7", FACTOR,
        |random| product(random, Shape::new(3, 7, 2), &[1, 1, 1])).without(&[Pari]),
    row("sqfree", "Square-free parts, 3 variables, degree 24", SQFREE,
        |random| product(random, Shape::new(3, 4, 2), &[1, 2, 3])),
    row("apart", "Partial fractions, degree 24", APART,
        |random| fraction(random, 2)),
    row("det-small", "Determinant, order 6", DET,
        |random| integers(random, &[[6, 6]])),
    row("det-large", "Determinant, order 400", DET,
        |random| integers(random, &[[400, 400]])).without(&[Pari, Singular]),
    row("det2", "Determinant, order 10, cubics in 2 variables", DET,
        |random| matrices(random, &[[10, 10]], Shape::new(2, 3, 2))).without(&[Flint, Sympy]),
    row("rank", "Rank modulo 32003, order 300", RANK,
        |random| integers(random, &[[300, 300]]).modulo(32003)),
    row("inverse", "Inverse, order 60", INVERSE,
        |random| integers(random, &[[60, 60]])),
    row("adjugate", "Adjugate, order 60", ADJUGATE,
        |random| integers(random, &[[60, 60]])),
    row("linsolve", "Linear system, order 200", LINSOLVE,
        |random| integers(random, &[[200, 200], [200, 1]])),
    row("rref", "Echelon form, 80 × 100", RREF,
        |random| integers(random, &[[80, 100]])),
    row("nullspace", "Null space, 100 × 110", NULLSPACE,
        |random| integers(random, &[[100, 110]])),
    row("charpoly", "Characteristic polynomial, order 100", CHARPOLY,
        |random| integers(random, &[[100, 100]])),
    row("matminpoly", "Minimal polynomial of a matrix, order 60", MATMINPOLY,
        |random| integers(random, &[[60, 60]])).without(&[Pari]),
    row("trace", "Trace, order 40, cubics in 2 variables", TRACE,
        |random| matrices(random, &[[40, 40]], Shape::new(2, 3, 2))),
    row("matmul", "Matrix product, order 150, 30 digits", MATMUL,
        |random| matrices(random, &[[150, 150]; 2], Shape::new(0, 0, 30))),
    row("matpow", "100th power of a matrix, order 40", MATPOW,
        |random| integers(random, &[[40, 40]])),
    row("hermite", "Hermite form, order 60", HERMITE,
        |random| integers(random, &[[60, 60]])),
    row("smith", "Smith form, order 60", SMITH,
        |random| integers(random, &[[60, 60]])),
    row("sylvester", "Sylvester matrix, degree 100", SYLVESTER,
        |random| pair(random, Shape::new(1, 100, 3))),
    row("roots-real", "Real roots of Chebyshev's T_200", REAL_ROOTS,
        |_| chebyshev(200)),
    row("roots-complex", "Complex roots, degree 150, 3 digits", COMPLEX_ROOTS,
        |random| product(random, Shape::new(1, 150, 3), &[1])),
    row("roots-mod", "500 roots modulo 2^31 − 1", FIELD_ROOTS,
        |random| split(random, 500, (1 << 31) - 1)),
    row("minpoly", "Minimal polynomial of 3 radicals, degree 70", MINPOLY,
        |_| Problem::new([])),
    row("intersect", "Common points of 2 curves of degree 10", INTERSECT,
        |random| system(random, Shape::new(2, 10, 2))),
    row("solve", "Real solutions of 6 quadrics", SOLVE,
        |random| system(random, Shape::new(6, 2, 1))),
    row("parametrize", "Parametrization of 6 quadrics", PARAMETRIZE,
        |random| system(random, Shape::new(6, 2, 1))),
    row("groebner", "Gröbner basis of 6 quadrics", GROEBNER,
        |random| system(random, Shape::new(6, 2, 1))),
    row("groebner-mod", "Gröbner basis modulo 32003, 5 cubics", MODULAR_GROEBNER,
        |random| system(random, Shape::new(5, 3, 4)).modulo(32003)),
    row("reduce", "Normal form by 8 quadrics, modulo 32003", REDUCE,
        |random| normal_form(random, 6, Shape::new(8, 2, 4)).modulo(32003)),
];

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_operation_is_accounted_for() {
        let table = include_str!("../../../crates/operations/src/table.rs");
        let offered: BTreeSet<_> =
            table.split(" name: \"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
        let mut covered: BTreeSet<_> = WORKLOADS.iter().map(|workload| workload.operation.name).collect();
        assert!(STAND_INS.iter().all(|(_, stand_in)| covered.contains(stand_in)));
        covered.extend(STAND_INS.map(|(name, _)| name).into_iter().chain([WITHOUT_PEER]));
        assert_eq!(covered, offered);
    }
}
