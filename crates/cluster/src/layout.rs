//! Which task works on which values.
//!
//! All images form a box with three sides: *sheets* (primes), *slabs* (points of the outer, or last, variables) and
//! *columns* (outputs, each with the points of the inner variables). Each round cuts that box into equal regions, one
//! for each task, and leaves the side whole along which it works. A piece is the overlap of two regions of
//! successive rounds.

use std::array::from_fn;
use std::ops::Range;

pub(crate) const SHEETS: usize = 0;
pub(crate) const SLABS: usize = 1;
pub(crate) const COLUMNS: usize = 2;
pub(crate) const ROUNDS: usize = 3;
/// The task that finds the spare image. It has no region.
pub(crate) const SPARE_TASK: usize = 0;

/// Sheets, slabs and columns.
pub(crate) type Region = [Range<usize>; 3];

pub(crate) fn overlap(a: &Region, b: &Region) -> Region {
    from_fn(|side| a[side].start.max(b[side].start)..a[side].end.min(b[side].end))
}

pub(crate) struct Layout {
    /// Of the whole box.
    pub sides: [usize; 3],
    /// The sides of the regions of each round.
    pub regions: [[usize; 3]; ROUNDS],
}

impl Layout {
    /// The side that a round does not cut.
    pub fn whole_side(round: usize) -> usize {
        [COLUMNS, SLABS, SHEETS][round]
    }

    fn counts(&self, round: usize) -> [usize; 3] {
        from_fn(|side| self.sides[side].div_ceil(self.regions[round][side]))
    }

    /// The tasks of a round that have regions.
    pub fn tasks(&self, round: usize) -> Range<usize> {
        let start = round.checked_sub(1).map_or(SPARE_TASK + 1, |before| self.tasks(before).end);
        start..start + self.counts(round).iter().product::<usize>()
    }

    /// The round and region of a task, if it has them.
    pub fn place(&self, task: usize) -> Option<(usize, Region)> {
        let round = (0..ROUNDS).find(|&round| self.tasks(round).contains(&task))?;
        let (index, [_, slabs, columns]) = (task - self.tasks(round).start, self.counts(round));
        let (indices, lens) =
            ([index / columns / slabs, index / columns % slabs, index % columns], self.regions[round]);
        Some((
            round,
            from_fn(|side| {
                indices[side] * lens[side]..self.sides[side].min((indices[side] + 1) * lens[side])
            }),
        ))
    }

    /// The tasks of a round whose regions overlap this one, in ascending order.
    pub fn meeting(&self, round: usize, region: &Region) -> Vec<usize> {
        let (first, counts, lens) = (self.tasks(round).start, self.counts(round), self.regions[round]);
        let mut indices = vec![0];
        for (side, range) in region.iter().enumerate() {
            let span = range.start / lens[side]..range.end.div_ceil(lens[side]);
            indices = indices
                .iter()
                .flat_map(|index| span.clone().map(move |i| index * counts[side] + i))
                .collect();
        }
        indices.into_iter().map(|index| first + index).collect()
    }
}
