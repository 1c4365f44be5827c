//! Whether a complex number is a root, or equals another.

use collins_prs::gcd_cofactors_with;
use collins_ring::{Element, Options, Polynomials, Result};

use super::complex::{ComplexAlgebraic, Kind};
use crate::arithmetic::Evaluator;
use crate::scalars::univariate;

/// The precision of a first look, which tells most numbers apart.
pub const FIRST_BITS: i64 = 64;

impl ComplexAlgebraic {
    /// Whether a polynomial over Z or Q vanishes at this number, exactly. It fails if two variables occur.
    pub fn is_root_of<P: Polynomials>(&self, g: &Element<P>) -> Result<bool> {
        self.is_root_of_with(g, &Options::new())
    }

    /// [`is_root_of`](Self::is_root_of) with options.
    pub fn is_root_of_with<P: Polynomials>(&self, g: &Element<P>, options: &Options) -> Result<bool> {
        self.clone().annuls(&Evaluator::new(univariate(g, options)?), options)
    }

    fn annuls(&mut self, g: &Evaluator, options: &Options) -> Result<bool> {
        if self.enclose(g, FIRST_BITS, options)?.excludes_zero() {
            return Ok(false);
        }
        let (common, rest, _) = gcd_cofactors_with(self.polynomial(), &g.poly, &options.inner())?;
        Ok(self.vanishing(&[&Evaluator::new(common), &Evaluator::new(rest)], options)? == 0)
    }

    /// The index of the only one of `factors` that vanishes here.
    pub(crate) fn vanishing(&mut self, factors: &[&Evaluator], options: &Options) -> Result<usize> {
        vanishing(factors, |factor, bits| Ok(!self.enclose(factor, bits, options)?.excludes_zero()))
    }

    /// Exact equality, as `==` gives it, with options.
    pub fn eq_with(&self, other: &Self, options: &Options) -> Result<bool> {
        let (root, candidate) = match (&self.0, &other.0) {
            (Kind::Real(a), Kind::Real(b)) => return Ok(a.cmp_with(b, options)?.is_eq()),
            (Kind::Nonreal(a), Kind::Nonreal(b)) => {
                if a.clearance >= b.clearance {
                    (a, other)
                } else {
                    (b, self)
                }
            }
            _ => return Ok(false),
        };
        // Both discs are far smaller than this clearance, so two roots of the one polynomial could not be this close.
        let mut candidate = candidate.clone();
        Ok(!root
            .disc
            .is_apart_from(&candidate.disc(FIRST_BITS.max(root.disc.log2() - root.clearance + 16), options)?)
            && (root.f.poly == *candidate.polynomial() || candidate.annuls(&root.f, options)?))
    }
}

/// The index of the only factor that `may_vanish` at every precision.
pub fn vanishing(
    factors: &[&Evaluator],
    mut may_vanish: impl FnMut(&Evaluator, i64) -> Result<bool>,
) -> Result<usize> {
    let (mut candidates, mut bits): (Vec<usize>, _) = ((0..factors.len()).collect(), FIRST_BITS);
    while candidates.len() > 1 {
        for i in std::mem::take(&mut candidates) {
            if may_vanish(factors[i], bits)? {
                candidates.push(i);
            }
        }
        bits *= 2;
    }
    Ok(candidates[0])
}

impl PartialEq for ComplexAlgebraic {
    fn eq(&self, other: &Self) -> bool {
        Options::plainly(|options| self.eq_with(other, options))
    }
}

impl Eq for ComplexAlgebraic {}
