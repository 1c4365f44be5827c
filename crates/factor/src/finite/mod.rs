//! One variable over any finite field. A polynomial lists its coefficients from the constant term up.

mod distinct_degree;
mod equal_degree;
mod frobenius;
mod square_free;

use collins_base::{Random, Result};
use collins_galois::{Element, FiniteField, Polys, trimmed};
pub use distinct_degree::Groups;
pub use equal_degree::split_groups;
use equal_degree::{linear, with_roots};
use frobenius::{minus, x};

/// Monic polynomials with their multiplicities.
pub type Factors<F> = Vec<(Vec<<F as FiniteField>::Elem>, u64)>;

/// The monic irreducible factors of nonzero `f`.
#[inline(never)]
pub fn factor<F: FiniteField>(polys: &Polys<F>, f: &[F::Elem]) -> Result<Factors<F>> {
    let factors = by_parts(polys, f, factor_square_free)?;
    let mut difference = square_free::product(polys, &factors)?;
    polys.subtract(&mut difference, &polys.monic(trimmed(f).to_vec()));
    assert!(difference.is_empty(), "the factors multiply to the polynomial");
    Ok(factors)
}

/// The monic irreducible factors of nonzero, square-free `f`.
#[inline(never)]
pub fn factor_square_free<F: FiniteField>(polys: &Polys<F>, f: &[F::Elem]) -> Result<Vec<Vec<F::Elem>>> {
    if f.len() == 3 && polys.has_square_roots() {
        let f = polys.monic(f.to_vec());
        let roots = polys.quadratic_roots(&f, &mut Random::new(0))?;
        return Ok(roots.map_or_else(|| vec![f], |roots| linear(polys, &roots)));
    }
    split_groups(polys, Groups::of(polys, f)?)
}

/// The monic factors of degree 1 of nonzero `f`.
pub fn linear_factors<F: FiniteField>(polys: &Polys<F>, f: &[F::Elem]) -> Result<Factors<F>> {
    by_parts(polys, f, distinct_linear_factors)
}

/// The monic factors of degree 1 of `f`, which is not constant, once each.
pub fn distinct_linear_factors<F: FiniteField>(polys: &Polys<F>, f: &[F::Elem]) -> Result<Vec<Vec<F::Elem>>> {
    let (field, x) = (polys.field(), x(polys));
    let frobenius = polys.pow_mod(&x, &field.order(), &polys.modulus(f)?)?;
    with_roots(polys, &polys.gcd(f, &minus(polys, &frobenius, &x))?)
}

type Split<F> = fn(&Polys<F>, &[<F as FiniteField>::Elem]) -> Result<Vec<Vec<<F as FiniteField>::Elem>>>;

/// The irreducible factors that `split` finds in the square-free parts of `f`.
fn by_parts<F: FiniteField>(polys: &Polys<F>, f: &[F::Elem], split: Split<F>) -> Result<Factors<F>> {
    let (field, zeros) = (polys.field(), f.iter().take_while(|c| c.is_zero()).count());
    let mut factors: Factors<F> = (zeros > 0).then(|| (x(polys), zeros as u64)).into_iter().collect();
    let mut rest = polys.monic(trimmed(&f[zeros..]).to_vec());
    let mut scale = 1;
    while rest.len() > 1 {
        let (parts, power) = square_free::parts(polys, &rest)?;
        // Each round gives one digit in base p of each multiplicity.
        let known = if scale == 1 { 0 } else { factors.len() };
        for (part, digit) in parts {
            for factor in split(polys, &part)? {
                let is_same = |other: &[F::Elem]| {
                    other.len() == factor.len() && other.iter().zip(&factor).all(|(a, b)| field.equal(a, b))
                };
                match factors[..known].iter_mut().find(|(other, _)| is_same(other)) {
                    Some((_, multiplicity)) => *multiplicity += digit * scale,
                    None => factors.push((factor, digit * scale)),
                }
            }
        }
        let Some(p) = field.characteristic().to_u64().filter(|_| power.len() > 1) else { break };
        let root = |c: &F::Elem| (1..field.degree()).fold(c.clone(), |c, _| field.pow(&c, p));
        (rest, scale) = (power.iter().step_by(p as usize).map(root).collect(), scale * p);
    }
    Ok(factors)
}
