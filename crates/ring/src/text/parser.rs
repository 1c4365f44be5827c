//! The ways in: one element of a known ring, or polynomials and matrices whose variables are in the text.

use std::str::FromStr;
use std::sync::Arc;

use collins_syntax::{Arithmetic, Domain, Extensible, Form, Reading, Settings, UNIT, check_names};

use super::constants::{Constants, Power, power_in, without_generator};
use super::formula::{Formulas, Recorder, Refusal, Split};
use super::value::Expansion;
use crate::convert::{Fraction, Symbols, image};
use crate::flat::View;
use crate::{
    Element, Error, Integer, IntegersMod, MPoly, MPolyRing, Options, PolyRing, Polynomials, Rational,
    Rationals, Result, Ring, Terms,
};

/// Reads polynomials and matrices, and finds their variables.
///
/// It takes `+ - * / ^ **`, brackets, juxtaposition and exact decimals, and what SymPy, PARI/GP, Singular,
/// Mathematica, Maple, Maxima, Magma, Sage and LaTeX print. Text with two readings is an error that names
/// the place. A name is one variable, unless the variables are declared: then `x2y` is x²·y. The
/// [symbols](Ring::symbols) of the base ring are coefficients, and `I` is the imaginary unit unless it is declared.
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
    some_variables: Vec<String>,
    equations: bool,
    fractions: bool,
    constants: Option<Arc<Constants>>,
    options: Options,
}

/// What a [`Parser`] read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<R: Ring> {
    /// The ring of all the polynomials. Its variables are sorted by name unless they were declared.
    pub ring: MPolyRing<R>,
    /// One for each text or each member of a system, or the entries of a matrix row by row.
    pub polynomials: Vec<MPoly<R>>,
    /// The length of a matrix's rows; 1 for a list of polynomials.
    pub columns: usize,
    /// The numbers of rows and columns of each text.
    #[doc(hidden)]
    pub shapes: Vec<[usize; 2]>,
    /// The lines that were skipped as a title or a header.
    pub warnings: Vec<String>,
    /// Whether a number had a decimal point or a power of ten, and so may be a rounded one.
    pub has_decimals: bool,
    /// What the text says about its coefficients.
    #[doc(hidden)]
    pub domain: Domain,
    /// If the text divides by more than numbers, how it is made of the `polynomials`, which are then only its parts.
    #[doc(hidden)]
    pub formulas: Option<Formulas>,
}

type Images<R> = (MPolyRing<R>, Vec<MPoly<R>>);

impl<R: Ring> Parser<R> {
    /// A parser for polynomials over `base`.
    pub fn new(base: R) -> Self {
        Parser {
            base,
            variables: None,
            some_variables: Vec::new(),
            equations: false,
            fractions: false,
            constants: None,
            options: Options::new(),
        }
    }

    /// Declares the only variables allowed, in their order.
    pub fn variables(self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Parser { variables: Some(names.into_iter().map(|name| name.as_ref().to_owned()).collect()), ..self }
    }

    /// Declares some variables, without ruling out others.
    #[doc(hidden)]
    pub fn some_variables(self, some_variables: Vec<String>) -> Self {
        Parser { some_variables, ..self }
    }

    /// Whether `left = right` is read as left − right. By default it is an error.
    pub fn equations(self, equations: bool) -> Self {
        Parser { equations, ..self }
    }

    /// Whether text may divide by more than numbers, which gives `formulas`.
    #[doc(hidden)]
    pub fn fractions(self, fractions: bool) -> Self {
        Parser { fractions, ..self }
    }

    /// What some names and square roots stand for. The base must be Q, GF(p) or a simple extension of one.
    #[doc(hidden)]
    pub fn constants(self, constants: Arc<Constants>) -> Self {
        Parser { constants: Some(constants), ..self }
    }

    /// The limits, deadline and cancel flag to read under.
    pub fn options(self, options: &Options) -> Self {
        Parser { options: options.inner(), ..self }
    }

