//! The chooser for determinants, and the determinant polynomial.

use std::ops::ControlFlow;
use std::rc::Rc;

use collins_modular::cost::linear::MAX_BERKOWITZ_ORDER;
use collins_modular::cost::matrices as cost;
use collins_modular::cost::race::planning_nanos;
use collins_modular::{Declined, Probe, unless_declined};
use collins_ring::internal::{Crossover, View};
use collins_ring::{
    Algorithm, Domain, Element, IntegersMod, MPolyRing, Options, Poly, PolyRing, Result, Ring,
};

use crate::bareiss::Bareiss;
use crate::bridge::{Bridge, Values, unless_reducible};
use crate::deficiency::{self, Claim};
use crate::engine::{planned_later, run_or_race};
use crate::flat_matrix::{FlatMatrix, with_matrix};
use crate::matrix::Matrix;
use crate::pivoting::Pivoting;
use crate::race::{Outlook, Route, Step, race};
use crate::sparse::Sparse;
use crate::{berkowitz, minors, pattern};

/// A ring that is no [`Domain`], so that its determinants and resultants are taken without division.
///
/// Z/n and K\[t\]/(m) have it, and polynomials over those. For such a ring of your own, write
/// `impl DivisionFree for It {}`. No ring should have both traits.
pub trait DivisionFree: Ring {}

impl DivisionFree for IntegersMod {}

impl<R: DivisionFree> DivisionFree for PolyRing<R> {}

impl<R: DivisionFree> DivisionFree for MPolyRing<R> {}

/// A [`Domain`] or a [`DivisionFree`] ring, which is what [`det`] takes. The compiler infers `How`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be an integral domain, or to be none",
    note = "implement `Domain` if it has exact division, and else write `impl collins::DivisionFree for It {{}}`"
)]
pub trait Determinants<How>: Ring {
    #[doc(hidden)]
    fn determinant(matrix: &Matrix<Self>, options: &Options) -> Result<Self::Elem>;
}

/// The `How` of a [`Domain`]. The two keep the implementations from overlapping.
pub enum ByDivision {}

/// The `How` of a [`DivisionFree`] ring.
pub enum WithoutDivision {}

/// The determinant; 1 for order 0.
///
/// It splits the matrix into the blocks of its block triangular form. Each goes to whichever promises to end first of
/// expansion by minors, sparse elimination and, over a [described](Ring::description) ring, the engine. A ring with
/// neither a description nor division takes Berkowitz's method.
///
/// # Panics
/// If the matrix is not square, which [`det_with`] reports as an error.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = MPolyRing::new(Integers, ["x", "y"]);
/// assert_eq!(det(&Matrix::parse(&ring, "[x, y; y, x]")?), ring.parse("x^2 - y^2")?);
/// assert_eq!(det(&Matrix::parse(&IntegersMod::new(12)?, "[2, 3; 4, 9]")?), 6);
/// # Ok::<(), collins::Error>(())
/// ```
#[track_caller]
pub fn det<R: Determinants<How>, How>(matrix: &Matrix<R>) -> Element<R> {
    Options::by_default(|options| det_with(matrix, options))
}

/// [`det`] with options. The algorithms are `Berkowitz` and `Modular`, and over a domain `Bareiss` and `Minors` too.
pub fn det_with<R: Determinants<How>, How>(matrix: &Matrix<R>, options: &Options) -> Result<Element<R>> {
    Ok(matrix.ring.wrap(R::determinant(matrix, options)?))
}

impl<R: Domain> Determinants<ByDivision> for R {
    /// The chooser.
    #[inline(never)]
    fn determinant(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
        use Algorithm::{Bareiss, Berkowitz, Minors, Modular};
        let forced = options.choose("a determinant", &[Bareiss, Minors, Modular, Berkowitz])?;
        let (ring, order) = (&matrix.ring, matrix.order()?);
        match forced {
            _ if order == 0 => return Ok(ring.one()),
            Some(Bareiss) => return by_bareiss(matrix, options),
            Some(Minors) => return race(vec![minors::route(Sparse::of(matrix))], options),
            Some(Berkowitz) => return berkowitz::determinant(matrix, options),
            Some(_) => {}
            None if order <= cost::MAX_DIRECT_ORDER || order <= Crossover::of(ring).elimination => {
                return by_bareiss(matrix, options);
            }
            // A full matrix of numbers has no structure to look for, and is not worth a copy.
            None if View::of(ring).is_some_and(|view| view.width() == 0) => {
                if let Some(value) = collins_modular::short_determinant(ring, &matrix.entries, order) {
                    return Ok(value);
                }
                if !may_split(matrix) {
                    return of_dense_numbers(matrix, options);
                }
            }
            None => {}
        }
        let of_block = |block: &Matrix<R>| match through_flat(block, false, options)? {
            Some(value) => Ok(value),
            None => race(generic_routes(&Sparse::of(block)), options),
        };
        if forced.is_some() { of_block(matrix) } else { by_blocks(matrix, &of_block, options) }
    }
}

