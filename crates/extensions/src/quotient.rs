//! K\[t\]/(m): as a ring, and as a field when m is irreducible.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use collins_linalg::{DivisionFree, Matrix};
use collins_prs::{GcdDomain, field_gcd, try_xgcd_with};
use collins_ring::internal::{AlgebraicView, Composite, Export, Import, Presentation, Shape, Storey, dense};
use collins_ring::{
    Description, Domain, Element, Field, Integer, IntoValue, Options, Poly, PolyRing, Rational, Result, Ring,
    TryInverse,
};

use crate::ground::Ground;
use crate::modulus::Modulus;

/// K\[t\]/(m) for any monic m over any ring. A bare element is the remainder's list of coefficients.
///
/// Over a described ring, its products, determinants and resultants go to the engine. It need not be a domain, so it has the `try_` functions, which return a factor of m when they meet one.
///
/// ```
/// use collins::{QuotientRing, prelude::*};
///
/// let ring = QuotientRing::new(&PolyRing::new(Rationals, "t").parse("t^2 - 1")?)?;
/// let t = ring.generator();
/// assert_eq!((&t + 2).try_inverse()?.to_string(), "-1/3*t + 2/3");
/// assert_eq!((3 * &t + 3).try_inverse().unwrap_err().factor().to_string(), "t + 1");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone)]
pub struct QuotientRing<K: Ring>(Arc<Modulus<K>>);

/// The field K\[t\]/(m) for an irreducible m: a number field over Q, or GF(p^k) over GF(p).
///
/// Over Q, GF(p) and towers of such fields, polynomials and matrices go to the engine.
///
/// [`ExtensionField::new`] tests that m is irreducible. [`ExtensionField::new_unchecked`] takes it on trust, and if a
/// division then meets a factor of m, [`Element::try_inverse`] and the `try_` functions return that factor, and the
/// `_with` functions an error that names it.
///
/// # Panics
/// Operators and the other functions panic with that message.
///
/// ```
/// use collins::prelude::*;
///
/// let field = ExtensionField::new(&PolyRing::new(Rationals, "a").parse("a^2 - 2")?)?;
/// let ring = PolyRing::new(field, "x");
/// assert_eq!(gcd(&ring.parse("x^2 - 2")?, &ring.parse("x^2 + 2a*x + 2")?).to_string(), "x + a");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone)]
pub struct ExtensionField<K: Field>(Arc<Modulus<K>>);

impl<K: Ring> QuotientRing<K> {
    /// K\[t\]/(modulus), or an error unless the modulus is monic and not constant.
    pub fn new(modulus: &Poly<K>) -> Result<Self> {
        Modulus::new(modulus.clone()).map(Arc::new).map(QuotientRing)
    }
}

impl<K: Field> ExtensionField<K> {
    /// K\[t\]/(modulus) for a modulus that the caller knows to be irreducible, or an error if it is constant.
    ///
    /// It serves where polynomials over K cannot be factored. With a reducible modulus the result is no field, and
    /// answers over it can be wrong.
    pub fn new_unchecked(modulus: &Poly<K>) -> Result<Self> {
        let inverse = modulus.leading_coefficient().try_inverse();
        let monic = inverse.map_or_else(|_| modulus.clone(), |inverse| modulus.scale(&inverse));
        Modulus::new(monic).map(Arc::new).map(ExtensionField)
    }

    pub(crate) fn inverse(&self, a: &[K::Elem], options: &Options) -> Result<Inverse<K>> {
        inverse(&self.0, a, options)
    }

    fn root(&self, a: &<Self as Ring>::Elem, p: u64) -> Option<Vec<K::Elem>> {
        let finite_degree = Options::plainly(|options| {
            let Some(AlgebraicView { presentation, .. }) = AlgebraicView::of(self, options)? else {
                return Ok(None);
            };
            Ok(presentation.finite_field(options)?.map(|_| presentation.degree()))
        });
        let a = self.wrap(a.clone());
        match finite_degree {
            // The Frobenius map of GF(p^k) has order k.
            Some(degree) => Some((1..degree).fold(a, |power, _| power.pow(p)).into_value()),
            None => self.root_by_elimination(&a, p),
        }
    }

