//! From a polynomial to all its roots: the real ones first, and then the pairs that are missing.

mod cluster;
mod layout;
mod search;
mod secular;
mod starts;

use collins_base::sort_by;
use collins_ring::{Element, Integers, Options, Poly, Polynomials, Result};

use crate::arithmetic::Dyadic;
use crate::isolate::{RealRoot, pieces, sorted};
use crate::number::{ComplexAlgebraic, Isolated, Kind};
use crate::scalars::nonzero_univariate;

/// Boxes have at least this many bits when they are sorted.
const ORDER_BITS: i64 = 40;

/// A complex root of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplexRoot {
    /// The root.
    pub value: ComplexAlgebraic,
    /// The greatest m for which (x − root)^m divides the polynomial.
    pub multiplicity: u64,
}

/// The distinct complex roots of a polynomial over Z or Q, in disjoint closed boxes, each with its multiplicity.
///
/// The real roots come first, ascending. Then come the conjugate pairs, each with the upper root first, ascending by
/// real part; where real parts agree to about 12 digits, by imaginary part. It fails for 0, and if two variables occur.
///
/// ```
/// use collins::{complex_roots, prelude::*};
///
/// let roots = complex_roots(&PolyRing::new(Integers, "x").parse("(x^3 - 8)*(x^2 + 1)^2")?)?;
/// let shown: Vec<_> = roots.iter().map(|root| format!("{:.4}", root.value)).collect();
/// assert_eq!(shown, ["2", "-1 + 1.732*I", "-1 - 1.732*I", "I", "-I"]);
/// assert_eq!(roots[3].multiplicity, 2);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn complex_roots<P: Polynomials>(f: &Element<P>) -> Result<Vec<ComplexRoot>> {
    complex_roots_with(f, &Options::new())
}

/// [`complex_roots`] with options. An algorithm is one for [`real_roots_with`](crate::real_roots_with).
pub fn complex_roots_with<P: Polynomials>(f: &Element<P>, options: &Options) -> Result<Vec<ComplexRoot>> {
    all_roots(&nonzero_univariate(f, options)?, options)
}

pub fn all_roots(f: &Poly<Integers>, options: &Options) -> Result<Vec<ComplexRoot>> {
    let (mut pieces, mut upper) = (pieces(f, options)?, Vec::new());
    for piece in &mut pieces {
        let roots = search::upper_roots(&piece.f, &mut piece.real, options)?;
        upper.extend(roots.into_iter().map(|root| (root, piece.multiplicity)));
    }
    let real = sorted(pieces, options)?.into_iter();
    let mut roots: Vec<_> = real
        .map(|RealRoot { value, multiplicity }| ComplexRoot { value: value.into(), multiplicity })
        .collect();
    for (root, multiplicity) in arranged(upper, options)? {
        let pair = [root.conjugate(), root].into_iter().rev();
        roots.extend(pair.map(|z| ComplexRoot { value: ComplexAlgebraic(Kind::Nonreal(z)), multiplicity }));
    }
    Ok(roots)
}

/// Sorts distinct roots, and parts the boxes of different polynomials, which have different multiplicities.
fn arranged(mut roots: Vec<(Isolated, u64)>, options: &Options) -> Result<Vec<(Isolated, u64)>> {
    roots.iter_mut().try_for_each(|(root, _)| root.refine_bits(ORDER_BITS, options))?;
    // Each root spans a strip that holds its box. A column is a run of strips that overlap.
    let strip = |root: &Isolated| {
        let half = Dyadic::power_of_two(root.disc.log2() - ORDER_BITS);
        [&root.disc.re - &half, &root.disc.re + &half]
    };
    let mut strips: Vec<_> = roots.into_iter().map(|root| (strip(&root.0), root)).collect();
    sort_by(&mut strips, |a, b| a.0.cmp(&b.0));
    let (mut strips, mut roots) = (strips.into_iter().peekable(), Vec::new());
    while let Some(([_, mut end], first)) = strips.next() {
        let mut column = vec![first];
        while let Some(([_, hi], root)) = strips.next_if(|([lo, _], _)| *lo <= end) {
            end = end.max(hi);
            column.push(root);
        }
        for i in 1..column.len() {
            let (before, after) = column.split_at_mut(i);
            let (root, multiplicity) = &mut after[0];
            before
                .iter_mut()
                .filter(|other| other.1 != *multiplicity)
                .try_for_each(|other| part(&mut other.0, root, options))?;
        }
        sort_by(&mut column, |a, b| a.0.disc.im.cmp(&b.0.disc.im));
        roots.append(&mut column);
    }
    Ok(roots)
}

/// Refines two different roots until their boxes are disjoint.
fn part(a: &mut Isolated, b: &mut Isolated, options: &Options) -> Result<()> {
    options.check()?;
    while a.ends().iter().zip(b.ends()).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1]) {
        let known =
            a.known_bits().into_iter().chain(b.known_bits()).min().expect("different points are disjoint");
        a.refine_bits(2 * known, options)?;
        b.refine_bits(2 * known, options)?;
    }
    Ok(())
}
