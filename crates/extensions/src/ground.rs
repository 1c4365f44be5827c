//! The prime field at the foot of a tower, whichever it is, and coordinates over it.

use std::fmt;

use collins_prs::{GcdDomain, field_gcd};
use collins_ring::internal::{Flat, Scalars, Shape, View, common_denominator};
use collins_ring::{
    Characteristic, Description, Domain, Field, Integer, Options, PrimeField, Rational, Rationals, Result,
    Ring, Terms,
};

/// Q or GF(p), chosen at run time, so that code over it is compiled once. Residues are the integers in `0..p`.
#[derive(Clone, PartialEq)]
pub struct Ground(pub Option<PrimeField>);

impl Ground {
    pub(crate) fn of(scalars: Scalars) -> Self {
        Ground(scalars.prime().cloned())
    }

    fn residue(&self, q: Rational) -> Rational {
        match &self.0 {
            Some(field) => field.integer(q.numerator()).into(),
            None => q,
        }
    }

    /// The combination of `rows` with these factors.
    pub fn combination(&self, factors: &[Rational], rows: &[Vec<Rational>]) -> Vec<Rational> {
        let mut sum = vec![self.zero(); rows[0].len()];
        for (factor, row) in factors.iter().zip(rows).filter(|(factor, _)| !factor.is_zero()) {
            sum.iter_mut().zip(row).for_each(|(sum, c)| self.add_assign(sum, &self.mul(factor, c)));
        }
        sum
    }
}

impl fmt::Debug for Ground {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Some(field) => field.fmt(out),
            None => Rationals.fmt(out),
        }
    }
}

impl Ring for Ground {
    type Elem = Rational;

    fn zero(&self) -> Rational {
        0.into()
    }

    fn one(&self) -> Rational {
        1.into()
    }

    fn add_assign(&self, a: &mut Rational, b: &Rational) {
        *a = self.residue(&*a + b);
    }

    fn sub_assign(&self, a: &mut Rational, b: &Rational) {
        *a = self.residue(&*a - b);
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        match &self.0 {
            Some(field) => field.mul(a.numerator(), b.numerator()).into(),
            None => a * b,
        }
    }

    fn mul_with(&self, a: &Rational, b: &Rational, options: &Options) -> Result<Rational> {
        if self.0.is_some() { Ok(self.mul(a, b)) } else { Rationals.mul_with(a, b, options) }
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn term_weight(&self, a: &Rational) -> f64 {
        Rationals.term_weight(a)
    }

    fn canonical(&self, a: Rational) -> Rational {
        if a.is_integer() { self.residue(a) } else { self.rational(&a).expect("no multiple of p divides") }
    }

    fn integer(&self, n: &Integer) -> Rational {
        self.residue(n.clone().into())
    }

    fn rational(&self, q: &Rational) -> Option<Rational> {
        self.0.as_ref().map_or_else(|| Some(q.clone()), |field| field.rational(q).map(Rational::from))
    }

    fn write(&self, a: &Rational, out: &mut fmt::Formatter) -> fmt::Result {
        Rationals.write(a, out)
    }

    fn write_latex(&self, a: &Rational, out: &mut fmt::Formatter) -> fmt::Result {
        Rationals.write_latex(a, out)
    }

    fn reciprocal(&self, a: &Rational, _: &Options) -> Result<Option<Rational>> {
        Ok(self.div_exact(&self.one(), a))
    }

    fn pth_root(&self, a: &Rational, _: u64) -> Option<Rational> {
        Some(a.clone())
    }

    #[inline]
    fn description(&self) -> Option<Description<'_, Rational>> {
        let scalars = self.0.as_ref().map_or(Scalars::Rationals, Scalars::Prime);
        Some(Description::of_storey(Shape::of(scalars), &Rationals))
    }
}

impl Domain for Ground {
    fn div_exact(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        match &self.0 {
            Some(field) => field.div_exact(a.numerator(), b.numerator()).map(Rational::from),
            None => Rationals.div_exact(a, b),
        }
    }
}

impl Field for Ground {}

impl GcdDomain for Ground {
    field_gcd!();
}

impl Characteristic for Ground {
    fn characteristic(&self) -> Integer {
        self.0.as_ref().map_or(Integer::ZERO, PrimeField::characteristic)
    }
}

/// The coefficient in `a` of each monomial below these `degrees`, with the last variable varying fastest.
pub(crate) fn coordinates<E: Clone>(view: &View<E>, a: &E, degrees: &[usize]) -> Vec<Rational> {
    let (Flat { terms, denominator }, mut all) =
        (view.export(a), vec![Rationals.zero(); degrees.iter().product()]);
    for (exponents, c) in terms.iter() {
        let place = exponents.iter().zip(degrees).fold(0, |place, (&e, len)| place * len + e as usize);
        all[place] = Rational::new(c, &denominator);
    }
    all
}

/// The way back.
pub(crate) fn element<E: Clone>(view: &View<E>, coordinates: &[Rational], degrees: &[usize]) -> E {
    let ((numerators, denominator), mut terms) =
        (common_denominator(coordinates.iter()), Terms::new(degrees.len()));
    for (mut place, c) in numerators.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        for (e, len) in terms.push_blank(c).iter_mut().zip(degrees).rev() {
            (*e, place) = ((place % len) as u32, place / len);
        }
    }
    view.import(terms, &denominator)
}
