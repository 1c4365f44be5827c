//! The ways in: one element of a known ring, or polynomials and matrices whose variables are in the text.

use collins_base::excerpt;

use super::clean::Clean;
use super::error::Fault;
use super::expression::Reader;
use super::lexer::{Lexer, name_len};
use super::names::Names;
use super::value::Arithmetic;
use super::{frame, matrix};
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
        self.checked()?.over_base(self.read(&texts.iter().map(AsRef::as_ref).collect::<Vec<_>>(), false)?)
    }

    /// Reads a matrix: nested lists, rows separated by `;`, one row a line, CSV, TSV or LaTeX.
    /// `Matrix::try_from` takes the result.
    pub fn matrix(&self, text: &str) -> Result<Parsed<R>> {
        self.checked()?.over_base(self.read(&[text], true)?)
    }

    fn checked(&self) -> Result<&Self> {
        let is_name = |name: &str| {
            !name.is_empty() && name_len(name) == name.len() && !name.as_bytes()[0].is_ascii_digit()
        };
        match self.variables.iter().flatten().find(|name| !is_name(name)) {
            Some(name) => Err(Error::invalid(format!("`{}` is not a name for a variable", excerpt(name)))),
            None => Ok(self),
        }
    }

    fn over_base(&self, parsed: Parsed<Rationals>) -> Result<Parsed<R>> {
        let Parsed { ring, polynomials, columns, warnings, has_decimals } = parsed;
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
        Ok(Parsed { ring, polynomials, columns, warnings, has_decimals })
    }

    fn read(&self, texts: &[&str], is_matrix: bool) -> Result<Parsed<Rationals>> {
        let modulus = View::of(&self.base).and_then(|view| view.scalars().modulus());
        let number = |argument: usize| (texts.len() > 1).then_some(argument + 1);
        let clean = |(i, text): (usize, &&str)| {
            Clean::new(text, modulus).map_err(|fault| fault.locate(text, number(i), |at| at))
        };
        let cleans = texts.iter().enumerate().map(clean).collect::<Result<Vec<_>>>()?;
        let located = |i: usize, fault: Fault| fault.locate(texts[i], number(i), |at| cleans[i].origin(at));

        let (mut columns, mut expressions) = (1, Vec::new());
        for (i, Clean { text, .. }) in cleans.iter().enumerate() {
            let found = if is_matrix {
                matrix::cells(text)
            } else {
                frame::polynomial(text, modulus).map(|range| (1, vec![range]))
            };
            let (width, ranges) = found.map_err(|fault| located(i, fault))?;
            columns = width;
            expressions.extend(ranges.into_iter().map(|range| (i, range)));
        }
        let mut names = Names::new(self.variables.as_deref());
        for (i, range) in &expressions {
            names
                .scan(*i, Lexer::new(&cleans[*i].text, range.clone()))
                .map_err(|fault| located(*i, fault))?;
        }
        names.settle().map_err(|(i, fault)| located(i, fault))?;
        self.options.check_memory(expressions.len() as f64 * (150.0 + 4.0 * names.variables.len() as f64))?;

        let ring = MPolyRing::try_new(Rationals, &names.variables)?;
        let residues = modulus.map(IntegersMod::new).transpose()?;
        let arithmetic = Arithmetic { ring: ring.clone(), residues, options: &self.options };
        let mut reader = Reader::new(&arithmetic, &names, self.equations);
        let mut polynomials = Vec::with_capacity(expressions.len());
        for (i, range) in expressions {
            let terms = reader.read(Lexer::new(&cleans[i].text, range.clone()), range.start);
            polynomials.push(ring.wrap(terms.map_err(|fault| located(i, fault))?));
        }
        Ok(Parsed { ring, polynomials, columns, has_decimals: reader.has_decimals, warnings: names.warnings })
    }
}

fn image<R: Ring>(ring: &R, q: Rational) -> Result<R::Elem> {
    ring.rational(&q).ok_or_else(|| {
        let named = View::of(ring).and_then(|view| view.scalars().image(q.clone()).err());
        named.unwrap_or_else(|| {
            Error::invalid(format!("the coefficient {} is not in {ring:?}", excerpt(&q.to_string())))
        })
    })
}

/// Reads elements of `ring`, written with its symbols: one, or the columns and entries of a matrix.
pub fn parse_entries<R: Ring>(
    ring: &R,
    text: &str,
    is_matrix: bool,
    options: &Options,
) -> Result<(usize, Vec<R::Elem>)> {
    let (mut names, mut symbols): (Vec<String>, Vec<Element<R>>) = (Vec::new(), Vec::new());
    for (name, symbol) in ring.symbols() {
        // An outer variable hides an inner one of the same name.
        if !names.contains(&name) {
            names.push(name);
            symbols.push(ring.wrap(symbol));
        }
    }
    let parsed = Parser::new(ring.clone()).variables(&names).options(options).read(&[text], is_matrix)?;
    let view = View::of(ring).filter(|view| view.width() == names.len());
    let element = |f: MPoly<Rationals>| match &view {
        Some(view) => view.import_rationals(f.value, options),
        None => {
            options.check_memory(f.total_degree().unwrap_or(0) as f64 * size_of::<R::Elem>() as f64)?;
            let images =
                f.value.coefficients().iter().map(|q| image(ring, q.clone())).collect::<Result<_>>()?;
            Ok(f.value.with_coefficients(images).value_at(ring, &symbols, &Clone::clone, options)?.value)
        }
    };
    Ok((parsed.columns, parsed.polynomials.into_iter().map(element).collect::<Result<_>>()?))
}

pub(crate) fn parse_element<R: Ring>(ring: &R, text: &str, options: &Options) -> Result<R::Elem> {
    Ok(parse_entries(ring, text, false, options)?.1.remove(0))
}
