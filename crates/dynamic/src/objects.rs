//! Polynomials and matrices over a ring that is known only at run time.

use std::borrow::Cow;

use collins::prelude::*;
use collins::{Error, Result};
use collins_syntax::UNIT;

use crate::each;
use crate::generators::{self, Generators, Term, UNIT_POLYNOMIAL};
use crate::polynomial_ring::{PolynomialRing, are_one};
use crate::rings::{Any, Kind, Scalars};

/// An estimate for one entry of a result with its text, which is far more than the library holds for it.
pub const ENTRY_BYTES: f64 = 256.0;

const ROOT_OF_MINUS_ONE: &str = "sqrt(-1)";

/// The [`Kind`] of sparse polynomials.
pub struct Polynomials;

impl Kind for Polynomials {
    type Over<R: Ring> = MPoly<R>;
}

/// The [`Kind`] of matrices of those.
pub struct Matrices;

impl Kind for Matrices {
    type Over<R: Ring> = collins::Matrix<MPolyRing<R>>;
}

/// A polynomial over any of the rings.
pub type Polynomial = Any<Polynomials>;

/// A matrix of polynomials over any of the rings.
pub type Matrix = Any<Matrices>;

fn with_fractions<R: Ring<Elem: Into<Rational>>>(f: &MPoly<R>) -> impl Iterator<Item = Term> {
    f.terms().map(|(exponents, c)| (exponents.to_vec(), c.clone().into()))
}

impl Clone for Polynomial {
    fn clone(&self) -> Self {
        each!(self, |f| Polynomial::of(f.clone()))
    }
}

impl Polynomial {
    /// The same polynomial, without the type of its ring.
    pub fn of<R: Scalars>(f: MPoly<R>) -> Self {
        R::any(f)
    }

    /// In the variable of `f` alone.
    pub fn of_dense<R: Scalars>(f: &Poly<R>) -> Self {
        R::any(collins::Polynomials::sparse(f.ring(), f.value()))
    }

    /// The sum of terms, which have exponents as those of [`terms`](Self::terms) do.
    pub fn from_terms(ring: &PolynomialRing, terms: Vec<Term>, options: &Options) -> Result<Self> {
        let names = [ring.variables(), &ring.generators()].concat();
        if terms.iter().any(|(exponents, _)| exponents.len() != names.len()) {
            return Err(Error::invalid(format!("each term needs {} exponents", names.len())));
        }
        let highest = terms.iter().flat_map(|(exponents, _)| exponents).max();
        options.check_exponent(highest.copied().unwrap_or(0).into())?;
        Self::in_names(ring, &names, terms.into_iter(), options)
    }

    fn in_names(
        ring: &PolynomialRing,
        names: &[String],
        terms: impl Iterator<Item = Term>,
        options: &Options,
    ) -> Result<Self> {
        if let Any::Extension(ring) = ring {
            return generators::import(ring, names, terms, options).map(Polynomial::of);
        }
        let f = match names == ring.variables() {
            true => each!(ring, |ring| ring.with_base(Rationals)).from_terms(terms),
            false => MPolyRing::try_new(Rationals, names)?.from_terms(terms),
        };
        each!(ring, |ring| f.convert(ring).map(Polynomial::of))
    }

    /// A number in `ring`, or an error if that lacks it.
    pub fn constant(ring: &PolynomialRing, number: &Rational) -> Result<Self> {
        each!(ring, |ring| match ring.rational(number) {
            Some(value) => Ok(Polynomial::of(ring.wrap(value))),
            None => Polynomial::from(number.clone())
                .in_ring(ring, &Options::new())
                .map(Cow::into_owned)
                .map(Polynomial::of),
        })
    }

