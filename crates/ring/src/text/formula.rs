//! Expressions that divide by more than numbers.
//!
//! Their polynomial parts are multiplied out as any others are. What is left is a list of steps, for a ring that
//! can divide and keep its results in lowest terms.

use std::cell::{Cell, RefCell};

use collins_base::excerpt;
use collins_syntax::{Arithmetic, Fault, Place};

use super::value::{Expansion, Value, not_rational};
use crate::print::render;
use crate::{Element, Error, Integer, Options, Rational, Result, Ring, Terms};

/// A step with its polynomial and its value as a fraction, if these are short.
const STEP_BYTES: f64 = 400.0;

/// The numbers are those of earlier steps, each of which is used once.
#[derive(Clone, Debug)]
enum Step {
    /// The next of the polynomials.
    Polynomial,
    Negative(usize),
    Sum(usize, usize),
    Product(usize, usize),
    Inverse(usize),
    Power(usize, Integer),
}

/// How expressions are made of their polynomial parts.
#[derive(Clone, Debug, Default)]
pub struct Formulas {
    steps: Vec<Step>,
    /// The last step of each expression.
    ends: Vec<usize>,
}

/// A divisor without an inverse.
#[derive(Clone)]
pub struct Refusal {
    step: usize,
    cause: String,
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Error::invalid(refusal.cause)
    }
}

impl Formulas {
    /// Which of the polynomials an expression is that has no other part.
    pub fn place_of(&self, expression: usize) -> usize {
        self.steps[..self.ends[expression]].iter().filter(|step| matches!(step, Step::Polynomial)).count()
    }

    /// The value of each expression, given those of the `polynomials`. Each divisor is shown to `on_divisor`.
    pub fn evaluate<R: Ring>(
        &self,
        ring: &R,
        polynomials: Vec<R::Elem>,
        on_divisor: &mut dyn FnMut(&R::Elem),
        options: &Options,
    ) -> Result<Result<Vec<R::Elem>, Refusal>> {
        let (mut polynomials, mut values) = (polynomials.into_iter(), Vec::with_capacity(self.steps.len()));
        let take = |values: &mut Vec<Option<R::Elem>>, step: usize| values[step].take().expect("used once");
        for (index, step) in self.steps.iter().enumerate() {
            options.check()?;
            let mut take = |step: &usize| take(&mut values, *step);
            let value = match step {
                Step::Polynomial => polynomials.next().expect("one for each such step"),
                Step::Negative(a) => ring.neg(&take(a)),
                Step::Sum(a, b) => {
                    let mut sum = take(a);
                    ring.add_assign_with(&mut sum, &take(b), options).map(|()| sum)?
                }
                Step::Product(a, b) => ring.mul_with(&take(a), &take(b), options)?,
                Step::Power(a, exponent) => {
                    Element::new(ring.clone(), take(a)).power(exponent, options)?.value
                }
                Step::Inverse(a) => {
                    let divisor = take(a);
                    on_divisor(&divisor);
                    match ring.reciprocal(&divisor, options)? {
                        Some(inverse) => inverse,
                        None => return Ok(Err(Refusal { step: index, cause: cause(ring, &divisor) })),
                    }
                }
            };
            values.push(Some(value));
        }
        Ok(Ok(self.ends.iter().map(|&end| take(&mut values, end)).collect()))
    }
}

fn cause<R: Ring>(ring: &R, divisor: &R::Elem) -> String {
    if ring.is_zero(divisor) {
        return "division by zero".into();
    }
    format!(
        "division by a non-constant: `{}` has no inverse in {ring:?}",
        excerpt(&render(ring, divisor, false))
    )
}

/// A polynomial, or the step that gives something else.
pub(super) enum Part<P> {
    Polynomial(P),
    Step(usize),
}

/// The polynomials in some expressions and, unless they are all there is, the formulas.
pub(super) type Split = (Vec<Terms<Rational>>, Option<Formulas>);

/// An [`Expansion`] that records what it cannot do.
pub(super) struct Recorder<'a> {
    pub expansion: Expansion<'a>,
    /// From an earlier reading of the same text. It is reported when its step comes, as only then is its place known.
    refusal: Option<Refusal>,
    steps: RefCell<Vec<Step>>,
    polynomials: RefCell<Vec<Terms<Rational>>>,
    /// The expressions so far. Once there is one step, each of them will need one.
    finished: Cell<usize>,
}

impl<'a> Recorder<'a> {
    pub fn new(expansion: Expansion<'a>, refusal: Option<Refusal>) -> Self {
        Recorder {
            expansion,
            refusal,
            steps: RefCell::default(),
            polynomials: RefCell::default(),
            finished: Cell::new(0),
        }
    }

    pub fn split(&self, parts: Vec<Part<Terms<Rational>>>) -> Split {
        if self.steps.borrow().is_empty() {
            let polynomial = |part| match part {
                Part::Polynomial(terms) => terms,
                Part::Step(_) => unreachable!("there are no steps"),
            };
            return (parts.into_iter().map(polynomial).collect(), None);
        }
        let end = |part| match part {
            Part::Polynomial(terms) => self.leaf(terms),
            Part::Step(step) => step,
        };
        let ends = parts.into_iter().map(end).collect();
        (self.polynomials.take(), Some(Formulas { steps: self.steps.take(), ends }))
    }

