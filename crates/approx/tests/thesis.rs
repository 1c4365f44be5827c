//! The methods of Eckstein's thesis.

mod common;

use collins_approx::{agcd_of_degree_with, agcd_with, numerical_rank};
use collins_ring::Algorithm::{self, Bezout, BezoutQr, Euclidean, GaussNewton, Sylvester};
use collins_ring::Options;
use common::{Random, cases, error, expand, monic, slices};

const ALL: [Algorithm; 5] = [Euclidean, Sylvester, GaussNewton, Bezout, BezoutQr];

fn forcing(algorithm: Algorithm) -> Options {
    Options::new().algorithm(algorithm)
}

#[test]
fn example_3_10() {
    let (f, g) = (expand("(x - 2)*(x - 1)^2*(x + 1)"), expand("(x - 2)^2*(x + 2)"));
    for algorithm in ALL {
        let found = agcd_with(&[&f, &g], 1e-10, &forcing(algorithm)).unwrap();
        assert!(error(found.gcd(), &[1.0, -2.0]) < 1e-12, "{algorithm}");
        assert!(error(&found.cofactors()[0], &[1.0, -1.0, -1.0, 1.0]) < 1e-12, "{algorithm}");
    }
    let bezout =
        [[16.0, 4.0, -22.0, 8.0], [4.0, -20.0, 17.0, -4.0], [-22.0, 17.0, 1.0, -2.0], [8.0, -4.0, -2.0, 1.0]];
    assert_eq!(numerical_rank(&bezout.each_ref().map(|row| &row[..]), 1e-10), Ok(3));
}

/// The thesis's error is the distance of the monic GCDs divided by the degree. Rounding decides its digits,
/// so only the order of magnitude can be compared.
#[test]
fn errors_are_comparable_to_tables_4_1_to_4_4() {
    let published: [(&str, &[(Algorithm, f64)]); 5] = [
        ("4.1", &[(Sylvester, 3.0e-11), (Bezout, 5.3e-5), (GaussNewton, 1.3e-16), (BezoutQr, 8.4e-8)]),
        ("4.2", &[(Sylvester, 7.8e-4), (Bezout, 1.9e3), (GaussNewton, 1.6e-7), (BezoutQr, 7.2)]),
        ("4.3-m12", &[(Sylvester, 1.7e-12), (Bezout, 5.5e-13), (GaussNewton, 9.7e-14), (BezoutQr, 2.6e-12)]),
        ("4.3-m16", &[(Sylvester, 1.9e-10), (GaussNewton, 1.0e-8)]),
        ("4.5", &[(GaussNewton, 1.5e-15), (BezoutQr, 4.5e-13)]),
    ];
    let cases = cases();
    for (example, errors) in published {
        let case = cases.iter().find(|case| case.id == format!("eckstein-{example}")).unwrap();
        let scale = case.gcd.iter().copied().fold(0.0, f64::hypot) / (case.gcd.len() - 1) as f64;
        for &(algorithm, theirs) in errors {
            let found = agcd_with(&slices(&case.inputs), 1e-10, &forcing(algorithm)).unwrap();
            let ours = error(found.gcd(), &case.gcd) * scale;
            assert!(ours < 100.0 * theirs, "{example} by {algorithm}: {ours:e}");
        }
    }
}

#[test]
fn algorithm_2_7_depends_on_the_order_in_example_4_4() {
    let mut case = cases().into_iter().find(|case| case.id == "eckstein-4.4").unwrap();
    let solve = |inputs: &[Vec<f64>]| agcd_with(&slices(inputs), 1e-10, &forcing(GaussNewton)).unwrap();
    assert_ne!(solve(&case.inputs).degree(), 6);
    case.inputs.reverse();
    assert!(error(solve(&case.inputs).gcd(), &case.gcd) < 1e-14);
}

#[test]
fn every_method_finds_planted_divisors() {
    let shapes: [(usize, &[usize]); 7] = [
        (3, &[4, 2]),
        (4, &[3, 3]),
        (5, &[0, 3]),
        (4, &[0, 0]),
        (0, &[5, 4]),
        (3, &[2, 4, 3]),
        (40, &[3, 4]),
    ];
    for (seed, (degree, cofactor_degrees)) in (0..).zip(shapes) {
        let mut random = Random::new(seed);
        let gcd = random.polynomial(degree);
        let inputs: Vec<_> =
            cofactor_degrees.iter().map(|&degree| random.multiple(&gcd, degree, 0.0)).collect();
        for algorithm in ALL {
            let found = agcd_with(&slices(&inputs), 1e-9, &forcing(algorithm)).unwrap();
            assert!(error(found.gcd(), &monic(&gcd)) < 1e-8, "{algorithm}, shape {seed}");
            let values = found.singular_values().unwrap();
            assert_eq!(values.iter().filter(|&&(_, value)| value < 1e-9).count(), degree);
            if inputs.len() == 2 {
                let fixed = agcd_of_degree_with(&slices(&inputs), degree, &forcing(algorithm)).unwrap();
                assert!(error(fixed.gcd(), &monic(&gcd)) < 1e-8, "{algorithm}, shape {seed}");
            }
        }
    }
}

#[test]
fn a_large_matrix_reports_the_singular_values_around_the_gap() {
    let mut random = Random::new(5);
    let gcd = random.polynomial(12);
    let inputs = [(); 2].map(|()| random.multiple(&gcd, 300, 0.0));
    let found = agcd_of_degree_with(&slices(&inputs), 12, &forcing(Sylvester)).unwrap();
    let values = found.singular_values().unwrap();
    assert_eq!((values[0].0, values.len()), (3, 20));
    assert!(values.iter().all(|&(k, value)| (k <= 12) == (value < 1e-10)));
}

#[test]
fn the_rank_of_a_noisy_product_is_its_inner_dimension() {
    let mut random = Random::new(7);
    for (height, inner, width) in [(1, 1, 1), (5, 0, 4), (6, 2, 9), (9, 6, 6), (70, 33, 50), (40, 39, 40)] {
        let basis: Vec<_> = (0..inner).map(|_| random.polynomial(width - 1)).collect();
        let row = |_| {
            let weights = random.polynomial(inner);
            let entry = |j| basis.iter().zip(&weights).map(|(row, weight)| weight * row[j]).sum::<f64>();
            (0..width).map(|j| entry(j) + 1e-12 * random.signed()).collect()
        };
        let rows: Vec<Vec<f64>> = (0..height).map(row).collect();
        assert_eq!(numerical_rank(&slices(&rows), 1e-9), Ok(inner));
    }
    assert_eq!(numerical_rank(&[], 1e-9), Ok(0));
    assert_eq!(numerical_rank(&[&[0.0, 0.0], &[0.0, 0.0]], 1e-300), Ok(0));
    assert_eq!(numerical_rank(&[&[1e300, 1e300], &[1e300, -1e300]], 1.0), Ok(2));
}
