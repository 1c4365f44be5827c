//! Hermite and Smith forms: over Z if all entries are integers, and else over polynomials in one variable.

use collins::prelude::*;
use collins::{Error, Euclidean, Result};
use collins_dynamic::{AllInputs, Any, Inputs, Job, Polynomial, Scalars, each_field, used_variables};

use crate::value::{Rows, Value};

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Hermite,
    Smith,
}

pub(crate) fn run(job: &mut Job, inputs: Any<AllInputs>, form: Form) -> Result<Value> {
    if job.has_fractions() {
        let name = job.name;
        return Err(Error::invalid(format!(
            "`{name}` takes integers or polynomials, but an entry divides by a variable"
        )));
    }
    match inputs {
        Any::Integers(inputs) if used_variables(&inputs).is_empty() => {
            if job.parameters.var.iter().any(|name| inputs.ring.index_of(name.trim()).is_err()) {
                let name = job.name;
                return Err(Error::invalid(format!("`{name}` of integers is over Z, so it takes no `var`")));
            }
            let entries = inputs.polynomials.iter().map(|f| f.leading_coefficient()).collect();
            compute(job, entries, form, |n| Polynomial::of(inputs.ring.constant(n)))
        }
        inputs => each_field!(inputs, |inputs| of_polynomials(job, inputs, form)),
    }
}

fn of_polynomials<F: Scalars + Field>(job: &mut Job, mut inputs: Inputs<F>, form: Form) -> Result<Value> {
    if used_variables(&inputs).is_empty() && inputs.ring.base().characteristic().is_zero() {
        let is_asked = job.domain.is_field || job.parameters.var.is_some();
        match form {
            _ if is_asked => {}
            // Systems differ: some take the lattice that the rows span, and some the echelon form.
            Form::Hermite => {
                return Err(Error::invalid(
                    "`hermite` takes integers or polynomials, but an entry is another number; \
                     clear the denominators, or use `rref` for the form over a field",
                ));
            }
            Form::Smith => {
                job.warnings.push("not all entries are integers, so the form is taken over a field".into())
            }
        }
    }
    let entries = job.univariate(&mut inputs)?;
    compute(job, entries, form, |f| Polynomial::of_dense(&f))
}

fn compute<R: Euclidean>(
    job: &mut Job,
    entries: Vec<Element<R>>,
    form: Form,
    show: impl Fn(Element<R>) -> Polynomial,
) -> Result<Value> {
    let matrix = Matrix::from_rows(entries[0].ring(), entries.chunks(job.shapes[0][1]))?;
    let (entry, limits) = (&|entry| show(entry).into(), job.options);
    let named = |parts: &[Matrix<R>]| {
        Rows::named(&["form", "left", "right"], parts, entry, limits).map(Value::NamedRows)
    };
    Ok(match (form, job.parameters.transform) {
        (Form::Hermite, false) => {
            Value::Rows(Rows::of(&job.timed(|options| matrix.hermite_form_with(options))?, entry, limits)?)
        }
        (Form::Hermite, true) => {
            named(&<[_; 2]>::from(job.timed(|options| matrix.hermite_transform_with(options))?))?
        }
        (Form::Smith, false) => Value::List(
            job.timed(|options| matrix.invariant_factors_with(options))?.into_iter().map(&show).collect(),
        ),
        (Form::Smith, true) => {
            named(&<[_; 3]>::from(job.timed(|options| matrix.smith_transform_with(options))?))?
        }
    })
}
