//! Dense products of short integers in vector lanes. One factor is cut into strips of neighbouring monomials.

use collins_kernels::strips::{self, Strip};
use collins_kernels::{LANES, Level};

use super::accumulate::{Accumulator, OneWord};
use super::product;
use crate::{Integer, Options, Result, Terms, cost};

/// The lane of a strip's own monomial. The lower ones have lower powers of the last variable.
const TOP: usize = LANES - 1;

/// a·b, whose coefficients must fit an `i64`. Nothing if strips would not pay.
pub(crate) fn product(a: &Terms<i64>, b: &Terms<i64>, options: &Options) -> Result<Option<Terms<Integer>>> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let is_long = |c: &i64| i32::try_from(*c).is_err();
    if a.len() < cost::MIN_STRIP_USES || a.coefficients().iter().chain(b.coefficients()).any(is_long) {
        return Ok(None);
    }
    let degrees = product::degrees(a, b, options)?;
    let strips = product::is_dense([a, b], &degrees).then(|| cut(b));
    strips
        .filter(|strips| cost::MIN_TERMS_PER_STRIP * strips.len() <= b.len())
        .map(|strips| {
            let singles = a.map(|&c| single(c));
            product::dense_product(&Strips(options.level()), [&singles, &strips], &degrees, options)
        })
        .transpose()
}

fn single(c: i64) -> Strip {
    std::array::from_fn(|lane| if lane == TOP { c as i32 } else { 0 })
}

fn cut(terms: &Terms<i64>) -> Terms<Strip> {
    let (mut strips, last) = (Terms::new(terms.width()), terms.width() - 1);
    for (exponents, &c) in terms.iter() {
        let open = strips.len().checked_sub(1).map(|open| (open, strips.exponents(open)));
        match open
            .filter(|(_, top)| top[..last] == exponents[..last] && top[last] - exponents[last] <= TOP as u32)
        {
            Some((open, top)) => {
                let lane = TOP - (top[last] - exponents[last]) as usize;
                let strip: &mut Strip = &mut strips.coefficients_mut()[open];
                strip[lane] = c as i32;
            }
            None => strips.push(exponents, single(c)),
        }
    }
    strips
}

/// Multiplies single terms by strips.
struct Strips(Level);

impl Accumulator for Strips {
    type Factor = Strip;
    type Sum = i64;
    type Output = Integer;
    const SPILL: usize = TOP;

    fn zero(&self) -> i64 {
        0
    }

    #[inline(always)]
    fn is_zero(&self, sum: &i64) -> bool {
        *sum == 0
    }

    fn add_product(&self, sum: &mut i64, a: &Strip, b: &Strip, options: &Options) -> Result<()> {
        OneWord.add_product(sum, &a[TOP].into(), &b[TOP].into(), options)
    }

    #[inline(always)]
    fn add_run(
        &self,
        cells: &mut [i64],
        offset: u64,
        factor: &Strip,
        (keys, others): (&[u64], &[Strip]),
        _: &Options,
    ) -> Result<()> {
        strips::add_multiples(self.0, cells, offset, factor[TOP], keys, others);
        Ok(())
    }

    #[inline(always)]
    fn finish(&self, sum: i64) -> Integer {
        sum.into()
    }
}
