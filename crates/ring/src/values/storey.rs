//! How each ring of a tower takes its part in flattening an element and in building it again.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::presentation::Presentation;
use crate::{Integer, Options, Rational, Result, Terms};

/// `terms` divided by `denominator`, which is 1 except over Q.
pub struct Flat<'a> {
    /// The outermost variable of a tower comes first.
    pub terms: Cow<'a, Terms<Integer>>,
    /// Positive.
    pub denominator: Integer,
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

    pub(crate) fn append(&mut self, terms: &Terms<Integer>) {
        for (exponents, c) in terms.iter() {
            self.terms.push_from(self.prefix.iter().chain(exponents).copied(), c.clone());
        }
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
    /// Whether a subring lacks a coefficient, so that the element is noise.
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

/// Z, Q or Z/n with elements `E`, which convert a list at a time.
pub trait Numbers<E: Clone> {
    /// The numbers times their least common denominator, and that.
    fn numerators<'e>(&self, numbers: Cow<'e, [E]>) -> (Cow<'e, [Integer]>, Integer);

    /// Each integer over the denominator. They must be reduced if there is a modulus.
    fn numbers(&self, numerators: Vec<Integer>, denominator: &Integer) -> Vec<E>;

    /// The polynomial itself, if it is in flat form already.
    fn borrow<'e>(&self, _terms: &'e Terms<E>) -> Option<&'e Terms<Integer>> {
        None
    }
}

/// A field of fractions, or polynomials over one, with elements `E`.
pub trait Fractions<E> {
    /// d times each of the `values`, and their least common denominator d. None of these has a denominator.
    fn cleared(&self, values: &[E], options: &Options) -> Result<(Vec<E>, E)>;

    /// a/d, where d is a product of such denominators.
    fn divided(&self, a: &E, denominator: &E, options: &Options) -> Result<E>;
}

/// A ring in a tower, with elements `E`. Where it has fractions, this sees only the elements without a denominator.
pub trait Storey<E: Clone> {
    /// Appends the terms of `a`, highest first.
    fn export(&self, a: &E, out: &mut Export);

    /// Builds an element from `terms`, whose variables before `depth` belong to outer rings.
    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> E;

    /// The flat form, if there is a shorter way to it than term by term.
    fn flat<'e>(&self, _a: &'e E) -> Option<Flat<'e>> {
        None
    }

    /// The element terms/denominator by such a way, or else the terms again.
    fn of_flat(&self, terms: Terms<Integer>, _denominator: &Integer) -> Result<E, Terms<Integer>> {
        Err(terms)
    }

    /// Present if the ring is Z, Q or Z/n.
    fn as_numbers(&self) -> Option<&dyn Numbers<E>> {
        None
    }

    /// Present if its shape has fractions.
    fn as_fractions(&self) -> Option<&dyn Fractions<E>> {
        None
    }

    /// Appends the names of the variables and generators here and below.
    fn push_names(&self, _names: &mut Vec<String>) {}

    /// The length of the longest dense list in an element of these degrees.
    fn dense_cells(&self, _degrees: &[u32]) -> f64 {
        0.0
    }

    /// The field that the generators give, if the engine can work in it.
    fn presentation(&self, _options: &Options) -> Result<Option<Arc<Presentation>>> {
        Ok(None)
    }

    /// Present for a ring that has a model.
    fn as_model(&self) -> Option<&dyn Model<E>> {
        None
    }
}

/// The provided methods of a ring that its model can answer.
pub trait Model<E> {
    /// As [`Ring::symbols`](crate::Ring::symbols).
    fn symbols(&self) -> Vec<(String, E)>;

    /// As [`Ring::reciprocal`](crate::Ring::reciprocal).
    fn reciprocal(&self, a: &E, options: &Options) -> Result<Option<E>>;

    /// As [`Ring::pth_root`](crate::Ring::pth_root).
    fn pth_root(&self, a: &E, p: u64) -> Option<E>;

    /// Whether the map to the model keeps 1, this sum and this product of a and b.
    fn keeps(&self, operands: [&E; 2], one_sum_product: [&E; 3]) -> bool;

    /// `a` after the way to the model and back.
    fn round_trip(&self, a: &E) -> Option<E>;
}
