//! Determinants and ranks.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering};

use collins_kernels::{
    Block, Bundle, Field, LANES, Random, Residue, Stop, Stopped, lockstep, primes, slices,
};
use collins_ring::internal::{Flat, Residues, View, word_residues};
use collins_ring::{Algorithm, Domain, Integer, Options, Result};

use super::bounds::Bounds;
use super::driver::{Driver, Outputs, Problem};
use super::{Variables, divisor};
use crate::engine::{Engine, Poly};
use crate::grid::PRODUCT_NANOS;

/// Up to this order, fraction-free elimination on numbers is the faster. Set by random matrices of order 2 to 10.
const MAX_GENERIC_ORDER: usize = 4;
/// A field of this size makes it unlikely that the rank drops at a random point.
const PROBE_FIELD_SIZE: u64 = 1 << 12;

/// The determinant over a known divisor of it.
struct Determinant<'a> {
    order: usize,
    divisor: Integer,
    options: &'a Options,
}

impl Problem for Determinant<'_> {
    fn row_counts(&self) -> Vec<usize> {
        vec![1]
    }

    fn nanos(&self) -> f64 {
        let order = self.order as f64;
        order.powi(3) / 3.0 * PRODUCT_NANOS * if order < 30.0 { 2.5 } else { 1.2 }
    }

    fn images(&self, bundle: &Bundle, rows: &mut [Block], stop: Stop) -> Result<Option<Outputs>, Stopped> {
        let mut value = lockstep::determinant(bundle, rows, self.order, stop)?;
        if !self.divisor.is_one() {
            let fields: Vec<Field> = (0..LANES).map(|lane| bundle.field(lane).clone()).collect();
            let divisor = Residues::new(std::slice::from_ref(&self.divisor), &fields, self.options)
                .map_err(|_| Stopped)?;
            value.denominator = bundle.mul(&value.denominator, &divisor.blocks(0, bundle)[0]);
        }
        Ok((lockstep::zeros(&value.denominator) == 0).then(|| (vec![value.numerator], value.denominator)))
    }

    fn image(&self, field: &Field, rows: &mut [Residue], stop: Stop) -> Option<Result<Residue, Stopped>> {
        Some(slices::eliminate(field, rows, self.order, stop).map(|(_, determinant)| determinant))
    }
}

/// Has no outputs, but notes the highest rank that it meets.
struct Rank {
    rows: usize,
    columns: usize,
    highest: AtomicUsize,
}

impl Rank {
    fn visit(&self, field: &Field, matrix: &mut [Residue], stop: Stop) -> Result<(), Stopped> {
        self.highest.fetch_max(slices::eliminate(field, matrix, self.columns, stop)?.0, Ordering::Relaxed);
        Ok(())
    }
}

impl Problem for Rank {
    fn row_counts(&self) -> Vec<usize> {
        Vec::new()
    }

    fn nanos(&self) -> f64 {
        let (cells, rank) =
            ((self.rows * self.columns) as f64, self.highest.load(Ordering::Relaxed) as f64 + 1.0);
        rank * (cells * PRODUCT_NANOS + 15.0 * self.rows as f64 + 200.0)
    }

    fn images(&self, bundle: &Bundle, rows: &mut [Block], stop: Stop) -> Result<Option<Outputs>, Stopped> {
        (0..LANES)
            .try_for_each(|lane| self.visit(bundle.field(lane), &mut lockstep::lane(rows, lane), stop))?;
        Ok(Some((Vec::new(), bundle.signed(1))))
    }
}

/// The entries with each row's denominators cleared, their variables, and the product of those denominators.
fn integral<E: 'static>(
    engine: Engine,
    view: &View<E>,
    entries: &[E],
    columns: usize,
) -> (Vec<Poly>, Variables, Integer) {
    let (mut polys, mut product) = (Vec::with_capacity(entries.len()), Integer::ONE);
    for row in entries.chunks(columns) {
        let row: Vec<Flat> = row.iter().map(|entry| view.export(entry)).collect();
        let denominators = row.iter().map(|entry| &entry.denominator).filter(|d| !d.is_one());
        let common = denominators.fold(Integer::ONE, |all, d| d / all.gcd(d) * all);
        for entry in row {
            polys.push(entry.terms.into_owned());
            engine.scale(polys.last_mut().expect("just pushed"), &(&common / entry.denominator));
        }
        product *= common;
    }
    let variables = Variables::of(&polys, view.width(), None);
    (polys.into_iter().map(|poly| poly.rearranged(&variables.sources)).collect(), variables, product)
}

fn prepare<'a, P: Problem>(
    engine: Engine<'a>,
    problem: &'a P,
    entries: &[Poly],
    bounds: &Bounds,
    order: usize,
    minors_apply: bool,
) -> Result<Option<Driver<'a, P>>> {
    let entry_terms = entries.iter().map(Poly::len).sum::<usize>() as f64 / entries.len() as f64;
    let generic_cost = match bounds.degrees[..] {
        [] => f64::INFINITY,
        _ => bounds.generic_cost(
            if minors_apply && order <= 14 { order as f64 } else { 64.0 },
            entry_terms,
            (entries.len() * order) as f64,
        ),
    };
    let inputs: Vec<_> = entries.iter().map(|entry| (Cow::Borrowed(entry), 1)).collect();
    Driver::new(engine, problem, &inputs, bounds, generic_cost)
}

