//! Reading an expression in fractions, `I` and radicals.

use std::cell::Cell;

use collins_ring::{Error, Integer, Options, Rationals, Result, Ring};
use collins_syntax::{Arithmetic, Fault, Form, Place, Settings, UNIT};

use crate::number::ComplexAlgebraic;

/// The number in `text`, and warnings about how it was read. Radicals are principal roots.
pub fn read_number(text: &str, options: &Options) -> Result<(ComplexAlgebraic, Vec<String>)> {
    let options = &options.inner();
    let constants = &[UNIT.into()];
    let settings = Settings {
        variables: Some(&[]),
        constants,
        unit: Some(UNIT),
        radicals: true,
        ..Settings::new(Form::Polynomial, options)
    };
    let mut reading = collins_syntax::read(&[text], settings, |_| {
        Ok(Exact { options, skips_real_root: Cell::new(false) })
    })?;
    if reading.arithmetic.skips_real_root.get() {
        let warning = "an odd root of a negative number is the principal one, which is not real; for the real one, write the sign outside";
        reading.warnings.push(warning.into());
    }
    Ok((reading.values.remove(0), reading.warnings))
}

struct Exact<'a> {
    options: &'a Options,
    skips_real_root: Cell<bool>,
}

impl Exact<'_> {
    fn reciprocal(&self, a: &ComplexAlgebraic, place: Place) -> Result<ComplexAlgebraic, Fault> {
        a.reciprocal(self.options)?.ok_or_else(|| Fault::at(place.offset, "division by zero"))
    }
}

impl Arithmetic for Exact<'_> {
    type Value = ComplexAlgebraic;
    type Output = ComplexAlgebraic;

    fn number(&self, digits: Integer, power: Integer) -> Result<ComplexAlgebraic> {
        let exponent = if digits.is_zero() { 0 } else { power.abs().to_u64().unwrap_or(u64::MAX) };
        let (digits, scale) =
            (Rationals.integer(&digits), Rationals.pow_with(&10.into(), exponent, self.options)?);
        Ok(if power.is_negative() { digits / scale } else { digits * scale }.into())
    }

    fn variable(&self, _: usize) -> ComplexAlgebraic {
        ComplexAlgebraic::i()
    }

    fn negate(&self, a: &mut ComplexAlgebraic) {
        *a = a.negated();
    }

    fn add(&self, a: ComplexAlgebraic, b: ComplexAlgebraic) -> Result<ComplexAlgebraic> {
        a.sum(&b, self.options)
    }

    fn mul(&self, a: ComplexAlgebraic, b: ComplexAlgebraic, _: Place) -> Result<ComplexAlgebraic> {
        a.product(&b, self.options)
    }

    fn div(&self, a: ComplexAlgebraic, b: ComplexAlgebraic, place: Place) -> Result<ComplexAlgebraic, Fault> {
        Ok(a.product(&self.reciprocal(&b, place)?, self.options)?)
    }

    fn pow(&self, a: ComplexAlgebraic, b: ComplexAlgebraic, place: Place) -> Result<ComplexAlgebraic, Fault> {
        let Some(exponent) = b.rational() else {
            return Err(Fault::at(place.offset, "an exponent that is not rational"));
        };
        let order = exponent.denominator().to_u64().and_then(|n| u32::try_from(n).ok());
        let (Some(power), Some(order)) = (exponent.numerator().abs().to_u64(), order) else {
            return Err(Error::invalid(
                "an exponent needs a numerator below 2^64 and a denominator below 2^32",
            )
            .into());
        };
        if order > 1 && order % 2 == 1 && a.as_real().is_some_and(|x| x.ends().0.is_negative()) {
            self.skips_real_root.set(true);
        }
        let value = a.nth_root_with(order, self.options)?.power(power, self.options)?;
        if exponent.numerator().is_negative() { self.reciprocal(&value, place) } else { Ok(value) }
    }

    fn square_root(&self, a: ComplexAlgebraic, _: Place) -> Result<ComplexAlgebraic, Fault> {
        Ok(a.nth_root_with(2, self.options)?)
    }

    fn is_constant(&self, _: &ComplexAlgebraic) -> bool {
        true
    }

    fn finish(&self, a: ComplexAlgebraic) -> Result<ComplexAlgebraic> {
        Ok(a)
    }
}
