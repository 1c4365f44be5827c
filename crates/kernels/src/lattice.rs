//! Lenstra, Lenstra and Lovász's reduction in floating point, of integer rows that floats hold exactly.
//!
//! The basis is B = L·Q with L lower triangular and Q orthonormal. Only L is kept, and an exchange of rows is mended by
//! a rotation. Rounding can make the result less reduced, but it is always a basis of the same lattice. No operation
//! is fused, so every CPU gives the same one.

use std::array::from_fn;

use crate::{LANES, Level, Stop, Stopped, poll};

/// Integers below this are exact in floats, with a bit to spare for the rounding of bounds.
pub const MAX_ENTRY: f64 = (1u64 << 52) as f64;
/// Exchanges between two questions whether to stop.
const POLL_INTERVAL: usize = 256;

type Floats = [f64; LANES];

/// Why a reduction ended early.
enum Failure {
    /// It was asked to.
    Stopped(Stopped),
    /// An entry would have reached [`MAX_ENTRY`].
    Overflow,
}

struct Row {
    /// The row of B, then that of L, each padded with zeros.
    blocks: Vec<Floats>,
    /// At least the largest entry in B.
    size: f64,
    /// One over the diagonal entry in L.
    reciprocal: f64,
}

/// A basis with its L.
pub struct Reduced {
    rows: Vec<Row>,
    /// The blocks of a row of B.
    width: usize,
}

macro_rules! at_level {
    ($level:expr, $body:expr) => {
        match $level.0 {
            Some(vector) => with_vector!(vector, |_simd| $body),
            None => $body,
        }
    };
}

#[inline(always)]
fn dot(a: &[Floats], b: &[Floats]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        sums = from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    let [a, b, c, d] = from_fn(|lane| sums[lane] + sums[lane + LANES / 2]);
    (a + c) + (b + d)
}

#[inline(always)]
fn subtract(target: &mut [Floats], factor: f64, source: &[Floats]) {
    for (target, &source) in target.iter_mut().zip(source) {
        *target = from_fn(|lane| target[lane] - factor * source[lane]);
    }
}

/// Reduces independent rows of one length, with the constant `lovasz` below 1. If an entry would reach
/// [`MAX_ENTRY`], it gives nothing and leaves the rows as they are.
pub fn reduce(
    level: Level,
    rows: &mut [Vec<f64>],
    lovasz: f64,
    stop: Stop,
) -> Result<Option<Reduced>, Stopped> {
    let width = rows[0].len().div_ceil(LANES);
    let padded = |row: &Vec<f64>| {
        let mut blocks = vec![[0.0; LANES]; width + rows.len().div_ceil(LANES)];
        blocks.as_flattened_mut()[..row.len()].copy_from_slice(row);
        Row { blocks, size: f64::INFINITY, reciprocal: 0.0 }
    };
    let mut basis = Reduced { rows: rows.iter().map(padded).collect(), width };
    match at_level!(level, basis.run(lovasz, stop)) {
        Err(Failure::Stopped(stopped)) => return Err(stopped),
        Err(Failure::Overflow) => return Ok(None),
        Ok(()) => {}
    }
    for (row, reduced) in rows.iter_mut().zip(&basis.rows) {
        row.iter_mut().zip(reduced.blocks.as_flattened()).for_each(|(entry, new)| *entry = *new);
    }
    Ok(Some(basis))
}

impl Reduced {
    #[inline(always)]
    fn lower(&self, row: usize, column: usize) -> f64 {
        self.rows[row].blocks.as_flattened()[self.width * LANES + column]
    }

