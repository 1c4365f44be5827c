//! One solution of a system, under `collins.Solution`.

use collins::{ComplexAlgebraic, Solution};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::algebraic::{Algebraic, polynomial};
use crate::numbers;
use crate::watch::detached;

/// The coordinates of a solution. Each is found as an algebraic number only on request, as that can cost more than
/// solving did.
#[pyclass(frozen, module = "collins._native")]
pub struct Coordinates(pub Solution);

impl Coordinates {
    fn checked(&self, index: usize) -> PyResult<usize> {
        (index < self.0.variables().len()).then_some(index).ok_or_else(|| PyIndexError::new_err(index))
    }
}

#[pymethods]
impl Coordinates {
    #[getter]
    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    fn exact(&self, py: Python, index: usize) -> PyResult<Algebraic> {
        let index = self.checked(index)?;
        let coordinate: ComplexAlgebraic = detached(py, |options| self.0.coordinate_with(index, options))?;
        Ok(Algebraic(coordinate))
    }

    fn bounds<'py>(&self, py: Python<'py>, index: usize, digits: u64) -> PyResult<Bound<'py, PyAny>> {
        let (index, mut point) = (self.checked(index)?, self.0.clone());
        detached(py, |options| point.refine_with(digits, options))?;
        numbers::to_box(py, [point.real_bounds(index), point.imaginary_bounds(index)])
    }

    fn decimals(&self, py: Python, digits: u64) -> PyResult<Vec<String>> {
        detached(py, |options| self.0.to_decimals_with(digits, options))
    }

    fn sign_of(&self, f: &Bound<PyAny>) -> PyResult<i8> {
        let (py, f) = (f.py(), polynomial(f)?);
        detached(py, |options| Ok(self.0.sign_of_with(&f.to_rationals(options)?, options)? as i8))
    }
}
