//! Van Hoeij's lattice, fed a few bits at a time as by Hart, van Hoeij and Novocin.
//!
//! A vector lists multiples of the local factors, times a scale, and then for each column so far the sum of its
//! rounded fractions, less any integer. A true factor with at most half of the local factors gives a short vector.
//! A basis vector is dropped only when it is proved that no short vector needs it. Entries are integers, held
//! exactly in floats.

use std::collections::BTreeMap;

use collins_base::{Error, Integer, Options, Result};
use collins_kernels::lattice;

use super::logarithmic::Column;
use crate::cost;

/// A lattice that holds the vectors of those true factors.
pub struct Knapsack {
    /// The number of local factors.
    count: usize,
    /// A power of two, which dwarfs the errors of rounding.
    scale: f64,
    rows: Vec<Vec<f64>>,
    /// A bound on the square of a short vector's length.
    bound: f64,
}

impl Knapsack {
    /// All combinations of this many local factors.
    pub fn new(count: usize, options: &Options) -> Result<Self> {
        options.check_memory(64.0 * count as f64 * count as f64)?;
        let scale = (4 * count).next_power_of_two() as f64;
        let rows =
            (0..count).map(|i| (0..count).map(|j| if i == j { scale } else { 0.0 }).collect()).collect();
        Ok(Knapsack { count, scale, rows, bound: scale * scale * (count / 2) as f64 })
    }

    /// Takes in a column, until it shows classes of local factors that each true factor holds whole or not at all.
    pub fn feed(&mut self, column: &Column, options: &Options) -> Result<Option<Vec<Vec<usize>>>> {
        // Up to this many bits, a short vector's entry is at most count/2, and rounding adds less than that again.
        let bits = column.spare as u64 + u64::from(self.count.ilog2()) - 1;
        let (last, dimension) = (self.rows[0].len(), self.rows.len());
        self.bound += (self.count * self.count) as f64;
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        self.rows.insert(0, (0..=last).map(|place| f64::from(place == last)).collect());
        let (fractions, mut fed): (Vec<_>, _) = (column.fractions.iter().map(Integer::limbs).collect(), 0);
        while fed < bits {
            options.advance(self.count.saturating_sub(dimension), self.count)?;
            let step =
                (bits - fed).min(cost::FEED_BITS + if fed == 0 { self.scale.log2() as u64 } else { 0 });
            let start = column.bits - fed - step - 1;
            let digits: Vec<f64> = fractions.iter().map(|limbs| rounded_digit(limbs, start, step)).collect();
            fed += step;
            if self.shift_in(&digits, step)? > self.scale
                && let Some(classes) = self.reduce(options)?
            {
                return Ok(Some(classes));
            }
        }
        Ok(None)
    }

    /// Appends `step` bits to the last column, and returns its largest entry.
    fn shift_in(&mut self, digits: &[f64], step: u64) -> Result<f64> {
        let mut largest = 0f64;
        for row in &mut self.rows {
            let (entry, multiples) = row.split_last_mut().expect("a column");
            let terms = multiples.iter().zip(digits).map(|(multiple, digit)| multiple / self.scale * digit);
            let terms = terms.chain([*entry * (1u64 << step) as f64]);
            let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
            if size >= lattice::MAX_ENTRY {
                return Err(too_large(self.count));
            }
            (*entry, largest) = (sum, largest.max(sum.abs()));
        }
        Ok(largest)
    }

    fn reduce(&mut self, options: &Options) -> Result<Option<Vec<Vec<usize>>>> {
        let (level, longest) = (options.level(), self.bound.sqrt());
        let reduced = options.stoppable(|stop| lattice::reduce(level, &mut self.rows, cost::LOVASZ, stop))?;
        let reduced = reduced.ok_or_else(|| too_large(self.count))?;
        if reduced.last_height() <= longest {
            return Ok(None);
        }
        let heights = options.stoppable(|stop| reduced.least_heights(level, stop))?;
        self.rows.truncate(heights.iter().rposition(|&height| height <= longest).map_or(0, |last| last + 1));
        let mut classes: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
        for member in 0..self.count {
            classes.entry(self.rows.iter().map(|row| row[member] as i64).collect()).or_default().push(member);
        }
        // One more class than vectors, as the largest true factor may have none.
        let is_settled = classes.len() < self.count && classes.len() <= self.rows.len() + 1;
        Ok(is_settled.then(|| classes.into_values().collect()))
    }
}

/// What the `step` bits above the one at `start` add to a number that was rounded above them, and is now rounded below.
fn rounded_digit(limbs: &[u64], start: u64, step: u64) -> f64 {
    let limb = |i: u64| u128::from(limbs.get((start / 64 + i) as usize).copied().unwrap_or(0));
    let window = ((limb(0) | (limb(1) << 64)) >> (start % 64)) as i64 & ((2 << step) - 1);
    (((window + 1) >> 1) - (window & (1 << step))) as f64
}

fn too_large(count: usize) -> Error {
    Error::Unsupported(format!("the lattice for {count} factors modulo a prime is too large to reduce"))
}
