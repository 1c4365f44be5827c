//! Each kernel against plain scalar arithmetic, in every kind of field at every level.

use collins_kernels::poly::{GeometricPoints, Polys, trimmed};
use collins_kernels::{
    Block, Bundle, Field, LANES, Level, Random, Residue, echelon, lockstep, primes, slices,
};

const NEVER: collins_kernels::Stop = &|| false;

fn prime_fields() -> Vec<Field> {
    let moduli = [
        2,
        3,
        101,
        (1 << 31) - 1,
        primes::prime(0),
        (1 << 48) - 59,
        (1 << 48) + 21,
        (1 << 61) - 1,
        (1 << 63) - 25,
        (1 << 63) + 29,
        u64::MAX - 58,
    ];
    Level::available().into_iter().flat_map(|level| moduli.map(|p| Field::prime(p, level))).collect()
}

fn fields() -> Vec<Field> {
    let extensions = [(2, 100), (2, 1 << 28), (3, 200), (5, 1 << 22), (32003, 1 << 20)];
    let extensions = extensions.map(|(p, size)| Field::extension(p, size, Level::best()).unwrap());
    prime_fields().into_iter().chain(extensions).collect()
}

fn random_poly(field: &Field, len: usize, random: &mut Random) -> Vec<Residue> {
    let mut poly: Vec<_> = (1..len).map(|_| field.element(random.below(field.size()))).collect();
    poly.push(random.unit(field));
    poly
}

fn keys(field: &Field, values: &[Residue]) -> Vec<u64> {
    values.iter().map(|&value| field.key(value)).collect()
}

fn plain_product(field: &Field, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
    let mut product = vec![Residue::ZERO; a.len() + b.len() - 1];
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            product[i + j] = field.add(product[i + j], field.mul(a, b));
        }
    }
    product
}

/// The resultant by true remainders, for nonzero leading coefficients.
fn plain_resultant(field: &Field, a: &[Residue], b: &[Residue]) -> Residue {
    let (m, n) = (a.len() - 1, b.len() - 1);
    if n == 0 {
        return field.pow(b[0], m as u64);
    }
    let (mut rest, inverse) = (a.to_vec(), field.inv(b[n]));
    for top in (n..=m).rev() {
        let factor = field.neg(field.mul(rest[top], inverse));
        slices::add_scaled(field, &mut rest[top - n..], factor, b);
    }
    let rest = trimmed(&rest);
    if rest.is_empty() {
        return Residue::ZERO;
    }
    let value = field.mul(field.pow(b[n], (m + 1 - rest.len()) as u64), plain_resultant(field, b, rest));
    if m * n % 2 == 1 { field.neg(value) } else { value }
}

fn blocks(lanes: &[Vec<Residue>]) -> Vec<Block> {
    (0..lanes[0].len()).map(|i| std::array::from_fn(|lane| lanes[lane][i])).collect()
}

#[test]
fn scalar_arithmetic_matches_integers() {
    let mut random = Random::new(1);
    for field in prime_fields() {
        let p = u128::from(field.size());
        for _ in 0..2000 {
            let (a, b) = (random.word(), random.word() as i64 >> random.below(64));
            let (x, y) = (field.unsigned(a), field.signed(b));
            let (a, b) = (u128::from(a) % p, i128::from(b).rem_euclid(p as i128) as u128);
            assert_eq!(u128::from(field.integer(field.mul(x, y))), a * b % p);
            assert_eq!(u128::from(field.integer(field.sub(x, y))), (a + p - b) % p);
        }
    }
}

#[test]
fn inverses_and_distributivity_hold() {
    let mut random = Random::new(2);
    for field in fields() {
        for _ in 0..200 {
            let [a, b, c] = std::array::from_fn(|_| random.unit(&field));
            assert!(field.equal(field.mul(a, field.inv(a)), field.one()));
            assert!(field.equal(field.mul(a, field.sub(b, c)), field.sub(field.mul(a, b), field.mul(a, c))));
            let n = random.below(field.characteristic());
            assert_eq!(field.integer(field.unsigned(n)), n);
        }
    }
}

#[test]
fn long_sums_of_extreme_residues_are_exact() {
    for field in prime_fields() {
        for n in [field.size() / 2, field.size() / 2 + 1, field.size() - 1] {
            let (c, count) = (field.unsigned(n), 100);
            let sum = lockstep::combination(&field, &vec![c; count], &vec![[c; LANES]; count]);
            assert!(field.equal(sum[0], field.mul(field.mul(c, c), field.unsigned(count as u64))));
        }
    }
}