    /// Reads polynomials into one ring.
    pub fn polynomials(&self, texts: &[impl AsRef<str>]) -> Result<Parsed<R>> {
        self.over_base(&texts.iter().map(AsRef::as_ref).collect::<Vec<_>>(), Form::Polynomial)
    }

    /// Reads polynomials into one ring, where a text may hold several: between commas, with or without brackets,
    /// or as an msolve file, whose characteristic must be that of the base ring.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let parsed = Parser::new(Rationals).equations(true).system(&["{x^2 == 2, y == x}"])?;
    /// assert_eq!(parsed.polynomials[1].to_string(), "-x + y");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn system(&self, texts: &[impl AsRef<str>]) -> Result<Parsed<R>> {
        self.over_base(&texts.iter().map(AsRef::as_ref).collect::<Vec<_>>(), Form::System)
    }

    /// Reads a matrix: nested lists, rows separated by `;`, a call such as `Matrix(2, 2, [a, b, c, d])`,
    /// a table (CSV, TSV, Markdown, one row a line), MatrixMarket or LaTeX.
    /// `Matrix::try_from` takes the result.
    pub fn matrix(&self, text: &str) -> Result<Parsed<R>> {
        self.over_base(&[text], Form::Matrix)
    }

    /// Reads matrices into one ring, one after another.
    #[doc(hidden)]
    pub fn matrices(&self, texts: &[String]) -> Result<Parsed<R>> {
        self.over_base(&texts.iter().map(String::as_str).collect::<Vec<_>>(), Form::Matrix)
    }

    /// Reads one row or column of numbers, in the order written.
    #[doc(hidden)]
    pub fn list(self, text: &str) -> Result<Parsed<R>> {
        Parser { variables: Some(Vec::new()), ..self }.over_base(&[text], Form::List)
    }

    fn over_base(&self, texts: &[&str], form: Form) -> Result<Parsed<R>> {
        check_names(self.variables.as_deref().unwrap_or_default())?;
        let (mut symbols, is_declared) =
            (Vec::new(), |name: &String| self.variables.iter().flatten().any(|v| v == name));
        let unit = match &self.constants {
            Some(constants) => {
                symbols.clone_from(&constants.names);
                constants.has_unit.then_some(UNIT)
            }
            None => {
                symbols.extend(Symbols::of(&self.base).names.into_iter().filter(|name| !is_declared(name)));
                imaginary_unit(&self.base, &symbols)
            }
        };
        let Parsed { ring, polynomials, columns, shapes, warnings, has_decimals, domain, formulas } =
            self.read(texts, form, (&symbols, unit), None)?;
        let (ring, polynomials) = match self.constants.is_none() && !symbols.is_empty() {
            true => self.with_symbols(&ring, polynomials, symbols.len())?,
            false => self.with_numbers(&ring, polynomials)?,
        };
        Ok(Parsed { ring, polynomials, columns, shapes, warnings, has_decimals, domain, formulas })
    }

    /// The polynomials over the base, whose symbols are the last `count` variables of `ring`.
    fn with_symbols(
        &self,
        ring: &MPolyRing<Rationals>,
        polynomials: Vec<MPoly<Rationals>>,
        count: usize,
    ) -> Result<Images<R>> {
        let target = MPolyRing::new(self.base.clone(), &ring.variables()[..ring.variables().len() - count]);
        let symbols = Symbols::of(&target);
        let image = |f: MPoly<Rationals>| Ok(target.wrap(symbols.element(f.value, &self.options)?));
        let polynomials = polynomials.into_iter().map(image).collect::<Result<_>>()?;
        Ok((target, polynomials))
    }

    /// The polynomials over the base, given coefficients in Q or in the generator of the `constants`.
    fn with_numbers(
        &self,
        ring: &MPolyRing<Rationals>,
        polynomials: Vec<MPoly<Rationals>>,
    ) -> Result<Images<R>> {
        let degree =
            self.constants.as_ref().filter(|_| self.has_generator()).map(|constants| constants.degree);
        let ring = match ring.variables().split_last().filter(|_| degree.is_some()) {
            Some((_, variables)) => MPolyRing::new(self.base.clone(), variables),
            None => ring.with_base(self.base.clone()),
        };
        let image = |f: MPoly<Rationals>| {
            if let Some(degree) = degree {
                let terms = without_generator(&self.base, degree, &f.value, &self.options)?;
                return Ok(ring.wrap(terms.without(|c| self.base.is_zero(c))));
            }
            let (exponents, coefficients) = f.value.into_parts();
            let coefficients =
                coefficients.into_iter().map(|q| image(&self.base, q)).collect::<Result<_>>()?;
            Ok(ring.wrap(
                Terms::from_parts(ring.width(), exponents, coefficients).without(|c| self.base.is_zero(c)),
            ))
        };
        let polynomials = polynomials.into_iter().map(image).collect::<Result<_>>()?;
        Ok((ring, polynomials))
    }

    fn has_generator(&self) -> bool {
        self.constants.is_some() && View::of(&self.base).is_none()
    }

    /// Reads over Q. The `constants` are the names that are no variables, and `unit` is the imaginary one.
    fn read(
        &self,
        texts: &[&str],
        form: Form,
        (constants, unit): (&[String], Option<&str>),
        refusal: Option<Refusal>,
    ) -> Result<Parsed<Rationals>> {
        let view =
            if self.has_generator() { View::with_generators(&self.base) } else { View::of(&self.base) };
        let (modulus, known) = (view.and_then(|view| view.scalars().modulus()), self.constants.as_deref());
        let field = known.filter(|known| known.roots.is_some()).map(|known| known as &dyn Extensible);
        let settings = Settings {
            form,
            variables: self.variables.as_deref(),
            some_variables: &self.some_variables,
            constants,
            unit,
            field,
            radicals: field.is_some(),
            modulus,
            equations: self.equations,
            options: &self.options,
        };
        let power = |base, exponent: &Integer| power_in(&self.base, base, exponent, &self.options);
        let parsed = expand(
            texts,
            settings,
            (known, self.has_generator().then_some(&power)),
            self.fractions,
            refusal,
        )?;
        let has_fractions = || [2, 3].into_iter().any(|n| self.base.rational(&Rational::new(1, n)).is_some());
        if parsed.domain.is_field && modulus.is_none() && !has_fractions() {
            let cause = format!("the text states a field as its domain, but is read over {:?}", self.base);
            return Err(Error::invalid(cause));
        }
        Ok(parsed)
    }
}

