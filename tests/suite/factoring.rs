//! Factors in one variable, roots in a field, and lattices.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use collins::prelude::*;
use collins::*;

use crate::command::batch;
use crate::random::{Source, by, for_seeds};

const PRIMES: [&str; 8] = [
    "2",
    "3",
    "17",
    "998244353",
    "2305843009213693951",
    "18446744069414584321",
    "170141183460469231731687303715884105727",
    // 2^255 − 19.
    "57896044618658097711785492504343953926634992332820282019728792003956564819949",
];

fn prime_ring(p: &str) -> PolyRing<PrimeField> {
    PolyRing::new(PrimeField::new(p.parse::<Integer>().unwrap()).unwrap(), "x")
}

fn over_z(text: &str) -> Poly<Integers> {
    PolyRing::new(Integers, "x").parse(text).unwrap()
}

fn product<R: Ring>(unit: Poly<R>, factors: &[(Poly<R>, u64)]) -> Poly<R> {
    factors.iter().fold(unit, |product, (factor, power)| product * factor.pow(*power))
}

/// The factors' degrees, once their product is checked.
fn degrees<R: GcdDomain>(f: &Poly<R>) -> Vec<usize> {
    let found = factor(f).unwrap();
    assert_eq!(product(f.ring().constant(found.unit), &found.factors), *f);
    found.factors.iter().map(|(factor, _)| factor.degree().unwrap()).collect()
}

/// Asserts that these irreducible polynomials, which may repeat, are found in their product.
fn recovers<R: GcdDomain>(unit: Poly<R>, planted: Vec<(Poly<R>, u64)>) {
    let (ring, f) = (unit.ring().clone(), product(unit.clone(), &planted));
    let found = factor(&f).unwrap();
    assert_eq!(ring.constant(found.unit), unit);
    let flat = |factors: &[(Poly<R>, u64)]| {
        let copies = factors.iter().flat_map(|(factor, power)| vec![factor.to_string(); *power as usize]);
        let mut all: Vec<_> = copies.collect();
        all.sort();
        all
    };
    assert_eq!(flat(&found.factors), flat(&planted));
    assert!(
        found
            .factors
            .windows(2)
            .all(|pair| pair[0].0 != pair[1].0 && pair[0].0.degree() <= pair[1].0.degree())
    );
}

/// Irreducible by Eisenstein's criterion at 2, and then shifted.
fn eisenstein(source: &mut Source, degree: usize, bits: u64) -> Poly<Integers> {
    let (ring, shift) = (PolyRing::new(Integers, "x"), source.pick(&[0, 0, 1, -2]));
    let base = ring.generator() + shift;
    let mut f = ring.constant(source.integer(bits).abs() * 2 + 1);
    for power in (0..degree).rev() {
        let c = if power == 0 { source.integer(bits) * 4 + 2 } else { source.integer(bits) * 2 };
        f = f * &base + ring.constant(c);
    }
    primitive_part(&f)
}

/// The product of x + shift ± √p ± √q ± ….
fn swinnerton_dyer(primes: &[i64], shift: i64) -> Poly<Integers> {
    let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
    let adjoin = |f: MPoly<_>, &p| {
        resultant_in(&f.substitute("x", &(&x - &y)).unwrap(), &(y.pow(2) - p), "y").unwrap()
    };
    over_z(&primes.iter().fold(&x + shift, adjoin).to_string())
}

#[test]
fn planted_factors_over_z() {
    for_seeds(150, |source| {
        let (count, highest, bits) =
            source.pick(&[(3, 2, 4), (4, 6, 8), (3, 4, 300), (25, 3, 5), (2, 50, 70)]);
        let planted = (0..source.between(1, count)).map(|_| {
            let degree = source.between(1, highest);
            (eisenstein(source, degree, bits), source.pick(&[1, 1, 1, 2, 3]))
        });
        let planted = planted.collect();
        recovers(over_z(source.pick(&["1", "-1", "12", "-2^70"])), planted);
    });
}

#[test]
fn planted_factors_modulo_primes() {
    for_seeds(120, |source| {
        let p = source.pick(&PRIMES);
        let (ring, tiny) = (prime_ring(p), p.parse::<u64>().ok().filter(|&p| p < 5).unwrap_or(2));
        let (mut planted, highest) = (Vec::new(), if p.len() < 3 { 40 } else { 7 });
        for _ in 0..source.between(1, 3) {
            // Substitutions of degree 1 give several factors of one degree.
            let g = irreducible_polynomial(&ring, source.between(1, highest)).unwrap();
            for _ in 0..source.pick(&[1, 1, 2, 6]) {
                let shifted = g.compose(&(ring.generator() + ring.constant(source.integer(60))));
                planted.push((shifted, source.pick(&[1, 1, 1, 2, tiny, tiny + 1, tiny * tiny])));
            }
        }
        recovers(ring.parse("-1").unwrap(), planted);
    });
}

