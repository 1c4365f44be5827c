//! From text and objects to polynomials of one ring.

use std::collections::BTreeSet;
use std::sync::{Arc, PoisonError};

use collins::prelude::*;
use collins::{Error, Parsed, Result};
use collins_base::excerpt;
use collins_ring::internal::Constants;

use crate::extension::Tower;
use crate::job::Job;
use crate::objects::Polynomial;
use crate::rings::{AllInputs, Any, Inputs, Scalars, each};

/// A reading finds more square roots than the last only where one of those spoiled that.
const MAX_READINGS: usize = 70;

/// An argument of an operation. Text and objects may be mixed, over any rings that have a common one.
#[derive(Clone)]
pub enum Argument {
    /// A polynomial, an equation, a list of coefficients or a matrix, as the operation's [`Operand`] says.
    Text(String),
    /// A polynomial.
    Polynomial(Polynomial),
    /// The rows of a matrix.
    Matrix(Vec<Vec<Polynomial>>),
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
    pub(crate) fn takes_fractions(self) -> bool {
        !matches!(self, Operand::Polynomial { .. })
    }
}

/// The arguments, by how they are read.
#[derive(Default)]
struct Sorted {
    /// What generators and square roots stand for.
    constants: Arc<Constants>,
    /// 0 stands in for all but the text of a formula, so that errors number the arguments rightly.
    texts: Vec<String>,
    /// Each with the index of its argument or entry.
    lists: Vec<(usize, String)>,
    objects: Vec<(usize, Polynomial)>,
    /// For each matrix of objects, the index of its argument and its shape. Their entries are numbered alone.
    matrices: Vec<(usize, [usize; 2])>,
    has_formulas: bool,
}

impl Sorted {
    fn new(job: &Job, operand: Operand, arguments: Vec<Argument>) -> Result<Self> {
        let mut sorted = Sorted::default();
        for (i, argument) in arguments.into_iter().enumerate() {
            let mut formula = None;
            match (argument, operand) {
                (
                    Argument::Text(text),
                    Operand::Polynomial { equation, list: true } | Operand::Function { equation, list: true },
                ) if collins_syntax::is_list(&text, equation) => {
                    sorted.lists.push((i, text));
                }
                (Argument::Text(text), _) => formula = Some(text),
                (Argument::Polynomial(f), Operand::Polynomial { .. } | Operand::Function { .. }) => {
                    sorted.objects.push((i, f))
                }
                (Argument::Matrix(rows), Operand::Matrix) => {
                    let columns = rows.first().map_or(0, Vec::len);
                    if columns == 0 || rows.iter().any(|row| row.len() != columns) {
                        return Err(Error::invalid("the matrix is empty, or has rows of different lengths"));
                    }
                    sorted.matrices.push((i, [rows.len(), columns]));
                    sorted.objects.extend((sorted.objects.len()..).zip(rows.into_iter().flatten()));
                }
                _ => return Err(Error::invalid(format!("`{}` does not take argument {}", job.name, i + 1))),
            }
            sorted.has_formulas |= formula.is_some();
            sorted.texts.push(formula.unwrap_or_else(|| "0".into()));
        }
        for &(i, [rows, columns]) in sorted.matrices.iter().filter(|_| sorted.has_formulas) {
            sorted.texts[i] = format!("{:?}", vec![vec![0; columns]; rows]);
        }
        Ok(sorted)
    }

    /// The entries of the matrices of objects, with their places among those of all matrices, which have these shapes.
    fn entries(&self, shapes: &[[usize; 2]]) -> Vec<(usize, Polynomial)> {
        let start = |i: usize| shapes[..i].iter().map(|[rows, columns]| rows * columns).sum::<usize>();
        let places = self.matrices.iter().flat_map(|&(i, _)| start(i)..start(i + 1));
        places.zip(&self.objects).map(|(place, (_, f))| (place, f.clone())).collect()
    }
}

/// Reads the formulas, with 0 in the place of every other argument. Also says whether they state that they are over Q.
fn formulas<R: Scalars>(
    job: &mut Job,
    operand: Operand,
    sorted: &Sorted,
    base: R,
) -> Result<(Inputs<R>, bool)> {
    let declared = job.parameters.vars.as_deref();
    if !sorted.has_formulas {
        let ring = MPolyRing::try_new(base, declared.unwrap_or_default())?;
        let polynomials = vec![ring.element(0); sorted.objects.len() + sorted.lists.len()];
        job.shapes = sorted.matrices.iter().map(|&(_, shape)| shape).collect();
        return Ok((
            Inputs { ring, polynomials, columns: job.shapes.last().map_or(1, |shape| shape[1]) },
            false,
        ));
    }
    let parser = declared.iter().fold(
        Parser::new(base)
            .constants(sorted.constants.clone())
            .fractions(job.takes_fractions)
            .options(job.options),
        |parser, names| parser.variables(*names),
    );
    let Parsed {
        ring, polynomials, columns, shapes, warnings, has_decimals, states_rationals, formulas, ..
    } = match operand {
        Operand::Number => unreachable!("a number is set aside"),
        Operand::Matrix => parser.matrices(&sorted.texts)?,
        Operand::Polynomial { equation, .. } | Operand::Function { equation, .. } => {
            parser.equations(equation).polynomials(&sorted.texts)?
        }
    };
    job.warnings.extend(warnings);
    (job.has_decimals, job.formulas, job.shapes) = (has_decimals, formulas, shapes);
    Ok((Inputs { ring, polynomials, columns }, states_rationals))
}

