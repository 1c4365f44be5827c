//! Rational reconstruction (Wang 1981): the short fractions that residues stand for.

use collins_kernels::{limbs, radix_inverse};

use crate::{Integer, Options, Result, partial_euclid};

/// Bits of the modulus that a fraction must leave unused. Random residues then seldom pass.
const MARGIN: u64 = 8;

/// Beyond this many limbs, subquadratic products beat Montgomery's.
const MAX_MONTGOMERY_LIMBS: usize = 256;

fn balanced(n: Integer, modulus: &Integer) -> Integer {
    let n = n.modulo(modulus);
    if &n << 1 > *modulus { n - modulus } else { n }
}

/// Numerators and one positive denominator D with numerator ≡ D·residue, if each fraction and D are shorter than
/// half the modulus by a margin. The caller must prove that they are the ones that it seeks.
pub fn fractions(
    residues: &[Integer],
    modulus: &Integer,
    options: &Options,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let bits = modulus.bits().saturating_sub(MARGIN) / 2;
    let (mut numerators, mut denominator) = (Vec::with_capacity(residues.len()), Integer::ONE);
    for residue in residues {
        options.check()?;
        // After the first few, the denominator so far usually serves.
        let mut numerator = balanced(residue * &denominator, modulus);
        if numerator.bits() > bits {
            let [[_, remainder], [_, factor]] = partial_euclid(modulus, &numerator.modulo(modulus), bits);
            (numerator, denominator) =
                (if factor.is_negative() { -remainder } else { remainder }, denominator * factor.abs());
            if denominator.bits() > bits {
                return Ok(None);
            }
            numerators.iter_mut().for_each(|earlier| *earlier *= factor.abs());
        }
        numerators.push(numerator);
    }
    Ok(Some((numerators, denominator)))
}

/// A divisor of `denominator` that has all that it shares with any of the nonzero `numerators`, and is usually short.
/// It takes one long GCD, as whatever one of them shares divides their product too.
pub fn shared_factor(denominator: &Integer, numerators: &[Integer]) -> Integer {
    let numerators = numerators.iter().filter(|n| !n.is_zero());
    let twos = denominator.big().trailing_zeros().unwrap_or(0);
    let odd = &denominator.abs() >> twos;
    let modulus = odd.limbs();
    let product = if modulus.len() > MAX_MONTGOMERY_LIMBS {
        numerators.fold(Integer::ONE, |product, n| product * n % &odd)
    } else {
        // Montgomery's products are off by powers of 2, which the odd part does not share.
        let (len, inverse) = (modulus.len(), radix_inverse(modulus[0]).wrapping_neg());
        let (mut product, mut sum) = (vec![0; len], Vec::new());
        product[0] = 1;
        for numerator in numerators {
            let mut top = 0;
            sum.clear();
            sum.resize(len, 0);
            for (i, limb) in numerator.big().iter_u64_digits().enumerate() {
                top += u128::from(limbs::add_multiple(&mut sum[i..], limb, &product));
                let multiple = sum[i].wrapping_mul(inverse);
                top += u128::from(limbs::add_multiple(&mut sum[i..], multiple, &modulus));
                sum.push(top as u64);
                top >>= 64;
            }
            // The sum is below the product plus the modulus, so either it or its difference fits.
            product.copy_from_slice(&sum[sum.len() - len..]);
            if top != 0 {
                limbs::subtract(&mut product, &modulus);
            }
        }
        Integer::from_limbs(false, &product)
    };
    &product.gcd(&odd) << twos
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shared_factor_is_that_of_the_product() {
        for bits in [64, 128, 1000, 20_000] {
            let odd = (&Integer::ONE << bits) - 1;
            let numerators = [&odd - 2, Integer::ZERO, Integer::from(-3), (&odd * &odd + 1) * 5, &odd - 1];
            assert_eq!(shared_factor(&(&odd * -8), &numerators), Integer::from(120));
        }
    }

    #[test]
    fn short_fractions_come_back_and_long_ones_do_not() {
        let (modulus, options) = ((&Integer::ONE << 127) - 1, Options::new());
        let residue = |(n, d): (i64, i64)| Integer::from(d).inverse_modulo(&modulus).unwrap() * n;
        let found = fractions(&[(0, 1), (-5, 6), (7, 1), (1, 4)].map(residue), &modulus, &options).unwrap();
        assert_eq!(found, Some(([0, -10, 84, 3].map(Integer::from).to_vec(), 12.into())));
        assert_eq!(fractions(&[residue((i64::MAX, (1 << 62) + 1))], &modulus, &options).unwrap(), None);
    }
}
