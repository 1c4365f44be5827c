//! The default method, on inputs with known answers.

mod common;

use collins_approx::{agcd, agcd_of_degree};
use common::{Random, cases, error, expand, monic, product, slices};
use quickcheck::{Gen, QuickCheck, Testable};

fn check(count: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 2014)).tests(count).quickcheck(property);
}

/// A random GCD and two to four noisy multiples of it.
fn planted(random: &mut Random, noise: f64) -> (Vec<f64>, Vec<Vec<f64>>) {
    let degree = random.between(1, 15);
    let gcd = random.polynomial(degree);
    let count = random.between(2, 4);
    let multiple = |_| {
        let degree = random.between(1, 15);
        random.multiple(&gcd, degree, noise)
    };
    (monic(&gcd), (0..count).map(multiple).collect())
}

#[test]
fn reference_cases_are_within_their_bounds() {
    for case in cases() {
        let found = agcd(&slices(&case.inputs), case.tolerance).unwrap();
        assert!(error(found.gcd(), &case.gcd) <= case.max_error, "{}: {found:?}", case.id);
        assert!(found.backward_error() <= case.tolerance, "{}", case.id);
    }
}

#[test]
fn planted_divisors_are_recovered_under_noise() {
    fn property(seed: u64) -> bool {
        [1e-14, 1e-12, 1e-10, 1e-8, 1e-6].into_iter().all(|noise| {
            let (gcd, inputs) = planted(&mut Random::new(seed), noise);
            let found = agcd(&slices(&inputs), 10.0 * noise).unwrap();
            let mut pairs = found.cofactors().iter().zip(&inputs);
            error(found.gcd(), &gcd) < 1e3 * noise
                && found.backward_error() < noise
                && pairs.all(|(cofactor, f)| error(&product(found.gcd(), cofactor), f) < 10.0 * noise)
        })
    }
    check(200, property as fn(u64) -> bool);
}

#[test]
fn random_pairs_are_coprime() {
    fn property(seed: u64) -> bool {
        let mut random = Random::new(seed);
        let inputs = [random.between(1, 60), random.between(1, 60)].map(|degree| random.polynomial(degree));
        let found = agcd(&slices(&inputs), 1e-8).unwrap();
        found.gcd() == [1.0] && found.cofactors() == inputs && found.backward_error() == 0.0
    }
    check(200, property as fn(u64) -> bool);
}

#[test]
fn order_and_scale_do_not_matter() {
    fn property(seed: u64) -> bool {
        let mut random = Random::new(seed);
        let (_, mut inputs) = planted(&mut random, 1e-9);
        let gcd = |inputs: &[Vec<f64>]| agcd(&slices(inputs), 1e-8).unwrap().gcd().to_vec();
        let original = gcd(&inputs);
        inputs.reverse();
        let reordered = gcd(&inputs);
        for f in &mut inputs {
            *f = product(f, &[-(10f64.powf(200.0 * random.signed()))]);
        }
        reordered == original && error(&gcd(&inputs), &original) < 1e-12
    }
    check(100, property as fn(u64) -> bool);
}

#[test]
fn the_unit_of_the_variable_does_not_matter() {
    fn property(seed: u64) -> bool {
        let mut random = Random::new(seed);
        let (gcd, inputs) = planted(&mut random, 0.0);
        let unit = 10f64.powf(8.0 * random.signed());
        let stretched =
            |f: &[f64], by: f64| f.iter().zip(0..).map(|(a, i)| a * by.powi(i)).collect::<Vec<_>>();
        let inputs: Vec<_> = inputs.iter().map(|f| stretched(f, unit)).collect();
        error(&stretched(agcd(&slices(&inputs), 1e-10).unwrap().gcd(), 1.0 / unit), &gcd) < 1e-11
    }
    check(100, property as fn(u64) -> bool);
}

#[test]
fn coefficients_may_differ_widely_in_size() {
    fn property(seed: u64) -> bool {
        let mut random = Random::new(seed);
        let gcd: Vec<f64> = (0..16).map(|_| random.signed() * 10f64.powf(3.0 * random.signed())).collect();
        let inputs = [3, 4].map(|degree| random.multiple(&gcd, degree, 0.0));
        error(agcd(&slices(&inputs), 1e-10).unwrap().gcd(), &monic(&gcd)) < 1e-12
    }
    check(200, property as fn(u64) -> bool);
}

