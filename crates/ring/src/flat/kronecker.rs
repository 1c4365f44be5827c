//! Dense products and exact quotients: all variables packed into one, and transforms modulo word-size primes.

use collins_base::residues::{Residues, lift, word_residues};
use collins_base::{map_tasks, norm};
use collins_kernels::poly::{Polys, trimmed};
use collins_kernels::{Field, Residue, primes};

use super::Scalars;
use crate::sparse::packing::{Grid, Packing};
use crate::{Integer, Options, Result, Terms};

/// The prime, if arithmetic modulo it alone will do.
fn word_prime(scalars: Scalars) -> Option<u64> {
    if let Scalars::Prime(field) = scalars { field.modulus().to_u64() } else { None }
}

/// The estimated nanoseconds of a product that fills `grid` with numbers of this length; infinite if it is
/// too large. The constants are fitted to dense products of degree 10 to 10^6.
pub(super) fn cost(grid: &Grid, bits: f64, options: &Options) -> f64 {
    let (volume, primes) = (grid.volume(), (bits / 48.0).ceil());
    if options.check_memory(volume * (16.0 * primes + 100.0)).is_err() || primes > 4096.0 {
        return f64::INFINITY;
    }
    let lifting = if primes > 1.0 { 40.0 + 0.4 * primes * primes } else { 0.0 };
    // A short product needs no tables for a transform.
    let set_up = (800.0 + 20.0 * volume).min(4000.0);
    primes * (set_up + volume * (6.0 + 0.7 * volume.log2())) + volume * lifting
}

/// [`cost`] for a product, which modulo a prime that fits the lanes needs no other if it is short.
pub(super) fn product_cost(scalars: Scalars, grid: &Grid, bits: f64, options: &Options) -> f64 {
    let (volume, by_transforms) = (grid.volume(), cost(grid, bits, options));
    match word_prime(scalars) {
        Some(..0x1_0000_0000_0000) if by_transforms.is_finite() => {
            by_transforms.min(800.0 + volume * (10.0 + 0.05 * volume))
        }
        _ => by_transforms,
    }
}

fn spread(keys: &[u64], residues: Vec<Residue>) -> Vec<Residue> {
    let mut dense = vec![Residue::ZERO; keys[0] as usize + 1];
    keys.iter().zip(residues).for_each(|(&key, residue)| dense[key as usize] = residue);
    dense
}

fn gather(
    grid: &Grid,
    dense: impl DoubleEndedIterator<Item = Integer> + ExactSizeIterator,
) -> Terms<Integer> {
    let mut terms = Terms::new(grid.0.len());
    for (key, c) in dense.enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        grid.unpack(&(key as u64), terms.push_blank(c));
    }
    terms
}

type Operation =
    fn(&mut Polys, Vec<Residue>, Vec<Residue>) -> Result<Option<Vec<Residue>>, collins_kernels::Stopped>;

/// `operation` modulo the word prime, or modulo `fields` and lifted. Nothing if an image gives nothing.
fn apply(
    operation: Operation,
    inputs: [&Terms<Integer>; 2],
    grid: &Grid,
    fields: &[Field],
    lifted: bool,
    options: &Options,
) -> Result<Option<Terms<Integer>>> {
    let keys = inputs.map(|terms| grid.keys(terms));
    let stop = options.stop();
    let image = |field: &Field, [a, b]: [Vec<Residue>; 2]| {
        let image = operation(&mut Polys::new(field, &stop), spread(&keys[0], a), spread(&keys[1], b));
        image.map_err(|stopped| options.reason(stopped))
    };
    if !lifted {
        let image = image(&fields[0], inputs.map(|terms| word_residues(terms.coefficients(), &fields[0])))?;
        return Ok(image.map(|image| gather(grid, image.into_iter().map(|c| fields[0].integer(c).into()))));
    }
    let [a, b] = inputs.map(|terms| Residues::new(terms.coefficients(), fields, options));
    let (a, b) = (a?, b?);
    let nanos = fields.len() as f64 * grid.volume() * 15.0;
    let images = map_tasks(0..fields.len(), nanos, |i| image(&fields[i], [a.image(i), b.image(i)]))?;
    let Some(mut images) = images.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
    let len = images.iter().map(Vec::len).max().unwrap_or(0);
    images.iter_mut().for_each(|image| image.resize(len, Residue::ZERO));
    Ok(Some(gather(grid, lift(fields, images, options)?.into_iter())))
}

