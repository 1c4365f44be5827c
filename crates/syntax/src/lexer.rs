//! Splits clean text into numbers, names and signs.

use collins_base::excerpt;

use crate::fault::Fault;
use crate::spans::span_of;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind<'a> {
    /// The digits before and after the point, and the signed power of ten.
    Number {
        whole: &'a str,
        fraction: Option<&'a str>,
        power: Option<&'a str>,
    },
    Name,
    /// `mod 7` or `(mod 7)`, with its digits.
    Modulo(&'a str),
    /// One of `+ - * / ^ =` or a bracket.
    Sign(u8),
}

pub(crate) struct Token<'a> {
    pub kind: Kind<'a>,
    pub text: &'a str,
    pub offset: usize,
    pub after_line_break: bool,
}

pub(crate) struct Lexer<'a> {
    /// The text up to the end of the expression.
    text: &'a str,
    offset: usize,
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

pub(crate) fn name_len(text: &str) -> usize {
    let ascii =
        text.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(text.len());
    let is_name_char = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    ascii + text[ascii..].find(|c| !is_name_char(c)).unwrap_or(text.len() - ascii)
}

/// The length of the indices, such as `[1]` or `[1,2][3]`, that `text` starts with.
pub(crate) fn index_len(text: &str) -> usize {
    let mut rest = text;
    while let Some(inside) = rest.strip_prefix('[') {
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
        match after.strip_prefix(']') {
            Some(next) if inside[..inside.len() - after.len()].split(',').all(|index| !index.is_empty()) => {
                rest = next
            }
            _ => break,
        }
    }
    text.len() - rest.len()
}

/// The tokens of `text` up to the first fault, which the reading proper reports.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut lexer = Lexer::new(text, text);
    std::iter::from_fn(move || lexer.next().ok().flatten())
}

/// The names among those.
pub(crate) fn names(text: &str) -> impl Iterator<Item = &str> {
    tokens(text).filter(|token| token.kind == Kind::Name).map(|token| token.text)
}

/// Whether `text` starts with a power of ten as only Fortran (`D+00`, `d0`) or Julia (`f0`) writes it.
/// Nobody gives a term or an index a leading zero.
fn is_typed_exponent(text: &str, has_point: bool) -> bool {
    let signed = text[1..].strip_prefix(['+', '-']);
    let (exponent, after) = digits(signed.unwrap_or(&text[1..]));
    let is_printed = match signed {
        Some(_) => {
            exponent.len() > 1 && (exponent.starts_with('0') || (has_point && text.starts_with(['D', 'Q'])))
        }
        None => has_point && exponent.starts_with('0'),
    };
    is_printed && name_len(after) == 0 && !after.starts_with('.')
}

/// The modulus in `mod 7` or `(mod 7)` at the start of `text`, and the length of that.
fn modulo(text: &str) -> Option<(Kind<'_>, usize)> {
    let inside = text.strip_prefix('(');
    let (modulus, after) = digits(inside.unwrap_or(text).strip_prefix("mod ")?.trim_start());
    let after = if inside.is_some() { after.trim_start().strip_prefix(')')? } else { after };
    let goes_on = ["^", "**", "."].iter().any(|sign| after.trim_start().starts_with(sign));
    (!modulus.is_empty() && !goes_on).then(|| (Kind::Modulo(modulus), text.len() - after.len()))
}

/// The number at the start of `text`, and what follows it.
pub(crate) fn number(text: &str) -> (Kind<'_>, &str) {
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
        [b'd' | b'D' | b'q' | b'Q' | b'f', ..] if is_typed_exponent(rest, fraction.is_some()) => &rest[1..],
        [b'*', b'^', ..] => &rest[2..],
        [b' ', b'E', ..] if fraction.is_some() => &rest[2..],
        _ => "",
    };
    let (exponent, after) = digits(marked.strip_prefix(['+', '-']).unwrap_or(marked));
    let power = (!exponent.is_empty()).then(|| &marked[..marked.len() - after.len()]);
    (Kind::Number { whole, fraction, power }, if power.is_some() { after } else { rest })
}

impl<'a> Lexer<'a> {
    /// For `part`, a slice of `text`.
    pub fn new(text: &'a str, part: &str) -> Self {
        let span = span_of(text, part);
        Lexer { text: &text[..span.end], offset: span.start }
    }

    pub fn offset(&self) -> usize {
        self.offset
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
            [b'/', b'/', ..] => (Kind::Sign(b'/'), 2),
            [b'm', b'o', ..] | [b'(', b'm', ..] if modulo(rest).is_some() => modulo(rest).expect("just seen"),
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
                len if rest[len..].starts_with('[') && !matches!(&rest[..len], "sqrt" | "Sqrt") => {
                    (Kind::Name, len + index_len(&rest[len..]))
                }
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
            ',' => fault("unexpected comma in a polynomial").help("write decimals with a point"),
            '%' if name_len(&rest[1..]) > 0 => {
                let name = excerpt(&rest[..=name_len(&rest[1..])]);
                fault(&format!("`{name}` is not a number or a variable")).help("use a plain name for it")
            }
            '\0' => fault("unexpected control character U+0000")
                .help("if this is UTF-16, save it with a byte order mark, or as UTF-8"),
            c if c.is_ascii_graphic() => fault(&format!("unexpected character `{c}`")),
            c if c.is_control() => fault(&format!("unexpected control character U+{:04X}", c as u32)),
            c => fault(&format!("unexpected character `{c}` (U+{:04X})", c as u32)),
        }
    }
}
