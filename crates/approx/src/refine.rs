//! Fitting `gcd · cofactorᵢ ≈ fᵢ` by weighted least squares and Gauss-Newton steps.

use collins_ring::{Options, Result};

use crate::numeric::{Column, Double, Interleaving, Shifted, check_matrix, least_squares, norm};
use crate::polygon;

const MAX_STEPS: usize = 60;
/// From a poor start the residual often jumps and then takes many steps to come down. So the iteration
/// ends only after this many steps without progress since the best iterate.
const MAX_STALLS: usize = 3;
/// A step makes progress if it brings the residual below this part of what it was.
const PROGRESS: f64 = 0.99;
/// A step this small, relative to the coefficients, no longer shows once they are rounded.
const NEGLIGIBLE: f64 = f64::EPSILON / 64.0;

/// A common divisor and its cofactors.
///
/// Their products can cancel many digits. In plain `f64`, rounding the factors alone would then keep the
/// residual above the tolerance.
#[derive(Clone)]
pub struct Factors {
    pub gcd: Vec<Double>,
    pub cofactors: Vec<Vec<Double>>,
}

impl Factors {
    fn new(gcd: &[f64], cofactors: &[Vec<f64>]) -> Self {
        let widen = |values: &[f64]| values.iter().copied().map(Double::from).collect();
        Factors { gcd: widen(gcd), cofactors: cofactors.iter().map(|w| widen(w)).collect() }
    }

    pub fn coprime(inputs: &[Vec<f64>]) -> Self {
        Factors::new(&[1.0], inputs)
    }

    /// For one input, which is its own GCD.
    pub fn whole(input: &[f64]) -> Self {
        Factors::new(input, &[vec![1.0]])
    }

    fn rounded(&self) -> (Vec<f64>, Vec<Vec<f64>>) {
        (rounded(&self.gcd), self.cofactors.iter().map(|w| rounded(w)).collect())
    }

    fn coefficient(&mut self, unknown: Unknown) -> &mut Double {
        match unknown {
            Unknown::Gcd(position) => &mut self.gcd[position],
            Unknown::Cofactor(input, position) => &mut self.cofactors[input][position],
        }
    }

    fn gcd_unknowns(&self) -> Vec<Unknown> {
        (0..self.gcd.len()).map(Unknown::Gcd).collect()
    }

    fn cofactor_unknowns(&self) -> Vec<Unknown> {
        let order = Interleaving::new(&self.cofactors.iter().map(Vec::len).collect::<Vec<_>>());
        order.entries().iter().map(|&(input, position)| Unknown::Cofactor(input, position)).collect()
    }
}

pub fn rounded(values: &[Double]) -> Vec<f64> {
    values.iter().map(|value| value.rounded()).collect()
}

#[derive(Clone, Copy)]
enum Unknown {
    Gcd(usize),
    Cofactor(usize, usize),
}

/// The polynomials to fit, and the size against which the misfit of each coefficient is measured.
pub struct Fit<'a> {
    inputs: &'a [Vec<f64>],
    rows: Interleaving,
    row_sizes: Vec<f64>,
    options: &'a Options,
}

impl<'a> Fit<'a> {
    /// Measures against the Newton polygons.
    pub fn relative(inputs: &'a [Vec<f64>], options: &'a Options) -> Self {
        let fit = Fit::absolute(inputs, options);
        let sizes: Vec<Vec<f64>> = inputs.iter().map(|f| polygon::sizes(f)).collect();
        Fit { row_sizes: fit.rows.merge(&sizes), ..fit }
    }

    pub fn absolute(inputs: &'a [Vec<f64>], options: &'a Options) -> Self {
        let rows = Interleaving::new(&inputs.iter().map(Vec::len).collect::<Vec<_>>());
        Fit { inputs, row_sizes: vec![1.0; rows.entries().len()], rows, options }
    }

    /// Divides by least squares, which unlike long division spreads the error over all coefficients.
    pub fn given_cofactors(&self, cofactors: &[Vec<f64>]) -> Result<Factors> {
        let length = self.inputs[0].len() + 1 - cofactors[0].len();
        let mut factors = Factors::new(&vec![0.0; length], cofactors);
        let (unknowns, residual) = (factors.gcd_unknowns(), self.residual(&factors)?);
        self.step(&mut factors, &unknowns, residual)?;
        Ok(factors)
    }

    /// Divides by least squares.
    pub fn given_gcd(&self, gcd: &[f64]) -> Result<Factors> {
        let zeros: Vec<Vec<f64>> = self.inputs.iter().map(|f| vec![0.0; f.len() + 1 - gcd.len()]).collect();
        let mut factors = Factors::new(gcd, &zeros);
        let (unknowns, residual) = (factors.cofactor_unknowns(), self.residual(&factors)?);
        self.step(&mut factors, &unknowns, residual)?;
        Ok(factors)
    }

    /// The root mean square of the weighted residual.
    pub fn error(&self, factors: &Factors) -> Result<f64> {
        Ok(root_mean_square(&self.residual(factors)?))
    }

