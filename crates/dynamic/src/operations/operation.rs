//! One operation, and the way from its arguments to its outcome.

use std::ops::RangeInclusive;

use collins::{Certainty, Options, Result};

use crate::job::Job;
use crate::operand::{Argument, Operand};
use crate::parameters::{Parameter, Parameters};
use crate::rings::{AllInputs, Any};
use crate::value::Value;
use crate::{arguments, residues};

/// No limit on the number of arguments.
pub(super) const MANY: usize = usize::MAX;

/// Something to compute.
pub struct Operation {
    /// Its name in every front end.
    pub name: &'static str,
    /// A line about it.
    pub summary: &'static str,
    /// Arguments that show its use, as a shell takes them.
    pub example: &'static str,
    /// What its arguments are.
    pub operand: Operand,
    /// Those of the optional parameters that it takes.
    pub parameters: &'static [Parameter],
    /// The number of arguments: one number, or all from some number on.
    pub(super) count: RangeInclusive<usize>,
    pub(super) run: fn(&mut Job, Any<AllInputs>) -> Result<Value>,
}

/// How a run ended.
pub struct Outcome {
    /// The result.
    pub value: Result<Value>,
    /// What may surprise in the way the input was read. It can explain an error too.
    pub warnings: Vec<String>,
    /// The time of the library's work, without reading.
    pub seconds: f64,
    /// From the operations that may leave a step to the choice of a prime: what is proved, and a warning that
    /// applies unless that is all.
    pub certainty: Option<(Certainty, String)>,
}

impl Operation {
    /// Brings the arguments into one ring, and computes.
    pub fn run(&self, arguments: Vec<Argument>, parameters: &Parameters, options: &Options) -> Outcome {
        let name = self.name;
        let ignored = parameters.given().filter(|parameter| !self.parameters.contains(parameter));
        let warnings =
            ignored.map(|parameter| format!("`{name}` takes no `{}`, so it was ignored", parameter.name()));
        let options = &parameters.prove.into_iter().fold(options.clone(), Options::prove);
        let mut job = Job {
            name,
            parameters,
            options,
            takes_fractions: self.operand.takes_fractions(),
            formulas: None,
            divided: Vec::new(),
            number: None,
            shapes: Vec::new(),
            has_decimals: false,
            warnings: warnings.collect(),
            seconds: 0.0,
            certainty: None,
        };
        let value = job
            .check_count(arguments.len(), *self.count.start(), *self.count.end() == MANY, self.operand.noun())
            .and_then(|()| arguments::read(&mut job, self.operand, arguments))
            .and_then(|inputs| match &parameters.residues {
                Some(modulus) if self.parameters.contains(&Parameter::Residues) => {
                    residues::run(&mut job, inputs, modulus, self.run)
                }
                _ => (self.run)(&mut job, inputs),
            });
        Outcome { value, warnings: job.warnings, seconds: job.seconds, certainty: job.certainty }
    }
}
