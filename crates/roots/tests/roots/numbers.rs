use std::cmp::Ordering;

use collins::Error;
use collins::prelude::*;

use crate::{between, cases, number, poly};

fn largest_root(text: &str) -> RealAlgebraic {
    real_roots(&poly(text)).unwrap().pop().unwrap().value
}

#[test]
fn decimals_are_correctly_rounded() {
    for (text, digits, expected) in [
        ("x^2 - 2", 40, "1.414213562373095048801688724209698078570"),
        ("(x - 0.15)*(x^2 + 1)", 1, "0.2"),
        ("(x + 0.15)*(x^2 + 1)", 1, "-0.2"),
        ("x - 0.15 + 1/10^60", 1, "0.1"),
        ("x - 0.1", 15, "0.1"),
        ("x - 1200", 15, "1200"),
        ("x - 1200", 3, "1.2e3"),
        ("x - 9.9996", 4, "10.00"),
        ("x - 1 + 1/10^60", 5, "1.0000"),
        ("x - 1 - 1/10^60", 5, "1.0000"),
        ("3000x + 1", 3, "-0.000333"),
        ("10^800*x^2 - 3", 4, "1.732e-400"),
        ("x", 4, "0"),
    ] {
        assert_eq!(largest_root(text).to_decimal(digits).unwrap(), expected, "{text}");
    }
    assert_eq!(format!("{:>7.3}", largest_root("3x + 2")), " -0.667");
}

#[test]
fn many_digits_match_an_integer_square_root() {
    let exact = (Integer::from(10).pow(12_000) * Integer::from(7)).to_bigint().sqrt().to_string();
    let decimal = largest_root("x^2 - 7").to_decimal(6_001).unwrap().replace('.', "");
    assert_eq!(decimal[..5_990], exact[..5_990]);
}

#[test]
fn floats_are_the_nearest() {
    for mut random in cases(100) {
        let n = between(&mut random, 1, 1 << 50);
        assert_eq!(largest_root(&format!("x^2 - {n}")).to_f64(), (n as f64).sqrt());
    }
    assert_eq!(largest_root("(x - 1 - 1/2^53)*(x^2 + 3)").to_f64(), 1.0);
    assert_eq!(largest_root("x^2 - 10^700").to_f64(), f64::INFINITY);
    assert_eq!(largest_root("10^700*x^2 - 2").to_f64(), 0.0);
}

#[test]
fn order_and_signs_are_exact() {
    let root = largest_root("x^2 - 2");
    assert_eq!(root, largest_root("(x^2 - 2)*(x^3 + 5)"));
    assert!(root < largest_root("x^2 - 2 - 1/10^300"));
    assert!(root > largest_root("(x^2 - 2 + 1/10^300)*(x + 9)"));
    let signs = ["x^4 - 4", "x^4 - 4 - 1/10^300", "x^4 - 4 + 1/10^300", "0", "-1/2"];
    let expected = [0, -1, 1, 0, -1].map(|sign| sign.cmp(&0));
    assert_eq!(signs.map(|g| root.sign_of(&poly(g)).unwrap()), expected);
    assert_eq!(largest_root("(x^2 - 2)*(x^2 - 3)").sign_of(&poly("x^2 - 2")), Ok(Ordering::Greater));
}

#[test]
fn refinement_reaches_a_width_or_says_why_not() {
    let mut root = largest_root("x^3 - 10^90 - 1");
    root.refine_to_width(&number("1/10^20")).unwrap();
    assert!(root.upper() - root.lower() <= number("1/10^20"));
    assert!(root.refine_to_width(&number("0")).is_err());
    assert!(root.to_decimal(0).is_err());
    assert!(matches!(root.refine(u64::MAX), Err(Error::Limit { .. })));
    assert!(matches!(root.to_decimal(100_000_000_000), Err(Error::Limit { .. })));
}

#[test]
fn very_narrow_intervals_still_hold_the_root() {
    for (text, digits) in [("x^2 - 2", 70_000), ("3x^5 - 7x - 1", 900), ("(x - 1)^2*10^900 - 2", 3000)] {
        let f = PolyRing::new(Integers, "x").parse(text).unwrap();
        for mut root in real_roots(&f).unwrap().into_iter().map(|root| root.value) {
            root.refine(digits).unwrap();
            let sign = |x: Rational| {
                let step = |(value, power): (Integer, Integer), c: &Integer| {
                    (value * x.numerator() + c * &power, power * x.denominator())
                };
                f.coefficients().iter().rev().fold((Integer::ZERO, Integer::ONE), step).0.is_negative()
            };
            assert_ne!(sign(root.lower()), sign(root.upper()), "{text}");
            let width = root.upper() - root.lower();
            assert!(width.numerator() * Integer::from(10).pow(digits as u32) < width.denominator() * 2);
        }
    }
}
