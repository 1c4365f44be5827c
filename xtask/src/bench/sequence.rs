//! The sizes of the members of a univariate remainder sequence.

use std::time::{Duration, Instant};

use anyhow::Result;
use collins::{Integer, Integers, PolyRing};
use num_traits::ToPrimitive;

use super::method::{MAX_BITS, Method};
use crate::inputs::{Pair, VARIABLES};

pub struct Member {
    pub degree: usize,
    /// The decimal logarithm of the largest coefficient, which is its length before rounding up.
    pub digits: f64,
}

pub struct Sizes {
    pub members: Vec<Member>,
    /// False if a limit cut the sequence short.
    pub is_complete: bool,
}

fn log10(n: &Integer) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    let leading = (&n.abs() >> dropped).to_f64().expect("64 bits fit");
    leading.log10() + dropped as f64 * std::f64::consts::LOG10_2
}

impl Sizes {
    /// `None` for the default GCD, which has no sequence.
    pub fn of(method: Method, [f, g]: &Pair, limit: Duration) -> Result<Option<Sizes>> {
        let sequence = match method {
            Method::Euclidean => collins::euclidean_prs,
            Method::Alpak => collins::alpak_prs,
            Method::Primitive => collins::primitive_prs,
            Method::Reduced => collins::reduced_prs,
            Method::Subresultant => collins::subresultant_prs,
            Method::Default => return Ok(None),
        };
        let (ring, start) = (PolyRing::new(Integers, VARIABLES[0]), Instant::now());
        let mut members: Vec<Member> = Vec::new();
        for member in sequence(&f.convert(&ring)?, &g.convert(&ring)?) {
            let degree = member.degree().unwrap_or(0);
            let digits = member.coefficients().iter().map(log10).fold(0.0, f64::max);
            let gap = members.last().map_or(0, |previous| previous.degree - degree);
            members.push(Member { degree, digits });
            // The next pseudo-remainder multiplies up to gap + 2 coefficients, and cannot be interrupted.
            let next_bits = digits * std::f64::consts::LOG2_10 * (gap + 2) as f64;
            if degree > 0 && (next_bits > MAX_BITS as f64 || start.elapsed() > limit) {
                return Ok(Some(Sizes { members, is_complete: false }));
            }
        }
        Ok(Some(Sizes { members, is_complete: true }))
    }

    /// Whether the degree falls by one at every step after the first.
    pub fn is_normal(&self) -> bool {
        self.members.windows(2).skip(1).all(|pair| pair[0].degree == pair[1].degree + 1)
    }

    pub fn most_digits(&self) -> f64 {
        self.members.iter().map(|member| member.digits).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {

    use super::*;

    /// Knuth's example: its subresultant sequence has the degrees 8, 6, 4, 2, 1, 0 and ends in 260708.
    #[test]
    fn sizes_of_an_abnormal_sequence() {
        let texts = ["x^8 + x^6 - 3x^4 - 3x^3 + 8x^2 + 2x - 5", "3x^6 + 5x^4 - 4x^2 - 9x + 21"];
        let pair = texts.map(|text| crate::inputs::ring(1).parse(text).unwrap());
        let sizes = Sizes::of(Method::Subresultant, &pair, Duration::MAX).unwrap().unwrap();
        assert_eq!(sizes.members.iter().map(|member| member.degree).collect::<Vec<_>>(), [8, 6, 4, 2, 1, 0]);
        assert!(sizes.is_complete && !sizes.is_normal());
        assert!((sizes.most_digits() - 260708f64.log10()).abs() < 1e-12);
        assert!((log10(&-Integer::from(10).pow(500)) - 500.0).abs() < 1e-9);
    }
}
