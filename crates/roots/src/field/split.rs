//! The roots of a polynomial whose coefficients are algebraic. They are among those of its norm.

use collins_prs::resultant_in_with;
use collins_ring::{Integer, Integers, MPoly, MPolyRing, Options, Result};

use crate::arithmetic::{Disc, Dyadic};
use crate::complex::all_roots;
use crate::number::{ComplexAlgebraic, FIRST_BITS};
use crate::scalars::univariate;

/// The roots of a monic, square-free polynomial, given from the constant term up.
pub fn roots(mut f: Vec<ComplexAlgebraic>, options: &Options) -> Result<Vec<ComplexAlgebraic>> {
    let mut candidates: Vec<_> = all_roots(&univariate(&norm(&f, options)?, options)?, options)?
        .into_iter()
        .map(|root| root.value)
        .collect();
    let mut bits = FIRST_BITS;
    // A root is never struck out, and every other candidate is in the end.
    while candidates.len() >= f.len() {
        let discs = f.iter_mut().map(|c| c.disc(bits, options)).collect::<Result<Vec<_>>>()?;
        for mut candidate in std::mem::take(&mut candidates) {
            options.check()?;
            let (z, zero) = (candidate.disc(bits, options)?, Disc::real(Dyadic::default()));
            if !discs
                .iter()
                .rev()
                .fold(zero, |value, c| value.times(&z).plus(c).rounded(bits))
                .excludes_zero()
            {
                candidates.push(candidate);
            }
        }
        bits *= 2;
    }
    Ok(candidates)
}

/// A multiple of the product of `f` over all choices of a conjugate for each coefficient. Each is a variable, which
/// a resultant with its minimal polynomial removes.
fn norm(f: &[ComplexAlgebraic], options: &Options) -> Result<MPoly<Integers>> {
    let irrational: Vec<usize> = (0..f.len()).filter(|&k| f[k].rational().is_none()).collect();
    let ring = MPolyRing::try_new(Integers, (0..=irrational.len()).map(|i| format!("x{i}")))?;
    let monomial = |powers: [(usize, usize); 2], c: Integer| {
        let mut exponents = vec![0u32; irrational.len() + 1];
        powers.into_iter().for_each(|(variable, power)| exponents[variable] += power as u32);
        (exponents, c)
    };
    let fractions = f.iter().filter_map(ComplexAlgebraic::rational);
    let scale = fractions.fold(Integer::ONE, |scale, q| num_integer::Integer::lcm(&scale, q.denominator()));
    let term = |(k, c): (usize, &ComplexAlgebraic)| match c.rational() {
        Some(q) => monomial([(0, k), (0, 0)], q.numerator() * (&scale / q.denominator())),
        None => monomial([(0, k), (1 + irrational.partition_point(|&other| other < k), 1)], scale.clone()),
    };
    let mut norm = ring.from_terms(f.iter().enumerate().map(term));
    for (variable, &k) in (1..).zip(&irrational) {
        let minimal = f[k].minimal_polynomial_with(options)?;
        let terms = minimal
            .coefficients()
            .iter()
            .enumerate()
            .map(|(j, c)| monomial([(0, 0), (variable, j)], c.clone()));
        norm =
            resultant_in_with(&ring.from_terms(terms), &norm, &ring.variables()[variable], &options.inner())?;
    }
    Ok(norm)
}
