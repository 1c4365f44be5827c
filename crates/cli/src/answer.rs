//! What an operation gives back.

use collins::Error;
use serde_json::{Map, Value};

pub enum Body {
    /// For people.
    Text(String),
    /// For programs.
    Json(Value),
}

pub struct Answer {
    pub body: Body,
    /// The time of the library's work, without reading and printing.
    pub seconds: f64,
    pub warnings: Vec<String>,
    /// The SVG text, if a plot was asked for.
    pub plot: Option<String>,
}

impl Answer {
    /// The text, or the JSON reply on one line.
    pub fn into_line(self, id: Option<Value>) -> String {
        match self.body {
            Body::Text(text) => text,
            Body::Json(result) => {
                let warnings = (!self.warnings.is_empty()).then(|| ("warnings", self.warnings.into()));
                reply(id, [("result", result), ("seconds", self.seconds.into())].into_iter().chain(warnings))
            }
        }
    }
}

pub fn reply(id: Option<Value>, fields: impl IntoIterator<Item = (&'static str, Value)>) -> String {
    let fields = id.map(|id| ("id", id)).into_iter().chain(fields);
    Value::Object(fields.map(|(name, value)| (name.to_owned(), value)).collect::<Map<_, _>>()).to_string()
}

/// The message, with limits named by their flags.
pub fn describe(error: &Error) -> String {
    match error {
        Error::Limit { limit, .. } => {
            error.to_string().replace(&limit.to_string(), &format!("--{limit}").replace('_', "-"))
        }
        Error::TimedOut => "timed out; a larger timeout allows more time".into(),
        _ => error.to_string(),
    }
}
