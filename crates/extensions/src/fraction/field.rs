//! The field of fractions of a GCD domain.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use collins_prs::{GcdDomain, field_gcd, gcd_with};
use collins_ring::internal::{
    Composite, Export, Flat, Fractions, Import, Presentation, Shape, Storey, needs_brackets, render,
};
use collins_ring::{
    Characteristic, Description, Domain, Element, Error, Field, Integer, IntoValue, MPoly, Options, Rational,
    Result, Ring, Terms,
};

/// The field of fractions of a GCD domain, such as Q(x, y) from Z\[x, y\].
///
/// Fractions are kept in lowest terms, with the denominator in normal form. [`Ring::parse`] reads any
/// rational expression. Sums and products take only the GCDs that can be nontrivial (Henrici 1956).
///
/// ```
/// use collins::prelude::*;
///
/// let field = FractionField::new(MPolyRing::new(Integers, ["x", "y"]));
/// let [x, y] = field.gens();
/// let sum = 1 / (&x - &y) + field.parse("(x + y)^-1")?;
/// assert_eq!(sum.to_string(), "2*x/(x^2 - y^2)");
/// assert_eq!(field.numerator(&sum).to_string(), "2*x");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FractionField<R>(R);

/// A bare element of a [`FractionField`]. Wrap it with [`Ring::wrap`] to read it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    numerator: E,
    denominator: E,
}

impl<R: GcdDomain> FractionField<R> {
    /// The fractions of `base`.
    pub fn new(base: R) -> Self {
        FractionField(base)
    }

    /// The ring of the numerators and denominators.
    pub fn base(&self) -> &R {
        &self.0
    }

    /// a/1.
    pub fn constant<F>(&self, a: impl IntoValue<R, F>) -> Element<Self> {
        self.wrap(self.over_one(a.into_value_of(&self.0)))
    }

    /// The numerator in lowest terms.
    pub fn numerator(&self, q: &Element<Self>) -> Element<R> {
        self.0.wrap(q.value_in(self).numerator.clone())
    }

    /// The denominator in lowest terms and normal form.
    pub fn denominator(&self, q: &Element<Self>) -> Element<R> {
        self.0.wrap(q.value_in(self).denominator.clone())
    }

    /// The least common denominator d of the coefficients of f: the polynomial d·f over the base, and d.
    pub fn clear_denominators(&self, f: &MPoly<Self>) -> (MPoly<R>, Element<R>) {
        Options::plainly(|options| self.without_denominators(f, options))
    }

    fn without_denominators(&self, f: &MPoly<Self>, options: &Options) -> Result<(MPoly<R>, Element<R>)> {
        let (base, (coefficients, common)) = (&self.0, self.numerators(f.value().coefficients(), options)?);
        Ok((
            f.ring().with_base(base.clone()).wrap(f.value().with_coefficients(coefficients)),
            base.wrap(common),
        ))
    }

    fn over_one(&self, numerator: R::Elem) -> Fraction<R::Elem> {
        Fraction { numerator, denominator: self.0.one() }
    }

    /// From coprime parts.
    pub(super) fn normal(
        &self,
        numerator: R::Elem,
        denominator: R::Elem,
        options: &Options,
    ) -> Result<Fraction<R::Elem>> {
        let (base, unit) = (&self.0, self.0.unit_part(&denominator));
        Ok(match () {
            () if base.is_zero(&numerator) => self.zero(),
            () if base.is_one(&unit) => Fraction { numerator, denominator },
            () => Fraction {
                numerator: base.quotient(&numerator, &unit, options)?,
                denominator: base.quotient(&denominator, &unit, options)?,
            },
        })
    }

    pub(super) fn cofactors(
        &self,
        a: &R::Elem,
        b: &R::Elem,
        options: &Options,
    ) -> Result<(R::Elem, R::Elem, R::Elem)> {
        if self.0.is_one(a) || self.0.is_one(b) {
            Ok((self.0.one(), a.clone(), b.clone()))
        } else if a == b && self.0.is_one(&self.0.unit_part(a)) {
            Ok((a.clone(), self.0.one(), self.0.one()))
        } else {
            self.0.cofactors_with(a, b, options)
        }
    }

    /// Henrici's sum: only the GCD of the denominators can share a factor with the new numerator.
    fn sum(
        &self,
        a: &Fraction<R::Elem>,
        b: &Fraction<R::Elem>,
        options: &Options,
    ) -> Result<Fraction<R::Elem>> {
        if self.is_zero(a) || self.is_zero(b) {
            return Ok(if self.is_zero(a) { b } else { a }.clone());
        }
        let mul = |a, b| self.0.mul_with(a, b, options);
        let (common, a_rest, b_rest) = self.cofactors(&a.denominator, &b.denominator, options)?;
        let (mut numerator, mut denominator) = (mul(&a.numerator, &b_rest)?, mul(&a_rest, &b_rest)?);
        self.0.add_assign_with(&mut numerator, &mul(&b.numerator, &a_rest)?, options)?;
        if !self.0.is_one(&common) {
            let (_, reduced, common) = self.cofactors(&numerator, &common, options)?;
            (numerator, denominator) = (reduced, self.0.mul_with(&denominator, &common, options)?);
        }
        self.normal(numerator, denominator, options)
    }

