//! Resultants and discriminants.

mod choose;
mod discriminant;
mod generic;

pub use choose::{Resultants, resultant, resultant_in, resultant_in_with, resultant_with};
pub use discriminant::{discriminant, discriminant_in, discriminant_in_with, discriminant_with};
