//! From text and objects to polynomials of one ring.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use collins::prelude::*;
use collins::{Error, Parsed, Result};
use collins_ring::internal::Constants;
use collins_syntax::{Form, UNIT};

use crate::each;
use crate::extension::Tower;
use crate::fractions::RationalFunction;
use crate::job::Job;
use crate::objects::Polynomial;
use crate::operand::{Argument, Operand};
use crate::polynomial_ring::PolynomialRing;
use crate::ready;
use crate::rings::{AllInputs, Any, Inputs, Rings, Scalars};

/// A reading finds more square roots than the last only where one of those spoiled that.
const MAX_READINGS: usize = 70;

/// Coefficients, highest power first.
enum List {
    Text(String),
    Objects(Vec<Polynomial>),
}

/// The arguments, by how they are read.
#[derive(Default)]
struct Sorted {
    /// What generators and square roots stand for.
    constants: Arc<Constants>,
    /// 0 stands in for all but the text of a formula, so that errors number the arguments rightly.
    texts: Vec<String>,
    /// Each with the index of its argument or entry.
    lists: Vec<(usize, List)>,
    objects: Vec<(usize, RationalFunction)>,
    /// For each matrix of objects, the index of its argument and its shape. Their entries are numbered alone.
    matrices: Vec<(usize, [usize; 2])>,
    has_formulas: bool,
}

