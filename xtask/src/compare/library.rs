//! Collins timed in this process, where calls of microseconds can be run back to back.

use std::time::Duration;

use anyhow::{Context, Result};
use collins::{
    Domain, Element, ExtensionField, Integers, Matrix, Options, PolyRing, PrimeField, Ring, det_with,
    gcd_with, resultant_in_with, resultant_with,
};

use super::problem::{GENERATOR, Problem, Solved};
use crate::inputs::VARIABLES;
use crate::measure::Plan;

pub type Budget<'a> = (&'a Plan, Duration);
/// Like each peer, it gets the inputs in its natural type for them.
pub type Timer = fn(&Problem, Budget) -> Result<Solved>;

const X: &str = VARIABLES[0];

fn inputs_in<R: Ring>(problem: &Problem, ring: &R) -> collins::Result<Vec<Element<R>>> {
    problem.inputs().iter().map(|input| input.convert(ring)).collect()
}

fn time<R: Ring>((plan, limit): Budget, call: impl Fn(&Options) -> collins::Result<Element<R>>) -> Solved {
    let (summary, answer) = plan.time_library(&Options::new(), limit, call)?;
    Ok((summary, vec![answer.to_string()]))
}

/// Modulo a prime, the inputs are univariate.
pub fn gcd(problem: &Problem, budget: Budget) -> Result<Solved> {
    Ok(if let Some(prime) = &problem.modulus {
        let pair = inputs_in(problem, &PolyRing::new(PrimeField::new(prime)?, X))?;
        time(budget, |options| gcd_with(&pair[0], &pair[1], options))
    } else if problem.variables().len() == 1 {
        let pair = inputs_in(problem, &PolyRing::new(Integers, X))?;
        time(budget, |options| gcd_with(&pair[0], &pair[1], options))
    } else {
        let pair = problem.inputs();
        time(budget, |options| gcd_with(pair[0], pair[1], options))
    })
}

pub fn resultant(problem: &Problem, budget: Budget) -> Result<Solved> {
    Ok(if problem.variables().len() == 1 {
        let pair = inputs_in(problem, &PolyRing::new(Integers, X))?;
        time(budget, |options| resultant_with(&pair[0], &pair[1], options))
    } else {
        let pair = problem.inputs();
        time(budget, |options| resultant_in_with(pair[0], pair[1], X, options))
    })
}

pub fn determinant(problem: &Problem, budget: Budget) -> Result<Solved> {
    fn over<R: Domain>(ring: &R, problem: &Problem, budget: Budget) -> Result<Solved> {
        let entries = inputs_in(problem, ring)?;
        let order = entries.len().isqrt();
        let matrix = Matrix::from_fn(ring, order, order, |row, column| entries[row * order + column].clone());
        Ok(time(budget, |options| det_with(&matrix, options)))
    }
    match problem.variables().len() {
        0 => over(&Integers, problem, budget),
        _ => over(problem.inputs()[0].ring(), problem, budget),
    }
}

/// 10^5 products in a finite field, by each input in turn.
pub fn field_products(problem: &Problem, budget: Budget) -> Result<Solved> {
    let (prime, modulus) = problem.modulus.as_ref().zip(problem.extension).context("no field is given")?;
    let field = ExtensionField::new(&PolyRing::new(PrimeField::new(prime)?, GENERATOR).parse(modulus)?)?;
    let factors: Vec<_> = inputs_in(problem, &field)?.into_iter().cycle().take(100_001).collect();
    Ok(time(budget, |_| Ok(factors[1..].iter().fold(factors[0].clone(), |product, factor| product * factor))))
}
