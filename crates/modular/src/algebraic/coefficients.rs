//! Between flat polynomials whose last variable is θ, and polynomials whose coefficients are field elements.

use collins_galois::{Coordinates, Element, FiniteField};
use collins_ring::{Integer, Options, Terms};

use crate::cost::lifting::DENSE_COPIES;
use crate::declined::{Attempt, Declined};
use crate::poly::Poly;

/// The polynomial without θ, given a value for each term of `flat`, and the element for each list of coordinates.
pub fn grouped<T: Clone + Default, E: Element>(
    flat: &Poly,
    values: impl IntoIterator<Item = T>,
    element: impl Fn(&[T]) -> E,
) -> Terms<E> {
    let outer = flat.width() - 1;
    let (mut grouped, mut coordinates) = (Terms::new(outer), Vec::new());
    let mut terms = flat.all_exponents().chunks_exact(outer + 1).zip(values).peekable();
    while let Some(&(first, _)) = terms.peek() {
        coordinates.clear();
        coordinates.resize(first[outer] as usize + 1, T::default());
        while let Some((exponents, value)) = terms.next_if(|term| term.0[..outer].iter().eq(&first[..outer]))
        {
            coordinates[exponents[outer] as usize] = value;
        }
        let c = element(&coordinates);
        if !c.is_zero() {
            grouped.push(&first[..outer], c);
        }
    }
    grouped
}

/// Appends the terms of one coefficient, with the powers of θ after `monomial`.
pub fn push_coordinates<T>(
    flat: &mut Terms<T>,
    monomial: &[u32],
    coordinates: impl IntoIterator<Item = T, IntoIter: DoubleEndedIterator + ExactSizeIterator>,
    is_zero: impl Fn(&T) -> bool,
) {
    for (power, c) in coordinates.into_iter().enumerate().rev().filter(|(_, c)| !is_zero(c)) {
        flat.push_from(monomial.iter().copied().chain([power as u32]), c);
    }
}

/// A flat polynomial modulo p as one over GF(p^k).
pub fn in_field<F: Coordinates>(field: &F, flat: &Poly) -> Terms<F::Elem> {
    grouped(flat, flat.coefficients().iter().cloned(), |coordinates| field.of_coordinates(coordinates))
}

/// The way back.
pub fn flattened<F: Coordinates>(field: &F, poly: &Terms<F::Elem>) -> Poly {
    let mut flat = Poly::with_capacity(poly.width() + 1, poly.len());
    poly.iter().for_each(|(monomial, c)| {
        push_coordinates(&mut flat, monomial, field.coordinates(c), Integer::is_zero)
    });
    flat
}

/// An element as a flat polynomial with this many variables, θ among them.
pub fn constant(width: usize, coordinates: Vec<Integer>) -> Poly {
    let mut flat = Poly::new(width);
    push_coordinates(&mut flat, &vec![0; width - 1], coordinates, Integer::is_zero);
    flat
}

/// The coefficient of each power of `variable`, the only one that occurs, if there is room to work on them.
#[inline(never)]
pub fn dense<F: FiniteField>(
    field: &F,
    poly: &Terms<F::Elem>,
    variable: usize,
    options: &Options,
) -> Attempt<Vec<F::Elem>> {
    let len = poly.column(variable).next().map_or(0.0, |top| f64::from(top) + 1.0);
    options.check_memory(DENSE_COPIES * len * field.element_bytes()).map_err(|_| Declined::Memory)?;
    let mut dense = vec![F::Elem::default(); len as usize];
    poly.column(variable).zip(poly.coefficients()).for_each(|(power, c)| dense[power as usize] = c.clone());
    Ok(dense)
}

/// The polynomial in one variable with these coefficients, constant term first.
#[inline(never)]
pub fn sparse<E: Element>(dense: Vec<E>) -> Terms<E> {
    let mut terms = Terms::with_capacity(1, dense.len());
    dense
        .into_iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !c.is_zero())
        .for_each(|(power, c)| terms.push(&[power as u32], c));
    terms
}

/// The monomials that occur in any of `polys`, and the coefficients of them all in each.
pub fn aligned<'a, E: Element>(polys: &[&'a Terms<E>]) -> (Vec<&'a [u32]>, Vec<Vec<E>>) {
    let monomials_of = |poly: &'a Terms<E>| poly.iter().map(|(monomial, _)| monomial);
    let mut monomials: Vec<&[u32]> = monomials_of(polys[0]).collect();
    for poly in polys.iter().filter(|poly| poly.all_exponents() != polys[0].all_exponents()) {
        monomials.extend(monomials_of(poly));
        monomials.sort_by(|a, b| b.cmp(a));
        monomials.dedup();
    }
    let row = |poly: &&Terms<E>| {
        if poly.len() == monomials.len() {
            return poly.coefficients().to_vec();
        }
        let mut own = poly.iter().peekable();
        let value = |monomial: &&[u32]| own.next_if(|term| term.0 == *monomial).map(|term| term.1.clone());
        monomials.iter().map(value).map(Option::unwrap_or_default).collect()
    };
    let rows = polys.iter().map(row).collect();
    (monomials, rows)
}
