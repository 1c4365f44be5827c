//! What operations take.

use collins::ComplexAlgebraic;

use crate::fractions::RationalFunction;

/// An argument of an operation. Text and objects may be mixed, over any rings that have a common one.
#[derive(Clone)]
pub enum Argument {
    /// A polynomial, an equation, a list of coefficients or a matrix, as the operation's [`Operand`] says.
    Text(String),
    /// A polynomial or a rational function. It need not be in lowest terms, and has a pole wherever its denominator
    /// vanishes.
    Function(RationalFunction),
    /// The rows of a matrix.
    Matrix(Vec<Vec<RationalFunction>>),
    /// The coefficients of a polynomial in the main variable, highest power first.
    Coefficients(Vec<RationalFunction>),
    /// An algebraic number.
    Number(ComplexAlgebraic),
}

/// What the arguments of an operation are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operand {
    /// Polynomials, whose text may also be what the fields allow.
    Polynomial {
        /// `left = right`.
        equation: bool,
        /// Coefficients, highest power first.
        list: bool,
    },
    /// Rational functions.
    Function {
        /// Whether the text may be `left = right`.
        equation: bool,
        /// Whether it may be coefficients, highest power first.
        list: bool,
    },
    /// Matrices, whose entries may be rational functions.
    Matrix,
    /// An algebraic number: an expression in fractions, `I` and radicals.
    Number,
}

impl Operand {
    /// What a message calls one argument.
    pub fn noun(self) -> &'static str {
        match self {
            Operand::Matrix => "matrix",
            Operand::Number => "number",
            _ => "polynomial",
        }
    }

    /// Whether an argument may be a list of coefficients.
    pub fn takes_lists(self) -> bool {
        matches!(self, Operand::Polynomial { list: true, .. } | Operand::Function { list: true, .. })
    }

    /// Whether an argument may divide by polynomials.
    pub fn takes_fractions(self) -> bool {
        !matches!(self, Operand::Polynomial { .. })
    }
}
