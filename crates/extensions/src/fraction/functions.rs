//! What fractions of polynomials can do beyond arithmetic.

use collins_prs::GcdDomain;
use collins_ring::{
    Element, Error, IntoValue, MPoly, MPolyRing, Options, PolyRing, Polynomials, Result, Ring,
};

use super::field::FractionField;

impl<R: GcdDomain> FractionField<R> {
    /// The quotient rule, given the derivation of the base.
    fn derived(
        &self,
        f: &Element<Self>,
        derive: impl Fn(&Element<R>) -> Result<Element<R>>,
        options: &Options,
    ) -> Result<Element<Self>> {
        let (base, p, q, options) = (self.base(), self.numerator(f), self.denominator(f), &options.inner());
        // With q = g·u and q′ = g·v, the derivative is (p′u − pv)/(g·u²), and only g can cancel.
        let (g, u, v) = self.cofactors(q.value(), derive(&q)?.value(), options)?;
        let [u, v] = [u, v].map(|part| base.wrap(part));
        let above = derive(&p)?.mul_with(&u, options)?.sub_product_with(&p, &v, options)?;
        let (_, above, g) = self.cofactors(above.value(), &g, options)?;
        let below = base.mul_with(&g, u.pow_with(2, options)?.value(), options)?;
        Ok(self.wrap(self.normal(above, below, options)?))
    }

    /// P(a/b)/Q(a/b), given the terms of P and Q by descending power. It takes one GCD.
    fn composed(
        &self,
        parts: [Vec<(u32, Element<R>)>; 2],
        value: &Element<Self>,
        options: &Options,
    ) -> Result<Element<Self>> {
        let (a, b) = (self.numerator(value), self.denominator(value));
        let degree = parts.iter().flatten().map(|term| term.0).max().unwrap_or(0);
        let raised = |f: &Element<R>, base: &Element<R>, by: u32| {
            options.check().and_then(|()| f.mul_with(&base.pow_with(by.into(), options)?, options))
        };
        // Horner's rule for b^degree·P(a/b).
        let homogeneous = |terms: Vec<(u32, Element<R>)>| {
            let (mut sum, mut scale, mut last) = (self.base().element(0), self.base().element(1), degree);
            for (power, c) in terms {
                scale = raised(&scale, &b, last - power)?;
                (sum, last) = (raised(&sum, &a, last - power)? + c.mul_with(&scale, options)?, power);
            }
            raised(&sum, &a, last)
        };
        let [above, below] = parts.map(homogeneous);
        match below? {
            below if below.is_zero() => {
                Err(Error::invalid("division by zero: the denominator vanishes there"))
            }
            below => super::field::cancel_with(&above?, &below, &options.inner()),
        }
    }
}

/// above/below, if the coefficients have it.
fn ratio<R: GcdDomain>(above: Element<R>, below: Element<R>) -> Result<Element<R>> {
    if below.is_zero() {
        return Err(Error::invalid("division by zero: the point is a pole"));
    }
    above.div_exact_with(&below, &Options::new())?.ok_or_else(|| {
        Error::invalid(format!(
            "the value is a fraction, which {:?} lacks; `substitute` gives it",
            above.ring()
        ))
    })
}

impl<R: GcdDomain> FractionField<PolyRing<R>> {
    /// The variable.
    pub fn generator(&self) -> Element<Self> {
        self.constant(self.base().generator())
    }

    /// The derivative of f.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let field = FractionField::new(PolyRing::new(Rationals, "s"));
    /// let f = field.parse("s/(s + 1)")?;
    /// assert_eq!(field.derivative(&f), field.parse("(s + 1)^-2")?);
    /// assert_eq!(field.substitute(&f, &field.parse("1/s")?)?, field.parse("1/(s + 1)")?);
    /// assert_eq!(field.evaluate(&f, 3)?.to_string(), "3/4");
    /// assert!(field.evaluate(&f, -1).is_err());
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn derivative(&self, f: &Element<Self>) -> Element<Self> {
        Options::by_default(|options| self.derivative_with(f, options))
    }

    /// [`derivative`](Self::derivative) with options.
    pub fn derivative_with(&self, f: &Element<Self>, options: &Options) -> Result<Element<Self>> {
        self.derived(f, |p| Ok(p.derivative()), options)
    }

