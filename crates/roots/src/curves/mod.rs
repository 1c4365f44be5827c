//! The real common points of two plane curves.
//!
//! Each coordinate of a common point is a root of a resultant. Above each candidate x, the subresultant chain
//! counts the common points exactly. Ball arithmetic then strikes out candidates for y until that many are left;
//! it can never strike out a true one, and strikes out every false one in the end.

mod fibre;

use collins_prs::{gcd_with, resultant_in_with};
use collins_ring::{Error, Integers, MPoly, MPolyRing, Options, Result, Ring};
use fibre::{Curve, Fibres};

use crate::arithmetic::{Ball, horner, limbs_for};
use crate::isolate::{RealRoot, chosen_algorithm, real_roots_with};
use crate::number::RealAlgebraic;
use collins_ring::internal::integral;

/// The precision at which candidates are first tried; it doubles from there.
const FIRST_BITS: i64 = 32;

/// A common point of two curves. The intervals of its coordinates make a box that holds no other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Point {
    /// The value of the variable that comes first in the ring.
    pub x: RealAlgebraic,
    /// The value of the other variable.
    pub y: RealAlgebraic,
}

/// The real common points of the curves f = 0 and g = 0 over Z or Q, ascending by x and then by y.
///
/// Each point is listed once, even a tangency or a singular point. The ring must have two variables, or else
/// exactly two of its variables must occur. It fails for the zero polynomial, and if f and g have a common factor
/// that is not constant; that error names the shared component.
///
/// # Panics
/// If f and g lie in different rings.
///
/// ```
/// use collins::prelude::*;
///
/// let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
/// let points = intersect(&(x.pow(2) + y.pow(2) - 4), &(&x * &y - 2))?;
/// assert_eq!(points.len(), 2);
/// assert_eq!(points[1].x.to_decimal(10)?, "1.414213562");
/// assert_eq!(points[1].x, points[1].y);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn intersect<R: Ring>(f: &MPoly<R>, g: &MPoly<R>) -> Result<Vec<Point>> {
    intersect_with(f, g, &Options::new())
}

/// [`intersect`] with options. An algorithm is one for [`real_roots_with`].
pub fn intersect_with<R: Ring>(f: &MPoly<R>, g: &MPoly<R>, options: &Options) -> Result<Vec<Point>> {
    f.shared_ring(g);
    common_points(&integral(f)?, &integral(g)?, options)
}

fn common_points(f: &MPoly<Integers>, g: &MPoly<Integers>, options: &Options) -> Result<Vec<Point>> {
    chosen_algorithm(options)?;
    if f.is_zero() || g.is_zero() {
        return Err(Error::invalid("the zero polynomial is not a curve: it vanishes everywhere"));
    }
    let (plane, inner) = (plane(f, g)?, options.inner());
    let (f, g, [x, y]) = (f.to_ring(&plane)?, g.to_ring(&plane)?, [0, 1].map(|i| &plane.variables()[i]));
    let shared = gcd_with(&f, &g, &inner)?;
    if shared.total_degree() > Some(0) {
        let shared = collins_prs::primitive_part_with(&shared, &inner)?;
        return Err(Error::invalid(format!("the curves have the shared component {shared} = 0")));
    }
    let roots_without = |name| real_roots_with(&resultant_in_with(&f, &g, name, &inner)?, options);
    let mut fibres = Fibres::new([Curve::new(&f, y, options)?, Curve::new(&g, y, options)?]);
    let abscissas = roots_without(y)?;
    if abscissas.is_empty() {
        return Ok(Vec::new());
    }
    let mut ordinates: Vec<RealAlgebraic> = roots_without(x)?.into_iter().map(|root| root.value).collect();
    let (total, mut points) = (abscissas.len(), Vec::new());
    for (done, RealRoot { value: mut x, multiplicity }) in abscissas.into_iter().enumerate() {
        options.advance(done, total)?;
        let (mut candidates, mut bits): (Vec<usize>, _) = ((0..ordinates.len()).collect(), FIRST_BITS);
        strike_out(fibres.curves(), &mut x, &mut ordinates, &mut candidates, bits, options)?;
        let count = if candidates.is_empty() { 0 } else { fibres.count(&mut x, multiplicity, options)? };
        if count == 0 {
            continue;
        }
        while candidates.len() > count {
            bits *= 2;
            strike_out(fibres.curves(), &mut x, &mut ordinates, &mut candidates, bits, options)?;
        }
        assert_eq!(candidates.len(), count, "a common point is never struck out");
        points.extend(candidates.into_iter().map(|i| Point { x: x.clone(), y: ordinates[i].clone() }));
    }
    Ok(points)
}

/// The ring of the two variables.
fn plane(f: &MPoly<Integers>, g: &MPoly<Integers>) -> Result<MPolyRing<Integers>> {
    const LISTED: usize = 6;
    let mut names: Vec<&str> = f.ring().variables().iter().map(String::as_str).collect();
    if names.len() > 2 {
        let used: std::collections::HashSet<&str> =
            [f, g].into_iter().flat_map(MPoly::used_variables).collect();
        names.retain(|name| used.contains(name));
    }
    let found = match names[..] {
        [_, _] => return MPolyRing::try_new(Integers, names),
        [] => "none".into(),
        [only] => format!("only `{only}`"),
        _ => {
            let more = if names.len() > LISTED { " and more" } else { "" };
            format!("`{}`{more}", names[..names.len().min(LISTED)].join("`, `"))
        }
    };
    Err(Error::invalid(format!("plane curves need two variables, but these have {found}")))
}

/// Drops the candidates, which index `ordinates`, at which `bits` of precision show that a curve does not vanish.
fn strike_out(
    curves: &[Curve; 2],
    x: &mut RealAlgebraic,
    ordinates: &mut [RealAlgebraic],
    candidates: &mut Vec<usize>,
    bits: i64,
    options: &Options,
) -> Result<()> {
    x.refine_bits(bits, options)?;
    let (x, precision) = (x.ball(), limbs_for(bits));
    for curve in curves {
        let above = curve.coefficients.iter().map(|c| c.enclose(&x, precision, options));
        let above = above.collect::<Result<Vec<Ball>>>()?;
        for i in std::mem::take(candidates) {
            ordinates[i].refine_bits(bits, options)?;
            if horner(&above, &ordinates[i].ball(), precision, options)?
                .sign()
                .is_none_or(|sign| sign.is_eq())
            {
                candidates.push(i);
            }
        }
    }
    Ok(())
}
