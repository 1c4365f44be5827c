//! Minimal polynomials.

use std::sync::Arc;

use collins_factor::internal::integer_factors;
use collins_ring::{Integer, Integers, Options, Poly, Result};

use super::algebraic::RealAlgebraic;
use super::complex::{ComplexAlgebraic, Kind};
use crate::arithmetic::Evaluator;

/// The distinct irreducible factors. They are found once for all the roots that share `f`.
pub fn irreducible_factors(f: &Arc<Evaluator>, options: &Options) -> Result<Vec<Arc<Evaluator>>> {
    let factors = match f.factors.get() {
        Some(known) => known,
        None => {
            let mut found = integer_factors(f.poly.coefficients(), &options.inner())?;
            found.retain(|(factor, _)| factor != f.poly.coefficients());
            let prepare = |(factor, _): (Vec<Integer>, u64)| {
                Arc::new(Evaluator::irreducible(f.poly.ring().from_coefficients(factor)))
            };
            f.factors.get_or_init(|| found.into_iter().map(prepare).collect())
        }
    };
    Ok(if factors.is_empty() { vec![f.clone()] } else { factors.clone() })
}

impl ComplexAlgebraic {
    /// The same number as a root of its minimal polynomial.
    pub(crate) fn reduced(&self, options: &Options) -> Result<Self> {
        let (factors, mut number) = (irreducible_factors(self.evaluator(), options)?, self.clone());
        let factor =
            factors[number.vanishing(&factors.iter().map(Arc::as_ref).collect::<Vec<_>>(), options)?].clone();
        match &mut number.0 {
            Kind::Real(x) if !Arc::ptr_eq(&x.f, &factor) => {
                (x.below, x.f) = (factor.sign(&x.lo, options)?, factor)
            }
            Kind::Real(_) => {}
            Kind::Nonreal(z) => z.f = factor,
        }
        Ok(number)
    }

    /// The irreducible polynomial in `x` that has this root: primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self) -> Poly<Integers> {
        Options::by_default(|options| self.minimal_polynomial_with(options))
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) with options.
    pub fn minimal_polynomial_with(&self, options: &Options) -> Result<Poly<Integers>> {
        Ok(self.reduced(options)?.polynomial().clone())
    }
}

impl RealAlgebraic {
    /// The irreducible polynomial in `x` that has this root: primitive, with a positive leading coefficient.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let roots = real_roots(&PolyRing::new(Integers, "x").parse("(x^4 - 4)*(3x - 1)")?)?;
    /// assert_eq!(roots[0].value.minimal_polynomial().to_string(), "x^2 - 2");
    /// assert_eq!(roots[1].value.to_rational(), Some(Rational::new(1, 3)));
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Poly<Integers> {
        Options::by_default(|options| self.minimal_polynomial_with(options))
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) with options.
    pub fn minimal_polynomial_with(&self, options: &Options) -> Result<Poly<Integers>> {
        ComplexAlgebraic::from(self.clone()).minimal_polynomial_with(options)
    }
}
