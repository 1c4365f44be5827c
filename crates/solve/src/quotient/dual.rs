//! Linear functionals on the quotient, each given by its values at the standard monomials.

use collins_base::{Options, Result};
use collins_galois::Word;
use collins_kernels::Residue;
use collins_kernels::slices::{PAIR, combine_rows};

use super::algebra::{Algebra, Image};

/// Evaluates functionals at a fixed list of elements.
pub struct Transposed {
    images: Vec<Image>,
    /// The dense rows, by columns that are as long as `sums`.
    columns: Vec<Residue>,
    sums: Vec<Residue>,
}

impl Transposed {
    /// For the elements with these coordinates, whose `dense` rows have `size` entries.
    pub fn new(images: Vec<Image>, dense: &[Residue], size: usize) -> Self {
        let height = (dense.len() / size).max(PAIR);
        let mut columns = vec![Residue::ZERO; size * height];
        for (i, row) in dense.chunks_exact(size).enumerate() {
            row.iter().enumerate().for_each(|(j, &c)| columns[j * height + i] = c);
        }
        Transposed { images, columns, sums: vec![Residue::ZERO; height] }
    }

    /// The time of one evaluation.
    pub fn nanos(&self) -> f64 {
        10.0 * self.images.len() as f64 + 0.1 * self.columns.len() as f64
    }

    /// The value of `functional` at each element.
    pub fn evaluate(&mut self, field: &Word, functional: &[Residue]) -> impl Iterator<Item = Residue> {
        combine_rows(field, functional, &self.columns, &mut self.sums);
        self.images.iter().map(|&image| match image {
            Image::Standard(i) => functional[i],
            Image::Dense(row) => self.sums[row],
        })
    }
}

/// The functional that gives the trace of multiplication by an element, where `basis` lists the basis's coefficients.
///
/// The trace of a is the sum, over the standard monomials b, of the coordinate of a·b at b. Horner's rule sums that
/// along the tree in which each monomial is its parent times a variable.
pub fn trace(field: &Word, algebra: &Algebra, basis: &[Residue], options: &Options) -> Result<Vec<Residue>> {
    let size = algebra.dimension();
    options.check_memory(8.0 * (algebra.width + 3) as f64 * (size as f64).powi(2))?;
    let mut products: Vec<Option<Transposed>> = (0..algebra.width).map(|_| None).collect();
    let mut sums = vec![Residue::ZERO; size * size];
    sums.iter_mut().step_by(size + 1).for_each(|c| *c = field.one());
    for (child, &(parent, variable)) in algebra.parents.iter().enumerate().rev() {
        options.check()?;
        let products = match &mut products[variable] {
            Some(products) => products,
            empty => {
                let found = algebra.products(field, basis, variable, options)?;
                empty.insert(Transposed::new(found.images.to_vec(), &found.dense, size))
            }
        };
        let (before, own) = sums.split_at_mut((child + 1) * size);
        let parent = &mut before[parent * size..][..size];
        for (sum, c) in parent.iter_mut().zip(products.evaluate(field, &own[..size])) {
            *sum = field.add(*sum, c);
        }
    }
    sums.truncate(size);
    Ok(sums)
}
