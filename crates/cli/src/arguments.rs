//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use collins::{Algorithm, Options, Result};

use crate::io::{self, Destination};
use crate::operations::{MatrixName, Operation};
use crate::request::{Request, Style, parse_seconds, split_names};

const EXAMPLES: &str = r#"Examples:
  collins gcd "x^2 - y^2" "x^2 + 2*x*y + y^2"
  collins resultant "x^2 + y^2 - 1" "x - y" --var x
  collins gcd "x^4 - 1" "x^6 - 1" --mod 7 --algorithm reduced
  collins det "[a, b; c, d]"
  echo '{"op": "discriminant", "args": ["x^3 - x + 1"]}' | collins batch

An argument is a polynomial, @FILE to read one from a file, or - to read one from standard input.
The exit status is 0 on success, 1 on an error and 2 on wrong usage."#;

/// Exact polynomial GCDs, resultants, determinants and real roots.
#[derive(Parser)]
#[command(name = "collins", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub resources: Resources,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Single(Box<Single>),
    /// Answer one JSON request a line, from standard input
    #[command(
        after_help = r#"Example: echo '{"id": 1, "op": "gcd", "args": ["x^2 - 1", "x^3 - 1"]}' | collins batch"#
    )]
    Batch,
    /// Print a completion script for a shell
    #[command(after_help = "Example: collins completions bash")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum Single {
    /// The greatest common divisor of two or more polynomials
    #[command(after_help = r#"Example: collins gcd "x^2 - y^2" "x^2 + 2*x*y + y^2""#)]
    Gcd(Operands),
    /// The resultant of two polynomials
    #[command(after_help = r#"Example: collins resultant "x^2 + y^2 - 1" "x - y" --var x"#)]
    Resultant(Operands),
    /// The discriminant of a polynomial
    #[command(after_help = r#"Example: collins discriminant "a*x^2 + b*x + c" --var x"#)]
    Discriminant(Operands),
    /// A polynomial, expanded
    #[command(after_help = r#"Example: collins expand "(x - y)^3""#)]
    Expand(Operands),
    /// The product of polynomials
    #[command(after_help = r#"Example: collins mul "x + 1" "x - 1""#)]
    Mul(Operands),
    /// A remainder sequence, with each member's degree and coefficient size
    #[command(after_help = r#"Example: collins prs "x^4 + 3*x + 1" "2*x^3 - 5" --algorithm primitive"#)]
    Prs(Operands),
    /// The subresultants S_0, S_1, ... of two polynomials
    #[command(after_help = r#"Example: collins subresultants "x^3 + p*x + q" "3*x^2 + p" --var x"#)]
    Subresultants(Operands),
    /// The square-free decomposition of a polynomial
    #[command(after_help = r#"Example: collins sqfree "2*x^3 + 4*x^2 + 2*x""#)]
    Sqfree(Operands),
    /// The monic GCD d of f and g in one variable, with d = s*f + t*g
    #[command(after_help = r#"Example: collins xgcd "x^2 + 1" "x + 1""#)]
    Xgcd(Operands),
    /// The determinant of a matrix
    #[command(after_help = r#"Example: collins det "[[x, 1], [y, x]]""#)]
    Det(Operands),
    /// The rank of a matrix
    #[command(after_help = r#"Example: collins rank "[1, x; x, x^2]""#)]
    Rank(Operands),
    /// A named matrix of polynomials
    #[command(after_help = r#"Example: collins matrix sylvester "x^2 + 1" "2*x + 3""#)]
    Matrix {
        name: MatrixName,
        #[command(flatten)]
        operands: Operands,
        /// The j of a subresultant matrix, or the k of a Cauchy matrix
        #[arg(long, value_name = "N")]
        index: Option<usize>,
    },
    /// The approximate GCD of polynomials or coefficient lists whose numbers are rounded
    #[command(
        after_help = r#"Example: collins agcd "x^2 - 2.333333*x + 0.666667" "[1, 0.666667, -0.333333]" --tol 1e-5"#
    )]
    Agcd {
        #[command(flatten)]
        operands: Operands,
        /// The relative error of the coefficients [default: 1e-10]
        #[arg(long = "tol", value_name = "ERROR")]
        tolerance: Option<f64>,
        /// Find the nearest common divisor of this degree instead
        #[arg(long, value_name = "N", conflicts_with = "tolerance")]
        degree: Option<usize>,
        /// Draw the singular values behind the choice in an SVG file
        #[arg(long, value_name = "FILE.svg")]
        plot: Option<PathBuf>,
    },
    /// The real roots of a polynomial or an equation, certified
    #[command(after_help = r#"Example: collins roots "x^3 = 2*x + 1" --digits 30 --range 0,inf"#)]
    Roots {
        #[command(flatten)]
        operands: Operands,
        /// Significant digits [default: 15; with --json, intervals that only isolate]
        #[arg(long, value_name = "N")]
        digits: Option<u64>,
        /// Only the roots from LO to HI, both included; an end may be -inf or inf
        #[arg(long, value_name = "LO,HI")]
        range: Option<String>,
    },
    /// The real common points of two plane curves, certified
    #[command(after_help = r#"Example: collins intersect "x^2 + y^2 = 1" "y = x^2" --plot curves.svg"#)]
    Intersect {
        #[command(flatten)]
        operands: Operands,
        /// Significant digits [default: 15; with --json, boxes that only isolate]
        #[arg(long, value_name = "N")]
        digits: Option<u64>,
        /// Only the points whose first coordinate is from LO to HI, both included
        #[arg(long, value_name = "LO,HI")]
        range: Option<String>,
        /// Draw the curves and the points in an SVG file
        #[arg(long, value_name = "FILE.svg")]
        plot: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Operands {
    /// Text, @FILE, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<String>,
    /// The main variable, if there are several
    #[arg(long, value_name = "NAME")]
    var: Option<String>,
    /// The only variables allowed, in their order; lets xy and x2y be split
    #[arg(long, value_name = "X,Y")]
    vars: Option<String>,
    /// Work over the field with this prime number of elements
    #[arg(long = "mod", value_name = "PRIME")]
    modulus: Option<String>,
    /// Force a method, such as reduced or bezout; an unknown name lists them
    #[arg(long, value_name = "NAME")]
    algorithm: Option<Algorithm>,
    /// Print the answer as batch does
    #[arg(long)]
    json: bool,
    /// Print polynomials and matrices as LaTeX
    #[arg(long)]
    latex: bool,
    /// Write the answer to a file, which a failed run leaves as it was
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// What any one request may use.
#[derive(Args)]
#[command(next_help_heading = "Resources")]
pub struct Resources {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Give up after this many seconds
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// Refuse a step that is estimated to need more memory, such as 500M or 8G
    #[arg(long, global = true, value_name = "SIZE", default_value = "1G", value_parser = parse_size)]
    pub max_memory: u64,
    /// Refuse a higher power of a variable [default: 2147483647]
    #[arg(long, global = true, value_name = "N")]
    max_exponent: Option<u32>,
    /// Refuse deeper brackets [default: 10000]
    #[arg(long, global = true, value_name = "N")]
    max_nesting: Option<usize>,
}

impl Resources {
    pub fn limits(&self) -> Options {
        let options = Options::new().max_memory(self.max_memory);
        let options = self.max_exponent.into_iter().fold(options, Options::max_exponent);
        self.max_nesting.into_iter().fold(options, Options::max_nesting)
    }

    /// Reading takes several times the memory of the text.
    pub fn max_text(&self) -> usize {
        (self.max_memory / 4).try_into().unwrap_or(usize::MAX)
    }
}

fn parse_size(text: &str) -> Result<u64, String> {
    let upper = text.trim().to_uppercase();
    let number = upper.trim_end_matches(char::is_alphabetic);
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|unit| *unit == upper[number.len()..].trim_end_matches(['I', 'B']));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => {
            Ok((number * 1024f64.powi(power as i32)).min(isize::MAX as f64) as u64)
        }
        _ => Err("expected a size such as 500M or 8G".into()),
    }
}

