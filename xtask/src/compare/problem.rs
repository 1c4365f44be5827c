//! One computation, as Collins and every peer receive it.

use std::time::Duration;

use anyhow::Result;
use collins::{
    Element, ExtensionField, Integer, Integers, MPolyRing, Matrix, Options, PolyRing, PrimeField, Ring,
    det_with, gcd_with, resultant_in_with, resultant_with,
};

use crate::inputs::{Polynomial, VARIABLES};
use crate::measure::statistics::Summary;
use crate::measure::{Plan, Stop};

/// A time with the answer that it was spent on.
pub type Solved = Result<(Summary, Polynomial), Stop>;

pub enum Operation {
    Gcd,
    /// Of univariate polynomials.
    GcdModulo(Integer),
    /// It eliminates the main variable.
    Resultant,
    Determinant,
    /// [`PRODUCTS`] products in the finite field with this prime and this modulus, by each input in turn.
    FieldProducts(Integer, Polynomial),
}

pub const PRODUCTS: usize = 100_000;

pub struct Problem {
    pub operation: Operation,
    /// Two polynomials, elements of a field, or the entries of a square matrix, row by row.
    pub inputs: Vec<Polynomial>,
}

impl Problem {
    pub fn ring(&self) -> &MPolyRing<Integers> {
        self.inputs[0].ring()
    }

    /// The order of the matrix.
    pub fn order(&self) -> usize {
        self.inputs.len().isqrt()
    }

    fn inputs_in<R: Ring>(&self, ring: &R) -> collins::Result<Vec<Element<R>>> {
        self.inputs.iter().map(|input| input.convert(ring)).collect()
    }

    fn matrix_in<R: Ring>(&self, ring: &R) -> collins::Result<Matrix<R>> {
        let (entries, order) = (self.inputs_in(ring)?, self.order());
        Ok(Matrix::from_fn(ring, order, order, |row, column| entries[row * order + column].clone()))
    }

    fn time_call<R: Ring>(
        &self,
        (plan, limit): (&Plan, Duration),
        call: impl Fn(&Options) -> collins::Result<Element<R>>,
    ) -> Result<Solved> {
        Ok(match plan.time_library(&Options::new(), limit, call) {
            Ok((summary, answer)) => Ok((summary, answer.convert(self.ring())?)),
            Err(stop) => Err(stop),
        })
    }

    /// Times Collins. Like each peer, it gets the inputs in its natural type for them.
    pub fn time(&self, plan: &Plan, limit: Duration) -> Result<Solved> {
        let (budget, x) = ((plan, limit), VARIABLES[0]);
        let (sparse, dense) = (&self.inputs, PolyRing::new(Integers, x));
        match (&self.operation, self.ring().variables().len()) {
            (Operation::Gcd, 1) => {
                let pair = self.inputs_in(&dense)?;
                self.time_call(budget, |options| gcd_with(&pair[0], &pair[1], options))
            }
            (Operation::Gcd, _) => {
                self.time_call(budget, |options| gcd_with(&sparse[0], &sparse[1], options))
            }
            (Operation::GcdModulo(prime), _) => {
                let pair = self.inputs_in(&PolyRing::new(PrimeField::new(prime)?, x))?;
                self.time_call(budget, |options| gcd_with(&pair[0], &pair[1], options))
            }
            (Operation::Resultant, 1) => {
                let pair = self.inputs_in(&dense)?;
                self.time_call(budget, |options| resultant_with(&pair[0], &pair[1], options))
            }
            (Operation::Resultant, _) => {
                self.time_call(budget, |options| resultant_in_with(&sparse[0], &sparse[1], x, options))
            }
            (Operation::FieldProducts(prime, modulus), _) => {
                let field =
                    ExtensionField::checked(&modulus.convert(&PolyRing::new(PrimeField::new(prime)?, x))?)?;
                let factors: Vec<_> =
                    self.inputs_in(&field)?.into_iter().cycle().take(PRODUCTS + 1).collect();
                self.time_call(budget, |_| {
                    Ok(factors[1..].iter().fold(factors[0].clone(), |product, factor| product * factor))
                })
            }
            (Operation::Determinant, 0) => {
                let matrix = self.matrix_in(&Integers)?;
                self.time_call(budget, |options| det_with(&matrix, options))
            }
            (Operation::Determinant, _) => {
                let matrix = self.matrix_in(self.ring())?;
                self.time_call(budget, |options| det_with(&matrix, options))
            }
        }
    }

    /// Whether two answers are the same. A GCD is defined only up to a unit.
    pub fn agree(&self, a: &Polynomial, b: &Polynomial) -> Result<bool> {
        Ok(match &self.operation {
            Operation::Gcd => a == b || *a == -b,
            Operation::GcdModulo(prime) => {
                let ring = PolyRing::new(PrimeField::new(prime)?, VARIABLES[0]);
                let (a, b) = (a.convert(&ring)?, b.convert(&ring)?);
                a.degree() == b.degree()
                    && a.scale(b.leading_coefficient()) == b.scale(a.leading_coefficient())
            }
            Operation::Resultant | Operation::Determinant | Operation::FieldProducts(..) => a == b,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_gcd_may_differ_and_only_by_a_unit() {
        let agree = |operation, a: &str| {
            let [a, b] = [a, "x + 2"].map(|text| crate::inputs::ring(1).parse(text).unwrap());
            Problem { operation, inputs: Vec::new() }.agree(&a, &b).unwrap()
        };
        let modulo_7 = || Operation::GcdModulo(7.into());
        assert!(agree(Operation::Gcd, "-x - 2") && agree(modulo_7(), "4x + 1"));
        assert!(!agree(Operation::Gcd, "2x + 4") && !agree(Operation::Resultant, "-x - 2"));
        assert!(!agree(modulo_7(), "x + 1") && !agree(modulo_7(), "0"));
    }
}
