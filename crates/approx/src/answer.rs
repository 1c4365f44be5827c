//! What an approximate GCD returns.

use std::fmt;

use collins_ring::{Algorithm, Options, Result};

use crate::problem::{Problem, highest_degree};
use crate::{search, thesis};

/// The default method spends one decomposition on each singular value, so it reports all of them only up
/// to this degree.
const MAX_DEGREE_IN_FULL: usize = 200;
/// How many singular values are reported on each side of the gap when all would take too long.
const WINDOW: usize = 10;

/// An approximate GCD with its cofactors. All coefficient lists have the highest power first.
#[derive(Clone)]
pub struct Agcd {
    pub(crate) gcd: Vec<f64>,
    pub(crate) cofactors: Vec<Vec<f64>>,
    pub(crate) backward_error: f64,
    pub(crate) problem: Problem,
    pub(crate) algorithm: Option<Algorithm>,
}

impl Agcd {
    /// The degree of the GCD, which is one less than the number of its coefficients.
    pub fn degree(&self) -> usize {
        self.gcd.len() - 1
    }

    /// The coefficients of the monic GCD, or `[0.0]` if all inputs were zero.
    pub fn gcd(&self) -> &[f64] {
        &self.gcd
    }

    /// For each input, in the order given, the polynomial whose product with the GCD is near it.
    pub fn cofactors(&self) -> &[Vec<f64>] {
        &self.cofactors
    }

    /// How far the inputs are from the products of the GCD and the cofactors: the root mean square of the
    /// relative changes of their coefficients.
    ///
    /// A change is relative to the Newton polygon of its input, the upper concave hull of the logarithms
    /// of the coefficients. That is the coefficient itself, unless it is zero or small beside its neighbours.
    /// The factors are held to twice the precision of `f64` when this is measured. Multiplying the rounded
    /// ones can give a larger error, if the product cancels many digits.
    pub fn backward_error(&self) -> f64 {
        self.backward_error
    }

    /// The singular values behind the degree, as pairs `(k, σ)` for consecutive, rising `k`.
    ///
    /// A common divisor of degree `k` needs a small `σ`, so a well-defined answer shows a gap between
    /// `k = degree()` and the next. They are computed by this call, which can take longer than the GCD did.
    ///
    /// By default `σ` is the least singular value of the balanced `k`-th subresultant matrix. With a forced
    /// algorithm it is the `k`-th smallest singular value of the whole Bézout or Sylvester matrix.
    /// A common factor `x^p` is exact, and `k` then starts at `p + 1`. Above degree 200 the list may hold
    /// only the ten values on either side of the gap. It is empty if there was nothing to decide.
    ///
    /// ```
    /// use collins::approx::agcd;
    ///
    /// let values = agcd(&[&[1.0, -0.3, 0.02], &[1.0, 2.9, -0.3]], 1e-10)?.singular_values()?;
    /// assert!(matches!(values[..], [(1, small), (2, large)] if small < 1e-15 && large > 0.1));
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn singular_values(&self) -> Result<Vec<(usize, f64)>> {
        self.singular_values_with(&Options::new())
    }

    /// [`singular_values`](Self::singular_values) with limits or a way to stop it. The method is the one
    /// that found this GCD, whatever `options` names.
    pub fn singular_values_with(&self, options: &Options) -> Result<Vec<(usize, f64)>> {
        let inputs = &self.problem.inputs;
        let (power, highest) = (self.problem.common_power(), highest_degree(inputs));
        if inputs.len() < 2 || highest == 0 {
            return Ok(Vec::new());
        }
        let gap = self.degree().saturating_sub(power);
        let (first, last) = (gap.saturating_sub(WINDOW) + 1, gap + WINDOW);
        let (first, values) = match self.algorithm {
            Some(algorithm) => thesis::singular_values(inputs, algorithm, first..=last, options)?,
            None => {
                let (first, last) =
                    if highest <= MAX_DEGREE_IN_FULL { (1, highest) } else { (first, last.min(highest)) };
                let value = |degree| {
                    options.advance(degree - first, last + 1 - first)?;
                    search::singular_value(inputs, degree, options)
                };
                (first, (first..=last).map(value).collect::<Result<_>>()?)
            }
        };
        Ok((power + first..).zip(values).collect())
    }
}

impl fmt::Debug for Agcd {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Agcd")
            .field("gcd", &self.gcd)
            .field("cofactors", &self.cofactors)
            .field("backward_error", &self.backward_error)
            .finish_non_exhaustive()
    }
}
