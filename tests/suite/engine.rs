//! Each route of the engine against the generic one, at every instruction set that the CPU has.

use collins::prelude::*;
use collins::{
    det_with, gcd_cofactors_with, rank_with, resultant_in_with, resultant_with, subresultants_with,
};
use collins_kernels::{Level, primes};

use crate::random::{Source, by, for_seeds, variables};

fn fields() -> Vec<PrimeField> {
    let words = ["2", "3", "7", "101", "32003", "2^31 - 1", "2^61 - 1", "2^64 - 59"];
    let moduli = words.into_iter().chain(["2^64 + 13", "2^128 - 159", "2^256 - 189", "2^521 - 1"]);
    moduli.map(|p| PrimeField::new(Integers.parse(p).unwrap().into_value()).unwrap()).collect()
}

/// The default and each forced route, at every level.
fn routes(forced: &[Algorithm]) -> Vec<Options> {
    let routes = || forced.iter().map(|&algorithm| by(algorithm)).chain([Options::new()]);
    Level::available()
        .into_iter()
        .flat_map(|level| routes().map(move |options| options.force_level(level)))
        .collect()
}

fn check_gcd<R: GcdDomain>(f: &MPoly<R>, g: &MPoly<R>, expected: &MPoly<R>, forced: &[Algorithm]) {
    for options in routes(forced) {
        let context = || format!("{f} and {g} in {:?} with {options:?}", f.ring());
        let (gcd, a, b) =
            gcd_cofactors_with(f, g, &options).unwrap_or_else(|error| panic!("{error}: {}", context()));
        assert!(gcd == *expected && &gcd * a == *f && &gcd * b == *g, "{gcd} for {}", context());
        assert_eq!(gcd_with(f, g, &options).as_ref(), Ok(expected), "{}", context());
    }
}

fn small_gcd<R: GcdDomain>(base: R, source: &mut Source, forced: &[Algorithm]) {
    let width = source.between(1, 3);
    let (ring, bits) = (variables(base, width), source.pick(&[2, 4, 30, 62, 150]));
    let [a, b, common] = [(); 3].map(|()| {
        let (degree, terms) =
            (source.between(1, [8, 3, 2][width - 1]), source.between(1, [9, 8, 4][width - 1]));
        source.sparse(&ring, degree, terms, bits)
    });
    let (f, g) = (a * &common, b * &common);
    check_gcd(&f, &g, &gcd_with(&f, &g, &by(Algorithm::Ducos)).unwrap(), forced);
}

const INTERPOLATIONS: &[Algorithm] = &[Algorithm::Brown, Algorithm::Sparse];

#[test]
fn gcd_matches_the_recursive_algorithm() {
    for_seeds(300, |source| small_gcd(Integers, source, INTERPOLATIONS));
    for_seeds(60, |source| small_gcd(Rationals, source, INTERPOLATIONS));
    for field in fields() {
        let forced = if field.modulus().bits() <= 64 { INTERPOLATIONS } else { &[Algorithm::Sparse] };
        for_seeds(80, |source| small_gcd(field.clone(), source, forced));
    }
}

/// A factor times two cofactors that differ by 1, and so are coprime.
fn planted_gcd<R: GcdDomain>(base: R, source: &mut Source) {
    let (width, degree, terms) =
        source.pick(&[(1, 900, 900), (2, 18, 900), (2, 150, 6), (3, 4, 90), (5, 6, 12), (12, 3, 15)]);
    let (ring, bits) = (variables(base, width), source.pick(&[8, 100, 400]));
    let (a, common) = (source.sparse(&ring, degree, terms, bits), source.sparse(&ring, degree, terms, bits));
    let normal = gcd(&common, &ring.element(0));
    check_gcd(&(&a * &common), &((&a * source.sparse(&ring, 1, 2, 4) + 1) * &common), &normal, &[]);
}

#[test]
fn gcd_finds_planted_factors_in_large_inputs() {
    for_seeds(30, |source| planted_gcd(Integers, source));
    fields().into_iter().take(9).for_each(|field| for_seeds(8, |source| planted_gcd(field.clone(), source)));
}

