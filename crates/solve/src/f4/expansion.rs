//! F4's symbolic preprocessing: the monomials of some rows, and of all the multiples of a basis that reduce them.
//!
//! Nearly all products have been met before. So threads look up those of a batch of rows in the table as it stands,
//! and only the rest are entered one by one.

use collins_base::{Error, Options, Result, map_tasks};

use super::store::{Row, Store};
use crate::cost;
use crate::monomials::{Id, divides, mask};

pub struct Expansion {
    /// The given rows and then the reducers, each with its monomials.
    pub rows: Vec<(Row, Vec<Id>)>,
    /// The monomials that nothing reduces.
    pub free: Vec<Id>,
    /// The terms of all rows.
    pub entries: usize,
    is_met: Vec<bool>,
}

impl Expansion {
    /// A monomial is reduced by the row of `pivots`, which are sorted, that leads with it, or else by a multiple
    /// of a member of `basis`.
    pub fn new(
        store: &mut Store,
        basis: &[usize],
        pivots: &[Row],
        rows: &[Row],
        options: &Options,
    ) -> Result<Self> {
        let masks: Vec<u64> = basis.iter().map(|&g| mask(store.lead(g))).collect();
        let mut this = Expansion { rows: Vec::new(), free: Vec::new(), entries: 0, is_met: Vec::new() };
        let mut rows = rows.to_vec();
        while this.rows.len() < rows.len() {
            let (waiting, before) = (&rows[this.rows.len()..], this.entries);
            let fits = |row: &&Row| {
                let has_room = this.entries - before <= cost::batch_entries(before);
                this.entries += if has_room { store.places(row.polynomial).len() } else { 0 };
                has_room
            };
            let batch = &waiting[..waiting.iter().take_while(fits).count()];
            options.check_memory(store.bytes() + this.entries as f64 * cost::BYTES_PER_ENTRY)?;
            if store.places(store.len() - 1).end.max(this.entries) > i32::MAX as usize {
                return Err(Error::invalid("a matrix of the Gröbner basis has 2^31 entries or more"));
            }
            let nanos = 100.0 * batch.len() as f64 + (this.entries - before) as f64 * cost::NANOS_PER_ENTRY;
            options.spend(nanos)?;
            let new = this.extend(store, batch, nanos, options)?;
            for lead in new {
                let given =
                    pivots.binary_search_by_key(&lead, |row| row.lead).ok().map(|i| pivots[i].polynomial);
                match given.or_else(|| divisor(store, basis, &masks, lead)) {
                    Some(polynomial) => rows.push(Row { lead, polynomial }),
                    None => this.free.push(lead),
                }
            }
        }
        Ok(this)
    }

    /// Adds these rows, and returns the monomials that are met for the first time.
    fn extend(&mut self, store: &mut Store, batch: &[Row], nanos: f64, options: &Options) -> Result<Vec<Id>> {
        self.is_met.resize(store.table.len(), false);
        let per_task = (batch.len() as f64 * cost::TASK_NANOS / nanos) as usize + 1;
        let found = map_tasks(batch.chunks(per_task), nanos, |rows| {
            options.check()?;
            Ok(rows.iter().map(|&row| self.look_up(store, row)).collect::<Vec<_>>())
        })?;
        let mut new = Vec::new();
        for (&row, (mut products, gaps)) in batch.iter().zip(found.into_iter().flatten()) {
            if !gaps.is_empty() {
                let mut terms: Vec<Id> =
                    gaps.iter().map(|&gap| store.monomials(row.polynomial)[gap]).collect();
                store.table.multiply(&store.factor(row), &mut terms, options)?;
                self.is_met.resize(store.table.len(), false);
                for (gap, id) in gaps.into_iter().zip(terms) {
                    products[gap] = id;
                    if !std::mem::replace(&mut self.is_met[id as usize], true) {
                        new.push(id);
                    }
                }
            }
            self.rows.push((row, products));
        }
        Ok(new)
    }

    /// The monomials of a row, and the places that are left open for those not yet met.
    fn look_up(&self, store: &Store, row: Row) -> (Vec<Id>, Vec<usize>) {
        let (factor, terms, mut gaps) = (store.factor(row), store.monomials(row.polynomial), Vec::new());
        let mut products = vec![0; terms.len()];
        let known = store.table.known_products(&factor, terms, store.degree(row.polynomial));
        for (place, (product, known)) in products.iter_mut().zip(known).enumerate() {
            match known.filter(|&id| self.is_met[id as usize]) {
                Some(id) => *product = id,
                None => gaps.push(place),
            }
        }
        (products, gaps)
    }
}

/// A member of `basis` whose leading monomial divides `monomial`.
fn divisor(store: &Store, basis: &[usize], masks: &[u64], monomial: Id) -> Option<usize> {
    let monomial = store.table.get(monomial);
    let missing = !mask(monomial);
    let mut candidates = masks.iter().zip(basis).filter(|(mask, _)| *mask & missing == 0).map(|(_, &g)| g);
    candidates.find(|&g| divides(store.lead(g), monomial))
}