#[test]
fn finite_fields_have_gauss_counts_of_irreducibles() {
    for (p, text, counts) in [
        ("2", "x^1024 - x", &[(1, 2), (2, 1), (5, 6), (10, 99)][..]),
        ("3", "x^729 - x", &[(1, 3), (2, 3), (3, 8), (6, 116)]),
        ("257", "x^257 - x", &[(1, 257)]),
        ("101", "x^101 - x - 1", &[(101, 1)]),
        ("2", "x^1279 + x^216 + 1", &[(1279, 1)]),
        // Beyond Tonelli and Shanks's reach: 2^66 divides p − 1.
        ("221360928884514619393", "x^16 - 1", &[(1, 16)]),
    ] {
        let expected: Vec<usize> = counts.iter().flat_map(|&(degree, count)| vec![degree; count]).collect();
        assert_eq!(degrees(&prime_ring(p).parse(text).unwrap()), expected, "{text}");
    }
}

#[test]
fn short_polynomials_modulo_long_primes_take_transforms() {
    let ring = prime_ring(&(Integer::from(2).pow(1279) - 1).to_string());
    let (x, modulus) = (ring.generator(), ring.parse("(x + 3)^30 + x/7").unwrap());
    assert_eq!(pow_mod(&(&x + 5), 77, &modulus).unwrap(), (&x + 5).pow(77) % &modulus);
}

#[test]
fn the_lattice_recombines_many_local_factors() {
    let first = swinnerton_dyer(&[2, 3, 5, 7, 11, 13], 1);
    assert!(is_irreducible(&first).unwrap());
    let others = [swinnerton_dyer(&[2, 3, 5, 7, 17], 0), swinnerton_dyer(&[-1, 3, 5, 7, 11], 2)];
    recovers(over_z("1"), others.into_iter().chain([first]).map(|f| (f, 1)).collect());
    assert_eq!(degrees(&over_z("(x + 2)^120 - 1")), degrees(&over_z("x^120 - 1")));
}

