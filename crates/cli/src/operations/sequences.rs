//! Remainder sequences and subresultant chains.

use collins::Result;
use collins::prelude::*;

use super::{Job, Scalars};
use crate::answer::Body;

/// The most digits in a numerator or a denominator.
fn digits<R: Ring>(f: &MPoly<R>) -> usize {
    let longest = |text: String| text.split(['-', '/']).map(str::len).max();
    f.terms().filter_map(|(_, c)| longest(f.ring().base().wrap(c.clone()).to_string())).max().unwrap_or(0)
}

pub(super) fn remainders<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    let variable = job.main_variable()?;
    let members = job.timed(|| {
        job.views(&variable).and_then(|views| collins::prs_with(&views[0], &views[1], job.options))
    })?;
    let table = || {
        let row = |(i, member): (usize, &Poly<_>)| {
            let (degree, sparse) = (member.degree().unwrap_or(0), member.to_mpoly());
            format!("\n{:>4}  {degree:>6}  {:>6}  {}", i + 1, digits(&sparse), job.show(&sparse))
        };
        "   i  degree  digits  member".to_owned() + &members.iter().enumerate().map(row).collect::<String>()
    };
    Ok(job.body(|| members.iter().map(|member| job.show(&member.to_mpoly())).collect(), table))
}

pub(super) fn subresultants<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    let variable = job.main_variable()?;
    let chain = job.timed(|| {
        job.views(&variable).and_then(|views| collins::subresultants_with(&views[0], &views[1], job.options))
    })?;
    let shown = chain.iter().map(|member| job.show(&member.to_mpoly()));
    let lines = || match chain.len() {
        0 => "none, as an argument is constant".into(),
        _ => shown
            .clone()
            .enumerate()
            .map(|(j, member)| format!("S_{j} = {member}"))
            .collect::<Vec<_>>()
            .join("\n"),
    };
    Ok(job.body(|| shown.clone().collect(), lines))
}