    /// (Σ bᵢ·tⁱ)^p = Σ bᵢ^p·(t^p)ⁱ, which is linear in the bᵢ^p.
    fn root_by_elimination(&self, a: &Element<Self>, p: u64) -> Option<Vec<K::Elem>> {
        let (ring, degree) = (self.modulus().ring(), self.modulus().value().len() - 1);
        let frobenius = self.generator().pow(p);
        let powers: Vec<_> = (0..degree).map(|i| self.lift(&frobenius.pow(i as u64))).collect();
        let matrix = Matrix::from_fn(ring.base(), degree, degree, |i, j| powers[j].coefficient(i));
        let a = self.lift(a);
        let (solution, divisor) =
            matrix.scaled_linsolve(&Matrix::from_fn(ring.base(), degree, 1, |i, _| a.coefficient(i)))?;
        let roots = (0..degree).map(|i| ring.base().pth_root((solution.entry(i, 0) / &divisor).value(), p));
        Some(ring.from_coefficients(roots.collect::<Option<Vec<_>>>()?).into_value())
    }
}

impl ExtensionField<Ground> {
    /// The field whose generator is the θ of `presentation`.
    pub(crate) fn presented(presentation: &Arc<Presentation>) -> Result<Self> {
        let ring = PolyRing::new(Ground(presentation.prime.clone()), "t");
        let modulus = Modulus::new(ring.wrap(presentation.minimal.iter().map(Rational::from).collect()))?;
        Ok(ExtensionField(Arc::new(modulus.with_presentation(presentation.in_powers()))))
    }
}

fn remainder<K: Ring>(modulus: &Poly<K>, mut a: Vec<K::Elem>, options: &Options) -> Result<Vec<K::Elem>> {
    dense::long_division(
        (modulus.ring().base(), modulus.ring()),
        &mut a,
        modulus.value(),
        &|c| Ok(Some(c.clone())),
        options,
    )?;
    Ok(a)
}

/// 1/a, or a factor of this modulus or of one below it.
pub(crate) type Inverse<K> = Result<Vec<<K as Ring>::Elem>, Vec<<K as Ring>::Elem>>;

fn inverse<K: TryInverse>(modulus: &Modulus<K>, a: &[K::Elem], options: &Options) -> Result<Inverse<K>> {
    if a.is_empty() {
        return Ok(Err(Vec::new()));
    }
    if let Some(inverse) = modulus.arithmetic.inverse(modulus.ring().base(), a) {
        return Ok(Ok(inverse));
    }
    Ok(match try_xgcd_with(modulus, &modulus.ring().wrap(a.to_vec()), &options.inner())? {
        Ok((gcd, _, inverse)) if gcd.is_one() => Ok(inverse.into_value()),
        Ok((factor, ..)) => Err(factor.into_value()),
        Err(below) => Err(modulus.ring().constant(below.factor()).into_value()),
    })
}

