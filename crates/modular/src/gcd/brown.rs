//! Brown's dense algorithm (1971), with its proof by bounds.
//!
//! Let x be the main variable, Γ the GCD of the leading coefficients, and g the monic GCD at a point. The values
//! Γ·g, A/g and B/g are interpolated to H, Ā and B̄, so H·Ā = Γ·A at every point and prime. That is an identity
//! once the degrees of both sides are below the numbers of points and their coefficients below the modulus.
//! The primitive part of H then divides A and B, and no common divisor has a higher degree in x than an image.

use std::borrow::Cow;

use collins_kernels::poly::Polys;
use collins_kernels::{Field, LANES, primes};
use collins_ring::internal::{Residues, map_tasks, norm, word_residues};
use collins_ring::{Domain, Integer, Integers, Result};

use super::brown_images::{Images, Sampled};
use super::structure::coefficients_in;
use super::{Attempt, Failure, Gcd};
use crate::engine::{Engine, Meter, Poly, divided, integer_content, integers};
use crate::grid::{self, Image, PRODUCT_NANOS, Plan, Shape};

/// Tries in ever larger fields before GF(p) is given up.
const ATTEMPTS: u64 = 12;
/// A lifted value this many bits below the modulus is probably final. A guess only saves time.
pub(super) const STABLE_MARGIN: u64 = 8;

/// The first variable needs no reordering, but the highest degree is better served by half-GCD than by a grid.
fn main_variable(degrees: &[Vec<u32>; 2]) -> usize {
    let degree = |i: usize| u64::from(degrees[0][i].max(degrees[1][i]));
    (0..degrees[0].len()).rev().max_by_key(|&i| degree(i)).filter(|&i| degree(i) > 2 * degree(0)).unwrap_or(0)
}

/// The estimated nanoseconds and bytes for one prime.
fn estimate(rows: f64, lens: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let (points, axes) = (lens.clone().product::<f64>(), lens.clone().sum::<f64>());
    let euclid = rows * (rows / 8.0).min(300.0) * 0.4 + 10.0 * rows;
    let bytes = 24.0 * points * rows + 8.0 * lens.map(|len| len * len).sum::<f64>() + 200.0 * rows;
    (points * (euclid + rows * axes * 1.5 * PRODUCT_NANOS + 60.0), bytes)
}

fn leading_coefficient(poly: &Poly) -> Poly {
    let mut lead = Poly::new(poly.width());
    for (exponents, c) in poly.iter().take_while(|(exponents, _)| exponents[0] == poly.exponents(0)[0]) {
        lead.push_from([0].into_iter().chain(exponents[1..].iter().copied()), c.clone());
    }
    lead
}

