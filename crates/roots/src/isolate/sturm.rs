//! Sturm's theorem: counting real roots, and isolating them by bisection.

use std::cmp::Ordering;
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use collins_prs::{content_with, gcd_cofactors_with};
use collins_ring::internal::dense::pseudo_remainder;
use collins_ring::{
    Element, Integer, Integers, Options, Poly, PolyRing, Polynomials, Rational, Result, Ring,
};

use super::bounds::annulus;
use crate::RealAlgebraic;
use crate::arithmetic::{Dyadic, Evaluator};
use crate::number::split_point;
use crate::scalars::nonzero_univariate;
use collins_ring::internal::integral;

/// The number of changes of sign in a list, with zeros left out. Each sign is a comparison with 0.
///
/// ```
/// assert_eq!(collins::sign_variations([3, 0, -1, -1, 4].map(|n| n.cmp(&0))), 2);
/// ```
pub fn sign_variations(signs: impl IntoIterator<Item = Ordering>) -> usize {
    let signs: Vec<Ordering> = signs.into_iter().filter(|sign| sign.is_ne()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// The primitive Sturm sequence of a polynomial's square-free part, which counts its distinct real roots.
///
/// ```
/// use collins::{SturmSequence, prelude::*};
///
/// let sturm = SturmSequence::new(&PolyRing::new(Integers, "x").parse("(x - 1)*(x - 3)*(x - 5)")?)?;
/// assert_eq!(sturm.members()[2].to_string(), "x - 3");
/// assert_eq!(sturm.variations_at(&Rational::from(2)), 2);
/// assert_eq!(sturm.count_roots(Rational::from(1)..Rational::from(5)), 2);
/// assert_eq!(sturm.count_roots(..), 3);
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SturmSequence {
    members: Vec<Poly<Integers>>,
}

impl SturmSequence {
    /// The sequence of a polynomial over Z or Q. It fails for 0, and if two variables occur.
    pub fn new<P: Polynomials>(f: &Element<P>) -> Result<Self> {
        Self::new_with(f, &Options::new())
    }

    /// [`new`](Self::new) with options.
    pub fn new_with<P: Polynomials>(f: &Element<P>, options: &Options) -> Result<Self> {
        let sparse = integral(f)?;
        let ring = PolyRing::new(Integers, sparse.used_variables().first().unwrap_or(&"x"));
        let f = ring.wrap(nonzero_univariate(&sparse, options)?.into_value());
        let square_free = gcd_cofactors_with(&f, &f.derivative(), &options.inner())?.1;
        Ok(SturmSequence { members: remainders(square_free, options)? })
    }

    /// Positive multiples of p_0, p_1 = p_0′, p_i = −rem(p_(i−2), p_(i−1)), …, each primitive. The last is ±1.
    pub fn members(&self) -> &[Poly<Integers>] {
        &self.members
    }

    /// V(x), the sign variations of the members' values. There are V(a) − V(b) distinct roots in (a, b].
    pub fn variations_at(&self, x: &Rational) -> usize {
        sign_variations(self.members.iter().map(|member| sign_at(member, x)))
    }

    /// The number of distinct real roots in a range, whose ends may be open, closed or absent.
    pub fn count_roots(&self, range: impl RangeBounds<Rational>) -> usize {
        let just_below = |x| self.variations_at(x) + usize::from(sign_at(&self.members[0], x).is_eq());
        let at_infinity = |negative: bool| {
            sign_variations(self.members.iter().map(|member| {
                let sign = member.leading_coefficient().value().cmp(&Integer::ZERO);
                if negative && member.coefficients().len() % 2 == 0 { sign.reverse() } else { sign }
            }))
        };
        let start = match range.start_bound() {
            Bound::Included(x) => just_below(x),
            Bound::Excluded(x) => self.variations_at(x),
            Bound::Unbounded => at_infinity(true),
        };
        start.saturating_sub(match range.end_bound() {
            Bound::Included(x) => self.variations_at(x),
            Bound::Excluded(x) => just_below(x),
            Bound::Unbounded => at_infinity(false),
        })
    }
}

fn sign_at(f: &Poly<Integers>, x: &Rational) -> Ordering {
    let (mut value, mut power) = (Integer::ZERO, Integer::ONE);
    for c in f.coefficients().iter().rev() {
        value = &value * x.numerator() + c * &power;
        power = &power * x.denominator();
    }
    value.cmp(&Integer::ZERO)
}

/// The members for a square-free polynomial.
fn remainders(f: Poly<Integers>, options: &Options) -> Result<Vec<Poly<Integers>>> {
    let (ring, inner) = (f.ring().clone(), options.inner());
    let (mut members, mut next, mut bytes) = (Vec::new(), f, 0.0);
    while !next.is_zero() {
        let content = content_with(&next, &inner)?.into_value().abs();
        let divided = next.coefficients().iter().map(|c| options.check().map(|()| c / &content));
        let member = ring.from_coefficients(divided.collect::<Result<Vec<_>>>()?);
        // Isolation keeps each coefficient twice.
        bytes += member.coefficients().iter().map(|c| 96.0 + c.bits() as f64 / 4.0).sum::<f64>();
        options.check_memory(bytes)?;
        next = match members.last().map(Poly::<Integers>::value) {
            None => member.derivative(),
            Some(previous) => {
                // The pseudo-remainder is lc^(gap + 1) times the remainder.
                let gap = previous.len() - member.value().len();
                let remainder = ring.wrap(pseudo_remainder(&Integers, previous, member.value(), options)?);
                let reversed = gap % 2 == 0 && member.leading_coefficient().value().is_negative();
                if reversed { remainder } else { -remainder }
            }
        };
        members.push(member);
    }
    Ok(members)
}

pub fn isolate(f: &Arc<Evaluator>, options: &Options) -> Result<Vec<RealAlgebraic>> {
    let (inner, outer) = annulus(f.poly.coefficients());
    let members: Vec<_> =
        remainders(f.poly.clone(), options)?.into_iter().map(Evaluator::new).map(Arc::new).collect();
    let with_variations = |x: Dyadic| -> Result<(Dyadic, usize)> {
        let signs = members.iter().map(|member| member.sign(&x, options)).collect::<Result<Vec<_>>>()?;
        Ok((x, sign_variations(signs)))
    };
    let mut pending = vec![
        (with_variations(-&outer)?, with_variations(-&inner)?),
        (with_variations(inner)?, with_variations(outer)?),
    ];
    let total = pending.iter().map(|(lo, hi)| lo.1 - hi.1).sum();
    let mut roots = Vec::new();
    while let Some((lo, hi)) = pending.pop() {
        options.advance(roots.len(), total)?;
        match lo.1 - hi.1 {
            0 => {}
            1 => roots.push(match members[0].sign(&hi.0, options)? {
                Ordering::Equal => RealAlgebraic::point(hi.0),
                above => RealAlgebraic::between(members[0].clone(), lo.0, hi.0, above.reverse()),
            }),
            _ => {
                let middle = with_variations(split_point(&lo.0, &hi.0))?;
                pending.extend([(lo, middle.clone()), (middle, hi)]);
            }
        }
    }
    Ok(roots)
}
