//! Finite fields behind one trait, and dense polynomials and matrices over them.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Nothing here is covered by its compatibility
//! promise; depend on `collins` instead.
//!
//! [`FiniteField`] has scalar arithmetic, and operations on slices as its hooks for speed. [`Polys`] and
//! [`echelon`] are written once over it. The fields are:
//!
//! | Field | Elements | Long products |
//! |---|---|---|
//! | [`Word`] | GF(p) below 2^64 in vector lanes, or a GF(p^k) that fits a word, by tables when small | transforms |
//! | [`Wide`] | GF(p) on several limbs | transforms modulo word primes |
//! | [`Binary`] | GF(2) | carry-less, 64 coefficients to a word |
//! | [`BinaryExtension`] | GF(2^k), with 64 digits to a word | Kronecker substitution |
//! | [`Extension`] | any extension of one of these | Kronecker substitution |

pub mod characteristic;
mod cost;
pub mod echelon;
mod field;
mod fields;
pub mod lockstep;
mod poly;
mod transform;

pub use collins_kernels::Field as Word;
pub use cost::{Cutoffs, modular_product_nanos};
pub use field::{Element, FiniteField, trim, trimmed};
pub use fields::{
    Binary, BinaryExtension, Bits, Coordinates, Extension, Limbs, PrimePower, Wide, field_of_size,
    least_field,
};
pub use poly::{Bezout, Divisor, GeometricPoints, Modulus, Multiplier, Newton, Polys, Powers, Vandermonde};

/// Runs `$body` with the fastest [`FiniteField`] for the prime `$p`, an `&Integer`.
#[macro_export]
macro_rules! with_prime_field {
    ($p:expr, $level:expr, |$field:ident| $body:expr) => {
        match $p.to_u64() {
            Some(2) => {
                let $field = &$crate::Binary::new($level);
                $body
            }
            Some(p) => {
                let $field = &$crate::Word::prime(p, $level);
                $body
            }
            None => {
                let $field = &$crate::Wide::new($p, $level);
                $body
            }
        }
    };
}

/// Runs `$body` with the [`Coordinates`] field that a `&`[`PrimePower`] holds.
#[macro_export]
macro_rules! with_prime_power {
    ($any:expr, |$field:ident| $body:expr) => {
        match $any {
            $crate::PrimePower::Tables($field) => $body,
            $crate::PrimePower::Binary($field) => $body,
            $crate::PrimePower::Words($field) => $body,
            $crate::PrimePower::Wide(boxed) => {
                let $field = &**boxed;
                $body
            }
        }
    };
}
