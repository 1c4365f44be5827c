//! Arithmetic on algebraic numbers.

use collins::prelude::*;
use collins::{AlgebraicNumbers, ComplexAlgebraic, Error, RealAlgebraicNumbers, complex_roots, field_roots};

use crate::{between, cases, poly};

fn read(text: &str) -> ComplexAlgebraic {
    AlgebraicNumbers.parse(text).unwrap().into_value()
}

#[test]
fn classical_identities_hold_exactly() {
    for (left, right) in [
        ("(2 + 11I)^(1/3) + (2 - 11I)^(1/3)", "4"),
        ("(2^(1/3) - 1)^(1/3)", "(1/9)^(1/3) - (2/9)^(1/3) + (4/9)^(1/3)"),
        ("sqrt(5 + 2*sqrt(6))", "√2 + √3"),
        ("((1 + sqrt(5))/2)^40 + ((1 - sqrt(5))/2)^40", "228826127"),
        ("((1 + I)/sqrt(2))^(10^18 + 2)", "I"),
        ("1/(sqrt(2) - 1) - 2^(-1/2)*2", "1"),
        ("sqrt(-4)*sqrt(-1/4)", "-1"),
    ] {
        assert_eq!(read(left), read(right), "{left}");
    }
    assert_ne!(read("sqrt(10^60 + 1)"), read("10^30 + 10^(-30)/2"));
}

#[test]
fn principal_roots_keep_their_side_of_the_cut() {
    for (text, side) in [("-1 + 1e-300*I", 1.0), ("-1", 1.0), ("-1 - 1e-300*I", -1.0)] {
        let (re, im) = read(text).nth_root(3).unwrap().to_f64();
        assert!((re - 0.5).abs() < 1e-15 && (im - side * 0.75f64.sqrt()).abs() < 1e-15, "{text}");
    }
}

#[test]
fn random_numbers_obey_the_laws_of_a_field() {
    for mut random in cases(25) {
        let [a, b, c] = [3, 2, 2].map(|degree| {
            let coefficients: Vec<i64> = (0..=degree).map(|_| 2 * between(&mut random, -4, 4) + 1).collect();
            let roots = complex_roots(&PolyRing::new(Integers, "x").from_coefficients(coefficients)).unwrap();
            random.choose(&roots).unwrap().value.clone()
        });
        assert_eq!((&a + &b) * &c, &a * &c + &b * &c);
        assert_eq!(&a / &b * &b - &a, 0.into());
        assert_eq!(a.nth_root(2).unwrap() * a.nth_root(2).unwrap(), a);
        let ((re, im), size) = (a.parts(), a.abs());
        assert_eq!(
            ComplexAlgebraic::from(re.clone()) + ComplexAlgebraic::i() * ComplexAlgebraic::from(im),
            a
        );
        assert!(-&size <= re && re <= size);
        let ((x, y), (u, v), (p, q)) = (a.to_f64(), b.to_f64(), (&a * &b).to_f64());
        assert!((p - (x * u - y * v)).hypot(q - (x * v + y * u)) < 1e-12);
    }
}

#[test]
fn conjugates_are_the_roots_of_the_minimal_polynomial() {
    let conjugates = read("1 + 2^(1/3)").conjugates();
    assert_eq!(conjugates[0], read("1 + 2^(1/3)"));
    assert_eq!(conjugates.into_iter().reduce(|a, b| a * b), Some(3.into()));
}

#[test]
fn generic_algorithms_run_over_both_fields() -> collins::Result<()> {
    let entry = |text| RealAlgebraicNumbers.parse(text).unwrap();
    let ring = PolyRing::new(RealAlgebraicNumbers, "x");
    let f = ring.from_coefficients([entry("-sqrt(3)"), entry("sqrt(2)")]);
    assert_eq!(resultant(&f, &ring.parse("x^2 + 1")?), 5);
    assert_eq!(f.to_string(), "1.41421356237310*x - 1.73205080756888");

    let ring = PolyRing::new(AlgebraicNumbers, "x");
    let planted = [("sqrt(2)", 1), ("I/3", 2), ("1 - sqrt(2)*I", 1)]
        .map(|(text, power)| (AlgebraicNumbers.wrap(read(text)), power));
    let f = planted
        .iter()
        .fold(ring.constant(3), |f, (root, power)| f * (ring.generator() - ring.constant(root)).pow(*power));
    let roots = field_roots(&f)?;
    assert!(roots.len() == 3 && planted.iter().all(|root| roots.contains(root)));
    Ok(())
}

#[test]
fn roots_of_reducible_polynomials_take_part() {
    let roots = real_roots(&poly("(x^2 - 2)*(x^2 - 3)*(x^3 - x - 1)")).unwrap();
    assert_eq!((&roots[0].value * &roots[1].value).minimal_polynomial().to_string(), "x^2 - 6");
    assert_eq!((&roots[1].value + &roots[3].value).to_rational(), Some(0.into()));
}

#[test]
fn what_has_no_value_is_an_error() {
    for (text, cause) in [
        ("1/(sqrt(8) - 2*sqrt(2))", "division by zero"),
        ("0^(-1/2)", "division by zero"),
        ("2^sqrt(2)", "not rational"),
        ("2^(1/10^9)", "memory"),
        ("(1 + sqrt(2))^(10^15)", "memory"),
        ("x + 1", "`x`"),
    ] {
        let error = AlgebraicNumbers.parse(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    assert!(matches!(RealAlgebraicNumbers.parse("sqrt(-2)"), Err(Error::Invalid(_))));
    assert!(RealAlgebraic::from(-2).nth_root(2).is_err() && RealAlgebraic::from(2).nth_root(0).is_err());
}
