//! The chooser for a square system (A | B) with a regular A: the X and d with A·X = d·B.

use collins_modular::algebraic::systems;
use collins_modular::cost::race::{VISIT_NANOS, planning_nanos, product_nanos};
use collins_modular::{linear, unless_declined};
use collins_ring::internal::{FlatRing, Scalars, held_bytes};
use collins_ring::{Domain, Integer, Options, Result};

use crate::bridge::{Bridge, Values};
use crate::determinant;
use crate::engine::planned_later;
use crate::matrix::Matrix;
use crate::minors;
use crate::pivoting::Pivoting;
use crate::race::{Outlook, Route, Step, race};
use crate::sparse::Sparse;

/// What a solution is multiplied by.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scale {
    /// The determinant, so that all are minors.
    Minor,
    /// Whatever is cheapest.
    Any,
}

/// The entries of X, and then d; nothing if the engine declines. The ring is one of flat forms. It is fastest if no
/// leading minor of A vanishes.
pub(crate) fn solve<R: Domain>(
    system: &Matrix<R>,
    scale: Scale,
    options: &Options,
) -> Result<Option<Vec<R::Elem>>> {
    let Some(bridge) = Bridge::of(&system.ring, options)? else { return Ok(None) };
    let (values, _) = bridge.export(&system.entries, system.columns, options)?;
    let solution = match (values, bridge.finite_field(options)?) {
        (Values::Polynomials(entries), Some(field)) => {
            Some(Values::Polynomials(systems::cramer(field, &entries, system.rows, options)?))
        }
        (values, _) => flat(bridge.scalars(), values, system.rows, scale, options)?,
    };
    solution.map_or(Ok(None), |solution| bridge.import(solution, &Integer::ONE.into(), options))
}

fn flat(
    scalars: Scalars,
    values: Values,
    order: usize,
    scale: Scale,
    options: &Options,
) -> Result<Option<Values>> {
    Ok(match values {
        Values::Numbers(entries) => {
            let solution = linear::solve(
                scalars.prime().and(scalars.modulus()),
                &entries,
                order,
                scale == Scale::Minor,
                options,
            );
            unless_declined(solution, options)?.map(|(mut numerators, denominator)| {
                numerators.push(denominator);
                Values::Numbers(numerators)
            })
        }
        Values::Polynomials(entries) => {
            let width = entries[0].width();
            let (ring, columns) = (FlatRing::new(scalars.prime(), width), entries.len() / order);
            Some(Values::Polynomials(minors(
                &Matrix { ring, rows: order, columns, entries },
                width,
                options,
            )?))
        }
    })
}

/// adj A·B and det A, by whichever promises to end first of sparse elimination, one determinant for each, and the
/// engine's evaluation and interpolation.
fn minors<R: Domain>(system: &Matrix<R>, variables: usize, options: &Options) -> Result<Vec<R::Elem>> {
    let offer = move || collins_modular::cramer(&system.ring, &system.entries, system.rows, options);
    if options.forced().is_some() {
        let minors = unless_declined(offer().and_then(|job| job.run()), options)?;
        return Ok(minors.expect("a forced route answers or fails"));
    }
    let sparse = Sparse::of(system);
    let planning = planning_nanos(system.entries.len(), sparse.totals().1, variables);
    let mut routes = vec![by_determinants(system, &sparse), by_elimination(sparse)];
    routes.push(planned_later(planning, offer));
    race(routes, options)
}

