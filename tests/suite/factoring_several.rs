//! Factors in two and more variables.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use collins::prelude::*;
use collins::*;

use crate::random::{Source, for_seeds, variables};

const PRIMES: [&str; 8] =
    ["2", "3", "5", "17", "257", "2147483647", "2305843009213693951", "618970019642690137449562111"];

fn prime_field(p: &str) -> PrimeField {
    PrimeField::new(p.parse::<Integer>().unwrap()).unwrap()
}

fn parse<R: Ring>(base: R, text: &str) -> MPoly<R> {
    Parser::new(base).polynomials(&[text]).unwrap().polynomials.remove(0)
}

/// Asserts that these irreducible polynomials, which may repeat, are found in their product.
fn recovers<R: GcdDomain>(planted: &[(MPoly<R>, u64)]) {
    let ring = planted[0].0.ring();
    let product =
        |factors: &[(MPoly<R>, u64)]| factors.iter().fold(ring.element(1), |f, (g, power)| f * g.pow(*power));
    let flat = |factors: &[(MPoly<R>, u64)]| {
        let copies =
            factors.iter().flat_map(|(g, power)| vec![primitive_part(g).to_string(); *power as usize]);
        let mut all: Vec<_> = copies.collect();
        all.sort();
        all
    };
    let f = product(planted);
    let found = factor(&f).unwrap();
    assert_eq!(flat(&found.factors), flat(planted));
    assert!(found.factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
    assert_eq!(ring.constant(found.unit) * product(&found.factors), f);
}

/// The same for the parts of a text between semicolons.
fn splits_into<R: GcdDomain>(base: R, text: &str) {
    let parts = Parser::new(base).polynomials(&text.split(';').collect::<Vec<_>>()).unwrap().polynomials;
    recovers(&parts.into_iter().map(|part| (part, 1)).collect::<Vec<_>>());
}

/// The degree of each variable, the terms of each coefficient, and their length.
type Shape = (usize, usize, u64);

/// A polynomial in which the variables in `absent` do not occur.
fn free_of<R: Ring>(source: &mut Source, ring: &MPolyRing<R>, absent: &[usize], shape: Shape) -> MPoly<R> {
    let term = |_| {
        let exponent = |i| if absent.contains(&i) { 0 } else { source.between(0, shape.0) as u32 };
        let exponents: Vec<u32> = (0..ring.variables().len()).map(exponent).collect();
        (exponents, ring.base().integer(&source.integer(shape.2)))
    };
    ring.from_terms((0..shape.1).map(term))
}

/// A polynomial in one of the variables that is irreducible by Eisenstein's criterion at another, shifted. Its leading
/// coefficient is 1 plus that times `lead`, and its term of degree 1 rules out a content.
fn eisenstein<R: Ring>(
    source: &mut Source,
    lead: &MPoly<R>,
    [x, y]: [usize; 2],
    absent: &[usize],
    shape: Shape,
) -> MPoly<R> {
    let ring = lead.ring();
    let [x, y] = [x, y].map(|i| ring.generator(&ring.variables()[i]).unwrap());
    let (y, degree) = (y + source.pick(&[0, 0, 1]), source.between(2, 4) as u64);
    let mut f = (1 + &y * lead) * x.pow(degree) + &y * (1 + &x + &y * free_of(source, ring, absent, shape));
    for power in 2..degree {
        f += &y * x.pow(power) * free_of(source, ring, absent, shape);
    }
    f
}

/// With the last variable, which must not occur, making up the total degree.
fn homogenized<R: Ring>(f: &MPoly<R>) -> MPoly<R> {
    let degree = f.value().total_degree().unwrap() as u32;
    f.ring().from_terms(f.value().iter().map(|(exponents, c)| {
        let mut filled = exponents.to_vec();
        filled[exponents.len() - 1] = degree - exponents.iter().sum::<u32>();
        (filled, c.clone())
    }))
}

fn planted<R: GcdDomain>(source: &mut Source, base: R, powers: &[u64], bits: u64) {
    let count = source.pick(&[2, 2, 3, 3, 4, 5, 6, 8, 10]);
    let is_homogeneous = count > 2 && source.between(0, 3) == 0;
    let (ring, used) = (variables(base, count), count - usize::from(is_homogeneous));
    let (degree, terms) = if used < 4 { source.pick(&[(1, 4), (3, 6), (7, 2)]) } else { (2, 2) };
    let (shape, mut factors, mut shared) = ((degree, terms, bits), Vec::new(), None);
    let mut budget = if used < 4 { 6 } else { 4 };
    for _ in 0..source.between(1, 3) {
        let x = source.between(0, used - 1);
        let pair = [x, (x + source.between(1, used - 1)) % used];
        // A factor that lacks variables is a content.
        let mut absent: Vec<usize> = (0..count).filter(|&i| i >= used || source.between(0, 3) == 0).collect();
        absent.push(x);
        let own = (pair, free_of(source, &ring, &absent, shape), absent);
        let (pair, lead, absent) =
            if source.pick(&[true, false]) { &*shared.get_or_insert(own) } else { &own };
        let g = match source.between(0, 5) {
            0 => ring.generator(&ring.variables()[pair[0]]).unwrap() + lead,
            _ => eisenstein(source, lead, *pair, absent, shape),
        };
        let power = source.pick(powers).min(budget).max(1);
        budget = budget.saturating_sub(power);
        factors.push((if is_homogeneous { homogenized(&g) } else { g }, power));
    }
    recovers(&factors);
}

#[test]
fn planted_factors_over_z() {
    for_seeds(120, |source| {
        let bits = source.pick(&[1, 2, 10, 100]);
        planted(source, Integers, &[1, 1, 1, 1, 2], bits);
    });
}

#[test]
fn planted_factors_modulo_primes() {
    for_seeds(200, |source| {
        let p = source.pick(&PRIMES);
        let powers: &[u64] = if p.len() == 1 { &[1, 1, 1, 2, 3] } else { &[1, 1, 1, 1, 2] };
        planted(source, prime_field(p), powers, 90);
    });
}

#[test]
fn factors_that_split_over_a_larger_field_stay_whole() {
    splits_into(Integers, "(x + y*z)^2 + (y - 1)^2; (x + y + z)^4 - 10*(x + y + z)^2*(z + 1)^2 + (z + 1)^4");
    // These are norms from GF(p^k), for each k that the choice of points can bring.
    for p in ["2", "3"] {
        let ring = PolyRing::new(prime_field(p), "t");
        let norm = |degree: usize, a: &str, b: &str| {
            let m = irreducible_polynomial(&ring, degree).unwrap();
            let term = |(i, c): (usize, _)| format!("{c}*({a})^{i}*({b})^{}", degree - i);
            m.coefficients().iter().enumerate().map(term).collect::<Vec<_>>().join(" + ")
        };
        for degree in 2..=7 {
            splits_into(prime_field(p), &format!("{}; x*z + y + 1", norm(degree, "x + y*z", "y + z + 1")));
        }
    }
}

#[test]
fn tiny_fields_lack_points_and_derivatives() {
    splits_into(prime_field("2"), "x + 1; y + 1; x + y; x + y + 1; x*y + 1; x^2 + y; y^2 + x; x^2 + x + 1");
    splits_into(prime_field("3"), "x^3 + y; y^3 + z; z^3 + x; x^3 + y^3 + z^9 + x*y*z");
    let f = parse(prime_field("3"), "(x^9 - x)*(y^9 - y) + x^81 + y^81");
    assert!(is_irreducible(&f).unwrap());
    let powers = factor(&parse(prime_field("5"), "(x + y^2*z)^25*(x*y + z + 1)^6")).unwrap();
    assert_eq!(powers.to_string(), "(x*y + z + 1)^6*(x + y^2*z)^25");
}

#[test]
fn sums_of_powers_split_only_if_the_rest_is_a_power() {
    splits_into(prime_field("3"), "x^20 + y^20 + z^20 + 1; x^20 + y^20 + z^20 + 1; x^20 + y^20 + z^20 + 1");
    splits_into(prime_field("7"), "x^3 - y - z^2 - 1; x^3 + y + z^2 + 1");
}

#[test]
fn terms_that_cancel_in_the_product_are_found() {
    let count = |f: MPoly<Integers>| factor(&f).unwrap().factors.len();
    assert_eq!(count(parse(Integers, "(x*y + z^3*w - 2)^6 - (w*x + y^2 + z)^6")), 4);
    // Their box has more monomials than a word prime has residues.
    let sum = |name: &str| {
        (0..16).map(|i| format!("{name}{i}^3*{name}{}", (i + 1) % 16)).collect::<Vec<_>>().join("+")
    };
    splits_into(Integers, &format!("{a} + {b} + 1; {a} - ({b}) + 1", a = sum("a"), b = sum("b")));
    let differences = (0..7).flat_map(|i| (0..i).map(move |j| format!("x{j} - x{i}")));
    let text = differences.collect::<Vec<_>>().join(";");
    splits_into(Integers, &text);
    splits_into(prime_field("7"), &text);
}

#[test]
fn high_degrees_cost_little_where_one_variable_has_a_low_one() {
    let text = "x^3*y^900001 + x^2*z^700003 - 5*x*y^77*z + 2; x^2*z^800011 + 3*x*y^500009 + y*z^3 - 7";
    splits_into(Integers, text);
    splits_into(prime_field("2305843009213693951"), text);
    // At z = ±1 the constant term vanishes.
    splits_into(Integers, "x*y^1000000 - z^1000000 + 1; x*y^1000000 + z^1000000 - 1");
    splits_into(Integers, "x^1000000007*y + y^1000000009*z + z^999999937*x + 1");
    splits_into(Integers, "x^300000000*y^7 - 3*z^11; x^300000000*y^7 + 3*z^11");
}

#[test]
fn long_series_are_lifted_in_blocks() {
    let text = "x^2 + x*(y + 1)^700 + y; x^3 + x*(y - 2)^500 + y - 2";
    splits_into(prime_field("998244353"), text);
    splits_into(prime_field("1009"), text);
    splits_into(Integers, "(x + y + 1)^40 + x; (x - 2*y + 3)^45 + y");
}

#[test]
fn unlucky_points_and_primes_are_passed_over() {
    // The first prime of the engine is 2^48 − 40·2^24 + 1.
    let p = "281474305622017";
    splits_into(Integers, &format!("{p}*x*y + z + 1; x + {p}*y*z + 2; x^2 + y + z^2 + 3*{p}"));
    let roots = (1..=12).map(|i| format!("(y^2 - {})", i * i)).collect::<Vec<_>>().join("*");
    splits_into(Integers, &format!("x^2 - 1 - y*{roots}; x^2 - 4 + {roots}"));
}

#[test]
fn rational_and_nested_polynomials_are_factored_in_all_variables() {
    let f = parse(Rationals, "(x/2 + y/3)*(x*y - 3/4*z)^2");
    assert_eq!(factor(&f).unwrap().to_string(), "1/96*(3*x + 2*y)*(4*x*y - 3*z)^2");
    let nested = PolyRing::new(PolyRing::new(Integers, "y"), "x").parse("(y^2 - 1)*(x^2 - y^2)").unwrap();
    assert_eq!(factor(&nested).unwrap().factors.len(), 4);
}

#[test]
fn a_cancelled_call_stops_at_any_stage_and_memory_is_limited() {
    let f = parse(prime_field("32003"), "((x + y + z + 1)^6 + x*y)*((x - y + 2*z + 5)^7 + z)");
    let run = |stop: usize| {
        let (flag, calls) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
        let (raised, counted) = (flag.clone(), calls.clone());
        let report =
            move |_| _ = raised.fetch_or(counted.fetch_add(1, Ordering::Relaxed) == stop, Ordering::Relaxed);
        let outcome = factor_with(&f, &Options::new().cancel_flag(flag).progress(report));
        (outcome, calls.load(Ordering::Relaxed))
    };
    let (outcome, calls) = run(usize::MAX);
    assert!(outcome.unwrap().factors.len() == 2 && calls > 4);
    (0..calls - 1).for_each(|stop| assert!(matches!(run(stop).0, Err(Error::Cancelled)), "{stop}"));
    assert!(matches!(factor_with(&f, &Options::new().max_memory(20_000)), Err(Error::Limit { .. })));
    let wide = parse(Integers, "(x^400000001 + y^300000007 + x*y + 1)*(x^200000003 + y^100000007 + x + 2)");
    assert!(matches!(factor(&wide), Err(Error::Limit { .. })));
}
