//! Two and more variables, over Z and GF(p).
//!
//! Weights on the variables turn the polynomial into one in T, and a point leaves an image in T alone. The factors
//! of the image are put into classes so that each true factor is a union of classes, and each class is lifted. If
//! that gives one exact divisor for each class, none of them can split further: this count is the proof.

mod algebra;
mod cost;
mod dense;
mod eisenstein;
mod finite;
mod grading;
mod hensel;
mod integers;
mod lift;
mod point;
mod polygon;
mod recombine;
mod series;
mod slice;
mod sparse;
mod structure;

use algebra::{Algebra, Factors, Poly};
use collins_modular::weighting::Weighting;
use collins_ring::internal::Scalars;
use collins_ring::{Integer, Options, Result};
use grading::{Graded, Search, rows};
use lift::Outcome;
use structure::{Homogeneous, Line};

use crate::univariate::{self, Wanted};

/// The irreducible factors of `f` that are not constant, up to units.
pub fn factor(scalars: Scalars, f: &Poly, options: &Options) -> Result<Factors> {
    let algebra = Algebra { scalars, options };
    let (mut rest, powers) = (f.clone(), f.valuations());
    rest.shift_down(&powers);
    let mut factors = by_exponents(algebra, rest)?;
    for (variable, &power) in powers.iter().enumerate().filter(|(_, power)| **power > 0) {
        let mut alone = Poly::new(f.width());
        alone.push_blank(Integer::ONE)[variable] = 1;
        factors.push((alone, power.into()));
    }
    Ok(factors)
}

/// Removes what the exponents show. From here on, no variable divides `f`.
fn by_exponents(algebra: Algebra, f: Poly) -> Result<Factors> {
    if f.len() == 1 {
        return Ok(Vec::new());
    }
    if let Some(line) = Line::of(&f) {
        return on_line(algebra, &line);
    }
    if let Some(form) = Homogeneous::of(&f) {
        let factors = by_exponents(algebra, form.without_variable(f))?;
        return factors.into_iter().map(|(g, power)| Ok((form.restored(g), power))).collect();
    }
    let strides = structure::strides(&f);
    if strides.iter().all(|&stride| stride <= 1) {
        return by_images(algebra, f);
    }
    let parts = by_exponents(algebra, structure::deflated(f, &strides))?;
    each_part(parts, |part| inflated(algebra, structure::inflated(part, &strides)))
}

fn on_line(algebra: Algebra, line: &Line) -> Result<Factors> {
    let factors = univariate::factor(algebra.scalars, line.terms.clone(), Wanted::All, algebra.options)?;
    Ok(factors.into_iter().map(|(g, power)| (line.restored(g), power)).collect())
}

/// The factors of an irreducible polynomial whose variables were raised to powers.
fn inflated(algebra: Algebra, f: Poly) -> Result<Factors> {
    if let Some(line) = Line::of(&f) {
        return on_line(algebra, &line);
    }
    match algebra.short_prime() {
        Some(p) if f.all_exponents().iter().all(|e| e.is_multiple_of(p)) => {
            let strides = vec![p; f.width()];
            each_part(vec![(structure::deflated(f, &strides), p.into())], |root| inflated(algebra, root))
        }
        _ => by_images(algebra, f),
    }
}

/// The factors of a product of powers of coprime parts.
fn each_part(parts: Factors, factor: impl Fn(Poly) -> Result<Factors>) -> Result<Factors> {
    let mut all = Vec::new();
    for (part, power) in parts {
        all.extend(factor(part)?.into_iter().map(|(g, own)| (g, own * power)));
    }
    Ok(all)
}

/// For `f` that is no p-th power, and whose exponents do not lie on a line.
fn by_images(algebra: Algebra, f: Poly) -> Result<Factors> {
    let f = algebra.normalized(f)?;
    let split = |parts| each_part(parts, |part| by_exponents(algebra, part));
    let search = Search::new(&f, algebra.short_prime());
    let narrowest = search.narrowest();
    let polygons =
        cost::polygons(f.len(), narrowest.span, algebra.scalars.modulus().map_or(0, Integer::bits));
    if narrowest.span > 1 && polygon::proves_irreducible(&f, polygons, algebra.options)? {
        return Ok(vec![(f, 1)]);
    }
    if let Some(parts) = content(algebra, &f, &narrowest)? {
        return split(parts);
    }
    if narrowest.span == 1 || eisenstein::proves_irreducible(algebra, &f)? {
        return Ok(vec![(f, 1)]);
    }
    let grading = search.cheapest(algebra.options)?;
    if grading.weights != narrowest.weights
        && let Some(parts) = content(algebra, &f, &grading)?
    {
        return split(parts);
    }
    let (graded, mut is_separable) = (Graded::new(&f, grading, algebra.options)?, false);
    for effort in 0.. {
        algebra.options.check()?;
        let outcome = match algebra.scalars.modulus() {
            Some(p) => finite::attempt(algebra, &graded, p, effort)?,
            None => integers::attempt(algebra, &graded, effort)?,
        };
        match outcome {
            Outcome::Irreducible => break,
            Outcome::Factors(factors) => return Ok(factors.into_iter().map(|g| (g, 1)).collect()),
            Outcome::RepeatedRoots if !is_separable => match separated(algebra, &graded)? {
                Some(parts) => return split(parts),
                None => is_separable = true,
            },
            Outcome::RepeatedRoots | Outcome::Unlucky => {}
        }
    }
    Ok(vec![(f, 1)])
}

/// The factor of `f` that no image in T shows and its cofactor, unless it is 1.
fn content(algebra: Algebra, f: &Poly, grading: &Weighting) -> Result<Option<Factors>> {
    if grading.leading_terms == 1 {
        return Ok(None);
    }
    Ok(algebra.content(f, rows(f, grading))?.map(|parts| parts.map(|part| (part, 1)).into()))
}

/// Coprime parts of a polynomial that has repeated roots in T; nothing if it has none.
fn separated(algebra: Algebra, graded: &Graded) -> Result<Option<Factors>> {
    let parts = algebra.square_free(graded.f)?;
    if !matches!(parts[..], [(_, 1)]) {
        return Ok(Some(parts));
    }
    if algebra.short_prime().is_none() {
        return Ok(None);
    }
    // What it shares with its derivative are the factors that are polynomials in T^p.
    let common = algebra.gcd(graded.f, &algebra.scalars.reduced(graded.derivative()))?;
    let rest = if common.len() > 1 { algebra.quotient(graded.f, &common)? } else { None };
    Ok(rest.map(|rest| vec![(common, 1), (rest, 1)]))
}
