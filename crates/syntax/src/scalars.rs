//! The coefficient ring that a text states, held against the one it is read over.

use collins_base::{Integer, excerpt};

use crate::context::{Context, UNIT};
use crate::fault::Fault;
use crate::lexer::{self, Kind};
use crate::spans::{callee, count, enclosed, group, span_of, split, unquoted};
use crate::words::is_name;

#[rustfmt::skip]
const INTEGERS: [&str; 14] = [
    "ZZ", "Z", "Integers()", "IntegerRing()", "int", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32",
    "uint64", "integer",
];
const RATIONALS: [&str; 6] = ["QQ", "Q", "Rationals()", "RationalField()", "rational", "Fraction"];
/// Types under which an entry is the number or the expression that it shows.
#[rustfmt::skip]
const AS_WRITTEN: [&str; 11] = [
    "object", "float", "float16", "float32", "float64", "double", "complex", "complex64", "complex128", "anything", "SR",
];
/// Julia's types of entries, without their sizes in bits and their parameters.
const JULIA_INTEGERS: [&str; 6] = ["Int", "UInt", "BigInt", "Integer", "Bool", "ZZRingElem"];
const JULIA_OTHERS: [&str; 7] = ["Float", "BigFloat", "Complex", "ComplexF", "Real", "Number", "Any"];
/// Fields that hold every number that text can spell in them.
const LARGER_FIELDS: [&str; 8] = ["RR", "CC", "RDF", "CDF", "AA", "QQbar", "EX", "EXRAW"];
const RESIDUES: [&str; 8] =
    ["GF", "FF", "Zmod", "Integers", "IntegerModRing", "FiniteField", "GaloisField", "ResidueClassRing"];

enum Stated<'a> {
    Integers,
    Rationals,
    AsWritten,
    Residues(&'a str),
    /// Q with these generators.
    Extension(Vec<&'a str>),
    LargerField,
    /// A field of rational functions, such as `ZZ(a)`.
    Parameters,
}

fn julia_type(name: &str) -> Option<Stated<'static>> {
    let (stem, parameters) = name.split_at(name.find('{').unwrap_or(name.len()));
    let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    match stem {
        _ if !parameters.is_empty() && enclosed(parameters, &['{']).is_none() => None,
        "Rational" | "QQFieldElem" => Some(Stated::Rationals),
        _ if JULIA_INTEGERS.contains(&stem) => Some(Stated::Integers),
        _ => JULIA_OTHERS.contains(&stem).then_some(Stated::AsWritten),
    }
}

/// The type and the list in Julia's `BigInt[2 7; 0 5]`. With `takes_rings`, also those of Nemo's `ZZ[2 7; 0 5]`.
pub(crate) fn typed_list(text: &str, takes_rings: bool) -> Option<(&str, &str)> {
    let (kind, list) = text.split_at(text.find('[')?);
    let is_type = julia_type(kind).is_some() || (takes_rings && kind.len() > 1 && is_ring(kind));
    (is_type && enclosed(list, &['[']).is_some()).then_some((kind, list))
}

/// The ring that `text` names. Variables in square brackets are variables here too, so they change nothing.
fn stated(text: &str) -> Option<Stated<'_>> {
    let text = unquoted(text);
    let (base, mut brackets) = text.split_at(text.find('[').unwrap_or(text.len()));
    // Sage writes `ZZ[I]` and `QQ[sqrt(2)]`.
    let mut generators = Vec::new();
    while let Some((inside, after)) = group(brackets, &['[']) {
        let is_variables = |item: &str| item != UNIT && (is_name(item) || item.contains(['\'', '"']));
        generators.extend(split(inside, b",").into_iter().filter(|item| !is_variables(item)));
        brackets = after;
    }
    let (base, (name, rest)) = (base.trim_end(), callee(base.trim_end()));
    let plain = &base[base.len() - rest.len() - name.len()..];
    let ring = match (name, rest.trim_start()) {
        _ if brackets.starts_with('(') => Stated::Parameters,
        _ if !brackets.is_empty() => return None,
        _ if INTEGERS.contains(&plain) => Stated::Integers,
        _ if RATIONALS.contains(&plain) => Stated::Rationals,
        _ if AS_WRITTEN.contains(&plain) => Stated::AsWritten,
        _ if LARGER_FIELDS.contains(&plain) => Stated::LargerField,
        ("ZZ" | "Z", rest) if rest.starts_with('/') => Stated::Residues(&rest[1..]),
        (_, rest) if RESIDUES.contains(&name) => Stated::Residues(rest),
        ("ZZ_I" | "QQ_I", "") => Stated::Extension(vec![UNIT]),
        ("QQ", rest) if rest.starts_with('<') && rest.ends_with('>') => {
            Stated::Extension(split(&rest[1..rest.len() - 1], b","))
        }
        ("QQ.algebraic_field", rest) => Stated::Extension(split(enclosed(rest, &['('])?, b",")),
        ("ZZ" | "QQ" | "ZZ_I" | "QQ_I" | "RR" | "CC" | "ZZ.frac_field" | "QQ.frac_field", rest)
            if rest.ends_with(')') =>
        {
            Stated::Parameters
        }
        _ => return julia_type(plain).or_else(|| inner_modulus(text).map(Stated::Residues)),
    };
    match ring {
        _ if generators.is_empty() => Some(ring),
        Stated::Integers | Stated::Rationals => Some(Stated::Extension(generators)),
        _ => None,
    }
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

