//! Systems of equations with finitely many solutions.

use collins::prelude::*;
use collins::{Result, Solutions, System};
use collins_base::excerpt;
use collins_dynamic::{Inputs, Job, Polynomial, used_variables};

use crate::value::Value;

const LAST_STEP: &str = "that no solution is missing";

fn system(job: &mut Job, inputs: Inputs<Rationals>) -> Result<System> {
    let used = used_variables(&inputs);
    if let Some(free) = inputs.ring.variables().iter().find(|name| !used.contains(name)) {
        job.warnings.push(format!("the variable `{}` occurs in no equation, so it is free", excerpt(free)));
    }
    let (inputs, divisors) = job.equations(inputs)?;
    job.timed(|_| Ok(divisors.iter().fold(System::new(&inputs.polynomials)?, System::nonzero)))
}

pub(crate) fn solve(job: &mut Job, inputs: Inputs<Rationals>) -> Result<Value> {
    let (system, parameters) = (system(job, inputs)?, job.parameters);
    let digits = job.digits()?;
    let Solutions { points, certainty, .. } = job.timed(|options| {
        let mut found = match parameters.complex {
            true => system.complex_solutions_with(options)?,
            false => system.real_solutions_with(options)?,
        };
        let count = found.points.len();
        for (done, point) in found.points.iter_mut().enumerate() {
            options.advance(done, count)?;
            point.refine_with(digits, options)?;
        }
        Ok(found)
    })?;
    job.report(certainty, LAST_STEP);
    Ok(Value::Solutions { points, are_complex: parameters.complex })
}

pub(crate) fn parametrize(job: &mut Job, inputs: Inputs<Rationals>) -> Result<Value> {
    let system = system(job, inputs)?;
    let found = job.timed(|options| system.parametrization_with(options))?;
    job.report(found.certainty, LAST_STEP);
    let variables = found.form.ring().variables().iter().cloned();
    Ok(Value::Parametrization {
        parameter: found.polynomial.ring().variable().to_owned(),
        polynomial: Polynomial::of_dense(&found.polynomial),
        denominator: Polynomial::of_dense(&found.denominator),
        numerators: variables.zip(found.numerators.iter().map(Polynomial::of_dense)).collect(),
        form: Polynomial::of(found.form),
    })
}
