//! The number-theoretic transform over a field with enough roots of unity.
//!
//! Node i of any layer splits x^2m − wᵢ² into x^m − wᵢ (node 2i) and x^m + wᵢ (node 2i + 1). The last three
//! layers work inside blocks, so they run on eight transposed blocks. Only the inverse knows the output's order.

use std::array::from_fn;

use crate::field::float;
use crate::lanes::Lanes;
use crate::{Block, Field, LANES, Residue, ZERO_BLOCK, primes, slices};

/// The shortest transform.
pub const MIN_SIZE: usize = LANES * LANES;
/// Blocks transformed layer by layer; 16 KiB stay in the first-level cache.
const LEAF_BLOCKS: usize = 256;

/// The tables for transforms up to some size.
pub struct Transform {
    field: Field,
    size: usize,
    /// wᵢ for the layers that pair whole blocks.
    twiddles: Vec<Residue>,
    /// For each eight blocks, the wᵢ of the seven nodes inside each.
    inner: Vec<[Block; LANES - 1]>,
}

/// Whether `field` has a root of unity of order `size`, a power of two.
pub fn supports(field: &Field, size: usize) -> bool {
    (field.characteristic() - 1).is_multiple_of(size as u64)
}

impl Transform {
    /// For sizes up to `size`, a power of two that the field [`supports`].
    pub fn new(field: &Field, size: usize) -> Self {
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
        let inner = (0..size / MIN_SIZE)
            .map(|group| from_fn(|node| from_fn(|lane| inner_node(group * LANES + lane, node))))
            .collect();
        w.truncate(size / (2 * LANES));
        Transform { field: field.clone(), size, twiddles: w, inner }
    }

    /// Whether these are the tables for such a transform.
    pub fn serves(&self, field: &Field, size: usize) -> bool {
        self.field.characteristic() == field.characteristic() && self.size >= size
    }

    /// The longest transform.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The prime.
    pub fn characteristic(&self) -> u64 {
        self.field.characteristic()
    }

    /// Takes coefficients to their spectrum.
    pub fn forward(&self, values: &mut [Residue]) {
        self.forward_node(values.as_chunks_mut().0, 0);
    }

    /// The coefficients of `factor` times the sum of the cyclic products of one or two pairs of spectra.
    pub fn inverse(&self, pairs: &[[&[Residue]; 2]], factor: Residue) -> Vec<Residue> {
        let (field, size) = (&self.field, pairs[0][0].len());
        // size·(p − 1)/size ≡ −1.
        let factor = field.mul(factor, field.neg(field.unsigned((field.characteristic() - 1) / size as u64)));
        let blocks = [pairs[0], pairs[pairs.len() - 1]].map(|pair| pair.map(|values| values.as_chunks().0));
        let (pairs, mut result) = (&blocks[..pairs.len()], vec![ZERO_BLOCK; size / LANES]);
        with_lanes!(field, |lanes| {
            for (k, out) in result.iter_mut().enumerate() {
                let sum = lanes.dot(None, pairs.len(), |i| (&pairs[i][0][k], &pairs[i][1][k]));
                *out = lanes.mul(&sum, factor);
            }
        });
        self.inverse_node(&mut result, 0);
        let mut result = result.into_flattened();
        // The same twiddles, not their inverses, give the coefficients at negated indices.
        result[1..].reverse();
        result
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

/// Reads residues of one prime field as integers in another, with zeros up to `len`. Each value stands for the
/// same integer whatever the target: its own if it is a float, else the least that is not negative.
pub fn transfer(from: &Field, to: &Field, values: &[Residue], len: usize) -> Vec<Residue> {
    let (mut images, p) = (Vec::with_capacity(len), to.characteristic());
    match (from.is_vectorized(), to.is_vectorized()) {
        (true, true) => images.extend_from_slice(values),
        // A field on words beside one on floats has p ≥ 2^48, so adding p once makes a value positive.
        (true, false) => images.extend(values.iter().map(|value| {
            let n = float::nearest(value.float());
            Residue(to.word.encode((n as u64).wrapping_add(p & (n >> 63) as u64)))
        })),
        // A table prime is so close to 2^48 that this leaves fewer than 51 bits.
        (false, true) => images.extend(values.iter().map(|&value| {
            let n = from.integer(value);
            Residue::of_float(to.float.reduce((n - (n >> 48) * p) as i64 as f64))
        })),
        (false, false) => images.extend(values.iter().map(|&value| to.unsigned(from.integer(value)))),
    }
    images.resize(len, Residue::ZERO);
    images
}
