//! From a polynomial to its real roots: square-free factors, the roots of each, and one sorted list.

mod bernstein;
pub mod bounds;
mod cluster;
mod descartes;
mod laguerre;
mod rational;
pub mod sturm;

use std::sync::Arc;

use collins_base::sort_by;
use collins_prs::square_free_with;
use collins_ring::{Algorithm, Element, Integers, Options, Poly, Polynomials, Rational, Result};
use rational::Route;

use crate::RealAlgebraic;
use crate::arithmetic::Evaluator;
use crate::scalars::{line_ring, nonzero_univariate};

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
/// Their closed intervals are disjoint, and that of a rational root is a point. The polynomial may be dense or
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
pub fn real_roots<P: Polynomials>(f: &Element<P>) -> Result<Vec<RealRoot>> {
    real_roots_with(f, &Options::new())
}

/// [`real_roots`] with options. The algorithms are `Descartes`, the default, and `Sturm`.
pub fn real_roots_with<P: Polynomials>(f: &Element<P>, options: &Options) -> Result<Vec<RealRoot>> {
    sorted(pieces(&nonzero_univariate(f, options)?, options)?, options)
}

/// The method that the options force, if any.
pub fn chosen_algorithm(options: &Options) -> Result<Option<Algorithm>> {
    options.choose("real roots", &[Algorithm::Sturm, Algorithm::Descartes])
}

/// A square-free factor with all its real roots. It vanishes at 0 only if it is x.
pub struct Piece {
    pub f: Arc<Evaluator>,
    pub real: Vec<RealAlgebraic>,
    pub multiplicity: u64,
}

impl Piece {
    fn linear(root: Rational, multiplicity: u64) -> Self {
        let root = RealAlgebraic::from(root);
        Piece { f: root.evaluator().clone(), real: vec![root], multiplicity }
    }
}

/// Coprime factors that have all the roots of `f`. Of those that are not linear, no two have the same multiplicity.
pub fn pieces(f: &Poly<Integers>, options: &Options) -> Result<Vec<Piece>> {
    // Both methods take a square-free polynomial that is not constant and does not vanish at 0.
    let method = match chosen_algorithm(options)? {
        Some(Algorithm::Sturm) => sturm::isolate,
        _ => descartes::isolate,
    };
    let mut pieces = Vec::new();
    let zeros = f.coefficients().iter().take_while(|c| c.is_zero()).count();
    if zeros > 0 {
        pieces.push(Piece::linear(0.into(), zeros as u64));
    }
    let rest = line_ring().from_coefficients(f.coefficients()[zeros..].iter().cloned());
    for (mut factor, multiplicity) in square_free_with(&rest, &options.inner())?.factors {
        let route = rational::route(factor.coefficients());
        if route == Route::Factor {
            let roots = rational::divide_out(&mut factor, options)?;
            pieces.extend(roots.into_iter().map(|root| Piece::linear(root, multiplicity)));
        }
        match factor.coefficients() {
            [_] => {}
            [constant, leading] => {
                pieces.push(Piece::linear(Rational::new(-constant, leading), multiplicity))
            }
            _ => {
                let f = Arc::new(Evaluator::new(factor));
                let mut real = method(&f, options)?;
                if route == Route::Recognize {
                    real.iter_mut().try_for_each(|root| rational::recognize(root, options))?;
                }
                pieces.push(Piece { f, real, multiplicity });
            }
        }
    }
    Ok(pieces)
}

/// The real roots of all pieces, ascending, in disjoint intervals.
pub fn sorted(pieces: Vec<Piece>, options: &Options) -> Result<Vec<RealRoot>> {
    let with_multiplicity = |Piece { real, multiplicity, .. }| {
        real.into_iter().map(move |value| RealRoot { value, multiplicity })
    };
    let mut roots: Vec<RealRoot> = pieces.into_iter().flat_map(with_multiplicity).collect();
    separate(&mut roots, options)?;
    Ok(roots)
}

/// Sorts distinct numbers and makes their closed intervals disjoint. That also moves every end of an interval
/// off the other roots.
fn separate(roots: &mut [RealRoot], options: &Options) -> Result<()> {
    loop {
        sort_by(roots, |a, b| a.value.ends().cmp(&b.value.ends()));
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
