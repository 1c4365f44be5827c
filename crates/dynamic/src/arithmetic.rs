//! The operators of polynomials and rational functions, across rings.

use std::borrow::Cow;

use collins::prelude::*;
use collins::{Error, Result, groebner_with};

use crate::each;
use crate::fractions::{Function, RationalFunction, quotient};
use crate::objects::Polynomial;
use crate::polynomial_ring::PolynomialRing;
use crate::rings::{Any, Scalars};

/// One of the four.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    /// Any but division, in any ring.
    pub fn in_ring<R: Ring>(self, a: &Element<R>, b: &Element<R>, options: &Options) -> Result<Element<R>> {
        let mut sum = match self {
            Operator::Add => b.value().clone(),
            Operator::Subtract => a.ring().neg(b.value()),
            _ => return a.mul_with(b, options),
        };
        a.ring().add_assign_with(&mut sum, a.value(), options)?;
        Ok(a.ring().wrap(sum))
    }
}

impl RationalFunction {
    /// The ring of its numerator and denominator.
    pub fn ring(&self) -> PolynomialRing {
        self.numerator.ring()
    }

    fn over<R: Scalars>(&self, ring: &MPolyRing<R>, options: &Options) -> Result<Function<R>> {
        let field = FractionField::new(ring.clone());
        let part = |f: &Polynomial| f.in_ring(ring, options).map(|f| field.constant(f.into_owned()));
        let numerator = part(&self.numerator)?;
        match &self.denominator {
            None => Ok(numerator),
            Some(denominator) => quotient(&numerator, &part(denominator)?, options),
        }
    }

    /// The same function with numerator and denominator in another ring, or an error that names what that lacks.
    pub fn to_ring(&self, ring: &PolynomialRing, options: &Options) -> Result<Self> {
        match self.denominator {
            None => self.numerator.to_ring(ring, options).map(Into::into),
            Some(_) => each!(ring, |ring| Ok(Self::of(&self.over(ring, options)?))),
        }
    }

    /// The result in the least ring that holds both. Division may lead from Z to Q.
    pub fn combine(&self, operator: Operator, other: &Self, options: &Options) -> Result<Self> {
        fn combine<R: Scalars>(
            ring: &MPolyRing<R>,
            [f, g]: [&RationalFunction; 2],
            operator: Operator,
            options: &Options,
        ) -> Result<RationalFunction> {
            if f.denominator.is_none() && g.denominator.is_none() && operator != Operator::Divide {
                let (f, g) = (f.numerator.in_ring(ring, options)?, g.numerator.in_ring(ring, options)?);
                return Ok(Polynomial::of(operator.in_ring(&f, &g, options)?).into());
            }
            let (f, g) = (f.over(ring, options)?, g.over(ring, options)?);
            Ok(RationalFunction::of(&match operator {
                Operator::Divide => quotient(&f, &g, options)?,
                _ => operator.in_ring(&f, &g, options)?,
            }))
        }
        let ring = PolynomialRing::join(&[self.ring(), other.ring()], options)?;
        each!(&ring, |ring| combine(ring, [self, other], operator, options))
    }

    /// Whether they are equal in the least ring that holds both. Those of different characteristics are not.
    pub fn equals(&self, other: &Self, options: &Options) -> Result<bool> {
        let rings = [self.ring(), other.ring()];
        let ring = match PolynomialRing::join(&rings, options) {
            _ if rings[0].modulus() != rings[1].modulus() => return Ok(false),
            Err(Error::Invalid(_)) => return Ok(false),
            joined => joined?,
        };
        let is_renamed = |own: &PolynomialRing| ring.refuse_generators(own.variables()).is_err();
        Ok(!rings.iter().any(is_renamed)
            && each!(&ring, |ring| match (&self.denominator, &other.denominator) {
                (None, None) =>
                    self.numerator.in_ring(ring, options)? == other.numerator.in_ring(ring, options)?,
                (Some(_), Some(_)) => self.over(ring, options)? == other.over(ring, options)?,
                _ => false,
            }))
    }

    /// Whether the variable occurs in it.
    pub fn has(&self, variable: &str) -> bool {
        std::iter::once(&self.numerator).chain(&self.denominator).any(|f| f.degree(Some(variable)) > Some(0))
    }

    /// −self.
    #[must_use]
    pub fn negated(&self) -> Self {
        let numerator = each!(&self.numerator, |f| Polynomial::of(-f));
        RationalFunction { numerator, denominator: self.denominator.clone() }
    }

    /// A power. A constant of a finite field takes any exponent.
    pub fn power(&self, exponent: &Integer, options: &Options) -> Result<Self> {
        each!(&self.numerator, |f| match (exponent.to_u64(), &self.denominator) {
            (Some(exponent), None) => Ok(Polynomial::of(f.pow_with(exponent, options)?).into()),
            _ => Ok(Self::of(&self.over(f.ring(), options)?.try_pow_with(exponent.clone(), options)?)),
        })
    }

    /// The partial derivative, which is 0 for a variable that the ring lacks.
    pub fn derivative(&self, variable: &str, options: &Options) -> Result<Self> {
        each!(&self.numerator, |f| match self.denominator {
            _ if f.ring().index_of(variable).is_err() => Ok(Polynomial::of(f.ring().element(0)).into()),
            None => Ok(Polynomial::of(f.derivative_in(variable)?).into()),
            Some(_) => {
                let f = self.over(f.ring(), options)?;
                Ok(Self::of(&f.ring().derivative_in_with(&f, variable, options)?))
            }
        })
    }

