//! Real roots, algebraic numbers and curves, through the public API.

mod complex;
mod curves;
mod field;
mod isolation;
mod numbers;
mod sturm;

use collins::prelude::*;
use quickcheck::{Arbitrary, Gen};

fn poly(text: &str) -> Poly<Rationals> {
    PolyRing::new(Rationals, "x").parse(text).unwrap()
}

fn number(text: &str) -> Rational {
    Rationals.parse(text).unwrap().into_value()
}

/// One generator for each case, so that a failure repeats.
fn cases(count: u64) -> impl Iterator<Item = Gen> {
    (0..count).map(|seed| Gen::from_size_and_seed(100, seed))
}

/// From `lo` to `hi`, both included.
fn between(random: &mut Gen, lo: i64, hi: i64) -> i64 {
    lo + (u64::arbitrary(random) % (hi - lo + 1) as u64) as i64
}
