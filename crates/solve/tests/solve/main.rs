//! Gröbner bases and systems, through the public interface.

mod bases;
mod systems;
mod unlucky;

use collins::prelude::*;
use collins_base::Random;
use quickcheck::{Gen, QuickCheck, Testable};

fn check(count: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1999)).tests(count).quickcheck(property);
}

fn ring<R: Ring>(base: R, width: usize) -> MPolyRing<R> {
    MPolyRing::new(base, (0..width).map(|i| format!("x{i}")))
}

fn parse<R: Ring>(base: R, variables: &str, texts: &[&str]) -> Vec<MPoly<R>> {
    let ring = MPolyRing::new(base, variables.split(','));
    texts.iter().map(|text| ring.parse(text).unwrap()).collect()
}

fn small(random: &mut Random, bound: u64) -> i64 {
    random.below(2 * bound + 1) as i64 - bound as i64
}

/// At most `terms` terms of at most this degree.
fn sparse<R: Ring>(ring: &MPolyRing<R>, degree: u64, terms: u64, random: &mut Random) -> MPoly<R> {
    let names = ring.variables();
    (0..terms).fold(ring.element(0), |sum, _| {
        let term = ring.element(small(random, 5));
        sum + (0..random.below(degree + 1)).fold(term, |term, _| {
            term * ring.generator(&names[random.below(names.len() as u64) as usize]).unwrap()
        })
    })
}

fn generators<R: Ring>(ring: &MPolyRing<R>) -> Vec<MPoly<R>> {
    ring.variables().iter().map(|name| ring.generator(name).unwrap()).collect()
}

fn sum<R: Ring>(terms: impl Iterator<Item = MPoly<R>>) -> MPoly<R> {
    terms.reduce(|a, b| a + b).unwrap()
}

/// Katsura's system in n + 1 variables, which has 2^n solutions.
fn katsura<R: Ring>(base: R, n: i64) -> Vec<MPoly<R>> {
    let u = generators(&ring(base, n as usize + 1));
    let at = |i: i64| &u[i.unsigned_abs() as usize];
    let quadrics = (0..n).map(|m| sum((m - n..=n).map(|i| at(i) * at(m - i))) - at(m));
    quadrics.chain([sum((-n..=n).map(|i| at(i).clone())) - 1]).collect()
}

/// The cyclic n-roots.
fn cyclic<R: Ring>(base: R, n: usize) -> Vec<MPoly<R>> {
    let x = generators(&ring(base, n));
    let run = |i: usize, k: usize| (1..k).fold(x[i].clone(), |product, j| product * &x[(i + j) % n]);
    (1..n).map(|k| sum((0..n).map(|i| run(i, k)))).chain([run(0, n) - 1]).collect()
}