    /// With these values in the places of variables, all at once. Those variables leave the ring, unless they occur
    /// in a value.
    pub fn substitute(&self, values: &[(String, Self)], options: &Options) -> Result<Self> {
        let own = self.ring();
        values.iter().try_for_each(|(name, _)| each!(&own, |own| own.index_of(name).map(drop)))?;
        let is_kept = |name: &&String| values.iter().all(|(replaced, _)| replaced != *name);
        let kept = own.with_variables(own.variables().iter().filter(is_kept))?;
        let rings: Vec<_> = [kept].into_iter().chain(values.iter().map(|(_, value)| value.ring())).collect();
        let joined = PolynomialRing::join(&rings, options)?;
        let stays = |name: &&String| is_kept(name) || values.iter().any(|(_, value)| value.has(name));
        let target = joined.with_variables(joined.variables().iter().filter(stays))?;
        // Names that no text can spell keep the old variables apart from those of the values.
        let slots: Vec<_> = (0..values.len()).map(|i| format!("#{i}")).collect();
        let wide = target.with_variables(slots.iter().chain(target.variables()))?;
        // Numerator and denominator go alone, or a cancellation on the way could hide a pole.
        let part = |f: &Polynomial| {
            let mut f = Cow::Borrowed(f);
            for ((name, _), slot) in values.iter().zip(&slots) {
                f = Cow::Owned(each!(&*f, |f| Polynomial::of(f.rename(name, slot)?)));
            }
            let f = each!(&wide, |wide| {
                let mut f = Self::from(f.into_owned()).over(wide, options)?;
                for ((_, value), slot) in values.iter().zip(&slots) {
                    f = f.ring().substitute_with(&f, slot, &value.over(wide, options)?, options)?;
                }
                Self::of(&f)
            });
            f.to_ring(
                &PolynomialRing::join(&[target.clone(), f.ring().with_variables([""; 0])?], options)?,
                options,
            )
        };
        let numerator = part(&self.numerator)?;
        self.denominator
            .iter()
            .try_fold(numerator, |above, below| above.combine(Operator::Divide, &part(below)?, options))
    }
}

impl Polynomial {
    /// Quotient and remainder over a field, such that the divisor's highest term divides no term of the remainder.
    /// Over Z they are taken over Q, and stay there if they have fractions.
    pub fn div_rem(&self, divisor: &Self, options: &Options) -> Result<[Self; 2]> {
        fn div_rem<F: Scalars + Field>(
            ring: &MPolyRing<F>,
            [f, g]: [&Polynomial; 2],
            options: &Options,
        ) -> Result<[Polynomial; 2]> {
            let (f, g) = (f.in_ring(ring, options)?, g.in_ring(ring, options)?);
            if g.is_zero() {
                return Err(Error::ZeroDivisor("division by zero".into()));
            }
            if let [variable] = ring.variables() {
                let (f, g) = (f.to_poly_with(variable, options)?, g.to_poly_with(variable, options)?);
                let parts = <[_; 2]>::from(f.try_div_rem_with(&g, options)??);
                return Ok(parts.each_ref().map(Polynomial::of_dense));
            }
            let ideal = groebner_with(std::slice::from_ref(&*g), MonomialOrder::Lex, options)?;
            let remainder = ideal.normal_form_with(&f, options)?;
            let quotient =
                (&*f - &remainder).div_exact_with(&g, options)?.expect("the difference is in the ideal");
            Ok([quotient, remainder].map(Polynomial::of))
        }
        let (ring, both) = (PolynomialRing::join(&[self.ring(), divisor.ring()], options)?, [self, divisor]);
        match &ring {
            Any::Integers(integral) => {
                let parts = div_rem(&integral.with_base(Rationals), both, options)?;
                match parts.each_ref().map(|part| part.to_ring(&ring, options)) {
                    [Ok(quotient), Ok(remainder)] => Ok([quotient, remainder]),
                    _ => Ok(parts),
                }
            }
            Any::Rationals(ring) => div_rem(ring, both, options),
            Any::Prime(ring) => div_rem(ring, both, options),
            Any::Extension(ring) => div_rem(ring, both, options),
        }
    }

    /// The degree in a variable, or else the total degree; nothing for 0.
    pub fn degree(&self, variable: Option<&str>) -> Option<usize> {
        each!(self, |f| match variable {
            None => f.total_degree(),
            Some(variable) => f.degree_in(variable).unwrap_or((!f.is_zero()).then_some(0)),
        })
    }

    /// The coefficient of a power of one variable, as a polynomial in the others.
    pub fn coefficient(&self, variable: &str, power: usize) -> Result<Self> {
        if !self.variables().iter().any(|name| name == variable) {
            return if power == 0 { Ok(self.clone()) } else { Self::constant(&self.ring(), &0.into()) };
        }
        each!(self, |f| Polynomial::of(f.coefficient_in(variable, power)?)).without(&[variable.into()])
    }

    /// The coefficient of the highest term, in no variable.
    #[must_use]
    pub fn leading_coefficient(&self) -> Self {
        fn of<R: Scalars>(c: Element<R>) -> Polynomial {
            Polynomial::of(MPolyRing::new(c.ring().clone(), [""; 0]).constant(c))
        }
        each!(self, |f| of(f.leading_coefficient()))
    }
}