impl<R: DivisionFree> Determinants<WithoutDivision> for R {
    fn determinant(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
        let offered = [Algorithm::Berkowitz, Algorithm::Modular];
        let (forced, order) = (options.choose("a determinant without division", &offered)?, matrix.order()?);
        if forced.map_or(order > MAX_BERKOWITZ_ORDER, |forced| forced == Algorithm::Modular && order > 0)
            && let Some(value) = through_flat(matrix, true, options)?
        {
            return Ok(value);
        }
        berkowitz::determinant(matrix, options)
    }
}

/// Nothing if the ring has no description, or lacks the value.
fn through_flat<R: Ring>(matrix: &Matrix<R>, may_split: bool, options: &Options) -> Result<Option<R::Elem>> {
    let Some(bridge) = Bridge::of(&matrix.ring, options)? else {
        return unless_declined(Err(Declined::Ring.into()), options);
    };
    let (flat, multipliers) = bridge.export_matrix(matrix, options)?;
    let Some(value) = unless_reducible(of_flat(&flat, may_split, options))? else { return Ok(None) };
    Ok(bridge
        .import(value, &bridge.total(&multipliers, options)?, options)?
        .and_then(|mut values| values.pop()))
}

/// The core, which is compiled once.
fn of_flat(flat: &FlatMatrix, may_split: bool, options: &Options) -> Result<Values> {
    with_matrix!(flat, |matrix, values| {
        Ok(values(vec![if may_split { in_core(matrix, options)? } else { of_flat_block(matrix, options)? }]))
    })
}

/// For a matrix of positive order over a ring of flat forms. Any forced algorithm is taken to be the engine.
pub(crate) fn in_core<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    match options.forced() {
        Some(_) => of_flat_block(matrix, options),
        None => by_blocks(matrix, &|block| of_flat_block(block, options), options),
    }
}

/// The chooser for a flat matrix that does not split.
fn of_flat_block<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    let (ring, order, entries) = (&matrix.ring, matrix.rows, &matrix.entries[..]);
    if options.forced().is_some() {
        let job = collins_modular::determinant(ring, entries, order, options);
        return Ok(unless_declined(job.and_then(|job| job.run()), options)?
            .expect("a forced route answers or fails"));
    }
    if let Some(value) = collins_modular::short_determinant(ring, entries, order) {
        return Ok(value);
    }
    let variables = ring.description().map_or(0, |description| description.width());
    if variables == 0 && cost::is_dense(order, matrix.nonzeros()) {
        return of_dense_numbers(matrix, options);
    }
    let sparse = Sparse::of(matrix);
    let (mut routes, next) =
        (generic_routes(&sparse), planning_nanos(entries.len(), sparse.totals().1, variables));
    routes.push(planned_later(next, move || collins_modular::determinant(ring, entries, order, options)));
    // Few matrices are singular, so the probe waits until it costs next to nothing.
    routes.push(Route::new(Outlook { next, rest: f64::INFINITY }, move |_| {
        Ok(Step::Instead(match unless_declined(Probe::new(ring, entries, order, options), options)? {
            Some(probe) if probe.rank < order => {
                deficiency::proofs(&sparse, &Rc::new(probe), Claim::Singular, ring.zero())?
            }
            _ => Vec::new(),
        }))
    }));
    race(routes, options)
}

/// The engine, unless Bareiss's elimination is faster. A bound on a number is close, so one over the limit is final.
fn of_dense_numbers<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    let offer = collins_modular::determinant(&matrix.ring, &matrix.entries, matrix.rows, options);
    match run_or_race(offer, 1.0, options)? {
        ControlFlow::Break(value) => Ok(value),
        ControlFlow::Continue(Some(engine)) => race(vec![engine], options),
        ControlFlow::Continue(None) => by_bareiss(matrix, options),
    }
}

