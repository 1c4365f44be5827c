//! The first step: the points and primes that the bounds call for.
//!
//! A *sheet* is one prime with its grid of points, and a *slab* is the part of a sheet at one point of the last
//! variable, or of the last few. Slabs are numbered through all sheets, so few primes with many points split as well
//! as many primes.

use std::ops::Range;
use std::rc::Rc;

use collins_base::Random;
use collins_base::map_tasks;
use collins_galois::GeometricPoints;
use collins_kernels::{Field, LANES, Residue, primes};
use collins_ring::internal::log2_binomial;
use collins_ring::{Algorithm, Integer, Options, Result};

use super::delegate::{Delegate, Recipe};
use super::problem::Problem;
use crate::bounds::Bounds;
use crate::cost::driver as cost;
use crate::cost::grid::{PRODUCT_NANOS, slowdown};
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly};
use crate::grid;

/// The primes' product exceeds the bound by this many bits: one for the sign, and the margin that lifting needs.
const SIGN_BITS: f64 = 1.1;

/// All that the other steps need. Nothing in it depends on the CPU.
pub(super) struct Plan {
    pub problem: Problem,
    pub terms: grid::Plan,
    /// In the order of `terms`.
    pub coefficients: Vec<Integer>,
    /// The points along each variable.
    pub lens: Vec<usize>,
    /// A slab has all points of this many variables, the first ones.
    pub cut: usize,
    /// The values at each point.
    pub outputs: usize,
    /// Only points whose indices sum to at most this are used, which is enough for that total degree.
    pub reach: Option<usize>,
    /// The part of the grid that they fill.
    share: f64,
    /// The one prime to work in, where each sheet is a new try. Otherwise sheets have table primes: residues of
    /// small or large primes are taken as integers, and the result is reduced.
    pub modulus: Option<u64>,
    /// The sheets that are enough if none is unlucky.
    pub primes: usize,
    /// log₂ of what the product of table primes must exceed.
    pub bits: f64,
    /// A bound on the terms of one output.
    result_terms: f64,
    /// The inputs, if a delegate may need them.
    pub inputs: Option<Vec<Poly>>,
    /// Whether the images would pass the memory limit here.
    needs_delegate: bool,
}

/// The fields and points of some consecutive sheets, which follow from their numbers.
pub struct Sheets {
    /// The number of the first.
    pub first: usize,
    /// That of each sheet.
    pub fields: Vec<Field>,
    /// For each sheet, those of each variable. It is empty if there is no variable.
    pub points: Vec<Vec<GeometricPoints<Residue>>>,
}

impl Plan {
    /// For polynomials with these numbers of rows.
    pub fn new(
        engine: Engine,
        problem: Problem,
        inputs: &[(&Poly, usize)],
        bounds: &Bounds,
    ) -> Attempt<Self> {
        let (options, most_points) = (engine.options, bounds.most_points());
        let modulus = engine.word_prime().filter(|&p| p as f64 > most_points + 1.0 && problem.suits(p));
        let outputs = problem.row_counts().iter().fold(0, |all: usize, &rows| all.saturating_add(rows));
        let bits = bounds.bits + SIGN_BITS;
        let primes = if modulus.is_some() { Some(1) } else { primes::count_for(bits) };

        let results = outputs as f64 * cost::result_bytes(bounds, bounds.result_bits(engine.scalars));
        let (rows, in_lanes) =
            (inputs.iter().map(|(_, rows)| rows).sum(), modulus.is_none() || !bounds.degrees.is_empty());
        let with_images = results + cost::working_bytes(bounds, rows, in_lanes, outputs, primes.unwrap_or(0));
        let images = primes.unwrap_or(0) as f64 * bounds.volume();
        let may_travel = Delegate::installed().is_some()
            && problem.input_rows().is_some()
            && bounds.degrees.len() <= Recipe::MAX_VARIABLES
            && images > LANES as f64
            && images * outputs as f64 <= Recipe::MAX_VALUES;
        let memory = if may_travel {
            results + cost::working_bytes(bounds, rows, in_lanes, 0, 0)
        } else {
            with_images
        };
        if options.forced() == Some(Algorithm::Modular) {
            options.check_memory(memory)?;
        }
        options.check_memory(results).map_err(Declined::Oversized)?;
        options.check_memory(memory).map_err(|_| Declined::Memory)?;
        options.check_exponent(most_points - 1.0).map_err(|_| Declined::Degrees)?;
        let primes = primes.ok_or(Declined::Primes)?;

        let (terms, coefficients) = arranged(inputs, bounds.degrees.len());
        let simplex =
            log2_binomial(bounds.total_degree, bounds.degrees.len() as f64).exp2() / bounds.volume();
        let is_simplex = !matches!(problem, Problem::Chain { .. })
            && simplex < cost::MAX_SIMPLEX_SHARE
            && most_points <= cost::MAX_MATRIX_POINTS as f64;
        let (reach, share) =
            if is_simplex { (Some(bounds.total_degree as usize), simplex) } else { (None, 1.0) };
        let lens = bounds.degrees.iter().map(|&degree| degree as usize + 1).collect();
        let mut plan = Plan {
            problem,
            terms,
            coefficients,
            lens,
            cut: bounds.degrees.len().saturating_sub(1),
            outputs,
            reach,
            share,
            modulus,
            primes,
            bits,
            result_terms: bounds.terms,
            inputs: None,
            needs_delegate: may_travel && options.check_memory(with_images).is_err(),
        };
        if may_travel && plan.willing_delegate(options).is_some() {
            plan.inputs = Some(inputs.iter().map(|&(poly, _)| poly.clone()).collect());
        }
        Ok(plan)
    }

