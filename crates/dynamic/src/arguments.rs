//! From text and objects to polynomials of one ring.

use std::sync::{Arc, PoisonError};

use collins::prelude::*;
use collins::{Error, Parsed, Result};
use collins_ring::internal::Constants;

use crate::extension::Tower;
use crate::fractions::RationalFunction;
use crate::job::Job;
use crate::objects::Polynomial;
use crate::operand::{Argument, Operand};
use crate::parameters::Parameters;
use crate::polynomial_ring::{PolynomialRing, are_one};
use crate::rings::{AllInputs, Any, Inputs, Rings, Scalars, each};

/// A reading finds more square roots than the last only where one of those spoiled that.
const MAX_READINGS: usize = 70;

/// The arguments, by how they are read.
#[derive(Default)]
struct Sorted {
    /// What generators and square roots stand for.
    constants: Arc<Constants>,
    /// 0 stands in for all but the text of a formula, so that errors number the arguments rightly.
    texts: Vec<String>,
    /// Each with the index of its argument or entry.
    lists: Vec<(usize, String)>,
    objects: Vec<(usize, RationalFunction)>,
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
                (Argument::Function(f), Operand::Polynomial { .. }) if f.denominator.is_some() => {
                    let (name, number) = (job.name, i + 1);
                    let cause =
                        format!("`{name}` takes polynomials, but argument {number} divides by a variable");
                    return Err(Error::invalid(cause));
                }
                (Argument::Function(f), Operand::Polynomial { .. } | Operand::Function { .. }) => {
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
                _ => {
                    let (name, noun, number) = (job.name, operand.noun(), i + 1);
                    return Err(Error::invalid(format!("argument {number} of `{name}` must be a {noun}")));
                }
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
    fn entries(&self, shapes: &[[usize; 2]]) -> Vec<(usize, &RationalFunction)> {
        let start = |i: usize| shapes[..i].iter().map(|[rows, columns]| rows * columns).sum::<usize>();
        let places = self.matrices.iter().flat_map(|&(i, _)| start(i)..start(i + 1));
        places.zip(&self.objects).map(|(place, (_, f))| (place, f)).collect()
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

/// Puts objects in their places, in a ring that has their variables too. Their denominators go to the end.
fn insert<R: Scalars>(
    job: &mut Job,
    inputs: &mut Inputs<R>,
    objects: &[(usize, &RationalFunction)],
) -> Result<()> {
    let Inputs { ring, polynomials, .. } = inputs;
    if job.parameters.vars.is_none() && !objects.is_empty() {
        let lists = objects.iter().map(|(_, f)| f.numerator.variables()).chain([ring.variables()]);
        let joined = PolynomialRing::of(ring.clone()).with_all(lists.collect())?;
        *ring = R::take(joined).ok().expect("the coefficients are the same");
        *polynomials = polynomials.iter().map(|f| f.to_ring(ring)).collect::<Result<_>>()?;
    }
    for &(i, RationalFunction { numerator, denominator }) in objects {
        let place = job.formulas.as_ref().map_or(i, |formulas| formulas.place_of(i));
        polynomials[place] = numerator.in_ring(ring, job.options)?.into_owned();
        if let Some(denominator) = denominator {
            polynomials.push(denominator.in_ring(ring, job.options)?.into_owned());
            job.divided.push(i);
        }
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
    job.divided.clear();
    let objects = match operand {
        Operand::Matrix => sorted.entries(&job.shapes),
        _ => sorted.objects.iter().map(|(i, f)| (*i, f)).collect(),
    };
    insert(job, &mut inputs, &objects)?;
    for (i, text) in &sorted.lists {
        let variable = job.chosen_variable(&inputs)?;
        let f =
            from_list(job, text, Parser::new(base.clone()).constants(sorted.constants.clone()), &variable)?;
        insert(job, &mut inputs, &[(*i, &f.into())])?;
    }
    Ok((R::any(inputs), states_rationals))
}

fn read_over(job: &mut Job, operand: Operand, sorted: &Sorted, base: Any<Rings>) -> Result<Any<AllInputs>> {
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
        Some(Argument::Function(f)) if f.numerator.ring().modulus().is_none() => f.to_text(false),
        _ => return Err(Error::invalid(format!("`{}` takes a fraction or the text of a number", job.name))),
    });
    Ok(Integers::any(Inputs { ring: MPolyRing::new(Integers, [""; 0]), polynomials: Vec::new(), columns: 1 }))
}

/// Polynomials of one ring, and matrices of them, need no reading. For small input that would be most of the work.
fn are_ready<R: Scalars>(ring: &MPolyRing<R>, job: &Job, operand: Operand, arguments: &[Argument]) -> bool {
    let is_ready = |f: &RationalFunction| {
        f.denominator.is_none() && R::select(&f.numerator).is_some_and(|f| are_one(f.ring(), ring))
    };
    let Parameters { var, vars, modulus, extension, .. } = job.parameters;
    let are_as_given = vars.is_none() && modulus.is_none() && extension.is_empty();
    are_as_given
        && var.as_ref().is_none_or(|name| ring.variables().contains(name))
        && arguments.iter().all(|argument| match (argument, operand) {
            (Argument::Function(f), Operand::Polynomial { .. } | Operand::Function { .. }) => is_ready(f),
            (Argument::Matrix(rows), Operand::Matrix) => rows.first().is_some_and(|first| {
                !first.is_empty()
                    && rows.iter().all(|row| row.len() == first.len() && row.iter().all(is_ready))
            }),
            _ => false,
        })
}

fn as_given<R: Scalars>(
    job: &mut Job,
    ring: MPolyRing<R>,
    arguments: Vec<Argument>,
) -> Result<Any<AllInputs>> {
    let mut inputs = Inputs { ring, polynomials: Vec::new(), columns: 1 };
    let mut push = |f: RationalFunction| {
        f.numerator.into_ring(&inputs.ring, job.options).map(|f| inputs.polynomials.push(f))
    };
    for argument in arguments {
        match argument {
            Argument::Function(f) => push(f)?,
            Argument::Matrix(rows) => {
                inputs.columns = rows[0].len();
                job.shapes.push([rows.len(), inputs.columns]);
                rows.into_iter().flatten().try_for_each(&mut push)?;
            }
            Argument::Text(_) => unreachable!("text is never ready"),
        }
    }
    Ok(R::any(inputs))
}

/// The arguments over the least ring that holds them all.
pub(crate) fn read(job: &mut Job, operand: Operand, arguments: Vec<Argument>) -> Result<Any<AllInputs>> {
    if operand == Operand::Number {
        return set_aside(job, arguments);
    }
    let first = match arguments.first() {
        Some(Argument::Function(f)) => Some(f),
        Some(Argument::Matrix(rows)) => rows.iter().flatten().next(),
        _ => None,
    };
    match first.map(|f| f.numerator.ring()) {
        Some(ring) if each!(&ring, |ring| are_ready(ring, job, operand, &arguments)) => {
            each!(ring, |ring| as_given(job, ring, arguments))
        }
        _ => read_mixed(job, operand, Sorted::new(job, operand, arguments)?),
    }
}

/// Square roots show only as the text is read, so it is read until the field has just those that it asks for.
fn read_mixed(job: &mut Job, operand: Operand, mut sorted: Sorted) -> Result<Any<AllInputs>> {
    let (parameters, options) = (job.parameters, &job.options.inner());
    let mut bases = sorted.objects.iter().map(|(_, f)| f.numerator.ring().base());
    let least = Any::least(parameters.modulus.as_ref());
    let mut known =
        PolynomialRing::constants(bases.try_fold(least, |base, other| base.join(other, options))?);
    if !parameters.extension.is_empty() {
        let field = PolynomialRing::field(known.modulus(), &parameters.extension, &[], options)?;
        known = PolynomialRing::join(&[known, field], options)?;
    }
    known.refuse_generators(parameters.vars.iter().flatten().chain(&parameters.var))?;
    if !sorted.has_formulas && sorted.lists.is_empty() {
        return read_over(job, operand, &sorted, known.base());
    }
    let named = match known.base() {
        Any::Extension(field) => Tower::named_part(&field, options)?,
        _ => Tower::new(known.modulus(), &[], options)?,
    };
    let (mut radicands, known_warnings) = (Vec::new(), job.warnings.len());
    for _ in 0..MAX_READINGS {
        let all: Vec<_> =
            known.radicands().iter().cloned().map(Into::into).chain(radicands.clone()).collect();
        let tower = named.with_roots(&all, options)?;
        sorted.constants = tower.constants(true);
        job.warnings.truncate(known_warnings);
        let inputs =
            read_over(job, operand, &sorted, tower.field.map_or_else(|| known.base(), Any::Extension));
        let asked = sorted.constants.radicands.lock().unwrap_or_else(PoisonError::into_inner).clone();
        if asked == radicands || (inputs.is_err() && asked.iter().all(|q| radicands.contains(q))) {
            return inputs;
        }
        radicands = asked;
    }
    Err(Error::Unsupported("the square roots are nested too deeply".into()))
}
