//! The inputs of one computation, as Collins and every peer receive them.

use collins::Integer;

use crate::inputs::Polynomial;
use crate::measure::Stop;
use crate::measure::statistics::Summary;

/// The name of an extension's generator. The inputs hold it as their last variable.
pub const GENERATOR: &str = "a";

/// A time with the answer that it was spent on: the texts of its numbers or polynomials.
pub type Solved = Result<(Summary, Vec<String>), Stop>;

pub enum Argument {
    Polynomial(Polynomial),
    /// Equations, or elements of a field.
    List(Vec<Polynomial>),
    Matrix(Vec<Vec<Polynomial>>),
}

impl Argument {
    /// Its polynomials, row by row.
    pub fn entries(&self) -> Vec<&Polynomial> {
        match self {
            Argument::Polynomial(f) => vec![f],
            Argument::List(list) => list.iter().collect(),
            Argument::Matrix(rows) => rows.iter().flatten().collect(),
        }
    }

    /// As `f`, `[f, g]` or `[f, g; h, k]`.
    pub fn text(&self, write: fn(&Polynomial) -> String) -> String {
        let row = |row: &Vec<_>| row.iter().map(write).collect::<Vec<_>>().join(",");
        match self {
            Argument::Polynomial(f) => write(f),
            Argument::List(list) => format!("[{}]", row(list)),
            Argument::Matrix(rows) => format!("[{}]", rows.iter().map(row).collect::<Vec<_>>().join(";")),
        }
    }
}

pub struct Problem {
    /// The peers know these as `f` and `g`.
    pub arguments: Vec<Argument>,
    pub modulus: Option<Integer>,
    /// The minimal polynomial of [`GENERATOR`].
    pub extension: Option<&'static str>,
}

impl Problem {
    pub fn new(arguments: impl IntoIterator<Item = Argument>) -> Self {
        Problem { arguments: arguments.into_iter().collect(), modulus: None, extension: None }
    }

    pub fn of(polynomials: impl IntoIterator<Item = Polynomial>) -> Self {
        Problem::new(polynomials.into_iter().map(Argument::Polynomial))
    }

    pub fn modulo(self, prime: impl Into<Integer>) -> Self {
        Problem { modulus: Some(prime.into()), ..self }
    }

    pub fn over(self, extension: &'static str) -> Self {
        Problem { extension: Some(extension), ..self }
    }

    pub fn inputs(&self) -> Vec<&Polynomial> {
        self.arguments.iter().flat_map(Argument::entries).collect()
    }

    /// Without the generator. The first is the main one.
    pub fn variables(&self) -> Vec<&str> {
        let names = self.inputs().first().map_or(&[][..], |f| f.ring().variables());
        names.iter().map(String::as_str).filter(|&name| name != GENERATOR).collect()
    }
}
