//! The laws of the ring itself.

use collins_factor::internal::{Wanted, flat_factors};
use collins_prs::{GcdDomain, gcd};
use collins_ring::internal::AlgebraicView;
use collins_ring::{Domain, Element, Field, Integer, Integers, Options, PolyRing, Polynomials, Result, Ring};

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
    suite.law("mul_with agrees with mul", &|a, b, _| a.mul_with(b, &Options::new()) == Ok(a * b))?;
    description(suite)?;
    suite
        .law("a·reciprocal(a) = 1", &|a, _, _| is_reciprocal(a, ring.reciprocal(a.value(), &Options::new())))
}

fn is_reciprocal<R: Ring>(a: &Element<R>, found: Result<Option<R::Elem>>) -> bool {
    found.is_ok_and(|found| found.is_none_or(|inverse| (a * a.ring().wrap(inverse)).is_one()))
}

/// The model of a description must compute what the ring does.
fn description<R: Ring>(suite: &Suite<R>) -> Outcome {
    let (ring, description) = (suite.ring, suite.ring.description());
    let Some(model) = description.as_ref().and_then(|own| own.storey().as_model()) else { return Ok(()) };
    let keeps = |a: &Element<R>, b: &Element<R>| {
        model.keeps([a.value(), b.value()], [&ring.one(), (a + b).value(), (a * b).value()])
    };
    // Small samples would never reach a modulus, but their negatives do.
    suite.law("the description's map to its model keeps 1, sums and products", &|a, b, c| {
        keeps(a, b) && keeps(a, &-a) && keeps(&(a * b), &-c)
    })?;
    suite.law("the description's map from its model undoes the map to it", &|a, b, _| {
        [a, &-a, &(a * b)].iter().all(|a| model.round_trip(a.value()).as_ref() == Some(a.value()))
    })?;
    suite.law("the description's model has no inverse that the ring lacks", &|a, _, _| {
        is_reciprocal(a, model.reciprocal(a.value(), &Options::new()))
    })?;
    let (own, symbols) = (ring.symbols(), model.symbols());
    suite.law("a symbol means the same in the ring and in the description's model", &|_, _, _| {
        symbols
            .iter()
            .all(|(name, a)| own.iter().find(|symbol| symbol.0 == *name).is_none_or(|symbol| symbol.1 == *a))
    })?;
    let degree = generator_degree(ring);
    // The samples may all be integers, if the ring has no symbols of its own.
    suite.law("the description's map keeps sums and products of the model's symbols", &|a, _, _| {
        let symbols = || symbols.iter().map(|(_, symbol)| ring.wrap(symbol.clone()));
        symbols().all(|x| symbols().all(|y| keeps(&(a + &x), &y)) && keeps(&x.pow(degree - 1), &x))
    })
}

/// The power at which a generator first meets its equation, or 2 if that is not known.
fn generator_degree<R: Ring>(ring: &R) -> u64 {
    let view = AlgebraicView::of(ring, &Options::new()).ok().flatten();
    view.map_or(2, |view| view.presentation.degree() as u64)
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
    // A description of Q as Z would give GCDs and factors that the ring does not have.
    let description = suite.ring.description();
    if let Some(model) = description.as_ref().and_then(|own| own.storey().as_model()) {
        suite.law("the description's model has every inverse that the ring has", &|a, _, _| {
            let inverse = model.reciprocal(a.value(), &Options::new());
            !divides(a, &suite.ring.element(1)) || inverse.is_ok_and(|inverse| inverse.is_some())
        })?;
    }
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
    let Some(view) = AlgebraicView::of(ring, options)?.filter(|view| view.width() == 1) else {
        return Ok(None);
    };
    let (minimal, scalars) = (&view.presentation.minimal, view.scalars());
    let minimal = PolyRing::new(Integers, "t").from_coefficients(minimal.iter().cloned());
    let minimal = minimal.ring().sparse(minimal.value());
    let (factor, _) = flat_factors(scalars, minimal.value(), Wanted::All, options)?.swap_remove(0);
    Ok(view.import(factor, &Integer::ONE, options)?.map(|a| ring.wrap(a)).filter(|a| !a.is_zero()))
}
