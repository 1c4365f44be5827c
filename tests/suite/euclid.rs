//! Extended GCDs and powers modulo a polynomial.

use std::time::Duration;

use collins::prelude::*;
use collins::{
    Error, inverse_mod, inverse_mod_with, partial_xgcd, partial_xgcd_with, pow_mod, pow_mod_with, xgcd_with,
};
use collins_kernels::primes;

use crate::random::{by, for_seeds};

fn agree_with_euclid<R: Field>(f: &Poly<R>, g: &Poly<R>) {
    let plain = &by(Algorithm::Euclidean);
    for (f, g) in [(f, g), (g, f)] {
        assert_eq!(xgcd(f, g), xgcd_with(f, g, plain).unwrap(), "{f}, {g}");
        assert_eq!(inverse_mod(f, g), inverse_mod_with(f, g, plain).unwrap());
        for degree in 0..=f.coefficients().len().max(g.coefficients().len()) {
            let (r, s, t) = partial_xgcd(f, g, degree);
            assert!(r.coefficients().len() <= degree && r == &s * f + &t * g);
            assert_eq!((r, s, t), partial_xgcd_with(f, g, degree, plain).unwrap(), "{f}, {g} below {degree}");
        }
    }
}

#[test]
fn the_engine_agrees_with_euclid() {
    let moduli = [2.into(), 3.into(), Integer::from(2).pow(61) - 1, Integer::from(2).pow(127) - 1];
    for_seeds(25, |source| {
        let (f, g) = source.pair(&PolyRing::new(Rationals, "x"), 6);
        agree_with_euclid(&f, &g);
        agree_with_euclid(&(&f * &g), &g);
        agree_with_euclid(&f, &f.ring().element(source.pick(&[0, 5])));
        let field = PrimeField::new(source.pick(&moduli)).unwrap();
        let (f, g) = source.pair(&PolyRing::new(field, "x"), 14);
        agree_with_euclid(&f, &g);
    });
}

#[test]
fn unlucky_primes_do_not_spoil_cofactors() {
    let ring = PolyRing::new(Rationals, "x");
    let x = ring.generator();
    for unlucky in [&[0][..], &[1], &[0, 1, 2], &[1, 3]] {
        let p = ring.element(
            unlucky.iter().fold(Integer::ONE, |product, &i| product * Integer::from(primes::prime(i))),
        );
        // It divides a leading coefficient, the resultant, and the leading coefficient of a remainder.
        agree_with_euclid(&(&p * x.pow(3) + &x + 1), &(x.pow(2) + 3));
        agree_with_euclid(&((&x + 1) * (x.pow(2) + 5)), &((&x + 1 + &p) * (&x - 2)));
        let g = x.pow(4) + 2 * x.pow(3) - 7;
        agree_with_euclid(&(&g * (&x + 4) + &p * x.pow(3) + x.pow(2) + 1), &g);
    }
}

#[test]
fn long_and_short_cofactors_over_the_rationals() {
    let ring = PolyRing::new(Rationals, "x");
    for_seeds(1, |source| {
        let [f, g] = [40, 39].map(|degree| ring.from_coefficients((0..=degree).map(|_| source.integer(20))));
        let (d, s, t) = xgcd(&f, &g);
        assert!(d == 1 && &s * &f + &t * &g == 1 && s.degree() < g.degree());
        // The resultant is long, but these cofactors are not.
        let unit = ring.constant(Rational::new(1, 3));
        assert_eq!(inverse_mod(&(&g * &f * 3 + 3), &(f.pow(2) * &g + &f + 1)), Some(-(&f * unit)));
    });
}

#[test]
fn reed_solomon_words_are_corrected() {
    // Gao's decoder: 40 symbols for a message of 20 correct 10 errors.
    let field = PrimeField::new(257).unwrap();
    let ring = PolyRing::new(field.clone(), "x");
    for_seeds(5, |source| {
        let message = source.dense(&ring, 19, 0);
        let received: Vec<_> = (0..40)
            .map(|i| {
                (
                    field.element(i),
                    message.evaluate(i) + if i % 4 == 1 { source.between(1, 256) as i64 } else { 0 },
                )
            })
            .collect();
        let vanishing = (0..40).map(|i| ring.generator() - i).product();
        let (r, _, locator) = partial_xgcd(&vanishing, &collins::interpolate(&ring, &received).unwrap(), 30);
        assert_eq!(r.div_exact(&locator), Some(message));
    });
}

#[test]
fn modular_powers_match_repeated_products() {
    fn check<R: Field>(f: &Poly<R>, modulus: &Poly<R>) {
        for exponent in [0, 1, 2, 13] {
            let power = pow_mod(f, exponent, modulus).unwrap();
            assert_eq!(power, f.pow(exponent).div_rem(modulus).1);
            assert_eq!(pow_mod(f, -(exponent as i64), modulus).ok(), inverse_mod(&power, modulus));
        }
    }
    for_seeds(12, |source| {
        let p = source.pick(&[2.into(), 65537.into(), Integer::from(2).pow(89) - 1]);
        let (f, g) = source.pair(&PolyRing::new(PrimeField::new(p).unwrap(), "x"), 12);
        check(&f, &g);
        let (f, g) = source.pair(&PolyRing::new(Rationals, "x"), 3);
        check(&f, &g);
    });
}

#[test]
fn modular_powers_over_a_composite_modulus_and_their_errors() {
    // The congruence of the AKS test holds for a prime and fails for the Carmichael number 561.
    let holds = |n: u64| {
        let x = PolyRing::new(IntegersMod::new(n).unwrap(), "x").generator();
        pow_mod(&(&x + 1), n, &(x.pow(7) - 1)).unwrap() == x.pow(n % 7) + 1
    };
    assert!(holds(563) && !holds(561));
    let x = PolyRing::new(PrimeField::new(5).unwrap(), "x").generator();
    assert!(matches!(pow_mod(&x, -1, &x.pow(2)), Err(Error::ZeroDivisor(_))));
    assert!(matches!(pow_mod(&x, 2, &(&x - &x)), Err(Error::ZeroDivisor(_))));
    assert_eq!(pow_mod(&x, 0, &x.ring().element(3)).unwrap(), 0);
    let late = Options::new().timeout(Duration::ZERO);
    assert_eq!(pow_mod_with(&x, 1000, &(x.pow(9) + 1), &late), Err(Error::TimedOut));
}

#[test]
fn powers_take_any_integer() {
    let (huge, ring) = (Integer::from(10).pow(40), IntegersMod::new(91).unwrap());
    // The order of 2 modulo 91 is 12, and 10^40 is 4 modulo 12.
    assert_eq!(ring.element(2).try_pow(&huge).unwrap(), 16);
    assert_eq!(ring.element(2).try_pow(-&huge).unwrap() * 16, 1);
    assert!(matches!(ring.element(7).try_pow(-1), Err(Error::ZeroDivisor(_))));
    assert_eq!(Rationals.element(-1).try_pow(&huge + 1).unwrap(), -1);
    assert!(matches!(Rationals.element(2).try_pow(&huge), Err(Error::Limit { .. })));
}
