//! Coefficient lists as NumPy, MATLAB and Octave print them.

use collins_ring::{Error, Result};

/// The numbers in one printed list, in the order printed, which for `poly` in NumPy and MATLAB is the
/// highest power first.
///
/// It reads `[ 1. -3.  2.]`, `array([1., -3., 2.])`, `poly1d([1, -3, 2])`, `[1, -3, 2]`, `[1; -3; 2]`,
/// entries such as `np.float64(1.0)`, and bare rows or columns such as `1.0000  -3.0000  2.0000`. These may
/// come with MATLAB's `ans =`, its common factor `1.0e+03 *` and its `Columns 1 through 7` lines.
///
/// # Errors
///
/// Anything else, such as a matrix, a complex or non-finite number, or a list shortened with `...`.
/// A first entry of `0.0000` under a common factor is refused too, as it has lost all its digits.
///
/// ```
/// use collins::approx::parse_coefficients;
///
/// assert_eq!(parse_coefficients("array([ 1., -3.,  2.])")?, [1.0, -3.0, 2.0]);
/// assert_eq!(parse_coefficients("ans =\n  1.0e+03 *\n  0.0010  -1.5000")?, [1.0, -1500.0]);
/// assert!(parse_coefficients("[1. 2. ... 9.]").is_err());
/// # Ok::<(), collins::Error>(())
/// ```
pub fn parse_coefficients(text: &str) -> Result<Vec<f64>> {
    if text.contains("...") || text.contains('…') {
        return Err(Error::invalid(
            "the list is elided with `...`; print all of it, in NumPy with `print(p.tolist())`",
        ));
    }
    let text = text.trim_start_matches('\u{feff}').replace('−', "-");
    let text = without_assignment(text.trim()).trim_end_matches(';').trim_end();
    let values = match text.split_once('[') {
        Some((before, rest)) => bracketed(before, rest)?,
        None => displayed(text)?,
    };
    if values.is_empty() { Err(Error::invalid("the list has no coefficients")) } else { Ok(values) }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
}

fn without_assignment(text: &str) -> &str {
    match text.split_once('=') {
        Some((name, value)) if is_name(name.trim()) => value.trim(),
        _ => text,
    }
}

/// A list in square brackets, given as the text on either side of the first one.
fn bracketed(before: &str, rest: &str) -> Result<Vec<f64>> {
    let (body, after) = rest.split_once(']').ok_or_else(|| Error::invalid("the list has no closing `]`"))?;
    if body.contains('[') || after.contains('[') {
        return Err(not_one_list());
    }
    let after = after.trim();
    let leftover = match before.trim().strip_suffix('(').map(|call| call.rsplit('.').next()) {
        None if before.trim().is_empty() => after,
        Some(Some("array" | "poly1d")) => match after.strip_suffix(')').map(str::trim) {
            Some(keywords) if keywords.starts_with(',') && keywords.contains("dtype") => "",
            Some(other) => other,
            None => return Err(Error::invalid("the list has no closing `)`")),
        },
        _ => before.trim(),
    };
    if !leftover.is_empty() {
        return Err(Error::invalid(format!("unexpected `{}` beside the list", excerpt(leftover))));
    }
    vector(body.split(';').map(numbers).collect::<Result<_>>()?)
}

/// MATLAB's display of a row or a column.
fn displayed(text: &str) -> Result<Vec<f64>> {
    let (factor, text) = match text.split_once('*') {
        Some((factor, rest)) => (Some(number(factor.trim())?), rest),
        None => (None, text),
    };
    let mut values = Vec::new();
    let mut rows = Vec::new();
    for line in text.lines().map(str::trim) {
        let mut words = line.split_whitespace();
        if matches!(words.next(), Some("Column" | "Columns")) {
            values.extend(vector(std::mem::take(&mut rows))?);
            let next = values.len() + 1;
            if words.next().and_then(|first| first.trim_end_matches(':').parse().ok()) != Some(next) {
                return Err(Error::invalid(format!("expected column {next}, but found `{}`", excerpt(line))));
            }
        } else {
            rows.push(numbers(line)?);
        }
    }
    values.extend(vector(rows)?);
    let Some(factor) = factor else { return Ok(values) };
    // MATLAB prints a true zero as `0`.
    let first = text.lines().filter(|line| !line.contains("Column")).flat_map(str::split_whitespace).next();
    if values.first() == Some(&0.0) && first.is_some_and(|first| first.contains('.')) {
        return Err(Error::invalid(
            "the common factor hides all digits of the leading coefficient; print it with `format long e`",
        ));
    }
    values.iter_mut().for_each(|value| *value *= factor);
    if values.iter().all(|value| value.is_finite()) {
        Ok(values)
    } else {
        Err(Error::invalid("overflow: a coefficient times the common factor is too large for f64"))
    }
}

/// The entries of one row or one column.
fn vector(mut rows: Vec<Vec<f64>>) -> Result<Vec<f64>> {
    rows.retain(|row| !row.is_empty());
    if rows.len() > 1 && rows.iter().any(|row| row.len() > 1) {
        Err(not_one_list())
    } else {
        Ok(rows.concat())
    }
}

fn not_one_list() -> Error {
    Error::invalid("expected one list of coefficients, but found a matrix or several lists")
}

fn numbers(row: &str) -> Result<Vec<f64>> {
    if row.split(',').rev().skip(1).any(|entry| entry.trim().is_empty()) {
        return Err(Error::invalid("a coefficient is missing before a comma"));
    }
    row.split(',').flat_map(str::split_whitespace).map(number).collect()
}

fn number(word: &str) -> Result<f64> {
    let scalar = word.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    let digits = scalar.map_or(word, |(_, digits)| digits);
    let mantissa = digits.split(['e', 'E']).next().unwrap_or(digits);
    let is_nonzero_numeral = mantissa.contains(|c| ('1'..='9').contains(&c));
    let cause = match digits.parse::<f64>() {
        Ok(value) if value.is_nan() => "is NaN",
        Ok(value) if value.is_infinite() && is_nonzero_numeral => "overflows f64",
        Ok(value) if value.is_infinite() => "is infinite",
        Ok(0.0) if is_nonzero_numeral => "underflows f64",
        Ok(value) => return Ok(value),
        Err(_) if digits.ends_with(['i', 'j']) => "is complex; only real coefficients are supported",
        Err(_) => "is not a number",
    };
    Err(Error::invalid(format!("the coefficient `{}` {cause}", excerpt(word))))
}

fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 40;
    text.chars().take(MAX_CHARS).chain(text.chars().nth(MAX_CHARS).map(|_| '…')).collect()
}
