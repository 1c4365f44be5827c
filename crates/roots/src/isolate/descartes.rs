//! Isolation by Descartes's rule of signs.
//!
//! The sign variations of the Bernstein coefficients on an interval bound the number of roots in it, and have its
//! parity. The search covers (0, 1), and the substitutions −x and 1/x bring every other root there.

use std::cmp::Ordering;
use std::sync::Arc;

use collins_ring::{Integer, Options, Rational, Result};

use super::bernstein::{Bernstein, Variations};
use super::bounds::annulus;
use super::cluster::{Span, contract};
use super::laguerre::{self, Bracket};
use super::sturm::sign_variations;
use crate::RealAlgebraic;
use crate::arithmetic::{Dyadic, Evaluator, limbs_for};
use crate::cost::MANY_REAL_ROOTS;

/// Taylor coefficients are computed to the precision of an f64.
const FLOAT_BITS: i64 = f64::MANTISSA_DIGITS as i64;

/// A cluster is suspected after this many bisections that part no roots. Roots of random polynomials of degree
/// 1000 lie about 2^−10 apart, and should not pay for the attempt.
const STALLED_LEVELS: i64 = 12;

pub fn isolate(f: &Arc<Evaluator>, options: &Options) -> Result<Vec<RealAlgebraic>> {
    let mirrored =
        f.poly.coefficients().iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() });
    let mirrored = f.poly.ring().from_coefficients(mirrored);
    let is_even = mirrored == f.poly;
    let positive = positive_roots(f, options)?;
    let negative =
        if is_even { positive.clone() } else { positive_roots(&Evaluator::new(mirrored), options)? };
    let all = negative.into_iter().map(Found::negated).chain(positive);
    Ok(all
        .map(|found| match found {
            Found::Exact(root) => RealAlgebraic::from(root),
            Found::Between(Bracket { lo, hi, below, precision }) => {
                let mut root = RealAlgebraic::between(f.clone(), lo, hi, below);
                root.precision = precision;
                root
            }
        })
        .collect())
}

#[derive(Clone)]
enum Found {
    Exact(Rational),
    Between(Bracket),
}

impl Found {
    fn negated(self) -> Self {
        match self {
            Found::Exact(root) => Found::Exact(-root),
            Found::Between(old) => {
                Found::Between(Bracket { lo: -&old.hi, hi: -&old.lo, below: old.below.reverse(), ..old })
            }
        }
    }

    /// From a positive root of the reversal of `f` to the root of `f`. The reciprocals of the ends are rounded
    /// inwards, ever more finely until the root is still between them.
    fn inverted(self, f: &Evaluator, options: &Options) -> Result<Self> {
        let Bracket { lo, hi, below: above, precision } = match self {
            Found::Exact(root) => {
                return Ok(Found::Exact(Rational::new(root.denominator(), root.numerator())));
            }
            Found::Between(bracket) => bracket,
        };
        // The reciprocals are (hi − lo)/(lo·hi) apart, and the smaller one is 1/hi.
        let (one, coarsest) = (Dyadic::power_of_two(0), (&hi - &lo).log2() - 2 * hi.log2() - 2);
        let mut bits = 4;
        loop {
            let (grid, unit) = (coarsest - bits, Dyadic::power_of_two(coarsest - bits));
            let ends = [&one.div_floor(&hi, grid) + &unit, &-&(-&one).div_floor(&lo, grid) - &unit];
            let signs = [f.sign(&ends[0], options)?, f.sign(&ends[1], options)?];
            if let Some(end) = signs.iter().position(|sign| sign.is_eq()) {
                return Ok(Found::Exact(ends[end].to_rational()));
            }
            if signs[0] != signs[1] {
                let [lo, hi] = ends;
                return Ok(Found::Between(Bracket { lo, hi, below: above.reverse(), precision }));
            }
            bits *= 2;
        }
    }
}

fn positive_roots(f: &Evaluator, options: &Options) -> Result<Vec<Found>> {
    let coefficients = f.poly.coefficients();
    let signs = || coefficients.iter().map(|c| c.cmp(&Integer::ZERO));
    match (sign_variations(signs()), signs().next()) {
        (0, _) => return Ok(Vec::new()),
        (1, Some(below)) => {
            let (lo, hi) = annulus(coefficients);
            return Ok(vec![Found::Between(Bracket { lo, hi, below, precision: 0 })]);
        }
        (count @ MANY_REAL_ROOTS.., _) if laguerre::may_have_only_real_roots(coefficients) => {
            if let Some(brackets) = laguerre::positive_roots(f, count, options)? {
                return Ok(brackets.into_iter().map(Found::Between).collect());
            }
        }
        _ => {}
    }
    let mut found = roots_below_one(f, options)?;
    if f.sign(&Dyadic::power_of_two(0), options)?.is_eq() {
        found.push(Found::Exact(Rational::from(1)));
    }
    let reversed = Evaluator::new(f.poly.ring().from_coefficients(coefficients.iter().rev().cloned()));
    for root in roots_below_one(&reversed, options)? {
        found.push(root.inverted(f, options)?);
    }
    Ok(found)
}

