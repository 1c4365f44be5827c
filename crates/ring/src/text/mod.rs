//! The meaning of text in a ring. The grammar itself is in `collins-syntax`.

mod constants;
mod formula;
mod parser;
mod value;

pub use constants::{Constants, exact_root};
pub use formula::Formulas;
pub use parser::{Parsed, Parser, parse_entries};
