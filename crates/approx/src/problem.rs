//! Checked inputs in the form that the methods work on, and the way back from it.

use collins_ring::{Error, Options, Result};

use crate::numeric::{Double, times_power_of_two};
use crate::polygon;
use crate::refine::{Factors, rounded};

/// The widest Newton polygon, in bits, for which products of two centred coefficients stay in range.
const MAX_SPAN_BITS: f64 = 1000.0;
/// A computed coefficient this far below its Newton polygon is a zero, blurred by double-double rounding.
const BLUR: f64 = 1e-26;
/// What the copies, sizes, orderings and iterates of one coefficient take together.
const BYTES_PER_COEFFICIENT: f64 = 160.0;

/// What decides the degree.
#[derive(Clone, Copy)]
pub enum Goal {
    Tolerance(f64),
    Degree(usize),
}

/// The highest degree that a common divisor can have.
pub fn highest_degree(inputs: &[Vec<f64>]) -> usize {
    inputs.iter().map(|f| f.len() - 1).min().unwrap_or(0)
}

pub fn overflow() -> Error {
    Error::invalid("overflow: the GCD or a cofactor has a coefficient beyond the range of f64")
}

/// How a working polynomial `p` gives back an argument: `f(x) = 2^exponent · x^power · p(x / 2^stretch)`.
#[derive(Clone)]
struct Origin {
    index: usize,
    power: usize,
    exponent: i64,
}

/// The nonzero arguments, without their powers of x and scaled exactly into the middle of the range.
#[derive(Clone)]
pub struct Problem {
    pub inputs: Vec<Vec<f64>>,
    origins: Vec<Origin>,
    arguments: usize,
    stretch: i64,
}

impl Problem {
    /// Keeps the order and the variable, on which the thesis's methods depend.
    pub fn as_given(arguments: &[&[f64]], options: &Options) -> Result<Self> {
        Problem::trimmed(arguments, options)?.centred()
    }

    /// Sorts by degree and then by coefficients, so that the order of the arguments cannot matter, and
    /// stretches the variable if that narrows the range of the coefficients.
    pub fn canonical(arguments: &[&[f64]], options: &Options) -> Result<Self> {
        let mut problem = Problem::trimmed(arguments, options)?;
        let mut pairs: Vec<_> = problem.inputs.into_iter().zip(problem.origins).collect();
        pairs.sort_by(|(f, _), (g, _)| {
            let monic = f.iter().zip(g).map(|(a, b)| (a / f[0]).total_cmp(&(b / g[0])));
            let mut orders = monic.chain([f[0].total_cmp(&g[0])]);
            f.len()
                .cmp(&g.len())
                .then_with(|| orders.find(|order| order.is_ne()).unwrap_or(f.len().cmp(&g.len())))
        });
        (problem.inputs, problem.origins) = pairs.into_iter().unzip();

        let inputs = &problem.inputs;
        let roots: usize = inputs.iter().map(|f| f.len() - 1).sum();
        let rise: f64 = inputs.iter().map(|f| f[f.len() - 1].abs().log2() - f[0].abs().log2()).sum();
        let mean_root_bits = (rise / roots.max(1) as f64).round() as i64;
        let span = |stretch| {
            inputs.iter().map(|f| height_range(f, stretch)).map(|(low, high)| high - low).fold(0.0, f64::max)
        };
        if span(mean_root_bits) < span(0) {
            problem.stretch = mean_root_bits;
        }
        problem.centred()
    }

    fn trimmed(arguments: &[&[f64]], options: &Options) -> Result<Self> {
        if arguments.is_empty() {
            return Err(Error::invalid("an approximate GCD needs at least one polynomial"));
        }
        options
            .check_memory(arguments.iter().map(|f| f.len() as f64).sum::<f64>() * BYTES_PER_COEFFICIENT)?;
        let (mut inputs, mut origins) = (Vec::new(), Vec::new());
        for (index, f) in arguments.iter().enumerate() {
            if let Some(i) = f.iter().position(|a| !a.is_finite()) {
                let cause = if f[i].is_nan() { "NaN" } else { "infinite" };
                let (power, number) = (f.len() - 1 - i, index + 1);
                return Err(Error::invalid(format!(
                    "the coefficient of x^{power} in polynomial {number} is {cause}"
                )));
            }
            let is_nonzero = |&a: &f64| a != 0.0;
            if let (Some(first), Some(last)) = (f.iter().position(is_nonzero), f.iter().rposition(is_nonzero))
            {
                inputs.push(f[first..=last].to_vec());
                origins.push(Origin { index, power: f.len() - 1 - last, exponent: 0 });
            }
        }
        Ok(Problem { inputs, origins, arguments: arguments.len(), stretch: 0 })
    }

    fn centred(mut self) -> Result<Self> {
        for (f, origin) in self.inputs.iter_mut().zip(&mut self.origins) {
            let (low, high) = height_range(f, self.stretch);
            if high - low > MAX_SPAN_BITS {
                return Err(Error::invalid(format!(
                    "overflow: the coefficients of polynomial {} span more than 300 orders of magnitude",
                    origin.index + 1
                )));
            }
            origin.exponent = ((low + high) / 2.0).round() as i64;
            for (power, a) in f.iter_mut().rev().enumerate() {
                *a = times_power_of_two(*a, self.stretch * power as i64 - origin.exponent);
            }
        }
        Ok(self)
    }

    /// The highest power of x that divides all arguments.
    pub fn common_power(&self) -> usize {
        self.origins.iter().map(|origin| origin.power).min().unwrap_or(0)
    }

    /// The monic GCD, times `x^power`, and the cofactors of the arguments in their own order.
    pub fn restore(&self, factors: &Factors, power: usize) -> Result<(Vec<f64>, Vec<Vec<f64>>)> {
        let lead = factors.gcd[0];
        let gcd_exponent = self.stretch * (factors.gcd.len() - 1) as i64;
        let gcd = self.unscaled(factors.gcd.iter().map(|&h| h / lead).collect(), gcd_exponent, power)?;
        let mut cofactors = vec![vec![0.0]; self.arguments];
        for (cofactor, origin) in factors.cofactors.iter().zip(&self.origins) {
            let cofactor = cofactor.iter().map(|&w| w * lead).collect();
            cofactors[origin.index] =
                self.unscaled(cofactor, origin.exponent - gcd_exponent, origin.power - power)?;
        }
        Ok((gcd, cofactors))
    }

    /// `2^exponent · x^power · p(x / 2^stretch)`, rounded.
    fn unscaled(&self, p: Vec<Double>, exponent: i64, power: usize) -> Result<Vec<f64>> {
        let mut p = rounded(&p);
        let (sizes, degree) = (polygon::sizes(&p), p.len() - 1);
        for (i, (a, size)) in p.iter_mut().zip(sizes).enumerate() {
            if a.abs() < BLUR * size {
                *a = 0.0;
                continue;
            }
            *a = times_power_of_two(*a, exponent - self.stretch * (degree - i) as i64);
            if !a.is_finite() || (*a == 0.0 && (i == 0 || i == degree)) {
                return Err(overflow());
            }
        }
        p.resize(p.len() + power, 0.0);
        Ok(p)
    }
}

/// The lowest and highest point of the Newton polygon of `f(2^stretch · x)`.
fn height_range(f: &[f64], stretch: i64) -> (f64, f64) {
    let rising = polygon::heights(f).into_iter().rev().enumerate();
    polygon::extremes(rising.map(|(power, height)| height + stretch as f64 * power as f64))
}
