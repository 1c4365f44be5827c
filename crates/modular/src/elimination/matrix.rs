//! A matrix in flat form, and its images.

use collins_galois::{FiniteField, Limbs, Wide, echelon};
use collins_kernels::{Field, Residue};
use collins_ring::internal::{Flat, View};
use collins_ring::{Domain, Integer, Options, Result};

use super::variables::Variables;
use crate::bounds::Bounds;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly, spread};

/// A matrix whose rows are cleared of denominators.
pub(super) struct Matrix {
    /// The first exponent numbers the entries row by row, and all other variables occur.
    pub entries: Poly,
    pub rows: usize,
    pub columns: usize,
    pub variables: Variables,
    /// The product of the rows' denominators.
    pub denominator: Integer,
}

impl Matrix {
    /// The matrix with these entries, row by row, of which there are some.
    pub fn of<'a, R: Domain>(
        ring: &'a R,
        entries: &[R::Elem],
        columns: usize,
        options: &'a Options,
    ) -> Attempt<(Self, Engine<'a>, View<'a, R::Elem>)> {
        let (engine, view) = Engine::of(ring, options).ok_or(Declined::Ring)?;
        u32::try_from(entries.len()).map_err(|_| Declined::Entries)?;
        Ok((
            Matrix::new(view.export_matrix(entries, columns), entries.len() / columns, columns),
            engine,
            view,
        ))
    }

    pub fn new(flat: Flat, rows: usize, columns: usize) -> Self {
        let variables = Variables::of(&[&flat.terms], 0);
        let entries = variables.arrange(flat.terms).into_owned();
        Matrix { entries, rows, columns, variables, denominator: flat.denominator }
    }

    /// The square matrix with these terms, in which every variable occurs.
    pub fn square(entries: Poly, order: usize) -> Self {
        let variables = Variables::of(&[&entries], 0);
        Matrix { entries, rows: order, columns: order, variables, denominator: Integer::ONE }
    }

    pub fn has_variables(&self) -> bool {
        self.entries.width() > 1
    }

    pub fn cells(&self) -> usize {
        self.rows * self.columns
    }

    /// For the minors of up to `order` rows.
    pub fn bounds(&self, order: usize) -> Bounds {
        Bounds::of_minors(&self.entries, [self.rows, self.columns], order)
    }

    /// The entries of a matrix without variables, given the images of its coefficients.
    pub fn scatter<T: Clone>(&self, zero: T, images: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut entries = vec![zero; self.cells()];
        self.entries.column(0).zip(images).for_each(|(entry, image)| entries[entry as usize] = image);
        entries
    }

    /// The entries at a point, given the residues of the coefficients.
    pub fn at(&self, field: &Field, residues: &[Residue], point: &[Residue]) -> Vec<Residue> {
        if !self.has_variables() {
            return self.scatter(Residue::ZERO, residues.iter().copied());
        }
        let mut values = vec![Residue::ZERO; self.cells()];
        for ((exponents, _), &c) in self.entries.iter().zip(residues) {
            let value = &mut values[exponents[0] as usize];
            *value = field.add(*value, term_at(field, c, &exponents[1..], point));
        }
        values
    }

    /// The rank and, if it is square, the determinant, when the entries are numbers modulo this prime.
    pub fn eliminate_modulo(&self, engine: Engine, prime: &Integer) -> Result<(usize, Integer)> {
        let Some(p) = prime.to_u64() else {
            let (field, entries) = self.wide(engine, prime, &self.entries);
            let (rank, value) =
                echelon::rank_and_determinant(&field, &entries, self.columns, engine.options)?;
            return Ok((rank, field.decode(&value).expect("a prime field")));
        };
        let field = Field::prime(p, engine.options.level());
        let entries = self.at(&field, &engine.residues(&self.entries, &field)?, &[]);
        let (rank, value) = echelon::rank_and_determinant(&field, &entries, self.columns, engine.options)?;
        Ok((rank, field.integer(value).into()))
    }

    /// The field of a prime beyond a word, and the entries in it for `numbers` in the places of this matrix.
    pub fn wide(&self, engine: Engine, prime: &Integer, numbers: &Poly) -> (Wide, Vec<Limbs>) {
        let field = Wide::new(prime, engine.options.level());
        let mut entries = spread(numbers, field.encode_all(numbers.coefficients()));
        entries.resize(self.cells(), Default::default());
        (field, entries)
    }
}

/// c times a monomial at a point.
pub(super) fn term_at(field: &Field, c: Residue, exponents: &[u32], point: &[Residue]) -> Residue {
    let factors = exponents.iter().zip(point).filter(|(e, _)| **e > 0);
    factors.fold(c, |c, (&e, &x)| field.mul(c, if e == 1 { x } else { field.pow(x, e.into()) }))
}
