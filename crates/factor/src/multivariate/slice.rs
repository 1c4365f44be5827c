//! Images in T and one variable y, and their expansions in z = y − 1.

use std::ops::Range;

use collins_base::{Result, sort_by_key};
use collins_galois::{Element, FiniteField, Polys};

use super::grading::{Graded, Variable, ranges};
use super::series::{self, Shift, Table};
use super::{cost, polygon};

pub struct Slice<'a> {
    graded: &'a Graded<'a>,
    pub variable: &'a Variable,
    /// The powers of y that each row of the Newton polygon has. They also bound a factor times the leading
    /// coefficient of its cofactor, and the product of a cofactor with the derivative of a factor.
    pub bounds: Vec<Range<usize>>,
}

impl<'a> Slice<'a> {
    pub fn new(graded: &'a Graded, variable: &'a Variable) -> Self {
        let extremes = |row: Range<usize>| {
            let exponents = variable.exponents[row].iter();
            Some([*exponents.clone().min()?, *exponents.max()?])
        };
        Slice {
            graded,
            variable,
            bounds: polygon::rows(&ranges(&graded.ends).map(extremes).collect::<Vec<_>>()),
        }
    }

    /// The coefficients of a dense image.
    pub fn cells(&self) -> f64 {
        self.bounds.iter().map(|bounds| bounds.end as f64).sum()
    }

    /// Whether few lattice points of the polygon are terms.
    pub fn is_sparse(&self) -> bool {
        let points: f64 = self.bounds.iter().map(|bounds| bounds.len() as f64).sum();
        points > cost::CELLS_PER_TERM * self.graded.f.len() as f64
    }

    /// A polynomial in y with room for each row.
    pub fn blank<E: Element>(&self) -> Table<E> {
        self.bounds.iter().map(|bounds| vec![E::default(); bounds.end]).collect()
    }

    /// The image where the terms, row by row, have these values but for their powers of y.
    pub fn image<F: FiniteField>(&self, polys: &Polys<F>, values: &[F::Elem]) -> Result<Table<F::Elem>> {
        let field = polys.field();
        polys.options().check_memory(cost::COPIES as f64 * self.cells() * field.element_bytes())?;
        let mut image = self.blank();
        for (row, terms) in image.iter_mut().zip(ranges(&self.graded.ends)) {
            for (value, &power) in values[terms.clone()].iter().zip(&self.variable.exponents[terms]) {
                row[power as usize] = field.add(&row[power as usize], value);
            }
        }
        Ok(image)
    }

    /// What takes an image to its expansion.
    pub fn expansion<F: FiniteField>(&self, polys: &Polys<F>, precision: usize) -> Result<Shift<F::Elem>> {
        Shift::new(polys, &polys.field().one(), self.variable.degree + 1, precision)
    }

    /// For each row down to `depth`, the series for the reciprocal of its lowest power of y.
    pub fn reciprocals<F: FiniteField>(
        &self,
        polys: &Polys<F>,
        depth: usize,
        precision: usize,
    ) -> Result<Table<F::Elem>> {
        let (field, times) = (polys.field(), |a: &[_], b: &[_]| series::truncated(polys, a, b, precision));
        let mut depths: Vec<usize> = (0..=depth).collect();
        sort_by_key(&mut depths, |&depth| self.bounds[depth].start);
        let (mut all, mut reciprocal, mut power) = (vec![Vec::new(); depth + 1], vec![field.one()], 0);
        let mut squares = vec![field.geometric(&field.one(), &field.neg(&field.one()), precision)];
        for depth in depths {
            let step = self.bounds[depth].start - power;
            for bit in 0..(usize::BITS - step.leading_zeros()) as usize {
                if bit == squares.len() {
                    squares.push(times(&squares[bit - 1], &squares[bit - 1])?);
                }
                if (step >> bit) & 1 == 1 {
                    reciprocal = times(&reciprocal, &squares[bit])?;
                }
            }
            (all[depth], power) = (reciprocal.clone(), power + step);
        }
        Ok(all)
    }
}
