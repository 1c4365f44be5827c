//! Complex roots: planted ones, clusters, and their decimals.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use collins::prelude::*;
use collins::{ComplexAlgebraic, ComplexRoot, Error, complex_roots, complex_roots_with};

use crate::{between, cases, number, poly};

fn ends(z: &ComplexAlgebraic) -> [(Rational, Rational); 2] {
    [z.real_bounds(), z.imaginary_bounds()]
}

fn holds(z: &ComplexAlgebraic, point: &[Rational; 2]) -> bool {
    ends(z).iter().zip(point).all(|((lo, hi), part)| lo <= part && part <= hi)
}

fn assert_disjoint(roots: &[ComplexRoot]) {
    let boxes: Vec<_> = roots.iter().map(|root| ends(&root.value)).collect();
    for (i, a) in boxes.iter().enumerate() {
        assert!(boxes[..i].iter().all(|b| a.iter().zip(b).any(|(a, b)| a.1 < b.0 || b.1 < a.0)));
    }
}

fn shown(text: &str, digits: u64) -> Vec<String> {
    complex_roots(&poly(text)).unwrap().iter().map(|root| root.value.to_decimal(digits).unwrap()).collect()
}

#[test]
fn planted_roots_come_back_in_clusters_and_at_all_scales() {
    let ring = PolyRing::new(Rationals, "x");
    for mut random in cases(150) {
        let mut planted: Vec<([Rational; 2], u64)> = Vec::new();
        for _ in 0..between(&mut random, 1, 7) {
            let scale =
                number(&format!("7^({})", random.choose(&[-400, -40, -9, 0, 0, 0, 30, 200]).unwrap()));
            let mut point = [(); 2].map(|()| &scale * between(&mut random, -3, 3));
            if let Some((near, _)) = random.choose(&planted).filter(|_| between(&mut random, 0, 1) == 0) {
                point = [&point[0] + &near[0], &point[1] + &near[1]];
            }
            point[1] = point[1].clone().max(-&point[1]);
            if planted.iter().all(|(other, _)| *other != point) {
                planted.push((point, *random.choose(&[1, 1, 1, 2]).unwrap()));
            }
        }
        let f = planted.iter().fold(ring.constant(1), |f, ([re, im], power)| {
            let line = ring.generator() - ring.constant(re.clone());
            f * if im.is_zero() { line } else { line.pow(2) + ring.constant(im * im) }.pow(*power)
        });
        let mirrors = planted.iter().filter(|([_, im], _)| !im.is_zero());
        planted.extend(mirrors.map(|([re, im], power)| ([re.clone(), -im], *power)).collect::<Vec<_>>());

        let mut roots = complex_roots(&f).unwrap();
        assert_eq!(roots.len(), planted.len());
        for digits in [0, 60] {
            roots.iter_mut().for_each(|root| root.value.refine(digits).unwrap());
            assert_disjoint(&roots);
            for (point, multiplicity) in &planted {
                let root = roots.iter().find(|root| holds(&root.value, point)).expect("a box holds it");
                assert_eq!(
                    (root.multiplicity, root.value.as_real().is_some()),
                    (*multiplicity, point[1].is_zero())
                );
                let size = point.iter().map(|part| part.clone().max(-part)).max().unwrap();
                assert!(
                    ends(&root.value)
                        .iter()
                        .all(|(lo, hi)| (hi - lo) * number(&format!("1e{digits}")) <= size)
                );
            }
        }
    }
}

#[test]
fn boxes_of_a_dense_polynomial_add_up_to_its_trace() {
    for mut random in cases(4) {
        let coefficients = (0..150).map(|_| between(&mut random, -999, 999)).chain([5, 1]);
        let mut roots = complex_roots(&PolyRing::new(Integers, "x").from_coefficients(coefficients)).unwrap();
        assert_eq!(roots.len(), 151);
        roots.iter_mut().for_each(|root| root.value.refine(50).unwrap());
        let bounds = roots.iter().map(|root| root.value.real_bounds());
        let (lo, hi) = bounds.reduce(|a, b| (a.0 + b.0, a.1 + b.1)).unwrap();
        assert!(lo <= (-5).into() && hi >= (-5).into() && hi - lo < number("1e-45"));
    }
}

#[test]
fn a_deep_cluster_is_reached_in_a_few_jumps() {
    let roots = complex_roots(&poly("10^6000*(x^2 + x + 1)^3 + 1")).unwrap();
    assert_eq!(roots.len(), 6);
    assert_disjoint(&roots);
}

#[test]
fn decimals_are_exact_where_the_parts_are() {
    assert_eq!(shown("x^4 - 1", 5), ["-1", "1", "I", "-I"]);
    assert_eq!(
        shown("(x + 3)*((x + 3)^2 + 2)*((x + 3)^2 + 1/25)", 4),
        ["-3", "-3 + 0.2*I", "-3 - 0.2*I", "-3 + 1.414*I", "-3 - 1.414*I"]
    );
    assert_eq!(shown("x^4 - x^2 + 1", 3)[..2], ["-0.866 + 0.5*I", "-0.866 - 0.5*I"]);
    // Ties round away from 0, and a part that is only close to a short decimal keeps its zeros.
    assert_eq!(shown("(x - 0.15)^2 + 0.35^2", 1)[1], "0.2 - 0.4*I");
    assert_eq!(shown("(x - 1e-80)^2 + 1 + 1e-90", 3)[0], "1e-80 + 1.00*I");
}

#[test]
fn equality_and_vanishing_are_exact() {
    let [a, b, near] = ["x^2 + 2", "x^4 - 4", "x^2 + 2 + 1e-200"]
        .map(|text| complex_roots(&poly(text)).unwrap().pop().unwrap().value);
    assert!(a == b && a != near && a != b.conjugate());
    assert!(b.is_root_of(&poly("x^3 + 2x")).unwrap() && !near.is_root_of(&poly("x^2 + 2")).unwrap());
    assert_eq!(b.minimal_polynomial().to_string(), "x^2 + 2");
    assert_eq!(b.to_f64().1, -std::f64::consts::SQRT_2);
}

#[test]
fn bad_input_and_limits_are_errors() {
    assert!(complex_roots(&poly("0")).is_err() && complex_roots(&poly("7")).unwrap().is_empty());
    let mut root = complex_roots(&poly("x^2 + 3")).unwrap().remove(0).value;
    assert!(matches!(root.refine(1 << 40), Err(Error::Limit { .. })) && root.to_decimal(0).is_err());

    // The flag is set by the first report of progress, from inside the search.
    let flag = Arc::new(AtomicBool::new(false));
    let options =
        Options::new().cancel_flag(flag.clone()).progress(move |_| flag.store(true, Ordering::Relaxed));
    assert_eq!(complex_roots_with(&poly("x^200 + 3"), &options).unwrap_err(), Error::Cancelled);
}
