//! What polynomials have beyond rational functions.

use collins_dynamic as dynamic;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::classes::{Polynomial, RationalFunction, to_object, to_python};
use crate::errors::raise;
use crate::keywords::name;
use crate::numbers;
use crate::watch::detached;

type Object<'py> = PyResult<Bound<'py, PyAny>>;

fn base<'a>(this: &'a Bound<Polynomial>) -> &'a RationalFunction {
    this.as_super().get()
}

/// The quotient, the remainder, or without a `part` both.
fn divided<'py>(
    this: &Bound<Polynomial>,
    other: &Bound<'py, PyAny>,
    is_reflected: bool,
    part: Option<usize>,
) -> Object<'py> {
    let (py, this) = (other.py(), base(this));
    let Some(other) = this.operand(other)?.filter(|other| other.denominator.is_none()) else {
        return py.NotImplemented().into_bound_py_any(py);
    };
    let (f, g) = if is_reflected { (&*other, &this.0) } else { (&this.0, &*other) };
    let [quotient, remainder]: [dynamic::Polynomial; 2] =
        detached(py, |options| f.numerator.div_rem(&g.numerator, options))?;
    let both = PyTuple::new(py, [to_object(py, quotient)?, to_object(py, remainder)?])?;
    part.map_or_else(|| Ok(both.clone().into_any()), |part| both.get_item(part))
}

#[pymethods]
impl Polynomial {
    /// The coefficients, highest term first, each under an exponent for every variable and then every generator.
    ///
    /// >>> QQ["x", "y"]("x*y^2 - 1/2").terms()
    /// {(1, 2): 1, (0, 0): Fraction(-1, 2)}
    fn terms<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyDict>> {
        let (py, terms) = (this.py(), PyDict::new(this.py()));
        for (exponents, c) in base(this).0.numerator.terms() {
            py.check_signals()?;
            terms.set_item(PyTuple::new(py, exponents)?, numbers::to_number(py, &c)?)?;
        }
        Ok(terms)
    }

    /// The degree in a variable, or else the total degree. It is -1 for 0.
    #[pyo3(signature = (var = None))]
    fn degree(this: &Bound<Self>, var: Option<&Bound<PyAny>>) -> PyResult<i64> {
        let degree = base(this).0.numerator.degree(var.map(name).transpose()?.as_deref());
        Ok(degree.map_or(-1, |degree| degree as i64))
    }

    /// The coefficient of a power of one variable, as a polynomial in the others.
    ///
    /// >>> ZZ["x", "y"]("x^2*y + x^2 + y").coefficient(2, "x")
    /// y + 1
    #[pyo3(signature = (power, var = None))]
    fn coefficient<'py>(this: &Bound<'py, Self>, power: usize, var: Option<&Bound<PyAny>>) -> Object<'py> {
        let f = base(this);
        to_object(this.py(), f.0.numerator.coefficient(&f.variable(var)?, power).map_err(raise)?)
    }

    /// The coefficient of the highest term.
    fn leading_coefficient<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        to_python(this.py(), base(this).0.numerator.leading_coefficient())
    }

    fn __int__<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        let whole = base(this).number().filter(|number| number.is_integer());
        numbers::to_number(
            this.py(),
            &whole.ok_or_else(|| PyTypeError::new_err("the polynomial is no integer"))?,
        )
    }

    fn __floordiv__<'py>(this: &Bound<Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        divided(this, other, false, Some(0))
    }

    fn __rfloordiv__<'py>(this: &Bound<Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        divided(this, other, true, Some(0))
    }

    fn __mod__<'py>(this: &Bound<Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        divided(this, other, false, Some(1))
    }

    fn __rmod__<'py>(this: &Bound<Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        divided(this, other, true, Some(1))
    }

    fn __divmod__<'py>(this: &Bound<Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        divided(this, other, false, None)
    }

    fn __rdivmod__<'py>(this: &Bound<Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        divided(this, other, true, None)
    }
}
