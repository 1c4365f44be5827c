//! Correctly rounded decimals.

use std::cmp::Ordering;
use std::fmt;

use collins_ring::{Error, Options, Rational, Result};
use num_bigint::BigInt;
use num_traits::Pow;

use super::algebraic::RealAlgebraic;
use super::precision::bits_for;
use crate::arithmetic::Dyadic;

pub const DEFAULT_DIGITS: usize = 15;

/// With these extra digits, an interval seldom holds a point where the rounding changes.
const GUARD_DIGITS: u64 = 8;

/// Numbers below 10 to this power are written with an exponent.
const LEAST_PLAIN_EXPONENT: i64 = -5;

impl RealAlgebraic {
    /// The number rounded to `digits` significant digits, ties away from 0, such as `-1.4142` or `1.73e-400`.
    ///
    /// Zeros at the end are left out only when the decimal is exact. It fails if `digits` is 0, or passes the
    /// memory limit.
    pub fn to_decimal(&self, digits: u64) -> Result<String> {
        self.to_decimal_with(digits, &Options::new())
    }

    /// [`to_decimal`](Self::to_decimal) with options.
    pub fn to_decimal_with(&self, digits: u64, options: &Options) -> Result<String> {
        let mut number = self.clone();
        number.refine_bits(bits_for_decimal(digits)?, options)?;
        if number.lo.is_zero() {
            return Ok("0".into());
        }
        rounded(&number.lo, &number.hi, digits, |q| number.cmp_with(&q.into(), options), options)
    }
}

/// The significant bits that [`rounded`] needs.
pub fn bits_for_decimal(digits: u64) -> Result<i64> {
    if digits == 0 {
        return Err(Error::invalid("a decimal needs at least 1 digit"));
    }
    Ok(bits_for(digits.saturating_add(GUARD_DIGITS)))
}

/// The decimal of a number from `lo` to `hi` that is not 0, and whose exact order with a fraction `cmp` gives.
pub fn rounded(
    lo: &Dyadic,
    hi: &Dyadic,
    digits: u64,
    mut cmp: impl FnMut(Rational) -> Result<Ordering>,
    options: &Options,
) -> Result<String> {
    let (negative, lo, hi) = (lo.is_negative(), lo.abs(), hi.abs());
    let (inner, outer) = if negative { (hi, lo) } else { (lo, hi) };
    // Compares the absolute value with halves·10^unit / 2.
    let mut compare = |halves: BigInt, unit: i64| {
        let (numerator, denominator) = (halves * ten_to(unit), ten_to(-unit) << 1u8);
        // The interval almost always decides, without the GCD that a fraction costs.
        let (top, bottom) = (Dyadic::new(numerator.clone(), 0), Dyadic::new(denominator.clone(), 0));
        let [first, second] = [&inner, &outer].map(|end| (end * &bottom).cmp(&top));
        if first == second {
            return options.check().map(|()| first);
        }
        let order = cmp(Rational::new(if negative { -numerator } else { numerator }, denominator))?;
        Ok::<_, Error>(if negative { order.reverse() } else { order })
    };
    let (mut significand, unit) = leading_digits(&inner, digits, options)?;
    if compare(2 * &significand + 1, unit)?.is_ge() {
        significand += 1;
    }
    let mut text = significand.to_string();
    let exponent = unit + text.len() as i64 - 1;
    // Rounding up may have carried into one more digit.
    text.truncate(digits as usize);
    if text.ends_with('0') && compare(2 * significand, unit)?.is_eq() {
        text.truncate(text.trim_end_matches('0').len());
    }
    Ok(format!("{}{}", if negative { "-" } else { "" }, place_point(&text, exponent, digits)))
}

/// 10^exponent, or 1 if that is negative.
fn ten_to(exponent: i64) -> BigInt {
    Pow::pow(BigInt::from(10), exponent.max(0) as u64)
}

/// The n of exactly `digits` digits, and the u, for which n = ⌊x / 10^u⌋.
fn leading_digits(x: &Dyadic, digits: u64, options: &Options) -> Result<(BigInt, i64)> {
    // This unit is small enough, by at most a few places.
    let mut unit = (x.log2() as f64 * std::f64::consts::LOG10_2).floor() as i64 - digits as i64;
    let whole = (x * &Dyadic::new(ten_to(-unit), 0)).div_floor(&Dyadic::new(ten_to(unit), 0), 0);
    options.check()?;
    let (mut whole, limit) = (whole.mantissa() << whole.exponent(), ten_to(digits as i64));
    while whole >= limit {
        (whole, unit) = (whole / 10, unit + 1);
    }
    Ok((whole, unit))
}

/// Writes the digits whose first stands for 10^exponent.
fn place_point(text: &str, exponent: i64, digits: u64) -> String {
    let with_point = |at: usize| match text.split_at_checked(at) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
        _ => format!("{text}{}", "0".repeat(at - text.len())),
    };
    match exponent {
        LEAST_PLAIN_EXPONENT..0 => format!("0.{}{text}", "0".repeat((-exponent - 1) as usize)),
        0.. if (exponent as u64) < digits => with_point(exponent as usize + 1),
        _ => format!("{}e{exponent}", with_point(1)),
    }
}

impl fmt::Display for RealAlgebraic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let digits = out.precision().unwrap_or(DEFAULT_DIGITS).max(1) as u64;
        let text = Options::plainly(|options| self.to_decimal_with(digits, options));
        out.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}
