//! From a polynomial to its real roots: square-free factors, the roots of each, and one sorted list.

mod bernstein;
pub mod bounds;
mod cluster;
mod descartes;
pub mod sturm;

use collins_prs::square_free_with;
use collins_ring::{Algorithm, Element, Integers, Options, Poly, Polynomials, Result};

use crate::scalars::{line_ring, nonzero_univariate};
use crate::{RealAlgebraic, RealScalars};

/// A real root of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RealRoot {
    /// The root.
    pub value: RealAlgebraic,
    /// The greatest m for which (x − root)^m divides the polynomial.
    pub multiplicity: u64,
}

/// The distinct real roots of a polynomial over Z or Q, ascending, each with its multiplicity.
///
/// Their closed intervals are disjoint, and that of a root at 0 is a point. The polynomial may be dense or
/// sparse. It fails for 0, and if two variables occur.
///
/// ```
/// use collins::prelude::*;
///
/// let roots = real_roots(&PolyRing::new(Rationals, "x").parse("(x^2 - 2)*(x - 1/4)^3")?)?;
/// assert_eq!(roots.len(), 3);
/// assert_eq!((roots[1].value.to_f64(), roots[1].multiplicity), (0.25, 3));
/// assert_eq!(roots[2].value.to_decimal(20)?, "1.4142135623730950488");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn real_roots<P: Polynomials<Base: RealScalars>>(f: &Element<P>) -> Result<Vec<RealRoot>> {
    real_roots_with(f, &Options::new())
}

/// [`real_roots`] with options. The algorithms are `Descartes`, the default, and `Sturm`.
pub fn real_roots_with<P: Polynomials<Base: RealScalars>>(
    f: &Element<P>,
    options: &Options,
) -> Result<Vec<RealRoot>> {
    isolate(&nonzero_univariate(f, options)?, options)
}

/// The method that the options force, if any.
pub fn chosen_algorithm(options: &Options) -> Result<Option<Algorithm>> {
    options.choose("real roots", &[Algorithm::Sturm, Algorithm::Descartes])
}

fn isolate(f: &Poly<Integers>, options: &Options) -> Result<Vec<RealRoot>> {
    // Both methods take a square-free polynomial that is not constant and does not vanish at 0.
    let method = match chosen_algorithm(options)? {
        Some(Algorithm::Sturm) => sturm::isolate,
        _ => descartes::isolate,
    };
    let mut roots = Vec::new();
    let zeros = f.coefficients().iter().take_while(|c| c.is_zero()).count();
    if zeros > 0 {
        roots.push(RealRoot { value: RealAlgebraic::from(0), multiplicity: zeros as u64 });
    }
    let rest = line_ring().from_coefficients(f.coefficients()[zeros..].iter().cloned());
    for (factor, multiplicity) in square_free_with(&rest, &options.inner())?.factors {
        roots.extend(method(factor, options)?.into_iter().map(|value| RealRoot { value, multiplicity }));
    }
    separate(&mut roots, options)?;
    Ok(roots)
}

/// Sorts distinct numbers and makes their closed intervals disjoint. That also moves every end of an interval
/// off the other roots.
fn separate(roots: &mut [RealRoot], options: &Options) -> Result<()> {
    loop {
        roots.sort_by(|a, b| a.value.ends().cmp(&b.value.ends()));
        let mut settled = true;
        for i in 1..roots.len() {
            let (before, after) = roots.split_at_mut(i);
            let (a, b) = (&mut before[i - 1].value, &mut after[0].value);
            if a.evident_order(b).is_none() {
                a.separate_from(b, options)?;
                settled = false;
            }
        }
        if settled {
            return Ok(());
        }
    }
}
