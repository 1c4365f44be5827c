//! Rings over which polynomials can be factored.

use collins_prs::GcdDomain;
use collins_ring::internal::{Scalars, View};
use collins_ring::{
    Integer, Integers, MPoly, MPolyRing, Options, PolyRing, Polynomials, PrimeField, Rationals, Result, Ring,
    Terms,
};

use crate::multivariate;
use crate::univariate::{self, Wanted};

/// A coefficient ring over which polynomials can be factored: Z, Q, GF(p), polynomial rings over such a ring, and
/// a ring of your own that says how.
///
/// ```
/// use collins::prelude::*;
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Machine;
/// impl Ring for Machine { collins::ring_ops!(i64); }
/// impl Domain for Machine { collins::domain_ops!(); }
/// impl GcdDomain for Machine {
///     fn gcd(&self, a: &i64, b: &i64) -> i64 { if *b == 0 { *a } else { self.gcd(b, &(a % b)) } }
///     fn unit_part(&self, a: &i64) -> i64 { if *a < 0 { -1 } else { 1 } }
/// }
/// impl collins::Factoring for Machine {
///     fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> collins::Result<Vec<(MPoly<Self>, u64)>> {
///         let f = f.map_coefficients(&Integers, |c| Integers.element(*c.value()));
///         let back = |g: MPoly<Integers>| g.map_coefficients(self, |c| self.element(c.into_value()));
///         Ok(collins::factor_with(&f, options)?.factors.into_iter().map(|(g, power)| (back(g), power)).collect())
///     }
/// }
///
/// let f = PolyRing::new(Machine, "x").parse("2 - 2*x^2")?;
/// assert_eq!(factor(&f)?.to_string(), "-2*(x - 1)*(x + 1)");
/// # Ok::<(), collins::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` cannot be factored",
    note = "use `Integers`, `Rationals` or `PrimeField`, or implement `Factoring` for your own ring"
)]
pub trait Factoring: GcdDomain {
    /// The distinct irreducible factors of nonzero `f` that are not constant, with their multiplicities, in any
    /// order and up to units. [`factor`](crate::factor) normalizes and sorts them, and checks their product.
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>>;

    /// Some of those factors, among them all of degree 1, where at most one variable occurs in `f`.
    #[doc(hidden)]
    fn linear_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
        self.irreducible_factors(f, options)
    }
}

/// The chooser for Z, Q and GF(p).
fn by_engine<R: Ring>(f: &MPoly<R>, wanted: Wanted, options: &Options) -> Result<Vec<(MPoly<R>, u64)>> {
    let view = View::of(f.ring()).expect("these rings are flat");
    let scalars = if let Scalars::Rationals = view.scalars() { Scalars::Integers } else { view.scalars() };
    let factors = of_terms(scalars, &view.export(f.value()).terms, wanted, options)?;
    let import = |(factor, multiplicity)| (f.ring().wrap(view.import(factor, &Integer::ONE)), multiplicity);
    Ok(factors.into_iter().map(import).collect())
}

fn of_terms(
    scalars: Scalars,
    f: &Terms<Integer>,
    wanted: Wanted,
    options: &Options,
) -> Result<Vec<(Terms<Integer>, u64)>> {
    let degrees = f.degrees();
    match (0..f.width()).filter(|&variable| degrees[variable] > 0).collect::<Vec<_>>()[..] {
        [] => Ok(Vec::new()),
        [variable] => {
            let alone = Terms::from_parts(1, f.column(variable).collect(), f.coefficients().to_vec());
            let sources: Vec<_> = (0..f.width()).map(|other| (other == variable).then_some(0)).collect();
            let factors = univariate::factor(scalars, alone, wanted, options)?;
            Ok(factors
                .into_iter()
                .map(|(factor, multiplicity)| (factor.rearranged(&sources), multiplicity))
                .collect())
        }
        _ => multivariate::factor(scalars, f, options),
    }
}

macro_rules! engine_factoring {
    ($($ring:ty),*) => {$(
        impl Factoring for $ring {
            fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
                by_engine(f, Wanted::All, options)
            }

            fn linear_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
                by_engine(f, Wanted::Linear, options)
            }
        }
    )*};
}

engine_factoring!(Integers, Rationals, PrimeField);

/// Factors a polynomial whose coefficients are polynomials as one in all the variables.
fn unnested<P: Polynomials<Base: Factoring>>(
    f: &MPoly<P>,
    options: &Options,
) -> Result<Vec<(MPoly<P>, u64)>> {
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
    let nest = |(factor, multiplicity): (MPoly<P::Base>, u64)| {
        let (mut nested, terms) = (Terms::new(outer), factor.value().iter().collect::<Vec<_>>());
        for run in terms.chunk_by(|a, b| a.0[..outer] == b.0[..outer]) {
            let mut coefficient = Terms::new(width - outer);
            run.iter().for_each(|&(exponents, c)| coefficient.push(&exponents[outer..], c.clone()));
            nested.push(&run[0].0[..outer], coefficients.of_sparse(inner.wrap(coefficient)));
        }
        (f.ring().wrap(nested), multiplicity)
    };
    Ok(inner.base().irreducible_factors(&all, options)?.into_iter().map(nest).collect())
}

impl<R: Factoring> Factoring for PolyRing<R> {
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
        unnested(f, options)
    }
}

impl<R: Factoring> Factoring for MPolyRing<R> {
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
        unnested(f, options)
    }
}