/// An interval that is still to be searched.
struct Node {
    span: Span,
    /// The exact signs just inside its ends.
    inside: [Ordering; 2],
    coefficients: Bernstein,
    /// The bits by which the interval has shrunk since roots were last parted, or a jump failed.
    stalled: i64,
    /// The limbs that the last expansion needed.
    precision: usize,
}

impl Node {
    fn new(
        f: &Evaluator,
        span: Span,
        inside: [Ordering; 2],
        stalled: i64,
        mut precision: usize,
        options: &Options,
    ) -> Result<Self> {
        let expansion = f.expand(&span.lo, span.scale, FLOAT_BITS, &mut precision, options)?;
        let coefficients = Bernstein::above(&expansion, f.degree(), options)?;
        Ok(Node { span, inside, coefficients, stalled, precision })
    }

    fn variations(&self) -> Variations {
        self.coefficients.variations(self.inside)
    }

    /// The two halves. A root between them goes to `found`.
    fn halves(self, f: &Evaluator, found: &mut Vec<Found>, options: &Options) -> Result<[Node; 2]> {
        let is_blurred = self.variations().least <= 1;
        let Node { span, inside, coefficients, stalled, mut precision } = self;
        let lower = Span { scale: span.scale - 1, ..span };
        let upper = Span { lo: lower.hi(), scale: lower.scale };
        let [left, right] = if is_blurred {
            // Only rounding errors may be keeping this interval alive, so start again from the exact polynomial.
            let middle = f.expand(&upper.lo, upper.scale, FLOAT_BITS, &mut precision, options)?;
            [Bernstein::below(&middle, f.degree(), options)?, Bernstein::above(&middle, f.degree(), options)?]
        } else {
            coefficients.halves(options)?
        };
        let [below, above] = match right.first_sign() {
            Some(sign) => [sign; 2],
            None => f.signs_beside(&upper.lo, options)?,
        };
        if below != above {
            found.push(Found::Exact(upper.lo.to_rational()));
        }
        let sides = [[inside[0], below], [above, inside[1]]];
        let parted = left.variations(sides[0]).least > 0 && right.variations(sides[1]).least > 0;
        let stalled = if parted { 0 } else { stalled + 1 };
        Ok([(upper, sides[1], right), (lower, sides[0], left)].map(|(span, inside, coefficients)| Node {
            span,
            inside,
            coefficients,
            stalled,
            precision,
        }))
    }
}

/// The roots in (0, 1). No interval that it returns reaches 0.
fn roots_below_one(f: &Evaluator, options: &Options) -> Result<Vec<Found>> {
    let (least_root, whole) = (annulus(f.poly.coefficients()).0, Span { lo: Dyadic::default(), scale: 0 });
    let inside = [f.sign(&whole.lo, options)?, f.signs_beside(&whole.hi(), options)?[0]];
    let mut pending = vec![Node::new(f, whole, inside, 0, limbs_for(2 * FLOAT_BITS), options)?];
    let mut found = Vec::new();
    while let Some(mut node) = pending.pop() {
        options.advance(found.len(), f.degree())?;
        options.check_memory(((pending.len() + 3) * size_of::<[f64; 2]>()) as f64 * f.degree() as f64)?;
        let most = node.variations().most;
        if most <= 1 {
            if most == 1 {
                let (hi, lo) = (node.span.hi(), node.span.lo.max(least_root.clone()));
                found.push(Found::Between(Bracket { lo, hi, below: node.inside[0], precision: 0 }));
            }
        } else if node.stalled >= STALLED_LEVELS {
            // Newton's method can double the bits that are known.
            pending.push(
                match contract(f, &node.span, most, 2 * node.stalled, &mut node.precision, options)? {
                    Some(span) => {
                        let stalled = node.stalled + node.span.scale - span.scale;
                        Node::new(f, span, node.inside, stalled, node.precision, options)?
                    }
                    None => Node { stalled: 0, ..node },
                },
            );
        } else {
            pending.extend(node.halves(f, &mut found, options)?);
        }
    }
    Ok(found)
}
