//! The chooser for flat polynomials over Z and GF(p).

use collins_ring::internal::{Scalars, View};
use collins_ring::{Factors, Integer, MPoly, Options, Result, Ring, Terms};

use crate::multivariate;
use crate::univariate::{self, Wanted};

/// The distinct irreducible factors of nonzero `f`, whose ring is a tower of polynomial rings over Z, Q or GF(p).
pub fn over_scalars<R: Ring>(f: &MPoly<R>, wanted: Wanted, options: &Options) -> Result<Factors<R>> {
    let view = View::of(f.ring()).expect("these rings are flat");
    let factors = flat_factors(view.scalars(), &view.export(f.value()).terms, wanted, options)?;
    let import = |(factor, multiplicity)| (f.ring().wrap(view.import(factor, &Integer::ONE)), multiplicity);
    Ok(factors.into_iter().map(import).collect())
}

/// The same for a flat form. Over Q the factors are those over Z.
pub fn flat_factors(
    scalars: Scalars,
    f: &Terms<Integer>,
    wanted: Wanted,
    options: &Options,
) -> Result<Vec<(Terms<Integer>, u64)>> {
    let scalars = if let Scalars::Rationals = scalars { Scalars::Integers } else { scalars };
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
