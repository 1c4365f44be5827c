//! Finds the expressions inside the lists, labels, wrappers and terminators that other systems print around them.

use collins_base::excerpt;
use rustc_hash::FxHashSet;

use crate::context::{Context, Form};
use crate::fault::Fault;
use crate::lexer::{self, index_len};
use crate::spaces::split_at_spaces;
use crate::spans::{
    BRACKETS, after_digits, callee, cut_at, enclosed, group, has, is_name_char, keyword, span_of, top_level,
};
use crate::words::{is_name, is_numeral};
use crate::{literals, poly};

/// One expression, as slices of the clean text.
pub(crate) struct Statement<'a> {
    pub expression: &'a str,
    /// The `x[1]` of `x[1] = …`, where only the rest of the input can show that it is no label.
    pub doubtful_label: Option<&'a str>,
}

/// The name in `name[2] = value`, and the value.
fn indexed_assignment(text: &str) -> Option<(&str, &str)> {
    let rest = text.trim_start_matches(is_name_char);
    let (name, after) = text.split_at(text.len() - rest.len() + index_len(rest));
    let value = after.trim_start_matches("//InputForm").trim_start().strip_prefix('=')?;
    (name.ends_with(']') && is_name(name) && !value.starts_with('=')).then_some((name, value))
}

/// What follows `%3 =`, `(%o2)`, `Out[4]=`, `Out[4]:`, `name[2]=`, `f :=`, `f(x) :=`, or Singular's `poly f =`.
pub(crate) fn after_label(text: &str) -> Option<&str> {
    if let Some(rest) = text.strip_prefix("(%o").or(text.strip_prefix("(%i")) {
        return after_digits(rest)?.strip_prefix(')');
    }
    if let Some(rest) = text.strip_prefix('%') {
        return after_digits(rest)?.trim_start().strip_prefix('=');
    }
    if let Some((_, value)) = indexed_assignment(text) {
        return Some(value);
    }
    if let Some((_, value)) = text.strip_prefix("poly ").or(text.strip_prefix("ideal ")).and_then(keyword) {
        return Some(value);
    }
    let rest = text.trim_start_matches(is_name_char);
    let name = &text[..text.len() - rest.len()];
    if !is_name(name) {
        return None;
    }
    let is_parameters = |inside: &str| inside.chars().all(|c| is_name_char(c) || ", ".contains(c));
    let is_output = name == "Out" && index_len(rest) > 0;
    let mut rest = rest.trim_ascii_start();
    while let Some((_, after)) = group(rest, BRACKETS).filter(|(inside, _)| is_parameters(inside)) {
        rest = after.trim_ascii_start();
    }
    rest.strip_prefix(":=").or(rest.strip_prefix(':').filter(|_| is_output))
}

pub(crate) fn without_terminator(text: &str) -> &str {
    text.strip_suffix([';', ':']).unwrap_or(text).trim()
}

/// Whether the name in `name[2] = …` is certainly a label, where `=` may also make an equation.
fn is_label(name: &str, context: &Context) -> bool {
    // `ax[1]` may be a product of declared variables.
    let is_left_out = |variables: &[String]| !variables.iter().any(|variable| name.ends_with(variable));
    name.starts_with("_[")
        || !context.declares(name)
            && (name.starts_with("Out[") || context.settings.variables.is_some_and(is_left_out))
}

fn statement<'a>(text: &'a str, part: &'a str, context: &mut Context) -> Result<Statement<'a>, Fault> {
    let left_side = indexed_assignment(part).map(|(name, _)| name);
    let left_side = left_side.filter(|name| context.settings.equations && !is_label(name, context));
    let body = without_terminator(after_label(part).filter(|_| left_side.is_none()).unwrap_or(part));
    let doubtful_label = left_side.filter(|name| !context.declares(name));
    literals::refuse_flint(text, body, context.settings.form)?;
    if body.contains('\n') && body.split_whitespace().all(is_numeral) {
        let cause = "the numbers on these lines read as both one sum and a list of coefficients";
        return Err(
            Fault::at(span_of(text, body).start, cause).help("write the polynomial with its variable")
        );
    }
    Ok(Statement { expression: poly::expression(text, body, context)?, doubtful_label })
}

