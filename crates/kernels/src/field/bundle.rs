//! A field for each lane.

use std::array::from_fn;

use super::{Block, Field, LANES, power};
use crate::lanes::{Lanes, Moduli};

/// The fields of the lanes of a [`Block`]: one field for images at several points, or a table prime each.
#[derive(Clone, Debug)]
pub struct Bundle {
    fields: [Field; LANES],
    /// The lanes from here on repeat the first field.
    distinct: usize,
}

impl Bundle {
    /// Gives the lanes these one to eight fields, which share a level. Spare lanes repeat the first.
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
    #[inline]
    pub fn signed(&self, n: i64) -> Block {
        let first = &self.fields[0];
        if self.distinct == 1 || (first.is_vectorized() && n.unsigned_abs() < 1 << 32) {
            // Table primes are large enough to leave such a number as it is.
            return [first.signed(n); LANES];
        }
        from_fn(|lane| self.fields[lane].signed(n))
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
        if exponent == 1 { *a } else { power(self.signed(1), *a, exponent, |x, y| self.mul(&x, &y)) }
    }

    /// 1/a, and 0 in lanes that hold 0.
    pub fn inv(&self, a: &Block) -> Block {
        if self.distinct > 1 {
            return from_fn(|lane| self.fields[lane].inv(a[lane]));
        }
        let mut inverse = *a;
        self.fields[0].invert_all(&mut inverse);
        inverse
    }
}

impl Moduli for Bundle {
    const UNIFORM: bool = false;

    #[inline(always)]
    fn lane(&self, lane: usize) -> &Field {
        &self.fields[lane]
    }
}
