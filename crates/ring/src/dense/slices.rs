//! Schoolbook arithmetic on lists of coefficients, constant term first and with no zero at the end.

use std::cell::OnceCell;

use crate::{Domain, Options, Result, Ring};

/// Operations on coefficients between two looks at the clock.
const CHECK_INTERVAL: usize = 64;

/// `a` without the zeros at its end.
pub fn trimmed<R: Ring>(ring: &R, mut a: Vec<R::Elem>) -> Vec<R::Elem> {
    trim(ring, &mut a);
    a
}

/// Drops the zeros at the end of `a`.
pub fn trim<R: Ring>(ring: &R, a: &mut Vec<R::Elem>) {
    while a.last().is_some_and(|c| ring.is_zero(c)) {
        a.pop();
    }
}

pub(super) fn combine<R: Ring>(
    ring: &R,
    a: &mut Vec<R::Elem>,
    b: &[R::Elem],
    mut op: impl FnMut(&R, &mut R::Elem, &R::Elem),
) {
    a.resize_with(a.len().max(b.len()), || ring.zero());
    a.iter_mut().zip(b).for_each(|(a, b)| op(ring, a, b));
    trim(ring, a);
}

/// Multiplies each coefficient by `c`.
pub fn scale<R: Ring>(ring: &R, a: &mut [R::Elem], c: &R::Elem, options: &Options) -> Result<()> {
    if !ring.is_one(c) {
        for a in a.iter_mut().filter(|a| !ring.is_zero(a)) {
            *a = ring.mul_with(a, c, options)?;
        }
    }
    Ok(())
}

/// An element that many others are divided by exactly. If it has an inverse, one inversion serves them all.
pub struct Divisor<E> {
    /// The element.
    pub value: E,
    inverse: OnceCell<Option<E>>,
}

impl<E> Divisor<E> {
    /// Nothing is computed yet.
    pub fn new(value: E) -> Self {
        Divisor { value, inverse: OnceCell::new() }
    }

    /// Divides each coefficient.
    pub fn divide<R: Domain<Elem = E>>(&self, ring: &R, a: &mut [E], options: &Options) -> Result<()> {
        if ring.is_one(&self.value) {
            return Ok(());
        }
        if self.inverse.get().is_none() {
            self.inverse.set(ring.div_exact_with(&ring.one(), &self.value, options)?).ok();
        }
        if let Some(Some(inverse)) = self.inverse.get() {
            return scale(ring, a, inverse, options);
        }
        for a in a.iter_mut().filter(|a| !ring.is_zero(a)) {
            *a = ring.quotient(a, &self.value, options)?;
        }
        Ok(())
    }
}

/// Divides each coefficient by `c`, which divides them all.
pub fn divide<R: Domain>(ring: &R, a: &mut [R::Elem], c: &R::Elem, options: &Options) -> Result<()> {
    // A few quotients do not repay an inversion.
    let inverse = if a.len() > 2 { OnceCell::new() } else { OnceCell::from(None) };
    Divisor { value: c.clone(), inverse }.divide(ring, a, options)
}

/// target\[i\] += c·source\[i\].
pub fn add_scaled<R: Ring>(
    ring: &R,
    target: &mut [R::Elem],
    c: &R::Elem,
    source: &[R::Elem],
    options: &Options,
) -> Result<()> {
    if ring.is_zero(c) {
        return Ok(());
    }
    if source.len() >= CHECK_INTERVAL {
        options.check()?;
    }
    for (target, a) in target.iter_mut().zip(source).filter(|(_, a)| !ring.is_zero(a)) {
        let product = ring.mul_with(c, a, options)?;
        if ring.is_zero(target) {
            *target = product
        } else {
            ring.add_assign_with(target, &product, options)?
        }
    }
    Ok(())
}

/// Cancels the leading term: a ← s·a − t·x^(deg a − deg b)·b, where s·lc(a) = t·lc(b).
pub fn eliminate<R: Ring>(
    ring: &R,
    a: &mut Vec<R::Elem>,
    s: &R::Elem,
    t: &R::Elem,
    b: &[R::Elem],
    options: &Options,
) -> Result<()> {
    options.check()?;
    let shift = a.len() - b.len();
    a.pop();
    scale(ring, a, s, options)?;
    add_scaled(ring, &mut a[shift..], &ring.neg(t), b, options)?;
    trim(ring, a);
    Ok(())
}

/// Collins's Euclidean remainder of `a` by nonzero `b`, which is Wright's sparse pseudo-remainder, and its
/// rank: the number of eliminations, each of which multiplies by lc(b).
pub fn sparse_pseudo_remainder<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    options: &Options,
) -> Result<(Vec<R::Elem>, usize)> {
    let (mut rest, mut rank) = (a.to_vec(), 0);
    while rest.len() >= b.len() {
        let lead = rest[rest.len() - 1].clone();
        eliminate(ring, &mut rest, &b[b.len() - 1], &lead, b, options)?;
        rank += 1;
    }
    Ok((rest, rank))
}

/// The q and r with lc(b)^(deg a − deg b + 1)·a = q·b + r, for nonzero `b`; q only if `want_quotient`.
///
/// A term of `a` is scaled only when `b` reaches it, so the cost is that of a plain division.
#[inline(never)]
pub fn pseudo_division<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    want_quotient: bool,
    options: &Options,
) -> Result<[Vec<R::Elem>; 2]> {
    let (lead, lower) = b.split_last().expect("a nonzero divisor");
    let (mut rest, mut quotient, mut power) = (a.to_vec(), Vec::new(), ring.one());
    let digits = a.len().saturating_sub(lower.len());
    let mut pace = options.pace(digits);
    for shift in (0..digits).rev() {
        pace()?;
        scale(ring, &mut rest[shift..=shift], &power, options)?;
        let digit = rest.pop().expect("a is longer than the shift");
        scale(ring, &mut rest[shift..], lead, options)?;
        add_scaled(ring, &mut rest[shift..], &ring.neg(&digit), lower, options)?;
        quotient.extend(want_quotient.then_some(digit));
        if shift > 0 {
            power = ring.mul_with(&power, lead, options)?;
        }
    }
    quotient.reverse();
    let mut power = ring.one();
    for digit in quotient.iter_mut().skip(1) {
        power = ring.mul_with(&power, lead, options)?;
        *digit = ring.mul_with(digit, &power, options)?;
    }
    Ok([trimmed(ring, quotient), trimmed(ring, rest)])
}

/// prem(a, b), for nonzero `b`.
#[inline(never)]
pub fn pseudo_remainder<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    options: &Options,
) -> Result<Vec<R::Elem>> {
    pseudo_division(ring, a, b, false, options).map(|[_, remainder]| remainder)
}

/// The derivative, with all deg a coefficients even if the top ones vanish.
pub fn formal_derivative<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    a.iter().enumerate().skip(1).map(|(i, c)| ring.mul(&ring.integer(&i.into()), c)).collect()
}
