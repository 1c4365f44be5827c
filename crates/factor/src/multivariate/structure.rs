//! Changes of variables that the exponents suggest, for polynomials of two terms or more that no variable divides.

use collins_ring::Terms;
use collins_ring::internal::stride;
use num_integer::gcd;

use super::algebra::Poly;

/// A monomial times a polynomial in one quotient of monomials that is no power. Such a quotient can be made a
/// variable, so irreducible factors stay irreducible.
pub struct Line {
    /// The polynomial in that quotient.
    pub terms: Poly,
    direction: Vec<i64>,
}

impl Line {
    pub fn of(f: &Poly) -> Option<Self> {
        let last = f.exponents(f.len() - 1);
        let rise =
            |term: usize| f.exponents(term).iter().zip(last).map(|(&e, &low)| i64::from(e) - i64::from(low));
        let length = rise(0).fold(0, gcd);
        let direction: Vec<i64> = rise(0).map(|step| step / length).collect();
        let first = direction.iter().position(|&step| step != 0)?;
        let power = |term: usize| {
            let power = rise(term).nth(first)? / direction[first];
            rise(term).eq(direction.iter().map(|step| step.saturating_mul(power))).then_some(power as u32)
        };
        let powers = (0..f.len()).map(power).collect::<Option<_>>()?;
        Some(Line { terms: Terms::from_parts(1, powers, f.coefficients().to_vec()), direction })
    }

    /// A factor of [`Line::terms`] in the old variables.
    pub fn restored(&self, factor: Poly) -> Poly {
        let (powers, coefficients) = factor.into_parts();
        let exponent = |power: u32, step: i64| {
            step.unsigned_abs() as u32 * if step < 0 { powers[0] - power } else { power }
        };
        let exponents =
            powers.iter().flat_map(|&power| self.direction.iter().map(move |&step| exponent(power, step)));
        Poly::from_parts(self.direction.len(), exponents.collect(), coefficients)
    }
}

/// A polynomial whose terms have one total degree, with the variable that is set to 1.
pub struct Homogeneous(usize);

fn total(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

impl Homogeneous {
    pub fn of(f: &Poly) -> Option<Self> {
        let degree = total(f.exponents(0));
        f.iter().rev().all(|(exponents, _)| total(exponents) == degree).then_some(())?;
        let degrees = f.degrees();
        (0..f.width()).max_by_key(|&variable| degrees[variable]).map(Homogeneous)
    }

    pub fn without_variable(&self, mut f: Poly) -> Poly {
        f.update_exponents(|exponents| exponents[self.0] = 0);
        f.sorted()
    }

    pub fn restored(&self, mut factor: Poly) -> Poly {
        let degree = factor.total_degree().unwrap_or(0);
        factor.update_exponents(|exponents| exponents[self.0] = (degree - total(exponents)) as u32);
        factor.sorted()
    }
}

/// For each variable, the GCD of its exponents; 1 if it is absent.
pub fn strides(f: &Poly) -> Vec<u32> {
    (0..f.width()).map(|variable| stride(f.iter().rev().map(|term| term.0[variable])).max(1)).collect()
}

pub fn deflated(mut f: Poly, strides: &[u32]) -> Poly {
    f.update_exponents(|exponents| exponents.iter_mut().zip(strides).for_each(|(e, stride)| *e /= stride));
    f
}

pub fn inflated(mut f: Poly, strides: &[u32]) -> Poly {
    f.update_exponents(|exponents| exponents.iter_mut().zip(strides).for_each(|(e, stride)| *e *= stride));
    f
}
