//! The monomials of a growing list of polynomials. Their coefficients lie apart, one list for each prime.

use std::ops::Range;

use collins_ring::Terms;

use crate::monomials::{Id, Order, Pairs, Table, degree};

/// The multiple of a polynomial that has this leading monomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    pub lead: Id,
    pub polynomial: usize,
}

pub struct Store {
    pub order: Order,
    pub table: Table,
    /// Each polynomial's, descending. A term's place here is that of its coefficient in a list.
    terms: Vec<Id>,
    starts: Vec<usize>,
    degrees: Vec<u64>,
}

impl Store {
    /// The number of the constant 1, whose multiples are the monomials.
    pub const ONE: usize = 0;

    /// Holds 1 and then `polynomials`, which are not 0.
    pub fn new<'a, C: 'a>(
        width: usize,
        order: Order,
        polynomials: impl IntoIterator<Item = &'a Terms<C>>,
    ) -> Self {
        let mut store = Store {
            order,
            table: Table::new(width),
            terms: Vec::new(),
            starts: vec![0],
            degrees: Vec::new(),
        };
        store.push_exponents(1, &vec![0; width]);
        polynomials.into_iter().for_each(|f| store.push_exponents(f.len(), f.all_exponents()));
        store
    }

    fn push_exponents(&mut self, len: usize, exponents: &[u32]) {
        let width = self.table.width();
        let terms: Vec<Id> = (0..len).map(|i| self.table.insert(&exponents[i * width..][..width])).collect();
        self.push(&terms);
    }

    /// Returns the number of the new polynomial.
    pub fn push(&mut self, terms: &[Id]) -> usize {
        let top = if self.order.is_graded() { &terms[..1] } else { terms };
        self.degrees.push(top.iter().map(|&id| degree(self.table.get(id))).max().unwrap_or(0));
        self.terms.extend_from_slice(terms);
        self.starts.push(self.terms.len());
        self.len() - 1
    }

    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    /// With a word for each coefficient, and room to grow.
    pub fn bytes(&self) -> f64 {
        self.table.bytes() + 24.0 * self.terms.len() as f64
    }

    /// The places of a polynomial's coefficients.
    pub fn places(&self, polynomial: usize) -> Range<usize> {
        self.starts[polynomial]..self.starts[polynomial + 1]
    }

    pub fn degree(&self, polynomial: usize) -> u64 {
        self.degrees[polynomial]
    }

    /// The polynomial itself.
    pub fn row(&self, polynomial: usize) -> Row {
        Row { lead: self.terms[self.starts[polynomial]], polynomial }
    }

    pub fn lead(&self, polynomial: usize) -> &[u32] {
        self.table.get(self.row(polynomial).lead)
    }

    pub fn monomials(&self, polynomial: usize) -> &[Id] {
        &self.terms[self.places(polynomial)]
    }

    /// What the polynomial of `row` is multiplied by.
    pub fn factor(&self, row: Row) -> Vec<u32> {
        self.table.get(row.lead).iter().zip(self.lead(row.polynomial)).map(|(to, from)| to - from).collect()
    }

    /// A polynomial with its coefficients from `values`.
    pub fn export<C: Clone>(&self, polynomial: usize, values: &[C]) -> Terms<C> {
        let (places, mut exponents) = (self.places(polynomial), Vec::new());
        exponents.reserve_exact(places.len() * self.table.width());
        self.terms[places.clone()].iter().for_each(|&id| exponents.extend_from_slice(self.table.get(id)));
        Terms::from_parts(self.table.width(), exponents, values[places].to_vec())
    }
}

/// Takes the pairs of one degree. Of the rows with one leading monomial, the first list gets one, which is to
/// reduce the others in the second.
pub fn pair_rows(store: &mut Store, pairs: &mut Pairs, degree: u64) -> [Vec<Row>; 2] {
    let mut halves = Vec::new();
    for pair in pairs.take_degree(degree) {
        let lead = store.table.insert(&pair.lcm);
        halves.extend(pair.members.map(|polynomial| Row { lead, polynomial }));
    }
    halves.sort_unstable();
    halves.dedup();
    let [mut pivots, mut rows] = [Vec::new(), Vec::new()];
    for group in halves.chunk_by(|a, b| a.lead == b.lead) {
        pivots.push(group[0]);
        rows.extend(&group[1..]);
    }
    [pivots, rows]
}
