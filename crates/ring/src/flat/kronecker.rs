//! Dense products and exact quotients: all variables packed into one, and transforms modulo word-size primes.

use collins_base::residues::{Residues, lift};
use collins_base::{map_tasks, norm};
use collins_galois::{Element, FiniteField, Polys, trimmed, with_prime_field};
use collins_kernels::{Field, Residue, primes};

use crate::values::description::Scalars;
use crate::values::packing::{Grid, Packing};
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
        Some(2) if by_transforms.is_finite() => 300.0 + 4.0 * volume,
        Some(..0x1_0000_0000_0000) if by_transforms.is_finite() => {
            by_transforms.min(800.0 + volume * (10.0 + 0.05 * volume))
        }
        _ => by_transforms,
    }
}

fn spread<E: Element>(keys: &[u64], values: Vec<E>) -> Vec<E> {
    let mut dense = vec![E::default(); keys[0] as usize + 1];
    keys.iter().zip(values).for_each(|(&key, value)| dense[key as usize] = value);
    dense
}

fn gather<E>(
    grid: &Grid,
    dense: Vec<E>,
    is_zero: impl Fn(&E) -> bool,
    integer: impl Fn(E) -> Integer,
) -> Terms<Integer> {
    // Every key is written and only that of a nonzero value kept, which needs no branch.
    let (mut keys, mut count) = (vec![0; dense.iter().filter(|c| !is_zero(c)).count() + 1], 0);
    for (key, c) in dense.iter().enumerate().rev() {
        keys[count] = key;
        count += usize::from(!is_zero(c));
    }
    let (width, keys, mut dense) = (grid.0.len(), &keys[..count], dense);
    let mut exponents = vec![0; count * width];
    for (&key, exponents) in keys.iter().zip(exponents.chunks_exact_mut(width.max(1))) {
        grid.unpack(&(key as u64), exponents);
    }
    let coefficients = keys.iter().map(|&key| integer(dense.swap_remove(key))).collect();
    Terms::from_parts(width, exponents, coefficients)
}

#[derive(Clone, Copy)]
enum Operation {
    Product,
    /// It gives nothing if there is a remainder.
    Quotient,
}

impl Operation {
    fn run<F: FiniteField>(
        self,
        field: &F,
        [mut a, b]: [Vec<F::Elem>; 2],
        options: &Options,
    ) -> Result<Option<Vec<F::Elem>>> {
        let polys = Polys::new(field, options);
        if let Operation::Product = self {
            return polys.mul(&a, &b).map(Some);
        }
        let quotient = if trimmed(&b).is_empty() { Vec::new() } else { polys.reduce_by(&mut a, &b)? };
        Ok(trimmed(&a).is_empty().then_some(quotient))
    }

    fn in_field<F: FiniteField>(
        self,
        field: &F,
        inputs: [&Terms<Integer>; 2],
        grid: &Grid,
        options: &Options,
    ) -> Result<Option<Terms<Integer>>> {
        let dense = inputs.map(|terms| spread(&grid.keys(terms), field.encode_all(terms.coefficients())));
        let integer = |c: F::Elem| field.decode(&c).expect("a prime field");
        Ok(self.run(field, dense, options)?.map(|image| gather(grid, image, Element::is_zero, integer)))
    }

    /// Modulo each of `fields`, and lifted. Nothing if an image gives nothing.
    fn lifted(
        self,
        fields: &[Field],
        inputs: [&Terms<Integer>; 2],
        grid: &Grid,
        options: &Options,
    ) -> Result<Option<Terms<Integer>>> {
        let keys = inputs.map(|terms| grid.keys(terms));
        let [a, b] = inputs.map(|terms| Residues::new(terms.coefficients(), fields, options));
        let (residues, nanos) = ([a?, b?], fields.len() as f64 * grid.volume() * 15.0);
        let images = map_tasks(fields.iter().enumerate(), nanos, |(i, field)| {
            self.run(field, [0, 1].map(|k| spread(&keys[k], residues[k].image(i))), options)
        })?;
        let Some(mut images) = images.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let len = images.iter().map(Vec::len).max().unwrap_or(0);
        images.iter_mut().for_each(|image| image.resize(len, Residue::ZERO));
        Ok(Some(gather(grid, lift(fields, images, options)?, Integer::is_zero, |c| c)))
    }
}

fn table_fields(bits: f64, options: &Options) -> impl Iterator<Item = Field> {
    let level = options.level();
    (0..primes::count_for(bits + 1.1).expect("the cost was finite")).map(move |i| primes::field(i, level))
}

/// a·b, whose coefficients are below 2^bits as integers.
pub(super) fn product(
    scalars: Scalars,
    inputs: [&Terms<Integer>; 2],
    grid: &Grid,
    bits: f64,
    options: &Options,
) -> Result<Terms<Integer>> {
    let product = match scalars.modulus().filter(|_| word_prime(scalars).is_some()) {
        Some(p) => with_prime_field!(p, options.level(), |field| Operation::Product
            .in_field(field, inputs, grid, options))?,
        None => Operation::Product
            .lifted(&table_fields(bits, options).collect::<Vec<_>>(), inputs, grid, options)?
            .map(|product| scalars.reduced(product)),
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
    // Within the bounds, the quotient times b packs without carries, so the identity unpacks.
    let within_bounds =
        |quotient: &Terms<Integer>| quotient.degrees().iter().zip(bounds).all(|(e, bound)| e <= bound);
    if let Scalars::Prime(ring) = scalars {
        let quotient = with_prime_field!(ring.modulus(), options.level(), |field| Operation::Quotient
            .in_field(field, inputs, grid, options))?;
        return Ok(Some(quotient.filter(within_bounds)));
    }
    if scalars.modulus().is_some() {
        return Ok(None);
    }
    let [a, b] = inputs.map(|terms| norm::two(terms.coefficients()));
    let mut bits = a + 4.0;
    while cost(grid, bits, options).is_finite() {
        let fields: Vec<Field> = table_fields(bits, options).collect();
        let Some(quotient) = Operation::Quotient.lifted(&fields, inputs, grid, options)? else {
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
    let degrees = crate::termwise::product::degrees(polys[0], polys[1], options)?;
    if degrees != polys[2].degrees() {
        return Ok(false);
    }
    let grid = Grid(&degrees);
    let keys = polys.map(|terms| grid.keys(terms));
    let [a, b, c] = polys.map(|terms| Residues::new(terms.coefficients(), fields, options));
    let residues = [a?, b?, c?];
    let agree =
        map_tasks(fields.iter().enumerate(), fields.len() as f64 * grid.volume() * 15.0, |(i, field)| {
            let [a, b, c] = [0, 1, 2].map(|k| spread(&keys[k], residues[k].image(i)));
            let polys = Polys::new(field, options);
            let mut difference = polys.mul(&a, &b)?;
            polys.subtract(&mut difference, &c);
            options.check().map(|()| difference.is_empty())
        })?;
    Ok(!agree.contains(&false))
}
