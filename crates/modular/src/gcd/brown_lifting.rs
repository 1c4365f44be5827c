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

use super::brown::{Brown, Found};
use super::structure::coefficients_in;
use super::{Attempt, Failure, look_stable};
use crate::engine::{Meter, Poly, divided, integer_content};
use crate::grid::{Image, Plan};

/// With fewer primes to expect than this, checking products saves less than it costs. Set by bivariate GCDs with
/// 1000-bit factors.
const MIN_PRIMES_TO_HALVE: usize = 6;

struct Lifting<'a> {
    brown: &'a Brown<'a>,
    gamma_content: Integer,
    /// log₂ of a bound on (Γ/γ)·A and (Γ/γ)·B, and the primes that it calls for.
    height: f64,
    expected: usize,
    next_prime: usize,
    /// The lucky primes so far, their images, and the size of the GCD in those.
    fields: Vec<Field>,
    images: Vec<Image>,
    gcd_rows: usize,
}

pub(super) fn over_integers(brown: &Brown) -> Attempt<Found> {
    let [a, b, gamma] = brown.polys.map(Poly::coefficients);
    let gamma_content = integer_content(brown.polys[2], brown.engine.options)?;
    let excess = if gamma.len() == 1 { 0.0 } else { norm::one(gamma) - norm::log2(&gamma_content) };
    let height = norm::bits(a).max(norm::bits(b)) as f64 + excess;
    let expected = primes::count_for(height + 4.0).ok_or(Failure::Declined)?;
    let (fields, images) = (Vec::new(), Vec::new());
    let mut lifting = Lifting {
        brown,
        gamma_content,
        height,
        expected,
        next_prime: 0,
        fields,
        images,
        gcd_rows: usize::MAX,
    };
    let meter = brown.meter(expected);
    loop {
        let have = lifting.fields.len();
        let wanted = match have {
            0 => 1,
            // A few early rounds give a short GCD the chance to show.
            _ if 16 * have <= expected => 4 * have,
            _ if 2 * have <= expected && expected >= MIN_PRIMES_TO_HALVE => expected / 2 + 1,
            _ => expected.max(have + have.div_ceil(4)),
        };
        lifting.add_primes(wanted - have, &meter)?;
        if lifting.gcd_rows == 1 {
            return Ok(Found::Coprime);
        }
        if let Some(found) = lifting.attempt()? {
            return Ok(found);
        }
    }
}

impl Lifting<'_> {
    fn add_primes(&mut self, count: usize, meter: &Meter) -> Attempt<()> {
        let (brown, options) = (self.brown, self.brown.engine.options);
        let terms = self.images.first().map_or(0, |image| image.keys.len());
        options.check_memory(48.0 * terms as f64 * (self.fields.len() + count) as f64)?;
        let mut batch = brown.engine.table_fields(&mut self.next_prime, count)?;
        batch.retain(|field| {
            Integers.div_exact(&self.gamma_content, &field.characteristic().into()).is_none()
        });
        let [a, b, gamma] = brown.polys.map(|poly| Residues::new(poly.coefficients(), &batch, options));
        let residues = [a?, b?, gamma?];
        let found = map_tasks(batch.iter().enumerate(), brown.nanos * batch.len() as f64, |(i, field)| {
            let coefficients = Plan::arrange(residues.iter().map(|residues| residues.image(i)));
            brown.images(field, field.characteristic(), meter).interpolate(coefficients)
        })?;
        for (field, (rows, image)) in
            batch.iter().zip(found).filter_map(|(field, found)| Some((field, found?)))
        {
            if rows < self.gcd_rows {
                self.start_over();
                self.gcd_rows = rows;
            }
            if rows == self.gcd_rows {
                self.fields.push(field.clone());
                self.images.push(image);
            }
        }
        Ok(())
    }

    fn start_over(&mut self) {
        self.fields.clear();
        self.images.clear();
    }

    fn attempt(&mut self) -> Attempt<Option<Found>> {
        let (brown, have) = (self.brown, self.fields.len());
        let (is_early, is_late) = (4 * have <= self.expected, have >= self.expected);
        if have == 0 || !(is_early || is_late || self.expected >= MIN_PRIMES_TO_HALVE) {
            return Ok(None);
        }
        let (options, boundary) =
            (brown.engine.options, self.gcd_rows * brown.lens.iter().product::<usize>());
        let (keys, values) = Image::lift(
            &self.fields,
            self.images.iter().map(|image| image.part(0..boundary)).collect(),
            options,
        )?;
        if !is_late && !look_stable(&values, &self.fields) {
            return Ok(None);
        }
        let [h, ..] = brown.parts(self.gcd_rows, &keys, values);
        if is_early {
            return self.by_trial_division(&h);
        }
        let content = integer_content(&h, options)?;
        let Some(rest) = Integers.div_exact(&self.gamma_content, &content) else { return Ok(None) };
        let (keys, values) = Image::lift(&self.fields, self.cofactor_images(boundary, &rest)?, options)?;
        let are_stable = look_stable(&values, &self.fields);
        let [_, a, b] = brown.parts(self.gcd_rows, &keys, values);
        let parts = [divided(h, &content).expect("the content divides"), a, b];
        if !brown.degrees_prove(&parts) {
            // Some prime was unlucky at all of its points.
            self.start_over();
            return Ok(None);
        }
        // By Cauchy-Schwarz, no coefficient of a product exceeds the product of the 2-norms.
        let [h, a, b] = parts.each_ref().map(|part| norm::two(part.coefficients()));
        let missing = (h + a.max(b)).max(self.height) + 1.01 - primes::bits_of(&self.fields);
        let is_proved =
            missing < 0.0 || (are_stable && self.products_agree(&parts, (missing / 47.0) as usize + 1)?);
        Ok(is_proved.then_some(Found::Scaled(parts)))
    }

    /// The images of Ā and B̄, divided by `divisor`.
    fn cofactor_images(&self, boundary: usize, divisor: &Integer) -> Result<Vec<Image>> {
        let divisors = Residues::new(std::slice::from_ref(divisor), &self.fields, self.brown.engine.options)?;
        let divided = |(i, (field, image)): (usize, (&Field, &Image))| {
            let mut image = image.part(boundary..usize::MAX);
            slices::scale(field, &mut image.values, field.inv(divisors.image(i)[0]));
            image
        };
        Ok(self.fields.iter().zip(&self.images).enumerate().map(divided).collect())
    }

    /// Whether the two equations hold modulo `count` more primes.
    fn products_agree(&mut self, [h, a_part, b_part]: &[Poly; 3], count: usize) -> Attempt<bool> {
        let (engine, [a, b, gamma]) = (self.brown.engine, self.brown.polys);
        let fields = engine.table_fields(&mut self.next_prime, count)?;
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