fn table_fields(bits: f64, options: &Options) -> impl Iterator<Item = Field> {
    let level = options.level();
    (0..primes::count_for(bits + 1.1).expect("the cost was finite")).map(move |i| primes::field(i, level))
}

/// a·b, whose coefficients are below 2^bits as integers. They are reduced only if the modulus is a word prime.
pub(super) fn product(
    scalars: Scalars,
    inputs: [&Terms<Integer>; 2],
    grid: &Grid,
    bits: f64,
    options: &Options,
) -> Result<Terms<Integer>> {
    let multiply: Operation = |polys, a, b| polys.mul(&a, &b).map(Some);
    let product = match word_prime(scalars) {
        Some(p) => apply(multiply, inputs, grid, &[Field::prime(p, options.level())], false, options)?,
        None => {
            apply(multiply, inputs, grid, &table_fields(bits, options).collect::<Vec<_>>(), true, options)?
        }
    };
    Ok(product.expect("a product always exists"))
}

/// a/b if it is exact, given the degrees of `a` in `grid` and those that a quotient must have.
/// The outer `None` declines.
pub(super) fn quotient(
    scalars: Scalars,
    inputs: [&Terms<Integer>; 2],
    grid: &Grid,
    bounds: &[u32],
    options: &Options,
) -> Result<Option<Option<Terms<Integer>>>> {
    let divide: Operation = |polys, mut a, b| {
        let quotient = if trimmed(&b).is_empty() { Vec::new() } else { polys.reduce_by(&mut a, &b)? };
        Ok(trimmed(&a).is_empty().then_some(quotient))
    };
    // Within the bounds, the quotient times b packs without carries, so the identity unpacks.
    let within_bounds =
        |quotient: &Terms<Integer>| quotient.degrees().iter().zip(bounds).all(|(e, bound)| e <= bound);
    if let Some(p) = word_prime(scalars) {
        let quotient = apply(divide, inputs, grid, &[Field::prime(p, options.level())], false, options)?;
        return Ok(Some(quotient.filter(within_bounds)));
    }
    if scalars.modulus().is_some() {
        return Ok(None);
    }
    let [a, b] = inputs.map(|terms| norm::two(terms.coefficients()));
    let mut bits = a + 4.0;
    while cost(grid, bits, options).is_finite() {
        let fields: Vec<Field> = table_fields(bits, options).collect();
        let Some(quotient) = apply(divide, inputs, grid, &fields, true, options)? else {
            return Ok(Some(None));
        };
        // quotient·b − a vanishes modulo primes whose product exceeds its coefficients, so it is zero.
        if (norm::two(quotient.coefficients()) + b).max(a) + 1.1 < primes::bits_of(&fields) {
            return Ok(Some(Some(quotient).filter(within_bounds)));
        }
        bits = 2.0 * bits + 48.0;
    }
    Ok(None)
}

/// Whether a·b ≡ c modulo each of some table primes, for nonzero polynomials whose dense product fits in memory.
pub fn is_product_modulo(polys: [&Terms<Integer>; 3], fields: &[Field], options: &Options) -> Result<bool> {
    let degrees = crate::sparse::product::degrees(polys[0], polys[1], options)?;
    if degrees != polys[2].degrees() {
        return Ok(false);
    }
    let (grid, stop) = (Grid(&degrees), options.stop());
    let keys = polys.map(|terms| grid.keys(terms));
    let [a, b, c] = polys.map(|terms| Residues::new(terms.coefficients(), fields, options));
    let residues = [a?, b?, c?];
    let agree =
        map_tasks(fields.iter().enumerate(), fields.len() as f64 * grid.volume() * 15.0, |(i, field)| {
            let [a, b, c] = [0, 1, 2].map(|k| spread(&keys[k], residues[k].image(i)));
            let mut product =
                Polys::new(field, &stop).mul(&a, &b).map_err(|stopped| options.reason(stopped))?;
            product.resize(product.len().max(c.len()), Residue::ZERO);
            collins_kernels::slices::add_scaled(field, &mut product, field.signed(-1), &c);
            options.check().map(|()| trimmed(&product).is_empty())
        })?;
    Ok(!agree.contains(&false))
}
