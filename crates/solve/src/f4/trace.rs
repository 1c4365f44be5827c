//! The matrices that gave new polynomials modulo one prime, without their useless rows (Traverso 1988).
//!
//! Over Q, a trace is a program without branches. A prime that divides none of its pivots gives the image of
//! what it computes.

use collins_base::{Options, Result};
use collins_galois::{Element, echelon};

use super::matrix::Matrix;
use super::sweep::RowField;

pub struct Step {
    pub matrix: Matrix,
    /// Whether the new polynomials are the echelon form of the remainders. Otherwise each row is a monomial, and
    /// gives that less its remainder.
    pub is_echelon: bool,
    /// The free columns in which each new polynomial has terms.
    pub supports: Vec<Vec<u32>>,
}

impl Step {
    /// The coefficients of the new polynomials, unless this prime gives other monomials.
    pub fn replay<F: RowField>(
        &self,
        field: &F,
        values: &[F::Elem],
        options: &Options,
    ) -> Result<Option<Vec<F::Elem>>> {
        let (mut rows, width) = (self.matrix.reduce_all(field, values, options)?, self.matrix.free.len());
        if self.is_echelon {
            let pivots;
            (pivots, rows) = echelon::reduced(field, &rows, width, options)?;
            if !pivots.iter().map(|pivot| pivot.1).eq(self.supports.iter().map(|support| support[0] as usize))
            {
                return Ok(None);
            }
        }
        let (mut found, nonzero) =
            (Vec::new(), |values: &[F::Elem]| values.iter().filter(|c| !c.is_zero()).count());
        for (i, support) in self.supports.iter().enumerate() {
            found.extend((!self.is_echelon).then(|| field.one()));
            let (row, start) = (&rows[i * width..][..width], found.len());
            found.extend(support.iter().map(|&column| row[column as usize].clone()));
            if nonzero(&found[start..]) != nonzero(row) {
                return Ok(None);
            }
        }
        Ok(Some(found))
    }

    /// The time to replay it modulo a word prime.
    pub fn nanos(&self) -> f64 {
        self.matrix.nanos(self.matrix.rows.len())
    }
}

#[derive(Default)]
pub struct Trace {
    pub steps: Vec<Step>,
    /// The number of steps up to and including the last one in which a degree fell.
    pub falling_steps: usize,
    /// The places of the coefficients of each member of the basis.
    pub members: Vec<std::ops::Range<usize>>,
}

/// The coefficients of 1, of the input and of all that `steps` add, unless this prime does not fit.
pub fn replay<F: RowField>(
    steps: &[Step],
    field: &F,
    input: &[F::Elem],
    options: &Options,
) -> Result<Option<Vec<F::Elem>>> {
    let mut values = [&[field.one()], input].concat();
    for step in steps {
        let Some(found) = step.replay(field, &values, options)? else { return Ok(None) };
        values.extend(found);
    }
    Ok(Some(values))
}

impl Trace {
    /// The coefficients of the basis from those of the input, unless this prime does not fit.
    pub fn replay<F: RowField>(
        &self,
        field: &F,
        input: &[F::Elem],
        options: &Options,
    ) -> Result<Option<Vec<F::Elem>>> {
        let members = |values: Vec<F::Elem>| {
            self.members.iter().flat_map(|places| &values[places.clone()]).cloned().collect()
        };
        Ok(replay(&self.steps, field, input, options)?.map(members))
    }

    pub fn nanos(&self) -> f64 {
        self.steps.iter().map(Step::nanos).sum()
    }
}
