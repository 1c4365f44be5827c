//! The flags of `bench`. A list that is not given takes each experiment's own default.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::{Args, value_parser};

use super::method::Method;
use crate::inputs::{Pair, Random, Shape, VARIABLES};
use crate::measure::parse_limit;

#[derive(Args)]
pub struct Arguments {
    /// Total degrees of the inputs
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = value_parser!(u32).range(1..=2000))]
    degrees: Vec<u32>,
    /// Decimal digits in a coefficient
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = value_parser!(u32).range(1..=2000))]
    digits: Vec<u32>,
    /// Numbers of variables; growth and abnormal always have one
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = value_parser!(u8).range(1..=VARIABLES.len() as i64))]
    variables: Vec<u8>,
    /// The GCD algorithms to run
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    algorithms: Vec<Method>,
    /// The seed of the random inputs
    #[arg(long, default_value_t = 1967)]
    pub seed: u64,
    /// Random pairs for each cell
    #[arg(long, default_value_t = 7, value_parser = value_parser!(u32).range(1..=1000))]
    pub samples: u32,
    /// Stop a cell when one GCD takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = parse_limit)]
    pub time_limit: Duration,
    /// The folder for report.md, the CSV files and the plots
    #[arg(long, value_name = "DIR", default_value = "target/bench")]
    pub out: PathBuf,
    /// Also put the results into the marked parts of docs/
    #[arg(long)]
    pub update_docs: bool,
}

pub fn given_or<T: Copy + Ord>(given: &[T], default: &[T]) -> Vec<T> {
    let mut values = if given.is_empty() { default } else { given }.to_vec();
    values.sort();
    values.dedup();
    values
}

/// An experiment's own sizes. The degrees and digits depend on the number of variables.
pub struct Defaults {
    pub variables: &'static [u8],
    /// For one, two, and three or more variables.
    pub degrees: [&'static [u32]; 3],
    /// For one, and two or more variables.
    pub digits: [&'static [u32]; 2],
}

impl Arguments {
    pub fn methods(&self, default: &[Method]) -> Vec<Method> {
        given_or(&self.algorithms, default)
    }

    /// Every combination of sizes, ordered by variables, then digits, then degree.
    pub fn shapes(&self, defaults: &Defaults) -> Result<Vec<Shape>> {
        let mut shapes = Vec::new();
        for variables in given_or(&self.variables, defaults.variables).into_iter().map(usize::from) {
            let (degrees, digits) =
                (defaults.degrees[variables.min(3) - 1], defaults.digits[variables.min(2) - 1]);
            shapes.extend(self.shapes_in(variables, degrees, digits)?);
        }
        Ok(shapes)
    }

    pub fn shapes_in(&self, variables: usize, degrees: &[u32], digits: &[u32]) -> Result<Vec<Shape>> {
        let mut shapes = Vec::new();
        for digits in given_or(&self.digits, digits) {
            for degree in given_or(&self.degrees, degrees) {
                let shape = Shape::new(variables, degree, digits);
                shape.check_size()?;
                shapes.push(shape);
            }
        }
        Ok(shapes)
    }

    /// The random pairs of one cell.
    pub fn pairs(&self, make: impl Fn(&mut Random) -> Pair) -> impl Iterator<Item = Pair> {
        let mut random = Random::new(self.seed);
        (0..self.samples).map(move |_| make(&mut random))
    }
}
