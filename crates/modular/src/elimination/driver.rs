//! Evaluates a problem at every point and prime that its bounds call for, and rebuilds the answer.

use collins_base::residues::{Reducer, word_residues};
use collins_base::{Options, Random};
use collins_base::{map_tasks, norm};
use collins_galois::{FiniteField, GeometricPoints, Polys};
use collins_kernels::{Block, Bundle, Field, LANES, Residue, lockstep, primes, slices};
use collins_ring::internal::log2_binomial;
use collins_ring::{Algorithm, Integer, Result};

use super::bounds::Bounds;
use crate::cost::grid::{PRODUCT_NANOS, slowdown};
use crate::engine::{Engine, Meter, Poly, integers};
use crate::grid::{self, Image, Plan, Shape};

/// Estimated nanoseconds of one task: long enough to hide its set-up, short enough to balance the threads.
const TASK_NANOS: f64 = 50_000.0;
/// Along an axis with more points than this, interpolation by products beats a matrix. Set by dense resultants in
/// two and three variables.
const MAX_MATRIX_POINTS: usize = 400;
/// Interpolating on part of a grid takes two passes, so it must leave out enough. Set by dense resultants in three
/// variables.
const MAX_SIMPLEX_SHARE: f64 = 0.7;
/// Tries at new points before a field is given up.
const ATTEMPTS: u64 = 4;

/// Values, and a nonzero divisor that they share.
pub(super) type Outputs = (Vec<Block>, Block);

/// A function of the rows of a [`Plan`].
pub(super) trait Problem: Sync {
    /// The results are polynomials in a main variable, with this many coefficients each.
    fn row_counts(&self) -> Vec<usize>;

    /// Estimated nanoseconds for one image in vector lanes.
    fn nanos(&self) -> f64;

    /// Eight images; nothing if one of the points or primes will not do.
    fn images(&self, bundle: &Bundle, rows: &mut [Block], options: &Options) -> Result<Option<Outputs>>;

    /// One image, where that is faster than eight.
    fn image(&self, _field: &Field, _rows: &mut [Residue], _options: &Options) -> Option<Result<Residue>> {
        None
    }

    /// Whether a prime field of this size leaves `images` likely to succeed.
    fn suits(&self, _prime: u64) -> bool {
        true
    }
}

pub(super) struct Driver<'a, P> {
    engine: Engine<'a>,
    problem: &'a P,
    plan: Plan,
    /// In the order of the plan.
    coefficients: Vec<Integer>,
    lens: Vec<usize>,
    outputs: usize,
    /// Only points whose indices sum to at most this are used, which is enough for that total degree.
    reach: Option<usize>,
    /// The part of the grid that they fill.
    share: f64,
    /// The one field to work in, or else table primes: residues of small or large primes are taken as
    /// integers, and the result is reduced.
    field: Option<Field>,
    primes: usize,
    /// log₂ of what their product must exceed: a little over twice the bound, for the sign.
    bits: f64,
}

impl<'a, P: Problem> Driver<'a, P> {
    /// Prepares for polynomials with these numbers of rows. Declines if `generic_cost` is lower or memory is short.
    pub fn new(
        engine: Engine<'a>,
        problem: &'a P,
        inputs: &[(&Poly, usize)],
        bounds: &Bounds,
        generic_cost: f64,
    ) -> Result<Option<Self>> {
        let options = engine.options;
        let most_points = bounds.degrees.iter().fold(0.0, |most, degree| f64::max(most, degree + 1.0));
        let prime = engine.word_prime().filter(|&p| p as f64 > most_points + 1.0 && problem.suits(p));
        let field = prime.map(|p| Field::prime(p, options.level()));
        let outputs: usize = problem.row_counts().iter().sum();
        let term_bytes = 16.0 + 4.0 * bounds.degrees.len() as f64 + engine.result_bits(bounds) / 4.0;
        let rows: usize = inputs.iter().map(|(_, rows)| rows).sum();
        let bits = bounds.bits + 1.1;
        let primes = if field.is_some() { Some(1) } else { primes::count_for(bits) };
        let row_bytes = if field.is_some() && bounds.degrees.is_empty() { 100.0 } else { 256.0 };
        let memory = rows as f64 * row_bytes
            + 64.0 * most_points
            + outputs as f64
                * (40.0 * bounds.volume() + bounds.terms * (term_bytes + 16.0 * primes.unwrap_or(0) as f64));
        let fits = primes.is_some()
            && options.check_memory(memory).is_ok()
            && options.check_exponent(most_points - 1.0).is_ok();
        let is_forced = options.forced() == Some(Algorithm::Modular);
        if !fits {
            // The generic route may still do it, if the result is small enough.
            options.check_memory(if is_forced {
                memory
            } else {
                outputs as f64 * bounds.terms * term_bytes
            })?;
            return Ok(None);
        }
        let mut plan = Plan::new(bounds.degrees.len());
        inputs.iter().for_each(|(poly, rows)| plan.add(poly, *rows));
        let lens = bounds.degrees.iter().map(|&degree| degree as usize + 1).collect();
        let simplex =
            log2_binomial(bounds.total_degree, bounds.degrees.len() as f64).exp2() / bounds.volume();
        let is_simplex =
            outputs == 1 && simplex < MAX_SIMPLEX_SHARE && most_points <= MAX_MATRIX_POINTS as f64;
        let (reach, share) =
            if is_simplex { (Some(bounds.total_degree as usize), simplex) } else { (None, 1.0) };
        let mut driver = Driver {
            reach,
            share,
            engine,
            problem,
            plan,
            coefficients: Vec::new(),
            lens,
            outputs,
            field,
            primes: primes.unwrap_or(1),
            bits,
        };
        if !is_forced && generic_cost < driver.nanos(bounds) {
            return Ok(None);
        }
        driver.coefficients.reserve(inputs.iter().map(|(poly, _)| poly.len()).sum());
        inputs
            .iter()
            .for_each(|(poly, _)| driver.coefficients.extend(poly.coefficients().iter().rev().cloned()));
        Ok(Some(driver))
    }

