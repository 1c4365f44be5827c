//! Dixon's p-adic lifting: one inverse modulo a prime p, and then two products with a vector for each digit of the
//! solution of an integer system. Digits are balanced, so those of an integer come to an end.

mod digits;
mod lifting;
mod solve;

pub(crate) use lifting::{Dixon, fits_words};