/// Not generic, so that the reader is compiled once.
fn expand(
    texts: &[&str],
    settings: Settings,
    (constants, power): (Option<&Constants>, Option<Power>),
    fractions: bool,
    refusal: Option<Refusal>,
) -> Result<Parsed<Rationals>> {
    let residues = settings.modulus.map(IntegersMod::new).transpose()?;
    let expansion = |names: &[String]| {
        // No text can spell the empty name of the generator.
        let variables =
            names[..names.len() - constants.map_or(0, |known| known.names.len())].iter().map(String::as_str);
        let ring = MPolyRing::try_new(Rationals, variables.chain(power.map(|_| "")))?;
        Ok(Expansion { ring, residues, options: settings.options, constants, power })
    };
    Ok(if fractions {
        let recorder = |variables: &[String]| Ok(Recorder::new(expansion(variables)?, refusal));
        parsed(collins_syntax::read(texts, settings, recorder)?, |recorder, parts| {
            (recorder.split(parts), recorder.expansion.ring)
        })
    } else {
        parsed(collins_syntax::read(texts, settings, expansion)?, |expansion, values| {
            ((values, None), expansion.ring)
        })
    })
}

fn parsed<A: Arithmetic>(
    reading: Reading<A>,
    split: impl FnOnce(A, Vec<A::Output>) -> (Split, MPolyRing<Rationals>),
) -> Parsed<Rationals> {
    let Reading { arithmetic, values, columns, shapes, warnings, has_decimals, domain } = reading;
    let ((values, formulas), ring) = split(arithmetic, values);
    let polynomials = values.into_iter().map(|terms| ring.wrap(terms)).collect();
    Parsed { ring, polynomials, columns, shapes, warnings, has_decimals, domain, formulas }
}