impl Sorted {
    fn new(job: &Job, operand: Operand, arguments: Vec<Argument>) -> Result<Self> {
        let mut sorted = Sorted::default();
        let form = if job.takes_systems { Form::System } else { Form::Polynomial };
        for (i, argument) in arguments.into_iter().enumerate() {
            let mut formula = None;
            match (argument, operand) {
                (
                    Argument::Text(text),
                    Operand::Polynomial { equation, list: true } | Operand::Function { equation, list: true },
                ) if collins_syntax::is_list(&text, form, equation) => {
                    sorted.lists.push((i, List::Text(text)));
                }
                (Argument::Coefficients(list), _) if operand.takes_lists() => {
                    let is_constant = |c: &RationalFunction| {
                        c.denominator.is_none() && each!(&c.numerator, |c| c.total_degree() < Some(1))
                    };
                    if !list.iter().all(is_constant) {
                        return Err(Error::invalid(format!(
                            "a coefficient in argument {} has a variable",
                            i + 1
                        )));
                    }
                    sorted.lists.push((i, List::Objects(list.into_iter().map(|c| c.numerator).collect())));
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

    /// One polynomial for each that is not text.
    fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        let coefficients = self.lists.iter().flat_map(|(_, list)| match list {
            List::Objects(coefficients) => &coefficients[..],
            List::Text(_) => &[],
        });
        self.objects.iter().map(|(_, f)| &f.numerator).chain(coefficients)
    }

    /// The names that the request shows to be variables, whether or not it declares all of them.
    fn variables(&self, job: &Job) -> Vec<String> {
        let named = job.parameters.var.iter().chain(job.parameters.eliminate.iter().flatten());
        let names = self.polynomials().flat_map(Polynomial::variables).chain(named).map(|name| name.trim());
        names.collect::<BTreeSet<_>>().into_iter().map(String::from).collect()
    }

    /// The entries of the matrices of objects, with their places, given where those of each argument start.
    fn entries(&self, starts: &[usize]) -> Vec<(usize, &RationalFunction)> {
        let places = self.matrices.iter().flat_map(|&(i, _)| starts[i]..starts[i + 1]);
        places.zip(&self.objects).map(|(place, (_, f))| (place, f)).collect()
    }
}

/// Reads the formulas, with 0 in the place of every other argument.
fn formulas<R: Scalars>(job: &mut Job, operand: Operand, sorted: &Sorted, base: R) -> Result<Inputs<R>> {
    let declared = job.parameters.vars.as_deref();
    if !sorted.has_formulas {
        let ring = MPolyRing::try_new(base, declared.unwrap_or_default())?;
        let polynomials = vec![ring.element(0); sorted.objects.len() + sorted.lists.len()];
        job.shapes = vec![[1, 1]; sorted.texts.len()];
        sorted.matrices.iter().for_each(|&(i, shape)| job.shapes[i] = shape);
        return Ok(Inputs { ring, polynomials, columns: job.shapes.last().map_or(1, |shape| shape[1]) });
    }
    let parser = declared.iter().fold(
        Parser::new(base)
            .constants(sorted.constants.clone())
            .some_variables(sorted.variables(job))
            .fractions(job.takes_fractions)
            .options(job.options),
        |parser, names| parser.variables(*names),
    );
    let Parsed { ring, polynomials, columns, shapes, warnings, has_decimals, domain, formulas, .. } =
        match operand {
            Operand::Number => unreachable!("a number is set aside"),
            Operand::Matrix => parser.matrices(&sorted.texts)?,
            Operand::Polynomial { equation, .. } | Operand::Function { equation, .. } => {
                let parser = parser.equations(equation);
                if job.takes_systems {
                    parser.system(&sorted.texts)?
                } else {
                    parser.polynomials(&sorted.texts)?
                }
            }
        };
    job.warnings.extend(warnings);
    (job.has_decimals, job.domain, job.formulas, job.shapes) = (has_decimals, domain, formulas, shapes);
    Ok(Inputs { ring, polynomials, columns })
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

fn coefficients<R: Scalars>(job: &mut Job, list: &List, sorted: &Sorted, base: R) -> Result<Vec<MPoly<R>>> {
    match list {
        List::Text(text) => {
            let parser = Parser::new(base).constants(sorted.constants.clone()).options(job.options);
            let Parsed { polynomials, warnings, .. } = parser.list(text)?;
            job.warnings.extend(warnings);
            Ok(polynomials)
        }
        List::Objects(objects) => {
            let ring = MPolyRing::new(base, [""; 0]);
            objects.iter().map(|c| Ok(c.in_ring(&ring, job.options)?.into_owned())).collect()
        }
    }
}

fn over<R: Scalars>(job: &mut Job, operand: Operand, sorted: &Sorted, base: R) -> Result<Any<AllInputs>> {
    let mut inputs = formulas(job, operand, sorted, base.clone())?;
    job.divided.clear();
    let mut starts = vec![0];
    job.shapes.iter().for_each(|[rows, columns]| starts.push(starts[starts.len() - 1] + rows * columns));
    let objects = match operand {
        Operand::Matrix => sorted.entries(&starts),
        _ => sorted.objects.iter().map(|(i, f)| (starts[*i], f)).collect(),
    };
    insert(job, &mut inputs, &objects)?;
    for (i, list) in &sorted.lists {
        let ring = PolyRing::new(base.clone(), &job.chosen_variable(&inputs)?);
        let coefficients = coefficients(job, list, sorted, base.clone())?;
        let f = Polynomial::of_dense(
            &ring.from_coefficients(coefficients.iter().rev().map(MPoly::leading_coefficient)),
        );
        insert(job, &mut inputs, &[(starts[*i], &f.into())])?;
    }
    Ok(R::any(inputs))
}

fn read_over(job: &mut Job, operand: Operand, sorted: &Sorted, base: Any<Rings>) -> Result<Any<AllInputs>> {
    // Text may turn out to have fractions.
    let is_widened = matches!(base, Any::Integers(_)) && (sorted.has_formulas || !sorted.lists.is_empty());
    let base = if is_widened { Rationals::any(Rationals) } else { base };
    let inputs = each!(base, |base| over(job, operand, sorted, base))?;
    Ok(if is_widened && !job.domain.is_field { inputs.narrowed() } else { inputs })
}

/// Leaves a number to the operation, which then has no polynomials.
fn set_aside(job: &mut Job, mut arguments: Vec<Argument>) -> Result<Any<AllInputs>> {
    if job.parameters.modulus.is_some() || !job.parameters.extension.is_empty() {
        return Err(Error::invalid(format!(
            "`{}` works over Q, so it takes no modulus and no extension",
            job.name
        )));
    }
    job.number = arguments.pop();
    Ok(Integers::any(Inputs { ring: MPolyRing::new(Integers, [""; 0]), polynomials: Vec::new(), columns: 1 }))
}

/// The arguments over the least ring that holds them all.
pub fn read_arguments(job: &mut Job, operand: Operand, arguments: Vec<Argument>) -> Result<Any<AllInputs>> {
    if operand == Operand::Number {
        return set_aside(job, arguments);
    }
    match ready::common_ring(job, operand, &arguments) {
        Some(ring) => each!(ring, |ring| ready::as_given(job, ring, arguments)),
        None => read_mixed(job, operand, Sorted::new(job, operand, arguments)?),
    }
}

/// The prime field that was asked for, or else that of an msolve file. The reader refuses a file that differs.
fn prime_field(job: &Job, sorted: &Sorted) -> Result<Option<PrimeField>> {
    if job.parameters.modulus.is_some() || !job.takes_systems {
        return Ok(job.parameters.modulus.clone());
    }
    let stated = sorted.texts.iter().find_map(|text| collins_syntax::stated_prime(text));
    stated.map(|p| PrimeField::new_with(p, &job.options.inner())).transpose().map_err(|error| match error {
        Error::Invalid(cause) => Error::invalid(format!("in the characteristic of the file: {cause}")),
        other => other,
    })
}

/// `I` and square roots show only as the text is read, so it is read until the field has just those that it asks for.
fn read_mixed(job: &mut Job, operand: Operand, mut sorted: Sorted) -> Result<Any<AllInputs>> {
    let (parameters, options) = (job.parameters, &job.options.inner());
    let least = Any::least(prime_field(job, &sorted)?.as_ref());
    let base = sorted.polynomials().try_fold(least, |base, f| base.join(f.ring().base(), options))?;
    let mut known = PolynomialRing::constants(base);
    if !parameters.extension.is_empty() {
        let field = PolynomialRing::field(known.modulus(), &parameters.extension, &[], options)?;
        known = PolynomialRing::join(&[known, field], options)?;
    }
    known.refuse_generators(parameters.vars.iter().flatten().chain(&parameters.var))?;
    if !sorted.has_formulas && sorted.lists.is_empty() {
        return read_over(job, operand, &sorted, known.base());
    }
    let mut named = match known.base() {
        Any::Extension(field) => Tower::named_part(&field, options)?,
        _ => Tower::new(known.modulus(), &[], &[], options)?,
    };
    let (mut radicands, known_warnings) = (Vec::new(), job.warnings.len());
    for _ in 0..MAX_READINGS {
        let all: Vec<_> =
            known.radicands().iter().cloned().map(Into::into).chain(radicands.clone()).collect();
        let tower = named.with_roots(&all, options)?;
        sorted.constants = tower.constants();
        job.warnings.truncate(known_warnings);
        let inputs =
            read_over(job, operand, &sorted, tower.field.map_or_else(|| known.base(), Any::Extension));
        if sorted.constants.lacks_unit.load(Ordering::Relaxed) {
            // A list is read without the variables, so its `I` may be one of them.
            if sorted.variables(job).iter().chain(parameters.vars.iter().flatten()).any(|name| name == UNIT) {
                return inputs;
            }
            named.adjoin_unit(options)?;
            job.has_added_unit = true;
            continue;
        }
        let asked = sorted.constants.asked();
        if asked == radicands || (inputs.is_err() && asked.iter().all(|q| radicands.contains(q))) {
            return inputs;
        }
        radicands = asked;
    }
    Err(Error::Unsupported("the square roots are nested too deeply".into()))
}
