//! Algebraic numbers as plain data, and as arguments.

use collins::prelude::*;
use collins::{AlgebraicNumbers, ComplexAlgebraic, Error, Result, complex_roots_with};

use crate::arithmetic::Operator;
use crate::objects::Polynomial;

/// A box that a computation gave needs far fewer digits than this to tell its root.
const MAX_DIGITS: u64 = 1 << 20;

/// The only root of `f` whose real and imaginary parts lie in these closed intervals.
pub fn root_in_box(
    f: &Polynomial,
    sides: &[(Rational, Rational); 2],
    options: &Options,
) -> Result<ComplexAlgebraic> {
    let roots = complex_roots_with(&f.to_rationals(options)?, options)?;
    let mut near: Vec<_> = roots.into_iter().map(|root| root.value).collect();
    let parts = |z: &ComplexAlgebraic| [z.real_bounds(), z.imaginary_bounds()].into_iter().zip(sides);
    let is_inside = |z: &&ComplexAlgebraic| parts(z).all(|((lo, hi), side)| side.0 <= lo && hi <= side.1);
    let mut digits = 8;
    loop {
        near.retain(|z| parts(z).all(|((lo, hi), side)| side.0 <= hi && lo <= side.1));
        if near.len() == 1 {
            return Ok(near.remove(0));
        }
        if near.is_empty() || near.iter().filter(is_inside).count() > 1 || digits > MAX_DIGITS {
            return Err(Error::invalid("the box does not hold exactly one root"));
        }
        near.iter_mut().try_for_each(|z| z.refine_with(digits, options))?;
        digits *= 2;
    }
}

impl Operator {
    /// The exact result.
    pub fn on_numbers(
        self,
        a: &ComplexAlgebraic,
        b: &ComplexAlgebraic,
        options: &Options,
    ) -> Result<ComplexAlgebraic> {
        let [a, b] = [a, b].map(|z| AlgebraicNumbers.wrap(z.clone()));
        let result = match self {
            Operator::Divide => a.div_exact_with(&b, options)?,
            _ => Some(self.in_ring(&a, &b, options)?),
        };
        result.map(Element::into_value).ok_or_else(|| Error::ZeroDivisor("division by zero".into()))
    }
}

impl Polynomial {
    /// The same over Q, or an error if it has a modulus or a generator.
    pub fn to_rationals(&self, options: &Options) -> Result<MPoly<Rationals>> {
        if self.ring().modulus().is_some() {
            return Err(Error::invalid("this works over the complex numbers, so it takes no modulus"));
        }
        Ok(self.in_ring(&MPolyRing::new(Rationals, self.variables()), options)?.into_owned())
    }
}
