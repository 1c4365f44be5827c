//! Hermite and Smith forms over Z and K\[x\].
//!
//! Entries are kept short by working modulo a multiple of the lattice's determinant. One linear system with random
//! right sides gives minors whose GCD is such a multiple, and usually a tiny one.

mod division;
mod forms;
mod hermite;
mod lattice;
mod smith;

pub use forms::Euclidean;
