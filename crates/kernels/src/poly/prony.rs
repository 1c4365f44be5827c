//! Prony's method: the cᵢ and rᵢ of a sequence sⱼ = Σ cᵢ·rᵢʲ.

use super::euclid::Log;
use super::{Divisor, Polys, trim, trimmed};
use crate::{Field, Random, Residue, Stopped, slices};

/// Modulo a polynomial of at most this length, setting up the lanes costs more than the products. Set by GCDs in
/// five variables modulo 2^61 − 1.
const MAX_SCALAR_MODULUS: usize = 9;

fn short_mul_mod(field: &Field, a: &[Residue], b: &[Residue], monic: &[Residue]) -> Vec<Residue> {
    let add_scaled = |target: &mut [Residue], c: Residue, source: &[Residue]| {
        target.iter_mut().zip(source).for_each(|(sum, &a)| *sum = field.add(*sum, field.mul(c, a)));
    };
    let mut product = vec![Residue::ZERO; (a.len() + b.len()).saturating_sub(1)];
    a.iter().enumerate().for_each(|(i, &c)| add_scaled(&mut product[i..], c, b));
    while let Some(shift) = product.len().checked_sub(monic.len()) {
        let lead = product.pop().expect("as long as the modulus");
        add_scaled(&mut product[shift..], field.neg(lead), monic);
    }
    trim(&mut product);
    product
}

impl Polys<'_> {
    /// The monic polynomial of the shortest recurrence that `sequence` obeys, if `spare` terms confirm it.
    pub fn recurrence(
        &mut self,
        sequence: &[Residue],
        spare: usize,
    ) -> Result<Option<Vec<Residue>>, Stopped> {
        let count = sequence.len();
        let mut power = vec![Residue::ZERO; count + 1];
        power[count] = self.field.one();
        let reversed: Vec<Residue> = sequence.iter().rev().copied().collect();
        let log = Log { steps: None, offset: 0 };
        let [.., mut found] = self.half_gcd(&power, trimmed(&reversed), (count - spare) / 2, log)?;
        let order = found.len() - 1;
        if !trimmed(&self.mul_range(&found, &reversed, order..count)?).is_empty() {
            return Ok(None);
        }
        let inverse = self.field.inv(found[order]);
        slices::scale(self.field, &mut found, inverse);
        Ok(Some(found))
    }

    /// The roots of monic `a`, if it is a product of distinct linear factors.
    pub fn split(&mut self, a: &[Residue], random: &mut Random) -> Result<Option<Vec<Residue>>, Stopped> {
        // Two distinct roots fall on the same side half the time; what never splits is no such product.
        const ATTEMPTS: usize = 40;
        let mut roots = Vec::with_capacity(a.len());
        let mut pending = vec![a.to_vec()];
        'factors: while let Some(factor) = pending.pop() {
            if factor.len() <= 2 {
                roots.extend((factor.len() == 2).then(|| self.field.neg(factor[0])));
                continue;
            }
            let divisor = self.divisor(&factor, factor.len())?;
            for _ in 0..ATTEMPTS {
                let Some(splitter) = self.splitter(&divisor, random)? else { return Ok(None) };
                let part = self.gcd(&factor, &splitter)?;
                if 1 < part.len() && part.len() < factor.len() {
                    pending.push(self.reduce_by(&mut factor.clone(), &part)?);
                    pending.push(part);
                    continue 'factors;
                }
            }
            return Ok(None);
        }
        Ok(super::are_distinct(self.field, &roots).then_some(roots))
    }

    /// A polynomial that vanishes at about half of the field (Cantor and Zassenhaus), modulo `modulus`.
    /// Nothing if it shows that the modulus has roots outside the field.
    fn splitter(&mut self, modulus: &Divisor, random: &mut Random) -> Result<Option<Vec<Residue>>, Stopped> {
        let (field, size) = (self.field, self.field.size());
        let base = vec![random.unit(field), random.unit(field)];
        let mut power = base.clone();
        let mut splitter = base.clone();
        if field.characteristic() == 2 {
            // The trace: base + base² + base⁴ + …
            for _ in 1..size.ilog2() {
                power = self.mul_mod(&power, &power, modulus)?;
                self.add_scaled(&mut splitter, field.one(), &power);
            }
        } else {
            let exponent = size / 2;
            for bit in (0..exponent.ilog2()).rev() {
                power = self.mul_mod(&power, &power, modulus)?;
                if (exponent >> bit) & 1 == 1 {
                    power = self.mul_mod(&power, &base, modulus)?;
                }
            }
            splitter.clone_from(&power);
            self.add_scaled(&mut splitter, field.one(), &[field.one()]);
        }
        let mut frobenius = self.mul_mod(&power, &power, modulus)?;
        if field.characteristic() != 2 {
            frobenius = self.mul_mod(&frobenius, &base, modulus)?;
        }
        self.add_scaled(&mut frobenius, field.signed(-1), &base);
        Ok(frobenius.is_empty().then_some(splitter))
    }

    fn mul_mod(&mut self, a: &[Residue], b: &[Residue], modulus: &Divisor) -> Result<Vec<Residue>, Stopped> {
        if modulus.poly.len() <= MAX_SCALAR_MODULUS {
            return Ok(short_mul_mod(self.field, a, b, modulus.poly));
        }
        let mut product = self.mul(a, b)?;
        self.reduce(&mut product, modulus)?;
        Ok(product)
    }

    /// The cᵢ, from as many terms of the sequence as there are distinct `roots`, whose product form is `master`.
    pub fn amplitudes(
        &mut self,
        master: &[Residue],
        roots: &[Residue],
        sequence: &[Residue],
    ) -> Result<Vec<Residue>, Stopped> {
        // Σ sⱼ/x^(j+1) = Σ cᵢ/(x − rᵢ) = numerator/master.
        let count = roots.len();
        let reversed: Vec<Residue> = sequence[..count].iter().rev().copied().collect();
        let numerator = self.mul_range(master, &reversed, count..2 * count)?;
        let mut amplitudes = self.evaluate(&self.derivative(master), roots);
        self.field.invert_all(&mut amplitudes);
        slices::multiply(self.field, &mut amplitudes, &self.evaluate(&numerator, roots));
        Ok(amplitudes)
    }
}