    /// (a·c)/(b·d), where a/b and c/d are in lowest terms.
    fn product(&self, [a, b, c, d]: [&R::Elem; 4], options: &Options) -> Result<Fraction<R::Elem>> {
        if self.0.is_zero(a) || self.0.is_zero(c) {
            return Ok(self.zero());
        }
        let options = &options.inner();
        let ((_, a, d), (_, c, b)) = (self.cofactors(a, d, options)?, self.cofactors(c, b, options)?);
        self.normal(self.0.mul_with(&a, &c, options)?, self.0.mul_with(&b, &d, options)?, options)
    }
}

/// numerator/denominator in lowest terms, or an error if the denominator is 0.
///
/// ```
/// use collins::{cancel, prelude::*};
///
/// let x = PolyRing::new(Integers, "x").generator();
/// assert_eq!(cancel(&(x.pow(2) - 1), &(2 - 2 * x.pow(3)))?.to_string(), "(-x - 1)/(2*x^2 + 2*x + 2)");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn cancel<R: GcdDomain>(
    numerator: &Element<R>,
    denominator: &Element<R>,
) -> Result<Element<FractionField<R>>> {
    cancel_with(numerator, denominator, &Options::new())
}

/// [`cancel`] with options.
pub fn cancel_with<R: GcdDomain>(
    numerator: &Element<R>,
    denominator: &Element<R>,
    options: &Options,
) -> Result<Element<FractionField<R>>> {
    options.choose("cancelling", &[])?;
    let field = FractionField(numerator.shared_ring(denominator).clone());
    Ok(field.wrap(field.fraction(numerator.value(), denominator.value(), options)?))
}

impl<R: Ring> fmt::Debug for FractionField<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Fractions({:?})", self.0)
    }
}

impl<R: GcdDomain> Ring for FractionField<R> {
    type Elem = Fraction<R::Elem>;

    fn zero(&self) -> Self::Elem {
        self.over_one(self.0.zero())
    }

    fn one(&self) -> Self::Elem {
        self.over_one(self.0.one())
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        Options::plainly(|options| self.add_assign_with(a, b, options));
    }

    fn add_assign_with(&self, a: &mut Self::Elem, b: &Self::Elem, options: &Options) -> Result<()> {
        self.sum(a, b, &options.inner()).map(|sum| *a = sum)
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.add_assign(a, &self.neg(b));
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Options::plainly(|options| self.mul_with(a, b, options))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.0.is_zero(&a.numerator)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Fraction { numerator: self.0.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn term_weight(&self, a: &Self::Elem) -> f64 {
        self.0.term_weight(&a.numerator) + self.0.term_weight(&a.denominator) - 1.0
    }

    fn mul_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
        self.product([&a.numerator, &a.denominator, &b.numerator, &b.denominator], options)
    }

    fn pow_with(&self, a: &Self::Elem, exponent: u64, options: &Options) -> Result<Self::Elem> {
        let power = |a| self.0.pow_with(a, exponent, options);
        self.normal(power(&a.numerator)?, power(&a.denominator)?, options)
    }

    fn integer(&self, n: &Integer) -> Self::Elem {
        self.over_one(self.0.integer(n))
    }

    fn rational(&self, q: &Rational) -> Option<Self::Elem> {
        self.div_exact(&self.integer(q.numerator()), &self.integer(q.denominator()))
    }

    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        self.0.symbols().into_iter().map(|(name, a)| (name, self.over_one(a))).collect()
    }

    fn reciprocal(&self, a: &Self::Elem, options: &Options) -> Result<Option<Self::Elem>> {
        self.div_exact_with(&self.one(), a, options)
    }

    fn pth_root(&self, a: &Self::Elem, p: u64) -> Option<Self::Elem> {
        let [numerator, denominator] = [&a.numerator, &a.denominator].map(|part| self.0.pth_root(part, p));
        self.div_exact(&self.over_one(numerator?), &self.over_one(denominator?))
    }

    #[inline]
    fn description(&self) -> Option<Description<'_, Self::Elem>> {
        let shape = self.0.description()?.shape();
        (!shape.has_fractions).then(|| Description::of_storey(Shape { has_fractions: true, ..shape }, self))
    }

    fn write(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_one(&a.denominator) {
            return self.0.write(&a.numerator, out);
        }
        let [above, below] = [&a.numerator, &a.denominator].map(|part| render(&self.0, part, false));
        let bracketed = |text: &str, also: bool| {
            if also || needs_brackets(text) { format!("({text})") } else { text.to_owned() }
        };
        write!(out, "{}/{}", bracketed(&above, false), bracketed(&below, below.contains(['*', '/'])))
    }

    fn write_latex(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_one(&a.denominator) {
            return self.0.write_latex(&a.numerator, out);
        }
        write!(
            out,
            r"\frac{{{}}}{{{}}}",
            render(&self.0, &a.numerator, true),
            render(&self.0, &a.denominator, true)
        )
    }
}