impl Engine<'_> {
    /// The estimated nanoseconds of [`Engine::brown`] for one prime; infinite if memory is short.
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
        let gamma = match inputs.map(leading_coefficient) {
            _ if inputs[0].width() == 1 && self.word_prime().is_none() => {
                Poly::constant(1, inputs[0].coefficients()[0].gcd(&inputs[1].coefficients()[0]))
            }
            [a, b] => self.inner_gcd([&a, &b])?,
        };
        let brown = Brown::new(*self, inputs, degrees, &gamma)?;
        let mut found = match self.word_prime() {
            Some(p) => brown.in_field(p)?,
            None => brown.over_integers()?,
        };
        if gamma.as_constant().is_none() {
            self.settle_contents(inputs, gamma, &mut found, want_cofactors)?;
        }
        Ok(found.into_gcd(inputs, want_cofactors))
    }

    /// One variable over one field needs no proof, and so no cofactors.
    fn euclid(&self, inputs: [&Poly; 2], field: &Field) -> Result<Poly> {
        let [a, b] = inputs.map(|input| {
            let mut plan = Plan::new(0);
            plan.add(input, input.exponents(0)[0] as usize + 1);
            plan.place(&Plan::arrange([word_residues(input.coefficients(), field)]))
        });
        let gcd = self.run(|stop| Polys::new(field, stop).gcd(&a, &b))?;
        let shape = Shape { rows: gcd.len(), lens: &[] };
        let image = shape.compact(&gcd, 1, 1);
        Ok(shape
            .polynomials(&[gcd.len()], &image.keys, integers(field, &image.values).expect("a prime field"))
            .remove(0))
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

enum Found {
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

struct Brown<'a> {
    engine: Engine<'a>,
    /// A, B and Γ.
    polys: [&'a Poly; 3],
    plan: Plan,
    rows: [usize; 2],
    lens: Vec<usize>,
    nanos: f64,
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

    fn meter(&self, primes: usize) -> Meter<'a> {
        Meter::new(self.engine.options, (primes * self.lens.iter().product::<usize>()) as f64)
    }

    fn images<'b>(&'b self, field: &'b Field, seed: u64, meter: &'b Meter) -> Images<'b> {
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
    fn parts(&self, gcd_rows: usize, keys: &[usize], values: Vec<Integer>) -> [Poly; 3] {
        let counts = Sampled::row_counts(self.rows, gcd_rows);
        let shape = Shape { rows: counts.iter().sum(), lens: &self.lens };
        shape.polynomials(&counts, keys, values).try_into().expect("three parts")
    }

    fn degrees_prove(&self, [h, a, b]: &[Poly; 3]) -> bool {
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
            let Some((gcd_rows, image)) = self.images(&field, attempt, &meter).interpolate(&coefficients)?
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

    fn over_integers(&self) -> Attempt<Found> {
        let options = self.engine.options;
        let gamma_content = integer_content(self.polys[2], options)?;
        let heights = [0, 1].map(|i| norm::bits(self.polys[i].coefficients()) as f64);
        let height =
            heights[0].max(heights[1]) + norm::one(self.polys[2].coefficients()) - norm::log2(&gamma_content);
        let expected = primes::count_for(height + 4.0).ok_or(Failure::Declined)?;
        let meter = self.meter(expected);
        let (mut fields, mut images, mut gcd_rows, mut next) =
            (Vec::new(), Vec::<Image>::new(), usize::MAX, 0);
        loop {
            let wanted = match fields.len() {
                0 => 1,
                // A few early rounds give a short GCD the chance to show.
                have if 16 * have <= expected => 4 * have,
                have => expected.max(have + have.div_ceil(4)),
            };
            let batch = next..next + wanted - fields.len();
            options.check_memory(
                images.first().map_or(0.0, |image| 48.0 * image.keys.len() as f64 * wanted as f64),
            )?;
            if batch.end > primes::COUNT {
                return Err(Failure::Declined);
            }
            let mut batch: Vec<Field> = batch.map(|i| primes::field(i, options.level())).collect();
            next += batch.len();
            batch
                .retain(|field| Integers.div_exact(&gamma_content, &field.characteristic().into()).is_none());
            let [a, b, gamma] = self.polys.map(|poly| Residues::new(poly.coefficients(), &batch, options));
            let residues = [a?, b?, gamma?];
            let found =
                map_tasks(batch.iter().enumerate(), self.nanos * batch.len() as f64, |(i, field)| {
                    let coefficients = Plan::arrange(residues.iter().map(|residues| residues.image(i)));
                    self.images(field, (next + i) as u64, &meter).interpolate(&coefficients)
                })?;
            for (field, (rows, image)) in
                batch.iter().zip(found).filter_map(|(field, found)| Some((field, found?)))
            {
                if rows < gcd_rows {
                    (fields, images, gcd_rows) = (Vec::new(), Vec::new(), rows);
                }
                if rows == gcd_rows {
                    fields.push(field.clone());
                    images.push(image);
                }
            }
            if gcd_rows == 1 {
                return Ok(Found::Coprime);
            }
            let found = match fields.len() {
                0 => None,
                have if have >= expected => {
                    let (keys, values) = Image::lift(&fields, images.clone(), options)?;
                    let parts = self.parts(gcd_rows, &keys, values);
                    if !self.degrees_prove(&parts) {
                        // Some prime was unlucky at all of its points.
                        (fields, images) = (Vec::new(), Vec::new());
                        continue;
                    }
                    self.proved(parts, &gamma_content, height, &fields)?
                }
                have if 4 * have <= expected => self.by_trial_division(&fields, &images, gcd_rows)?,
                _ => None,
            };
            if let Some(found) = found {
                return Ok(found);
            }
        }
    }

    /// Divides the content γ of Γ out of H·Ā ≡ Γ·A, which is allowed as no prime divides it, and compares the
    /// norms of both sides with the modulus. `height` bounds the right side.
    fn proved(
        &self,
        [h, a, b]: [Poly; 3],
        gamma_content: &Integer,
        height: f64,
        fields: &[Field],
    ) -> Result<Option<Found>> {
        let content = integer_content(&h, self.engine.options)?;
        let Some(rest) = Integers.div_exact(gamma_content, &content) else { return Ok(None) };
        let (Some(h), Some(a), Some(b)) = (divided(h, &content), divided(a, &rest), divided(b, &rest)) else {
            return Ok(None);
        };
        let modulus = primes::bits_of(fields);
        // By Cauchy-Schwarz, no coefficient of a product exceeds the product of the 2-norms.
        let left = norm::two(h.coefficients()) + norm::two(a.coefficients()).max(norm::two(b.coefficients()));
        Ok((left.max(height) + 1.01 < modulus).then_some(Found::Scaled([h, a, b])))
    }

    /// Saves the many primes that long cofactors would take when the GCD itself is short.
    fn by_trial_division(
        &self,
        fields: &[Field],
        images: &[Image],
        gcd_rows: usize,
    ) -> Attempt<Option<Found>> {
        let (engine, volume) = (self.engine, self.lens.iter().product::<usize>());
        let (keys, values) = Image::lift(
            fields,
            images.iter().map(|image| image.below(gcd_rows * volume)).collect(),
            engine.options,
        )?;
        if norm::bits(&values) + STABLE_MARGIN > 47 * fields.len() as u64 {
            return Ok(None);
        }
        let [h, ..] = self.parts(gcd_rows, &keys, values);
        let gcd = engine.quotient(&h, &engine.gcd_of_many(coefficients_in(&h, |variable| variable == 0))?)?;
        let Some(a) = engine.div_exact(self.polys[0], &gcd)? else { return Ok(None) };
        Ok(engine
            .div_exact(self.polys[1], &gcd)?
            .map(|b| Found::Divisor(Gcd { gcd, cofactors: Some([a, b]) })))
    }
}
