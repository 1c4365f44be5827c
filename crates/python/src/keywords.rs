//! Keyword arguments.

use std::time::Duration;

use collins::{Integer, Options, PrimeField, Result};
use collins_dynamic::{MatrixName, Parameter, Parameters, Range, Slot, monomial_order, prime_field};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};

use crate::errors::{InvalidInput, raise, wrong_type};
use crate::watch::Control;
use crate::{memory, numbers};

const MAX_THREADS: usize = 1024;

/// The name of a variable, which may be given as a polynomial of ours or as a symbol of SymPy's.
pub fn name(variable: &Bound<PyAny>) -> PyResult<String> {
    if let Ok(text) = variable.cast::<PyString>() {
        return Ok(text.to_cow()?.into_owned());
    }
    let (py, text) = (variable.py(), variable.str()?.to_string());
    let is_variable = match variable.getattr_opt(pyo3::intern!(py, "ring"))? {
        Some(ring) => ring.getattr_opt("variables")?.map_or(Ok(false), |names| names.contains(&text))?,
        None => variable.getattr_opt("is_Symbol")?.map_or(Ok(false), |is_symbol| is_symbol.is_truthy())?,
    };
    if is_variable { Ok(text) } else { Err(wrong_type("a variable or its name", variable)) }
}

/// The members of a list or a tuple, or else the object alone.
fn members<'py>(object: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let is_list = object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>();
    if is_list { object.extract() } else { Ok(vec![object.clone()]) }
}

/// Variables in a list, or in one text with commas or spaces between them.
pub fn names(variables: &Bound<PyAny>) -> PyResult<Vec<String>> {
    match variables.cast::<PyString>() {
        Ok(text) => Ok(collins_dynamic::split_names(&text.to_cow()?)),
        Err(_) => members(variables)?.iter().map(name).collect(),
    }
}

enum Modulus {
    Number(Integer),
    Expression(String),
}

#[derive(Default)]
pub struct Keywords {
    pub control: Control,
    pub parameters: Unchecked,
}

/// The parameters, before the work of testing that the modulus is a prime.
#[derive(Default)]
pub struct Unchecked {
    parameters: Parameters,
    modulus: Option<Modulus>,
}

