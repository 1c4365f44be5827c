//! Rings with division with remainder.

use collins_base::partial_euclid;
use collins_modular::unless_declined;
use collins_ring::internal::dense;
use collins_ring::{Domain, Field, Integer, Integers, Options, PolyRing, Result, Ring};

/// An element is *normal* if it is a positive integer, a monic polynomial or 0.
pub trait Division: Domain {
    /// The quotient and the remainder by a normal b ≠ 0. The remainder is from 0 to below b, or has a lower degree.
    fn divide(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<[Self::Elem; 2]>;

    /// The normal GCD g, and s and t with g = s·a + t·b.
    fn bezout(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<[Self::Elem; 3]>;

    /// The normal GCD.
    fn common(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem>;
}

impl Division for Integers {
    fn divide(&self, a: &Integer, b: &Integer, _: &Options) -> Result<[Integer; 2]> {
        if !a.is_negative() && a < b {
            return Ok([Integer::ZERO, a.clone()]);
        }
        Ok(num_integer::Integer::div_mod_floor(a, b).into())
    }

    fn bezout(&self, a: &Integer, b: &Integer, options: &Options) -> Result<[Integer; 3]> {
        options.check()?;
        if a.abs() < b.abs() {
            return self.bezout(b, a, options).map(|[g, t, s]| [g, s, t]);
        }
        let [[g, _], [t, _]] = partial_euclid(&a.abs(), &b.abs(), 0);
        let t = if b.is_negative() { -t } else { t };
        let s = (&g - &t * b).div_exact(a).unwrap_or(Integer::ONE);
        Ok([g, s, t])
    }

    fn common(&self, a: &Integer, b: &Integer, options: &Options) -> Result<Integer> {
        a.gcd_with(b, options)
    }
}

impl<F: Field> Division for PolyRing<F> {
    fn divide(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>, options: &Options) -> Result<[Vec<F::Elem>; 2]> {
        let mut remainder = a.clone();
        let quotient =
            dense::long_division((self.base(), self), &mut remainder, b, &|c| Ok(Some(c.clone())), options)?;
        Ok([quotient.expect("b is monic"), remainder])
    }

    fn bezout(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>, options: &Options) -> Result<[Vec<F::Elem>; 3]> {
        if a.len().min(b.len()) > 2
            && let Some(row) = unless_declined(collins_modular::xgcd(self, a, b, None, options), options)?
        {
            return Ok(row);
        }
        let monic = |mut row: [Vec<F::Elem>; 3]| {
            if let Some(lead) = row[0].last().cloned() {
                row.iter_mut().try_for_each(|poly| dense::divide(self.base(), poly, &lead, options))?;
            }
            Result::<_>::Ok(row)
        };
        let (mut last, mut next) =
            (monic([a.clone(), self.one(), self.zero()])?, monic([b.clone(), self.zero(), self.one()])?);
        while !next[0].is_empty() {
            options.check()?;
            let [quotient, _] = self.divide(&last[0], &next[0], options)?;
            dense::add_scaled(self, &mut last, &self.neg(&quotient), &next, options)?;
            (last, next) = (next, monic(last)?);
        }
        Ok(last)
    }

    fn common(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>, options: &Options) -> Result<Vec<F::Elem>> {
        if a.len().min(b.len()) > 2
            && let Some(found) = collins_modular::gcd(self, a, b, false, options)?
        {
            return Ok(found.gcd);
        }
        self.bezout(a, b, options).map(|[g, ..]| g)
    }
}
