//! From what people paste to a small grammar, with places for errors. It knows no rings.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Only what `collins` re-exports is covered by its
//! compatibility promise; depend on that instead.
//!
//! [`read`] takes text through `msolve` and `notes` (headers, comments and titles), `clean` (pasted forms to plain
//! ones), `frame` or `matrix` (where the expressions are), `lexer`, `names` (which variables there are) and
//! `expression` (the grammar), which drives the caller's [`Arithmetic`]. None of them recurses. Whatever one of them
//! passes over is checked, or has no bearing on the value. Text with two readings is an error, never a warning.

mod calls;
mod clean;
mod context;
mod expression;
mod fault;
mod frame;
mod lexer;
mod literals;
mod matrix;
mod msolve;
mod names;
mod notes;
mod poly;
mod reading;
mod scalars;
mod spaces;
mod spans;
mod spelling;
mod words;

pub use context::{Domain, Extensible, Form, Settings, UNIT};
pub use expression::{Arithmetic, Place};
pub use fault::Fault;
pub use msolve::stated_prime;
pub use reading::{Reading, check_names, is_list, read, split_names};
pub use spelling::latex_name;
