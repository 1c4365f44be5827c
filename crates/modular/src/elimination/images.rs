//! The second step: the values of the problem on a range of slabs.

use std::ops::Range;

use collins_base::map_tasks;
use collins_base::residues::{Reducer, Residues, word_residues};
use collins_galois::{FiniteField, GeometricPoints};
use collins_kernels::{Block, Bundle, Field, LANES, Residue, lockstep, slices};
use collins_ring::Result;

use super::plan::{Plan, Sheets};
use crate::cost::driver::TASK_NANOS;
use crate::engine::{Engine, Meter};

/// Stands for the values of slabs among which a point or the prime would not do. No residue is as large.
pub const UNLUCKY: u64 = u64::MAX;

/// The residues that these values, which are below the prime, stand for.
pub fn residues_of(field: &Field, values: &[u64]) -> Vec<Residue> {
    // A residue beyond an `i64` is less than 2^63 below the prime.
    let signed =
        |&value: &u64| value.wrapping_sub(if value >> 63 == 1 { field.characteristic() } else { 0 }) as i64;
    slices::signed(field, values.iter().map(signed))
}

pub(super) struct Sampler<'a> {
    pub engine: Engine<'a>,
    pub plan: &'a Plan,
    /// For the coefficients of the plan.
    pub reducer: Reducer<'a>,
    pub meter: Meter<'a>,
}

impl Sampler<'_> {
    /// The outputs at each point of these slabs, as integers below their primes, with the first variable varying
    /// fastest. Points beyond the reach have zeros. The `sheets` are those that the slabs lie in.
    pub fn images(&self, sheets: &Sheets, slabs: Range<usize>) -> Result<Vec<u64>> {
        let (plan, fields) = (self.plan, &sheets.fields[..]);
        let (per_sheet, slab_len) = (plan.slabs(), plan.volume() / plan.slabs() * plan.outputs);
        let nanos = plan.sampling_nanos() * slabs.len() as f64 / per_sheet as f64;
        let mut images = vec![0; slabs.len() * slab_len];
        // A modulus may be no table prime, and its coefficients are residues already.
        let residues = plan.modulus.is_none().then(|| self.reducer.modulo(fields, self.engine.options));
        let residues = residues.transpose()?;
        if plan.lens.is_empty() {
            let groups = residues.into_iter().flat_map(Residues::into_groups).map(Some).chain([None]);
            let tasks = fields.chunks(LANES).zip(groups).zip(images.chunks_mut(LANES * slab_len));
            map_tasks(tasks, nanos, |((fields, residues), out)| self.without_points(fields, residues, out))?;
            return Ok(images);
        }
        let mut rest = &mut images[..];
        let tasks = (0..fields.len()).map(|i| {
            let start = (sheets.first + i) * per_sheet;
            let span = slabs.start.saturating_sub(start)..per_sheet.min(slabs.end - start);
            (i, rest.split_off_mut(..span.len() * slab_len).expect("room for each slab"), span)
        });
        map_tasks(tasks, nanos, |(i, out, span)| {
            let sheet =
                Sheet { sampler: self, bundle: Bundle::uniform(&fields[i]), points: &sheets.points[i] };
            sheet.sample(&self.coefficients(residues.as_ref(), fields, i), span, out)
        })?;
        Ok(images)
    }

    fn coefficients(&self, residues: Option<&Residues>, fields: &[Field], index: usize) -> Vec<Residue> {
        residues
            .map_or_else(|| word_residues(&self.plan.coefficients, &fields[index]), |all| all.image(index))
    }

    /// For up to eight sheets, one in each lane, when there is no variable to evaluate.
    fn without_points(&self, fields: &[Field], residues: Option<Residues>, out: &mut [u64]) -> Result<()> {
        let (engine, Plan { problem, terms, outputs, .. }) = (self.engine, self.plan);
        let first = || self.coefficients(residues.as_ref(), fields, 0);
        if let [field] = fields
            && let Some(value) = problem.alone(engine, field, || terms.place(first()))?
        {
            out[0] = field.integer(value);
            return self.meter.advance(1);
        }
        let bundle = Bundle::new(fields);
        let blocks: Vec<Block> = match residues {
            Some(residues) => residues.into_blocks(&bundle),
            None => first().into_iter().map(|residue| [residue; LANES]).collect(),
        };
        if let Some((mut values, divisor)) = problem.in_lanes(engine, &bundle, &mut terms.place(blocks))? {
            lockstep::scale(&bundle, &mut values, &bundle.inv(&divisor));
            for (lane, (field, out)) in fields.iter().zip(out.chunks_mut(*outputs)).enumerate() {
                out.iter_mut().zip(&values).for_each(|(out, block)| *out = field.integer(block[lane]));
            }
        } else {
            out.fill(UNLUCKY);
        }
        self.meter.advance(fields.len())
    }
}

struct Sheet<'a> {
    sampler: &'a Sampler<'a>,
    bundle: Bundle,
    points: &'a [GeometricPoints<Residue>],
}

