//! The methods of [`Poly`].

use super::division::long_division;
use super::slices;
use crate::{
    Domain, Element, Field, IntoValue, Options, Poly, PolyRing, Polynomials, Result, Ring, TryInverse,
    ZeroDivisor,
};

/// Polynomials in one variable.
impl<R: Ring> Poly<R> {
    /// The degree; `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.value.len().checked_sub(1)
    }

    /// The bare coefficients, constant term first; none for 0.
    pub fn coefficients(&self) -> &[R::Elem] {
        &self.value
    }

    /// The coefficient of the given power.
    pub fn coefficient(&self, power: usize) -> Element<R> {
        let base = self.ring.base();
        base.wrap(self.value.get(power).cloned().unwrap_or_else(|| base.zero()))
    }

    /// The coefficient of the highest power; 0 for 0.
    pub fn leading_coefficient(&self) -> Element<R> {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.ring.from_coefficients(slices::formal_derivative(self.ring.base(), &self.value))
    }

    /// This with each coefficient multiplied by `c`.
    #[must_use]
    pub fn scale<F>(&self, c: impl IntoValue<R, F>) -> Self {
        self * self.ring.constant(c)
    }

    /// The value at `point`.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let f = PolyRing::new(Integers, "x").parse("x^2 + 1")?;
    /// assert_eq!(f.evaluate(3), 10);
    /// assert_eq!(f.compose(&f).to_string(), "x^4 + 2*x^2 + 2");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn evaluate<F>(&self, point: impl IntoValue<R, F>) -> Element<R> {
        let base = self.ring.base();
        horner(&self.value, &Element::new(base.clone(), point.into_value_of(base)), Clone::clone)
    }

    /// This with `inner` put in place of the variable. The result lies in the ring of `inner`.
    #[must_use]
    pub fn compose(&self, inner: &Self) -> Self {
        self.leading_coefficient().value_in(inner.ring.base());
        horner(&self.value, inner, |c| inner.ring.embed(c.clone()))
    }

    /// The polynomial over `target` whose coefficients are the images under `map`, which must take 0 to 0.
    pub fn map_coefficients<S: Ring>(
        &self,
        target: &S,
        mut map: impl FnMut(Element<R>) -> Element<S>,
    ) -> Poly<S> {
        let images =
            self.value.iter().map(|c| map(self.ring.base().wrap(c.clone())).value_in(target).clone());
        PolyRing::new(target.clone(), self.ring.variable()).from_coefficients(images)
    }

    /// The q and r with lc(g)^(m − n + 1)·f = q·g + r and deg r < n, where f is this, of degree m, and g is
    /// `divisor`, of degree n. If m < n they are 0 and f.
    ///
    /// # Panics
    /// If `divisor` is 0.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let ring = PolyRing::new(Integers, "x");
    /// let (f, g) = (ring.parse("x^4 + 1")?, ring.parse("2x^2 + 1")?);
    /// let (q, r) = f.pseudo_div_rem(&g);
    /// assert_eq!((q.to_string(), r.to_string()), ("4*x^2 - 2".into(), "10".into()));
    /// assert_eq!(f.sparse_pseudo_rem(&g), 5);
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn pseudo_div_rem(&self, divisor: &Self) -> (Self, Self) {
        let [q, r] = self
            .divided_by(divisor, |ring, a, b, options| slices::pseudo_division(ring, a, b, true, options));
        (self.ring.wrap(q), self.ring.wrap(r))
    }

    /// The remainder of [`pseudo_div_rem`](Self::pseudo_div_rem) alone: prem(f, g).
    ///
    /// # Panics
    /// If `divisor` is 0.
    #[must_use]
    pub fn pseudo_rem(&self, divisor: &Self) -> Self {
        self.ring.wrap(self.divided_by(divisor, slices::pseudo_remainder))
    }

    /// The pseudo-remainder with one factor lc(g) for each term that has to be cancelled, and no more.
    /// Collins calls it the Euclidean remainder.
    ///
    /// # Panics
    /// If `divisor` is 0.
    #[must_use]
    pub fn sparse_pseudo_rem(&self, divisor: &Self) -> Self {
        self.ring.wrap(self.divided_by(divisor, slices::sparse_pseudo_remainder).0)
    }

    #[track_caller]
    fn divided_by<T>(
        &self,
        divisor: &Self,
        divide: impl Fn(&R, &[R::Elem], &[R::Elem], &Options) -> Result<T>,
    ) -> T {
        assert!(!divisor.is_zero(), "division by zero");
        Options::plainly(|options| {
            divide(self.shared_ring(divisor).base(), &self.value, &divisor.value, options)
        })
    }
}

fn horner<C, S: Ring>(coefficients: &[C], point: &Element<S>, embed: impl Fn(&C) -> S::Elem) -> Element<S> {
    let ring = &point.ring;
    coefficients.iter().rev().fold(ring.element(0), |value, c| value * point + ring.wrap(embed(c)))
}

/// Polynomials over a field, Z/n or K\[t\]/(m).
impl<R: Domain> Poly<R> {
    /// The polynomial without a constant term whose derivative this is, if the ring has its coefficients.
    pub fn antiderivative(&self) -> Option<Self> {
        let base = self.ring.base();
        let raised = |(c, power): (&R::Elem, usize)| {
            if base.is_zero(c) { Some(base.zero()) } else { base.div_exact(c, &base.integer(&power.into())) }
        };
        let coefficients = [Some(base.zero())].into_iter().chain(self.value.iter().zip(1..).map(raised));
        Some(self.ring.wrap(coefficients.collect::<Option<_>>()?))
    }
}

impl<R: TryInverse> Poly<R> {
    /// The quotient and remainder, or the factor of the modulus that the divisor's leading coefficient shares.
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), ZeroDivisor<R>> {
        Options::plainly(|options| self.try_div_rem_with(divisor, options))
    }

    /// [`try_div_rem`](Self::try_div_rem) with options. The outer error is for the options, and the inner one for the
    /// factor.
    pub fn try_div_rem_with(
        &self,
        divisor: &Self,
        options: &Options,
    ) -> Result<Result<(Self, Self), ZeroDivisor<R>>> {
        let inverse = match divisor.leading_coefficient().try_inverse_with(options)? {
            Ok(inverse) => inverse,
            Err(factor) => return Ok(Err(factor)),
        };
        let (base, mut remainder) = (self.shared_ring(divisor).base(), self.value.clone());
        let digit = |c: &R::Elem| base.mul_with(c, &inverse.value, options).map(Some);
        let quotient = long_division((base, &self.ring), &mut remainder, &divisor.value, &digit, options)?;
        Ok(Ok((self.ring.wrap(quotient.expect("every digit exists")), self.ring.wrap(remainder))))
    }
}

/// Polynomials over a field.
impl<R: Field> Poly<R> {
    /// The q and r with self = q·divisor + r and deg r < deg divisor.
    ///
    /// # Panics
    /// If `divisor` is 0.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let x = PolyRing::new(Rationals, "x").generator();
    /// assert_eq!((x.pow(2) + 1).div_rem(&(&x - 1)), (&x + 1, x.ring().element(2)));
    /// ```
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        Options::plainly(|_| Ok(self.try_div_rem(divisor)?))
    }

    /// This over its leading coefficient; 0 for 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.scale(1 / self.leading_coefficient()) }
    }
}
