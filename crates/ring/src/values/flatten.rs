//! How each ring takes its part in flattening a tower and in building it again.

use std::ops::Range;
use std::sync::Arc;

use super::presentation::Presentation;
use crate::{Integer, IntegersMod, Options, PrimeField, Rational, Result, Terms};

/// The ring at the foot of a tower.
#[derive(Clone, Copy, Debug)]
pub enum Scalars<'a> {
    /// Z.
    Integers,
    /// Q.
    Rationals,
    /// GF(p).
    Prime(&'a PrimeField),
    /// Z/n.
    Residues(&'a IntegersMod),
}

impl<'a> Scalars<'a> {
    /// The modulus, if there is one.
    pub fn modulus(self) -> Option<&'a Integer> {
        match self {
            Scalars::Integers | Scalars::Rationals => None,
            Scalars::Prime(field) => Some(field.modulus()),
            Scalars::Residues(ring) => Some(ring.modulus()),
        }
    }
}

/// The terms of an element, while it is taken apart.
pub struct Export {
    pub(crate) terms: Terms<Integer>,
    /// Over Q, those of the last terms, which are not yet cleared.
    pub(crate) denominators: Vec<Integer>,
    /// The exponents of the outer variables.
    pub(crate) prefix: Vec<u32>,
}

impl Export {
    pub(crate) fn new(width: usize) -> Self {
        Export { terms: Terms::new(width), denominators: Vec::new(), prefix: Vec::new() }
    }

    /// Multiplies the terms since the last call by their least common denominator, and returns that.
    pub(crate) fn clear_denominators(&mut self) -> Integer {
        let lcm = |all: Integer, d: &Integer| {
            if d.is_one() || *d == all { all } else { num_integer::Integer::lcm(&all, d) }
        };
        let common = self.denominators.iter().fold(Integer::ONE, lcm);
        if !common.is_one() {
            let terms = self.terms.coefficients_mut().iter_mut().rev().zip(self.denominators.iter().rev());
            terms.for_each(|(c, d)| *c *= &common / d);
        }
        self.denominators.clear();
        common
    }
}

/// The terms of an element, while it is built.
pub struct Import<'a> {
    pub(crate) width: usize,
    pub(crate) exponents: &'a [u32],
    pub(crate) coefficients: &'a mut dyn Iterator<Item = Rational>,
    /// Whether the ring at the foot lacks a coefficient, so that the element is noise.
    pub(crate) has_failed: bool,
}

impl<'a> Import<'a> {
    /// The runs of `terms` that agree in `variables`, with those exponents.
    pub(crate) fn runs(
        &self,
        mut terms: Range<usize>,
        variables: Range<usize>,
    ) -> impl Iterator<Item = (&'a [u32], Range<usize>)> + use<'a> {
        let (width, exponents) = (self.width, self.exponents);
        let part = move |term: usize| &exponents[term * width..][variables.clone()];
        std::iter::from_fn(move || {
            let first = terms.next()?;
            terms.start = terms.clone().find(|&term| !part(term).iter().eq(part(first))).unwrap_or(terms.end);
            Some((part(first), first..terms.start))
        })
    }
}

/// A ring in a tower, with elements `E`. It cannot be named outside this library.
pub trait Flatten<E> {
    /// The ring at the foot.
    fn scalars(&self) -> Scalars<'_>;

    /// Appends the terms of `a`, highest first.
    fn export(&self, a: &E, out: &mut Export);

    /// Builds an element from `terms`, whose variables before `depth` belong to outer rings.
    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> E;

    /// The variables here and below.
    fn variable_count(&self) -> usize {
        0
    }

    /// Appends their names.
    fn push_names(&self, _names: &mut Vec<String>) {}

    /// The length of the longest dense list in an element of these degrees.
    fn dense_cells(&self, _degrees: &[u32]) -> f64 {
        0.0
    }

    /// Whether the last variables are algebraic: the generators of an extension of the ring at the foot.
    fn is_algebraic(&self) -> bool {
        false
    }

    /// That extension, if the engine can work in it.
    fn presentation(&self, _options: &Options) -> Result<Option<Arc<Presentation>>> {
        Ok(None)
    }
}
