//! Errors that point into the text.

use std::fmt;

use super::quote::{CONTEXT, excerpt, visible};

/// Text that could not be read. It prints the cause, the line with a caret at the place, and the fix if known.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    argument: Option<usize>,
    line: usize,
    column: usize,
    cause: String,
    help: Option<String>,
    before: String,
    after: String,
}

impl ParseError {
    /// The error at this byte of `text`.
    #[doc(hidden)]
    pub fn at(
        text: &str,
        offset: usize,
        argument: Option<usize>,
        cause: String,
        help: Option<String>,
    ) -> Self {
        let (head, tail) =
            text.split_at((0..=offset.min(text.len())).rfind(|&i| text.is_char_boundary(i)).unwrap_or(0));
        let line = 1 + head.matches(['\n', '\r']).count() - head.matches("\r\n").count();
        let head = head.rsplit(['\n', '\r']).next().unwrap_or("").trim_start_matches('\u{feff}');
        let column = head.chars().count() + 1;
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let before =
            (skipped > 0).then_some('…').into_iter().chain(head.chars().skip(skipped).map(visible)).collect();
        let after = excerpt(tail.split(['\n', '\r']).next().unwrap_or(""));
        ParseError(Box::new(Details { argument, line, column, cause, help, before, after }))
    }

    /// Which text it was, counted from 1, if there were several.
    pub fn argument(&self) -> Option<usize> {
        self.0.argument
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The character in that line, counted from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The fix, if one is known.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Details { argument, line, column, cause, help, before, after } = &*self.0;
        let argument = argument.map_or(String::new(), |number| format!("argument {number}, "));
        write!(out, "{cause} ({argument}line {line}, column {column})")?;
        if !(before.is_empty() && after.is_empty()) {
            write!(out, "\n  {before}{after}\n  {}^", " ".repeat(before.chars().count()))?;
        }
        help.iter().try_for_each(|help| write!(out, "\n  help: {help}"))
    }
}

// A `main` that returns the error prints this form.
impl fmt::Debug for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for ParseError {}
