//! Division of lists of coefficients, which takes long ones in halves so that the work is in products.
//!
//! With Karatsuba's products that is faster than Newton's iteration. It also needs no inverse of the divisor, whose
//! coefficients can be far longer than the quotient's.

use super::slices::{add_scaled, trim, trimmed};
use crate::cost::MIN_RECURSIVE_DIVISION_LENGTH;
use crate::{Domain, Options, Result, Ring};

/// Digits of a quotient between two looks at the clock and at their size.
const CHECK_INTERVAL: usize = 64;
/// The least memory for a unit of [`Ring::term_weight`], which is 256 bits of an integer.
const BYTES_PER_WEIGHT: f64 = 32.0;

type Product<'a, E> = &'a dyn Fn(&Vec<E>, &Vec<E>) -> Result<Vec<E>>;
type Digit<'a, E> = &'a dyn Fn(&E) -> Result<Option<E>>;

struct Division<'a, R: Ring> {
    ring: &'a R,
    product: Product<'a, R::Elem>,
    digit: Digit<'a, R::Elem>,
    /// The number and the weight of the digits so far.
    found: (usize, f64),
    options: &'a Options,
}

/// Long division by nonzero `b`, where `digit` gives the quotient of a leading term by that of `b`, and `polynomials`
/// multiplies lists. Leaves the remainder in `a`. Gives up when `digit` does.
pub fn long_division<R: Ring>(
    (ring, polynomials): (&R, &impl Ring<Elem = Vec<R::Elem>>),
    a: &mut Vec<R::Elem>,
    b: &[R::Elem],
    digit: Digit<R::Elem>,
    options: &Options,
) -> Result<Option<Vec<R::Elem>>> {
    let mut quotient = vec![ring.zero(); a.len().saturating_sub(b.len() - 1)];
    let product = &|a: &Vec<_>, b: &Vec<_>| polynomials.mul_with(a, b, options);
    if !(Division { ring, product, digit, found: (0, 0.0), options }).run(a, b, &mut quotient)? {
        return Ok(None);
    }
    a.truncate(b.len() - 1);
    trim(ring, a);
    Ok(Some(quotient))
}

impl<R: Ring> Division<'_, R> {
    /// Fills `quotient` and takes its product with `b` from the first deg b entries of `a`. Returns whether it could.
    #[inline(never)]
    fn run(&mut self, a: &mut [R::Elem], b: &[R::Elem], quotient: &mut [R::Elem]) -> Result<bool> {
        let (len, degree) = (quotient.len(), b.len() - 1);
        if len.min(degree) < MIN_RECURSIVE_DIVISION_LENGTH {
            return self.digit_by_digit(a, b, quotient);
        }
        if len >= degree {
            let (low, high) = quotient.split_at_mut(len / 2);
            return Ok(self.run(&mut a[low.len()..], b, high)? && self.run(a, b, low)?);
        }
        // So few digits depend only on as many of the divisor's highest coefficients.
        let cut = degree - len;
        if !self.run(&mut a[cut..], &b[cut..], quotient)? {
            return Ok(false);
        }
        let [quotient, low] = [quotient, &b[..cut]].map(|f| trimmed(self.ring, f.to_vec()));
        a.iter_mut().zip((self.product)(&quotient, &low)?).for_each(|(a, c)| self.ring.sub_assign(a, &c));
        Ok(true)
    }

    fn digit_by_digit(&mut self, a: &mut [R::Elem], b: &[R::Elem], quotient: &mut [R::Elem]) -> Result<bool> {
        let (ring, options, degree) = (self.ring, self.options, b.len() - 1);
        for (shift, slot) in quotient.iter_mut().enumerate().rev() {
            self.found.0 += 1;
            if self.found.0.is_multiple_of(CHECK_INTERVAL) {
                options.check()?;
                // Each digit may be longer than the last, so a short input can have a quotient of quadratic size.
                options.check_memory(self.found.1 * BYTES_PER_WEIGHT)?;
            }
            let lead = std::mem::replace(&mut a[shift + degree], ring.zero());
            if !ring.is_zero(&lead) {
                let Some(digit) = (self.digit)(&lead)? else { return Ok(false) };
                add_scaled(ring, &mut a[shift..], &ring.neg(&digit), &b[..degree], options)?;
                self.found.1 += ring.term_weight(&digit);
                *slot = digit;
            }
        }
        Ok(true)
    }
}

/// a/b, if that is a polynomial.
#[inline(never)]
pub(super) fn exact_quotient<R: Domain>(
    (ring, polynomials): (&R, &impl Ring<Elem = Vec<R::Elem>>),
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
    let quotient = long_division((ring, polynomials), &mut rest, b, &digit, options)?;
    Ok(quotient.filter(|_| rest.is_empty()))
}
