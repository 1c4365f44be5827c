//! The context of polynomial arithmetic, and the operations of linear cost.

use collins_base::{Options, Result};

use crate::cost;
use crate::field::{FiniteField, trim};
use crate::transform::Tables;

/// Polynomial arithmetic over a field. It keeps the transform tables that it has built, and threads may share it.
pub struct Polys<'a, F> {
    pub(super) field: &'a F,
    pub(super) options: &'a Options,
    pub(super) tables: Tables,
}

impl<'a, F: FiniteField> Polys<'a, F> {
    /// Arithmetic over `field` that heeds the deadline and the cancel flag of `options`.
    pub fn new(field: &'a F, options: &'a Options) -> Self {
        Polys { field, options, tables: Tables::default() }
    }

    /// The coefficient field.
    pub fn field(&self) -> &'a F {
        self.field
    }

    /// The caller's options.
    pub fn options(&self) -> &'a Options {
        self.options
    }

    /// target += c·source, with no zero left at the end.
    #[inline(never)]
    pub fn add_scaled(&self, target: &mut Vec<F::Elem>, c: &F::Elem, source: &[F::Elem]) {
        target.resize(target.len().max(source.len()), F::Elem::default());
        self.field.add_scaled(target, c, source);
        trim(target);
    }

    /// target += source.
    pub fn add(&self, target: &mut Vec<F::Elem>, source: &[F::Elem]) {
        self.add_scaled(target, &self.field.one(), source);
    }

    /// target −= source.
    pub fn subtract(&self, target: &mut Vec<F::Elem>, source: &[F::Elem]) {
        self.add_scaled(target, &self.minus_one(), source);
    }

    pub(super) fn minus_one(&self) -> F::Elem {
        self.field.neg(&self.field.one())
    }

    /// `a`, which does not end in a zero, divided by its leading coefficient.
    #[inline(never)]
    pub fn monic(&self, mut a: Vec<F::Elem>) -> Vec<F::Elem> {
        if let Some((lead, lower @ [_, ..])) = a.split_last_mut() {
            self.field.scale(lower, &self.field.inv(lead));
        }
        a.last_mut().into_iter().for_each(|lead| *lead = self.field.one());
        a
    }

    /// The derivative.
    #[inline(never)]
    pub fn derivative(&self, a: &[F::Elem]) -> Vec<F::Elem> {
        let (field, one) = (self.field, self.field.one());
        let powers = std::iter::successors(Some(one.clone()), |power| Some(field.add(power, &one)));
        let mut derivative = a.iter().skip(1).zip(powers).map(|(c, power)| field.mul(c, &power)).collect();
        trim(&mut derivative);
        derivative
    }

    /// The values of `a` at `points`.
    #[inline(never)]
    pub fn evaluate(&self, a: &[F::Elem], points: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let mut values = Vec::with_capacity(points.len());
        for points in points.chunks((cost::CHECK_INTERVAL / a.len().max(1) + 1).next_multiple_of(8)) {
            if !values.is_empty() {
                self.options.check()?;
            }
            values.extend(self.field.evaluate(a, points));
        }
        Ok(values)
    }
}
