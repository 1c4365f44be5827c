//! Algorithm 2.5: the first singular matrix among the subresultants, from the highest degree down.

use collins_ring::{Options, Result};

use crate::numeric::Qr;
use crate::problem::{Goal, highest_degree};
use crate::refine::quotient;
use crate::subresultant::Subresultant;

/// The pair has its lower degree first.
pub fn gcd(pair: &[Vec<f64>; 2], goal: Goal, options: &Options) -> Result<Vec<f64>> {
    let (top, threshold) = match goal {
        Goal::Tolerance(threshold) => (highest_degree(pair), threshold),
        Goal::Degree(degree) => (degree, f64::INFINITY),
    };
    let mut qr = Qr::default();
    for degree in (1..=top).rev() {
        options.advance(top - degree, top)?;
        // After the first matrix, each adds two columns and a row to the decomposition.
        let matrix = Subresultant::new(pair, degree, options)?;
        qr.append((qr.r.size()..matrix.width()).map(|index| matrix.column(index)), options)?;
        let least = qr.r.least_singular_pair(options)?;
        if least.value <= threshold {
            return quotient(&pair[1], matrix.cofactors(&least.vector).swap_remove(1), options);
        }
    }
    Ok(vec![1.0])
}
