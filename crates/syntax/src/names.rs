//! Which variables there are, and what each name in the text means.

use std::collections::BTreeMap;

use collins_base::{excerpt, name_list};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::fault::Fault;
use crate::lexer::{Kind, Lexer, Token};
use crate::spans::{after_digits, count};
use crate::spelling::{is_greek, spelled_out};
use crate::words::non_number;

const FUNCTIONS: [&str; 14] =
    ["sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "abs", "Sqrt", "Mod", "mod"];
const IMAGINARY_UNITS: [&str; 4] = ["I", "im", "ii", "ⅈ"];
const CONSTANTS: [&str; 8] = ["E", "ⅇ", "ℯ", "pi", "Pi", "π", "oo", "zoo"];

/// A variable, with the digits after it in a name that was split.
pub(crate) type Piece<'a> = (usize, &'a str);

pub(crate) struct Names<'a> {
    pub variables: Vec<String>,
    declared: bool,
    constants: &'a [String],
    meanings: FxHashMap<&'a str, Vec<Piece<'a>>>,
    /// The argument and offset of the first use of each undeclared name.
    first_uses: BTreeMap<&'a str, (usize, usize)>,
}

impl<'a> Names<'a> {
    pub fn new(declared: Option<&'a [String]>, constants: &'a [String]) -> Self {
        let known = || declared.into_iter().flat_map(|variables| variables.iter().chain(constants));
        let meanings = known().enumerate().map(|(i, name)| (name.as_str(), vec![(i, "")])).collect();
        let variables = known().cloned().collect();
        Names { variables, declared: declared.is_some(), constants, meanings, first_uses: BTreeMap::new() }
    }

    fn is_constant(&self, name: &str) -> bool {
        self.constants.iter().any(|constant| constant == name)
    }

    pub fn meaning(&self, name: &str) -> &[Piece<'a>] {
        &self.meanings[name]
    }

    /// Whether a variable is `letter`, or if `with_index` that letter with digits after it.
    pub fn has_letter(&self, letter: &str, with_index: bool) -> bool {
        let is_index = |rest: &str| rest.is_empty() || (with_index && count(rest).is_some());
        self.variables.iter().any(|variable| variable.strip_prefix(letter).is_some_and(is_index))
    }

