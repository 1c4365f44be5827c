//! The flat form of polynomials over a finite extension of Z, Q or GF(p): its generator θ is the last variable.
//!
//! Whatever is a polynomial in the coefficients, such as a product or a determinant, may be computed with θ as a
//! variable like any other. The way back reduces it.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Flat, View};
use crate::values::flatten::Scalars;
use crate::values::presentation::Presentation;
use crate::{Integer, Options, Result, Ring, Terms, cost};

/// A ring whose elements `E` have such a form.
pub struct AlgebraicView<'a, E> {
    /// In the ring's own generators.
    view: View<'a, E>,
    /// What θ is.
    pub presentation: Arc<Presentation>,
}

impl<'a, E: 'static> AlgebraicView<'a, E> {
    /// The view of `ring`, if it has one. No ring has both this and a [`View`].
    pub fn of<R: Ring<Elem = E>>(ring: &'a R, options: &Options) -> Result<Option<Self>> {
        let Some(tower) = ring.flatten() else { return Ok(None) };
        Ok(tower.presentation(options)?.map(|presentation| AlgebraicView { view: View(tower), presentation }))
    }

    /// Q or GF(p).
    pub fn scalars(&self) -> Scalars<'a> {
        self.view.scalars()
    }

    /// The number of variables, with θ.
    pub fn width(&self) -> usize {
        self.view.width() + 1 - self.presentation.storeys().len()
    }

    fn in_powers(&self, flat: Flat, rows: usize, options: &Options) -> Result<Flat<'static>> {
        let (terms, denominator) = self.presentation.rebased(flat.terms.into_owned(), false, options)?;
        Ok(Flat { terms: Cow::Owned(terms), denominator: flat.denominator * denominator.pow(rows as u32) })
    }

    /// The flat form of `a`.
    pub fn export(&self, a: &E, options: &Options) -> Result<Flat<'static>> {
        self.in_powers(self.view.export(a), 1, options)
    }

    /// As [`View::export_matrix`].
    pub fn export_matrix(&self, entries: &[E], columns: usize, options: &Options) -> Result<Flat<'static>> {
        self.in_powers(self.view.export_matrix(entries, columns), entries.len() / columns, options)
    }

    /// The element terms/denominator, for any degree in θ, unless the ring lacks one of its coefficients.
    pub fn import(
        &self,
        terms: Terms<Integer>,
        denominator: &Integer,
        options: &Options,
    ) -> Result<Option<E>> {
        let (terms, more) =
            self.presentation.rebased(self.presentation.reduced(terms, options)?, true, options)?;
        Ok(self.view.try_import(terms, &(more * denominator)))
    }

    /// a·b, if they have so many terms that the flat form pays.
    pub(crate) fn product<R: Ring<Elem = E>>(
        ring: &'a R,
        [a, b]: [&E; 2],
        terms: [usize; 2],
        options: &Options,
    ) -> Result<Option<E>> {
        if terms[0].min(terms[1]) < cost::MIN_ALGEBRAIC_TERMS {
            return Ok(None);
        }
        let Some(view) = Self::of(ring, options)? else { return Ok(None) };
        let (a, b) = (view.export(a, options)?, view.export(b, options)?);
        let product = view.scalars().product(&a.terms, &b.terms, options)?;
        options.spend(cost::PRODUCT_SETUP_NANOS + 2.0 * cost::writing_nanos(&product))?;
        view.import(product, &(a.denominator * b.denominator), options)
    }
}
