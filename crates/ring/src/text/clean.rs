//! Rewrites what people paste into the plain grammar, and remembers where each piece came from.

use super::error::Fault;
use super::latex::Group;
use crate::Integer;

pub(super) struct Clean {
    pub text: String,
    /// Offsets in `text` with their offsets in the original, wherever the two stop running in parallel.
    origins: Vec<(usize, usize)>,
}

pub(super) struct Cleaner<'a> {
    pub source: &'a str,
    /// The next offset to read.
    pub offset: usize,
    /// The open braces.
    pub groups: Vec<Group>,
    pub in_matrix: bool,
    clean: Clean,
}

/// Opens and closes a block of code in Markdown.
const FENCE: &str = "```";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const FRACTIONS: [(char, &str); 9] = [
    ('½', "1/2"),
    ('⅓', "1/3"),
    ('⅔', "2/3"),
    ('¼', "1/4"),
    ('¾', "3/4"),
    ('⅕', "1/5"),
    ('⅙', "1/6"),
    ('⅛', "1/8"),
    ('⅜', "3/8"),
];

impl Clean {
    /// Faults point into `source`. PARI's `Mod(a, p)` becomes `a` if p is `modulus`.
    pub fn new(source: &str, modulus: Option<&Integer>) -> Result<Self, Fault> {
        let clean = Clean { text: String::with_capacity(source.len()), origins: Vec::new() };
        let mut cleaner = Cleaner { source, offset: 0, groups: Vec::new(), in_matrix: false, clean };
        let modulus = modulus.filter(|_| source.contains("Mod(")).map(Integer::to_string);
        loop {
            let rest = cleaner.rest();
            let special = |b: u8| {
                !b.is_ascii()
                    || matches!(b, b'\\' | b'$' | b'\r' | b'{' | b'}' | b'_' | b'&' | b'~' | b'M' | b'`')
            };
            let plain = rest.bytes().position(special).unwrap_or(rest.len());
            cleaner.replace(plain, &rest[..plain]);
            let Some(c) = cleaner.rest().chars().next() else { return Ok(cleaner.clean) };
            cleaner.special(c, modulus.as_deref())?;
        }
    }

    pub fn origin(&self, offset: usize) -> usize {
        let known = self.origins.partition_point(|&(clean, _)| clean <= offset);
        known.checked_sub(1).map_or(offset, |i| self.origins[i].1 + (offset - self.origins[i].0))
    }
}

impl<'a> Cleaner<'a> {
    pub fn rest(&self) -> &'a str {
        &self.source[self.offset..]
    }

    /// Puts `text` in place of the next `len` bytes.
    pub fn replace(&mut self, len: usize, text: &str) {
        let Clean { text: clean, origins } = &mut self.clean;
        if len != text.len() {
            origins.extend((clean.len()..clean.len() + text.len()).map(|offset| (offset, self.offset)));
            origins.push((clean.len() + text.len(), self.offset + len));
        }
        clean.push_str(text);
        self.offset += len;
    }

    fn special(&mut self, c: char, modulus: Option<&str>) -> Result<(), Fault> {
        let rest = self.rest();
        match c {
            '\\' | '$' | '{' | '}' | '_' | '&' | '~' => return self.latex(c),
            '\r' => self.replace(if rest.starts_with("\r\n") { 2 } else { 1 }, "\n"),
            '`' if rest.starts_with(FENCE) => {
                let after = rest[FENCE.len()..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
                let has_language = after.starts_with(['\r', '\n']);
                self.replace(if has_language { rest.len() - after.len() } else { FENCE.len() }, " ");
            }
            'M' => {
                let (len, text) = modulus.and_then(|p| residue(rest, p)).unwrap_or((1, "M".into()));
                self.replace(len, &text);
            }
            _ if SUPERSCRIPTS.contains(c) => self.script(SUPERSCRIPTS, "^(", ")"),
            _ if SUBSCRIPTS.contains(c) => self.script(SUBSCRIPTS, "_", " "),
            _ => match FRACTIONS.iter().find(|&&(symbol, _)| symbol == c) {
                Some((_, fraction)) => return self.fraction(c.len_utf8(), fraction),
                None => self.replace(c.len_utf8(), &String::from_iter(plain(c))),
            },
        }
        Ok(())
    }

    fn script(&mut self, alphabet: &str, before: &str, after: &str) {
        let rest = self.rest();
        let run = &rest[..rest.find(|c| !alphabet.contains(c)).unwrap_or(rest.len())];
        let plain = |c: char| {
            alphabet.chars().zip("0123456789+-n".chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
        };
        self.replace(
            run.len(),
            &format!("{before}{}{after}", run.chars().filter_map(plain).collect::<String>()),
        );
    }

    fn fraction(&mut self, len: usize, fraction: &str) -> Result<(), Fault> {
        if self.clean.text.trim_end_matches(' ').ends_with(|c: char| c.is_ascii_digit()) {
            let cause = "a fraction after a number reads as both a sum and a product";
            return Err(Fault::at(self.offset, cause).help("put `+` or `*` between them"));
        }
        self.replace(len, &format!(" ({fraction})"));
        Ok(())
    }
}

/// The length and the value of `Mod(a, modulus)` at the start of `text`.
fn residue(text: &str, modulus: &str) -> Option<(usize, String)> {
    let inside = text.strip_prefix("Mod(")?;
    let (value, rest) = inside.split_at(inside.find(|c: char| !c.is_ascii_digit() && c != '-')?);
    let rest = rest.strip_prefix(',')?.trim_start().strip_prefix(modulus)?.strip_prefix(')')?;
    Some((text.len() - rest.len(), format!(" ({value})")))
}

/// The plain form of a character outside ASCII; nothing for one that is invisible.
fn plain(c: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    match c {
        '\u{feff}'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'
        | '\u{2061}' => None,
        '\u{2028}' | '\u{2029}' | '\u{85}' => Some('\n'),
        '−' | '‐'..='—' | '﹣' => Some('-'),
        '·' | '⋅' | '×' | '∗' | '∙' | '•' | '\u{2062}' => Some('*'),
        '÷' | '⁄' | '∕' => Some('/'),
        'ˆ' => Some('^'),
        'ℎ' => Some('h'),
        'µ' => Some('μ'),
        '！'..='～' => shifted('！', '!'),
        // The italic letters of equation editors.
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}
