//! The digits of one solution, one after another.

use std::collections::VecDeque;

use collins_base::norm;
use collins_base::residues::Residues;
use collins_galois::echelon;
use collins_kernels::{Field, Residue, radix_inverse, slices};
use collins_ring::{Integer, Options, Result};

use super::digits;

/// Whether residuals fit a word. They are below the order times the largest entry.
pub(crate) fn fits_words(entries: &[Integer], order: usize) -> bool {
    norm::bits(entries) + u64::from(order.ilog2()) < 60
}

/// A square matrix A, ready to solve x·A = b.
pub(crate) struct Dixon {
    field: Field,
    pub(super) order: usize,
    inverse: Vec<Residue>,
    entries: Entries,
}

enum Entries {
    /// Row by row.
    Words(Vec<i64>),
    /// For each power of p, the digits of the entries column by column.
    Digits(Vec<Vec<i64>>),
}

impl Dixon {
    /// For an order of at least [`slices::PAIR`] and a table prime, unless that divides the determinant.
    pub fn new(field: Field, entries: &[Integer], options: &Options) -> Result<Option<Self>> {
        let (order, p) = (entries.len().isqrt(), field.characteristic() as i64);
        let residues = Residues::new(entries, std::slice::from_ref(&field), options)?.image(0);
        let Some(inverse) = echelon::inverse(&field, &residues, options)? else { return Ok(None) };
        if fits_words(entries, order) {
            let entries = Entries::Words(entries.iter().filter_map(Integer::to_i64).collect());
            return Ok(Some(Dixon { field, order, inverse, entries }));
        }
        options.check_memory(entries.len() as f64 * norm::bits(entries) as f64 / 4.0)?;
        let mut planes = Vec::new();
        for (place, entry) in entries.iter().enumerate() {
            options.check()?;
            let digits = digits::of(entry, p);
            planes.resize_with(planes.len().max(digits.len()), || vec![0; entries.len()]);
            let transposed = place % order * order + place / order;
            planes.iter_mut().zip(digits).for_each(|(plane, digit)| plane[transposed] = digit);
        }
        Ok(Some(Dixon { field, order, inverse, entries: Entries::Digits(planes) }))
    }

    /// The base of the digits.
    pub fn prime(&self) -> i64 {
        self.field.characteristic() as i64
    }

    /// Starts on the right side whose entries have these digits.
    pub fn lifting(&self, right: Vec<Vec<i64>>) -> Lifting<'_> {
        let planes = if let Entries::Digits(planes) = &self.entries { planes.len() } else { 0 };
        Lifting {
            dixon: self,
            longest: right.iter().map(Vec::len).max().unwrap_or(0),
            right,
            steps: 0,
            words: vec![0; self.order],
            sums: vec![vec![0; self.order]; planes].into(),
        }
    }

    /// The balanced x with x·A ≡ `residual`.
    fn digits(&self, residual: impl Iterator<Item = i64>) -> Vec<i64> {
        let (field, p, mut residues) = (&self.field, self.prime(), vec![Residue::ZERO; self.order]);
        slices::combine_rows(field, &slices::signed(field, residual), &self.inverse, &mut residues);
        let balanced = |n: i64| if n > p / 2 { n - p } else { n };
        residues.into_iter().map(|residue| balanced(field.integer(residue) as i64)).collect()
    }
}

/// After s steps with the digits of x, the *residual* is (b − x·A)/p^s, without the digits of b from s on.
pub(crate) struct Lifting<'a> {
    dixon: &'a Dixon,
    right: Vec<Vec<i64>>,
    longest: usize,
    steps: usize,
    /// The residual, if it fits words.
    words: Vec<i64>,
    /// Or else its parts at each power of p.
    sums: VecDeque<Vec<i128>>,
}

impl Lifting<'_> {
    /// The next digit of each unknown.
    pub fn step(&mut self) -> Vec<i64> {
        let (dixon, p, step) = (self.dixon, self.dixon.prime(), self.steps);
        let incoming = self.right.iter().map(|digits| digits.get(step).copied().unwrap_or(0));
        self.steps += 1;
        match &dixon.entries {
            Entries::Words(rows) => {
                self.words.iter_mut().zip(incoming).for_each(|(word, digit)| *word += digit);
                let digits = dixon.digits(self.words.iter().copied());
                // The quotient fits a word, so it can be found modulo 2^64.
                slices::subtract_rows(dixon.field.level(), &mut self.words, &digits, rows);
                let reciprocal = radix_inverse(p as u64) as i64;
                self.words.iter_mut().for_each(|word| *word = word.wrapping_mul(reciprocal));
                digits
            }
            Entries::Digits(planes) => {
                self.sums[0].iter_mut().zip(incoming).for_each(|(sum, digit)| *sum += i128::from(digit));
                let digits = dixon.digits(self.sums[0].iter().map(|sum| (sum % i128::from(p)) as i64));
                for (sums, plane) in self.sums.iter_mut().zip(planes) {
                    for (sum, column) in sums.iter_mut().zip(plane.chunks_exact(dixon.order)) {
                        let products = column.iter().zip(&digits);
                        *sum -= products.map(|(&a, &x)| i128::from(a) * i128::from(x)).sum::<i128>();
                    }
                }
                self.sums.push_back(vec![0; dixon.order]);
                let lowest = self.sums.pop_front().expect("one was just added");
                self.sums[0].iter_mut().zip(lowest).for_each(|(sum, low)| *sum += low / i128::from(p));
                digits
            }
        }
    }

    /// Whether the digits so far solve the system exactly.
    pub fn is_exact(&self) -> bool {
        self.steps >= self.longest
            && self.words.iter().all(|&word| word == 0)
            && self.sums.iter().flatten().all(|&sum| sum == 0)
    }
}
