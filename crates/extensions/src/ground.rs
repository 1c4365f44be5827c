//! The prime field at the foot of a tower, whichever it is, and coordinates over it.

use std::fmt;
use std::ops::Range;

use collins_factor::Factoring;
use collins_prs::{GcdDomain, field_gcd};
use collins_ring::internal::{Export, Flat, Flatten, Import, Scalars, View, common_denominator};
use collins_ring::{
    Characteristic, Domain, Field, Integer, MPoly, Options, PrimeField, Rational, Rationals, Result, Ring,
    Terms,
};

/// Q or GF(p), chosen at run time, so that code over it is compiled once. Residues are the integers in `0..p`.
#[derive(Clone, PartialEq)]
pub struct Ground(pub Option<PrimeField>);

impl Ground {
    pub(crate) fn of(scalars: Scalars) -> Self {
        Ground(if let Scalars::Prime(field) = scalars { Some(field.clone()) } else { None })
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

    fn factors(
        &self,
        f: &MPoly<Self>,
        are_linear: bool,
        options: &Options,
    ) -> Result<Vec<(MPoly<Self>, u64)>> {
        fn over<K: Factoring<Elem: Into<Rational>>>(
            field: K,
            f: Terms<K::Elem>,
            like: &MPoly<Ground>,
            are_linear: bool,
            options: &Options,
        ) -> Result<Vec<(MPoly<Ground>, u64)>> {
            let f = like.ring().with_base(field.clone()).wrap(f);
            let factors = if are_linear {
                field.linear_factors(&f, options)?
            } else {
                field.irreducible_factors(&f, options)?
            };
            Ok(factors
                .into_iter()
                .map(|(g, power)| (like.ring().wrap(g.into_value().into_map(Into::into)), power))
                .collect())
        }
        match &self.0 {
            Some(field) => {
                over(field.clone(), f.value().map(|c| c.numerator().clone()), f, are_linear, options)
            }
            None => over(Rationals, f.value().clone(), f, are_linear, options),
        }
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

    fn flatten(&self) -> Option<&dyn Flatten<Rational>> {
        Some(self)
    }
}

impl Flatten<Rational> for Ground {
    fn scalars(&self) -> Scalars<'_> {
        self.0.as_ref().map_or(Scalars::Rationals, Scalars::Prime)
    }

    fn export(&self, a: &Rational, out: &mut Export) {
        Rationals.export(a, out);
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Rational {
        Rationals.import(source, terms, depth)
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

    fn pth_root(&self, a: &Rational) -> Option<Rational> {
        self.0.as_ref().map(|_| a.clone())
    }
}

impl Factoring for Ground {
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
        self.factors(f, false, options)
    }

    fn linear_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Vec<(MPoly<Self>, u64)>> {
        self.factors(f, true, options)
    }
}

/// The coefficient in `a` of each monomial below these `degrees`, with the last variable varying fastest.
pub(crate) fn coordinates<E: 'static>(view: &View<E>, a: &E, degrees: &[usize]) -> Vec<Rational> {
    let (Flat { terms, denominator }, mut all) =
        (view.export(a), vec![Rationals.zero(); degrees.iter().product()]);
    for (exponents, c) in terms.iter() {
        let place = exponents.iter().zip(degrees).fold(0, |place, (&e, len)| place * len + e as usize);
        all[place] = Rational::new(c, &denominator);
    }
    all
}

/// The way back.
pub(crate) fn element<E: 'static>(view: &View<E>, coordinates: &[Rational], degrees: &[usize]) -> E {
    let ((numerators, denominator), mut terms) =
        (common_denominator(coordinates.iter()), Terms::new(degrees.len()));
    for (mut place, c) in numerators.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        for (e, len) in terms.push_blank(c).iter_mut().zip(degrees).rev() {
            (*e, place) = ((place % len) as u32, place / len);
        }
    }
    view.import(terms, &denominator)
}
