//! The exact test that polynomials vanish at the points of a rational univariate representation.
//!
//! Each is made homogeneous and taken at the numerators and the denominator, which gives some F in Z\[T\]. The quotient
//! Q of F by the divisor is lifted from its images, and F = divisor·Q once the primes pass the sizes of both sides.

use std::collections::HashMap;

use collins_base::residues::{self, Reducer};
use collins_base::{Error, Integer, Options, Result, map_tasks, norm};
use collins_galois::{FiniteField, Polys, Word, trim};
use collins_kernels::ntt::{self, Transform};
use collins_kernels::{Residue, primes, slices};
use collins_modular::cost::lifting::BYTES_PER_RESIDUE;
use collins_modular::lifting::Primes;
use collins_ring::Terms;

use crate::finite::homogenized;
use crate::monomials::degree;
use crate::rational::unless_unlucky;

/// Points that are evaluated at together, so that the values of all monomials stay in the cache.
const CHUNK: usize = 128;

/// A quotient is seldom so much larger than the bound on the dividend that this many more bits do not cover it.
const MARGIN_BITS: f64 = 16.0;

/// How to multiply out monomials. The first values are the variables, and each product adds one.
struct Products {
    factors: Vec<[usize; 2]>,
    numbers: HashMap<Vec<u32>, usize>,
}

impl Products {
    fn new(width: usize) -> Self {
        let variable = |i| ((0..width).map(|j| u32::from(i == j)).collect(), i);
        Products { factors: Vec::new(), numbers: (0..width).map(variable).collect() }
    }

    /// The number of a monomial other than 1.
    fn number(&mut self, m: &[u32]) -> usize {
        if let Some(&number) = self.numbers.get(m) {
            return number;
        }
        // Halves are shared by many monomials, and reach a high power in few steps.
        let (mut half, mut is_extra) = (Vec::new(), false);
        for &e in m {
            is_extra ^= e % 2 == 1;
            half.push(e / 2 + u32::from(e % 2 == 1 && is_extra));
        }
        let rest: Vec<u32> = m.iter().zip(&half).map(|(e, half)| e - half).collect();
        let (factors, number) = ([self.number(&half), self.number(&rest)], self.numbers.len());
        self.factors.push(factors);
        self.numbers.insert(m.to_vec(), number);
        number
    }
}

struct Substitution<'a> {
    /// The lengths of the divisor and of what the variables stand for, whose coefficients precede the forms'.
    lengths: Vec<usize>,
    products: Products,
    /// The monomials of each form by their numbers, and how many coefficients its quotient has.
    forms: Vec<(Vec<usize>, usize)>,
    /// Of the transforms.
    size: usize,
    options: &'a Options,
}

impl Substitution<'_> {
    /// The values of each form at the roots of unity.
    fn spectra(
        &self,
        field: &Word,
        transform: &Transform,
        mut values: &[Residue],
    ) -> Result<Vec<Vec<Residue>>> {
        let mut variables = Vec::new();
        for &len in &self.lengths[1..] {
            let mut spectrum = values.split_off(..len).expect("it is listed").to_vec();
            spectrum.resize(self.size, Residue::ZERO);
            transform.forward(&mut spectrum);
            // A transform leaves its values only partly reduced.
            slices::scale(field, &mut spectrum, field.one());
            variables.push(spectrum);
        }
        let mut sums = vec![vec![Residue::ZERO; self.size]; self.forms.len()];
        let mut table = vec![[Residue::ZERO; CHUNK]; self.products.numbers.len()];
        for start in (0..self.size).step_by(CHUNK) {
            self.options.check()?;
            table
                .iter_mut()
                .zip(&variables)
                .for_each(|(row, all)| row.copy_from_slice(&all[start..][..CHUNK]));
            for (number, &[a, b]) in (variables.len()..).zip(&self.products.factors) {
                let (known, rest) = table.split_at_mut(number);
                rest[0] = known[a];
                slices::multiply(field, &mut rest[0], &known[b]);
            }
            let mut coefficients = values.iter();
            for ((monomials, _), sum) in self.forms.iter().zip(&mut sums) {
                for (&number, &c) in monomials.iter().zip(&mut coefficients) {
                    slices::add_scaled(field, &mut sum[start..][..CHUNK], c, &table[number]);
                }
            }
        }
        Ok(sums)
    }

    /// The quotients modulo a prime that keeps the divisor's degree, unless one leaves a remainder.
    fn quotients(&self, field: &Word, values: &[Residue]) -> Result<Option<Vec<Residue>>> {
        let (polys, (divisor, values)) = (Polys::new(field, self.options), values.split_at(self.lengths[0]));
        let (transform, ones) = (Transform::new(field, self.size), vec![field.one(); self.size]);
        let divisor = polys.divisor(divisor, self.forms.iter().map(|form| form.1).max().unwrap_or(0))?;
        let mut all = Vec::new();
        for (spectrum, (_, len)) in self.spectra(field, &transform, values)?.iter().zip(&self.forms) {
            let mut rest = transform.inverse(&[[spectrum, &ones]], field.one());
            trim(&mut rest);
            let mut quotient = polys.reduce(&mut rest, &divisor)?;
            if rest.iter().any(|c| !c.is_zero()) {
                return Ok(None);
            }
            quotient.resize(*len, Residue::ZERO);
            all.extend(quotient);
        }
        Ok(Some(all))
    }
}

