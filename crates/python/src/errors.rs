//! Errors and warnings, as the classes of `collins._errors`.

use std::any::Any;
use std::ffi::CString;

use collins::Error;
use pyo3::exceptions::PyTypeError;
use pyo3::import_exception;
use pyo3::prelude::*;

macro_rules! classes {
    ($($name:ident),*) => {
        $(import_exception!(collins._errors, $name);)*

        /// Looks up each class now, rather than at its first use.
        pub fn import_classes(py: Python) {
            $(py.get_type::<$name>();)*
        }
    };
}

classes!(InputWarning, InternalError, InvalidInput, LimitExceeded, TimedOut, Unsupported, ZeroDivisor);

/// Messages name a parameter as in "--var, or `var` in batch". Here it is a keyword.
pub fn with_keywords(message: &str) -> String {
    let reworded = message.split_once("` in batch").and_then(|(before, after)| {
        let (start, name) = before.rsplit_once(", or `")?;
        let (start, value) = start.rsplit_once(&format!("--{name}"))?;
        Some(format!("{start}`{name}={}`{}", value.trim(), after.strip_prefix(',').unwrap_or(after)))
    });
    reworded.unwrap_or_else(|| message.to_owned())
}

pub fn raise(error: Error) -> PyErr {
    let message = with_keywords(&error.to_string());
    match error {
        Error::Unsupported(_) => Unsupported::new_err(message),
        Error::ZeroDivisor(_) => ZeroDivisor::new_err(message),
        Error::Limit { .. } => LimitExceeded::new_err(message),
        Error::TimedOut => TimedOut::new_err("timed out; a larger `timeout=` allows more time"),
        _ => InvalidInput::new_err(message),
    }
}

pub fn of_panic(payload: &(dyn Any + Send)) -> PyErr {
    let text =
        payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    InternalError::new_err(format!("a fault in Collins: {}", text.unwrap_or("no cause was given")))
}

pub fn wrong_type(wanted: &str, found: &Bound<PyAny>) -> PyErr {
    let name = found.get_type().name().map_or_else(|_| "this".into(), |name| name.to_string());
    let advice = if name.starts_with("float") { "; a Fraction is exact" } else { "" };
    PyTypeError::new_err(format!("expected {wanted}, not {name}{advice}"))
}

/// Warns of each, at the caller's line, which is `depth` frames up.
pub fn warn(py: Python, warnings: &[String], depth: i32) -> PyResult<()> {
    warnings.iter().try_for_each(|warning| {
        let text = CString::new(with_keywords(warning).replace('\0', ""))?;
        PyErr::warn(py, &py.get_type::<InputWarning>(), &text, depth)
    })
}