#[test]
fn binomials_split_as_capelli_says() {
    assert_eq!(degrees(&over_z("x^60 - 1")), [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
    assert_eq!(degrees(&over_z("x^12 + 4")), [6, 6]);
    assert_eq!(degrees(&over_z("x^6 + 27")), [2, 2, 2]);
    assert_eq!(degrees(&over_z("x^8 - 16")), [2, 2, 2, 2]);
    let sparse = MPolyRing::new(Integers, ["x"]).parse("x^1000000000 - 9").unwrap();
    assert_eq!(factor(&sparse).unwrap().to_string(), "(x^500000000 - 3)*(x^500000000 + 3)");
}

#[test]
fn every_kind_of_polynomial_prints_a_product_that_reads_back() {
    fn check<P: Polynomials<Base: GcdDomain>>(ring: P, text: &str, expected: &str) {
        let f = ring.parse(text).unwrap();
        assert_eq!(factor(&f).unwrap().to_string(), expected);
        assert_eq!(ring.parse(expected).unwrap(), f);
    }
    check(PolyRing::new(Rationals, "x"), "x/6 - 2/3*x^3", "-1/6*x*(2*x - 1)*(2*x + 1)");
    check(PolyRing::new(Integers, "x"), "-12", "-12");
    check(MPolyRing::new(Integers, ["x", "y"]), "y^4 - y^2", "y^2*(y - 1)*(y + 1)");
    check(PolyRing::new(PolyRing::new(Integers, "y"), "x"), "y*x^2 - y", "(x - 1)*(x + 1)*y");
    check(prime_ring("5"), "2*x^10 + 3", "2*(x + 1)^5*(x + 4)^5");
}

#[test]
fn roots_are_the_linear_factors() {
    for_seeds(30, |source| {
        let mut planted: Vec<_> = (0..source.between(0, 12))
            .map(|_| {
                (Rational::new(source.integer(80), source.integer(9).abs() + 1), source.between(1, 3) as u64)
            })
            .collect();
        planted.sort();
        planted.dedup_by(|a, b| a.0 == b.0);
        let ring = PolyRing::new(Rationals, "x");
        let linear =
            planted.iter().map(|(root, power)| (ring.generator() - ring.constant(root.clone()), *power));
        let f = product(ring.parse("(x^2 - 2)*(x^2 - 3)*(x^2 - 6)").unwrap(), &linear.collect::<Vec<_>>());
        assert_eq!(rational_roots(&f).unwrap(), planted);

        let p = source.pick(&[2, 3, 17, 97]);
        let ring = prime_ring(&p.to_string());
        let f = source.dense(&ring, 30, 5);
        let zeros = (0..p).map(|n| ring.base().element(n)).filter(|point| f.evaluate(point).is_zero());
        assert!(field_roots(&f).unwrap().into_iter().map(|root| root.0).eq(zeros));
    });
}

#[test]
fn bad_requests_name_their_cause() {
    for (request, cause) in [
        (r#""op": "factor", "args": ["7*x"], "mod": 7"#, "zero"),
        (r#""op": "factor", "args": ["x^2 + 1"], "mod": 15"#, "prime"),
        (r#""op": "factor", "args": ["x^2000000000 + x + 1"]"#, "memory"),
        (r#""op": "roots", "args": ["x*y"], "mod": 5"#, "one variable"),
        (r#""op": "roots", "args": ["x"], "mod": 5, "range": "0,1""#, "range"),
        (r#""op": "roots", "args": ["5*x"], "mod": 5"#, "zero"),
    ] {
        let reply = batch(format!("{{{request}}}").as_bytes()).1.remove(0);
        assert!(reply["error"].as_str().is_some_and(|error| error.contains(cause)), "{request}: {reply}");
    }
    assert!(factor_with(&over_z("x"), &by(Algorithm::Bezout)).is_err());
    assert!(irreducible_polynomial(&prime_ring("2"), 0).is_err());
    assert!(rational_roots(&prime_ring("2").generator()).is_err());
    assert!(!is_irreducible(&over_z("0")).unwrap() && !is_irreducible(&over_z("7")).unwrap());
}

#[test]
fn options_reach_the_work() {
    let (hard, long) =
        (swinnerton_dyer(&[2, 3, 5, 7, 11], 1), prime_ring("17").parse("(x + 1)^500 + x^7 + 2").unwrap());
    let rows = Matrix::from_fn(&Integers, 20, 20, |i, j| Integer::from(i + 2).pow(j as u32));
    type Operation<'a> = &'a dyn Fn(&Options) -> Option<Error>;
    let operations: [Operation; 3] = [
        &|options| factor_with(&hard, options).err(),
        &|options| factor_with(&long, options).err(),
        &|options| lll_with(&rows, options).err(),
    ];
    for operation in operations {
        let flag = Arc::new(AtomicBool::new(false));
        let options =
            Options::new().cancel_flag(flag.clone()).progress(move |_| flag.store(true, Ordering::Relaxed));
        assert_eq!(operation(&options), Some(Error::Cancelled));
        assert_eq!(operation(&Options::new().deadline(Instant::now())), Some(Error::TimedOut));
        assert!(matches!(
            operation(&Options::new().max_memory(4000)),
            Some(Error::Limit { limit: Limit::Memory, .. })
        ));
    }
}

/// Checks both conditions by Gram and Schmidt's method over Q.
fn assert_reduced(basis: &Matrix<Integers>) {
    let dot =
        |a: &[Rational], b: &[Rational]| a.iter().zip(b).fold(Rational::from(0), |sum, (a, b)| sum + a * b);
    let mut straight: Vec<Vec<Rational>> = Vec::new();
    for i in 0..basis.shape().0 {
        let (mut row, mut ratio): (Vec<_>, _) =
            (basis.row(i).iter().cloned().map(Rational::from).collect(), Rational::from(0));
        for earlier in &straight {
            ratio = dot(&row, earlier) / dot(earlier, earlier);
            assert!(&ratio * &ratio <= Rational::new(1, 4));
            row.iter_mut().zip(earlier).for_each(|(entry, c)| *entry -= &ratio * c);
        }
        let least = straight.last().map(|last| (Rational::new(99, 100) - &ratio * &ratio) * dot(last, last));
        assert!(least.is_none_or(|least| dot(&row, &row) >= least));
        straight.push(row);
    }
}

#[test]
fn lll_gives_a_reduced_basis_of_the_same_lattice() {
    for_seeds(40, |source| {
        let (height, bits) = (source.between(1, 7), source.pick(&[3, 40, 300]));
        let is_knapsack = source.pick(&[false, true]);
        let basis = Matrix::from_fn(&Integers, height, height + 1, |i, j| {
            if is_knapsack && j < height {
                Integer::from(u8::from(i == j))
            } else {
                source.integer(bits) + i64::from(i == j) * 17
            }
        });
        // Rows that depend on the basis come before it.
        let extra = source.pick(&[0, 0, 3]);
        let mixing = Matrix::from_fn(&Integers, extra + height, height, |i, j| {
            if i < extra { source.integer(20) } else { u8::from(i - extra == j).into() }
        });
        let reduced = lll(&(&mixing * &basis));
        assert_reduced(&reduced);
        // The lattices agree if one holds the other with the same volume: then all three products of rows do.
        let gram = |a: &Matrix<Integers>, b: &Matrix<Integers>| det(&(a * b.transpose())).into_value().abs();
        assert_eq!(
            [gram(&reduced, &reduced), gram(&reduced, &basis)],
            [(); 2].map(|()| gram(&basis, &basis))
        );
    });
    assert_eq!(lll(&Matrix::zeros(&Integers, 3, 2)).shape(), (0, 2));
}
