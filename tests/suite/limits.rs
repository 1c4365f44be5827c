//! Options reach the arithmetic of every ring in a tower, and a forced algorithm says why it declines.

use std::cell::Cell;
use std::time::Instant;

use collins::prelude::*;
use collins::*;

use crate::random::by;

/// Z/101, which counts the products that are asked of it without a caller's deadline or limits.
#[derive(Clone, Debug, PartialEq)]
struct Watched;

thread_local!(static UNLIMITED: Cell<usize> = const { Cell::new(0) });

impl Ring for Watched {
    type Elem = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn add_assign(&self, a: &mut u32, b: &u32) {
        *a = (*a + b) % 101;
    }

    fn sub_assign(&self, a: &mut u32, b: &u32) {
        *a = (*a + 101 - b) % 101;
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        a * b % 101
    }

    fn mul_with(&self, a: &u32, b: &u32, options: &Options) -> Result<u32> {
        UNLIMITED.set(UNLIMITED.get() + usize::from(options.check_exponent(u32::MAX.into()).is_ok()));
        Ok(self.mul(a, b))
    }
}

impl Domain for Watched {
    fn div_exact(&self, a: &u32, b: &u32) -> Option<u32> {
        (0..101).find(|q| *b != 0 && self.mul(q, b) == *a)
    }
}

impl Field for Watched {}

impl GcdDomain for Watched {
    field_gcd!();
}

fn every_product_has_the_options<K: Field + GcdDomain>(field: K) {
    let (ring, t) = (PolyRing::new(field.clone(), "x"), field.parse("t").unwrap());
    let number = |k: usize| (t.pow(2) + k as i64) / (&t + (k * k) as i64 + 1);
    let [f, g] = [0, 7].map(|start| ring.from_coefficients((start..start + 4).map(number)));
    let (matrix, points) = (sylvester_matrix(&f, &g).unwrap(), [1, 2, 3].map(|k| (number(k), number(2 * k))));
    let options = &Options::new();
    let operations: [(&str, &dyn Fn() -> bool); 10] = [
        ("product", &|| f.mul_with(&g, options).is_ok()),
        ("quotient", &|| points[0].0.div_exact_with(&points[0].1, options).is_ok()),
        ("xgcd", &|| xgcd_with(&f, &g, options).is_ok()),
        ("resultant", &|| resultant_with(&f, &g, options).is_ok()),
        ("chain", &|| subresultants_with(&f, &g, options).is_ok()),
        ("cofactors", &|| subresultant_cofactors_with(&f, &g, options).is_ok()),
        ("det", &|| det_with(&matrix, options).is_ok()),
        ("rank", &|| rank_with(&matrix, options).is_ok()),
        ("hankel", &|| hankel_matrix_with(&f, &g, options).is_ok()),
        ("interpolation", &|| interpolate_with(&ring, &points, options).is_ok()),
    ];
    for (name, operation) in operations {
        UNLIMITED.set(0);
        assert!(operation(), "{name}");
        assert_eq!(UNLIMITED.get(), 0, "{name} over {field:?}");
    }
}

#[test]
fn options_reach_through_fractions_and_quotient_rings() {
    let line = PolyRing::new(Watched, "t");
    every_product_has_the_options(ExtensionField::new_unchecked(&line.parse("t^4 - 2").unwrap()).unwrap());
    every_product_has_the_options(FractionField::new(line));
}

#[test]
fn gaussian_integers_keep_the_limits() {
    let [a, b] = ["(2 + i)^50", "(3 + 2i)^40"].map(|text| GaussianIntegers.parse(text).unwrap());
    assert_eq!(gcd_with(&a, &b, &Options::new().deadline(Instant::now())), Err(Error::TimedOut));
    assert!(matches!(a.pow_with(1 << 40, &Options::new().max_memory(1 << 16)), Err(Error::Limit { .. })));
}

