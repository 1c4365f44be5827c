//! Products of lists of coefficients in the ring's own arithmetic, by Karatsuba's method where that pays.

use super::slices::{add_scaled, trimmed};
use crate::cost::MIN_KARATSUBA_LENGTH;
use crate::{Options, Result, Ring};

/// a·b.
#[inline(never)]
pub fn product<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], options: &Options) -> Result<Vec<R::Elem>> {
    let mut product = vec![ring.zero(); (a.len() + b.len()).saturating_sub(1)];
    add_product(ring, &mut product, [a, b], options)?;
    Ok(trimmed(ring, product))
}

/// Adds a·b to `sum`, which is long enough.
fn add_product<R: Ring>(
    ring: &R,
    sum: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    options: &Options,
) -> Result<()> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.len() >= MIN_KARATSUBA_LENGTH {
        if short.len() <= half {
            add_product(ring, sum, [short, &long[..half]], options)?;
            return add_product(ring, &mut sum[half..], [short, &long[half..]], options);
        }
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
        let (a_sum, b_sum) = (added(ring, a_low, a_high, options)?, added(ring, b_low, b_high, options)?);
        // Where coefficients are sparse, their sums are longer, and one product of those costs more than two.
        let weight =
            |f: &[R::Elem]| f.iter().filter(|c| !ring.is_zero(c)).map(|c| ring.term_weight(c)).sum::<f64>();
        if weight(&a_sum) * weight(&b_sum) < weight(a_low) * weight(b_high) + weight(a_high) * weight(b_low) {
            add_product(ring, &mut sum[half..], [&a_sum, &b_sum], options)?;
            for (shift, [a, b]) in [(0, [a_low, b_low]), (2 * half, [a_high, b_high])] {
                for (i, c) in product(ring, a, b, options)?.iter().enumerate() {
                    ring.add_assign_with(&mut sum[shift + i], c, options)?;
                    ring.sub_assign(&mut sum[half + i], c);
                }
            }
            return Ok(());
        }
    }
    short.iter().enumerate().try_for_each(|(shift, c)| add_scaled(ring, &mut sum[shift..], c, long, options))
}

fn added<R: Ring>(ring: &R, long: &[R::Elem], short: &[R::Elem], options: &Options) -> Result<Vec<R::Elem>> {
    let mut sum = long.to_vec();
    sum.iter_mut().zip(short).try_for_each(|(sum, c)| ring.add_assign_with(sum, c, options))?;
    Ok(sum)
}
