//! Each operation of the front ends, over the rings that can be chosen at run time.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Only what `collins` re-exports is covered by its
//! compatibility promise; depend on that instead.
//!
//! A front end finds an [`Operation`] in [`OPERATIONS`], runs it on text or objects, and presents the [`Value`].
//! A new operation is a function here and a row of the table.
//!
//! ```
//! use collins::Options;
//! use collins_dynamic::{Argument, Parameters, Polynomial, PolynomialRing};
//! use collins_operations::{Operation, Value};
//!
//! let ring = PolynomialRing::integers().with_variables(["x"])?;
//! let f = Polynomial::from_terms(&ring, vec![(vec![2], 2.into()), (vec![0], (-2).into())], &Options::new())?;
//! let arguments = vec![Argument::Function(f.into()), Argument::Text("4x + 4".into())];
//! let outcome = Operation::named("gcd").unwrap().run(arguments, &Parameters::default(), &Options::new());
//! assert!(matches!(outcome.value?, Value::Polynomial(gcd) if gcd.to_text(false) == "2*x + 2"));
//! # Ok::<(), collins::Error>(())
//! ```

mod algebra;
mod approximate;
mod functions;
mod ideals;
mod linear;
mod matrices;
mod normal_forms;
mod numbers;
mod operation;
mod residues;
mod roots;
mod sequences;
mod systems;
mod table;
mod value;

pub use operation::{Operation, Outcome};
pub use table::OPERATIONS;
pub use value::{Rows, Value, decimal_in_latex};
