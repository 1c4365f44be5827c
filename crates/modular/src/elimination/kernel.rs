//! Kernel vectors of low degree, which prove a low rank where minors are far too large.
//!
//! The coefficients of a vector of bounded degree solve a linear system of numbers. That is solved modulo more and
//! more primes until the fractions that they suggest pass an exact check.

use std::rc::Rc;

use collins_base::Random;
use collins_base::reconstruction::fractions;
use collins_base::residues::{lift, modulus};
use collins_galois::{FiniteField, echelon};
use collins_kernels::{Field, Residue, primes, slices};
use collins_ring::internal::log2_binomial;
use collins_ring::{Integer, Integers, Result};

use super::matrix::term_at;
use super::probe::{Probe, Sample, Side};
use crate::cost::grid::slowdown;
use crate::cost::matrices as cost;
use crate::engine::{Poly, integers, transposed};

/// Where a search stands after a step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// The vectors are found and checked.
    Proved,
    /// The next step takes a higher degree or more primes.
    Open,
    /// A point or prime was unlucky, or there is no higher degree.
    Failed,
}

/// A basis of solutions, each with its free unknown.
type Solutions = Vec<(usize, Vec<Residue>)>;

/// A search for kernel vectors that are independent over the fractions.
///
/// The unknowns are the coefficients of each monomial in each of the lines, with the line varying fastest.
pub struct KernelSearch<'a> {
    probe: Rc<Probe<'a>>,
    side: Side,
    /// The only ones in which the vectors are not zero.
    lines: Vec<usize>,
    needed: usize,
    equation_nanos: f64,
    degree: u32,
    /// The free unknowns of the solutions that are being lifted, once the degree is high enough.
    chosen: Vec<usize>,
    fields: Vec<Field>,
    /// For each field, those solutions one after another.
    images: Vec<Vec<Residue>>,
}

impl<'a> KernelSearch<'a> {
    /// For one vector for each of these [circuits](Probe::circuits), of which there are some; with `one_is_enough`,
    /// for a single vector.
    pub fn new(probe: Rc<Probe<'a>>, side: Side, circuits: &[Vec<usize>], one_is_enough: bool) -> Self {
        let (mut lines, needed) = (circuits.concat(), if one_is_enough { 1 } else { circuits.len() });
        lines.sort_unstable();
        lines.dedup();
        let (chosen, fields, images) = Default::default();
        let (entries, cells) = (&probe.matrix.entries, probe.matrix.cells());
        let powers = entries.iter().flat_map(|(exponents, _)| &exponents[1..]);
        let products =
            powers.map(|e| (u32::BITS - e.leading_zeros() + e.count_ones()).saturating_sub(1) as usize);
        let equation_nanos =
            cost::evaluation_nanos(cells, entries.len(), entries.width() - 1, products.sum());
        KernelSearch { probe, side, lines, needed, equation_nanos, degree: 0, chosen, fields, images }
    }

    /// The estimate for the next step.
    pub fn nanos(&self) -> f64 {
        let (equation, unknowns) = (self.equation_nanos, self.unknowns());
        let system = cost::echelon_nanos(unknowns, unknowns, unknowns) * slowdown(&self.sample().field);
        self.fields.len().max(1) as f64 * ((unknowns + cost::SPARE_EQUATIONS as f64) * equation + system)
    }

    /// Tries the next degree, or twice as many primes.
    pub fn step(&mut self) -> Result<Verdict> {
        let (engine, unknowns) = (self.probe.engine, self.unknowns());
        engine.options.check_memory(24.0 * unknowns * (unknowns + self.variables() as f64))?;
        let monomials = monomials(self.variables(), self.degree);
        let count = self.fields.len();
        if 2 * count > primes::COUNT {
            return Ok(Verdict::Failed);
        }
        for index in count..(2 * count).max(1) {
            let field = if index == 0 {
                self.sample().field.clone()
            } else {
                primes::field(index, engine.options.level())
            };
            let mut solutions = self.solve(&field, &monomials)?;
            if index == 0 {
                self.chosen = self.independent(&solutions, &monomials)?;
                if self.chosen.len() < self.needed {
                    self.degree += 1;
                    return Ok(if self.variables() == 0 { Verdict::Failed } else { Verdict::Open });
                }
            }
            solutions.retain(|(free, _)| self.chosen.contains(free));
            if solutions.len() < self.needed {
                return Ok(Verdict::Failed);
            }
            self.images.push(solutions.into_iter().flat_map(|(_, solution)| solution).collect());
            self.fields.push(field);
        }
        let unproved = if engine.scalars.modulus().is_some() { Verdict::Failed } else { Verdict::Open };
        let Some(vectors) = self.lifted()? else { return Ok(unproved) };
        for vector in vectors.chunks(vectors.len() / self.needed) {
            if !self.is_in_kernel(vector, &monomials)? {
                return Ok(unproved);
            }
        }
        Ok(Verdict::Proved)
    }

    fn sample(&self) -> &Sample {
        self.probe.sample.as_ref().expect("circuits come from a sample")
    }

    fn variables(&self) -> usize {
        self.probe.matrix.entries.width() - 1
    }

    fn unknowns(&self) -> f64 {
        self.lines.len() as f64 * log2_binomial(self.degree.into(), self.variables() as f64).exp2()
    }

