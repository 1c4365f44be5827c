//! The default method: bisect for the highest degree that the singular values allow, then go down from
//! there until a refined fit is within the tolerance.

use collins_ring::{Options, Result};

use crate::numeric::{SingularPair, max_abs};
use crate::polygon;
use crate::problem::{Goal, highest_degree, overflow};
use crate::refine::{Factors, Fit};
use crate::subresultant::Subresultant;

/// Room for an estimate of a singular value that has not settled, and for unevenly spread errors.
const MARGIN: f64 = 2.0;
/// The relative error that rounding in the QR decomposition adds to the tolerance.
const ROUNDING: f64 = 8.0 * f64::EPSILON;
const MAX_REBALANCINGS: usize = 4;
/// Expected sizes of cofactors that are right within this many bits need no other round.
const WELL_BALANCED_BITS: f64 = 4.0;
/// How much faster than a bisection the first, cheap probes move away from the highest degree.
const GALLOP: usize = 4;

/// Needs two or more inputs that are not constant, the first of least degree.
pub fn solve(inputs: &[Vec<f64>], goal: Goal, options: &Options) -> Result<Factors> {
    let search = Search::new(inputs, options);
    let fit = Fit::relative(inputs, options);
    let refined = |cofactors: &[Vec<f64>]| fit.refine(fit.given_cofactors(cofactors)?);
    let tolerance = match goal {
        Goal::Tolerance(tolerance) => tolerance,
        Goal::Degree(degree) => {
            let starts = search.starts(search.probe(degree)?, f64::INFINITY)?;
            let fits = starts.iter().map(|start| refined(start)).collect::<Result<Vec<_>>>()?;
            let finite = fits.into_iter().filter(|(_, error)| error.is_finite());
            return Ok(finite.min_by(|a, b| a.1.total_cmp(&b.1)).ok_or_else(overflow)?.0);
        }
    };
    let (top, mut probed) = search.highest_plausible(tolerance)?;
    for degree in (1..=top).rev() {
        options.advance(top - degree, top)?;
        let candidate = probed.take().map_or_else(|| search.probe(degree), Ok)?;
        for start in search.starts(candidate, tolerance)? {
            let (factors, error) = refined(&start)?;
            if error <= tolerance {
                return Ok(factors);
            }
        }
    }
    Ok(Factors::coprime(inputs))
}

/// The least singular value of the balanced matrix for this degree.
pub fn singular_value(inputs: &[Vec<f64>], degree: usize, options: &Options) -> Result<f64> {
    Ok(Search::new(inputs, options).probe(degree)?.least.value)
}

/// A balanced subresultant matrix and the nearest thing that it has to a null vector.
struct Candidate<'a> {
    matrix: Subresultant<'a>,
    cofactor_sizes: Vec<Vec<f64>>,
    /// How far a singular value can move per unit of relative change in the coefficients.
    sensitivity: f64,
    least: SingularPair,
}

impl Candidate<'_> {
    /// If not, no change within the tolerance gives a GCD of this or any higher degree.
    fn is_plausible(&self, tolerance: f64) -> bool {
        self.least.value <= MARGIN * (tolerance + ROUNDING) * self.sensitivity
    }

    /// Entries lost in rounding are raised to its level, so that no cofactor ends in a zero.
    fn cofactors(&self) -> Vec<Vec<f64>> {
        let largest = max_abs(&self.least.vector);
        let raised = |x: &f64| (x.abs() / largest).max(f64::EPSILON).copysign(*x);
        self.matrix.cofactors(&self.least.vector.iter().map(raised).collect::<Vec<_>>())
    }
}

struct Search<'a> {
    inputs: &'a [Vec<f64>],
    input_sizes: Vec<Vec<f64>>,
    options: &'a Options,
}

impl<'a> Search<'a> {
    fn new(inputs: &'a [Vec<f64>], options: &'a Options) -> Self {
        Search { inputs, input_sizes: inputs.iter().map(|f| polygon::sizes(f)).collect(), options }
    }

    /// A degree such that all above it are ruled out, and its candidate unless it is 0.
    fn highest_plausible(&self, tolerance: f64) -> Result<(usize, Option<Candidate<'a>>)> {
        let top = highest_degree(self.inputs);
        let (mut low, mut ruled_out, mut best) = (0, top + 1, None);
        let mut reach = 1usize;
        while ruled_out - low > 1 {
            let bits = |span: usize| span.ilog2() as usize;
            self.options.advance(bits(top + 1) - bits(ruled_out - low), bits(top + 1))?;
            let degree = ruled_out - reach.min((ruled_out - low) / 2);
            let candidate = self.probe(degree)?;
            if candidate.is_plausible(tolerance) {
                (low, best) = (degree, Some(candidate));
            } else {
                ruled_out = degree;
            }
            reach = reach.saturating_mul(GALLOP);
        }
        Ok((low, best))
    }

    fn probe(&self, degree: usize) -> Result<Candidate<'a>> {
        let matrix = Subresultant::new(self.inputs, degree, self.options)?;
        self.balanced(
            matrix,
            self.inputs.iter().map(|f| polygon::shrunk_sizes(f, f.len() - 1 - degree)).collect(),
        )
    }

    fn balanced(&self, mut matrix: Subresultant<'a>, cofactor_sizes: Vec<Vec<f64>>) -> Result<Candidate<'a>> {
        let sensitivity = matrix.balance(&self.input_sizes, &cofactor_sizes, self.options)?;
        let least = matrix.least_singular_pair(self.options)?;
        Ok(Candidate { matrix, cofactor_sizes, sensitivity, least })
    }

    /// Cofactors to refine, the most promising first; none if the degree is ruled out.
    ///
    /// Solving again with the sizes that the cofactors turn out to have gives their small coefficients
    /// relative accuracy. Under heavy noise it can instead lead away, so the first solution is kept too.
    fn starts(&self, mut candidate: Candidate<'a>, tolerance: f64) -> Result<Vec<Vec<Vec<f64>>>> {
        let first = candidate.cofactors();
        for _ in 0..MAX_REBALANCINGS {
            let sizes: Vec<Vec<f64>> = candidate.cofactors().iter().map(|w| polygon::sizes(w)).collect();
            let pairs = sizes.iter().flatten().zip(candidate.cofactor_sizes.iter().flatten());
            let (low, high) = polygon::extremes(pairs.map(|(found, expected)| (found / expected).log2()));
            if high - low <= WELL_BALANCED_BITS || !candidate.is_plausible(tolerance) {
                break;
            }
            candidate = self.balanced(candidate.matrix, sizes)?;
        }
        if !candidate.is_plausible(tolerance) {
            return Ok(Vec::new());
        }
        let mut starts = vec![candidate.cofactors(), first];
        starts.dedup();
        Ok(starts)
    }
}
