//! How a ring of your own tells the engine that it consists of algebraic numbers.

use std::ops::Range;
use std::sync::Arc;

use crate::values::flatten::{Export, Flatten, Import, Scalars};
use crate::values::presentation::Presentation;
use crate::{Options, Rational, Rationals, Result, Ring};

/// A subring of a number field Q(θ), such as Z\[θ\] or the field itself.
///
/// Implement this and write [`number_ring!`](crate::number_ring) in your `impl Ring`. Products, GCDs, resultants,
/// determinants and ranks over the ring then go through the engine, and so need your own arithmetic only for contents.
///
/// ```
/// use collins::{NumberRing, prelude::*};
///
/// /// Z[√3], with a + b√3 as [a, b].
/// #[derive(Clone, Debug, PartialEq)]
/// struct Root3;
///
/// impl Ring for Root3 {
///     type Elem = [i64; 2];
///     fn zero(&self) -> [i64; 2] { [0, 0] }
///     fn one(&self) -> [i64; 2] { [1, 0] }
///     fn add_assign(&self, a: &mut [i64; 2], b: &[i64; 2]) { *a = [a[0] + b[0], a[1] + b[1]] }
///     fn sub_assign(&self, a: &mut [i64; 2], b: &[i64; 2]) { *a = [a[0] - b[0], a[1] - b[1]] }
///     fn mul(&self, a: &[i64; 2], b: &[i64; 2]) -> [i64; 2] {
///         [a[0] * b[0] + 3 * a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
///     }
///     collins::number_ring!();
/// }
///
/// impl NumberRing for Root3 {
///     fn generator_polynomial(&self) -> Vec<Rational> { [-3, 0, 1].map(Rational::from).into() }
///     fn to_coordinates(&self, a: &[i64; 2]) -> Vec<Rational> { a.map(Rational::from).into() }
///     fn from_coordinates(&self, c: &[Rational]) -> Option<[i64; 2]> {
///         let whole = |q: &Rational| q.numerator().to_i64().filter(|_| q.is_integer());
///         Some([whole(&c[0])?, whole(&c[1])?])
///     }
/// }
///
/// let f = PolyRing::new(Root3, "x").from_coefficients([[0, 1], [1, 0]]);
/// assert_eq!(f.pow(8).coefficient(0), 81);
/// ```
pub trait NumberRing: Ring {
    /// The minimal polynomial of θ, constant term first. It need not be monic, and θ need not lie in the ring.
    ///
    /// # Panics
    /// Operations over the ring panic if this is constant or ends in a zero.
    fn generator_polynomial(&self) -> Vec<Rational>;

    /// The cᵢ with a = Σ cᵢ·θⁱ, for i below the degree of θ. Zeros at the end may be left out.
    fn to_coordinates(&self, a: &Self::Elem) -> Vec<Rational>;

    /// Σ cᵢ·θⁱ, given as many cᵢ as the degree of θ; `None` if that is not in the ring, or does not fit its type.
    #[allow(clippy::wrong_self_convention)]
    fn from_coordinates(&self, coordinates: &[Rational]) -> Option<Self::Elem>;
}

impl<R: NumberRing> Flatten<R::Elem> for R {
    fn scalars(&self) -> Scalars<'_> {
        Scalars::Rationals
    }

    fn export(&self, a: &R::Elem, out: &mut Export) {
        for (power, c) in self.to_coordinates(a).iter().enumerate().rev() {
            out.prefix.push(power as u32);
            Rationals.export(c, out);
            out.prefix.pop();
        }
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> R::Elem {
        let mut coordinates = vec![Rationals.zero(); self.generator_polynomial().len() - 1];
        for (power, run) in source.runs(terms, depth..depth + 1) {
            coordinates[power[0] as usize] = Rationals.import(source, run, depth + 1);
        }
        self.from_coordinates(&coordinates).unwrap_or_else(|| {
            source.has_failed = true;
            self.one()
        })
    }

    fn variable_count(&self) -> usize {
        1
    }

    fn is_algebraic(&self) -> bool {
        true
    }

    fn presentation(&self, _: &Options) -> Result<Option<Arc<Presentation>>> {
        let minimal = self.generator_polynomial();
        let [_, .., lead] = &minimal[..] else {
            panic!("the generator of {self:?} has a constant polynomial")
        };
        assert!(!lead.is_zero(), "the polynomial of the generator of {self:?} ends in a zero");
        let monic: Vec<Rational> = minimal.iter().map(|c| c / lead).collect();
        Ok(Some(Arc::new(Presentation::new(&monic, None, None, false))))
    }
}
