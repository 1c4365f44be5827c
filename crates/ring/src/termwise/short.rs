//! Products of a few terms with coefficients of a word. Most of a CAS's products are such, and would spend their time
//! on choosing and preparing a route.

use smallvec::SmallVec;

use super::product::exponent_bound;
use crate::{Integer, Options, Terms, cost};

/// a·b, unless a product's monomial and the places of its two terms do not fit one word together.
pub(crate) fn product(a: &Terms<Integer>, b: &Terms<Integer>, options: &Options) -> Option<Terms<Integer>> {
    let (width, highest) = (a.width(), exponent_bound(a.all_exponents(), b.all_exponents()));
    let [a_bits, b_bits] = [a, b].map(|terms| terms.len().next_power_of_two().ilog2());
    let (field, places) = (u64::BITS - highest.leading_zeros(), a_bits + b_bits);
    if width as u64 * u64::from(field) + u64::from(places) > 64
        || options.check_exponent(highest as f64).is_err()
    {
        return None;
    }
    let packed = |terms: &Terms<Integer>, shift: u32| {
        let (mut keys, mut words) = (SmallVec::<[u64; 16]>::new(), SmallVec::<[i64; 16]>::new());
        for (place, (exponents, c)) in (0..).zip(terms.iter()) {
            keys.push(
                exponents.iter().fold(0, |key, &e| key << field | u64::from(e)) << places | place << shift,
            );
            // Then no sum leaves an `i128`.
            words.push(c.to_i64().filter(|c| c.unsigned_abs() < 1 << 60)?);
        }
        Some((keys, words))
    };
    let ((a_keys, a_words), (b_keys, b_words)) = (packed(a, b_bits)?, packed(b, 0)?);
    const { assert!(cost::MAX_SHORT_PRODUCTS <= 1 << 12) };
    let mut keys = SmallVec::<[u64; cost::MAX_TINY_PRODUCTS]>::with_capacity(a.len() * b.len());
    for a_key in a_keys.iter().rev() {
        keys.extend(b_keys.iter().rev().map(|b_key| a_key + b_key));
    }
    keys.sort_unstable();
    let (mut product, mask) = (Terms::with_capacity(width, keys.len()), |bits: u32| (1u64 << bits) - 1);
    for run in keys.chunk_by(|x, y| x >> places == y >> places).rev() {
        let term = |key: &u64| {
            i128::from(a_words[(key >> b_bits & mask(a_bits)) as usize])
                * i128::from(b_words[(key & mask(b_bits)) as usize])
        };
        let (sum, monomial) = (run.iter().map(term).sum::<i128>(), run[0] >> places);
        if sum != 0 {
            let exponents = (0..width as u32).rev().map(|i| (monomial >> (i * field) & mask(field)) as u32);
            product.push_from(exponents, sum.into());
        }
    }
    Some(product)
}