impl Unchecked {
    /// Returns whether `key` is one of those that every operation takes.
    fn set_ring(&mut self, key: &str, value: &Bound<PyAny>) -> PyResult<bool> {
        match key {
            "vars" => self.parameters.vars = Some(names(value)?),
            "mod" if value.is_instance_of::<PyString>() => {
                self.modulus = Some(Modulus::Expression(value.to_string()))
            }
            "mod" => self.modulus = Some(Modulus::Number(numbers::integer(value)?)),
            "ext" => self.parameters.extension = members(value)?.iter().map(ToString::to_string).collect(),
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub fn checked(self, options: &Options) -> Result<Parameters> {
        let modulus = self.modulus.map(|modulus| match modulus {
            Modulus::Number(p) => PrimeField::new_with(p, options),
            Modulus::Expression(text) => prime_field(&text, options),
        });
        Ok(Parameters { modulus: modulus.transpose()?, ..self.parameters })
    }
}

fn expected(key: &str, wanted: &str) -> PyErr {
    InvalidInput::new_err(format!("`{key}=` takes {wanted}"))
}

fn range(value: &Bound<PyAny>) -> PyResult<Range> {
    let end = |end: &Bound<PyAny>, infinity: f64| match end.is_none() || end.eq(infinity)? {
        true => Ok(None),
        false if end.is_instance_of::<PyString>() => end.to_string().parse().map(Some).map_err(raise),
        false => numbers::rational(end).map(Some),
    };
    let [lo, hi] = &members(value)?[..] else {
        return Err(expected("range", "two ends, of which either may be None"));
    };
    Range::new(end(lo, f64::NEG_INFINITY)?, end(hi, f64::INFINITY)?).map_err(raise)
}

impl Keywords {
    /// `None` stands for the default.
    pub fn read(name: &str, parameters: &[Parameter], keywords: &Bound<PyDict>) -> PyResult<Self> {
        memory::refresh();
        let mut read = Keywords::default();
        for (key, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
            let key = key.cast::<PyString>()?.to_cow()?;
            if let Some(&parameter) = parameters.iter().find(|parameter| parameter.name() == key) {
                fill(read.parameters.parameters.slot(parameter), &key, &value)?;
            } else if !(read.set_control(&key, &value)? || read.parameters.set_ring(&key, &value)?) {
                return Err(PyTypeError::new_err(format!(
                    "{name}() got an unexpected keyword argument '{key}'"
                )));
            }
        }
        Ok(read)
    }

    fn set_control(&mut self, key: &str, value: &Bound<PyAny>) -> PyResult<bool> {
        let Control { options, threads, progress } = &mut self.control;
        let whole =
            || value.extract::<u64>().map_err(|_| expected(key, "a whole number that is not negative"));
        let mut change = |change: &dyn Fn(Options) -> PyResult<Options>| {
            change(std::mem::take(options)).map(|changed| *options = changed)
        };
        match key {
            "algorithm" => {
                change(&|options| Ok(options.algorithm(value.str()?.to_cow()?.parse().map_err(raise)?)))?
            }
            "max_memory" => change(&|options| Ok(options.max_memory(whole()?)))?,
            "max_exponent" => {
                change(&|options| Ok(options.max_exponent(whole()?.try_into().unwrap_or(u32::MAX))))?
            }
            "max_nesting" => {
                change(&|options| Ok(options.max_nesting(whole()?.try_into().unwrap_or(usize::MAX))))?
            }
            "timeout" => {
                let seconds = value.extract::<f64>().ok().filter(|&seconds| seconds >= 0.0);
                let seconds = seconds.ok_or_else(|| expected(key, "a number of seconds"))?;
                change(&|options| {
                    Ok(options.timeout(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)))
                })?;
            }
            "threads" => {
                let count = value.extract().ok().filter(|count| (1..=MAX_THREADS).contains(count));
                *threads =
                    Some(count.ok_or_else(|| expected(key, &format!("a number from 1 to {MAX_THREADS}")))?);
            }
            "progress" if value.is_callable() => *progress = Some(value.clone().unbind()),
            "progress" => return Err(expected(key, "a function of the part that is done")),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

fn fill(slot: Slot, key: &str, value: &Bound<PyAny>) -> PyResult<()> {
    let text = || value.str().map(|text| text.to_string());
    let flag = || value.extract::<bool>().map_err(|_| expected(key, "True or False"));
    match slot {
        Slot::Switch(slot) => *slot = flag()?,
        Slot::Choice(slot) => *slot = Some(flag()?),
        Slot::Variable(slot) => *slot = Some(name(value)?),
        Slot::Variables(slot) => *slot = Some(names(value)?),
        Slot::Expression(slot) if value.is_instance_of::<PyString>() => *slot = Some(text()?),
        Slot::Expression(slot) => *slot = Some(numbers::integer(value)?.to_string()),
        Slot::Integer(slot) => {
            *slot = Some(value.extract().map_err(|_| expected(key, "an integer of 64 bits"))?)
        }
        Slot::Count(slot) => {
            *slot = Some(value.extract().map_err(|_| expected(key, "a whole number that is not negative"))?)
        }
        Slot::Float(slot) => *slot = Some(value.extract().map_err(|_| expected(key, "a number"))?),
        Slot::Order(slot) => {
            *slot = Some(monomial_order(&text()?).ok_or_else(|| expected(key, "grevlex or lex"))?)
        }
        Slot::Matrix(slot) => {
            let known =
                || MatrixName::ALL.iter().map(|(_, names, _)| names[0]).collect::<Vec<_>>().join(", ");
            let named = MatrixName::named(&text()?);
            *slot = Some(named.ok_or_else(|| expected(key, &format!("one of {}", known())))?);
        }
        Slot::Range(slot) => *slot = Some(range(value)?),
    }
    Ok(())
}
