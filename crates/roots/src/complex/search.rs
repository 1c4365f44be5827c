//! The roots above the real axis of a square-free polynomial whose real roots are known.
//!
//! Each round evaluates the polynomial at the guesses, as precisely as it takes, and moves them in floating point.
//! The proof needs none of that: a root lies within n·|f/f′| of any point, so disjoint discs of that size above the
//! axis, one for each missing pair, hold one root each.

use std::sync::Arc;

use collins_base::{Random, map_tasks};
use collins_ring::{Options, Result};

use super::cluster::Cluster;
use super::layout::{Layout, Site, View};
use super::{secular, starts};
use crate::arithmetic::{Disc, Dyadic, Evaluator, Float, Scaled};
use crate::cost;
use crate::number::{Isolated, MARGIN_BITS, RealAlgebraic, degree_bits};

/// The accuracy of values, and of real roots and guesses relative to the distances around them.
const FLOAT_BITS: i64 = 50;

/// A view's `nearest` may be one too high, a real root is only half as far away as the mirror image, and the
/// roots are not quite at the guesses.
const CLEARANCE_LOSS: i64 = 3;

/// The bytes that a root takes, besides its digits.
const BYTES_PER_ROOT: f64 = 1024.0;

/// What is known at a guess.
#[derive(Default)]
struct Sample {
    value: Option<Disc>,
    /// The limbs that the last evaluation needed.
    precision: usize,
}

struct Search<'a> {
    f: &'a Arc<Evaluator>,
    upper: Vec<Site>,
    samples: Vec<Sample>,
    random: Random,
    options: &'a Options,
}

/// `real` has all the real roots of `f`, and is refined on the way. The constant term is not 0.
pub fn upper_roots(
    f: &Arc<Evaluator>,
    real: &mut [RealAlgebraic],
    options: &Options,
) -> Result<Vec<Isolated>> {
    if real.len() == f.degree() {
        return Ok(Vec::new());
    }
    options.check_memory(BYTES_PER_ROOT * f.degree() as f64)?;
    let mut random = Random::new(0);
    let coefficients: Vec<Scaled> =
        f.poly.coefficients().iter().map(|c| Disc::real(Dyadic::new(c.clone(), 0)).to_float()).collect();
    let mut real_sites =
        real.iter_mut().map(|root| site_of(root, FLOAT_BITS + 10, options)).collect::<Result<Vec<_>>>()?;
    let guesses =
        starts::above(starts::log_radii(&coefficients), real_sites.iter().map(|site| site.high), &mut random);
    let upper: Vec<Site> = guesses.into_iter().map(|z| Site::new(Disc::of_float(z))).collect();
    let mut search =
        Search { f, samples: upper.iter().map(|_| Sample::default()).collect(), upper, random, options };
    loop {
        search.sharpen(real, &mut real_sites)?;
        if let Some(roots) = search.round(&real_sites, coefficients[f.degree()])? {
            return Ok(roots);
        }
    }
}

fn site_of(root: &mut RealAlgebraic, bits: i64, options: &Options) -> Result<Site> {
    root.refine_bits(bits, options)?;
    Ok(Site::new(Disc::real(root.ends().0.clone())))
}

