//! Cutting text at brackets and separators, without losing the offsets.

pub(crate) type Span = std::ops::Range<usize>;

pub(crate) const BRACKETS: &[char] = &['[', '{', '('];
/// White space that ends a name where LaTeX has no space, so that `p\left(x\right)` still looks like a call.
pub(crate) const NAME_END: char = '\x0c';

pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Where `part`, a slice of `text`, lies in it.
pub(crate) fn span_of(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// The offsets of `separators` outside all brackets and double quotes.
pub(crate) fn top_level<'a>(text: &'a str, separators: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
    let (mut depth, mut is_quoted) = (0i64, false);
    text.bytes().enumerate().filter_map(move |(i, byte)| {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'(' | b'[' | b'{' if !is_quoted => depth += 1,
            b')' | b']' | b'}' if !is_quoted => depth -= 1,
            _ => {}
        }
        (depth == 0 && !is_quoted && separators.contains(&byte)).then_some(i)
    })
}

pub(crate) fn has(text: &str, separator: u8) -> bool {
    top_level(text, &[separator]).next().is_some()
}

/// The parts between the bytes at `places`, untrimmed.
pub(crate) fn cut_at(text: &str, places: impl Iterator<Item = usize>) -> impl Iterator<Item = &str> {
    let mut start = 0;
    places.chain([text.len()]).map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

pub(crate) fn split<'a>(text: &'a str, separators: &[u8]) -> Vec<&'a str> {
    cut_at(text, top_level(text, separators)).map(str::trim).collect()
}

/// The inside of the bracket that opens `text`, and what follows its partner.
pub(crate) fn group<'a>(text: &'a str, openers: &[char]) -> Option<(&'a str, &'a str)> {
    let opener = text.chars().next().filter(|c| openers.contains(c))?;
    let close = top_level(text, b")]}").next()?;
    let is_pair = matches!((opener, text.as_bytes()[close]), ('(', b')') | ('[', b']') | ('{', b'}'));
    is_pair.then(|| (text[1..close].trim(), &text[close + 1..]))
}

/// The inside of a bracket that opens at the start of `text` and closes at its end.
pub(crate) fn enclosed<'a>(text: &'a str, openers: &[char]) -> Option<&'a str> {
    group(text, openers).filter(|(_, after)| after.is_empty()).map(|(inside, _)| inside)
}

/// The name that `text` starts with, without a module such as `np.`, and what follows.
pub(crate) fn callee(text: &str) -> (&str, &str) {
    let (path, rest) = text.split_at(text.find(|c| !is_name_char(c) && c != '.').unwrap_or(text.len()));
    match path.split_once('.') {
        Some(("np" | "numpy" | "sp" | "sym" | "sympy" | "flint", name)) => (name, rest),
        _ => (path, rest),
    }
}

/// The two sides of `name = value`.
pub(crate) fn keyword(argument: &str) -> Option<(&str, &str)> {
    let value = argument.trim_start_matches(is_name_char);
    let name = &argument[..argument.len() - value.len()];
    value.trim_start().strip_prefix('=').filter(|_| !name.is_empty()).map(|value| (name, value.trim()))
}

pub(crate) fn unquoted(text: &str) -> &str {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).map_or(text, str::trim)
}

/// What follows the digits that `text` starts with, if there are any.
pub(crate) fn after_digits(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len())
}

/// The value of text that is all digits, at most `usize::MAX`.
pub(crate) fn count(text: &str) -> Option<usize> {
    after_digits(text).filter(|rest| rest.is_empty()).map(|_| text.parse().unwrap_or(usize::MAX))
}
