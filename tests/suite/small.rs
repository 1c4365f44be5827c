//! The shortcuts for small input against the general routes, on both sides of their bounds.

use collins::prelude::*;
use collins::{det_with, factor, gcd_cofactors, resultant_in_with};
use collins_kernels::{Level, primes};

use crate::random::{Source, by, for_seeds, variables};

fn check_determinant<R: Domain>(ring: R, source: &mut Source) {
    let order = source.between(2, 17);
    let (bits, twos) = (source.between(1, 150 / order) as u64, source.pick(&[0, 0, 1, 4, 20]));
    // Even pivots use up the spare bits, and zeros need exchanges.
    let matrix = Matrix::from_fn(&ring, order, order, |_, _| {
        ring.wrap(ring.integer(&(&source.integer(bits) << source.between(0, twos) as u64)))
    });
    assert_eq!(Ok(det(&matrix)), det_with(&matrix, &by(Algorithm::Bareiss)), "{matrix}");
}

#[test]
fn determinants_near_two_words_match_bareiss() {
    for_seeds(600, |source| check_determinant(Integers, source));
    for_seeds(60, |source| check_determinant(Rationals, source));
    for p in [2, 3, 101, 2147483647] {
        for_seeds(40, |source| check_determinant(PrimeField::new(p).unwrap(), source));
    }
}

#[test]
fn hadamard_matrices_reach_the_bound_of_two_words() {
    for (order, scale) in
        [4u64, 8, 16].into_iter().flat_map(|n| (1..34).map(move |bits| (n, (1i64 << bits) - 1)))
    {
        let entry = |i: usize, j: usize| {
            Integers.element(if (i & j).count_ones().is_multiple_of(2) { scale } else { -scale })
        };
        let expected = Integers.element(order).pow(order / 2) * Integers.element(scale).pow(order);
        assert_eq!(det(&Matrix::from_fn(&Integers, order as usize, order as usize, entry)), expected);
    }
}

#[test]
fn elimination_modulo_wide_words_finds_planted_determinants() {
    for p in [(1u64 << 61) - 1, u64::MAX - 58] {
        for_seeds(3, |source| {
            let (field, order) = (PrimeField::new(p).unwrap(), source.between(40, 90));
            let mut triangle = || {
                Matrix::from_fn(&field, order, order, |i, j| {
                    field.wrap(field.integer(&if i > j {
                        Integer::ZERO
                    } else {
                        source.integer(70) + Integer::from(2)
                    }))
                })
            };
            let (upper, lower) = (triangle(), triangle().transpose());
            let expected: Element<_> = (0..order).map(|i| upper.entry(i, i) * lower.entry(i, i)).product();
            let product = &upper * &lower;
            for level in Level::available() {
                assert_eq!(det_with(&product, &Options::new().force_level(level)).as_ref(), Ok(&expected));
            }
        });
    }
}

#[test]
fn products_match_their_definition() {
    for_seeds(400, |source| {
        let ring = variables(Integers, source.between(1, 8));
        let (degree, bits) = (source.pick(&[1, 3, 15, 127, 1 << 20]), source.pick(&[1, 30, 60, 61, 64, 200]));
        let [f, g] = [(); 2].map(|()| {
            let terms = source.pick(&[1, 2, 8, 9, 32, 33, 70]);
            source.sparse(&ring, degree, terms, bits)
        });
        let pairs = f.terms().flat_map(|(m, a)| g.terms().map(move |(n, b)| (m.to_vec(), n.to_vec(), a * b)));
        let terms = pairs.map(|(m, n, c)| (m.iter().zip(n).map(|(i, j)| i + j).collect::<Vec<_>>(), c));
        assert_eq!(&f * &g, ring.from_terms(terms), "{f} and {g}");
    });
}

fn check_resultant<R: Domain>(base: R, source: &mut Source) {
    let ring = variables(base, source.between(3, 6));
    let (variable, bits) = (source.pick(ring.variables()), source.pick(&[1, 3, 8, 14, 30, 63]));
    let [f, g] = [(); 2].map(|()| {
        let (degree, terms) = (source.between(1, 6), source.between(1, 4));
        source.sparse(&ring, degree, terms, bits) + 1
    });
    let expected = resultant_in_with(&f, &g, &variable, &by(Algorithm::Ducos)).unwrap();
    assert_eq!(resultant_in(&f, &g, &variable).unwrap(), expected, "{f} and {g}");
    let [f, g] = [f, g].map(|poly| poly.to_poly_in(&variable).unwrap());
    assert_eq!(resultant(&f, &g), expected);
}

#[test]
fn resultants_of_few_terms_match_the_chain() {
    for_seeds(400, |source| check_resultant(Integers, source));
    for_seeds(60, |source| check_resultant(Rationals, source));
    for p in [2, 101, 2147483647] {
        for_seeds(40, |source| check_resultant(PrimeField::new(p).unwrap(), source));
    }
}

#[test]
fn one_prime_gives_a_gcd_only_where_it_proves_it() {
    let ring = variables(Integers, 1);
    let (x, p) = (ring.generator("x0").unwrap(), ring.element(primes::prime(0)));
    for_seeds(300, |source| {
        let (degree, bits) = (source.pick(&[2, 10, 24, 100]), source.between(1, 26) as u64);
        let [a, common] = [(); 2].map(|()| source.sparse(&ring, degree, degree, bits) * &x + 1);
        // The second cofactor has the image of the first.
        for b in [&a + 1, &a + &p] {
            let (f, g) = (&a * &common, &b * &common);
            let (found, u, v) = gcd_cofactors(&f, &g);
            assert!(
                (found == common || found == -&common) && &found * u == f && &found * v == g,
                "{f} and {g}"
            );
        }
    });
}

#[test]
fn low_degrees_split_into_their_planted_factors() {
    let ring = PolyRing::new(Integers, "x");
    let x = ring.generator();
    for_seeds(1500, |source| {
        let size = source.pick(&[3, 9, 146, 20_000]);
        let (mut f, mut degrees) = (ring.element(1), Vec::new());
        for _ in 0..source.between(1, 4) {
            let (degree, power) = (source.pick(&[1, 1, 1, 2, 2, 3, 5]), source.pick(&[1, 1, 1, 2, 3]));
            let mut small = || source.between(0, size) as i64 - size as i64 / 2;
            // Eisenstein's criterion holds at 2.
            let (lead, constant) = (2 * small() + 1, 4 * small() + 2);
            let factor =
                (1..degree).fold(ring.element(lead), |sum, _| sum * &x + 2 * small()) * &x + constant;
            f *= factor.pow(power);
            degrees.extend(vec![degree; power as usize]);
        }
        let (found, mut seen) = (factor(&f).unwrap(), Vec::new());
        let mut product = ring.constant(found.unit);
        for (factor, power) in found.factors {
            seen.extend(vec![factor.degree().unwrap(); power as usize]);
            product *= factor.pow(power);
        }
        degrees.sort();
        assert_eq!((product, seen), (f, degrees));
    });
}
