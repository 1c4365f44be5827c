//! What an operation is told beside its arguments.

use collins::prelude::*;
use collins::{Error, Result};
use collins_base::excerpt;

/// The place of one parameter's value. A front end reads each of these kinds in its own way.
pub enum Slot<'a> {
    /// Off unless it is given.
    Switch(&'a mut bool),
    /// True or false, with a default of its own.
    Choice(&'a mut Option<bool>),
    /// The name of a variable.
    Variable(&'a mut Option<String>),
    /// A list of such names.
    Variables(&'a mut Option<Vec<String>>),
    /// An integer of any size, or an expression for one.
    Expression(&'a mut Option<String>),
    /// A small integer.
    Integer(&'a mut Option<i64>),
    /// One that is not negative.
    Count(&'a mut Option<usize>),
    /// A floating-point number.
    Float(&'a mut Option<f64>),
    /// A monomial order.
    Order(&'a mut Option<MonomialOrder>),
    /// The name of a matrix.
    Matrix(&'a mut Option<MatrixName>),
    /// Two ends.
    Range(&'a mut Option<Range>),
}

macro_rules! parameters {
    ($($variant:ident: $field:ident = $slot:ident($type:ty), $name:literal, $placeholder:literal, $help:literal;)*) => {
        /// Every operation takes `vars`, `modulus` and `extension`, and lists which of the others it does.
        #[derive(Clone, Default)]
        pub struct Parameters {
            /// The only variables allowed, in their order.
            pub vars: Option<Vec<String>>,
            /// The field of the coefficients, if not Z or Q.
            pub modulus: Option<PrimeField>,
            /// The minimal polynomials of generators that extend that field, innermost first.
            pub extension: Vec<String>,
            $(#[doc = $help] pub $field: $type,)*
        }

        /// The fields of [`Parameters`] that only some operations take.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Parameter {
            $(#[doc = $help] $variant,)*
        }

        impl Parameter {
            /// All of them.
            pub const ALL: &[Parameter] = &[$(Parameter::$variant,)*];

            /// Its name in every front end.
            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            /// The word that stands for its value in the command's help, and the line about it there.
            pub fn help(self) -> (&'static str, &'static str) {
                [$(($placeholder, $help),)*][self as usize]
            }
        }

        impl Parameters {
            /// Where the value of `parameter` goes.
            pub fn slot(&mut self, parameter: Parameter) -> Slot<'_> {
                match parameter {
                    $(Parameter::$variant => Slot::$slot(&mut self.$field),)*
                }
            }

            /// The parameters that are set.
            pub fn given(&self) -> impl Iterator<Item = Parameter> {
                [$(self.$field.is_given().then_some(Parameter::$variant),)*].into_iter().flatten()
            }
        }
    };
}

// A row here gives the command its flag, batch its field and Python its keyword.
parameters! {
    Var: var = Variable(Option<String>), "var", "NAME", "The main variable, if there are several";
    Residues: residues = Expression(Option<String>), "zmod", "N", "Work modulo N, which need not be prime";
    Power: power = Integer(Option<i64>), "power", "N", "The exponent, which may be negative";
    Kernel: kernel = Switch(bool), "kernel", "", "Give a basis of the kernel too, one vector in each row";
    Transform: transform = Switch(bool), "transform", "",
        "Give the form with the unimodular matrices that lead to it";
    Name: name = Matrix(Option<MatrixName>), "name", "NAME", "Which matrix";
    Index: index = Count(Option<usize>), "index", "N",
        "The j of a subresultant matrix, or the k of a Cauchy matrix";
    Digits: digits = Count(Option<usize>), "digits", "N",
        "Significant digits [default: 15; with --json, intervals that only isolate]";
    Range: range = Range(Option<Range>), "range", "LO,HI",
        "Only where the first variable is from LO to HI, both included; an end may be -inf or inf";
    Complex: complex = Switch(bool), "complex", "", "All complex solutions, not only the real ones";
    Tolerance: tolerance = Float(Option<f64>), "tol", "ERROR",
        "The relative error of the coefficients [default: 1e-10]";
    Degree: degree = Count(Option<usize>), "degree", "N",
        "Find the nearest common divisor of this degree instead";
    Order: order = Order(Option<MonomialOrder>), "order", "ORDER",
        "The monomial order, grevlex or lex [default: grevlex]";
    Eliminate: eliminate = Variables(Option<Vec<String>>), "eliminate", "X,Y",
        "Only the part of the ideal that is free of these variables";
    Prove: prove = Choice(Option<bool>), "prove", "BOOL",
        "With false, skip the last step of the proof over Q and rely on a random prime";
}

trait Given {
    fn is_given(&self) -> bool;
}

impl Given for bool {
    fn is_given(&self) -> bool {
        *self
    }
}

impl<T> Given for Option<T> {
    fn is_given(&self) -> bool {
        self.is_some()
    }
}

/// The monomial order that goes by this name, in any letter case.
pub fn monomial_order(name: &str) -> Option<MonomialOrder> {
    match &name.trim().to_lowercase()[..] {
        "grevlex" | "degrevlex" => Some(MonomialOrder::Grevlex),
        "lex" => Some(MonomialOrder::Lex),
        _ => None,
    }
}

/// The number in `text`; nothing if that is not one, and an error if a limit stops the reading.
fn number<R: Ring>(ring: R, text: &str, options: &Options) -> Result<Option<R::Elem>> {
    match ring.parse_with(text, options) {
        Ok(number) => Ok(Some(number.into_value())),
        Err(Error::Parse(_) | Error::Invalid(_)) => Ok(None),
        Err(other) => Err(other),
    }
}

/// A modulus, which may be an expression such as `2^61 - 1`.
pub fn read_modulus(text: &str, options: &Options) -> Result<Integer> {
    number(Integers, text, options)?
        .ok_or_else(|| Error::invalid(format!("the modulus `{}` is not an integer", excerpt(text.trim()))))
}

/// The field for a modulus, which may be an expression such as `2^61 - 1`.
pub fn prime_field(text: &str, options: &Options) -> Result<PrimeField> {
    PrimeField::new_with(read_modulus(text, options)?, options)
}

/// A closed interval, whose ends may be missing.
#[derive(Clone, Default)]
pub struct Range([Option<RealAlgebraic>; 2]);

impl Range {
    /// The interval from `lo` to `hi`.
    pub fn new(lo: Option<Rational>, hi: Option<Rational>) -> Result<Self> {
        match [lo, hi] {
            [Some(lo), Some(hi)] if lo > hi => Err(Error::invalid(format!(
                "the range `{}` has its larger end first",
                excerpt(&format!("{lo},{hi}"))
            ))),
            ends => Ok(Range(ends.map(|end| end.map(RealAlgebraic::from)))),
        }
    }

    /// Reads two numbers with a comma between them. An end may be empty or infinite.
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        let malformed = || {
            let text = excerpt(text.trim());
            Error::invalid(format!("a range is two numbers, such as -1,5/2 or 0,inf, not `{text}`"))
        };
        let end = |text: &str, infinities: &[&str]| match text.trim() {
            text if text.is_empty() || infinities.contains(&text) => Ok(None),
            text => number(Rationals, text, options)?.ok_or_else(malformed).map(Some),
        };
        let (lo, hi) = text.split_once(',').ok_or_else(malformed)?;
        Range::new(end(lo, &["-inf"])?, end(hi, &["inf", "+inf"])?)
    }

    /// Whether `x` lies in the range.
    pub fn contains(&self, x: &RealAlgebraic, options: &Options) -> Result<bool> {
        let order =
            |end: &Option<RealAlgebraic>| end.as_ref().map(|end| x.cmp_with(end, options)).transpose();
        Ok(order(&self.0[0])?.is_none_or(|lo| lo.is_ge()) && order(&self.0[1])?.is_none_or(|hi| hi.is_le()))
    }
}

macro_rules! matrix_names {
    ($($variant:ident = $names:expr, $summary:literal;)*) => {
        /// A matrix that is built from polynomials.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum MatrixName {
            $(#[doc = $summary] $variant,)*
        }

        impl MatrixName {
            /// Each with its name, followed by any others that it goes by, and a line about it.
            pub const ALL: &[(MatrixName, &[&str], &str)] = &[$((MatrixName::$variant, &$names, $summary),)*];
        }
    };
}

matrix_names! {
    Sylvester = ["sylvester", "bruno"], "The Sylvester matrix of f and g, in Bruno's form";
    Trudi = ["trudi"], "The same with the rows of g in the opposite order";
    Sylvester1853 = ["sylvester-1853", "1853"], "Sylvester's form of 1853, with f and g in alternate rows";
    Subresultant = ["subresultant"], "The matrix of the subresultant of f and g with the given index";
    Bezout = ["bezout"], "The Bézout matrix of f and g";
    Hankel = ["hankel"], "The Hankel matrix of g/f";
    Companion = ["companion"], "The companion matrix of f";
    Cauchy = ["cauchy"], "The convolution matrix of f, with one more column than the index";
    WiesingerWidi = ["wiesinger-widi"], "The matrix for the GCD of several polynomials";
}

impl MatrixName {
    /// The matrix that goes by this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let has_name = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        Self::ALL.iter().find(|(_, names, _)| has_name(names)).map(|&(matrix, ..)| matrix)
    }
}
