//! Proofs that the rank is as low as at a random point, which cost far less than its minors.

use std::rc::Rc;

use collins_modular::cost::matrices::KERNEL_FACTOR;
use collins_modular::{KernelSearch, Probe, Side, Verdict};
use collins_ring::{Domain, Result, Ring};

use crate::matrix::Matrix;
use crate::minors::{self, Minors};
use crate::pivoting::Pivoting;
use crate::race::{Outlook, Route, Step};
use crate::sparse::Sparse;

/// What is to be proved.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Claim {
    /// The rank is that of the probe.
    Rank,
    /// The square matrix is singular.
    Singular,
}

/// Whether the matrix is skew-symmetric with a zero diagonal, which makes its rank even.
pub(crate) fn is_alternating<R: Ring>(matrix: &Matrix<R>) -> bool {
    let (ring, order) = (&matrix.ring, matrix.rows);
    order == matrix.columns
        && (0..order).all(|i| ring.is_zero(&matrix[(i, i)]))
        && (0..order).all(|i| (0..i).all(|j| matrix[(i, j)] == ring.neg(&matrix[(j, i)])))
}

/// Routes that end with `answer` once they have proved the claim: by kernel vectors of low degree on either side,
/// by elimination among the few lines that depend on each other, or by the minors that border a largest regular one.
#[inline(never)]
pub(crate) fn proofs<'a, R: Domain, T: Clone + 'a>(
    matrix: &Sparse<'a, R>,
    probe: &Rc<Probe<'a>>,
    claim: Claim,
    answer: T,
) -> Result<Vec<Route<'a, T>>> {
    let (mut routes, mut least, mut outside) = (Vec::new(), None, Vec::new());
    for (side, lines) in [(Side::Rows, matrix.rows.len()), (Side::Columns, matrix.columns)] {
        let mut circuits = probe.circuits(side)?;
        if circuits.is_empty() {
            return Ok(routes);
        }
        outside.push(circuits.iter().map(|circuit| circuit[circuit.len() - 1]).collect());
        routes.push(by_kernel(
            KernelSearch::new(probe.clone(), side, &circuits, claim == Claim::Singular),
            answer.clone(),
        ));
        circuits.sort_by_key(Vec::len);
        circuits.truncate(if claim == Claim::Singular { 1 } else { circuits.len() });
        // Against the elimination of the whole matrix, which is in the race anyway.
        let share: f64 =
            circuits.iter().map(|circuit| circuit.len() as f64 / lines as f64).map(|x| x * x).sum();
        if share < least.as_ref().map_or(1.0, |(share, _, _)| *share) {
            least = Some((share, side, circuits));
        }
    }
    if let Some((_, side, circuits)) = least {
        routes.push(by_circuits(
            if side == Side::Rows { matrix.clone() } else { matrix.transposed() },
            circuits,
            answer.clone(),
        ));
    }
    // A singular matrix of the highest rank is its own bordered minor.
    if claim == Claim::Rank || probe.rank + 1 < matrix.columns {
        routes.push(by_borders(
            matrix.clone(),
            [0, 1].map(|side| std::mem::take(&mut outside[side])),
            claim,
            answer,
        ));
    }
    Ok(routes)
}

fn by_kernel<'a, T: Clone + 'a>(mut search: KernelSearch<'a>, answer: T) -> Route<'a, T> {
    let outlook =
        |search: &KernelSearch| Outlook { next: search.nanos(), rest: KERNEL_FACTOR * search.nanos() };
    Route::new(outlook(&search), move |_| {
        Ok(match search.step()? {
            Verdict::Proved => Step::Done(Ok(answer.clone())),
            Verdict::Open => Step::Next(outlook(&search)),
            Verdict::Failed => Step::Instead(Vec::new()),
        })
    })
}

/// Shows that each of these sets of rows is dependent, from the last on.
fn by_circuits<'a, R: Domain, T: Clone + 'a>(
    matrix: Sparse<'a, R>,
    mut circuits: Vec<Vec<usize>>,
    answer: T,
) -> Route<'a, T> {
    let start = move |circuit: &[usize]| Pivoting::new(matrix.part(circuit), circuit.len() - 1);
    let outlook = |current: &Pivoting<R>, left: usize| {
        let Outlook { next, rest } = current.outlook();
        Outlook { next, rest: rest * left as f64 }
    };
    let mut current = start(&circuits[circuits.len() - 1]);
    Route::new(outlook(&current, circuits.len()), move |options| {
        if !current.step(options)? {
            if circuits.pop().is_some_and(|circuit| circuit.len() == current.rank()) {
                return Ok(Step::Instead(Vec::new()));
            }
            let Some(circuit) = circuits.last() else { return Ok(Step::Done(Ok(answer.clone()))) };
            current = start(circuit);
        }
        Ok(Step::Next(outlook(&current, circuits.len())))
    })
}

/// Without these rows and columns, the matrix is regular. So a row outside depends on those inside if the minors that
/// add it and one more column all vanish (Kronecker).
fn by_borders<'a, R: Domain, T: Clone + 'a>(
    matrix: Sparse<'a, R>,
    outside: [Vec<usize>; 2],
    claim: Claim,
    answer: T,
) -> Route<'a, T> {
    let (ring, width) = (matrix.ring, outside[1].len());
    let mut left = if claim == Claim::Singular { width } else { outside[0].len() * width };
    let bordered = move |index: usize| {
        let [rows, columns] = [(0, matrix.rows.len(), index / width), (1, matrix.columns, index % width)]
            .map(|(side, len, added)| {
                let is_taken =
                    |line: &usize| outside[side].binary_search(line).ok().is_none_or(|place| place == added);
                (0..len).filter(is_taken).collect::<Vec<_>>()
            });
        matrix.part(&rows).with_columns(&columns)
    };
    let (first, mut current) = (minors::first_outlook(&bordered(0)), None::<Minors<R>>);
    // The work on one minor, as far as it is known.
    let (mut each, mut done) = (first.rest, 0.0);
    Route::new(Outlook { rest: each * left as f64, ..first }, move |options| {
        let outlook = match &mut current {
            None => current.insert(Minors::new(bordered(left - 1), options)?).outlook(),
            Some(minors) => match minors.step(options)? {
                Step::Next(outlook) => outlook,
                Step::Done(Ok(minor)) if ring.is_zero(&minor) => {
                    (current, left, done) = (None, left - 1, 0.0);
                    Outlook { rest: each, ..first }
                }
                _ => return Ok(Step::Instead(Vec::new())),
            },
        };
        (each, done) = (done + outlook.rest, done + outlook.next);
        let Some(later) = left.checked_sub(1) else { return Ok(Step::Done(Ok(answer.clone()))) };
        Ok(Step::Next(Outlook { rest: outlook.rest + each * later as f64, ..outlook }))
    })
}