    /// The estimate for the whole run on one thread.
    pub fn nanos(&self, bounds: &Bounds) -> f64 {
        let slowdown = self.field.as_ref().map_or(1.0, slowdown);
        let lifting = self.outputs as f64 * bounds.terms * (10.0 + 0.4 * self.primes.min(1000) as f64);
        self.primes as f64 * (slowdown * self.prime_nanos() + lifting)
    }

    /// Whether residues are taken as integers.
    pub fn lifts(&self) -> bool {
        self.field.is_none() && self.engine.scalars.modulus().is_some()
    }

    fn volume(&self) -> usize {
        self.lens.iter().product()
    }

    /// The estimate for all points of `level` and below, at one point of the levels above.
    fn level_nanos(&self, level: usize) -> f64 {
        let below = if level == 0 { self.problem.nanos() + 15.0 } else { self.level_nanos(level - 1) };
        self.lens[level].next_multiple_of(if level == 0 { LANES } else { 1 }) as f64
            * (self.plan.work(level) * PRODUCT_NANOS + below)
    }

    fn prime_nanos(&self) -> f64 {
        let Some(top) = self.lens.len().checked_sub(1) else { return self.problem.nanos() + 300.0 };
        let axes: f64 =
            self.lens.iter().map(|&len| 3.0 + len.min(MAX_MATRIX_POINTS) as f64 * PRODUCT_NANOS).sum();
        self.level_nanos(top) * self.share.sqrt() + (self.volume() * self.outputs) as f64 * axes + 3000.0
    }

    /// The results, in a main variable and those of the grid. Nothing if no points or primes would do.
    pub fn run(&self) -> Result<Option<Vec<Poly>>> {
        let meter = Meter::new(self.engine.options, (self.primes * self.volume()) as f64 * self.share);
        let found = match &self.field {
            Some(field) => self.in_field(field, &meter)?,
            None => self.over_integers(&meter)?,
        };
        Ok(found.map(|(keys, values)| {
            let polys = Shape { rows: self.outputs, lens: &self.lens }.polynomials(
                &self.problem.row_counts(),
                &keys,
                values,
            );
            polys
                .into_iter()
                .map(|poly| if self.lifts() { self.engine.scalars.reduced(poly) } else { poly })
                .collect()
        }))
    }

    fn in_field(&self, field: &Field, meter: &Meter) -> Result<Option<(Vec<usize>, Vec<Integer>)>> {
        let residues = word_residues(&self.coefficients, field);
        let image = if !self.lens.is_empty() {
            (0..ATTEMPTS)
                .find_map(|seed| self.on_grid(field, &residues, seed, meter).transpose())
                .transpose()?
        } else if let Some(value) = self
            .problem
            .image(field, &mut self.plan.place(residues.clone()), self.engine.options)
            .transpose()?
        {
            Some(Shape { rows: self.outputs, lens: &[] }.compact(&[value], 1, 1))
        } else {
            let blocks: Vec<Block> = residues.iter().map(|&residue| [residue; LANES]).collect();
            self.in_lanes(&Bundle::uniform(field), blocks, 1)?.pop()
        };
        Ok(image.map(|image| (image.keys, integers(field, &image.values).expect("a prime field"))))
    }

