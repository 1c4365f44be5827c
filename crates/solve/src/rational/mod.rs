//! Bases over Q: a plan from one prime, images modulo many, and an exact verification.

mod basis;
mod lift;
mod proof;
mod verify;

pub use basis::{convert, grevlex, is_regular, learn};
pub use lift::{Fractions, make_monic, reduced, unless_unlucky};
pub use proof::are_falls_genuine;
pub use verify::Exact;
