//! Dense polynomials in one variable, which nest.

pub mod division;
mod poly;
pub mod product;
pub mod slices;
mod storey;

use std::fmt;
use std::sync::Arc;

use crate::cost;
use crate::crossover::Crossover;
use crate::element::Composite;
use crate::flat::{self, AlgebraicView, View};
use crate::polynomials::irreducible_factors;
use crate::polynomials::sealed::Sealed;
use crate::termwise::sums::sum_until_failure;
use crate::{
    Characteristic, Description, Domain, Element, Factors, Integer, IntoValue, MPoly, MPolyRing, Options,
    Polynomials, Rational, Result, Ring, Terms, print,
};

/// The ring R\[x\], with every coefficient stored.
///
/// It nests: `PolyRing<PolyRing<Integers>>` is Collins's recursive Z\[y\]\[x\]. A bare element lists the
/// coefficients from the constant term up, with no zero at the end.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = PolyRing::new(PolyRing::new(Integers, "y"), "x");
/// let f = ring.parse("(x + y)*(x + 1)")?;
/// assert_eq!(f.to_string(), "x^2 + (y + 1)*x + y");
/// assert_eq!(f.coefficient(1).to_string(), "y + 1");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PolyRing<R> {
    base: R,
    variable: Arc<str>,
}

/// A polynomial in one variable over R. Its methods are listed under [`Element`].
pub type Poly<R> = Element<PolyRing<R>>;

impl<R: Ring> PolyRing<R> {
    /// Polynomials over `base` in the named variable, which hides one of the same name in `base`.
    pub fn new(base: R, variable: &str) -> Self {
        PolyRing { base, variable: variable.into() }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The variable as a polynomial.
    pub fn generator(&self) -> Poly<R> {
        self.wrap(vec![self.base.zero(), self.base.one()])
    }

    /// A coefficient as a polynomial.
    pub fn constant<F>(&self, c: impl IntoValue<R, F>) -> Poly<R> {
        self.from_coefficients([c])
    }

    /// The polynomial with these coefficients, constant term first.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// assert_eq!(PolyRing::new(Integers, "x").from_coefficients([5, 0, -1]).to_string(), "-x^2 + 5");
    /// ```
    pub fn from_coefficients<F>(&self, coefficients: impl IntoIterator<Item: IntoValue<R, F>>) -> Poly<R> {
        let values = coefficients.into_iter().map(|c| c.into_value_of(&self.base));
        Element::new(self.clone(), slices::trimmed(&self.base, values.collect()))
    }

    fn print(&self, a: &[R::Elem], latex: bool, out: &mut fmt::Formatter) -> fmt::Result {
        let terms = a.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c));
        print::write_polynomial(
            &self.base,
            &[&self.variable],
            terms.map(|(i, c)| ([i as u32], c)),
            latex,
            out,
        )
    }
}

impl<R: Ring> fmt::Debug for PolyRing<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?}[{}]", self.base, self.variable)
    }
}

impl<R: Ring> Ring for PolyRing<R> {
    type Elem = Vec<R::Elem>;

    fn zero(&self) -> Self::Elem {
        Vec::new()
    }

    fn one(&self) -> Self::Elem {
        self.embed(self.base.one())
    }

