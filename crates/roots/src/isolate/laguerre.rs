//! A short cut for a polynomial whose roots are all real, where Descartes's subdivision meets the most cancellation.
//!
//! Laguerre's iteration then converges cubically from above to the largest root, and dividing out each root that it
//! finds leads on to the next. These are only guesses. They are proved by changes of sign in as many disjoint
//! intervals as Descartes's rule allows roots.

use std::cmp::Ordering;

use collins_base::norm;
use collins_ring::{Error, Integer, Options, Result};

use super::bounds::annulus;
use crate::arithmetic::{Complex, Disc, Dyadic, Evaluator, Float};

/// The significant bits of values.
const VALUE_BITS: i64 = 46;

/// Roots must be within this many bits of 1, so that their squares and reciprocals fit an f64.
const RANGE_BITS: i64 = 300;

/// Convergence is cubic, so a step below this part of the way that was gone leaves only rounding errors.
const LAST_STEP: f64 = 1.0 / (1 << 15) as f64;

/// An interval reaches this many bits below the size of its root, and must not meet the next.
const INTERVAL_BITS: i64 = 42;

/// A root that takes more steps lies in a cluster, or is not real.
const MAX_STEPS: usize = 24;

/// The cancellation may fall as the march goes on, so a lower precision is tried once in this many roots.
const ROOTS_PER_PROBE: usize = 8;

/// An open interval with one root, the sign below that, and the limbs that an evaluation there has needed.
#[derive(Clone)]
pub struct Bracket {
    pub lo: Dyadic,
    pub hi: Dyadic,
    pub below: Ordering,
    pub precision: usize,
}

/// Whether the coefficients obey Newton's inequalities, as they must if all roots are real.
pub fn may_have_only_real_roots(f: &[Integer]) -> bool {
    let sign = |c: &Integer| c.cmp(&Integer::ZERO);
    f.windows(3).all(|c| {
        let (before, after) = (sign(&c[0]), sign(&c[2]));
        let (outer, middle) = (norm::log2(&c[0]) + norm::log2(&c[2]), 2.0 * norm::log2(&c[1]));
        before as i8 * (after as i8) < 0 || middle > outer
    })
}

/// Σ 1/(x − root) and Σ 1/(x − root)² over some roots.
#[derive(Clone, Copy)]
struct Sums {
    x: f64,
    first: f64,
    second: f64,
}

impl Sums {
    fn without(self, roots: &[f64]) -> Self {
        roots.iter().fold(self, |Sums { x, first, second }, root| {
            let term = 1.0 / (x - root);
            Sums { x, first: first - term, second: second - term * term }
        })
    }

    /// What Laguerre subtracts from x, if the sums are over `count` roots.
    fn step(self, count: usize) -> f64 {
        let n = count as f64;
        n / (self.first
            + ((n - 1.0) * (n * self.second - self.first * self.first)).max(0.0).sqrt().copysign(self.first))
    }
}

struct March<'a> {
    f: &'a Evaluator,
    /// The limbs that f and its two derivatives have needed.
    precisions: [usize; 3],
    options: &'a Options,
}

impl March<'_> {
    /// The sums over all roots; nothing if x is one, as far as a float can tell.
    fn sums(&mut self, x: f64) -> Result<Option<Sums>> {
        let (at, slope) = (Dyadic::from_float(x, 0), self.f.derivative());
        let mut value = |order: usize, f: &Evaluator| {
            let ball = f.value(&at, VALUE_BITS, &mut self.precisions[order], self.options)?;
            Ok::<_, Error>(Disc::real(ball.centre()).to_float())
        };
        let height = value(0, self.f)?;
        let [first, curvature] = [value(1, slope)?, value(2, slope.derivative())?]
            .map(|z| Complex::narrowed(z * height.reciprocal()).re);
        Ok((!height.is_zero() && (first * x * f64::EPSILON).abs() < 1.0).then_some(Sums {
            x,
            first,
            second: first * first - curvature,
        }))
    }

    /// The next root, from sums over the roots that are not `found`. These become the sums at a point well away from it.
    fn next_root(&mut self, start: &mut Sums, found: &[f64]) -> Result<Option<f64>> {
        let (mut sums, mut visited) = (*start, vec![*start]);
        // From far above, all roots look like one cluster, whose edge is reached slowly.
        let approach = if found.is_empty() { self.f.degree() / 4 } else { 0 };
        for _ in 0..MAX_STEPS + approach {
            let step = sums.step(self.f.degree() - found.len());
            let x = sums.x - step;
            if !(x > 0.0 && x.is_finite()) {
                return Ok(None);
            }
            // The distance to the nearest other root is at least about this.
            let spacing = (start.x - x).abs().min(x).min(1.0 / (sums.first - 1.0 / step).abs());
            let next =
                if step.abs() < (LAST_STEP * spacing).max(x * f64::EPSILON) { None } else { self.sums(x)? };
            let Some(next) = next else {
                let is_away = |sums: &&Sums| (sums.x - x).abs() > spacing / 64.0;
                *start = visited.iter().rfind(is_away).unwrap_or(start).without(&[x]);
                return Ok(Some(x));
            };
            sums = next.without(found);
            visited.push(sums);
        }
        Ok(None)
    }

    fn bracket(&mut self, root: f64) -> Result<Option<Bracket>> {
        let root = Dyadic::from_float(root, 0);
        let grid = root.log2() - INTERVAL_BITS;
        let (middle, half) = (root.round(grid), Dyadic::power_of_two(grid));
        let (lo, hi, precision) = (&middle - &half, &middle + &half, &mut self.precisions[0]);
        let [below, above] =
            [&lo, &hi].map(|end| self.f.value(end, 0, precision, self.options).map(|ball| ball.sign()));
        Ok(match (below?, above?) {
            (Some(below), Some(above)) if below.is_ne() && below == above.reverse() => {
                Some(Bracket { lo, hi, below, precision: *precision })
            }
            _ => None,
        })
    }
}

/// Brackets for `count` positive roots, descending. Nothing if that many are not found.
pub fn positive_roots(f: &Evaluator, count: usize, options: &Options) -> Result<Option<Vec<Bracket>>> {
    let (inner, outer) = annulus(f.poly.coefficients());
    if inner.log2() < -RANGE_BITS || outer.log2() > RANGE_BITS {
        return Ok(None);
    }
    let mut march = March { f, precisions: [0; 3], options };
    let Some(mut start) = march.sums(outer.to_rational().to_f64())? else { return Ok(None) };
    let (mut found, mut brackets) = (Vec::new(), Vec::<Bracket>::new());
    while found.len() < count {
        options.advance(found.len(), count)?;
        if found.len().is_multiple_of(ROOTS_PER_PROBE) {
            march.precisions = march.precisions.map(|limbs| limbs.saturating_sub(1));
        }
        let Some(root) = march.next_root(&mut start, &found)? else { return Ok(None) };
        let is_new = |bracket: &Bracket| brackets.last().is_none_or(|last| bracket.hi < last.lo);
        let Some(bracket) = march.bracket(root)?.filter(is_new) else { return Ok(None) };
        found.push(root);
        brackets.push(bracket);
    }
    Ok(Some(brackets))
}
