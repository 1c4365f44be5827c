//! The images of Brown's algorithm in one field: evaluation, GCDs in lanes, and interpolation, variable by variable.

use std::ops::Range;
use std::sync::OnceLock;

use collins_base::{Random, map_tasks};
use collins_galois::Polys;
use collins_kernels::{Block, Bundle, Field, LANES, Residue, lockstep, slices};
use collins_ring::Result;

use crate::cost::gcd::{CONFIRMATION_NANOS, MIN_POINTS_TO_GUESS};
use crate::engine::{Engine, Meter};
use crate::grid::{self, Image, Plan, Shape};

/// For each of some points: the coefficients of Γ·g, A/g and B/g, as polynomials in the variables done so far.
#[derive(Default)]
pub(super) struct Sampled {
    /// The number of coefficients of g, which is least at lucky points.
    gcd_rows: usize,
    points: Vec<Residue>,
    values: Vec<Residue>,
}

impl Sampled {
    pub fn row_counts(input_rows: [usize; 2], gcd_rows: usize) -> [usize; 3] {
        [gcd_rows, (input_rows[0] + 1).saturating_sub(gcd_rows), (input_rows[1] + 1).saturating_sub(gcd_rows)]
    }

    /// Whether to keep a sample with a GCD of this size. A smaller one shows all earlier points unlucky.
    fn admit(&mut self, gcd_rows: usize) -> bool {
        if self.points.is_empty() || gcd_rows < self.gcd_rows {
            self.gcd_rows = gcd_rows;
            self.points.clear();
            self.values.clear();
        }
        gcd_rows == self.gcd_rows
    }

    fn is_coprime(&self) -> bool {
        self.gcd_rows == 1
    }
}

pub(super) struct Images<'a> {
    engine: Engine<'a>,
    plan: &'a Plan,
    input_rows: [usize; 2],
    lens: &'a [usize],
    field: &'a Field,
    /// For each level, the index of its first point, and the matrix for its first points, which usually all serve.
    levels: Vec<(u64, OnceLock<Vec<Residue>>)>,
    nanos: f64,
    meter: &'a Meter<'a>,
}

impl<'a> Images<'a> {
    #[expect(clippy::too_many_arguments, reason = "the fields of a private struct")]
    pub fn new(
        engine: Engine<'a>,
        plan: &'a Plan,
        input_rows: [usize; 2],
        lens: &'a [usize],
        field: &'a Field,
        seed: u64,
        nanos: f64,
        meter: &'a Meter,
    ) -> Self {
        let mut random = Random::new(seed);
        let levels = lens.iter().map(|_| (random.below(field.size()), OnceLock::new())).collect();
        Images { engine, plan, input_rows, lens, field, levels, nanos, meter }
    }

    /// The number of coefficients of the GCD in the main variable, and unless that is 1, the image of H, Ā and B̄.
    /// Nothing if too few points will do.
    pub fn interpolate(&self, coefficients: Vec<Residue>) -> Result<Option<(usize, Image)>> {
        let found = match self.lens.len().checked_sub(1) {
            Some(top) => self.level(top, &Bundle::uniform(self.field), &coefficients, self.nanos)?,
            None => Some(self.univariate(&self.plan.place(coefficients))?),
        };
        Ok(found.map(|(gcd_rows, values)| {
            let rows = Sampled::row_counts(self.input_rows, gcd_rows).iter().sum();
            (
                gcd_rows,
                if gcd_rows == 1 {
                    Image::default()
                } else {
                    Shape { rows, lens: self.lens }.compact(&values, 1, rows)
                },
            )
        }))
    }

    fn univariate(&self, rows: &[Residue]) -> Result<(usize, Vec<Residue>)> {
        self.meter.advance(1)?;
        let polys = Polys::new(self.field, self.engine.options);
        let (a, b) = rows[..rows.len() - 1].split_at(self.input_rows[0]);
        let gcd = polys.gcd(a, b)?;
        if gcd.len() == 1 {
            return Ok((1, gcd));
        }
        let [_, a_rows, b_rows] = Sampled::row_counts(self.input_rows, gcd.len());
        let divisor = polys.divisor(&gcd, a_rows.max(b_rows))?;
        let mut values = gcd.clone();
        slices::scale(self.field, &mut values, rows[rows.len() - 1]);
        for (input, rows) in [(a, a_rows), (b, b_rows)] {
            let end = values.len() + rows;
            values.extend(polys.quotient(input, &divisor)?);
            values.resize(end, Residue::ZERO);
        }
        Ok((gcd.len(), values))
    }