/// Cramer's rule as it is written. Each determinant uses the structure of its own matrix, and none is divided.
fn by_determinants<'a, R: Domain>(system: &'a Matrix<R>, sparse: &Sparse<R>) -> Route<'a, Vec<R::Elem>> {
    let (order, columns) = (system.rows, system.columns - system.rows);
    let copying = 40.0 * VISIT_NANOS * (order * order) as f64;
    let each = copying + minors::first_outlook(&sparse.clone().with_columns(&Vec::from_iter(0..order))).rest;
    let (count, mut minors, mut bytes) = (order * columns + 1, Vec::new(), 0.0);
    Route::new(Outlook { next: each, rest: each * count as f64 }, move |options| {
        options.spend(copying)?;
        let place = minors.len();
        let is_replaced = |j: usize| place + 1 < count && j == place / columns;
        let source = |j: usize| if is_replaced(j) { order + place % columns } else { j };
        let matrix = Matrix::build(&system.ring, order, order, |i, j| system[(i, source(j))].clone());
        let minor = determinant::in_core(&matrix, options)?;
        bytes += held_bytes(&system.ring, &minor);
        options.check_memory(bytes)?;
        minors.push(minor);
        Ok(match count - minors.len() {
            0 => Step::Done(Ok(std::mem::take(&mut minors))),
            left => Step::Next(Outlook { next: each, rest: each * left as f64 }),
        })
    })
}

fn by_elimination<R: Domain>(sparse: Sparse<'_, R>) -> Route<'_, Vec<R::Elem>> {
    let (ring, columns) = (sparse.ring, sparse.columns - sparse.rows.len());
    let mut elimination = Some(Pivoting::of_system(sparse));
    Route::new(elimination.as_ref().expect("just made").outlook(), move |options| {
        let current = elimination.as_mut().expect("a route is replaced only once");
        if current.step(options)? {
            return Ok(Step::Next(current.outlook()));
        }
        let finished = elimination.take().expect("just used");
        Ok(Step::Instead(vec![by_substitution(ring, finished, columns)]))
    })
}

/// With d the last pivot, row k says that its own pivot times d·x_k is d·b_k less the sum of its entries times the
/// later d·x_j. Those are all minors, so the division is exact.
fn by_substitution<'a, R: Domain>(
    ring: &'a R,
    elimination: Pivoting<'a, R>,
    columns: usize,
) -> Route<'a, Vec<R::Elem>> {
    let (determinant, rows) = (elimination.determinant(), elimination.into_triangle());
    let (order, weight) = (rows.len(), ring.term_weight(&determinant));
    let is_negated = rows[order - 1].pivot != determinant;
    let nanos: Vec<f64> = rows
        .iter()
        .map(|row| {
            let unknowns = row.rest.iter().take_while(|entry| entry.column < order).map(|entry| entry.weight);
            unknowns.chain([ring.term_weight(&row.pivot); 2]).map(|own| product_nanos(own, weight)).sum()
        })
        .collect();
    let (mut left, mut rest) = (order * columns, columns as f64 * nanos[..order - 1].iter().sum::<f64>());
    let (mut minors, mut bytes) = (vec![ring.zero(); left], 0.0);
    minors.push(determinant);
    Route::new(Outlook { next: nanos[0], rest }, move |options| {
        let Some(place) = left.checked_sub(1) else { return Ok(Step::Done(Ok(std::mem::take(&mut minors)))) };
        let (k, column) = (place / columns, place % columns);
        let (row, zero) = (&rows[k], ring.zero());
        let right =
            row.rest.iter().find(|entry| entry.column == order + column).map_or(&zero, |entry| &entry.value);
        let minor = if k + 1 == order {
            if is_negated { ring.neg(right) } else { right.clone() }
        } else {
            let mut sum = ring.mul_with(&minors[order * columns], right, options)?;
            for entry in row.rest.iter().take_while(|entry| entry.column < order) {
                let known = &minors[entry.column * columns + column];
                ring.add_assign_with(
                    &mut sum,
                    &ring.mul_with(&ring.neg(&entry.value), known, options)?,
                    options,
                )?;
            }
            let minor = ring.quotient(&sum, &row.pivot, options)?;
            rest -= nanos[k];
            minor
        };
        bytes += held_bytes(ring, &minor);
        (minors[row.column * columns + column], left) = (minor, place);
        options.check_memory(bytes)?;
        Ok(Step::Next(Outlook { next: nanos[left.saturating_sub(1) / columns], rest }))
    })
}
