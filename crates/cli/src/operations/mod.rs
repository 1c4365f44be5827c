//! The operations: which library call each makes, and how its result is written.

mod algebra;
mod approximate;
mod job;
mod matrices;
mod roots;
mod sequences;

use clap::ValueEnum;
use collins::prelude::*;
use collins::{Error, Result};
use job::Job;
pub use matrices::MatrixName;

use crate::answer::{Answer, Body};
use crate::request::{Request, name_of};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Operation {
    #[default]
    Expand,
    Mul,
    Gcd,
    Resultant,
    Discriminant,
    Prs,
    Subresultants,
    Sqfree,
    Xgcd,
    Det,
    Rank,
    Matrix,
    Roots,
    Intersect,
    Agcd,
}

/// Z, Q or GF(p).
trait Scalars: GcdDomain + Characteristic {}

impl<R: GcdDomain + Characteristic> Scalars for R {}

/// Fails unless there are `least` arguments, or more if `or_more`.
fn check_count(request: &Request, least: usize, or_more: bool, noun: &str) -> Result<()> {
    let given = request.args.len();
    if given == least || (or_more && given > least) {
        return Ok(());
    }
    let (name, more) = (name_of(&request.operation), if or_more { " or more" } else { "" });
    let plural = if least > 1 || or_more { "s" } else { "" };
    Err(Error::invalid(format!("`{name}` takes {least}{more} {noun}{plural}, not {given}")))
}

pub fn answer(request: &Request, options: &Options) -> Result<Answer> {
    use Operation::*;
    let (least, or_more) = match request.operation {
        Expand | Discriminant | Sqfree | Det | Rank | Roots => (1, false),
        Resultant | Prs | Subresultants | Xgcd | Intersect => (2, false),
        Mul | Matrix => (1, true),
        Gcd | Agcd => (2, true),
    };
    check_count(
        request,
        least,
        or_more,
        if matches!(request.operation, Det | Rank) { "matrix" } else { "polynomial" },
    )?;
    match request.operation {
        Roots | Intersect => return roots::answer(request, options),
        Agcd => return approximate::answer(request, options),
        _ => {}
    }
    if let Some(modulus) = &request.modulus {
        return over_field(Job::read(request, job::prime_field(modulus, options)?, options)?);
    }
    let job = Job::read(request, Rationals, options)?;
    let needs_field = request.operation == Xgcd || request.name.is_some_and(MatrixName::needs_inverse);
    if needs_field || !job.is_integral() { over_field(job) } else { over_ring(job.into_integers()) }
}

fn over_field<R: Scalars + Field>(mut job: Job<R>) -> Result<Answer> {
    if job.request.operation != Operation::Xgcd {
        return over_ring(job);
    }
    let body = algebra::extended_gcd(&mut job)?;
    Ok(job.into_answer(body))
}

fn over_ring<R: Scalars>(mut job: Job<R>) -> Result<Answer> {
    let operation: fn(&mut Job<R>) -> Result<Body> = match job.request.operation {
        Operation::Expand | Operation::Mul => algebra::product,
        Operation::Gcd => algebra::gcd,
        Operation::Resultant => algebra::resultant,
        Operation::Discriminant => algebra::discriminant,
        Operation::Sqfree => algebra::square_free,
        Operation::Prs => sequences::remainders,
        Operation::Subresultants => sequences::subresultants,
        Operation::Det => matrices::determinant,
        Operation::Rank => matrices::rank,
        Operation::Matrix => matrices::named,
        Operation::Xgcd => unreachable!("it is only asked over a field"),
        Operation::Roots | Operation::Intersect | Operation::Agcd => unreachable!("they are answered over Q"),
    };
    let body = operation(&mut job)?;
    Ok(job.into_answer(body))
}
