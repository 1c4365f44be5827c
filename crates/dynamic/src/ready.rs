//! Polynomials of one ring, and matrices of them, need no reading. For small input that would be most of the work.

use collins::Result;
use collins::prelude::*;

use crate::each;
use crate::fractions::RationalFunction;
use crate::job::Job;
use crate::operand::{Argument, Operand};
use crate::parameters::Parameters;
use crate::polynomial_ring::{PolynomialRing, are_one};
use crate::rings::{AllInputs, Any, Inputs, Scalars};

/// The ring of the arguments, if they can be taken [`as_given`].
pub(crate) fn common_ring(job: &Job, operand: Operand, arguments: &[Argument]) -> Option<PolynomialRing> {
    let first = match arguments.first()? {
        Argument::Function(f) => f,
        Argument::Matrix(rows) => rows.iter().flatten().next()?,
        _ => return None,
    };
    Some(first.numerator.ring()).filter(|ring| each!(ring, |ring| are_ready(ring, job, operand, arguments)))
}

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

pub(crate) fn as_given<R: Scalars>(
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
                for row in rows {
                    job.options.check()?;
                    row.into_iter().try_for_each(&mut push)?;
                }
            }
            _ => unreachable!("nothing else is ready"),
        }
    }
    Ok(R::any(inputs))
}
