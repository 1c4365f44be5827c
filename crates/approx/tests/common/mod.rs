//! Inputs with known answers, shared by the tests and the benchmark.

#![allow(dead_code, reason = "each test file and the benchmark is a crate that uses only some of this")]

use collins_approx::to_floats;
use collins_ring::{PolyRing, Rationals};

pub struct Random(collins_base::Random);

impl Random {
    pub fn new(seed: u64) -> Self {
        Random(collins_base::Random::new(seed))
    }

    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.0.word() as usize % (high + 1 - low)
    }

    /// Uniform from −1 to 1.
    pub fn signed(&mut self) -> f64 {
        self.0.word() as i64 as f64 / i64::MAX as f64
    }

    pub fn polynomial(&mut self, degree: usize) -> Vec<f64> {
        (0..=degree).map(|_| self.signed()).collect()
    }

    /// `gcd` times a random cofactor, with a relative error of up to `noise` in each coefficient.
    pub fn multiple(&mut self, gcd: &[f64], cofactor_degree: usize, noise: f64) -> Vec<f64> {
        let exact = product(gcd, &self.polynomial(cofactor_degree));
        exact.iter().map(|a| a * (1.0 + noise * self.signed())).collect()
    }
}

pub fn product(f: &[f64], g: &[f64]) -> Vec<f64> {
    let mut result = vec![0.0; f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        result[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
    }
    result
}

/// Expanded exactly and rounded once.
pub fn expand(text: &str) -> Vec<f64> {
    to_floats(&PolyRing::new(Rationals, "x").parse(text).unwrap()).unwrap()
}

pub fn slices(polynomials: &[Vec<f64>]) -> Vec<&[f64]> {
    polynomials.iter().map(Vec::as_slice).collect()
}

pub fn monic(f: &[f64]) -> Vec<f64> {
    f.iter().map(|a| a / f[0]).collect()
}

/// The relative error in the 2-norm, infinite for a wrong degree.
pub fn error(found: &[f64], expected: &[f64]) -> f64 {
    if found.len() != expected.len() {
        return f64::INFINITY;
    }
    let distance = found.iter().zip(expected).map(|(a, b)| a - b).fold(0.0, f64::hypot);
    distance / expected.iter().copied().fold(0.0, f64::hypot)
}

pub struct Case {
    pub id: String,
    pub inputs: Vec<Vec<f64>>,
    pub tolerance: f64,
    pub gcd: Vec<f64>,
    pub max_error: f64,
}

/// The thesis's examples and other hard inputs.
pub fn cases() -> Vec<Case> {
    let case = |line| {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let list = |key: &str| case[key].as_array().unwrap().iter();
        Case {
            id: case["id"].as_str().unwrap().into(),
            inputs: list("args").map(|text| expand(text.as_str().unwrap())).collect(),
            tolerance: case["tol"].as_f64().unwrap_or(1e-10),
            gcd: list("gcd").map(|a| a.as_f64().unwrap()).collect(),
            max_error: case["max_error"].as_f64().unwrap(),
        }
    };
    include_str!("../approx.jsonl").lines().map(case).collect()
}