    /// Finds L by the modified method of Gram and Schmidt.
    #[inline(always)]
    fn orthogonalize(&mut self, stop: Stop) -> Result<(), Stopped> {
        let mut rests: Vec<Vec<Floats>> =
            self.rows.iter().map(|row| row.blocks[..self.width].to_vec()).collect();
        for column in 0..rests.len() {
            poll(stop)?;
            let (pivot, later) = rests[column..].split_first_mut().expect("a row for each column");
            let (height, place) = (dot(pivot, pivot).sqrt(), self.width * LANES + column);
            let reciprocal = 1.0 / height;
            self.rows[column].blocks.as_flattened_mut()[place] = height;
            self.rows[column].reciprocal = reciprocal;
            for (rest, row) in later.iter_mut().zip(&mut self.rows[column + 1..]) {
                let entry = dot(rest, pivot) * reciprocal;
                row.blocks.as_flattened_mut()[place] = entry;
                subtract(rest, entry * reciprocal, pivot);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn run(&mut self, lovasz: f64, stop: Stop) -> Result<(), Failure> {
        self.orthogonalize(stop).map_err(Failure::Stopped)?;
        let (mut k, mut steps) = (1, 0usize);
        while k < self.rows.len() {
            steps += 1;
            if steps.is_multiple_of(POLL_INTERVAL) {
                poll(stop).map_err(Failure::Stopped)?;
            }
            self.shorten(k, k - 1)?;
            let (above, beside, height) = (self.lower(k - 1, k - 1), self.lower(k, k - 1), self.lower(k, k));
            if beside * beside + height * height < lovasz * above * above {
                self.exchange(k);
                k = (k - 1).max(1);
            } else {
                for j in (0..k - 1).rev() {
                    self.shorten(k, j)?;
                }
                k += 1;
            }
        }
        Ok(())
    }

    /// Takes the nearest multiple of row j from the later row k.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize) -> Result<(), Failure> {
        let ratio = self.lower(k, j) * self.rows[j].reciprocal;
        if ratio.abs() < 0.51 {
            return Ok(());
        }
        let (multiple, (earlier, later)) = (ratio.round_ties_even(), self.rows.split_at_mut(k));
        let (source, target) = (&mut earlier[j], &mut later[0]);
        let fits = |target: &Row, source: &Row| target.size + multiple.abs() * source.size < MAX_ENTRY;
        if !fits(target, source) {
            for row in [&mut *target, &mut *source] {
                row.size = dot(&row.blocks[..self.width], &row.blocks).sqrt();
            }
            if !fits(target, source) {
                return Err(Failure::Overflow);
            }
        }
        target.size += multiple.abs() * source.size;
        subtract(&mut target.blocks, multiple, &source.blocks[..=self.width + j / LANES]);
        Ok(())
    }

    /// Exchanges rows k − 1 and k, and rotates those columns of L to keep it triangular.
    #[inline(always)]
    fn exchange(&mut self, k: usize) {
        let (beside, height, place) = (self.lower(k, k - 1), self.lower(k, k), self.width * LANES + k);
        let reciprocal = 1.0 / (beside * beside + height * height).sqrt();
        let (cos, sin) = (beside * reciprocal, height * reciprocal);
        self.rows.swap(k - 1, k);
        for row in &mut self.rows[k - 1..] {
            let [a, b] = &mut row.blocks.as_flattened_mut()[place - 1..=place] else { unreachable!() };
            (*a, *b) = (cos * *a + sin * *b, sin * *a - cos * *b);
        }
        self.rows[k - 1].blocks.as_flattened_mut()[place] = 0.0;
        (self.rows[k - 1].reciprocal, self.rows[k].reciprocal) = (reciprocal, 1.0 / self.lower(k, k));
    }

    /// About the distance of the last row from the span of the others.
    pub fn last_height(&self) -> f64 {
        self.lower(self.rows.len() - 1, self.rows.len() - 1)
    }

    /// For each row, a proved lower bound on its distance from the span of those before it.
    ///
    /// For any unit lower triangular V, the rows of V·B have the same distances. Each is at least the row's length
    /// times the least singular value of the normalized rows, which is nearly 1 when V nearly inverts L.
    pub fn least_heights(&self, level: Level, stop: Stop) -> Result<Vec<f64>, Stopped> {
        at_level!(level, self.prove(stop))
    }

    #[inline(always)]
    fn prove(&self, stop: Stop) -> Result<Vec<f64>, Stopped> {
        let count = self.rows.len();
        // Twice the relative error of any sum of products below.
        let rounding = (count + self.width * LANES + 4) as f64 * f64::EPSILON;
        let (mut inverse, mut straight) = (Vec::<Vec<Floats>>::new(), Vec::<Vec<Floats>>::new());
        let (mut sizes, mut lengths, mut drift, mut cosines) = (Vec::new(), Vec::<f64>::new(), 0.0, 0.0);
        for (k, row) in self.rows.iter().enumerate() {
            poll(stop)?;
            sizes.push(dot(&row.blocks[..self.width], &row.blocks).sqrt());
            let mut multiples = vec![[0.0; LANES]; k / LANES + 1];
            for (j, earlier) in inverse.iter().enumerate() {
                subtract(&mut multiples, self.lower(k, j) * self.rows[j].reciprocal, earlier);
            }
            multiples.as_flattened_mut()[k] = 1.0;
            let (mut vector, mut error) = (vec![[0.0; LANES]; self.width], 0.0);
            for ((multiple, row), size) in multiples.as_flattened().iter().zip(&self.rows).zip(&sizes) {
                subtract(&mut vector, -multiple, &row.blocks);
                error += rounding * multiple.abs() * size;
            }
            let length = dot(&vector, &vector).sqrt();
            for (earlier, other) in straight.iter().zip(&lengths) {
                cosines += dot(&vector, earlier).abs() / (length * other) + rounding;
            }
            drift += error / length + rounding;
            inverse.push(multiples);
            straight.push(vector);
            lengths.push(length);
        }
        // Gershgorin's discs bound the value for the computed rows, and the exact ones are within `drift` of them.
        let least = (1.0 - 2.0 * cosines).sqrt() - 2.0 * drift;
        Ok(lengths.into_iter().map(|length| (least * length).max(0.0)).collect())
    }
}
