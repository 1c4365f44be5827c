//! The form in which the engine holds polynomials.

use std::ops::Range;

use collins_ring::{Integer, Terms};

/// A polynomial over Z or GF(p). Over Q, denominators are cleared first.
pub(crate) type Poly = Terms<Integer>;

/// The ranges of terms that share a power of the first variable, with that power.
pub(crate) fn rows(poly: &Poly) -> impl Iterator<Item = (u32, Range<usize>)> {
    let mut powers = poly.column(0).enumerate().peekable();
    std::iter::from_fn(move || {
        let (start, power) = powers.next()?;
        while powers.next_if(|next| next.1 == power).is_some() {}
        Some((power, start..powers.peek().map_or(poly.len(), |next| next.0)))
    })
}
