//! The Gaussian integers.

use std::fmt;
use std::sync::LazyLock;

use collins_factor::internal::Wanted;
use collins_prs::GcdDomain;
use collins_ring::{
    Characteristic, Description, Domain, Factors, Integer, Integers, MPoly, Options, PolyRing, Rational,
    Result, Ring,
};
use num_integer::Integer as _;

use crate::factoring::{described_factors, primitive_parts};
use crate::ground::Ground;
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

    fn write(&self, a: &Gaussian, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", PolyRing::new(Integers, "i").from_coefficients([&a.re, &a.im]))
    }

    fn write_latex(&self, a: &Gaussian, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&PolyRing::new(Integers, "i").from_coefficients([&a.re, &a.im]).to_latex())
    }

    fn description(&self) -> Option<Description<'_, Gaussian>> {
        static FIELD: LazyLock<ExtensionField<Ground>> = LazyLock::new(|| {
            let modulus = PolyRing::new(Ground(None), "i").from_coefficients([1, 0, 1]);
            ExtensionField::new_unchecked(&modulus).expect("it is not constant")
        });
        let there = |a: &Gaussian| [&a.re, &a.im].map(Rational::from).into();
        Description::subring(&*FIELD, there, |coordinates| {
            let part = |i: usize| coordinates.get(i).map_or(Some(Integer::ZERO), |q| Integers.rational(q));
            Some(Gaussian { re: part(0)?, im: part(1)? })
        })
    }
}

impl Domain for GaussianIntegers {
    fn div_exact(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        let (quotient, remainder) = (!self.is_zero(b)).then(|| self.div_rem(a, b))?;
        self.is_zero(&remainder).then_some(quotient)
    }

    /// With this, a polynomial whose coefficients are polynomials over Z\[i\] is factored in all its variables.
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Option<Factors<Self>>> {
        primitive_parts(described_factors(f, Wanted::All, options)?, options).map(Some)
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