    fn point(&self, level: usize, index: u64) -> Residue {
        let (start, size) = (self.levels[level].0, self.field.size());
        self.field.element(if index < size - start { start + index } else { (index - (size - start)) % size })
    }

    fn points(&self, level: usize, indices: Range<u64>) -> Vec<Residue> {
        indices.map(|index| self.point(level, index)).collect()
    }

    /// Interpolates in the variable of `level`: the size of the GCD, and a row of values for each power.
    fn level(
        &self,
        level: usize,
        bundle: &Bundle,
        coefficients: &[Residue],
        nanos: f64,
    ) -> Result<Option<(usize, Vec<Residue>)>> {
        let len = self.lens[level];
        let available = self.field.size().min(2 * len as u64 + 2 * LANES as u64);
        let (mut sampled, mut next) = (Sampled::default(), 0);
        // One block shows the degree of the GCD, and so how many points are likely to be enough.
        let mut wanted = if level == 0 && len >= MIN_POINTS_TO_GUESS { LANES } else { len };
        loop {
            while sampled.points.len() < wanted {
                let end = available.min(next + (wanted - sampled.points.len()) as u64);
                if end == next {
                    return Ok(None);
                }
                let share = (end - next) as f64 / len as f64;
                self.sample(
                    level,
                    bundle,
                    coefficients,
                    &self.points(level, next..end),
                    nanos * share,
                    &mut sampled,
                )?;
                if sampled.is_coprime() {
                    return Ok(Some((1, Vec::new())));
                }
                next = end;
            }
            if wanted == LANES && wanted < len {
                wanted = self.likely_points(sampled.gcd_rows);
                continue;
            }
            let mut values = self.through(level, &sampled, next == wanted as u64)?;
            let rest = next..next + (len - wanted) as u64;
            if rest.is_empty()
                || (rest.end <= available
                    && self.confirm(bundle, coefficients, sampled.gcd_rows, &values, rest)?)
            {
                values.resize(values.len() / wanted * len, Residue::ZERO);
                return Ok(Some((sampled.gcd_rows, values)));
            }
            wanted = len;
        }
    }

    /// The points that are enough if the degrees in the first variable divide as those in the main one do.
    fn likely_points(&self, gcd_rows: usize) -> usize {
        let (len, degree) = (self.lens[0], self.input_rows[0].max(self.input_rows[1]) - 1);
        let larger_part = (gcd_rows - 1).max(degree + 1 - gcd_rows);
        let likely = ((len - 1) * larger_part).div_ceil(degree) + 1;
        Some(likely.next_multiple_of(LANES)).filter(|&likely| likely + LANES <= len).unwrap_or(len)
    }

    /// The polynomials through the samples. If `none_skipped`, other slices have the same points.
    fn through(&self, level: usize, sampled: &Sampled, none_skipped: bool) -> Result<Vec<Residue>> {
        let build = || Polys::new(self.field, self.engine.options).interpolation_matrix(&sampled.points);
        let shared = &self.levels[level].1;
        if none_skipped && shared.get().is_none() {
            // Another thread may have built the same matrix meanwhile.
            shared.set(build()?).ok();
        }
        match shared.get().filter(|matrix| none_skipped && matrix.len() == sampled.points.len().pow(2)) {
            Some(matrix) => grid::transform(self.engine, self.field, matrix, &sampled.values),
            None => grid::transform(self.engine, self.field, &build()?, &sampled.values),
        }
    }

