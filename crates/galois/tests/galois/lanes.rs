//! The kernels that work on eight images at once, and the extremes of what a lane holds.

use collins_base::{Options, Random};
use collins_galois::{Extension, FiniteField, Polys, Word};
use collins_kernels::{Block, Bundle, LANES, Residue, lockstep, slices};

use crate::naive::{self, assert_same, random_poly};
use crate::{word_extensions, word_primes};

fn fields() -> Vec<Word> {
    word_primes().into_iter().chain(word_extensions()).collect()
}

fn blocks(lanes: &[Vec<Residue>]) -> Vec<Block> {
    (0..lanes[0].len()).map(|i| std::array::from_fn(|lane| lanes[lane][i])).collect()
}

#[test]
fn long_sums_of_extreme_residues_are_exact() {
    for field in word_primes() {
        for n in [field.size() / 2, field.size() / 2 + 1, field.size() - 1] {
            let (c, count) = (field.unsigned(n), 100);
            let sum = lockstep::combination(&field, &vec![c; count], &vec![[c; LANES]; count]);
            assert!(field.equal(sum[0], field.mul(field.mul(c, c), field.unsigned(count as u64))));
        }
    }
}

#[test]
fn lock_step_matches_single_images() {
    let (options, mut random) = (Options::new(), Random::new(5));
    for (i, field) in fields().iter().enumerate() {
        let (bundle, polys) = (Bundle::uniform(field), Polys::new(field, &options));
        let beyond_lock_step = (i % 10 == 3).then_some((1250, 1230));
        for (m, n) in [(1, 4), (2, 2), (6, 6), (4, 12), (60, 20)].into_iter().chain(beyond_lock_step) {
            let mut lanes =
                |len| (0..LANES).map(|_| random_poly(field, len, &mut random)).collect::<Vec<_>>();
            let (mut a, b) = (lanes(m), lanes(n));
            a[3][m - 1] = Residue::ZERO;
            let value =
                collins_galois::lockstep::resultant(&bundle, &blocks(&a), &blocks(&b), &options).unwrap();
            let images =
                collins_galois::lockstep::gcd(&bundle, &blocks(&a), &blocks(&b), u8::MAX, &options).unwrap();
            for lane in 0..LANES {
                let expected = polys.resultant(&a[lane], &b[lane]).unwrap();
                assert!(field.equal(value.numerator[lane], field.mul(expected, value.denominator[lane])));
                let gcd = polys.gcd(&a[lane], &b[lane]).unwrap();
                if (images.lucky >> lane) & 1 == 1 {
                    assert_same(
                        field,
                        &naive::product(field, &gcd, &lockstep::lane(&images.parts[2], lane)),
                        &b[lane],
                    );
                } else {
                    assert!(gcd.len() > images.parts[0].len());
                }
            }
        }
    }
}

#[test]
fn determinants_in_lock_step_match_single_ones() {
    let (options, mut random) = (Options::new(), Random::new(6));
    for field in fields() {
        for order in [2, 7, 55] {
            let mut matrices: Vec<_> =
                (0..LANES).map(|_| random_poly(&field, order * order, &mut random)).collect();
            matrices[2][0] = Residue::ZERO;
            matrices[5].copy_within(..order, order);
            let value =
                lockstep::determinant(&Bundle::uniform(&field), &mut blocks(&matrices), order, &|| false)
                    .unwrap();
            for (lane, matrix) in matrices.iter().enumerate() {
                let (_, alone) =
                    collins_galois::echelon::rank_and_determinant(&field, matrix, order, &options).unwrap();
                assert!(field.equal(value.numerator[lane], field.mul(alone, value.denominator[lane])));
            }
        }
    }
}

