//! Echelon forms, linear systems, null spaces and adjugates, all without fractions.

use collins_ring::{Domain, Element, Error, Options, Result};

use crate::bareiss::Bareiss;
use crate::determinant::det_with;
use crate::matrix::Matrix;

/// Fraction-free linear algebra, by Bareiss's elimination.
impl<R: Domain> Matrix<R> {
    /// The row echelon form whose entries are minors of this matrix.
    ///
    /// A pivot row moves up past the rows between, which keep their order: Akritas's bubble pivot.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::from_rows(&Integers, [[2, 1, 3], [4, 5, 6]])?;
    /// assert_eq!(a.echelon_form().to_string(), "[[2, 1, 3], [0, 6, 0]]");
    /// assert_eq!(&a * a.null_space(), Matrix::zeros(&Integers, 2, 1));
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[must_use]
    pub fn echelon_form(&self) -> Self {
        Options::plainly(|options| self.echelon_form_with(options))
    }

    /// [`Matrix::echelon_form`] with options.
    pub fn echelon_form_with(&self, options: &Options) -> Result<Self> {
        Ok(Bareiss::new(self.clone(), false).run(self.columns, options)?.matrix)
    }

    /// An X and a nonzero d with self·X = d·`right`, or `None` if there is no solution over the fractions.
    /// Free unknowns are 0. If this is square and regular, d is its determinant.
    ///
    /// # Panics
    /// If the numbers of rows differ, which [`Matrix::solve_with`] reports as an error.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::from_rows(&Integers, [[2, 1], [1, 3]])?;
    /// let (x, d) = a.solve(&Matrix::from_rows(&Integers, [[1], [0]])?).unwrap();
    /// assert_eq!((x.to_string(), d.to_string()), ("[[3], [-1]]".into(), "5".into()));
    /// assert_eq!(&a * a.adjugate(), Matrix::identity(&Integers, 2) * d);
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[track_caller]
    pub fn solve(&self, right: &Self) -> Option<(Self, Element<R>)> {
        Options::plainly(|options| self.solve_with(right, options))
    }

    /// [`Matrix::solve`] with options.
    pub fn solve_with(&self, right: &Self, options: &Options) -> Result<Option<(Self, Element<R>)>> {
        self.check_ring(right);
        let Matrix { ref ring, rows, columns, .. } = *self;
        if rows != right.rows {
            return Err(Error::invalid(format!(
                "the matrix has {rows} rows and the right side has {}",
                right.rows
            )));
        }
        let entry = |i, j| if j < columns { self[(i, j)].clone() } else { right[(i, j - columns)].clone() };
        let done = Bareiss::new(Self::build(ring, rows, columns + right.columns, entry), true)
            .run(columns, options)?;
        if !(done.pivots.len()..rows).all(|i| done.matrix.row(i).iter().all(|entry| ring.is_zero(entry))) {
            return Ok(None);
        }
        let unknown = |i, j| {
            done.pivots
                .binary_search(&i)
                .map_or(ring.zero(), |row| done.signed(&done.matrix[(row, columns + j)]))
        };
        Ok(Some((Self::build(ring, columns, right.columns, unknown), ring.wrap(done.signed(&done.pivot)))))
    }

    /// A matrix whose columns are a basis, over the fractions, of the vectors that this one takes to zero.
    #[must_use]
    pub fn null_space(&self) -> Self {
        Options::plainly(|options| self.null_space_with(options))
    }

    /// [`Matrix::null_space`] with options.
    pub fn null_space_with(&self, options: &Options) -> Result<Self> {
        let done = Bareiss::new(self.clone(), true).run(self.columns, options)?;
        let free: Vec<usize> = (0..self.columns).filter(|j| done.pivots.binary_search(j).is_err()).collect();
        Ok(Self::build(&self.ring, self.columns, free.len(), |i, k| match done.pivots.binary_search(&i) {
            Ok(row) => self.ring.neg(&done.matrix[(row, free[k])]),
            Err(_) if i == free[k] => done.pivot.clone(),
            Err(_) => self.ring.zero(),
        }))
    }

    /// The transposed matrix of cofactors, whose product with this one is the determinant times the identity.
    ///
    /// # Panics
    /// If the matrix is not square, which [`Matrix::adjugate_with`] reports as an error.
    #[must_use]
    #[track_caller]
    pub fn adjugate(&self) -> Self {
        Options::plainly(|options| self.adjugate_with(options))
    }

    /// [`Matrix::adjugate`] with options.
    pub fn adjugate_with(&self, options: &Options) -> Result<Self> {
        let (ring, order) = (&self.ring, self.order()?);
        if let Some((adjugate, _)) = self.solve_with(&Self::identity(ring, order), options)? {
            return Ok(adjugate);
        }
        let (v, w) =
            (self.null_space_with(options)?.entries, self.transpose().null_space_with(options)?.entries);
        let mut adjugate = Self::zeros(ring, order, order);
        if v.len() > order {
            return Ok(adjugate);
        }
        // At rank n − 1 the adjugate is a multiple of v·wᵀ, which one cofactor fixes.
        let [k, l] =
            [&v, &w].map(|vector| vector.iter().position(|c| !ring.is_zero(c)).expect("a basis vector"));
        let minor = Self::build(ring, order - 1, order - 1, |i, j| {
            self[(i + usize::from(i >= l), j + usize::from(j >= k))].clone()
        });
        let cofactor = det_with(&minor, &options.inner())? * if (k + l) % 2 == 1 { -1 } else { 1 };
        let divisor = ring.mul_with(&v[k], &w[l], options)?;
        for (place, entry) in adjugate.entries.iter_mut().enumerate() {
            let product = ring.mul_with(&v[place / order], &w[place % order], options)?;
            *entry =
                ring.quotient(&ring.mul_with(&product, cofactor.value(), options)?, &divisor, options)?;
        }
        Ok(adjugate)
    }
}
