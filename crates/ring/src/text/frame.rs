//! Finds the expression inside the labels, wrappers and terminators that other systems print around it.

use std::ops::Range;

use super::error::Fault;
use crate::Integer;

pub(super) fn trim(text: &str, range: Range<usize>) -> Range<usize> {
    let part = text[range.clone()].trim_start();
    let start = range.end - part.len();
    start..start + part.trim_end().len()
}

fn after_digits(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len())
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// What follows `%3 =`, `(%o2)`, `Out[4]=`, `Out[4]:`, `name[2]=`, `f :=` or `f(x) :=`.
fn after_label(text: &str) -> Option<&str> {
    if let Some(rest) = text.strip_prefix("(%o").or(text.strip_prefix("(%i")) {
        return after_digits(rest)?.strip_prefix(')');
    }
    if let Some(rest) = text.strip_prefix('%') {
        return after_digits(rest)?.trim_start().strip_prefix('=');
    }
    let rest = text.trim_start_matches(is_name_char);
    let name = &text[..text.len() - rest.len()];
    if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let indexed = rest.strip_prefix('[').and_then(after_digits).and_then(|rest| rest.strip_prefix(']'));
    if let Some(rest) = indexed.map(|rest| rest.trim_start_matches("//InputForm").trim_start()) {
        return rest
            .strip_prefix(":=")
            .or(rest.strip_prefix('='))
            .or(rest.strip_prefix(':').filter(|_| name == "Out"));
    }
    rest.trim_start_matches(|c: char| is_name_char(c) || "()[], \t".contains(c)).strip_prefix(":=")
}

/// The text without a leading label and a closing `;` or `:`.
pub(super) fn statement(text: &str) -> Range<usize> {
    let whole = trim(text, 0..text.len());
    let body = after_label(&text[whole.clone()]).unwrap_or(&text[whole.clone()]);
    let start = whole.end - body.len();
    trim(text, start..start + body.strip_suffix([';', ':']).unwrap_or(body).len())
}

/// The offsets of `separators` outside all brackets.
pub(super) fn top_level<'a>(
    text: &'a str,
    range: Range<usize>,
    separators: &'a [u8],
) -> impl Iterator<Item = usize> + 'a {
    let mut depth = 0i64;
    range.filter(move |&i| {
        let byte = text.as_bytes()[i];
        depth +=
            i64::from(matches!(byte, b'(' | b'[' | b'{')) - i64::from(matches!(byte, b')' | b']' | b'}'));
        depth == 0 && separators.contains(&byte)
    })
}

/// The inside of a bracket that opens at the start of `range` and closes at its end.
pub(super) fn enclosed(text: &str, range: Range<usize>, openers: &[char]) -> Option<Range<usize>> {
    let opener = text[range.clone()].chars().next().filter(|c| openers.contains(c))?;
    let close = top_level(text, range.clone(), b")]}").next()?;
    let is_pair = matches!((opener, text.as_bytes()[close]), ('(', b')') | ('[', b']') | ('{', b'}'));
    (is_pair && close + 1 == range.end).then(|| range.start + 1..close)
}

/// The arguments of a call to one of `functions` that fills `range`.
pub(super) fn call(text: &str, range: Range<usize>, functions: &[&str]) -> Option<Range<usize>> {
    let open = range.end - text[range.clone()].trim_start_matches(is_name_char).len();
    functions.contains(&&text[range.start..open]).then(|| enclosed(text, open..range.end, &['(']))?
}

/// The expression in a statement, or in SymPy's `Poly(expression, x, y, domain=…)`.
pub(super) fn polynomial(text: &str, modulus: Option<&Integer>) -> Result<Range<usize>, Fault> {
    let range = statement(text);
    let Some(arguments) = call(text, range.clone(), &["Poly", "PurePoly"]) else { return Ok(range) };
    let end = top_level(text, arguments.clone(), b",").next().unwrap_or(arguments.end);
    let options = &text[end..arguments.end];
    if let Some(place) = ["modulus", "GF(", "FF("].iter().find_map(|word| options.find(word)) {
        let stated = options[place..].split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty());
        if stated.is_none() || stated != modulus.map(Integer::to_string).as_deref() {
            let cause = "this polynomial has a modulus that the coefficient ring does not";
            return Err(Fault::at(end + place, cause).help("give the same modulus for the whole input"));
        }
    }
    Ok(arguments.start..end)
}
