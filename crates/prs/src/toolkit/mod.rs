//! What a computer-algebra system builds on GCDs first.

mod euclid;
mod interpolate;
mod partial_fractions;
mod square_free;

pub use euclid::{inverse_mod, try_gcd, try_xgcd, xgcd, xgcd_with};
pub use interpolate::interpolate;
pub use partial_fractions::{PartialFraction, partial_fractions};
pub use square_free::{SquareFree, square_free, square_free_with};