/// Expansion by minors, and sparse elimination.
#[inline(never)]
fn generic_routes<'a, R: Domain>(sparse: &Sparse<'a, R>) -> Vec<Route<'a, R::Elem>> {
    let (order, mut routes) = (sparse.columns, vec![minors::route(sparse.clone())]);
    if order > cost::MAX_MINORS_ORDER {
        routes.push(Pivoting::new(sparse.clone(), order).route(Pivoting::determinant));
    }
    routes
}

/// Two blocks leave at least order − 1 zeros.
fn may_split<R: Ring>(matrix: &Matrix<R>) -> bool {
    matrix.entries.len() - matrix.nonzeros() >= matrix.rows - 1
}

type OfBlock<'a, R> = &'a dyn Fn(&Matrix<R>) -> Result<<R as Ring>::Elem>;

/// The product over the blocks of the block triangular form. Those without a plain value go to `of_block`.
#[inline(never)]
fn by_blocks<R: Domain>(matrix: &Matrix<R>, of_block: OfBlock<R>, options: &Options) -> Result<R::Elem> {
    let (ring, order) = (&matrix.ring, matrix.rows);
    let of_block = |block: &Matrix<R>| match block.rows {
        ..=cost::MAX_DIRECT_ORDER => by_bareiss(block, options),
        order if order % 2 == 1 && deficiency::is_alternating(block) => Ok(ring.zero()),
        _ => of_block(block),
    };
    if order <= cost::MAX_DIRECT_ORDER || !may_split(matrix) {
        return of_block(matrix);
    }
    let pattern = matrix.pattern();
    let Some(column_of) = pattern::matching(&pattern, order).into_iter().collect::<Option<Vec<_>>>() else {
        return Ok(ring.zero());
    };
    let mut blocks = pattern::blocks(&pattern, &column_of);
    if blocks.len() == 1 {
        return of_block(matrix);
    }
    // A small singular block spares the large ones.
    blocks.sort_by_key(Vec::len);
    let mut factors = Vec::with_capacity(blocks.len());
    for rows in blocks {
        let entry = |i: usize, j: usize| matrix[(rows[i], column_of[rows[j]])].clone();
        let determinant = match rows.len() {
            1 => entry(0, 0),
            order => of_block(&Matrix::build(ring, order, order, entry))?,
        };
        match determinant {
            factor if ring.is_zero(&factor) => return Ok(factor),
            factor => factors.push(factor),
        }
    }
    let (sign, quiet) =
        (if pattern::is_odd(column_of) { ring.neg(&ring.one()) } else { ring.one() }, options.inner());
    factors.iter().try_fold(sign, |product, factor| {
        quiet.check().and_then(|()| ring.mul_with(&product, factor, &quiet))
    })
}

fn by_bareiss<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    Ok(bordered_minors(matrix, options)?.remove(0))
}

/// For r rows, the determinants of the first r − 1 columns with each later one.
fn bordered_minors<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<Vec<R::Elem>> {
    let last = matrix.rows - 1;
    let done = Bareiss::new(matrix.clone(), false).run(last, options)?;
    let minor = |entry| if done.pivots.len() == last { done.signed(entry) } else { matrix.ring.zero() };
    Ok(done.matrix.row(last)[last..].iter().map(minor).collect())
}

/// The determinant polynomial (Wright 1992; Collins's associated polynomial) in the named variable.
///
/// For r rows and c columns, the coefficient of x^(c − j) is the determinant of the first r − 1 columns and
/// column j, counted from 1. It is 0 if r > c, and 1 if r = 0.
///
/// ```
/// use collins::{detpol, mat, prelude::*};
///
/// let ring = PolyRing::new(Integers, "x");
/// let (f, g) = (ring.parse("x^2 + 1")?, ring.parse("2x + 3")?);
/// let rows = [&g * ring.generator(), g.clone(), f.clone()];
/// assert_eq!(detpol(&mat(&rows), "x"), f.pseudo_rem(&g));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn detpol<R: Domain>(matrix: &Matrix<R>, variable: &str) -> Poly<R> {
    Options::by_default(|options| detpol_with(matrix, variable, options))
}

/// [`detpol`] with options.
pub fn detpol_with<R: Domain>(matrix: &Matrix<R>, variable: &str, options: &Options) -> Result<Poly<R>> {
    options.choose("a determinant polynomial", &[Algorithm::Bareiss])?;
    let minors = match matrix.rows {
        0 => vec![matrix.ring.one()],
        rows if rows > matrix.columns => Vec::new(),
        _ => bordered_minors(matrix, options)?,
    };
    Ok(PolyRing::new(matrix.ring.clone(), variable).from_coefficients(minors.into_iter().rev()))
}