fn first_primes(count: usize) -> Element<Integers> {
    (0..count).map(|i| Integers.element(primes::prime(i))).product()
}

#[test]
fn gcd_survives_inputs_built_from_its_own_primes() {
    let ring = MPolyRing::new(Integers, ["x", "y", "z"]);
    let [x, y, z] = ring.gens();
    for count in [1, 2, 9, 20] {
        let (n, tail) = (ring.constant(first_primes(count)), &y * &z + 3);
        let commons =
            [&n * &x + &tail, &x + &n * &y + &z, &x + &n + 1, &n * &x + 1, &n * &x * &y + &x + &tail];
        for common in &commons {
            for (a, b) in [
                (&x + 1, &x + &n + 1),
                (&x + &y, &x + &y + &n),
                (&n * &x + 1, &n * &x + &z),
                (x.pow(2) + &n * &y, &x + &n),
            ] {
                check_gcd(&(a * common), &(b * common), common, INTERPOLATIONS);
            }
        }
    }
}

#[test]
fn signs_of_divisibility_do_not_decide() {
    let x = MPolyRing::new(Integers, ["x"]).generator("x").unwrap();
    let (common, cofactor) = (1024 * &x + 513, &x + 2);
    // The other cofactor has the same values at 0, 1 and infinity.
    check_gcd(&(&common * &cofactor), &(&common * (x.pow(3) - x.pow(2) + cofactor)), &common, &[]);
    check_gcd(&(x.pow(20_000) - 256), &(&x - 256), &x.ring().element(1), &[]);
}

#[test]
fn a_short_gcd_of_long_inputs_is_found() {
    for_seeds(10, |source| {
        let ring = variables(Integers, source.between(1, 2));
        let (a, common) = (source.sparse(&ring, 4, 9, 3000), primitive_part(&source.sparse(&ring, 3, 6, 20)));
        check_gcd(&(&a * &common), &((&a + 1) * &common), &common, INTERPOLATIONS);
    });
}

fn check_elimination<R: Domain>(f: &MPoly<R>, g: &MPoly<R>, variable: &str) {
    let views = [f, g].map(|poly| poly.to_poly_in(variable).unwrap());
    let resultant = resultant_in_with(f, g, variable, &by(Algorithm::Subresultant)).unwrap();
    let chain = subresultants_with(&views[0], &views[1], &by(Algorithm::Ducos)).unwrap();
    for options in routes(&[Algorithm::Modular]) {
        let context = || format!("{f} and {g} in {:?} with {options:?}", f.ring());
        assert_eq!(resultant_in_with(f, g, variable, &options).as_ref(), Ok(&resultant), "{}", context());
        assert_eq!(subresultants_with(&views[0], &views[1], &options).as_ref(), Ok(&chain), "{}", context());
    }
}

fn random_elimination<R: Domain>(base: R, source: &mut Source) {
    let width = source.between(1, 3);
    let (ring, bits) = (variables(base, width), source.pick(&[2, 10, 70]));
    let [f, g] = [(); 2].map(|()| {
        let (degree, terms) = (source.between(1, [40, 6, 2][width - 1]), source.pick(&[2, 3, 5, 25]));
        source.sparse(&ring, degree, terms, bits)
    });
    check_elimination(&f, &g, &source.pick(ring.variables()));
}

#[test]
fn resultants_and_chains_match_the_generic_route() {
    for_seeds(200, |source| random_elimination(Integers, source));
    for_seeds(30, |source| random_elimination(Rationals, source));
    fields().into_iter().for_each(|field| for_seeds(25, |source| random_elimination(field.clone(), source)));
}

#[test]
fn resultants_of_bounded_total_degree_match_the_generic_route() {
    for_seeds(12, |source| {
        let ring = variables(Integers, source.between(3, 4));
        let [f, g] = [(); 2]
            .map(|()| (0..source.between(2, 3)).map(|_| linear(&ring, source)).product::<MPoly<_>>() + 1);
        check_elimination(&f, &g, "x1");
    });
}