    fn is_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable == name)
    }

    /// Notes the names in one expression.
    pub fn scan(
        &mut self,
        argument: usize,
        mut lexer: Lexer<'a>,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let mut number = None;
        while let Some(token) = lexer.next()? {
            if token.kind != Kind::Name {
                number = matches!(token.kind, Kind::Number { .. }).then_some(token);
                continue;
            }
            let number = number.take();
            if context.settings.is_radical(token.text, lexer.rest()) {
                continue;
            }
            if let Some(number) = number.filter(|_| !self.declared && !self.is_constant(token.text)) {
                check_suffix(&number, &token, lexer.rest(), context)?;
            }
            if lexer.rest().starts_with(['(', '[', ' ']) {
                self.check_application(&token, lexer.rest(), context)?;
            }
            if !self.meanings.contains_key(token.text) {
                let pieces = if self.declared { self.split(&token)? } else { Vec::new() };
                self.meanings.insert(token.text, pieces);
                self.first_uses.insert(token.text, (argument, token.offset));
            }
        }
        Ok(())
    }

    /// Refuses function calls and indices, which would otherwise multiply.
    fn check_application(&self, token: &Token, after: &str, context: &mut Context) -> Result<(), Fault> {
        let name = token.text;
        let touches = !after.starts_with(' ');
        let takes_operand =
            || after.trim_start().starts_with(|c: char| c.is_alphanumeric() || "([{".contains(c));
        if !(touches || (FUNCTIONS.contains(&name) && takes_operand())) {
            return Ok(());
        }
        let fault = |cause: String| Err(Fault::at(token.offset, cause));
        let rest = after[1..].trim_start_matches(|c: char| c.is_alphanumeric() || c == ',' || c == '_');
        let inside =
            Some(&after[1..after.len() - rest.len()]).filter(|_| touches && rest.starts_with([')', ']']));
        let call = |inside: &str| excerpt(&format!("{name}{}", &after[..inside.len() + 2]));
        let is_declared = self.is_constant(name)
            || (self.declared && (self.is_variable(name) || self.split(token).is_ok()));
        match inside.filter(|inside| !inside.is_empty()) {
            _ if name == "O" && !is_declared => {
                fault("`O(…)` makes this a power series, not a polynomial".into())
                    .map_err(|fault| fault.help("drop that term if you mean the truncated series"))
            }
            _ if name.eq_ignore_ascii_case("mod") && !is_declared => {
                fault(format!("`{name}` gives a modulus that the coefficient ring does not have"))
                    .map_err(|fault| fault.help("give the modulus once, for the whole input"))
            }
            _ if name.chars().count() > 1 && !is_declared => {
                let name = excerpt(name);
                fault(format!("`{name}` is applied like a function, which a polynomial cannot hold")).map_err(
                    |fault| fault.help(format!("if it is a variable, write `{name}*` before the bracket")),
                )
            }
            Some(inside) if inside.bytes().all(|byte| byte.is_ascii_digit() || byte == b',') => {
                let (name, index) = (excerpt(name), excerpt(&inside.replace(',', "_")));
                fault(format!("`{}` reads as both an indexed variable and a product", call(inside)))
                    .map_err(|fault| fault.help(format!("write `{name}_{index}` for a variable, or use `*`")))
            }
            Some(inside) if !is_declared && !inside.starts_with(|c: char| c.is_ascii_digit()) => {
                context.warn(format!("`{}` is read as a product", call(inside)));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// The one way to read a name as declared variables, each with an optional exponent.
    fn split(&self, token: &Token<'a>) -> Result<Vec<Piece<'a>>, Fault> {
        let name = token.text;
        // LaTeX spells λ as `lambda`.
        if let Some(index) =
            self.variables.iter().position(|known| !known.is_ascii() && spelled_out(known) == name)
        {
            return Ok(vec![(index, "")]);
        }
        let longest = self.variables.iter().map(String::len).max().unwrap_or(0);
        // For each suffix: its number of readings, up to two, and the first piece of one.
        let mut readings = vec![(0, (0, ""), 0); name.len() + 1];
        readings[name.len()].0 = 1;
        for start in (0..name.len()).rev().filter(|&start| !name.as_bytes()[start].is_ascii_digit()) {
            for end in start + 1..=name.len().min(start + longest) {
                let part = name.get(start..end).and_then(|part| self.meanings.get_key_value(part));
                let Some((_, meaning)) =
                    part.filter(|(part, meaning)| self.variables[meaning[0].0] == **part)
                else {
                    continue;
                };
                let next = end + name[end..].bytes().take_while(u8::is_ascii_digit).count();
                // No system writes an exponent of 0 or 1 this way, or with a leading zero; an index looks so.
                let exponent = &name[end..next];
                if readings[next].0 > 0 && exponent != "1" && !exponent.starts_with('0') {
                    readings[start] =
                        ((readings[start].0 + readings[next].0).min(2), (meaning[0].0, exponent), next);
                }
            }
        }
        let shown = excerpt(name);
        match readings[0].0 {
            0 if self.variables.len() == self.constants.len() => {
                Err(Fault::at(token.offset, format!("`{shown}` is not a number")))
            }
            0 => Err(Fault::at(
                token.offset,
                format!("`{shown}` is not one of the variables ({})", name_list(&self.variables)),
            )),
            1 => {
                let starts = std::iter::successors(Some(0), |&start| {
                    Some(readings[start].2).filter(|&next| next < name.len())
                });
                Ok(starts.map(|start| readings[start].1).collect())
            }
            _ => {
                Err(Fault::at(token.offset, format!("`{shown}` splits into variables in more than one way"))
                    .help("write `*` and `^`"))
            }
        }
    }

    /// Makes each undeclared name a variable. A fault comes with the index of its argument.
    pub fn settle(&mut self, context: &mut Context) -> Result<(), (usize, Fault)> {
        if self.declared {
            return Ok(());
        }
        let mut uses = self.first_uses.clone();
        uses.retain(|name, _| !self.is_constant(name));
        self.first_uses.extend(self.constants.iter().map(|name| (name.as_str(), (0, 0))));
        for (index, (name, (argument, offset))) in uses.into_iter().enumerate() {
            let stands_alone = |c: char| self.first_uses.contains_key(&*c.encode_utf8(&mut [0; 4]));
            let (shown, is_long) = (excerpt(name), name.chars().count() > 1);
            if is_long && name.chars().all(stands_alone) {
                let product = excerpt(&name.chars().map(String::from).collect::<Vec<_>>().join("*"));
                let fault = Fault::at(offset, format!("`{shown}` reads as both one variable and a product"));
                return Err((argument, fault.help(format!("write `{product}`, or declare the variables"))));
            }
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let runs_together =
                name.len() <= 3 && name.bytes().all(|byte| byte.is_ascii_lowercase()) && !is_greek(name);
            let hides_exponent = !name.contains('_')
                && (stem.contains(|c: char| c.is_ascii_digit())
                    || (stem != name && self.first_uses.contains_key(stem)));
            // As in LaTeX's `x_1x_2`.
            let has_two_indices =
                name.split('_').skip(1).any(|part| after_digits(part).is_some_and(|rest| !rest.is_empty()));
            if IMAGINARY_UNITS.contains(&name) {
                context.warn(format!(
                    "`{shown}` is read as a variable, not as a constant; --ext \"{shown}^2 + 1\", or `ext` in batch, makes it one"
                ));
            } else if CONSTANTS.contains(&name) || non_number(name).is_some() {
                context.warn(format!("`{shown}` is read as a variable, not as a constant"));
            } else if is_long && (runs_together || hides_exponent || has_two_indices) {
                context.warn(format!(
                    "`{shown}` is read as one variable; declare the variables to have it split"
                ));
            }
            self.variables.push(name.to_owned());
            self.meanings.insert(name, vec![(index, "")]);
        }
        for name in self.constants {
            self.meanings.insert(name, vec![(self.variables.len(), "")]);
            self.variables.push(name.clone());
        }
        Ok(())
    }
}

/// Doubts a name that other languages take as part of the number before it.
fn check_suffix(number: &Token, name: &Token, after: &str, context: &mut Context) -> Result<(), Fault> {
    let touches = number.offset + number.text.len() == name.offset;
    let (letter, index) = name.text.split_at_checked(1).unwrap_or_default();
    let has_exponent = match index {
        "" => after.strip_prefix(['+', '-']).and_then(after_digits).is_some(),
        _ => count(index).is_some(),
    };
    let is_mantissa = number.text.contains('.') || number.text == "1" || index == "0";
    let is_hexadecimal = !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_hexdigit());
    let shown = || excerpt(&format!("{}{}", number.text, name.text));
    let other = match letter {
        "i" | "j" | "J" if index.is_empty() => "an imaginary number",
        "_" if touches => {
            return Err(Fault::at(
                number.offset,
                format!("`{}` reads as both one number and a product", shown()),
            )
            .help("write the number without `_`, or put `*` before the name"));
        }
        "d" | "D" | "q" | "Q" | "f" if touches && has_exponent && is_mantissa => {
            "a power of ten, which is written with `e`"
        }
        "x" | "b" | "o" if touches && number.text == "0" && is_hexadecimal => "a number in another base",
        _ => return Ok(()),
    };
    context.warn(format!("in `{}`, `{}` is read as a variable, not as {other}", shown(), excerpt(name.text)));
    Ok(())
}
