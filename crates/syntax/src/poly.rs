//! SymPy's `Poly(expression, x, y, domain=…)`. Every argument is followed or refused.

use collins_base::excerpt;

use crate::context::{Context, UNIT};
use crate::fault::Fault;
use crate::spans::{BRACKETS, callee, enclosed, keyword, span_of, split, unquoted};
use crate::words::is_name;
use crate::{lexer, scalars};

/// The expression in `body`, which is `body` itself unless that is a `Poly`.
pub(crate) fn expression<'a>(text: &'a str, body: &'a str, context: &mut Context) -> Result<&'a str, Fault> {
    let (function @ ("Poly" | "PurePoly"), rest) = callee(body) else { return Ok(body) };
    let Some(arguments) = enclosed(rest, &['(']).map(|inside| split(inside, b",")) else { return Ok(body) };
    let (mut variables, mut has_field) = (Vec::new(), false);
    for &argument in &arguments[1..] {
        let offset = span_of(text, argument).start;
        let items = |list: &'a str| {
            split(enclosed(list, BRACKETS).unwrap_or(list), b",").into_iter().filter(|item| !item.is_empty())
        };
        match keyword(argument) {
            Some(("domain", ring)) => {
                has_field |= unquoted(ring).starts_with("EX");
                scalars::follow(ring, offset, context)?;
            }
            Some(("field" | "extension", "True")) => {
                has_field = true;
                scalars::follow("QQ", offset, context)?;
            }
            Some(("gaussian", "True")) => scalars::follow("QQ_I", offset, context)?,
            Some(("field" | "extension" | "gaussian", "False" | "None")) => {}
            Some(("extension", generators)) => scalars::adjoin(items(generators), argument, offset, context)?,
            Some(("modulus", stated)) => scalars::check_modulus(stated, offset, context.settings.modulus)?,
            // These choose only how SymPy prints.
            Some(("symmetric" | "order", _)) => {}
            None if items(argument).all(is_name) => variables.extend(items(argument)),
            _ => return Err(scalars::unknown_argument(argument, offset, function)),
        }
    }
    scalars::check_integers(text, [arguments[0]], context)?;
    if !variables.is_empty() && (has_field || context.settings.equations) {
        refuse_parameters(text, arguments[0], &variables, context)?;
    }
    context.listed.extend(variables.into_iter().map(String::from));
    Ok(arguments[0])
}

/// A name that is not among a `Poly`'s variables belongs to its domain. Reading it as one more variable changes the
/// answer if that domain is a field, or if the variables are the unknowns of a system.
fn refuse_parameters(
    text: &str,
    expression: &str,
    variables: &[&str],
    context: &Context,
) -> Result<(), Fault> {
    let Context { settings, .. } = context;
    let is_parameter = |name: &&str| {
        let is_declared = settings.variables.into_iter().flatten().any(|variable| variable == name);
        !(variables.contains(name)
            || [UNIT, "sqrt"].contains(name)
            || settings.is_constant(name)
            || is_declared)
    };
    lexer::names(expression).find(is_parameter).map_or(Ok(()), |name| {
        let cause = format!("`{}` is a parameter in the domain of this `Poly`", excerpt(name));
        Err(Fault::at(span_of(text, name).start, format!("{cause}, and parameters are not supported"))
            .help("to make it a variable, list it among the variables"))
    })
}
