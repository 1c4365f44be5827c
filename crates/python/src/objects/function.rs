//! The operators and methods of rational functions, which polynomials inherit.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use collins::Rational;
use collins_dynamic::{self as dynamic, Operator};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use super::classes::{RationalFunction, Ring, to_object, to_python};
use crate::errors::{InvalidInput, raise, wrong_type};
use crate::keywords::name;
use crate::numbers;
use crate::watch::detached;

type Object<'py> = PyResult<Bound<'py, PyAny>>;

impl RationalFunction {
    /// One of ours, or a number, which goes into this one's ring if it can. Nothing for other types.
    pub(super) fn operand<'a>(
        &self,
        other: &'a Bound<PyAny>,
    ) -> PyResult<Option<Cow<'a, dynamic::RationalFunction>>> {
        if let Ok(f) = other.cast::<RationalFunction>() {
            return Ok(Some(Cow::Borrowed(&f.get().0)));
        }
        let number = match numbers::plain(other)? {
            None if other.hasattr(intern!(other.py(), "__index__"))? => numbers::rational(other).ok(),
            number => number,
        };
        let constant =
            |number| dynamic::Polynomial::constant(&self.0.ring(), &number).unwrap_or_else(|_| number.into());
        Ok(number.map(|number: Rational| Cow::Owned(constant(number).into())))
    }

    fn combine<'py>(&self, operator: Operator, other: &Bound<'py, PyAny>, is_reflected: bool) -> Object<'py> {
        let py = other.py();
        let Some(other) = self.operand(other)? else { return py.NotImplemented().into_bound_py_any(py) };
        let (f, g) = if is_reflected { (&*other, &self.0) } else { (&self.0, &*other) };
        to_object(py, detached(py, |options| f.combine(operator, g, options))?)
    }

    /// The variable that is named, or else the only one.
    pub(super) fn variable(&self, given: Option<&Bound<PyAny>>) -> PyResult<String> {
        match (given, self.0.numerator.variables()) {
            (Some(given), _) => name(given),
            (None, [only]) => Ok(only.clone()),
            _ => Err(InvalidInput::new_err("the ring does not have exactly one variable, so name one")),
        }
    }

    pub(super) fn number(&self) -> Option<Rational> {
        self.0.numerator.to_number().filter(|_| self.0.denominator.is_none())
    }
}

/// The same in every ring that holds f, whatever its order of variables and its generators.
fn hash_of(f: &dynamic::Polynomial, has_coefficients: bool) -> u64 {
    let (width, mut previous) = (f.variables().len(), None);
    let hash = |parts: &dyn Fn(&mut DefaultHasher)| {
        let mut hasher = DefaultHasher::new();
        parts(&mut hasher);
        hasher.finish()
    };
    let names: Vec<_> = f.variables().iter().map(|name| hash(&|hasher| name.hash(hasher))).collect();
    f.terms().fold(0, |sum: u64, (exponents, c)| {
        let powers = names.iter().zip(&exponents).map(|(name, &exponent)| name.wrapping_mul(exponent.into()));
        let monomial = powers.fold(0, u64::wrapping_add);
        let is_new = previous.replace(monomial) != Some(monomial);
        let counts = has_coefficients && exponents[width..].iter().all(|&exponent| exponent == 0);
        let shape = if is_new { hash(&|hasher| monomial.hash(hasher)) } else { 0 };
        sum.wrapping_add(shape).wrapping_add(if counts {
            hash(&|hasher| (monomial, &c).hash(hasher))
        } else {
            0
        })
    })
}

