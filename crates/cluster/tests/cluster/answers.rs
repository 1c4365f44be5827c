//! A cluster gives the answers of the plain calls, however the work is cut.

use std::fmt::Debug;

use collins_base::Random;
use collins_cluster::Cluster;
use collins_kernels::primes;
use collins_linalg::{det, det_with};
use collins_prs::{discriminant_in_with, resultant_in, resultant_in_with};
use collins_ring::{Algorithm, Domain, Error, Integer, Integers, Options, PrimeField, Rationals, Result};

use crate::tools::{Log, cluster, dense, matrix, ring};

fn modular() -> Options {
    Options::new().algorithm(Algorithm::Modular)
}

/// Compares at several sizes of tasks, and returns the logs of the smallest.
#[track_caller]
fn compare<T: PartialEq + Debug>(call: impl Fn(&Options) -> Result<T>) -> Vec<Log> {
    let (expected, mut all) = (call(&Options::new()).unwrap(), Vec::new());
    for values in [700, 90, 11] {
        let (cluster, logs) = cluster(values);
        assert_eq!(cluster.install(|| call(&modular())).unwrap(), expected);
        all = logs.take();
    }
    assert!(!all.is_empty());
    all
}

fn fields() -> [PrimeField; 5] {
    let wide = Integer::from(2).pow(89) - 1;
    [3.into(), 101.into(), 1_000_000_007.into(), (u64::MAX - 58).into(), wide]
        .map(|p: Integer| PrimeField::new(p).unwrap())
}

fn eliminations<R: Domain + Clone>(base: R) {
    let random = &mut Random::new(1);
    // Full grids and simplices, one of them with a short last axis.
    let shapes: [(&[u32], u32); 5] =
        [(&[6, 6], 6), (&[3, 2, 3], 8), (&[4, 4, 4], 4), (&[3, 3, 3, 3], 3), (&[2, 3, 2, 1], 8)];
    for (degrees, total) in shapes {
        let ring = ring(base.clone(), degrees.len());
        let [f, g] = [(); 2].map(|()| dense(&ring, degrees, total, random));
        compare(|options| resultant_in_with(&f, &g, "x", options));
        if degrees.len() < 4 {
            compare(|options| discriminant_in_with(&f, "y", options));
        }
    }
}

#[test]
fn resultants_and_discriminants() {
    eliminations(Integers);
    fields().into_iter().for_each(eliminations);
}

fn matrices<R: Domain + Clone>(base: R) {
    let random = &mut Random::new(2);
    for (order, degrees, total) in [(5, &[3][..], 3), (4, &[2, 2], 2), (3, &[1, 2, 1], 4), (24, &[1, 1], 1)] {
        let ring = ring(base.clone(), degrees.len());
        let matrix = matrix(&ring, order, |_, _| dense(&ring, degrees, total, random).to_string());
        if order < 10 || base.parse("1000000007").unwrap().is_zero() {
            compare(|options| det_with(&matrix, options));
        }
        if order < 10 {
            compare(|options| matrix.charpoly_with("t", options));
        }
    }
}

#[test]
fn determinants_and_characteristic_polynomials() {
    matrices(Integers);
    fields().into_iter().for_each(matrices);
}

#[test]
fn fractions() {
    let (ring, random) = (ring(Rationals, 2), &mut Random::new(3));
    let [f, g] =
        ["(x/3 + 5y/7 + 1)^6 + x/11", "(2x/5 - y/13 + 4)^5 + y"].map(|text| ring.parse(text).unwrap());
    compare(|options| resultant_in_with(&f, &g, "y", options));
    compare(|options| discriminant_in_with(&f, "y", options));
    let symbolic = matrix(&ring, 5, |i, j| format!("(x + {i}y)^2/{} + {}", i + j + 1, random.below(99)));
    compare(|options| det_with(&symbolic, options));
    compare(|options| symbolic.charpoly_with("t", options));
    let numbers = matrix(&Rationals, 12, |i, j| format!("{}/{}", random.word(), i + j + 1));
    compare(|options| det_with(&numbers, options));
    compare(|options| numbers.charpoly_with("t", options));
}

