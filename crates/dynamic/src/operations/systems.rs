//! Systems of equations with finitely many solutions.

use collins::prelude::*;
use collins::{Polynomials, Result, Solutions, System};

use crate::job::Job;
use crate::objects::Polynomial;
use crate::rings::Inputs;
use crate::value::Value;

const LAST_STEP: &str = "that no solution is missing";

fn system(job: &mut Job, inputs: Inputs<Rationals>) -> Result<System> {
    job.refuse_main_variable()?;
    let (inputs, divisors) = job.equations(inputs)?;
    job.timed(|_| Ok(divisors.iter().fold(System::new(&inputs.polynomials)?, System::nonzero)))
}

pub(super) fn solve(job: &mut Job, inputs: Inputs<Rationals>) -> Result<Value> {
    let (system, parameters) = (system(job, inputs)?, job.parameters);
    let digits = parameters.digits.unwrap_or(0);
    // Refining a point takes no time, but refuses too many digits before any work is done.
    RealAlgebraic::from(0).refine_with(digits, job.options)?;
    let Solutions { points, certainty, .. } = job.timed(|options| {
        let options = options.clone().prove(parameters.prove);
        let mut found = match parameters.complex {
            true => system.complex_solutions_with(&options)?,
            false => system.real_solutions_with(&options)?,
        };
        let count = found.points.len();
        for (done, point) in found.points.iter_mut().enumerate() {
            options.advance(done, count)?;
            point.refine_with(digits, &options)?;
        }
        Ok(found)
    })?;
    job.report(certainty, LAST_STEP);
    Ok(Value::Solutions { points, are_complex: parameters.complex })
}

pub(super) fn parametrize(job: &mut Job, inputs: Inputs<Rationals>) -> Result<Value> {
    let (system, proves) = (system(job, inputs)?, job.parameters.prove);
    let found = job.timed(|options| system.parametrization_with(&options.clone().prove(proves)))?;
    job.report(found.certainty, LAST_STEP);
    let sparse = |f: &Poly<Integers>| Polynomial::of(f.ring().sparse(f.value()));
    let variables = found.form.ring().variables().iter().cloned();
    Ok(Value::Parametrization {
        parameter: found.polynomial.ring().variable().to_owned(),
        polynomial: sparse(&found.polynomial),
        denominator: sparse(&found.denominator),
        numerators: variables.zip(found.numerators.iter().map(sparse)).collect(),
        form: Polynomial::of(found.form),
    })
}