#[test]
fn a_long_table_is_refused_before_it_is_cut_up() {
    let parser = Parser::new(Integers).options(&Options::new().max_memory(1 << 20));
    // The short row at the end would be the error of a reader that got so far.
    for separator in [",", "; ", "\t", " ", " | "] {
        let table = (vec!["1"; 200].join(separator) + "\n").repeat(200) + "1";
        assert!(matches!(parser.matrix(&table), Err(Error::Limit { .. })), "{separator:?}");
    }
    for row in [["1"; 80].join(", "), ["x + y - 1 + 2*z"; 80].join(" , "), ["1"; 80].join("     ")] {
        assert_eq!(parser.matrix(&(row + "\n").repeat(80)).unwrap().polynomials.len(), 6400);
    }
}

#[test]
fn fractions_in_text_count_against_the_memory_limit() {
    let field = FractionField::new(MPolyRing::new(Integers, ["x"]));
    let read = |text: String| Matrix::parse_with(&field, &text, &Options::new().max_memory(1 << 20));
    assert!(read("1, ".repeat(5000) + "x").is_ok() && read("1/x, ".repeat(400) + "1").is_ok());
    for text in
        ["1/x, ".repeat(1000) + "1", "1, ".repeat(5000) + "1/x", "1/x".to_owned() + &", 1".repeat(5000)]
    {
        assert!(matches!(read(text), Err(Error::Limit { .. })));
    }
}

#[test]
fn a_forced_algorithm_names_the_condition_that_fails() {
    fn pair<R: Ring>(base: R, texts: [&str; 2]) -> [MPoly<R>; 2] {
        texts.map(|text| MPolyRing::new(base.clone(), ["x", "y"]).parse(text).unwrap())
    }
    let says = |error: Error, cause: &str| assert!(error.to_string().contains(cause), "{error}");
    let (modular, brown, small) = (by(Algorithm::Modular), by(Algorithm::Brown), ["x^2 + y^3", "x*y + 1"]);

    let [f, g] = pair(GaussianIntegers, small);
    says(gcd_with(&f, &g, &brown).unwrap_err(), "coefficients in Z, Q or a prime field");
    let [f, g] = pair(collins::RealAlgebraicNumbers, small);
    says(resultant_in_with(&f, &g, "x", &modular).unwrap_err(), "coefficients in Z, Q or a prime field");

    let [f, g] = pair(PrimeField::new(Integer::from(2).pow(89) - Integer::ONE).unwrap(), small);
    says(gcd_with(&f, &g, &brown).unwrap_err(), "modulus below 2^64");

    let [f, g] = pair(PrimeField::new(3).unwrap(), small);
    let singular = Matrix::from_rows(f.ring(), [[&f, &g], [&f, &g]]).unwrap();
    says(rank_with(&singular, &modular).unwrap_err(), "fewer elements");

    let [f, g] = pair(Integers, ["(x^9000*y + y^9000 + 1)*(x + y)", "(x^9000*y + y^9000 + 1)*(x - y)"]);
    says(gcd_with(&f, &g, &brown).unwrap_err(), "memory limit");
}

/// Each is past a `u32` or an `i32` somewhere, which is all that a `usize` of 32 bits holds.
#[test]
fn the_highest_exponents_wrap_nowhere() {
    let (ring, options) = (MPolyRing::new(Integers, ["x", "y"]), Options::new().max_exponent(u32::MAX));
    let parse = |text| ring.parse_with(text, &options).unwrap();
    let (f, g) = (parse("x^4294967295*y^4294967295 + x + 1"), parse("x^4294967294*y + y^2 + 3"));
    assert_eq!(f.total_degree(), Some((2 * u64::from(u32::MAX)).try_into().unwrap_or(usize::MAX)));
    let is_limit = |error| matches!(error, Error::Limit { .. });
    assert!(is_limit(f.to_poly_in_with("x", &options).unwrap_err()));
    assert!(is_limit(resultant_in_with(&f, &g, "x", &options).unwrap_err()));
    assert!(gcd_with(&f, &g, &options).map_or_else(is_limit, |gcd| gcd == 1));
    let one = ring.element(1);
    let matrix = Matrix::from_rows(
        &ring,
        [[&f, &one, &one], [&one, &one, &ring.element(2)], [&one, &ring.element(3), &one]],
    );
    assert_eq!(det_with(&matrix.unwrap(), &options), Ok(3 - 5 * &f));
}
