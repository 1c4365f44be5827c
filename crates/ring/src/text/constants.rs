//! Generators and square roots in text. While it is read, they are polynomials in one generator θ, the last variable.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use collins_syntax::Extensible;

use crate::convert::Symbols;
use crate::flat::View;
use crate::{Integer, Options, Rational, Rationals, Result, Ring, Terms};

/// What names and square roots stand for in a simple extension of Q or GF(p), or in that field itself.
#[derive(Debug, Default)]
pub struct Constants {
    /// The degree of θ. Its lower powers need no reduction.
    pub degree: u32,
    /// Names that are no variables.
    pub names: Vec<String>,
    /// For each of them, its coefficient of each power of θ.
    pub values: Vec<Vec<Rational>>,
    /// The same for the square roots of some rationals. Without this, text has no square roots.
    pub roots: Option<Vec<(Rational, Vec<Rational>)>>,
    /// The rationals whose roots the text asked for, squares aside. If one was unknown, what was read is noise.
    pub radicands: Mutex<Vec<Rational>>,
    /// Whether the name `I` is among them and stands for the imaginary unit.
    pub has_unit: bool,
    /// Whether a reading failed for want of that.
    pub lacks_unit: AtomicBool,
}

impl Extensible for Constants {
    fn ask_for_unit(&self) {
        self.lacks_unit.store(true, Ordering::Relaxed);
    }

    fn ask_for_root(&self, radicand: Integer) {
        self.square_root(&radicand.into());
    }
}

/// The root of a square.
pub fn exact_root(q: &Rational) -> Option<Rational> {
    let root = |n: &Integer| Some(Integer::from(n.abs().to_bigint().sqrt())).filter(|root| root * root == *n);
    Some(Rational::new(root(q.numerator())?, root(q.denominator())?))
}

impl Constants {
    /// The [`radicands`](Self::radicands) so far.
    pub fn asked(&self) -> Vec<Rational> {
        self.radicands.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn square_root(&self, q: &Rational) -> Vec<Rational> {
        if let Some(root) = exact_root(q) {
            return vec![root];
        }
        let mut radicands = self.radicands.lock().unwrap_or_else(PoisonError::into_inner);
        if let Err(place) = radicands.binary_search(q) {
            radicands.insert(place, q.clone());
        }
        let known = self.roots.iter().flatten().find(|(radicand, _)| radicand == q);
        // A stand-in that seldom cancels lets the reading go on to the other roots.
        known.map_or_else(|| vec![q + Rational::new(1, 1_000_003)], |(_, root)| root.clone())
    }
}

/// Takes a polynomial in θ to a power, which may be negative; nothing for a division by zero.
pub(super) type Power<'a> = &'a dyn Fn(Terms<Rational>, &Integer) -> Result<Option<Terms<Rational>>>;

/// That power in `field`, whose only symbol is θ.
pub(super) fn power_in<R: Ring>(
    field: &R,
    base: Terms<Rational>,
    exponent: &Integer,
    options: &Options,
) -> Result<Option<Terms<Rational>>> {
    let base = Symbols::of(field).element(base, options)?;
    let base = if exponent.is_negative() { field.reciprocal(&base, options)? } else { Some(base) };
    let Some(base) = base else { return Ok(None) };
    let power = field.wrap(base).power(&exponent.abs(), options)?;
    let flat = View::with_generators(field).expect("an extension of a prime field").export(power.value());
    Ok(Some(flat.terms.map(|c| Rational::new(c, &flat.denominator))))
}

/// The polynomial over `field` that `terms` stands for.
pub(super) fn without_generator<R: Ring>(
    field: &R,
    degree: u32,
    terms: &Terms<Rational>,
    options: &Options,
) -> Result<Terms<R::Elem>> {
    let (outer, all) = (terms.width() - 1, terms.iter().collect::<Vec<_>>());
    let (mut grouped, symbols) = (Terms::new(outer), Symbols::of(field));
    let view = View::with_generators(field).expect("an extension of a prime field");
    for run in all.chunk_by(|a, b| a.0[..outer] == b.0[..outer]) {
        let mut element = Terms::with_capacity(1, run.len());
        run.iter().for_each(|&(exponents, c)| element.push(&exponents[outer..], c.clone()));
        let element = match run[0].0[outer] < degree {
            true => view.import_rationals(element, options)?,
            false => symbols.element(element, options)?,
        };
        grouped.push(&run[0].0[..outer], element);
    }
    Ok(grouped)
}

/// The polynomial in θ with these coefficients.
pub(super) fn in_powers(coordinates: &[Rational]) -> Terms<Rational> {
    let terms = Terms::from_parts(
        1,
        (0..coordinates.len() as u32).rev().collect(),
        coordinates.iter().rev().cloned().collect(),
    );
    terms.without(|c| Rationals.is_zero(c))
}
