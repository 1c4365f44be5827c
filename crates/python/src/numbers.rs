//! Integers and fractions, to and from Python's. Long ones go as bytes, never as digits.

use collins::num_bigint::BigInt;
use collins::{Integer, Rational};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyType};
use pyo3::{IntoPyObjectExt, intern};

use crate::errors::{ZeroDivisor, wrong_type};

pub fn fraction_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    FRACTION.import(py, "fractions", "Fraction")
}

/// From anything with `__index__`.
pub fn integer(number: &Bound<PyAny>) -> PyResult<Integer> {
    match number.extract::<i64>() {
        Ok(small) => Ok(small.into()),
        Err(_) => number.extract::<BigInt>().map(Integer::from).map_err(|_| wrong_type("an integer", number)),
    }
}

/// From anything with `numerator` and `denominator`, or with `__index__`.
pub fn rational(number: &Bound<PyAny>) -> PyResult<Rational> {
    let py = number.py();
    if number.is_instance_of::<PyInt>() || !number.hasattr(intern!(py, "denominator"))? {
        return integer(number).map(Into::into).map_err(|_| wrong_type("an integer or a fraction", number));
    }
    let part = |name| integer(&number.getattr(name)?);
    match (part(intern!(py, "numerator"))?, part(intern!(py, "denominator"))?) {
        (_, zero) if zero.is_zero() => Err(ZeroDivisor::new_err("division by zero")),
        (numerator, denominator) => Ok(Rational::new(numerator, denominator)),
    }
}

/// From an `int` or a `Fraction`; nothing from other types.
pub fn plain(number: &Bound<PyAny>) -> PyResult<Option<Rational>> {
    let is_plain = number.is_instance_of::<PyInt>() || number.get_type().is(fraction_type(number.py())?);
    is_plain.then(|| rational(number)).transpose()
}

/// The value of a float, unless that is infinite or no number.
pub fn exact(py: Python, float: f64) -> PyResult<Option<Rational>> {
    float.is_finite().then(|| rational(&fraction_type(py)?.call1((float,))?)).transpose()
}

pub fn to_int<'py>(py: Python<'py>, n: &Integer) -> PyResult<Bound<'py, PyAny>> {
    n.to_i64().map_or_else(|| n.to_bigint().into_bound_py_any(py), |small| small.into_bound_py_any(py))
}

pub fn to_fraction<'py>(py: Python<'py>, q: &Rational) -> PyResult<Bound<'py, PyAny>> {
    fraction_type(py)?.call1((to_int(py, q.numerator())?, to_int(py, q.denominator())?))
}

/// An `int` if it is whole, and else a `Fraction`.
pub fn to_number<'py>(py: Python<'py>, q: &Rational) -> PyResult<Bound<'py, PyAny>> {
    if q.is_integer() { to_int(py, q.numerator()) } else { to_fraction(py, q) }
}

/// The real and the imaginary side of a box, each as its two ends.
pub fn to_box<'py>(py: Python<'py>, sides: [(Rational, Rational); 2]) -> PyResult<Bound<'py, PyAny>> {
    let side = |(lo, hi): &(Rational, Rational)| PyResult::Ok((to_fraction(py, lo)?, to_fraction(py, hi)?));
    (side(&sides[0])?, side(&sides[1])?).into_bound_py_any(py)
}
