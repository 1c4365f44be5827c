//! Brown's dense algorithm (1971), with its proof by bounds.
//!
//! Let x be the main variable, Γ the GCD of the leading coefficients, and g the monic GCD at a point. The values
//! Γ·g, A/g and B/g are interpolated to H, Ā and B̄, so H·Ā = Γ·A at every point and prime. That is an identity
//! once the degrees of both sides are below the numbers of points and their coefficients below the modulus.
//! The primitive part of H then divides A and B, and no common divisor has a higher degree in x than an image.

use std::borrow::Cow;

use collins_base::residues::word_residues;
use collins_kernels::poly::Polys;
use collins_kernels::{Field, LANES, Residue};
use collins_ring::{Integer, Result};

use super::brown_images::{Images, Sampled};
use super::structure::coefficients_in;
use super::{Attempt, Failure, Gcd};
use crate::engine::{Engine, Meter, Poly, integers};
use crate::grid::{self, PRODUCT_NANOS, Plan, Shape};

/// Tries in ever larger fields before GF(p) is given up.
const ATTEMPTS: u64 = 12;

/// The first variable needs no reordering, but the highest degree is better served by half-GCD than by a grid.
fn main_variable(degrees: &[Vec<u32>; 2]) -> usize {
    let degree = |i: usize| u64::from(degrees[0][i].max(degrees[1][i]));
    (0..degrees[0].len()).rev().max_by_key(|&i| degree(i)).filter(|&i| degree(i) > 2 * degree(0)).unwrap_or(0)
}

/// The estimated nanoseconds and bytes for one prime.
fn estimate(rows: f64, lens: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    const LINE_NANOS: f64 = 3000.0;
    let (points, axes) = (lens.clone().product::<f64>(), lens.clone().sum::<f64>());
    let euclid = rows * (rows / 8.0).min(300.0) * 0.4 + 10.0 * rows;
    let lines = points / lens.clone().next().unwrap_or(1.0);
    let bytes = 24.0 * points * rows + 8.0 * lens.map(|len| len * len).sum::<f64>() + 200.0 * rows;
    (points * (euclid + rows * axes * 1.5 * PRODUCT_NANOS + 60.0) + lines * LINE_NANOS, bytes)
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
        let (nanos, bytes) = estimate(f64::from(degrees[0][main]) + f64::from(degrees[1][main]) + 2.0, lens);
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
            return Err(Failure::Declined);
        }
        let main = main_variable(degrees);
        if main > 0 {
            let mut exchange: Vec<_> = (0..inputs[0].width()).map(Some).collect();
            exchange.swap(0, main);
            let [a, b] = inputs.map(|input| input.clone().rearranged(&exchange));
            let found = self.brown([&a, &b], &[a.degrees(), b.degrees()], want_cofactors)?;
            return Ok(found.map(|poly| poly.rearranged(&exchange)));
        }
        if let (1, Some(p), false) = (inputs[0].width(), self.word_prime(), want_cofactors) {
            return Ok(Gcd {
                gcd: self.euclid(inputs, &Field::prime(p, self.options.level()))?,
                cofactors: None,
            });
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
            None => super::brown_lifting::over_integers(&brown)?,
        };
        if gamma.as_constant().is_none() {
            self.settle_contents(inputs, gamma, &mut found, want_cofactors)?;
        }
        Ok(found.into_gcd(inputs, want_cofactors))
    }

    /// The GCD of the images of polynomials in one variable, constant term first.
    pub(super) fn univariate_image(&self, inputs: [&Poly; 2], field: &Field) -> Result<Vec<Residue>> {
        let mut images = [Vec::new(), Vec::new()];
        for (image, input) in images.iter_mut().zip(inputs) {
            image.resize(input.exponents(0)[0] as usize + 1, Residue::ZERO);
            input
                .all_exponents()
                .iter()
                .zip(self.residues(input, field)?)
                .for_each(|(&power, c)| image[power as usize] = c);
        }
        self.run(|stop| Polys::new(field, stop).gcd(&images[0], &images[1]))
    }

    /// One variable over one field needs no proof, and so no cofactors.
    fn euclid(&self, inputs: [&Poly; 2], field: &Field) -> Result<Poly> {
        let (gcd, mut terms) = (self.univariate_image(inputs, field)?, Poly::new(1));
        for (power, &c) in gcd.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            terms.push(&[power as u32], field.integer(c).into());
        }
        Ok(terms)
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

