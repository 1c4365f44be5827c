//! The main loop: all pairs and generators of the least degree go into one matrix.
//!
//! **No row is skipped on a guess.** Let J be the ideal of the homogenized generators. Until a new polynomial has a
//! lower degree than its matrix, each one homogenizes into J. The monomials outside the leading ones then count at
//! least as many as J's Hilbert function, which for no more forms than variables is at least that of a regular
//! sequence. Where the two counts meet, the rest of the degree reduces to zero (Traverso 1996).

use collins_base::{Options, Random, Result, among_threads, map_tasks};
use collins_galois::{Element, echelon};
use collins_kernels::LANES;
use collins_ring::Terms;

use super::matrix::Matrix;
use super::store::{Row, Store, pair_rows};
use super::sweep::RowField;
use super::trace::{Step, Trace};
use crate::cost;
use crate::monomials::{Id, Order, Pairs, Series, divides};

/// What a run is asked for.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub width: usize,
    /// It is graded.
    pub order: Order,
    /// The series of the ideal, if that is homogeneous and its series is known.
    pub series: Option<&'a Series>,
    pub is_traced: bool,
}

pub struct Run<C> {
    /// Reduced, monic and ascending.
    pub basis: Vec<Terms<C>>,
    /// Whether a polynomial had a lower degree than the rows that it came from.
    pub has_fallen: bool,
    pub trace: Trace,
}

struct State<'a, F: RowField> {
    field: &'a F,
    store: Store,
    values: Vec<F::Elem>,
    trace: Option<Trace>,
    options: &'a Options,
}

/// The reduced basis of `generators`, which are sorted and not empty.
pub fn run<F: RowField>(
    field: &F,
    generators: &[Terms<F::Elem>],
    plan: Plan,
    options: &Options,
) -> Result<Run<F::Elem>> {
    let mut state = State::new(field, generators, plan, options);
    let mut waiting: Vec<usize> = (1..state.store.len()).collect();
    let mut floor = match plan.series {
        None if generators.len() <= plan.width => {
            let degrees = waiting.iter().map(|&f| state.store.degree(f));
            options.trial(cost::HILBERT_BUDGET, |options| Series::regular(degrees, options))?.0
        }
        known => known.cloned(),
    };
    let (mut pairs, mut has_fallen) = (Pairs::default(), false);
    while let Some(degree) = waiting.iter().map(|&f| state.store.degree(f)).chain(pairs.least_degree()).min()
    {
        let [pivots, mut rows] = pair_rows(&mut state.store, &mut pairs, degree);
        rows.extend(waiting.extract_if(.., |f| state.store.degree(*f) == degree).map(|f| state.store.row(f)));
        let (basis, mut rank) = (pairs.minimal(), None);
        if let Some(series) = floor.as_ref().filter(|_| !has_fallen && rows.len() > cost::MAX_UNGUIDED_ROWS) {
            rank = rank_bound(&state.store, &basis, series, degree, options)?;
            floor.take_if(|_| rank.is_none());
        }
        if rank == Some(0) {
            continue;
        }
        // Descending, so that no leading monomial is a multiple of one before it.
        let terms: usize = rows.iter().map(|row| state.store.places(row.polynomial).len()).sum();
        let least_nanos = terms as f64 * cost::NANOS_PER_ENTRY;
        for new in among_threads(least_nanos, || state.step(&basis, &pivots, &rows, rank))? {
            if state.store.degree(new) < degree {
                has_fallen = true;
                state.trace.iter_mut().for_each(|trace| trace.falling_steps = trace.steps.len());
            }
            if state.store.degree(new) == 0 {
                return state.finish(vec![new], has_fallen);
            }
            pairs.insert(new, state.store.lead(new), options)?;
        }
    }
    // Without a fall, each member was reduced by all that could ever divide its terms.
    let basis = if has_fallen { state.reduce_tails(&pairs.minimal())? } else { pairs.minimal() };
    state.finish(basis, has_fallen)
}

/// The reduced form of a monic Gröbner basis, in any order.
pub fn interreduce<F: RowField>(
    field: &F,
    basis: &[Terms<F::Elem>],
    plan: Plan,
    options: &Options,
) -> Result<Run<F::Elem>> {
    let mut state = State::new(field, basis, plan, options);
    let (store, mut minimal): (_, Vec<usize>) = (&state.store, Vec::new());
    let mut members: Vec<usize> = (1..store.len()).collect();
    members.sort_by(|&f, &g| store.order.cmp(store.lead(f), store.lead(g)));
    for f in members {
        if !minimal.iter().any(|&g| divides(store.lead(g), store.lead(f))) {
            minimal.push(f);
        }
    }
    let reduced = state.reduce_tails(&minimal)?;
    state.finish(reduced, true)
}

/// How many new polynomials this degree can give, if the lower degrees have met the floor.
fn rank_bound(
    store: &Store,
    basis: &[usize],
    floor: &Series,
    degree: u64,
    options: &Options,
) -> Result<Option<usize>> {
    let leads = basis.iter().map(|&g| store.lead(g).to_vec()).collect();
    let (series, _) = options.trial(cost::HILBERT_BUDGET, |options| Series::of(leads, options))?;
    Ok(series.and_then(|series| match series.first_excess(floor) {
        Some((first, _)) if first < degree => None,
        Some((first, excess)) if first == degree => usize::try_from(excess.to_u64()?).ok(),
        _ => Some(0),
    }))
}

