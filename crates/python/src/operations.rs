//! The one entry to every operation.

use collins::Certainty;
use collins_dynamic::{Argument, Operand, RationalFunction};
use collins_operations::{OPERATIONS, Operation};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyLookupError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};

use crate::algebraic::Algebraic;
use crate::errors::{self, with_keywords};
use crate::keywords::Keywords;
use crate::objects::from_python;
use crate::values::present;

/// A function of the package and its dispatcher lie between us and the caller.
const CALLER_DEPTH: i32 = 3;

/// Each member of a list or a tuple; nothing if it is neither, or if a member gives nothing.
fn each<T>(
    list: &Bound<PyAny>,
    read: impl Fn(&Bound<PyAny>) -> PyResult<Option<T>>,
) -> PyResult<Option<Vec<T>>> {
    if let Ok(list) = list.cast::<PyList>() {
        list.iter().map(|member| read(&member)).collect()
    } else if let Ok(tuple) = list.cast::<PyTuple>() {
        tuple.iter().map(|member| read(&member)).collect()
    } else {
        Ok(None)
    }
}

/// Text, one of our objects, a number, rows or a list of those two, or a dict of a numerator and a denominator that
/// are to stay as they are. Nothing for anything else.
pub fn argument(object: &Bound<PyAny>, operand: Operand) -> PyResult<Option<Argument>> {
    if let Ok(text) = object.cast::<PyString>() {
        return Ok(Some(Argument::Text(text.to_cow()?.into_owned())));
    }
    if operand == Operand::Matrix {
        let row = |row: &Bound<PyAny>| row.py().check_signals().and_then(|()| each(row, from_python));
        return Ok(each(object, row)?.map(Argument::Matrix));
    }
    if operand == Operand::Number
        && let Ok(number) = object.cast::<Algebraic>()
    {
        return Ok(Some(Argument::Number(number.get().0.clone())));
    }
    if operand.takes_lists() && (object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>()) {
        return Ok(each(object, from_python)?.map(Argument::Coefficients));
    }
    let Ok(parts) = object.cast_exact::<PyDict>() else {
        return Ok(from_python(object)?.map(Argument::Function));
    };
    let part = |name| parts.get_item(name)?.map_or(Ok(None), |part| from_python(&part));
    let is_whole = |f: &RationalFunction| f.denominator.is_none();
    Ok(part("numerator")?.filter(is_whole).zip(part("denominator")?.filter(is_whole)).map(
        |(above, below)| {
            Argument::Function(RationalFunction {
                numerator: above.numerator,
                denominator: Some(below.numerator),
            })
        },
    ))
}

/// The result in lists, tuples and our objects, or `NotImplemented` if an argument needs converting first.
///
/// Where a step may rest on the choice of a prime, the result comes in a pair with a warning of that, or `None`.
#[pyfunction]
pub fn run<'py>(
    name: &str,
    arguments: &Bound<'py, PyAny>,
    keywords: &Bound<PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = arguments.py();
    let operation = Operation::named(name).ok_or_else(|| PyLookupError::new_err(name.to_owned()))?;
    let Some(arguments) = each(arguments, |object| argument(object, operation.operand))? else {
        return py.NotImplemented().into_bound_py_any(py);
    };
    let Keywords { control, parameters } = Keywords::read(operation.name, operation.parameters, keywords)?;
    let mut warnings = Vec::new();
    let result = control.run(py, |options| {
        let outcome = operation.run(arguments, &parameters.checked(options)?, options);
        warnings = outcome.warnings;
        Ok((outcome.value?, outcome.certainty))
    });
    errors::warn(py, &warnings, CALLER_DEPTH)?;
    match result? {
        (value, None) => present(py, value),
        (value, Some((certainty, doubt))) => {
            (present(py, value)?, (certainty != Certainty::Proved).then(|| with_keywords(&doubt)))
                .into_bound_py_any(py)
        }
    }
}

/// The names that `run` takes.
#[pyfunction]
pub fn operation_names() -> Vec<&'static str> {
    OPERATIONS.iter().map(|operation| operation.name).collect()
}

/// Raises `LimitExceeded` if an operation with these keywords may not use this many bytes.
#[pyfunction]
pub fn check_memory(bytes: f64, keywords: &Bound<PyDict>) -> PyResult<()> {
    Keywords::read("check_memory", &[], keywords)?
        .control
        .run(keywords.py(), |options| options.check_memory(bytes))
}
