//! Spaces as separators between entries.

use crate::literals::is_numpy_imaginary;
use crate::spans::{cut_at, top_level};
use crate::words::is_numeral;

/// Splits at spaces between two operands. As in MATLAB, a sign that touches what follows starts an entry.
pub(crate) fn split_at_spaces(row: &str) -> Vec<&str> {
    let row = row.trim();
    let is_operator = |c: char| "+-*/^".contains(c);
    let separates = |&space: &usize| {
        let after = &row[space + 1..];
        if after.starts_with(char::is_whitespace) {
            return false;
        }
        let before = row[..space].trim_end();
        let word = after.split(char::is_whitespace).next().unwrap_or(after);
        let last = before.rsplit(char::is_whitespace).next().unwrap_or(before);
        let is_sign = word.starts_with(['+', '-']) && word.len() > 1;
        // PARI writes `1.0 E-20` and `3 mod 7`.
        let is_power_of_ten = last.contains('.')
            && word.strip_prefix('E').is_some_and(is_numeral)
            && is_numeral(&row[before.len() - last.len()..space + 1 + word.len()]);
        // NumPy aligns the parts of complex numbers, as in `1. +2.j`.
        let is_imaginary = is_sign && is_numpy_imaginary(word) && last.contains('.') && is_numeral(last);
        let is_joined = is_power_of_ten
            || is_imaginary
            || word == "mod"
            || last == "mod"
            || before.ends_with(is_operator);
        !is_joined && (is_sign || !word.starts_with(is_operator))
    };
    cut_at(row, top_level(row, b" \t\n").filter(separates)).map(str::trim).collect()
}
