//! The Gaussian integers.

use std::fmt;

use collins_factor::Factoring;
use collins_prs::{GcdDomain, primitive_part_with};
use collins_ring::internal::common_denominator;
use collins_ring::{
    Characteristic, Domain, Integer, Integers, MPoly, NumberRing, Options, PolyRing, Rational, Rationals,
    Result, Ring, number_ring,
};
use num_integer::Integer as _;

use crate::quotient::ExtensionField;

/// The ring Z\[i\]. Its symbol is `i`, and the normal form has a positive real and a nonnegative imaginary part.
///
/// ```
/// use collins::{GaussianIntegers, prelude::*};
///
/// assert_eq!(gcd(&GaussianIntegers.element(5), &GaussianIntegers.parse("3 + 4i")?).to_string(), "i + 2");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GaussianIntegers;

/// A bare element of [`GaussianIntegers`]: re + im·i.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian {
    /// The real part.
    pub re: Integer,
    /// The imaginary part.
    pub im: Integer,
}

fn gaussian(re: impl Into<Integer>, im: impl Into<Integer>) -> Gaussian {
    Gaussian { re: re.into(), im: im.into() }
}

impl GaussianIntegers {
    /// The nearest quotient by nonzero b, and the remainder, whose norm is at most half that of b.
    fn div_rem(&self, a: &Gaussian, b: &Gaussian) -> (Gaussian, Gaussian) {
        let (scaled, norm) = (self.mul(a, &gaussian(&b.re, -&b.im)), &b.re * &b.re + &b.im * &b.im);
        let nearest = |n: &Integer| (n + (&norm >> 1)).div_floor(&norm);
        let (quotient, mut remainder) = (gaussian(nearest(&scaled.re), nearest(&scaled.im)), a.clone());
        self.sub_assign(&mut remainder, &self.mul(&quotient, b));
        (quotient, remainder)
    }

    fn euclid(&self, a: &Gaussian, b: &Gaussian, options: &Options) -> Result<Gaussian> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !self.is_zero(&b) {
            options.check()?;
            let remainder = self.div_rem(&a, &b).1;
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(a)
    }
}

impl Ring for GaussianIntegers {
    type Elem = Gaussian;

    fn zero(&self) -> Gaussian {
        gaussian(0, 0)
    }

    fn one(&self) -> Gaussian {
        gaussian(1, 0)
    }

    fn add_assign(&self, a: &mut Gaussian, b: &Gaussian) {
        a.re += &b.re;
        a.im += &b.im;
    }

    fn sub_assign(&self, a: &mut Gaussian, b: &Gaussian) {
        a.re -= &b.re;
        a.im -= &b.im;
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        Options::plainly(|options| self.mul_with(a, b, options))
    }

    fn mul_with(&self, a: &Gaussian, b: &Gaussian, options: &Options) -> Result<Gaussian> {
        let mul = |a, b| Integers.mul_with(a, b, options);
        Ok(gaussian(mul(&a.re, &b.re)? - mul(&a.im, &b.im)?, mul(&a.re, &b.im)? + mul(&a.im, &b.re)?))
    }

    fn term_weight(&self, a: &Gaussian) -> f64 {
        Integers.term_weight(&a.re).max(Integers.term_weight(&a.im))
    }

    fn integer(&self, n: &Integer) -> Gaussian {
        gaussian(n, 0)
    }

    fn symbols(&self) -> Vec<(String, Gaussian)> {
        vec![("i".into(), gaussian(0, 1))]
    }

    fn write(&self, a: &Gaussian, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", PolyRing::new(Integers, "i").from_coefficients([&a.re, &a.im]))
    }

    fn write_latex(&self, a: &Gaussian, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&PolyRing::new(Integers, "i").from_coefficients([&a.re, &a.im]).to_latex())
    }

    number_ring!();
}

impl NumberRing for GaussianIntegers {
    fn generator_polynomial(&self) -> Vec<Rational> {
        [1, 0, 1].map(Rational::from).into()
    }

    fn to_coordinates(&self, a: &Gaussian) -> Vec<Rational> {
        vec![a.re.clone().into(), a.im.clone().into()]
    }

    fn from_coordinates(&self, coordinates: &[Rational]) -> Option<Gaussian> {
        let part = |i: usize| coordinates.get(i).map_or(Some(Integer::ZERO), |q| Integers.rational(q));
        Some(Gaussian { re: part(0)?, im: part(1)? })
    }
}

/// By Gauss's lemma, the factors are the primitive parts of those over Q(i).
impl Factoring for GaussianIntegers {
    // So only a program that calls it compiles all the factoring over Q(i).
    #[inline]
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
        let field =
            ExtensionField::new_unchecked(&PolyRing::new(Rationals, "i").wrap(self.generator_polynomial()))?;
        let over_field = f.map_coefficients(&field, |c| field.wrap(self.to_coordinates(c.value())));
        let integral = |(factor, power): (MPoly<ExtensionField<Rationals>>, u64)| {
            let coefficients = factor.value().coefficients();
            let mut numerators = common_denominator(coefficients.iter().flatten()).0.into_iter();
            let mut part = |is_there: bool| is_there.then(|| numerators.next()).flatten().unwrap_or_default();
            let multiple = factor.value().map(|c: &Vec<Rational>| gaussian(part(true), part(c.len() > 1)));
            Ok((primitive_part_with(&f.ring().wrap(multiple), options)?, power))
        };
        field.irreducible_factors(&over_field, options)?.into_iter().map(integral).collect()
    }
}

impl Domain for GaussianIntegers {
    fn div_exact(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        let (quotient, remainder) = (!self.is_zero(b)).then(|| self.div_rem(a, b))?;
        self.is_zero(&remainder).then_some(quotient)
    }
}

impl GcdDomain for GaussianIntegers {
    fn gcd(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        Options::plainly(|options| self.euclid(a, b, options))
    }

    fn gcd_with(&self, a: &Gaussian, b: &Gaussian, options: &Options) -> Result<Gaussian> {
        let gcd = self.euclid(a, b, options)?;
        self.quotient(&gcd, &self.unit_part(&gcd), options)
    }

    fn unit_part(&self, a: &Gaussian) -> Gaussian {
        use std::cmp::Ordering::*;
        match (a.re.cmp(&Integer::ZERO), a.im.cmp(&Integer::ZERO)) {
            (Less | Equal, Greater) => gaussian(0, 1),
            (Less, _) => gaussian(-1, 0),
            (_, Less) => gaussian(0, -1),
            _ => gaussian(1, 0),
        }
    }
}

impl Characteristic for GaussianIntegers {
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }
}
