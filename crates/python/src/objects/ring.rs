//! The methods of rings, and the functions that make them.

use collins::{Characteristic, Integer, PrimeField};
use collins_dynamic::{self as dynamic, Any, Argument, Parameters, PolynomialRing};
use collins_operations::{Operation, Value};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PyString, PyTuple};

use super::classes::{Ring, from_python, to_object};
use crate::errors::{self, InvalidInput, raise};
use crate::keywords::names;
use crate::watch::detached;
use crate::{equality, numbers};

/// Z.
#[pyfunction]
pub fn integers() -> Ring {
    Ring(PolynomialRing::integers())
}

/// Q or GF(modulus), with generators by their minimal polynomials, and then square roots.
#[pyfunction]
pub fn field(
    py: Python,
    modulus: Option<Bound<PyAny>>,
    minimal: Vec<String>,
    radicands: Vec<Bound<PyAny>>,
) -> PyResult<Ring> {
    let modulus = modulus.as_ref().map(numbers::integer).transpose()?;
    let radicands = radicands.iter().map(numbers::rational).collect::<PyResult<Vec<_>>>()?;
    detached(py, |options| {
        let modulus = modulus.map(|p| PrimeField::new_with(p, options)).transpose()?;
        PolynomialRing::field(modulus.as_ref(), &minimal, &radicands, options).map(Ring)
    })
}

/// The field with this many elements.
#[pyfunction]
pub fn finite_field(order: &Bound<PyAny>, generator: &str) -> PyResult<Ring> {
    let (py, order) = (order.py(), numbers::integer(order)?);
    detached(py, |options| PolynomialRing::finite_field(&order, generator, options).map(Ring))
}

impl Ring {
    fn prime(&self) -> Integer {
        self.0.modulus().map_or(Integer::ZERO, PrimeField::characteristic)
    }

    /// The variables and then the generators of the coefficients, from the one at `start` to before `end`.
    fn symbols<'py>(&self, py: Python<'py>, start: usize, end: usize) -> PyResult<Bound<'py, PyTuple>> {
        let width = self.0.variables().len() + self.0.generators().len();
        let symbol = |i| {
            let term = ((0..width).map(|j| u32::from(i == j)).collect(), 1.into());
            to_object(
                py,
                detached(py, |options| dynamic::Polynomial::from_terms(&self.0, vec![term], options))?,
            )
        };
        PyTuple::new(py, (start..end.min(width)).map(symbol).collect::<PyResult<Vec<_>>>()?)
    }

    fn parse(&self, py: Python, text: String) -> PyResult<dynamic::RationalFunction> {
        let parameters = Parameters {
            vars: Some(self.0.variables().to_vec()),
            modulus: self.0.modulus().cloned(),
            extension: self.0.minimal_polynomials().to_vec(),
            ..Parameters::default()
        };
        let cancel = Operation::named("cancel").expect("it is in the table");
        let outcome =
            detached(py, |options| Ok(cancel.run(vec![Argument::Text(text)], &parameters, options)))?;
        errors::warn(py, &outcome.warnings, 1)?;
        match outcome.value.map_err(raise)? {
            Value::Function(f) => Ok(f),
            _ => unreachable!("`cancel` gives a function"),
        }
    }
}

