//! Polynomials over Z, Q and Z/n in one form, whatever tower of rings holds them: a list of integer terms.
//!
//! This is how generic code reaches fast code without specialization.

mod algebraic;
mod arithmetic;
mod kronecker;
mod ring;

use std::ops::Deref;

pub use algebraic::AlgebraicView;
pub use arithmetic::log2_binomial;
pub(crate) use arithmetic::power;
pub use kronecker::is_product_modulo;
pub use ring::{FlatRing, Inversion};

use crate::values::description::{Scalars, Shape};
use crate::values::storey::Storey;
use crate::{Description, Error, Integers, Options, Rational, Result, Ring, Terms};

impl Scalars<'_> {
    fn images(self, terms: Terms<Rational>) -> Result<Terms<Rational>> {
        let (width, (exponents, coefficients)) = (terms.width(), terms.into_parts());
        let images = coefficients.into_iter().map(|q| self.image(q)).collect::<Result<_>>()?;
        Ok(Terms::from_parts(width, exponents, images).without(Rational::is_zero))
    }

    /// The image of a fraction, again as a fraction.
    pub(crate) fn image(self, q: Rational) -> Result<Rational> {
        let residue = match self {
            Scalars::Rationals => return Ok(q),
            Scalars::Integers => Integers.rational(&q),
            Scalars::Prime(field) => field.rational(&q),
            Scalars::Residues(ring) => ring.rational(&q),
        };
        residue.map(Rational::from).ok_or_else(|| {
            let show = |n: &dyn ToString| collins_base::excerpt(&n.to_string());
            Error::invalid(match self.modulus() {
                Some(n) => {
                    format!("the denominator {} has no inverse modulo {}", show(q.denominator()), show(n))
                }
                None => format!("the coefficient {} is not an integer", show(&q)),
            })
        })
    }
}

/// A described ring in which a polynomial identity may be computed on flat forms.
pub struct View<'a, E: Clone>(Description<'a, E>);

impl<'a, E: Clone> View<'a, E> {
    /// The view of `ring`, if it is a tower of polynomial rings over its scalars.
    #[inline]
    pub fn of<R: Ring<Elem = E>>(ring: &'a R) -> Option<Self> {
        Self::with_generators(ring).filter(|view| view.shape().generators == 0)
    }

    /// The same, but generators count as variables. The way back reduces them.
    #[inline]
    pub fn with_generators<R: Ring<Elem = E>>(ring: &'a R) -> Option<Self> {
        ring.description().filter(|description| !description.shape().has_fractions).map(View)
    }

    /// The element with the images of these coefficients, in a ring that is no subring.
    pub(crate) fn import_rationals(&self, terms: Terms<Rational>, options: &Options) -> Result<E> {
        let terms = self.scalars().images(terms)?;
        options.check_memory(self.storey().dense_cells(&terms.degrees()) * size_of::<Rational>() as f64)?;
        Ok(self.assemble(terms, |q| q).expect("the images lie in the ring"))
    }
}

impl<'a, E: Clone> Deref for View<'a, E> {
    type Target = Description<'a, E>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

/// An estimate of the memory that `a` holds, if its ring is described and has variables, and otherwise 0.
pub fn held_bytes<R: Ring>(ring: &R, a: &R::Elem) -> f64 {
    let description = std::mem::needs_drop::<R::Elem>().then(|| ring.description()).flatten();
    match description.map_or(0, |description| description.width()) {
        0 => 0.0,
        width => ring.term_weight(a) * (32 + 5 * width) as f64,
    }
}

/// The description of `storey`, a ring of polynomials in this many variables over `base`.
#[inline]
pub(crate) fn above<'a, R: Ring, E: Clone>(
    base: &'a R,
    variables: usize,
    storey: &'a dyn Storey<E>,
) -> Option<Description<'a, E>> {
    let shape = base.description()?.shape();
    Some(Description::of_storey(Shape { width: shape.width + variables, ..shape }, storey))
}

#[inline]
pub(crate) fn below<R: Ring>(base: &R) -> Description<'_, R::Elem> {
    base.description().expect("a tower is described only if its base is")
}

type Parts<R> = Vec<Vec<<R as Ring>::Elem>>;

/// Lists of fractions times the least common denominator of them all, and that.
pub(crate) fn cleared_parts<R: Ring>(
    base: &R,
    parts: &mut dyn Iterator<Item = &[R::Elem]>,
    options: &Options,
) -> Result<(Parts<R>, R::Elem)> {
    let parts: Vec<_> = parts.collect();
    let (all, denominator) = below(base).fractions().cleared(&parts.concat(), options)?;
    let mut all = all.into_iter();
    Ok((parts.iter().map(|part| all.by_ref().take(part.len()).collect()).collect(), denominator))
}

pub(crate) fn divided_parts<R: Ring>(
    base: &R,
    part: &[R::Elem],
    denominator: &R::Elem,
    options: &Options,
) -> Result<Vec<R::Elem>> {
    let base = below(base);
    part.iter().map(|c| base.fractions().divided(c, denominator, options)).collect()
}
