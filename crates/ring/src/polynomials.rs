//! What dense and sparse polynomials have in common.

use crate::{Domain, Element, Factors, MPolyRing, Options, Result, Ring, Terms};

/// [`PolyRing`](crate::PolyRing) and [`MPolyRing`], for the functions that take either. It is sealed.
pub trait Polynomials: Ring + sealed::Sealed {
    /// The ring of the coefficients.
    type Base: Ring;

    /// The ring of the coefficients.
    fn base(&self) -> &Self::Base;

    #[doc(hidden)]
    fn stored<'a>(&self, a: &'a Self::Elem) -> &'a [<Self::Base as Ring>::Elem];

    #[doc(hidden)]
    fn stored_degrees(&self, a: &Self::Elem) -> Vec<u32>;

    #[doc(hidden)]
    fn embed(&self, c: <Self::Base as Ring>::Elem) -> Self::Elem;

    #[doc(hidden)]
    fn sparse_ring(&self) -> MPolyRing<Self::Base>;

    #[doc(hidden)]
    fn sparse(&self, a: &Self::Elem) -> Element<MPolyRing<Self::Base>>;

    #[doc(hidden)]
    fn of_sparse(&self, a: Element<MPolyRing<Self::Base>>) -> Self::Elem;
}

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// Factors a polynomial whose coefficients are polynomials as one in all the variables, if their base has a way.
pub(crate) fn irreducible_factors<P: Polynomials<Base: Domain>>(
    f: &Element<MPolyRing<P>>,
    options: &Options,
) -> Result<Option<Factors<P>>> {
    let (coefficients, outer) = (f.ring().base(), f.value().width());
    let inner = coefficients.sparse_ring();
    let width = outer + inner.variables().len();
    let mut terms = Terms::new(width);
    for (high, coefficient) in f.value().iter() {
        for (low, c) in coefficients.sparse(coefficient).value().iter() {
            terms.push_from(high.iter().chain(low).copied(), c.clone());
        }
    }
    // An inner variable may have the name of an outer one.
    let all =
        MPolyRing::new(inner.base().clone(), (0..width).map(|variable| format!("x{variable}"))).wrap(terms);
    let nest = |(factor, multiplicity): (Element<MPolyRing<P::Base>>, u64)| {
        let (mut nested, terms) = (Terms::new(outer), factor.value().iter().collect::<Vec<_>>());
        for run in terms.chunk_by(|a, b| a.0[..outer] == b.0[..outer]) {
            let mut coefficient = Terms::new(width - outer);
            run.iter().for_each(|&(exponents, c)| coefficient.push(&exponents[outer..], c.clone()));
            nested.push(&run[0].0[..outer], coefficients.of_sparse(inner.wrap(coefficient)));
        }
        (f.ring().wrap(nested), multiplicity)
    };
    Ok(inner
        .base()
        .irreducible_factors(&all, options)?
        .map(|factors| factors.into_iter().map(nest).collect()))
}
