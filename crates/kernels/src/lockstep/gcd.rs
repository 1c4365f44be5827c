//! GCDs and cofactors in lock step.

use super::euclid::{Sequence, quotient};
use super::{Mask, scale};
use crate::lanes::Lanes;
use crate::{Block, Bundle, Field};

/// Monic GCDs and their cofactors, all of one degree.
pub struct GcdImages {
    /// The GCD, then the cofactors of the two arguments.
    pub parts: [Vec<Block>; 3],
    /// The lanes that hold them.
    pub lucky: Mask,
}

/// The GCDs of `a` and `b` in the lanes that did not stray. They must not both be zero in every lane.
pub fn gcd(bundle: &Bundle, a: &[Block], b: &[Block]) -> GcdImages {
    let mut room = Vec::new();
    let mut sequence = Sequence::new(bundle, a, b, &mut room);
    if sequence.a.len() < sequence.b.len() {
        std::mem::swap(&mut sequence.a, &mut sequence.b);
    }
    with_lanes!(bundle, |lanes| {
        while sequence.b.len() > 1 {
            sequence.step(lanes);
        }
    });
    let mut monic = if sequence.b.is_empty() { sequence.a } else { sequence.b }.to_vec();
    let inverse = bundle.inv(monic.last().expect("a nonzero argument"));
    scale(bundle, &mut monic, &inverse);
    let (a_part, b_part) = (quotient(bundle, a, &monic), quotient(bundle, b, &monic));
    GcdImages { parts: [monic, a_part, b_part], lucky: !sequence.strayed }
}

/// Whether a·b = factor·c in every lane, where c is as long as the product.
pub fn is_product(field: &Field, a: &[Block], b: &[Block], factor: &Block, c: &[Block]) -> bool {
    let mut differences = Vec::with_capacity(c.len());
    with_lanes!(field, |lanes| {
        let minus_factor = lanes.neg(factor);
        for (power, c) in c.iter().enumerate() {
            let (from, to) = ((power + 1).saturating_sub(b.len()), a.len().min(power + 1));
            let (a, b) = (&a[from..to], &b[power + 1 - to..=power - from]);
            let start = lanes.mul(&minus_factor, c);
            differences.push(lanes.dot(Some(&start), a.len(), |i| (&a[i], &b[b.len() - 1 - i])));
        }
    });
    differences.as_flattened().iter().all(|difference| difference.is_zero())
}
