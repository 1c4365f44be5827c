//! What powers of x modulo a polynomial show: whether it is irreducible, and its roots if it has them all.

use std::borrow::Cow;

use collins_base::{Random, Result};

use super::arithmetic::Polys;
use super::modulus::Modulus;
use super::quadratic::two_adicity;
use crate::cost;
use crate::field::FiniteField;

impl<F: FiniteField> Polys<'_, F> {
    /// A random monic irreducible polynomial of positive `degree`.
    #[inline(never)]
    pub fn irreducible(&self, degree: usize, random: &mut Random) -> Result<Vec<F::Elem>> {
        let field = self.field;
        loop {
            let candidate: Vec<_> = (0..degree).map(|_| field.random(random)).chain([field.one()]).collect();
            if self.is_irreducible(&candidate)? {
                return Ok(candidate);
            }
        }
    }

    /// Ben-Or's test, for a positive degree. Most polynomials have a small factor, and it looks for those first.
    #[inline(never)]
    pub fn is_irreducible(&self, a: &[F::Elem]) -> Result<bool> {
        let (order, x) = (self.field.order(), [F::Elem::default(), self.field.one()]);
        let (modulus, mut power) = (self.modulus(a)?, x.to_vec());
        for _ in 0..modulus.degree() / 2 {
            power = self.pow_mod(&power, &order, &modulus)?;
            let mut difference = power.clone();
            self.subtract(&mut difference, &x);
            if self.gcd(a, &difference)?.len() > 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The roots of monic `a`, if it is a product of distinct linear factors.
    #[inline(never)]
    pub fn split(&self, a: &[F::Elem], random: &mut Random) -> Result<Option<Vec<F::Elem>>> {
        let (mut roots, mut pending) = (Vec::with_capacity(a.len()), vec![a.to_vec()]);
        while let Some(factor) = pending.pop() {
            if factor.len() <= 2 {
                roots.extend((factor.len() == 2).then(|| self.field.neg(&factor[0])));
                continue;
            }
            if factor.len() == 3 && self.has_square_roots() {
                let Some(pair) = self.quadratic_roots(&factor, random)? else { return Ok(None) };
                roots.extend(pair);
                continue;
            }
            let (x, enough) =
                ([F::Elem::default(), self.field.one()], 1 + usize::from(self.has_square_roots()));
            let Some(parts) = self.separate(&x, &self.modulus(&factor)?, enough, random)? else {
                return Ok(None);
            };
            pending.extend(parts);
        }
        Ok(Some(roots))
    }

    /// Two or more monic parts of the modulus, after Cantor and Zassenhaus, if `residue` is not constant but is so
    /// modulo each irreducible factor. A part of degree `enough`, which is less than the whole, is not split further.
    #[inline(never)]
    pub fn separate(
        &self,
        residue: &[F::Elem],
        modulus: &Modulus<F>,
        enough: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<Vec<F::Elem>>>> {
        let field = self.field;
        let twos = two_adicity(&field.order()).min(cost::separating_bits(modulus.degree() / enough)).min(63);
        // Two distinct values fall on the same side at most about half the time.
        loop {
            let mut base = vec![field.random(random)];
            self.add_scaled(&mut base, &field.random_unit(random), residue);
            let (mut parts, whole) = (Vec::new(), modulus.poly().to_vec());
            let Some(powers) = self.characters(base, twos, modulus)? else { return Ok(None) };
            let root = if twos == 0 { field.one() } else { self.root_of_unity(twos, random)? };
            let sorting = Sorting { polys: self, root, half_order: (1 << twos) / 2, enough };
            sorting.sort(whole, &powers, 0, &mut parts)?;
            if parts.len() > 1 {
                return Ok(Some(parts));
            }
        }
    }

    /// w, w², w⁴, … up to base^((q − 1)/2), `twos` in all, whose values are roots of unity. In characteristic 2, the
    /// trace base + base² + base⁴ + …, whose values are 0 and 1. Nothing unless base^q = base.
    fn characters(
        &self,
        base: Vec<F::Elem>,
        twos: u32,
        modulus: &Modulus<F>,
    ) -> Result<Option<Vec<Vec<F::Elem>>>> {
        let (mut powers, mut power) = (Vec::new(), base.clone());
        if twos == 0 {
            powers.push(Vec::new());
            for _ in 0..self.field.degree() {
                self.options.check()?;
                self.add(&mut powers[0], &power);
                power = self.mul_mod(&power, &power, modulus)?;
            }
        } else {
            power = self.pow_mod(&base, &(&self.field.order() >> twos.into()), modulus)?;
            for _ in 0..twos {
                let square = self.mul_mod(&power, &power, modulus)?;
                powers.push(std::mem::replace(&mut power, square));
            }
            power = self.mul_mod(&power, &base, modulus)?;
        }
        self.subtract(&mut power, &base);
        Ok(power.is_empty().then_some(powers))
    }
}

/// Sorts factors by the value of w, one bit of its logarithm at a time (Moenck).
struct Sorting<'a, F: FiniteField> {
    polys: &'a Polys<'a, F>,
    /// The base ζ of those logarithms.
    root: F::Elem,
    half_order: u64,
    enough: usize,
}

impl<F: FiniteField> Sorting<'_, F> {
    /// Adds the parts of `factor`, modulo which the last of the powers is ±ζ^exponent.
    fn sort(
        &self,
        factor: Vec<F::Elem>,
        powers: &[Vec<F::Elem>],
        exponent: u64,
        parts: &mut Vec<Vec<F::Elem>>,
    ) -> Result<()> {
        let (polys, degree) = (self.polys, factor.len() - 1);
        if powers.is_empty() || degree <= self.enough {
            parts.extend((degree > 0).then_some(factor));
            return Ok(());
        }
        polys.options.check()?;
        let mut powers = Cow::Borrowed(powers);
        if degree > cost::MAX_UNREDUCED_PART && powers[0].len() > degree {
            let divisor = polys.divisor(&factor, powers[0].len() - degree)?;
            powers.to_mut().iter_mut().try_for_each(|power| polys.reduce(power, &divisor).map(drop))?;
        }
        let (mut difference, earlier) = (powers[powers.len() - 1].clone(), &powers[..powers.len() - 1]);
        polys.subtract(&mut difference, &[polys.field.pow(&self.root, exponent)]);
        let plus = polys.gcd(&factor, &difference)?;
        let minus = if plus.len() == 1 { factor } else { polys.quotient_by(&factor, &plus)? };
        self.sort(plus, earlier, exponent / 2, parts)?;
        self.sort(minus, earlier, (exponent + self.half_order) / 2, parts)
    }
}
