//! Rings of a user's own.

mod macros;
mod overriding;
mod required;
