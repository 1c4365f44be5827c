//! Two and more variables.

use collins_ring::internal::Scalars;
use collins_ring::{Error, Integer, Options, Result, Terms};

/// The irreducible factors of `f` that are not constant, up to units.
pub fn factor(_: Scalars, _: &Terms<Integer>, _: &Options) -> Result<Vec<(Terms<Integer>, u64)>> {
    Err(Error::Unsupported("only polynomials in one variable can be factored".into()))
}
