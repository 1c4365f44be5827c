//! Linear algebra over a field: of numbers if the input has no variable, and else of rational functions.

use collins::prelude::*;
use collins::{Error, Result};
use collins_base::excerpt;
use collins_dynamic::{
    AllInputs, Any, Inputs, Job, Polynomial, PolynomialRing, RationalFunction, Scalars, each, each_field,
    used_variables,
};
use collins_linalg::internal::general_solution;

use crate::value::{Rows, Value};

/// The variable of a matrix's polynomial until it gets its name. No text can spell it.
const UNNAMED: &str = "##";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    Product,
    Power,
    Trace,
    Characteristic,
    Minimal,
    Adjugate,
    Inverse,
    System,
    Echelon,
    Kernel,
}

enum Answer<F: Field> {
    Entry(Element<F>),
    Polynomial(Poly<F>),
    Matrix(Matrix<F>),
    /// A solution, and the kernel's vectors as rows.
    Solutions([Matrix<F>; 2]),
}

pub(crate) fn run(job: &mut Job, inputs: Any<AllInputs>, task: Task) -> Result<Value> {
    if !job.has_fractions() && each!(&inputs, |inputs| inputs.ring.variables().is_empty()) {
        each_field!(inputs, |inputs| of_numbers(job, inputs, task))
    } else {
        each!(inputs, |inputs| of_functions(job, inputs, task))
    }
}

fn of_numbers<F: Scalars + Field>(job: &mut Job, inputs: Inputs<F>, task: Task) -> Result<Value> {
    let (named, Inputs { ring, polynomials, .. }) = (named_ring(job, &inputs, task)?, inputs);
    let answer = compute(job, ring.base(), polynomials.into_iter().map(|f| f.leading_coefficient()), task)?;
    let show = |c| Polynomial::of(ring.constant(c)).into();
    presented(answer, job.options, show, |poly| {
        let terms = poly.coefficients().iter().zip(0..).map(|(c, power)| ([power], c.clone()));
        Ok(Value::Polynomial(Polynomial::of(named[0].from_terms(terms))))
    })
}

fn of_functions<R: Scalars>(job: &mut Job, inputs: Inputs<R>, task: Task) -> Result<Value> {
    let (named, field) = (named_ring(job, &inputs, task)?, FractionField::new(inputs.ring.clone()));
    let entries = job.functions(inputs)?.values;
    let (answer, options) = (compute(job, &field, entries.into_iter(), task)?, job.options.inner());
    presented(
        answer,
        &options,
        |f| RationalFunction::of(&f),
        |poly| {
            let [own, ring] = &named;
            let (numerators, denominator) = field.numerators(poly.coefficients(), &options)?;
            let (variable, mut numerator) = (ring.generator(&own.variables()[0])?, ring.element(0));
            for c in numerators.into_iter().rev() {
                options.check()?;
                numerator = numerator * &variable + field.base().wrap(c).to_ring(ring)?;
            }
            Ok(Value::Function(RationalFunction::of_parts(
                numerator,
                field.base().wrap(denominator).to_ring(ring)?,
            )))
        },
    )
}

/// For a task whose answer is a polynomial: the ring of its variable alone, and that of all variables.
fn named_ring<R: Scalars>(job: &Job, inputs: &Inputs<R>, task: Task) -> Result<[MPolyRing<R>; 2]> {
    let ring = &inputs.ring;
    if !matches!(task, Task::Characteristic | Task::Minimal) {
        return Ok([ring.clone(), ring.clone()]);
    }
    let name = job.parameters.var.as_deref().map_or("t", str::trim).to_owned();
    collins_syntax::check_names(std::slice::from_ref(&name))?;
    if used_variables(inputs).contains(&name) || PolynomialRing::of(ring.clone()).is_constant(&name) {
        return Err(Error::invalid(format!(
            "`{}` occurs in the input; give the polynomial another variable with --var, or `var` in batch",
            excerpt(&name)
        )));
    }
    let mut names = ring.variables().to_vec();
    if !names.contains(&name) {
        let place =
            if job.parameters.vars.is_some() { 0 } else { names.partition_point(|other| *other < name) };
        names.insert(place, name.clone());
    }
    Ok([MPolyRing::try_new(ring.base().clone(), [name])?, MPolyRing::try_new(ring.base().clone(), names)?])
}

fn compute<F: Field>(
    job: &mut Job,
    field: &F,
    mut entries: impl Iterator<Item = Element<F>>,
    task: Task,
) -> Result<Answer<F>> {
    let matrix = |&[rows, columns]: &[usize; 2]| {
        Matrix::from_fn(field, rows, columns, |_, _| entries.next().expect("one for each place"))
    };
    let (matrices, parameters): (Vec<_>, _) = (job.shapes.iter().map(matrix).collect(), job.parameters);
    let (a, b) = (&matrices[0], &matrices[matrices.len() - 1]);
    if matches!(task, Task::Product | Task::Power | Task::Trace) {
        job.options.choose("this operation", &[])?;
    }
    job.timed(|options| {
        Ok(match task {
            Task::Product => {
                Answer::Matrix(matrices[1..].iter().try_fold(a.clone(), |a, b| a.mul_with(b, options))?)
            }
            Task::Power => Answer::Matrix(match parameters.power {
                None => return Err(Error::invalid("`matpow` needs --power, or `power` in batch")),
                Some(power @ ..0) => a.inverse_with(options)?.pow_with(power.unsigned_abs(), options)?,
                Some(power) => a.pow_with(power.unsigned_abs(), options)?,
            }),
            Task::Trace => Answer::Entry(a.trace_with(options)?),
            Task::Characteristic => Answer::Polynomial(a.charpoly_with(UNNAMED, options)?),
            Task::Minimal => Answer::Polynomial(a.minimal_polynomial_with(UNNAMED, options)?),
            Task::Adjugate => Answer::Matrix(a.adjugate_with(options)?),
            Task::Inverse => Answer::Matrix(a.inverse_with(options)?),
            Task::System if parameters.kernel => {
                let [solution, kernel] = general_solution(a, b, options)?;
                Answer::Solutions([solution, kernel.transpose()])
            }
            Task::System => Answer::Matrix(a.linsolve_with(b, options)?),
            Task::Echelon => Answer::Matrix(a.rref_with(options)?),
            Task::Kernel => Answer::Matrix(a.null_space_with(options)?.transpose()),
        })
    })
}

fn presented<F: Field>(
    answer: Answer<F>,
    options: &Options,
    show: impl Fn(Element<F>) -> RationalFunction,
    polynomial: impl FnOnce(Poly<F>) -> Result<Value>,
) -> Result<Value> {
    Ok(match answer {
        Answer::Entry(entry) => Value::Function(show(entry)),
        Answer::Polynomial(poly) => polynomial(poly)?,
        Answer::Matrix(matrix) => Value::Rows(Rows::of(&matrix, &show, options)?),
        Answer::Solutions(parts) => {
            Value::NamedRows(Rows::named(&["solution", "kernel"], &parts, &show, options)?)
        }
    })
}
