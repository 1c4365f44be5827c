//! Polynomials as plain text and as LaTeX.

use std::fmt::{self, Write};

use collins_syntax::latex_name;

use crate::Ring;

struct Shown<'a, R: Ring>(&'a R, &'a R::Elem, bool);

impl<R: Ring> fmt::Display for Shown<'_, R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.2 { self.0.write_latex(self.1, out) } else { self.0.write(self.1, out) }
    }
}

/// A bare element as plain text or LaTeX.
pub fn render<R: Ring>(ring: &R, a: &R::Elem, latex: bool) -> String {
    Shown(ring, a, latex).to_string()
}

/// Whether printed text is a sum, and so needs brackets to be a factor.
pub fn needs_brackets(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().enumerate().any(|(i, byte)| {
        depth += i32::from(matches!(byte, b'(' | b'{')) - i32::from(matches!(byte, b')' | b'}'));
        depth == 0 && i > 0 && matches!(byte, b'+' | b'-')
    })
}

/// Writes the terms in the order given, like `3*x^2*y - 1/2*x + 7`.
pub(crate) fn write_polynomial<'a, R: Ring>(
    base: &R,
    names: &[impl AsRef<str>],
    mut terms: impl Iterator<Item = (impl AsRef<[u32]>, &'a R::Elem)>,
    latex: bool,
    out: &mut fmt::Formatter,
) -> fmt::Result {
    let names: Vec<String> = names
        .iter()
        .map(|name| if latex { latex_name(name.as_ref()) } else { name.as_ref().into() })
        .collect();
    let mut next = |text: &mut String, exponents: &mut Vec<u32>| {
        let (own, c) = terms.next()?;
        exponents.extend_from_slice(own.as_ref());
        Some(write!(text, "{}", Shown(base, c, latex)))
    };
    write_terms(&names, &mut next, latex, out)
}

/// Writes the coefficient and the exponents of one more term, if there is one, to an empty text and list.
type NextTerm<'a> = &'a mut dyn FnMut(&mut String, &mut Vec<u32>) -> Option<fmt::Result>;

/// Writes a sum of terms in variables that are spelt as `names`.
pub fn write_terms(names: &[String], next: NextTerm, latex: bool, out: &mut dyn Write) -> fmt::Result {
    let (times, open, close) = if latex { (" ", r"\left(", r"\right)") } else { ("*", "(", ")") };
    let (mut is_first, mut text, mut exponents) = (true, String::new(), Vec::new());
    while next(&mut text, &mut exponents).transpose()?.is_some() {
        let mut powers = names.iter().zip(exponents.drain(..)).filter(|(_, e)| *e > 0).peekable();
        let is_constant = powers.peek().is_none();
        let bracketed = !is_constant && needs_brackets(&text);
        let magnitude = text.strip_prefix('-').filter(|_| !bracketed);
        out.write_str(match (std::mem::take(&mut is_first), magnitude.is_some()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        let mut separator = times;
        match magnitude.unwrap_or(&text) {
            "1" if !is_constant => separator = "",
            text if bracketed => write!(out, "{open}{text}{close}")?,
            text => out.write_str(text)?,
        }
        for (name, e) in powers {
            out.write_str(std::mem::replace(&mut separator, times))?;
            out.write_str(name)?;
            match e {
                1 => {}
                _ if latex => write!(out, "^{{{e}}}")?,
                _ => write!(out, "^{e}")?,
            }
        }
        text.clear();
    }
    if is_first { out.write_str("0") } else { Ok(()) }
}
