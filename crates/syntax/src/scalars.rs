//! The coefficient ring that a text states, held against the one it is read over.

use collins_base::{Integer, excerpt};

use crate::context::Context;
use crate::fault::Fault;
use crate::spans::{callee, count, enclosed, group, unquoted};

#[rustfmt::skip]
const INTEGERS: [&str; 12] = [
    "ZZ", "Z", "Integers()", "IntegerRing()", "int", "int8", "int16", "int32", "int64", "integer", "Int64", "BigInt",
];
const RATIONALS: [&str; 6] = ["QQ", "Q", "Rationals()", "RationalField()", "rational", "Fraction"];
/// Types under which an entry is the number or the expression that it shows.
const AS_WRITTEN: [&str; 11] = [
    "object", "float", "float16", "float32", "float64", "double", "Float32", "Float64", "Any", "anything",
    "SR",
];
const OTHERS: [&str; 12] =
    ["RR", "CC", "RDF", "CDF", "AA", "QQbar", "EX", "EXRAW", "ZZ_I", "QQ_I", "complex", "complex128"];
const RESIDUES: [&str; 8] =
    ["GF", "FF", "Zmod", "Integers", "IntegerModRing", "FiniteField", "GaloisField", "ResidueClassRing"];

enum Stated<'a> {
    Integers,
    Rationals,
    AsWritten,
    Residues(&'a str),
    Other,
}

/// The ring that `text` names. Variables in square brackets are variables here too, so they change nothing.
fn stated(text: &str) -> Option<Stated<'_>> {
    let text = unquoted(text);
    let base = text.split('[').next().unwrap_or(text).trim_end();
    let (name, rest) = callee(base);
    let plain = &base[base.len() - rest.len() - name.len()..];
    Some(match (name, rest.trim_start()) {
        _ if INTEGERS.contains(&plain) => Stated::Integers,
        _ if RATIONALS.contains(&plain) => Stated::Rationals,
        _ if AS_WRITTEN.contains(&plain) => Stated::AsWritten,
        ("ZZ" | "Z", rest) if rest.starts_with('/') => Stated::Residues(&rest[1..]),
        (_, rest) if RESIDUES.contains(&name) => Stated::Residues(rest),
        _ if OTHERS.contains(&name) || ["ZZ", "QQ"].contains(&name) => Stated::Other,
        _ => return inner_modulus(text).map(Stated::Residues),
    })
}

/// The modulus of a ring inside another, as in `PolynomialRing(GF(7), 'x')`.
fn inner_modulus(text: &str) -> Option<&str> {
    let (start, _) =
        text.match_indices('(').find(|&(i, _)| RESIDUES.iter().any(|name| text[..i].ends_with(name)))?;
    group(&text[start..], &['(']).map(|(modulus, _)| modulus).filter(|modulus| !modulus.is_empty())
}

pub(crate) fn is_ring(text: &str) -> bool {
    stated(text).is_some()
}

/// Whether `text` is the modulus, written out or as in `2^61 - 1`.
fn is_value(text: &str, modulus: &Integer) -> Option<bool> {
    let text = text.trim();
    let text = enclosed(text, &['(']).unwrap_or(text).replace("**", "^");
    let number = |digits: &str| count(digits.trim()).map(|_| Integer::from_decimal(digits.trim().as_bytes()));
    let Some((base, rest)) = text.split_once('^') else { return Some(number(&text)? == *modulus) };
    let (exponent, shift) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
    let power = match shift.split_at_checked(1) {
        None => modulus.clone(),
        Some(("-", shift)) => modulus + number(shift)?,
        Some((_, shift)) => modulus - number(shift)?,
    };
    let (base, exponent) = (number(base)?, u32::try_from(count(exponent.trim())?).ok()?);
    let fits = u64::from(exponent).checked_mul(base.bits().checked_sub(1)?)? <= power.bits();
    Some(fits && base.pow(exponent) == power)
}

/// Refuses a modulus, stated at `offset`, that is not the one of the whole input.
pub(crate) fn check_modulus(text: &str, offset: usize, modulus: Option<&Integer>) -> Result<(), Fault> {
    if modulus.and_then(|modulus| is_value(text, modulus)) == Some(true) {
        return Ok(());
    }
    Err(Fault::at(offset, "the text has a modulus that the coefficient ring does not")
        .help("give the same modulus for the whole input"))
}

/// Follows the ring that `text` states at `offset`, or says that it does not.
pub(crate) fn follow(text: &str, offset: usize, context: &mut Context) -> Result<(), Fault> {
    let (modulus, shown) = (context.settings.modulus, excerpt(unquoted(text)));
    match stated(text) {
        Some(Stated::Residues(stated)) => return check_modulus(stated, offset, modulus),
        Some(Stated::AsWritten) => {}
        _ if modulus.is_some() => {
            context.warn(format!("the domain `{shown}` gives way to the modulus of the whole input"));
        }
        Some(Stated::Integers) => context.states_integers = true,
        Some(Stated::Rationals) => context.states_rationals = true,
        _ => context.warn(format!(
            "the domain `{shown}` is not followed: numbers are exact integers or fractions, and names are variables"
        )),
    }
    Ok(())
}

pub(crate) fn unknown_argument(argument: &str, offset: usize, function: &str) -> Fault {
    Fault::at(offset, format!("unknown argument `{}` of `{function}`", excerpt(argument)))
        .help("remove it, if it does not change the value")
}