#[test]
fn products_and_quotients_match_the_definition() {
    let mut random = Random::new(3);
    for field in fields() {
        let mut polys = Polys::new(&field, NEVER);
        for (m, n) in [(1, 1), (9, 3), (70, 64), (300, 2), (700, 600), (4000, 350)] {
            let (a, b) = (random_poly(&field, m, &mut random), random_poly(&field, n, &mut random));
            let mut product = plain_product(&field, &a, &b);
            assert_eq!(keys(&field, &polys.mul(&a, &b).unwrap()), keys(&field, &product));
            assert_eq!(keys(&field, &polys.reduce_by(&mut product, &b).unwrap()), keys(&field, &a));
            assert!(product.is_empty());
        }
    }
}

#[test]
fn half_gcd_finds_planted_factors_and_resultants() {
    let mut random = Random::new(4);
    for field in prime_fields() {
        let mut polys = Polys::new(&field, NEVER);
        for (m, n) in [(2, 2), (4, 30), (300, 290), (1700, 900), (2700, 2700)] {
            let [a, b, g] = [m, n, m / 2 + 1].map(|len| random_poly(&field, len, &mut random));
            let resultant = polys.resultant(&a, &b).unwrap();
            assert!(field.equal(resultant, plain_resultant(&field, &a, &b)));
            let common = polys.gcd(&a, &b).unwrap();
            assert_eq!(common.len() > 1, resultant.is_zero());
            let mut expected = polys.mul(&g, &common).unwrap();
            slices::scale(&field, &mut expected, field.inv(g[g.len() - 1]));
            let (a, b) = (polys.mul(&a, &g).unwrap(), polys.mul(&b, &g).unwrap());
            assert_eq!(keys(&field, &polys.gcd(&a, &b).unwrap()), keys(&field, &expected));
        }
    }
}

#[test]
fn lock_step_matches_single_images() {
    let mut random = Random::new(5);
    for field in fields() {
        let (bundle, mut polys) = (Bundle::uniform(&field), Polys::new(&field, NEVER));
        for (m, n) in [(1, 4), (2, 2), (6, 6), (4, 12), (60, 20)] {
            let mut lanes =
                |len| (0..LANES).map(|_| random_poly(&field, len, &mut random)).collect::<Vec<_>>();
            let (mut a, b) = (lanes(m), lanes(n));
            a[3][m - 1] = Residue::ZERO;
            let value = lockstep::resultant(&bundle, &blocks(&a), &blocks(&b), NEVER).unwrap();
            let images = lockstep::gcd(&bundle, &blocks(&a), &blocks(&b), u8::MAX, NEVER).unwrap();
            for lane in 0..LANES {
                let expected = polys.resultant(&a[lane], &b[lane]).unwrap();
                assert!(field.equal(value.numerator[lane], field.mul(expected, value.denominator[lane])));
                let gcd = polys.gcd(&a[lane], &b[lane]).unwrap();
                if (images.lucky >> lane) & 1 == 1 {
                    let product = plain_product(&field, &gcd, &lockstep::lane(&images.parts[2], lane));
                    assert_eq!(keys(&field, &product), keys(&field, &b[lane]));
                } else {
                    assert!(gcd.len() > images.parts[0].len());
                }
            }
        }
    }
}

#[test]
fn determinant_of_a_sylvester_matrix_is_the_resultant() {
    let mut random = Random::new(6);
    for field in fields() {
        for (m, n) in [(1, 1), (3, 4), (30, 25)] {
            let (mut matrices, mut expected) = (Vec::new(), Vec::new());
            for _ in 0..LANES {
                let (a, b) =
                    (random_poly(&field, m + 1, &mut random), random_poly(&field, n + 1, &mut random));
                let mut matrix = vec![Residue::ZERO; (m + n) * (m + n)];
                for (row, entries) in matrix.chunks_mut(m + n).enumerate() {
                    let (poly, shift) = if row < n { (&a, row) } else { (&b, row - n) };
                    entries[shift..].iter_mut().zip(poly.iter().rev()).for_each(|(entry, &c)| *entry = c);
                }
                expected.push(plain_resultant(&field, &a, &b));
                matrices.push(matrix);
            }
            let value = lockstep::determinant(&Bundle::uniform(&field), &mut blocks(&matrices), m + n, NEVER)
                .unwrap();
            for (lane, expected) in expected.into_iter().enumerate() {
                let (rank, alone) =
                    echelon::rank_and_determinant(&field, &matrices[lane], m + n, NEVER).unwrap();
                assert!(field.equal(alone, expected) && (rank < m + n) == expected.is_zero());
                assert!(field.equal(value.numerator[lane], field.mul(expected, value.denominator[lane])));
            }
        }
    }
}