/// The members of the list that `body` is, without its brackets, and without `ideal`, a label or `F =` before them.
fn unbracketed(body: &str) -> Option<&str> {
    fn inside(list: &str) -> Option<&str> {
        match callee(list) {
            ("" | "ideal" | "Ideal", rest) => enclosed(rest.trim_start(), BRACKETS),
            _ => None,
        }
    }
    let value = || after_label(body).or(keyword(body).map(|(_, value)| value));
    // Without a comma, the name and the value may be the sides of an equation.
    inside(body).or_else(|| inside(value()?.trim()).filter(|members| has(members, b',')))
}

/// The parts of a system: those between commas, and Singular's lines `G[1]=…`.
fn members<'a>(text: &'a str, whole: &'a str) -> Result<Vec<&'a str>, Fault> {
    let fault = |part: &str, cause: &str| Fault::at(span_of(text, part).start, cause);
    let body = without_terminator(whole);
    let list = unbracketed(body).map_or(body, |inside| inside.strip_suffix(',').unwrap_or(inside));
    let has_lines = list.contains('\n') && indexed_assignment(list).is_some();
    if !list.contains(',') && !has_lines {
        if body.starts_with('[') && list.len() < body.len() && split_at_spaces(list).len() > 1 {
            return Err(fault(body, "spaces in square brackets read as both separators and products")
                .help("put commas between polynomials, and `*` between factors"));
        }
        return Ok(vec![list]);
    }
    if list.starts_with(BRACKETS) && group(list, BRACKETS).is_none() {
        return Err(fault(list, "unbalanced parenthesis: this one is never closed"));
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let separates = |&i: &usize| {
        list[i..].starts_with(',')
            || indexed_assignment(list[i + 1..].trim_start_matches(' ')).is_some()
                && !list[..i].trim_end().ends_with(',')
    };
    let places: Vec<_> = top_level(list, b",\n").filter(separates).collect();
    if let Some(&i) =
        places.iter().find(|&&i| list[..i].ends_with(is_digit) && list[i + 1..].starts_with(is_digit))
    {
        return Err(fault(
            &list[i..],
            "a comma between two digits reads as both a decimal comma and a separator",
        )
        .help("write decimals with a point, and put a space after a comma between polynomials"));
    }
    if !places.is_empty() && has_only_numbers(list) {
        return Err(fault(
            list,
            "numbers between commas are a list of coefficients, which this does not take",
        )
        .help("write the polynomial with its variable, or give each number as its own argument"));
    }
    Ok(cut_at(list, places.into_iter()).map(str::trim).collect())
}

/// Whether no part of `list`, between its commas and brackets, has a name.
pub(crate) fn has_only_numbers(list: &str) -> bool {
    list.split([',', ';']).all(|part| lexer::names(part).next().is_none())
}

/// Refuses the second list in `Solve[{…}, {x, y}]`. It names the unknowns there, and here it would set them to 0.
pub(crate) fn refuse_unknowns(text: &str, system: &str, last: &str, context: &Context) -> Result<(), Fault> {
    let list = |text| enclosed(without_terminator(text).trim(), &['[', '{']);
    let are_unknowns = |(system, last): (&str, &str)| {
        let names: FxHashSet<_> = system.split([',', '=']).flat_map(lexer::names).collect();
        last.split(',').all(|name| names.contains(name.trim()))
    };
    if context.settings.equations && list(system).zip(list(last)).is_some_and(are_unknowns) {
        let cause = format!("`{}` reads as both the unknowns and more equations", excerpt(last));
        return Err(Fault::at(span_of(text, last).start, cause)
            .help("give the unknowns with --vars, or `vars` in batch, and write `x = 0` for an equation"));
    }
    Ok(())
}

/// The expressions in one text of the form `Polynomial` or `System`.
pub(crate) fn statements<'a>(text: &'a str, context: &mut Context) -> Result<Vec<Statement<'a>>, Fault> {
    let parts =
        if context.settings.form == Form::System { members(text, text.trim())? } else { vec![text.trim()] };
    context.check_size(parts.len() as f64, 0)?;
    if let [first, .., last] = parts[..] {
        refuse_unknowns(text, first, last, context)?;
    }
    parts.into_iter().map(|part| statement(text, part, context)).collect()
}

/// For a doubtful label whose name occurs nowhere else.
pub(crate) fn label_or_equation(text: &str, name: &str) -> Fault {
    let cause = format!("`{} =` reads as both a label and the left side of an equation", excerpt(name));
    Fault::at(span_of(text, name).start, cause)
        .help("remove the label, or write `==`, or declare the variables")
}
