//! Each shape of result, for programs and for people.

mod formulas;
mod json;
mod text;

pub use json::json;
pub use text::Presenter;