impl<'a, F: RowField> State<'a, F> {
    fn new(field: &'a F, input: &[Terms<F::Elem>], plan: Plan, options: &'a Options) -> Self {
        let mut values = vec![field.one()];
        input.iter().for_each(|f| values.extend_from_slice(f.coefficients()));
        let store = Store::new(plan.width, plan.order, input);
        State { field, store, values, trace: plan.is_traced.then(Trace::default), options }
    }

    /// The rows of `matrix` that span all remainders, and the reduced echelon form of those.
    fn echelon(&self, matrix: &Matrix, rank: Option<usize>) -> Result<(Vec<usize>, Vec<F::Elem>)> {
        let (count, width, quiet) = (matrix.rows.len(), matrix.free.len(), self.options.silent());
        let mut turns: Vec<usize> = (0..count).collect();
        if rank.is_some() {
            // Rows that are far apart reach the rank soonest.
            let mut random = Random::new(count as u64);
            (1..count).for_each(|i| turns.swap(i, random.below(i as u64 + 1) as usize));
        } else {
            // Rows that start late skip the same columns.
            turns.sort_by_cached_key(|&row| matrix.first_column(row));
        }
        let (mut useful, mut reduced, mut done) = (Vec::new(), Vec::new(), 0);
        while done < count && useful.len() < rank.unwrap_or(count).min(width) {
            self.options.advance(done, count)?;
            let wanted =
                rank.map_or(cost::batch_rows(useful.len()), |rank| (rank - useful.len()).max(done / 4));
            let batch = &turns[done..count.min(done + wanted.next_multiple_of(LANES))];
            done += batch.len();
            let remainders = matrix.reduce(self.field, &self.values, batch, &quiet)?;
            for (&row, remainder) in batch.iter().zip(remainders.chunks_exact(width)) {
                if remainder.iter().any(|c| !c.is_zero()) {
                    useful.push(row);
                    reduced.extend_from_slice(remainder);
                }
            }
            self.options
                .check_memory(matrix.bytes() + 3.0 * reduced.len() as f64 * self.field.element_bytes())?;
            // Each of the rows that were reduced before keeps a pivot, so it can stand for any of them.
            let (mut pivots, rows) = echelon::reduced(self.field, &reduced, width, &quiet)?;
            pivots.sort_unstable();
            (useful, reduced) = (pivots.iter().map(|pivot| useful[pivot.0]).collect(), rows);
        }
        Ok((useful, reduced))
    }

    /// Reduces `rows`, and returns the numbers of the new polynomials, descending.
    fn step(
        &mut self,
        basis: &[usize],
        pivots: &[Row],
        rows: &[Row],
        rank: Option<usize>,
    ) -> Result<Vec<usize>> {
        let mut matrix = Matrix::new(&mut self.store, basis, pivots, rows, self.options)?;
        let (useful, mut reduced) = self.echelon(&matrix, rank)?;
        if useful.is_empty() {
            return Ok(Vec::new());
        }
        if self.trace.is_some() && useful.len() < rows.len() {
            let rows: Vec<Row> = useful.iter().map(|&row| rows[row]).collect();
            matrix = Matrix::new(&mut self.store, basis, pivots, &rows, self.options)?;
            reduced = self.echelon(&matrix, None)?.1;
        }
        self.adopt(matrix, &reduced, vec![None; useful.len()], true)
    }

    /// Stores a polynomial for each of `rows`, which lie in the free columns, after its lead if that is given.
    fn adopt(
        &mut self,
        matrix: Matrix,
        rows: &[F::Elem],
        leads: Vec<Option<Id>>,
        is_echelon: bool,
    ) -> Result<Vec<usize>> {
        let (width, mut supports, mut added) = (matrix.free.len(), Vec::new(), Vec::new());
        for (i, lead) in leads.into_iter().enumerate() {
            let row = &rows[i * width..][..width];
            let support: Vec<u32> =
                (0..width as u32).filter(|&column| !row[column as usize].is_zero()).collect();
            self.values.extend(lead.map(|_| self.field.one()));
            self.values.extend(support.iter().map(|&column| row[column as usize].clone()));
            let terms = lead.into_iter().chain(support.iter().map(|&column| matrix.free[column as usize]));
            added.push(self.store.push(&terms.collect::<Vec<_>>()));
            supports.push(support);
        }
        if let Some(trace) = &mut self.trace {
            trace.steps.push(Step { matrix, is_echelon, supports });
            self.options.check_memory(trace.steps.iter().map(|step| step.matrix.bytes()).sum())?;
        }
        Ok(added)
    }

    /// Each leading monomial of a minimal basis, less its normal form.
    fn reduce_tails(&mut self, basis: &[usize]) -> Result<Vec<usize>> {
        let rows: Vec<Row> =
            basis.iter().map(|&g| Row { polynomial: Store::ONE, ..self.store.row(g) }).collect();
        let matrix = Matrix::new(&mut self.store, basis, &[], &rows, self.options)?;
        let tails = matrix.reduce_all(self.field, &self.values, self.options)?;
        self.adopt(matrix, &tails, rows.iter().map(|row| Some(row.lead)).collect(), false)
    }

    fn finish(self, mut members: Vec<usize>, has_fallen: bool) -> Result<Run<F::Elem>> {
        let State { store, values, trace, .. } = self;
        members.sort_by(|&f, &g| store.order.cmp(store.lead(f), store.lead(g)));
        let trace = Trace {
            members: members.iter().map(|&g| store.places(g)).collect(),
            ..trace.unwrap_or_default()
        };
        let nanos = trace.members.iter().map(|places| places.len() as f64 * cost::NANOS_PER_TERM).sum();
        let basis = map_tasks(members, nanos, |g| Ok(store.export(g, &values)))?;
        Ok(Run { basis, has_fallen, trace })
    }
}