#[pymethods]
impl Ring {
    /// The names of the variables, most significant first.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.variables())
    }

    /// The variables as polynomials.
    #[getter]
    fn gens<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.symbols(py, 0, self.0.variables().len())
    }

    /// The generators of the coefficients over Q or GF(p), innermost first.
    ///
    /// >>> a, = NumberField("a^3 - 2").generators
    /// >>> 1 / (a + 1)
    /// 1/3*a^2 - 1/3*a + 1/3
    #[getter]
    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.symbols(py, self.0.variables().len(), usize::MAX)
    }

    /// The ring of the coefficients.
    #[getter]
    fn base(&self) -> PyResult<Ring> {
        self.0.with_variables([""; 0]).map(Ring).map_err(raise)
    }

    /// 0, or the prime p.
    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        numbers::to_int(py, &self.prime())
    }

    /// The names of the generators, the minimal polynomials of those that are no square roots, and the squares of
    /// the others.
    #[getter]
    #[allow(clippy::type_complexity)]
    fn _tower<'py>(&self, py: Python<'py>) -> PyResult<(Vec<String>, &[String], Vec<Bound<'py, PyAny>>)> {
        let radicands = self.0.radicands().iter().map(|n| numbers::to_int(py, n)).collect::<PyResult<_>>()?;
        Ok((self.0.generators(), self.0.minimal_polynomials(), radicands))
    }

    /// Whether it has no modulus, and no generator but square roots and `I`. SymPy's expressions can hold just that.
    #[getter]
    fn _is_complex(&self) -> bool {
        equality::is_complex(&self.0)
    }

    /// The polynomial with these coefficients, each under an exponent for every variable and then every generator.
    ///
    /// >>> ZZ["x", "y"].from_terms({(2, 1): 3, (0, 0): -7})
    /// 3*x^2*y - 7
    #[allow(clippy::wrong_self_convention)]
    fn from_terms<'py>(&self, terms: &Bound<'py, PyMapping>) -> PyResult<Bound<'py, PyAny>> {
        let term = |(exponents, c): (Bound<PyAny>, Bound<PyAny>)| {
            let cause =
                |_| InvalidInput::new_err("the key of a term is a tuple of exponents from 0 to 2^31 - 1");
            Ok((exponents.extract().map_err(cause)?, numbers::rational(&c)?))
        };
        let list = match terms.cast::<PyDict>() {
            Ok(dict) => dict.copy()?.iter().map(term).collect::<PyResult<_>>(),
            Err(_) => terms.items()?.iter().map(|item| term(item.extract()?)).collect(),
        }?;
        to_object(
            terms.py(),
            detached(terms.py(), |options| dynamic::Polynomial::from_terms(&self.0, list, options))?,
        )
    }

    fn __call__<'py>(&self, value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = value.py();
        let f = match from_python(value)? {
            Some(f) => f,
            None if value.is_instance_of::<PyString>() => self.parse(py, value.extract()?)?,
            None => {
                return self.__call__(
                    &py.import("collins._foreign")?.call_method1("in_ring", (value, Ring(self.0.clone())))?,
                );
            }
        };
        to_object(py, detached(py, |options| f.to_ring(&self.0, options))?)
    }

    fn __getitem__(&self, variables: &Bound<PyAny>) -> PyResult<Ring> {
        self.0.with_variables(self.0.variables().iter().chain(&names(variables)?)).map(Ring).map_err(raise)
    }

    /// Indexing must not make it look like a sequence.
    #[classattr]
    const __iter__: Option<Py<PyAny>> = None;

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        equality::hashed((self.0.variables(), self.prime(), self.0.generators()))
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let quoted = |names: &[String]| {
            let each = names.iter().map(|name| Ok(PyString::new(py, name).repr()?.to_string()));
            each.collect::<PyResult<Vec<_>>>().map(|each| each.join(", "))
        };
        let roots = self.0.radicands().iter().map(|n| format!("sqrt({n})"));
        let tower = quoted(&self.0.minimal_polynomials().iter().cloned().chain(roots).collect::<Vec<_>>())?;
        let base = match (&self.0, self.0.modulus()) {
            (Any::Integers(_), _) => "ZZ".into(),
            (Any::Rationals(_), _) => "QQ".into(),
            (Any::Prime(_), _) => format!("GF({})", self.prime()),
            (_, None) => format!("NumberField({tower})"),
            (_, Some(_)) => format!("GF({}).extension({tower})", self.prime()),
        };
        Ok(if self.0.variables().is_empty() {
            base
        } else {
            format!("{base}[{}]", quoted(self.0.variables())?)
        })
    }

    /// This with more generators, each given by its minimal polynomial or as a square root. Z becomes Q.
    ///
    /// >>> field = GF(2).extension("a^8 + a^4 + a^3 + a + 1")
    /// >>> field("a^8")
    /// a^4 + a^3 + a + 1
    #[pyo3(signature = (*generators))]
    fn extension(&self, py: Python, generators: Vec<Bound<PyAny>>) -> PyResult<Ring> {
        let added = generators.iter().map(ToString::to_string);
        let minimal: Vec<_> = self.0.minimal_polynomials().iter().cloned().chain(added).collect();
        let radicands: Vec<_> = self.0.radicands().iter().cloned().map(Into::into).collect();
        detached(py, |options| {
            PolynomialRing::field(self.0.modulus(), &minimal, &radicands, options)?
                .with_variables(self.0.variables())
                .map(Ring)
        })
    }
}
