//! Euclid's algorithm.

use collins_ring::{Options, Result};

use super::{Elem, Field, is_zero};

/// Products that one inversion is worth.
const INVERSION_COST: usize = 200;

fn trim(a: &mut Vec<Elem>) {
    while a.pop_if(|c| is_zero(c)).is_some() {}
}

/// The monic GCD of two polynomials, constant term first, that are not both zero.
pub(crate) fn gcd(field: &Field, mut a: Vec<Elem>, mut b: Vec<Elem>, options: &Options) -> Result<Vec<Elem>> {
    trim(&mut a);
    trim(&mut b);
    while let [lower @ .., lead] = &b[..] {
        if lower.is_empty() {
            return Ok(vec![field.one()]);
        }
        let passes = a.len().saturating_sub(lower.len());
        let inverse = (passes * a.len() > INVERSION_COST).then(|| field.inv(lead));
        while a.len() > lower.len() {
            options.check()?;
            let mut factor = field.neg(&a.pop().expect("not empty"));
            match &inverse {
                Some(inverse) => factor = field.mul(&factor, inverse),
                None => field.scale(&mut a, lead),
            }
            let shift = a.len() - lower.len();
            field.add_scaled(&mut a[shift..], &factor, lower);
            trim(&mut a);
        }
        std::mem::swap(&mut a, &mut b);
    }
    let inverse = field.inv(&a[a.len() - 1]);
    field.scale(&mut a, &inverse);
    Ok(a)
}