#[test]
fn multiple_roots_are_common_to_the_derivative() {
    let families = [
        [2, 1, 1, 1],
        [5, 3, 2, 1],
        [12, 9, 7, 3],
        [20, 14, 10, 5],
        [5, 10, 20, 30],
        [40, 30, 20, 10],
        [100, 60, 40, 20],
    ];
    for powers in families {
        let with_powers = |less: u32| {
            let factors = (1..).zip(powers).map(|(root, power)| format!("(x - {root})^{}", power - less));
            factors.collect::<Vec<_>>().join("*")
        };
        let f = expand(&with_powers(0));
        let derivative: Vec<f64> = f.iter().zip((1..f.len()).rev()).map(|(a, n)| a * n as f64).collect();
        let found = agcd(&[&f, &derivative], 1e-10).unwrap();
        let distance = error(found.gcd(), &expand(&with_powers(1)));
        assert!(distance < 1e-8, "{powers:?}: degree {}, error {distance:e}", found.degree());
    }
}

#[test]
fn roots_may_crowd_on_circles() {
    for n in (6..=20).step_by(2) {
        let arc = |radius: f64, steps: std::ops::RangeInclusive<i32>| {
            let cosine = |j| (std::f64::consts::PI * f64::from(j) / f64::from(n)).cos();
            let factors =
                steps.map(|j| format!("(x^2 - ({})*x + {})", 2.0 * radius * cosine(j), radius * radius));
            factors.collect::<Vec<_>>().join("*")
        };
        let gcd = arc(0.5, 1..=n / 2);
        let inputs = [arc(1.5, 1..=n / 2), arc(0.5, n / 2 + 1..=n)].map(|w| expand(&format!("{gcd}*{w}")));
        let found = agcd(&slices(&inputs), 1e-10).unwrap();
        let distance = error(found.gcd(), &expand(&gcd));
        assert!(distance < 1e-14, "n = {n}: degree {}, error {distance:e}", found.degree());
    }
}

#[test]
fn a_divisor_is_found_among_clusters_of_multiple_roots() {
    fn property(seed: u64) -> bool {
        let mut random = Random::new(seed);
        let [gcd, v, w] = [(); 3].map(|()| {
            let factor = |_| format!("(x + 4 - {}/10)^{}", random.between(0, 80), random.between(1, 3));
            [(); 3].map(factor).join("*")
        });
        let inputs = [v, w].map(|cofactor| expand(&format!("{gcd}*{cofactor}")));
        // The cofactors can share roots, or nearly so, which raises the degree.
        agcd(&slices(&inputs), 1e-12).unwrap().gcd().len() >= expand(&gcd).len()
    }
    check(200, property as fn(u64) -> bool);
}

#[test]
fn the_degree_follows_the_tolerance() {
    let with_offset = |offset: u32| {
        let factors = (1..=10).map(|j| format!("(x - (-1)^{j}*{j}/2 + {offset}/10^{j})"));
        expand(&factors.collect::<Vec<_>>().join("*"))
    };
    let (f, g) = (with_offset(0), with_offset(1));
    for (tolerance, degree) in [(1e-2, 9), (6e-4, 8), (2.5e-5, 7), (1e-6, 6), (5e-8, 5)] {
        assert_eq!(agcd(&[&f, &g], tolerance).unwrap().degree(), degree);
        let fixed = agcd_of_degree(&[&f, &g], degree).unwrap();
        assert!((tolerance / 100.0..tolerance).contains(&fixed.backward_error()), "{fixed:?}");
    }
}

#[test]
fn exact_inputs_give_exact_answers() {
    let found = agcd(&[&expand("x^3*(x^12 - 1)"), &expand("2*x^2*(x^8 - 1)")], 1e-10).unwrap();
    assert_eq!(found.gcd(), expand("x^6 - x^2"));
    assert_eq!(found.cofactors(), [expand("x^9 + x^5 + x"), expand("2*x^4 + 2")]);
}

#[test]
fn singular_values_have_their_gap_at_the_degree() {
    for (degree, cofactor_degree, first, count) in [(7, 5, 1, 12), (215, 15, 206, 20)] {
        let mut random = Random::new(1);
        let gcd = random.polynomial(degree);
        let inputs = [(); 2].map(|()| random.multiple(&gcd, cofactor_degree, 0.0));
        let values = agcd(&slices(&inputs), 1e-10).unwrap().singular_values().unwrap();
        assert_eq!((values[0].0, values.len()), (first, count));
        assert!(values.iter().all(|&(k, value)| if k <= degree { value < 1e-14 } else { value > 1e-7 }));
    }
}
