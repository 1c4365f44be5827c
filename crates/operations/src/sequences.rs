//! Remainder sequences and subresultant chains.

use collins::Result;
use collins::prelude::*;
use collins_dynamic::{Inputs, Job, Polynomial, Scalars};

use crate::value::Value;

/// A member that is free of the main variable is an eliminant, so that variable leaves its ring. Where there is no
/// other it stays, and every member of the sequence is a polynomial.
fn shown<R: Scalars>(member: &Poly<MPolyRing<R>>, is_eliminant: bool) -> Result<Polynomial> {
    let f = Polynomial::of(member.to_mpoly());
    if is_eliminant && f.variables().len() > 1 {
        f.without(&[member.ring().variable().into()])
    } else {
        Ok(f)
    }
}

pub(crate) fn remainders<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    let views = job.views(&mut inputs)?;
    let members = job.timed(|options| collins::prs_with(&views[0], &views[1], options))?;
    let with_degree = |(i, member): (usize, &Poly<_>)| {
        let degree = member.degree().unwrap_or(0);
        Ok((shown(member, i > 1 && degree == 0)?, degree))
    };
    members.iter().enumerate().map(with_degree).collect::<Result<_>>().map(Value::Remainders)
}

pub(crate) fn subresultants<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    let views = job.views(&mut inputs)?;
    let chain = job.timed(|options| collins::subresultants_with(&views[0], &views[1], options))?;
    let members = chain.iter().enumerate().map(|(j, member)| shown(member, j == 0));
    members.collect::<Result<_>>().map(Value::Subresultants)
}
