//! Dense products of short integers in vector lanes. The factors are cut into strips of neighbouring monomials.

use collins_kernels::Level;
use collins_kernels::strips::{self, LONG, SHORT, Strip, TOP};

use super::accumulate::{Accumulator, OneWord};
use super::product;
use crate::{Integer, Options, Result, Terms, cost};

/// a·b, whose coefficients must fit an `i64`. Nothing if strips would not pay.
pub(crate) fn product(a: &Terms<i64>, b: &Terms<i64>, options: &Options) -> Result<Option<Terms<Integer>>> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let is_long = |c: &i64| i32::try_from(*c).is_err();
    if a.len() < cost::MIN_STRIP_USES || a.coefficients().iter().chain(b.coefficients()).any(is_long) {
        return Ok(None);
    }
    let degrees = product::degrees(a, b, options)?;
    if !product::is_dense([a, b], &degrees) {
        return Ok(None);
    }
    let [short, long] = [cut(a, SHORT), cut(b, LONG)];
    let pairs = |a: usize, b: usize| a as f64 * b as f64;
    if cost::MIN_PRODUCTS_PER_STRIP * pairs(long.len(), short.len()) > pairs(a.len(), b.len()) {
        return Ok(None);
    }
    product::dense_product(&Strips(options.level()), [&short, &long], &degrees, options).map(Some)
}

/// A strip has the monomial of the highest of its `len` places. The others have lower powers of the last variable.
fn cut(terms: &Terms<i64>, len: usize) -> Terms<Strip> {
    let (mut strips, last) = (Terms::<Strip>::new(terms.width()), terms.width() - 1);
    for (exponents, &c) in terms.iter() {
        let open = strips.len().checked_sub(1).map(|open| strips.exponents(open));
        let depth = open
            .filter(|top| top[..last] == exponents[..last])
            .map(|top| (top[last] - exponents[last]) as usize)
            .filter(|&depth| depth < len);
        if depth.is_none() {
            strips.push(exponents, Strip::default());
        }
        strips.coefficients_mut().last_mut().expect("one is open")[TOP - depth.unwrap_or(0)] = c as i32;
    }
    strips
}

/// Multiplies short strips by long ones.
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
        strips::add_products(self.0, cells, offset, factor, keys, others);
        Ok(())
    }

    #[inline(always)]
    fn finish(&self, sum: i64) -> Integer {
        sum.into()
    }
}
