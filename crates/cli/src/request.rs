//! One thing to compute, from the command line or from a line of JSON.

use std::time::Duration;

use clap::ValueEnum;
use collins::{Algorithm, Error, Options, Result};
use serde_json::{Map, Value};

use crate::arguments::Resources;
use crate::operations::{MatrixName, Operation};

/// How an answer is written.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub json: bool,
    pub latex: bool,
}

#[derive(Clone, Default)]
pub struct Request {
    pub operation: Operation,
    pub args: Vec<String>,
    pub var: Option<String>,
    pub vars: Option<Vec<String>>,
    pub modulus: Option<String>,
    pub algorithm: Option<Algorithm>,
    pub timeout: Option<Duration>,
    /// For `matrix`: which one, and its index.
    pub name: Option<MatrixName>,
    pub index: Option<usize>,
    /// For `roots` and `intersect`.
    pub digits: Option<u64>,
    pub range: Option<String>,
    pub plot: bool,
    /// For `agcd`.
    pub tolerance: Option<f64>,
    pub degree: Option<usize>,
    pub style: Style,
    pub warnings: Vec<String>,
}

pub fn split_names(list: &str) -> Vec<String> {
    list.split(|c: char| c == ',' || c.is_whitespace())
        .filter(|name| !name.is_empty())
        .map(String::from)
        .collect()
}

pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds >= 0.0)
        .ok_or("expected a number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// The start of a piece of a request, to quote in a message.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    format!(
        "`{}{}`",
        text.chars().take(SHOWN).collect::<String>(),
        if text.chars().nth(SHOWN).is_some() { "…" } else { "" }
    )
}

fn text(value: Value) -> String {
    if let Value::String(text) = value { text } else { value.to_string() }
}

/// The fields of a request that are still to be read.
struct Fields(Map<String, Value>);

impl Fields {
    fn take(&mut self, field: &str) -> Option<Value> {
        self.0.shift_remove(field).filter(|value| !value.is_null())
    }

    /// A field that is a string or a number.
    fn parsed<T, E>(
        &mut self,
        field: &str,
        expected: &str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>> {
        let read = |value: Value| {
            let (is_scalar, text) = (value.is_string() || value.is_number(), text(value));
            let parsed = is_scalar.then(|| parse(&text).ok()).flatten();
            parsed
                .ok_or_else(|| Error::invalid(format!("`{field}` must be {expected}, not {}", quoted(&text))))
        };
        self.take(field).map(read).transpose()
    }

    fn choice<T: ValueEnum>(&mut self, field: &str) -> Result<Option<T>> {
        let names: Vec<String> = T::value_variants().iter().map(name_of).collect();
        self.parsed(field, &format!("one of {}", names.join(", ")), |name| T::from_str(name, true))
    }
}

/// The name of a choice on the command line and in JSON.
pub fn name_of(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().map_or_else(String::new, |value| value.get_name().to_owned())
}

impl Request {
    pub fn new(operation: Operation) -> Self {
        Request { operation, ..Request::default() }
    }

    /// From a JSON object whose `id` has been taken out.
    pub fn from_json(object: Map<String, Value>) -> Result<Self> {
        let mut fields = Fields(object);
        let operation = fields.choice("op")?.ok_or_else(|| Error::invalid("the request has no `op`"))?;
        let Some(Value::Array(args)) = fields.take("args") else {
            return Err(Error::invalid("`args` must be a list of strings"));
        };
        if args.iter().any(|arg| arg.is_null() || arg.is_boolean() || arg.is_object()) {
            return Err(Error::invalid("`args` must be a list of strings"));
        }
        let vars = fields.take("vars").map(|vars| match vars {
            Value::Array(names) => names.into_iter().map(text).collect(),
            list => split_names(&text(list)),
        });
        let request = Request {
            args: args.into_iter().map(text).collect(),
            var: fields.parsed("var", "a name", str::parse)?,
            vars,
            modulus: fields.parsed("mod", "a prime", str::parse)?,
            algorithm: fields.take("algorithm").map(|name| text(name).parse()).transpose()?,
            timeout: fields.parsed("timeout", "a number of seconds", parse_seconds)?,
            name: fields.choice("name")?,
            index: fields.parsed("index", "a whole number", str::parse)?,
            digits: fields.parsed("digits", "a whole number", str::parse)?,
            range: fields.take("range").map(|range| match range {
                Value::Array(ends) => {
                    let end = |end: Value| if end.is_null() { String::new() } else { text(end) };
                    ends.into_iter().map(end).collect::<Vec<_>>().join(",")
                }
                range => text(range),
            }),
            tolerance: fields.parsed("tol", "a number", str::parse)?,
            degree: fields.parsed("degree", "a whole number", str::parse)?,
            style: Style { json: true, latex: fields.take("latex") == Some(Value::Bool(true)) },
            ..Request::new(operation)
        };
        let warnings = fields
            .0
            .keys()
            .take(5)
            .map(|field| format!("the field {} is unknown, and was ignored", quoted(field)));
        Ok(Request { warnings: warnings.collect(), ..request })
    }

    /// The options for this request, with its deadline counted from now.
    pub fn options(&self, resources: &Resources) -> Options {
        let options = self.algorithm.into_iter().fold(resources.limits(), Options::algorithm);
        self.timeout.or(resources.timeout).into_iter().fold(options, Options::timeout)
    }
}
