//! One run of an operation: what it was told, and what it has to report.

use std::collections::HashSet;
use std::time::Instant;

use collins::prelude::*;
use collins::{Certainty, Error, Result};
use collins_base::excerpt;
use collins_ring::internal::Formulas;
use collins_syntax::Domain;

use crate::operand::Argument;
use crate::parameters::Parameters;
use crate::polynomial_ring::PolynomialRing;
use crate::rings::{Inputs, Scalars};

/// The state of one run.
pub struct Job<'a> {
    /// The name of the operation.
    pub name: &'static str,
    /// The flags that were given.
    pub parameters: &'a Parameters,
    /// The limits and the choice of algorithm.
    pub options: &'a Options,
    /// Whether an argument may divide by polynomials.
    pub takes_fractions: bool,
    /// Whether one text may hold several polynomials.
    pub takes_systems: bool,
    /// See [`Job::has_fractions`].
    pub formulas: Option<Formulas>,
    /// The arguments or entries that are objects with a denominator. Those follow all other polynomials.
    pub divided: Vec<usize>,
    /// An argument that is an algebraic number, which no ring of polynomials need hold.
    pub number: Option<Argument>,
    /// The numbers of rows and columns of each argument. A system is a column.
    pub shapes: Vec<[usize; 2]>,
    /// Whether a text has a decimal point.
    pub has_decimals: bool,
    /// What the text says about its coefficients.
    pub domain: Domain,
    /// Whether `I` is a generator only because the text has it.
    pub has_added_unit: bool,
    /// What the user should know of the result.
    pub warnings: Vec<String>,
    /// The time spent in [`Job::timed`].
    pub seconds: f64,
    /// What is proved, with the warning to give if it is not all.
    pub certainty: Option<(Certainty, String)>,
}

/// The variables that occur, in the ring's order.
pub fn used_variables<R: Ring>(inputs: &Inputs<R>) -> Vec<String> {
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
        let warning = format!("not proved, as was asked: {step} rests on a random prime");
        self.certainty = Some((certainty, warning));
    }

    /// The digits that were asked for, or 0. Too many are refused here, before any work is done.
    pub fn digits(&self) -> Result<u64> {
        let digits = self.parameters.digits.unwrap_or(0) as u64;
        RealAlgebraic::from(0).refine_with(digits, self.options).map(|()| digits)
    }

    /// For an operation whose answer depends on which polynomials are irreducible.
    pub fn refuse_larger_field(&self) -> Result<()> {
        self.domain.larger_field.as_ref().map_or(Ok(()), |field| {
            Err(Error::invalid(format!(
                "`{}` cannot factor over the domain `{field}`; remove it to work over the field of the coefficients",
                self.name
            )))
        })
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
    pub fn chosen_variable<R: Scalars>(&self, inputs: &Inputs<R>) -> Result<String> {
        const LISTED: usize = 12;
        if let Some(name) = &self.parameters.var {
            return Ok(name.trim().to_owned());
        }
        match &used_variables(inputs)[..] {
            [] => {
                let ring = PolynomialRing::of(inputs.ring.clone());
                let spare = std::iter::once("x".to_owned()).chain((0..).map(|i| format!("x{i}")));
                let mut names = ring.variables().iter().cloned().chain(spare);
                Ok(names.find(|name| !ring.is_constant(name)).expect("they are endless"))
            }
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
    pub fn main_variable<R: Scalars>(&mut self, inputs: &mut Inputs<R>) -> Result<String> {
        let name = self.chosen_variable(inputs)?;
        let Inputs { ring, polynomials, .. } = inputs;
        if let Err(unknown) = ring.index_of(&name) {
            if self.parameters.vars.is_some() {
                return Err(unknown);
            }
            collins_syntax::check_names(std::slice::from_ref(&name))?;
            if !ring.variables().is_empty() {
                self.warnings.push(format!("the main variable `{}` does not occur", excerpt(&name)));
            }
            *ring = MPolyRing::try_new(ring.base().clone(), ring.variables().iter().chain([&name]))?;
            *polynomials = polynomials.iter().map(|f| f.to_ring(ring)).collect::<Result<_>>()?;
        }
        Ok(name)
    }

    /// The arguments as dense polynomials in the main variable over the others.
    pub fn views<R: Scalars>(&mut self, inputs: &mut Inputs<R>) -> Result<Vec<Poly<MPolyRing<R>>>> {
        let variable = self.main_variable(inputs)?;
        self.timed(|options| {
            inputs.polynomials.iter().map(|f| f.to_poly_in_with(&variable, options)).collect()
        })
    }

    /// The main variable, where no other may occur.
    pub fn only_variable<R: Scalars>(&mut self, inputs: &mut Inputs<R>) -> Result<String> {
        let cause = match (&used_variables(inputs)[..], self.parameters.var.as_deref().map(str::trim)) {
            ([first, second, ..], _) => {
                format!("the input has `{}` and `{}`", excerpt(first), excerpt(second))
            }
            ([only], Some(chosen)) if only != chosen => {
                format!("`{}` was chosen and the input is in `{}`", excerpt(chosen), excerpt(only))
            }
            _ => return self.main_variable(inputs),
        };
        Err(Error::invalid(format!("`{}` takes one variable, but {cause}", self.name)))
    }

    /// The arguments as dense polynomials in their only variable.
    pub fn univariate<R: Scalars>(&mut self, inputs: &mut Inputs<R>) -> Result<Vec<Poly<R>>> {
        let variable = self.only_variable(inputs)?;
        self.timed(|options| inputs.polynomials.iter().map(|f| f.to_poly_with(&variable, options)).collect())
    }
}
