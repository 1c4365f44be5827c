//! Jumping to a cluster of roots, which bisection would approach one bit at a time.
//!
//! A cluster of v roots lies around a simple root of the (v − 1)-th derivative, so a Newton step guesses its centre.
//! The proof is separate: where one term of the Taylor expansion outweighs all others, there is no root.

use collins_ring::{Options, Result};

use crate::arithmetic::{Ball, Bound, Dyadic, Evaluator, Expansion};

/// The accuracy of the expansion that only has to show which term is largest.
const PROOF_BITS: i64 = 16;

/// The open interval from `lo` to lo + 2^scale.
#[derive(Clone)]
pub struct Span {
    pub lo: Dyadic,
    pub scale: i64,
}

impl Span {
    pub fn hi(&self) -> Dyadic {
        &self.lo + &Dyadic::power_of_two(self.scale)
    }
}

/// A narrower span with the same roots, whose new ends are not roots. The cluster is thought to have about
/// `count` members, and its centre is guessed to `bits` bits of the span.
pub fn contract(
    f: &Evaluator,
    span: &Span,
    count: usize,
    bits: i64,
    precision: &mut usize,
    options: &Options,
) -> Result<Option<Span>> {
    // From this far away the cluster looks like one multiple root.
    let zoom = i64::from(count.ilog2()) + 2;
    let wide = f.expand(&span.lo, span.scale + zoom, bits + zoom, precision, options)?;
    let sizes = wide.sizes();
    let order = (0..sizes.len()).max_by_key(|&k| sizes[k].log2()).unwrap_or(0);
    if order < 2 || !wide.terms[order].is_accurate(2) {
        return Ok(None);
    }
    let slope = &wide.terms[order].centre() * &Dyadic::new(order, 0);
    let step = wide.terms[order - 1].centre().div_floor(&slope, span.scale - bits);
    let centre = (&span.lo - &step).clamp(span.lo.clone(), span.hi());
    let near = f.expand(&centre, span.scale, PROOF_BITS, precision, options)?;
    let Some(radius) = cluster_radius(&near, order).filter(|radius| radius + 2 < span.scale) else {
        return Ok(None);
    };
    // Four radii leave room to round the lower end to a short number.
    let (lo, scale) = ((&centre - &Dyadic::power_of_two(radius)).floor(radius), radius + 2);
    Ok(Some(Span { lo: lo.clamp(span.lo.clone(), &span.hi() - &Dyadic::power_of_two(scale)), scale }))
}

/// An r such that no root has a distance from 2^r to 2^scale from the centre of the expansion.
///
/// There the higher terms sum to less than half of the term `order`, and each lower one is below 4^−j of it,
/// j places down, which sums to less than a third.
fn cluster_radius(expansion: &Expansion, order: usize) -> Option<i64> {
    let main = expansion.terms.get(order).filter(|term| term.is_accurate(2)).map(Ball::magnitude)?;
    let (sizes, at_least) = (expansion.sizes(), main.scaled(order as i64 * expansion.scale).log2() - 1);
    let higher: Bound = sizes[order + 1..].iter().fold(expansion.tail, |sum, &size| sum + size);
    let lower = sizes[..order].iter().rev().zip(1..).filter(|(size, _)| !size.is_zero());
    let radius = lower.map(|(size, j)| (size.log2() - at_least).div_euclid(j) + 3).max()?;
    (higher.log2() + 2 <= at_least).then_some(expansion.scale + radius)
}
