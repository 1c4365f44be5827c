//! The operations: what each takes, and the function that runs it.

use collins_dynamic::{Operand, Parameter, each, each_field};

use crate::linear::Task;
use crate::normal_forms::Form;
use crate::operation::{MANY, Operation};
use crate::{
    algebra, approximate, functions, ideals, linear, matrices, normal_forms, numbers, roots, sequences,
    systems,
};

impl Operation {
    /// The operation with this name, in any letter case.
    pub fn named(name: &str) -> Option<&'static Operation> {
        OPERATIONS.iter().find(|operation| operation.name.eq_ignore_ascii_case(name))
    }
}

const FUNCTION: Operand = Operand::Function { equation: false, list: false };
const POLYNOMIAL: Operand = Operand::Polynomial { equation: false, list: false };
const EQUATION: Operand = Operand::Polynomial { equation: true, list: false };

/// The other operations on matrices list only where they differ from this one.
const RANK: Operation = Operation {
    name: "rank",
    summary: "The rank of a matrix",
    example: r#""[1, x; x, x^2]""#,
    operand: Operand::Matrix,
    count: 1..=1,
    parameters: &[],
    run: |job, inputs| each!(inputs, |inputs| matrices::rank(job, inputs)),
};

/// Every operation, in the order that help lists them.
pub static OPERATIONS: &[Operation] = &[
    Operation {
        name: "gcd",
        summary: "The greatest common divisor of two or more polynomials",
        example: r#""x^2 - y^2" "x^2 + 2*x*y + y^2""#,
        operand: POLYNOMIAL,
        count: 2..=MANY,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| algebra::gcd(job, inputs)),
    },
    Operation {
        name: "cofactors",
        summary: "The GCD of two polynomials, and each of them divided by it",
        example: r#""x^2 - y^2" "x^2 + 2*x*y + y^2""#,
        operand: POLYNOMIAL,
        count: 2..=2,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| algebra::cofactors(job, inputs)),
    },
    Operation {
        name: "resultant",
        summary: "The resultant of two polynomials",
        example: r#""x^2 + y^2 - 1" "x - y" --var x"#,
        operand: POLYNOMIAL,
        count: 2..=2,
        parameters: &[Parameter::Var, Parameter::Residues],
        run: |job, inputs| each!(inputs, |inputs| algebra::resultant(job, inputs)),
    },
    Operation {
        name: "discriminant",
        summary: "The discriminant of a polynomial",
        example: r#""a*x^2 + b*x + c" --var x"#,
        operand: POLYNOMIAL,
        count: 1..=1,
        parameters: &[Parameter::Var],
        run: |job, inputs| each!(inputs, |inputs| algebra::discriminant(job, inputs)),
    },
    Operation {
        name: "expand",
        summary: "A polynomial, expanded",
        example: r#""(x - y)^3""#,
        operand: POLYNOMIAL,
        count: 1..=1,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| algebra::product(job, inputs)),
    },
    Operation {
        name: "mul",
        summary: "The product of polynomials",
        example: r#""x + 1" "x - 1""#,
        operand: POLYNOMIAL,
        count: 1..=MANY,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| algebra::product(job, inputs)),
    },
    Operation {
        name: "prs",
        summary: "A remainder sequence, with each member's degree and coefficient size",
        example: r#""x^4 + 3*x + 1" "2*x^3 - 5" --algorithm primitive"#,
        operand: POLYNOMIAL,
        count: 2..=2,
        parameters: &[Parameter::Var],
        run: |job, inputs| each!(inputs, |inputs| sequences::remainders(job, inputs)),
    },
    Operation {
        name: "subresultants",
        summary: "The subresultants S_0, S_1, ... of two polynomials",
        example: r#""x^3 + p*x + q" "3*x^2 + p" --var x"#,
        operand: POLYNOMIAL,
        count: 2..=2,
        parameters: &[Parameter::Var],
        run: |job, inputs| each!(inputs, |inputs| sequences::subresultants(job, inputs)),
    },
    Operation {
        name: "factor",
        summary: "The irreducible factors of a polynomial",
        example: r#""2*x^6 - 2""#,
        operand: POLYNOMIAL,
        count: 1..=1,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| algebra::factor(job, inputs)),
    },
    Operation {
        name: "sqfree",
        summary: "The square-free decomposition of a polynomial",
        example: r#""2*x^3 + 4*x^2 + 2*x""#,
        operand: POLYNOMIAL,
        count: 1..=1,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| algebra::square_free(job, inputs)),
    },
    Operation {
        name: "xgcd",
        summary: "The monic GCD d of f and g in one variable, with d = s*f + t*g",
        example: r#""x^2 + 1" "x + 1""#,
        operand: POLYNOMIAL,
        count: 2..=2,
        parameters: &[Parameter::Var],
        run: |job, inputs| each_field!(inputs, |inputs| algebra::extended_gcd(job, inputs)),
    },
    Operation {
        name: "cancel",
        summary: "A rational expression in lowest terms",
        example: r#""1/(x - 1) - 2/(x^2 - 1)""#,
        operand: FUNCTION,
        count: 1..=1,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| functions::cancel(job, inputs)),
    },
    Operation {
        name: "apart",
        summary: "The partial fractions of a rational expression, over irreducible factors",
        example: r#""1/(s*(s + a)^2)" --var s"#,
        operand: FUNCTION,
        count: 1..=1,
        parameters: &[Parameter::Var],
        run: |job, inputs| each!(inputs, |inputs| functions::apart(job, inputs)),
    },
    Operation {
        name: "det",
        summary: "The determinant of a matrix",
        example: r#""[[x, 1], [y, x]]""#,
        operand: Operand::Matrix,
        count: 1..=1,
        parameters: &[Parameter::Residues],
        run: |job, inputs| each!(inputs, |inputs| matrices::determinant(job, inputs)),
    },
    RANK,
    Operation {
        name: "inverse",
        summary: "The inverse of a matrix",
        example: r#""[a, b; c, d]""#,
        run: |job, inputs| linear::run(job, inputs, Task::Inverse),
        ..RANK
    },
    Operation {
        name: "adjugate",
        summary: "The adjugate of a matrix: its transposed cofactors",
        example: r#""[a, b; c, d]""#,
        run: |job, inputs| linear::run(job, inputs, Task::Adjugate),
        ..RANK
    },
    Operation {
        name: "linsolve",
        summary: "The X with A*X = B, given A and B; free unknowns are 0",
        example: r#""[1, x; x, 1]" "[1; 0]""#,
        count: 2..=2,
        parameters: &[Parameter::Kernel],
        run: |job, inputs| linear::run(job, inputs, Task::System),
        ..RANK
    },
    Operation {
        name: "rref",
        summary: "The reduced row echelon form of a matrix",
        example: r#""[1, 2, 3; 4, 5, x]""#,
        run: |job, inputs| linear::run(job, inputs, Task::Echelon),
        ..RANK
    },
    Operation {
        name: "nullspace",
        summary: "A basis of the vectors that a matrix takes to zero, one in each row",
        example: r#""[1, 2, 3; 4, 5, 6]""#,
        run: |job, inputs| linear::run(job, inputs, Task::Kernel),
        ..RANK
    },
    Operation {
        name: "charpoly",
        summary: "The characteristic polynomial of a matrix, in t or --var",
        example: r#""[0, 1; -k, -c]" --var s"#,
        parameters: &[Parameter::Var, Parameter::Residues],
        run: |job, inputs| linear::run(job, inputs, Task::Characteristic),
        ..RANK
    },
    Operation {
        name: "matminpoly",
        summary: "The minimal polynomial of a matrix, in t or --var",
        example: r#""[2, 0; 0, 2]""#,
        parameters: &[Parameter::Var],
        run: |job, inputs| linear::run(job, inputs, Task::Minimal),
        ..RANK
    },
    Operation {
        name: "trace",
        summary: "The trace of a matrix",
        example: r#""[a, b; c, d]""#,
        run: |job, inputs| linear::run(job, inputs, Task::Trace),
        ..RANK
    },
    Operation {
        name: "matmul",
        summary: "The product of matrices",
        example: r#""[1, 2; 3, 4]" "[x; y]""#,
        count: 1..=MANY,
        run: |job, inputs| linear::run(job, inputs, Task::Product),
        ..RANK
    },
    Operation {
        name: "matpow",
        summary: "A power of a matrix",
        example: r#""[1, 1; 1, 0]" --power 10"#,
        parameters: &[Parameter::Power],
        run: |job, inputs| linear::run(job, inputs, Task::Power),
        ..RANK
    },
    Operation {
        name: "hermite",
        summary: "The Hermite form of a matrix of integers, or of polynomials in one variable",
        example: r#""[2, 3, 6; 4, 1, 8]""#,
        parameters: &[Parameter::Var, Parameter::Transform],
        run: |job, inputs| normal_forms::run(job, inputs, Form::Hermite),
        ..RANK
    },
    Operation {
        name: "smith",
        summary: "The diagonal of the Smith form of a matrix of integers, or of polynomials in one variable",
        example: r#""[2, 4; 6, 8]""#,
        parameters: &[Parameter::Var, Parameter::Transform],
        run: |job, inputs| normal_forms::run(job, inputs, Form::Smith),
        ..RANK
    },
    Operation {
        name: "matrix",
        summary: "A named matrix of polynomials",
        example: r#"sylvester "x^2 + 1" "2*x + 3""#,
        operand: POLYNOMIAL,
        count: 1..=MANY,
        parameters: &[Parameter::Var, Parameter::Name, Parameter::Index],
        run: matrices::named,
    },
    Operation {
        name: "agcd",
        summary: "The approximate GCD of polynomials or coefficient lists whose numbers are rounded",
        example: r#""x^2 - 2.333333*x + 0.666667" "[1, 0.666667, -0.333333]" --tol 1e-5"#,
        operand: Operand::Polynomial { equation: false, list: true },
        count: 2..=MANY,
        parameters: &[Parameter::Var, Parameter::Tolerance, Parameter::Degree],
        run: |job, inputs| approximate::gcd(job, inputs.into_rationals()?),
    },
    Operation {
        name: "roots",
        summary: "The real or complex roots of a polynomial, an equation or a coefficient list, certified; with --mod or --ext, those in that field",
        example: r#""x^3 = 2*x + 1" --digits 30 --range 0,inf"#,
        operand: Operand::Function { equation: true, list: true },
        count: 1..=1,
        parameters: &[Parameter::Var, Parameter::Digits, Parameter::Range, Parameter::Complex],
        run: roots::roots,
    },
    Operation {
        name: "minpoly",
        summary: "The minimal polynomial of an expression in fractions, I and radicals",
        example: r#""sqrt(2) + 5^(1/3)""#,
        operand: Operand::Number,
        count: 1..=1,
        parameters: &[Parameter::Var],
        run: |job, _| numbers::minimal_polynomial(job),
    },
    Operation {
        name: "intersect",
        summary: "The real common points of two plane curves, certified",
        example: r#""x^2 + y^2 = 1" "y = x^2" --plot curves.svg"#,
        operand: Operand::Polynomial { equation: true, list: false },
        count: 2..=2,
        parameters: &[Parameter::Digits, Parameter::Range],
        run: |job, inputs| roots::intersect(job, inputs.into_rationals()?),
    },
    Operation {
        name: "solve",
        summary: "The real or complex solutions of a system of equations, certified",
        example: r#""x^2 + y^2 + z^2 = 4" "x*y = 1" "1/x + z = 2" --digits 20"#,
        operand: Operand::Function { equation: true, list: false },
        count: 1..=MANY,
        parameters: &[Parameter::Digits, Parameter::Complex, Parameter::Prove],
        run: |job, inputs| systems::solve(job, inputs.into_rationals()?),
    },
    Operation {
        name: "parametrize",
        summary: "All solutions of a system exactly, as fractions in the roots of one polynomial",
        example: r#""x^2 + y^2 = 1" "x*y = 2""#,
        operand: Operand::Function { equation: true, list: false },
        count: 1..=MANY,
        parameters: &[Parameter::Prove],
        run: |job, inputs| systems::parametrize(job, inputs.into_rationals()?),
    },
    Operation {
        name: "groebner",
        summary: "The reduced Gröbner basis of the ideal of polynomials or equations",
        example: r#""x^2 + y^2 = 1" "x*y = 2" --order lex"#,
        operand: EQUATION,
        count: 1..=MANY,
        parameters: &[Parameter::Order, Parameter::Eliminate, Parameter::Prove],
        run: |job, inputs| each_field!(inputs, |inputs| ideals::basis(job, inputs)),
    },
    Operation {
        name: "reduce",
        summary: "The normal form of the first polynomial modulo the ideal of the others; 0 for a member",
        example: r#""x^3*y" "x^2 + y^2 = 1" "x*y = 2""#,
        operand: EQUATION,
        count: 2..=MANY,
        parameters: &[Parameter::Order, Parameter::Prove],
        run: |job, inputs| each_field!(inputs, |inputs| ideals::normal_form(job, inputs)),
    },
    Operation {
        name: "dimension",
        summary: "The dimension and the degree of the ideal of polynomials or equations",
        example: r#""y = x^2" "z = x^3""#,
        operand: EQUATION,
        count: 1..=MANY,
        parameters: &[Parameter::Prove],
        run: |job, inputs| each_field!(inputs, |inputs| ideals::dimension(job, inputs)),
    },
];
