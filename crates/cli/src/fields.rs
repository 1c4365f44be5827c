//! A request as a line of JSON. No field is passed over in silence.

use std::fmt;

use collins::{Error, Result};
use collins_base::excerpt;
use collins_dynamic::{MatrixName, Parameter, Parameters, Slot, monomial_order, split_names};
use collins_operations::{OPERATIONS, Operation};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::{Map, Value};

use crate::request::{Request, Style, parse_seconds};

/// The fields that are no [`Parameter`].
const COMMON: [&str; 9] = ["id", "op", "args", "vars", "mod", "ext", "algorithm", "timeout", "latex"];

/// The fields of a request that are still to be read.
#[derive(Default)]
pub struct Fields {
    map: Map<String, Value>,
    /// A key that the line has twice, which a plain map would hide.
    repeated: Option<String>,
}

impl<'de> Deserialize<'de> for Fields {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields::default())
    }
}

impl<'de> Visitor<'de> for Fields {
    type Value = Fields;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = entries.next_entry::<String, Value>()? {
            if self.map.contains_key(&key) {
                self.repeated = Some(key);
            } else {
                self.map.insert(key, value);
            }
        }
        Ok(self)
    }
}

fn text(value: Value) -> String {
    if let Value::String(text) = value { text } else { value.to_string() }
}

/// The text of a string or a number.
fn scalar(value: &Value) -> Option<String> {
    (value.is_string() || value.is_number()).then(|| text(value.clone()))
}

fn parsed<T: std::str::FromStr>(value: &Value) -> Option<T> {
    // Tables of floats write whole numbers with a point.
    let text = scalar(value)?;
    text.strip_suffix(".0").unwrap_or(&text).parse().ok()
}

fn names(value: &Value) -> Option<Vec<String>> {
    match value {
        Value::Array(names) => names.iter().map(|name| Some(name.as_str()?.replace(", ", ","))).collect(),
        list => list.as_str().map(split_names),
    }
}

fn texts(value: &Value) -> Option<Vec<String>> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().map(|item| item.as_str().map(String::from)).collect()
}

fn range(value: &Value) -> Option<String> {
    let end = |end: &Value| if end.is_null() { Some(String::new()) } else { scalar(end) };
    match value {
        Value::Array(ends) => Some(ends.iter().map(end).collect::<Option<Vec<_>>>()?.join(",")),
        range => scalar(range),
    }
}

/// Whether `value` is text, a number, or lists of those, which read as a matrix does.
fn is_argument(value: &Value) -> bool {
    value.as_array().map_or(value.is_string() || value.is_number(), |items| items.iter().all(is_argument))
}

fn one_of(names: impl Iterator<Item = &'static str>) -> String {
    format!("one of {}", names.collect::<Vec<_>>().join(", "))
}

impl Fields {
    pub fn parse(line: &str) -> Result<Self> {
        const EXPECTED: &str = "one request a line is expected, each a JSON object";
        if line.trim_start().starts_with('[') {
            return Err(Error::invalid(format!(
                "this is an array, but {EXPECTED}; `jq -c '.[]'` converts it"
            )));
        }
        serde_json::from_str(line).map_err(|error| match error.is_data() {
            true => Error::invalid(EXPECTED),
            false => Error::invalid(format!("the line is not JSON: {error}; {EXPECTED}")),
        })
    }

    pub fn take_id(&mut self) -> Option<Value> {
        self.map.shift_remove("id")
    }

    /// A field that is missing, null, or what `read` accepts.
    fn take<T>(
        &mut self,
        field: &str,
        expected: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<Option<T>> {
        let wrong = |value: &Value| {
            Error::invalid(format!("`{field}` must be {expected}, not `{}`", excerpt(&value.to_string())))
        };
        let value = self.map.shift_remove(field).filter(|value| !value.is_null());
        value.map(|value| read(&value).ok_or_else(|| wrong(&value))).transpose()
    }

    /// They come with the text of the range, which is read later.
    fn parameters(&mut self, operation: &Operation) -> Result<(Parameters, Option<String>)> {
        const BOOLEAN: &str = "true or false";
        let vars = self.take("vars", "a string or a list of names", names)?;
        let extension = self.take("ext", "a polynomial or a list of them", texts)?.unwrap_or_default();
        let (mut parameters, mut ends) = (Parameters { vars, extension, ..Parameters::default() }, None);
        for &parameter in Parameter::ALL {
            let field = parameter.name();
            if self.map.get(field).is_none_or(Value::is_null) {
                continue;
            }
            operation.check_parameter(parameter)?;
            match parameters.slot(parameter) {
                Slot::Switch(slot) => *slot = self.take(field, BOOLEAN, Value::as_bool)? == Some(true),
                Slot::Choice(slot) => *slot = self.take(field, BOOLEAN, Value::as_bool)?,
                Slot::Variable(slot) => {
                    *slot = self.take(field, "a name", |name| name.as_str().map(String::from))?
                }
                Slot::Variables(slot) => *slot = self.take(field, "a string or a list of names", names)?,
                Slot::Expression(slot) => *slot = self.take(field, "a number", scalar)?,
                Slot::Integer(slot) => *slot = self.take(field, "an integer of up to 63 bits", parsed)?,
                Slot::Count(slot) => *slot = self.take(field, "a whole number", parsed)?,
                Slot::Float(slot) => *slot = self.take(field, "a number", parsed)?,
                Slot::Order(slot) => {
                    *slot = self.take(field, "grevlex or lex", |name| monomial_order(name.as_str()?))?
                }
                Slot::Matrix(slot) => {
                    let matrices = one_of(MatrixName::ALL.iter().map(|(_, names, _)| names[0]));
                    *slot = self.take(field, &matrices, |name| MatrixName::named(&scalar(name)?))?;
                }
                Slot::Range(_) => ends = self.take(field, "two numbers", range)?,
            }
        }
        Ok((parameters, ends))
    }

    pub fn into_request(mut self) -> Result<Request> {
        if let Some(key) = &self.repeated {
            return Err(Error::invalid(format!("the key `{}` is repeated", excerpt(key))));
        }
        let operations = one_of(OPERATIONS.iter().map(|operation| operation.name));
        let Some(operation) = self.take("op", &operations, |name| Operation::named(name.as_str()?))? else {
            return Err(Error::invalid("the request has no `op`"));
        };
        let args = match self.map.shift_remove("args") {
            Some(Value::Array(args)) if args.iter().all(is_argument) => args.into_iter().map(text).collect(),
            _ => return Err(Error::invalid("`args` must be a list of strings")),
        };
        let (parameters, range) = self.parameters(operation)?;
        let request = Request {
            operation,
            args,
            parameters,
            modulus: self.take("mod", "a prime", scalar)?,
            range,
            algorithm: self.take("algorithm", "a name", |name| name.as_str().map(str::parse))?.transpose()?,
            timeout: self
                .take("timeout", "a number of seconds", |time| parse_seconds(&scalar(time)?).ok())?,
            style: Style {
                json: true,
                latex: self.take("latex", "true or false", Value::as_bool)? == Some(true),
            },
            plot: false,
        };
        let Some((field, _)) = self.map.iter().find(|(_, value)| !value.is_null()) else {
            return Ok(request);
        };
        let own = operation.parameters.iter().map(|parameter| parameter.name());
        let known: Vec<_> = COMMON.into_iter().chain(own).collect();
        let (field, name, known) = (excerpt(field), operation.name, known.join(", "));
        Err(Error::invalid(format!("the field `{field}` is unknown; those of `{name}` are {known}")))
    }
}
