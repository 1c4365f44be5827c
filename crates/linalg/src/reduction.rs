//! The chooser for reduced echelon forms, which every system, kernel and inverse is read from.
//!
//! One image suggests the pivots. Their rows and columns make a regular system, whose solutions are the other columns.
//! An exact check that those have the echelon shape and account for the other rows proves the form.

use collins_modular::algebraic::systems;
use collins_modular::cost::matrices::is_tiny;
use collins_modular::{Declined, Probe, unless_declined};
use collins_ring::internal::{Crossover, View};
use collins_ring::{Algorithm, Domain, Options, Result};

use crate::bareiss::Bareiss;
use crate::bridge::{Bridge, Values, has_fractions, unless_reducible};
use crate::cramer::{self, Scale};
use crate::flat_matrix::{FlatMatrix, with_matrix};
use crate::matrix::Matrix;

/// What to find.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// Pivots lie in this many first columns. The others are right sides.
    pub unknowns: usize,
    pub scale: Scale,
    /// Whether every column without a pivot is wanted, and not just the right sides.
    pub has_kernel: bool,
}

/// The reduced echelon form times a nonzero factor, without the columns of the pivots.
pub(crate) struct Reduction<E> {
    /// The row that gives each pivot, and its column, which ascends.
    pub pivots: Vec<(usize, usize)>,
    /// The columns that are listed: some or all of those without a pivot, then the right sides.
    pub others: Vec<usize>,
    /// One row for each pivot.
    pub entries: Vec<E>,
    /// With [`Scale::Minor`], the minor on the rows and columns of the pivots, in their order.
    pub factor: E,
    /// Whether the rows without a pivot vanish on the right sides too.
    pub is_consistent: bool,
}

impl<E> Reduction<E> {
    /// The entry in the row of a pivot and one of the `others`, both by their places.
    pub fn entry(&self, pivot: usize, other: usize) -> &E {
        &self.entries[pivot * self.others.len() + other]
    }

    /// The place of the pivot in this column, if it has one.
    pub fn pivot_in(&self, column: usize) -> Option<usize> {
        self.pivots.binary_search_by_key(&column, |pivot| pivot.1).ok()
    }
}

/// Whether Bareiss's elimination is forced, or the matrix is too small for anything else.
pub(crate) fn is_for_bareiss<R: Domain>(matrix: &Matrix<R>, options: &Options) -> bool {
    let has_variables = View::of(&matrix.ring).is_none_or(|view| view.width() > 0);
    let weight = || matrix.entries.iter().map(|entry| matrix.ring.term_weight(entry)).sum();
    match options.forced() {
        _ if matrix.entries.is_empty() => true,
        Some(forced) => forced == Algorithm::Bareiss,
        None => {
            matrix.rows.min(matrix.columns) <= Crossover::of(&matrix.ring).elimination
                || is_tiny(matrix.entries.len(), has_variables, weight)
        }
    }
}

/// Even Bareiss's elimination is faster there than on fractions.
pub(crate) fn is_for_core<R: Domain>(matrix: &Matrix<R>, options: &Options) -> bool {
    !is_for_bareiss(matrix, options) || has_fractions(&matrix.ring) && !matrix.entries.is_empty()
}

/// Nothing, or an error if the engine is forced on a ring that it does not know.
pub(crate) fn declined<T>(options: &Options) -> Result<Option<T>> {
    match options.forced() {
        Some(Algorithm::Modular) => unless_declined(Err(Declined::Ring.into()), options),
        _ => Ok(None),
    }
}

/// Of the algorithms, it follows `Bareiss` and `Modular`.
#[inline(never)]
pub(crate) fn reduce<R: Domain>(
    matrix: &Matrix<R>,
    request: Request,
    options: &Options,
) -> Result<Reduction<R::Elem>> {
    if is_for_core(matrix, options)
        && let Some(reduction) = through_flat(matrix, request, options)?
    {
        return Ok(reduction);
    }
    by_bareiss(matrix, request, options)
}

/// Nothing if the ring has no faithful description, or lacks an entry.
fn through_flat<R: Domain>(
    matrix: &Matrix<R>,
    request: Request,
    options: &Options,
) -> Result<Option<Reduction<R::Elem>>> {
    let Some(bridge) = Bridge::faithful(&matrix.ring, options)? else { return declined(options) };
    let (flat, multipliers) = bridge.export_matrix(matrix, options)?;
    let Some((Reduction { pivots, others, is_consistent, .. }, values)) =
        unless_reducible(of_flat(flat, request, options))?
    else {
        return Ok(None);
    };
    let rows = pivots.iter().filter(|_| request.scale == Scale::Minor);
    let divisor = bridge.product(&mut rows.map(|pivot| (&multipliers[pivot.0], 1)), options)?;
    Ok(bridge.import(values, &divisor, options)?.map(|mut entries| {
        let factor = entries.pop().expect("it comes last");
        Reduction { pivots, others, entries, factor, is_consistent }
    }))
}