fn is_small<E: 'static>(view: &View<E>, order: usize, options: &Options) -> bool {
    view.width() == 0 && order <= MAX_GENERIC_ORDER && options.forced() != Some(Algorithm::Modular)
}

/// The determinant of the matrix with these entries, row by row, whose order is positive.
pub fn determinant<R: Domain>(
    ring: &R,
    entries: &[R::Elem],
    order: usize,
    options: &Options,
) -> Result<Option<R::Elem>> {
    let Some((engine, view)) = Engine::of(ring, options).filter(|(_, view)| !is_small(view, order, options))
    else {
        return Ok(None);
    };
    let (entries, variables, denominator) = integral(engine, &view, entries, order);
    let (mut bounds, mut problem) =
        (Bounds::of_minors(&entries, order, order), Determinant { order, divisor: Integer::ONE, options });
    if bounds.degrees.is_empty() && engine.scalars.modulus().is_none() {
        let numbers: Vec<Integer> =
            entries.iter().map(|entry| entry.as_constant().cloned().unwrap_or_default()).collect();
        problem.divisor = divisor::of_determinant(engine, &numbers, bounds.bits)?;
        bounds.bits -= (problem.divisor.bits() - 1) as f64;
    }
    let Some(driver) = prepare(engine, &problem, &entries, &bounds, order, true)? else { return Ok(None) };
    let result = driver.run()?.and_then(|mut results| results.pop());
    Ok(result.map(|mut result| {
        engine.scale(&mut result, &problem.divisor);
        view.import(variables.restore(result, 1), &denominator)
    }))
}

/// The rank of the matrix with these entries, row by row, of which there are some.
///
/// One image gives a lower bound r. If that is not the full rank, the minors of order r + 1 are shown to
/// vanish at as many points and primes as their bounds call for.
pub fn rank<R: Domain>(
    ring: &R,
    entries: &[R::Elem],
    columns: usize,
    options: &Options,
) -> Result<Option<usize>> {
    let rows = entries.len() / columns;
    let full = rows.min(columns);
    let Some((engine, view)) = Engine::of(ring, options).filter(|(_, view)| !is_small(view, full, options))
    else {
        return Ok(None);
    };
    let (entries, ..) = integral(engine, &view, entries, columns);
    let has_variables = entries[0].width() > 0;
    let field = match (engine.scalars.modulus(), engine.word_prime()) {
        (None, _) => primes::field(0, options.level()),
        (_, Some(p)) => engine.field_of_size(p, if has_variables { PROBE_FIELD_SIZE } else { 0 }),
        _ => return Ok(None),
    };
    let problem = Rank { rows, columns, highest: AtomicUsize::new(0) };
    let mut image = at_random_point(engine, &field, &entries)?;
    engine.run(|stop| problem.visit(&field, &mut image, stop))?;
    loop {
        let rank = problem.highest.load(Ordering::Relaxed);
        if rank == full || (!has_variables && engine.word_prime().is_some()) {
            return Ok(Some(rank));
        }
        // The rank of residues taken as integers says nothing of their own.
        let driver = prepare(
            engine,
            &problem,
            &entries,
            &Bounds::of_minors(&entries, columns, rank + 1),
            rank + 1,
            false,
        )?
        .filter(|driver| !driver.lifts());
        if driver.map_or(Ok(None), |driver| driver.run())?.is_none() {
            return Ok(None);
        }
        if problem.highest.load(Ordering::Relaxed) == rank {
            return Ok(Some(rank));
        }
    }
}

fn at_random_point(engine: Engine, field: &Field, entries: &[Poly]) -> Result<Vec<Residue>> {
    let mut random = Random::new(0);
    let point: Vec<Residue> = (0..entries[0].width()).map(|_| random.unit(field)).collect();
    let coefficients: Vec<Integer> = entries.iter().flat_map(Poly::coefficients).cloned().collect();
    let mut residues = match engine.word_prime() {
        Some(_) => word_residues(&coefficients, field),
        None => Residues::new(&coefficients, std::slice::from_ref(field), engine.options)?.image(0),
    }
    .into_iter();
    let term = |(exponents, c): (&[u32], Residue)| {
        exponents.iter().zip(&point).fold(c, |c, (&e, &x)| field.mul(c, field.pow(x, e.into())))
    };
    let value = |entry: &Poly| {
        entry
            .iter()
            .map(|term| term.0)
            .zip(&mut residues)
            .map(term)
            .fold(Residue::ZERO, |sum, c| field.add(sum, c))
    };
    Ok(entries.iter().map(value).collect())
}
