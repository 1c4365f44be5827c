//! Aberth's iteration on a secular equation (Bini and Robol 2014).
//!
//! For monic g and as many distinct points b_j as its degree, g(x) = ∏(x − b_j)·(1 + Σ w_j/(x − b_j)), where w_j is
//! g(b_j) over the product of the differences from b_j. In that form floats evaluate g well near the points, however
//! much its coefficients cancel. Here g is the polynomial without its real roots, so the points come in mirror pairs.

use collins_ring::{Options, Result};

use super::layout::{Layout, PLAIN_BITS, View, difference};
use crate::arithmetic::{Complex, Float, Scaled};

/// A value this many bits below the terms of its sum is rounding noise.
const NOISE_BITS: i64 = 49;

/// Convergence is cubic, so a step this many bits below the distances around it is the last that counts.
const LAST_STEP_BITS: i64 = 24;

/// After this many sweeps the equation is set up anew, around the better points.
const MAX_SWEEPS: usize = 64;

/// A guess whose weight is not negligible, or its mirror image.
#[derive(Clone, Copy)]
struct Term<T> {
    floats: [T; 2],
    weight: T,
    /// From the point to the current guess.
    shift: T,
}

/// How far to move each guess that is not at a root yet, by index.
pub fn shifts(
    layout: &Layout,
    views: &[View],
    weights: &[Scaled],
    options: &Options,
) -> Result<Vec<(usize, Scaled)>> {
    let moving: Vec<usize> =
        (0..views.len()).filter(|&i| weights[i].log2() > views[i].nearest - NOISE_BITS).collect();
    let is_plain = |&i: &usize| {
        layout.upper[i].high.log2() < PLAIN_BITS
            && views[i].nearest > -PLAIN_BITS
            && weights[i].log2() < 3 * PLAIN_BITS
    };
    let solve = if moving.iter().all(is_plain) { solve::<Complex> } else { solve::<Scaled> };
    let shifts = solve(layout, views, weights, &moving, options)?;
    Ok(moving.into_iter().zip(shifts).collect())
}

fn solve<T: Float>(
    layout: &Layout,
    views: &[View],
    weights: &[Scaled],
    moving: &[usize],
    options: &Options,
) -> Result<Vec<Scaled>> {
    let count = moving.len();
    let indices: Vec<usize> = moving.iter().copied().chain(moving.iter().map(|i| i + views.len())).collect();
    let term = |&index: &usize| {
        let weight = weights.get(index).copied().unwrap_or_else(|| weights[index - views.len()].conjugate());
        Term { floats: layout.floats::<T>(index), weight: T::narrowed(weight), shift: T::ZERO }
    };
    let mut terms: Vec<Term<T>> = indices.iter().map(term).collect();
    let (mut active, mut row): (Vec<usize>, _) = ((0..count).collect(), Vec::new());
    for _ in 0..MAX_SWEEPS {
        for k in std::mem::take(&mut active) {
            options.check()?;
            let (view, own) = (&views[moving[k]], terms[k].floats);
            row.clear();
            row.extend(terms.iter().map(|term| difference(own, term.floats)));
            for (index, exact) in &view.near {
                if let Ok(place) = indices.binary_search(index) {
                    row[place] = T::narrowed(*exact);
                }
            }
            let Some(step) = aberth_step(&terms, &row, k) else { continue };
            let shift = terms[k].shift - T::narrowed(step);
            (terms[k].shift, terms[k + count].shift) = (shift, shift.conjugate());
            if step.log2() > view.nearest - LAST_STEP_BITS {
                active.push(k);
            }
        }
    }
    Ok(terms[..count].iter().map(|term| term.shift.widened()).collect())
}

/// What to subtract from guess `k`, whose point less each other is in `row`. Nothing if its value is noise.
fn aberth_step<T: Float>(terms: &[Term<T>], row: &[T], k: usize) -> Option<Scaled> {
    let Term { weight, shift, .. } = terms[k];
    let (mut sum, mut size, mut slope, mut pull) = (T::ONE, T::ONE, T::ZERO, T::ZERO);
    for others in [0..k, k + 1..terms.len()] {
        for (term, &difference) in terms[others.clone()].iter().zip(&row[others]) {
            let to_point = difference + shift;
            let reciprocal = to_point.reciprocal();
            let quotient = term.weight * reciprocal;
            (sum, size, slope) = (sum + quotient, size + quotient.size(), slope + quotient * reciprocal);
            pull = pull + (reciprocal - (to_point - term.shift).reciprocal());
        }
    }
    let [weight, shift, sum, size, slope, pull] = [weight, shift, sum, size, slope, pull].map(T::widened);
    // This is g over the product of the differences from the other points, and has no pole at its own.
    let value = weight + shift * sum;
    (value.log2() > (weight.size() + shift.size() * size).log2() - NOISE_BITS)
        .then(|| value * (sum - shift * slope + value * pull).reciprocal())
}
