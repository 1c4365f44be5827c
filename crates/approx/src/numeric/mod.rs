//! Floating-point building blocks that know nothing of GCDs.

mod double;
mod interleaving;
mod qr;
mod singular;
mod triangle;
mod vectors;

pub use double::Double;
pub use interleaving::{Interleaving, Shifted};
pub use qr::{Qr, least_squares};
pub use singular::singular_values;
pub use triangle::SingularPair;
pub use vectors::{Column, check_matrix, divide, dot, max_abs, norm, subtract_multiple, times_power_of_two};