    /// The best Gauss-Newton iterate from this start, and its error.
    pub fn refine(&self, mut factors: Factors) -> Result<(Factors, f64)> {
        let unknowns = self.free_unknowns(&factors)?;
        let mut residual = self.residual(&factors)?;
        let (mut best, mut least_error) = (factors.clone(), root_mean_square(&residual));
        let (mut stalls, mut previous_error) = (0, least_error);
        for _ in 0..MAX_STEPS {
            let change = self.step(&mut factors, &unknowns, residual)?;
            residual = self.residual(&factors)?;
            let error = root_mean_square(&residual);
            if error < PROGRESS * least_error {
                stalls = 0;
            } else if error >= PROGRESS * previous_error {
                stalls += 1;
            }
            previous_error = error;
            if error <= least_error {
                (best, least_error) = (factors.clone(), error);
            }
            if stalls == MAX_STALLS || change < NEGLIGIBLE || !error.is_finite() {
                break;
            }
        }
        Ok((best, least_error))
    }

    /// All coefficients but the one of the GCD that weighs most, which fixes the scale of the factors.
    fn free_unknowns(&self, factors: &Factors) -> Result<Vec<Unknown>> {
        let (gcd, cofactors) = factors.rounded();
        let mut of_gcd = factors.gcd_unknowns();
        let mut heaviest = (0, 0.0);
        for (position, &unknown) in of_gcd.iter().enumerate() {
            let weight = gcd[position].abs() * norm(&self.derivative(&gcd, &cofactors, unknown).values);
            if weight > heaviest.1 {
                heaviest = (position, weight);
            }
            self.options.check()?;
        }
        of_gcd.remove(heaviest.0);
        // The larger group forms a band, which stays one only if it is eliminated first.
        let mut groups = [of_gcd, factors.cofactor_unknowns()];
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        Ok(groups.concat())
    }

    /// One Gauss-Newton step in these unknowns. Returns the largest relative change.
    fn step(&self, factors: &mut Factors, unknowns: &[Unknown], residual: Vec<f64>) -> Result<f64> {
        check_matrix(residual.len(), unknowns.len(), self.options)?;
        let (gcd, cofactors) = factors.rounded();
        let jacobian = unknowns.iter().map(|&unknown| self.derivative(&gcd, &cofactors, unknown));
        let excess = least_squares(jacobian, residual, self.options)?;
        let gcd_sizes = polygon::sizes(&gcd);
        let cofactor_sizes: Vec<Vec<f64>> = cofactors.iter().map(|w| polygon::sizes(w)).collect();
        let mut largest_change = 0.0;
        for (&unknown, excess) in unknowns.iter().zip(excess) {
            let coefficient = factors.coefficient(unknown);
            *coefficient = *coefficient + Double::from(-excess);
            let size = match unknown {
                Unknown::Gcd(position) => gcd_sizes[position],
                Unknown::Cofactor(input, position) => cofactor_sizes[input][position],
            };
            largest_change = (excess.abs() / size).max(largest_change);
        }
        Ok(largest_change)
    }

    /// One column of the Jacobian of the residual.
    fn derivative(&self, gcd: &[f64], cofactors: &[Vec<f64>], unknown: Unknown) -> Column {
        let part = |block, shift, coefficients| Shifted { block, shift, coefficients, factor: 1.0 };
        let parts: Vec<Shifted> = match unknown {
            Unknown::Gcd(shift) => {
                cofactors.iter().enumerate().map(|(i, w)| part(i, shift, &w[..])).collect()
            }
            Unknown::Cofactor(input, shift) => vec![part(input, shift, gcd)],
        };
        self.rows.column(&parts, &self.row_sizes)
    }

    /// `gcd · cofactorᵢ − fᵢ`, weighted and interleaved.
    fn residual(&self, factors: &Factors) -> Result<Vec<f64>> {
        let mut misfits = Vec::new();
        for (input, cofactor) in self.inputs.iter().zip(&factors.cofactors) {
            let mut misfit: Vec<Double> = input.iter().map(|&a| Double::from(-a)).collect();
            for (shift, &h) in factors.gcd.iter().enumerate() {
                misfit[shift..].iter_mut().zip(cofactor).for_each(|(sum, &w)| *sum = *sum + h * w);
                self.options.check()?;
            }
            misfits.push(rounded(&misfit));
        }
        Ok(self
            .rows
            .merge(&misfits)
            .iter()
            .zip(&self.row_sizes)
            .map(|(misfit, size)| misfit / size)
            .collect())
    }
}

fn root_mean_square(values: &[f64]) -> f64 {
    norm(values) / (values.len() as f64).sqrt()
}

/// The quotient `f / cofactor`, by least squares.
pub fn quotient(f: &[f64], cofactor: Vec<f64>, options: &Options) -> Result<Vec<f64>> {
    Ok(rounded(&Fit::absolute(&[f.to_vec()], options).given_cofactors(&[cofactor])?.gcd))
}
