//! The rings that front ends choose at run time, objects over them, and the reading of arguments.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Only what `collins` re-exports is covered by its
//! compatibility promise; depend on that instead.
//!
//! A new ring is a variant of [`Any`], and all that it needs is in `rings`.

mod arguments;
#[cfg(feature = "operators")]
mod arithmetic;
mod divided;
mod extension;
mod fractions;
mod generators;
mod job;
mod memory;
#[cfg(feature = "operators")]
mod numbers;
mod objects;
mod operand;
mod parameters;
mod polynomial_ring;
mod ready;
mod resident;
mod rings;

pub use arguments::read_arguments;
#[cfg(feature = "operators")]
pub use arithmetic::Operator;
pub use collins_syntax::split_names;
pub use divided::Functions;
pub use fractions::RationalFunction;
pub use generators::{Extension, Term, UNIT_POLYNOMIAL};
pub use job::{Job, used_variables};
pub use memory::{affordable_threads, default_max_memory};
#[cfg(feature = "operators")]
pub use numbers::root_in_box;
pub use objects::{ENTRY_BYTES, Matrix, Polynomial};
pub use operand::{Argument, Operand};
pub use parameters::{
    MatrixName, Parameter, Parameters, Range, Slot, monomial_order, prime_field, read_modulus,
};
pub use polynomial_ring::PolynomialRing;
pub use resident::{resident_bytes, with_true_memory_limit};
pub use rings::{AllInputs, Any, Inputs, Kind, Scalars};
