//! The methods of [`MPoly`].

use crate::{Element, Field, IntoValue, MPoly, Options, Polynomials, Result, Ring, Terms};

/// Polynomials in several variables. A method that takes a name fails if the ring has no such variable.
impl<R: Ring> MPoly<R> {
    /// The exponents and bare coefficient of each nonzero term, highest first.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let f = MPolyRing::new(Integers, ["x", "y"]).parse("3*x^2*y + 7")?;
    /// let (exponents, coefficient) = f.terms().next().unwrap();
    /// assert_eq!((&*exponents, coefficient), (&[2, 1][..], &Integer::from(3)));
    /// assert_eq!((f.total_degree(), f.degree_in("y")?), (Some(3), Some(1)));
    /// assert_eq!(f.coefficient_in("y", 1)?.to_string(), "3*x^2");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (impl std::ops::Deref<Target = [u32]> + AsRef<[u32]>, &R::Elem)>
    + ExactSizeIterator {
        self.value.iter()
    }

    /// The highest sum of a term's exponents; `None` for 0. On a 32-bit target it stops at `usize::MAX`.
    pub fn total_degree(&self) -> Option<usize> {
        self.value.total_degree().map(|degree| degree.try_into().unwrap_or(usize::MAX))
    }

    /// The degree in one variable; `None` for 0.
    pub fn degree_in(&self, variable: &str) -> Result<Option<usize>> {
        Ok(self.value.column(self.ring.index_of(variable)?).max().map(|degree| degree as usize))
    }

    /// The names of the variables that occur, in the ring's order.
    pub fn used_variables(&self) -> Vec<&str> {
        let names = self.ring.variables().iter().zip(self.value.degrees());
        names.filter(|(_, degree)| *degree > 0).map(|(name, _)| name.as_str()).collect()
    }

    /// The coefficient of the highest term in lexicographic order; 0 for 0.
    pub fn leading_coefficient(&self) -> Element<R> {
        let base = self.ring.base();
        base.wrap(self.value.coefficients().first().cloned().unwrap_or_else(|| base.zero()))
    }

    /// The coefficient of a power of one variable, as a polynomial in the others.
    pub fn coefficient_in(&self, variable: &str, power: usize) -> Result<Self> {
        let parts = self.value.split_by(self.ring.index_of(variable)?);
        let part = parts.into_iter().find(|&(exponent, _)| exponent as usize == power);
        Ok(self.ring.wrap(part.map_or_else(|| self.ring.zero(), |(_, part)| part)))
    }

    /// The coefficient of the highest power of one variable, as a polynomial in the others; 0 for 0.
    pub fn leading_coefficient_in(&self, variable: &str) -> Result<Self> {
        self.coefficient_in(variable, self.degree_in(variable)?.unwrap_or(0))
    }

    /// The partial derivative.
    pub fn derivative_in(&self, variable: &str) -> Result<Self> {
        let (index, base) = (self.ring.index_of(variable)?, self.ring.base());
        let scaled =
            self.value.iter().map(|(exponents, c)| base.mul(&base.integer(&exponents[index].into()), c));
        let mut terms = self.value.with_coefficients(scaled.collect()).without(|c| base.is_zero(c));
        terms.update_exponents(|exponents| exponents[index] -= 1);
        Ok(self.ring.wrap(terms))
    }

    /// This with each coefficient multiplied by `c`.
    #[must_use]
    pub fn scale<F>(&self, c: impl IntoValue<R, F>) -> Self {
        self * self.ring.constant(c)
    }

    /// The value at a point, given by one coordinate for each variable.
    ///
    /// # Panics
    /// If the number of coordinates is wrong.
    pub fn evaluate<F>(&self, point: impl IntoIterator<Item: IntoValue<R, F>>) -> Element<R> {
        let base = self.ring.base();
        let point: Vec<_> =
            point.into_iter().map(|c| Element::new(base.clone(), c.into_value_of(base))).collect();
        self.value_at(base, &point, Clone::clone)
    }