    #[inline(never)]
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        slices::combine(&self.base, a, b, R::add_assign);
    }

    #[inline(never)]
    fn add_assign_with(&self, a: &mut Self::Elem, b: &Self::Elem, options: &Options) -> Result<()> {
        let mut outcome = Ok(());
        slices::combine(&self.base, a, b, sum_until_failure(&mut outcome, options));
        outcome
    }

    #[inline(never)]
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        slices::combine(&self.base, a, b, R::sub_assign);
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Options::plainly(|options| self.mul_with(a, b, options))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        matches!(&a[..], [c] if self.base.is_one(c))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.iter().map(|c| self.base.neg(c)).collect()
    }

    fn term_weight(&self, a: &Self::Elem) -> f64 {
        a.iter().filter(|c| !self.base.is_zero(c)).map(|c| self.base.term_weight(c)).sum()
    }

    #[inline(never)]
    fn mul_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
        let terms = [a.len(), b.len()];
        if !Crossover::keeps(&self.base, terms, |own| own.dense_product) {
            if a.len().min(b.len()) >= cost::MIN_DENSE_LENGTH
                && let Some(view) = View::of(self)
            {
                return view.mul(a, b, options);
            }
            if let Some(product) = AlgebraicView::product(self, [a, b], terms, options)? {
                return Ok(product);
            }
        }
        options.spend(cost::generic_product_nanos(a.len(), b.len()))?;
        product::product(&self.base, a, b, options)
    }

    #[inline(never)]
    fn pow_with(&self, a: &Self::Elem, exponent: u64, options: &Options) -> Result<Self::Elem> {
        let degree = a.len().saturating_sub(1) as f64 * exponent as f64;
        options.check_exponent(degree)?;
        options.check_memory(degree * size_of::<R::Elem>() as f64)?;
        flat::power(self, a, exponent, options)
    }

    fn canonical(&self, a: Self::Elem) -> Self::Elem {
        slices::trimmed(&self.base, a.into_iter().map(|c| self.base.canonical(c)).collect())
    }

    fn integer(&self, n: &Integer) -> Self::Elem {
        self.embed(self.base.integer(n))
    }

    fn rational(&self, q: &Rational) -> Option<Self::Elem> {
        self.base.rational(q).map(|c| self.embed(c))
    }

    #[inline(never)]
    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        let inner = self.base.symbols().into_iter().map(|(name, c)| (name, self.embed(c)));
        [(self.variable.to_string(), self.generator().value)].into_iter().chain(inner).collect()
    }

    fn write(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        self.print(a, false, out)
    }

    fn write_latex(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        self.print(a, true, out)
    }

    fn reciprocal(&self, a: &Self::Elem, options: &Options) -> Result<Option<Self::Elem>> {
        let [c] = &a[..] else { return Ok(None) };
        Ok(self.base.reciprocal(c, options)?.map(|inverse| self.embed(inverse)))
    }

    fn pth_root(&self, a: &Self::Elem, p: u64) -> Option<Self::Elem> {
        let sparse = self.sparse(a);
        Some(self.of_sparse(sparse.ring.wrap(sparse.ring.pth_root(&sparse.value, p)?)))
    }

    #[inline]
    fn description(&self) -> Option<Description<'_, Self::Elem>> {
        flat::above(&self.base, 1, self)
    }
}

impl<R: Ring> Composite for PolyRing<R> {}

impl<R: Domain> Domain for PolyRing<R> {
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
        let lengths = [b.len(), a.len().saturating_sub(b.len())];
        let is_own = lengths[0].min(lengths[1]) < cost::MIN_DENSE_LENGTH
            || Crossover::keeps(&self.base, lengths, |own| own.dense_product);
        match (!is_own).then(|| View::of(self)).flatten() {
            Some(view) => view.div_exact(a, b, options),
            None => division::exact_quotient((&self.base, self), a, b, options),
        }
    }

    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Option<Factors<Self>>> {
        irreducible_factors(f, options)
    }
}

impl<R: Characteristic> Characteristic for PolyRing<R> {
    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }
}

impl<R: Ring> Sealed for PolyRing<R> {}

impl<R: Ring> Polynomials for PolyRing<R> {
    type Base = R;

    fn base(&self) -> &R {
        &self.base
    }

    fn stored<'a>(&self, a: &'a Self::Elem) -> &'a [R::Elem] {
        a
    }

    fn stored_degrees(&self, a: &Self::Elem) -> Vec<u32> {
        vec![u32::try_from(a.len().saturating_sub(1)).unwrap_or(u32::MAX)]
    }

    fn embed(&self, c: R::Elem) -> Self::Elem {
        slices::trimmed(&self.base, vec![c])
    }

    fn sparse_ring(&self) -> MPolyRing<R> {
        MPolyRing::new(self.base.clone(), [&self.variable])
    }

    fn sparse(&self, a: &Self::Elem) -> MPoly<R> {
        let mut terms = Terms::new(1);
        for (i, c) in a.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c)) {
            terms.push(&[i as u32], c.clone());
        }
        Element::new(self.sparse_ring(), terms)
    }

    fn of_sparse(&self, a: MPoly<R>) -> Self::Elem {
        let (exponents, coefficients) = a.value.into_parts();
        let mut dense = vec![self.base.zero(); exponents.first().map_or(0, |&top| top as usize + 1)];
        exponents.into_iter().zip(coefficients).for_each(|(i, c)| dense[i as usize] = c);
        dense
    }
}