    /// Each equation is a random combination of the entries of the product with the vector, at a random point.
    fn solve(&self, field: &Field, monomials: &Poly) -> Result<Solutions> {
        let Probe { engine, matrix, .. } = &*self.probe;
        let (residues, unknowns) =
            (engine.residues(&matrix.entries, field)?, self.lines.len() * monomials.len());
        let (mut random, mut system) =
            (Random::new(1), vec![Residue::ZERO; (unknowns + cost::SPARE_EQUATIONS) * unknowns]);
        let mut draw = |count: usize| (0..count).map(|_| field.random_unit(&mut random)).collect::<Vec<_>>();
        for equation in system.chunks_mut(unknowns) {
            engine.options.check()?;
            let point = draw(self.variables());
            let mut entries = matrix.at(field, &residues, &point);
            let (others, width) = match self.side {
                Side::Columns => (matrix.rows, matrix.columns),
                Side::Rows => {
                    entries = transposed(&entries, matrix.columns);
                    (matrix.columns, matrix.rows)
                }
            };
            let mut sums = vec![Residue::ZERO; width];
            entries
                .chunks(width)
                .zip(draw(others))
                .for_each(|(row, c)| slices::add_scaled(field, &mut sums, c, row));
            let sums: Vec<Residue> = self.lines.iter().map(|&line| sums[line]).collect();
            for (part, (exponents, _)) in equation.chunks_mut(sums.len()).zip(monomials.iter()) {
                slices::add_scaled(field, part, term_at(field, field.one(), exponents, &point), &sums);
            }
        }
        echelon::kernel(field, &system, unknowns, engine.options)
    }

    /// The free unknowns of up to `needed` solutions that are independent at the point of the sample.
    fn independent(&self, solutions: &Solutions, monomials: &Poly) -> Result<Vec<usize>> {
        if solutions.is_empty() {
            return Ok(Vec::new());
        }
        let (Sample { field, point, .. }, width) = (self.sample(), self.lines.len());
        let mut values = vec![Residue::ZERO; solutions.len() * width];
        for (value, (_, solution)) in values.chunks_mut(width).zip(solutions) {
            for (part, (exponents, _)) in solution.chunks(width).zip(monomials.iter()) {
                slices::add_scaled(field, value, term_at(field, field.one(), exponents, point), part);
            }
        }
        let dependent =
            echelon::kernel(field, &transposed(&values, width), solutions.len(), self.probe.engine.options)?;
        let independent = (0..solutions.len()).filter(|&i| dependent.iter().all(|(other, _)| *other != i));
        Ok(independent.take(self.needed).map(|i| solutions[i].0).collect())
    }

    /// Vectors in the ring whose images in the first field are nonzero multiples of the chosen solutions, and which
    /// are therefore independent too.
    fn lifted(&self) -> Result<Option<Vec<Integer>>> {
        let engine = self.probe.engine;
        if engine.scalars.modulus().is_some() {
            return Ok(integers(&self.fields[0], &self.images[0]));
        }
        let (modulus, first) = (modulus(&self.fields), Integer::from(self.fields[0].characteristic()));
        let (residues, mut values) = (lift(&self.fields, self.images.clone(), engine.options)?, Vec::new());
        for vector in residues.chunks(residues.len() / self.needed) {
            match fractions(vector, &modulus, engine.options)? {
                Some((numerators, denominator)) if !(&denominator % &first).is_zero() => {
                    values.extend(numerators)
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(values))
    }

    fn is_in_kernel(&self, vector: &[Integer], monomials: &Poly) -> Result<bool> {
        let Probe { engine, matrix, .. } = &*self.probe;
        let highest = matrix.entries.degrees()[1..].iter().copied().max().unwrap_or(0);
        engine.options.check_exponent(f64::from(highest) + f64::from(self.degree))?;
        // The first exponent numbers the entries of the product.
        let mut product = Poly::new(matrix.entries.width());
        for (exponents, c) in matrix.entries.iter() {
            let (row, column) = (exponents[0] / matrix.columns as u32, exponents[0] % matrix.columns as u32);
            let (line, place) = if self.side == Side::Rows { (row, column) } else { (column, row) };
            let Ok(line) = self.lines.binary_search(&(line as usize)) else { continue };
            let terms = vector[line..].iter().step_by(self.lines.len()).zip(monomials.iter());
            for (factor, (monomial, _)) in terms.filter(|(factor, _)| !factor.is_zero()) {
                let sums = exponents[1..].iter().zip(monomial).map(|(a, b)| a + b);
                product.push_from([place].into_iter().chain(sums), c * factor);
            }
            engine.options.check()?;
            engine.options.check_memory(product.len() as f64 * (64.0 + 12.0 * product.width() as f64))?;
        }
        Ok(engine.scalars.reduced(product.collected(&Integers)).is_empty())
    }
}

/// All up to this total degree, by ascending degree.
fn monomials(variables: usize, degree: u32) -> Poly {
    let (mut all, mut start) = (Poly::constant(variables, Integer::ONE), 0);
    for _ in 0..degree {
        for term in std::mem::replace(&mut start, all.len())..all.len() {
            // Raising no variable before the last one that occurs makes each monomial once.
            let lower = all.exponents(term).to_vec();
            for raised in lower.iter().rposition(|&e| e > 0).unwrap_or(0)..variables {
                all.push_from(
                    lower.iter().enumerate().map(|(i, &e)| e + u32::from(i == raised)),
                    Integer::ONE,
                );
            }
        }
    }
    all
}