    fn over_integers(&self, meter: &Meter) -> Result<Option<(Vec<usize>, Vec<Integer>)>> {
        let options = self.engine.options;
        let reducer = Reducer::new(&self.coefficients);
        // Long coefficients are reduced for a batch of primes at once, in about their own space.
        let batch = (norm::bits(&self.coefficients) as usize / 48).max(8 * LANES).next_multiple_of(LANES);
        let (mut fields, mut images, mut next, mut bits) = (Vec::new(), Vec::new(), 0, 0.0);
        while bits <= self.bits {
            let count = batch.min(if next < self.primes {
                self.primes - next
            } else {
                ((self.bits - bits) / 47.0) as usize + 1
            });
            if next + count > primes::COUNT {
                return Ok(None);
            }
            let batch: Vec<Field> = (next..next + count).map(|i| primes::field(i, options.level())).collect();
            let residues = reducer.modulo(&batch, options)?;
            let nanos = count as f64 * self.prime_nanos();
            let found: Vec<Option<Image>> = if self.lens.is_empty() {
                let groups = map_tasks(
                    batch.chunks(LANES).zip(residues.into_groups()),
                    nanos,
                    |(fields, residues)| {
                        let bundle = Bundle::new(fields);
                        let found = self.in_lanes(&bundle, residues.into_blocks(&bundle), fields.len())?;
                        meter.advance(fields.len()).map(|()| {
                            found.into_iter().map(Some).chain([const { None }; LANES]).take(fields.len())
                        })
                    },
                )?;
                groups.into_iter().flatten().collect()
            } else {
                map_tasks(0..count, nanos, |i| {
                    self.on_grid(&batch[i], &residues.image(i), (next + i) as u64, meter)
                })?
            };
            for (field, image) in batch.iter().zip(found).filter_map(|(field, image)| Some((field, image?))) {
                bits += primes::bits_of(std::slice::from_ref(field));
                fields.push(field.clone());
                images.push(image);
            }
            next += count;
        }
        Image::lift(&fields, images, options).map(Some)
    }

    /// The images in the first `count` lanes, when there is no variable to evaluate; none if a prime will not do.
    fn in_lanes(&self, bundle: &Bundle, coefficients: Vec<Block>, count: usize) -> Result<Vec<Image>> {
        let found = self.problem.images(bundle, &mut self.plan.place(coefficients), self.engine.options)?;
        let Some((mut values, divisor)) = found else { return Ok(Vec::new()) };
        lockstep::scale(bundle, &mut values, &bundle.inv(&divisor));
        let shape = Shape { rows: self.outputs, lens: &[] };
        Ok((0..count).map(|lane| shape.compact(&lockstep::lane(&values, lane), 1, 1)).collect())
    }

    fn on_grid(
        &self,
        field: &Field,
        coefficients: &[Residue],
        seed: u64,
        meter: &Meter,
    ) -> Result<Option<Image>> {
        let mut random = Random::new(seed);
        let points: Vec<_> =
            self.lens.iter().map(|&len| GeometricPoints::new(field, len, &mut random)).collect();
        let sampler = Sampler { driver: self, bundle: Bundle::uniform(field), points: &points, meter };
        let (mut values, mut divisors) =
            (vec![Residue::ZERO; self.volume() * self.outputs], vec![Residue::ZERO; self.volume()]);
        if !sampler.fill(
            self.lens.len() - 1,
            self.reach.unwrap_or(usize::MAX),
            coefficients,
            &mut values,
            &mut divisors,
        )? {
            return Ok(None);
        }
        if self.outputs == 0 {
            return Ok(Some(Image::default()));
        }
        field.invert_all(&mut divisors);
        match self.outputs {
            1 => slices::multiply(field, &mut values, &divisors),
            outputs => values
                .chunks_mut(outputs)
                .zip(divisors)
                .for_each(|(values, c)| slices::scale(field, values, c)),
        }
        // Each round interpolates along the slowest axis and makes it the fastest.
        match self.reach {
            Some(reach) => values = self.interpolate_simplex(field, &points, values, reach)?,
            None => {
                for points in points.iter().rev() {
                    values = self.interpolate(field, points, &values)?;
                }
            }
        }
        Ok(Some(Shape { rows: self.outputs, lens: &self.lens }.compact(&values, self.volume(), 1)))
    }

    fn transposed_product(
        &self,
        field: &Field,
        matrix: &[Residue],
        values: &[Residue],
    ) -> Result<Vec<Residue>> {
        let (mut columns, len) = (vec![Residue::ZERO; values.len()], matrix.len().isqrt());
        for (i, row) in
            grid::transform(self.engine, field, matrix, values)?.chunks(values.len() / len).enumerate()
        {
            columns.chunks_exact_mut(len).zip(row).for_each(|(column, &value)| column[i] = value);
        }
        Ok(columns)
    }

