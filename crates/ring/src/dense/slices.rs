//! Schoolbook arithmetic on lists of coefficients, constant term first and with no zero at the end.

use crate::{Domain, Options, Result, Ring};

/// Operations on coefficients between two looks at the clock.
const CHECK_INTERVAL: usize = 64;
/// The least memory for a unit of [`Ring::term_weight`], which is 256 bits of an integer.
const BYTES_PER_WEIGHT: f64 = 32.0;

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

/// Divides each coefficient by `c`, which divides them all.
pub fn divide<R: Domain>(ring: &R, a: &mut [R::Elem], c: &R::Elem, options: &Options) -> Result<()> {
    if ring.is_one(c) {
        return Ok(());
    }
    // One inversion serves all coefficients in a field.
    if let Some(inverse) = if a.len() > 2 { ring.div_exact_with(&ring.one(), c, options)? } else { None } {
        return scale(ring, a, &inverse, options);
    }
    for a in a.iter_mut().filter(|a| !ring.is_zero(a)) {
        *a = ring.quotient(a, c, options)?;
    }
    Ok(())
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

/// a·b.
#[inline(never)]
pub fn product<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], options: &Options) -> Result<Vec<R::Elem>> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); (a.len() + b.len()).saturating_sub(1)];
    for (shift, c) in short.iter().enumerate() {
        add_scaled(ring, &mut product[shift..], c, long, options)?;
    }
    Ok(trimmed(ring, product))
}

/// Long division by nonzero `b`, where `digit` gives the quotient of a leading term by that of `b`.
/// Leaves the remainder in `a`. Gives up when `digit` does.
pub fn long_division<R: Ring>(
    ring: &R,
    a: &mut Vec<R::Elem>,
    b: &[R::Elem],
    digit: impl Fn(&R::Elem) -> Result<Option<R::Elem>>,
    options: &Options,
) -> Result<Option<Vec<R::Elem>>> {
    let degree = b.len() - 1;
    let mut quotient = vec![ring.zero(); a.len().saturating_sub(degree)];
    let mut weight = 0.0;
    for shift in (0..quotient.len()).rev() {
        if shift % CHECK_INTERVAL == CHECK_INTERVAL - 1 {
            options.check()?;
            // Each digit may be longer than the last, so a short input can have a quotient of quadratic size.
            weight +=
                quotient[shift + 1..].iter().take(CHECK_INTERVAL).map(|c| ring.term_weight(c)).sum::<f64>();
            options.check_memory(weight * BYTES_PER_WEIGHT)?;
        }
        let lead = a.pop().expect("a is longer than the shift");
        if !ring.is_zero(&lead) {
            let Some(digit) = digit(&lead)? else { return Ok(None) };
            add_scaled(ring, &mut a[shift..], &ring.neg(&digit), &b[..degree], options)?;
            quotient[shift] = digit;
        }
    }
    trim(ring, a);
    Ok(Some(quotient))
}

#[inline(never)]
pub(super) fn exact_quotient<R: Domain>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    options: &Options,
) -> Result<Option<Vec<R::Elem>>> {
    let Some(lead) = b.last() else { return Ok(None) };
    let mut rest = a.to_vec();
    // One inversion serves all digits in a field.
    let inverse = if a.len() > b.len() { ring.div_exact_with(&ring.one(), lead, options)? } else { None };
    let digit = |c: &R::Elem| match &inverse {
        Some(inverse) => ring.mul_with(c, inverse, options).map(Some),
        None => ring.div_exact_with(c, lead, options),
    };
    let quotient = long_division(ring, &mut rest, b, digit, options)?;
    Ok(quotient.filter(|_| rest.is_empty()))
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
