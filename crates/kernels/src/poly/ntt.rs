//! The number-theoretic transform over a field with enough roots of unity.
//!
//! Node i of any layer splits x^2m − wᵢ² into x^m − wᵢ (node 2i) and x^m + wᵢ (node 2i + 1). The last three
//! layers work inside blocks, so they run on eight transposed blocks. Only `inverse` knows the output's order.

use std::array::from_fn;

use crate::lanes::Lanes;
use crate::{Block, Field, LANES, Residue, primes, slices};

pub(super) const MIN_SIZE: usize = LANES * LANES;
/// Blocks transformed layer by layer; 16 KiB stay in the first-level cache.
const LEAF_BLOCKS: usize = 256;

pub(super) struct Transform {
    pub field: Field,
    pub size: usize,
    /// wᵢ for the layers that pair whole blocks.
    twiddles: Vec<Residue>,
    /// For each eight blocks, the wᵢ of the seven nodes inside each.
    inner: Vec<[Block; LANES - 1]>,
}

/// Whether `field` has a root of unity of order `size`, a power of two.
pub(super) fn supports(field: &Field, size: usize) -> bool {
    (field.characteristic() - 1).is_multiple_of(size as u64)
}

impl Transform {
    pub fn new(field: Field) -> Self {
        Transform { field, size: 0, twiddles: Vec::new(), inner: Vec::new() }
    }

    /// Builds the tables for sizes up to `size`.
    pub fn reserve(&mut self, size: usize) {
        if size <= self.size {
            return;
        }
        let field = &self.field;
        let order = field.characteristic() - 1;
        let base = (2..).find(|&base| primes::jacobi(base, order + 1) < 0).expect("half are not squares");
        let root = field.pow(field.unsigned(base), order / size as u64);
        let squares = std::iter::successors(Some(root), |&root| Some(field.mul(root, root)));
        let mut w = vec![field.one()];
        for root in squares.take(size.ilog2() as usize - 1).collect::<Vec<_>>().into_iter().rev() {
            let known = w.len();
            w.extend_from_within(..);
            slices::scale(field, &mut w[known..], root);
        }
        let inner_node = |block: usize, node: usize| {
            let depth = (node + 1).ilog2();
            w[(block << depth) + node + 1 - (1 << depth)]
        };
        self.inner = (0..size / MIN_SIZE)
            .map(|group| from_fn(|node| from_fn(|lane| inner_node(group * LANES + lane, node))))
            .collect();
        w.truncate(size / (2 * LANES));
        (self.size, self.twiddles) = (size, w);
    }

    pub fn forward(&self, blocks: &mut [Block]) {
        self.forward_node(blocks, 0);
    }

    /// Undoes `forward`, but for a factor of the size.
    pub fn inverse(&self, blocks: &mut [Block]) {
        self.inverse_node(blocks, 0);
        // The same twiddles, not their inverses, give the coefficients at negated indices.
        blocks.as_flattened_mut()[1..].reverse();
    }

    fn forward_node(&self, blocks: &mut [Block], node: usize) {
        let count = blocks.len();
        if count > LEAF_BLOCKS {
            with_lanes!(&self.field, |lanes| layer::<true>(lanes, blocks, count, &self.twiddles[node..]));
            let (low, high) = blocks.split_at_mut(count / 2);
            self.forward_node(low, 2 * node);
            return self.forward_node(high, 2 * node + 1);
        }
        with_lanes!(&self.field, |lanes| {
            for depth in 0..count.ilog2() {
                layer::<true>(lanes, blocks, count >> depth, &self.twiddles[node << depth..]);
            }
            for (group, w) in blocks.as_chunks_mut().0.iter_mut().zip(&self.inner[node * count / LANES..]) {
                lanes.transpose(group);
                inner_layer::<true, 0>(lanes, group, w);
                inner_layer::<true, 1>(lanes, group, w);
                inner_layer::<true, 2>(lanes, group, w);
            }
        })
    }

    fn inverse_node(&self, blocks: &mut [Block], node: usize) {
        let count = blocks.len();
        if count > LEAF_BLOCKS {
            let (low, high) = blocks.split_at_mut(count / 2);
            self.inverse_node(low, 2 * node);
            self.inverse_node(high, 2 * node + 1);
            return with_lanes!(&self.field, |lanes| layer::<false>(
                lanes,
                blocks,
                count,
                &self.twiddles[node..]
            ));
        }
        with_lanes!(&self.field, |lanes| {
            for (group, w) in blocks.as_chunks_mut().0.iter_mut().zip(&self.inner[node * count / LANES..]) {
                inner_layer::<false, 2>(lanes, group, w);
                inner_layer::<false, 1>(lanes, group, w);
                inner_layer::<false, 0>(lanes, group, w);
                lanes.transpose(group);
            }
            for depth in (0..count.ilog2()).rev() {
                layer::<false>(lanes, blocks, count >> depth, &self.twiddles[node << depth..]);
            }
        })
    }
}

#[inline(always)]
fn layer<const FORWARD: bool>(lanes: impl Lanes, blocks: &mut [Block], span: usize, twiddles: &[Residue]) {
    for (node, &w) in blocks.chunks_exact_mut(span).zip(twiddles) {
        let (low, high) = node.split_at_mut(span / 2);
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) =
                if FORWARD { lanes.forward_butterfly(a, b, w) } else { lanes.inverse_butterfly(a, b, w) };
        }
    }
}

#[inline(always)]
fn inner_layer<const FORWARD: bool, const DEPTH: usize>(
    lanes: impl Lanes,
    group: &mut [Block; LANES],
    twiddles: &[Block; LANES - 1],
) {
    let half = LANES >> (DEPTH + 1);
    for pair in 0..LANES / 2 {
        let (node, i) = (pair / half, pair + pair / half * half);
        let (a, b, w) = (&group[i], &group[i + half], &twiddles[(1 << DEPTH) - 1 + node]);
        (group[i], group[i + half]) =
            if FORWARD { lanes.forward_butterfly(a, b, w) } else { lanes.inverse_butterfly(a, b, w) };
    }
}