/// Where the outputs and the divisor of each point go.
type Places<'a> = (&'a mut [Residue], &'a mut [Residue]);

impl Sheet<'_> {
    fn sample(&self, coefficients: &[Residue], slabs: Range<usize>, out: &mut [u64]) -> Result<()> {
        let (field, Plan { lens, outputs, reach, .. }) = (self.bundle.field(0), self.sampler.plan);
        let [mut values, mut divisors] = [out.len(), out.len() / outputs].map(|len| vec![Residue::ZERO; len]);
        let places = (&mut values[..], &mut divisors[..]);
        if !self.descend(lens.len() - 1, slabs, reach.unwrap_or(usize::MAX), coefficients, places)? {
            out.fill(UNLUCKY);
            return Ok(());
        }
        field.invert_all(&mut divisors);
        match *outputs {
            1 => slices::multiply(field, &mut values, &divisors),
            outputs => values
                .chunks_mut(outputs)
                .zip(divisors)
                .for_each(|(values, c)| slices::scale(field, values, c)),
        }
        out.iter_mut().zip(values).for_each(|(out, value)| *out = field.integer(value));
        Ok(())
    }

    /// Fills in the places for these slabs, which are counted within one point of the levels above `level`.
    fn descend(
        &self,
        level: usize,
        slabs: Range<usize>,
        reach: usize,
        coefficients: &[Residue],
        (mut values, mut divisors): Places,
    ) -> Result<bool> {
        let plan = self.sampler.plan;
        if level == plan.cut {
            return self.fill(level, slabs, reach, coefficients, (values, divisors));
        }
        let (per_point, points) = (plan.lens[plan.cut..level].iter().product(), divisors.len() / slabs.len());
        for index in
            (slabs.start / per_point..slabs.end.div_ceil(per_point)).take_while(|&index| index <= reach)
        {
            let start = index * per_point;
            let span = slabs.start.saturating_sub(start)..(slabs.end - start).min(per_point);
            let places = values
                .split_off_mut(..span.len() * points * plan.outputs)
                .zip(divisors.split_off_mut(..span.len() * points))
                .expect("room for each slab");
            let block = [self.points[level].points()[index]; LANES];
            let sums = plan.terms.evaluate(level, &self.bundle, coefficients, &block, &mut Vec::new());
            if !self.descend(level - 1, span, reach - index, &lockstep::lane(&sums, 0), places)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fills in the places for these points of `level` and all below. Returns whether all points would do.
    fn fill(
        &self,
        level: usize,
        span: Range<usize>,
        reach: usize,
        coefficients: &[Residue],
        (values, divisors): Places,
    ) -> Result<bool> {
        let Sampler { engine, plan, meter, .. } = self.sampler;
        let (below, outputs) = (divisors.len() / span.len(), plan.outputs);
        let point_nanos = plan.level_nanos(level) / plan.lens[level] as f64;
        let end = span.end.min(reach.saturating_add(1)).max(span.start);
        let points = &self.points[level].points()[span.start..end];
        let per_task = ((TASK_NANOS / point_nanos) as usize + 1).min(span.len()).next_multiple_of(LANES);
        let tasks = points.chunks(per_task).zip(split((values, divisors), per_task * below, outputs));
        let nanos = point_nanos * points.len() as f64;
        let filled = map_tasks(tasks.enumerate(), nanos, |(task, (points, places))| {
            let mut powers = Vec::new();
            let blocks = points.chunks(LANES).zip(split(places, LANES * below, outputs));
            for (first, (points, places)) in (span.start + task * per_task..).step_by(LANES).zip(blocks) {
                let block = lockstep::filled(points);
                let mut sums = plan.terms.evaluate(level, &self.bundle, coefficients, &block, &mut powers);
                if level > 0 {
                    let lanes = split(places, below, outputs).take(points.len()).enumerate();
                    let nanos = plan.level_nanos(level - 1) * points.len() as f64;
                    let filled = map_tasks(lanes, nanos, |(lane, places)| {
                        let (span, coefficients) = (0..plan.lens[level - 1], lockstep::lane(&sums, lane));
                        self.fill(level - 1, span, reach - first - lane, &coefficients, places)
                    })?;
                    if filled.contains(&false) {
                        return Ok(false);
                    }
                    continue;
                }
                let Some((found, divisor)) = plan.problem.in_lanes(*engine, &self.bundle, &mut sums)? else {
                    return Ok(false);
                };
                for lane in 0..points.len() {
                    let values = places.0[lane * outputs..].iter_mut();
                    values.zip(&found).for_each(|(value, block)| *value = block[lane]);
                    places.1[lane] = divisor[lane];
                }
            }
            meter.advance(if level == 0 { points.len() } else { 0 }).map(|()| true)
        })?;
        Ok(!filled.contains(&false))
    }
}

/// The places of each `points` points.
fn split((values, divisors): Places<'_>, points: usize, outputs: usize) -> impl Iterator<Item = Places<'_>> {
    values.chunks_mut(points.saturating_mul(outputs)).zip(divisors.chunks_mut(points))
}