/// The symbol `I` or `i` of `ring`, if it has one whose square is −1.
fn imaginary_unit<R: Ring>(ring: &R, names: &[String]) -> Option<&'static str> {
    [UNIT, "i"].into_iter().filter(|unit| names.iter().any(|name| name == unit)).find(|unit| {
        let symbol = ring.symbols().into_iter().find(|(name, _)| name == unit);
        symbol.is_some_and(|(_, i)| ring.wrap(ring.mul(&i, &i)) == ring.element(-1))
    })
}

/// Reads elements of `ring`, written with its symbols: one, or the columns and entries of a matrix.
#[inline(never)]
pub fn parse_entries<R: Ring>(
    ring: &R,
    text: &str,
    is_matrix: bool,
    fraction: Fraction<R::Elem>,
    options: &Options,
) -> Result<(usize, Vec<R::Elem>)> {
    let (mut symbols, form) = (Symbols::of(ring), if is_matrix { Form::Matrix } else { Form::Polynomial });
    symbols.fraction = fraction;
    // Among polynomials over the scalars, only numbers have inverses.
    let divides = !symbols.names.is_empty() && View::of(ring).is_none();
    let parser = Parser::new(ring.clone()).variables(&symbols.names).fractions(divides).options(options);
    let unit = imaginary_unit(ring, &symbols.names);
    let read = |refusal| parser.read(&[text], form, (&[], unit), refusal);
    let Parsed { polynomials, columns, formulas, .. } = read(None)?;
    let parts = polynomials.into_iter().map(|f| symbols.element(f.value, options)).collect::<Result<_>>()?;
    let Some(formulas) = formulas else { return Ok((columns, parts)) };
    match formulas.evaluate(ring, parts, &mut |_| {}, options)? {
        Ok(values) => Ok((columns, values)),
        Err(refusal) => Err(read(Some(refusal)).expect_err("the same step comes again")),
    }
}

impl<R: Ring> Element<R> {
    pub(crate) fn read(ring: &R, text: &str, fraction: Fraction<R::Elem>, options: &Options) -> Result<Self> {
        Ok(ring.wrap(parse_entries(ring, text, false, fraction, options)?.1.remove(0)))
    }
}

macro_rules! dividing_parse {
    ($($ring:ident),*) => {$(
        impl<R: crate::Domain> $ring<R> {
            /// [`Ring::parse`], which over a domain also divides by numbers with [`div_exact`](crate::Domain::div_exact).
            pub fn parse(&self, text: &str) -> Result<Element<Self>> {
                self.parse_with(text, &Options::new())
            }

            /// [`parse`](Self::parse) with options.
            pub fn parse_with(&self, text: &str, options: &Options) -> Result<Element<Self>> {
                let base = self.base();
                let fraction = |q: &Rational| {
                    let quotient = base.div_exact(&base.integer(q.numerator()), &base.integer(q.denominator()));
                    quotient.map(|c| self.embed(c))
                };
                Element::read(self, text, &fraction, options)
            }
        }
    )*};
}

dividing_parse!(PolyRing, MPolyRing);

impl FromStr for Rational {
    type Err = Error;

    /// Reads any constant expression, such as `-3/4`, `0.25` or `1e-30`.
    fn from_str(text: &str) -> Result<Self> {
        Rationals.parse(text).map(|q| q.into_value())
    }
}
