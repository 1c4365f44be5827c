//! The monomials outside the leading ones, and multiplication in their span.

use std::collections::HashMap;
use std::sync::OnceLock;

use collins_galois::FiniteField;
use collins_ring::{Options, Result, Terms};

use crate::f4::{Matrix, Row, RowField, Store};
use crate::monomials::{Order, degree, divides, leads};

/// The coefficients of all `polynomials` in one list.
pub fn coefficients<C: Clone>(polynomials: &[Terms<C>]) -> Vec<C> {
    polynomials.iter().flat_map(Terms::coefficients).cloned().collect()
}

/// What depends only on the monomials of a grevlex basis, and so serves for every prime.
pub struct Algebra {
    basis: Vec<Terms<()>>,
    pub width: usize,
    /// The standard monomials, 1 first, which number the coordinates.
    standard: Vec<Vec<u32>>,
    places: HashMap<Vec<u32>, usize>,
    /// For each standard monomial after 1, an earlier one and the variable that it is multiplied by.
    pub parents: Vec<(usize, usize)>,
    /// The products with each variable, and last the variables themselves, once they are needed.
    products: Vec<OnceLock<Result<Reduction>>>,
}

/// How to find the coordinates of a list of monomials.
struct Reduction {
    images: Vec<Image>,
    matrix: Matrix,
    /// The coordinate of each free column.
    columns: Vec<usize>,
}

/// The coordinates of a monomial.
#[derive(Clone, Copy)]
pub enum Image {
    /// It is the standard monomial with this number.
    Standard(usize),
    /// They are this dense row.
    Dense(usize),
}

/// The coordinates of a list of monomials, modulo one prime.
pub struct Images<'a, E> {
    pub images: &'a [Image],
    pub dense: Vec<E>,
    dimension: usize,
}

impl<E: collins_galois::Element> Images<'_, E> {
    /// Adds c times the coordinates of one monomial to `sum`.
    pub fn add_to<F: FiniteField<Elem = E>>(&self, field: &F, sum: &mut [E], c: &E, monomial: usize) {
        match self.images[monomial] {
            _ if c.is_zero() => {}
            Image::Standard(i) => sum[i] = field.add(&sum[i], c),
            Image::Dense(row) => {
                field.add_scaled(sum, c, &self.dense[row * self.dimension..][..self.dimension])
            }
        }
    }
}

impl Algebra {
    /// For a basis of an ideal of dimension 0.
    pub fn new<C>(basis: &[Terms<C>], width: usize, options: &Options) -> Result<Self> {
        let (leads, mut standard, mut next) = (leads(basis), vec![vec![0; width]], 0);
        let mut parents = Vec::new();
        while let Some(parent) = standard.get(next).cloned() {
            options.check()?;
            // Whatever is done with the algebra takes a few square matrices.
            options.check_memory(32.0 * (standard.len() as f64).powi(2))?;
            next += 1;
            // Each monomial comes once, from the one without its last variable.
            for variable in parent.iter().rposition(|&e| e > 0).unwrap_or(0)..width {
                let child = times(&parent, variable);
                if !leads.iter().any(|lead| divides(lead, &child)) {
                    standard.push(child);
                    parents.push((next - 1, variable));
                }
            }
        }
        debug_assert!(leads.iter().all(|lead| degree(lead) > 0));
        Ok(Algebra {
            basis: basis.iter().map(|f| f.map(|_| ())).collect(),
            width,
            places: standard.iter().cloned().zip(0..).collect(),
            standard,
            parents,
            products: (0..=width).map(|_| OnceLock::new()).collect(),
        })
    }

    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    fn reduction(&self, monomials: impl Iterator<Item = Vec<u32>>, options: &Options) -> Result<Reduction> {
        let (mut store, mut rows) = (Store::new(self.width, Order::GREVLEX, &self.basis), Vec::new());
        let image = |m: Vec<u32>| match self.places.get(&m) {
            Some(&place) => Image::Standard(place),
            None => {
                rows.push(Row { lead: store.table.insert(&m), polynomial: Store::ONE });
                Image::Dense(rows.len() - 1)
            }
        };
        let images = monomials.map(image).collect();
        let members: Vec<usize> = (1..store.len()).rev().collect();
        let matrix = Matrix::new(&mut store, &members, &[], &rows, options)?;
        let columns = matrix.free.iter().map(|&id| self.places[store.table.get(id)]).collect();
        Ok(Reduction { images, matrix, columns })
    }

    /// The products of a variable with the standard monomials, where `basis` lists the basis's coefficients.
    pub fn products<F: RowField>(
        &self,
        field: &F,
        basis: &[F::Elem],
        variable: usize,
        options: &Options,
    ) -> Result<Images<'_, F::Elem>> {
        self.images(field, basis, self.multiplication(variable, options), options)
    }

    /// The matrix whose remainders are those of the [products](Self::products) that are not standard.
    pub fn product_matrix(&self, variable: usize, options: &Options) -> Result<&Matrix> {
        Ok(&self.multiplication(variable, options).as_ref().map_err(Clone::clone)?.matrix)
    }

    fn multiplication(&self, variable: usize, options: &Options) -> &Result<Reduction> {
        let monomials = self.standard.iter().map(|m| times(m, variable));
        self.products[variable].get_or_init(|| self.reduction(monomials, options))
    }

    /// The variables themselves.
    pub fn variables<F: RowField>(
        &self,
        field: &F,
        basis: &[F::Elem],
        options: &Options,
    ) -> Result<Images<'_, F::Elem>> {
        let monomials = (0..self.width).map(|variable| times(&self.standard[0], variable));
        let reduction = self.products[self.width].get_or_init(|| self.reduction(monomials, options));
        self.images(field, basis, reduction, options)
    }

    fn images<'a, F: RowField>(
        &self,
        field: &F,
        basis: &[F::Elem],
        reduction: &'a Result<Reduction>,
        options: &Options,
    ) -> Result<Images<'a, F::Elem>> {
        let Reduction { images, matrix, columns } = reduction.as_ref().map_err(Clone::clone)?;
        let (dimension, values) = (self.dimension(), [&[field.one()], basis].concat());
        let mut remainders = matrix.reduce_all(field, &values, options)?;
        field.scale(&mut remainders, &field.neg(&field.one()));
        let mut dense = vec![F::Elem::default(); matrix.rows.len() * dimension];
        for (row, remainder) in
            dense.chunks_exact_mut(dimension).zip(remainders.chunks_exact(columns.len().max(1)))
        {
            columns.iter().zip(remainder).for_each(|(&column, c)| row[column] = c.clone());
        }
        Ok(Images { images, dense, dimension })
    }
}

pub fn times(monomial: &[u32], variable: usize) -> Vec<u32> {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}
