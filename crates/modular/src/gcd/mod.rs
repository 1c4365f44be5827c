//! GCDs in any number of variables. The chooser here removes the cheap structure, tests for coprimality with
//! one image, and then picks dense or sparse interpolation by their estimated costs.

mod brown;
mod brown_images;
mod brown_lifting;
mod division;
mod grading;
mod logarithms;
mod sparse;
mod sparse_images;
mod structure;
mod zippel;

use std::borrow::Cow;

use collins_base::norm;
use collins_kernels::{Field, primes};
use collins_ring::internal::{Scalars, log2_binomial};
use collins_ring::{Algorithm, Domain, Integer, Options, Result};
use grading::Grading;
use structure::Reduction;

use crate::engine::{Engine, Poly, divided, integer_content};

/// Sparse interpolation is not tried on input that has at least this share of the monomials within its degrees,
/// and at most this many cells of the dense array for each term; three variables of bounded total degree have six.
/// Set by a sweep of density in two to five variables.
const DENSE_SHARE: f64 = 0.3;
const DENSE_CELLS_PER_TERM: f64 = 12.0;

/// Up to this degree in one variable, setting up Brown's algorithm costs as much as an image, so one image comes
/// first. Set by coprime pairs of degree 35.
const MAX_PROBED_DEGREE: u32 = 48;

/// On dense bivariate input of this many terms, the first block of Brown's algorithm costs no more than a separate
/// test for coprimality. Set by dense bivariate GCDs of degree 100.
const MIN_UNPROBED_TERMS: usize = 500;

/// A lifted value this many bits below the modulus is probably final. A wrong guess only costs time.
const STABLE_MARGIN: f64 = 8.0;

/// A GCD in normal form, and the quotients of the arguments by it.
pub struct Gcd<E> {
    /// Positive over Z, monic over a field.
    pub gcd: E,
    /// Present if they were asked for.
    pub cofactors: Option<[E; 2]>,
}

/// Why a route gave no GCD.
enum Failure {
    Error(collins_ring::Error),
    /// It would need too much memory or time.
    Declined,
}

impl From<collins_ring::Error> for Failure {
    fn from(error: collins_ring::Error) -> Self {
        Failure::Error(error)
    }
}

type Attempt<T> = Result<T, Failure>;

/// The GCD of nonzero `a` and `b`.
pub fn gcd<R: Domain>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
    want_cofactors: bool,
    options: &Options,
) -> Result<Option<Gcd<R::Elem>>> {
    let Some((engine, view)) = Engine::of(ring, options) else { return Ok(None) };
    let (a, b) = (view.export(a), view.export(b));
    let Gcd { gcd, cofactors } = match engine.gcd([&a.terms, &b.terms], want_cofactors) {
        Ok(found) => found,
        Err(Failure::Declined) => return Ok(None),
        Err(Failure::Error(error)) => return Err(error),
    };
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

impl Gcd<Poly> {
    fn trivial(inputs: [&Poly; 2], want_cofactors: bool) -> Self {
        Gcd {
            gcd: Poly::constant(inputs[0].width(), Integer::ONE),
            cofactors: want_cofactors.then(|| inputs.map(Poly::clone)),
        }
    }

    fn map(self, map: impl Fn(Poly) -> Poly) -> Self {
        Gcd { gcd: map(self.gcd), cofactors: self.cofactors.map(|cofactors| cofactors.map(map)) }
    }
}

impl Engine<'_> {
    fn gcd(&self, inputs: [&Poly; 2], want_cofactors: bool) -> Attempt<Gcd<Poly>> {
        self.options.check()?;
        let reduction = Reduction::of(inputs);
        let [a, b] = [0, 1].map(|i| reduction.apply(inputs[i], i));
        let ((a, a_content), (b, b_content)) = (self.primitive(a)?, self.primitive(b)?);
        let mut found = self.reduced_gcd([&a, &b], &reduction.degrees, want_cofactors)?;
        found.cofactors = found.cofactors.filter(|_| want_cofactors);
        let mut found = reduction.restore(found);
        let content = a_content.gcd(&b_content);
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
    fn primitive<'p>(&self, a: Cow<'p, Poly>) -> Result<(Cow<'p, Poly>, Integer)> {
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
        if let Some(p) = self.wide_prime() {
            let offered = forced != Some(Algorithm::Brown);
            return if offered {
                self.zippel(p, inputs, degrees, want_cofactors)
            } else {
                Err(Failure::Declined)
            };
        }
        if width == 1 && forced != Some(Algorithm::Sparse) {
            // A prime that is longer than a leading coefficient does not divide it.
            let is_short = degrees[0][0].max(degrees[1][0]) <= MAX_PROBED_DEGREE
                && inputs[0].coefficients()[0].bits() < 47;
            if is_short
                && self.word_prime().is_none()
                && self.univariate_image(inputs, &primes::field(0, self.options.level()))?.len() == 1
            {
                return Ok(Gcd::trivial(inputs, want_cofactors));
            }
            return self.brown(inputs, degrees, want_cofactors);
        }
        let terms = inputs[0].len().max(inputs[1].len());
        let is_dense = forced.is_none_or(|forced| forced == Algorithm::Modular) && is_dense(inputs, degrees);
        if is_dense && width == 2 && terms >= MIN_UNPROBED_TERMS && (0..width).all(is_shared) {
            return self.brown(inputs, degrees, want_cofactors);
        }
        let grading = Grading::narrow(inputs, degrees, self.options)?;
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
            None | Some(Err(Failure::Declined)) => self.brown(inputs, degrees, want_cofactors),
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
    fn inner_gcd(&self, inputs: [&Poly; 2]) -> Attempt<Poly> {
        Ok(Engine { options: &self.options.inner(), ..*self }.gcd(inputs, false)?.gcd)
    }

    /// A GCD, up to a unit, of one or more nonzero polynomials. The shortest come first, as they end it soonest.
    fn gcd_of_many(&self, mut polys: Vec<Poly>) -> Attempt<Poly> {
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

    /// The fields of `count` table primes from `next` on, which it moves past them.
    fn table_fields(&self, next: &mut usize, count: usize) -> Attempt<Vec<Field>> {
        *next += count;
        if *next > primes::COUNT {
            return Err(Failure::Declined);
        }
        Ok((*next - count..*next).map(|i| primes::field(i, self.options.level())).collect())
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

fn look_stable(values: &[Integer], fields: &[Field]) -> bool {
    norm::bits(values) as f64 + STABLE_MARGIN <= primes::bits_of(fields)
}
