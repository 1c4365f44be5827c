//! GCDs in T at the points α, α², α³, … of one field, as a sequence for each coefficient.

use collins_base::{Random, map_tasks};
use collins_galois::FiniteField;
use collins_kernels::lockstep::{self, GeometricSums, Mask};
use collins_kernels::{Block, Bundle, Field, Residue, ZERO_BLOCK, slices};
use collins_ring::Result;

use crate::cost::gcd::{self as cost, SPARSE_BATCH, TERM_BLOCK_NANOS};
use crate::engine::{Engine, Poly};
use crate::gcd::anchored::{Anchored, times_monomials};
use crate::weighting::runs;

/// The inputs with their terms in order of height.
pub(super) struct Graded<'a> {
    pub inputs: [&'a Poly; 2],
    pub degrees: &'a [Vec<u32>; 2],
    pub grading: Anchored,
    /// The terms in that order, and where each height ends.
    orders: [(Vec<usize>, Vec<usize>); 2],
}

impl<'a> Graded<'a> {
    pub fn new(inputs: [&'a Poly; 2], degrees: &'a [Vec<u32>; 2], grading: Anchored) -> Self {
        let orders = [0, 1]
            .map(|i| runs(grading.heights[i].iter().map(|&height| height as usize), grading.spans[i] + 1));
        Graded { inputs, degrees, grading, orders }
    }

    /// Estimated nanoseconds for eight points in vector lanes.
    pub fn block_nanos(&self) -> f64 {
        let span = self.grading.spans[0].max(self.grading.spans[1]);
        cost::block_nanos(self.inputs[0].len() + self.inputs[1].len(), span as f64)
    }

    fn ordered(&self, which: usize, values: &[Residue]) -> Vec<Residue> {
        self.orders[which].0.iter().map(|&term| values[term]).collect()
    }
}

/// The terms of both inputs at the next point, and what has been seen so far.
pub(super) struct Sequences {
    terms: [Vec<Residue>; 2],
    /// For the scaled GCD and the two cofactors, and for each power of T: its values.
    pub parts: [Vec<Vec<Residue>>; 3],
    pub len: usize,
}

pub(super) struct Sampler<'a> {
    engine: Engine<'a>,
    graded: &'a Graded<'a>,
    pub field: &'a Field,
    pub alpha: Vec<Option<Residue>>,
    sums: Vec<GeometricSums>,
    /// The terms at α, in their own order.
    first: [Vec<Residue>; 2],
}

impl<'a> Sampler<'a> {
    /// Nothing if the prime divides the anchor's coefficient.
    pub fn new(
        engine: Engine<'a>,
        graded: &'a Graded,
        field: &'a Field,
        mut first: [Vec<Residue>; 2],
        random: &mut Random,
    ) -> Option<Self> {
        let (which, anchor) = graded.grading.anchor;
        if first[which][anchor].is_zero() {
            return None;
        }
        let alpha: Vec<_> = (0..graded.inputs[0].width()).map(|_| Some(field.random_unit(random))).collect();
        let sums = first.iter_mut().enumerate().map(|(i, first)| {
            let mut ratios = vec![field.one(); first.len()];
            times_monomials(field, graded.inputs[i], &graded.degrees[i], &alpha, &mut ratios);
            slices::multiply(field, first, &ratios);
            GeometricSums::new(field, &graded.ordered(i, &ratios))
        });
        Some(Sampler { engine, graded, field, sums: sums.collect(), alpha, first })
    }

    /// Starts the sequences at the points shift·αʲ, where a missing coordinate of `shift` is 1.
    pub fn start(&self, shift: &[Option<Residue>]) -> Sequences {
        let terms = [0, 1].map(|i| {
            let mut values = self.first[i].clone();
            times_monomials(self.field, self.graded.inputs[i], &self.graded.degrees[i], shift, &mut values);
            self.graded.ordered(i, &values)
        });
        Sequences { terms, parts: Default::default(), len: 0 }
    }

    /// Lengthens the sequences to at least `len`. Returns whether the GCDs all have one degree.
    pub fn extend(&self, sequences: &mut Sequences, len: usize) -> Result<bool> {
        let (bundle, graded) = (Bundle::uniform(self.field), self.graded);
        while sequences.len < len {
            let count = (len - sequences.len).div_ceil(ZERO_BLOCK.len()).min(SPARSE_BATCH);
            let term_nanos =
                TERM_BLOCK_NANOS * (count * (graded.inputs[0].len() + graded.inputs[1].len())) as f64;
            let rows = map_tasks(sequences.terms.iter_mut().enumerate(), term_nanos, |(i, terms)| {
                let next = |_| {
                    self.engine
                        .options
                        .check()
                        .map(|()| self.sums[i].next(self.field, &graded.orders[i].1, terms))
                };
                (0..count).map(next).collect::<Result<Vec<Vec<Block>>>>()
            })?;
            let found = map_tasks(0..count, count as f64 * graded.block_nanos() - term_nanos, |block| {
                self.engine.options.check()?;
                let mut images = collins_galois::lockstep::gcd(
                    &bundle,
                    &rows[0][block],
                    &rows[1][block],
                    Mask::MAX,
                    self.engine.options,
                )?;
                // The anchor is a multiple of the GCD's heaviest term, so this scales the GCD to a polynomial.
                let anchor = rows[graded.grading.anchor.0][block].last().expect("the anchor's row");
                lockstep::scale(&bundle, &mut images.parts[0], anchor);
                Ok(images)
            })?;
            for images in found {
                if images.lucky != Mask::MAX
                    || (sequences.len > 0 && images.parts[0].len() != sequences.parts[0].len())
                {
                    return Ok(false);
                }
                for (part, blocks) in sequences.parts.iter_mut().zip(images.parts) {
                    part.resize(blocks.len(), Vec::new());
                    part.iter_mut().zip(blocks).for_each(|(sequence, block)| sequence.extend(block));
                }
                sequences.len += ZERO_BLOCK.len();
            }
        }
        Ok(true)
    }
}
