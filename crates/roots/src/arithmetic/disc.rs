//! Complex numbers with a proven error bound.

use collins_ring::{Integer, Rational};

use super::bound::Bound;
use super::dyadic::Dyadic;
use super::float::Scaled;

/// The complex numbers within `radius` of re + im·i.
#[derive(Clone, Debug)]
pub struct Disc {
    pub(crate) re: Dyadic,
    pub(crate) im: Dyadic,
    pub(crate) radius: Bound,
}

impl Disc {
    pub(crate) fn point(re: Dyadic, im: Dyadic) -> Self {
        Disc { re, im, radius: Bound::ZERO }
    }

    pub(crate) fn real(re: Dyadic) -> Self {
        Disc::point(re, Dyadic::default())
    }

    /// A disc that holds the real interval.
    pub(crate) fn around(lo: &Dyadic, hi: &Dyadic) -> Self {
        Disc { radius: Disc::real(hi - lo).magnitude().scaled(-1), ..Disc::real((lo + hi).scaled(-1)) }
    }

    pub(crate) fn of_float(z: Scaled) -> Self {
        let [re, im] = z.parts();
        Disc::point(re, im)
    }

    pub(crate) fn centre(&self) -> Self {
        Disc::point(self.re.clone(), self.im.clone())
    }

    pub(crate) fn to_float(&self) -> Scaled {
        Scaled::of(&self.re, &self.im)
    }

    /// The absolute value of the centre, too large by less than one part in 2^46.
    pub(crate) fn magnitude(&self) -> Bound {
        let (value, exponent) = self.to_float().modulus();
        Bound::new(value * (1.0 + 16.0 * f64::EPSILON), exponent)
    }

    /// A bound on the absolute value of every member.
    pub(crate) fn reach(&self) -> Bound {
        self.magnitude() + self.radius
    }

    /// ⌊log₂⌋ of the larger part of the centre; far below any other for 0.
    pub(crate) fn log2(&self) -> i64 {
        let parts = [&self.re, &self.im].into_iter().filter(|part| !part.is_zero());
        parts.map(Dyadic::log2).max().unwrap_or(Bound::ZERO.log2())
    }

    /// The exponent of the lowest bit of the centre.
    pub(crate) fn grid(&self) -> i64 {
        let parts = [&self.re, &self.im].into_iter().filter(|part| !part.is_zero());
        parts.map(Dyadic::exponent).min().unwrap_or(0)
    }

    pub(crate) fn widened(self, error: Bound) -> Self {
        Disc { radius: self.radius + error, ..self }
    }

    /// A disc that holds this one, whose centre is a multiple of 2^grid.
    pub(crate) fn on_grid(self, grid: i64) -> Self {
        if grid <= self.grid() {
            return self;
        }
        Disc { re: self.re.floor(grid), im: self.im.floor(grid), ..self }
            .widened(Bound::power_of_two(grid + 1))
    }

    /// A disc that holds this one, whose centre has about `bits` bits.
    pub fn rounded(self, bits: i64) -> Self {
        let grid = self.log2() - bits;
        self.on_grid(grid)
    }

    /// Whether the disc is a point, or its radius is below 2^−bits of its centre.
    pub fn is_accurate(&self, bits: i64) -> bool {
        self.radius.is_zero() || self.log2() - self.radius.log2() > bits
    }

    /// Whether this is exactly 0.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero() && self.radius.is_zero()
    }

    /// Whether 0 is evidently not a member.
    pub fn excludes_zero(&self) -> bool {
        self.log2() > self.radius.log2()
    }

    /// Whether the two evidently have no common member.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        self.minus(other).excludes_zero()
    }

    /// The least and the greatest real part, and then imaginary part, of a square that holds the disc.
    pub fn bounds(&self) -> [(Rational, Rational); 2] {
        let half = self.radius.to_dyadic();
        [&self.re, &self.im].map(|part| ((part - &half).to_rational(), (part + &half).to_rational()))
    }

    /// Exactly `n`.
    pub fn integer(n: &Integer) -> Self {
        Disc::real(Dyadic::new(n.to_bigint(), 0))
    }

    /// The sign of the centre's real part.
    pub fn real_sign(&self) -> std::cmp::Ordering {
        self.re.cmp(&Dyadic::default())
    }

    /// The mirror image in the real axis.
    pub fn conjugate(&self) -> Self {
        Disc { re: self.re.clone(), im: -&self.im, radius: self.radius }
    }

    /// Holds every sum.
    pub fn plus(&self, other: &Self) -> Self {
        Disc { re: &self.re + &other.re, im: &self.im + &other.im, radius: self.radius + other.radius }
    }

    /// Holds every difference.
    pub fn minus(&self, other: &Self) -> Self {
        Disc { re: &self.re - &other.re, im: &self.im - &other.im, radius: self.radius + other.radius }
    }

    /// Holds every product. Its centre is not rounded.
    pub fn times(&self, other: &Self) -> Self {
        let re = &(&self.re * &other.re) - &(&self.im * &other.im);
        let product = Disc::point(re, &(&self.re * &other.im) + &(&self.im * &other.re));
        if self.radius.is_zero() && other.radius.is_zero() {
            return product;
        }
        product.widened(self.reach() * other.radius + other.magnitude() * self.radius)
    }

    /// Holds every reciprocal, by a Newton step from the point `rough`. Nothing unless that gives about `bits` bits.
    pub(crate) fn reciprocal_from(&self, rough: &Self, bits: i64) -> Option<Self> {
        let product = self.clone().rounded(bits + 4).times(rough);
        // The reciprocal is rough/(1 − error).
        let error = Disc::real(Dyadic::power_of_two(0)).minus(&product).on_grid(-bits - 4);
        let rest = (error.reach() * error.reach()).scaled(1);
        (rest.log2() < -bits.max(2))
            .then(|| rough.plus(&rough.times(&error)).widened(rough.magnitude() * rest).rounded(bits + 4))
    }

    /// Holds every quotient, with a centre of about `bits` bits. Nothing if the divisor comes close to 0.
    pub fn over(&self, divisor: &Self, bits: i64) -> Option<Self> {
        let (a, b) = (self.clone().rounded(bits + 4), divisor.clone().rounded(bits + 4));
        // Every member of the divisor is at least 2^least in size.
        let least = b.log2() - 1;
        if b.radius.log2() >= least {
            return None;
        }
        if a.re.is_zero() && a.im.is_zero() {
            return Some(Disc { radius: a.radius.scaled(-least), ..a });
        }
        let (top, bottom) = match b.im.is_zero() {
            true => (a.centre(), b.re.clone()),
            false => (
                a.centre().times(&b.centre().conjugate()).rounded(bits + 4),
                &(&b.re * &b.re) + &(&b.im * &b.im),
            ),
        };
        let quotient = top.times(&Disc::real(bottom.reciprocal(bits + 4)));
        let error = quotient.reach().scaled(-bits - 3);
        let quotient = quotient.widened(error).rounded(bits + 4);
        let inherited = (a.radius + quotient.reach() * b.radius).scaled(-least);
        Some(quotient.widened(inherited))
    }
}