/// Puts objects in their places, in a ring that has their variables too.
fn insert<R: Scalars>(job: &Job, inputs: &mut Inputs<R>, objects: &[(usize, Polynomial)]) -> Result<()> {
    let Inputs { ring, polynomials, .. } = inputs;
    if job.parameters.vars.is_none() && !objects.is_empty() {
        let mut orders: Vec<&[String]> =
            objects.iter().map(|(_, f)| f.variables()).chain([ring.variables()]).collect();
        orders.retain(|names| !names.is_empty());
        orders.dedup();
        // An order that all share is kept.
        *ring = match orders[..] {
            [shared] => MPolyRing::try_new(ring.base().clone(), shared)?,
            _ => MPolyRing::try_new(
                ring.base().clone(),
                orders.into_iter().flatten().collect::<BTreeSet<_>>(),
            )?,
        };
        *polynomials = polynomials.iter().map(|f| f.to_ring(ring)).collect::<Result<_>>()?;
    }
    for (i, f) in objects {
        polynomials[job.formulas.as_ref().map_or(*i, |formulas| formulas.place_of(*i))] =
            f.clone().into_ring(ring)?;
    }
    Ok(())
}

fn from_list<R: Scalars>(job: &mut Job, text: &str, parser: Parser<R>, variable: &str) -> Result<Polynomial> {
    let Parsed { ring, polynomials, warnings, .. } = parser.options(job.options).list(text)?;
    job.warnings.extend(warnings);
    let terms = polynomials.iter().rev().zip(0u32..).map(|(c, power)| ([power], c.leading_coefficient()));
    Ok(Polynomial::of(MPolyRing::try_new(ring.base().clone(), [variable])?.from_terms(terms)))
}

fn over<R: Scalars>(
    job: &mut Job,
    operand: Operand,
    sorted: &Sorted,
    base: R,
) -> Result<(Any<AllInputs>, bool)> {
    let (mut inputs, states_rationals) = formulas(job, operand, sorted, base.clone())?;
    match operand {
        Operand::Matrix => insert(job, &mut inputs, &sorted.entries(&job.shapes))?,
        _ => insert(job, &mut inputs, &sorted.objects)?,
    }
    for (i, text) in &sorted.lists {
        let variable = job.chosen_variable(&inputs)?;
        let f =
            from_list(job, text, Parser::new(base.clone()).constants(sorted.constants.clone()), &variable)?;
        insert(job, &mut inputs, &[(*i, f)])?;
    }
    Ok((R::any(inputs), states_rationals))
}

fn in_tower(job: &mut Job, operand: Operand, sorted: &Sorted, tower: &Tower) -> Result<Any<AllInputs>> {
    let least =
        tower.field.clone().map_or_else(|| Any::least(job.parameters.modulus.as_ref()), Any::Extension);
    let base = sorted.objects.iter().try_fold(least, |base, (_, f)| base.join(f.base()))?;
    // Text may turn out to have fractions.
    let is_widened = matches!(base, Any::Integers(_)) && (sorted.has_formulas || !sorted.lists.is_empty());
    let base = if is_widened { Rationals::any(Rationals) } else { base };
    let (inputs, states_rationals) = each!(base, |base| over(job, operand, sorted, base))?;
    Ok(if is_widened && !states_rationals { inputs.narrowed() } else { inputs })
}

/// Leaves the text of a number to the operation, which then has no polynomials.
fn set_aside(job: &mut Job, mut arguments: Vec<Argument>) -> Result<Any<AllInputs>> {
    if job.parameters.modulus.is_some() || !job.parameters.extension.is_empty() {
        return Err(Error::invalid(format!(
            "`{}` works over Q, so it takes no modulus and no extension",
            job.name
        )));
    }
    job.number = Some(match arguments.pop() {
        Some(Argument::Text(text)) => text,
        Some(Argument::Polynomial(f @ (Any::Integers(_) | Any::Rationals(_)))) => f.to_text(false),
        _ => return Err(Error::invalid(format!("`{}` takes a fraction or the text of a number", job.name))),
    });
    Ok(Integers::any(Inputs { ring: MPolyRing::new(Integers, [""; 0]), polynomials: Vec::new(), columns: 1 }))
}

/// The arguments over the least ring that holds them all. Square roots show only as the text is read, so it is read
/// until the field has just those that it asks for.
pub(crate) fn read(job: &mut Job, operand: Operand, arguments: Vec<Argument>) -> Result<Any<AllInputs>> {
    if operand == Operand::Number {
        return set_aside(job, arguments);
    }
    let (mut sorted, parameters, options) =
        (Sorted::new(job, operand, arguments)?, job.parameters, &job.options.inner());
    let named = Tower::new(parameters.modulus.as_ref(), &parameters.extension, options)?;
    let variables = || parameters.vars.iter().flatten().chain(&parameters.var);
    if let Some(name) = named.names().find(|&name| variables().any(|variable| variable.trim() == name)) {
        return Err(Error::invalid(format!(
            "`{}` is a generator of the extension, so it is no variable",
            excerpt(name)
        )));
    }
    let (mut radicands, known_warnings) = (Vec::new(), job.warnings.len());
    for _ in 0..MAX_READINGS {
        let tower = named.with_roots(&radicands, options)?;
        sorted.constants = tower.constants(true);
        job.warnings.truncate(known_warnings);
        let inputs = in_tower(job, operand, &sorted, &tower);
        let asked = sorted.constants.radicands.lock().unwrap_or_else(PoisonError::into_inner).clone();
        if asked == radicands || (inputs.is_err() && asked.iter().all(|q| radicands.contains(q))) {
            return inputs;
        }
        radicands = asked;
    }
    Err(Error::Unsupported("the square roots are nested too deeply".into()))
}
