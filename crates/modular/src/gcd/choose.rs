//! The chooser: it removes the cheap structure, tests for coprimality with one image, and then picks dense or sparse
//! interpolation by their estimated costs.

use std::borrow::Cow;

use collins_base::norm;
use collins_galois::with_prime_field;
use collins_kernels::primes;
use collins_ring::internal::{Scalars, log2_binomial};
use collins_ring::{Algorithm, Domain, Integer, Options, Result};

use super::anchored::Anchored;
use super::answer::Gcd;
use super::structure::{self, Reduction};
use crate::cost::gcd::{DENSE_CELLS_PER_TERM, DENSE_SHARE, MIN_UNPROBED_TERMS, tries_one_prime};
use crate::declined::{Attempt, Declined, Failure, unless_declined};
use crate::engine::{Engine, Poly, divided, integer_content};

/// The GCD of nonzero `a` and `b`.
pub fn gcd<R: Domain>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
    want_cofactors: bool,
    options: &Options,
) -> Result<Option<Gcd<R::Elem>>> {
    let Some((engine, view)) = Engine::of(ring, options) else {
        return unless_declined(Err(Declined::Ring.into()), options);
    };
    let (a, b) = (view.export(a), view.export(b));
    let found = unless_declined(engine.gcd([&a.terms, &b.terms], want_cofactors), options)?;
    let Some(Gcd { gcd, cofactors }) = found else { return Ok(None) };
    let lead =
        if let Scalars::Rationals = engine.scalars { gcd.coefficients()[0].clone() } else { Integer::ONE };
    let import = |mut cofactor: Poly, denominator| {
        engine.scale(&mut cofactor, &lead);
        view.import(cofactor, denominator)
    };
    let cofactors =
        cofactors.map(|[a_part, b_part]| [import(a_part, &a.denominator), import(b_part, &b.denominator)]);
    Ok(Some(Gcd { gcd: view.import(gcd, &lead), cofactors }))
}

