//! Determinants, ranks and the named matrices.

use collins::prelude::*;
use collins::{Error, Result};
use collins_dynamic::{
    AllInputs, Any, ENTRY_BYTES, Inputs, Job,
    MatrixName::{self, *},
    Polynomial, RationalFunction, Scalars, each, each_field,
};

use crate::value::Value;

/// The matrix, of bare numbers if it has no variable: they take far less memory than constant polynomials.
enum Given<R: Ring> {
    Numbers(Matrix<R>),
    Polynomials(Matrix<MPolyRing<R>>),
}

fn given<R: Ring>(Inputs { ring, polynomials, columns }: Inputs<R>) -> Given<R> {
    let (rows, mut entries) = (polynomials.len() / columns, polynomials.into_iter());
    let mut next = || entries.next().expect("the rows have one length");
    if ring.variables().is_empty() {
        Given::Numbers(Matrix::from_fn(ring.base(), rows, columns, |_, _| next().leading_coefficient()))
    } else {
        Given::Polynomials(Matrix::from_fn(&ring, rows, columns, |_, _| next()))
    }
}

fn of_functions<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Matrix<FractionField<MPolyRing<R>>>> {
    let (columns, entries) = (inputs.columns, job.functions(inputs)?.values);
    Matrix::from_rows(entries[0].ring(), entries.chunks(columns))
}

pub(crate) fn determinant<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    if job.has_fractions() {
        let matrix = of_functions(job, inputs)?;
        return Ok(Value::Function(RationalFunction::of(
            &job.timed(|options| collins::det_with(&matrix, options))?,
        )));
    }
    let ring = inputs.ring.clone();
    Ok(Value::Polynomial(Polynomial::of(match given(inputs) {
        Given::Numbers(matrix) => ring.constant(job.timed(|options| collins::det_with(&matrix, options))?),
        Given::Polynomials(matrix) => job.timed(|options| collins::det_with(&matrix, options))?,
    })))
}

pub(crate) fn rank<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    if job.has_fractions() {
        let matrix = of_functions(job, inputs)?;
        return job.timed(|options| collins::rank_with(&matrix, options)).map(Value::Count);
    }
    Ok(Value::Count(match given(inputs) {
        Given::Numbers(matrix) => job.timed(|options| collins::rank_with(&matrix, options))?,
        Given::Polynomials(matrix) => job.timed(|options| collins::rank_with(&matrix, options))?,
    }))
}

pub(crate) fn named(job: &mut Job, inputs: Any<AllInputs>) -> Result<Value> {
    job.options.choose("a named matrix", &[])?;
    match job.parameters.name {
        None => Err(Error::invalid("`matrix` needs a `name`, such as sylvester")),
        // These divide by a leading coefficient.
        Some(name @ (Hankel | Companion)) => each_field!(inputs, |inputs| build(job, name, inputs)),
        Some(name) => each!(inputs, |inputs| build(job, name, inputs)),
    }
}

fn build<R: Scalars>(job: &mut Job, name: MatrixName, mut inputs: Inputs<R>) -> Result<Value> {
    let least = if matches!(name, Companion | Cauchy) { 1 } else { 2 };
    job.check_count(inputs.polynomials.len(), least, name == WiesingerWidi, "polynomial")?;
    let index = match (matches!(name, Subresultant | Cauchy), job.parameters.index) {
        (true, None) => return Err(Error::invalid("this matrix needs --index, or `index` in batch")),
        (false, Some(_)) => {
            return Err(Error::invalid("only the subresultant and Cauchy matrices have an index"));
        }
        (_, index) => index.unwrap_or(0),
    };
    let polys = job.views(&mut inputs)?;
    let longest = polys.iter().map(|poly| poly.coefficients().len()).max().unwrap_or(0);
    let order = (polys.len() * longest) as f64 + if name == Cauchy { index as f64 } else { 0.0 };
    job.options.check_memory(order * order * ENTRY_BYTES)?;
    let (f, g) = (&polys[0], &polys[polys.len() - 1]);
    let matrix = job.timed(|options| match name {
        Sylvester => collins::sylvester_matrix(f, g),
        Trudi => collins::trudi_matrix(f, g),
        Sylvester1853 => collins::sylvester_1853_matrix(f, g),
        Subresultant => collins::subresultant_matrix(f, g, index),
        Bezout => collins::bezout_matrix_with(f, g, options),
        Hankel => collins::hankel_matrix_with(f, g, options),
        Companion => collins::companion_matrix(f),
        Cauchy => collins::cauchy_matrix(f, index),
        WiesingerWidi => collins::wiesinger_widi_matrix(&polys),
    })?;
    Ok(Value::Matrix(collins_dynamic::Matrix::of(matrix)))
}
