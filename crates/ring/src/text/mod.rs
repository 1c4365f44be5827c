//! The meaning of text in a ring. The grammar itself is in `collins-syntax`.

mod formula;
mod parser;
mod value;

pub use formula::Formulas;
pub use parser::{Parsed, Parser, parse_entries};
