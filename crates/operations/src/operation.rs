//! One operation, and the way from its arguments to its outcome.

use std::ops::RangeInclusive;

use collins::{Certainty, Error, Options, Result};
use collins_dynamic::{AllInputs, Any, Argument, Job, Operand, Parameter, Parameters, read_arguments};
use collins_syntax::Domain;

use crate::residues;
use crate::value::Value;

/// No limit on the number of arguments.
pub(crate) const MANY: usize = usize::MAX;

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
    pub(crate) count: RangeInclusive<usize>,
    pub(crate) run: fn(&mut Job, Any<AllInputs>) -> Result<Value>,
}

/// How a run ended.
pub struct Outcome {
    /// The result.
    pub value: Result<Value>,
    /// Remarks on the input, none of which stands for a second reading. They can explain an error too.
    pub warnings: Vec<String>,
    /// The time of the library's work, without reading.
    pub seconds: f64,
    /// From the operations that may leave a step to the choice of a prime: what is proved, and a warning that
    /// applies unless that is all.
    pub certainty: Option<(Certainty, String)>,
}

impl Operation {
    /// Fails unless the operation takes `parameter`, so that none is ever ignored.
    pub fn check_parameter(&self, parameter: Parameter) -> Result<()> {
        if self.parameters.contains(&parameter) {
            return Ok(());
        }
        let cause = format!("`{}` takes no `{}`", self.name, parameter.name());
        Err(Error::invalid(match parameter {
            Parameter::Var => {
                format!("{cause}, as it has no main variable; --vars, or `vars` in batch, orders them")
            }
            _ => cause,
        }))
    }

    /// Brings the arguments into one ring, and computes.
    pub fn run(&self, arguments: Vec<Argument>, parameters: &Parameters, options: &Options) -> Outcome {
        let options = &parameters.prove.into_iter().fold(options.clone(), Options::prove);
        let mut job = Job {
            name: self.name,
            parameters,
            options,
            takes_fractions: self.operand.takes_fractions(),
            takes_systems: self.operand != Operand::Matrix && *self.count.end() > 1,
            formulas: None,
            divided: Vec::new(),
            number: None,
            shapes: Vec::new(),
            has_decimals: false,
            domain: Domain::default(),
            has_added_unit: false,
            warnings: Vec::new(),
            seconds: 0.0,
            certainty: None,
        };
        let value = self.value(&mut job, arguments);
        Outcome { value, warnings: job.warnings, seconds: job.seconds, certainty: job.certainty }
    }

    fn value(&self, job: &mut Job, arguments: Vec<Argument>) -> Result<Value> {
        let parameters = job.parameters;
        parameters.given().try_for_each(|parameter| self.check_parameter(parameter))?;
        let check_count = |job: &Job, given| {
            job.check_count(given, *self.count.start(), *self.count.end() == MANY, self.operand.noun())
        };
        // How many polynomials a text holds is known only once it is read.
        let has_systems =
            job.takes_systems && arguments.iter().any(|argument| matches!(argument, Argument::Text(_)));
        if !has_systems {
            check_count(job, arguments.len())?;
        }
        let inputs = read_arguments(job, self.operand, arguments)?;
        if has_systems {
            check_count(job, job.shapes.iter().map(|[rows, _]| rows).sum())?;
        }
        match &parameters.residues {
            Some(modulus) => residues::run(job, inputs, modulus, self.run),
            None => (self.run)(job, inputs),
        }
    }
}
