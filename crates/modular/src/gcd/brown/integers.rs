//! Brown's algorithm over Z: from images modulo primes to a proved GCD.
//!
//! Let γ be the integer content of Γ, which no prime in use divides. If H has content h, then γ/h divides Ā and
//! B̄, and (H/h)·(Ā·h/γ) ≡ (Γ/γ)·A. That is an equation once the primes exceed the norms of both sides. The
//! factors need only about half as many primes as their product, and the rest only check the product.

use collins_base::residues::Residues;
use collins_base::{map_tasks, norm};
use collins_kernels::{Field, primes, slices};
use collins_ring::internal::is_product_modulo;
use collins_ring::{Domain, Integer, Integers, Result};

use super::problem::{Brown, Found};
use crate::bounds::identity;
use crate::cost::gcd::{self as cost, MIN_PRIMES_TO_HALVE};
use crate::cost::lifting::BYTES_PER_RESIDUE;
use crate::declined::{Attempt, Declined};
use crate::engine::{Meter, Poly, divided, integer_content};
use crate::gcd::structure::coefficients_in;
use crate::grid::{Image, Plan};
use crate::lifting::{self, Lift, Lucky, Primes, Progress};

/// The defect of an image is the number of coefficients of its GCD.
struct Lifting<'a> {
    brown: &'a Brown<'a>,
    gamma_content: Integer,
    /// log₂ of a bound on (Γ/γ)·A and (Γ/γ)·B, and the primes that it calls for.
    height: f64,
    expected: usize,
    meter: Meter<'a>,
}

pub(super) fn over_integers(brown: &Brown) -> Attempt<Found> {
    let [a, b, gamma] = brown.polys.map(Poly::coefficients);
    let gamma_content = integer_content(brown.polys[2], brown.engine.options)?;
    let excess = if gamma.len() == 1 { 0.0 } else { norm::one(gamma) - norm::log2(&gamma_content) };
    let height = norm::bits(a).max(norm::bits(b)) as f64 + excess;
    let expected = primes::count_for(height + 4.0).ok_or(Declined::Primes)?;
    let lifting = Lifting { brown, gamma_content, height, expected, meter: brown.meter(expected) };
    lifting::solve(&lifting, Lucky::default(), &mut Primes::new(brown.engine.options))
}

impl Lift for Lifting<'_> {
    type Image = Image;
    type Answer = Found;

    fn wanted(&self, have: usize) -> usize {
        cost::brown_primes(have, self.expected)
    }

    fn images(&self, fields: &[Field], lucky: &Lucky<Image>) -> Attempt<Vec<Option<(usize, Image)>>> {
        let (brown, options) = (self.brown, self.brown.engine.options);
        let terms = lucky.images.first().map_or(0, |image| image.keys.len());
        options
            .check_memory(BYTES_PER_RESIDUE * terms as f64 * (lucky.fields.len() + fields.len()) as f64)?;
        let [a, b, gamma] = brown.polys.map(|poly| Residues::new(poly.coefficients(), fields, options));
        let residues = [a?, b?, gamma?];
        Ok(map_tasks(fields.iter().enumerate(), brown.nanos * fields.len() as f64, |(i, field)| {
            if Integers.div_exact(&self.gamma_content, &field.characteristic().into()).is_some() {
                return Ok(None);
            }
            let coefficients = Plan::arrange(residues.iter().map(|residues| residues.image(i)));
            brown.images(field, field.characteristic(), &self.meter).interpolate(coefficients)
        })?)
    }

    fn attempt(&self, lucky: &Lucky<Image>, primes: &mut Primes) -> Attempt<Progress<Found>> {
        let (brown, have, gcd_rows) = (self.brown, lucky.fields.len(), lucky.defect);
        if gcd_rows == 1 {
            return Ok(Progress::Done(Found::Coprime));
        }
        let (is_early, is_late) = (cost::is_early(have, self.expected), have >= self.expected);
        if !(is_early || is_late || self.expected >= MIN_PRIMES_TO_HALVE) {
            return Ok(Progress::MorePrimes);
        }
        let (options, boundary) = (brown.engine.options, gcd_rows * brown.lens.iter().product::<usize>());
        let images = lucky.images.iter().map(|image| image.part(0..boundary)).collect();
        let (keys, values) = Image::lift(&lucky.fields, images, options)?;
        if !is_late && !lucky.look_stable(&values) {
            return Ok(Progress::MorePrimes);
        }
        let [h, ..] = brown.parts(gcd_rows, &keys, values);
        if is_early {
            return Ok(self.by_trial_division(&h)?.map_or(Progress::MorePrimes, Progress::Done));
        }
        let content = integer_content(&h, options)?;
        let Some(rest) = Integers.div_exact(&self.gamma_content, &content) else {
            return Ok(Progress::MorePrimes);
        };
        let (keys, values) =
            Image::lift(&lucky.fields, self.cofactor_images(lucky, boundary, &rest)?, options)?;
        let are_stable = lucky.look_stable(&values);
        let [_, a, b] = brown.parts(gcd_rows, &keys, values);
        let parts = [divided(h, &content).expect("the content divides"), a, b];
        if !brown.degrees_prove(&parts) {
            // Some prime was unlucky at all of its points.
            return Ok(Progress::StartOver);
        }
        let [h, a, b] = parts.each_ref().map(|part| identity::factor_bits(part.coefficients()));
        let missing = identity::modulus_bits(&[h + a.max(b), self.height]) - lucky.bits();
        let is_proved =
            missing < 0.0 || (are_stable && self.products_agree(&parts, primes.take_bits(missing)?)?);
        Ok(if is_proved { Progress::Done(Found::Scaled(parts)) } else { Progress::MorePrimes })
    }
}

impl Lifting<'_> {
    /// The images of Ā and B̄, divided by `divisor`.
    fn cofactor_images(
        &self,
        lucky: &Lucky<Image>,
        boundary: usize,
        divisor: &Integer,
    ) -> Result<Vec<Image>> {
        let divisors =
            Residues::new(std::slice::from_ref(divisor), &lucky.fields, self.brown.engine.options)?;
        let divided = |(i, (field, image)): (usize, (&Field, &Image))| {
            let mut image = image.part(boundary..usize::MAX);
            slices::scale(field, &mut image.values, field.inv(divisors.image(i)[0]));
            image
        };
        Ok(lucky.fields.iter().zip(&lucky.images).enumerate().map(divided).collect())
    }

    /// Whether the two equations hold modulo more primes.
    fn products_agree(&self, [h, a_part, b_part]: &[Poly; 3], fields: Vec<Field>) -> Attempt<bool> {
        let (engine, [a, b, gamma]) = (self.brown.engine, self.brown.polys);
        let gamma = divided(gamma.clone(), &self.gamma_content).expect("the content divides");
        for (part, input) in [(a_part, a), (b_part, b)] {
            let scaled = gamma.as_constant().is_none().then(|| engine.mul(&gamma, input)).transpose()?;
            if !is_product_modulo([h, part, scaled.as_ref().unwrap_or(input)], &fields, engine.options)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Saves the many primes that long cofactors would take when the GCD itself is short.
    fn by_trial_division(&self, h: &Poly) -> Attempt<Option<Found>> {
        let (engine, [a, b, _]) = (self.brown.engine, self.brown.polys);
        let gcd = engine.quotient(h, &engine.gcd_of_many(coefficients_in(h, |variable| variable == 0))?)?;
        Ok(engine.if_common_divisor(gcd, [a, b], [None, None])?.map(Found::Divisor))
    }
}
