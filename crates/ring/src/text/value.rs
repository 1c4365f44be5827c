//! The arithmetic of an expression, arranged so that an expanded polynomial is read in linear time.

use collins_syntax::{Arithmetic, Fault, Place};
use smallvec::SmallVec;

use super::constants::{Constants, Power, in_powers};
use crate::flat::View;
use crate::values::description::Scalars;
use crate::{Integer, Integers, IntegersMod, MPolyRing, Options, Rational, Rationals, Result, Ring, Terms};

pub(super) enum Value {
    /// A coefficient, and variables with their nonzero exponents.
    Term(Rational, SmallVec<[(u32, u32); 4]>),
    /// Terms in any order, not yet collected.
    Sum(Terms<Rational>),
}

impl Value {
    fn constant(c: Rational) -> Self {
        Value::Term(c, SmallVec::new())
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
    fn as_constant(&self) -> Option<&Rational> {
        match self {
            Value::Term(c, powers) if powers.is_empty() || c.is_zero() => Some(c),
            _ => None,
        }
    }

    /// The integer that a settled value is.
    pub fn as_exponent(&self, place: Place) -> Result<&Integer, Fault> {
        match self.as_constant() {
            None => Err(Fault::at(place.offset, "non-constant exponent")),
            Some(e) if !e.is_integer() => Err(Fault::at(place.offset, "non-integer exponent")),
            Some(e) => Ok(e.numerator()),
        }
    }
}

/// Multiplies everything out, over Q.
pub(super) struct Expansion<'a> {
    pub ring: MPolyRing<Rationals>,
    /// Powers and products are taken modulo this, except inside exponents and radicands.
    pub residues: Option<IntegersMod>,
    pub options: &'a Options,
    pub constants: Option<&'a Constants>,
    /// If the coefficients lie in an extension, whose generator is then the last variable: its powers.
    pub power: Option<Power<'a>>,
}

pub(super) fn not_rational(place: Place) -> Fault {
    Fault::at(place.offset, "`sqrt` takes only a rational number")
}

impl Expansion<'_> {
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
        // Most entries of a large matrix stay one term, and a growing vector would start with room for four.
        let count = usize::from(!value.as_constant().is_some_and(Rational::is_zero));
        let mut terms = Terms::with_capacity(self.ring.width(), count);
        self.push(&mut terms, value).map(|()| terms)
    }

    fn reduced(&self, residues: &IntegersMod, terms: Terms<Rational>) -> Result<Terms<Integer>> {
        View::of(&self.ring.with_base(residues.clone()))
            .expect("Z/n flattens")
            .import_rationals(terms, self.options)
    }

    /// The number of variables without a generator.
    fn variable_count(&self) -> usize {
        self.ring.variables().len() - usize::from(self.power.is_some())
    }

    /// The value of a polynomial in the generator.
    fn of_generator(&self, element: Terms<Rational>) -> Value {
        let sources: Vec<_> =
            (0..self.ring.variables().len()).map(|i| (i == self.variable_count()).then_some(0)).collect();
        Value::Sum(element.rearranged(&sources)).settled()
    }

    /// Whether a settled value is a constant that has the generator.
    fn is_algebraic(&self, a: &Value) -> bool {
        self.power.is_some() && a.as_constant().is_none() && self.is_constant(a)
    }

    /// Whether this power of such a constant is one term below the degree of the generator.
    fn is_reduced_power(&self, a: &Value, exponent: &Integer) -> bool {
        let (Value::Term(_, powers), Some(exponent), Some(constants)) =
            (a, exponent.to_u64(), self.constants)
        else {
            return false;
        };
        u64::from(powers[0].1).saturating_mul(exponent) < constants.degree.into()
    }

    /// A power of such a constant, in its field.
    fn algebraic_power(&self, a: Value, exponent: &Integer, place: Place) -> Result<Value, Fault> {
        if self.residues.is_some() && place.is_unreduced {
            return Err(Fault::at(place.offset, "an element of a finite field inside an exponent or a root"));
        }
        let element = self.terms(a)?.rearranged(&[Some(self.variable_count())]);
        match self.power.expect("there is a generator")(element, exponent)? {
            Some(power) => Ok(self.of_generator(power)),
            None => Err(Fault::at(place.offset, "division by zero")),
        }
    }

    fn exponent(&self, e: f64) -> Result<u32> {
        self.options.check_exponent(e).map(|()| e as u32)
    }

    fn residues_at(&self, place: Place) -> Option<&IntegersMod> {
        self.residues.as_ref().filter(|_| !place.is_unreduced)
    }

    fn reciprocal(&self, divisor: &Rational, place: Place) -> Result<Value, Fault> {
        if divisor.is_zero() {
            return Err(Fault::at(place.offset, "division by zero"));
        }
        if let Some(residues) = self.residues_at(place) {
            Scalars::Residues(residues)
                .image(divisor.reciprocal())
                .map_err(|error| Fault::at(place.offset, error.to_string()))?;
        }
        Ok(Value::constant(divisor.reciprocal()))
    }

    /// c^e for e > 0, which may be of any length where the power does not grow.
    #[inline]
    fn constant_power(&self, c: Rational, e: &Integer, place: Place) -> Result<Rational> {
        if c.is_zero() || (c.is_integer() && c.numerator().is_one()) {
            return Ok(c);
        }
        let Some(residues) = self.residues_at(place) else {
            // Any base but −1 is refused by the memory limit at this stand-in, which keeps the parity.
            let stand_in = || u64::MAX - 1 + (e.limbs()[0] & 1);
            return Rationals.pow_with(&c, e.to_u64().unwrap_or_else(stand_in), self.options);
        };
        let base = Scalars::Residues(residues).image(c)?;
        Ok(residues.element(base.numerator()).power(e, self.options)?.value.into())
    }
}

