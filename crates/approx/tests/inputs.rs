//! Degenerate and bad inputs, limits, and printed lists.

mod common;

use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use collins_approx::{
    agcd, agcd_of_degree, agcd_of_degree_with, agcd_with, numerical_rank, parse_coefficients, to_floats,
};
use collins_ring::Algorithm::{Bezout, BezoutQr, Brown, Euclidean, GaussNewton, Sylvester};
use collins_ring::{Error, Integers, Options, PolyRing, Rationals, Result};
use common::{Random, error, slices};

#[track_caller]
fn assert_names(result: Result<impl Debug>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "`{message}` does not name `{cause}`");
}

#[test]
fn zeros_and_constants_have_their_stated_results() {
    let answer = |inputs: &[&[f64]]| {
        let found = agcd(inputs, 1e-10).unwrap();
        (found.gcd().to_vec(), found.cofactors().to_vec())
    };
    assert_eq!(answer(&[&[], &[0.0, 0.0]]), (vec![0.0], vec![vec![0.0], vec![0.0]]));
    assert_eq!(answer(&[&[0.0], &[0.0, 2.0, 4.0]]), (vec![1.0, 2.0], vec![vec![0.0], vec![2.0]]));
    assert_eq!(answer(&[&[3.0], &[2.0, 4.0]]), (vec![1.0], vec![vec![3.0], vec![2.0, 4.0]]));
    assert_eq!(
        answer(&[&[3.0, 0.0, 0.0], &[2.0, 4.0, 0.0]]),
        (vec![1.0, 0.0], vec![vec![3.0, 0.0], vec![2.0, 4.0]])
    );
    assert_eq!(agcd_of_degree(&[&[1.0, 0.0, 0.0], &[2.0, 0.0, 0.0]], 1).unwrap().gcd(), [1.0, 0.0]);
}

#[test]
fn errors_name_their_cause() {
    let f: &[f64] = &[1.0, -3.0, 2.0];
    assert_names(agcd(&[], 1e-10), "at least one");
    assert_names(agcd(&[f, &[f64::NAN, 1.0]], 1e-10), "x^1 in polynomial 2 is NaN");
    assert_names(agcd(&[&[1.0, f64::INFINITY], f], 1e-10), "x^0 in polynomial 1 is infinite");
    assert_names(agcd(&[&[1e-300, 1e300, 1e-300], f], 1e-10), "overflow");
    assert_names(agcd(&[&[1e-300, 1e300]], 1e-10), "overflow");
    for tolerance in [0.0, -1e-3, 1.0, f64::NAN, f64::INFINITY] {
        assert_names(agcd(&[f, f], tolerance), "tolerance");
    }
    assert_names(agcd_of_degree(&[f, f], usize::MAX), "at most 2");
    assert_names(agcd_of_degree(&[f], 1), "two nonzero");
    assert_names(agcd_with(&[f, f], 1e-10, &Options::new().algorithm(Brown)), "sylvester");
    assert_names(agcd_of_degree_with(&[f, f, f], 1, &Options::new().algorithm(Sylvester)), "pairs");
    assert_names(agcd_of_degree_with(&[f, f], 1, &Options::new().algorithm(Euclidean)), "no remainder");
    assert_names(numerical_rank(&[f, &[1.0]], 1e-10), "row 2 has length 1");
    assert_names(numerical_rank(&[&[f64::NAN]], 1e-10), "NaN");
    assert_names(numerical_rank(&[f], 0.0), "threshold");
}

#[test]
fn the_ends_of_the_range_are_usable() {
    let found = agcd(&[&[1e-300, -3e-300, 2e-300], &[5e307, 0.0, -5e307]], 1e-10).unwrap();
    assert!(error(found.gcd(), &[1.0, -1.0]) < 1e-15);
    let found = agcd(&[&[1e-200, -3.0, 2e200], &[1e-200, 0.0, -1e200]], 1e-10).unwrap();
    assert!(error(found.gcd(), &[1.0, -1e200]) < 1e-15);
}

