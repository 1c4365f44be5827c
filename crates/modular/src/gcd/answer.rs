//! What every route returns.

use collins_ring::Integer;

use crate::engine::Poly;

/// A GCD in normal form, and the quotients of the arguments by it.
pub struct Gcd<E> {
    /// Positive over Z, monic over a field.
    pub gcd: E,
    /// Present if they were asked for.
    pub cofactors: Option<[E; 2]>,
}

impl Gcd<Poly> {
    pub(super) fn trivial(inputs: [&Poly; 2], want_cofactors: bool) -> Self {
        Gcd {
            gcd: Poly::constant(inputs[0].width(), Integer::ONE),
            cofactors: want_cofactors.then(|| inputs.map(Poly::clone)),
        }
    }
}

impl<E> Gcd<E> {
    pub(crate) fn map<T>(self, map: impl Fn(E) -> T) -> Gcd<T> {
        Gcd { gcd: map(self.gcd), cofactors: self.cofactors.map(|cofactors| cofactors.map(map)) }
    }
}
