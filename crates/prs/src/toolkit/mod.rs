//! What a computer-algebra system builds on GCDs first.

mod euclid;
mod interpolate;
mod partial_fractions;
mod power;
mod square_free;

pub use euclid::{
    inverse_mod, inverse_mod_with, partial_xgcd, partial_xgcd_with, try_gcd, try_gcd_with, try_xgcd,
    try_xgcd_with, xgcd, xgcd_with,
};
pub use interpolate::{interpolate, interpolate_with};
pub use partial_fractions::{PartialFraction, over_factors};
pub use power::{pow_mod, pow_mod_with};
pub use square_free::{SquareFree, square_free, square_free_with};
