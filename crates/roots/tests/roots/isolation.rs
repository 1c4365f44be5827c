use std::collections::BTreeMap;
use std::time::Duration;

use collins::prelude::*;
use collins::{Error, RealRoot, SturmSequence, real_roots_with};

use crate::{between, cases, number, poly};

/// The roots, checked by exact rational arithmetic that shares nothing with the search.
fn checked_roots(f: &Poly<Rationals>, algorithm: Algorithm) -> Vec<RealRoot> {
    let mut roots = real_roots_with(f, &Options::new().algorithm(algorithm)).unwrap();
    let sturm = SturmSequence::new(f).unwrap();
    assert_eq!(roots.len(), sturm.count_roots(..), "{f}");
    assert!(roots.windows(2).all(|pair| pair[0].value.upper() < pair[1].value.lower()), "{f}");
    for RealRoot { value, .. } in &mut roots {
        assert_eq!(sturm.count_roots(value.lower()..=value.upper()), 1, "{f}");
        value.refine(45).unwrap();
        assert_eq!(sturm.count_roots(value.lower()..=value.upper()), 1, "{f}");
        assert!(
            (value.upper() - value.lower()) * number("10^45") <= value.upper().max(-value.lower()),
            "{f}"
        );
    }
    roots
}

fn agreed_roots(f: &Poly<Rationals>) -> Vec<RealRoot> {
    let roots = checked_roots(f, Algorithm::Descartes);
    assert_eq!(roots, checked_roots(f, Algorithm::Sturm), "{f}");
    roots
}

#[test]
fn the_methods_agree_on_sparse_and_lopsided_polynomials() {
    for mut random in cases(150) {
        let spread = *random.choose(&[0, 5, 150]).unwrap();
        let terms: Vec<String> = (0..between(&mut random, 1, 9))
            .map(|_| [(-9, 9), (0, spread), (0, 10)].map(|(lo, hi)| between(&mut random, lo, hi)))
            .map(|[c, shift, power]| format!("({c})*2^{shift}*x^{power}"))
            .collect();
        agreed_roots(&poly(&format!("x^11 + {}", terms.join(" + "))));
    }
}

#[test]
fn planted_roots_are_found_with_their_multiplicities() {
    for mut random in cases(120) {
        let (mut f, mut planted, mut last) = (poly("-1"), BTreeMap::new(), number("1"));
        for _ in 0..between(&mut random, 1, 6) {
            let [a, b, k, kind, power] =
                [(-20, 20), (1, 12), (1, 130), (0, 4), (1, 4)].map(|(lo, hi)| between(&mut random, lo, hi));
            last = number(&match kind {
                0 => format!("{a}/{b}"),
                1 => format!("{a}*2^{k}"),
                2 => format!("{a}/3^{k}"),
                _ => format!("{last} + ({a})/2^{k}"),
            });
            let power = (power as u64 - 1).max(1);
            f *= poly(&format!("x - ({last})")).pow(power);
            *planted.entry(last.clone()).or_insert(0) += power;
        }
        f *= poly(&format!("(x - ({last}))^2 + 1/2^{}", between(&mut random, 0, 300)));
        let found: Vec<_> =
            agreed_roots(&f).into_iter().map(|root| (root.value, root.multiplicity)).collect();
        let planted: Vec<_> = planted.into_iter().map(|(x, m)| (RealAlgebraic::from(x), m)).collect();
        assert_eq!(found, planted, "{f}");
    }
}

#[test]
fn clusters_are_parted() {
    for (text, count) in [
        ("x^20 - 2*(10^9*x - 1)^2", 4),
        ("x^20 + 2*(10^9*x - 1)^2", 0),
        ("(2^300*(2x - 1))^2 - 3", 2),
        ("(10^50*(3x - 7))^7 - 5*(10^50*(3x - 7))^3 + 1", 3),
        ("(x^2 - 2*10^700)*(10^800*x^2 - 3)*(10^800*x^2 - 5)*(x - 1)", 7),
    ] {
        assert_eq!(agreed_roots(&poly(text)).len(), count, "{text}");
    }
}

