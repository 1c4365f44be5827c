//! Euclid's algorithm in lock step.
//!
//! The lanes drop degrees together. A lane whose leading coefficient vanishes while another's does not has
//! strayed: it is carried along as noise and the caller does it again on its own.

use super::{Mask, scale, zeros};
use crate::lanes::Lanes;
use crate::{Block, Bundle, LANES, Residue};

/// Products that one inversion of a block is worth.
const INVERSION_COST: usize = 400;

pub(super) struct Sequence<'a> {
    bundle: &'a Bundle,
    pub a: &'a mut [Block],
    pub b: &'a mut [Block],
    pub strayed: Mask,
}

#[inline(always)]
fn truncate(poly: &mut &mut [Block], len: usize) {
    *poly = &mut std::mem::take(poly)[..len];
}

/// Drops the terms that vanish in every lane that has not strayed.
#[inline(always)]
fn trim(poly: &mut &mut [Block], strayed: &mut Mask) {
    while let Some(top) = poly.last() {
        let zeros = zeros(top);
        if zeros | *strayed != Mask::MAX {
            *strayed |= zeros;
            return;
        }
        truncate(poly, poly.len() - 1);
    }
}

impl<'a> Sequence<'a> {
    /// Works on copies in `room`, which must be empty. There no block straddles two cache lines.
    pub fn new(bundle: &'a Bundle, a: &[Block], b: &[Block], room: &'a mut Vec<Residue>) -> Self {
        room.reserve((a.len() + b.len() + 1) * LANES);
        let start = room.as_ptr().align_offset(size_of::<Block>()) % LANES;
        room.resize(start, Residue::ZERO);
        [a, b].into_iter().for_each(|poly| room.extend_from_slice(poly.as_flattened()));
        let (a, b) = room[start..].as_chunks_mut().0.split_at_mut(a.len());
        let mut sequence = Sequence { bundle, a, b, strayed: 0 };
        trim(&mut sequence.a, &mut sequence.strayed);
        trim(&mut sequence.b, &mut sequence.strayed);
        sequence
    }

    /// Takes (a, b) to (b, s·(a mod b)) and returns s. Needs deg a ≥ deg b ≥ 1.
    #[inline(always)]
    pub fn step(&mut self, lanes: impl Lanes) -> Block {
        let (a, b) = (&mut self.a, &self.b[..]);
        let n = b.len() - 1;
        let scale = if a.len() == n + 2 {
            let square = lanes.mul(&b[n], &b[n]);
            let minus_lead = lanes.neg(&b[n]);
            let high = lanes.mul(&a[n + 1], &minus_lead);
            let terms = [(&a[n + 1], &b[n - 1]), (&a[n], &minus_lead)];
            let low = lanes.dot(None, 2, |k| terms[k]);
            let lower = &b[..n];
            lanes.update(&mut a[1..n], &square, [&high, &low], |i| [&lower[i], &lower[i + 1]]);
            let terms = [(&square, &a[0]), (&low, &b[0])];
            a[0] = lanes.dot(None, 2, |k| terms[k]);
            square
        } else {
            uneven_step(self.bundle, a, b)
        };
        truncate(a, n);
        trim(a, &mut self.strayed);
        std::mem::swap(&mut self.a, &mut self.b);
        scale
    }
}

/// Puts s·(a mod b) at the start of `a` and returns s.
fn uneven_step(bundle: &Bundle, a: &mut [Block], b: &[Block]) -> Block {
    let n = b.len() - 1;
    let passes = a.len() - n;
    if (passes - 1).saturating_mul(a.len()) > INVERSION_COST {
        let mut monic = b.to_vec();
        scale(bundle, &mut monic, &bundle.inv(&b[n]));
        let quotient = quotient(bundle, a, &monic);
        with_lanes!(bundle, |lanes| {
            for (i, a) in a[..n].iter_mut().enumerate() {
                *a = lanes.sub(a, &lanes.dot(None, passes.min(i + 1), |k| (&quotient[k], &monic[i - k])));
            }
        });
        return bundle.signed(1);
    }
    with_lanes!(bundle, |lanes| {
        for shift in (0..passes).rev() {
            let factor = lanes.neg(&a[shift + n]);
            let (low, high) = a[..shift + n].split_at_mut(shift);
            for a in low {
                *a = lanes.mul(&*a, &b[n]);
            }
            lanes.update(high, &b[n], [&factor], |i| [&b[i]]);
        }
    });
    bundle.pow(&b[n], passes as u64)
}

pub(super) fn quotient(bundle: &Bundle, a: &[Block], monic: &[Block]) -> Vec<Block> {
    let n = monic.len() - 1;
    let mut quotient = a.get(n..).unwrap_or_default().to_vec();
    with_lanes!(bundle, |lanes| {
        for i in (0..quotient.len()).rev() {
            // The newest term comes last, so the sum need not wait for it.
            let count = n.min(quotient.len() - 1 - i);
            let (known, terms) = (&quotient[i + 1..][..count], &monic[n - count..n]);
            let sum = lanes.dot(None, count, |k| (&known[count - 1 - k], &terms[k]));
            quotient[i] = lanes.sub(&quotient[i], &sum);
        }
    });
    quotient
}
