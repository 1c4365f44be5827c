//! Polynomials and matrices over a ring that is known only at run time.

use collins::prelude::*;
use collins::{Error, Result};

use crate::rings::{Any, Kind, Rings, Scalars, each};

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

fn ring_of<R: Scalars>(ring: &MPolyRing<R>) -> Any<Rings> {
    R::any(ring.base().clone())
}

fn with_fractions<R: Ring<Elem: Into<Rational>>>(f: &MPoly<R>) -> impl Iterator<Item = (Vec<u32>, Rational)> {
    f.terms().map(|(exponents, c)| (exponents.to_vec(), c.clone().into()))
}

impl Clone for Polynomial {
    fn clone(&self) -> Self {
        each!(self, |f| Polynomial::of(f.clone()))
    }
}

impl Polynomial {
    pub(crate) fn of<R: Scalars>(f: MPoly<R>) -> Self {
        R::any(f)
    }

    /// The sum of terms, each with one exponent for each variable: over Z if it can be, unless there is a `modulus`.
    pub fn from_terms(
        modulus: Option<&PrimeField>,
        variables: &[String],
        terms: Vec<(Vec<u32>, Rational)>,
    ) -> Result<Self> {
        if terms.iter().any(|(exponents, _)| exponents.len() != variables.len()) {
            return Err(Error::invalid(format!("each term needs {} exponents", variables.len())));
        }
        let mut base = Any::least(modulus);
        if terms.iter().any(|(_, c)| !c.is_integer()) {
            base = base.join(Rationals::any(Rationals))?;
        }
        let f = MPolyRing::try_new(Rationals, variables)?.from_terms(terms);
        each!(base, |base| f.convert(&f.ring().with_base(base)).map(Polynomial::of))
    }

    /// The exponents and the coefficient of each term, highest first. Over an extension there is one more exponent,
    /// for the powers of its primitive element.
    pub fn terms(&self) -> Box<dyn Iterator<Item = (Vec<u32>, Rational)> + '_> {
        match self {
            Any::Integers(f) => Box::new(with_fractions(f)),
            Any::Rationals(f) => Box::new(with_fractions(f)),
            Any::Prime(f) => Box::new(with_fractions(f)),
            Any::Extension(f) => Box::new(f.terms().flat_map(|(exponents, element)| {
                let coordinates = element.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
                coordinates.map(move |(power, c)| ([&exponents[..], &[power as u32]].concat(), c.clone()))
            })),
        }
    }

    /// The variables of its ring, whether they occur or not.
    pub fn variables(&self) -> &[String] {
        each!(self, |f| f.ring().variables())
    }

    /// As plain text, or as LaTeX.
    pub fn to_text(&self, latex: bool) -> String {
        each!(self, |f| if latex { f.to_latex() } else { f.to_string() })
    }

    pub(crate) fn base(&self) -> Any<Rings> {
        each!(self, |f| ring_of(f.ring()))
    }

    pub(crate) fn into_ring<R: Scalars>(self, ring: &MPolyRing<R>) -> Result<MPoly<R>> {
        match R::select(self) {
            Ok(f) if f.ring() == ring => Ok(f),
            Ok(f) => f.convert(ring),
            Err(other) => each!(other, |f| f.convert(ring)),
        }
    }
}

impl Matrix {
    pub(crate) fn of<R: Scalars>(matrix: collins::Matrix<MPolyRing<R>>) -> Self {
        R::any(matrix)
    }

    /// The entries.
    pub fn rows(&self) -> Vec<Vec<Polynomial>> {
        each!(self, |matrix| {
            let (rows, columns) = matrix.shape();
            (0..rows).map(|i| (0..columns).map(|j| Polynomial::of(matrix.entry(i, j))).collect()).collect()
        })
    }

    /// As plain text with aligned columns, or as LaTeX.
    pub fn to_text(&self, latex: bool) -> String {
        each!(self, |matrix| if latex { matrix.to_latex() } else { format!("{matrix:#}") })
    }
}
