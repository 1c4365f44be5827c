//! Jumping to a cluster of roots, which Aberth's iteration would approach a few bits at a time.
//!
//! A cluster of k roots lies around a simple root of the (k − 1)-th derivative, which Newton's method finds fast.
//! The Newton polygon of the Taylor coefficients there gives new guesses.

use collins_base::{Random, sort_by};
use collins_ring::{Options, Result};

use super::layout::{Layout, View};
use super::starts;
use crate::arithmetic::{Disc, Dyadic, Evaluator, Float, Scaled};
use crate::substitute::taylor_coefficient;

/// Points are a cluster if all others, and the origin, are this many bits further away.
const GAP_BITS: i64 = 10;

/// A jump must shrink a cluster by this many bits, which is more than the polygon can be off by in most cases.
const LEAST_JUMP_BITS: i64 = 8;

/// Points that are close together.
pub struct Cluster {
    /// Their indices in the layout, ascending.
    pub members: Vec<usize>,
    /// log₂ of its size, and of its distance from the rest.
    inner: i64,
    outer: i64,
}

impl Cluster {
    /// The smallest cluster with the guess `from` and another nonreal point.
    pub fn around(layout: &Layout, from: usize, view: &View) -> Option<Self> {
        let size = layout.upper[from].high.log2();
        if view.nearest + GAP_BITS > size {
            return None;
        }
        let logs: Vec<i64> = layout.differences(from, view).into_iter().map(Float::log2).collect();
        let mut steps: Vec<i64> =
            logs.iter().copied().filter(|log| (view.nearest..size).contains(log)).chain([size]).collect();
        sort_by(&mut steps, Ord::cmp);
        let (inner, outer) =
            steps.windows(2).map(|pair| (pair[0], pair[1])).find(|(a, b)| b - a >= GAP_BITS)?;
        Some(Cluster {
            members: (0..logs.len()).filter(|&index| logs[index] <= inner).collect(),
            inner,
            outer,
        })
    }

    /// New guesses for the members above the axis, if the roots are much closer together than they are.
    pub fn restart(
        &self,
        f: &Evaluator,
        layout: &Layout,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Vec<Disc>>> {
        let (count, pairs) = (self.members.len(), layout.upper.len());
        let upper = self.members.partition_point(|&index| index < pairs);
        let real = &self.members[self.members.partition_point(|&index| index < 2 * pairs)..];
        let is_on_axis = count > upper;
        if is_on_axis && count != 2 * upper + real.len() {
            return Ok(None);
        }
        let first = &layout.upper[self.members[0]].point;
        let start = if is_on_axis { Disc::real(first.re.clone()) } else { first.clone() };
        let [before, last] = [count - 1, count].map(|order| taylor_polynomial(f, order, options));
        let mut precision = 0;
        let Some(centre) = self.centre([f, &before?, &last?], start, &mut precision, options)? else {
            return Ok(None);
        };
        let term = |order| {
            Ok(taylor_polynomial(f, order, options)?
                .complex_value(&centre, 8, &mut precision, options)?
                .to_float())
        };
        let terms: Vec<Scaled> = (0..=count).rev().map(term).collect::<Result<_>>()?;
        if terms[0].is_zero() {
            return Ok(None);
        }
        let radii = starts::log_radii(&terms.into_iter().rev().collect::<Vec<_>>());
        if radii[count - 1] > (self.inner - LEAST_JUMP_BITS) as f64 {
            return Ok(None);
        }
        let offset = |&index: &usize| layout.site(index).0.point.minus(&centre).to_float();
        let offsets = if is_on_axis {
            starts::above(radii, real.iter().map(offset), random)
        } else {
            starts::around(&radii, random)
        };
        Ok(Some(offsets.into_iter().map(|offset| centre.plus(&Disc::of_float(offset))).collect()))
    }

    /// A point well inside the cluster of roots, from the Taylor polynomials of orders 0, k − 1 and k. Nothing if
    /// Newton's method does not converge, or shows at once that the roots are no closer together than the points.
    fn centre(
        &self,
        orders: [&Evaluator; 3],
        mut z: Disc,
        precision: &mut usize,
        options: &Options,
    ) -> Result<Option<Disc>> {
        let (count, mut error) = (self.members.len(), self.inner + 4);
        loop {
            let bits = (self.outer - error).max(0) + 16;
            let last = orders[2].complex_value(&z, bits, precision, options)?;
            let slope = last.times(&Disc::real(Dyadic::new(count, 0)));
            let Some(step) = orders[1].complex_value(&z, bits, precision, options)?.over(&slope, bits) else {
                return Ok(None);
            };
            // The geometric mean of the distances to the roots.
            let mean =
                (orders[0].complex_value(&z, 8, precision, options)?.log2() - last.log2()) / count as i64;
            if step.is_zero() || step.log2() + 3 < mean {
                return Ok((mean < self.inner - LEAST_JUMP_BITS).then_some(z));
            } else if step.log2() >= error {
                return Ok(None);
            }
            z = z.minus(&step).on_grid(step.log2() - bits).centre();
            error = (2 * step.log2() - self.outer + GAP_BITS).min(step.log2());
        }
    }
}

fn taylor_polynomial(f: &Evaluator, order: usize, options: &Options) -> Result<Evaluator> {
    Ok(Evaluator::new(f.poly.ring().from_coefficients(taylor_coefficient(
        f.poly.coefficients(),
        order,
        options,
    )?)))
}
