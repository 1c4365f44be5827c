//! The meaning of text in a ring, and printing. The grammar itself is in `collins-syntax`.

mod parser;
mod print;
mod value;

pub(crate) use parser::parse_element;
pub use parser::{Parsed, Parser, parse_entries};
pub(crate) use print::write_terms;
pub use print::{needs_brackets, render};