impl Arguments {
    /// There are no short options but `-h` and `-V`, so any other word with one dash is a polynomial or a
    /// number. A space in front keeps clap from taking it for an option.
    pub fn from_command_line() -> Self {
        let shield = |argument: OsString| match argument.to_str() {
            Some(text)
                if text.starts_with('-') && !text.starts_with("--") && !["-", "-h", "-V"].contains(&text) =>
            {
                format!(" {text}").into()
            }
            _ => argument,
        };
        Arguments::parse_from(std::env::args_os().map(shield))
    }
}

impl Single {
    pub fn into_request(self, resources: &Resources) -> Result<(Request, Destination)> {
        let plain = Request::new;
        let mut plot = None;
        let (request, operands) = match self {
            Single::Gcd(operands) => (plain(Operation::Gcd), operands),
            Single::Resultant(operands) => (plain(Operation::Resultant), operands),
            Single::Discriminant(operands) => (plain(Operation::Discriminant), operands),
            Single::Expand(operands) => (plain(Operation::Expand), operands),
            Single::Mul(operands) => (plain(Operation::Mul), operands),
            Single::Prs(operands) => (plain(Operation::Prs), operands),
            Single::Subresultants(operands) => (plain(Operation::Subresultants), operands),
            Single::Sqfree(operands) => (plain(Operation::Sqfree), operands),
            Single::Xgcd(operands) => (plain(Operation::Xgcd), operands),
            Single::Det(operands) => (plain(Operation::Det), operands),
            Single::Rank(operands) => (plain(Operation::Rank), operands),
            Single::Matrix { name, operands, index } => {
                (Request { name: Some(name), index, ..plain(Operation::Matrix) }, operands)
            }
            Single::Agcd { operands, tolerance, degree, plot: path } => {
                plot = path;
                (Request { tolerance, degree, plot: plot.is_some(), ..plain(Operation::Agcd) }, operands)
            }
            Single::Roots { operands, digits, range } => {
                (Request { digits, range, ..plain(Operation::Roots) }, operands)
            }
            Single::Intersect { operands, digits, range, plot: path } => {
                plot = path;
                (Request { digits, range, plot: plot.is_some(), ..plain(Operation::Intersect) }, operands)
            }
        };
        let Operands { inputs, var, vars, modulus, algorithm, json, latex, output } = operands;
        let args = io::read_inputs(&inputs, resources.max_text())?;
        let (vars, style) = (vars.as_deref().map(split_names), Style { json, latex });
        Ok((Request { args, var, vars, modulus, algorithm, style, ..request }, Destination { output, plot }))
    }
}