    /// Whether H·Ā = Γ·A and H·B̄ = Γ·B at more points. Two products cost much less than a GCD.
    fn confirm(
        &self,
        bundle: &Bundle,
        coefficients: &[Residue],
        gcd_rows: usize,
        values: &[Residue],
        indices: Range<u64>,
    ) -> Result<bool> {
        let counts = Sampled::row_counts(self.input_rows, gcd_rows);
        let (width, points) = (counts.iter().sum::<usize>(), self.points(0, indices));
        let holds = map_tasks(
            points.chunks(LANES),
            (points.len() * values.len()) as f64 * CONFIRMATION_NANOS,
            |points| {
                self.meter.advance(points.len())?;
                let (block, mut powers) = (lockstep::filled(points), Vec::new());
                let rows = self.plan.evaluate(0, bundle, coefficients, &block, &mut powers);
                if powers.len() < values.len() / width {
                    lockstep::powers(bundle, &block, values.len() / width, &mut powers);
                }
                let parts = lockstep::column_sums(self.field, values, width, &powers);
                let ((gamma, inputs), (h, cofactors)) =
                    (rows.split_last().expect("Γ is the last row"), parts.split_at(gcd_rows));
                let ((a, b), (a_part, b_part)) =
                    (inputs.split_at(self.input_rows[0]), cofactors.split_at(counts[1]));
                Ok([(a_part, a), (b_part, b)].iter().all(|(part, input)| {
                    !part.is_empty() && lockstep::is_product(self.field, h, part, gamma, input)
                }))
            },
        )?;
        Ok(!holds.contains(&false))
    }

    fn sample(
        &self,
        level: usize,
        bundle: &Bundle,
        coefficients: &[Residue],
        points: &[Residue],
        nanos: f64,
        sampled: &mut Sampled,
    ) -> Result<()> {
        let evaluate = |points| {
            self.plan.evaluate(level, bundle, coefficients, &lockstep::filled(points), &mut Vec::new())
        };
        if level > 0 {
            let each = nanos / points.len() as f64;
            for points in points.chunks(LANES) {
                let sums = evaluate(points);
                let below = |lane: usize| self.level(level - 1, bundle, &lockstep::lane(&sums, lane), each);
                for (&point, found) in
                    points.iter().zip(map_tasks(0..points.len(), each * points.len() as f64, below)?)
                {
                    if let Some((_, values)) = found.filter(|(gcd_rows, _)| sampled.admit(*gcd_rows)) {
                        sampled.values.reserve((self.lens[level] - sampled.points.len()) * values.len());
                        sampled.points.push(point);
                        sampled.values.extend(values);
                    }
                }
            }
            return Ok(());
        }
        let blocks =
            map_tasks(points.chunks(LANES), nanos, |points| self.block(bundle, &evaluate(points), points))?;
        for found in blocks.into_iter().filter(|found| !found.points.is_empty()) {
            if sampled.admit(found.gcd_rows) {
                sampled.values.reserve(
                    (self.lens[0] - sampled.points.len()) * (found.values.len() / found.points.len()),
                );
                sampled.points.extend(found.points);
                sampled.values.extend(found.values);
            }
        }
        Ok(())
    }

    fn block(&self, bundle: &Bundle, rows: &[Block], points: &[Residue]) -> Result<Sampled> {
        self.meter.advance(points.len())?;
        let (gamma, rows) = rows.split_last().expect("Γ is the last row");
        let (a, b) = rows.split_at(self.input_rows[0]);
        let vanishing =
            lockstep::zeros(gamma) | (lockstep::zeros(&a[a.len() - 1]) & lockstep::zeros(&b[b.len() - 1]));
        let wanted = !vanishing & (lockstep::Mask::MAX >> (LANES - points.len()));
        if wanted == 0 {
            return Ok(Sampled::default());
        }
        let mut images = collins_galois::lockstep::gcd(bundle, a, b, wanted, self.engine.options)?;
        lockstep::scale(bundle, &mut images.parts[0], gamma);
        let mut sampled = Sampled { gcd_rows: images.parts[0].len(), ..Sampled::default() };
        sampled.values.reserve(points.len() * images.parts.iter().map(Vec::len).sum::<usize>());
        sampled.points.extend(lockstep::lanes_of(images.lucky).map(|lane| points[lane]));
        for lane in lockstep::lanes_of(images.lucky) {
            images.parts.iter().for_each(|part| sampled.values.extend(part.iter().map(|block| block[lane])));
        }
        Ok(sampled)
    }
}
