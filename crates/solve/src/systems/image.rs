//! A rational univariate representation modulo one prime (Rouillier 1999; Bostan, Salvy and Schost 2003).
//!
//! For a linear form t and a random functional ℓ, the series Σ ℓ(a·tᵏ)/Tᵏ⁺¹ is a fraction Nₐ/w, where w is the
//! minimal polynomial of t. If t is general enough, Nₓ/N₁ takes each root of w to the x of its solution, also at a
//! multiple one.

use collins_base::{Options, Random, Result};
use collins_galois::{FiniteField, Polys, Word, trimmed};
use collins_kernels::Residue;
use collins_ring::Terms;

use crate::quotient::{Algebra, Image, Transposed};

/// The solutions are the values of numerators/polynomial′ at the roots of `polynomial`.
pub struct Residual {
    /// Monic and square-free.
    pub polynomial: Vec<Residue>,
    /// One for each variable, with as many coefficients as there are roots.
    pub numerators: Vec<Vec<Residue>>,
    /// The degree of the form's minimal polynomial.
    pub full_degree: usize,
}

/// The elements t times each standard monomial, and then each variable.
fn multiplication(
    field: &Word,
    algebra: &Algebra,
    basis: &[Residue],
    form: &[i64],
    options: &Options,
) -> Result<Transposed> {
    let (size, used) = (algebra.dimension(), (0..form.len()).filter(|&i| form[i] != 0).collect::<Vec<_>>());
    let (mut images, mut dense) = match used[..] {
        [only] if form[only] == 1 => {
            let products = algebra.products(field, basis, only, options)?;
            (products.images.to_vec(), products.dense)
        }
        _ => {
            let mut dense = vec![Residue::ZERO; size * size];
            for variable in used {
                let (products, c) =
                    (algebra.products(field, basis, variable, options)?, field.signed(form[variable]));
                dense
                    .chunks_exact_mut(size)
                    .enumerate()
                    .for_each(|(i, row)| products.add_to(field, row, &c, i));
            }
            ((0..size).map(Image::Dense).collect(), dense)
        }
    };
    let (variables, before) = (algebra.variables(field, basis, options)?, dense.len() / size);
    images.extend(variables.images.iter().map(|&image| match image {
        Image::Dense(row) => Image::Dense(before + row),
        standard => standard,
    }));
    dense.extend(variables.dense);
    Ok(Transposed::new(images, &dense, size))
}

/// The first `len` values ℓ(tᵏ), and then as many ℓ(x·tᵏ) for each variable x.
pub fn sequences(
    field: &Word,
    (algebra, basis): (&Algebra, &[Residue]),
    form: &[i64],
    mut functional: Vec<Residue>,
    len: usize,
    options: &Options,
) -> Result<Vec<Vec<Residue>>> {
    let (mut elements, size) = (multiplication(field, algebra, basis, form, options)?, algebra.dimension());
    options.spend(len as f64 * elements.nanos())?;
    let (mut found, mut next) = (vec![Vec::new(); 1 + form.len()], Vec::new());
    for _ in 0..len {
        options.check()?;
        next.clear();
        next.extend(elements.evaluate(field, &functional));
        let terms = [functional[0]].into_iter().chain(next.drain(size..));
        found.iter_mut().zip(terms).for_each(|(sequence, term)| sequence.push(term));
        // It is now a ↦ ℓ(a·tᵏ⁺¹).
        std::mem::swap(&mut functional, &mut next);
    }
    Ok(found)
}

/// The N with N/w = Σ sₖ/Tᵏ⁺¹, for a sequence that satisfies the recurrence w.
pub fn series_numerator(polys: &Polys<Word>, w: &[Residue], sequence: &[Residue]) -> Result<Vec<Residue>> {
    let degree = w.len() - 1;
    let reversed: Vec<Residue> = sequence[..degree].iter().rev().copied().collect();
    polys.mul_range(w, &reversed, degree..2 * degree)
}

/// For the `form` with these coefficients, where `basis` lists those of the algebra's basis.
pub fn represent(
    field: &Word,
    algebra: &Algebra,
    basis: &[Residue],
    form: &[i64],
    options: &Options,
) -> Result<Residual> {
    let (mut random, size) = (Random::new(field.characteristic()), algebra.dimension());
    let functional = (0..size).map(|_| field.random(&mut random)).collect();
    let sequences = sequences(field, (algebra, basis), form, functional, 2 * size + 2, options)?;
    let polys = Polys::new(field, options);
    let minimal = polys.recurrence(&sequences[0], 2)?.expect("no recurrence is longer than the dimension");
    let full_degree = minimal.len() - 1;
    if full_degree == 0 {
        return Ok(Residual { polynomial: minimal, numerators: vec![Vec::new(); form.len()], full_degree });
    }
    let polynomial = polys.quotient_by(&minimal, &polys.gcd(&minimal, &polys.derivative(&minimal))?)?;
    let modulus = polys.modulus(&polynomial)?;
    let numerator = |sequence: &[Residue]| {
        let mut found = series_numerator(&polys, &minimal, sequence)?;
        polys.reduce_by(&mut found, &polynomial).map(|_| found)
    };
    let inverse = polys.xgcd(&polynomial, &numerator(&sequences[0])?)?.t;
    let scale =
        polys.multiplier(polys.mul_mod(&inverse, &polys.derivative(&polynomial), &modulus)?, &modulus)?;
    let mut numerators = Vec::new();
    for sequence in &sequences[1..] {
        let mut found = polys.mul_by(&numerator(sequence)?, &scale, &modulus)?;
        found.resize(polynomial.len() - 1, Residue::ZERO);
        numerators.push(found);
    }
    Ok(Residual { polynomial, numerators, full_degree })
}

impl Residual {
    /// Whether its points satisfy `equations`.
    pub fn solves(&self, field: &Word, equations: &[Terms<Residue>], options: &Options) -> Result<bool> {
        if self.polynomial.len() == 1 {
            return Ok(false);
        }
        let polys = Polys::new(field, options);
        let modulus = polys.modulus(&self.polynomial)?;
        let inverse = polys.xgcd(&self.polynomial, &polys.derivative(&self.polynomial))?.t;
        let point = self.numerators.iter().map(|v| polys.mul_mod(trimmed(v), &inverse, &modulus));
        let point = point.collect::<Result<Vec<_>>>()?;
        for f in equations {
            let mut sum = Vec::new();
            for (m, c) in f.iter() {
                let mut term = vec![field.one()];
                for (x, &e) in point.iter().zip(m).filter(|&(_, &e)| e > 0) {
                    term = polys.mul_mod(&term, &polys.pow_mod(x, &e.into(), &modulus)?, &modulus)?;
                }
                polys.add_scaled(&mut sum, c, &term);
            }
            if !trimmed(&sum).is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
