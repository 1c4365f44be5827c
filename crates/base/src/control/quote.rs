//! Users' text, cut short enough for a message.

/// Characters shown of a quoted piece of text, and on each side of a place in it.
pub(super) const CONTEXT: usize = 32;

pub(super) fn visible(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

/// The start of `text`, short enough for a message.
pub fn excerpt(text: &str) -> String {
    let more = text.chars().nth(CONTEXT).map(|_| '…');
    text.chars().take(CONTEXT).map(visible).chain(more).collect()
}

/// The first few names, with commas.
pub fn name_list(names: &[String]) -> String {
    const SHOWN: usize = 12;
    let more = (names.len() > SHOWN).then(|| format!("and {} more", names.len() - SHOWN));
    names.iter().take(SHOWN).map(|name| excerpt(name)).chain(more).collect::<Vec<_>>().join(", ")
}
