//! Sums, products and powers. A resultant has the result among its roots, and discs tell which it is.

use collins_base::{norm, sort_by_key};
use collins_prs::{pow_mod_with, resultant_with};
use collins_ring::{Error, Integer, Integers, Options, Poly, PolyRing, Rational, Rationals, Result};

use super::identify::{root_of, root_of_irreducible};
use crate::arithmetic::{Disc, Dyadic};
use crate::number::{ComplexAlgebraic, Kind};
use crate::scalars::{line_ring, univariate};
use crate::substitute::{dilated, taylor_coefficient, translated};

/// The coefficients of the resultant in y of f(y) and Σ g\[k\](x)·y^k.
fn eliminant(
    f: &[Integer],
    g: impl IntoIterator<Item = Poly<Integers>>,
    options: &Options,
) -> Result<Vec<Integer>> {
    let (line, plane) = (line_ring(), PolyRing::new(line_ring(), "y"));
    let f = plane.from_coefficients(f.iter().map(|c| line.constant(c.clone())));
    Ok(resultant_with(&f, &plane.from_coefficients(g), &options.inner())?.coefficients().to_vec())
}

impl ComplexAlgebraic {
    pub(super) fn coefficients(&self) -> &[Integer] {
        self.polynomial().coefficients()
    }

