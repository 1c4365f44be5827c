//! The real and the imaginary part of a nonreal root: their exact order with fractions, and their decimals.

use std::cmp::Ordering;

use collins_prs::gcd_with;
use collins_ring::{Integer, Options, Rational, Result};

use super::decimal::{bits_for_decimal, rounded};
use super::newton::Isolated;
use crate::arithmetic::{Dyadic, Evaluator};
use crate::scalars::line_ring;
use crate::substitute::{dilated, shifted};

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Real,
    Imaginary,
}

/// The real and imaginary parts of f(i·x), from those of f.
fn turned([mut re, mut im]: [Vec<Integer>; 2]) -> [Vec<Integer>; 2] {
    for (k, (a, b)) in re.iter_mut().zip(&mut im).enumerate() {
        (0..k % 4).for_each(|_| (*a, *b) = (-&*b, a.clone()));
    }
    [re, im]
}

impl Isolated {
    /// Whether the part is `q`, which is within its ends. On that line, the roots of f are the real common roots of
    /// its real and imaginary parts, and the box has no root but this one.
    fn has_part(&self, part: Part, q: &Rational, options: &Options) -> Result<bool> {
        let f = dilated(self.f.poly.coefficients(), &Rational::from(q.denominator().clone()), options)?;
        let ([re, im], f) = (self.ends(), [f.clone(), vec![Integer::ZERO; f.len()]]);
        // The imaginary part of z is the real part of z/i.
        let ([a, b], across) = if part == Part::Real { (f, im) } else { (turned(f), re.map(|end| -&end)) };
        let [a, b] = turned([shifted(a, q.numerator(), options)?, shifted(b, q.numerator(), options)?])
            .map(|coefficients| line_ring().from_coefficients(coefficients));
        let (common, scale) =
            (Evaluator::new(gcd_with(&a, &b, &options.inner())?), Dyadic::new(q.denominator().clone(), 0));
        let [first, second] = across.map(|end| common.sign(&(&end * &scale), options));
        let (first, second) = (first?, second?);
        Ok(first != second || first.is_eq())
    }

    /// The exact order of a part and a fraction.
    fn cmp_part(&mut self, part: Part, q: &Rational, options: &Options) -> Result<Ordering> {
        let mut may_be_equal = true;
        loop {
            let [lo, hi] = self.ends()[part as usize].each_ref().map(|end| end.cmp_rational(q));
            if lo == hi {
                return Ok(lo);
            }
            if may_be_equal && self.has_part(part, q, options)? {
                return Ok(Ordering::Equal);
            }
            may_be_equal = false;
            self.refine_bits(2 * self.known_bits().unwrap_or(0).max(16), options)?;
        }
    }

    /// A part, rounded to `digits` significant digits of its own.
    pub fn part_to_decimal(&mut self, part: Part, digits: u64, options: &Options) -> Result<String> {
        let bits = bits_for_decimal(digits)?;
        self.refine_bits(bits, options)?;
        if self.cmp_part(part, &Rational::from(0), options)?.is_eq() {
            return Ok("0".into());
        }
        let [lo, hi] = &self.ends()[part as usize];
        self.refine_bits(bits + self.disc.log2() - lo.log2().min(hi.log2()) + 2, options)?;
        let [lo, hi] = &self.ends()[part as usize];
        rounded(lo, hi, digits, |q| self.cmp_part(part, &q, options), options)
    }
}
