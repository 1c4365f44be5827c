//! The ring of sparse polynomials as a value: its base and its variables.

use std::sync::Arc;

/// The ring R\[x₁, …, xₙ\], with only the nonzero terms stored, in lexicographic order of the variables as listed.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = MPolyRing::new(Integers, ["x", "y"]);
/// let [x, y] = ring.gens();
/// assert_eq!((&x + &y) * (&x - &y), ring.parse("x^2 - y^2")?);
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MPolyRing<R> {
    pub(crate) base: R,
    pub(crate) variables: Arc<[String]>,
}
