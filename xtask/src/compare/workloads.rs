//! The headline workloads. The last three are shapes where Collins gains least, or loses.

use collins::{Integer, Ring};

use super::problem::{Operation, Problem};
use crate::inputs::{Random, Shape, ring};

pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub build: fn(&mut Random) -> Problem,
}

fn resultant(random: &mut Random, shape: Shape) -> Problem {
    Problem { operation: Operation::Resultant, inputs: random.pair(shape).into() }
}

/// The common factor has half the degree.
fn dense_gcd(random: &mut Random, shape: Shape) -> Problem {
    Problem { operation: Operation::Gcd, inputs: random.pair_with_factor(shape, shape.degree / 2).into() }
}

fn wide_gcd(random: &mut Random, degree: u32) -> Problem {
    let operation = Operation::GcdModulo(Integer::from(2).pow(127) - 1);
    Problem { operation, ..dense_gcd(random, Shape::new(1, degree, 38)) }
}

fn sparse_gcd(random: &mut Random, shape: Shape, terms: usize) -> Problem {
    let [a, b, common] = [(); 3].map(|()| random.sparse(shape, terms));
    Problem { operation: Operation::Gcd, inputs: vec![&a * &common, &b * &common] }
}

fn determinant(random: &mut Random, order: usize, entry: Shape) -> Problem {
    let constants = ring(0);
    let mut next = || match entry.variables {
        0 => constants.from_terms([([0; 0], random.integer(entry.digits))]),
        _ => random.dense(entry),
    };
    Problem { operation: Operation::Determinant, inputs: (0..order * order).map(|_| next()).collect() }
}

/// The factors are a thousand random elements, none of them zero.
fn field_products(random: &mut Random, prime: Integer, modulus: &str) -> Problem {
    let modulus = ring(1).parse(modulus).expect("a polynomial in x");
    let (degree, digits) = (modulus.total_degree().unwrap_or(0) as u32, prime.to_string().len() as u32 + 1);
    let element =
        || ring(1).from_terms((0..degree).map(|power| ([power], random.integer(digits).abs() % &prime)));
    let inputs = std::iter::repeat_with(element).filter(|element| !element.is_zero()).take(1000).collect();
    Problem { operation: Operation::FieldProducts(prime, modulus), inputs }
}

pub static WORKLOADS: [Workload; 18] = [
    Workload {
        name: "res2-small",
        title: "Resultant, 2 variables, degree 7, 1 digit",
        build: |random| resultant(random, Shape::new(2, 7, 1)),
    },
    Workload {
        name: "res2",
        title: "Resultant, 2 variables, degree 20, 3 digits",
        build: |random| resultant(random, Shape::new(2, 20, 3)),
    },
    Workload {
        name: "res2-long",
        title: "Resultant, 2 variables, degree 10, 80 digits",
        build: |random| resultant(random, Shape::new(2, 10, 80)),
    },
    Workload {
        name: "gcd2",
        title: "GCD, 2 variables, degree 40, 3 digits",
        build: |random| dense_gcd(random, Shape::new(2, 40, 3)),
    },
    Workload {
        name: "gcd2-long",
        title: "GCD, 2 variables, degree 40, 300 digits",
        build: |random| dense_gcd(random, Shape::new(2, 40, 300)),
    },
    Workload {
        name: "gcd2-sparse",
        title: "GCD, 2 variables, sparse, exponents to 400",
        build: |random| sparse_gcd(random, Shape::new(2, 200, 2), 12),
    },
    Workload {
        name: "res1",
        title: "Resultant, 1 variable, degree 300, 10 digits",
        build: |random| resultant(random, Shape::new(1, 300, 10)),
    },
    Workload {
        name: "gcd1",
        title: "GCD, 1 variable, degree 2000, 3 digits",
        build: |random| dense_gcd(random, Shape::new(1, 2000, 3)),
    },
    Workload {
        name: "res3",
        title: "Resultant, 3 variables, degree 6, 2 digits",
        build: |random| resultant(random, Shape::new(3, 6, 2)),
    },
    Workload {
        name: "gcd3",
        title: "GCD, 3 variables, degree 24, 3 digits",
        build: |random| dense_gcd(random, Shape::new(3, 24, 3)),
    },
    Workload {
        name: "gcd5-sparse",
        title: "GCD, 5 variables, sparse, exponents to 40",
        build: |random| sparse_gcd(random, Shape::new(5, 20, 9), 40),
    },
    Workload {
        name: "det2",
        title: "Determinant, order 10, cubics in 2 variables",
        build: |random| determinant(random, 10, Shape::new(2, 3, 2)),
    },
    Workload {
        name: "det-large",
        title: "Determinant, order 400, 3-digit integers",
        build: |random| determinant(random, 400, Shape::new(0, 0, 3)),
    },
    Workload {
        name: "mul-gf256",
        title: "10^5 products in GF(2^8)",
        build: |random| field_products(random, 2.into(), "x^8 + x^4 + x^3 + x + 1"),
    },
    Workload {
        name: "mul-gfp2",
        title: "10^5 products in GF(p²), p = 2^255 − 19",
        build: |random| field_products(random, Integer::from(2).pow(255) - 19, "x^2 + 2"),
    },
    Workload {
        name: "det-small",
        title: "Determinant, order 6, 3-digit integers",
        build: |random| determinant(random, 6, Shape::new(0, 0, 3)),
    },
    Workload {
        name: "gcd1-mod127",
        title: "GCD modulo 2^127 − 1, degree 1000",
        build: |random| wide_gcd(random, 1000),
    },
    Workload {
        name: "gcd1-mod127-large",
        title: "GCD modulo 2^127 − 1, degree 8000",
        build: |random| wide_gcd(random, 8000),
    },
];
