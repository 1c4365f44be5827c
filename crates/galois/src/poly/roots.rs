//! What powers of x modulo a polynomial show: whether it is irreducible, and its roots if it has them all.

use collins_base::{Random, Result};

use super::arithmetic::Polys;
use super::modulus::Modulus;
use crate::field::FiniteField;

impl<F: FiniteField> Polys<'_, F> {
    /// A random monic irreducible polynomial of positive `degree`.
    pub fn irreducible(&self, degree: usize, random: &mut Random) -> Result<Vec<F::Elem>> {
        let field = self.field;
        loop {
            let candidate: Vec<_> = (0..degree).map(|_| field.random(random)).chain([field.one()]).collect();
            if self.is_irreducible(&candidate)? {
                return Ok(candidate);
            }
        }
    }

    /// Ben-Or's test, for a positive degree. Most polynomials have a small factor, and it looks for those first.
    pub fn is_irreducible(&self, a: &[F::Elem]) -> Result<bool> {
        let (order, x) = (self.field.order(), [F::Elem::default(), self.field.one()]);
        let (modulus, mut power) = (self.modulus(a)?, x.to_vec());
        for _ in 0..modulus.degree() / 2 {
            power = self.pow_mod(&power, &order, &modulus)?;
            let mut difference = power.clone();
            self.subtract(&mut difference, &x);
            if self.gcd(a, &difference)?.len() > 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The roots of monic `a`, if it is a product of distinct linear factors.
    pub fn split(&self, a: &[F::Elem], random: &mut Random) -> Result<Option<Vec<F::Elem>>> {
        let (mut roots, mut pending) = (Vec::with_capacity(a.len()), vec![a.to_vec()]);
        while let Some(factor) = pending.pop() {
            if factor.len() <= 2 {
                roots.extend((factor.len() == 2).then(|| self.field.neg(&factor[0])));
                continue;
            }
            let x = [F::Elem::default(), self.field.one()];
            let Some(halves) = self.halves(&x, &self.modulus(&factor)?, random)? else { return Ok(None) };
            pending.extend(halves);
        }
        Ok(Some(roots))
    }

    /// Two proper, monic factors of the modulus, if `residue` is not constant but is so modulo each irreducible factor.
    pub fn halves(
        &self,
        residue: &[F::Elem],
        modulus: &Modulus<F>,
        random: &mut Random,
    ) -> Result<Option<[Vec<F::Elem>; 2]>> {
        // Two distinct values fall on the same side about half the time.
        loop {
            let mut base = vec![self.field.random(random)];
            self.add_scaled(&mut base, &self.field.random_unit(random), residue);
            let Some(splitter) = self.splitter(base, modulus)? else { return Ok(None) };
            let part = self.gcd(modulus.poly(), &splitter)?;
            if 1 < part.len() && part.len() <= modulus.degree() {
                return Ok(Some([self.quotient_by(modulus.poly(), &part)?, part]));
            }
        }
    }

    /// A polynomial in `base` that vanishes at about half of the field (Cantor and Zassenhaus), modulo `modulus`.
    /// Nothing unless base^q = base.
    fn splitter(&self, base: Vec<F::Elem>, modulus: &Modulus<F>) -> Result<Option<Vec<F::Elem>>> {
        let field = self.field;
        let (splitter, mut frobenius) = if field.characteristic() == 2.into() {
            // The trace: base + base² + base⁴ + …
            let (mut trace, mut power) = (Vec::new(), base.clone());
            for _ in 0..field.degree() {
                self.options.check()?;
                self.add(&mut trace, &power);
                power = self.mul_mod(&power, &power, modulus)?;
            }
            (trace, power)
        } else {
            let mut power = self.pow_mod(&base, &(&field.order() >> 1), modulus)?;
            let frobenius = self.mul_mod(&self.mul_mod(&power, &power, modulus)?, &base, modulus)?;
            self.add(&mut power, &[field.one()]);
            (power, frobenius)
        };
        self.subtract(&mut frobenius, &base);
        Ok(frobenius.is_empty().then_some(splitter))
    }
}
