//! Rewrites what people paste into the plain grammar.

mod cleaner;
mod latex;

pub(crate) use cleaner::Clean;
use cleaner::Cleaner;
use collins_base::Integer;

use crate::fault::Fault;
use crate::spans::{count, is_name_char};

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

/// Faults point into `source`. PARI's `Mod(a, p)` becomes `a` if p is `modulus`.
pub(crate) fn clean(source: &str, modulus: Option<&Integer>) -> Result<Clean, Fault> {
    let mut cleaner = Cleaner::new(source);
    let modulus = modulus.filter(|_| source.contains("Mod(")).map(Integer::to_string);
    let special = |b: u8| {
        !b.is_ascii()
            || matches!(b, b'\\' | b'$' | b'\r' | b'{' | b'}' | b'_' | b'&' | b'~' | b'M' | b'`' | b'[')
    };
    loop {
        let rest = cleaner.rest();
        let plain = rest.bytes().position(special).unwrap_or(rest.len());
        cleaner.replace(plain, &rest[..plain]);
        let Some(c) = cleaner.rest().chars().next() else { return Ok(cleaner.clean) };
        cleaner.special(c, modulus.as_deref())?;
    }
}

impl Cleaner<'_> {
    fn special(&mut self, c: char, modulus: Option<&str>) -> Result<(), Fault> {
        let rest = self.rest();
        match c {
            '\\' | '$' | '{' | '}' | '_' | '&' => return self.latex(c),
            '[' => self.square_bracket(&rest[1..]),
            '~' => self.tilde(&rest[1..]),
            '\r' => self.replace(if rest.starts_with("\r\n") { 2 } else { 1 }, "\n"),
            '`' if rest.starts_with(FENCE) => {
                let after = rest[FENCE.len()..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
                let has_language = after.starts_with(['\r', '\n']);
                self.replace(if has_language { rest.len() - after.len() } else { FENCE.len() }, " ");
            }
            'M' => {
                let modulus = modulus.filter(|_| !self.clean.text.ends_with(char::is_alphabetic));
                let (len, text) = modulus.and_then(|p| residue(rest, p)).unwrap_or((1, "M".into()));
                self.replace(len, &text);
            }
            '√' => return self.radical(c.len_utf8(), usize::MAX),
            _ if SUPERSCRIPTS.contains(c) => self.script(SUPERSCRIPTS, "^(", ")"),
            _ if SUBSCRIPTS.contains(c) => self.script(SUBSCRIPTS, "_", " "),
            _ => match FRACTIONS.iter().find(|&&(symbol, _)| symbol == c) {
                Some((_, fraction)) => return self.fraction(c.len_utf8(), fraction),
                None => self.replace(c.len_utf8(), &String::from_iter(plain(c))),
            },
        }
        Ok(())
    }

    /// Takes the spaces out of an index, so that `x[1, 2]` and `x[1,2]` are one name.
    fn square_bracket(&mut self, after: &str) {
        let is_index_char = |c: char| c.is_ascii_digit() || c == ',' || c == ' ';
        let is_index = self.clean.text.ends_with(|c| is_name_char(c) || c == ']');
        let len = if is_index { after.find(|c| !is_index_char(c)).unwrap_or(0) } else { 0 };
        let indices = || after[..len].split(',').map(str::trim);
        if after[len..].starts_with(']')
            && after[..len].contains(' ')
            && indices().all(|index| count(index).is_some())
        {
            self.replace(len + 1, &format!("[{}", indices().collect::<Vec<_>>().join(",")));
        } else {
            self.replace(1, "[");
        }
    }

    /// A space in LaTeX, and Maple's mark on a variable. Any other stays, to be a transposition or an error.
    fn tilde(&mut self, after: &str) {
        let before = &self.clean.text;
        let is_mark = before.ends_with(is_name_char)
            && !after.trim_start_matches(' ').starts_with(|c| is_name_char(c) || c == '(');
        let is_space = self.is_latex || is_mark || before.ends_with(['+', '-', '*']);
        self.replace(1, if is_space { " " } else { "~" });
    }

    /// Replaces the sign of a square root, which has this length. Without brackets, it takes at most `most` digits.
    pub(super) fn radical(&mut self, len: usize, most: usize) -> Result<(), Fault> {
        let after = self.rest()[len..].trim_start_matches(' ');
        let digits =
            after.bytes().take_while(|&byte| byte.is_ascii_digit() || byte == b'.').take(most).count();
        match &after[..digits] {
            "" if after.starts_with(['(', '[', '{']) => self.replace(len, " sqrt"),
            "" => {
                let fault = Fault::at(self.offset, "`sqrt` takes only a rational number");
                return Err(fault.help("put digits or brackets after its sign"));
            }
            number => self.replace(self.rest().len() - after.len() + digits, &format!(" sqrt({number})")),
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
            return Err(latex::mixed_number(self.offset));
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
    // With a sign, it cannot be taken for a negative number in a table of accounts.
    Some((text.len() - rest.len(), format!(" (+{value})")))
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