pub(super) enum Found {
    /// An image has degree 0 in the main variable.
    Coprime,
    /// H, Ā and B̄, with H·Ā = Γ·A up to the integer content of Γ.
    Scaled([Poly; 3]),
    Divisor(Gcd<Poly>),
}

impl Found {
    fn into_gcd(self, inputs: [&Poly; 2], want_cofactors: bool) -> Gcd<Poly> {
        match self {
            Found::Coprime => Gcd::trivial(inputs, want_cofactors),
            Found::Scaled([gcd, a, b]) => Gcd { gcd, cofactors: Some([a, b]) },
            Found::Divisor(gcd) => gcd,
        }
    }
}

pub(super) struct Brown<'a> {
    pub engine: Engine<'a>,
    /// A, B and Γ.
    pub polys: [&'a Poly; 3],
    plan: Plan,
    rows: [usize; 2],
    pub lens: Vec<usize>,
    pub nanos: f64,
}

impl<'a> Brown<'a> {
    fn new(
        engine: Engine<'a>,
        [a, b]: [&'a Poly; 2],
        degrees: &[Vec<u32>; 2],
        gamma: &'a Poly,
    ) -> Attempt<Self> {
        let rows = [0, 1].map(|i| degrees[i][0] as usize + 1);
        let len = |i: usize| {
            gamma.column(i).max().unwrap_or(0) as usize + degrees[0][i].max(degrees[1][i]) as usize + 1
        };
        let lens: Vec<usize> = (1..a.width()).map(len).collect();
        let (nanos, bytes) = estimate((rows[0] + rows[1]) as f64, lens.iter().map(|&len| len as f64));
        engine.options.check_memory(bytes).map_err(|_| Failure::Declined)?;
        let mut plan = Plan::new(lens.len());
        [(a, rows[0]), (b, rows[1]), (gamma, 1)].into_iter().for_each(|(poly, rows)| plan.add(poly, rows));
        Ok(Brown { engine, polys: [a, b, gamma], plan, rows, lens, nanos })
    }

    pub fn meter(&self, primes: usize) -> Meter<'a> {
        Meter::new(self.engine.options, (primes * self.lens.iter().product::<usize>()) as f64)
    }

    pub fn images<'b>(&'b self, field: &'b Field, seed: u64, meter: &'b Meter) -> Images<'b> {
        Images::new(
            self.engine,
            &self.plan,
            self.rows,
            &self.lens,
            field,
            seed,
            self.nanos * grid::slowdown(field),
            meter,
        )
    }

    /// H, Ā and B̄ for a GCD of `gcd_rows` coefficients; only H if the keys stop there.
    pub fn parts(&self, gcd_rows: usize, keys: &[usize], values: Vec<Integer>) -> [Poly; 3] {
        let counts = Sampled::row_counts(self.rows, gcd_rows);
        let shape = Shape { rows: counts.iter().sum(), lens: &self.lens };
        shape.polynomials(&counts, keys, values).try_into().expect("three parts")
    }

    pub fn degrees_prove(&self, [h, a, b]: &[Poly; 3]) -> bool {
        let fits = |cofactor: &Poly| {
            let sums = h.degrees().into_iter().zip(cofactor.degrees()).skip(1).map(|(a, b)| (a + b) as usize);
            sums.zip(&self.lens).all(|(sum, &len)| sum < len)
        };
        !a.is_empty() && !b.is_empty() && (self.lens.is_empty() || (fits(a) && fits(b)))
    }

    fn in_field(&self, p: u64) -> Attempt<Found> {
        let most_points = self.lens.iter().copied().max().unwrap_or(0) as u64;
        for attempt in 0..ATTEMPTS {
            let size = if most_points == 0 {
                0
            } else {
                (most_points + most_points / 4 + LANES as u64) << (2 * attempt)
            };
            let (field, meter) = (self.engine.field_of_size(p, size), self.meter(1));
            let coefficients =
                Plan::arrange(self.polys.map(|poly| word_residues(poly.coefficients(), &field)));
            let Some((gcd_rows, image)) = self.images(&field, attempt, &meter).interpolate(coefficients)?
            else {
                continue;
            };
            if gcd_rows == 1 {
                return Ok(Found::Coprime);
            }
            let parts =
                integers(&field, &image.values).map(|values| self.parts(gcd_rows, &image.keys, values));
            if let Some(parts) = parts.filter(|parts| self.degrees_prove(parts)) {
                return Ok(Found::Scaled(parts));
            }
        }
        Err(Failure::Declined)
    }
}
