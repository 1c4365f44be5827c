//! The proof that the quotient by the input's ideal I is no larger over Q than modulo the planning prime p.
//!
//! Suppose that no degree falls while F4 runs modulo p, and let J be the ideal of the homogenized input. Ranks can only
//! drop modulo p, so the Hilbert functions satisfy HF(I) ≤ HF(J) ≤ HF(J mod p) = HF(I mod p) (Arnold 2003).
//!
//! A degree falls when the highest terms of a row cancel, and modulo p that can be an accident: x + y − 1 and
//! x + (p + 1)·y − 2 give 1. So the steps of the trace up to the last fall are lifted to Q and checked exactly. Their
//! polynomials then lie in I and can join the input, after which no degree falls.

use collins_base::{Integer, Options, Result};
use collins_ring::Terms;

use super::lift::Fractions;
use super::verify::is_computed;
use crate::f4::{Step, Trace, replay};
use crate::quotient::coefficients;

/// Whether each degree that falls in `trace` falls over Q too. If not, the planning prime is unlucky.
pub fn are_falls_genuine(
    trace: &Trace,
    input: &[Terms<Integer>],
    failed: usize,
    options: &Options,
) -> Result<bool> {
    let steps = &trace.steps[..trace.falling_steps];
    if steps.is_empty() {
        return Ok(true);
    }
    let lengths: Vec<usize> = steps.iter().flat_map(|step| step.supports.iter().map(Vec::len)).collect();
    let quiet = options.silent();
    let problem = Fractions {
        input: &coefficients(input),
        lengths: &lengths,
        image: &|field, input| {
            Ok(replay(steps, field, &input, &quiet)?.map(|mut values| values.split_off(1 + input.len())))
        },
        nanos_per_image: steps.iter().map(Step::nanos).sum(),
        is_right: &|made| is_computed(steps, input, &Vec::from_iter(made.iter().map(Vec::as_slice)), options),
        failed,
        options,
    };
    Ok(options.while_proving(|| problem.lift())?.is_some())
}
