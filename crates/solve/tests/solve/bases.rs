//! F4 and the changes of order, against Buchberger's algorithm and known ideals.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use collins::MonomialOrder::{Elimination, Grevlex, Lex};
use collins::prelude::*;
use collins::{Certainty, Error, groebner_with};
use collins_base::Random;
use collins_kernels::{Level, primes};

use crate::{check, cyclic, katsura, parse, ring, sparse};

fn prime(p: u128) -> PrimeField {
    PrimeField::new(p).unwrap()
}

fn routes_agree<R: Field>(base: R, seed: u64, most_variables: u64) {
    let random = &mut Random::new(seed);
    let width = 1 + random.below(most_variables) as usize;
    let (ring, degree) = (ring(base, width), if width < 4 { 3 } else { 2 });
    let input: Vec<_> =
        (0..=random.below(width as u64 + 1)).map(|_| sparse(&ring, degree, 4, random)).collect();
    let levels = Level::available();
    let options = Options::new().force_level(levels[random.below(levels.len() as u64) as usize]);
    for order in [Grevlex, Lex, Elimination(random.below(width as u64 + 1) as usize)] {
        let fast = groebner_with(&input, order, &options).unwrap();
        let plain = groebner_with(&input, order, &Options::new().algorithm(Algorithm::Buchberger)).unwrap();
        assert_eq!(fast.polynomials(), plain.polynomials(), "{input:?} in {order:?}");
        assert_eq!(fast.certainty(), Certainty::Proved);
        assert!(input.iter().all(|f| fast.contains(&(f * sparse(&ring, 1, 2, random))).unwrap()));
    }
}

#[test]
fn f4_is_buchberger_over_prime_fields() {
    fn property(seed: u64) {
        let moduli = [2, 2, 3, 7, 32003, (1 << 61) - 1, (1 << 89) - 1];
        routes_agree(prime(moduli[(seed % 7) as usize]), seed, 4);
    }
    check(400, property as fn(u64));
}

#[test]
fn f4_is_buchberger_over_the_rationals() {
    check(150, (|seed| routes_agree(Rationals, seed, 3)) as fn(u64));
}

#[test]
fn rows_that_the_hilbert_series_skips_reduce_to_zero() {
    for p in [2, 3, 32003] {
        // A repeated generator hides that the sequence is regular.
        let input = katsura(prime(p), 7);
        let padded = [&input[..], &input[..1]].concat();
        assert_eq!(
            groebner(&input, Grevlex).unwrap().polynomials(),
            groebner(&padded, Grevlex).unwrap().polynomials()
        );
    }
}

#[test]
fn known_ideals_have_their_dimensions_and_degrees() {
    let measure = |input: &[MPoly<Rationals>]| {
        let basis = groebner(input, Grevlex).unwrap();
        (basis.polynomials().len(), basis.dimension().unwrap(), basis.degree().unwrap().to_i64().unwrap())
    };
    assert_eq!(measure(&cyclic(Rationals, 4)), (7, Some(1), 4));
    assert_eq!(measure(&cyclic(Rationals, 5)), (20, Some(0), 70));
    assert_eq!(measure(&katsura(Rationals, 5)), (22, Some(0), 32));
    assert_eq!(measure(&parse(Rationals, "x,y,z", &["y - x^2", "z - x^3"])), (3, Some(1), 3));
    assert_eq!(measure(&parse(Rationals, "x,y", &["0"])), (0, Some(2), 1));
    assert_eq!(measure(&parse(Rationals, "x,y", &["x*y - 1", "x"])), (1, None, 0));
    let sparse = parse(Rationals, "x,y", &["x^1000000 - 2", "y^1000000 - 3"]);
    assert_eq!(groebner(&sparse, Lex).unwrap().degree().unwrap(), Integer::from(10).pow(12));
}

#[test]
fn table_primes_that_divide_a_pivot_do_no_harm() {
    let product = (0..40).fold(Integer::ONE, |product, i| product * Integer::from(primes::prime(i)));
    let [x, y] = MPolyRing::new(Rationals, ["x", "y"]).gens();
    let c = x.ring().element(product);
    for input in [[&x + &y, &x + (&c + 1) * &y - 1], [&c * x.pow(2) - &y, &x * &y - &c - 1]] {
        let plain = groebner_with(&input, Lex, &Options::new().algorithm(Algorithm::Buchberger)).unwrap();
        assert_eq!(groebner(&input, Lex).unwrap().polynomials(), plain.polynomials());
    }
}

#[test]
fn the_proof_is_skipped_only_when_asked() {
    let mut input = cyclic(Rationals, 6);
    input[5] = &input[5] - input[5].ring().element(10).pow(200);
    let proved = groebner(&input, Grevlex).unwrap();
    let unproved = groebner_with(&input, Grevlex, &Options::new().prove(false)).unwrap();
    assert_eq!((proved.certainty(), unproved.certainty()), (Certainty::Proved, Certainty::Probable));
    assert_eq!(proved.polynomials(), unproved.polynomials());
}

#[test]
fn one_generator_is_its_own_basis_at_any_degree() {
    for text in ["x^2147483646 - y^2147483646*z^2", "3*x^2147483647*y^2147483647*z^2147483647 - 1"] {
        let input = parse(Rationals, "x,y,z", &[text]);
        assert_eq!(groebner(&input, Lex).unwrap().polynomials(), input);
    }
    let input = parse(prime(7), "w,x,y,z", &["x^2147483646 - y^2147483646*z^2", "w - 1"]);
    assert_eq!(groebner(&input, Lex).unwrap().polynomials(), input);
}

#[test]
fn any_field_has_bases_and_normal_forms() {
    let field = FractionField::new(PolyRing::new(Integers, "a"));
    let input = parse(field, "x,y", &["x^2 + y^2 - 1", "y - a*x"]);
    let (basis, ring) = (groebner(&input, Lex).unwrap(), input[0].ring());
    assert_eq!(basis.leading_monomials(), ["y^2", "x"].map(|m| ring.parse(m).unwrap()));
    assert_eq!(basis.normal_form(&ring.parse("(a^2 + 1)*x^2").unwrap()).unwrap(), 1);
    let forced = groebner_with(&input, Lex, &Options::new().algorithm(Algorithm::F4));
    assert!(matches!(forced, Err(Error::Unsupported(_))));
}

#[test]
fn limits_and_progress_reach_the_loops() {
    let run = |options: Options| groebner_with(&cyclic(prime(32003), 10), Grevlex, &options).unwrap_err();
    assert!(matches!(run(Options::new().max_memory(1 << 20)), Error::Limit { .. }));
    assert!(matches!(run(Options::new().max_exponent(3)), Error::Limit { .. }));
    for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
        assert_eq!(
            run(Options::new().algorithm(algorithm).timeout(Duration::from_millis(20))),
            Error::TimedOut
        );
    }
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let options = Options::new().progress(move |_| _ = counter.fetch_add(1, Ordering::Relaxed));
    groebner_with(&katsura(Rationals, 3), Lex, &options).unwrap();
    assert!(calls.load(Ordering::Relaxed) > 3);
}
