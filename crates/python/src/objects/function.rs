//! The operators and methods of rational functions, which polynomials inherit.

use std::borrow::Cow;

use collins::Rational;
use collins_dynamic::{self as dynamic, Operator};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::{PyAttributeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::classes::{RationalFunction, Ring, from_python, to_object, to_python};
use crate::errors::{InvalidInput, raise, wrong_type};
use crate::keywords::name;
use crate::watch::detached;
use crate::{equality, memory, numbers};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

impl RationalFunction {
    /// One of ours, or what `collins._foreign` makes of another type. A number goes into this one's ring if it can.
    pub(super) fn operand<'a>(
        &self,
        other: &'a Bound<PyAny>,
    ) -> PyResult<Option<Cow<'a, dynamic::RationalFunction>>> {
        if let Ok(f) = other.cast::<RationalFunction>() {
            return Ok(Some(Cow::Borrowed(&f.get().0)));
        }
        if let Some(number) = numbers::plain(other)? {
            let constant = dynamic::Polynomial::constant(&self.0.ring(), &number);
            return Ok(Some(Cow::Owned(constant.unwrap_or_else(|_| number.into()).into())));
        }
        let converted =
            other.py().import("collins._foreign")?.call_method1("operand", (other, self.ring()))?;
        if converted.is_none() {
            return Ok(None);
        }
        Ok(self.operand(&converted)?.map(|f| Cow::Owned(f.into_owned())))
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
        equality::rational(&self.0)
    }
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
            let f = match from_python(&value)? {
                Some(f) => f,
                None => from_python(
                    &py.import("collins._foreign")?.call_method1("in_ring", (value, self.ring()))?,
                )?
                .expect("it was converted"),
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
        // A power is the one operator that can ask for much memory from small operands.
        memory::refresh();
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

    fn __richcmp__<'py>(&self, other: &Bound<'py, PyAny>, comparison: CompareOp) -> Object<'py> {
        let (py, f) = (other.py(), &self.0);
        if !matches!(comparison, CompareOp::Eq | CompareOp::Ne) {
            return py.NotImplemented().into_bound_py_any(py);
        }
        if let Ok(RationalFunction(g)) = other.cast::<RationalFunction>().map(Bound::get) {
            return equality::answer(
                py,
                detached(py, |options| equality::of_functions(f, g, options))?,
                comparison,
            );
        }
        // An `Algebraic` knows that it equals no residue.
        if f.ring().modulus().is_some() && other.get_type().name()? == "Algebraic" {
            return py.NotImplemented().into_bound_py_any(py);
        }
        if let Some(q) = self.number() {
            return equality::of_rational(&q, other, comparison);
        }
        match detached(py, |options| equality::complex(f, options))? {
            Some(z) => equality::of_number(&z, other, comparison),
            None => py.NotImplemented().into_bound_py_any(py),
        }
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        equality::hash_of_function(py, &self.0)
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        detached(py, |_| Ok(self.0.to_text(false)))
    }

    fn _repr_latex_(&self, py: Python) -> PyResult<String> {
        Ok(format!("${}$", self.latex(py)?))
    }

    /// SymPy looks for two attributes, and what it may find depends on the ring.
    fn __getattr__<'py>(this: &Bound<'py, Self>, name: &str) -> Object<'py> {
        let (py, is_complex) = (this.py(), equality::is_complex(&this.get().0.ring()));
        let bridge = || py.import("collins._to_sympy");
        match name {
            "_sympy_" if is_complex => {
                py.import("types")?.call_method1("MethodType", (bridge()?.getattr("expression")?, this))
            }
            // An expression would lose the modulus or the minimal polynomial. `sympify` asks for this attribute
            // first, so it fails with the cause. SymPy's `==` does not ask for it, and would not catch the error.
            "__sympy__" if !is_complex => Err(PyErr::from_value(bridge()?.call_method1("refusal", (this,))?)),
            _ => {
                let cause = format!("'{}' object has no attribute '{name}'", this.get_type().name()?);
                Err(PyAttributeError::new_err(cause))
            }
        }
    }
}