impl Search<'_> {
    /// Refines the real roots that a guess has come close to, so that they can count as exact.
    fn sharpen(&self, real: &mut [RealAlgebraic], sites: &mut [Site]) -> Result<()> {
        let heights: Vec<i64> = self.upper.iter().map(|guess| guess.point.im.log2()).collect();
        for (root, site) in real.iter_mut().zip(sites) {
            let size = site.high.log2();
            let distance = |(guess, &height): (&Site, &i64)| {
                Some((guess.high - site.high).log2())
                    .filter(|&log| log > size - FLOAT_BITS + 4)
                    .unwrap_or(height)
            };
            let least = self.upper.iter().zip(&heights).map(distance).min().unwrap_or(size);
            if root.known_bits().is_some_and(|known| known < FLOAT_BITS + size - least) {
                *site = site_of(root, FLOAT_BITS + 2 * (size - least), self.options)?;
            }
        }
        Ok(())
    }

    /// Returns the roots if the guesses prove them, and else improves the guesses.
    fn round(&mut self, real: &[Site], leading: Scaled) -> Result<Option<Vec<Isolated>>> {
        let values = self.evaluate()?;
        let layout = Layout { upper: &self.upper, real };
        let views = layout.survey(self.options)?;
        if let Some(twin) = views.iter().position(|view| view.product.is_zero()) {
            let z = &self.upper[twin].point;
            let moved = z.plus(&Disc::of_float(starts::around(&[z.grid() as f64], &mut self.random)[0]));
            self.place(twin, moved);
            return Ok(None);
        }
        let weights: Vec<Scaled> = values
            .iter()
            .zip(&views)
            .map(|(&value, view)| value * (leading * view.product).reciprocal())
            .collect();
        let margin = degree_bits(self.f) + MARGIN_BITS + CLEARANCE_LOSS + 3;
        let unsettled: Vec<usize> =
            (0..views.len()).filter(|&i| weights[i].log2() + margin > views[i].nearest).collect();
        self.options.advance(views.len() - unsettled.len(), views.len())?;
        if unsettled.is_empty()
            && let Some(roots) = self.prove(&views)?
        {
            return Ok(Some(roots));
        }
        let (mut moves, mut is_tried) = (Vec::new(), vec![false; layout.len()]);
        for i in unsettled {
            if let Some(cluster) = (!is_tried[i]).then(|| Cluster::around(&layout, i, &views[i])).flatten() {
                cluster.members.iter().for_each(|&member| is_tried[member] = true);
                let guesses = cluster.restart(self.f, &layout, &mut self.random, self.options)?;
                moves.extend(cluster.members.into_iter().zip(guesses.into_iter().flatten()));
            }
        }
        if moves.is_empty() {
            for (i, shift) in secular::shifts(&layout, &views, &weights, self.options)? {
                let moved = self.upper[i].point.plus(&Disc::of_float(shift));
                moves.push((i, moved.on_grid(views[i].nearest - FLOAT_BITS - 6)));
            }
        }
        moves.into_iter().for_each(|(i, z)| self.place(i, z));
        Ok(None)
    }

    /// Moves a guess to `z` or its mirror image, and keeps it off the axis.
    fn place(&mut self, i: usize, z: Disc) {
        let lowest = || Dyadic::power_of_two(self.upper[i].point.im.log2() - FLOAT_BITS);
        let im = if z.im.is_zero() { lowest() } else { z.im.abs() };
        (self.upper[i], self.samples[i].value) = (Site::new(Disc::point(z.re, im)), None);
    }

    /// The estimated time to evaluate at these guesses.
    fn nanos<'s>(f: &Evaluator, samples: impl Iterator<Item = &'s Sample>) -> f64 {
        samples.map(|sample| cost::recurrence(f.degree(), sample.precision.max(2), 2)).sum()
    }

    fn evaluate(&mut self) -> Result<Vec<Scaled>> {
        let (f, options) = (self.f, self.options);
        options.check_memory(self.samples.iter().map(|sample| 64.0 * sample.precision as f64).sum())?;
        let nanos = Search::nanos(f, self.samples.iter().filter(|sample| sample.value.is_none()));
        map_tasks(self.samples.iter_mut().zip(&self.upper), nanos, |(sample, site)| {
            let value = match sample.value.take() {
                Some(value) => value,
                None => f.complex_value(&site.point, FLOAT_BITS, &mut sample.precision, options)?,
            };
            Ok(sample.value.insert(value).to_float())
        })
    }

    fn prove(&self, views: &[View]) -> Result<Option<Vec<Isolated>>> {
        let (f, options) = (self.f, self.options);
        let tasks = self.samples.iter().zip(&self.upper).zip(views);
        let roots = map_tasks(tasks, Search::nanos(f, self.samples.iter()), |((sample, site), view)| {
            let slope = f.derivative().complex_value(
                &site.point,
                FLOAT_BITS,
                &mut (sample.precision - 1),
                options,
            )?;
            let step = sample.value.as_ref().and_then(|value| value.over(&slope, FLOAT_BITS));
            Ok(step.and_then(|step| {
                Isolated::near(f, &site.point, &step, view.nearest - CLEARANCE_LOSS, sample.precision)
            }))
        })?;
        Ok(roots.into_iter().collect())
    }
}