#[test]
fn chebyshev_roots_are_cosines() {
    const DEGREE: usize = 151;
    let (mut previous, mut f) = (poly("1"), poly("x"));
    for _ in 1..DEGREE {
        (f, previous) = (poly("2x") * &f - previous, f);
    }
    let roots = real_roots(&f).unwrap();
    assert_eq!(roots.len(), DEGREE);
    for (k, root) in roots.iter().enumerate() {
        let angle = (k as f64 + 0.5) * std::f64::consts::PI / DEGREE as f64;
        assert!((root.value.to_f64() + angle.cos()).abs() < 1e-14);
    }
}

#[test]
fn what_has_no_answer_is_refused() {
    assert!(real_roots(&poly("5")).unwrap().is_empty());
    assert!(real_roots(&poly("0")).unwrap_err().to_string().contains("zero polynomial"));
    let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
    assert_eq!(real_roots(&(y.pow(2) - 2)).unwrap().len(), 2);
    assert!(real_roots(&(&x - &y)).unwrap_err().to_string().contains("one variable"));
    assert!(matches!(real_roots(&(x.pow(1_000_000_000) - 2)), Err(Error::Limit { .. })));
    let with = |options| real_roots_with(&poly("x^3 - 3x + 1"), &options).unwrap_err();
    assert!(with(Options::new().algorithm(Algorithm::Brown)).to_string().contains("sturm, descartes"));
    assert_eq!(with(Options::new().timeout(Duration::ZERO)), Error::TimedOut);
}

#[test]
fn rational_roots_are_points() {
    let many: String = (1..40).map(|k| format!("({k}*x - {})*", 41 - 2 * k)).collect();
    for (text, count) in [
        ("(3x - 1)*(x^2 - 2)".into(), 1),
        ("3^500*x^500 - 2^500".into(), 2),
        // A rational root, and an irrational one next to it.
        ("(x - 1)*((x - 1)*(x + 2)*10^60 - 1)".into(), 1),
        ("(7x - 2)*((7x - 2)*(x + 1)*10^60 - 1)".into(), 1),
        ("(3^200*x - 5^100)*(x^30 - (x + 1)^25)".into(), 1),
        // It has a root modulo every prime.
        ("(x^2 - 2)*(x^2 - 17)*(x^2 - 34)".into(), 0),
        (format!("{many}(10^30*x + 7^40)*(x^3 - 5)"), 40),
    ] {
        let (f, text): (_, String) = (poly(&text), text);
        let roots = real_roots(&f).unwrap();
        let exact: Vec<Rational> = roots.iter().filter_map(|root| root.value.to_rational()).collect();
        assert_eq!(exact.len(), count, "{text}");
        assert!(exact.into_iter().all(|root| f.evaluate(root).is_zero()));
        assert_eq!(roots.iter().filter(|root| root.value.lower() == root.value.upper()).count(), count);
    }
}

#[test]
fn polynomials_with_only_real_roots_agree_with_sturm() {
    let ring = PolyRing::new(Rationals, "x");
    for mut random in cases(20) {
        // Some have a pair that is too close for floats, or one that is not real.
        let twist = *random.choose(&["1", "1", "x^2 - 5 - 1e-40", "(x - 3)^2 + 1e-9"]).unwrap();
        let f = (0..10).fold(poly(twist) * poly("x^2 - 5"), |f, k| {
            f * ((ring.generator() - between(&mut random, -5, 40)).pow(2) - (4 * k + 2))
        });
        let [fast, sturm] = [Algorithm::Descartes, Algorithm::Sturm]
            .map(|algorithm| collins::real_roots_with(&f, &Options::new().algorithm(algorithm)).unwrap());
        assert_eq!(fast, sturm);
    }
}
