//! Complex floating point, for guesses. Only IEEE operations are used, so every machine guesses alike.

use std::f64::consts::{FRAC_PI_2, LN_2};
use std::ops::{Add, Mul, Sub};

use super::bound::power_of_two;
use super::dyadic::Dyadic;

/// The logarithm of 0.
const BOTTOM: i64 = i64::MIN / 4;

/// The bits that [`fractional_log2`] finds.
pub const LOG_BITS: u32 = 24;

/// ⌊2^[`LOG_BITS`]·log₂ x⌋, or one more or less, for x from 1 to below 2.
pub fn fractional_log2(mut x: f64) -> i64 {
    (0..LOG_BITS).fold(0, |bits, _| {
        x *= x;
        let is_set = x >= 2.0;
        x *= if is_set { 0.5 } else { 1.0 };
        2 * bits + i64::from(is_set)
    })
}

/// [`Complex`] where its range will do, and otherwise [`Scaled`].
pub trait Float: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    const ZERO: Self;
    const ONE: Self;

    /// What lies below the range becomes 0.
    fn narrowed(z: Scaled) -> Self;
    /// What is not finite becomes 0.
    fn widened(self) -> Scaled;
    fn conjugate(self) -> Self;
    fn reciprocal(self) -> Self;
    /// |re| + |im|.
    fn size(self) -> Self;
    /// ⌊log₂ max(|re|, |im|)⌋; far below any other for 0.
    fn log2(self) -> i64;
}

#[derive(Clone, Copy, Debug)]
pub struct Complex {
    pub re: f64,
    pub im: f64,
}

impl Complex {
    #[inline]
    fn times(self, factor: f64) -> Self {
        Complex { re: self.re * factor, im: self.im * factor }
    }

    #[inline]
    fn norm(self) -> f64 {
        self.re * self.re + self.im * self.im
    }

    /// For an argument below 8, to about 45 bits.
    fn exp(self) -> Self {
        let small = self.times(1.0 / 64.0);
        let series =
            (1..10).rev().fold(Complex::ONE, |sum, k| Complex::ONE + (sum * small).times(1.0 / k as f64));
        (0..6).fold(series, |power, _| power * power)
    }
}

impl Add for Complex {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Complex { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Complex { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Complex {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Complex { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

impl Float for Complex {
    const ZERO: Self = Complex { re: 0.0, im: 0.0 };
    const ONE: Self = Complex { re: 1.0, im: 0.0 };

    #[inline]
    fn narrowed(z: Scaled) -> Self {
        if z.exponent < -900 { Complex::ZERO } else { z.mantissa.times(power_of_two(z.exponent.min(1022))) }
    }

    #[inline]
    fn widened(self) -> Scaled {
        if (self.re + self.im).is_finite() { Scaled::new(self, 0) } else { Scaled::ZERO }
    }

    #[inline]
    fn conjugate(self) -> Self {
        Complex { im: -self.im, ..self }
    }

    #[inline]
    fn reciprocal(self) -> Self {
        self.conjugate().times(1.0 / self.norm())
    }

    #[inline]
    fn size(self) -> Self {
        Complex { re: self.re.abs() + self.im.abs(), im: 0.0 }
    }

    #[inline]
    fn log2(self) -> i64 {
        (self.re.abs().to_bits().max(self.im.abs().to_bits()) >> 52) as i64 - 1023
    }
}

/// mantissa·2^exponent, where the larger part of the mantissa is from 1 to below 2 in size. The reciprocal of 0 is 0.
#[derive(Clone, Copy, Debug)]
pub struct Scaled {
    mantissa: Complex,
    exponent: i64,
}

impl Scaled {
    #[inline]
    fn new(z: Complex, exponent: i64) -> Self {
        match z.log2() {
            log @ -1022..=1022 => Scaled { mantissa: z.times(power_of_two(-log)), exponent: exponent + log },
            _ => Scaled::ZERO,
        }
    }

    /// re + im·i, with a relative error below 2^−51.
    pub fn of(re: &Dyadic, im: &Dyadic) -> Self {
        let [(re, re_exponent), (im, im_exponent)] = [re, im].map(Dyadic::to_float);
        Scaled::new(Complex { re, im: 0.0 }, re_exponent) + Scaled::new(Complex { re: 0.0, im }, im_exponent)
    }

    /// The number with this logarithm to base 2 of its absolute value, and this angle, which is below 7.
    pub fn polar(log: f64, angle: f64) -> Self {
        Scaled::new(Complex { re: (log - log.floor()) * LN_2, im: angle }.exp(), log.floor() as i64)
    }

    /// The real and the imaginary part, exactly.
    pub fn parts(self) -> [Dyadic; 2] {
        [self.mantissa.re, self.mantissa.im].map(|part| Dyadic::from_float(part, self.exponent))
    }

    pub fn is_zero(self) -> bool {
        self.exponent == BOTTOM
    }

    /// The absolute value as m·2^e with m at least 1, or 0.
    pub fn modulus(self) -> (f64, i64) {
        (self.mantissa.norm().sqrt(), self.exponent)
    }

    /// The argument of a number other than 0, to about 45 bits: from −π to 0 if it `is_below` the axis, else from 0 to π.
    pub fn angle(self, is_below: bool) -> f64 {
        let unit = self.mantissa.times(1.0 / self.modulus().0);
        // Adding the sine of the error cubes it.
        let improve = |angle: f64, _| angle + (unit * Complex { re: 0.0, im: -angle }.exp()).im;
        (0..5).fold(if is_below { -FRAC_PI_2 } else { FRAC_PI_2 }, improve)
    }

    /// The logarithm to base 2 of the absolute value, to about [`LOG_BITS`] bits.
    pub fn log_modulus(self) -> f64 {
        let norm = Scaled::new(Complex { re: self.mantissa.norm(), im: 0.0 }, 2 * self.exponent);
        (norm.exponent as f64 + fractional_log2(norm.mantissa.re) as f64 / f64::from(1 << LOG_BITS)) / 2.0
    }
}

impl Add for Scaled {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let shift = small.exponent - large.exponent;
        if shift < -500 {
            return large;
        }
        Scaled::new(large.mantissa + small.mantissa.times(power_of_two(shift)), large.exponent)
    }
}

impl Sub for Scaled {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Scaled { mantissa: other.mantissa.times(-1.0), ..other })
    }
}

impl Mul for Scaled {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Scaled::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Float for Scaled {
    const ZERO: Self = Scaled { mantissa: Complex::ZERO, exponent: BOTTOM };
    const ONE: Self = Scaled { mantissa: Complex::ONE, exponent: 0 };

    fn narrowed(z: Scaled) -> Self {
        z
    }

    fn widened(self) -> Scaled {
        self
    }

    #[inline]
    fn conjugate(self) -> Self {
        Scaled { mantissa: self.mantissa.conjugate(), ..self }
    }

    #[inline]
    fn reciprocal(self) -> Self {
        Scaled::new(self.mantissa.reciprocal(), -self.exponent)
    }

    #[inline]
    fn size(self) -> Self {
        Scaled::new(self.mantissa.size(), self.exponent)
    }

    #[inline]
    fn log2(self) -> i64 {
        self.exponent
    }
}
