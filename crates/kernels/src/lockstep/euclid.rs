//! Euclid's algorithm in lock step.
//!
//! The lanes drop degrees together. A lane whose leading coefficient vanishes while another's does not has
//! strayed: it is carried along as noise and then done again on its own.

use super::{Fraction, Mask, lane, lanes_of, scale, zeros};
use crate::lanes::Lanes;
use crate::poly::Polys;
use crate::{Block, Bundle, LANES, Residue, Stop, Stopped, ZERO_BLOCK, poll};

/// Above this degree, eight half-GCDs beat lock step. Set by a sweep of bivariate GCDs and long resultants.
const MAX_DEGREE: usize = 1200;
/// Products that one inversion of a block is worth.
const INVERSION_COST: usize = 400;

struct Sequence<'a> {
    bundle: &'a Bundle,
    a: Vec<Block>,
    b: Vec<Block>,
    strayed: Mask,
}

/// Drops the terms that vanish in every lane that has not strayed.
#[inline(always)]
fn trim(poly: &mut Vec<Block>, strayed: &mut Mask) {
    while let Some(top) = poly.last() {
        let zeros = zeros(top);
        if zeros | *strayed != Mask::MAX {
            *strayed |= zeros;
            return;
        }
        poly.pop();
    }
}

impl<'a> Sequence<'a> {
    fn new(bundle: &'a Bundle, a: &[Block], b: &[Block]) -> Self {
        let mut sequence = Sequence { bundle, a: a.to_vec(), b: b.to_vec(), strayed: 0 };
        trim(&mut sequence.a, &mut sequence.strayed);
        trim(&mut sequence.b, &mut sequence.strayed);
        sequence
    }

    /// Takes (a, b) to (b, s·(a mod b)) and returns s. Needs deg a ≥ deg b ≥ 1.
    #[inline(always)]
    fn step(&mut self, lanes: impl Lanes) -> Block {
        let (a, b) = (&mut self.a, &self.b[..]);
        let n = b.len() - 1;
        let scale = if a.len() == n + 2 {
            let square = lanes.mul(&b[n], &b[n]);
            let minus_lead = lanes.neg(&b[n]);
            let high = lanes.mul(&a[n + 1], &minus_lead);
            let terms = [(&a[n + 1], &b[n - 1]), (&a[n], &minus_lead)];
            let low = lanes.dot(None, 2, |k| terms[k]);
            // From the top, since the next step starts from there.
            for (a, b) in a[1..n].iter_mut().zip(b[..n].windows(2)).rev() {
                let terms = [(&square, &*a), (&high, &b[0]), (&low, &b[1])];
                *a = lanes.dot(None, 3, |k| terms[k]);
            }
            let terms = [(&square, &a[0]), (&low, &b[0])];
            a[0] = lanes.dot(None, 2, |k| terms[k]);
            a.truncate(n);
            square
        } else {
            uneven_step(self.bundle, a, b)
        };
        trim(a, &mut self.strayed);
        std::mem::swap(&mut self.a, &mut self.b);
        scale
    }
}

/// Replaces `a` by s·(a mod b) and returns s.
fn uneven_step(bundle: &Bundle, a: &mut Vec<Block>, b: &[Block]) -> Block {
    let n = b.len() - 1;
    let passes = a.len() - n;
    if (passes - 1) * a.len() > INVERSION_COST {
        let mut monic = b.to_vec();
        scale(bundle, &mut monic, &bundle.inv(&b[n]));
        let quotient = quotient(bundle, a, &monic);
        a.truncate(n);
        with_lanes!(bundle, |lanes| {
            for (i, a) in a.iter_mut().enumerate() {
                *a = lanes.sub(a, &lanes.dot(None, passes.min(i + 1), |k| (&quotient[k], &monic[i - k])));
            }
        });
        return bundle.signed(1);
    }
    with_lanes!(bundle, |lanes| {
        for shift in (0..passes).rev() {
            let factor = lanes.neg(&a[shift + n]);
            a.truncate(shift + n);
            let (low, high) = a.split_at_mut(shift);
            for a in low {
                *a = lanes.mul(&*a, &b[n]);
            }
            for (a, other) in high.iter_mut().zip(b) {
                let terms = [(&b[n], &*a), (&factor, other)];
                *a = lanes.dot(None, 2, |k| terms[k]);
            }
        }
    });
    bundle.pow(&b[n], passes as u64)
}

fn quotient(bundle: &Bundle, a: &[Block], monic: &[Block]) -> Vec<Block> {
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

/// In each lane, the Sylvester determinant for the degrees that the slices' lengths give.
pub fn resultant(bundle: &Bundle, a: &[Block], b: &[Block], stop: Stop) -> Result<Fraction, Stopped> {
    let one = bundle.signed(1);
    let (mut numerator, mut denominator) = (one, one);
    let swapped = a.len() < b.len();
    let mut sequence = if swapped { Sequence::new(bundle, b, a) } else { Sequence::new(bundle, a, b) };
    let shortest = a.len().min(b.len());
    if sequence.a.len() + sequence.b.len() < a.len() + b.len() || shortest > MAX_DEGREE {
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
    for i in lanes_of(sequence.strayed) {
        poll(stop)?;
        numerator[i] = Polys::new(bundle.field(i), stop).resultant(&lane(a, i), &lane(b, i))?;
        denominator[i] = one[i];
    }
    Ok(Fraction { numerator, denominator })
}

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
    let mut sequence = Sequence::new(bundle, a, b);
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
    let mut monic = if sequence.b.is_empty() { sequence.a } else { sequence.b };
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

const _: () = assert!(Mask::BITS as usize == LANES);