/// Follows the ring that `text` states at `offset`, or refuses it. Z and Q map into the field of any modulus.
pub(crate) fn follow(text: &str, offset: usize, context: &mut Context) -> Result<(), Fault> {
    let (modulus, shown) = (context.settings.modulus, excerpt(unquoted(text)));
    match stated(text) {
        Some(Stated::Residues(stated)) => check_modulus(stated, offset, modulus)?,
        Some(Stated::AsWritten) => {}
        Some(Stated::Integers) => context.states_integers = true,
        Some(Stated::Rationals) => context.domain.is_field = true,
        Some(Stated::Extension(generators)) => {
            context.domain.is_gaussian_integers |= generators == [UNIT] && unquoted(text).starts_with('Z');
            adjoin(generators, unquoted(text), offset, context)?;
        }
        Some(Stated::LargerField) if modulus.is_none() => {
            (context.domain.is_field, context.domain.larger_field) = (true, Some(shown));
        }
        Some(Stated::LargerField) => {
            return Err(Fault::at(offset, format!("the domain `{shown}` has no reduction by a modulus")));
        }
        Some(Stated::Parameters) => {
            return Err(Fault::at(
                offset,
                format!("the domain `{shown}` has parameters, which are not supported"),
            )
            .help("to make them variables, remove the domain"));
        }
        None => {
            return Err(Fault::at(offset, format!("the domain `{shown}` is not supported"))
                .help("remove it, if exact numbers and plain variables are what you mean"));
        }
    }
    Ok(())
}

/// Makes the coefficient field hold the `generators` of `domain`.
///
/// Each must be a sum of rational multiples of square roots, `I` and declared generators. Such a sum generates all its
/// terms, which a product such as `sqrt(3)*I` would not.
pub(crate) fn adjoin<'a>(
    generators: impl IntoIterator<Item = &'a str>,
    domain: &str,
    offset: usize,
    context: &Context,
) -> Result<(), Fault> {
    let (shown, settings) = (excerpt(domain), &context.settings);
    let unsupported = || {
        Fault::at(offset, format!("the domain `{shown}` is not supported here"))
            .help("remove it, and name the field by the minimal polynomial of a generator")
    };
    let is_rational = |factor: &&str| factor.is_empty() || count(factor).is_some();
    for term in generators.into_iter().flat_map(|generator| split(generator, b"+-")) {
        let factors: Vec<_> = split(term, b"*/").into_iter().filter(|factor| !is_rational(factor)).collect();
        match factors[..] {
            _ if term.contains("**") => return Err(unsupported()),
            [] => {}
            [name] if settings.is_constant(name) => {}
            [UNIT] => context.require_unit(offset, &format!("the domain `{shown}` has"))?,
            [root] => {
                let radicand =
                    root.strip_prefix("sqrt").and_then(|rest| enclosed(rest, &['('])?.parse().ok());
                let (radicand, field) = radicand.zip(settings.field).ok_or_else(unsupported)?;
                field.ask_for_root(radicand);
            }
            _ => return Err(unsupported()),
        }
    }
    Ok(())
}

/// If the text has stated a domain of integers since the last call, refuses a fraction in its `expressions`. NumPy
/// would cut that off, and other systems refuse it.
pub(crate) fn check_integers<'a>(
    text: &str,
    expressions: impl IntoIterator<Item = &'a str>,
    context: &mut Context,
) -> Result<(), Fault> {
    if !std::mem::take(&mut context.states_integers) {
        return Ok(());
    }
    let is_fraction = |token: &lexer::Token| match token.kind {
        Kind::Number { whole, fraction, power } => {
            let digits = fraction.unwrap_or("").bytes().rev().chain(whole.bytes().rev());
            let places = fraction.map_or(0.0, |digits| digits.len() as f64)
                - power.map_or(Ok(0.0), str::parse).unwrap_or(0.0);
            digits.take(places as usize).any(|digit| digit != b'0')
        }
        kind => kind == Kind::Sign(b'/'),
    };
    let doubtful = expressions.into_iter().filter(|expression| expression.contains(['.', '/', 'e', 'E']));
    doubtful.flat_map(lexer::tokens).find(is_fraction).map_or(Ok(()), |token| {
        Err(Fault::at(span_of(text, token.text).start, "a fraction where the stated domain is the integers")
            .help("remove the domain, or write integers"))
    })
}

pub(crate) fn unknown_argument(argument: &str, offset: usize, function: &str) -> Fault {
    Fault::at(offset, format!("unknown argument `{}` of `{function}`", excerpt(argument)))
        .help("remove it, if it does not change the value")
}
