//! A request whose arguments have been read.

use std::cell::Cell;
use std::time::Instant;

use collins::prelude::*;
use collins::{Error, Result};
use serde_json::Value;

use super::Operation;
use crate::answer::{Answer, Body};
use crate::request::{Request, quoted};

pub struct Job<'a, R: Ring> {
    pub request: &'a Request,
    pub options: &'a Options,
    pub ring: MPolyRing<R>,
    /// The arguments, or the entries of the matrix.
    pub inputs: Vec<MPoly<R>>,
    pub columns: usize,
    pub has_decimals: bool,
    pub warnings: Vec<String>,
    seconds: Cell<f64>,
}

/// The field for a modulus, which may be an expression such as `2^61 - 1`.
pub fn prime_field(modulus: &str, options: &Options) -> Result<PrimeField> {
    match Integers.parse_with(modulus, options) {
        Ok(p) => PrimeField::new_with(p.into_value(), options),
        Err(Error::Parse(_) | Error::Invalid(_)) => {
            Err(Error::invalid(format!("the modulus {} is not an integer", quoted(modulus.trim()))))
        }
        Err(other) => Err(other),
    }
}

impl<'a, R: Ring> Job<'a, R> {
    pub fn read(request: &'a Request, base: R, options: &'a Options) -> Result<Self> {
        let parser = request.vars.iter().fold(Parser::new(base).options(options), Parser::variables);
        let parsed = match request.operation {
            Operation::Det | Operation::Rank => parser.matrix(&request.args[0])?,
            Operation::Roots | Operation::Intersect => parser.equations(true).polynomials(&request.args)?,
            _ => parser.polynomials(&request.args)?,
        };
        let collins::Parsed { ring, polynomials: inputs, columns, warnings, has_decimals, .. } = parsed;
        let warnings = [request.warnings.clone(), warnings].concat();
        Ok(Job { request, options, ring, inputs, columns, has_decimals, warnings, seconds: Cell::new(0.0) })
    }

    /// The variables that occur, in the ring's order.
    pub fn used_variables(&self) -> Vec<String> {
        let used: std::collections::HashSet<&str> =
            self.inputs.iter().flat_map(MPoly::used_variables).collect();
        self.ring.variables().iter().filter(|name| used.contains(name.as_str())).cloned().collect()
    }

    /// The main variable. If the input does not have it, it joins the ring.
    pub fn main_variable(&mut self) -> Result<String> {
        const LISTED: usize = 12;
        let name = match (&self.request.var, self.ring.variables()) {
            (Some(name), _) => name.trim().to_owned(),
            (None, []) => "x".to_owned(),
            (None, [first, ..]) => match &self.used_variables()[..] {
                [] => first.clone(),
                [only] => only.clone(),
                several => {
                    let names: Vec<String> = several.iter().take(LISTED).map(|name| quoted(name)).collect();
                    let (names, more) =
                        (names.join(", "), if several.len() > LISTED { " and more" } else { "" });
                    return Err(Error::invalid(format!(
                        "there are several variables ({names}{more}); choose the main one with --var, or `var` in batch"
                    )));
                }
            },
        };
        if let Err(unknown) = self.ring.generator(&name) {
            if self.request.vars.is_some() {
                return Err(unknown);
            }
            if !self.ring.variables().is_empty() {
                self.warnings.push(format!("the main variable {} does not occur", quoted(&name)));
            }
            self.ring =
                MPolyRing::try_new(self.ring.base().clone(), self.ring.variables().iter().chain([&name]))?;
            self.inputs = self.inputs.iter().map(|input| input.to_ring(&self.ring)).collect::<Result<_>>()?;
        }
        Ok(name)
    }

    /// The arguments as dense polynomials in one variable over the others.
    pub fn views(&self, variable: &str) -> Result<Vec<Poly<MPolyRing<R>>>> {
        self.inputs.iter().map(|input| input.to_poly_in_with(variable, self.options)).collect()
    }

    /// The arguments as dense polynomials in their only variable.
    pub fn univariate(&mut self) -> Result<Vec<Poly<R>>> {
        if let [first, second, ..] = &self.used_variables()[..] {
            let (name, first, second) =
                (crate::request::name_of(&self.request.operation), quoted(first), quoted(second));
            return Err(Error::invalid(format!(
                "`{name}` takes one variable, but the input has {first} and {second}"
            )));
        }
        let variable = self.main_variable()?;
        self.timed(|| self.inputs.iter().map(|input| input.to_poly_with(&variable, self.options)).collect())
    }

    /// Runs library calls, whose time is reported.
    pub fn timed<T>(&self, call: impl FnOnce() -> Result<T>) -> Result<T> {
        // glibc puts off merging the blocks that the parser freed until a large request, which should not be timed.
        drop(std::hint::black_box(Vec::<u8>::with_capacity(1 << 12)));
        let start = Instant::now();
        let result = call();
        self.seconds.set(self.seconds.get() + start.elapsed().as_secs_f64());
        result
    }

    /// An element in the style that was asked for.
    pub fn show<S: Ring>(&self, element: &Element<S>) -> String {
        if self.request.style.latex { element.to_latex() } else { element.to_string() }
    }

    /// The one of two forms that was asked for.
    pub fn body(&self, json: impl FnOnce() -> Value, text: impl FnOnce() -> String) -> Body {
        if self.request.style.json { Body::Json(json()) } else { Body::Text(text()) }
    }

    pub fn polynomial(&self, f: &MPoly<R>) -> Body {
        self.body(|| self.show(f).into(), || self.show(f))
    }

    pub fn into_answer(self, body: Body) -> Answer {
        Answer { body, seconds: self.seconds.get(), warnings: self.warnings, plot: None }
    }
}

impl<'a> Job<'a, Rationals> {
    pub fn is_integral(&self) -> bool {
        self.inputs.iter().all(|input| input.terms().all(|(_, c)| c.is_integer()))
    }

    pub fn into_integers(self) -> Job<'a, Integers> {
        let Job { request, options, ring, inputs, columns, has_decimals, warnings, seconds } = self;
        let ring = ring.with_base(Integers);
        let inputs = inputs.into_iter().map(|input| input.clear_denominators().0).collect();
        Job { request, options, ring, inputs, columns, has_decimals, warnings, seconds }
    }
}
