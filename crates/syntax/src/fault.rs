//! Errors that point into the text.

use collins_base::{Error, ParseError};

/// Why reading stopped, before the place is looked up in the original text.
pub struct Fault(Box<Kind>);

enum Kind {
    At { offset: usize, cause: String, help: Option<String> },
    Other(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Fault(Box::new(Kind::Other(error)))
    }
}

impl Fault {
    /// A fault at this offset of the text in hand.
    pub fn at(offset: usize, cause: impl Into<String>) -> Self {
        Fault(Box::new(Kind::At { offset, cause: cause.into(), help: None }))
    }

    /// Adds the fix.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        if let Kind::At { help, .. } = &mut *self.0 {
            *help = Some(text.into());
        }
        self
    }

    /// Adds to the cause which part of the input has it.
    pub(crate) fn within(mut self, part: &str) -> Self {
        if let Kind::At { cause, .. } = &mut *self.0 {
            *cause = format!("{cause}, in {part}");
        }
        self
    }

    /// The error, given the original text and how offsets map into it.
    pub(crate) fn locate(
        self,
        text: &str,
        argument: Option<usize>,
        origin: impl Fn(usize) -> usize,
    ) -> Error {
        match *self.0 {
            Kind::At { offset, cause, help } => {
                ParseError::at(text, origin(offset), argument, cause, help).into()
            }
            Kind::Other(error) => error,
        }
    }
}
