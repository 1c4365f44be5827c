//! From dense arrays of residues back to sparse polynomials.

use collins_base::residues::lift;
use collins_kernels::{Field, Residue};
use collins_ring::{Integer, Options, Result};
use smallvec::{SmallVec, smallvec};

use crate::engine::Poly;

/// The nonzero coefficients of some polynomials. A key numbers the row, then the monomial; keys descend.
#[derive(Clone, Default)]
pub(crate) struct Image {
    pub keys: Vec<usize>,
    pub values: Vec<Residue>,
}

/// The number of rows, and of powers of each variable.
pub(crate) struct Shape<'a> {
    pub rows: usize,
    pub lens: &'a [usize],
}

impl Shape<'_> {
    /// Reads an array in which the powers of the first variable are `stride` apart and later variables vary
    /// more slowly, and whose rows are `row_stride` apart.
    pub fn compact(&self, dense: &[Residue], row_stride: usize, stride: usize) -> Image {
        let mut offsets: SmallVec<[usize; 16]> = smallvec![0];
        let mut stride = stride;
        for &len in self.lens {
            let mut finer = SmallVec::with_capacity(offsets.len() * len);
            offsets.iter().for_each(|offset| finer.extend((0..len).map(|power| offset + power * stride)));
            (offsets, stride) = (finer, stride * len);
        }
        let offsets = &offsets[..];
        let count = dense.iter().filter(|value| !value.is_zero()).count();
        // Every value is written and only a nonzero one kept, which needs no branch.
        let (mut keys, mut values, mut kept) = (vec![0; count + 1], vec![Residue::ZERO; count + 1], 0);
        for row in (0..self.rows).rev() {
            for (monomial, offset) in offsets.iter().enumerate().rev() {
                let value = dense[row * row_stride + offset];
                (keys[kept], values[kept]) = (row * offsets.len() + monomial, value);
                kept += usize::from(!value.is_zero());
            }
        }
        keys.pop();
        values.pop();
        Image { keys, values }
    }

    /// Polynomials in a main variable and those of the grid. Each takes the next `row_counts[i]` rows, from
    /// row 0 up, as the powers of its main variable.
    pub fn polynomials(&self, row_counts: &[usize], keys: &[usize], mut values: Vec<Integer>) -> Vec<Poly> {
        let (volume, width) = (self.lens.iter().product::<usize>(), self.lens.len() + 1);
        let (mut keys, mut first_key) = (keys, 0);
        let polynomial = |&rows: &usize| {
            let start = keys.partition_point(|&key| key >= first_key + rows * volume);
            let mut exponents = vec![0; (keys.len() - start) * width];
            for (key, exponents) in keys[start..].iter().zip(exponents.chunks_exact_mut(width)) {
                let mut rest = key - first_key;
                for (e, &len) in exponents[1..].iter_mut().zip(self.lens).rev() {
                    (*e, rest) = ((rest % len) as u32, rest / len);
                }
                exponents[0] = rest as u32;
            }
            (keys, first_key) = (&keys[..start], first_key + rows * volume);
            Poly::from_parts(
                width,
                exponents,
                if start == 0 { std::mem::take(&mut values) } else { values.split_off(start) },
            )
        };
        row_counts.iter().map(polynomial).collect()
    }
}

impl Image {
    /// The part with these keys.
    pub fn part(&self, keys: std::ops::Range<usize>) -> Image {
        let [start, end] = [keys.end, keys.start].map(|bound| self.keys.partition_point(|&key| key >= bound));
        Image { keys: self.keys[start..end].to_vec(), values: self.values[start..end].to_vec() }
    }

    /// Chinese remaindering: the keys that occur in any image, and their integers.
    pub fn lift(
        fields: &[Field],
        mut images: Vec<Image>,
        options: &Options,
    ) -> Result<(Vec<usize>, Vec<Integer>)> {
        if let [Image { keys, values }] = &mut images[..] {
            return Ok((std::mem::take(keys), lift(fields, vec![std::mem::take(values)], options)?));
        }
        let mut keys = images[0].keys.clone();
        for image in &images {
            if image.keys != keys {
                keys.extend(&image.keys);
                keys.sort_by(|a, b| b.cmp(a));
                keys.dedup();
            }
        }
        let aligned = |image: Image| {
            if image.keys.len() == keys.len() {
                return image.values;
            }
            let mut own = image.keys.iter().zip(image.values).peekable();
            keys.iter()
                .map(|key| own.next_if(|term| term.0 == key).map_or(Residue::ZERO, |term| term.1))
                .collect()
        };
        let values = lift(fields, images.into_iter().map(aligned).collect(), options)?;
        Ok((keys, values))
    }
}
