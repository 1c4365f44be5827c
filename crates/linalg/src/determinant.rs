//! The chooser for determinants, and the determinant polynomial.

use std::rc::Rc;

use collins_modular::cost::matrices as cost;
use collins_modular::cost::race::planning_nanos;
use collins_modular::{Probe, unless_declined};
use collins_ring::internal::{Quotients, View, WithQuotients};
use collins_ring::{Algorithm, Domain, Element, Options, Poly, PolyRing, Result};

use crate::bareiss::Bareiss;
use crate::deficiency::{self, Claim};
use crate::matrix::Matrix;
use crate::pivoting::Pivoting;
use crate::product::product_of;
use crate::race::{Outlook, Route, Step, race};
use crate::rival::{Rival, Weighed, weigh};
use crate::sparse::Sparse;
use crate::{minors, pattern};

/// The determinant; 1 for order 0.
///
/// It splits the matrix into the blocks of its block triangular form. Each goes to whichever promises to end first of
/// expansion by minors, sparse elimination and, over Z, Q, GF(p), their finite extensions and polynomials over
/// them, the engine.
///
/// # Panics
/// If the matrix is not square, which [`det_with`] reports as an error.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = MPolyRing::new(Integers, ["x", "y"]);
/// assert_eq!(det(&Matrix::parse(&ring, "[x, y; y, x]")?), ring.parse("x^2 - y^2")?);
/// # Ok::<(), collins::Error>(())
/// ```
#[track_caller]
pub fn det<R: Domain>(matrix: &Matrix<R>) -> Element<R> {
    Options::plainly(|options| det_with(matrix, options))
}

/// [`det`] with options. The algorithms are `Bareiss`, `Minors` and `Modular`.
#[inline(never)]
pub fn det_with<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<Element<R>> {
    let forced =
        options.choose("a determinant", &[Algorithm::Bareiss, Algorithm::Minors, Algorithm::Modular])?;
    let (ring, order) = (&matrix.ring, matrix.order()?);
    Ok(ring.wrap(match forced {
        _ if order == 0 => ring.one(),
        None => by_blocks(matrix, options)?,
        Some(Algorithm::Minors) => race(vec![minors::route(Sparse::of(matrix))], options)?,
        Some(Algorithm::Modular) => {
            if let Some(value) = ring.with_quotients(Cleared { matrix, options }) {
                return Ok(ring.wrap(value?));
            }
            let job = collins_modular::determinant(ring, &matrix.entries, order, options);
            unless_declined(job.and_then(|job| job.run()), options)?.expect("a forced route answers or fails")
        }
        Some(_) => bordered_minors(matrix, options)?.remove(0),
    }))
}

fn by_blocks<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    let (ring, order) = (&matrix.ring, matrix.rows);
    if let Some(value) = collins_modular::short_determinant(ring, &matrix.entries, order) {
        return Ok(value);
    }
    let zeros = matrix.entries.len() - matrix.nonzeros();
    // Two blocks leave at least order − 1 zeros.
    if order <= cost::MAX_DIRECT_ORDER || zeros < order - 1 {
        return of_block(matrix, options);
    }
    let pattern = matrix.pattern();
    let Some(column_of) = pattern::matching(&pattern, order).into_iter().collect::<Option<Vec<_>>>() else {
        return Ok(ring.zero());
    };
    let mut blocks = pattern::blocks(&pattern, &column_of);
    if blocks.len() == 1 {
        return of_block(matrix, options);
    }
    // A small singular block spares the large ones.
    blocks.sort_by_key(Vec::len);
    let mut factors = Vec::with_capacity(blocks.len());
    for rows in blocks {
        let entry = |i: usize, j: usize| matrix[(rows[i], column_of[rows[j]])].clone();
        let determinant = match rows.len() {
            1 => entry(0, 0),
            order => of_block(&Matrix::build(ring, order, order, entry), options)?,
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

/// The chooser for a matrix that does not split.
fn of_block<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    let (ring, order, entries) = (&matrix.ring, matrix.rows, &matrix.entries[..]);
    let (offer, variables) = (
        move || collins_modular::determinant(ring, entries, order, options),
        View::with_generators(ring).map(|view| view.width()),
    );
    if order <= cost::MAX_DIRECT_ORDER {
        return Ok(bordered_minors(matrix, options)?.remove(0));
    }
    if let Some(value) = ring.with_quotients(Cleared { matrix, options }) {
        return value;
    }
    if variables == Some(0) && cost::is_dense(order, matrix.nonzeros()) {
        return match weigh(offer(), options)? {
            Weighed::Answer(value) => Ok(value),
            Weighed::Race(Rival::Refusal(error, _)) => Err(error),
            Weighed::Race(_) => Ok(bordered_minors(matrix, options)?.remove(0)),
        };
    }
    if order % 2 == 1 && deficiency::is_alternating(matrix) {
        return Ok(ring.zero());
    }
    let sparse = Sparse::of(matrix);
    let mut routes = vec![minors::route(sparse.clone())];
    if order > cost::MAX_MINORS_ORDER {
        routes.push(Pivoting::new(sparse.clone(), order).route(Pivoting::determinant));
    }
    if let Some(variables) = variables {
        let next = planning_nanos(entries.len(), sparse.totals().1, variables);
        routes.extend(Rival::Unplanned(next, Box::new(offer)).into_route());
        // Few matrices are singular, so the probe waits until it costs next to nothing.
        routes.push(Route::new(Outlook { next, rest: f64::INFINITY }, move |_| {
            Ok(Step::Instead(match unless_declined(Probe::new(ring, entries, order, options), options)? {
                Some(probe) if probe.rank < order => {
                    deficiency::proofs(&sparse, &Rc::new(probe), Claim::Singular, ring.zero())?
                }
                _ => Vec::new(),
            }))
        }));
    }
    race(routes, options)
}

/// The determinant of a matrix of fractions, from that of its rows without their denominators.
struct Cleared<'a, R: Domain> {
    matrix: &'a Matrix<R>,
    options: &'a Options,
}

impl<R: Domain> WithQuotients<R::Elem> for Cleared<'_, R> {
    type Output = Result<R::Elem>;

    fn run<Q: Quotients<Elem = R::Elem>>(self, field: &Q) -> Self::Output {
        let (quiet, Cleared { matrix, options }) = (&self.options.inner(), self);
        let (cleared, multipliers) = matrix.cleared(field, options)?;
        let denominator = product_of(field.whole(), &multipliers, quiet)?;
        field.fraction(det_with(&cleared, options)?.value(), &denominator, quiet)
    }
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
    Options::plainly(|options| detpol_with(matrix, variable, options))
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
