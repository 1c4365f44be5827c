//! Algebraic numbers.

use std::cmp::Ordering;

use collins::prelude::*;
use collins::{AlgebraicNumbers, ComplexAlgebraic, Error, Polynomials, Result};
use collins_dynamic::{self as dynamic, Operator, root_in_box};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyFloat, PyString};

use crate::errors::{InvalidInput, wrong_type};
use crate::keywords::name;
use crate::objects::{RationalFunction, from_python, to_object};
use crate::watch::detached;
use crate::{equality, numbers};

const PRINTED_DIGITS: u64 = 15;

type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// A root of a polynomial over Z, real or complex, with exact arithmetic and comparison.
///
/// It is made from a fraction, or from text with `I` and radicals. It prints 15 digits.
///
/// >>> a = Algebraic("sqrt(2)") + Algebraic(3) ** Fraction(1, 2)
/// >>> a, a.minimal_polynomial(), a**2 == Algebraic("5 + 2*sqrt(6)")
/// (3.14626436994197, x^4 - 10*x^2 + 1, True)
#[pyclass(frozen, module = "collins")]
pub struct Algebraic(pub ComplexAlgebraic);

fn operand(object: &Bound<PyAny>) -> PyResult<Option<ComplexAlgebraic>> {
    match object.cast::<Algebraic>() {
        Ok(z) => Ok(Some(z.get().0.clone())),
        Err(_) => Ok(numbers::plain(object)?.map(Into::into)),
    }
}

pub fn polynomial(object: &Bound<PyAny>) -> PyResult<dynamic::Polynomial> {
    let f = from_python(object)?.filter(|f| f.denominator.is_none());
    f.map(|f| f.numerator).ok_or_else(|| wrong_type("a Polynomial", object))
}

impl Algebraic {
    fn combine<'py>(&self, operator: Operator, other: &Bound<'py, PyAny>, is_reflected: bool) -> Object<'py> {
        let py = other.py();
        let Some(other) = operand(other)? else { return py.NotImplemented().into_bound_py_any(py) };
        let (a, b) = if is_reflected { (&other, &self.0) } else { (&self.0, &other) };
        Algebraic(detached(py, |options| operator.on_numbers(a, b, options))?).into_bound_py_any(py)
    }

    fn real_number(&self) -> PyResult<&RealAlgebraic> {
        self.0.as_real().ok_or_else(|| PyTypeError::new_err("the number is not real"))
    }

    fn power(&self, exponent: &Rational, options: &Options) -> Result<ComplexAlgebraic> {
        let order = exponent.denominator().to_u64().and_then(|order| u32::try_from(order).ok());
        let order = order.ok_or_else(|| Error::invalid("the exponent's denominator is beyond 2^32"))?;
        let root = AlgebraicNumbers.wrap(self.0.nth_root_with(order, options)?);
        Ok(root.try_pow_with(exponent.numerator().clone(), options)?.into_value())
    }
}

#[pymethods]
impl Algebraic {
    #[new]
    fn new(value: &Bound<PyAny>) -> PyResult<Self> {
        let py = value.py();
        if let Ok(text) = value.cast::<PyString>() {
            let text = text.to_cow()?;
            return detached(py, |options| {
                Ok(Algebraic(AlgebraicNumbers.parse_with(&text, options)?.into_value()))
            });
        }
        if let Ok(RationalFunction(f)) = value.cast::<RationalFunction>().map(Bound::get) {
            return detached(py, |options| equality::complex(f, options))?.map(Algebraic).ok_or_else(|| {
                InvalidInput::new_err(
                    "a polynomial is a complex number only if it has just fractions, square roots and I, and no modulus",
                )
            });
        }
        match operand(value)? {
            Some(number) => Ok(Algebraic(number)),
            None => Self::new(&py.import("collins._foreign")?.call_method1("algebraic", (value,))?),
        }
    }

    /// The only root of f in a box.
    #[staticmethod]
    fn _in_box(f: &Bound<PyAny>, sides: [[Bound<PyAny>; 2]; 2]) -> PyResult<Self> {
        let side =
            |[lo, hi]: &[Bound<PyAny>; 2]| PyResult::Ok((numbers::rational(lo)?, numbers::rational(hi)?));
        let (py, f, sides) = (f.py(), polynomial(f)?, [side(&sides[0])?, side(&sides[1])?]);
        detached(py, |options| root_in_box(&f, &sides, options).map(Algebraic))
    }

