//! Values of an integer polynomial in the complex plane.

use collins_ring::{Options, Result};

use super::disc::Disc;
use super::dyadic::Dyadic;
use super::evaluator::{Evaluator, raise};
use super::recurrence;
use crate::cost;

impl Disc {
    /// Encloses a positive power, with products of `bits` bits.
    pub fn power(&self, exponent: u64, bits: i64, options: &Options) -> Result<Disc> {
        let product = |a: &Disc, b: &Disc, _| options.check().map(|()| a.times(b).rounded(bits));
        Ok(collins_base::try_power(self, &[exponent], product)?.expect("the exponent is positive"))
    }
}

impl Evaluator {
    /// Encloses the values on a disc, working with `precision` limbs of 64 bits.
    pub fn enclose_disc(&self, z: &Disc, precision: usize, options: &Options) -> Result<Disc> {
        if z.is_zero() || self.degree() == 0 {
            return Ok(Disc::real(self.balls.first().map_or_else(Dyadic::default, |c| c.centre())));
        }
        let (precision, point_limbs) = (precision.max(2), (z.log2() - z.grid()).max(0) as usize / 64 + 1);
        let by_discs = cost::disc_horner(self.degree(), self.terms, precision, point_limbs);
        if cost::recurrence(self.degree(), precision, point_limbs) < by_discs {
            return recurrence::evaluate(&self.balls, z, precision, options);
        }
        self.disc_horner(z, 64 * precision as i64, options)
    }

    /// A run of zeros is crossed with one power of `z`.
    fn disc_horner(&self, z: &Disc, bits: i64, options: &Options) -> Result<Disc> {
        let (mut previous, mut stride) = (self.degree(), (1, z.clone()));
        let mut value = Disc::real(self.balls[previous].centre());
        for (i, c) in self.balls[..previous].iter().enumerate().rev().filter(|&(i, c)| i == 0 || !c.is_zero())
        {
            options.check()?;
            if previous - i != stride.0 {
                stride = (previous - i, z.power((previous - i) as u64, bits, options)?);
            }
            (value, previous) = (value.times(&stride.1).plus(&Disc::real(c.centre())).rounded(bits), i);
        }
        Ok(value)
    }

    /// The value at the point `z` to `bits` significant bits, or exactly 0. It raises `precision` until that is reached.
    pub(crate) fn complex_value(
        &self,
        z: &Disc,
        bits: i64,
        precision: &mut usize,
        options: &Options,
    ) -> Result<Disc> {
        // The value is a multiple of 2^grid.
        let grid = z.grid().min(0).saturating_mul(self.degree() as i64);
        *precision = (*precision).max(bits as usize / 64 + 2);
        loop {
            let value = self.enclose_disc(z, *precision, options)?;
            if value.is_accurate(bits) {
                return Ok(value);
            } else if value.reach().log2() < grid {
                return Ok(Disc::real(Dyadic::default()));
            } else if value.is_accurate(1) {
                *precision += (bits + 2 + value.radius.log2() - value.log2()) as usize / 64 + 1;
            } else {
                raise(precision, 16, options)?;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use collins_base::Random;
    use collins_ring::Integer;

    use super::*;
    use crate::scalars::line_ring;

    /// Limbs that provoke carries and cancellation.
    fn awkward(random: &mut Random) -> Integer {
        let limb = |random: &mut Random| [0, 1, 1 << 63, u64::MAX, random.word()][random.below(5) as usize];
        let limbs: Vec<u64> = (0..=random.below(3)).map(|_| limb(random)).collect();
        Integer::from_limbs(random.below(2) == 0, &limbs)
    }

    #[test]
    fn both_routes_hold_the_exact_value() -> Result<()> {
        let (random, options) = (&mut Random::new(1), Options::new());
        for case in 0..3000 {
            let coefficients: Vec<_> = (0..=random.below(30)).map(|_| awkward(random)).collect();
            let f =
                Evaluator::new(line_ring().from_coefficients(coefficients.into_iter().chain([Integer::ONE])));
            let [re, im] = [(); 2].map(|()| Dyadic::new(awkward(random), -64 * random.below(4) as i64));
            let z = Disc::point(re, im);
            if z.is_zero() {
                continue;
            }
            let exact = f.disc_horner(&z, 1 << 20, &options)?;
            assert!(exact.radius.is_zero());
            let (limbs, z) = (2 + case % 11, if case % 3 == 0 { z.rounded(70) } else { z });
            let fixed = recurrence::evaluate(&f.balls, &z, limbs, &options)?;
            for value in [fixed, f.disc_horner(&z, 64 * limbs as i64, &options)?] {
                let error = value.centre().minus(&exact).magnitude();
                assert!(error.to_dyadic() <= value.radius.to_dyadic(), "{} at {z:?}", f.poly);
            }
        }
        Ok(())
    }
}
