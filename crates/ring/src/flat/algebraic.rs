//! The flat form of polynomials over a finite extension of Z, Q or GF(p): its generator θ is the last variable.
//!
//! Whatever is a polynomial in the coefficients, such as a product or a determinant, may be computed with θ as a
//! variable like any other. The way back reduces it.

use std::borrow::Cow;
use std::sync::Arc;

use super::View;
use crate::values::description::Scalars;
use crate::values::presentation::Presentation;
use crate::values::storey::Flat;
use crate::{Description, Integer, Options, Result, Ring, Terms, cost};

/// A ring whose elements `E` have such a form.
pub struct AlgebraicView<'a, E: Clone> {
    /// In the ring's own generators.
    view: Description<'a, E>,
    /// What θ is.
    pub presentation: Arc<Presentation>,
}

impl<'a, E: Clone> AlgebraicView<'a, E> {
    /// The view of `ring`, if it has one. No ring has both this and a [`View`].
    #[inline]
    pub fn of<R: Ring<Elem = E>>(ring: &'a R, options: &Options) -> Result<Option<Self>> {
        View::with_generators(ring).map_or(Ok(None), |view| Self::of_numerators(view.0, options))
    }

    /// The same for the elements without a denominator in a described ring.
    #[inline]
    pub fn of_numerators(view: Description<'a, E>, options: &Options) -> Result<Option<Self>> {
        if view.shape().generators == 0 {
            return Ok(None);
        }
        Ok(view.storey().presentation(options)?.map(|presentation| AlgebraicView { view, presentation }))
    }

    /// Whether the coefficients are the whole field. If not, GCDs over them have contents.
    pub fn is_field(&self) -> bool {
        !self.view.shape().is_subring
    }

    /// Q or GF(p).
    pub fn scalars(&self) -> Scalars<'a> {
        self.view.scalars()
    }

    /// The number of variables, with θ.
    pub fn width(&self) -> usize {
        self.view.width() + 1 - self.view.shape().generators
    }

    fn in_powers(&self, flat: Flat, rows: usize, options: &Options) -> Result<Flat<'static>> {
        let (terms, denominator) = self.presentation.rebased(flat.terms.into_owned(), false, options)?;
        Ok(Flat { terms: Cow::Owned(terms), denominator: flat.denominator * denominator.pow(rows as u32) })
    }

    /// The flat form of `a`.
    pub fn export(&self, a: &E, options: &Options) -> Result<Flat<'static>> {
        self.in_powers(self.view.export(a), 1, options)
    }

    /// As [`Description::export_matrix`].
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
        let multiplied = |scalars: Scalars, a: Flat, b: Flat| {
            let product = scalars.product(&a.terms, &b.terms, options)?;
            options.spend(cost::PRODUCT_SETUP_NANOS + 2.0 * cost::writing_nanos(&product))?;
            Result::<_>::Ok((product, a.denominator * b.denominator))
        };
        let Some(view) = View::with_generators(ring).filter(|view| view.shape().generators > 0) else {
            return Ok(None);
        };
        let Some(view) = Self::of_numerators(view.0.clone(), options)? else {
            let (product, denominator) = multiplied(view.scalars(), view.export(a), view.export(b))?;
            return Ok(view.try_import(product, &denominator));
        };
        let (product, denominator) =
            multiplied(view.scalars(), view.export(a, options)?, view.export(b, options)?)?;
        view.import(product, &denominator, options)
    }
}
