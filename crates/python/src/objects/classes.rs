//! The three classes, and the way between them and the values that they hold.

use collins_dynamic::{self as dynamic, Any, PolynomialRing};
use pyo3::prelude::*;

use crate::numbers;

/// Coefficients, or polynomials over them. Indexing adds variables, and calling makes an element.
///
/// >>> ring = QQ["x", "y"]
/// >>> x, y = ring.gens
/// >>> ring("(x + y)^2 / 2") - x * y
/// 1/2*x^2 + 1/2*y^2
#[pyclass(frozen, module = "collins")]
pub struct Ring(pub PolynomialRing);

/// A quotient of polynomials in lowest terms. It is immutable, and has `+`, `-`, `*`, `/` and `**`.
///
/// >>> x, = ZZ["x"].gens
/// >>> 1 / (x - 1) - 2 / (x**2 - 1)
/// (1)/(x + 1)
#[pyclass(frozen, subclass, module = "collins")]
pub struct RationalFunction(pub dynamic::RationalFunction);

/// A rational function without a denominator. It also has `//`, `%` and `divmod`.
///
/// >>> x, = GF(7)["x"].gens
/// >>> divmod((x + 1)**7, x - 1)[1]
/// 2
#[pyclass(frozen, extends = RationalFunction, module = "collins")]
pub struct Polynomial;

/// From one of our functions, an `int` or a `Fraction`; nothing from other types.
pub fn from_python(object: &Bound<PyAny>) -> PyResult<Option<dynamic::RationalFunction>> {
    match object.cast::<RationalFunction>() {
        Ok(f) => Ok(Some(f.get().0.clone())),
        Err(_) => Ok(numbers::plain(object)?.map(|number| dynamic::Polynomial::from(number).into())),
    }
}

/// A `Polynomial` if it is one.
pub fn to_object(py: Python<'_>, f: impl Into<dynamic::RationalFunction>) -> PyResult<Bound<'_, PyAny>> {
    match RationalFunction(f.into()) {
        f if f.0.denominator.is_some() => Bound::new(py, f).map(Bound::into_any),
        f => Bound::new(py, PyClassInitializer::from(f).add_subclass(Polynomial)).map(Bound::into_any),
    }
}

/// The same, but an element of Z or Q becomes an `int` or a `Fraction`.
pub fn to_python(py: Python<'_>, f: impl Into<dynamic::RationalFunction>) -> PyResult<Bound<'_, PyAny>> {
    let f = f.into();
    match &f.numerator {
        number @ (Any::Integers(_) | Any::Rationals(_)) if number.variables().is_empty() => {
            numbers::to_number(py, &number.to_number().expect("it has no variable"))
        }
        _ => to_object(py, f),
    }
}
