//! Fractions of integers.

use std::fmt;
use std::ops::Neg;

use collins_base::reconstruction::shared_factor;
use collins_base::{IntoRational, number_operator};
use num_rational::{BigRational, Ratio};
use num_traits::{One, ToPrimitive, Zero};

use crate::Integer;

/// A fraction of [`Integer`]s in lowest terms, with a positive denominator.
///
/// It has the arithmetic operators and converts to and from `BigRational`.
///
/// ```
/// use collins::Rational;
///
/// let sum = Rational::new(1, 6) + "0.5".parse::<Rational>()?;
/// assert_eq!(sum.to_string(), "2/3");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone)]
pub struct Rational(Ratio<Integer>);

impl Rational {
    /// numerator/denominator.
    ///
    /// # Panics
    /// If the denominator is 0.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Self {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        assert!(!denominator.is_zero(), "division by zero");
        let common = numerator.gcd(&denominator);
        Self::cancelled(numerator, denominator, common)
    }

    /// What takes each of `numerators` to its fraction over `denominator`, with one long GCD for them all.
    #[doc(hidden)]
    pub fn over<'a>(denominator: &'a Integer, numerators: &[Integer]) -> impl Fn(Integer) -> Self + use<'a> {
        let shared = if denominator.to_i64().is_some() {
            denominator.clone()
        } else {
            shared_factor(denominator, numerators)
        };
        move |numerator| {
            let common = if numerator.is_zero() { denominator.abs() } else { numerator.gcd(&shared) };
            Self::cancelled(numerator, denominator.clone(), common)
        }
    }

    fn cancelled(numerator: Integer, denominator: Integer, common: Integer) -> Self {
        match common {
            common if denominator.is_negative() => Self::raw(-numerator / &common, -denominator / common),
            common if common.is_one() => Self::raw(numerator, denominator),
            common => Self::raw(numerator / &common, denominator / common),
        }
    }

    #[inline]
    pub(crate) fn raw(numerator: Integer, denominator: Integer) -> Self {
        Rational(Ratio::new_raw(numerator, denominator))
    }

    /// digits/scale, for a scale that is a power of ten.
    pub(crate) fn decimal(digits: Integer, scale: Integer) -> Self {
        // A common factor that stops growing from one power of ten to the next is the whole of it.
        let [common, next] = [40, 41].map(|places| digits.gcd(&Integer::from(10).pow(places).gcd(&scale)));
        if common == next { Self::raw(digits / &common, scale / common) } else { Self::new(digits, scale) }
    }

    /// The numerator, which carries the sign.
    #[inline]
    pub fn numerator(&self) -> &Integer {
        self.0.numer()
    }

    /// The denominator.
    #[inline]
    pub fn denominator(&self) -> &Integer {
        self.0.denom()
    }

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denominator().is_one()
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator().is_zero()
    }

    /// The nearest `f64`, which is infinite if this is beyond their range.
    pub fn to_f64(&self) -> f64 {
        BigRational::from(self.clone()).to_f64().expect("a fraction is a number")
    }

    #[doc(hidden)]
    pub fn into_numerator(self) -> Integer {
        self.0.into_raw().0
    }

    pub(crate) fn bits(&self) -> u64 {
        self.numerator().bits() + self.denominator().bits()
    }

    /// # Panics
    /// If this is 0.
    pub(crate) fn reciprocal(&self) -> Self {
        Rational(self.0.recip())
    }

    // Henrici's forms take GCDs of the operands' parts only; `Ratio` also reduces the longer result.
    #[inline]
    fn sum(&self, other: &Self) -> Self {
        let (a, b, c, d) = (self.numerator(), self.denominator(), other.numerator(), other.denominator());
        if b.is_one() && d.is_one() {
            return (a + c).into();
        }
        let common = b.gcd(d);
        let b = b / &common;
        let numerator = a * (d / &common) + c * &b;
        let common = numerator.gcd(&common);
        Self::raw(numerator / &common, b * (d / common))
    }

    #[inline]
    fn product(&self, other: &Self) -> Self {
        let (a, b, c, d) = (self.numerator(), self.denominator(), other.numerator(), other.denominator());
        if b.is_one() && d.is_one() {
            return (a * c).into();
        }
        let (first, second) = (a.gcd(d), c.gcd(b));
        Self::raw((a / &first) * (c / &second), (b / second) * (d / first))
    }
}

number_operator!(Rational, Add::add, AddAssign::add_assign, Rational::sum);
number_operator!(Rational, Sub::sub, SubAssign::sub_assign, |a: &Rational, b: &Rational| a.sum(&-b));
number_operator!(Rational, Mul::mul, MulAssign::mul_assign, Rational::product);
number_operator!(Rational, Div::div, DivAssign::div_assign, |a: &Rational, b: &Rational| a
    .product(&b.reciprocal()));

impl Neg for Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational(-self.0)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        -self.clone()
    }
}

// `Ratio` compares and hashes by continued fractions, to allow for unreduced values. These are reduced.
impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl Eq for Rational {}

impl std::hash::Hash for Rational {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (self.numerator() * other.denominator()).cmp(&(other.numerator() * self.denominator()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Zero for Rational {
    fn zero() -> Self {
        0.into()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl One for Rational {
    fn one() -> Self {
        1.into()
    }
}

impl Default for Rational {
    fn default() -> Self {
        0.into()
    }
}

/// From anything that converts into an [`Integer`], and from `BigRational`.
impl<T: IntoRational> From<T> for Rational {
    #[inline]
    fn from(q: T) -> Self {
        match q.into_parts() {
            (n, None) => Self::raw(n, Integer::ONE),
            (numerator, Some(denominator)) => Self::new(numerator, denominator),
        }
    }
}

impl From<Rational> for BigRational {
    fn from(q: Rational) -> Self {
        let (numerator, denominator) = q.0.into_raw();
        BigRational::new_raw(numerator.into(), denominator.into())
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_integer() { self.numerator().fmt(out) } else { self.0.fmt(out) }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