#[test]
fn a_matrix_times_its_inverse_is_the_identity() {
    let mut random = Random::new(9);
    for field in fields() {
        for order in [1, 5, 12, 13, 40] {
            let mut matrix = random_poly(&field, order * order, &mut random);
            let Some(inverse) = echelon::inverse(&field, &matrix, NEVER).unwrap() else {
                assert!(echelon::rank_and_determinant(&field, &matrix, order, NEVER).unwrap().0 < order);
                continue;
            };
            let left = std::mem::replace(&mut matrix, vec![Residue::ZERO; order * order]);
            slices::matrix_product(&field, &left, &inverse, order, &mut matrix);
            let identity = (0..order * order).map(|i| field.unsigned((i % (order + 1) == 0).into()));
            assert_eq!(keys(&field, &matrix), keys(&field, &identity.collect::<Vec<_>>()));
        }
    }
}

#[test]
fn remainders_near_zero_and_half_the_prime_are_exact() {
    for field in prime_fields().into_iter().filter(|field| field.size() > 100) {
        let (mut polys, p) = (Polys::new(&field, NEVER), field.size());
        // Word residues are held times 2^64, so these are the extremes of what is stored.
        let unscale = field.inv(field.pow(field.unsigned(2), 64));
        let extremes = [0, 1, p / 2, p / 2 + 1, p - 1].map(|n| field.mul(field.unsigned(n), unscale));
        let rest: Vec<_> = extremes.into_iter().cycle().take(39).chain([field.one()]).collect();
        let b = plain_product(&field, &rest, &[field.signed(-1), field.one()]);
        let mut a = plain_product(&field, &b, &[field.signed(-3), field.unsigned(p / 2)]);
        slices::add_scaled(&field, &mut a, field.one(), &rest);
        assert_eq!(keys(&field, &polys.gcd(&a, &b).unwrap()), keys(&field, &rest));
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    let mut random = Random::new(7);
    for field in fields().into_iter().filter(|field| field.size() > 100) {
        let mut polys = Polys::new(&field, NEVER);
        for count in [1, 2, 17, 100] {
            let poly = random_poly(&field, count, &mut random);
            let points = GeometricPoints::new(&field, count, &mut random);
            let values = polys.evaluate(&poly, points.points());
            let (matrix, mut found) = (polys.interpolation_matrix(points.points()).unwrap(), poly.clone());
            slices::matrix_product(&field, &matrix, &values, count, &mut found);
            assert_eq!(keys(&field, &found), keys(&field, &poly));
            assert_eq!(keys(&field, &points.interpolate(&mut polys, values).unwrap()), keys(&field, &poly));
        }
    }
}

#[test]
fn prony_recovers_a_sum_of_geometric_sequences() {
    let mut random = Random::new(8);
    for field in fields().into_iter().filter(|field| field.size() > 100) {
        let mut polys = Polys::new(&field, NEVER);
        let ratios = GeometricPoints::new(&field, 12, &mut random).points().to_vec();
        let mut sequence = vec![Residue::ZERO; 27];
        let mut expected = Vec::new();
        for &ratio in &ratios {
            let c = random.unit(&field);
            slices::add_scaled(&field, &mut sequence, c, &slices::geometric(&field, field.one(), ratio, 27));
            expected.push((field.key(ratio), field.key(c)));
        }
        assert!(polys.recurrence(&sequence[..20], 3).unwrap().is_none());
        let master = polys.recurrence(&sequence, 3).unwrap().unwrap();
        let roots = polys.split(&master, &mut random).unwrap().unwrap();
        let amplitudes = polys.amplitudes(&master, &roots, &sequence).unwrap();
        let mut found: Vec<_> = keys(&field, &roots).into_iter().zip(keys(&field, &amplitudes)).collect();
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected);
    }
}

#[test]
fn words_and_dense_runs_match_scalar_arithmetic() {
    let mut random = Random::new(11);
    for field in fields() {
        for bits in [3, 50, 51, 52, 63] {
            let words = [0, (1u64 << bits) - 1, random.below(1 << bits)].map(|n| n as i64);
            let words = [words, words.map(|n| !n)].concat();
            let expected: Vec<_> = words.iter().map(|&n| field.signed(n)).collect();
            assert_eq!(keys(&field, &slices::signed(&field, words.into_iter())), keys(&field, &expected));
        }
        let lens = [0, 0, 12, 13, 40, 1, 24, 24, 0, 25, 11];
        let ends: Vec<usize> = (1..=lens.len()).map(|runs| lens[..runs].iter().sum()).collect();
        let (coefficients, point) = (random_poly(&field, ends[10], &mut random), random.unit(&field));
        let (mut powers, mut sums) = (Vec::new(), vec![[point; LANES]; lens.len()]);
        lockstep::powers(&Bundle::uniform(&field), &[point; LANES], 40, &mut powers);
        lockstep::dense_sums(&field, &ends, &coefficients, &powers, &mut sums);
        for ((end, len), sum) in ends.into_iter().zip(lens).zip(sums) {
            let run = coefficients[end - len..end].iter();
            let expected = run.rfold(Residue::ZERO, |value, &c| field.add(field.mul(value, point), c));
            assert_eq!(keys(&field, &sum), [field.key(expected); LANES]);
        }
    }
}
