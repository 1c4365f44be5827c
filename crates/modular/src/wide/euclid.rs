//! Euclid's algorithm, on lists of coefficients with the constant term first.

use collins_ring::{Options, Result};

use super::{Elem, Field, is_zero};

/// Products that one inversion is worth.
const INVERSION_COST: usize = 200;

fn trim(a: &mut Vec<Elem>) {
    while a.pop_if(|c| is_zero(c)).is_some() {}
}

/// Replaces `a` by its remainder modulo nonzero `b`, times lc(b) to the power that it returns.
fn reduce(field: &Field, a: &mut Vec<Elem>, b: &[Elem], options: &Options) -> Result<u32> {
    let (lead, lower) = b.split_last().expect("not zero");
    let passes = a.len().saturating_sub(lower.len());
    let (inverse, mut scalings) = ((passes * a.len() > INVERSION_COST).then(|| field.inv(lead)), 0);
    while a.len() > lower.len() {
        options.check()?;
        let mut factor = field.neg(&a.pop().expect("not empty"));
        if let Some(inverse) = &inverse {
            factor = field.mul(&factor, inverse);
        } else {
            field.scale(a, lead);
            scalings += 1;
        }
        let shift = a.len() - lower.len();
        field.add_scaled(&mut a[shift..], &factor, lower);
        trim(a);
    }
    Ok(scalings)
}

/// The monic GCD of two polynomials that are not both zero.
pub(crate) fn gcd(field: &Field, mut a: Vec<Elem>, mut b: Vec<Elem>, options: &Options) -> Result<Vec<Elem>> {
    trim(&mut a);
    trim(&mut b);
    while b.len() > 1 {
        reduce(field, &mut a, &b, options)?;
        std::mem::swap(&mut a, &mut b);
    }
    if !b.is_empty() {
        return Ok(vec![field.one()]);
    }
    let inverse = field.inv(&a[a.len() - 1]);
    field.scale(&mut a, &inverse);
    Ok(a)
}

/// The resultant of two polynomials whose leading coefficients are not zero.
pub(crate) fn resultant(
    field: &Field,
    mut a: Vec<Elem>,
    mut b: Vec<Elem>,
    options: &Options,
) -> Result<Elem> {
    let (mut numerator, mut denominator, total) = (field.one(), field.one(), b.len());
    // Res(A, B) = (−1)^(mn)·lc(B)^(m − r)·Res(B, R)/s^n when R = s·(A mod B) has degree r.
    while let [_, .., lead] = &b[..] {
        options.advance(total.saturating_sub(b.len()), total)?;
        let (m, n) = (a.len() as u32 - 1, b.len() as u32 - 1);
        let scalings = reduce(field, &mut a, &b, options)?;
        let power = field.pow(lead, m - a.len().saturating_sub(1) as u32);
        numerator = field.mul(&numerator, &if m & n & 1 == 1 { field.neg(&power) } else { power });
        denominator = field.mul(&denominator, &field.pow(&field.pow(lead, scalings), n));
        std::mem::swap(&mut a, &mut b);
    }
    let last = field.pow(b.first().unwrap_or(&field.zero()), a.len() as u32 - 1);
    Ok(field.mul(&field.mul(&numerator, &last), &field.inv(&denominator)))
}
