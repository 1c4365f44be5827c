//! Whether a peer's answer is ours.

use collins::{Integer, MPolyRing, Rationals};

use super::problem::GENERATOR;
use crate::inputs::VARIABLES;

/// The decimal places to which roots must agree. Every system is asked for 38 significant digits.
pub const PLACES: u32 = 30;

#[derive(Clone, Copy)]
pub enum Check {
    /// The same entries in the same order.
    Exact,
    /// The same polynomials in any order, each up to its sign, or modulo a prime up to a constant.
    UpToUnits,
    /// The same points in any order, each with this many real coordinates.
    Points(usize),
}

/// Each term's exponents, numerator and denominator, highest term first.
type Terms = Vec<(Vec<u32>, Integer, Integer)>;

impl Check {
    /// An entry that cannot be read agrees with nothing.
    pub fn agree(self, answers: [&[String]; 2], modulus: Option<&Integer>) -> bool {
        let ring = MPolyRing::new(Rationals, VARIABLES.iter().chain([&GENERATOR]));
        let read = |text: &String| {
            let f = ring.parse(text).ok()?;
            let terms = f.terms().map(|(e, c)| (e.to_vec(), c.numerator().clone(), c.denominator().clone()));
            self.normalize(terms.collect(), modulus)
        };
        let answers = answers.map(|entries| entries.iter().map(read).collect::<Option<Vec<_>>>());
        let [Some(mut a), Some(mut b)] = answers else { return false };
        match self {
            Check::Exact => a == b,
            Check::UpToUnits => {
                a.sort();
                b.sort();
                a == b
            }
            Check::Points(size) => same_points(&a, &b, size).is_some(),
        }
    }

    fn normalize(self, mut terms: Terms, modulus: Option<&Integer>) -> Option<Terms> {
        let leading = terms.first().filter(|_| matches!(self, Check::UpToUnits));
        let unit = match (leading, modulus) {
            (Some((_, c, _)), Some(prime)) => c.clone().modulo(prime).inverse_modulo(prime).ok()?,
            (Some((_, c, _)), None) if c.is_negative() => Integer::from(-1),
            _ => Integer::from(1),
        };
        for (_, c, _) in &mut terms {
            let scaled = &*c * &unit;
            *c = if let Some(prime) = modulus { scaled.modulo(prime) } else { scaled };
        }
        Some(terms)
    }
}

/// Pairs each point of `a` with a close one of `b`, leaving none over.
fn same_points(a: &[Terms], b: &[Terms], size: usize) -> Option<()> {
    let scale = Integer::from(10).pow(PLACES);
    let fixed_point = |terms: &Terms| match &terms[..] {
        [] => Some(Integer::from(0)),
        [(exponents, n, d)] if exponents.iter().all(|&e| e == 0) => Some(n * &scale / d),
        _ => None,
    };
    let [a, b] = [a, b].map(|numbers| numbers.iter().map(fixed_point).collect::<Option<Vec<_>>>());
    let (a, b) = (a?, b?);
    let mut unpaired: Vec<_> = b.chunks(size).collect();
    for point in a.chunks(size) {
        let is_close = |other: &&[Integer]| point.iter().zip(*other).all(|(p, q)| (p - q).bits() <= 1);
        unpaired.swap_remove(unpaired.iter().position(is_close)?);
    }
    (a.len() == b.len()).then_some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agree(check: Check, a: &str, b: &str, modulus: Option<i64>) -> bool {
        let [a, b] = [a, b].map(|text| text.split(',').map(String::from).collect::<Vec<_>>());
        check.agree([&a, &b], modulus.map(Integer::from).as_ref())
    }

    #[test]
    fn exact_answers_differ_only_in_spelling() {
        let agree = |a, modulus| agree(Check::Exact, a, "1/2*x^2 + a, 6", modulus);
        assert!(agree("a + x**2/2, 6", None) && agree("a + x**2/2, -1", Some(7)));
        for wrong in ["6, x^2/2 + a", "x^2/2 + a, -6", "x^2/2 + a", "x^2/3 + a, 6", "x^2/2 + a, error"] {
            assert!(!agree(wrong, None), "{wrong}");
        }
    }

    #[test]
    fn factors_may_differ_by_their_order_and_by_units() {
        let agree = |a, modulus| agree(Check::UpToUnits, a, "x + 2, y", modulus);
        assert!(agree("y, -x - 2", None) && agree("4x + 1, -y", Some(7)));
        assert!(!agree("2x + 4, y", None) && !agree("x + 2, y, y", None));
        assert!(!agree("x + 1, y", Some(7)) && !agree("0, y", Some(7)));
    }

    #[test]
    fn points_are_paired_one_to_one() {
        let agree = |a| agree(Check::Points(2), a, "1/3, 0, 1, 2", None);
        assert!(agree("1, 2 - 1e-35, 1/3 + 1e-35, 0.e-77"));
        for wrong in ["1/3, 2, 1, 0", "1/3, 1e-29, 1, 2", "1, 2, 1, 2", "1, 2", "1/3, 0, x, 2"] {
            assert!(!agree(wrong), "{wrong}");
        }
    }
}
