//! Sparse polynomials in named variables.

mod mpoly;
mod storey;

use std::fmt;
use std::sync::Arc;

use collins_base::{excerpt, name_list};

use crate::cost;
use crate::crossover::Crossover;
use crate::element::Composite;
use crate::flat::{self, AlgebraicView, View};
use crate::polynomials::{self, sealed};
use crate::termwise::accumulate::InRing;
use crate::termwise::sums::sum_until_failure;
use crate::termwise::{product, quotient};
use crate::{
    Characteristic, Description, Domain, Element, Error, Factors, Integer, IntoValue, MPolyRing, Options,
    Polynomials, Rational, Result, Ring, Terms, print,
};

/// A polynomial in several variables over R. Its methods are listed under [`Element`].
pub type MPoly<R> = Element<MPolyRing<R>>;

impl<R: Ring> MPolyRing<R> {
    /// Polynomials over `base` in the named variables, most significant first.
    ///
    /// Names print as they are, but text can use only those made of letters, digits and `_`. A name hides the
    /// same one in `base`.
    ///
    /// # Panics
    /// If a name is repeated. [`MPolyRing::try_new`] takes names from users.
    #[track_caller]
    pub fn new(base: R, variables: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Options::plainly(|_| Self::try_new(base, variables))
    }

    /// [`MPolyRing::new`], with an error if a name is repeated.
    pub fn try_new(base: R, variables: impl IntoIterator<Item: AsRef<str>>) -> Result<Self> {
        let variables: Arc<[String]> = variables.into_iter().map(|name| name.as_ref().to_owned()).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        match variables.iter().find(|name| !seen.insert(*name)) {
            Some(name) => Err(Error::invalid(format!("the variable `{}` is listed twice", excerpt(name)))),
            None => Ok(MPolyRing { base, variables: variables.clone() }),
        }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The ring with the same variables over another base.
    pub fn with_base<S: Ring>(&self, base: S) -> MPolyRing<S> {
        MPolyRing { base, variables: self.variables.clone() }
    }

    /// The variables as polynomials.
    ///
    /// # Panics
    /// If there are not exactly `N`.
    #[track_caller]
    pub fn gens<const N: usize>(&self) -> [MPoly<R>; N] {
        assert!(N == self.width(), "{self:?} does not have {N} variables");
        std::array::from_fn(|index| self.wrap(self.generator_at(index)))
    }

    /// The named variable as a polynomial.
    pub fn generator(&self, variable: &str) -> Result<MPoly<R>> {
        Ok(self.wrap(self.generator_at(self.index_of(variable)?)))
    }

    /// A coefficient as a polynomial.
    pub fn constant<F>(&self, c: impl IntoValue<R, F>) -> MPoly<R> {
        self.wrap(self.embed(c.into_value_of(&self.base)))
    }

    /// The sum of these terms, each a list of exponents and a coefficient, in any order.
    ///
    /// # Panics
    /// If a term does not have one exponent for each variable.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let f = MPolyRing::new(Integers, ["x", "y"]).from_terms([([0, 0], 7), ([2, 1], 3)]);
    /// assert_eq!(f.to_string(), "3*x^2*y + 7");
    /// ```
    pub fn from_terms<F>(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, impl IntoValue<R, F>)>,
    ) -> MPoly<R> {
        let mut list = self.zero();
        for (exponents, c) in terms {
            assert!(
                exponents.as_ref().len() == self.width(),
                "a term of {self:?} needs {} exponents",
                self.width()
            );
            list.push(exponents.as_ref(), c.into_value_of(&self.base));
        }
        self.wrap(list.collected(&self.base))
    }

    /// The place of a variable in the list.
    #[doc(hidden)]
    pub fn index_of(&self, variable: &str) -> Result<usize> {
        self.variables.iter().position(|name| name == variable).ok_or_else(|| {
            let (name, known) = (excerpt(variable), name_list(&self.variables));
            Error::invalid(format!("`{name}` is not one of the variables ({known})"))
        })
    }

    pub(crate) fn width(&self) -> usize {
        self.variables.len()
    }

    fn generator_at(&self, index: usize) -> Terms<R::Elem> {
        let mut exponents = vec![0; self.width()];
        exponents[index] = 1;
        Terms::from_parts(self.width(), exponents, vec![self.base.one()])
    }
}

impl<R: Ring> fmt::Debug for MPolyRing<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?}[{}]", self.base, name_list(&self.variables))
    }
}

impl<R: Ring> Ring for MPolyRing<R> {
    type Elem = Terms<R::Elem>;

    fn zero(&self) -> Self::Elem {
        Terms::new(self.width())
    }

    fn one(&self) -> Self::Elem {
        self.embed(self.base.one())
    }

