//! Polynomials in one variable over one field, with the lanes along the coefficients.
//!
//! A polynomial is a slice of coefficients, constant term first.

mod divide;
mod euclid;
mod half_gcd;
mod interpolate;
mod multiply;
mod ntt;
mod prony;

pub use divide::Divisor;
pub use interpolate::GeometricPoints;

use crate::{Field, Residue, Stop, Stopped, slices};

/// Polynomial arithmetic over a field. It keeps the transform tables that it has built.
pub struct Polys<'a> {
    field: &'a Field,
    stop: Stop<'a>,
    transforms: Vec<ntt::Transform>,
}

impl<'a> Polys<'a> {
    /// Arithmetic over `field` that gives up when `stop` says so.
    pub fn new(field: &'a Field, stop: Stop<'a>) -> Self {
        Polys { field, stop, transforms: Vec::new() }
    }

    /// The coefficient field.
    pub fn field(&self) -> &'a Field {
        self.field
    }

    fn poll(&self) -> Result<(), Stopped> {
        crate::poll(self.stop)
    }

    /// target += c·source.
    fn add_scaled(&self, target: &mut Vec<Residue>, c: Residue, source: &[Residue]) {
        target.resize(target.len().max(source.len()), Residue::ZERO);
        slices::add_scaled(self.field, target, c, source);
        trim(target);
    }

    fn derivative(&self, a: &[Residue]) -> Vec<Residue> {
        (1..).zip(&a[1..]).map(|(i, &c)| self.field.mul(self.field.unsigned(i), c)).collect()
    }

    /// The values of `a` at `points`.
    pub fn evaluate(&self, a: &[Residue], points: &[Residue]) -> Vec<Residue> {
        let bundle = crate::Bundle::uniform(self.field);
        let mut powers = Vec::new();
        let values = points.chunks(crate::LANES).flat_map(|points| {
            crate::lockstep::powers(&bundle, &slices::padded(points), a.len(), &mut powers);
            crate::lockstep::combination(self.field, a, &powers)
        });
        values.take(points.len()).collect()
    }
}

/// `a` without its leading zeros.
#[inline]
pub fn trimmed(a: &[Residue]) -> &[Residue] {
    &a[..a.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)]
}

fn trim(a: &mut Vec<Residue>) {
    a.truncate(trimmed(a).len());
}

/// Whether no two of `values` are equal.
pub fn are_distinct(field: &Field, values: &[Residue]) -> bool {
    let mut keys: Vec<u64> = values.iter().map(|&value| field.key(value)).collect();
    keys.sort_unstable();
    keys.windows(2).all(|pair| pair[0] != pair[1])
}
