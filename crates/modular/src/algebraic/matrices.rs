//! Ranks over an extension, and eliminations in GF(p^k) itself.

use collins_base::Random;
use collins_galois::{Coordinates, FiniteField, Polys, PrimePower, echelon, with_prime_power};
use collins_kernels::primes;
use collins_ring::internal::{AlgebraicView, Presentation, Scalars};
use collins_ring::{Integer, Options, PrimeField, Result, Ring, Terms};

use super::coefficients::{dense, in_field};
use super::embeddings::{at_root, some_root};
use crate::cost::algebraic::{BYTES_PER_ENTRY, ROOT_TRIES_PER_DEGREE};
use crate::declined::{Attempt, Declined};
use crate::engine::Engine;
use crate::poly::{Poly, rows};

/// What the engine knows of a rank over an extension.
pub enum Rank {
    /// It is this.
    Known(usize),
    /// It is that of another matrix, over `degree`. There each entry has become the block of its multiplication.
    OfBlocks {
        /// Row by row, as polynomials without θ.
        entries: Vec<Terms<Integer>>,
        /// Their coefficients lie in this field, or else in Z.
        prime: Option<PrimeField>,
        /// The order of a block.
        degree: usize,
    },
}

/// The entries at a random point, where the first exponent numbers the entries.
fn at_random_point<F: FiniteField>(
    field: &F,
    entries: &Terms<F::Elem>,
    [rows, columns]: [usize; 2],
    options: &Options,
) -> Result<Vec<F::Elem>> {
    options.check_memory(2.0 * rows as f64 * columns as f64 * field.element_bytes())?;
    let (mut random, mut values) = (Random::new(0), vec![F::Elem::default(); rows * columns]);
    let point: Vec<F::Elem> = (1..entries.width()).map(|_| field.random_unit(&mut random)).collect();
    for (exponents, c) in entries.iter() {
        options.check()?;
        let powers = exponents[1..].iter().zip(&point).filter(|(e, _)| **e > 0);
        let term = powers.fold(c.clone(), |term, (&e, x)| field.mul(&term, &field.pow(x, e.into())));
        values[exponents[0] as usize] = field.add(&values[exponents[0] as usize], &term);
    }
    Ok(values)
}

/// The rank there of flat entries over GF(p^k), and the coordinates of the determinant.
pub fn eliminate(
    field: &PrimePower,
    entries: &Poly,
    shape: [usize; 2],
    options: &Options,
) -> Result<(usize, Vec<Integer>)> {
    with_prime_power!(field, |field| {
        let values = at_random_point(field, &in_field(field, entries), shape, options)?;
        let (rank, determinant) = echelon::rank_and_determinant(field, &values, shape[1], options)?;
        Ok((rank, field.coordinates(&determinant)))
    })
}

/// The coordinates of the resultant of polynomials over GF(p^k) in which only `variable` occurs.
pub fn resultant(
    field: &PrimePower,
    inputs: [&Poly; 2],
    variable: usize,
    options: &Options,
) -> Attempt<Vec<Integer>> {
    with_prime_power!(field, |field| {
        let [a, b] = inputs.map(|input| dense(field, &in_field(field, input), variable, options));
        Ok(field.coordinates(&Polys::new(field, options).resultant(&a?, &b?)?))
    })
}

/// Whether a variable occurs that is neither θ nor this one.
pub fn has_other_variable(flat: &Poly, variable: usize) -> bool {
    (0..flat.width() - 1).any(|other| other != variable && flat.column(other).any(|e| e > 0))
}

/// The rank of the matrix with these entries, row by row, of which there are some.
pub fn rank<R: Ring>(ring: &R, entries: &[R::Elem], columns: usize, options: &Options) -> Attempt<Rank> {
    let view = AlgebraicView::of(ring, options)?.ok_or(Declined::Ring)?;
    u32::try_from(entries.len()).map_err(|_| Declined::Entries)?;
    let flat = view.export_matrix(entries, columns, options)?;
    flat_rank(&view.presentation, &flat.terms, [entries.len() / columns, columns], options)
}

fn flat_rank(
    presentation: &Presentation,
    entries: &Poly,
    shape: [usize; 2],
    options: &Options,
) -> Attempt<Rank> {
    let is_finite = presentation.prime.is_some();
    let least = flat_profile(presentation, entries, shape, options)?.len();
    if least == shape[0].min(shape[1]) || (is_finite && !has_other_variable(entries, 0)) {
        return Ok(Rank::Known(least));
    }
    let (prime, degree) = (presentation.prime.clone(), presentation.degree());
    Ok(Rank::OfBlocks { entries: blocks(presentation, entries, shape, options)?, prime, degree })
}

/// The pivots at a random point, and over a number field at a root modulo some prime. Their minor is truly nonzero.
pub(super) fn flat_profile(
    presentation: &Presentation,
    entries: &Poly,
    shape: [usize; 2],
    options: &Options,
) -> Attempt<Vec<(usize, usize)>> {
    if presentation.prime.is_some() {
        return with_prime_power!(presentation.finite_field(options)?.ok_or(Declined::Reducible)?, |field| {
            let values = at_random_point(field, &in_field(field, entries), shape, options)?;
            Ok(echelon::profile(field, &values, shape[1], options)?)
        });
    }
    for index in 0..(ROOT_TRIES_PER_DEGREE * presentation.degree()).min(primes::COUNT) {
        let field = &primes::field(index, options.level());
        if let Some(root) = some_root(&Polys::new(field, options), presentation)? {
            let residues = Engine { scalars: Scalars::Integers, options }.residues(entries, field)?;
            let values = at_random_point(field, &at_root(field, entries, &residues, root), shape, options)?;
            return Ok(echelon::profile(field, &values, shape[1], options)?);
        }
    }
    Ok(Vec::new())
}

/// Column k of the block of an entry holds the coordinates of θᵏ times it.
fn blocks(
    presentation: &Presentation,
    entries: &Poly,
    [height, columns]: [usize; 2],
    options: &Options,
) -> Attempt<Vec<Poly>> {
    let (degree, last) = (presentation.degree(), entries.width() - 1);
    let count = (height as f64 * columns as f64 + entries.len() as f64) * (degree as f64).powi(2);
    options.check_memory(count * BYTES_PER_ENTRY).map_err(|_| Declined::Memory)?;
    let (mut blocks, mut multiple) =
        (vec![Poly::new(last - 1); height * columns * degree * degree], entries.clone());
    for k in 0..degree {
        for (entry, terms) in rows(&multiple) {
            let (i, j) = (entry as usize / columns, entry as usize % columns);
            for term in terms {
                let exponents = multiple.exponents(term);
                let place = ((i * degree + exponents[last] as usize) * columns + j) * degree + k;
                blocks[place].push(&exponents[1..last], multiple.coefficients()[term].clone());
            }
        }
        multiple.update_exponents(|exponents| exponents[last] += 1);
        multiple = presentation.reduced(multiple, options)?;
    }
    Ok(blocks)
}
