//! The arithmetic of an expression, arranged so that an expanded polynomial is read in linear time.

use smallvec::SmallVec;

use super::error::Fault;
use crate::flat::{Scalars, View};
use crate::{Integer, Integers, IntegersMod, MPolyRing, Options, Rational, Rationals, Result, Ring, Terms};

pub(super) enum Value {
    /// A coefficient, and variables with their nonzero exponents.
    Term(Rational, SmallVec<[(u32, u32); 4]>),
    /// Terms in any order, not yet collected.
    Sum(Terms<Rational>),
}

impl Value {
    pub fn constant(c: Rational) -> Self {
        Value::Term(c, SmallVec::new())
    }

    pub fn variable(index: usize) -> Self {
        Value::Term(1.into(), smallvec::smallvec![(index as u32, 1)])
    }

    pub fn negate(&mut self) {
        let coefficients = match self {
            Value::Term(c, _) => std::slice::from_mut(c),
            Value::Sum(terms) => terms.coefficients_mut(),
        };
        coefficients.iter_mut().for_each(|c| *c = -std::mem::take(c));
    }

    /// Collects a sum, which may leave a single term.
    #[inline]
    pub fn settled(self) -> Self {
        let Value::Sum(terms) = self else { return self };
        let terms = terms.collected(&Rationals);
        match terms.coefficients() {
            [] => Value::constant(0.into()),
            [c] => Value::Term(
                c.clone(),
                (0..).zip(terms.exponents(0).iter().copied()).filter(|power| power.1 > 0).collect(),
            ),
            _ => Value::Sum(terms),
        }
    }

    /// The number that a settled value is.
    pub fn as_constant(&self) -> Option<&Rational> {
        match self {
            Value::Term(c, powers) if powers.is_empty() || c.is_zero() => Some(c),
            _ => None,
        }
    }
}

pub(super) struct Arithmetic<'a> {
    pub ring: MPolyRing<Rationals>,
    /// Powers and products are taken modulo this, except inside exponents.
    pub residues: Option<IntegersMod>,
    pub options: &'a Options,
}

