//! Square-free parts, with each multiplicity modulo the characteristic p.

use collins_base::{Result, try_power, yun};
use collins_galois::{FiniteField, Polys};

type Parts<E> = (Vec<(Vec<E>, u64)>, Vec<E>);

/// Square-free, coprime polynomials with multiplicities below p, and the p-th power that they leave of monic `f`.
pub fn parts<F: FiniteField>(polys: &Polys<F>, f: &[F::Elem]) -> Result<Parts<F::Elem>> {
    let split = |b: &mut Vec<F::Elem>, c: &mut Vec<F::Elem>| {
        polys.options().check()?;
        let common = polys.gcd(b, c)?;
        if common.len() > 1 {
            (*b, *c) = (polys.quotient_by(b, &common)?, polys.quotient_by(c, &common)?);
        }
        Ok(common)
    };
    let subtract_derivative = |mut c, b: &Vec<F::Elem>| {
        polys.subtract(&mut c, &polys.derivative(b));
        Ok(c)
    };
    let (parts, repeated) =
        yun([f.to_vec(), polys.derivative(f)], |g| g.len() as u64 - 1, split, subtract_derivative)?;
    let power = match repeated {
        Some(_) => polys.quotient_by(f, &product(polys, &parts)?)?,
        None => vec![polys.field().one()],
    };
    Ok((parts, power))
}

/// The product of the powers.
pub fn product<F: FiniteField>(polys: &Polys<F>, powers: &[(Vec<F::Elem>, u64)]) -> Result<Vec<F::Elem>> {
    let power = |(base, exponent): &(Vec<F::Elem>, u64)| {
        Ok(try_power(base, &[*exponent], |a, b, _| polys.mul(a, b))?.expect("a multiplicity is positive"))
    };
    polys.product(&powers.iter().map(power).collect::<Result<Vec<_>>>()?)
}