impl<R: GcdDomain> Domain for FractionField<R> {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Options::plainly(|options| self.div_exact_with(a, b, options))
    }

    fn div_exact_with(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        options: &Options,
    ) -> Result<Option<Self::Elem>> {
        (!self.is_zero(b))
            .then(|| self.product([&a.numerator, &a.denominator, &b.denominator, &b.numerator], options))
            .transpose()
    }
}

impl<R: GcdDomain> Field for FractionField<R> {}

impl<R: GcdDomain> Composite for FractionField<R> {}

impl<R: GcdDomain> Storey<Fraction<R::Elem>> for FractionField<R> {
    fn export(&self, a: &Fraction<R::Elem>, out: &mut Export) {
        self.whole().storey().export(&a.numerator, out);
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Fraction<R::Elem> {
        self.over_one(self.whole().storey().import(source, terms, depth))
    }

    fn flat<'e>(&self, a: &'e Fraction<R::Elem>) -> Option<Flat<'e>> {
        self.whole().storey().flat(&a.numerator)
    }

    fn of_flat(
        &self,
        terms: Terms<Integer>,
        denominator: &Integer,
    ) -> Result<Fraction<R::Elem>, Terms<Integer>> {
        self.whole().storey().of_flat(terms, denominator).map(|numerator| self.over_one(numerator))
    }

    fn as_fractions(&self) -> Option<&dyn Fractions<Fraction<R::Elem>>> {
        Some(self)
    }

    fn push_names(&self, names: &mut Vec<String>) {
        self.whole().storey().push_names(names);
    }

    fn presentation(&self, options: &Options) -> Result<Option<Arc<Presentation>>> {
        self.whole().storey().presentation(options)
    }
}

impl<R: GcdDomain> Fractions<Fraction<R::Elem>> for FractionField<R> {
    fn cleared(
        &self,
        values: &[Fraction<R::Elem>],
        options: &Options,
    ) -> Result<(Vec<Fraction<R::Elem>>, Fraction<R::Elem>)> {
        let (numerators, denominator) = self.numerators(values, options)?;
        Ok((
            numerators.into_iter().map(|numerator| self.over_one(numerator)).collect(),
            self.over_one(denominator),
        ))
    }

    fn divided(
        &self,
        a: &Fraction<R::Elem>,
        denominator: &Fraction<R::Elem>,
        options: &Options,
    ) -> Result<Fraction<R::Elem>> {
        self.fraction(&a.numerator, &denominator.numerator, options)
    }
}

impl<R: GcdDomain> FractionField<R> {
    fn whole(&self) -> Description<'_, R::Elem> {
        self.0.description().expect("fractions are described only if their base is")
    }

    /// d times each of the `values`, and their least common denominator d.
    #[doc(hidden)]
    pub fn numerators(
        &self,
        values: &[Fraction<R::Elem>],
        options: &Options,
    ) -> Result<(Vec<R::Elem>, R::Elem)> {
        let (base, options, mut common) = (&self.0, &options.inner(), self.0.one());
        for value in values {
            common =
                base.mul_with(&self.cofactors(&common, &value.denominator, options)?.2, &common, options)?;
        }
        let common = base.quotient(&common, &base.unit_part(&common), options)?;
        let scaled = |c: &Fraction<R::Elem>| {
            base.mul_with(&c.numerator, &base.quotient(&common, &c.denominator, options)?, options)
        };
        Ok((values.iter().map(scaled).collect::<Result<_>>()?, common))
    }

    fn fraction(
        &self,
        numerator: &R::Elem,
        denominator: &R::Elem,
        options: &Options,
    ) -> Result<Fraction<R::Elem>> {
        if self.0.is_zero(denominator) {
            return Err(Error::invalid("division by zero"));
        }
        let (_, numerator, denominator) = self.cofactors(numerator, denominator, &options.inner())?;
        self.normal(numerator, denominator, options)
    }
}

impl<R: GcdDomain> GcdDomain for FractionField<R> {
    field_gcd!();

    fn polynomial_gcd(
        &self,
        f: &MPoly<Self>,
        g: &MPoly<Self>,
        options: &Options,
    ) -> Result<Option<MPoly<Self>>> {
        let gcd = gcd_with(
            &self.without_denominators(f, options)?.0,
            &self.without_denominators(g, options)?.0,
            options,
        )?;
        Ok(Some(gcd.map_coefficients(self, |c| self.constant(&c))))
    }
}

impl<R: GcdDomain + Characteristic> Characteristic for FractionField<R> {
    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }
}
