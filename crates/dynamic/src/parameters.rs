//! What an operation is told beside its arguments.

use collins::prelude::*;
use collins::{Error, Result};
use collins_base::excerpt;

/// Every operation takes `vars`, `modulus` and `extension`, and lists which of the others it does.
#[derive(Clone, Default)]
pub struct Parameters {
    /// The main variable.
    pub var: Option<String>,
    /// The only variables allowed, in their order.
    pub vars: Option<Vec<String>>,
    /// The field of the coefficients, if not Z or Q.
    pub modulus: Option<PrimeField>,
    /// The minimal polynomials of generators that extend that field, innermost first.
    pub extension: Vec<String>,
    /// Any modulus from 2 on, as an expression.
    pub residues: Option<String>,
    /// The exponent of a matrix.
    pub power: Option<i64>,
    /// Whether a system's solution comes with the kernel.
    pub kernel: bool,
    /// Whether a normal form comes with the matrices that lead to it.
    pub transform: bool,
    /// Which matrix.
    pub name: Option<MatrixName>,
    /// Which of a family of matrices.
    pub index: Option<usize>,
    /// The significant digits that intervals are refined to.
    pub digits: Option<u64>,
    /// Where roots are sought.
    pub range: Option<Range>,
    /// Whether solutions are sought in the complex numbers.
    pub complex: bool,
    /// The relative error of rounded coefficients.
    pub tolerance: Option<f64>,
    /// The degree of an approximate GCD.
    pub degree: Option<usize>,
    /// The order of a Gröbner basis.
    pub order: Option<MonomialOrder>,
    /// The variables that a Gröbner basis is to be free of.
    pub eliminate: Option<Vec<String>>,
    /// `false` skips the last step of the proof, so that the answer rests on a random prime.
    pub prove: Option<bool>,
}

/// The fields of [`Parameters`] that only some operations take.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter {
    Var,
    Residues,
    Power,
    Kernel,
    Transform,
    Name,
    Index,
    Digits,
    Range,
    Complex,
    Tolerance,
    Degree,
    Order,
    Eliminate,
    Prove,
}

impl Parameter {
    /// Its name in every front end.
    pub fn name(self) -> &'static str {
        match self {
            Parameter::Var => "var",
            Parameter::Residues => "zmod",
            Parameter::Power => "power",
            Parameter::Kernel => "kernel",
            Parameter::Transform => "transform",
            Parameter::Name => "name",
            Parameter::Index => "index",
            Parameter::Digits => "digits",
            Parameter::Range => "range",
            Parameter::Complex => "complex",
            Parameter::Tolerance => "tol",
            Parameter::Degree => "degree",
            Parameter::Order => "order",
            Parameter::Eliminate => "eliminate",
            Parameter::Prove => "prove",
        }
    }
}

impl Parameters {
    pub(crate) fn given(&self) -> impl Iterator<Item = Parameter> {
        let Parameters {
            var,
            vars: _,
            modulus: _,
            extension: _,
            residues,
            power,
            kernel,
            transform,
            name,
            index,
            digits,
            range,
            complex,
            tolerance,
            degree,
            order,
            eliminate,
            prove,
        } = self;
        [
            var.as_ref().map(|_| Parameter::Var),
            residues.as_ref().map(|_| Parameter::Residues),
            power.map(|_| Parameter::Power),
            kernel.then_some(Parameter::Kernel),
            transform.then_some(Parameter::Transform),
            name.map(|_| Parameter::Name),
            index.map(|_| Parameter::Index),
            digits.map(|_| Parameter::Digits),
            range.as_ref().map(|_| Parameter::Range),
            complex.then_some(Parameter::Complex),
            tolerance.map(|_| Parameter::Tolerance),
            degree.map(|_| Parameter::Degree),
            order.map(|_| Parameter::Order),
            eliminate.as_ref().map(|_| Parameter::Eliminate),
            prove.map(|_| Parameter::Prove),
        ]
        .into_iter()
        .flatten()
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
pub(crate) fn modulus(text: &str, options: &Options) -> Result<Integer> {
    number(Integers, text, options)?
        .ok_or_else(|| Error::invalid(format!("the modulus `{}` is not an integer", excerpt(text.trim()))))
}

/// The field for a modulus, which may be an expression such as `2^61 - 1`.
pub fn prime_field(text: &str, options: &Options) -> Result<PrimeField> {
    PrimeField::new_with(modulus(text, options)?, options)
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

    pub(crate) fn contains(&self, x: &RealAlgebraic, options: &Options) -> Result<bool> {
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
