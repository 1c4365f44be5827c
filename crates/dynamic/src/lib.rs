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
//! use collins_dynamic::{Argument, Operation, Parameters, Polynomial, Value};
//!
//! let f = Polynomial::from_terms(None, &["x".into()], vec![(vec![2], 2.into()), (vec![0], (-2).into())])?;
//! let arguments = vec![Argument::Polynomial(f), Argument::Text("4x + 4".into())];
//! let outcome = Operation::named("gcd").unwrap().run(arguments, &Parameters::default(), &Options::new());
//! assert!(matches!(outcome.value?, Value::Polynomial(gcd) if gcd.to_text(false) == "2*x + 2"));
//! # Ok::<(), collins::Error>(())
//! ```

mod arguments;
mod extension;
mod fractions;
mod job;
mod objects;
mod operations;
mod parameters;
mod residues;
mod rings;
mod value;

pub use arguments::{Argument, Operand};
pub use fractions::RationalFunction;
pub use objects::{Matrix, Polynomial};
pub use operations::{OPERATIONS, Operation, Outcome};
pub use parameters::{MatrixName, Parameter, Parameters, Range, monomial_order, prime_field};
pub use rings::{Any, Kind};
pub use value::{Rows, Value};