    #[inline(never)]
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        a.merge(&self.base, b, R::add_assign);
    }

    #[inline(never)]
    fn add_assign_with(&self, a: &mut Self::Elem, b: &Self::Elem, options: &Options) -> Result<()> {
        let mut outcome = Ok(());
        a.merge(&self.base, b, sum_until_failure(&mut outcome, options));
        outcome
    }

    #[inline(never)]
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        a.merge(&self.base, b, R::sub_assign);
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Options::plainly(|options| self.mul_with(a, b, options))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        a.as_constant().is_some_and(|c| self.base.is_one(c))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.map(|c| self.base.neg(c))
    }

    fn term_weight(&self, a: &Self::Elem) -> f64 {
        // The middle coefficient stands for all.
        a.len() as f64 * a.coefficients().get(a.len() / 2).map_or(0.0, |c| self.base.term_weight(c))
    }

    #[inline(never)]
    fn mul_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
        let terms = [a.len(), b.len()];
        if a.len().min(b.len()) <= 1 {
            return product::by_term(&self.base, a, b, options);
        }
        if !Crossover::keeps(&self.base, terms, |own| own.sparse_product) {
            if let Some(view) = View::of(self) {
                return view.mul(a, b, options);
            }
            if let Some(product) = AlgebraicView::product(self, [a, b], terms, options)? {
                return Ok(product);
            }
        }
        options.spend(cost::generic_product_nanos(a.len(), b.len()))?;
        product::product(&InRing::new(&self.base), a, b, options)
    }

    #[inline(never)]
    fn pow_with(&self, a: &Self::Elem, exponent: u64, options: &Options) -> Result<Self::Elem> {
        options.check_exponent(f64::from(a.degrees().into_iter().max().unwrap_or(0)) * exponent as f64)?;
        flat::power(self, a, exponent, options)
    }

    fn canonical(&self, a: Self::Elem) -> Self::Elem {
        assert!(a.width() == self.width(), "terms in {} variables are not an element of {self:?}", a.width());
        a
    }

    fn integer(&self, n: &Integer) -> Self::Elem {
        self.embed(self.base.integer(n))
    }

    fn rational(&self, q: &Rational) -> Option<Self::Elem> {
        self.base.rational(q).map(|c| self.embed(c))
    }

    #[inline(never)]
    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        let own =
            self.variables.iter().enumerate().map(|(index, name)| (name.clone(), self.generator_at(index)));
        own.chain(self.base.symbols().into_iter().map(|(name, c)| (name, self.embed(c)))).collect()
    }

    fn write(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        print::write_polynomial(&self.base, &self.variables, a.iter(), false, out)
    }

    fn write_latex(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        print::write_polynomial(&self.base, &self.variables, a.iter(), true, out)
    }

    fn reciprocal(&self, a: &Self::Elem, options: &Options) -> Result<Option<Self::Elem>> {
        let Some(c) = a.as_constant() else { return Ok(None) };
        Ok(self.base.reciprocal(c, options)?.map(|inverse| self.embed(inverse)))
    }

    fn pth_root(&self, a: &Self::Elem, p: u64) -> Option<Self::Elem> {
        let root = |&e: &u32| (u64::from(e).checked_rem(p)? == 0).then(|| (u64::from(e) / p) as u32);
        let exponents = a.all_exponents().iter().map(root).collect::<Option<_>>()?;
        let coefficients =
            a.coefficients().iter().map(|c| self.base.pth_root(c, p)).collect::<Option<_>>()?;
        Some(Terms::from_parts(self.width(), exponents, coefficients))
    }

    #[inline]
    fn description(&self) -> Option<Description<'_, Self::Elem>> {
        flat::above(&self.base, self.width(), self)
    }
}

impl<R: Ring> Composite for MPolyRing<R> {}

impl<R: Domain> Domain for MPolyRing<R> {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Options::plainly(|options| self.div_exact_with(a, b, options))
    }

    #[inline(never)]
    fn div_exact_with(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        options: &Options,
    ) -> Result<Option<Self::Elem>> {
        let is_own = Crossover::keeps(&self.base, [a.len(); 2], |own| own.sparse_product);
        match (!is_own).then(|| View::of(self)).flatten() {
            _ if b.is_empty() => Ok(None),
            _ if a.is_empty() => Ok(Some(self.zero())),
            Some(view) => view.div_exact(a, b, options),
            None => quotient::in_domain(&self.base, a, b, options),
        }
    }

    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Option<Factors<Self>>> {
        polynomials::irreducible_factors(f, options)
    }
}

impl<R: Characteristic> Characteristic for MPolyRing<R> {
    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }
}

impl<R: Ring> sealed::Sealed for MPolyRing<R> {}

impl<R: Ring> Polynomials for MPolyRing<R> {
    type Base = R;

    fn base(&self) -> &R {
        &self.base
    }

    fn stored<'a>(&self, a: &'a Self::Elem) -> &'a [R::Elem] {
        a.coefficients()
    }

    fn stored_degrees(&self, a: &Self::Elem) -> Vec<u32> {
        a.degrees()
    }

    fn embed(&self, c: R::Elem) -> Self::Elem {
        if self.base.is_zero(&c) { self.zero() } else { Terms::constant(self.width(), c) }
    }

    fn sparse_ring(&self) -> Self {
        self.clone()
    }

    fn sparse(&self, a: &Self::Elem) -> MPoly<R> {
        self.wrap(a.clone())
    }

    fn of_sparse(&self, a: MPoly<R>) -> Self::Elem {
        a.value
    }
}
