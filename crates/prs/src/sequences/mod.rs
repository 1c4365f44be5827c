//! Remainder sequences and subresultant chains.
//!
//! As in Collins (1967), Pᵢ has degree nᵢ and leading coefficient cᵢ, and δᵢ = nᵢ − nᵢ₊₁.

pub(crate) mod akritas;
mod chain;
pub(crate) mod driver;
pub(crate) mod ducos;

pub use chain::{
    principal_subresultants, principal_subresultants_with, subresultant_cofactors,
    subresultant_cofactors_with, subresultants, subresultants_with,
};
use collins_ring::{Algorithm, Domain, Options, Poly, PolyRing, Result, Ring};
use driver::{Driver, Rule};

use crate::gcd_domain::GcdDomain;

/// The members P₁, P₂, … of a polynomial remainder sequence, up to the last that is not zero.
///
/// P₁ and P₂ are the arguments as given, exchanged only if the first has the smaller degree. Each later member
/// is computed when it is asked for.
///
/// ```
/// use collins::{prelude::*, reduced_prs};
///
/// let ring = PolyRing::new(Integers, "x");
/// let (f, g) = (ring.parse("2x^3 - x + 5")?, ring.parse("-3x^3 + 4x^2 + 1")?);
/// let members: Vec<String> = reduced_prs(&f, &g).skip(2).map(|p| p.to_string()).collect();
/// assert_eq!(members, ["-8*x^2 + 3*x - 17", "-159*x + 109", "-7388"]);
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Sequence<R: Domain> {
    ring: PolyRing<R>,
    driver: Driver<R>,
    given: usize,
}

impl<R: Domain> Sequence<R> {
    fn new(f: &Poly<R>, g: &Poly<R>, rule: Rule<R>) -> Self {
        let ring = f.shared_ring(g).clone();
        Sequence {
            driver: Driver::new(ring.base(), f.value().clone(), g.value().clone(), rule),
            ring,
            given: 0,
        }
    }

    fn try_next(&mut self, options: &Options) -> Result<Option<Poly<R>>> {
        self.given += 1;
        if self.given > 2 && !self.driver.advance(options)? {
            return Ok(None);
        }
        let member = if self.given == 1 { &self.driver.previous } else { &self.driver.current };
        Ok((!member.is_empty()).then(|| self.ring.wrap(member.clone())))
    }
}

impl<R: Domain> Iterator for Sequence<R> {
    type Item = Poly<R>;

    fn next(&mut self) -> Option<Poly<R>> {
        Options::by_default(|options| self.try_next(options))
    }
}

impl<R: Domain> std::iter::FusedIterator for Sequence<R> {}

/// The Euclidean sequence: each member is the sparse pseudo-remainder of the two before it.
/// Its coefficients grow exponentially (Collins 1967, section 1).
pub fn euclidean_prs<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Sequence<R> {
    Sequence::new(f, g, Rule::Euclidean)
}

/// The primitive sequence: the primitive parts of the Euclidean remainders, in normal form
/// (Collins 1967, section 3).
pub fn primitive_prs<R: GcdDomain>(f: &Poly<R>, g: &Poly<R>) -> Sequence<R> {
    Sequence::new(f, g, Rule::of(Algorithm::Primitive))
}

/// The same members as [`primitive_prs`], found as ALPAK did: with GCDs at every elimination
/// (Collins 1967, section 3).
pub fn alpak_prs<R: GcdDomain>(f: &Poly<R>, g: &Poly<R>) -> Sequence<R> {
    Sequence::new(f, g, Rule::of(Algorithm::Alpak))
}

/// The reduced sequence: P₃ = prem(P₁, P₂) and Pᵢ₊₂ = prem(Pᵢ, Pᵢ₊₁)/cᵢ^(δᵢ₋₁ + 1) (Collins 1967, Theorem 1).
pub fn reduced_prs<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Sequence<R> {
    Sequence::new(f, g, Rule::Reduced)
}

/// The subresultant sequence: Pᵢ is the subresultant of index nᵢ₋₁ − 1, with its sign (Collins 1967, Theorem 2).
pub fn subresultant_prs<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Sequence<R> {
    Sequence::new(f, g, Rule::Subresultant)
}

/// The members of [`subresultant_prs`], read off Sylvester's matrix of 1853 as it is triangularized with the
/// bubble pivot (Akritas). It divides no polynomials.
pub fn akritas_prs<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Vec<Poly<R>> {
    Options::by_default(|options| akritas::sequence(f, g, options))
}

/// The whole sequence that the options name: `Euclidean`, `Alpak`, `Primitive`, `Reduced`, `Akritas`, or by
/// default `Subresultant`.
pub fn prs_with<R: GcdDomain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Vec<Poly<R>>> {
    use Algorithm::*;
    let offered = [Euclidean, Alpak, Primitive, Reduced, Subresultant, Akritas];
    let algorithm = options.choose("a remainder sequence", &offered)?.unwrap_or(Subresultant);
    if algorithm == Akritas {
        return akritas::sequence(f, g, options);
    }
    let (mut sequence, quiet) = (Sequence::new(f, g, Rule::of(algorithm)), options.inner());
    let (mut members, most) = (Vec::new(), sequence.driver.current.len() + 1);
    while let Some(member) = sequence.try_next(&quiet)? {
        options.advance(most.saturating_sub(member.coefficients().len()), most)?;
        members.push(member);
        options.check_memory(members.len() as f64 * most as f64 * size_of::<R::Elem>() as f64 / 2.0)?;
    }
    Ok(members)
}
