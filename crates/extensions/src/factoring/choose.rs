//! The chooser for factors, and its routes over extensions, which are compiled once.

use std::borrow::Cow;
use std::sync::Arc;

use collins_factor::internal::{Wanted, finite_factors, finite_linear_factors, flat_factors, over_scalars};
use collins_galois::{Coordinates, Polys, PrimePower, with_prime_power};
use collins_modular::algebraic::coefficients::{flattened, in_field, sparse};
use collins_ring::internal::{AlgebraicView, Flat, Presentation, Scalars, Shape, View};
use collins_ring::{Domain, Error, Factors, Integer, MPoly, MPolyRing, Options, Result, Ring, Terms};

use super::trager;
use crate::cost::DENSE_COPIES;
use crate::ground::Ground;
use crate::quotient::ExtensionField;

/// The distinct irreducible factors of nonzero `f` up to constants: by the ring's own way, or else by its description.
pub fn irreducible_factors<R: Domain>(f: &MPoly<R>, wanted: Wanted, options: &Options) -> Result<Factors<R>> {
    f.ring().base().irreducible_factors(f, options)?.map_or_else(|| described_factors(f, wanted, options), Ok)
}

/// The factors by the description of the ring. Over a subring of a number field, they are those over the field.
#[inline(never)]
pub fn described_factors<R: Domain>(f: &MPoly<R>, wanted: Wanted, options: &Options) -> Result<Factors<R>> {
    let (ring, base) = (f.ring(), f.ring().base());
    let refusal =
        |cause: &str| Error::Unsupported(format!("polynomials over {base:?} cannot be factored: {cause}"));
    let description = ring.description().ok_or_else(|| refusal("the ring has no description"))?;
    let Shape { scalars, generators, has_fractions, is_subring, .. } = description.shape();
    let algebraic = AlgebraicView::of_numerators(description.clone(), options)?;
    if matches!(scalars, Scalars::Residues(_)) || generators > 0 && algebraic.is_none() {
        return Err(refusal("its description does not show a domain that the engine knows"));
    }
    // The factors over a field of fractions are those of the numerator in all its variables, but for units.
    let (numerator, wanted) = match has_fractions {
        true => (
            Cow::Owned(
                description.fractions().cleared(std::slice::from_ref(f.value()), options)?.0.remove(0),
            ),
            Wanted::All,
        ),
        false => (Cow::Borrowed(f.value()), wanted),
    };
    let mut factors = Vec::new();
    if let Some(view) = algebraic {
        if view.presentation.prime.is_some() && view.presentation.finite_field(options)?.is_none() {
            return Err(Error::invalid(format!("the modulus of {base:?} is reducible")));
        }
        let flat = view.export(&numerator, options)?;
        for (factor, power) in over_extension(&view.presentation, flat, wanted, is_subring, options)? {
            let factor = view.import(factor.terms.into_owned(), &factor.denominator, options)?;
            factors.push((factor.ok_or_else(|| refusal("the ring lacks a coefficient of a factor"))?, power));
        }
    } else {
        for (factor, power) in flat_factors(scalars, &description.export(&numerator).terms, wanted, options)?
        {
            factors.push((description.import(factor, &Integer::ONE), power));
        }
    }
    factors.retain(|(factor, _)| !has_fractions || ring.div_exact(&ring.one(), factor).is_none());
    Ok(factors.into_iter().map(|(factor, power)| (ring.wrap(factor), power)).collect())
}

/// One variable over GF(p^k) is factored in that field, and all else through norms.
///
/// For a subring, each factor gets the leading coefficient of `f`. By Gauss's lemma it then lies in the subring.
fn over_extension(
    presentation: &Arc<Presentation>,
    f: Flat,
    wanted: Wanted,
    is_subring: bool,
    options: &Options,
) -> Result<Vec<(Flat<'static>, u64)>> {
    let integral = |(terms, power)| (Flat { terms: Cow::Owned(terms), denominator: Integer::ONE }, power);
    let (ground, width) = (Ground(presentation.prime.clone()), f.terms.width() - 1);
    if presentation.degree() == 1 {
        let scalars = ground.0.as_ref().map_or(Scalars::Integers, Scalars::Prime);
        return Ok(flat_factors(scalars, &f.terms, wanted, options)?.into_iter().map(integral).collect());
    }
    let degrees = f.terms.degrees();
    let used: Vec<usize> = (0..width).filter(|&variable| degrees[variable] > 0).collect();
    if let (Some(field), &[variable]) = (presentation.finite_field(options)?, &used[..]) {
        let sources: Vec<_> = (0..width).map(|i| (i == variable).then_some(0)).chain([Some(1)]).collect();
        let alone = f.terms.into_owned().rearranged(&[Some(variable), Some(width)]);
        let found = over_finite(field, &alone, wanted == Wanted::Linear, options)?;
        return Ok(found
            .into_iter()
            .map(|(factor, power)| integral((factor.rearranged(&sources), power)))
            .collect());
    }
    let ring = MPolyRing::new(ExtensionField::presented(presentation)?, (0..width).map(|i| format!("x{i}")));
    let view = View::with_generators(&ring).expect("an extension of a prime field");
    let f = ring.wrap(view.import(f.terms.into_owned(), &f.denominator));
    let factors = trager::factors(&f, &|norm| over_scalars(norm, Wanted::All, options), options)?;
    let export = |(mut factor, power): (MPoly<_>, u64)| {
        if is_subring {
            factor = factor.monic().scale(f.leading_coefficient());
        }
        let Flat { terms, denominator } = view.export(factor.value());
        (Flat { terms: Cow::Owned(terms.into_owned()), denominator }, power)
    };
    Ok(factors.into_iter().map(export).collect())
}

/// For a flat polynomial in one variable and θ.
fn over_finite(
    field: &PrimePower,
    f: &Terms<Integer>,
    are_linear: bool,
    options: &Options,
) -> Result<Vec<(Terms<Integer>, u64)>> {
    fn over<F: Coordinates>(
        field: &F,
        f: &Terms<Integer>,
        are_linear: bool,
        options: &Options,
    ) -> Result<Vec<(Terms<Integer>, u64)>> {
        let (polys, degree) = (Polys::new(field, options), f.exponents(0)[0] as usize);
        options.check_memory(DENSE_COPIES * degree as f64 * field.element_bytes())?;
        let mut dense = vec![F::Elem::default(); degree + 1];
        in_field(field, f).iter().for_each(|(power, c)| dense[power[0] as usize] = c.clone());
        let factors =
            if are_linear { finite_linear_factors(&polys, &dense)? } else { finite_factors(&polys, &dense)? };
        Ok(factors.into_iter().map(|(factor, power)| (flattened(field, &sparse(factor)), power)).collect())
    }
    with_prime_power!(field, |field| over(field, f, are_linear, options))
}
