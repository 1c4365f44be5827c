//! Remainder sequences, subresultants, GCDs and resultants over any ring, and what is built on them.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod cost;
mod gcd;
mod gcd_domain;
mod half_gcd;
mod resultant;
mod sequences;
mod toolkit;

pub use gcd::{
    are_coprime, content, content_with, gcd, gcd_cofactors, gcd_cofactors_with, gcd_degree, gcd_degree_with,
    gcd_many, gcd_many_with, gcd_with, lcm, lcm_with, primitive_part, primitive_part_with,
};
pub use gcd_domain::GcdDomain;
pub use resultant::{
    Resultants, discriminant, discriminant_in, discriminant_in_with, discriminant_with, resultant,
    resultant_in, resultant_in_with, resultant_with,
};
pub use sequences::{
    Sequence, akritas_prs, alpak_prs, euclidean_prs, primitive_prs, principal_subresultants,
    principal_subresultants_with, prs_with, reduced_prs, subresultant_cofactors, subresultant_cofactors_with,
    subresultant_prs, subresultants, subresultants_with,
};
pub use toolkit::{
    SquareFree, interpolate, interpolate_with, inverse_mod, inverse_mod_with, partial_xgcd,
    partial_xgcd_with, pow_mod, pow_mod_with, square_free, square_free_with, try_gcd, try_gcd_with, try_xgcd,
    try_xgcd_with, xgcd, xgcd_with,
};

/// What the macros and the sibling crates need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use collins_ring::Ring;

    pub use crate::toolkit::{PartialFraction, over_factors};
}
