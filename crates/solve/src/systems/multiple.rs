//! The proof that no solution is missing where some are multiple.
//!
//! The trace of multiplication by a in the quotient is Σ m·a(P), over all solutions P with their multiplicities m
//! (Stickelberger). Evaluations at distinct points are linearly independent. So if the trace is such a sum over the
//! points that were found, there is no other. It is enough to compare the two sides at the standard monomials.
//!
//! They are compared modulo primes. The coordinates of a solution are eigenvalues of the matrices that multiply by the
//! variables, so a bound on those matrices bounds the denominators and sizes of both sides.

use collins_base::residues::Reducer;
use collins_base::{Integer, Options, Result};
use collins_galois::{FiniteField, Polys, Word, trimmed};
use collins_kernels::Residue;
use collins_prs::gcd_cofactors_with;
use collins_ring::{Integers, Poly, Terms};

use super::image::{sequences, series_numerator};
use crate::quotient::{Algebra, coefficients, trace};
use crate::rational::{Exact, Fractions, make_monic};

/// Distinct solutions: each root of `polynomial` is the value of `form` at the point numerators/polynomial′.
pub struct Points<'a> {
    pub form: &'a [i64],
    pub polynomial: &'a Poly<Integers>,
    pub numerators: &'a [Poly<Integers>],
}

impl Points<'_> {
    /// Whether they are all the solutions of the grevlex `basis`, whose ideal has dimension 0.
    pub fn are_all(&self, basis: &[Terms<Integer>], failed: usize, options: &Options) -> Result<bool> {
        let (algebra, quiet) = (Algebra::new(basis, self.form.len(), options)?, options.silent());
        let w = self.polynomial.coefficients();
        // The series of the traces of the powers of the form is g/w, and g/w′ is the multiplicity at each root.
        let problem = Fractions {
            input: &[w, &coefficients(basis)].concat(),
            lengths: &[w.len()],
            image: &|field, mut values| {
                let (w, members) = values.split_at_mut(w.len());
                if w[w.len() - 1].is_zero() || !make_monic(field, members, basis.iter().map(Terms::len)) {
                    return Ok(None);
                }
                let trace = trace(field, &algebra, members, &quiet)?;
                let sums = sequences(field, (&algebra, members), self.form, trace, w.len(), &quiet)?;
                let mut g = series_numerator(&Polys::new(field, &quiet), w, &sums[0])?;
                g.resize(w.len() - 1, Residue::ZERO);
                Ok(Some([&[field.one()], &g[..]].concat()))
            },
            nanos_per_image: nanos(&algebra),
            is_right: &|groups| {
                let g = self.polynomial.ring().from_coefficients(groups[0][1..].iter().cloned());
                Ok(self.are_multiplicities(&g, algebra.dimension(), options)?
                    && self.have_the_trace(&g, &algebra, basis, options)?)
            },
            failed,
            options,
        };
        Ok(problem.lift()?.is_some())
    }

    /// Whether g/w′ is an integer from 1 to `most` at each root of w.
    fn are_multiplicities(&self, g: &Poly<Integers>, most: usize, options: &Options) -> Result<bool> {
        let (mut rest, mut shifted, derivative) =
            (self.polynomial.clone(), g.clone(), self.polynomial.derivative());
        for _ in 0..most {
            shifted -= &derivative;
            rest = gcd_cofactors_with(&rest, &shifted, &options.inner())?.1;
            if rest.degree() == Some(0) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the trace is the sum of the evaluations at the points, each times its value of g/w′.
    fn have_the_trace(
        &self,
        g: &Poly<Integers>,
        algebra: &Algebra,
        basis: &[Terms<Integer>],
        options: &Options,
    ) -> Result<bool> {
        let exact = Exact::of_basis(&[], basis, options)?;
        // The greatest sum of a row in a variable's matrix, once its denominators are cleared.
        let norm = |variable| -> Result<f64> {
            let matrix = algebra.product_matrix(variable, options)?;
            Ok(exact.bits(matrix, options)? + (matrix.free.len().max(1) as f64).log2())
        };
        let norms = (0..algebra.width).map(norm).collect::<Result<Vec<_>>>()?;
        let mut bits = vec![2.0 * (algebra.dimension() as f64).log2() + 2.0];
        algebra.parents.iter().for_each(|&(parent, variable)| bits.push(bits[parent] + norms[variable]));
        let polynomials = || [self.polynomial, g].into_iter().chain(self.numerators).map(Poly::coefficients);
        let (values, quiet) = (polynomials().collect::<Vec<_>>().concat(), options.silent());
        let reducer = Reducer::new(&values);
        let test = |_, field: &Word, members: &[Residue]| {
            let residues = reducer.modulo(std::slice::from_ref(field), &quiet)?.image(0);
            let mut rest = &residues[..];
            let parts: Vec<_> = polynomials().filter_map(|f| rest.split_off(..f.len())).collect();
            let Some(sums) = weighted_sums(field, algebra, &parts, &quiet)? else { return Ok(None) };
            let trace = trace(field, algebra, &members[1..], &quiet)?;
            Ok(Some(trace.iter().zip(&sums).all(|(&a, &b)| field.equal(a, b))))
        };
        exact.confirm(&[bits.into_iter().fold(0.0, f64::max)], nanos(algebra), &test, options)
    }
}

/// The time of one prime.
fn nanos(algebra: &Algebra) -> f64 {
    let size = algebra.dimension() as f64;
    size * size * (50.0 + 0.1 * size)
}

/// The sum of b·g/w′ over the points, for each standard monomial b, where `parts` are w, g and the numerators.
/// Nothing if the prime makes two roots of w meet, or lowers its degree.
fn weighted_sums(
    field: &Word,
    algebra: &Algebra,
    parts: &[&[Residue]],
    options: &Options,
) -> Result<Option<Vec<Residue>>> {
    let [w, g, numerators @ ..] = parts else { unreachable!("w and g come first") };
    let (polys, count) = (Polys::new(field, options), w.len() - 1);
    let euclid = polys.xgcd(trimmed(w), &polys.derivative(w))?;
    if w[count].is_zero() || euclid.r.len() != 1 {
        return Ok(None);
    }
    let (scale, mut monic) = (field.inv(w[count]), w.to_vec());
    field.scale(&mut monic, &scale);
    let (modulus, mut point) = (polys.modulus(&monic)?, Vec::new());
    for numerator in numerators {
        point.push(polys.multiplier(polys.mul_mod(trimmed(numerator), &euclid.t, &modulus)?, &modulus)?);
    }
    let mut products = vec![trimmed(g).to_vec()];
    for &(parent, variable) in &algebra.parents {
        products.push(polys.mul_by(&products[parent], &point[variable], &modulus)?);
    }
    // The sum of h/w′ over the roots of w is the highest coefficient of h modulo w, over that of w (Euler).
    let sum = |h: &Vec<Residue>| h.get(count - 1).map_or(Residue::ZERO, |&c| field.mul(c, scale));
    Ok(Some(products.iter().map(sum).collect()))
}