/// The core, which is compiled once. The entries, and then the factor, come beside the reduction.
fn of_flat(flat: FlatMatrix, request: Request, options: &Options) -> Result<(Reduction<()>, Values)> {
    with_matrix!(flat, |matrix, values| {
        let Reduction { pivots, others, mut entries, factor, is_consistent } =
            in_core(&matrix, request, options)?;
        entries.push(factor);
        Ok((Reduction { pivots, others, entries: Vec::new(), factor: (), is_consistent }, values(entries)))
    })
}

/// For a matrix over a ring of flat forms.
pub(crate) fn in_core<R: Domain>(
    matrix: &Matrix<R>,
    request: Request,
    options: &Options,
) -> Result<Reduction<R::Elem>> {
    if !is_for_bareiss(matrix, options)
        && let Some(reduction) = by_image(matrix, request, options)?
    {
        return Ok(reduction);
    }
    by_bareiss(matrix, request, options)
}

/// The pivots of an image of a matrix that is not empty, if its ring has images. Their minor is truly nonzero.
pub(crate) fn likely_pivots<R: Domain>(
    matrix: &Matrix<R>,
    options: &Options,
) -> Result<Option<Vec<(usize, usize)>>> {
    let Matrix { ring, entries, columns, .. } = matrix;
    let pivots = match View::of(ring) {
        Some(_) => Probe::new(ring, entries, *columns, options).map(|probe| probe.pivots),
        None => systems::pivots(ring, entries, *columns, options),
    };
    unless_declined(pivots, options)
}

fn by_image<R: Domain>(
    matrix: &Matrix<R>,
    Request { unknowns, scale, has_kernel }: Request,
    options: &Options,
) -> Result<Option<Reduction<R::Elem>>> {
    let (ring, quiet) = (&matrix.ring, &options.silent());
    let Some(mut pivots) = likely_pivots(matrix, quiet)? else { return Ok(None) };
    pivots.retain(|pivot| pivot.1 < unknowns);
    let (mut rows, columns): (Vec<usize>, Vec<usize>) = pivots.iter().copied().unzip();
    // With a pivot in every row, the free columns after the last prove nothing.
    let reach = if has_kernel || rows.len() < matrix.rows { unknowns } else { columns[columns.len() - 1] };
    let others: Vec<usize> =
        (0..reach).filter(|j| columns.binary_search(j).is_err()).chain(unknowns..matrix.columns).collect();
    let mut entries = if rows.is_empty() || (others.is_empty() && scale == Scale::Any) {
        vec![ring.one()]
    } else {
        let system = matrix.part(&rows, &[&columns[..], &others].concat());
        let Some(solution) = cramer::solve(&system, scale, options)? else { return Ok(None) };
        solution
    };
    let factor = entries.pop().expect("it comes last");
    let solution = Matrix { ring: ring.clone(), rows: rows.len(), columns: others.len(), entries };
    let is_echelon = |(i, &column): (usize, &usize)| {
        others.iter().zip(solution.row(i)).all(|(&other, entry)| other > column || ring.is_zero(entry))
    };
    if !columns.iter().enumerate().all(is_echelon) {
        return Ok(None);
    }
    rows.sort_unstable();
    let rest: Vec<usize> = (0..matrix.rows).filter(|i| rows.binary_search(i).is_err()).collect();
    let (combined, mut is_consistent) = (matrix.part(&rest, &columns).mul_with(&solution, quiet)?, true);
    for (place, &row) in rest.iter().enumerate() {
        options.check()?;
        for (&column, value) in others.iter().zip(combined.row(place)) {
            if ring.mul_with(&factor, &matrix[(row, column)], quiet)? != *value {
                if column < unknowns {
                    return Ok(None);
                }
                is_consistent = false;
            }
        }
    }
    Ok(Some(Reduction { pivots, others, entries: solution.entries, factor, is_consistent }))
}

fn by_bareiss<R: Domain>(
    matrix: &Matrix<R>,
    request: Request,
    options: &Options,
) -> Result<Reduction<R::Elem>> {
    let done = Bareiss::new(matrix.clone(), true).run(request.unknowns, options)?;
    let (ring, rank) = (&matrix.ring, done.pivots.len());
    let others: Vec<usize> = (0..matrix.columns).filter(|j| done.pivots.binary_search(j).is_err()).collect();
    Ok(Reduction {
        entries: done.matrix.part(&Vec::from_iter(0..rank), &others).entries,
        is_consistent: done.matrix.entries[rank * matrix.columns..].iter().all(|entry| ring.is_zero(entry)),
        pivots: done.origins.into_iter().zip(done.pivots).collect(),
        others,
        factor: done.pivot,
    })
}
