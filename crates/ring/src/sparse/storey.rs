//! Sparse polynomials as a storey of a tower.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use crate::flat::{below, cleared_parts, divided_parts};
use crate::values::presentation::Presentation;
use crate::values::storey::{Export, Flat, Fractions, Import, Storey};
use crate::{Integer, MPolyRing, Options, Result, Ring, Terms};

impl<R: Ring> Storey<Terms<R::Elem>> for MPolyRing<R> {
    fn export(&self, a: &Terms<R::Elem>, out: &mut Export) {
        let (base, place) = (below(self.base()), out.prefix.len());
        if let Some(terms) = base.storey().as_numbers().and_then(|numbers| numbers.borrow(a)) {
            return out.append(terms);
        }
        for (exponents, c) in a.iter() {
            out.prefix.extend_from_slice(exponents);
            base.storey().export(c, out);
            out.prefix.truncate(place);
        }
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Terms<R::Elem> {
        let (base, end, mut sparse) = (below(self.base()), depth + self.width(), self.zero());
        for (exponents, run) in source.runs(terms, depth..end) {
            // A coefficient may vanish as its generators are reduced.
            let c = base.storey().import(source, run, end);
            if !self.base().is_zero(&c) {
                sparse.push(exponents, c);
            }
        }
        sparse
    }

    fn flat<'e>(&self, a: &'e Terms<R::Elem>) -> Option<Flat<'e>> {
        let base = below(self.base());
        let numbers = base.storey().as_numbers()?;
        if let Some(terms) = numbers.borrow(a) {
            return Some(Flat { terms: Cow::Borrowed(terms), denominator: Integer::ONE });
        }
        let (numerators, denominator) = numbers.numerators(Cow::Borrowed(a.coefficients()));
        Some(Flat { terms: Cow::Owned(a.with_coefficients(numerators.into_owned())), denominator })
    }

    fn of_flat(
        &self,
        terms: Terms<Integer>,
        denominator: &Integer,
    ) -> Result<Terms<R::Elem>, Terms<Integer>> {
        let base = below(self.base());
        let Some(numbers) = base.storey().as_numbers() else { return Err(terms) };
        let (exponents, numerators) = terms.into_parts();
        Ok(Terms::from_parts(self.width(), exponents, numbers.numbers(numerators, denominator)))
    }

    fn as_fractions(&self) -> Option<&dyn Fractions<Terms<R::Elem>>> {
        below(self.base()).shape().has_fractions.then_some(self)
    }

    fn push_names(&self, names: &mut Vec<String>) {
        names.extend_from_slice(self.variables());
        below(self.base()).storey().push_names(names);
    }

    fn dense_cells(&self, degrees: &[u32]) -> f64 {
        below(self.base()).storey().dense_cells(&degrees[self.width()..])
    }

    fn presentation(&self, options: &Options) -> Result<Option<Arc<Presentation>>> {
        below(self.base()).storey().presentation(options)
    }
}

impl<R: Ring> Fractions<Terms<R::Elem>> for MPolyRing<R> {
    fn cleared(
        &self,
        values: &[Terms<R::Elem>],
        options: &Options,
    ) -> Result<(Vec<Terms<R::Elem>>, Terms<R::Elem>)> {
        let (parts, denominator) =
            cleared_parts(self.base(), &mut values.iter().map(Terms::coefficients), options)?;
        let values = values.iter().zip(parts).map(|(value, part)| value.with_coefficients(part));
        Ok((values.collect(), Terms::constant(self.width(), denominator)))
    }

    fn divided(
        &self,
        a: &Terms<R::Elem>,
        denominator: &Terms<R::Elem>,
        options: &Options,
    ) -> Result<Terms<R::Elem>> {
        let denominator = &denominator.coefficients()[0];
        Ok(a.with_coefficients(divided_parts(self.base(), a.coefficients(), denominator, options)?))
    }
}