    /// This with `images[i]` put in place of variable i, all at once. The result lies in the ring of the images.
    ///
    /// # Panics
    /// If the number of images is wrong.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
    /// let f = x.pow(2) - &y;
    /// assert_eq!(f.compose(&[y.clone(), x.clone()]), y.pow(2) - &x);
    /// assert_eq!(f.substitute("x", &(&y + 1))?, y.pow(2) + &y + 1);
    /// assert_eq!(f.evaluate([3, 4]), 5);
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[must_use]
    pub fn compose(&self, images: &[Self]) -> Self {
        let target = images.first().map_or(&self.ring, |image| &image.ring);
        self.leading_coefficient().value_in(target.base());
        self.value_at(target, images, |c| target.embed(c.clone()))
    }

    /// This with `value` put in place of one variable.
    pub fn substitute(&self, variable: &str, value: &Self) -> Result<Self> {
        self.substitute_with(variable, value, &Options::new())
    }

    /// [`substitute`](Self::substitute) with options.
    pub fn substitute_with(&self, variable: &str, value: &Self, options: &Options) -> Result<Self> {
        let parts = self.value.split_by(self.shared_ring(value).index_of(variable)?);
        sparse_horner(parts.into_iter().map(|(power, part)| (power, self.ring.wrap(part))), value, options)
    }

    /// The polynomial over `target` whose coefficients are the images under `map`, which must take 0 to 0.
    pub fn map_coefficients<S: Ring>(
        &self,
        target: &S,
        mut map: impl FnMut(Element<R>) -> Element<S>,
    ) -> MPoly<S> {
        let images = self.value.map(|c| map(self.ring.base().wrap(c.clone())).value_in(target).clone());
        self.ring.with_base(target.clone()).wrap(images.without(|c| target.is_zero(c)))
    }

    #[track_caller]
    fn value_at<S: Ring>(
        &self,
        target: &S,
        point: &[Element<S>],
        embed: impl Fn(&R::Elem) -> S::Elem,
    ) -> Element<S> {
        assert!(point.len() == self.ring.width(), "{:?} needs {} values", self.ring, self.ring.width());
        Options::plainly(|options| self.value.value_at(target, point, &embed, options))
    }
}

impl<R: Field> MPoly<R> {
    /// This over its leading coefficient; 0 for 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.scale(1 / self.leading_coefficient()) }
    }
}

impl<C> Terms<C> {
    /// Horner's rule in each variable, from the last to the first.
    pub(crate) fn value_at<S: Ring>(
        &self,
        target: &S,
        point: &[Element<S>],
        embed: &dyn Fn(&C) -> S::Elem,
        options: &Options,
    ) -> Result<Element<S>> {
        let mut parts: Vec<_> =
            self.iter().map(|(exponents, c)| (exponents, target.wrap(embed(c)))).collect();
        for (variable, value) in point.iter().enumerate().rev() {
            let runs = parts.chunk_by(|a, b| a.0[..variable] == b.0[..variable]);
            let power = |(exponents, part): &(&[u32], Element<S>)| (exponents[variable], part.clone());
            parts = runs
                .map(|run| Ok((run[0].0, sparse_horner(run.iter().map(power), value, options)?)))
                .collect::<Result<_>>()?;
        }
        Ok(parts.pop().map_or_else(|| target.element(0), |(_, value)| value))
    }
}

/// Σ c·valueᵉ, for descending e.
fn sparse_horner<S: Ring>(
    mut terms: impl Iterator<Item = (u32, Element<S>)>,
    value: &Element<S>,
    options: &Options,
) -> Result<Element<S>> {
    let raised = |sum: Element<S>, by: u32| match by {
        0 => Ok(sum),
        _ => options.check().and_then(|()| sum.mul_with(&value.pow_with(by.into(), options)?, options)),
    };
    let Some(first) = terms.next() else { return Ok(value.ring.element(0)) };
    let (lowest, sum) = terms
        .try_fold(first, |(above, sum), (power, c)| raised(sum, above - power).map(|sum| (power, sum + c)))?;
    raised(sum, lowest)
}
