//! Linear algebra in the quotient by a zero-dimensional ideal, modulo a prime.

mod algebra;
mod dual;
mod fglm;

pub use algebra::{Algebra, Image, coefficients};
pub use dual::{Transposed, trace};
pub use fglm::change_order;
