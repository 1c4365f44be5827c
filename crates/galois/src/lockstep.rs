//! Eight images at once: in lock step where their degrees agree, and one by one where they do not or are high.

use collins_base::{Options, Result};
use collins_kernels::lockstep::{self, Fraction, GcdImages, Mask, lane, lanes_of};
use collins_kernels::{Block, Bundle, Residue, ZERO_BLOCK};

use crate::cost::MAX_LOCKSTEP_DEGREE;
use crate::poly::Polys;

/// In each lane, the Sylvester determinant for the degrees that the slices' lengths give.
pub fn resultant(bundle: &Bundle, a: &[Block], b: &[Block], options: &Options) -> Result<Fraction> {
    let (mut value, strayed) = if a.len().min(b.len()) <= MAX_LOCKSTEP_DEGREE {
        lockstep::resultant(bundle, a, b)
    } else {
        (Fraction { numerator: ZERO_BLOCK, denominator: ZERO_BLOCK }, Mask::MAX)
    };
    for i in lanes_of(strayed) {
        options.check()?;
        value.numerator[i] = Polys::new(bundle.field(i), options).resultant(&lane(a, i), &lane(b, i))?;
        value.denominator[i] = bundle.field(i).one();
    }
    Ok(value)
}

/// In each lane, the subresultants; see [`lockstep::subresultants`].
pub fn subresultants(
    bundle: &Bundle,
    a: &[Block],
    b: &[Block],
    options: &Options,
) -> Result<Option<Vec<Block>>> {
    options.stoppable(|stop| lockstep::subresultants(bundle, a, b, stop))
}

/// In each lane, the determinant of the matrix of this order, which is overwritten.
pub fn determinant(
    bundle: &Bundle,
    matrix: &mut [Block],
    order: usize,
    options: &Options,
) -> Result<Fraction> {
    options.stoppable(|stop| lockstep::determinant(bundle, matrix, order, stop))
}

/// The GCDs of `a` and `b` in those of the `wanted` lanes of one field where their degree is least. In the wanted
/// lanes they must not both be zero.
pub fn gcd(bundle: &Bundle, a: &[Block], b: &[Block], wanted: Mask, options: &Options) -> Result<GcdImages> {
    let mut images = if a.len().min(b.len()) <= MAX_LOCKSTEP_DEGREE {
        lockstep::gcd(bundle, a, b)
    } else {
        GcdImages { parts: Default::default(), lucky: 0 }
    };
    images.lucky &= wanted;
    let polys = Polys::new(bundle.field(0), options);
    for i in lanes_of(wanted & !images.lucky) {
        options.check()?;
        let [a, b] = [a, b].map(|input| lane(input, i));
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
