//! Rational functions: reading them, their calculus, and the operators that mix them with smaller things.

use collins::prelude::*;
use collins::*;
use serde_json::{Value, json};

use crate::command::batch;
use crate::random::{Source, for_seeds, variables};

pub type Function<R> = Element<FractionField<MPolyRing<R>>>;

pub fn function<R: GcdDomain>(source: &mut Source, ring: &MPolyRing<R>) -> Function<R> {
    let [above, below, repeated] = [4, 3, 2].map(|terms| source.sparse(ring, 2, terms, 4));
    cancel(&above, &(below * repeated.pow(2)))
        .unwrap_or_else(|_| FractionField::new(ring.clone()).constant(above))
}

fn laws<R: GcdDomain>(base: R) {
    let ring = variables(base, 2);
    let field = FractionField::new(ring.clone());
    for_seeds(12, |source| {
        let (f, g) = (function(source, &ring), function(source, &ring));
        assert_eq!(field.parse(&f.to_string()).as_ref(), Ok(&f));
        assert_eq!(field.parse(&f.to_latex()).as_ref(), Ok(&f));
        let (p, q) = (field.numerator(&f), field.denominator(&f));
        let above = p.derivative_in("x0").unwrap() * &q - &p * q.derivative_in("x0").unwrap();
        assert_eq!(field.derivative_in(&f, "x0"), cancel(&above, &q.pow(2)));

        let x1 = field.constant(ring.generator("x1").unwrap());
        let at = |f: &MPoly<R>| {
            f.map_coefficients(&field, |c| field.constant(ring.constant(c))).evaluate([&g, &x1])
        };
        assert_eq!(field.substitute(&f, "x0", &g).ok(), at(&p).div_exact(&at(&q)));
    });
}

#[test]
fn printing_derivatives_and_substitution_agree_with_their_definitions() {
    laws(Integers);
    laws(Rationals);
    laws(PrimeField::new(3).unwrap());
}

#[test]
fn any_rational_expression_is_read_where_the_ring_can_divide() {
    let field = FractionField::new(MPolyRing::new(Integers, ["s", "t"]));
    let read = |text| field.parse(text).map(|f| f.to_string()).unwrap_or_else(|error| error.to_string());
    assert_eq!(read("1/(1 + 1/(1 + 1/s))"), "(s + 1)/(2*s + 1)");
    assert_eq!(read("-(s/t)^-2 + s⁻² t²"), "0");
    assert_eq!(read(r"\frac{1}{s} t / 2"), "t/(2*s)");
    for (text, cause) in [
        ("1/(1/s - 1/s)", "division by zero"),
        ("(s - s)^-1", "division by zero"),
        ("1/s t", "numerator or the denominator"),
        ("1/s(s + 1)", "numerator or the denominator"),
        ("s^(1/t)", "non-constant exponent"),
        ("(1/s)^(1/2)", "non-integer exponent"),
    ] {
        assert!(
            matches!(field.parse(text), Err(Error::Parse(_))) && read(text).contains(cause),
            "{}",
            read(text)
        );
    }
    assert!(matches!(field.parse("(1/(s + t))^(10^30)"), Err(Error::Limit { .. })));

    let root = ExtensionField::new(&PolyRing::new(Rationals, "a").parse("a^2 - 2").unwrap()).unwrap();
    let line = PolyRing::new(root.clone(), "x");
    assert_eq!(line.parse("x/(a + 1) + a^-2").unwrap().to_string(), "(a - 1)*x + 1/2");
    assert!(root.parse("1/(a^2 - 2)").unwrap_err().to_string().contains("division by zero"));
    assert!(
        matches!(line.parse("1/a + 1/x"), Err(error @ Error::Parse(_)) if error.to_string().contains("`x` has no inverse"))
    );
}

#[test]
fn polynomials_take_numbers_and_coefficients_as_operands() {
    let x = PolyRing::new(Rationals, "x").generator();
    let f = 4 * x.pow(2) + 2;
    assert_eq!((&f / 4).to_string(), "x^2 + 1/2");
    assert_eq!(f.monic(), &f * Rational::new(1, 4));
    assert_eq!(f.monic() * f.leading_coefficient(), f);
    assert_eq!(f.leading_coefficient() * (&f / f.leading_coefficient()), f);
    assert_eq!(Integer::from(2) - &f, -4 * x.pow(2));
    assert_eq!(&f % (&x - 1), 6);
    assert_eq!(f.antiderivative().unwrap().to_string(), "4/3*x^3 + 2*x");

    let ring = MPolyRing::new(Integers, ["s"]);
    let [s] = ring.gens();
    let identity = Matrix::from_fn(&ring, 2, 2, |i, j| i32::from(i == j));
    assert_eq!(det(&(&s * &identity - 2 * identity)), (&s - 2).pow(2));
    assert_eq!((6 * &s) / 3, 2 * s);
}

