//! Monomial orders.

use std::cmp::Ordering;

use collins_ring::Terms;

use super::exponents::degree;

/// An order of the monomials. In each, the ring's first variable is the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By total degree; then the monomial with less of the last variable is the larger. It is the fastest.
    #[default]
    Grevlex,
    /// By the exponent of the first variable, then of the second, and so on.
    Lex,
    /// Grevlex in this many first variables, with ties broken by grevlex in the others. The members of a basis
    /// that are free of the first variables are a basis of all such polynomials in the ideal.
    Elimination(usize),
}

/// An order on some number of variables.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Order {
    base: MonomialOrder,
    /// The last variable only makes polynomials homogeneous: total degree decides, and then `base` without it.
    is_homogenized: bool,
}

fn grevlex(a: &[u32], b: &[u32]) -> Ordering {
    degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

impl Order {
    pub const GREVLEX: Order = Order::new(MonomialOrder::Grevlex);

    pub const fn new(base: MonomialOrder) -> Self {
        Order { base, is_homogenized: false }
    }

    pub fn homogenized(self) -> Self {
        Order { is_homogenized: true, ..self }
    }

    /// Whether total degree decides first.
    pub fn is_graded(self) -> bool {
        self.is_homogenized || self.base == MonomialOrder::Grevlex
    }

    pub fn cmp(self, a: &[u32], b: &[u32]) -> Ordering {
        if self.is_homogenized {
            let (plain, width) = (Order { is_homogenized: false, ..self }, a.len() - 1);
            return degree(a).cmp(&degree(b)).then_with(|| plain.cmp(&a[..width], &b[..width]));
        }
        match self.base {
            MonomialOrder::Grevlex => grevlex(a, b),
            MonomialOrder::Lex => a.cmp(b),
            MonomialOrder::Elimination(k) => {
                grevlex(&a[..k], &b[..k]).then_with(|| grevlex(&a[k..], &b[k..]))
            }
        }
    }

    /// `f` with its terms descending.
    pub fn sorted<C: Clone>(self, f: &Terms<C>) -> Terms<C> {
        let mut sorted = Terms::with_capacity(f.width(), f.len());
        for i in self.descending(f.len(), f.width(), f.all_exponents()) {
            sorted.push(f.exponents(i), f.coefficients()[i].clone());
        }
        sorted
    }

    /// Not generic, so that the sort is compiled once.
    fn descending(self, len: usize, width: usize, exponents: &[u32]) -> Vec<usize> {
        let (mut places, monomial): (Vec<usize>, _) =
            ((0..len).collect(), |i| &exponents[i * width..][..width]);
        places.sort_by(|&i, &j| self.cmp(monomial(j), monomial(i)));
        places
    }
}
