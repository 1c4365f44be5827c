//! Sparse polynomials as a storey of a tower.

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

use crate::flat::below;
use crate::values::flatten::{Export, Flatten, Import, Scalars};
use crate::values::presentation::Presentation;
use crate::{Integer, MPolyRing, Options, Result, Ring, Terms};

impl<R: Ring> Flatten<Terms<R::Elem>> for MPolyRing<R> {
    fn scalars(&self) -> Scalars<'_> {
        below(self.base()).scalars()
    }

    fn export(&self, a: &Terms<R::Elem>, out: &mut Export) {
        let (base, place) = (below(self.base()), out.prefix.len());
        if let Some(terms) = (a as &dyn Any).downcast_ref::<Terms<Integer>>() {
            for (exponents, c) in terms.iter() {
                out.terms.push_from(out.prefix.iter().chain(exponents).copied(), c.clone());
            }
            return;
        }
        for (exponents, c) in a.iter() {
            out.prefix.extend_from_slice(exponents);
            base.export(c, out);
            out.prefix.truncate(place);
        }
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Terms<R::Elem> {
        let (base, end, mut sparse) = (below(self.base()), depth + self.width(), self.zero());
        for (exponents, run) in source.runs(terms, depth..end) {
            sparse.push(exponents, base.import(source, run, end));
        }
        sparse
    }

    fn variable_count(&self) -> usize {
        self.width() + below(self.base()).variable_count()
    }

    fn push_names(&self, names: &mut Vec<String>) {
        names.extend_from_slice(self.variables());
        below(self.base()).push_names(names);
    }

    fn dense_cells(&self, degrees: &[u32]) -> f64 {
        below(self.base()).dense_cells(&degrees[self.width()..])
    }

    fn is_algebraic(&self) -> bool {
        below(self.base()).is_algebraic()
    }

    fn presentation(&self, options: &Options) -> Result<Option<Arc<Presentation>>> {
        below(self.base()).presentation(options)
    }
}
