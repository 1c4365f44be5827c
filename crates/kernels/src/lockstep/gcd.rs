//! GCDs and cofactors in lock step.

use super::euclid::{MAX_DEGREE, Sequence, quotient};
use super::{Mask, lane, lanes_of, scale};
use crate::lanes::Lanes;
use crate::poly::Polys;
use crate::{Block, Bundle, Field, Residue, Stop, Stopped, ZERO_BLOCK, poll};

/// Monic GCDs and their cofactors, in the lanes where the GCD has the least degree.
pub struct GcdImages {
    /// The GCD, then the cofactors of the two arguments.
    pub parts: [Vec<Block>; 3],
    /// The lanes that hold them.
    pub lucky: Mask,
}

/// The GCDs of `a` and `b` in the `wanted` lanes of one field. In those lanes they must not both be zero.
pub fn gcd(
    bundle: &Bundle,
    a: &[Block],
    b: &[Block],
    wanted: Mask,
    stop: Stop,
) -> Result<GcdImages, Stopped> {
    let mut room = Vec::new();
    let mut sequence = Sequence::new(bundle, a, b, &mut room);
    if sequence.a.len() < sequence.b.len() {
        std::mem::swap(&mut sequence.a, &mut sequence.b);
    }
    if sequence.b.len() > MAX_DEGREE {
        return gcd_by_lanes(bundle, [a, b], None, wanted, stop);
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
    let images = GcdImages { parts: [monic, a_part, b_part], lucky: wanted & !sequence.strayed };
    gcd_by_lanes(bundle, [a, b], Some(images), wanted & sequence.strayed, stop)
}

fn gcd_by_lanes(
    bundle: &Bundle,
    inputs: [&[Block]; 2],
    known: Option<GcdImages>,
    lanes: Mask,
    stop: Stop,
) -> Result<GcdImages, Stopped> {
    let mut images = known.unwrap_or(GcdImages { parts: Default::default(), lucky: 0 });
    let mut polys = Polys::new(bundle.field(0), stop);
    for i in lanes_of(lanes) {
        poll(stop)?;
        let [a, b] = inputs.map(|input| lane(input, i));
        let gcd = polys.gcd(&a, &b)?;
        let lens =
            [gcd.len(), (a.len() + 1).saturating_sub(gcd.len()), (b.len() + 1).saturating_sub(gcd.len())];
        if images.lucky == 0 || gcd.len() < images.parts[0].len() {
            images = GcdImages { parts: lens.map(|len| vec![ZERO_BLOCK; len]), lucky: 0 };
        }
        if gcd.len() == images.parts[0].len() {
            let divisor = polys.divisor(&gcd, lens[1].max(lens[2]))?;
            let cofactors = [polys.quotient(&a, &divisor)?, polys.quotient(&b, &divisor)?];
            for (blocks, part) in images.parts.iter_mut().zip([&gcd, &cofactors[0], &cofactors[1]]) {
                let values = part.iter().chain(std::iter::repeat(&Residue::ZERO));
                blocks.iter_mut().zip(values).for_each(|(block, &value)| block[i] = value);
            }
            images.lucky |= 1 << i;
        }
    }
    Ok(images)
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