#[test]
fn remainders_near_zero_and_half_the_prime_are_exact() {
    for field in word_primes().iter().filter(|field| field.size() > 100) {
        let p = field.size();
        // Word residues are held times 2^64, so these are the extremes of what is stored.
        let unscale = field.inv(field.pow(field.unsigned(2), 64));
        let extremes = [0, 1, p / 2, p / 2 + 1, p - 1].map(|n| field.mul(field.unsigned(n), unscale));
        let rest: Vec<_> = extremes.into_iter().cycle().take(39).chain([field.one()]).collect();
        let b = naive::product(field, &rest, &[field.signed(-1), field.one()]);
        let a = naive::add_product(field, rest.clone(), &b, &[field.signed(-3), field.unsigned(p / 2)]);
        assert_same(field, &Polys::new(field, &Options::new()).gcd(&a, &b).unwrap(), &rest);
    }
}

#[test]
fn words_and_dense_runs_match_scalar_arithmetic() {
    let mut random = Random::new(11);
    for field in &fields() {
        for bits in [3, 50, 51, 52, 63] {
            let words = [0, (1u64 << bits) - 1, random.below(1 << bits)].map(|n| n as i64);
            let words = [words, words.map(|n| !n)].concat();
            let residue =
                |&n: &i64| field.unsigned(i128::from(n).rem_euclid(field.characteristic().into()) as u64);
            let expected: Vec<_> = words.iter().map(residue).collect();
            assert_same(field, &slices::signed(field, words.into_iter()), &expected);
        }
        let lens = [0, 0, 12, 13, 40, 1, 24, 24, 0, 25, 11];
        let ends: Vec<usize> = (1..=lens.len()).map(|runs| lens[..runs].iter().sum()).collect();
        let (coefficients, point) =
            (random_poly(field, ends[10], &mut random), field.random_unit(&mut random));
        let (mut powers, mut sums) = (Vec::new(), vec![[point; LANES]; lens.len()]);
        lockstep::powers(&Bundle::uniform(field), &[point; LANES], 40, &mut powers);
        lockstep::dense_sums(field, &ends, &coefficients, &powers, &mut sums);
        for ((end, len), sum) in ends.into_iter().zip(lens).zip(sums) {
            assert_same(field, &sum, &[naive::value(field, &coefficients[end - len..end], &point); LANES]);
        }
    }
}

#[test]
fn resultants_in_a_quotient_match_single_images() {
    let (options, mut random) = (Options::new(), Random::new(6));
    for field in word_primes().into_iter().filter(|field| field.size() > 1 << 30) {
        // A stride above 1 makes every step skip degrees.
        for (degree, m, n, stride) in [(2, 6, 6, 1), (3, 3, 7, 1), (2, 5, 3, 2), (4, 5, 1, 3)] {
            let modulus = Polys::new(&field, &options).irreducible(degree, &mut random).unwrap();
            let tail: Vec<Block> = modulus[..degree].iter().map(|&c| [field.neg(c); LANES]).collect();
            let extension = Extension::new(field.clone(), modulus);
            let [a, b] = [m, n].map(|top| {
                let mut coefficient = |i: usize| {
                    if i.is_multiple_of(stride) { extension.random_unit(&mut random) } else { Vec::new() }
                };
                (0..=top * stride).map(&mut coefficient).collect::<Vec<_>>()
            });
            let digit = |c: &Vec<Residue>, i: usize| c.get(i).copied().unwrap_or_default();
            let rows = [&a, &b].map(|poly| {
                poly.iter().flat_map(|c| (0..degree).map(|i| [digit(c, i); LANES])).collect::<Vec<Block>>()
            });
            let bundle = Bundle::uniform(&field);
            let found = collins_galois::lockstep::resultant_in_quotient(
                &bundle,
                [&rows[0], &rows[1]],
                &tail,
                &options,
            );
            let (found, expected) =
                (found.unwrap(), Polys::new(&extension, &options).resultant(&a, &b).unwrap());
            let divisor = found[degree][0];
            assert!(!divisor.is_zero());
            assert!((0..degree).all(|i| field.equal(found[i][0], field.mul(divisor, digit(&expected, i)))));
        }
    }
}
