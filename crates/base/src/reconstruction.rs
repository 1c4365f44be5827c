//! Rational reconstruction (Wang 1981): the short fractions that residues stand for.

use crate::{Integer, Options, Result, partial_euclid};

/// Bits of the modulus that a fraction must leave unused. Random residues then seldom pass.
const MARGIN: u64 = 8;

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_fractions_come_back_and_long_ones_do_not() {
        let (modulus, options) = ((&Integer::ONE << 127) - 1, Options::new());
        let residue = |(n, d): (i64, i64)| Integer::from(d).inverse_modulo(&modulus).unwrap() * n;
        let found = fractions(&[(0, 1), (-5, 6), (7, 1), (1, 4)].map(residue), &modulus, &options).unwrap();
        assert_eq!(found, Some(([0, -10, 84, 3].map(Integer::from).to_vec(), 12.into())));
        assert_eq!(fractions(&[residue((i64::MAX, (1 << 62) + 1))], &modulus, &options).unwrap(), None);
    }
}
