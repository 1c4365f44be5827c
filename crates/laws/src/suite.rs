//! Runs one law on seeded samples.

use std::fmt;

use collins_ring::{Element, Ring};
use quickcheck::Gen;

const MAX_SIZE: usize = 9;

/// A broken law. It prints the law and a counterexample.
#[derive(Clone, PartialEq, Eq)]
pub struct Violation {
    law: &'static str,
    counterexample: String,
}

impl Violation {
    /// The law, in words.
    pub fn law(&self) -> &str {
        self.law
    }

    /// The elements, polynomials or matrices for which it fails.
    pub fn counterexample(&self) -> &str {
        &self.counterexample
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "the law \"{}\" fails for {}", self.law, self.counterexample)
    }
}

/// As `Display`, since `unwrap` and `main` show this form.
impl fmt::Debug for Violation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Violation {}

pub(crate) type Outcome = Result<(), Violation>;

pub(crate) struct Suite<'a, R: Ring> {
    pub ring: &'a R,
    pub draw: &'a dyn Fn(&mut Gen) -> Element<R>,
}

impl<'a, R: Ring> Suite<'a, R> {
    pub fn new(ring: &'a R, draw: &'a dyn Fn(&mut Gen) -> Element<R>) -> Self {
        Suite { ring, draw }
    }
}

/// Tries `holds` on `trials` triples from `draw`, which are named `names` in a report.
pub(crate) fn check<T: fmt::Display>(
    law: &'static str,
    names: [&str; 3],
    trials: usize,
    draw: &dyn Fn(&mut Gen) -> T,
    holds: &dyn Fn(&T, &T, &T) -> collins_ring::Result<bool>,
) -> Outcome {
    for trial in 0..trials {
        let mut source = Gen::from_size_and_seed(1 + trial * MAX_SIZE / trials, trial as u64);
        let [a, b, c] = [(); 3].map(|()| draw(&mut source));
        let cause = match holds(&a, &b, &c) {
            Ok(true) => continue,
            Ok(false) => String::new(),
            Err(error) => format!(": {error}"),
        };
        let [x, y, z] = names;
        return Err(Violation { law, counterexample: format!("{x} = {a}, {y} = {b}, {z} = {c}{cause}") });
    }
    Ok(())
}
