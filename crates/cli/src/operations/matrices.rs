//! Determinants, ranks and the named matrices.

use clap::ValueEnum;
use collins::prelude::*;
use collins::{Error, Result};
use serde_json::Value;

use super::{Job, Scalars, check_count};
use crate::answer::Body;

/// An estimate for one entry of a named matrix with its text.
const ENTRY_BYTES: f64 = 256.0;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MatrixName {
    /// The Sylvester matrix of f and g, in Bruno's form
    #[value(alias = "bruno")]
    Sylvester,
    /// The same with the rows of g in the opposite order
    Trudi,
    /// Sylvester's form of 1853, with f and g in alternate rows
    #[value(name = "sylvester-1853", alias = "1853")]
    Sylvester1853,
    /// The matrix of the subresultant of f and g with the given index
    Subresultant,
    /// The Bézout matrix of f and g
    Bezout,
    /// The Hankel matrix of g/f
    Hankel,
    /// The companion matrix of f
    Companion,
    /// The convolution matrix of f, with one more column than the index
    Cauchy,
    /// The matrix for the GCD of several polynomials
    WiesingerWidi,
}

impl MatrixName {
    pub fn needs_inverse(self) -> bool {
        matches!(self, MatrixName::Hankel | MatrixName::Companion)
    }
}

fn given<R: Scalars, S: Ring>(
    job: &mut Job<R>,
    ring: &S,
    entry: impl Fn(MPoly<R>) -> Element<S>,
) -> Matrix<S> {
    let rows = job.inputs.len() / job.columns;
    let mut entries = std::mem::take(&mut job.inputs).into_iter().map(entry);
    Matrix::from_fn(ring, rows, job.columns, |_, _| entries.next().expect("the rows have one length"))
}

/// Numbers take far less memory than constant polynomials.
fn given_numbers<R: Scalars>(job: &mut Job<R>) -> Option<Matrix<R>> {
    job.ring
        .variables()
        .is_empty()
        .then(|| given(job, &job.ring.base().clone(), |entry| entry.leading_coefficient()))
}

fn given_polynomials<R: Scalars>(job: &mut Job<R>) -> Matrix<MPolyRing<R>> {
    given(job, &job.ring.clone(), |entry| entry)
}

pub(super) fn determinant<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    if let Some(matrix) = given_numbers(job) {
        return Ok(job.polynomial(&job.ring.constant(job.timed(|| collins::det_with(&matrix, job.options))?)));
    }
    let matrix = given_polynomials(job);
    Ok(job.polynomial(&job.timed(|| collins::det_with(&matrix, job.options))?))
}

pub(super) fn rank<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    let rank = if let Some(matrix) = given_numbers(job) {
        job.timed(|| collins::rank_with(&matrix, job.options))?
    } else {
        let matrix = given_polynomials(job);
        job.timed(|| collins::rank_with(&matrix, job.options))?
    };
    Ok(job.body(|| rank.into(), || rank.to_string()))
}

pub(super) fn named<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    use MatrixName::*;
    let request = job.request;
    let name = request.name.ok_or_else(|| Error::invalid("`matrix` needs a `name`, such as sylvester"))?;
    check_count(
        request,
        if matches!(name, Companion | Cauchy) { 1 } else { 2 },
        name == WiesingerWidi,
        "polynomial",
    )?;
    let index = match (matches!(name, Subresultant | Cauchy), request.index) {
        (true, None) => return Err(Error::invalid("this matrix needs --index, or `index` in batch")),
        (false, Some(_)) => {
            return Err(Error::invalid("only the subresultant and Cauchy matrices have an index"));
        }
        (_, index) => index.unwrap_or(0),
    };
    let variable = job.main_variable()?;
    let polys = job.views(&variable)?;
    let longest = polys.iter().map(|poly| poly.coefficients().len()).max().unwrap_or(0);
    let order = (polys.len() * longest) as f64 + if name == Cauchy { index as f64 } else { 0.0 };
    job.options.check_memory(order * order * ENTRY_BYTES)?;
    let (f, g) = (&polys[0], &polys[polys.len() - 1]);
    let matrix = job.timed(|| match name {
        Sylvester => collins::sylvester_matrix(f, g),
        Trudi => collins::trudi_matrix(f, g),
        Sylvester1853 => collins::sylvester_1853_matrix(f, g),
        Subresultant => collins::subresultant_matrix(f, g, index),
        Bezout => collins::bezout_matrix_with(f, g, job.options),
        Hankel => collins::hankel_matrix_with(f, g, job.options),
        Companion => collins::companion_matrix(f),
        Cauchy => collins::cauchy_matrix(f, index),
        WiesingerWidi => collins::wiesinger_widi_matrix(&polys),
    })?;
    let (rows, columns) = matrix.shape();
    let json = || {
        (0..rows).map(|i| (0..columns).map(|j| job.show(&matrix.entry(i, j))).collect::<Value>()).collect()
    };
    Ok(job.body(json, || if request.style.latex { matrix.to_latex() } else { format!("{matrix:#}") }))
}
