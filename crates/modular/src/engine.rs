//! What every route shares: the coefficient ring, the options, and the images of integers.

use std::sync::atomic::{AtomicUsize, Ordering};

use collins_base::residues::{Residues, word_residues};
use collins_galois::{Element, FiniteField};
use collins_kernels::{Field, Residue};
use collins_ring::internal::{Scalars, View};
use collins_ring::{Domain, Integer, Integers, Options, Result, Ring};

use crate::cost::gcd::LONG_COEFFICIENT_BITS;
use crate::cost::lifting::DENSE_COPIES;
use crate::declined::{Attempt, Declined};
pub(crate) use crate::poly::Poly;

#[derive(Clone, Copy)]
pub(crate) struct Engine<'a> {
    pub scalars: Scalars<'a>,
    pub options: &'a Options,
}

impl<'a> Engine<'a> {
    /// The engine and view for `ring`, if it has a flat form.
    pub fn of<R: Ring>(ring: &'a R, options: &'a Options) -> Option<(Self, View<'a, R::Elem>)> {
        View::of(ring).map(|view| (Engine { scalars: view.scalars(), options }, view))
    }

    /// The modulus, if there is one below 2^64.
    pub fn word_prime(&self) -> Option<u64> {
        self.scalars.modulus()?.to_u64()
    }

    /// The modulus, if there is one beyond 2^64.
    pub fn wide_prime(&self) -> Option<&'a Integer> {
        self.scalars.modulus().filter(|p| p.to_u64().is_none())
    }

    /// GF(p) if it has `size` elements, else its least extension that has, else the largest field there is.
    pub fn field_of_size(&self, p: u64, size: u64) -> Field {
        collins_galois::field_of_size(p, size, self.options.level())
    }

    /// Two polynomials in one variable over `field`, constant term first, if there is room to work on them.
    pub fn dense_pair<F: FiniteField>(&self, field: &F, inputs: [&Poly; 2]) -> Attempt<[Vec<F::Elem>; 2]> {
        let len = degree(inputs[0]) as f64 + degree(inputs[1]) as f64;
        self.options
            .check_memory(DENSE_COPIES * len * field.element_bytes())
            .map_err(|_| Declined::Memory)?;
        Ok(inputs.map(|input| spread(input, field.encode_all(input.coefficients()))))
    }

    /// The images of the coefficients in one field.
    pub fn residues(&self, poly: &Poly, field: &Field) -> Result<Vec<Residue>> {
        match self.word_prime() {
            Some(_) => Ok(word_residues(poly.coefficients(), field)),
            None => {
                Ok(Residues::new(poly.coefficients(), std::slice::from_ref(field), self.options)?.image(0))
            }
        }
    }

    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.scalars.product(a, b, &self.options.silent())
    }

    pub fn div_exact(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        if b.as_constant().is_some_and(Integer::is_one) {
            return Ok(Some(a.clone()));
        }
        if a == b {
            return Ok(Some(Poly::constant(a.width(), Integer::ONE)));
        }
        self.scalars.quotient(a, b, &self.options.silent())
    }

    /// a/b, where b is known to divide a.
    pub fn quotient(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(self.div_exact(a, b)?.expect("a proved divisor"))
    }

    /// Multiplies by a nonzero scalar.
    pub fn scale(&self, a: &mut Poly, c: &Integer) {
        if !c.is_one() {
            for a in a.coefficients_mut() {
                *a = if let Scalars::Prime(field) = self.scalars { field.mul(a, c) } else { &*a * c };
            }
        }
    }
}

/// The degree in the first variable; 0 for zero.
pub(crate) fn degree(poly: &Poly) -> usize {
    poly.all_exponents().first().map_or(0, |&e| e as usize)
}

/// The coefficient of each power of the only variable, given the image of each term's.
pub(crate) fn spread<E: Element>(poly: &Poly, mut values: Vec<E>) -> Vec<E> {
    if poly.is_empty() || values.len() == degree(poly) + 1 {
        values.reverse();
        return values;
    }
    let mut dense = vec![E::default(); degree(poly) + 1];
    poly.all_exponents().iter().zip(values).for_each(|(&power, c)| dense[power as usize] = c);
    dense
}

/// The polynomial with these coefficients in a prime field, constant term first.
pub(crate) fn sparse<F: FiniteField>(field: &F, dense: &[F::Elem]) -> Poly {
    let mut terms = Poly::with_capacity(1, dense.len());
    for (power, c) in dense.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        terms.push(&[power as u32], field.decode(c).expect("a prime field"));
    }
    terms
}

/// The polynomial whose only exponent numbers these entries.
pub(crate) fn numbered(entries: Vec<Integer>) -> Attempt<Poly> {
    let count = u32::try_from(entries.len()).map_err(|_| Declined::Entries)?;
    Ok(Poly::from_parts(1, (0..count).rev().collect(), entries.into_iter().rev().collect())
        .without(Integer::is_zero))
}

/// The transpose of the matrix with rows of `width` entries.
pub(crate) fn transposed(entries: &[Residue], width: usize) -> Vec<Residue> {
    (0..width).flat_map(|j| entries[j..].iter().step_by(width).copied()).collect()
}

/// Divides by an integer, unless it leaves a remainder.
pub(crate) fn divided(mut a: Poly, c: &Integer) -> Option<Poly> {
    if !c.is_one() {
        for a in a.coefficients_mut() {
            *a = Integers.div_exact(a, c)?;
        }
    }
    Some(a)
}

/// The positive GCD of the coefficients.
pub(crate) fn integer_content(a: &Poly, options: &Options) -> Result<Integer> {
    let coefficients = a.coefficients();
    // A short coefficient makes every later GCD a single division.
    let shortest = if coefficients[0].bits() > LONG_COEFFICIENT_BITS {
        coefficients.iter().min_by_key(|c| c.bits())
    } else {
        None
    };
    let mut content = Integer::ZERO;
    for c in shortest.into_iter().chain(coefficients) {
        content = content.gcd_with(c, options)?;
        if content.is_one() {
            break;
        }
    }
    Ok(content)
}

/// The integers in `0..p` that `residues` stand for, unless one lies outside the prime field.
pub(crate) fn integers(field: &Field, residues: &[Residue]) -> Option<Vec<Integer>> {
    let mut integers = Vec::with_capacity(residues.len());
    for &residue in residues {
        integers.push(field.try_integer(residue)?.into());
    }
    Some(integers)
}

/// Counts finished steps on any thread, to report progress and to notice a cancellation.
pub(crate) struct Meter<'a> {
    options: &'a Options,
    done: AtomicUsize,
    total: usize,
}

impl<'a> Meter<'a> {
    pub fn new(options: &'a Options, total: f64) -> Self {
        Meter { options, done: AtomicUsize::new(0), total: total as usize }
    }

    pub fn advance(&self, steps: usize) -> Result<()> {
        self.options.advance(self.done.fetch_add(steps, Ordering::Relaxed).saturating_add(steps), self.total)
    }
}
