//! A field for each lane.

use std::array::from_fn;

use crate::field::float;
use crate::lanes::{Lanes, Moduli};
use crate::{Block, Field, LANES, Residue, slices};

/// The fields of the lanes of a [`Block`]: one field for images at several points, or a table prime each.
#[derive(Clone, Debug)]
pub struct Bundle {
    fields: [Field; LANES],
    /// The lanes from here on repeat the first field.
    distinct: usize,
}

impl Bundle {
    /// Gives the lanes one field, or up to eight table primes of one level. Spare lanes repeat the first.
    pub fn new(fields: &[Field]) -> Self {
        Bundle { fields: from_fn(|i| fields.get(i).unwrap_or(&fields[0]).clone()), distinct: fields.len() }
    }

    /// The same field in each lane.
    pub fn uniform(field: &Field) -> Self {
        Bundle::new(std::slice::from_ref(field))
    }

    /// The field of a lane.
    pub fn field(&self, lane: usize) -> &Field {
        &self.fields[lane]
    }

    /// The residues of `n`.
    #[inline(always)]
    pub fn signed(&self, n: i64) -> Block {
        match &self.fields[0] {
            first if self.distinct == 1 => [first.signed(n); LANES],
            // Table primes are large enough to leave such a number as it is.
            first if first.is_vectorized() && n.unsigned_abs() <= 1 << 46 => {
                [Residue::of_float(n as f64); LANES]
            }
            _ => from_fn(|lane| self.fields[lane].signed(n)),
        }
    }

    /// −a.
    pub fn neg(&self, a: &Block) -> Block {
        with_lanes!(self, |lanes| lanes.neg(a))
    }

    /// a·b.
    pub fn mul(&self, a: &Block, b: &Block) -> Block {
        with_lanes!(self, |lanes| lanes.mul(a, b))
    }

    /// a^exponent.
    pub fn pow(&self, a: &Block, exponent: u64) -> Block {
        crate::power(a, &[exponent], |x, y| self.mul(x, y)).unwrap_or_else(|| self.signed(1))
    }

    /// 1/a, and 0 in lanes that hold 0.
    pub fn inv(&self, a: &Block) -> Block {
        if self.distinct > 1 {
            return if self.fields[0].is_vectorized() {
                self.fermat_inverse(a)
            } else {
                from_fn(|lane| self.fields[lane].inv(a[lane]))
            };
        }
        let field = &self.fields[0];
        if field.is_vectorized() && a.iter().all(|value| !value.is_zero()) {
            return shared_inverse(field, a);
        }
        let mut inverse = *a;
        slices::invert_all(field, &mut inverse);
        inverse
    }

    /// a^(p − 2), which in vector lanes takes less time than two of the eight Euclidean inversions.
    fn fermat_inverse(&self, a: &Block) -> Block {
        with_lanes!(self, |lanes| {
            // Declared out of this body, the state would be kept in memory.
            let mut exponents: [u64; LANES] = from_fn(|lane| self.fields[lane].characteristic() - 2);
            let (one, mut square) = (self.signed(1), *a);
            let mut result = one;
            for _ in 0..float::LIMIT.ilog2() {
                let mut factor = one;
                for lane in 0..LANES {
                    factor[lane].0 ^= (one[lane].0 ^ square[lane].0) & (exponents[lane] & 1).wrapping_neg();
                    exponents[lane] >>= 1;
                }
                result = lanes.mul(&result, &factor);
                square = lanes.mul(&square, &square);
            }
            result
        })
    }
}

/// The inverses of nonzero values from that of their product, which is taken by pairs, then by fours.
fn shared_inverse(field: &Field, a: &Block) -> Block {
    with_lanes!(field, |lanes| {
        let (mut product, mut others) = (*a, [field.one(); LANES]);
        for distance in [1, 2, 4] {
            let partners: Block = from_fn(|lane| product[lane ^ distance]);
            (product, others) = (lanes.mul(&product, &partners), lanes.mul(&others, &partners));
        }
        lanes.mul(&others, field.inv(product[0]))
    })
}

impl Moduli for Bundle {
    const UNIFORM: bool = false;

    #[inline(always)]
    fn lane(&self, lane: usize) -> &Field {
        &self.fields[lane]
    }
}
