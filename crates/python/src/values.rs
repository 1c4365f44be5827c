//! Results as lists, tuples and our objects.

use collins_dynamic::{Polynomial, RationalFunction};
use collins_operations::{Rows, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::algebraic::Algebraic;
use crate::numbers;
use crate::objects::{to_object, to_python};
use crate::solution::Coordinates;

type Object<'py> = PyResult<Bound<'py, PyAny>>;

fn list<'py, T, U: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
    convert: impl Fn(T) -> PyResult<U>,
) -> Object<'py> {
    let list = PyList::empty(py);
    for item in items {
        py.check_signals()?;
        list.append(convert(item)?)?;
    }
    Ok(list.into_any())
}

pub fn present<'py>(py: Python<'py>, value: Value) -> Object<'py> {
    let polynomial = |f: Polynomial| to_python(py, f);
    let function = |f: RationalFunction| to_python(py, f);
    let constant = |f: Polynomial| polynomial(f.leading_coefficient());
    let rows = |Rows(rows)| list(py, rows, |row| list(py, row, function));
    let tuple = |members: Vec<Object<'py>>| {
        PyTuple::new(py, members.into_iter().collect::<PyResult<Vec<_>>>()?).map(Bound::into_any)
    };
    match value {
        Value::Polynomial(f) => polynomial(f),
        Value::Function(f) => function(f),
        Value::PartialFractions(whole, terms) => {
            let term = |(above, factor, power)| Ok((function(above)?, polynomial(factor)?, power));
            (function(whole)?, list(py, terms, term)?).into_bound_py_any(py)
        }
        Value::Count(count) => count.into_bound_py_any(py),
        Value::Matrix(matrix) => list(py, matrix.rows(), |row| list(py, row, polynomial)),
        Value::Rows(matrix) => rows(matrix),
        Value::NamedRows(parts) => tuple(parts.into_iter().map(|(_, matrix)| rows(matrix)).collect()),
        Value::List(members) | Value::Subresultants(members) | Value::Basis(members) => {
            list(py, members, polynomial)
        }
        Value::Remainders(members) => list(py, members, |(member, _)| polynomial(member)),
        Value::Named(parts) => tuple(parts.into_iter().map(|(_, f)| polynomial(f)).collect()),
        Value::Factors(unit, factors) => {
            (constant(unit)?, list(py, factors, |(f, power)| Ok((polynomial(f)?, power)))?)
                .into_bound_py_any(py)
        }
        Value::Roots(_, roots) => {
            list(py, roots, |root| Ok((Algebraic(root.value.into()), root.multiplicity)))
        }
        Value::ComplexRoots(_, roots) => {
            list(py, roots, |root| Ok((Algebraic(root.value), root.multiplicity)))
        }
        Value::FieldRoots(_, roots) => list(py, roots, |(root, power)| Ok((constant(root)?, power))),
        Value::Points { variables: [x, y], points, .. } => {
            list(py, points, |point| Ok([(&x, Algebraic(point.x.into())), (&y, Algebraic(point.y.into()))]))
        }
        Value::Solutions { points, .. } => list(py, points, |point| Ok(Coordinates(point))),
        Value::Parametrization { parameter, form, polynomial: f, denominator, numerators } => {
            let numerators = list(py, numerators, |(name, f)| Ok((name, to_object(py, f)?)))?;
            (parameter, to_object(py, form)?, to_object(py, f)?, to_object(py, denominator)?, numerators)
                .into_bound_py_any(py)
        }
        Value::Dimension(dimension, degree) => {
            (dimension.map_or(-1, |dimension| dimension as i64), numbers::to_int(py, &degree)?)
                .into_bound_py_any(py)
        }
        Value::Approximate(_, found) => {
            (found.degree(), found.gcd(), found.backward_error()).into_bound_py_any(py)
        }
    }
}
