//! The image of a matrix at a random point, whose rank is a lower bound on the true one and most likely equal to it.

use std::rc::Rc;

use collins_base::Random;
use collins_galois::{FiniteField, echelon};
use collins_kernels::{Field, Residue, primes};
use collins_ring::internal::Scalars;
use collins_ring::{Domain, Integer, Options, PrimeField, Result, Ring};

use super::job::{self, Advice, Job};
use super::matrix::Matrix;
use super::plan::Plan;
use super::problem::Problem;
use crate::cost::matrices::PROBE_FIELD_SIZE;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly, transposed};

/// The lines of a matrix that a kernel vector combines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    /// The vector stands on the left.
    Rows,
    /// The vector stands on the right.
    Columns,
}

/// A matrix with its rank at a random point.
pub struct Probe<'a> {
    /// The true rank is no lower.
    pub rank: usize,
    /// The row and column of each pivot at the point, by ascending column. Each leading minor of the matrix of these
    /// rows and columns is truly nonzero.
    pub pivots: Vec<(usize, usize)>,
    pub(super) engine: Engine<'a>,
    pub(super) matrix: Matrix,
    /// There is none modulo a prime beyond a word.
    pub(super) sample: Option<Sample>,
}

pub(super) struct Sample {
    pub field: Field,
    pub point: Vec<Residue>,
    entries: Vec<Residue>,
}

impl<'a> Probe<'a> {
    /// For the matrix with these entries, row by row, of which there are some.
    pub fn new<R: Domain>(
        ring: &'a R,
        entries: &[R::Elem],
        columns: usize,
        options: &'a Options,
    ) -> Attempt<Self> {
        let (matrix, engine, _) = Matrix::of(ring, entries, columns, options)?;
        Ok(Self::of(engine, matrix)?)
    }

    fn of(engine: Engine<'a>, matrix: Matrix) -> Result<Self> {
        let field = match (engine.scalars, engine.word_prime()) {
            (Scalars::Prime(field), None) => {
                let numbers = at_wide_point(field, &matrix.entries, engine.options)?;
                let (field, entries) = matrix.wide(engine, field.modulus(), &numbers);
                let pivots = echelon::profile(&field, &entries, matrix.columns, engine.options)?;
                return Ok(Probe { rank: pivots.len(), pivots, engine, matrix, sample: None });
            }
            (_, Some(p)) => {
                engine.field_of_size(p, if matrix.has_variables() { PROBE_FIELD_SIZE } else { p })
            }
            (_, None) => primes::field(0, engine.options.level()),
        };
        let mut random = Random::new(0);
        let point: Vec<Residue> =
            (1..matrix.entries.width()).map(|_| field.random_unit(&mut random)).collect();
        let entries = matrix.at(&field, &engine.residues(&matrix.entries, &field)?, &point);
        let pivots = echelon::profile(&field, &entries, matrix.columns, engine.options)?;
        Ok(Probe {
            rank: pivots.len(),
            pivots,
            engine,
            matrix,
            sample: Some(Sample { field, point, entries }),
        })
    }

    /// Whether the rank is the true one because it is full, or because the image is the matrix itself.
    pub fn is_exact(&self) -> bool {
        let Matrix { rows, columns, .. } = self.matrix;
        self.rank == rows.min(columns)
            || (self.engine.scalars.modulus().is_some() && !self.matrix.has_variables())
    }

    /// Sets of lines that are dependent at the point: each line outside one basis, after those of the basis that it
    /// needs. The lines of the basis are truly independent, so if each set is truly dependent, the rank is the
    /// true one.
    pub fn circuits(&self, side: Side) -> Result<Vec<Vec<usize>>> {
        let Some(Sample { field, entries, .. }) = &self.sample else { return Ok(Vec::new()) };
        let Matrix { rows, columns, .. } = self.matrix;
        let kernel = match side {
            Side::Columns => echelon::kernel(field, entries, columns, self.engine.options)?,
            Side::Rows => echelon::kernel(field, &transposed(entries, columns), rows, self.engine.options)?,
        };
        let support = |vector: &[Residue]| (0..vector.len()).filter(|&i| !vector[i].is_zero()).collect();
        Ok(kernel.iter().map(|(_, vector)| support(vector)).collect())
    }

    /// For a square matrix M with one more column, the diagonal of D: whether the images of a random vector under the
    /// powers of D⁻¹·M span the space at the point. If so, its minimal polynomial is the characteristic one.
    pub fn is_cyclic(&self) -> Result<bool> {
        let Some(Sample { field, entries, .. }) = &self.sample else { return Ok(false) };
        let (order, mut random) = (self.matrix.rows, Random::new(1));
        let mut columns = transposed(entries, order + 1);
        let mut factors = columns.split_off(order * order);
        if factors.iter().any(|c| c.is_zero()) {
            return Ok(false);
        }
        field.invert_all(&mut factors);
        let mut vectors: Vec<Residue> = (0..order).map(|_| field.random(&mut random)).collect();
        for known in 0..order - 1 {
            self.engine.options.check()?;
            let mut image = field.matrix_product(&vectors[known * order..], &columns, order);
            field.multiply(&mut image, &factors);
            vectors.extend(image);
        }
        Ok(echelon::profile(field, &vectors, order, self.engine.options)?.len() == order)
    }

    /// Plans to prove the rank by showing that all larger minors vanish, at as many points and primes as their
    /// bounds call for. If they do not, the next rank is tried.
    pub fn prove(self: Rc<Self>) -> Attempt<Job<'a, usize>> {
        let Probe { mut rank, engine, ref matrix, .. } = *self;
        let (full, mut plan) = (matrix.rows.min(matrix.columns), self.plan_above(rank)?);
        Ok(Job::new(plan.nanos(engine.options), Advice::Try(1.0), move || {
            while !job::run(engine, &plan)?[0].is_empty() {
                rank += 1;
                if rank == full {
                    break;
                }
                plan = self.plan_above(rank)?;
            }
            Ok(rank)
        }))
    }

    fn plan_above(&self, rank: usize) -> Attempt<Plan> {
        let Matrix { ref entries, rows, columns, .. } = self.matrix;
        self.sample.as_ref().ok_or(Declined::WidePrime)?;
        let mut bounds = self.matrix.bounds(rank + 1);
        bounds.terms = 0.0;
        let problem = Problem::RankAbove { rows, columns, rank };
        let plan = Plan::new(self.engine, problem, &[(entries, rows * columns)], &bounds)?;
        // The rank of residues taken as integers says nothing of their own.
        if plan.modulus == self.engine.word_prime() { Ok(plan) } else { Err(Declined::SmallField.into()) }
    }
}

/// The entries at a random point, numbered as they were.
fn at_wide_point(field: &PrimeField, entries: &Poly, options: &Options) -> Result<Poly> {
    let mut random = Random::new(0);
    let point: Vec<Integer> = (1..entries.width()).map(|_| random.word().into()).collect();
    let mut numbers = Poly::with_capacity(1, entries.len());
    for (exponents, c) in entries.iter() {
        options.check()?;
        let mut value = c.clone();
        for (&e, x) in exponents[1..].iter().zip(&point).filter(|(e, _)| **e > 0) {
            value = field.mul(&value, &field.pow_with(x, e.into(), options)?);
        }
        numbers.push(&exponents[..1], value);
    }
    Ok(numbers.collected(field))
}