macro_rules! quotient_ring {
    ($ring:ident, $bound:ident, $presentation:expr $(, $more:item)*) => {
        impl<K: $bound> Composite for $ring<K> {}

        impl<K: $bound> $ring<K> {
            /// K.
            pub fn base(&self) -> &K {
                self.0.ring().base()
            }

            /// The monic modulus.
            pub fn modulus(&self) -> &Poly<K> {
                &self.0
            }

            /// The class of the variable: a root of the modulus.
            pub fn generator(&self) -> Element<Self> {
                self.reduce(&self.0.ring().generator())
            }

            /// An element of K.
            pub fn constant<F>(&self, c: impl IntoValue<K, F>) -> Element<Self> {
                self.wrap(self.0.ring().constant(c).into_value())
            }

            /// The class of a polynomial in the ring of the modulus.
            pub fn reduce(&self, f: &Poly<K>) -> Element<Self> {
                self.wrap(f.value_in(self.0.ring()).clone())
            }

            fn reduced(&self, a: Vec<K::Elem>) -> Vec<K::Elem> {
                match a {
                    short if short.len() < self.0.value().len() => short,
                    long => Options::plainly(|options| remainder(&self.0, long, options)),
                }
            }

            /// The polynomial of least degree in a class.
            pub fn lift(&self, a: &Element<Self>) -> Poly<K> {
                self.0.ring().wrap(a.value_in(self).clone())
            }
        }

        impl<K: $bound> PartialEq for $ring<K> {
            fn eq(&self, other: &Self) -> bool {
                Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
            }
        }

        impl<K: $bound> fmt::Debug for $ring<K> {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                write!(out, "({:?}/({}))", self.0.ring(), self.modulus())
            }
        }

        impl<K: $bound> Ring for $ring<K> {
            type Elem = Vec<K::Elem>;

            fn zero(&self) -> Self::Elem {
                Vec::new()
            }

            fn one(&self) -> Self::Elem {
                self.0.ring().one()
            }

            fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
                self.0.ring().add_assign(a, b);
            }

            fn add_assign_with(&self, a: &mut Self::Elem, b: &Self::Elem, options: &Options) -> Result<()> {
                self.0.ring().add_assign_with(a, b, options)
            }

            fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
                self.0.ring().sub_assign(a, b);
            }

            fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                let product = self.0.arithmetic.finite_product(self.base(), a, b);
                product.unwrap_or_else(|| Options::plainly(|options| self.mul_with(a, b, options)))
            }

            fn is_zero(&self, a: &Self::Elem) -> bool {
                a.is_empty()
            }

            fn is_one(&self, a: &Self::Elem) -> bool {
                self.0.ring().is_one(a)
            }

            fn term_weight(&self, a: &Self::Elem) -> f64 {
                self.0.ring().term_weight(a)
            }

            fn mul_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
                match self.0.arithmetic.product(self.base(), a, b, options)? {
                    Some(product) => Ok(product),
                    None => remainder(&self.0, self.0.ring().mul_with(a, b, options)?, options),
                }
            }

            fn pow_with(&self, a: &Self::Elem, exponent: u64, options: &Options) -> Result<Self::Elem> {
                let power = collins_base::try_power(a, &[exponent], |power, factor, squarings| {
                    options.check()?;
                    self.0.arithmetic.check_growth(self.base(), power, squarings as u32, options)?;
                    self.mul_with(power, factor, options)
                });
                Ok(power?.unwrap_or_else(|| self.one()))
            }

            fn canonical(&self, a: Self::Elem) -> Self::Elem {
                self.reduced(self.0.ring().canonical(a))
            }

            fn integer(&self, n: &Integer) -> Self::Elem {
                self.0.ring().integer(n)
            }

            fn rational(&self, q: &Rational) -> Option<Self::Elem> {
                self.0.ring().rational(q)
            }

            fn symbols(&self) -> Vec<(String, Self::Elem)> {
                let reduced = |(name, a)| (name, self.canonical(a));
                self.0.ring().symbols().into_iter().map(reduced).collect()
            }

            fn write(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
                self.0.ring().write(a, out)
            }

            fn write_latex(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
                self.0.ring().write_latex(a, out)
            }

            #[inline]
            fn description(&self) -> Option<Description<'_, Self::Elem>> {
                let shape = self.0.ring().description()?.shape();
                let shape = Shape { generators: shape.generators + 1, ..shape };
                (!shape.has_fractions).then(|| Description::of_storey(shape, self))
            }

            $($more)*
        }

        /// An element shows its terms as the polynomial of least degree in its class does.
        impl<K: $bound> Storey<Vec<K::Elem>> for $ring<K> {
            fn export(&self, a: &Vec<K::Elem>, out: &mut Export) {
                self.0.ring().export(a, out);
            }

            fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Vec<K::Elem> {
                self.reduced(self.0.ring().import(source, terms, depth))
            }

            fn push_names(&self, names: &mut Vec<String>) {
                self.0.ring().push_names(names);
            }

            fn presentation(&self, options: &Options) -> Result<Option<Arc<Presentation>>> {
                $presentation(self, options)
            }
        }
    };
}

quotient_ring!(QuotientRing, Ring, |_, _| Ok(None));
quotient_ring!(
    ExtensionField,
    Field,
    |field: &Self, options| field.0.presentation(field, options),
    fn reciprocal(&self, a: &Self::Elem, options: &Options) -> Result<Option<Self::Elem>> {
        self.div_exact_with(&self.one(), a, options)
    },
    fn pth_root(&self, a: &Self::Elem, p: u64) -> Option<Self::Elem> {
        self.root(a, p)
    }
);

impl<K: Ring> DivisionFree for QuotientRing<K> {}

impl<K: TryInverse> TryInverse for QuotientRing<K> {
    fn try_inverse(&self, a: &Self::Elem) -> Result<Self::Elem, Self::Elem> {
        Options::plainly(|options| self.try_inverse_with(a, options))
    }

    fn try_inverse_with(&self, a: &Self::Elem, options: &Options) -> Result<Inverse<K>> {
        inverse(&self.0, a, options)
    }
}

impl<K: Field> GcdDomain for ExtensionField<K> {
    field_gcd!();
}
