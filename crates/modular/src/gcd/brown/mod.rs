//! Brown's dense algorithm (1971), with its proof by bounds.
//!
//! Let x be the main variable, Γ the GCD of the leading coefficients, and g the monic GCD at a point. The values
//! Γ·g, A/g and B/g are interpolated to H, Ā and B̄, so H·Ā = Γ·A at every point and prime. That is an identity
//! once the degrees of both sides are below the numbers of points and their coefficients below the modulus.
//! The primitive part of H then divides A and B, and no common divisor has a higher degree in x than an image.

mod images;
mod integers;
mod problem;

use std::borrow::Cow;

use collins_ring::Integer;
use problem::{Brown, Found};

use super::answer::Gcd;
use super::structure::coefficients_in;
use crate::cost::gcd::{self as cost, MAIN_DEGREE_RATIO};
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly};

fn main_variable(degrees: &[Vec<u32>; 2]) -> usize {
    let degree = |i: usize| u64::from(degrees[0][i].max(degrees[1][i]));
    (0..degrees[0].len())
        .rev()
        .max_by_key(|&i| degree(i))
        .filter(|&i| degree(i) > MAIN_DEGREE_RATIO * degree(0))
        .unwrap_or(0)
}

fn leading_coefficient(poly: &Poly) -> Poly {
    let mut lead = Poly::new(poly.width());
    for (exponents, c) in poly.iter().take_while(|(exponents, _)| exponents[0] == poly.exponents(0)[0]) {
        lead.push_from([0].into_iter().chain(exponents[1..].iter().copied()), c.clone());
    }
    lead
}

impl Engine<'_> {
    /// The estimated nanoseconds of [`Engine::brown`] for one prime in vector lanes; infinite if memory is short.
    pub(super) fn brown_cost(&self, inputs: [&Poly; 2], degrees: &[Vec<u32>; 2]) -> f64 {
        let main = main_variable(degrees);
        let lens = (0..inputs[0].width())
            .filter(|&i| i != main)
            .map(|i| f64::from(degrees[0][i].max(degrees[1][i])) + 1.0);
        let (nanos, bytes) =
            cost::brown(f64::from(degrees[0][main]) + f64::from(degrees[1][main]) + 2.0, lens);
        if self.options.check_memory(bytes).is_ok() { nanos } else { f64::INFINITY }
    }

    /// A GCD, up to a unit, of primitive polynomials that both have every variable.
    pub(super) fn brown(
        &self,
        inputs: [&Poly; 2],
        degrees: &[Vec<u32>; 2],
        want_cofactors: bool,
    ) -> Attempt<Gcd<Poly>> {
        if self.brown_cost(inputs, degrees).is_infinite() {
            return Err(Declined::Memory.into());
        }
        let main = main_variable(degrees);
        if main > 0 {
            let mut exchange: Vec<_> = (0..inputs[0].width()).map(Some).collect();
            exchange.swap(0, main);
            let [a, b] = inputs.map(|input| input.clone().rearranged(&exchange));
            let found = self.brown([&a, &b], &[a.degrees(), b.degrees()], want_cofactors)?;
            return Ok(found.map(|poly| poly.rearranged(&exchange)));
        }
        let gamma = if inputs[0].width() == 1 {
            let [a, b] = inputs.map(|input| &input.coefficients()[0]);
            Poly::constant(
                1,
                if self.word_prime().is_some() { Integer::ONE } else { a.gcd_with(b, self.options)? },
            )
        } else {
            self.inner_gcd(inputs.map(leading_coefficient).each_ref())?
        };
        let brown = Brown::new(*self, inputs, degrees, &gamma)?;
        let mut found = match self.word_prime() {
            Some(p) => brown.in_field(p)?,
            None => integers::over_integers(&brown)?,
        };
        if gamma.as_constant().is_none() {
            self.settle_contents(inputs, gamma, &mut found, want_cofactors)?;
        }
        Ok(found.into_gcd(inputs, want_cofactors))
    }

    /// Takes the excess of Γ out of H, and puts the common content of the inputs in.
    fn settle_contents(
        &self,
        inputs: [&Poly; 2],
        gamma: Poly,
        found: &mut Found,
        want_cofactors: bool,
    ) -> Attempt<()> {
        let coefficients = |poly: &Poly| coefficients_in(poly, |variable| variable == 0);
        let common =
            self.gcd_of_many([gamma].into_iter().chain(inputs.into_iter().flat_map(coefficients)).collect())?;
        let primitive = match &*found {
            Found::Coprime => Poly::constant(common.width(), Integer::ONE),
            Found::Scaled([h, ..]) => self.quotient(h, &self.gcd_of_many(coefficients(h))?)?,
            Found::Divisor(gcd) => gcd.gcd.clone(),
        };
        let gcd = self.mul(&primitive, &common)?;
        let cofactors = match &*found {
            _ if !want_cofactors => None,
            Found::Scaled([_, a, b]) => {
                // Ā = lc(G)·A/G for the G that is primitive in x, but for the integer content of lc(G).
                let lead = self.primitive(Cow::Owned(leading_coefficient(&primitive)))?.0;
                let divisor = self.mul(&lead, &common)?;
                Some([self.quotient(a, &divisor)?, self.quotient(b, &divisor)?])
            }
            _ => Some([self.quotient(inputs[0], &gcd)?, self.quotient(inputs[1], &gcd)?]),
        };
        *found = Found::Divisor(Gcd { gcd, cofactors });
        Ok(())
    }
}
