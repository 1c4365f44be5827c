//! Quadratic interval refinement.
//!
//! The secant picks one of 2^gain cells of the interval. If the root is in it, the gain doubles; if not, it halves,
//! down to bisection. Only exact signs move an end, so a bad guess costs time and nothing else.

use std::cmp::Ordering;

use collins_ring::{Error, Integer, Options, Rational, Result};

use super::algebraic::{RealAlgebraic, around_fraction};
use super::newton::Isolated;
use super::precision::{bits_for, check_precision};
use crate::arithmetic::{Disc, Dyadic};
use crate::cost::SECANT_BITS;

/// Values are this many bits more accurate than the secant needs.
const GUARD_BITS: i64 = 4;

impl RealAlgebraic {
    /// Narrows the interval until upper − lower ≤ 10^−digits · |number|. It fails if that passes the memory limit.
    pub fn refine(&mut self, digits: u64) -> Result<()> {
        self.refine_with(digits, &Options::new())
    }

    /// [`refine`](Self::refine) with options. After an error the interval still holds the number.
    pub fn refine_with(&mut self, digits: u64, options: &Options) -> Result<()> {
        self.refine_bits(bits_for(digits), options)
    }

    /// Narrows the interval until upper − lower ≤ `width`. It fails unless `width` is positive.
    pub fn refine_to_width(&mut self, width: &Rational) -> Result<()> {
        self.refine_to_width_with(width, &Options::new())
    }

    /// [`refine_to_width`](Self::refine_to_width) with options.
    pub fn refine_to_width_with(&mut self, width: &Rational, options: &Options) -> Result<()> {
        if *width.numerator() <= Integer::ZERO {
            return Err(Error::invalid("the width of an interval must be positive"));
        }
        self.refine_bits(0, options)?;
        let log_width = width.numerator().bits() as i64 - width.denominator().bits() as i64 - 1;
        self.refine_bits(self.lo.log2().max(self.hi.log2()) + 1 - log_width, options)
    }

    /// Narrows the interval to 2^−bits of the absolute value of either end.
    pub(crate) fn refine_bits(&mut self, bits: i64, options: &Options) -> Result<()> {
        check_precision(bits, options)?;
        match self.f.poly.coefficients() {
            _ if self.known_bits().is_none_or(|known| known >= bits) => {}
            [constant, leading] => [self.lo, self.hi] = around_fraction(&-constant, leading, bits),
            _ if bits <= SECANT_BITS => narrow(self, bits, options)?,
            _ => self.polish(bits, options)?,
        }
        Ok(())
    }

    /// Narrows the interval until Newton's method is sure to converge, and goes on with that.
    fn polish(&mut self, bits: i64, options: &Options) -> Result<()> {
        let mut start = 64;
        while start < bits / 2 {
            narrow(self, start, options)?;
            if let Some(mut root) = Isolated::within(&self.f, Disc::around(&self.lo, &self.hi), options)? {
                root.refine_bits(bits + 2, options)?;
                let [[lo, hi], _] = root.ends();
                (self.lo, self.hi) = (lo.max(self.lo.clone()), hi.min(self.hi.clone()));
                break;
            }
            start *= 2;
        }
        narrow(self, bits, options)
    }

    /// The nearest f64, which is infinite or 0 beyond that type's range.
    pub fn to_f64(&self) -> f64 {
        let (mut number, mut bits) = (self.clone(), 64);
        // A tie is rational, so its interval is a point.
        loop {
            Options::plainly(|options| number.refine_bits(bits, options));
            let rounded = number.lower().to_f64();
            if rounded == number.upper().to_f64() {
                return rounded;
            }
            bits *= 2;
        }
    }
}

/// Whether the ends differ so much in size that their exponents should be bisected.
fn is_wide(lo: &Dyadic, hi: &Dyadic) -> bool {
    lo.log2().abs_diff(hi.log2()) >= 2
}

/// A short number strictly between two on one side of 0, near their middle.
pub fn split_point(lo: &Dyadic, hi: &Dyadic) -> Dyadic {
    if is_wide(lo, hi) {
        return Dyadic::new(if lo.is_negative() { -1 } else { 1 }, (lo.log2() + hi.log2()).div_euclid(2));
    }
    (lo + hi).scaled(-1).round((hi - lo).log2() - 1)
}

struct Refinement<'a> {
    number: &'a mut RealAlgebraic,
    /// The polynomial's approximate absolute values at the two ends.
    heights: [Option<Dyadic>; 2],
    options: &'a Options,
}

fn narrow(number: &mut RealAlgebraic, bits: i64, options: &Options) -> Result<()> {
    let mut state = Refinement { number, heights: [None, None], options };
    // An interval that is already narrow has probably been through this, and converged.
    let mut gain = (state.number.known_bits().unwrap_or(0) / 2).max(2);
    while let Some(known) = state.number.known_bits().filter(|&known| known < bits) {
        let (lo, hi) = state.number.ends();
        if gain < 2 || is_wide(lo, hi) {
            state.cut(split_point(lo, hi), 2)?;
            gain = 2;
        } else {
            gain = gain.min(bits - known + 1);
            let next_gain = (2 * gain).min(bits - known - gain + 1);
            gain = if state.secant_step(gain, next_gain)? { 2 * gain } else { gain / 2 };
        }
    }
    Ok(())
}

impl Refinement<'_> {
    /// The sign at `x`, and the absolute value to `bits` bits.
    fn evaluate(&mut self, x: &Dyadic, bits: i64) -> Result<(Ordering, Dyadic)> {
        let value = self.number.f.value(x, bits + GUARD_BITS, &mut self.number.precision, self.options)?;
        let height = value.centre().abs();
        Ok((
            value.sign().expect("an accurate ball has a sign"),
            height.floor(height.log2() - bits - GUARD_BITS),
        ))
    }

    /// Moves an end to `x`, if that is inside the interval.
    fn cut(&mut self, x: Dyadic, bits: i64) -> Result<()> {
        if self.number.lo < x && x < self.number.hi {
            match self.evaluate(&x, bits)? {
                (Ordering::Equal, _) => (self.number.lo, self.number.hi) = (x.clone(), x),
                (sign, height) if sign == self.number.below => {
                    (self.number.lo, self.heights[0]) = (x, Some(height))
                }
                (_, height) => (self.number.hi, self.heights[1]) = (x, Some(height)),
            }
        }
        Ok(())
    }

    fn height(&mut self, end: usize, x: &Dyadic, bits: i64) -> Result<Dyadic> {
        let height = match self.heights[end].take() {
            Some(height) => height,
            None => self.evaluate(x, bits)?.1,
        };
        Ok(self.heights[end].insert(height).clone())
    }

    /// Returns whether the interval shrank to one cell. The cells' ends are multiples of a power of two, so a root
    /// that is a binary fraction is found exactly.
    fn secant_step(&mut self, gain: i64, next_gain: i64) -> Result<bool> {
        let (lo, hi) = (self.number.lo.clone(), self.number.hi.clone());
        let (near, far) = (self.height(0, &lo, gain)?, self.height(1, &hi, gain)?);
        let (width, total) = (&hi - &lo, &near + &far);
        if total.is_zero() {
            return Ok(false);
        }
        let grid = width.log2() - gain;
        let guess = (&lo + &(&width * &near).div_floor(&total, grid - 2)).round(grid);
        self.cut(guess.clone(), next_gain)?;
        let cell = Dyadic::power_of_two(grid);
        self.cut(if guess <= self.number.lo { &guess + &cell } else { &guess - &cell }, next_gain)?;
        Ok(&self.number.hi - &self.number.lo <= cell)
    }
}