/// Whether all `equations`, none of which is 0, vanish at numerators/denominator for every root of `divisor`.
/// That is primitive and square-free, and has no root in common with the denominator.
pub fn vanish(
    equations: &[Terms<Integer>],
    numerators: &[&[Integer]],
    denominator: &[Integer],
    divisor: &[Integer],
    options: &Options,
) -> Result<bool> {
    let point: Vec<&[Integer]> = numerators.iter().copied().chain([denominator]).collect();
    let sizes: Vec<f64> = point.iter().map(|v| norm::one(v).max(0.0)).collect();
    let (mut products, mut forms, mut values) = (Products::new(point.len()), Vec::new(), divisor.to_vec());
    point.iter().for_each(|v| values.extend_from_slice(v));
    let (mut bits, mut longest) = (0f64, point.iter().map(|v| v.len()).max().unwrap_or(0) as f64);
    for f in equations {
        let form = homogenized(f, options)?;
        if degree(form.exponents(0)) == 0 {
            return Ok(false);
        }
        let highest = |weight: &dyn Fn(usize) -> f64| {
            let of = |m: &[u32]| m.iter().enumerate().map(|(i, &e)| f64::from(e) * weight(i)).sum::<f64>();
            form.iter().map(|(m, _)| of(m)).fold(0.0, f64::max)
        };
        let len = highest(&|i| point[i].len().saturating_sub(1) as f64) + 1.0;
        (bits, longest) = (bits.max(highest(&|i| sizes[i]) + norm::one(f.coefficients())), longest.max(len));
        let monomials = form.iter().map(|(m, _)| products.number(m)).collect::<Vec<_>>();
        forms.push((monomials, (len as usize).saturating_sub(divisor.len() - 1)));
        values.extend_from_slice(f.coefficients());
    }
    let count = forms.iter().map(|form| form.1 as f64).sum::<f64>();
    options.check_memory(32.0 * longest * (point.len() + forms.len()) as f64)?;
    let size = (longest as usize).next_power_of_two().max(CHUNK);
    let nanos =
        size as f64 * (0.5 * products.factors.len() as f64 + 40.0 * (point.len() + forms.len()) as f64);
    let lengths = [divisor].iter().chain(&point).map(|v| v.len()).collect();
    let substitution = Substitution { lengths, products, forms, size, options };

    // Mignotte's bound on a true quotient, times the divisor, is at most this.
    let ample = bits + longest + MARGIN_BITS;
    let (reducer, mut primes, mut fields, mut images) =
        (Reducer::new(&values), Primes::new(options), vec![], vec![]);
    // One prime finds out almost any wrong point.
    for wanted in [0.0, bits + MARGIN_BITS, bits + MARGIN_BITS + longest / 8.0, ample] {
        options.check_memory(count * wanted / primes::MIN_BITS * BYTES_PER_RESIDUE)?;
        while primes::bits_of(&fields) <= wanted {
            let mut more =
                unless_unlucky(primes.take_bits(wanted - primes::bits_of(&fields)))?.unwrap_or_default();
            more.retain(|field| {
                !(&divisor[divisor.len() - 1] % FiniteField::characteristic(field)).is_zero()
            });
            if !more.iter().all(|field| ntt::supports(field, size)) {
                return Err(Error::invalid("the degrees are too high to check the solutions"));
            }
            let residues = reducer.modulo(&more, options)?;
            let found = map_tasks(0..more.len(), nanos * more.len() as f64, |i| {
                options.advance(i, more.len())?;
                substitution.quotients(&more[i], &residues.image(i))
            })?;
            let Some(found) = found.into_iter().collect::<Option<Vec<_>>>() else { return Ok(false) };
            images.extend(found);
            fields.extend(more);
        }
        if wanted > 0.0 {
            let product =
                norm::bits(&residues::lift(&fields, images.clone(), options)?) as f64 + norm::one(divisor);
            if product.max(bits) + 2.0 < primes::bits_of(&fields) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
