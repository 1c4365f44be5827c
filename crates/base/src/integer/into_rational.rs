//! What converts into a rational number.

use num_rational::BigRational;

use super::Integer;

/// Anything that converts into an [`Integer`], and `BigRational`. Only the crate that defines `Integer` may
/// assume that the two never overlap.
pub trait IntoRational {
    /// The numerator, and the denominator unless it is known to be 1. They may have a common factor.
    fn into_parts(self) -> (Integer, Option<Integer>);
}

impl<T: Into<Integer>> IntoRational for T {
    #[inline]
    fn into_parts(self) -> (Integer, Option<Integer>) {
        (self.into(), None)
    }
}

impl IntoRational for BigRational {
    fn into_parts(self) -> (Integer, Option<Integer>) {
        let (numerator, denominator) = self.into_raw();
        (numerator.into(), Some(denominator.into()))
    }
}
