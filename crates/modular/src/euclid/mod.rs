//! One variable over Q or a finite field: extended GCDs and powers modulo a polynomial.

mod rational;

use collins_galois::{Bezout, FiniteField, Polys, with_prime_field};
use collins_ring::internal::{Scalars, View};
use collins_ring::{Integer, Options, Ring};

use crate::algebraic;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly, sparse};

fn engine<'a, R: Ring>(ring: &'a R, options: &'a Options) -> Attempt<(Engine<'a>, View<'a, R::Elem>)> {
    let is_field = |engine: &Engine| matches!(engine.scalars, Scalars::Prime(_) | Scalars::Rationals);
    let found = Engine::of(ring, options).filter(|(engine, view)| view.width() == 1 && is_field(engine));
    Ok(found.ok_or(Declined::Ring)?)
}

/// The r = s·a + t·b for nonzero a and b, as \[r, s, t\]: the monic GCD, or with `below` the first of b, a mod b, …
/// of lower degree than that, with t monic. Then the degrees of a and b must not be lower.
pub fn xgcd<R: Ring>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
    below: Option<usize>,
    options: &Options,
) -> Attempt<[R::Elem; 3]> {
    let Ok((engine, view)) = engine(ring, options) else {
        return algebraic::xgcd(ring, [a, b], below, options);
    };
    let (a, b) = (view.export(a), view.export(b));
    let inputs = [&*a.terms, &*b.terms];
    if let Some(p) = engine.scalars.modulus() {
        let row = with_prime_field!(p, options.level(), |field| engine.xgcd_in(field, inputs, below))?;
        return Ok(row.map(|poly| view.import(poly, &Integer::ONE)));
    }
    let [r, mut s, mut t] = match below {
        Some(degree) => engine.remainder_below(inputs, degree)?,
        None => engine.multiple_of_gcd(inputs)?,
    };
    engine.scale(&mut s, &a.denominator);
    engine.scale(&mut t, &b.denominator);
    let lead = if below.is_some() { &t } else { &r }.coefficients()[0].clone();
    Ok([r, s, t].map(|poly| view.import(poly, &lead)))
}

/// a^|exponent| modulo `modulus`, which has a positive degree, over a finite field.
pub fn pow_mod<R: Ring>(
    ring: &R,
    a: &R::Elem,
    exponent: &Integer,
    modulus: &R::Elem,
    options: &Options,
) -> Attempt<R::Elem> {
    let Ok((engine, view)) = engine(ring, options) else {
        return algebraic::pow_mod(ring, [a, modulus], exponent, options);
    };
    let p = engine.scalars.modulus().ok_or(Declined::Ring)?;
    let (a, modulus) = (view.export(a), view.export(modulus));
    let power = with_prime_field!(p, options.level(), |field| engine.power_in(
        field,
        [&a.terms, &modulus.terms],
        exponent
    ))?;
    Ok(view.import(power, &Integer::ONE))
}

impl Engine<'_> {
    fn xgcd_in<F: FiniteField>(
        &self,
        field: &F,
        inputs: [&Poly; 2],
        below: Option<usize>,
    ) -> Attempt<[Poly; 3]> {
        let (polys, [a, b]) = (Polys::new(field, self.options), self.dense_pair(field, inputs)?);
        let Bezout { r, s, t } =
            below.map_or_else(|| polys.xgcd(&a, &b), |degree| polys.partial_xgcd(&a, &b, degree))?;
        Ok([r, s, t].map(|poly| sparse(field, &poly)))
    }

    fn power_in<F: FiniteField>(&self, field: &F, inputs: [&Poly; 2], exponent: &Integer) -> Attempt<Poly> {
        let (polys, [a, modulus]) = (Polys::new(field, self.options), self.dense_pair(field, inputs)?);
        Ok(sparse(field, &polys.pow_mod(&a, exponent, &polys.modulus(&modulus)?)?))
    }
}
