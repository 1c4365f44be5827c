//! Telling numbers, names and prose apart, in text that has not been read yet.

use crate::lexer::{index_len, name_len, number};
use crate::spans::{after_digits, count};
use crate::spelling::is_greek;

/// What programs write where they have no number, in any letter case.
#[rustfmt::skip]
const NON_NUMBERS: [(&str, &[&str]); 4] = [
    ("a missing value", &["NA", "N/A", "<NA>", "n.a.", "None", "null", "missing", "nothing", "undefined"]),
    ("a truth value", &["true", "false"]),
    ("NaN", &["NaN", "Indeterminate"]),
    ("infinite", &["Inf", "Infinity", "ComplexInfinity", "∞", "oo", "zoo"]),
];

/// What the word is, if it stands where a program had no number.
pub(crate) fn non_number(word: &str) -> Option<&'static str> {
    let word = word.trim_start_matches(['+', '-']);
    let has_it = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    NON_NUMBERS.iter().find(|(_, words)| has_it(words)).map(|(kind, _)| *kind)
}

/// Whether `text` starts like `#N/A` or `#DIV/0!`.
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    let Some(code) = text.strip_prefix('#') else { return false };
    let rest = code.trim_start_matches(|c: char| c.is_uppercase() || "/0_".contains(c));
    match &code[..code.len() - rest.len()] {
        "" => false,
        code => rest.starts_with(['!', '?']) || ["N/A", "NV", "N/D", "N/B"].contains(&code),
    }
}

/// What follows the signed number that `text` starts with.
pub(crate) fn after_numeral(text: &str) -> Option<&str> {
    let text = text.strip_prefix(['+', '-']).unwrap_or(text);
    after_digits(text.strip_prefix('.').unwrap_or(text)).map(|_| number(text).1)
}

/// Whether `text` is one signed number or fraction.
pub(crate) fn is_numeral(text: &str) -> bool {
    after_numeral(text).is_some_and(|rest| {
        rest.is_empty()
            || rest.strip_prefix('/').and_then(|rest| count(rest.trim_start_matches('/'))).is_some()
    })
}

/// Whether `text` is a number such as `2.5j` or `1-3i`.
pub(crate) fn is_complex(text: &str) -> bool {
    let unit = after_numeral(text).map(|rest| after_numeral(rest).unwrap_or(rest));
    matches!(unit, Some("i" | "j" | "im"))
}

pub(crate) fn is_name(text: &str) -> bool {
    let stem = name_len(text);
    stem > 0 && stem + index_len(&text[stem..]) == text.len() && after_digits(text).is_none()
}

/// The words in `text` that are more likely prose than variables.
pub(crate) fn prose_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| {
        let is_long = word.chars().nth(2).is_some() && word.chars().all(char::is_alphabetic);
        is_long && !is_greek(word) && non_number(word).is_none() && !word.eq_ignore_ascii_case("mod")
    })
}

/// The first column under a line such as MATLAB's `Columns 8 through 9` or R's `[,8] [,9]`.
pub(crate) fn first_column(line: &str) -> Option<usize> {
    let mut words = line.split_whitespace().map(|word| word.trim_end_matches(':'));
    let label = |word: &str| count(word.strip_prefix("[,")?.strip_suffix(']')?);
    match words.next()? {
        "Column" | "Columns" => {
            let first = count(words.next()?);
            first.filter(|_| words.all(|word| ["through", "and"].contains(&word) || count(word).is_some()))
        }
        first => label(first).filter(|_| words.all(|word| label(word).is_some())),
    }
}