#[test]
#[should_panic(expected = "2 does not divide every coefficient")]
fn a_quotient_is_never_rounded() {
    let _ = (PolyRing::new(Integers, "x").generator() + 2) / 2;
}

fn answer(op: &str, text: &str) -> Value {
    let (_, mut replies) = batch((json!({ "op": op, "args": [text] }).to_string() + "\n").as_bytes());
    replies.remove(0)
}

#[test]
fn the_command_cancels_and_leaves_out_poles() {
    for (text, lowest) in
        [("(x/2 + 1/3)/(1 - x)", "(-3*x - 2)/(6*x - 6)"), ("x^2/(2*x)", "1/2*x"), ("x^-2", "(1)/(x^2)")]
    {
        assert_eq!(answer("cancel", text)["result"], lowest);
    }
    assert_eq!(answer("det", "[[1/x, 1], [1, x + 1]]")["result"], "(1)/(x)");
    assert_eq!(answer("rank", "1/x, 1\n1, x")["result"], 1);
    assert!(answer("rank", "N/A, 1\n1, 2")["error"].as_str().unwrap().contains("N/A"));
    assert!(answer("rank", "m/s, g\n1, 2\n2, 4")["error"].to_string().contains("header"));
    assert!(answer("gcd", "1/x")["error"].is_string());
    for (text, count) in
        [("(x - 1)^3*(x + 1)/(x - 1) = 0", 1), ("1/(1/x) = 0", 0), ("1/x = x", 2), ("1/x", 0)]
    {
        assert_eq!(answer("roots", text)["result"].as_array().unwrap().len(), count, "{text}");
    }
}

fn sums_back<R: GcdDomain>(base: R, count: usize) {
    let ring = variables(base, count);
    let field = FractionField::new(ring.clone());
    for_seeds(12, |source| {
        let f = function(source, &ring) + function(source, &ring) * i64::from(count == 1);
        let Apart { polynomial: mut sum, terms, .. } = apart_in(&f, "x0").unwrap();
        let degree = |f: &MPoly<R>| f.degree_in("x0").unwrap();
        assert_eq!(degree(&field.denominator(&sum)), Some(0));
        for (above, factor, power) in terms {
            assert!(!above.is_zero() && degree(&field.numerator(&above)) < degree(&factor));
            assert!(degree(&field.denominator(&above)) == Some(0) && is_irreducible(&factor).unwrap());
            sum += above / field.constant(factor.pow(power));
        }
        assert_eq!(sum, f);
    });
}

#[test]
fn partial_fractions_over_irreducible_factors_sum_back() {
    for count in [1, 2] {
        sums_back(Integers, count);
        sums_back(Rationals, count);
        sums_back(PrimeField::new(2).unwrap(), count);
    }
}

#[expect(dead_code, reason = "the example's `main` is run as an example")]
#[path = "../../crates/collins/examples/integration.rs"]
mod integration;

#[test]
fn integrals_differentiate_back() {
    let ring = PolyRing::new(Rationals, "x");
    for_seeds(40, |source| {
        let mut below = ring.element(1);
        for _ in 0..source.between(1, 3) {
            let (degree, power) = (source.between(1, 4), source.pick(&[1, 1, 2, 3]));
            below *= source.dense(&ring, degree, 4).pow(power);
        }
        let degree = source.between(0, 8);
        let f = cancel(&source.dense(&ring, degree, 3), &below).unwrap();
        let terms = integration::integrate(&f).unwrap();
        assert_eq!(terms.iter().map(integration::Term::derivative).sum::<Result<_>>(), Ok(f));
    });
}

#[test]
fn a_high_power_is_refused_only_where_it_is_dense() {
    let text = "1/(2*x^500000000)";
    let sparse = FractionField::new(MPolyRing::new(Integers, ["x"]));
    assert_eq!(sparse.parse(text).unwrap().to_string(), text);
    assert!(matches!(FractionField::new(PolyRing::new(Integers, "x")).parse(text), Err(Error::Limit { .. })));
}
