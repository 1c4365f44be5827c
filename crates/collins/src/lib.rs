//! Polynomial GCDs, resultants, factors, matrices, roots and systems, over any coefficient ring.
//!
//! The algorithms of the papers are generic. Over Z, Q, GF(p), their finite extensions and any ring of your own with a
//! [`Description`], the same calls reach a
//! vectorized, multi-threaded engine, whose answers are proved or checked exactly.
//!
//! ```
//! use collins::prelude::*;
//!
//! let ring = MPolyRing::new(Integers, ["x", "y"]);
//! let [x, y] = ring.gens();
//! let (f, g) = ((&x + &y).pow(2) * (&x - 3), ring.parse("x^2 - y^2")?);
//! assert_eq!(gcd(&f, &g), &x + &y);
//! assert_eq!(resultant_in(&f, &g, "y")?, 0);
//! # Ok::<(), collins::Error>(())
//! ```
//!
//! # Where things are
//!
//! | For | See |
//! |---|---|
//! | Numbers | [`Integers`], [`Rationals`], [`PrimeField`], [`IntegersMod`], [`GaussianIntegers`], [`BigIntegers`], [`BigRationals`] |
//! | Rings from rings | [`PolyRing`], [`MPolyRing`], [`FractionField`], [`ExtensionField`], [`QuotientRing`] |
//! | Operators, and all methods of polynomials | [`Element`] |
//! | Your own ring | [`Ring`], [`Domain`], [`GcdDomain`], [`Field`], [`Description`] |
//! | A ring chosen at run time | [`AnyRing`], [`AnyField`] |
//! | Text | [`Ring::parse`], [`Parser`] |
//! | GCDs | [`gcd`], [`gcd_cofactors`], [`xgcd`], [`try_gcd`], [`square_free`] |
//! | Factors | [`factor`], [`is_irreducible`], [`field_roots`], [`rational_roots`] |
//! | Rational functions | [`FractionField`], [`cancel`], [`apart`] |
//! | Elimination | [`resultant`], [`resultant_in`], [`discriminant`], [`subresultants`], [`Sequence`] |
//! | Matrices | [`Matrix`], [`det`], [`rank`], [`lll`], [`sylvester_matrix`] |
//! | Complex solutions | [`complex_roots`], [`ComplexAlgebraic`], [`AlgebraicNumbers`], [`RealAlgebraicNumbers`] |
//! | Real solutions | [`real_roots`], [`intersect`], [`RealAlgebraic`] |
//! | Ideals and systems | [`groebner`], [`solve`], [`System`] |
//!
//! # Conventions
//!
//! The plain name chooses a method. A name that ends in `_with` takes [`Options`] last, to force an
//! [`Algorithm`], cancel or set limits, and returns a [`Result`]. A name that ends in `_in` takes the name of a
//! variable. The plain name has the limits of [`Options::new`], and if it returns no `Result` it panics where its
//! `_with` form would fail. Only arithmetic, such as operators, `pow` and comparisons, has no memory limit.
//!
//! # Features
//!
//! These three are on by default, and each includes the one before it. Without them there are polynomials, matrices,
//! GCDs and resultants.
//!
//! - `factor`: factoring, and the rings that are built with it: fractions, extension fields and Z\[i\].
//! - `roots`: real and complex roots, algebraic numbers and plane curves.
//! - `solve`: Gröbner bases and systems.
//!
//! These are off by default.
//!
//! - `approx`: the module `approx`, for GCDs of polynomials with floating-point coefficients.
//! - `cluster`: the module `cluster`, which spreads one large elimination over many machines.
//! - `laws`: the module `laws`, which tests a ring of your own.

