//! Resultants and subresultants in lock step.

use super::euclid::Sequence;
use super::{Fraction, Mask, lanes_of, scale, zeros};
use crate::lanes::Lanes;
use crate::{Block, Bundle, LANES, Stop, Stopped, ZERO_BLOCK, poll};

/// In each lane, the Sylvester determinant for the degrees that the slices' lengths give, and the lanes that
/// strayed, which hold noise.
pub fn resultant(bundle: &Bundle, a: &[Block], b: &[Block]) -> (Fraction, Mask) {
    let one = bundle.signed(1);
    let (mut numerator, mut denominator) = (one, one);
    let swapped = a.len() < b.len();
    let ((first, second), mut room) = (if swapped { (b, a) } else { (a, b) }, Vec::new());
    let mut sequence = Sequence::new(bundle, first, second, &mut room);
    if sequence.a.len() + sequence.b.len() < a.len() + b.len() {
        sequence.strayed = Mask::MAX;
    } else {
        let mut negate = swapped && (a.len() - 1) * (b.len() - 1) % 2 == 1;
        // Res(A, B) = (−1)^(mn)·lc(B)^(m − r)·Res(B, R)/s^n when R = s·(A mod B) has degree r.
        // The product of all s^n is that of each running product of the s to the power n − r.
        let mut scales = one;
        with_lanes!(bundle, |lanes| {
            while sequence.b.len() > 1 {
                let (m, n) = (sequence.a.len() - 1, sequence.b.len() - 1);
                let scale = sequence.step(lanes);
                let r = sequence.b.len().saturating_sub(1);
                negate ^= m * n % 2 == 1;
                if (m, n) == (r + 2, r + 1) {
                    // Here s = lc(B)² cancels one of its own powers.
                    denominator = lanes.mul(&denominator, &scales);
                    scales = lanes.mul(&scales, &scale);
                } else {
                    scales = lanes.mul(&scales, &scale);
                    numerator = lanes.mul(&numerator, &bundle.pow(&sequence.a[n], (m - r) as u64));
                    denominator = lanes.mul(&denominator, &bundle.pow(&scales, (n - r) as u64));
                }
            }
        });
        let last = bundle.pow(sequence.b.first().unwrap_or(&ZERO_BLOCK), sequence.a.len() as u64 - 1);
        numerator = bundle.mul(&numerator, &if negate { bundle.neg(&last) } else { last });
    }
    (Fraction { numerator, denominator }, sequence.strayed)
}

/// In each lane, the j + 1 coefficients of S_j for one j after another, for deg a ≥ deg b ≥ 1.
/// Nothing if a leading coefficient vanishes.
pub fn subresultants(
    bundle: &Bundle,
    a: &[Block],
    b: &[Block],
    stop: Stop,
) -> Result<Option<Vec<Block>>, Stopped> {
    let n = b.len() - 1;
    if zeros(&a[a.len() - 1]) | zeros(&b[n]) != 0 {
        return Ok(None);
    }
    let mut chain = vec![ZERO_BLOCK; n * (n + 1) / 2];
    let mut store =
        |j: usize, member: &[Block]| chain[j * (j + 1) / 2..][..member.len()].copy_from_slice(member);
    let mut room = Vec::new();
    let mut sequence = Sequence::new(bundle, a, b, &mut room);
    // The next member is prem(A, −B)/divisor, where `principal` leads the last regular member.
    let (mut principal, mut divisor) = (bundle.pow(&b[n], (a.len() - b.len()) as u64), bundle.signed(1));
    while sequence.b.len() > 1 {
        poll(stop)?;
        let (lead, passes) = (sequence.b[sequence.b.len() - 1], sequence.a.len() + 1 - sequence.b.len());
        let scaled_by = with_lanes!(bundle, |lanes| sequence.step(lanes));
        let factor = bundle.pow(&bundle.neg(&lead), passes as u64);
        scale(bundle, sequence.b, &bundle.mul(&factor, &bundle.inv(&bundle.mul(&scaled_by, &divisor))));
        let Some(&next_lead) = sequence.b.last() else { break };
        let gap = (sequence.a.len() - sequence.b.len()) as u64;
        store(sequence.a.len() - 2, sequence.b);
        divisor = bundle.mul(&bundle.pow(&principal, gap), &lead);
        let mut regular = sequence.b.to_vec();
        if gap > 1 {
            scale(
                bundle,
                &mut regular,
                &bundle.pow(&bundle.mul(&next_lead, &bundle.inv(&principal)), gap - 1),
            );
            store(regular.len() - 1, &regular);
        }
        principal = regular[regular.len() - 1];
    }
    for i in lanes_of(sequence.strayed) {
        // Copies of one lane cannot disagree.
        let [a, b] = [a, b].map(|poly| poly.iter().map(|block| [block[i]; LANES]).collect::<Vec<_>>());
        let alone =
            subresultants(&Bundle::uniform(bundle.field(i)), &a, &b, stop)?.expect("the same leading terms");
        chain.iter_mut().zip(alone).for_each(|(block, alone)| block[i] = alone[0]);
    }
    Ok(Some(chain))
}
