//! The ways in: one element of a known ring, or polynomials and matrices whose variables are in the text.

use std::str::FromStr;

use collins_syntax::{Form, Settings, check_names};

use super::value::Expansion;
use crate::convert::{Symbols, image};
use crate::flat::View;
use crate::{
    Element, Error, IntegersMod, MPoly, MPolyRing, Options, Rational, Rationals, Result, Ring, Terms,
};

/// Reads polynomials and matrices, and finds their variables.
///
/// It takes `+ - * / ^ **`, brackets, juxtaposition and exact decimals, and what SymPy, PARI/GP, Singular,
/// Mathematica, Maple, Maxima, Magma, Sage and LaTeX print. Text with two readings is an error that names
/// the place. A name is one variable, unless the variables are declared: then `x2y` is x²·y.
///
/// ```
/// use collins::prelude::*;
///
/// let parsed = Parser::new(Rationals).polynomials(&["3y² − x/2", r"\frac{(x + 1)^{2}}{4}"])?;
/// assert_eq!(parsed.ring.variables(), ["x", "y"]);
/// assert_eq!(parsed.polynomials[0].to_string(), "-1/2*x + 3*y^2");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Parser<R> {
    base: R,
    variables: Option<Vec<String>>,
    equations: bool,
    options: Options,
}

/// What a [`Parser`] read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<R: Ring> {
    /// The ring of all the polynomials. Its variables are sorted by name unless they were declared.
    pub ring: MPolyRing<R>,
    /// One for each text, or the entries of a matrix row by row.
    pub polynomials: Vec<MPoly<R>>,
    /// The length of a matrix's rows; 1 for a list of polynomials.
    pub columns: usize,
    /// Readings that are allowed but may surprise, such as `xy` as one variable.
    pub warnings: Vec<String>,
    /// Whether a number had a decimal point or a power of ten, and so may be a rounded one.
    pub has_decimals: bool,
    /// Whether the text says that its coefficients lie in Q.
    #[doc(hidden)]
    pub states_rationals: bool,
}

impl<R: Ring> Parser<R> {
    /// A parser for polynomials over `base`.
    pub fn new(base: R) -> Self {
        Parser { base, variables: None, equations: false, options: Options::new() }
    }

    /// Declares the only variables allowed, in their order.
    pub fn variables(self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Parser { variables: Some(names.into_iter().map(|name| name.as_ref().to_owned()).collect()), ..self }
    }

    /// Whether `left = right` is read as left − right. By default it is an error.
    pub fn equations(self, equations: bool) -> Self {
        Parser { equations, ..self }
    }

    /// The limits, deadline and cancel flag to read under.
    pub fn options(self, options: &Options) -> Self {
        Parser { options: options.inner(), ..self }
    }

    /// Reads polynomials into one ring.
    pub fn polynomials(&self, texts: &[impl AsRef<str>]) -> Result<Parsed<R>> {
        self.over_base(&texts.iter().map(AsRef::as_ref).collect::<Vec<_>>(), Form::Polynomial)
    }

    /// Reads a matrix: nested lists, rows separated by `;`, a call such as `Matrix(2, 2, [a, b, c, d])`,
    /// a table (CSV, TSV, Markdown, one row a line), MatrixMarket or LaTeX.
    /// `Matrix::try_from` takes the result.
    pub fn matrix(&self, text: &str) -> Result<Parsed<R>> {
        self.over_base(&[text], Form::Matrix)
    }

    /// Reads one row or column of numbers, in the order written.
    #[doc(hidden)]
    pub fn list(self, text: &str) -> Result<Parsed<R>> {
        Parser { variables: Some(Vec::new()), ..self }.over_base(&[text], Form::List)
    }

    fn over_base(&self, texts: &[&str], form: Form) -> Result<Parsed<R>> {
        check_names(self.variables.as_deref().unwrap_or_default())?;
        let Parsed { ring, polynomials, columns, mut warnings, has_decimals, states_rationals } =
            self.read(texts, form)?;
        if states_rationals && self.base.rational(&Rational::new(1, 2)).is_none() {
            warnings.push(format!(
                "the domain of rationals is not followed: the text is read over {:?}",
                self.base
            ));
        }
        let ring = ring.with_base(self.base.clone());
        let image = |f: MPoly<Rationals>| {
            let (exponents, coefficients) = f.value.into_parts();
            let coefficients =
                coefficients.into_iter().map(|q| image(&self.base, q)).collect::<Result<_>>()?;
            Ok(ring.wrap(
                Terms::from_parts(ring.width(), exponents, coefficients).without(|c| self.base.is_zero(c)),
            ))
        };
        let polynomials = polynomials.into_iter().map(image).collect::<Result<_>>()?;
        Ok(Parsed { ring, polynomials, columns, warnings, has_decimals, states_rationals })
    }

    fn read(&self, texts: &[&str], form: Form) -> Result<Parsed<Rationals>> {
        let modulus = View::of(&self.base).and_then(|view| view.scalars().modulus());
        let (variables, equations, options) = (self.variables.as_deref(), self.equations, &self.options);
        expand(texts, Settings { form, variables, modulus, equations, options })
    }
}

/// Not generic, so that the reader is compiled once.
fn expand(texts: &[&str], settings: Settings) -> Result<Parsed<Rationals>> {
    let residues = settings.modulus.map(IntegersMod::new).transpose()?;
    let reading = collins_syntax::read(texts, settings, |variables| {
        Ok(Expansion { ring: MPolyRing::try_new(Rationals, variables)?, residues, options: settings.options })
    })?;
    let collins_syntax::Reading { arithmetic, values, columns, warnings, has_decimals, states_rationals } =
        reading;
    let ring = arithmetic.ring;
    let polynomials = values.into_iter().map(|terms| ring.wrap(terms)).collect();
    Ok(Parsed { ring, polynomials, columns, warnings, has_decimals, states_rationals })
}

/// Reads elements of `ring`, written with its symbols: one, or the columns and entries of a matrix.
pub fn parse_entries<R: Ring>(
    ring: &R,
    text: &str,
    is_matrix: bool,
    options: &Options,
) -> Result<(usize, Vec<R::Elem>)> {
    let (symbols, form) = (Symbols::of(ring), if is_matrix { Form::Matrix } else { Form::Polynomial });
    let parsed = Parser::new(ring.clone()).variables(&symbols.names).options(options).read(&[text], form)?;
    let element = |f: MPoly<Rationals>| symbols.element(f.value, options);
    Ok((parsed.columns, parsed.polynomials.into_iter().map(element).collect::<Result<_>>()?))
}

impl<R: Ring> Element<R> {
    pub(crate) fn read(ring: &R, text: &str, options: &Options) -> Result<Self> {
        Ok(ring.wrap(parse_entries(ring, text, false, options)?.1.remove(0)))
    }
}

impl FromStr for Rational {
    type Err = Error;

    /// Reads any constant expression, such as `-3/4`, `0.25` or `1e-30`.
    fn from_str(text: &str) -> Result<Self> {
        Rationals.parse(text).map(|q| q.into_value())
    }
}
