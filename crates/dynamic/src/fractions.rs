//! Rational functions as arguments and as results.

use collins::prelude::*;
use collins::{Error, Result};

use crate::job::Job;
use crate::objects::Polynomial;
use crate::rings::{Any, Inputs, Scalars};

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
    pub(crate) fn of<R: Scalars>(f: &Function<R>) -> Self {
        Self::of_parts(f.ring().numerator(f), f.ring().denominator(f))
    }

    /// From coprime parts, with the denominator in normal form.
    pub(crate) fn of_parts<R: Scalars>(numerator: MPoly<R>, denominator: MPoly<R>) -> Self {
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

/// The arguments of an operation that takes rational functions.
pub(crate) struct Functions<R: Scalars> {
    /// One for each argument, or the entries of the matrix.
    pub values: Vec<Function<R>>,
    /// Where one of these vanishes, an argument as it was written has no value. None is constant.
    pub divisors: Vec<MPoly<R>>,
}

impl Job<'_> {
    /// Whether an argument divides by more than numbers. The polynomials of the [`Inputs`] are then only its parts,
    /// for [`Job::functions`] to put together.
    pub fn has_fractions(&self) -> bool {
        self.formulas.is_some() || !self.divided.is_empty()
    }

    /// The arguments in lowest terms.
    pub fn functions<R: Scalars>(&mut self, mut inputs: Inputs<R>) -> Result<Functions<R>> {
        let (field, divided) = (FractionField::new(inputs.ring), std::mem::take(&mut self.divided));
        let denominators = inputs.polynomials.split_off(inputs.polynomials.len() - divided.len());
        let mut divisors = Vec::new();
        let mut note = |zeros: MPoly<R>| {
            if zeros.total_degree() > Some(0) && !divisors.contains(&zeros) {
                divisors.push(zeros);
            }
        };
        let mut values: Vec<_> = inputs.polynomials.into_iter().map(|f| field.constant(f)).collect();
        if let Some(formulas) = self.formulas.take() {
            let parts = values.into_iter().map(Element::into_value).collect();
            let mut note =
                |divisor: &collins::Fraction<_>| note(field.numerator(&field.wrap(divisor.clone())));
            let found = self.timed(|options| Ok(formulas.evaluate(&field, parts, &mut note, options)??))?;
            values = found.into_iter().map(|value| field.wrap(value)).collect();
        }
        for (i, denominator) in divided.into_iter().zip(denominators) {
            values[i] = self.timed(|options| quotient(&values[i], &field.constant(&denominator), options))?;
            note(denominator);
        }
        Ok(Functions { values, divisors })
    }

    /// The numerators of the arguments, and the divisors, at whose zeros no solution lies.
    pub fn equations<R: Scalars>(&mut self, inputs: Inputs<R>) -> Result<(Inputs<R>, Vec<MPoly<R>>)> {
        if !self.has_fractions() {
            return Ok((inputs, Vec::new()));
        }
        let (ring, columns) = (inputs.ring.clone(), inputs.columns);
        let Functions { values, divisors } = self.functions(inputs)?;
        let polynomials = values.iter().map(|f| f.ring().numerator(f)).collect();
        Ok((Inputs { ring, polynomials, columns }, divisors))
    }

    /// One polynomial whose roots are those of the only argument, with their multiplicities.
    pub fn without_poles<R: Scalars>(&mut self, inputs: Inputs<R>) -> Result<Inputs<R>> {
        let (mut inputs, divisors) = self.equations(inputs)?;
        let f = &mut inputs.polynomials[0];
        self.timed(|options| {
            for mut common in divisors {
                while !f.is_zero() && common.total_degree() > Some(0) {
                    (common, *f, _) = collins::gcd_cofactors_with(f, &common, &options.inner())?;
                }
            }
            Ok(())
        })?;
        Ok(inputs)
    }
}
