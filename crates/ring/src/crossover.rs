//! Where the engine overtakes the own arithmetic of a ring that has a model.
//!
//! Each element costs a conversion there and back, so the cheaper the ring's arithmetic, the later that is. Its cost
//! is guessed from the type of the elements. The sizes are set by `cargo bench --bench own_rings`.

use std::mem::needs_drop;

use crate::Ring;
use crate::values::description::Scalars;

/// The largest inputs that stay in the own arithmetic of their coefficients.
#[derive(Clone, Copy)]
pub struct Crossover {
    /// The length of the shorter dense factor, or of the divisor or quotient.
    pub dense_product: usize,
    /// The same for sparse polynomials, in terms.
    pub sparse_product: usize,
    /// The length of the inputs of a GCD in one variable.
    pub gcd: usize,
    /// The cells of the box that their degrees span in two. Each further variable counts four times as many.
    pub multivariate_gcd: usize,
    /// The degrees of the inputs of a resultant.
    pub resultant: usize,
    /// The order of a matrix to eliminate in.
    pub elimination: usize,
    /// The order of matrices to multiply.
    pub matrix_product: usize,
}

const NONE: Crossover = Crossover {
    dense_product: 0,
    sparse_product: 0,
    gcd: 0,
    multivariate_gcd: 0,
    resultant: 0,
    elimination: 0,
    matrix_product: 0,
};

/// Elements that hold memory.
const ALLOCATED: Crossover = Crossover { dense_product: 3, sparse_product: 3, ..NONE };

/// Such integers, whose few products and divisions end before the engine has its plan.
const INTEGERS: Crossover = Crossover { resultant: 4, elimination: 3, ..ALLOCATED };

/// Words in characteristic 0. A remainder sequence or an elimination could overflow them where the answer fits.
const BOUNDED: Crossover = Crossover { dense_product: 320, sparse_product: 256, matrix_product: 32, ..NONE };

/// Residues in words. An inversion is dear, so the engine's GCD is the faster from the start.
const RESIDUES: Crossover = Crossover { resultant: 2, elimination: 20, ..BOUNDED };

/// An extension of those, which converts to a list.
const EXTENSION: Crossover = Crossover { gcd: 32, resultant: 8, ..RESIDUES };

/// An extension that is small enough for tables.
const TABLES: Crossover = Crossover {
    dense_product: 16_384,
    sparse_product: 2560,
    gcd: 16_384,
    multivariate_gcd: 400,
    resultant: 96,
    elimination: 768,
    matrix_product: 0,
};

impl Crossover {
    /// That for these coefficients. It is 0 throughout if they have no model.
    #[inline]
    pub fn of<R: Ring>(ring: &R) -> &'static Self {
        let Some(shape) = ring.description().map(|own| own.shape()).filter(|shape| shape.has_model) else {
            return &NONE;
        };
        match (shape.scalars, shape.width) {
            (Scalars::Integers, 0) if needs_drop::<R::Elem>() => &INTEGERS,
            _ if needs_drop::<R::Elem>() => &ALLOCATED,
            (Scalars::Integers | Scalars::Rationals, _) => &BOUNDED,
            (_, 0) => &RESIDUES,
            _ if size_of::<R::Elem>() <= 2 => &TABLES,
            _ => &EXTENSION,
        }
    }

    /// Whether a product or quotient with this many `terms` in its shorter part stays within the `limit`.
    #[inline]
    pub(crate) fn keeps<R: Ring>(ring: &R, terms: [usize; 2], limit: impl Fn(&Self) -> usize) -> bool {
        let shorter = terms[0].min(terms[1]);
        // To describe a ring takes longer than a short product of words. No built-in ring has such elements.
        if needs_drop::<R::Elem>() {
            shorter <= limit(&ALLOCATED) && shorter <= limit(Self::of(ring))
        } else {
            shorter <= limit(&BOUNDED) || shorter <= limit(Self::of(ring))
        }
    }
}