    /// A plan that gives the images of a recipe. It knows no bounds.
    pub fn following(Recipe { problem, inputs, lens, reach, modulus }: &Recipe, cut: usize) -> Self {
        let rows = problem.input_rows().expect("the problem travels");
        let (terms, coefficients) = arranged(&inputs.iter().zip(rows).collect::<Vec<_>>(), lens.len());
        Plan {
            problem: problem.clone(),
            terms,
            coefficients,
            lens: lens.clone(),
            cut,
            outputs: problem.row_counts().iter().sum(),
            reach: *reach,
            share: 1.0,
            modulus: *modulus,
            primes: 0,
            bits: 0.0,
            result_terms: 0.0,
            inputs: None,
            needs_delegate: false,
        }
    }

    fn willing_delegate(&self, options: &Options) -> Option<Rc<Delegate>> {
        Delegate::installed()
            .filter(|delegate| self.needs_delegate || self.work(options) >= delegate.min_nanos)
    }

    /// Who carries this out, if it is not done here.
    pub fn delegate(&self, options: &Options) -> Option<Rc<Delegate>> {
        self.inputs.as_ref().and_then(|_| self.willing_delegate(options))
    }

    /// Takes `problem` instead, whose results are shorter by this many bits.
    pub fn shorten(&mut self, problem: Problem, bits: f64) {
        (self.problem, self.bits) = (problem, self.bits - bits);
        self.primes = primes::count_for(self.bits).unwrap_or(self.primes);
    }

    /// The points of one sheet.
    pub fn volume(&self) -> usize {
        self.lens.iter().product()
    }

    /// The slabs of one sheet.
    pub fn slabs(&self) -> usize {
        self.lens[self.cut..].iter().product()
    }

    /// About how many points are used in all.
    pub fn points(&self) -> f64 {
        self.primes as f64 * self.volume() as f64 * self.share
    }

    pub fn sheets(&self, sheets: Range<usize>, options: &Options) -> Result<Sheets> {
        let field =
            |sheet| Field::prime(self.modulus.unwrap_or_else(|| primes::prime(sheet)), options.level());
        let (first, fields) = (sheets.start, sheets.map(field).collect::<Vec<_>>());
        let gridded = fields.iter().zip(first..).filter(|_| !self.lens.is_empty());
        let nanos = fields.len() as f64 * self.lens.iter().sum::<usize>() as f64 * cost::POINT_NANOS;
        let points = map_tasks(gridded, nanos, |(field, sheet)| {
            let mut random = Random::new(sheet as u64);
            Ok(self.lens.iter().map(|&len| GeometricPoints::new(field, len, &mut random)).collect())
        })?;
        Ok(Sheets { first, fields, points })
    }

    /// The estimate for all three steps, here or at the delegate.
    pub fn nanos(&self, options: &Options) -> f64 {
        let work = self.work(options);
        self.delegate(options)
            .map_or(work, |delegate| (work / delegate.speed).max(work.min(delegate.min_nanos)))
    }

    /// How many times slower than vector lanes its fields are.
    pub fn slowdown(&self, options: &Options) -> f64 {
        self.modulus.map_or(1.0, |p| slowdown(&Field::prime(p, options.level())))
    }

    /// The estimate for all three steps on one thread.
    fn work(&self, options: &Options) -> f64 {
        let slowdown = self.slowdown(options);
        let lifting = self.outputs as f64 * self.result_terms * cost::lifting_nanos(self.primes);
        self.primes as f64 * (slowdown * (self.sampling_nanos() + self.interpolation_nanos()) + lifting)
    }

    /// The estimate for all points of `level` and below, at one point of the levels above.
    pub fn level_nanos(&self, level: usize) -> f64 {
        let below =
            if level == 0 { self.problem.nanos() + cost::POINT_NANOS } else { self.level_nanos(level - 1) };
        self.lens[level].next_multiple_of(if level == 0 { LANES } else { 1 }) as f64
            * (self.terms.work(level) * PRODUCT_NANOS + below)
    }

    /// The estimate for the images of one sheet.
    pub fn sampling_nanos(&self) -> f64 {
        match self.lens.len().checked_sub(1) {
            Some(top) => self.level_nanos(top) * self.share.sqrt() + cost::GRID_NANOS,
            None => self.problem.nanos() + cost::PRIME_NANOS,
        }
    }

    /// The estimate for interpolating one sheet.
    pub fn interpolation_nanos(&self) -> f64 {
        self.volume() as f64
            * self.outputs as f64
            * self.lens.iter().map(|&len| cost::axis_nanos(len)).sum::<f64>()
    }
}

/// The terms of polynomials with these numbers of rows, and their coefficients in that order.
fn arranged(inputs: &[(&Poly, usize)], variables: usize) -> (grid::Plan, Vec<Integer>) {
    let mut terms = grid::Plan::new(variables);
    let mut coefficients = Vec::with_capacity(inputs.iter().map(|(poly, _)| poly.len()).sum());
    for (poly, rows) in inputs {
        terms.add(poly, *rows);
        coefficients.extend(poly.coefficients().iter().rev().cloned());
    }
    (terms, coefficients)
}
