//! Exact arithmetic on the terms of polynomials over Z or GF(p).

use std::collections::BTreeMap;

use collins_base::sort_by_key;
use collins_prs::{GcdDomain, gcd_with, square_free_with};
use collins_ring::internal::Scalars;
use collins_ring::{Characteristic, Integer, Integers, MPoly, MPolyRing, Options, Result, Ring, Terms};

use super::cost;

pub type Poly = Terms<Integer>;

/// Polynomials with their multiplicities.
pub type Factors = Vec<(Poly, u64)>;

#[derive(Clone, Copy)]
pub struct Algebra<'a> {
    pub scalars: Scalars<'a>,
    pub options: &'a Options,
}

fn wrapped<R: Ring<Elem = Integer>, const N: usize>(base: &R, polys: [&Poly; N]) -> [MPoly<R>; N] {
    let ring = MPolyRing::new(base.clone(), (0..polys[0].width()).map(|variable| format!("x{variable}")));
    polys.map(|poly| ring.wrap(poly.clone()))
}

/// `f` over the highest monomial that divides it.
pub fn without_monomial(mut f: Poly) -> Poly {
    f.shift_down(&f.valuations());
    f
}

impl Algebra<'_> {
    /// The modulus, if an exponent can be a multiple of it.
    pub fn short_prime(&self) -> Option<u32> {
        self.scalars.modulus()?.to_u64()?.try_into().ok()
    }

    pub fn product(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.scalars.product(a, b, self.options)
    }

    pub fn quotient(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        match self.near_quotient(a, b)? {
            Some(q) => Ok((!q.is_empty() && self.product(&q, b)? == *a).then_some(q)),
            None => self.scalars.quotient(a, b, self.options),
        }
    }

    /// The only candidate for a/b, if its degrees are so low that few terms of `b` bear on it. Division would write
    /// out all the products that cancel, which a product adds up in an array.
    fn near_quotient(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        if b.len() < cost::MIN_NEAR_TERMS {
            return Ok(None);
        }
        let bounds: Vec<u32> =
            a.degrees().iter().zip(b.degrees()).map(|(a, b)| a.saturating_sub(b)).collect();
        let lead = b.exponents(0);
        let is_near =
            |e: &[u32]| e.iter().zip(lead).zip(&bounds).all(|((e, lead), &bound)| e.abs_diff(*lead) <= bound);
        let near: Vec<_> = b.iter().skip(1).filter(|term| is_near(term.0)).collect();
        if near.len() as f64 > cost::NEAR_SHARE * b.len() as f64 {
            return Ok(None);
        }
        // The remainder, at the multiples of the leading monomial that a quotient within the bounds can reach.
        let over_lead = |high: &[u32], low: &[u32]| {
            let exponent = |i: usize| (high[i] + low[i]).checked_sub(lead[i]).filter(|&e| e <= bounds[i]);
            (0..lead.len())
                .all(|i| exponent(i).is_some())
                .then(|| (0..lead.len()).filter_map(exponent).collect())
        };
        let (one, mut quotient) = (vec![0; lead.len()], Poly::new(lead.len()));
        let mut rest: BTreeMap<Vec<u32>, Integer> =
            a.iter().filter_map(|(e, c)| Some((over_lead(e, &one)?, c.clone()))).collect();
        let inverse =
            self.scalars.modulus().and_then(|p| Some((b.coefficients()[0].inverse_modulo(p).ok()?, p)));
        while let Some((monomial, c)) = rest.pop_last() {
            self.options.check()?;
            let digit = match &inverse {
                Some((inverse, p)) => Some((c * inverse).modulo(p)),
                None => c.div_exact(&b.coefficients()[0]),
            };
            // A long quotient is better left to division.
            let Some(digit) = digit.filter(|_| quotient.len() < b.len()) else { return Ok(None) };
            if !digit.is_zero() {
                for (key, c) in near.iter().filter_map(|&(e, c)| Some((over_lead(e, &monomial)?, c))) {
                    *rest.entry(key).or_default() -= c * &digit;
                }
                quotient.push(&monomial, digit);
            }
        }
        Ok(Some(quotient))
    }

    pub fn gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        fn over<R: GcdDomain<Elem = Integer>>(base: &R, pair: [&Poly; 2], options: &Options) -> Result<Poly> {
            let [a, b] = wrapped(base, pair);
            Ok(gcd_with(&a, &b, options)?.into_value())
        }
        match self.scalars {
            Scalars::Prime(field) => over(field, [a, b], self.options),
            _ => over(&Integers, [a, b], self.options),
        }
    }

    pub fn square_free(&self, f: &Poly) -> Result<Factors> {
        fn over<R>(base: &R, f: &Poly, options: &Options) -> Result<Factors>
        where
            R: GcdDomain<Elem = Integer> + Characteristic,
        {
            let parts = square_free_with(&wrapped(base, [f])[0], options)?.factors;
            Ok(parts.into_iter().map(|(part, power)| (part.into_value(), power)).collect())
        }
        match self.scalars {
            Scalars::Prime(field) => over(field, f, self.options),
            _ => over(&Integers, f, self.options),
        }
    }

    /// Monic modulo a prime, else primitive with a positive leading coefficient.
    pub fn normalized(&self, mut f: Poly) -> Result<Poly> {
        let lead = &f.coefficients()[0];
        match self.scalars {
            _ if lead.is_one() => Ok(f),
            Scalars::Prime(field) => {
                let inverse = lead.inverse_modulo(field.modulus()).expect("the modulus is prime");
                f.coefficients_mut().iter_mut().for_each(|c| *c = field.mul(c, &inverse));
                Ok(f)
            }
            _ => {
                let (width, (exponents, mut coefficients)) = (f.width(), f.into_parts());
                coefficients.reverse();
                coefficients = crate::integer::dense::primitive(coefficients, self.options)?;
                coefficients.reverse();
                Ok(Poly::from_parts(width, exponents, coefficients))
            }
        }
    }

    /// The GCD of two or more `rows` that add up to `f`, and its cofactor in `f`; nothing if it is a monomial.
    pub fn content(&self, f: &Poly, mut rows: Vec<Poly>) -> Result<Option<[Poly; 2]>> {
        sort_by_key(&mut rows, Poly::len);
        let mut rows = rows.into_iter().map(without_monomial);
        let mut common = self.normalized(rows.next().expect("two or more"))?;
        for row in rows {
            if common.len() == 1 {
                break;
            }
            if self.quotient(&row, &common)?.is_none() {
                common = self.gcd(&common, &row)?;
            }
            // What divides two rows most likely divides all.
            if common.len() > 1
                && let Some(rest) = self.quotient(f, &common)?
            {
                return Ok(Some([common, rest]));
            }
        }
        Ok(None)
    }
}
