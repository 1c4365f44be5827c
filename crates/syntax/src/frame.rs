//! Finds the expression inside the labels, wrappers and terminators that other systems print around it.

use crate::context::Context;
use crate::fault::Fault;
use crate::scalars;
use crate::spans::{BRACKETS, after_digits, callee, enclosed, group, is_name_char, keyword, span_of, split};
use crate::words::is_name;

/// What follows `%3 =`, `(%o2)`, `Out[4]=`, `Out[4]:`, `name[2]=`, `f :=` or `f(x) :=`.
pub(crate) fn after_label(text: &str) -> Option<&str> {
    if let Some(rest) = text.strip_prefix("(%o").or(text.strip_prefix("(%i")) {
        return after_digits(rest)?.strip_prefix(')');
    }
    if let Some(rest) = text.strip_prefix('%') {
        return after_digits(rest)?.trim_start().strip_prefix('=');
    }
    let rest = text.trim_start_matches(is_name_char);
    let name = &text[..text.len() - rest.len()];
    if !is_name(name) {
        return None;
    }
    let indexed = rest.strip_prefix('[').and_then(after_digits).and_then(|rest| rest.strip_prefix(']'));
    if let Some(rest) = indexed.map(|rest| rest.trim_start_matches("//InputForm").trim_start()) {
        return rest
            .strip_prefix(":=")
            .or(rest.strip_prefix('='))
            .or(rest.strip_prefix(':').filter(|_| name == "Out"));
    }
    let is_parameters = |inside: &str| inside.chars().all(|c| is_name_char(c) || ", ".contains(c));
    let mut rest = rest.trim_start_matches([' ', '\t']);
    while let Some((_, after)) = group(rest, BRACKETS).filter(|(inside, _)| is_parameters(inside)) {
        rest = after.trim_start_matches([' ', '\t']);
    }
    rest.strip_prefix(":=")
}

pub(crate) fn without_terminator(text: &str) -> &str {
    text.strip_suffix([';', ':']).unwrap_or(text).trim()
}

/// The expression in a statement, or in SymPy's `Poly(expression, x, y, domain=…)`.
pub(crate) fn polynomial<'a>(text: &'a str, context: &mut Context) -> Result<&'a str, Fault> {
    let whole = text.trim();
    let body = without_terminator(after_label(whole).unwrap_or(whole));
    let (function @ ("Poly" | "PurePoly"), rest) = callee(body) else { return Ok(body) };
    let Some(arguments) = enclosed(rest, &['(']).map(|inside| split(inside, b",")) else { return Ok(body) };
    for &argument in &arguments[1..] {
        let offset = span_of(text, argument).start;
        let are_names = |list| split(list, b",").into_iter().all(|name| name.is_empty() || is_name(name));
        match keyword(argument) {
            Some(("domain", ring)) => scalars::follow(ring, offset, context)?,
            Some(("field", "True")) => scalars::follow("QQ", offset, context)?,
            Some(("modulus", stated)) => scalars::check_modulus(stated, offset, context.settings.modulus)?,
            Some(("extension" | "gaussian", _)) => scalars::follow(argument, offset, context)?,
            // These choose only how SymPy prints.
            Some(("symmetric" | "order", _)) => {}
            None if are_names(enclosed(argument, BRACKETS).unwrap_or(argument)) => {}
            _ => return Err(scalars::unknown_argument(argument, offset, function)),
        }
    }
    Ok(arguments[0])
}
