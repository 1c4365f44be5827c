//! The Bézout matrix of f and g, whose cell (i, k) is the coefficient of xⁱyᵏ in (f(x)g(y) − f(y)g(x))/(x − y), and
//! its hybrids.
//!
//! The hybrid with s shifts is the matrix of f and xˢ·g with g, x·g, … in place of its first s rows. For degrees
//! m ≥ n and s = m − n, its determinant is (−1)^(n(n−1)/2) times the resultant.

use std::ops::Range;

use collins_ring::{Options, Result, Ring};

/// The cells that one term of g goes to, alone or times a term of f.
pub(crate) struct Strip {
    pub rows: Range<usize>,
    /// The column in the first of the rows.
    start: usize,
    /// Whether the column falls from one row to the next, or rises.
    falls: bool,
    pub is_negated: bool,
}

impl Strip {
    /// Where the coefficient of x^q in g goes.
    pub fn of_shifts(q: usize, shifts: usize) -> Self {
        Strip { rows: 0..shifts, start: q, falls: false, is_negated: false }
    }

    /// Where the product of the coefficients of x^p in f and of x^q in g goes.
    #[inline]
    pub fn of_product(p: usize, q: usize, shifts: usize) -> Self {
        // For p > q, (x^p·y^q − y^p·x^q)/(x − y) is the sum of xⁱ·y^(p+q−1−i) over q ≤ i < p.
        let q = q + shifts;
        let first = p.min(q).max(shifts);
        Strip {
            rows: first..p.max(q),
            start: (p + q).saturating_sub(first + 1),
            falls: true,
            is_negated: p < q,
        }
    }

    /// Their rows and columns.
    #[inline]
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        let column = |step: usize| if self.falls { self.start - step } else { self.start + step };
        self.rows.clone().enumerate().map(move |(step, row)| (row, column(step)))
    }
}

/// The cells of the hybrid with these `shifts`, row by row, from the coefficients of nonzero f and g. It takes one
/// product for each pair of terms.
#[inline(never)]
pub fn matrix<R: Ring>(
    ring: &R,
    [f, g]: [&[R::Elem]; 2],
    shifts: usize,
    options: &Options,
) -> Result<Vec<R::Elem>> {
    let order = f.len().max(g.len() + shifts) - 1;
    let mut cells = vec![ring.zero(); order * order];
    let add = |sum: &mut R::Elem, c: &R::Elem| match ring.is_zero(c) {
        true => Ok(()),
        false => ring.add_assign_with(sum, c, options),
    };
    // A product is entered where its strip starts, and taken out again after the end.
    for (q, b) in g.iter().enumerate().filter(|(_, b)| !ring.is_zero(b)) {
        options.check()?;
        Strip::of_shifts(q, shifts).cells().for_each(|(i, k)| cells[i * order + k] = b.clone());
        let minus_b = ring.neg(b);
        for (p, a) in f.iter().enumerate().filter(|(_, a)| !ring.is_zero(a)) {
            let strip = Strip::of_product(p, q, shifts);
            let (Some((i, k)), Some((last_i, last_k))) = (strip.cells().next(), strip.cells().next_back())
            else {
                continue;
            };
            let product = ring.mul_with(a, if strip.is_negated { &minus_b } else { b }, options)?;
            add(&mut cells[i * order + k], &product)?;
            if last_i + 1 < order && last_k > 0 {
                add(&mut cells[(last_i + 1) * order + last_k - 1], &ring.neg(&product))?;
            }
        }
    }
    for i in shifts + 1..order {
        options.check()?;
        let (above, row) = cells[(i - 1) * order..].split_at_mut(order);
        row.iter_mut().zip(&above[1..]).try_for_each(|(sum, c)| add(sum, c))?;
    }
    Ok(cells)
}
