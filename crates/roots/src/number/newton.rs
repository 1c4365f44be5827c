//! A root that is far from all others, and its refinement by Newton's method.
//!
//! At a point z, f′/f is 1/(z − root) plus the same for the other roots. If these are at least d away, and the
//! Newton step N = f/f′ has t = |N|·n/d ≤ 1/2, the root is within 2t·|N| of z − N. So each step proves its own result.

use std::sync::Arc;

use collins_ring::{Options, Result};

use super::precision::check_precision;
use crate::arithmetic::{Bound, Disc, Dyadic, Evaluator};

/// The radius times the degree is this many bits below the clearance, so that every step converges.
pub const MARGIN_BITS: i64 = 9;

/// A step is computed to this many bits more than it can gain.
const GUARD_BITS: i64 = 8;

#[derive(Clone)]
pub struct Isolated {
    /// Square-free.
    pub f: Arc<Evaluator>,
    /// Holds the root.
    pub disc: Disc,
    /// Every other root of `f` is at least 2 to this power away from the root.
    pub clearance: i64,
    /// The limbs that an evaluation has needed beyond those of the disc's accuracy.
    lost_limbs: usize,
}

/// The bits of the degree.
pub fn degree_bits(f: &Evaluator) -> i64 {
    i64::from(f.degree().max(1).ilog2()) + 1
}

impl Isolated {
    /// The disc must keep the margin.
    fn new(f: Arc<Evaluator>, disc: Disc, clearance: i64) -> Self {
        Isolated { f, disc, clearance, lost_limbs: 0 }
    }

    /// The root in `disc`, which holds one, if the disc is small enough for the margin.
    ///
    /// By Taylor's formula, another root at distance d has |f′(root)| ≤ d·max|f″|/2, the maximum being over that distance.
    pub fn within(f: &Arc<Evaluator>, disc: Disc, options: &Options) -> Result<Option<Self>> {
        let (size, margin) = (disc.log2(), degree_bits(f) + MARGIN_BITS + 1);
        let furthest = size - degree_bits(f);
        if disc.radius.log2() + margin >= furthest {
            return Ok(None);
        }
        let slope = match disc.radius.is_zero() {
            true => f.derivative().complex_value(&disc, 2, &mut 0, options)?,
            false => f.derivative().enclose_disc(&disc, limbs(size - disc.radius.log2()) + 1, options)?,
        };
        let curvature =
            f.derivative().derivative().bound_within(disc.reach() + Bound::power_of_two(furthest));
        let clearance = furthest.min(slope.log2() - curvature.log2() - 1);
        let is_small = slope.is_accurate(1) && disc.radius.log2() + margin < clearance;
        Ok(is_small.then(|| Isolated::new(f.clone(), disc, clearance)))
    }

    /// The root near the point `z`, where the Newton step is `step` and took `precision` limbs. Nothing if the step
    /// is too long for the margin. Else the caller must show that the root within n·|step| has this clearance.
    pub fn near(f: &Arc<Evaluator>, z: &Disc, step: &Disc, clearance: i64, precision: usize) -> Option<Self> {
        (step.reach().log2() + degree_bits(f) + MARGIN_BITS < clearance).then(|| {
            let mut root = Isolated::new(f.clone(), z.clone(), clearance);
            root.disc = root.after(z, step);
            root.lost_limbs = precision.saturating_sub(root.known_bits().map_or(0, limbs));
            root
        })
    }

    /// Holds the root, given the step at a point within half the clearance.
    fn after(&self, z: &Disc, step: &Disc) -> Disc {
        let error = (step.reach() * step.reach()).scaled(degree_bits(&self.f) + 2 - self.clearance);
        let disc = z.minus(step).widened(error);
        let grid = disc.radius.log2() - 3;
        disc.on_grid(grid)
    }

    /// Half the side of the box: over twice the radius, so that each box lies in the one before.
    fn half_side(&self) -> Dyadic {
        if self.disc.radius.is_zero() {
            Dyadic::default()
        } else {
            Dyadic::power_of_two(self.disc.radius.log2() + 2)
        }
    }

    /// The ends of the real part, and of the imaginary part.
    pub fn ends(&self) -> [[Dyadic; 2]; 2] {
        let half = self.half_side();
        [&self.disc.re, &self.disc.im].map(|part| [part - &half, part + &half])
    }

    /// The greatest n for which a side of the box is evidently at most 2^−n of the larger part; `None` for a point.
    pub fn known_bits(&self) -> Option<i64> {
        (!self.disc.radius.is_zero()).then(|| self.disc.log2() - self.disc.radius.log2() - 4)
    }

    pub fn conjugate(&self) -> Self {
        Isolated { f: self.f.clone(), disc: self.disc.conjugate(), ..*self }
    }

    pub fn negated(&self) -> Self {
        let disc = Disc { re: -&self.disc.re, im: -&self.disc.im, ..self.disc };
        Isolated { f: Arc::new(self.f.mirrored()), disc, ..*self }
    }

    /// Narrows the box to 2^−bits of the larger part.
    pub fn refine_bits(&mut self, bits: i64, options: &Options) -> Result<()> {
        check_precision(bits, options)?;
        let mut inverse = None;
        while let Some(known) = self.known_bits().filter(|&known| known < bits) {
            let possible = self.clearance - degree_bits(&self.f) - self.disc.radius.log2();
            // The steps are laid out from the end, so that the last and dearest is a full one.
            let mut total = possible + bits - known;
            while total > 2 * possible - 2 * GUARD_BITS && total > possible + 4 * GUARD_BITS {
                total = total / 2 + GUARD_BITS;
            }
            self.step(known, (total - possible).max(GUARD_BITS) + GUARD_BITS, &mut inverse, options)?;
        }
        Ok(())
    }

    /// A Newton step with `gain` significant bits, which shrinks the radius at least eightfold. `inverse` carries the
    /// reciprocal of the slope from one step to the next, which spares a division.
    fn step(&mut self, known: i64, gain: i64, inverse: &mut Option<Disc>, options: &Options) -> Result<()> {
        let z = self.disc.centre();
        let mut precision = (self.lost_limbs + limbs(gain)).saturating_sub(1);
        let slope = self.f.derivative().complex_value(&z, gain, &mut precision, options)?;
        // The value matters only down to the new radius, however close the centre happens to be.
        let tolerance = slope.log2() + self.disc.radius.log2() - gain;
        let mut precision = self.lost_limbs + limbs(known + gain);
        let value = loop {
            let value = self.f.enclose_disc(&z, precision, options)?;
            match value.radius.log2() - tolerance {
                ..=0 => break value,
                missing => precision += limbs(missing),
            }
        };
        self.lost_limbs = precision - limbs(known + gain);
        let reciprocal = inverse.take().and_then(|rough| slope.reciprocal_from(&rough.centre(), gain));
        let reciprocal = reciprocal.or_else(|| Disc::real(Dyadic::power_of_two(0)).over(&slope, gain));
        let reciprocal =
            inverse.insert(reciprocal.expect("the slope is accurate, and not 0 this close to a simple root"));
        let step = value.rounded(gain + 4).times(reciprocal);
        let floor = if step.is_zero() { Bound::ZERO } else { self.disc.radius.scaled(-gain) };
        self.disc = self.after(&z, &step.widened(floor));
        Ok(())
    }
}

fn limbs(bits: i64) -> usize {
    (bits.max(0) as usize).div_ceil(64)
}