#[pymethods]
impl RationalFunction {
    /// The ring of the numerator and the denominator.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring())
    }

    /// The polynomial above the line.
    #[getter]
    fn numerator<'py>(&self, py: Python<'py>) -> Object<'py> {
        to_object(py, self.0.numerator.clone())
    }

    /// The polynomial below the line, which is 1 for a polynomial.
    #[getter]
    fn denominator<'py>(&self, py: Python<'py>) -> Object<'py> {
        let one = || dynamic::Polynomial::constant(&self.0.ring(), &1.into()).map_err(raise);
        to_object(py, self.0.denominator.clone().map_or_else(one, Ok)?)
    }

    /// The partial derivative.
    ///
    /// >>> ZZ["x", "y"]("x^2 / y").derivative("x")
    /// (2*x)/(y)
    #[pyo3(signature = (var = None))]
    fn derivative<'py>(&self, py: Python<'py>, var: Option<&Bound<PyAny>>) -> Object<'py> {
        let variable = self.variable(var)?;
        to_object(py, detached(py, |options| self.0.derivative(&variable, options))?)
    }

    /// As LaTeX, without dollar signs.
    fn latex(&self, py: Python) -> PyResult<String> {
        detached(py, |_| Ok(self.0.to_text(true)))
    }

    #[pyo3(signature = (*values, **named))]
    fn __call__<'py>(&self, values: &Bound<'py, PyTuple>, named: Option<&Bound<'py, PyDict>>) -> Object<'py> {
        let (py, variables) = (values.py(), self.0.numerator.variables());
        if !values.is_empty()
            && (values.len() != variables.len() || named.is_some_and(|named| !named.is_empty()))
        {
            let cause = format!(
                "give {} values in the order of the variables, or any of them by name",
                variables.len()
            );
            return Err(PyTypeError::new_err(cause));
        }
        let named = named.into_iter().flatten().map(|(name, value)| (name.to_string(), value));
        let pair = |(name, value): (String, Bound<PyAny>)| {
            let f = match value.cast::<RationalFunction>() {
                Ok(f) => f.get().0.clone(),
                Err(_) => dynamic::Polynomial::from(numbers::rational(&value)?).into(),
            };
            PyResult::Ok((name, f))
        };
        let pairs =
            variables.iter().cloned().zip(values).chain(named).map(pair).collect::<PyResult<Vec<_>>>()?;
        to_python(py, detached(py, |options| self.0.substitute(&pairs, options))?)
    }

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Add, other, false)
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Add, other, true)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Subtract, other, false)
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Subtract, other, true)
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Multiply, other, false)
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Multiply, other, true)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Divide, other, false)
    }

    fn __rtruediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(Operator::Divide, other, true)
    }

    fn __pow__<'py>(&self, exponent: &Bound<'py, PyAny>, modulus: Option<&Bound<PyAny>>) -> Object<'py> {
        let (py, exponent) = (exponent.py(), numbers::integer(exponent)?);
        if let Some(modulus) = modulus {
            return Err(wrong_type("no third argument", modulus));
        }
        to_object(py, detached(py, |options| self.0.power(&exponent, options))?)
    }

    fn __neg__<'py>(&self, py: Python<'py>) -> Object<'py> {
        to_object(py, self.0.negated())
    }

    fn __pos__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __bool__(&self) -> bool {
        self.number().is_none_or(|number| !number.is_zero())
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        let py = other.py();
        let Some(other) = self.operand(other)? else { return py.NotImplemented().into_bound_py_any(py) };
        detached(py, |options| self.0.equals(&other, options))?.into_bound_py_any(py)
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        Ok(match (self.number(), &self.0.denominator) {
            (Some(number), _) => return numbers::to_number(py, &number)?.hash(),
            (None, None) => hash_of(&self.0.numerator, true),
            // How the two parts are scaled depends on the ring.
            (None, Some(below)) => hash_of(&self.0.numerator, false) ^ hash_of(below, false).rotate_left(1),
        } as isize)
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        detached(py, |_| Ok(self.0.to_text(false)))
    }

    fn _repr_latex_(&self, py: Python) -> PyResult<String> {
        Ok(format!("${}$", self.latex(py)?))
    }

    fn _sympy_<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        this.py().import("collins._to_sympy")?.call_method1("expression", (this,))
    }
}
