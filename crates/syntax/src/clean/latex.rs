//! The part of the clean-up that undoes LaTeX, and other uses of the backslash.

use collins_base::excerpt;

use super::cleaner::{Cleaner, Group};
use crate::fault::Fault;
use crate::spans::{NAME_END, count, group, is_name_char};
use crate::spelling::{greek_names, is_greek};

/// The environments that hold one formula, on however many lines.
const FORMULAS: [&str; 10] = [
    "math",
    "displaymath",
    "equation",
    "dmath",
    "multline",
    "split",
    "align",
    "aligned",
    "eqnarray",
    "gather",
];

/// Ends a matrix. The semicolon keeps a row of entries in braces from reading as a list of rows.
const MATRIX_END: &str = ";}";

pub(super) fn mixed_number(offset: usize) -> Fault {
    Fault::at(offset, "a fraction after a number reads as both a sum and a product")
        .help("put `+` or `*` between them")
}

/// The name that the start of `text` spells up to a closing brace, with its length in `text`.
/// Commas and spaces become `separator`.
fn spelled_name(text: &str, separator: &str) -> Option<(usize, String)> {
    let (mut rest, mut name) = (text, String::new());
    while !rest.starts_with('}') {
        let c = rest.chars().next()?;
        let after = &rest[c.len_utf8()..];
        rest = if let Some(letter) = rest.strip_prefix(r"\textit").and_then(braced) {
            name.push_str(letter);
            &rest[r"\textit{}".len() + letter.len()..]
        } else if c == '\\' && is_greek(command_name(after)) {
            name.push_str(command_name(after));
            after[command_name(after).len()..].trim_start_matches(' ')
        } else if is_name_char(c) {
            name.push(c);
            after
        } else if c == '\\' && after.starts_with(['_', ',', ' ']) {
            after
        } else if c == ',' || c == ' ' {
            name.push(' ');
            after
        } else {
            return None;
        };
    }
    Some((text.len() - rest.len(), name.split_whitespace().collect::<Vec<_>>().join(separator)))
}

fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The text between the braces that `text` starts with, if it holds no others.
fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    inside.find(['{', '}']).filter(|&end| inside[end..].starts_with('}')).map(|end| &inside[..end])
}

/// The length of a space such as `[2pt]` at the start of `text`.
fn spacing_len(text: &str) -> usize {
    let Some(inside) = text.strip_prefix('[') else { return 0 };
    let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || ".- ".contains(c));
    let is_length = unit.len() < inside.len()
        && ["pt]", "ex]", "em]", "mm]", "cm]"].iter().any(|end| unit.starts_with(end));
    if is_length { text.len() - unit.len() + 3 } else { 0 }
}