#[cfg(feature = "approx")]
#[doc(inline)]
pub use collins_approx as approx;
#[cfg(feature = "cluster")]
#[doc(inline)]
pub use collins_cluster as cluster;
#[cfg(feature = "factor")]
pub use collins_extensions::{
    AnyField, AnyNumber, AnyRing, Apart, ExtensionField, Fraction, FractionField, Gaussian, GaussianIntegers,
    PrimitiveElement, QuotientRing, RunTime, apart, apart_in, apart_in_with, apart_with, cancel, cancel_with,
    factor, factor_with, field_roots, field_roots_with, is_irreducible, is_irreducible_with,
};
#[cfg(feature = "factor")]
pub use collins_factor::{
    Factorization, irreducible_polynomial, irreducible_polynomial_with, rational_roots, rational_roots_with,
};
#[cfg(feature = "laws")]
#[doc(inline)]
pub use collins_laws as laws;
pub use collins_linalg::{
    Determinants, DivisionFree, Euclidean, Matrix, bezout_matrix, bezout_matrix_with, cauchy_matrix,
    companion_matrix, det, det_with, detpol, detpol_with, hankel_matrix, hankel_matrix_with, hurwitz_matrix,
    lll, lll_with, mat, rank, rank_with, subresultant_matrix, sylvester_1853_matrix, sylvester_matrix,
    trudi_matrix, wiesinger_widi_matrix,
};
pub use collins_prs::{
    GcdDomain, Resultants, Sequence, SquareFree, akritas_prs, alpak_prs, are_coprime, content, content_with,
    discriminant, discriminant_in, discriminant_in_with, discriminant_with, euclidean_prs, field_gcd, gcd,
    gcd_cofactors, gcd_cofactors_with, gcd_degree, gcd_degree_with, gcd_many, gcd_many_with, gcd_with,
    interpolate, interpolate_with, inverse_mod, inverse_mod_with, lcm, lcm_with, partial_xgcd,
    partial_xgcd_with, pow_mod, pow_mod_with, primitive_part, primitive_part_with, primitive_prs,
    principal_subresultants, principal_subresultants_with, prs_with, reduced_prs, resultant, resultant_in,
    resultant_in_with, resultant_with, square_free, square_free_with, subresultant_cofactors,
    subresultant_cofactors_with, subresultant_prs, subresultants, subresultants_with, try_gcd, try_gcd_with,
    try_xgcd, try_xgcd_with, xgcd, xgcd_with,
};
/// The versions that [`Integer`], [`Rational`] and [`ring_ops!`] work with.
pub use collins_ring::internal::{num_bigint, num_rational, num_traits};
pub use collins_ring::{
    Algorithm, BigIntegers, BigRationals, Characteristic, Description, Domain, Element, Error, Factors,
    Field, Integer, Integers, IntegersMod, IntoValue, Limit, MPoly, MPolyRing, Options, ParseError, Parsed,
    Parser, Poly, PolyRing, Polynomials, PrimeField, Rational, Rationals, Result, Ring, Terms, TryInverse,
    ZeroDivisor, domain_ops, ring_ops,
};
#[cfg(feature = "roots")]
pub use collins_roots::{
    AlgebraicNumbers, ComplexAlgebraic, ComplexRoot, Point, RealAlgebraic, RealAlgebraicNumbers, RealRoot,
    SturmSequence, cauchy_bound, cauchy_radical_bound, complex_roots, complex_roots_with, intersect,
    intersect_with, knuth_bound, real_roots, real_roots_with, sign_variations,
};
#[cfg(feature = "solve")]
pub use collins_solve::{
    Certainty, GroebnerBasis, MonomialOrder, Parametrization, Solution, Solutions, System, groebner,
    groebner_with, solve, solve_with,
};

/// The traits, rings and functions that most programs use: `use collins::prelude::*`.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::{
        Algorithm, Characteristic, Description, Domain, Element, Field, GcdDomain, Integer, Integers,
        IntegersMod, MPoly, MPolyRing, Matrix, Options, Parser, Poly, PolyRing, PrimeField, Rational,
        Rationals, Ring, content, det, discriminant, discriminant_in, gcd, gcd_cofactors, gcd_many, gcd_with,
        lcm, primitive_part, rank, resultant, resultant_in, square_free, subresultants, xgcd,
    };
    #[cfg(feature = "factor")]
    #[doc(no_inline)]
    pub use crate::{ExtensionField, FractionField, factor};
    #[cfg(feature = "solve")]
    #[doc(no_inline)]
    pub use crate::{MonomialOrder, groebner, solve};
    #[cfg(feature = "roots")]
    #[doc(no_inline)]
    pub use crate::{RealAlgebraic, intersect, real_roots};
}
