//! The operations: what each takes, and the function that runs it.

mod algebra;
mod approximate;
mod functions;
mod ideals;
mod matrices;
mod numbers;
mod roots;
mod sequences;
mod systems;

use std::ops::RangeInclusive;

use collins::{Certainty, Options, Result};

use crate::arguments::{self, Argument, Operand};
use crate::job::Job;
use crate::parameters::{Parameter, Parameters};
use crate::rings::{AllInputs, Any, each, each_field};
use crate::value::Value;

/// Something to compute.
pub struct Operation {
    /// Its name in every front end.
    pub name: &'static str,
    /// A line about it.
    pub summary: &'static str,
    /// Arguments that show its use, as a shell takes them.
    pub example: &'static str,
    /// What its arguments are.
    pub operand: Operand,
    /// Those of the optional parameters that it takes.
    pub parameters: &'static [Parameter],
    /// The number of arguments: one number, or all from some number on.
    count: RangeInclusive<usize>,
    run: fn(&mut Job, Any<AllInputs>) -> Result<Value>,
}

/// How a run ended.
pub struct Outcome {
    /// The result.
    pub value: Result<Value>,
    /// What may surprise in the way the input was read. It can explain an error too.
    pub warnings: Vec<String>,
    /// The time of the library's work, without reading.
    pub seconds: f64,
    /// What is proved, from the operations that may leave a step to the choice of a prime.
    pub certainty: Option<Certainty>,
}

impl Operation {
    /// The operation with this name, in any letter case.
    pub fn named(name: &str) -> Option<&'static Operation> {
        OPERATIONS.iter().find(|operation| operation.name.eq_ignore_ascii_case(name))
    }

    /// Brings the arguments into one ring, and computes.
    pub fn run(&self, arguments: Vec<Argument>, parameters: &Parameters, options: &Options) -> Outcome {
        let name = self.name;
        let ignored = parameters.given().filter(|parameter| !self.parameters.contains(parameter));
        let warnings =
            ignored.map(|parameter| format!("`{name}` takes no `{}`, so it was ignored", parameter.name()));
        let mut job = Job {
            name,
            parameters,
            options,
            takes_fractions: self.operand.takes_fractions(),
            formulas: None,
            number: None,
            has_decimals: false,
            warnings: warnings.collect(),
            seconds: 0.0,
            certainty: None,
        };
        let noun = match self.operand {
            Operand::Matrix => "matrix",
            Operand::Number => "number",
            _ => "polynomial",
        };
        let value = job
            .check_count(arguments.len(), *self.count.start(), *self.count.end() == MANY, noun)
            .and_then(|()| arguments::read(&mut job, self.operand, arguments))
            .and_then(|inputs| (self.run)(&mut job, inputs));
        Outcome { value, warnings: job.warnings, seconds: job.seconds, certainty: job.certainty }
    }
}

const MANY: usize = usize::MAX;
const FUNCTION: Operand = Operand::Function { equation: false, list: false };
const POLYNOMIAL: Operand = Operand::Polynomial { equation: false, list: false };
const EQUATION: Operand = Operand::Polynomial { equation: true, list: false };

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
        name: "resultant",
        summary: "The resultant of two polynomials",
        example: r#""x^2 + y^2 - 1" "x - y" --var x"#,
        operand: POLYNOMIAL,
        count: 2..=2,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| algebra::resultant(job, inputs)),
    },
    Operation {
        name: "discriminant",
        summary: "The discriminant of a polynomial",
        example: r#""a*x^2 + b*x + c" --var x"#,
        operand: POLYNOMIAL,
        count: 1..=1,
        parameters: &[],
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
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| sequences::remainders(job, inputs)),
    },
    Operation {
        name: "subresultants",
        summary: "The subresultants S_0, S_1, ... of two polynomials",
        example: r#""x^3 + p*x + q" "3*x^2 + p" --var x"#,
        operand: POLYNOMIAL,
        count: 2..=2,
        parameters: &[],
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
        parameters: &[],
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
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| functions::apart(job, inputs)),
    },
    Operation {
        name: "det",
        summary: "The determinant of a matrix",
        example: r#""[[x, 1], [y, x]]""#,
        operand: Operand::Matrix,
        count: 1..=1,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| matrices::determinant(job, inputs)),
    },
    Operation {
        name: "rank",
        summary: "The rank of a matrix",
        example: r#""[1, x; x, x^2]""#,
        operand: Operand::Matrix,
        count: 1..=1,
        parameters: &[],
        run: |job, inputs| each!(inputs, |inputs| matrices::rank(job, inputs)),
    },
    Operation {
        name: "matrix",
        summary: "A named matrix of polynomials",
        example: r#"sylvester "x^2 + 1" "2*x + 3""#,
        operand: POLYNOMIAL,
        count: 1..=MANY,
        parameters: &[Parameter::Name, Parameter::Index],
        run: matrices::named,
    },
    Operation {
        name: "agcd",
        summary: "The approximate GCD of polynomials or coefficient lists whose numbers are rounded",
        example: r#""x^2 - 2.333333*x + 0.666667" "[1, 0.666667, -0.333333]" --tol 1e-5"#,
        operand: Operand::Polynomial { equation: false, list: true },
        count: 2..=MANY,
        parameters: &[Parameter::Tolerance, Parameter::Degree],
        run: |job, inputs| approximate::gcd(job, inputs.into_rationals()?),
    },
    Operation {
        name: "roots",
        summary: "The real or complex roots of a polynomial, an equation or a coefficient list, certified; with --mod or --ext, those in that field",
        example: r#""x^3 = 2*x + 1" --digits 30 --range 0,inf"#,
        operand: Operand::Function { equation: true, list: true },
        count: 1..=1,
        parameters: &[Parameter::Digits, Parameter::Range, Parameter::Complex],
        run: |job, inputs| match inputs {
            Any::Prime(inputs) => roots::in_field(job, inputs),
            // Square roots alone would suggest real roots, of which the field may lack some.
            Any::Extension(inputs)
                if job.parameters.modulus.is_some() || !job.parameters.extension.is_empty() =>
            {
                roots::in_field(job, inputs)
            }
            other => roots::roots(job, other.into_rationals()?),
        },
    },
    Operation {
        name: "minpoly",
        summary: "The minimal polynomial of an expression in fractions, I and radicals",
        example: r#""sqrt(2) + 5^(1/3)""#,
        operand: Operand::Number,
        count: 1..=1,
        parameters: &[],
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
