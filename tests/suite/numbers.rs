//! Integers and rationals against the num crates, and the test for primes.

use collins::prelude::*;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;

use crate::random::for_seeds;

#[test]
fn integers_match_num_bigint() {
    for_seeds(3000, |source| {
        let [a, b, c] = [(); 3].map(|()| {
            let bits = source.pick(&[1, 31, 63, 64, 65, 128, 700]);
            source.integer(bits) + Integer::from(source.between(0, 1))
        });
        let (x, y) = (a.to_bigint(), b.to_bigint());
        assert_eq!(
            [&a + &b, a.clone() - &b, &a * &b, -&a],
            [&x + &y, &x - &y, &x * &y, -&x].map(Integer::from)
        );
        assert_eq!((a.cmp(&b), a.bits()), (x.cmp(&y), x.bits()));
        assert_eq!((&a * &c).gcd(&(&b * &c)), (x.gcd(&y) * c.abs().to_bigint()).into());
        if !b.is_zero() {
            assert_eq!(
                [&a / &b, &a % &b, a.mod_floor(&b)],
                [&x / &y, &x % &y, x.mod_floor(&y)].map(Integer::from)
            );
        }
    });
}

#[test]
fn long_decimals_are_read_exactly() {
    for_seeds(30, |source| {
        let bits = source.between(1, 40_000) as u64;
        let n = source.integer(bits);
        assert_eq!(n.to_string().parse::<Integer>().as_ref(), Ok(&n));
        assert_eq!(n.to_string().parse::<BigInt>(), Ok(n.into()));
    });
}

#[test]
fn rationals_match_num_rational() {
    for_seeds(1000, |source| {
        let bits = source.pick(&[3, 64, 130]);
        let [p, q] =
            [(); 2].map(|()| Rational::new(source.integer(bits), source.integer(bits).abs() + Integer::ONE));
        let [x, y] = [&p, &q].map(|value| BigRational::from(value.clone()));
        assert_eq!([&p + &q, &p - &q, &p * &q], [&x + &y, &x - &y, &x * &y].map(Rational::from));
        assert_eq!(p.cmp(&q), x.cmp(&y));
        assert!(q.is_zero() || &p / &q == Rational::from(x / y));
    });
}

#[test]
fn inverses_modulo_long_numbers_match_num_bigint() {
    for_seeds(500, |source| {
        let [n, a] = [(); 2].map(|()| {
            let bits = source.pick(&[5, 64, 65, 128, 700]);
            source.integer(bits).abs() + Integer::from(2)
        });
        let inverse = IntegersMod::new(&n).unwrap().element(&a).try_inverse();
        assert_eq!(inverse.ok().map(|b| b.value().to_bigint()), a.to_bigint().modinv(&n.to_bigint()));
    });
}

#[test]
fn large_moduli_are_tested_for_primality() {
    let is_prime = |text: &str| PrimeField::new(Integers.parse(text).unwrap().into_value()).is_ok();
    assert!(["2^64 + 13", "2^89 - 1", "2^255 - 19", "10^100 + 267", "2^521 - 1"].into_iter().all(is_prime));
    // All but the last four are strong pseudoprimes to base 2.
    let composites = ["2^67 - 1", "2^128 + 1", "318665857834031151167461", "(2^61 - 1)^2", "-7", "1", "0"];
    assert!(!composites.into_iter().any(is_prime));
}

#[test]
fn long_gcds_find_planted_factors() {
    for_seeds(6, |source| {
        let [long, short] = [source.between(140_000, 200_000), source.pick(&[1, 5_000, 140_000])];
        let (a, common) = (source.integer(long as u64), source.integer(short as u64).abs());
        // Quotients of every length occur in the continued fraction of a/b, and b ≡ 1 modulo a.
        let bits = source.pick(&[1, 70, 50_000]);
        let b = &a * source.integer(bits) + Integer::ONE;
        let (mut x, mut y) = (b, a);
        for _ in 0..source.between(0, 300) {
            let bits = source.pick(&[1, 2, 64, 900]);
            (x, y) = (&x * source.integer(bits) + y, x);
        }
        assert_eq!((x * &common).gcd(&(y * &common)), common);
    });
    let (two, three) = (Integer::from(2), Integer::from(3));
    assert_eq!(
        (three.pow(150_000) - Integer::ONE).gcd(&(three.pow(105_000) - Integer::ONE)),
        three.pow(15_000) - Integer::ONE
    );
    assert_eq!(three.pow(140_000).gcd(&(Integer::from(7).pow(80_000) * two * &three)), three);
}

#[test]
fn decimals_are_read_in_lowest_terms() {
    for (factor, power, places) in
        [(5, 3, 2), (2, 40, 90), (5, 41, 41), (5, 70, 60), (2, 200, 300), (3, 9, 50)]
    {
        let digits = Integer::from(factor).pow(power);
        let read: Rational = format!("{digits}e-{places}").parse().unwrap();
        assert_eq!(read, Rational::new(digits, Integer::from(10).pow(places)));
    }
}