impl Arithmetic<'_> {
    pub fn number(&self, whole: &str, fraction: &str, power: Option<&str>) -> Result<Value> {
        if fraction.is_empty() && power.is_none() {
            return Ok(Value::constant(Integer::from_decimal(whole.as_bytes()).into()));
        }
        let digits = Integer::from_decimal([whole, fraction].concat().as_bytes());
        let power = power.map_or(Ok(Integer::ZERO), str::parse)? - Integer::from(fraction.len());
        if digits.is_zero() {
            return Ok(Value::constant(digits.into()));
        }
        let scale = Integers.pow_with(&10.into(), power.abs().to_u64().unwrap_or(u64::MAX), self.options)?;
        Ok(Value::constant(if power.is_negative() {
            Rational::decimal(digits, scale)
        } else {
            (digits * scale).into()
        }))
    }

    fn push(&self, terms: &mut Terms<Rational>, value: Value) -> Result<()> {
        match value {
            Value::Term(c, _) if c.is_zero() => {}
            Value::Term(c, powers) => {
                let exponents = terms.push_blank(c);
                powers.into_iter().for_each(|(variable, e)| exponents[variable as usize] = e);
            }
            Value::Sum(more) => terms.append(more),
        }
        // A vector that grows holds up to twice its length, and sorting copies it.
        self.options.check_memory(3.0 * terms.len() as f64 * (32.0 + 4.0 * terms.width() as f64))
    }

    fn terms(&self, value: Value) -> Result<Terms<Rational>> {
        if let Value::Sum(terms) = value {
            return Ok(terms);
        }
        let mut terms = self.ring.zero();
        self.push(&mut terms, value).map(|()| terms)
    }

    pub fn finish(&self, value: Value) -> Result<Terms<Rational>> {
        self.terms(value.settled())
    }

    #[inline]
    pub fn add(&self, a: Value, b: Value) -> Result<Value> {
        let len = |value: &Value| if let Value::Sum(terms) = value { terms.len() } else { 0 };
        let (long, short) = if len(&a) >= len(&b) { (a, b) } else { (b, a) };
        let mut terms = self.terms(long)?;
        self.push(&mut terms, short).map(|()| Value::Sum(terms))
    }

    #[inline]
    pub fn mul(&self, a: Value, b: Value, reduce: bool) -> Result<Value> {
        match (a.settled(), b.settled()) {
            (Value::Term(a, mut powers), Value::Term(b, more)) => {
                for (variable, e) in more {
                    match powers.iter_mut().find(|power| power.0 == variable) {
                        Some((_, sum)) => *sum = self.exponent(f64::from(*sum) + f64::from(e))?,
                        None => powers.push((variable, e)),
                    }
                }
                let is_one = b.is_integer() && b.numerator().is_one();
                Ok(Value::Term(if is_one { a } else { Rationals.mul_with(&a, &b, self.options)? }, powers))
            }
            (a, b) => {
                let (a, b) = (self.terms(a)?, self.terms(b)?);
                Ok(Value::Sum(match self.residues.as_ref().filter(|_| reduce) {
                    Some(residues) => {
                        let (ring, [a, b]) = (
                            self.ring.with_base(residues.clone()),
                            [a, b].map(|a| self.reduced(residues, a)),
                        );
                        ring.mul_with(&a?, &b?, self.options)?.into_map(Rational::from)
                    }
                    None => self.ring.mul_with(&a, &b, self.options)?,
                }))
            }
        }
    }

    fn reduced(&self, residues: &IntegersMod, terms: Terms<Rational>) -> Result<Terms<Integer>> {
        View::of(&self.ring.with_base(residues.clone()))
            .expect("Z/n flattens")
            .import_rationals(terms, self.options)
    }

    /// 1/divisor, where the operator stands at `offset`.
    pub fn reciprocal(&self, divisor: Value, offset: usize, reduce: bool) -> Result<Value, Fault> {
        let divisor = divisor.settled();
        let Some(c) = divisor.as_constant() else {
            return Err(
                Fault::at(offset, "division by a non-constant").help("multiply through by the denominator")
            );
        };
        if c.is_zero() {
            return Err(Fault::at(offset, "division by zero"));
        }
        if let Some(residues) = self.residues.as_ref().filter(|_| reduce) {
            Scalars::Residues(residues)
                .image(c.reciprocal())
                .map_err(|error| Fault::at(offset, error.to_string()))?;
        }
        Ok(Value::constant(c.reciprocal()))
    }

    fn exponent(&self, e: f64) -> Result<u32> {
        self.options.check_exponent(e).map(|()| e as u32)
    }

    /// base^exponent, where the operator stands at `offset`.
    #[inline]
    pub fn pow(&self, base: Value, exponent: Value, offset: usize, reduce: bool) -> Result<Value, Fault> {
        let (mut base, exponent) = (base.settled(), exponent.settled());
        let exponent = match exponent.as_constant() {
            None => return Err(Fault::at(offset, "non-constant exponent")),
            Some(e) if !e.is_integer() => return Err(Fault::at(offset, "non-integer exponent")),
            Some(e) => e.numerator(),
        };
        if exponent.is_negative() {
            if base.as_constant().is_none() {
                return Err(Fault::at(offset, "negative exponent").help("multiply through by that power"));
            }
            base = self.reciprocal(base, offset, reduce)?;
        }
        let Some(e) = exponent.abs().to_u64() else {
            return Err(self.exponent(f64::MAX).expect_err("over any limit").into());
        };
        Ok(match (base, self.residues.as_ref().filter(|_| reduce)) {
            _ if e == 0 => Value::constant(1.into()),
            (Value::Term(c, mut powers), residues) => {
                for (_, power) in &mut powers {
                    *power = self.exponent(f64::from(*power) * e as f64)?;
                }
                let c = match residues {
                    _ if c.is_integer() && c.numerator().is_one() => c,
                    Some(residues) => residues
                        .pow_with(Scalars::Residues(residues).image(c)?.numerator(), e, self.options)?
                        .into(),
                    None => Rationals.pow_with(&c, e, self.options)?,
                };
                Value::Term(c, powers)
            }
            (Value::Sum(terms), Some(residues)) => {
                let power = self.ring.with_base(residues.clone()).pow_with(
                    &self.reduced(residues, terms)?,
                    e,
                    self.options,
                )?;
                Value::Sum(power.into_map(Rational::from))
            }
            (Value::Sum(terms), None) => Value::Sum(self.ring.pow_with(&terms, e, self.options)?),
        })
    }
}
