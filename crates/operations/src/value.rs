//! What operations give back.

use collins::approx::Agcd;
use collins::{
    ComplexRoot, Element, Integer, MPoly, Options, Point, Rationals, RealRoot, Result, Ring, Solution,
};
use collins_dynamic::{ENTRY_BYTES, Matrix, Polynomial, RationalFunction};

/// A result. The variants are shapes, which operations share, so a front end presents each only once.
pub enum Value {
    /// A polynomial.
    Polynomial(Polynomial),
    /// A rational function.
    Function(RationalFunction),
    /// A polynomial part, and terms numerator/factor^power.
    PartialFractions(RationalFunction, Vec<(RationalFunction, Polynomial, u64)>),
    /// A whole number, such as a rank.
    Count(usize),
    /// A matrix.
    Matrix(Matrix),
    /// A matrix of rational functions.
    Rows(Rows),
    /// Such matrices with their names.
    NamedRows(Vec<(&'static str, Rows)>),
    /// Polynomials in order.
    List(Vec<Polynomial>),
    /// Polynomials with their names.
    Named(Vec<(&'static str, Polynomial)>),
    /// A constant, and factors with their multiplicities.
    Factors(Polynomial, Vec<(Polynomial, u64)>),
    /// The members of a remainder sequence, each with its degree in the main variable.
    Remainders(Vec<(Polynomial, usize)>),
    /// S_0, S_1, ….
    Subresultants(Vec<Polynomial>),
    /// A variable and its real values, ascending.
    Roots(String, Vec<RealRoot>),
    /// A variable and its complex values, the real ones first.
    ComplexRoots(String, Vec<ComplexRoot>),
    /// A variable and its values in a finite field, ascending, with their multiplicities.
    FieldRoots(String, Vec<(Polynomial, u64)>),
    /// The common points of two plane curves.
    Points {
        /// The names of the coordinates.
        variables: [String; 2],
        /// The points, ascending.
        points: Vec<Point>,
        /// The curves, for drawing them.
        curves: Vec<MPoly<Rationals>>,
    },
    /// The solutions of a system.
    Solutions {
        /// The real ones first, ascending.
        points: Vec<Solution>,
        /// Whether all were sought, and not only the real ones.
        are_complex: bool,
    },
    /// The solutions of a system as a rational univariate representation.
    Parametrization {
        /// The name of the parameter.
        parameter: String,
        /// Its value at a solution.
        form: Polynomial,
        /// Each root gives one solution.
        polynomial: Polynomial,
        /// Of every coordinate.
        denominator: Polynomial,
        /// Each variable with its numerator.
        numerators: Vec<(String, Polynomial)>,
    },
    /// A Gröbner basis, ascending.
    Basis(Vec<Polynomial>),
    /// The dimension of an ideal, unless it is the whole ring, and its degree.
    Dimension(Option<usize>, Integer),
    /// A variable, and an approximate GCD in it.
    Approximate(String, Box<Agcd>),
}

type Show<'a, R> = &'a dyn Fn(Element<R>) -> RationalFunction;

/// The rows of a matrix, of which there may be none.
pub struct Rows(pub Vec<Vec<RationalFunction>>);

impl Rows {
    pub(crate) fn of<R: Ring>(matrix: &collins::Matrix<R>, show: Show<R>, options: &Options) -> Result<Self> {
        let (rows, columns) = matrix.shape();
        options.check_memory(rows as f64 * columns as f64 * ENTRY_BYTES)?;
        let row = |i| options.check().map(|()| (0..columns).map(|j| show(matrix.entry(i, j))).collect());
        (0..rows).map(row).collect::<Result<_>>().map(Rows)
    }

    /// Each matrix under its name. They are held at once, so the memory limit applies to their sum.
    pub(crate) fn named<R: Ring>(
        names: &[&'static str],
        matrices: &[collins::Matrix<R>],
        show: Show<R>,
        options: &Options,
    ) -> Result<Vec<(&'static str, Self)>> {
        let entries = matrices.iter().map(|matrix| matrix.shape().0 as f64 * matrix.shape().1 as f64);
        options.check_memory(entries.sum::<f64>() * ENTRY_BYTES)?;
        names
            .iter()
            .zip(matrices)
            .map(|(&name, matrix)| Ok((name, Rows::of(matrix, show, options)?)))
            .collect()
    }
}

/// A real or complex decimal, such as `1.5e-7 - 2*I`, as LaTeX.
pub fn decimal_in_latex(decimal: &str) -> String {
    let word = |word: &str| match word.split_once('e') {
        Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}"),
        None => word.replace('I', "i"),
    };
    decimal.split([' ', '*']).map(word).collect::<Vec<_>>().join(" ")
}