    /// Each term, highest first, with an exponent for each variable and then for each generator.
    pub fn terms(&self) -> Box<dyn Iterator<Item = Term> + '_> {
        match self {
            Any::Integers(f) => Box::new(with_fractions(f)),
            Any::Rationals(f) => Box::new(with_fractions(f)),
            Any::Prime(f) => Box::new(with_fractions(f)),
            Any::Extension(f) => Box::new(f.terms().flat_map(|(exponents, element)| {
                let terms = Generators::of(f.ring().base()).terms(element);
                terms.map(move |(powers, c)| ([&exponents[..], &powers].concat(), c))
            })),
        }
    }

    /// The variables of its ring, whether they occur or not.
    pub fn variables(&self) -> &[String] {
        each!(self, |f| f.ring().variables())
    }

    /// As plain text, or as LaTeX.
    pub fn to_text(&self, latex: bool) -> String {
        if let Any::Extension(f) = self {
            return generators::expanded_text(f, latex);
        }
        each!(self, |f| if latex { f.to_latex() } else { f.to_string() })
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> PolynomialRing {
        each!(self, |f| PolynomialRing::of(f.ring().clone()))
    }

    /// The element of Z, Q or GF(p) that it is, if any.
    pub fn to_number(&self) -> Option<Rational> {
        let (exponents, c) = self.terms().next().unwrap_or((Vec::new(), 0.into()));
        exponents.iter().all(|&exponent| exponent == 0).then_some(c)
    }

    /// The same polynomial in another ring, or an error that names what that lacks.
    pub fn to_ring(&self, ring: &PolynomialRing, options: &Options) -> Result<Self> {
        each!(ring, |ring| Ok(Polynomial::of(self.in_ring(ring, options)?.into_owned())))
    }

    /// The same polynomial in a ring without these variables, which must not occur in it.
    pub fn without(&self, names: &[String]) -> Result<Self> {
        let kept = self.variables().iter().filter(|name| !names.contains(name));
        self.to_ring(&self.ring().with_variables(kept)?, &Options::new())
    }

    pub(crate) fn in_ring<R: Scalars>(
        &self,
        ring: &MPolyRing<R>,
        options: &Options,
    ) -> Result<Cow<'_, MPoly<R>>> {
        match R::select(self) {
            Some(f) if are_one(f.ring(), ring) => return Ok(Cow::Borrowed(f)),
            Some(f) if f.ring().base().is(ring.base()) => {
                if let Ok(moved) = f.to_ring(ring) {
                    return Ok(Cow::Owned(moved));
                }
            }
            _ => {}
        }
        let converted = self.converted(&PolynomialRing::of(ring.clone()), options)?;
        Ok(Cow::Owned(R::take(converted).ok().expect("it lies in that ring")))
    }

    pub(crate) fn into_ring<R: Scalars>(self, ring: &MPolyRing<R>, options: &Options) -> Result<MPoly<R>> {
        match R::select(&self) {
            Some(f) if are_one(f.ring(), ring) => Ok(R::take(self).ok().expect("it was selected")),
            _ => self.in_ring(ring, options).map(Cow::into_owned),
        }
    }

    fn converted(&self, target: &PolynomialRing, options: &Options) -> Result<Self> {
        let own = self.ring();
        if let (Some(a), Some(b)) = (own.modulus(), target.modulus()) {
            Any::least(Some(a)).join(Any::least(Some(b)), options)?;
        }
        let (mut names, other_names) = (own.generators(), target.generators());
        let [minimal, other_minimal] = [&own, target].map(PolynomialRing::minimal_polynomials);
        // A generator becomes a variable of its name, but never another generator that only shares that name.
        let shared = minimal.iter().zip(other_minimal).take_while(|(a, b)| a == b).count();
        if names[shared..minimal.len()].iter().any(|name| other_names.contains(name)) {
            return Err(Error::invalid("the input lies in more than one extension"));
        }
        // A field that was made from square roots has the imaginary unit under another name.
        let is_free = !other_names.iter().chain(target.variables()).any(|name| name == UNIT);
        if let Some(unit) = minimal.iter().position(|minimal| minimal == UNIT_POLYNOMIAL)
            && is_free
            && own.modulus().is_none()
            && target.is_constant(ROOT_OF_MINUS_ONE)
        {
            names[unit] = ROOT_OF_MINUS_ONE.into();
        }
        Self::in_names(target, &[own.variables(), &names].concat(), self.terms(), options)
    }
}

impl From<Rational> for Polynomial {
    /// In no variable, and over Z if it can be.
    fn from(number: Rational) -> Self {
        thread_local! {
            static RING: MPolyRing<Integers> = MPolyRing::new(Integers, [""; 0]);
        }
        RING.with(|ring| match number.is_integer() {
            true => Polynomial::of(ring.constant(number.into_numerator())),
            false => Polynomial::of(ring.with_base(Rationals).constant(number)),
        })
    }
}

impl Matrix {
    /// The same matrix, without the type of its ring.
    pub fn of<R: Scalars>(matrix: collins::Matrix<MPolyRing<R>>) -> Self {
        R::any(matrix)
    }

    /// The entries.
    pub fn rows(&self) -> Vec<Vec<Polynomial>> {
        each!(self, |matrix| {
            let (rows, columns) = matrix.shape();
            (0..rows).map(|i| (0..columns).map(|j| Polynomial::of(matrix.entry(i, j))).collect()).collect()
        })
    }
}
