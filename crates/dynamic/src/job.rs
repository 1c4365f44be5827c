//! One run of an operation: what it was told, and what it has to report.

use std::collections::HashSet;
use std::time::Instant;

use collins::prelude::*;
use collins::{Certainty, Error, Result};
use collins_base::excerpt;
use collins_ring::internal::Formulas;

use crate::parameters::Parameters;
use crate::rings::Inputs;

pub(crate) struct Job<'a> {
    /// The name of the operation.
    pub name: &'static str,
    pub parameters: &'a Parameters,
    pub options: &'a Options,
    pub takes_fractions: bool,
    /// See [`Job::has_fractions`].
    pub formulas: Option<Formulas>,
    /// The arguments or entries that are objects with a denominator. Those follow all other polynomials.
    pub divided: Vec<usize>,
    /// The text of an argument that is an algebraic number, which no ring of polynomials holds.
    pub number: Option<String>,
    /// The numbers of rows and columns of each argument that is a matrix.
    pub shapes: Vec<[usize; 2]>,
    pub has_decimals: bool,
    pub warnings: Vec<String>,
    pub seconds: f64,
    pub certainty: Option<(Certainty, String)>,
}

/// The variables that occur, in the ring's order.
pub(crate) fn used_variables<R: Ring>(inputs: &Inputs<R>) -> Vec<String> {
    let used: HashSet<&str> = inputs.polynomials.iter().flat_map(MPoly::used_variables).collect();
    inputs.ring.variables().iter().filter(|name| used.contains(name.as_str())).cloned().collect()
}

impl Job<'_> {
    /// Runs library calls, whose time is reported.
    pub fn timed<T>(&mut self, call: impl FnOnce(&Options) -> Result<T>) -> Result<T> {
        let start = Instant::now();
        let result = call(self.options);
        self.seconds += start.elapsed().as_secs_f64();
        result
    }

    /// Records what is proved of the result, with a warning that names the `step` that is not.
    pub fn report(&mut self, certainty: Certainty, step: &str) {
        let warning =
            format!("{step} rests on the choice of a prime; --prove, or `prove` in batch, proves it");
        self.certainty = Some((certainty, warning));
    }

    /// For an operation that treats all variables alike.
    pub fn refuse_main_variable(&self) -> Result<()> {
        let cause =
            || format!("`{}` has no main variable; --vars, or `vars` in batch, orders them", self.name);
        self.parameters.var.as_ref().map_or(Ok(()), |_| Err(Error::invalid(cause())))
    }

    /// Fails unless `least` arguments are `given`, or more if `or_more`.
    pub fn check_count(&self, given: usize, least: usize, or_more: bool, noun: &str) -> Result<()> {
        if given == least || (or_more && given > least) {
            return Ok(());
        }
        let (name, more) = (self.name, if or_more { " or more" } else { "" });
        let noun = match noun {
            _ if least < 2 && !or_more => noun.to_owned(),
            "matrix" => "matrices".to_owned(),
            _ => format!("{noun}s"),
        };
        Err(Error::invalid(format!("`{name}` takes {least}{more} {noun}, not {given}")))
    }

    /// The variable that was asked for, or else the only one.
    pub fn chosen_variable<R: Ring>(&self, inputs: &Inputs<R>) -> Result<String> {
        const LISTED: usize = 12;
        if let Some(name) = &self.parameters.var {
            return Ok(name.trim().to_owned());
        }
        match &used_variables(inputs)[..] {
            [] => Ok(inputs.ring.variables().first().map_or("x", String::as_str).to_owned()),
            [only] => Ok(only.clone()),
            several => {
                let names: Vec<_> =
                    several.iter().take(LISTED).map(|name| format!("`{}`", excerpt(name))).collect();
                let (names, more) = (names.join(", "), if several.len() > LISTED { " and more" } else { "" });
                Err(Error::invalid(format!(
                    "there are several variables ({names}{more}); choose the main one with --var, or `var` in batch"
                )))
            }
        }
    }

    /// The main variable. If the input does not have it, it joins the ring.
    pub fn main_variable<R: Ring>(&mut self, inputs: &mut Inputs<R>) -> Result<String> {
        let name = self.chosen_variable(inputs)?;
        let Inputs { ring, polynomials, .. } = inputs;
        if let Err(unknown) = ring.index_of(&name) {
            if self.parameters.vars.is_some() {
                return Err(unknown);
            }
            if !ring.variables().is_empty() {
                self.warnings.push(format!("the main variable `{}` does not occur", excerpt(&name)));
            }
            *ring = MPolyRing::try_new(ring.base().clone(), ring.variables().iter().chain([&name]))?;
            *polynomials = polynomials.iter().map(|f| f.to_ring(ring)).collect::<Result<_>>()?;
        }
        Ok(name)
    }

    /// The arguments as dense polynomials in the main variable over the others.
    pub fn views<R: Ring>(&mut self, inputs: &mut Inputs<R>) -> Result<Vec<Poly<MPolyRing<R>>>> {
        let variable = self.main_variable(inputs)?;
        self.timed(|options| {
            inputs.polynomials.iter().map(|f| f.to_poly_in_with(&variable, options)).collect()
        })
    }

    /// The main variable, where no other may occur.
    pub fn only_variable<R: Ring>(&mut self, inputs: &mut Inputs<R>) -> Result<String> {
        if let [first, second, ..] = &used_variables(inputs)[..] {
            let (name, first, second) = (self.name, excerpt(first), excerpt(second));
            let cause = format!("`{name}` takes one variable, but the input has `{first}` and `{second}`");
            return Err(Error::invalid(cause));
        }
        self.main_variable(inputs)
    }

    /// The arguments as dense polynomials in their only variable.
    pub fn univariate<R: Ring>(&mut self, inputs: &mut Inputs<R>) -> Result<Vec<Poly<R>>> {
        let variable = self.only_variable(inputs)?;
        self.timed(|options| inputs.polynomials.iter().map(|f| f.to_poly_with(&variable, options)).collect())
    }
}