    pub(super) fn rational(&self) -> Option<Rational> {
        self.as_real()?.to_rational()
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self.coefficients(), [constant, _] if constant.is_zero())
    }

    /// Both as roots of their minimal polynomials, the higher degree first.
    fn by_degree(&self, other: &Self, options: &Options) -> Result<[Self; 2]> {
        let mut pair = [self.reduced(options)?, other.reduced(options)?];
        sort_by_key(&mut pair, |z| std::cmp::Reverse(z.coefficients().len()));
        let [m, n] = pair.each_ref().map(|z| (z.coefficients().len() - 1) as f64);
        let [a, b] = pair.each_ref().map(|z| norm::bits(z.coefficients()) as f64);
        options.check_memory(m * n * (a * n + b * m + m * n) / 8.0).map(|()| pair)
    }

    pub(super) fn negated(&self) -> Self {
        ComplexAlgebraic(match &self.0 {
            Kind::Real(x) => Kind::Real(x.negated()),
            Kind::Nonreal(z) => Kind::Nonreal(z.negated()),
        })
    }

    pub(super) fn sum(&self, other: &Self, options: &Options) -> Result<Self> {
        match (self.rational(), other.rational()) {
            (Some(a), Some(b)) => return Ok((a + b).into()),
            (Some(a), _) if a.is_zero() => return Ok(other.clone()),
            (_, Some(b)) if b.is_zero() => return Ok(self.clone()),
            _ => {}
        }
        let [mut a, mut b] = self.by_degree(other, options)?;
        let (f, g, shift) = (a.coefficients().to_vec(), b.coefficients().to_vec(), b.rational());
        if f == g && a.eq_with(&b, options)? {
            return a.product(&2.into(), options);
        } else if f.len() == g.len() && a.eq_with(&b.negated(), options)? {
            return Ok(0.into());
        }
        let enclose = &mut |bits| Ok(Some(a.disc(bits, options)?.plus(&b.disc(bits, options)?)));
        if let Some(shift) = shift {
            return root_of_irreducible(translated(&f, &shift, options)?, enclose, options);
        }
        // f(x − y), by Taylor's formula.
        let term = |k: usize| {
            let term = line_ring().from_coefficients(taylor_coefficient(&f, k, options)?);
            Ok(if k % 2 == 1 { -term } else { term })
        };
        root_of(
            eliminant(&g, (0..f.len()).map(term).collect::<Result<Vec<_>>>()?, options)?,
            enclose,
            options,
        )
    }

    pub(super) fn product(&self, other: &Self, options: &Options) -> Result<Self> {
        match (self.rational(), other.rational()) {
            (Some(a), Some(b)) => {
                return Ok(collins_ring::Ring::mul_with(&Rationals, &a, &b, options)?.into());
            }
            _ if self.is_zero() || other.is_zero() => return Ok(0.into()),
            (Some(a), _) if a == 1.into() => return Ok(other.clone()),
            (_, Some(b)) if b == 1.into() => return Ok(self.clone()),
            _ => {}
        }
        let [mut a, mut b] = self.by_degree(other, options)?;
        let (f, g, factor) = (a.coefficients().to_vec(), b.coefficients().to_vec(), b.rational());
        if f == g && a.eq_with(&b, options)? {
            return a.power(2, options);
        }
        let enclose =
            &mut |bits| Ok(Some(a.disc(bits, options)?.times(&b.disc(bits, options)?).rounded(bits + 8)));
        if let Some(factor) = factor {
            return root_of_irreducible(dilated(&f, &factor, options)?, enclose, options);
        }
        // yⁿ·f(x/y).
        let term = |k: usize| {
            line_ring().from_coefficients(std::iter::repeat_n(Integer::ZERO, k).chain([f[k].clone()]))
        };
        root_of(eliminant(&g, (0..f.len()).rev().map(term), options)?, enclose, options)
    }

    /// Nothing for 0.
    pub(super) fn reciprocal(&self, options: &Options) -> Result<Option<Self>> {
        if self.is_zero() {
            return Ok(None);
        }
        let (mut z, one) = (self.reduced(options)?, Disc::real(Dyadic::power_of_two(0)));
        let reversed = z.coefficients().iter().rev().cloned().collect();
        root_of_irreducible(reversed, &mut |bits| Ok(one.over(&z.disc(bits, options)?, bits)), options)
            .map(Some)
    }

    pub(super) fn quotient(&self, divisor: &Self, options: &Options) -> Result<Self> {
        self.product(
            &divisor.reciprocal(options)?.ok_or_else(|| Error::ZeroDivisor("division by zero".into()))?,
            options,
        )
    }

    pub(super) fn power(&self, exponent: u64, options: &Options) -> Result<Self> {
        if let Some(q) = self.rational() {
            return Ok(collins_ring::Ring::pow_with(&Rationals, &q, exponent, options)?.into());
        } else if exponent <= 1 {
            return Ok(if exponent == 0 { 1.into() } else { self.clone() });
        }
        let mut z = self.reduced(options)?;
        let f = z.coefficients().to_vec();
        // Each of these logarithms is a lower bound on the growth of the coefficients.
        let size = z.disc(64, options)?.to_float().log_modulus().abs();
        let growth =
            norm::log2(&f[0]).max(norm::log2(&f[f.len() - 1])).max(if size > 1e-6 { size } else { 0.0 });
        options.check_memory(exponent as f64 * growth * f.len() as f64)?;
        let ring = PolyRing::new(Rationals, "x");
        let modulus = ring.from_coefficients(f.iter().cloned().map(Rational::from));
        let remainder = pow_mod_with(&ring.generator(), exponent, &modulus, &options.inner())?;
        // x − remainder(y) without denominators. The top coefficient stands in for x.
        let marked = remainder.coefficients().iter().map(|c| -c).chain([1.into()]);
        let integral = univariate(&ring.from_coefficients(marked), options)?;
        let (scale, terms) = integral.coefficients().split_last().expect("it is not 0");
        let mut g: Vec<_> = terms.iter().map(|c| line_ring().constant(c.clone())).collect();
        g[0] = line_ring().from_coefficients([terms[0].clone(), scale.clone()]);
        let lost = i64::from(exponent.ilog2());
        let enclose =
            &mut |bits| z.disc(bits + lost, options)?.power(exponent, bits + lost, options).map(Some);
        root_of(eliminant(&f, g, options)?, enclose, options)
    }
}
