//! An extension as a field: its quotients, and the factors that only its base can give.

use collins_factor::internal::Wanted;
use collins_ring::internal::AlgebraicView;
use collins_ring::{Domain, Factors, Field, MPoly, Options, Result, Ring, ZeroDivisor};

use crate::factoring::{irreducible_factors, trager};
use crate::quotient::{ExtensionField, Inverse};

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
        if self.is_one(b) {
            return Ok(Some(a.clone()));
        }
        match self.inverse(b, options)? {
            Ok(inverse) => self.mul_with(a, &inverse, options).map(Some),
            Err(_) if b.is_empty() => Ok(None),
            Err(factor) => Err(ZeroDivisor::new(self.wrap(factor)).into()),
        }
    }

    /// A field that the engine does not know is factored over through norms in its base.
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Option<Factors<Self>>> {
        if AlgebraicView::of(self, options)?.is_some() {
            return Ok(None);
        }
        trager::factors(f, &|norm| irreducible_factors(norm, Wanted::All, options), options).map(Some)
    }
}

impl<K: Field> Field for ExtensionField<K> {
    fn inverse_or_factor(&self, a: &Self::Elem, options: &Options) -> Result<Inverse<K>> {
        self.inverse(a, options)
    }
}
