//! The problems of the workloads, made from a random stream and their sizes.

use std::iter::repeat_with;

use collins::{Integer, Integers, MPolyRing};

use super::problem::{Argument, GENERATOR, Problem};
use crate::inputs::{Polynomial, Random, Shape, VARIABLES, ring};

pub fn pair(random: &mut Random, shape: Shape) -> Problem {
    Problem::of(random.pair(shape))
}

/// The common factor has half the degree.
pub fn dense_gcd(random: &mut Random, shape: Shape) -> Problem {
    Problem::of(random.pair_with_factor(shape, shape.degree / 2))
}

pub fn wide_gcd(random: &mut Random, degree: u32) -> Problem {
    dense_gcd(random, Shape::new(1, degree, 38)).modulo(Integer::from(2).pow(127) - 1)
}

pub fn sparse_gcd(random: &mut Random, shape: Shape, terms: usize) -> Problem {
    let [a, b, common] = [(); 3].map(|()| random.sparse(shape, terms));
    Problem::of([&a * &common, &b * &common])
}

/// Univariate, over a cubic field. The common factor has half the degree.
pub fn number_field_gcd(random: &mut Random, degree: u32, digits: u32) -> Problem {
    let ring = MPolyRing::new(Integers, [VARIABLES[0], GENERATOR]);
    let monomials = || (0..=degree / 2).flat_map(|i| (0..3).map(move |k| [i, k]));
    let [a, b, common] = [(); 3].map(|()| ring.from_terms(monomials().map(|m| (m, random.integer(digits)))));
    Problem::of([&a * &common, &b * &common]).over("a^3 - a - 1")
}

/// One factor of the shape for each of the powers.
pub fn product(random: &mut Random, shape: Shape, powers: &[usize]) -> Problem {
    let factors = powers.iter().flat_map(|&power| vec![random.dense(shape); power]);
    Problem::of(factors.reduce(|a, b| &a * &b))
}

/// A numerator, and a denominator of three squares of factors, whose degrees rise by `step`.
pub fn fraction(random: &mut Random, step: u32) -> Problem {
    let [a, b, c, numerator] = [1, 2, 3, 11].map(|k| random.dense(Shape::new(1, k * step, 3)));
    let root = &(&a * &b) * &c;
    Problem::of([numerator, &root * &root])
}

pub fn chebyshev(degree: u32) -> Problem {
    let [one, x, twice_x] = ["1", "x", "2*x"].map(|text| ring(1).parse(text).expect("a polynomial in x"));
    let next =
        |(previous, last): (Polynomial, Polynomial), _| (last.clone(), &(&twice_x * &last) - &previous);
    Problem::of([(0..degree).fold((one, x), next).0])
}

/// A product of linear factors.
pub fn split(random: &mut Random, degree: usize, prime: i64) -> Problem {
    let (ring, prime) = (ring(1), Integer::from(prime));
    let roots: Vec<_> = repeat_with(|| random.integer(9)).take(degree).collect();
    let factors = roots.into_iter().map(|root| ring.from_terms([([1], 1.into()), ([0], root)]));
    let reduced = |f: Polynomial| ring.from_terms(f.terms().map(|(e, c)| ([e[0]], c.clone().modulo(&prime))));
    Problem::of(factors.reduce(|a, b| reduced(&a * &b))).modulo(prime.clone())
}

/// As many equations as variables.
pub fn system(random: &mut Random, shape: Shape) -> Problem {
    Problem::new([Argument::List(repeat_with(|| random.dense(shape)).take(shape.variables).collect())])
}

/// A polynomial of the given degree, and then a system.
pub fn normal_form(random: &mut Random, degree: u32, shape: Shape) -> Problem {
    let f = Argument::Polynomial(random.dense(shape.with_degree(degree)));
    Problem::new([f].into_iter().chain(system(random, shape).arguments))
}

/// One matrix for each number of rows and of columns.
pub fn matrices(random: &mut Random, sizes: &[[usize; 2]], entry: Shape) -> Problem {
    let constants = ring(0);
    let mut next = || match entry.variables {
        0 => constants.from_terms([([0; 0], random.integer(entry.digits))]),
        _ => random.dense(entry),
    };
    let matrix = |&[rows, columns]: &[usize; 2]| {
        Argument::Matrix((0..rows).map(|_| repeat_with(&mut next).take(columns).collect()).collect())
    };
    Problem::new(sizes.iter().map(matrix))
}

/// Of 3-digit integers.
pub fn integers(random: &mut Random, sizes: &[[usize; 2]]) -> Problem {
    matrices(random, sizes, Shape::new(0, 0, 3))
}

/// A thousand random elements, none of them zero.
pub fn field_elements(random: &mut Random, prime: Integer, modulus: &'static str) -> Problem {
    let ring = MPolyRing::new(Integers, [GENERATOR]);
    let degree =
        ring.parse(modulus).expect("a polynomial in the generator").total_degree().unwrap_or(0) as u32;
    let digits = prime.to_string().len() as u32 + 1;
    let element =
        || ring.from_terms((0..degree).map(|power| ([power], random.integer(digits).abs() % &prime)));
    let elements = repeat_with(element).filter(|element| !element.is_zero()).take(1000).collect();
    Problem::new([Argument::List(elements)]).modulo(prime).over(modulus)
}