#[test]
fn problems_without_points() {
    let (ring, random) = (ring(Integers, 1), &mut Random::new(4));
    let [f, g] = [(); 2].map(|()| dense(&ring, &[40], 40, random));
    compare(|options| resultant_in_with(&f, &g, "x", options));
    // This order takes a divisor of the determinant first.
    let numbers = matrix(&Integers, 60, |_, _| random.below(1 << 10).to_string());
    compare(|options| det_with(&numbers, options));
    let pencil = matrix(&ring, 30, |_, _| dense(&ring, &[1], 1, random).to_string());
    compare(|options| det_with(&pencil, options));
}

#[test]
fn zero_is_an_answer() {
    let (ring, random) = (ring(Integers, 3), &mut Random::new(5));
    let [a, b, common] = [(); 3].map(|()| dense(&ring, &[2; 3], 2, random));
    let (f, g) = (a * &common, b * &common);
    compare(|options| resultant_in_with(&f, &g, "x", options));
    assert!(resultant_in(&f, &g, "x").unwrap().is_zero());
}

#[test]
fn one_prime_splits_in_every_round() {
    let random = &mut Random::new(6);
    // The second has too few points along its last variable.
    for (degrees, total) in [(&[8, 8, 8][..], 8), (&[3, 3, 3, 1], 10)] {
        let ring = ring(PrimeField::new(32003).unwrap(), degrees.len());
        let [f, g] = [(); 2].map(|()| dense(&ring, degrees, total, random));
        let (cluster, logs) = cluster(100);
        assert_eq!(cluster.install(|| resultant_in_with(&f, &g, "x", &modular())), resultant_in(&f, &g, "x"));
        let Log { tasks, pieces, .. } = &logs.borrow()[0];
        assert!(tasks[0] > 25 && tasks[1] > 5 && tasks[2] > 5, "{tasks:?}");
        let taken = |task| pieces.iter().filter(move |piece| piece.target() == Some(task));
        let bytes = (0..tasks.iter().sum())
            .map(|task| taken(task).map(|piece| piece.to_bytes().len()).sum::<usize>());
        assert!(bytes.clone().max().unwrap() * 5 < bytes.sum());
    }
}

#[test]
fn further_primes_take_the_place_of_unlucky_ones() {
    let random = &mut Random::new(7);
    let denominator = |i: usize| if i < 3 { primes::prime(8 * i) } else { 1 };
    let numbers = matrix(&Rationals, 12, |i, _| format!("{}/{}", random.word(), denominator(i)));
    assert!(compare(|options| numbers.charpoly_with("t", options)).len() > 1);
}

#[test]
fn the_plain_call_chooses_the_cluster_for_long_work_alone() {
    let (ring, random) = (ring(Integers, 2), &mut Random::new(8));
    let [f, g] = [(); 2].map(|()| dense(&ring, &[9, 9], 9, random));
    let entries = matrix(&ring, 9, |_, _| dense(&ring, &[2, 2], 2, random).to_string());
    let call = || (resultant_in(&f, &g, "x").unwrap(), det(&entries));
    let (eager, logs) = cluster(500);
    assert_eq!(eager.install(call), call());
    assert_eq!(logs.borrow().len(), 2);
    let unused = Cluster::new(4, |_, _| Err(Error::invalid("it was used")));
    assert_eq!(unused.install(call), call());
    // One image does not split.
    let residues = matrix(&PrimeField::new(32003).unwrap(), 60, |_, _| random.word().to_string());
    assert_eq!(eager.install(|| det(&residues)), det(&residues));
    assert_eq!(logs.borrow().len(), 2);
}

#[test]
fn the_callers_memory_need_not_hold_the_images() {
    // Residues modulo 3 are taken as integers, whose images are far larger than the answer.
    let (ring, random) = (ring(PrimeField::new(3).unwrap(), 3), &mut Random::new(9));
    let [f, g] = [(); 2].map(|()| dense(&ring, &[10; 3], 10, random));
    let call = || resultant_in_with(&f, &g, "x", &modular().max_memory(300_000));
    assert!(matches!(call(), Err(Error::Limit { .. })));
    assert_eq!(cluster(2000).0.install(call), resultant_in(&f, &g, "x"));
}
