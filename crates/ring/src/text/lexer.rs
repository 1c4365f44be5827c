//! Splits clean text into numbers, names and signs.

use std::ops::Range;

use collins_base::excerpt;

use super::error::Fault;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind<'a> {
    /// The digits before and after the point, and the signed power of ten.
    Number {
        whole: &'a str,
        fraction: Option<&'a str>,
        power: Option<&'a str>,
    },
    Name,
    /// One of `+ - * / ^ =` or a bracket.
    Sign(u8),
}

pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub text: &'a str,
    pub offset: usize,
    pub after_line_break: bool,
}

pub(super) struct Lexer<'a> {
    /// The text up to the end of the expression.
    text: &'a str,
    offset: usize,
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

pub(super) fn name_len(text: &str) -> usize {
    let ascii =
        text.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(text.len());
    let is_name_char = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    ascii + text[ascii..].find(|c| !is_name_char(c)).unwrap_or(text.len() - ascii)
}

/// The number at the start of `text`, and what follows it.
fn number(text: &str) -> (Kind<'_>, &str) {
    let (whole, mut rest) = digits(text);
    let mut fraction = None;
    if let Some(after) = rest.strip_prefix('.').filter(|after| !after.starts_with('.')) {
        let (found, after) = digits(after);
        // Mathematica marks the precision with a backtick.
        let precision = |mark: &'_ str| {
            mark.len() - mark.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '`').len()
        };
        (fraction, rest) =
            (Some(found), if after.starts_with('`') { &after[precision(after)..] } else { after });
    }
    let marked = match rest.as_bytes() {
        [b'e' | b'E', ..] => &rest[1..],
        [b'*', b'^', ..] => &rest[2..],
        [b' ', b'E', ..] if fraction.is_some() => &rest[2..],
        _ => "",
    };
    let (exponent, after) = digits(marked.strip_prefix(['+', '-']).unwrap_or(marked));
    let power = (!exponent.is_empty()).then(|| &marked[..marked.len() - after.len()]);
    (Kind::Number { whole, fraction, power }, if power.is_some() { after } else { rest })
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Self {
        Lexer { text: &text[..range.end], offset: range.start }
    }

    /// What follows the last token.
    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<Token<'a>>, Fault> {
        let mut after_line_break = false;
        while let Some(byte) = self.text.as_bytes().get(self.offset).filter(|byte| byte.is_ascii_whitespace())
        {
            after_line_break |= *byte == b'\n';
            self.offset += 1;
        }
        let rest = self.rest();
        let (kind, len) = match rest.as_bytes() {
            [] => return Ok(None),
            [b'*', b'*', ..] => (Kind::Sign(b'^'), 2),
            [b'=', b'=', ..] => (Kind::Sign(b'='), 2),
            [
                sign @ (b'+' | b'-' | b'*' | b'/' | b'^' | b'=' | b'(' | b')' | b'[' | b']' | b'{' | b'}'),
                ..,
            ] => (Kind::Sign(*sign), 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let (kind, after) = number(rest);
                (kind, rest.len() - after.len())
            }
            _ => match name_len(rest) {
                0 => return Err(self.unexpected()),
                len => (Kind::Name, len),
            },
        };
        self.offset += len;
        Ok(Some(Token { kind, text: &rest[..len], offset: self.offset - len, after_line_break }))
    }

    #[cold]
    fn unexpected(&self) -> Fault {
        let rest = self.rest();
        let fault = |cause: &str| Fault::at(self.offset, cause);
        match rest.chars().next().expect("not at the end") {
            c if "…⋯".contains(c) || rest.starts_with("..") => {
                fault("`…` leaves terms out").help("write every term")
            }
            ',' => {
                fault("unexpected comma").help("write decimals with a point, and give polynomials one by one")
            }
            '%' if name_len(&rest[1..]) > 0 => {
                let name = excerpt(&rest[..=name_len(&rest[1..])]);
                fault(&format!("`{name}` is not a number or a variable")).help("use a plain name for it")
            }
            c if c.is_ascii_graphic() => fault(&format!("unexpected character `{c}`")),
            c if c.is_control() => fault(&format!("unexpected control character U+{:04X}", c as u32)),
            c => fault(&format!("unexpected character `{c}` (U+{:04X})", c as u32)),
        }
    }
}
