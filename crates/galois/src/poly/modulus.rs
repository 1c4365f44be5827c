//! Arithmetic modulo one polynomial f of degree n, with all that depends on f alone done once.

use std::borrow::Cow;

use collins_base::{Integer, Result};

use super::arithmetic::Polys;
use super::divide::{Divisor, plain_remainder};
use crate::cost::{MODULUS_USES, window_bits};
use crate::field::{DirectProduct, FiniteField, trim, trimmed};

/// A monic polynomial of positive degree, with its inverse series and their transforms.
pub struct Modulus<F: FiniteField> {
    divisor: Divisor<'static, F::Elem>,
    spectra: Option<Spectra<F>>,
    direct: Option<DirectProduct<F>>,
}

struct Spectra<F: FiniteField> {
    /// A power of two that holds a residue. A remainder can be read off a cyclic product of this size.
    size: usize,
    poly: F::Spectrum,
    /// Of the n terms of x^(2n − 1)/f, at twice that size.
    reciprocal: F::Spectrum,
}

/// A residue b that is to multiply many others, which then takes little over half the time.
pub struct Multiplier<F: FiniteField> {
    poly: Vec<F::Elem>,
    /// Of b, and at twice the size of b·xⁿ/f, whose product with a holds the quotient of a·b by f.
    spectra: Option<[F::Spectrum; 2]>,
}

impl<F: FiniteField> Modulus<F> {
    /// The monic polynomial.
    pub fn poly(&self) -> &[F::Elem] {
        &self.divisor.poly
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.poly().len() - 1
    }
}

