//! The part of the clean-up that undoes LaTeX, and other uses of the backslash.

use collins_base::excerpt;

use super::clean::Cleaner;
use super::error::Fault;

pub(super) const GREEK: [&str; 40] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "pi",
    "rho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "chi",
    "psi",
    "omega",
    "varepsilon",
    "vartheta",
    "varphi",
    "varrho",
    "varsigma",
    "ell",
    "Gamma",
    "Delta",
    "Theta",
    "Lambda",
    "Xi",
    "Pi",
    "Sigma",
    "Upsilon",
    "Phi",
    "Psi",
    "Omega",
];

/// What an open brace began.
pub(super) enum Group {
    Plain,
    Numerator,
    Denominator,
}

/// The text between the braces that `text` starts with, if it holds no others.
fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    inside.find(['{', '}']).filter(|&end| inside[end..].starts_with('}')).map(|end| &inside[..end])
}

impl Cleaner<'_> {
    pub fn latex(&mut self, c: char) -> Result<(), Fault> {
        let after = &self.rest()[1..];
        match c {
            '\\' => return self.backslash(after),
            '$' if after.starts_with('.') && self.offset + 2 < self.source.len() => {
                let digits = after[1..].bytes().take_while(u8::is_ascii_digit).count();
                let cause = format!("`{}` is an unnamed Magma variable", excerpt(&self.rest()[..digits + 2]));
                return Err(Fault::at(self.offset, cause).help("name the variables, as in P<x,y>"));
            }
            '$' | '~' => self.replace(1, " "),
            '&' => self.replace(1, if self.in_matrix { "," } else { "&" }),
            '_' => self.subscript(after),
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
                _ => self.replace(1, "}"),
            },
        }
        Ok(())
    }

    fn subscript(&mut self, after: &str) {
        let is_index = |inside: &&str| inside.chars().all(|c| c.is_alphanumeric() || ", \\_".contains(c));
        match braced(after).filter(is_index) {
            Some(inside) => {
                let words: Vec<&str> =
                    inside.split([',', ' ', '\\']).filter(|word| !word.is_empty()).collect();
                self.replace(inside.len() + 3, &format!("_{} ", words.join("_")));
            }
            None => self.replace(1, "_"),
        }
    }

    fn backslash(&mut self, after: &str) -> Result<(), Fault> {
        let name = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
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
                |name: &&&str| inside.get(..name.len()).is_some_and(|word| word.eq_ignore_ascii_case(name));
            GREEK.iter().filter(is_spelled).find(|name| inside[name.len()..].starts_with(']'))
        });
        match (spelled, after.chars().next()) {
            (Some(name), _) => self.replace(name.len() + 3, name),
            (_, Some('\\')) => self.replace(2, if self.in_matrix { ";" } else { "\n" }),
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
            ("left" | "right", _) => self.replace(len + usize::from(after.starts_with('.')), " "),
            ("big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr", _)
            | ("quad" | "qquad" | "displaystyle" | "textstyle", _) => self.replace(len, " "),
            ("cdot" | "times" | "ast", _) => self.replace(len, "*"),
            ("div", _) => self.replace(len, "/"),
            ("dots" | "ldots" | "cdots", _) => self.replace(len, "…"),
            ("frac" | "dfrac" | "tfrac", _) => {
                self.replace(len, " ((");
                return self.argument(Group::Numerator);
            }
            ("mathrm" | "mathit" | "mathbf" | "text" | "operatorname", Some(inside)) => {
                self.replace(len + inside.len() + 2, &format!(" {}", inside.replace("\\_", "_")));
                self.end_name();
            }
            ("begin" | "end", Some(environment)) => {
                let mut len = len + environment.len() + 2;
                if (name, environment) == ("begin", "array") {
                    len += braced(&self.rest()[len..]).map_or(0, |columns| columns.len() + 2);
                }
                let is_matrix = environment.ends_with("matrix") || environment == "array";
                self.in_matrix = is_matrix && name == "begin";
                self.replace(
                    len,
                    if !is_matrix {
                        " "
                    } else if self.in_matrix {
                        "{"
                    } else {
                        "}"
                    },
                );
            }
            _ if GREEK.contains(&name) => {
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

    fn end_name(&mut self) {
        if !self.rest().starts_with('_') {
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