    /// The primitive irreducible polynomial over Z that has this root.
    #[pyo3(signature = (var = None))]
    fn minimal_polynomial<'py>(&self, py: Python<'py>, var: Option<&Bound<PyAny>>) -> Object<'py> {
        let (variable, minimal) = (
            var.map_or(Ok("x".into()), name)?,
            detached(py, |options| self.0.minimal_polynomial_with(options))?,
        );
        to_object(
            py,
            dynamic::Polynomial::Integers(PolyRing::new(Integers, &variable).sparse(minimal.value())),
        )
    }

    /// The ends of the real and of the imaginary side of a closed box that holds it and no conjugate.
    ///
    /// With `digits`, no side is over 10^-digits times the larger part.
    ///
    /// >>> (lo, hi), _ = Algebraic("sqrt(2)").bounds(30)
    /// >>> lo**2 <= 2 <= hi**2 and hi - lo < 1e-29
    /// True
    #[pyo3(signature = (digits = 0))]
    fn bounds<'py>(&self, py: Python<'py>, digits: u64) -> Object<'py> {
        let mut z = self.0.clone();
        detached(py, |options| z.refine_with(digits, options))?;
        numbers::to_box(py, [z.real_bounds(), z.imaginary_bounds()])
    }

    /// Rounded to this many significant digits in each part.
    #[pyo3(signature = (digits = 15))]
    fn decimal(&self, py: Python, digits: u64) -> PyResult<String> {
        detached(py, |options| self.0.to_decimal_with(digits, options))
    }

    /// The sign, -1, 0 or 1, of a polynomial over Z or Q at this real number.
    fn sign_of(&self, f: &Bound<PyAny>) -> PyResult<i8> {
        let (py, f, x) = (f.py(), polynomial(f)?, self.real_number()?);
        detached(py, |options| Ok(x.sign_of_with(&f.to_rationals(options)?, options)? as i8))
    }

    /// Whether a polynomial over Z or Q vanishes at it.
    fn is_root_of(&self, f: &Bound<PyAny>) -> PyResult<bool> {
        let (py, f) = (f.py(), polynomial(f)?);
        detached(py, |options| self.0.is_root_of_with(&f.to_rationals(options)?, options))
    }

    /// Whether the imaginary part is 0.
    #[getter]
    fn is_real(&self) -> bool {
        self.0.as_real().is_some()
    }

    /// The real part.
    #[getter]
    fn real(&self, py: Python) -> PyResult<Self> {
        detached(py, |options| Ok(Algebraic(self.0.parts_with(options)?.0.into())))
    }

    /// The imaginary part.
    #[getter]
    fn imag(&self, py: Python) -> PyResult<Self> {
        detached(py, |options| Ok(Algebraic(self.0.parts_with(options)?.1.into())))
    }

    /// The complex conjugate.
    fn conjugate(&self) -> Self {
        Algebraic(self.0.conjugate())
    }

    /// All roots of the minimal polynomial, the real ones first and ascending.
    fn conjugates(&self, py: Python) -> PyResult<Vec<Self>> {
        detached(py, |options| Ok(self.0.conjugates_with(options)?.into_iter().map(Algebraic).collect()))
    }

    /// As LaTeX, without dollar signs.
    fn latex(&self, py: Python) -> PyResult<String> {
        Ok(collins_operations::decimal_in_latex(&self.__repr__(py)?))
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

    fn __pow__(&self, exponent: &Bound<PyAny>, modulus: Option<&Bound<PyAny>>) -> PyResult<Self> {
        let (py, exponent) = (exponent.py(), numbers::rational(exponent)?);
        if let Some(modulus) = modulus {
            return Err(wrong_type("no third argument", modulus));
        }
        detached(py, |options| self.power(&exponent, options).map(Algebraic))
    }

    fn __neg__(&self) -> Self {
        Algebraic(-&self.0)
    }

    fn __pos__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __abs__(&self, py: Python) -> PyResult<Self> {
        detached(py, |options| Ok(Algebraic(self.0.abs_with(options)?.into())))
    }

    fn __bool__(&self) -> bool {
        !AlgebraicNumbers.is_zero(&self.0)
    }

    fn __float__(&self, py: Python) -> PyResult<f64> {
        let x = self.real_number()?;
        detached(py, |_| Ok(x.to_f64()))
    }

    fn __complex__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyComplex>> {
        let (re, im) = detached(py, |_| Ok(self.0.to_f64()))?;
        Ok(PyComplex::from_doubles(py, re, im))
    }

    fn __richcmp__<'py>(&self, other: &Bound<'py, PyAny>, comparison: CompareOp) -> Object<'py> {
        let py = other.py();
        let is_equality = matches!(comparison, CompareOp::Eq | CompareOp::Ne);
        if is_equality && let Ok(RationalFunction(f)) = other.cast::<RationalFunction>().map(Bound::get) {
            let are_equal = detached(py, |options| equality::is_number(f, &self.0, options))?;
            return equality::answer(py, are_equal, comparison);
        }
        if is_equality && !other.is_instance_of::<Algebraic>() {
            return equality::of_number(&self.0, other, comparison);
        }
        let number = match other.cast::<PyFloat>() {
            // As for a `Fraction`, a float stands for its exact value.
            Ok(float) => match numbers::exact(py, float.value())? {
                None if self.is_real() => return PyFloat::new(py, 0.0).rich_compare(float, comparison),
                exact => exact.map(Into::into),
            },
            Err(_) => operand(other)?,
        };
        let Some(other) = number.map(Algebraic) else { return py.NotImplemented().into_bound_py_any(py) };
        let order = if is_equality {
            let are_equal = detached(py, |options| self.0.eq_with(&other.0, options))?;
            if are_equal { Ordering::Equal } else { Ordering::Less }
        } else {
            let (a, b) = (self.real_number()?, other.real_number()?);
            detached(py, |options| a.cmp_with(b, options))?
        };
        comparison.matches(order).into_bound_py_any(py)
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        equality::hash_of_number(py, &self.0)
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let fraction = self.0.as_real().and_then(RealAlgebraic::to_rational);
        fraction.map_or_else(|| self.decimal(py, PRINTED_DIGITS), |fraction| Ok(fraction.to_string()))
    }

    fn _repr_latex_(&self, py: Python) -> PyResult<String> {
        Ok(format!("${}$", self.latex(py)?))
    }

    fn _sympy_<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        this.py().import("collins._to_sympy")?.call_method1("expression", (this,))
    }
}
