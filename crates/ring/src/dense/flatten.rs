//! Dense polynomials as a storey of a tower.

use std::ops::Range;
use std::sync::Arc;

use crate::flat::below;
use crate::values::flatten::{Export, Flatten, Import, Scalars};
use crate::values::presentation::Presentation;
use crate::{Options, PolyRing, Result, Ring};

impl<R: Ring> Flatten<Vec<R::Elem>> for PolyRing<R> {
    fn scalars(&self) -> Scalars<'_> {
        below(self.base()).scalars()
    }

    fn export(&self, a: &Vec<R::Elem>, out: &mut Export) {
        let (base, place) = (below(self.base()), out.prefix.len());
        out.prefix.push(0);
        for (power, c) in a.iter().enumerate().rev() {
            out.prefix[place] = power as u32;
            base.export(c, out);
        }
        out.prefix.pop();
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Vec<R::Elem> {
        let (base, mut dense) = (below(self.base()), Vec::new());
        for (power, run) in source.runs(terms, depth..depth + 1) {
            let power = power[0] as usize;
            dense.resize_with(dense.len().max(power + 1), || self.base().zero());
            dense[power] = base.import(source, run, depth + 1);
        }
        dense
    }

    fn variable_count(&self) -> usize {
        1 + below(self.base()).variable_count()
    }

    fn push_names(&self, names: &mut Vec<String>) {
        names.push(self.variable().to_owned());
        below(self.base()).push_names(names);
    }

    fn dense_cells(&self, degrees: &[u32]) -> f64 {
        below(self.base()).dense_cells(&degrees[1..]).max(degrees[0].into())
    }

    fn is_algebraic(&self) -> bool {
        below(self.base()).is_algebraic()
    }

    fn presentation(&self, options: &Options) -> Result<Option<Arc<Presentation>>> {
        below(self.base()).presentation(options)
    }
}