impl Engine<'_> {
    /// The GCD in normal form, over Z for both Z and Q.
    pub(crate) fn gcd(&self, inputs: [&Poly; 2], want_cofactors: bool) -> Attempt<Gcd<Poly>> {
        self.options.check()?;
        let reduction = Reduction::of(inputs);
        let [a, b] = [0, 1].map(|i| reduction.apply(inputs[i], i));
        let ((a, a_content), (b, b_content)) = (self.primitive(a)?, self.primitive(b)?);
        let mut found = self.reduced_gcd([&a, &b], &reduction.degrees, want_cofactors)?;
        found.cofactors = found.cofactors.filter(|_| want_cofactors);
        let mut found = reduction.restore(found);
        let content = a_content.gcd_with(&b_content, self.options)?;
        let lead = found.gcd.coefficients()[0].clone();
        let (unit, inverse) = match self.scalars {
            Scalars::Prime(field) if !lead.is_one() => {
                (lead.clone(), field.div_exact(&Integer::ONE, &lead).expect("a field"))
            }
            _ if lead.is_negative() => (Integer::from(-1), Integer::from(-1)),
            _ => (Integer::ONE, Integer::ONE),
        };
        self.scale(&mut found.gcd, &(inverse * &content));
        for (cofactor, own_content) in found.cofactors.iter_mut().flatten().zip([a_content, b_content]) {
            self.scale(cofactor, &(own_content / &content * &unit));
        }
        Ok(found)
    }

    /// The primitive part and the content; over a field the content is left in.
    pub(super) fn primitive<'p>(&self, a: Cow<'p, Poly>) -> Result<(Cow<'p, Poly>, Integer)> {
        let content =
            if self.scalars.modulus().is_some() { Integer::ONE } else { integer_content(&a, self.options)? };
        let part = if content.is_one() {
            a
        } else {
            Cow::Owned(divided(a.into_owned(), &content).expect("the content divides"))
        };
        Ok((part, content))
    }

    /// A GCD, up to a unit, of primitive polynomials of these degrees that no variable divides.
    fn reduced_gcd(
        &self,
        inputs: [&Poly; 2],
        degrees: &[Vec<u32>; 2],
        want_cofactors: bool,
    ) -> Attempt<Gcd<Poly>> {
        let is_shared = |variable: usize| degrees.iter().all(|degrees| degrees[variable] > 0);
        let width = inputs[0].width();
        if !(0..width).any(is_shared) {
            return Ok(Gcd::trivial(inputs, want_cofactors));
        }
        let forced = self.options.forced();
        if forced.is_none()
            && let Some(found) = self.by_division(inputs, self.likely_divisors(inputs, degrees))?
        {
            return Ok(found);
        }
        if let Some(p) = self.scalars.modulus().filter(|_| width == 1 && forced != Some(Algorithm::Sparse)) {
            return with_prime_field!(p, self.options.level(), |field| self.gcd_in(
                field,
                inputs,
                want_cofactors
            ));
        }
        if let Some(p) = self.wide_prime() {
            let offered = forced != Some(Algorithm::Brown);
            return if offered {
                self.zippel(p, inputs, degrees, want_cofactors)
            } else {
                Err(Declined::WidePrime.into())
            };
        }
        if width == 1 && forced != Some(Algorithm::Sparse) {
            // A prime that is longer than a leading coefficient does not divide it.
            let bits = || inputs.map(|input| norm::bits(input.coefficients())).into_iter().max().unwrap_or(0);
            if inputs[0].coefficients()[0].bits() < 47
                && tries_one_prime(degrees[0][0].max(degrees[1][0]), bits)
                && let Some(found) =
                    self.by_one_prime(&primes::field(0, self.options.level()), inputs, want_cofactors)?
            {
                return Ok(found);
            }
            return self.brown(inputs, degrees, want_cofactors);
        }
        let terms = inputs[0].len().max(inputs[1].len());
        let is_dense = forced.is_none_or(|forced| forced == Algorithm::Modular) && is_dense(inputs, degrees);
        if is_dense && width == 2 && terms >= MIN_UNPROBED_TERMS && (0..width).all(is_shared) {
            return self.brown(inputs, degrees, want_cofactors);
        }
        let grading = Anchored::narrow(inputs, degrees, self.options)?;
        if let Some(grading) = &grading {
            let span = self.probe(inputs, degrees, grading)?;
            if span == 0 {
                return Ok(Gcd::trivial(inputs, want_cofactors));
            }
            if let Some(found) = self.by_division(inputs, grading.spans.map(|own| own == span))? {
                return Ok(found);
            }
        }
        if !(0..width).all(is_shared) {
            return self.without_unshared(inputs, &is_shared, want_cofactors);
        }
        let budget = match forced {
            Some(Algorithm::Sparse) => f64::INFINITY,
            _ if is_dense || forced == Some(Algorithm::Brown) => 0.0,
            // Once the terms are known, each further prime costs little.
            _ => self.brown_cost(inputs, degrees) * self.likely_primes(inputs[0]).sqrt(),
        };
        match grading.map(|grading| self.sparse(inputs, degrees, grading, budget)) {
            None | Some(Err(Failure::Declined(_))) => self.brown(inputs, degrees, want_cofactors),
            Some(found) => found,
        }
    }

    fn likely_primes(&self, input: &Poly) -> f64 {
        if self.word_prime().is_some() {
            1.0
        } else {
            (norm::bits(input.coefficients()) as f64 / 48.0).ceil()
        }
    }

    /// The GCD is free of a variable that only one input has, so it is that of the coefficients in such variables.
    fn without_unshared(
        &self,
        inputs: [&Poly; 2],
        is_shared: &dyn Fn(usize) -> bool,
        want_cofactors: bool,
    ) -> Attempt<Gcd<Poly>> {
        let gcd = self.gcd_of_many(
            inputs.iter().flat_map(|input| structure::coefficients_in(input, |i| !is_shared(i))).collect(),
        )?;
        let cofactors = if want_cofactors {
            Some([self.quotient(inputs[0], &gcd)?, self.quotient(inputs[1], &gcd)?])
        } else {
            None
        };
        Ok(Gcd { gcd, cofactors })
    }

    /// The GCD of a subproblem, which picks its own route and reports no progress.
    pub(super) fn inner_gcd(&self, inputs: [&Poly; 2]) -> Attempt<Poly> {
        Ok(Engine { options: &self.options.inner(), ..*self }.gcd(inputs, false)?.gcd)
    }

    /// A GCD, up to a unit, of one or more nonzero polynomials. The shortest come first, as they end it soonest.
    pub(super) fn gcd_of_many(&self, mut polys: Vec<Poly>) -> Attempt<Poly> {
        polys.sort_by_key(Poly::len);
        let mut polys = polys.into_iter();
        let mut gcd = polys.next().expect("at least one");
        for (i, poly) in polys.enumerate() {
            if gcd.as_constant().is_some_and(Integer::is_one) {
                break;
            }
            // After the first GCD, the rest are most likely multiples of it.
            if i == 0 || gcd.len() == 1 || self.div_exact(&poly, &gcd)?.is_none() {
                gcd = self.inner_gcd([&gcd, &poly])?;
            }
        }
        Ok(gcd)
    }
}

fn is_dense(inputs: [&Poly; 2], degrees: &[Vec<u32>; 2]) -> bool {
    let longer = inputs[usize::from(inputs[1].len() > inputs[0].len())];
    let volume: f64 = degrees[0].iter().zip(&degrees[1]).map(|(&a, &b)| f64::from(a.max(b)) + 1.0).product();
    let simplex = || log2_binomial(longer.total_degree().unwrap_or(0) as f64, longer.width() as f64).exp2();
    let terms = longer.len() as f64;
    terms >= DENSE_SHARE * volume
        || (volume <= DENSE_CELLS_PER_TERM * terms && terms >= DENSE_SHARE * simplex())
}
