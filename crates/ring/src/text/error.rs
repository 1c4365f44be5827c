//! Errors that point into the text.

use collins_base::{Error, ParseError};

/// Why reading stopped, before the place is looked up in the original text.
pub(super) enum Fault {
    At { offset: usize, cause: String, help: Option<String> },
    Other(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Fault::Other(error)
    }
}

impl Fault {
    pub fn at(offset: usize, cause: impl Into<String>) -> Self {
        Fault::At { offset, cause: cause.into(), help: None }
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        if let Fault::At { help, .. } = &mut self {
            *help = Some(text.into());
        }
        self
    }

    /// The error, given the original text and how offsets map into it.
    pub fn locate(self, text: &str, argument: Option<usize>, origin: impl Fn(usize) -> usize) -> Error {
        let (offset, cause, help) = match self {
            Fault::At { offset, cause, help } => (origin(offset), cause, help),
            Fault::Other(error) => return error,
        };
        ParseError::at(text, offset, argument, cause, help).into()
    }
}
