//! Arguments that divide by more than numbers, with the places where they have no value.

use collins::Result;
use collins::prelude::*;

use crate::fractions::{Function, quotient};
use crate::job::Job;
use crate::objects::ENTRY_BYTES;
use crate::rings::{Inputs, Scalars};

/// The arguments of an operation that takes rational functions.
pub struct Functions<R: Scalars> {
    /// One for each argument, or the entries of the matrix.
    pub values: Vec<Function<R>>,
    /// Where one of these vanishes, an argument as it was written has no value. None is constant.
    pub divisors: Vec<MPoly<R>>,
}

impl Job<'_> {
    /// Whether an argument divides by more than numbers. The polynomials of the [`Inputs`] are then only its parts,
    /// for [`Job::functions`] to put together.
    pub fn has_fractions(&self) -> bool {
        self.formulas.is_some() || !self.divided.is_empty()
    }

    /// The arguments in lowest terms.
    pub fn functions<R: Scalars>(&mut self, mut inputs: Inputs<R>) -> Result<Functions<R>> {
        let (field, divided) = (FractionField::new(inputs.ring), std::mem::take(&mut self.divided));
        let denominators = inputs.polynomials.split_off(inputs.polynomials.len() - divided.len());
        let mut divisors = Vec::new();
        let mut note = |zeros: MPoly<R>| {
            if zeros.total_degree() > Some(0) && !divisors.contains(&zeros) {
                divisors.push(zeros);
            }
        };
        self.options.check_memory(inputs.polynomials.len() as f64 * ENTRY_BYTES)?;
        let mut values: Vec<_> = inputs.polynomials.into_iter().map(|f| field.constant(f)).collect();
        if let Some(formulas) = self.formulas.take() {
            let parts = values.into_iter().map(Element::into_value).collect();
            let mut note =
                |divisor: &collins::Fraction<_>| note(field.numerator(&field.wrap(divisor.clone())));
            let found = self.timed(|options| Ok(formulas.evaluate(&field, parts, &mut note, options)??))?;
            values = found.into_iter().map(|value| field.wrap(value)).collect();
        }
        for (i, denominator) in divided.into_iter().zip(denominators) {
            values[i] = self.timed(|options| quotient(&values[i], &field.constant(&denominator), options))?;
            note(denominator);
        }
        Ok(Functions { values, divisors })
    }

    /// The numerators of the arguments, and the divisors, at whose zeros no solution lies.
    pub fn equations<R: Scalars>(&mut self, inputs: Inputs<R>) -> Result<(Inputs<R>, Vec<MPoly<R>>)> {
        if !self.has_fractions() {
            return Ok((inputs, Vec::new()));
        }
        let (ring, columns) = (inputs.ring.clone(), inputs.columns);
        let Functions { values, divisors } = self.functions(inputs)?;
        let polynomials = values.iter().map(|f| f.ring().numerator(f)).collect();
        Ok((Inputs { ring, polynomials, columns }, divisors))
    }

    /// One polynomial whose roots are those of the only argument, with their multiplicities.
    pub fn without_poles<R: Scalars>(&mut self, inputs: Inputs<R>) -> Result<Inputs<R>> {
        let (mut inputs, divisors) = self.equations(inputs)?;
        let f = &mut inputs.polynomials[0];
        self.timed(|options| {
            for mut common in divisors {
                while !f.is_zero() && common.total_degree() > Some(0) {
                    (common, *f, _) = collins::gcd_cofactors_with(f, &common, &options.inner())?;
                }
            }
            Ok(())
        })?;
        Ok(inputs)
    }
}
