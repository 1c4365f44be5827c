//! Yun's algorithm, which in characteristic p finds each multiplicity modulo p.

use collins_base::{Result, try_power};
use collins_galois::{FiniteField, Polys};

type Parts<E> = (Vec<(Vec<E>, u64)>, Vec<E>);

/// Square-free, coprime polynomials with multiplicities below p, and the p-th power that they leave of monic `f`.
pub fn parts<F: FiniteField>(polys: &Polys<F>, f: &[F::Elem]) -> Result<Parts<F::Elem>> {
    let (mut b, mut c, mut parts) = (f.to_vec(), polys.derivative(f), Vec::new());
    for multiplicity in 0.. {
        polys.options().check()?;
        let common = polys.gcd(&b, &c)?;
        if common.len() > 1 {
            (b, c) = (polys.quotient_by(&b, &common)?, polys.quotient_by(&c, &common)?);
            parts.extend((multiplicity > 0).then_some((common, multiplicity)));
        } else if multiplicity == 0 {
            return Ok((vec![(b, 1)], common));
        }
        if b.len() == 1 {
            break;
        }
        polys.subtract(&mut c, &polys.derivative(&b));
    }
    let power = polys.quotient_by(f, &product(polys, &parts)?)?;
    Ok((parts, power))
}

/// The product of the powers.
pub fn product<F: FiniteField>(polys: &Polys<F>, powers: &[(Vec<F::Elem>, u64)]) -> Result<Vec<F::Elem>> {
    let power = |(base, exponent): &(Vec<F::Elem>, u64)| {
        Ok(try_power(base, &[*exponent], |a, b, _| polys.mul(a, b))?.expect("a multiplicity is positive"))
    };
    polys.product(&powers.iter().map(power).collect::<Result<Vec<_>>>()?)
}
