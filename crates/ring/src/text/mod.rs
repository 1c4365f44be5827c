//! The meaning of text in a ring. The grammar itself is in `collins-syntax`.

mod parser;
mod value;

pub use parser::{Parsed, Parser, parse_entries};
