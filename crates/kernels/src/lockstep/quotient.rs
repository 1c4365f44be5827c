//! Arithmetic in GF(p)\[t\]/(m) in lock step. An element is one block for each of its coordinates.

use crate::lanes::Lanes;
use crate::{Block, Bundle, ZERO_BLOCK};

/// The ring in each lane, with room to work.
pub struct Quotient<'a> {
    bundle: &'a Bundle,
    /// The coordinates of t^deg m.
    tail: &'a [Block],
    /// Row i holds coordinate i of each tʲ times a first factor, then of each tʲ times a second.
    matrix: Vec<Block>,
    operands: Vec<Block>,
}

impl<'a> Quotient<'a> {
    /// Where t^deg m has the coordinates `tail`.
    pub fn new(bundle: &'a Bundle, tail: &'a [Block]) -> Self {
        let degree = tail.len();
        Quotient {
            bundle,
            tail,
            matrix: vec![ZERO_BLOCK; 2 * degree * degree],
            operands: vec![ZERO_BLOCK; 2 * degree],
        }
    }

    /// target ← scale·target + factor·other for lists of elements, where `other` lines up with the end of `target`.
    /// Without `other`, `factor` is not read.
    pub fn combine(&mut self, target: &mut [Block], scale: &[Block], other: &[Block], factor: &[Block]) {
        let Quotient { bundle, tail, matrix, operands } = self;
        let (degree, width, start) = (tail.len(), 2 * tail.len(), target.len() - other.len());
        // Calls in a row often have one scale, whose columns are then in place.
        let is_known =
            scale.iter().zip(matrix.iter().step_by(width)).all(|(a, b)| a.map(|c| c.0) == b.map(|c| c.0));
        let (factors, unknown) =
            ([(0, scale), (degree, factor)], usize::from(is_known)..1 + usize::from(!other.is_empty()));
        with_lanes!(*bundle, |lanes| {
            for &(first, element) in &factors[unknown.clone()] {
                for (i, c) in element.iter().enumerate() {
                    matrix[i * width + first] = *c;
                }
                for j in first + 1..first + degree {
                    let top = matrix[(degree - 1) * width + j - 1];
                    for (i, c) in tail.iter().enumerate() {
                        let lower = if i == 0 { ZERO_BLOCK } else { matrix[(i - 1) * width + j - 1] };
                        matrix[i * width + j] = lanes.dot(Some(&lower), 1, |_| (&top, c));
                    }
                }
            }
            for (place, element) in (0..).step_by(degree).zip(target.chunks_exact_mut(degree)) {
                let count = if place < start { degree } else { width };
                for (i, c) in element.iter().enumerate() {
                    operands[i] = *c;
                    if place >= start {
                        operands[degree + i] = other[place - start + i];
                    }
                }
                let operands = &operands[..count];
                for (c, row) in element.iter_mut().zip(matrix.chunks_exact(width)) {
                    let row = &row[..count];
                    *c = lanes.dot(None, count, |k| (&row[k], &operands[k]));
                }
            }
        })
    }

    /// target ← factor·target, for a list of elements.
    pub fn scale(&mut self, target: &mut [Block], factor: &[Block]) {
        self.combine(target, factor, &[], &[]);
    }

    /// target ← base^exponent·target.
    pub fn scale_by_power(&mut self, target: &mut [Block], base: &[Block], exponent: usize) {
        if exponent % 2 == 1 {
            self.scale(target, base);
        }
        if exponent > 1 {
            let mut square = base.to_vec();
            self.scale(&mut square, base);
            self.scale_by_power(target, &square, exponent / 2);
        }
    }

    /// The rows of the linear system for x in divisor·x = dividend, each with its right side.
    pub fn division(&mut self, dividend: &[Block], divisor: &[Block]) -> Vec<Block> {
        self.scale(&mut [], divisor);
        let rows = self.matrix.chunks_exact(2 * dividend.len()).zip(dividend);
        rows.flat_map(|(row, right)| row[..dividend.len()].iter().chain([right]).copied()).collect()
    }
}
