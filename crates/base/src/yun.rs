//! Yun's square-free decomposition (1976), over any kind of polynomial.

use crate::Result;

/// The parts with their multiplicities, and what else the polynomial holds, if anything.
type Parts<P> = (Vec<(P, u64)>, Option<P>);

/// The square-free, coprime parts of f that its derivative shows, up to constants. In characteristic p each
/// multiplicity is found modulo p. Unless their powers make up f, gcd(f, f′) comes with them, which is the rest times
/// each part to one power less.
///
/// `split` divides two polynomials by their GCD and returns that, and `subtract_derivative` takes c and b to c − b′.
pub fn yun<P>(
    [mut b, mut c]: [P; 2],
    degree: impl Fn(&P) -> u64,
    split: impl Fn(&mut P, &mut P) -> Result<P>,
    subtract_derivative: impl Fn(P, &P) -> Result<P>,
) -> Result<Parts<P>> {
    let (mut left, mut parts, mut multiplicity) = (degree(&b), Vec::new(), 0);
    let repeated = split(&mut b, &mut c)?;
    if degree(&repeated) == 0 && left > 0 {
        return Ok((vec![(b, 1)], None));
    }
    while degree(&b) > 0 {
        c = subtract_derivative(c, &b)?;
        let part = split(&mut b, &mut c)?;
        multiplicity += 1;
        if degree(&part) > 0 {
            left -= multiplicity * degree(&part);
            parts.push((part, multiplicity));
        }
    }
    Ok((parts, (left > 0).then_some(repeated)))
}
