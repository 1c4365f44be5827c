//! K\[t\]/(m): as a ring, and as a field when m is irreducible.

use std::fmt;
use std::sync::Arc;

use collins_linalg::Matrix;
use collins_prs::{GcdDomain, field_gcd, try_xgcd_with};
use collins_ring::internal::{Composite, dense};
use collins_ring::{
    Characteristic, Domain, Element, Error, Field, Integer, IntoValue, Options, Poly, Rational, Result, Ring,
    TryInverse, ZeroDivisor,
};

/// K\[t\]/(m) for any monic m over any ring. A bare element is the remainder's list of coefficients.
///
/// It need not be a domain, so it has the `try_` functions, which return a factor of m when they meet one.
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
#[derive(Clone, PartialEq)]
pub struct QuotientRing<K: Ring>(Arc<Poly<K>>);

/// The field K\[t\]/(m) for an irreducible m: a number field over Q, or GF(p^k) over GF(p).
///
/// Irreducibility is taken on trust. If a division meets a factor of m, [`Element::try_inverse`] and the `try_`
/// functions return that factor, and the `_with` functions an error that names it.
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
#[derive(Clone, PartialEq)]
pub struct ExtensionField<K: Field>(Arc<Poly<K>>);

fn checked<K: Ring>(modulus: Poly<K>) -> Result<Arc<Poly<K>>> {
    match modulus.degree() {
        Some(1..) if modulus.leading_coefficient().is_one() => Ok(Arc::new(modulus)),
        Some(1..) => Err(Error::invalid("the modulus must be monic")),
        _ => Err(Error::invalid("the modulus must have a positive degree")),
    }
}

impl<K: Ring> QuotientRing<K> {
    /// K\[t\]/(modulus), or an error unless the modulus is monic and not constant.
    pub fn new(modulus: &Poly<K>) -> Result<Self> {
        checked(modulus.clone()).map(QuotientRing)
    }
}

impl<K: Field> ExtensionField<K> {
    /// K\[t\]/(modulus), or an error if the modulus is constant.
    pub fn new(modulus: &Poly<K>) -> Result<Self> {
        checked(
            modulus
                .leading_coefficient()
                .try_inverse()
                .map_or_else(|_| modulus.clone(), |inverse| modulus.scale(&inverse)),
        )
        .map(ExtensionField)
    }
}

fn remainder<K: Ring>(modulus: &Poly<K>, mut a: Vec<K::Elem>, options: &Options) -> Result<Vec<K::Elem>> {
    dense::long_division(modulus.ring().base(), &mut a, modulus.value(), |c| Ok(Some(c.clone())), options)?;
    Ok(a)
}

/// 1/a, or a factor of this modulus or of one below it.
type Inverse<K> = Result<Vec<<K as Ring>::Elem>, Vec<<K as Ring>::Elem>>;

fn inverse<K: TryInverse>(modulus: &Poly<K>, a: &[K::Elem], options: &Options) -> Result<Inverse<K>> {
    if a.is_empty() {
        return Ok(Err(Vec::new()));
    }
    Ok(match try_xgcd_with(modulus, &modulus.ring().wrap(a.to_vec()), &options.inner())? {
        Ok((gcd, _, inverse)) if gcd.is_one() => Ok(inverse.into_value()),
        Ok((factor, ..)) => Err(factor.into_value()),
        Err(below) => Err(modulus.ring().constant(below.factor()).into_value()),
    })
}

macro_rules! quotient_ring {
    ($ring:ident, $bound:ident $(, $more:item)*) => {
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

            /// The polynomial of least degree in a class.
            pub fn lift(&self, a: &Element<Self>) -> Poly<K> {
                self.0.ring().wrap(a.value_in(self).clone())
            }
        }

        impl<K: $bound> fmt::Debug for $ring<K> {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                write!(out, "({:?}/({}))", self.0.ring(), self.0)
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
                Options::plainly(|options| self.mul_with(a, b, options))
            }

            fn is_one(&self, a: &Self::Elem) -> bool {
                self.0.ring().is_one(a)
            }

            fn term_weight(&self, a: &Self::Elem) -> f64 {
                self.0.ring().term_weight(a)
            }

            fn mul_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
                remainder(&self.0, self.0.ring().mul_with(a, b, options)?, options)
            }

            fn canonical(&self, a: Self::Elem) -> Self::Elem {
                match self.0.ring().canonical(a) {
                    short if short.len() < self.0.value().len() => short,
                    long => Options::plainly(|options| remainder(&self.0, long, options)),
                }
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

            $($more)*
        }
    };
}

quotient_ring!(QuotientRing, Ring);
quotient_ring!(
    ExtensionField,
    Field,
    fn inverse_in_text(&self, a: &Self::Elem, options: &Options) -> Result<Option<Self::Elem>> {
        if self.is_one(a) { Ok(Some(a.clone())) } else { self.div_exact_with(&self.one(), a, options) }
    }
);

impl<K: TryInverse> TryInverse for QuotientRing<K> {
    fn try_inverse(&self, a: &Self::Elem) -> Result<Self::Elem, Self::Elem> {
        Options::plainly(|options| self.try_inverse_with(a, options))
    }

    fn try_inverse_with(&self, a: &Self::Elem, options: &Options) -> Result<Inverse<K>> {
        inverse(&self.0, a, options)
    }
}

impl<K: Field> Domain for ExtensionField<K> {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Options::plainly(|options| self.div_exact_with(a, b, options))
    }

    fn div_exact_with(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        options: &Options,
    ) -> Result<Option<Self::Elem>> {
        match inverse(&self.0, b, options)? {
            Ok(inverse) => self.mul_with(a, &inverse, options).map(Some),
            Err(_) if b.is_empty() => Ok(None),
            Err(factor) => Err(ZeroDivisor::new(self.wrap(factor)).into()),
        }
    }
}

impl<K: Field> Field for ExtensionField<K> {
    fn inverse_or_factor(&self, a: &Self::Elem, options: &Options) -> Result<Inverse<K>> {
        inverse(&self.0, a, options)
    }
}

impl<K: Field> GcdDomain for ExtensionField<K> {
    field_gcd!();
}

impl<K: Field + Characteristic> Characteristic for ExtensionField<K> {
    fn characteristic(&self) -> Integer {
        self.0.ring().characteristic()
    }

    /// (Σ bᵢ·tⁱ)^p = Σ bᵢ^p·(t^p)ⁱ, which is linear in the bᵢ^p.
    fn pth_root(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let (ring, degree) = (self.0.ring(), self.0.degree()?);
        let frobenius = self.generator().pow(self.characteristic().to_u64()?);
        let powers: Vec<_> = (0..degree).map(|i| self.lift(&frobenius.pow(i as u64))).collect();
        let matrix = Matrix::from_fn(ring.base(), degree, degree, |i, j| powers[j].coefficient(i));
        let a = ring.wrap(a.clone());
        let (solution, divisor) =
            matrix.solve(&Matrix::from_fn(ring.base(), degree, 1, |i, _| a.coefficient(i)))?;
        let roots = (0..degree).map(|i| ring.base().pth_root((solution.entry(i, 0) / &divisor).value()));
        Some(ring.from_coefficients(roots.collect::<Option<Vec<_>>>()?).into_value())
    }
}
