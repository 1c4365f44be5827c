//! Power series in z whose coefficients are polynomials in T, and Taylor shifts.

use std::ops::Range;

use collins_base::Result;
use collins_galois::{FiniteField, Polys, trim, trimmed};

use super::cost;

/// Lists of coefficients, each with its constant term first and any zeros at its end left out.
pub type Table<E> = Vec<Vec<E>>;

fn longest<E>(lists: &[Vec<E>]) -> usize {
    lists.iter().map(Vec::len).max().unwrap_or(0)
}

/// The coefficients in `range` of the product of two series, by Kronecker substitution.
pub fn product<F: FiniteField>(
    polys: &Polys<F>,
    a: &[Vec<F::Elem>],
    b: &[Vec<F::Elem>],
    range: Range<usize>,
) -> Result<Table<F::Elem>> {
    let stride = longest(a).max(1) + longest(b).max(1) - 1;
    let [a, b] = [a, b].map(|series| {
        let mut packed = Vec::with_capacity(series.len() * stride);
        for (power, c) in series.iter().enumerate().take(range.end).filter(|(_, c)| !c.is_empty()) {
            packed.resize(power * stride, F::Elem::default());
            packed.extend_from_slice(c);
        }
        packed
    });
    let mut packed = Vec::new();
    if a.len() + b.len() > range.start * stride + 1 {
        packed =
            polys.mul_range(&a, &b, range.start * stride..(range.end * stride).min(a.len() + b.len() - 1))?;
    }
    let mut product: Table<_> = packed.chunks(stride).map(|c| trimmed(c).to_vec()).collect();
    product.resize(range.len(), Vec::new());
    Ok(product)
}

/// Subtracts the sum of the products of `pairs`, as the antidiagonals of one product of matrices.
pub fn subtract_products<'a, F: FiniteField>(
    polys: &Polys<F>,
    target: &mut Vec<F::Elem>,
    pairs: impl Iterator<Item = [&'a Vec<F::Elem>; 2]>,
) -> Result<()> {
    let pairs: Vec<_> = pairs.filter(|[a, b]| !a.is_empty() && !b.is_empty()).collect();
    if pairs.len() < cost::MIN_MATRIX_PAIRS {
        return pairs
            .iter()
            .try_for_each(|[a, b]| polys.mul(a, b).map(|product| polys.subtract(target, &product)));
    }
    let lens = [0, 1].map(|side| pairs.iter().map(|pair| pair[side].len()).max().unwrap_or(0));
    let (field, count, short) = (polys.field(), pairs.len(), usize::from(lens[1] < lens[0]));
    let (height, width) = (lens[short], lens[1 - short]);
    let [mut left, mut right] = [height, width].map(|len| vec![F::Elem::default(); len * count]);
    for (k, (pair, row)) in pairs.iter().zip(right.chunks_exact_mut(width)).enumerate() {
        left[k..].iter_mut().step_by(count).zip(pair[short]).for_each(|(slot, c)| slot.clone_from(c));
        row[..pair[1 - short].len()].clone_from_slice(pair[1 - short]);
    }
    target.resize(target.len().max(height + width - 1), F::Elem::default());
    let minus_one = field.neg(&field.one());
    for (power, row) in field.matrix_product(&left, &right, count).chunks_exact(width).enumerate() {
        field.add_scaled(&mut target[power..], &minus_one, row);
    }
    trim(target);
    Ok(())
}

/// a·b modulo z^precision.
pub fn truncated<F: FiniteField>(
    polys: &Polys<F>,
    a: &[F::Elem],
    b: &[F::Elem],
    precision: usize,
) -> Result<Vec<F::Elem>> {
    let mut product = match (a, b) {
        ([], _) | (_, []) => Vec::new(),
        ([c], other) | (other, [c]) => {
            let mut product = other[..other.len().min(precision)].to_vec();
            polys.field().scale(&mut product, c);
            product
        }
        _ => polys.mul_range(a, b, 0..precision.min(a.len() + b.len() - 1))?,
    };
    trim(&mut product);
    Ok(product)
}

/// Takes a(z) to a(z + c) modulo a power of z, in any characteristic: blocks by Pascal's triangle, and then pairs.
pub struct Shift<E> {
    precision: usize,
    block: usize,
    /// (z + c)ⁱ for i below `block`.
    pascal: Vec<E>,
    /// (z + c)^block, and its repeated squares.
    squares: Table<E>,
}

impl<E: collins_galois::Element> Shift<E> {
    /// For polynomials of at most `len` coefficients.
    pub fn new<F: FiniteField<Elem = E>>(
        polys: &Polys<F>,
        c: &E,
        len: usize,
        precision: usize,
    ) -> Result<Self> {
        let (field, block) = (polys.field(), len.div_ceil(len.div_ceil(cost::SHIFT_BLOCK)));
        let (mut pascal, mut power) = (Vec::new(), vec![field.one()]);
        for _ in 0..block {
            let start = pascal.len();
            pascal.extend_from_slice(&power);
            pascal.resize(start + block.min(precision), E::default());
            let end = start + power.len();
            power.insert(0, E::default());
            field.add_scaled(&mut power, c, &pascal[start..end]);
            power.truncate(precision);
        }
        let mut squares = vec![power];
        while len > block << squares.len() {
            let last = &squares[squares.len() - 1];
            squares.push(truncated(polys, last, last, precision)?);
        }
        Ok(Shift { precision, block, pascal, squares })
    }

    pub fn apply<F: FiniteField<Elem = E>>(&self, polys: &Polys<F>, rows: &[Vec<E>]) -> Result<Table<E>> {
        let mut shifted = Vec::with_capacity(rows.len());
        for rows in rows.chunks(cost::SHIFT_BLOCK) {
            polys.options().check()?;
            let mut blocks = Vec::new();
            for row in rows {
                blocks.extend_from_slice(row);
                blocks.resize(blocks.len().next_multiple_of(self.block), E::default());
            }
            let blocks = polys.field().matrix_product(&blocks, &self.pascal, self.block);
            let mut blocks =
                blocks.chunks(self.block.min(self.precision)).map(|block| trimmed(block).to_vec());
            for row in rows {
                shifted.push(
                    self.joined(polys, blocks.by_ref().take(row.len().div_ceil(self.block)).collect())?,
                );
            }
        }
        Ok(shifted)
    }

    fn joined<F: FiniteField<Elem = E>>(&self, polys: &Polys<F>, mut parts: Table<E>) -> Result<Vec<E>> {
        for (level, square) in self.squares.iter().enumerate() {
            for high in (1 << level..parts.len()).step_by(2 << level) {
                let moved = truncated(polys, &std::mem::take(&mut parts[high]), square, self.precision)?;
                polys.add(&mut parts[high - (1 << level)], &moved);
            }
        }
        Ok(parts.into_iter().next().unwrap_or_default())
    }
}
