//! Rational functions as arguments and as results.

use collins::prelude::*;
use collins::{Error, Result};

use crate::objects::Polynomial;
use crate::rings::{Any, Scalars};

/// A rational function over `R`.
pub(crate) type Function<R> = Element<FractionField<MPolyRing<R>>>;

/// A quotient in lowest terms. Over Q it has integer coefficients, and over other fields a monic denominator.
#[derive(Clone)]
pub struct RationalFunction {
    /// The whole function, if that is a polynomial.
    pub numerator: Polynomial,
    /// Never constant.
    pub denominator: Option<Polynomial>,
}

impl RationalFunction {
    /// The same function, without the type of its ring.
    pub fn of<R: Scalars>(f: &Function<R>) -> Self {
        Self::of_parts(f.ring().numerator(f), f.ring().denominator(f))
    }

    /// From coprime parts, with the denominator in normal form.
    pub fn of_parts<R: Scalars>(numerator: MPoly<R>, denominator: MPoly<R>) -> Self {
        if denominator.is_one() {
            return Polynomial::of(numerator).into();
        }
        let (numerator, denominator) = match (Polynomial::of(numerator), Polynomial::of(denominator)) {
            (Any::Integers(above), Any::Integers(below)) if below.total_degree() == Some(0) => {
                let divisor = below.leading_coefficient().into_value();
                let divided = |c: Element<Integers>| Rationals.wrap(Rational::new(c.into_value(), &divisor));
                return Polynomial::of(above.map_coefficients(&Rationals, divided)).into();
            }
            (Any::Rationals(above), Any::Rationals(below)) => {
                let ((above, a), (below, b)) = (above.clear_denominators(), below.clear_denominators());
                let scale = Rational::new(b, a);
                (Polynomial::of(above * scale.numerator()), Polynomial::of(below * scale.denominator()))
            }
            parts => parts,
        };
        RationalFunction { numerator, denominator: Some(denominator) }
    }

    /// As plain text, such as `(1)/(x + 1)`, or as LaTeX.
    pub fn to_text(&self, latex: bool) -> String {
        let above = self.numerator.to_text(latex);
        match self.denominator.as_ref().map(|below| below.to_text(latex)) {
            None => above,
            Some(below) if latex => format!(r"\frac{{{above}}}{{{below}}}"),
            Some(below) => format!("({above})/({below})"),
        }
    }
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> Self {
        RationalFunction { numerator, denominator: None }
    }
}

pub(crate) fn quotient<R: Scalars>(
    f: &Function<R>,
    g: &Function<R>,
    options: &Options,
) -> Result<Function<R>> {
    if g.is_zero() {
        return Err(Error::ZeroDivisor("division by zero".into()));
    }
    Ok(f.div_exact_with(g, &options.inner())?.expect("fractions form a field"))
}
