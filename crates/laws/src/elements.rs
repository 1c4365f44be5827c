//! The laws of the ring itself.

use collins_factor::{Factoring, factor_with};
use collins_prs::{GcdDomain, gcd};
use collins_ring::internal::AlgebraicView;
use collins_ring::{
    Domain, Element, Field, Integer, Integers, Options, PolyRing, Polynomials, Result, Ring, Terms,
};

use crate::suite::{Outcome, Suite, check};

const TRIALS: usize = 100;

type Predicate<'a, R> = dyn Fn(&Element<R>, &Element<R>, &Element<R>) -> bool + 'a;

impl<R: Ring> Suite<'_, R> {
    fn law(&self, law: &'static str, holds: &Predicate<R>) -> Outcome {
        check(law, ["a", "b", "c"], TRIALS, self.draw, &|a, b, c| Ok(holds(a, b, c)))
    }
}

pub(crate) fn ring<R: Ring>(suite: &Suite<R>) -> Outcome {
    let ring = suite.ring;
    let (zero, one) = (&ring.wrap(ring.zero()), &ring.wrap(ring.one()));
    suite.law("1 ≠ 0", &|_, _, _| zero != one)?;
    suite.law("a + 0 = a", &|a, _, _| a + zero == *a)?;
    suite.law("a + b = b + a", &|a, b, _| a + b == b + a)?;
    suite.law("(a + b) + c = a + (b + c)", &|a, b, c| (a + b) + c == a + (b + c))?;
    suite.law("(a − b) + b = a", &|a, b, _| (a - b) + b == *a)?;
    suite.law("a + (−a) = 0", &|a, _, _| a + -a == *zero)?;
    suite.law("a·1 = a", &|a, _, _| a * one == *a)?;
    suite.law("a·b = b·a", &|a, b, _| a * b == b * a)?;
    suite.law("(a·b)·c = a·(b·c)", &|a, b, c| (a * b) * c == a * (b * c))?;
    suite.law("a·(b + c) = a·b + a·c", &|a, b, c| a * (b + c) == a * b + a * c)?;
    suite.law("is_zero and is_one agree with ==", &|a, _, _| {
        [a, zero, one].iter().all(|&a| a.is_zero() == (a == zero) && a.is_one() == (a == one))
    })?;
    suite.law("canonical changes no result", &|a, b, _| {
        let product = ring.mul(a.value(), b.value());
        ring.canonical(product.clone()) == product
    })?;
    suite.law("integer(−3)·a = −(a + a + a)", &|a, _, _| ring.element(-3) * a == -(a + a + a))?;
    suite
        .law("pow(a, 3) = a·a·a and pow(a, 0) = 1", &|a, _, _| a.pow(3) == a * a * a && a.pow(0) == *one)?;
    suite.law("mul_with agrees with mul", &|a, b, _| a.mul_with(b, &Options::new()) == Ok(a * b))
}

pub(crate) fn domain<R: Domain>(suite: &Suite<R>) -> Outcome {
    let zero = &suite.ring.element(0);
    suite.law("a·b = 0 only if a = 0 or b = 0", &|a, b, _| {
        a.is_zero() || b.is_zero() || !(a * b).is_zero()
    })?;
    suite.law("div_exact(a, 0) is None", &|a, _, _| a.div_exact(zero).is_none())?;
    suite
        .law("div_exact(a·b, b) = a", &|a, b, _| b.is_zero() || (a * b).div_exact(b).as_ref() == Some(a))?;
    suite.law("div_exact(a, b) is None unless b divides a", &|a, b, _| {
        a.div_exact(b).is_none_or(|q| q * b == *a)
    })?;
    suite.law("div_exact_with agrees with div_exact", &|a, b, _| {
        a.div_exact_with(b, &Options::new()) == Ok(a.div_exact(b))
    })
}

pub(crate) fn divides<R: Domain>(a: &Element<R>, b: &Element<R>) -> bool {
    b.is_zero() || b.div_exact(a).is_some()
}

pub(crate) fn gcd_domain<R: GcdDomain>(suite: &Suite<R>) -> Outcome {
    let ring = suite.ring;
    let unit = |a: &Element<R>| ring.wrap(ring.unit_part(a.value()));
    suite.law("unit_part(a) is a unit, and 1 for 0", &|a, _, _| {
        divides(&unit(a), &ring.element(1)) && unit(&ring.element(0)).is_one()
    })?;
    suite.law("a/unit_part(a) is the same for associates", &|a, b, _| {
        let normal = |a: &Element<R>| a.div_exact(&unit(a));
        normal(a) == normal(&(a * unit(b))) && normal(a) == normal(&-a)
    })?;
    suite.law("gcd(a, b) divides a and b", &|a, b, _| divides(&gcd(a, b), a) && divides(&gcd(a, b), b))?;
    suite.law("c divides gcd(a·c, b·c)", &|a, b, c| divides(c, &gcd(&(a * c), &(b * c))))?;
    suite.law("gcd(a, b) = gcd(b, a), in normal form", &|a, b, _| {
        gcd(a, b) == gcd(b, a) && unit(&gcd(a, b)).is_one()
    })?;
    suite.law("gcd(a, 0) is an associate of a", &|a, _, _| {
        divides(a, &gcd(a, &ring.element(0))) && gcd(a, &ring.element(0)).is_zero() == a.is_zero()
    })
}

pub(crate) fn field<R: Field>(suite: &Suite<R>) -> Outcome {
    const LAW: &str = "every nonzero element has an inverse";
    let has_inverse = |a: &Element<R>| a.is_zero() || a.try_inverse().is_ok_and(|b| (a * b).is_one());
    suite.law(LAW, &|a, _, _| has_inverse(a))?;
    // Over a large field, no sample would ever hit a zero divisor.
    match Options::plainly(|options| factor_of_modulus(suite.ring, options)) {
        Some(factor) => Suite::new(suite.ring, &|_| factor.clone()).law(LAW, &|a, _, _| has_inverse(a)),
        None => Ok(()),
    }
}

/// Where the ring is a finite extension of Q or GF(p): a factor of the polynomial of its generator, unless that is 0.
fn factor_of_modulus<R: Ring>(ring: &R, options: &Options) -> Result<Option<Element<R>>> {
    fn first_factor<K: Factoring<Elem = Integer>>(
        base: K,
        f: &[Integer],
        options: &Options,
    ) -> Result<Terms<Integer>> {
        let f = PolyRing::new(base, "t").from_coefficients(f.iter().cloned());
        Ok(f.ring().sparse(factor_with(&f, options)?.factors[0].0.value()).into_value())
    }
    let Some(view) = AlgebraicView::of(ring, options)?.filter(|view| view.width() == 1) else {
        return Ok(None);
    };
    let factor = match view.presentation.prime.clone() {
        Some(field) => first_factor(field, &view.presentation.minimal, options)?,
        None => first_factor(Integers, &view.presentation.minimal, options)?,
    };
    Ok(view.import(factor, &Integer::ONE, options)?.map(|a| ring.wrap(a)).filter(|a| !a.is_zero()))
}