    /// A Newton coefficient depends only on points of lower indices, and vanishes beyond the total degree.
    fn interpolate_simplex(
        &self,
        field: &Field,
        points: &[GeometricPoints<Residue>],
        mut values: Vec<Residue>,
        reach: usize,
    ) -> Result<Vec<Residue>> {
        let matrices: Vec<_> = points.iter().rev().map(|points| points.newton_matrices(field)).collect();
        for [to_newton, _] in &matrices {
            values = self.transposed_product(field, to_newton, &values)?;
        }
        for (line, values) in values.chunks_mut(self.lens[0]).enumerate() {
            let (_, degree) =
                self.lens[1..].iter().fold((line, 0), |(rest, sum), len| (rest / len, sum + rest % len));
            values
                .iter_mut()
                .skip((reach + 1).saturating_sub(degree))
                .for_each(|value| *value = Residue::ZERO);
        }
        matrices
            .iter()
            .try_fold(values, |values, [_, to_powers]| self.transposed_product(field, to_powers, &values))
    }

    fn interpolate(
        &self,
        field: &Field,
        points: &GeometricPoints<Residue>,
        values: &[Residue],
    ) -> Result<Vec<Residue>> {
        let (engine, len) = (self.engine, points.points().len());
        let width = values.len() / len;
        let column =
            |values: &[Residue], j: usize| values[j..].iter().step_by(width).copied().collect::<Vec<_>>();
        if len <= MAX_MATRIX_POINTS && width >= LANES {
            let matrix = Polys::new(field, engine.options).interpolation_matrix(points.points())?;
            return self.transposed_product(field, &matrix, values);
        }
        let parts = map_tasks((0..width).step_by(LANES), values.len() as f64 * 50.0, |first| {
            engine.options.check()?;
            let polys = Polys::new(field, engine.options);
            (first..width.min(first + LANES))
                .map(|j| points.interpolate(&polys, column(values, j)))
                .collect::<Result<Vec<_>, _>>()
        })?;
        Ok(parts.concat().concat())
    }
}

struct Sampler<'a, P> {
    driver: &'a Driver<'a, P>,
    bundle: Bundle,
    points: &'a [GeometricPoints<Residue>],
    meter: &'a Meter<'a>,
}

impl<P: Problem> Sampler<'_, P> {
    /// Fills in the outputs and divisor at each point of `level` and below. Returns whether all points would do.
    fn fill(
        &self,
        level: usize,
        reach: usize,
        coefficients: &[Residue],
        values: &mut [Residue],
        divisors: &mut [Residue],
    ) -> Result<bool> {
        let Driver { engine, problem, plan, outputs, .. } = self.driver;
        let points = self.points[level].points();
        let (nanos, below) = (self.driver.level_nanos(level), divisors.len() / points.len());
        let points = &points[..=reach.min(points.len() - 1)];
        let per_task = ((points.len() as f64 * TASK_NANOS / nanos) as usize + 1).next_multiple_of(LANES);
        let tasks = points
            .chunks(per_task)
            .zip(parts(values, per_task * below * outputs))
            .zip(divisors.chunks_mut(per_task * below));
        let filled = map_tasks(tasks.enumerate(), nanos, |(task, ((points, values), divisors))| {
            let mut powers = Vec::new();
            let blocks = points
                .chunks(LANES)
                .zip(parts(values, LANES * below * outputs))
                .zip(divisors.chunks_mut(LANES * below));
            for (first, ((points, values), divisors)) in (task * per_task..).step_by(LANES).zip(blocks) {
                let mut sums =
                    plan.evaluate(level, &self.bundle, coefficients, &lockstep::filled(points), &mut powers);
                let lanes = parts(values, below * outputs)
                    .zip(divisors.chunks_mut(below))
                    .take(points.len())
                    .enumerate();
                if level > 0 {
                    let filled = map_tasks(
                        lanes,
                        self.driver.level_nanos(level - 1) * points.len() as f64,
                        |(lane, (values, divisors))| {
                            self.fill(
                                level - 1,
                                reach - first - lane,
                                &lockstep::lane(&sums, lane),
                                values,
                                divisors,
                            )
                        },
                    )?;
                    if filled.contains(&false) {
                        return Ok(false);
                    }
                    continue;
                }
                let Some((found, divisor)) = problem.images(&self.bundle, &mut sums, engine.options)? else {
                    return Ok(false);
                };
                for (lane, (values, divisors)) in lanes {
                    values.iter_mut().zip(&found).for_each(|(value, block)| *value = block[lane]);
                    divisors[0] = divisor[lane];
                }
            }
            self.meter.advance(if level == 0 { points.len() } else { 0 }).map(|()| true)
        })?;
        Ok(!filled.contains(&false))
    }
}

/// Like `chunks_mut`, but `len` may be 0, and empty parts follow the last.
fn parts(mut values: &mut [Residue], len: usize) -> impl Iterator<Item = &mut [Residue]> {
    std::iter::from_fn(move || values.split_off_mut(..len.min(values.len())))
}
