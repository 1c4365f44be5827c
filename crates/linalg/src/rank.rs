//! The chooser for ranks.

use std::ops::ControlFlow;
use std::rc::Rc;

use collins_modular::algebraic::{self, Rank};
use collins_modular::cost::matrices::{LOPSIDED_RATIO, SPARE_LINES, ends_at_once, proofs_nanos};
use collins_modular::{Probe, unless_declined};
use collins_ring::internal::{FlatRing, View};
use collins_ring::{Algorithm, Domain, Options, Result};

use crate::bareiss::Bareiss;
use crate::bridge::{Bridge, unless_reducible};
use crate::cramer::Scale;
use crate::deficiency::{self, Claim};
use crate::engine::run_or_race;
use crate::flat_matrix::{FlatMatrix, with_matrix};
use crate::matrix::Matrix;
use crate::pattern;
use crate::pivoting::Pivoting;
use crate::race::race;
use crate::reduction::{self, Request, declined, is_for_bareiss, is_for_core};
use crate::sparse::Sparse;

/// The rank over the field of fractions.
///
/// Over a [described](collins_ring::Ring::description) ring, one image gives a lower bound. Unless the shape shows that to be the
/// rank, it is proved by kernel vectors, by sparse elimination or by the engine, whichever promises to end first.
/// Over a finite extension of those, each entry becomes the matrix of its multiplication for the proof.
///
/// ```
/// use collins::prelude::*;
///
/// assert_eq!(rank(&Matrix::parse(&PolyRing::new(Integers, "x"), "[1, x; x, x^2]")?), 1);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn rank<R: Domain>(matrix: &Matrix<R>) -> usize {
    Options::by_default(|options| rank_with(matrix, options))
}

/// [`rank`] with options. The algorithms are `Bareiss` and `Modular`.
#[inline(never)]
pub fn rank_with<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<usize> {
    options.choose("a rank", &[Algorithm::Bareiss, Algorithm::Modular])?;
    if !is_for_core(matrix, options) {
        return by_bareiss(matrix, options);
    }
    if let Some(bridge) = Bridge::faithful(&matrix.ring, options)?
        && let Some(rank) = unless_reducible(of_flat(&bridge.export_matrix(matrix, options)?.0, options))?
    {
        return Ok(rank);
    }
    declined::<()>(options)?;
    by_pivoting(matrix, options)
}

/// The core, which is compiled once.
fn of_flat(flat: &FlatMatrix, options: &Options) -> Result<usize> {
    with_matrix!(flat, |matrix, _| in_core(matrix, options))
}

fn in_core<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<usize> {
    if is_for_bareiss(matrix, options) {
        return by_bareiss(matrix, options);
    }
    let (forced, has_variables) =
        (options.forced(), View::of(&matrix.ring).is_none_or(|view| view.width() > 0));
    let weight = || matrix.entries.iter().map(|entry| matrix.ring.term_weight(entry)).sum();
    if View::of(&matrix.ring).is_none() {
        match unless_declined(
            algebraic::rank(&matrix.ring, &matrix.entries, matrix.columns, options),
            options,
        )? {
            Some(Rank::Known(rank)) => return Ok(rank),
            Some(Rank::OfBlocks { entries, prime, degree }) => {
                let (ring, columns) =
                    (FlatRing::new(prime.as_ref(), entries[0].width()), matrix.columns * degree);
                let rank =
                    rank_with(&Matrix { ring, rows: matrix.rows * degree, columns, entries }, options)?;
                // Otherwise the modulus is reducible, which the generic route may show.
                if rank % degree == 0 {
                    return Ok(rank / degree);
                }
            }
            None => {}
        }
    }
    let is_lopsided = matrix.rows.max(matrix.columns) > LOPSIDED_RATIO * matrix.rows.min(matrix.columns);
    if forced.is_none() && is_lopsided && has_full_sample(matrix, options)? {
        return Ok(matrix.rows.min(matrix.columns));
    }
    if forced.is_none()
        && is_lopsided
        && !has_variables
        && View::of(&matrix.ring).is_some_and(|view| view.scalars().modulus().is_none())
    {
        // The kernel on the short side is small, and one product checks it.
        let tall = if matrix.rows > matrix.columns { matrix } else { &matrix.transpose() };
        let request = Request { unknowns: tall.columns, scale: Scale::Any, has_kernel: true };
        return Ok(reduction::in_core(tall, request, options)?.pivots.len());
    }
    let probe = Probe::new(&matrix.ring, &matrix.entries, matrix.columns, options);
    let Some(probe) = unless_declined(probe, options)?.map(Rc::new) else {
        return by_pivoting(matrix, options);
    };
    if probe.is_exact() {
        return Ok(probe.rank);
    }
    if forced.is_none() && has_variables && ends_at_once(probe.rank, matrix.nonzeros(), weight()) {
        return by_bareiss(matrix, options);
    }
    if probe.rank == upper_bound(matrix) {
        return Ok(probe.rank);
    }
    let offer = probe.clone().prove().map(|job| job.taken_below(proofs_nanos(matrix.entries.len())));
    let engine = match run_or_race(offer, 1.0, options)? {
        ControlFlow::Break(rank) => return Ok(rank),
        ControlFlow::Continue(engine) => engine,
    };
    let sparse = Sparse::of(matrix);
    let mut routes = deficiency::proofs(&sparse, &probe, Claim::Rank, probe.rank)?;
    routes.push(Pivoting::new(sparse, probe.rank).route(Pivoting::rank));
    routes.extend(engine);
    race(routes, options)
}

fn by_pivoting<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<usize> {
    race(vec![Pivoting::new(Sparse::of(matrix), upper_bound(matrix)).route(Pivoting::rank)], options)
}

fn by_bareiss<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<usize> {
    Ok(Bareiss::new(matrix.clone(), false).run(matrix.columns, options)?.pivots.len())
}

/// Whether a few more lines than the shorter side has, spread over the longer, already have full rank at a point.
fn has_full_sample<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<bool> {
    let full = matrix.rows.min(matrix.columns);
    let [rows, columns] = [matrix.rows, matrix.columns].map(|len| {
        let count = len.min(full + SPARE_LINES);
        (0..count as u64).map(|i| (i * len as u64 / count as u64) as usize).collect::<Vec<_>>()
    });
    let (sample, quiet) = (matrix.part(&rows, &columns), options.silent());
    let probe = Probe::new(&matrix.ring, &sample.entries, sample.columns, &quiet);
    Ok(unless_declined(probe, options)?.is_some_and(|probe| probe.rank == full))
}

/// What the places of the zeros and a skew symmetry allow.
fn upper_bound<R: Domain>(matrix: &Matrix<R>) -> usize {
    let matched = pattern::matching(&matrix.pattern(), matrix.columns).iter().flatten().count();
    if matched % 2 == 1 && deficiency::is_alternating(matrix) { matched - 1 } else { matched }
}
