//! What the compiler checks. Generic functions here have just the released bounds, so a new bound breaks them.

#![allow(dead_code)]

mod functions;
mod methods;
mod traits;
mod types;