    /// f with `value` in the place of its variable, or an error if the denominator becomes zero.
    pub fn substitute(&self, f: &Element<Self>, value: &Element<Self>) -> Result<Element<Self>> {
        self.substitute_with(f, value, &Options::new())
    }

    /// [`substitute`](Self::substitute) with options.
    pub fn substitute_with(
        &self,
        f: &Element<Self>,
        value: &Element<Self>,
        options: &Options,
    ) -> Result<Element<Self>> {
        let ring = self.base();
        let terms = |p: Element<PolyRing<R>>| {
            let sparse = ring.sparse(p.value());
            sparse.terms().map(|(power, c)| (power[0], ring.wrap(ring.embed(c.clone())))).collect()
        };
        self.composed([self.numerator(f), self.denominator(f)].map(terms), value, options)
    }

    /// The value of f at a point. It fails at a pole, and over a ring such as Z if the value is a fraction.
    pub fn evaluate<F>(&self, f: &Element<Self>, point: impl IntoValue<R, F>) -> Result<Element<R>> {
        let scalars = self.base().base();
        let point = scalars.wrap(point.into_value_of(scalars));
        ratio(self.numerator(f).evaluate(&point), self.denominator(f).evaluate(&point))
    }
}

impl<R: GcdDomain> FractionField<MPolyRing<R>> {
    /// The variables, in order.
    ///
    /// # Panics
    /// If there are not `N`.
    #[track_caller]
    pub fn gens<const N: usize>(&self) -> [Element<Self>; N] {
        self.base().gens().map(|generator| self.constant(generator))
    }

    /// The partial derivative of f, or an error if there is no such variable.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let field = FractionField::new(MPolyRing::new(Rationals, ["x", "y"]));
    /// let f = field.parse("x/(x + y)")?;
    /// assert_eq!(field.derivative_in(&f, "x")?, field.parse("y/(x + y)^2")?);
    /// assert_eq!(field.substitute(&f, "y", &field.parse("1/x")?)?.to_string(), "x^2/(x^2 + 1)");
    /// assert_eq!(field.evaluate(&f, [1, 2])?.to_string(), "1/3");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn derivative_in(&self, f: &Element<Self>, variable: &str) -> Result<Element<Self>> {
        self.derivative_in_with(f, variable, &Options::new())
    }

    /// [`derivative_in`](Self::derivative_in) with options.
    pub fn derivative_in_with(
        &self,
        f: &Element<Self>,
        variable: &str,
        options: &Options,
    ) -> Result<Element<Self>> {
        self.derived(f, |p| p.derivative_in(variable), options)
    }

    /// f with `value` in the place of a variable, or an error if the denominator becomes zero.
    pub fn substitute(
        &self,
        f: &Element<Self>,
        variable: &str,
        value: &Element<Self>,
    ) -> Result<Element<Self>> {
        self.substitute_with(f, variable, value, &Options::new())
    }

    /// `substitute` with options.
    pub fn substitute_with(
        &self,
        f: &Element<Self>,
        variable: &str,
        value: &Element<Self>,
        options: &Options,
    ) -> Result<Element<Self>> {
        let (ring, index) = (self.base(), self.base().index_of(variable)?);
        let terms = |p: MPoly<R>| {
            p.value().split_by(index).into_iter().map(|(power, c)| (power, ring.wrap(c))).collect()
        };
        self.composed([self.numerator(f), self.denominator(f)].map(terms), value, options)
    }

    /// The value of f at a point. It fails where the denominator vanishes, and over a ring such as Z if the value
    /// is a fraction.
    ///
    /// # Panics
    /// Unless there is one coordinate for each variable.
    #[track_caller]
    pub fn evaluate<F>(
        &self,
        f: &Element<Self>,
        point: impl IntoIterator<Item: IntoValue<R, F>>,
    ) -> Result<Element<R>> {
        let scalars = self.base().base();
        let point: Vec<_> = point.into_iter().map(|c| scalars.wrap(c.into_value_of(scalars))).collect();
        ratio(self.numerator(f).evaluate(&point), self.denominator(f).evaluate(&point))
    }
}
