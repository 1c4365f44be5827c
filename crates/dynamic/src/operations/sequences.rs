//! Remainder sequences and subresultant chains.

use collins::Result;
use collins::prelude::*;

use crate::job::Job;
use crate::objects::Polynomial;
use crate::rings::{Inputs, Scalars};
use crate::value::Value;

pub(super) fn remainders<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    let views = job.views(&mut inputs)?;
    let members = job.timed(|options| collins::prs_with(&views[0], &views[1], options))?;
    let with_degree = |member: Poly<_>| (Polynomial::of(member.to_mpoly()), member.degree().unwrap_or(0));
    Ok(Value::Remainders(members.into_iter().map(with_degree).collect()))
}

pub(super) fn subresultants<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    let views = job.views(&mut inputs)?;
    let chain = job.timed(|options| collins::subresultants_with(&views[0], &views[1], options))?;
    Ok(Value::Subresultants(chain.into_iter().map(|member| Polynomial::of(member.to_mpoly())).collect()))
}
