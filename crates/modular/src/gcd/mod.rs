//! GCDs in any number of variables.

mod anchored;
mod answer;
mod brown;
mod choose;
mod division;
mod sparse;
mod structure;
mod univariate;
mod zippel;

pub use answer::Gcd;
pub use choose::gcd;
pub(crate) use structure::Reduction;
pub(crate) use zippel::Zippel;
