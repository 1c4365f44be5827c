//! The Rust blocks in the manual, as doctests.