fn linear(ring: &MPolyRing<Integers>, source: &mut Source) -> MPoly<Integers> {
    ring.variables()
        .iter()
        .fold(ring.element(1), |sum, name| sum + ring.generator(name).unwrap() * source.between(1, 9) as i64)
}

#[test]
fn elimination_survives_inputs_built_from_its_own_primes() {
    let ring = MPolyRing::new(Integers, ["x", "y"]);
    let [x, y] = ring.gens();
    for count in [1, 3, 8, 70] {
        let n = ring.constant(first_primes(count));
        for t in [&y, &ring.element(5)] {
            check_elimination(&(&n * x.pow(3) + &x * t + 1), &(2 * x.pow(2) + t), "x");
            check_elimination(&(x.pow(2) + t), &(&n * x.pow(3) + &x + 1), "x");
            check_elimination(&(&n * x.pow(2) + t), &(&n * x.pow(2) + &x), "x");
            check_elimination(&(x.pow(4) + &n * x.pow(2) + &x + t), &(x.pow(3) + 2), "x");
        }
    }
}

#[test]
fn long_resultants_are_multiplicative() {
    for_seeds(2, |source| {
        let ring = variables(Integers, 1);
        let [f, g, h] =
            [(60, 200), (50, 200), (40, 300)].map(|(degree, bits)| source.sparse(&ring, degree, 99, bits));
        let resultant = |f: &MPoly<_>| resultant_in(f, &h, "x0").unwrap();
        assert_eq!(resultant(&(&f * &g)), resultant(&f) * resultant(&g));
    });
}

#[test]
fn nested_towers_reach_the_engine() {
    let (sparse, nested) =
        (variables(Integers, 3), PolyRing::new(MPolyRing::new(PolyRing::new(Integers, "x2"), ["x1"]), "x0"));
    for_seeds(30, |source| {
        let [a, b, common] = [(); 3].map(|()| source.sparse(&sparse, 2, 5, 8));
        let convert = |f: &MPoly<_>| f.convert(&nested).unwrap();
        let (f, g) = (&a * &common, &b * &common);
        assert_eq!(gcd_with(&convert(&f), &convert(&g), &by(Algorithm::Modular)), Ok(convert(&gcd(&f, &g))));
        let value = resultant_with(&convert(&a), &convert(&b), &by(Algorithm::Modular)).unwrap();
        assert_eq!(value.convert(&sparse), resultant_in(&a, &b, "x0"));
    });
}

fn random_matrix<R: Domain>(base: R, source: &mut Source) {
    let width = source.between(0, 2);
    let (ring, bits) = (variables(base, width), source.pick(&[1, 8, 70]));
    let order = source.between(1, [if bits < 70 { 38 } else { 12 }, 6, 4][width]);
    let (inner, terms) =
        (if source.between(0, 2) == 0 { source.between(1, order) } else { order }, source.between(1, 3));
    let mut random = |rows, columns, degree| {
        Matrix::from_fn(&ring, rows, columns, |_, _| source.sparse(&ring, degree, terms, bits))
    };
    let matrix = if inner < order {
        random(order, inner, 1) * random(inner, order, 1)
    } else {
        random(order, order, 2)
    };
    let (det, rank) =
        (det_with(&matrix, &by(Algorithm::Bareiss)), rank_with(&matrix, &by(Algorithm::Bareiss)));
    routes(&[Algorithm::Modular])
        .iter()
        .for_each(|options| assert_eq!(det_with(&matrix, options), det, "{matrix}"));
    routes(&[]).iter().for_each(|options| assert_eq!(rank_with(&matrix, options), rank, "{matrix}"));
}

#[test]
fn determinants_and_ranks_match_bareiss() {
    for_seeds(80, |source| random_matrix(Integers, source));
    for_seeds(12, |source| random_matrix(Rationals, source));
    fields().into_iter().for_each(|field| for_seeds(12, |source| random_matrix(field.clone(), source)));
}

