//! Which variables there are, and what each name in the text means.

use std::collections::BTreeMap;

use collins_base::{excerpt, name_list};
use rustc_hash::FxHashMap;

use crate::calls::{Call, function_call};
use crate::context::{Context, UNIT};
use crate::fault::Fault;
use crate::lexer::{Kind, Lexer, Token};
use crate::literals::{Suffixed, is_numpy_complex};
use crate::spans::{NAME_END, after_digits, count, span_of};
use crate::spelling::spelled_out;
use crate::words::non_number;

/// Julia's and Macaulay2's names for the imaginary unit.
const FOREIGN_UNITS: [&str; 2] = ["im", "ii"];
/// A transcendental number computes as a variable does, except where the variables are unknowns.
const TRANSCENDENTALS: [&str; 6] = ["E", "ⅇ", "ℯ", "pi", "Pi", "π"];

/// A variable, with the digits after it in a name that was split.
pub(crate) type Piece<'a> = (usize, &'a str);

pub(crate) struct Names<'a> {
    pub variables: Vec<String>,
    declared: bool,
    constants: &'a [String],
    meanings: FxHashMap<&'a str, Vec<Piece<'a>>>,
    /// The argument and offset of the first use of each undeclared name.
    first_uses: BTreeMap<&'a str, (usize, usize)>,
    /// The spellings of the imaginary unit that occur.
    units: Vec<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(declared: Option<&'a [String]>, constants: &'a [String]) -> Self {
        let known = || declared.into_iter().flat_map(|variables| variables.iter().chain(constants));
        let meanings = known().enumerate().map(|(i, name)| (name.as_str(), vec![(i, "")])).collect();
        let (variables, first_uses, units) = (known().cloned().collect(), BTreeMap::new(), Vec::new());
        Names { variables, declared: declared.is_some(), constants, meanings, first_uses, units }
    }

    pub fn meaning(&self, name: &str) -> &[Piece<'a>] {
        &self.meanings[name]
    }

    /// Whether a variable is `letter`, or if `with_index` that letter with digits after it.
    pub fn has_letter(&self, letter: &str, with_index: bool) -> bool {
        let is_index = |rest: &str| rest.is_empty() || (with_index && count(rest).is_some());
        self.variables.iter().any(|variable| variable.strip_prefix(letter).is_some_and(is_index))
    }

    /// Whether the name is declared, or is a product of declared variables.
    fn is_declared(&self, token: &Token<'a>, context: &Context) -> bool {
        context.declares(token.text) || (self.declared && self.split(token).is_ok())
    }

    /// Notes the names in the expression `part`, a slice of `text`.
    pub fn scan(
        &mut self,
        argument: usize,
        text: &'a str,
        part: &'a str,
        context: &Context,
    ) -> Result<(), Fault> {
        let (mut lexer, mut number, mut call) = (Lexer::new(text, part), None, None::<Call>);
        loop {
            let token = match lexer.next() {
                Ok(Some(token)) => token,
                Ok(None) => return Ok(()),
                // A comma in the bracket separates the arguments of a function.
                Err(fault) => {
                    return Err(call
                        .filter(|_| lexer.rest().starts_with(','))
                        .map_or(fault, |call| call.fault()));
                }
            };
            if let Some(open) = call.take() {
                call = open.follow(&token)?;
            }
            if token.kind != Kind::Name {
                number = matches!(token.kind, Kind::Number { .. }).then_some(token);
                continue;
            }
            let (number, after) = (number.take(), lexer.rest());
            if context.settings.is_radical(token.text, after) {
                continue;
            }
            if let Some(number) = &number {
                let before = &text[span_of(text, part).start..number.offset];
                let pair = Suffixed { before, number, name: &token, after };
                if let Some(fault) = pair.second_reading().filter(|_| !self.is_declared(&token, context)) {
                    if !(pair.has_bare_point() || context.settings.form.has_rows() && is_numpy_complex(part))
                    {
                        return Err(fault);
                    }
                    self.note_unit(&token, context)?;
                    continue;
                }
            }
            if let Some('(' | '[' | '{' | ' ' | NAME_END) = after.bytes().next().map(char::from) {
                // `I(t)` is a function even where other terms have made `I` a generator.
                let is_declared =
                    || context.settings.unit != Some(token.text) && self.is_declared(&token, context);
                call = Call::begin(&token, after, is_declared)?.or(call);
            }
            if !self.meanings.contains_key(token.text) {
                self.introduce(argument, &token, context)?;
            }
        }
    }

    fn note_unit(&mut self, token: &Token<'a>, context: &Context) -> Result<(), Fault> {
        if !self.units.contains(&token.text) {
            context.require_unit(token.offset, &format!("`{}` is", token.text))?;
            self.units.push(token.text);
        }
        Ok(())
    }

    /// The first use of a name that is not one of the only variables allowed.
    fn introduce(&mut self, argument: usize, token: &Token<'a>, context: &Context) -> Result<(), Fault> {
        if !self.is_declared(token, context) {
            if [UNIT, "ⅈ"].contains(&token.text) {
                return self.note_unit(token, context);
            }
            refuse_reserved(token, context)?;
        }
        let pieces = if self.declared { self.split(token)? } else { Vec::new() };
        self.meanings.insert(token.text, pieces);
        self.first_uses.insert(token.text, (argument, token.offset));
        Ok(())
    }

    /// Whether digits after this variable make the index of another, as after `x1`, or after `x` beside `x1`.
    fn is_numbered(&self, variable: &str) -> bool {
        let has_index = |other: &String| other.strip_prefix(variable).and_then(count).is_some();
        variable.ends_with(|c: char| c.is_ascii_digit()) || self.variables.iter().any(has_index)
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
                let Some((variable, meaning)) =
                    part.filter(|(part, meaning)| self.variables[meaning[0].0] == **part)
                else {
                    continue;
                };
                let next = end + name[end..].bytes().take_while(u8::is_ascii_digit).count();
                // No system writes an exponent of 0 or 1 this way, or with a leading zero; an index looks so.
                let exponent = &name[end..next];
                let is_index = !exponent.is_empty()
                    && (exponent == "1" || exponent.starts_with('0') || self.is_numbered(variable));
                if readings[next].0 > 0 && !is_index {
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

    /// Gives each name its meaning. A fault comes with the index of its argument.
    pub fn settle(&mut self, context: &Context) -> Result<(), (usize, Fault)> {
        if let Some(&(argument, offset)) = self.units.iter().find_map(|unit| self.first_uses.get(unit)) {
            let fault = Fault::at(offset, "`j` is a variable here, and the imaginary unit after a number");
            return Err((argument, fault.help("write `I` for the imaginary unit, or declare the variables")));
        }
        if !self.declared {
            self.refuse_products(context)?;
            let used = self.first_uses.keys().map(|&name| name.to_owned());
            self.variables = used.chain(context.listed.iter().cloned()).collect();
            self.variables.retain(|name| !context.settings.is_constant(name));
            self.variables.sort();
            self.variables.dedup();
            for (name, meaning) in &mut self.meanings {
                let index = self.variables.binary_search_by(|variable| variable.as_str().cmp(name));
                meaning.extend(index.map(|index| (index, "")));
            }
            for name in self.constants {
                self.meanings.insert(name, vec![(self.variables.len(), "")]);
                self.variables.push(name.clone());
            }
        }
        if let Some(unit) = context.settings.unit.map(|unit| self.meanings[unit].clone()) {
            self.meanings.extend(self.units.iter().map(|&spelling| (spelling, unit.clone())));
        }
        Ok(())
    }

    /// Refuses an undeclared name that is also a product, as `xy` is beside `x` and `y`.
    fn refuse_products(&self, context: &Context) -> Result<(), (usize, Fault)> {
        let stands_alone =
            |name: &str| self.first_uses.contains_key(name) || context.settings.is_constant(name);
        let with_exponent =
            |factor: &str| stands_alone(factor.trim_end_matches(|c: char| c.is_ascii_digit()));
        let has_subscript =
            |factor: &str| factor.split_once('_').is_some_and(|(_, index)| after_digits(index).is_some());
        for (&name, &(argument, offset)) in &self.first_uses {
            let starts: Vec<_> =
                name.match_indices(char::is_alphabetic).map(|(i, _)| i).chain([name.len()]).collect();
            let factors: Vec<_> = starts.windows(2).map(|ends| &name[ends[0]..ends[1]]).collect();
            let is_product = factors.iter().all(|factor| stands_alone(factor) || with_exponent(factor))
                // LaTeX's `x_1x_2`.
                || factors.iter().all(|factor| has_subscript(factor));
            if starts[0] == 0 && factors.len() > 1 && is_product && !context.declares(name) {
                let cause = format!("`{}` reads as both one variable and a product", excerpt(name));
                let help = match factors.iter().all(|factor| stands_alone(factor) || has_subscript(factor)) {
                    true => format!("write `{}`, or declare the variables", excerpt(&factors.join("*"))),
                    false => "write `*` and `^`, or declare the variables".into(),
                };
                return Err((argument, Fault::at(offset, cause).help(help)));
            }
        }
        Ok(())
    }
}

/// Refuses an undeclared name that other systems give a meaning, with which the answer would differ.
fn refuse_reserved(token: &Token, context: &Context) -> Result<(), Fault> {
    let (name, settings) = (token.text, &context.settings);
    let (meaning, fix) = match (name.split_once('['), non_number(name)) {
        (Some((stem, _)), _) if stem.chars().nth(1).is_some() => {
            return Err(function_call(stem, token.offset));
        }
        (_, Some(kind)) => (kind, "write a number"),
        _ if FOREIGN_UNITS.contains(&name) => ("imaginary", "write `I`"),
        _ if TRANSCENDENTALS.contains(&name) && settings.equations && settings.modulus.is_none() => {
            ("transcendental", "write a decimal in its place")
        }
        _ => return Ok(()),
    };
    Err(Fault::at(token.offset, format!("`{name}` reads as both a variable and a value that is {meaning}"))
        .help(format!("{fix}, or declare it as a variable")))
}
