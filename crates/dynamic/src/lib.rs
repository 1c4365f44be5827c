//! The rings that can be chosen at run time, and each operation on them, for front ends.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Only what `collins` re-exports is covered by its
//! compatibility promise; depend on that instead.
//!
//! A front end finds an [`Operation`] in [`OPERATIONS`], runs it on text or objects, and presents the [`Value`].
//! A new operation is a function in `operations` and a row of its table. A new ring is a variant of [`Any`], and
//! all that it needs is in `rings`.
//!
//! ```
//! use collins::Options;
//! use collins_dynamic::{Argument, Operation, Parameters, Polynomial, PolynomialRing, Value};
//!
//! let ring = PolynomialRing::integers().with_variables(["x"])?;
//! let f = Polynomial::from_terms(&ring, vec![(vec![2], 2.into()), (vec![0], (-2).into())], &Options::new())?;
//! let arguments = vec![Argument::Function(f.into()), Argument::Text("4x + 4".into())];
//! let outcome = Operation::named("gcd").unwrap().run(arguments, &Parameters::default(), &Options::new());
//! assert!(matches!(outcome.value?, Value::Polynomial(gcd) if gcd.to_text(false) == "2*x + 2"));
//! # Ok::<(), collins::Error>(())
//! ```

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
mod operations;
mod parameters;
mod polynomial_ring;
mod ready;
mod resident;
mod residues;
mod rings;
mod value;

#[cfg(feature = "operators")]
pub use arithmetic::Operator;
pub use collins_syntax::split_names;
pub use fractions::RationalFunction;
pub use generators::Term;
pub use memory::{affordable_threads, default_max_memory};
#[cfg(feature = "operators")]
pub use numbers::root_in_box;
pub use objects::{Matrix, Polynomial};
pub use operand::{Argument, Operand};
pub use operations::{OPERATIONS, Operation, Outcome};
pub use parameters::{MatrixName, Parameter, Parameters, Range, Slot, monomial_order, prime_field};
pub use polynomial_ring::PolynomialRing;
pub use resident::{resident_bytes, with_true_memory_limit};
pub use rings::{Any, Kind};
pub use value::{Rows, Value, decimal_in_latex};
