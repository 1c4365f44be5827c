//! Section 2.2: Euclid's algorithm as column elimination in Sylvester's matrix.
//!
//! Eliminating in the columns of `f` with those of `g` leaves the Sylvester matrix of `g` and the
//! remainder in the lower right corner, and the last nonzero column of the final triangle is the GCD.
//! The columns of a block stay shifts of each other throughout, so one column stands for each block.

use collins_ring::{Error, Options, Result};

use crate::numeric::{divide, max_abs, subtract_multiple};
use crate::problem::Goal;

/// The pair has its lower degree first.
pub fn gcd([mut pivot, mut column]: [Vec<f64>; 2], goal: Goal, options: &Options) -> Result<Vec<f64>> {
    let (threshold, degree) = match goal {
        Goal::Tolerance(threshold) => (threshold, 0),
        Goal::Degree(degree) => (f64::EPSILON, degree),
    };
    while pivot.len() > degree + 1 {
        let pivot_size = max_abs(&pivot);
        divide(&mut pivot, pivot_size);
        // The largest term that went into the remainder, which sets the level of its errors.
        let mut size = max_abs(&column);
        let eliminated = column.len() + 1 - pivot.len();
        for row in 0..eliminated {
            let multiple = column[row] / pivot[0];
            subtract_multiple(&mut column[row..], multiple, &pivot);
            size = size.max(multiple.abs());
            options.check()?;
        }
        let remainder = &column[eliminated..];
        let Some(lead) = remainder.iter().position(|a| a.abs() > threshold * size) else { break };
        let remainder = remainder[lead..].to_vec();
        column = std::mem::replace(&mut pivot, remainder);
    }
    if matches!(goal, Goal::Degree(_)) && pivot.len() != degree + 1 {
        return Err(Error::invalid(format!("Euclid's algorithm meets no remainder of degree {degree}")));
    }
    Ok(pivot)
}