impl Cleaner<'_> {
    pub(super) fn latex(&mut self, c: char) -> Result<(), Fault> {
        let after = &self.rest()[1..];
        match c {
            '\\' => return self.backslash(after),
            '$' if after.starts_with('.') && self.offset + 2 < self.source.len() => {
                let digits = after[1..].bytes().take_while(u8::is_ascii_digit).count();
                let cause = format!("`{}` is an unnamed Magma variable", excerpt(&self.rest()[..digits + 2]));
                return Err(Fault::at(self.offset, cause).help("name the variables, as in P<x,y>"));
            }
            '$' if self.clean.text.ends_with(is_name_char) && after.starts_with(is_name_char) => {
                self.replace(1, "$")
            }
            '$' => self.replace(1, " "),
            '&' => self.replace(1, if self.in_matrix { "," } else { "&" }),
            '_' => return self.subscript(after),
            '{' => {
                self.groups.push(Group::Plain);
                self.replace(1, "{");
            }
            _ => match self.groups.pop() {
                Some(Group::Numerator) => {
                    self.replace(1, ")/(");
                    return self.argument(Group::Denominator);
                }
                Some(Group::Denominator) => self.replace(1, "))"),
                Some(Group::Matrix) => {
                    self.in_matrix = false;
                    self.replace(1, MATRIX_END);
                }
                _ => self.replace(1, "}"),
            },
        }
        Ok(())
    }

    fn subscript(&mut self, after: &str) -> Result<(), Fault> {
        let letter = after.strip_prefix('\\').map(command_name).filter(|name| is_greek(name));
        // PARI writes a_2 as `a_{[2]}`.
        let bracketed = braced(after).and_then(|inside| inside.strip_prefix('[')?.strip_suffix(']'));
        let (len, index) =
            match (letter, bracketed.filter(|index| count(index).is_some()), after.strip_prefix('{')) {
                (Some(letter), ..) => (letter.len() + 1, letter.to_owned()),
                (_, Some(index), _) => (index.len() + 4, index.to_owned()),
                (.., Some(inside)) => {
                    spelled_name(inside, "_").map(|(len, index)| (len + 2, index)).ok_or_else(|| {
                        Fault::at(self.offset, "this subscript is a formula, not part of a name")
                            .help("use a plain name")
                    })?
                }
                _ => {
                    self.replace(1, "_");
                    return Ok(());
                }
            };
        self.replace(len + 1, &format!("_{index} "));
        Ok(())
    }

    fn backslash(&mut self, after: &str) -> Result<(), Fault> {
        let name = command_name(after);
        if !name.is_empty() {
            return self.command(name, &after[name.len()..]);
        }
        let line_end = after.trim_start_matches([' ', '\t']);
        if let Some(next) = ["\r\n", "\n", "\r"].iter().find_map(|end| line_end.strip_prefix(end)) {
            self.replace(self.rest().len() - next.trim_start_matches([' ', '\t']).len(), "");
            return Ok(());
        }
        // Mathematica writes α as \[Alpha].
        let spelled = after.strip_prefix('[').and_then(|inside| {
            let is_spelled =
                |name: &&str| inside.get(..name.len()).is_some_and(|word| word.eq_ignore_ascii_case(name));
            greek_names().filter(is_spelled).find(|name| inside[name.len()..].starts_with(']'))
        });
        match (spelled, after.chars().next()) {
            (Some(name), _) => self.replace(name.len() + 3, name),
            (_, Some('\\')) => self.end_line(2 + spacing_len(&after[1..])),
            (_, Some('*')) => self.replace(2, "*"),
            (_, Some(',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']')) => self.replace(2, " "),
            (_, Some('{')) => self.replace(2, " ("),
            (_, Some('}')) => self.replace(2, ")"),
            (_, Some('_')) => self.replace(2, "_"),
            _ => return Err(Fault::at(self.offset, "unexpected backslash")),
        }
        Ok(())
    }

    fn command(&mut self, name: &str, after: &str) -> Result<(), Fault> {
        let len = name.len() + 1;
        match (name, braced(after)) {
            ("left", _) if after.starts_with(['(', '[']) && self.clean.text.ends_with(is_name_char) => {
                self.replace(len, &NAME_END.to_string())
            }
            ("left" | "right", _) => self.replace(len + usize::from(after.starts_with('.')), " "),
            ("big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr", _)
            | ("quad" | "qquad" | "displaystyle" | "textstyle" | "hline", _) => self.replace(len, " "),
            ("cdot" | "times" | "ast", _) => self.replace(len, "*"),
            ("sqrt", _) if !after.trim_start().starts_with('[') => return self.radical(len, 1),
            ("div", _) => self.replace(len, "/"),
            ("dots" | "ldots" | "cdots" | "vdots" | "ddots", _) => self.replace(len, "…"),
            ("cr", _) => self.end_line(len),
            ("pmod", Some(modulus)) => self.replace(len + modulus.len() + 2, &format!(" mod {modulus} ")),
            ("bmod" | "mod", _) => self.replace(len, " mod "),
            ("pmatrix" | "matrix", _) if after.starts_with('{') => {
                self.groups.push(Group::Matrix);
                self.in_matrix = true;
                self.replace(len + 1, "{");
            }
            ("frac" | "dfrac" | "tfrac", Some(numerator)) if self.is_mixed_number(numerator, after) => {
                return Err(mixed_number(self.offset));
            }
            ("frac" | "dfrac" | "tfrac", _) => {
                self.replace(len, " ((");
                return self.argument(Group::Numerator);
            }
            ("mathrm" | "mathit" | "mathbf" | "text" | "textit" | "operatorname", inside)
                if after.starts_with('{') =>
            {
                let Some((inside, word)) = spelled_name(&after[1..], " ")
                    .filter(|_| !inside.is_some_and(|inside| inside.contains(',')))
                    .or(inside.map(|inside| (inside.len(), inside.into())))
                else {
                    return Err(Fault::at(self.offset, format!("`\\{name}` holds more than a name")));
                };
                self.replace(len + inside + 2, &format!(" {word}"));
                self.end_name();
            }
            ("begin" | "end", Some(environment)) => return self.environment(name, environment),
            _ if is_greek(name) => {
                self.replace(len, &format!(" {name}"));
                self.end_name();
            }
            _ => {
                let cause = format!("the LaTeX command `\\{}` has no meaning in a polynomial", excerpt(name));
                return Err(Fault::at(self.offset, cause));
            }
        }
        Ok(())
    }

    fn environment(&mut self, command: &str, environment: &str) -> Result<(), Fault> {
        let mut len = r"\{}".len() + command.len() + environment.len();
        if FORMULAS.contains(&environment.trim_end_matches('*')) {
            self.replace(len, " ");
            return Ok(());
        }
        let has_columns = ["array", "tabular"].contains(&environment);
        if !has_columns && !environment.ends_with("matrix") {
            let cause =
                format!("the environment `{}` is neither a formula nor a matrix", excerpt(environment));
            return Err(Fault::at(self.offset, cause));
        }
        self.in_matrix = command == "begin";
        if self.in_matrix && has_columns {
            // These say only how the columns are aligned.
            let columns = group(self.rest()[len..].trim_start(), &['{']);
            let Some((_, rest)) = columns.filter(|(columns, _)| !columns.contains(['+', '-', '&'])) else {
                return Err(Fault::at(
                    self.offset,
                    format!("`{environment}` lacks its columns, such as {{cc}}"),
                ));
            };
            len = self.rest().len() - rest.len();
        }
        self.replace(len, if self.in_matrix { "{" } else { MATRIX_END });
        Ok(())
    }

    fn end_line(&mut self, len: usize) {
        self.replace(len, if self.in_matrix { ";" } else { "\n" });
    }

    /// Whether a fraction of two integers, whose arguments are `after`, follows an integer that is no exponent.
    fn is_mixed_number(&self, numerator: &str, after: &str) -> bool {
        let before = self.clean.text.trim_end_matches(' ');
        let head = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_whole =
            head.len() < before.len() && !head.ends_with(|c| is_name_char(c) || c == '^' || c == '.');
        is_whole && count(numerator).and(braced(&after[numerator.len() + 2..]).and_then(count)).is_some()
    }

    fn end_name(&mut self) {
        if ["(", r"\left(", r"{\left("].iter().any(|bracket| self.rest().starts_with(bracket)) {
            self.replace(0, &NAME_END.to_string());
        } else if !self.rest().starts_with('_') {
            self.replace(0, " ");
        }
    }

    /// Begins an argument of `\frac`: a group in braces, or one character.
    fn argument(&mut self, group: Group) -> Result<(), Fault> {
        let rest = self.rest().trim_start();
        self.replace(self.rest().len() - rest.len(), "");
        match rest.chars().next() {
            Some('{') => {
                self.groups.push(group);
                self.replace(1, "");
            }
            Some(c) if c.is_ascii_alphanumeric() => {
                let is_numerator = matches!(group, Group::Numerator);
                self.replace(1, &format!("{c}{}", if is_numerator { ")/(" } else { "))" }));
                if is_numerator {
                    return self.argument(Group::Denominator);
                }
            }
            _ => return Err(Fault::at(self.offset, "`\\frac` needs two arguments in braces")),
        }
        Ok(())
    }
}
