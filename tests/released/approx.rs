//! Approximate GCDs.

use collins::Algorithm::{Bezout, BezoutQr, Euclidean, GaussNewton, Sylvester};
use collins::{Options, Result};

use crate::{qx, zx};

/// (x − 1/3)(x − 2) and (x − 1/3)(x + 1), to six decimals.
const ROUNDED: [&[f64]; 2] = [&[1.0, -2.333333, 0.666667], &[1.0, 0.666667, -0.333333]];

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5), "{found:?}");
}

#[test]
fn a_rounded_factor_is_found() -> Result<()> {
    let found: collins_approx::Agcd = collins::approx::agcd(&ROUNDED, 1e-5)?;
    assert_eq!(found.degree(), 1);
    assert_near(found.gcd(), &[1.0, -1.0 / 3.0]);
    assert_near(&found.cofactors().concat(), &[1.0, -2.0, 1.0, 1.0]);
    assert!((1e-9..1e-5).contains(&found.backward_error()));
    for values in [found.singular_values()?, found.singular_values_with(&Options::new())?] {
        let at = |degree| values.iter().find(|(k, _)| *k == degree).unwrap().1;
        assert!(at(1) < 1e-3 * at(2));
    }
    Ok(())
}

macro_rules! functions {
    ($test:ident, $api:path) => {
        #[test]
        fn $test() -> Result<()> {
            use $api as api;
            let (third, options) = ([1.0, -1.0 / 3.0], Options::new());
            assert_eq!(api::agcd(&ROUNDED, 1e-12)?.gcd(), [1.0]);
            assert_near(api::agcd_of_degree(&ROUNDED, 1)?.gcd(), &third);
            for algorithm in [Euclidean, Sylvester, GaussNewton, Bezout, BezoutQr] {
                let options = Options::new().algorithm(algorithm);
                assert_near(api::agcd_with(&ROUNDED, 1e-4, &options)?.gcd(), &third);
                assert_near(api::agcd_of_degree_with(&ROUNDED, 1, &options)?.gcd(), &third);
            }
            let rows: [&[f64]; 2] = [&[1.0, 2.0], &[2.0, 4.000001]];
            assert_eq!(api::numerical_rank(&rows, 1e-3)?, 1);
            assert_eq!(api::numerical_rank_with(&rows, 1e-12, &options)?, 2);
            assert_eq!(api::to_floats(&qx("x/4 - 3"))?, [0.25, -3.0]);
            assert_eq!(api::to_floats(&zx("2*x"))?, [2.0, 0.0]);
            for text in ["[ 1. -3.  2.]", "array([1., -3., 2.])", "poly1d([1, -3, 2])", "[1; -3; 2]"] {
                assert_eq!(api::parse_coefficients(text)?, [1.0, -3.0, 2.0]);
            }
            Ok(())
        }
    };
}

functions!(functions_of_the_module, collins::approx);
functions!(functions_of_the_crate, collins_approx);
