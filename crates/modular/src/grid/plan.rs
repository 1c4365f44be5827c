//! The terms of some polynomials, arranged to be evaluated one variable at a time.

use collins_kernels::{Block, Bundle, Residue, ZERO_BLOCK, lockstep};

use crate::engine::Poly;

/// The sums that remove one variable.
#[derive(Default)]
struct Level {
    exponents: Vec<u32>,
    /// Where each run of entries that differ only in this variable ends.
    ends: Vec<usize>,
    degree: u32,
    /// Whether some run skips a power.
    has_gaps: bool,
}

/// A list of rows, each a polynomial in the variables of the grid.
pub(crate) struct Plan {
    levels: Vec<Level>,
    /// The row of each term, when there is no variable to evaluate.
    places: Vec<usize>,
    rows: usize,
}

impl Plan {
    pub fn new(variables: usize) -> Self {
        Plan { levels: (0..variables).map(|_| Level::default()).collect(), places: Vec::new(), rows: 0 }
    }

    /// Adds `rows` rows: the coefficients of `poly` in its first variable. Terms are taken lowest first; see
    /// [`Plan::arrange`].
    pub fn add(&mut self, poly: &Poly, rows: usize) {
        let first_row = self.rows;
        self.rows += rows;
        let first_runs: Vec<usize> = self.levels.iter().map(|level| level.ends.len()).collect();
        let Some(innermost) = self.levels.first_mut() else {
            return self
                .places
                .extend(poly.all_exponents().iter().rev().map(|&row| first_row + row as usize));
        };
        innermost.ends.resize(self.rows, innermost.exponents.len());
        if let [level] = &mut self.levels[..] {
            // With one variable, the runs are the rows, and each starts with its highest power.
            let (terms, start) = (poly.all_exponents().as_chunks::<2>().0, level.exponents.len());
            level.exponents.extend(terms.iter().rev().map(|term| term[1]));
            let mut rest = terms;
            while let Some(&[row, degree]) = rest.first() {
                level.degree = level.degree.max(degree);
                level.ends[first_row + row as usize] = start + rest.len();
                let longest = &rest[..rest.len().min((degree as usize).saturating_add(1))];
                let is_full = longest[longest.len() - 1][0] == row;
                rest = &rest
                    [if is_full { longest.len() } else { longest.partition_point(|term| term[0] == row) }..];
            }
        } else {
            self.levels.last_mut().expect("not empty").exponents.reserve(poly.len());
            self.add_runs(poly, first_row);
        }
        // An empty row ends where the one before it does.
        let ends = &mut self.levels[0].ends;
        (first_row + 1..self.rows).for_each(|row| ends[row] = ends[row].max(ends[row - 1]));
        for (level, first_run) in self.levels.iter_mut().zip(first_runs) {
            let starts = [first_run.checked_sub(1).map_or(0, |run| level.ends[run])]
                .into_iter()
                .chain(level.ends[first_run..].iter().copied());
            let mut runs = starts.zip(&level.ends[first_run..]).filter(|&(start, &end)| start < end);
            level.has_gaps =
                level.has_gaps || runs.any(|(start, &end)| level.exponents[end - 1] as usize >= end - start);
        }
    }

    fn add_runs(&mut self, poly: &Poly, first_row: usize) {
        let mut previous: &[u32] = &[];
        for (exponents, _) in poly.iter().rev() {
            let shared = exponents.iter().zip(previous).take_while(|(a, b)| a == b).count().saturating_sub(1);
            for (index, level) in self.levels.iter_mut().enumerate().skip(shared) {
                level.exponents.push(exponents[1 + index]);
                level.degree = level.degree.max(exponents[1 + index]);
                let run = match index {
                    0 => first_row + exponents[0] as usize,
                    _ if index > shared => {
                        level.ends.push(0);
                        level.ends.len() - 1
                    }
                    _ => level.ends.len() - 1,
                };
                level.ends[run] = level.exponents.len();
            }
            previous = exponents;
        }
    }

    /// Puts the images of the coefficients of each polynomial added in the order of the plan.
    pub fn arrange<T>(images: impl IntoIterator<Item = Vec<T>>) -> Vec<T> {
        let mut images = images.into_iter();
        let mut all = images.next().unwrap_or_default();
        all.reverse();
        images.for_each(|image| all.extend(image.into_iter().rev()));
        all
    }

    /// The products that evaluating one level takes at each point.
    pub fn work(&self, level: usize) -> f64 {
        let Level { exponents, ends, degree, .. } = &self.levels[level];
        (exponents.len() + 3 * ends.len()) as f64 + 2.0 * f64::from(*degree)
    }

    /// The rows, when there is no variable to evaluate.
    pub fn place<T: Copy + Default>(&self, coefficients: Vec<T>) -> Vec<T> {
        if coefficients.len() == self.rows {
            return coefficients;
        }
        let mut rows = vec![T::default(); self.rows];
        self.places.iter().zip(coefficients).for_each(|(&row, c)| rows[row] = c);
        rows
    }

    /// Evaluates the variable of `level` at eight points. The result holds the rows if that is the first
    /// level, else the coefficients for the level below. `powers` is scratch space.
    pub fn evaluate(
        &self,
        level: usize,
        bundle: &Bundle,
        coefficients: &[Residue],
        points: &Block,
        powers: &mut Vec<Block>,
    ) -> Vec<Block> {
        let Level { exponents, ends, degree, has_gaps } = &self.levels[level];
        lockstep::powers(bundle, points, *degree as usize + 1, powers);
        let mut sums = vec![ZERO_BLOCK; ends.len()];
        if *has_gaps {
            lockstep::sparse_sums(bundle.field(0), ends, exponents, coefficients, powers, &mut sums);
        } else {
            lockstep::dense_sums(bundle.field(0), ends, coefficients, powers, &mut sums);
        }
        sums
    }
}