#[test]
fn large_integer_determinants_are_multiplicative() {
    for_seeds(4, |source| {
        let (order, bits) = (source.between(56, 70), source.pick(&[1, 12]));
        // Triangular factors have known determinants, here with the first prime and a repeated factor in one.
        let mut triangle = || {
            Matrix::from_fn(&Integers, order, order, |i, j| {
                Integers.wrap(if i > j {
                    Integer::ZERO
                } else if i == j {
                    source.between(1, 6).into()
                } else {
                    source.integer(bits)
                })
            })
        };
        let (upper, mut lower) = (triangle(), triangle().transpose());
        if bits == 1 {
            lower.set(order - 1, order - 1, primes::prime(source.between(0, 1)));
        }
        let expected: Element<_> = (0..order).map(|i| upper.entry(i, i) * lower.entry(i, i)).product();
        assert_eq!(det(&(&upper * &lower)), expected);
    });
}

#[test]
fn rank_is_not_fooled_by_the_first_primes() {
    let mut matrix = Matrix::identity(&Integers, 6);
    matrix.set(2, 2, first_primes(10));
    matrix.set(5, 5, 0);
    assert_eq!(rank(&matrix), 5);
}

#[test]
fn answers_do_not_depend_on_the_number_of_threads() {
    for_seeds(2, |source| {
        let ring = variables(Integers, 2);
        let [a, b, common] = [(); 3].map(|()| source.sparse(&ring, 16, 400, 100));
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| (resultant_in(&a, &b, "x0"), gcd_cofactors(&(&a * &common), &(&b * &common))))
        });
        assert_eq!(one, three);
    });
}

#[test]
fn factors_and_bases_do_not_depend_on_the_number_of_threads() {
    for_seeds(3, |source| {
        let field = PrimeField::new(source.pick(&[2, 17, 32003, (1u64 << 61) - 1])).unwrap();
        let line = PolyRing::new(field.clone(), "x");
        // Factors of these degrees fall to several giant steps of one round, and to later rounds.
        let degrees = [3, 20, 21, 45, 60, 200, 260];
        let f: Poly<_> = degrees.iter().map(|&degree| source.dense(&line, degree, 0)).product();
        let ring = variables(field, 7);
        let generators: Vec<_> = ring.variables().iter().map(|name| ring.generator(name).unwrap()).collect();
        let mut form = || generators.iter().map(|x| x * source.integer(20)).sum::<MPoly<_>>() + 1;
        let system: Vec<_> = (0..7).map(|_| form() * form() + form() * form()).collect();
        let [one, two, three] = [1, 2, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let basis = || groebner(&system, MonomialOrder::Grevlex).unwrap().polynomials().to_vec();
            pool.install(|| (factor(&f).unwrap(), basis()))
        });
        assert!(one == two && one == three);
    });
}

#[test]
fn long_half_gcds_find_a_planted_factor_on_any_number_of_threads() {
    for_seeds(2, |source| {
        let field = PrimeField::new(source.pick(&[(1u64 << 31) - 1, (1 << 61) - 1])).unwrap();
        let line = PolyRing::new(field, "x");
        let [common, a, b] = [500, 17_000, 16_500].map(|degree| source.dense(&line, degree, 0));
        let (f, g) = (&common * a, &common * b);
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (found, (d, s, t)) = pool.install(|| (gcd(&f, &g), xgcd(&f, &g)));
            assert!(found == common.monic() && d == found && s * &f + t * &g == d);
        }
    });
}

#[test]
fn very_sparse_resultants_match_the_engine() {
    for_seeds(12, |source| {
        let ring = variables(Integers, 3);
        let [f, g] = [(); 2].map(|()| source.sparse(&ring, 7, 3, 60) + 1);
        let expected = collins::resultant_in_with(&f, &g, "x0", &by(Algorithm::Modular)).unwrap();
        assert_eq!(resultant_in(&f, &g, "x0").unwrap(), expected);
        assert_eq!(resultant(&f.to_poly_in("x0").unwrap(), &g.to_poly_in("x0").unwrap()), expected);
    });
}
