//! Text that another system reads as a different number or polynomial.

use collins_base::excerpt;

use crate::context::Form;
use crate::fault::Fault;
use crate::lexer::{Kind, Token};
use crate::spans::{after_digits, count, enclosed, span_of, unquoted};
use crate::words::{after_numeral, is_numeral};

/// A number and the name that follows it, with the rest of their expression on both sides.
pub(crate) struct Suffixed<'a> {
    pub before: &'a str,
    pub number: &'a Token<'a>,
    pub name: &'a Token<'a>,
    pub after: &'a str,
}

/// Whether `cell` is a complex number as NumPy prints those of an array: `1.5-2.j`, `1. +2.5j` or `(1.0e+00+2.0e+00j)`.
pub(crate) fn is_numpy_complex(cell: &str) -> bool {
    let cell = enclosed(cell, &['(']).unwrap_or(cell);
    after_numeral(cell).is_some_and(|rest| {
        cell[..cell.len() - rest.len()].contains('.') && is_numpy_imaginary(rest.trim_start_matches(' '))
    })
}

/// Whether `text` is the second part of such a number.
pub(crate) fn is_numpy_imaginary(text: &str) -> bool {
    text.starts_with(['+', '-']) && after_numeral(text) == Some("j") && text.contains('.')
}

impl Suffixed<'_> {
    fn touches(&self) -> bool {
        self.number.offset + self.number.text.len() == self.name.offset
    }

    fn is_exponent(&self) -> bool {
        let before = self.before.trim_end();
        before.ends_with('^') || before.ends_with("**")
    }

    /// Whether the name is the `j` of NumPy's `1.+2.j`. Nobody writes a coefficient with a point at its end.
    pub fn has_bare_point(&self) -> bool {
        let real_part = self.before.strip_suffix(['+', '-']).map_or("", str::trim_end);
        let is_bare = matches!(self.number.kind, Kind::Number { fraction: Some(""), .. })
            || (real_part.ends_with('.') && self.number.text.contains('.'));
        // Python takes the power of the whole literal.
        let is_base = ["^", "**"].iter().any(|sign| self.after.trim_start().starts_with(sign));
        self.name.text == "j" && self.touches() && is_bare && !self.is_exponent() && !is_base
    }

    /// The error to give unless the name is declared, if another language takes the name as part of the number.
    pub fn second_reading(&self) -> Option<Fault> {
        let (number, touches) = (self.number.text, self.touches());
        let (letter, index) = self.name.text.split_at_checked(1)?;
        let signed = self.after.strip_prefix(['+', '-']).and_then(after_digits).filter(|_| index.is_empty());
        let exponent = signed.map_or("", |rest| &self.after[..self.after.len() - rest.len()]);
        let has_exponent = signed.is_some() || count(index).is_some();
        // People type `2d+1` and `3q2` for products.
        let is_mantissa = number.contains('.')
            || number == "1"
            || index == "0"
            || (signed.is_none() && "dD".contains(letter));
        // Maxima prints one digit before the point, and no plus in the exponent.
        let is_bigfloat =
            number.find('.') == Some(1) && !number.starts_with('0') && !exponent.starts_with('+');
        let has_prefix =
            |base: u32| touches && number == "0" && index.starts_with(|c: char| c.is_digit(base));
        let (rest, reading, fix) = match letter {
            "i" | "j" | "J" if index.is_empty() && (touches || !self.is_exponent()) => {
                ("", "an imaginary number", "write `I` for the imaginary unit")
            }
            "_" if touches => ("", "one number", "write the number without `_`"),
            "d" | "D" | "q" | "Q" | "f" | "b"
                if touches && has_exponent && if letter == "b" { is_bigfloat } else { is_mantissa } =>
            {
                (exponent, "a number with an exponent of ten", "write the exponent with `e`")
            }
            "x" | "X" if has_prefix(16) => ("", "a number in base 16", "write it in base 10"),
            "o" | "O" if has_prefix(8) => ("", "a number in base 8", "write it in base 10"),
            "b" | "B" if has_prefix(2) => ("", "a number in base 2", "write it in base 10"),
            _ => return None,
        };
        let shown = excerpt(&format!("{number}{}{}{rest}", if touches { "" } else { " " }, self.name.text));
        let fault = Fault::at(self.number.offset, format!("`{shown}` reads as both {reading} and a product"));
        Some(fault.help(format!("{fix}; for a product, write `*` or declare the variables")))
    }
}

/// Refuses FLINT's strings: sizes, two spaces, and as many numbers as the sizes call for.
pub(crate) fn refuse_flint(text: &str, body: &str, form: Form) -> Result<(), Fault> {
    let body = unquoted(body);
    let rest = body.trim_start_matches(|c: char| c.is_ascii_digit());
    let Some(first) = count(&body[..body.len() - rest.len()]) else { return Ok(()) };
    // A matrix has its number of columns next, and a polynomial may have a modulus.
    let second = rest.strip_prefix(' ').and_then(|rest| Some((rest, after_digits(rest)?)));
    let numbers = second.map_or(rest, |(_, after)| after).strip_prefix("  ");
    let second = second.and_then(|(rest, after)| count(&rest[..rest.len() - after.len()]));
    let (length, reading) = match (form, second) {
        (Form::Matrix, None) => return Ok(()),
        (Form::Matrix, Some(columns)) => (first.saturating_mul(columns), "the shape and then the entries"),
        _ => (first, "the length and then the coefficients from the lowest power up"),
    };
    if !numbers.is_some_and(|list| list.split(' ').all(is_numeral) && list.split(' ').count() == length) {
        return Ok(());
    }
    let cause = format!("`{}` also reads as FLINT prints: {reading}", excerpt(body));
    Err(Fault::at(span_of(text, body).start, cause)
        .help("print it in FLINT's pretty form, or put a plain list in brackets"))
}