impl Arithmetic for Expansion<'_> {
    type Value = Value;
    type Output = Terms<Rational>;

    #[inline]
    fn number(&self, digits: Integer, power: Integer) -> Result<Value> {
        if power.is_zero() || digits.is_zero() {
            return Ok(Value::constant(digits.into()));
        }
        let scale = Integers.pow_with(&10.into(), power.abs().to_u64().unwrap_or(u64::MAX), self.options)?;
        Ok(Value::constant(if power.is_negative() {
            Rational::decimal(digits, scale)
        } else {
            (digits * scale).into()
        }))
    }

    #[inline]
    fn variable(&self, index: usize) -> Value {
        match self.constants.zip(index.checked_sub(self.variable_count())) {
            Some((constants, constant)) => self.of_generator(in_powers(&constants.values[constant])),
            None => Value::Term(1.into(), smallvec::smallvec![(index as u32, 1)]),
        }
    }

    fn negate(&self, a: &mut Value) {
        let coefficients = match a {
            Value::Term(c, _) => std::slice::from_mut(c),
            Value::Sum(terms) => terms.coefficients_mut(),
        };
        coefficients.iter_mut().for_each(|c| *c = -std::mem::take(c));
    }

    #[inline]
    fn add(&self, a: Value, b: Value) -> Result<Value> {
        let len = |value: &Value| if let Value::Sum(terms) = value { terms.len() } else { 0 };
        let (long, short) = if len(&a) >= len(&b) { (a, b) } else { (b, a) };
        let mut terms = self.terms(long)?;
        self.push(&mut terms, short).map(|()| Value::Sum(terms))
    }

    #[inline]
    fn mul(&self, a: Value, b: Value, place: Place) -> Result<Value> {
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
                Ok(Value::Sum(match self.residues_at(place) {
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

    fn div(&self, a: Value, b: Value, place: Place) -> Result<Value, Fault> {
        let b = b.settled();
        if self.is_algebraic(&b) {
            return Ok(self.mul(a, self.algebraic_power(b, &(-1).into(), place)?, place)?);
        }
        match b.as_constant() {
            Some(divisor) => Ok(self.mul(a, self.reciprocal(divisor, place)?, place)?),
            None => Err(Fault::at(place.offset, "division by a non-constant")
                .help("multiply through by the denominator")),
        }
    }

    #[inline]
    fn pow(&self, base: Value, exponent: Value, place: Place) -> Result<Value, Fault> {
        let (mut base, exponent) = (base.settled(), exponent.settled());
        let has_roots = self.constants.is_some_and(|constants| constants.roots.is_some());
        if let Some(half) = exponent.as_constant().filter(|e| has_roots && *e.denominator() == 2.into())
            && base.as_constant().is_some()
        {
            return self.pow(
                self.square_root(base, place)?,
                Value::constant(half.numerator().clone().into()),
                place,
            );
        }
        let exponent = exponent.as_exponent(place)?;
        if self.is_algebraic(&base) && !self.is_reduced_power(&base, exponent) {
            return self.algebraic_power(base, exponent, place);
        }
        if exponent.is_negative() {
            let Some(c) = base.as_constant() else {
                return Err(
                    Fault::at(place.offset, "negative exponent").help("multiply through by that power")
                );
            };
            base = self.reciprocal(c, place)?;
        }
        let exponent = exponent.abs();
        let short = exponent.to_u64();
        Ok(match (base, short, self.residues_at(place)) {
            (_, Some(0), _) => Value::constant(1.into()),
            (Value::Term(c, mut powers), ..) => {
                for (_, power) in &mut powers {
                    *power = self.exponent(short.map_or(f64::MAX, |e| f64::from(*power) * e as f64))?;
                }
                Value::Term(self.constant_power(c, &exponent, place)?, powers)
            }
            (Value::Sum(_), None, _) => {
                return Err(self.exponent(f64::MAX).expect_err("over any limit").into());
            }
            (Value::Sum(terms), Some(e), Some(residues)) => {
                let (ring, base) = (self.ring.with_base(residues.clone()), self.reduced(residues, terms)?);
                Value::Sum(ring.pow_with(&base, e, self.options)?.into_map(Rational::from))
            }
            (Value::Sum(terms), Some(e), None) => Value::Sum(self.ring.pow_with(&terms, e, self.options)?),
        })
    }

    fn square_root(&self, a: Value, place: Place) -> Result<Value, Fault> {
        let a = a.settled();
        let a = if self.is_algebraic(&a) { self.algebraic_power(a, &Integer::ONE, place)? } else { a };
        match self.constants.zip(a.as_constant()) {
            Some((constants, q)) => Ok(self.of_generator(in_powers(&constants.square_root(q)))),
            None => Err(not_rational(place)),
        }
    }

    fn is_constant(&self, a: &Value) -> bool {
        let count = self.variable_count();
        match a {
            Value::Term(c, powers) => c.is_zero() || powers.iter().all(|power| power.0 as usize == count),
            Value::Sum(terms) => {
                terms.iter().all(|(exponents, _)| exponents[..count].iter().all(|&e| e == 0))
            }
        }
    }

    fn finish(&self, value: Value) -> Result<Terms<Rational>> {
        self.terms(value.settled())
    }
}