#[test]
fn wild_inputs_give_a_finite_answer_or_an_error() {
    let mut random = Random::new(3);
    for _ in 0..1500 {
        let spread = [0.0, 3.0, 30.0, 150.0, 308.0][random.between(0, 4)];
        let mut inputs = vec![Vec::new(); random.between(1, 3)];
        for f in &mut inputs {
            for _ in 0..random.between(0, 7) {
                f.push((random.between(0, 2) as f64 - 1.0) * 10f64.powf(spread * random.signed()));
            }
        }
        let tolerance = [1e-300, 1e-10, 0.9][random.between(0, 2)];
        let forced =
            [Euclidean, Sylvester, GaussNewton, Bezout, BezoutQr].map(|name| Options::new().algorithm(name));
        for options in forced.iter().chain([&Options::new()]) {
            let by_degree = agcd_of_degree_with(&slices(&inputs), random.between(0, 3), options);
            for found in [agcd_with(&slices(&inputs), tolerance, options), by_degree].into_iter().flatten() {
                let mut numbers = found.cofactors().iter().flatten().chain(found.gcd());
                assert!(numbers.all(|a| a.is_finite()) && found.backward_error().is_finite(), "{inputs:?}");
                assert!(found.gcd() == [0.0] || found.gcd()[0] == 1.0, "{inputs:?} {options:?} {found:?}");
                let values = found.singular_values().unwrap_or_default();
                assert!(values.iter().all(|(_, value)| value.is_finite()), "{inputs:?} {options:?}");
            }
        }
    }
}

#[test]
fn huge_degrees_are_refused_and_work_can_be_cancelled() {
    let mut random = Random::new(4);
    let inputs = [random.polynomial(100_000), random.polynomial(3)];
    for options in [Options::new(), Options::new().algorithm(Sylvester), Options::new().algorithm(Bezout)] {
        assert!(matches!(agcd_with(&slices(&inputs), 1e-10, &options), Err(Error::Limit { .. })));
    }
    let flag = Arc::new(AtomicBool::new(false));
    let options =
        Options::new().cancel_flag(flag.clone()).progress(move |_| flag.store(true, Ordering::Relaxed));
    let inputs = [random.polynomial(50), random.polynomial(50)];
    assert_eq!(agcd_with(&slices(&inputs), 1e-10, &options).unwrap_err(), Error::Cancelled);
}

#[test]
fn exact_polynomials_convert() {
    let integers = PolyRing::new(Integers, "t");
    assert_eq!(to_floats(&integers.parse("2*t^2 - 3").unwrap()).unwrap(), [2.0, 0.0, -3.0]);
    assert_names(to_floats(&integers.parse("10^400*t").unwrap()), "overflow: the coefficient of t^1");
    assert_names(to_floats(&PolyRing::new(Rationals, "t").parse("t + 1/10^400").unwrap()), "underflow");
}

#[test]
fn printed_lists_are_read() {
    for text in [
        "[ 1. -3.  2.]",
        "[ 1.e+00 -3.e+00\n  2.e+00]\n",
        "array([1., -3., 2.])",
        "np.array([ 1., -3.,\n        2.], dtype=float32)",
        "poly1d([ 1, -3,  2])",
        "[np.float64(1.0), np.float64(-3.0), np.int64(2)]",
        "[1, -3, 2,]",
        "p = [1; -3; 2];",
        "1.0000  -3.0000  2.0000",
        "1, −3, 2",
        "ans =\r\n\r\n     1\r\n    -3\r\n     2\r\n",
        "ans =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n    0.0010   -0.0030\n\n  Column 3\n\n    0.0020\n",
        "p =\n\n Columns 1 and 2:\n\n   1  -3\n\n Column 3:\n\n   2\n",
    ] {
        assert_eq!(parse_coefficients(text), Ok(vec![1.0, -3.0, 2.0]), "{text}");
    }
}

#[test]
fn other_text_is_refused() {
    for (text, cause) in [
        ("[1. 2. ... 8. 9.]", "elided"),
        ("[]", "empty"),
        ("[1 2", "closing `]`"),
        ("array([1, 2]", "closing `)`"),
        ("[1 2] + 3", "unexpected `+ 3`"),
        ("2*[1 2]", "unexpected `2*`"),
        ("[[1, 2], [3, 4]]", "matrix"),
        ("[1 2; 3 4]", "matrix"),
        ("1 2\n3 4", "matrix"),
        ("[1,, 2]", "missing"),
        ("[1 - 3]", "`1 - 3` is not a number"),
        ("x^2 - 1", "not a number"),
        ("[1.+0.j 2.+1.j]", "imaginary"),
        ("[1. nan]", "NaN"),
        ("1 -Inf", "infinite"),
        ("[1e999]", "overflows"),
        ("[1e-999]", "underflows"),
        ("Columns 8 through 9\n1 2", "expected column 1"),
        ("1.0e+06 *\n0.0000 0.0012 1.5000", "leading coefficient"),
    ] {
        assert_names(parse_coefficients(text), cause);
    }
}