impl<F: FiniteField> Polys<'_, F> {
    /// Prepares to work modulo `f`, which has a positive degree.
    #[inline(never)]
    pub fn modulus(&self, f: &[F::Elem]) -> Result<Modulus<F>> {
        let poly = self.monic(trimmed(f).to_vec());
        let (n, cutoffs) = (poly.len() - 1, self.field.cutoffs());
        let direct = self.field.direct_product(&poly);
        let reciprocal =
            if n > cutoffs.scalar_modulus { self.divisor(&poly, n)?.reciprocal } else { Vec::new() };
        let size = n.next_power_of_two();
        // Two plain half products make way for two transforms of each size.
        let pays = direct.is_none()
            && n > cutoffs.scalar_modulus
            && 2 * size <= cutoffs.transform
            && self.transforms_pay(MODULUS_USES as f64 * n as f64 * n as f64, 3 * MODULUS_USES, 2 * size);
        let spectra = if pays {
            let is_too_short = self.field.transform_cost(&self.tables, 1, size).is_infinite();
            let size = if is_too_short { 2 * size } else { size };
            Some(Spectra {
                size,
                reciprocal: self.spectrum(&reciprocal, 2 * size)?,
                poly: self.spectrum(&poly, size)?,
            })
        } else {
            None
        };
        Ok(Modulus { divisor: Divisor { poly: Cow::Owned(poly), reciprocal }, spectra, direct })
    }

    /// `a`, of any degree, modulo f.
    #[inline(never)]
    pub fn remainder(&self, mut a: Vec<F::Elem>, modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        trim(&mut a);
        let n = modulus.degree();
        if a.len() <= n {
            return Ok(a);
        }
        if n <= self.field.cutoffs().scalar_modulus {
            return Ok(plain_remainder(self.field, a, modulus.poly()));
        }
        let is_long =
            |spectra: &&Spectra<F>| self.transforms_pay((a.len() - n) as f64 * n as f64, 3, spectra.size);
        let Some(Spectra { size, poly, reciprocal }) = modulus.spectra.as_ref().filter(is_long) else {
            return self.reduce(&mut a, &modulus.divisor).map(|_| a);
        };
        while a.len() > n {
            let top = a.split_off(a.len().saturating_sub(2 * n));
            let high = self.spectrum(&top[n..], 2 * size)?;
            let quotient = self.cyclic(&[[&high, reciprocal]], 2 * size, n - 1..top.len() - 1)?;
            let product = self.cyclic(&[[&self.spectrum(&quotient, *size)?, poly]], *size, 0..n)?;
            let start = a.len();
            a.extend_from_slice(&self.fold(&top, *size)[..n]);
            self.field.add_scaled(&mut a[start..], &self.minus_one(), &product);
        }
        trim(&mut a);
        Ok(a)
    }

    /// a·b modulo f.
    #[inline(never)]
    pub fn mul_mod(&self, a: &[F::Elem], b: &[F::Elem], modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        let (field, (a, b)) = (self.field, if a.len() <= b.len() { (a, b) } else { (b, a) });
        if let Some(direct) = modulus.direct.as_ref().filter(|_| !a.is_empty() && b.len() <= modulus.degree())
        {
            return Ok(direct(field, a, b));
        }
        if b.len() > field.cutoffs().scalar_modulus {
            return self.remainder(self.mul(a, b)?, modulus);
        }
        let mut product = vec![F::Elem::default(); (a.len() + b.len()).saturating_sub(1)];
        for (i, a) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum = field.add(sum, &field.mul(a, b)));
        }
        self.remainder(product, modulus)
    }

    /// Prepares to multiply by the residue `b`.
    #[inline(never)]
    pub fn multiplier(&self, b: Vec<F::Elem>, modulus: &Modulus<F>) -> Result<Multiplier<F>> {
        let n = modulus.degree();
        let is_long = |spectra: &&Spectra<F>| self.transforms_pay(b.len() as f64 * n as f64, 3, spectra.size);
        let Some(Spectra { size, reciprocal, .. }) = modulus.spectra.as_ref().filter(is_long) else {
            return Ok(Multiplier { poly: b, spectra: None });
        };
        let scaled =
            self.cyclic(&[[&self.spectrum(&b, 2 * size)?, reciprocal]], 2 * size, n - 1..2 * n - 1)?;
        Ok(Multiplier {
            spectra: Some([self.spectrum(&b, *size)?, self.spectrum(&scaled, 2 * size)?]),
            poly: b,
        })
    }

    /// The residue `a` times a prepared one.
    #[inline(never)]
    pub fn mul_by(&self, a: &[F::Elem], b: &Multiplier<F>, modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        let (Some(Spectra { size, poly, .. }), Some([plain, scaled])) = (&modulus.spectra, &b.spectra) else {
            return self.mul_mod(a, &b.poly, modulus);
        };
        let n = modulus.degree();
        let mut quotient = self.cyclic(&[[&self.spectrum(a, 2 * size)?, scaled]], 2 * size, n..2 * n - 1)?;
        self.field.scale(&mut quotient, &self.minus_one());
        let pairs = [[&self.spectrum(a, *size)?, plain], [&self.spectrum(&quotient, *size)?, poly]];
        let mut product = self.cyclic(&pairs, *size, 0..n)?;
        trim(&mut product);
        Ok(product)
    }

    /// a^|exponent| modulo f.
    #[inline(never)]
    pub fn pow_mod(&self, a: &[F::Elem], exponent: &Integer, modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        if exponent.is_zero() {
            return Ok(vec![self.field.one()]);
        }
        let base = self.multiplier(self.remainder(a.to_vec(), modulus)?, modulus)?;
        // A base as short as x costs next to nothing. Others go in by windows of bits that end in a 1.
        let width = if base.poly.len() <= 2 && modulus.degree() > 2 {
            1
        } else {
            window_bits(exponent.binary_digits().filter(|&digit| digit).count())
        };
        let mut odd_powers = vec![base];
        if width > 1 {
            let square = self.mul_by(&odd_powers[0].poly, &odd_powers[0], modulus)?;
            for last in 0..(1 << (width - 1)) - 1 {
                odd_powers.push(self.multiplier(self.mul_by(&square, &odd_powers[last], modulus)?, modulus)?);
            }
        }
        let (digits, mut power) = (exponent.binary_digits().collect::<Vec<_>>(), Vec::new());
        let mut rest = &digits[..];
        while let [first, ..] = *rest {
            self.options.check()?;
            let last_one = rest[..width.min(rest.len())].iter().rposition(|&digit| digit);
            let (window, later) = rest.split_at(last_one.filter(|_| first).unwrap_or(0) + 1);
            for _ in window {
                power = self.mul_mod(&power, &power, modulus)?;
            }
            if first {
                let odd =
                    &odd_powers[window.iter().fold(0, |value, &digit| 2 * value + usize::from(digit)) / 2];
                power = if rest.len() == digits.len() {
                    odd.poly.clone()
                } else {
                    self.mul_by(&power, odd, modulus)?
                };
            }
            rest = later;
        }
        Ok(power)
    }
}
