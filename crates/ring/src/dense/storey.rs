//! Dense polynomials as a storey of a tower.

use std::ops::Range;
use std::sync::Arc;

use super::slices::trimmed;
use crate::flat::{below, cleared_parts, divided_parts};
use crate::values::presentation::Presentation;
use crate::values::storey::{Export, Fractions, Import, Storey};
use crate::{Options, PolyRing, Result, Ring};

impl<R: Ring> Storey<Vec<R::Elem>> for PolyRing<R> {
    fn export(&self, a: &Vec<R::Elem>, out: &mut Export) {
        let (base, place) = (below(self.base()), out.prefix.len());
        out.prefix.push(0);
        for (power, c) in a.iter().enumerate().rev() {
            out.prefix[place] = power as u32;
            base.storey().export(c, out);
        }
        out.prefix.pop();
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Vec<R::Elem> {
        let (base, mut dense) = (below(self.base()), Vec::new());
        for (power, run) in source.runs(terms, depth..depth + 1) {
            let power = power[0] as usize;
            dense.resize_with(dense.len().max(power + 1), || self.base().zero());
            dense[power] = base.storey().import(source, run, depth + 1);
        }
        // A coefficient may vanish as its generators are reduced.
        trimmed(self.base(), dense)
    }

    fn as_fractions(&self) -> Option<&dyn Fractions<Vec<R::Elem>>> {
        below(self.base()).shape().has_fractions.then_some(self)
    }

    fn push_names(&self, names: &mut Vec<String>) {
        names.push(self.variable().to_owned());
        below(self.base()).storey().push_names(names);
    }

    fn dense_cells(&self, degrees: &[u32]) -> f64 {
        below(self.base()).storey().dense_cells(&degrees[1..]).max(degrees[0].into())
    }

    fn presentation(&self, options: &Options) -> Result<Option<Arc<Presentation>>> {
        below(self.base()).storey().presentation(options)
    }
}

impl<R: Ring> Fractions<Vec<R::Elem>> for PolyRing<R> {
    fn cleared(
        &self,
        values: &[Vec<R::Elem>],
        options: &Options,
    ) -> Result<(Vec<Vec<R::Elem>>, Vec<R::Elem>)> {
        let (parts, denominator) =
            cleared_parts(self.base(), &mut values.iter().map(Vec::as_slice), options)?;
        Ok((parts, vec![denominator]))
    }

    fn divided(
        &self,
        a: &Vec<R::Elem>,
        denominator: &Vec<R::Elem>,
        options: &Options,
    ) -> Result<Vec<R::Elem>> {
        divided_parts(self.base(), a, &denominator[0], options)
    }
}
