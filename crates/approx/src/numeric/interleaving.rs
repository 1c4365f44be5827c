//! The order of rows and columns that turns a matrix of convolution blocks into a band.

use super::vectors::Column;

/// `factor · coefficients`, placed in one block from position `shift` on.
pub struct Shifted<'a> {
    pub block: usize,
    pub shift: usize,
    pub coefficients: &'a [f64],
    pub factor: f64,
}

/// The entries of several blocks, taken in turn so that all blocks end together.
///
/// Adding one entry to every block leaves the old entries in their places.
pub struct Interleaving {
    places: Vec<Vec<usize>>,
    entries: Vec<(usize, usize)>,
}

impl Interleaving {
    pub fn new(lengths: &[usize]) -> Self {
        let mut entries: Vec<_> = (lengths.iter().enumerate())
            .flat_map(|(block, &length)| (0..length).map(move |position| (block, position)))
            .collect();
        entries.sort_by_key(|&(block, position)| std::cmp::Reverse(lengths[block] - position));
        let mut places = vec![Vec::new(); lengths.len()];
        for (place, &(block, _)) in entries.iter().enumerate() {
            places[block].push(place);
        }
        Interleaving { places, entries }
    }

    /// The block and position of each entry, in order.
    pub fn entries(&self) -> &[(usize, usize)] {
        &self.entries
    }

    pub fn merge(&self, blocks: &[Vec<f64>]) -> Vec<f64> {
        self.entries.iter().map(|&(block, position)| blocks[block][position]).collect()
    }

    pub fn split(&self, merged: &[f64]) -> Vec<Vec<f64>> {
        self.places.iter().map(|places| places.iter().map(|&place| merged[place]).collect()).collect()
    }

    /// The column that holds `parts`, with each row divided by its size.
    pub fn column(&self, parts: &[Shifted], row_sizes: &[f64]) -> Column {
        let rows = |part: &Shifted| &self.places[part.block][part.shift..][..part.coefficients.len()];
        let first = parts.iter().filter_map(|part| rows(part).first().copied()).min().unwrap_or(0);
        let last = parts.iter().filter_map(|part| rows(part).last().copied()).max().unwrap_or(0);
        let mut values = vec![0.0; last + 1 - first];
        for part in parts {
            for (&row, coefficient) in rows(part).iter().zip(part.coefficients) {
                values[row - first] = part.factor * coefficient / row_sizes[row];
            }
        }
        Column { first, values }
    }
}
