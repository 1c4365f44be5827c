//! Reading and printing.
//!
//! Text goes through [`clean`] (pasted forms to a small grammar), [`frame`] or [`matrix`] (where the
//! expressions are), [`lexer`], [`names`] (which variables there are) and [`expression`] (the grammar), which
//! drives the arithmetic in [`value`]. None of them recurses.

mod clean;
mod error;
mod expression;
mod frame;
mod latex;
mod lexer;
mod matrix;
mod names;
mod parser;
mod print;
mod value;

pub(crate) use parser::parse_element;
pub use parser::{Parsed, Parser, parse_entries};
pub(crate) use print::write_terms;
pub use print::{needs_brackets, render};
