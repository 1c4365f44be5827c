//! Tests any ring against the laws that the algorithms rely on, then polynomials and matrices over it.
//!
//! Each check takes the ring and a function that draws an element from a seeded quickcheck [`Gen`]. It includes
//! the checks for the weaker traits. Sizes grow from trial to trial, so a counterexample is a small one.
//!
//! ```
//! use collins::{laws, prelude::*};
//!
//! let ring = PolyRing::new(Rationals, "t");
//! laws::check_gcd_domain(&ring, |source| laws::sample(&ring, source))?;
//! # Ok::<(), laws::Violation>(())
//! ```
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it as `collins::laws`.

mod elements;
mod structures;
mod suite;

use collins_prs::GcdDomain;
use collins_ring::{Domain, Element, Field, Ring};
use quickcheck::Arbitrary;
pub use quickcheck::Gen;
use suite::Suite;
pub use suite::Violation;

/// The axioms of a commutative ring, the provided methods, the [description](Ring::description), and arithmetic on polynomials and matrices.
pub fn check_ring<R: Ring>(ring: &R, draw: impl Fn(&mut Gen) -> Element<R>) -> Result<(), Violation> {
    let suite = Suite::new(ring, &draw);
    elements::ring(&suite)?;
    structures::ring(&suite)
}

/// [`check_ring`], exact division, and the resultants, subresultants and determinants that need it.
pub fn check_domain<R: Domain>(ring: &R, draw: impl Fn(&mut Gen) -> Element<R>) -> Result<(), Violation> {
    check_ring(ring, &draw)?;
    let suite = Suite::new(ring, &draw);
    elements::domain(&suite)?;
    structures::domain(&suite)
}

/// [`check_domain`], GCDs and normal forms, and planted GCDs of polynomials in one and two variables.
pub fn check_gcd_domain<R: GcdDomain>(
    ring: &R,
    draw: impl Fn(&mut Gen) -> Element<R>,
) -> Result<(), Violation> {
    check_domain(ring, &draw)?;
    let suite = Suite::new(ring, &draw);
    elements::gcd_domain(&suite)?;
    structures::gcd_domain(&suite)
}

/// [`check_gcd_domain`], inverses, and the extended GCD of polynomials. The modulus of an extension of Q or GF(p)
/// is factored, so that a zero divisor shows however rare it is.
pub fn check_field<R: Field + GcdDomain>(
    ring: &R,
    draw: impl Fn(&mut Gen) -> Element<R>,
) -> Result<(), Violation> {
    check_gcd_domain(ring, &draw)?;
    let suite = Suite::new(ring, &draw);
    elements::field(&suite)?;
    structures::field(&suite)
}

/// An integer from −size to size, where the size of `source` stays below ten.
pub fn small_integer(source: &mut Gen) -> i64 {
    let size = source.size() as u64;
    (u64::arbitrary(source) % (2 * size + 1)) as i64 - size as i64
}

/// A small element of any ring: a sum of small multiples of products of its [symbols](Ring::symbols).
///
/// Without symbols that is only an integer, so draw other elements yourself, with [`small_integer`].
pub fn sample<R: Ring>(ring: &R, source: &mut Gen) -> Element<R> {
    let symbols: Vec<Element<R>> = ring.symbols().into_iter().map(|(_, symbol)| ring.wrap(symbol)).collect();
    let term = |_| {
        let coefficient = ring.element(small_integer(source));
        symbols.iter().filter(|_| bool::arbitrary(source)).fold(coefficient, |term, symbol| term * symbol)
    };
    (0..=symbols.len().min(2)).map(term).sum()
}
