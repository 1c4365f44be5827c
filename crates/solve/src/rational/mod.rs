//! Bases over Q: a plan from one prime, images modulo many, and an exact verification.

mod basis;
mod lift;
mod verify;

pub use basis::{Lifted, attempt_proof, convert, grevlex, is_regular, learn};
pub use lift::{Fractions, reduced, unless_unlucky};