    fn push(&self, step: Step) -> usize {
        let mut steps = self.steps.borrow_mut();
        steps.push(step);
        steps.len() - 1
    }

    fn leaf(&self, terms: Terms<Rational>) -> usize {
        self.polynomials.borrow_mut().push(terms);
        self.push(Step::Polynomial)
    }

    fn check_size(&self) -> Result<()> {
        self.expansion
            .options
            .check_memory(STEP_BYTES * (self.steps.borrow().len() + self.finished.get()) as f64)
    }

    fn step(&self, part: Part<Value>) -> Result<usize> {
        self.check_size()?;
        Ok(match part {
            Part::Polynomial(value) => self.leaf(self.expansion.finish(value)?),
            Part::Step(step) => step,
        })
    }

    fn inverse(&self, divisor: Part<Value>, place: Place) -> Result<usize, Fault> {
        let step = self.push(Step::Inverse(self.step(divisor)?));
        match &self.refusal {
            Some(refusal) if refusal.step == step => Err(Fault::at(place.offset, &refusal.cause)),
            _ => Ok(step),
        }
    }
}

impl Part<Value> {
    fn settled(self) -> Self {
        if let Part::Polynomial(value) = self { Part::Polynomial(value.settled()) } else { self }
    }
}

impl Arithmetic for Recorder<'_> {
    type Value = Part<Value>;
    type Output = Part<Terms<Rational>>;
    const HAS_FRACTIONS: bool = true;

    fn number(&self, digits: Integer, power: Integer) -> Result<Self::Value> {
        self.expansion.number(digits, power).map(Part::Polynomial)
    }

    fn variable(&self, index: usize) -> Self::Value {
        Part::Polynomial(self.expansion.variable(index))
    }

    fn negate(&self, a: &mut Self::Value) {
        match a {
            Part::Polynomial(value) => self.expansion.negate(value),
            Part::Step(step) => *step = self.push(Step::Negative(*step)),
        }
    }

    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value> {
        Ok(match (a, b) {
            (Part::Polynomial(a), Part::Polynomial(b)) => Part::Polynomial(self.expansion.add(a, b)?),
            (a, b) => Part::Step(self.push(Step::Sum(self.step(a)?, self.step(b)?))),
        })
    }

    fn mul(&self, a: Self::Value, b: Self::Value, place: Place) -> Result<Self::Value> {
        Ok(match (a, b) {
            (Part::Polynomial(a), Part::Polynomial(b)) => Part::Polynomial(self.expansion.mul(a, b, place)?),
            (a, b) => Part::Step(self.push(Step::Product(self.step(a)?, self.step(b)?))),
        })
    }

    fn div(&self, a: Self::Value, b: Self::Value, place: Place) -> Result<Self::Value, Fault> {
        let inverse = match b.settled() {
            Part::Polynomial(b) if self.expansion.is_constant(&b) => {
                let one = self.expansion.number(Integer::ONE, Integer::ZERO)?;
                Part::Polynomial(self.expansion.div(one, b, place)?)
            }
            b => Part::Step(self.inverse(b, place)?),
        };
        Ok(self.mul(a, inverse, place)?)
    }

    fn pow(&self, base: Self::Value, exponent: Self::Value, place: Place) -> Result<Self::Value, Fault> {
        let Part::Polynomial(exponent) = exponent.settled() else {
            return Err(Fault::at(place.offset, "non-constant exponent"));
        };
        let base = match base.settled() {
            Part::Polynomial(base) if self.expansion.is_constant(&base) => {
                return self.expansion.pow(base, exponent, place).map(Part::Polynomial);
            }
            base => base,
        };
        let power = exponent.as_exponent(place)?.clone();
        let base = match base {
            Part::Polynomial(base) if !power.is_negative() => {
                return self.expansion.pow(base, exponent, place).map(Part::Polynomial);
            }
            base if power.is_negative() => self.inverse(base, place)?,
            base => self.step(base)?,
        };
        Ok(Part::Step(self.push(Step::Power(base, power.abs()))))
    }

    fn square_root(&self, a: Self::Value, place: Place) -> Result<Self::Value, Fault> {
        let Part::Polynomial(a) = a else { return Err(not_rational(place)) };
        self.expansion.square_root(a, place).map(Part::Polynomial)
    }

    fn is_constant(&self, a: &Self::Value) -> bool {
        matches!(a, Part::Polynomial(a) if self.expansion.is_constant(a))
    }

    fn finish(&self, a: Self::Value) -> Result<Self::Output> {
        self.finished.set(self.finished.get() + 1);
        if !self.steps.borrow().is_empty() {
            self.check_size()?;
        }
        Ok(match a {
            Part::Polynomial(value) => Part::Polynomial(self.expansion.finish(value)?),
            Part::Step(step) => Part::Step(step),
        })
    }
}
