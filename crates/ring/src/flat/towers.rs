//! How each ring takes its part in flattening a tower and in building it again.

use std::any::Any;
use std::ops::Range;

use super::Scalars;
use crate::{
    Integer, Integers, IntegersMod, MPolyRing, PolyRing, PrimeField, Rational, Rationals, Ring, Terms,
};

pub struct Export {
    pub(super) terms: Terms<Integer>,
    /// Over Q, those of the last terms, which are not yet cleared.
    denominators: Vec<Integer>,
    /// The exponents of the outer variables.
    pub(super) prefix: Vec<u32>,
}

impl Export {
    pub(super) fn new(width: usize) -> Self {
        Export { terms: Terms::new(width), denominators: Vec::new(), prefix: Vec::new() }
    }

    /// Multiplies the terms since the last call by their least common denominator, and returns that.
    pub(super) fn clear_denominators(&mut self) -> Integer {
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

pub struct Import<'a> {
    pub(super) width: usize,
    pub(super) exponents: &'a [u32],
    pub(super) coefficients: &'a mut dyn Iterator<Item = Rational>,
}

impl<'a> Import<'a> {
    /// The runs of `terms` that agree in `variables`, with those exponents.
    fn runs(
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
}

macro_rules! integer_foot {
    ($ring:ty, $scalars:expr) => {
        impl Flatten<Integer> for $ring {
            fn scalars(&self) -> Scalars<'_> {
                $scalars(self)
            }

            fn export(&self, a: &Integer, out: &mut Export) {
                if !a.is_zero() {
                    out.terms.push(&out.prefix, a.clone());
                }
            }

            fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Integer {
                Rationals.import(source, terms, depth).into_numerator()
            }
        }
    };
}

integer_foot!(Integers, |_| Scalars::Integers);
integer_foot!(PrimeField, Scalars::Prime);
integer_foot!(IntegersMod, Scalars::Residues);

impl Flatten<Rational> for Rationals {
    fn scalars(&self) -> Scalars<'_> {
        Scalars::Rationals
    }

    fn export(&self, a: &Rational, out: &mut Export) {
        Integers.export(a.numerator(), out);
        out.denominators.extend((!a.is_zero()).then(|| a.denominator().clone()));
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, _: usize) -> Rational {
        if terms.is_empty() { self.zero() } else { source.coefficients.next().expect("one for each term") }
    }
}

fn below<R: Ring>(base: &R) -> &dyn Flatten<R::Elem> {
    base.flatten().expect("a tower has a view only if its base has")
}

impl<R: Ring> Flatten<Vec<R::Elem>> for PolyRing<R> {
    fn scalars(&self) -> Scalars<'_> {
        below(self.base()).scalars()
    }

    fn export(&self, a: &Vec<R::Elem>, out: &mut Export) {
        let (base, place) = (below(self.base()), out.prefix.len());
        out.prefix.push(0);
        for (power, c) in a.iter().enumerate().rev() {
            out.prefix[place] = power as u32;
            base.export(c, out);
        }
        out.prefix.pop();
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Vec<R::Elem> {
        let (base, mut dense) = (below(self.base()), Vec::new());
        for (power, run) in source.runs(terms, depth..depth + 1) {
            let power = power[0] as usize;
            dense.resize_with(dense.len().max(power + 1), || self.base().zero());
            dense[power] = base.import(source, run, depth + 1);
        }
        dense
    }

    fn variable_count(&self) -> usize {
        1 + below(self.base()).variable_count()
    }

    fn push_names(&self, names: &mut Vec<String>) {
        names.push(self.variable().to_owned());
        below(self.base()).push_names(names);
    }

    fn dense_cells(&self, degrees: &[u32]) -> f64 {
        below(self.base()).dense_cells(&degrees[1..]).max(degrees[0].into())
    }
}

impl<R: Ring> Flatten<Terms<R::Elem>> for MPolyRing<R> {
    fn scalars(&self) -> Scalars<'_> {
        below(self.base()).scalars()
    }

    fn export(&self, a: &Terms<R::Elem>, out: &mut Export) {
        let (base, place) = (below(self.base()), out.prefix.len());
        if let Some(terms) = (a as &dyn Any).downcast_ref::<Terms<Integer>>() {
            for (exponents, c) in terms.iter() {
                out.terms.push_from(out.prefix.iter().chain(exponents).copied(), c.clone());
            }
            return;
        }
        for (exponents, c) in a.iter() {
            out.prefix.extend_from_slice(exponents);
            base.export(c, out);
            out.prefix.truncate(place);
        }
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Terms<R::Elem> {
        let (base, end, mut sparse) = (below(self.base()), depth + self.width(), self.zero());
        for (exponents, run) in source.runs(terms, depth..end) {
            sparse.push(exponents, base.import(source, run, end));
        }
        sparse
    }

    fn variable_count(&self) -> usize {
        self.width() + below(self.base()).variable_count()
    }

    fn push_names(&self, names: &mut Vec<String>) {
        names.extend_from_slice(self.variables());
        below(self.base()).push_names(names);
    }

    fn dense_cells(&self, degrees: &[u32]) -> f64 {
        below(self.base()).dense_cells(&degrees[self.width()..])
    }
}
