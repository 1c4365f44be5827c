//! Echelon forms, linear systems, null spaces, adjugates and inverses.

use std::borrow::Cow;

use collins_ring::internal::{Scalars, dense};
use collins_ring::{Algorithm, Domain, Element, Error, Field, Options, Result};

use crate::bareiss::Bareiss;
use crate::bridge::{fractions, has_fractions};
use crate::cramer::Scale;
use crate::determinant::det_with;
use crate::matrix::{Matrix, check_size};
use crate::reduction::{Reduction, Request, reduce};

/// Linear algebra without fractions.
///
/// Over a [described](collins_ring::Ring::description) ring, all but [`Matrix::echelon_form`] choose
/// among p-adic lifting, images at primes and points, and sparse methods. Other rings take Bareiss's elimination.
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
        Options::by_default(|options| self.echelon_form_with(options))
    }

    /// [`Matrix::echelon_form`] with options.
    pub fn echelon_form_with(&self, options: &Options) -> Result<Self> {
        Ok(Bareiss::new(self.clone(), false).run(self.columns, options)?.matrix)
    }

    /// d times the reduced row echelon form, and the nonzero d, which is a largest minor. Over a field,
    /// [`Matrix::rref`] has d = 1.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let (form, d) = Matrix::from_rows(&Integers, [[2, 1, 3], [4, 5, 7]])?.scaled_rref();
    /// assert_eq!((form.to_string(), d.to_string()), ("[[6, 0, 8], [0, 6, 2]]".into(), "6".into()));
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[must_use]
    pub fn scaled_rref(&self) -> (Self, Element<R>) {
        Options::by_default(|options| self.scaled_rref_with(options))
    }

    /// [`Matrix::scaled_rref`] with options. The algorithms are `Bareiss` and `Modular`.
    pub fn scaled_rref_with(&self, options: &Options) -> Result<(Self, Element<R>)> {
        let reduction = self.reduced(Scale::Minor, chosen("an echelon form", options)?)?;
        let factor = self.ring.wrap(reduction.factor.clone());
        Ok((self.form(reduction), factor))
    }

    /// An X and a nonzero d with self·X = d·`right`, or `None` if there is no solution over the fractions.
    /// Free unknowns are 0. If this is square and regular, d is its determinant. Over a field, [`Matrix::linsolve`]
    /// has d = 1.
    ///
    /// # Panics
    /// If the numbers of rows differ, which [`Matrix::scaled_linsolve_with`] reports as an error.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::from_rows(&Integers, [[2, 1], [1, 3]])?;
    /// let (x, d) = a.scaled_linsolve(&Matrix::from_rows(&Integers, [[1], [0]])?).unwrap();
    /// assert_eq!((x.to_string(), d.to_string()), ("[[3], [-1]]".into(), "5".into()));
    /// assert_eq!(&a * a.adjugate(), Matrix::identity(&Integers, 2) * d);
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[track_caller]
    pub fn scaled_linsolve(&self, right: &Self) -> Option<(Self, Element<R>)> {
        Options::by_default(|options| self.scaled_linsolve_with(right, options))
    }

    /// [`Matrix::scaled_linsolve`] with options. The algorithms are `Bareiss` and `Modular`.
    pub fn scaled_linsolve_with(
        &self,
        right: &Self,
        options: &Options,
    ) -> Result<Option<(Self, Element<R>)>> {
        check_size::<R>(self.columns, right.columns, options)?;
        let request = Request { unknowns: self.columns, scale: Scale::Minor, has_kernel: false };
        let mut reduction = reduce(&self.beside(right)?, request, chosen("a linear system", options)?)?;
        if !reduction.is_consistent {
            return Ok(None);
        }
        // The sign of the exchanges that bring each pivot's row up past the others.
        let rows = || reduction.pivots.iter().map(|pivot| pivot.0);
        let passed = |(k, row): (usize, usize)| row - rows().take(k).filter(|&other| other < row).count();
        if rows().enumerate().map(passed).sum::<usize>() % 2 == 1 {
            reduction.entries.iter_mut().chain([&mut reduction.factor]).for_each(|c| *c = self.ring.neg(c));
        }
        Ok(Some((self.solution(&mut reduction), self.ring.wrap(reduction.factor))))
    }

    /// A matrix whose columns are a basis, over the fractions, of the vectors that this one takes to zero.
    ///
    /// It has one column for each free unknown, in order, with 0 in the other free unknowns. In its own it has 1 over a
    /// field.
    #[must_use]
    pub fn null_space(&self) -> Self {
        Options::by_default(|options| self.null_space_with(options))
    }

    /// [`Matrix::null_space`] with the options of [`Matrix::scaled_linsolve_with`].
    pub fn null_space_with(&self, options: &Options) -> Result<Self> {
        let (ring, options) = (&self.ring, chosen("a null space", options)?);
        let is_field = ring.description().is_some_and(|description| description.shape().is_field());
        let mut reduction =
            self.reduced(if is_field || has_fractions(ring) { Scale::Any } else { Scale::Minor }, options)?;
        if is_field || ring.div_exact_with(&ring.one(), &reduction.factor, &options.inner())?.is_some() {
            reduction = normalized(ring, reduction, options)?;
        }
        self.basis(&reduction, options)
    }

    /// The transposed matrix of cofactors, whose product with this one is the determinant times the identity.
    ///
    /// # Panics
    /// If the matrix is not square, which [`Matrix::adjugate_with`] reports as an error.
    #[must_use]
    #[track_caller]
    pub fn adjugate(&self) -> Self {
        Options::by_default(|options| self.adjugate_with(options))
    }

    /// [`Matrix::adjugate`] with the options of [`Matrix::scaled_linsolve_with`].
    pub fn adjugate_with(&self, options: &Options) -> Result<Self> {
        let (ring, order, options) = (&self.ring, self.order()?, chosen("an adjugate", options)?);
        if let Some((adjugate, _)) = self.scaled_linsolve_with(&Self::identity(ring, order), options)? {
            return Ok(adjugate);
        }
        let (v, mut adjugate) = (self.null_space_with(options)?.entries, Self::zeros(ring, order, order));
        if v.len() > order {
            return Ok(adjugate);
        }
        // At rank n − 1 the adjugate is a multiple of v·wᵀ, which one cofactor fixes.
        let w = self.transpose().null_space_with(options)?.entries;
        let [k, l] =
            [&v, &w].map(|vector| vector.iter().position(|c| !ring.is_zero(c)).expect("a basis vector"));
        let minor = Self::build(ring, order - 1, order - 1, |i, j| {
            self[(i + usize::from(i >= l), j + usize::from(j >= k))].clone()
        });
        let cofactor = det_with(&minor, &options.inner())? * if (k + l) % 2 == 1 { -1 } else { 1 };
        let scaled = |a: &R::Elem, b: &R::Elem, divisor| {
            options.check().and_then(|()| ring.quotient(&ring.mul_with(a, b, options)?, divisor, options))
        };
        for (row, own) in adjugate.entries.chunks_mut(order).zip(&v) {
            let in_column = scaled(cofactor.value(), own, &v[k])?;
            for (entry, own) in row.iter_mut().zip(&w) {
                *entry = scaled(&in_column, own, &w[l])?;
            }
        }
        Ok(adjugate)
    }

    /// The inverse. It fails if the matrix is not square or is singular, and, outside a field, if the determinant is
    /// no unit.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// assert_eq!(Matrix::parse(&Rationals, "[1, 2; 3, 4]")?.inverse()?.to_string(), "[[-2, 1], [3/2, -1/2]]");
    /// assert_eq!(Matrix::parse(&Integers, "[2, 1; 1, 1]")?.inverse()?.to_string(), "[[1, -1], [-1, 2]]");
    /// assert!(Matrix::parse(&Integers, "[1, 2; 3, 4]")?.inverse().is_err());
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        self.inverse_with(&Options::new())
    }

    /// [`Matrix::inverse`] with options. The algorithms are `Bareiss` and `Modular`.
    pub fn inverse_with(&self, options: &Options) -> Result<Self> {
        let (ring, order, options) = (&self.ring, self.order()?, chosen("an inverse", options)?);
        let request = Request { unknowns: order, scale: Scale::Any, has_kernel: false };
        let reduction = reduce(&self.beside(&Self::identity(ring, order))?, request, options)?;
        let rank = reduction.pivots.len();
        if rank < order {
            return Err(Error::invalid(format!(
                "the matrix is singular, so it has no inverse: its order is {order} and its rank is {rank}"
            )));
        }
        let mut reduction = divided(ring, reduction, options)?.ok_or_else(|| {
            Error::invalid(format!(
                "the determinant is no unit of {ring:?}, so the inverse has fractions: use a field, or the adjugate"
            ))
        })?;
        Ok(self.solution(&mut reduction))
    }

    pub(crate) fn reduced(&self, scale: Scale, options: &Options) -> Result<Reduction<R::Elem>> {
        reduce(self, Request { unknowns: self.columns, scale, has_kernel: true }, options)
    }

    /// The reduced form of this matrix, with its pivots and zero rows.
    pub(crate) fn form(&self, reduction: Reduction<R::Elem>) -> Self {
        let Reduction { pivots, others, entries, factor, .. } = reduction;
        let (mut form, mut entries) = (Self::zeros(&self.ring, self.rows, self.columns), entries.into_iter());
        for (row, (_, column)) in form.entries.chunks_mut(self.columns.max(1)).zip(pivots) {
            row[column] = factor.clone();
            others.iter().zip(&mut entries).for_each(|(&other, entry)| row[other] = entry);
        }
        form
    }

    /// Takes the solutions for the right sides out of a reduction.
    fn solution(&self, reduction: &mut Reduction<R::Elem>) -> Self {
        let (width, first) =
            (reduction.others.len(), reduction.others.partition_point(|&j| j < self.columns));
        Self::build(&self.ring, self.columns, width - first, |i, j| match reduction.pivot_in(i) {
            Some(pivot) => {
                std::mem::replace(&mut reduction.entries[pivot * width + first + j], self.ring.zero())
            }
            None => self.ring.zero(),
        })
    }

    /// A kernel vector for each free column.
    fn basis(&self, reduction: &Reduction<R::Elem>, options: &Options) -> Result<Self> {
        let free = reduction.others.partition_point(|&j| j < self.columns);
        check_size::<R>(self.columns, free, options)?;
        Ok(Self::build(&self.ring, self.columns, free, |i, k| match reduction.pivot_in(i) {
            Some(pivot) => self.ring.neg(reduction.entry(pivot, k)),
            None if i == reduction.others[k] => reduction.factor.clone(),
            None => self.ring.zero(),
        }))
    }
}

/// Linear algebra over a field, by the same routes. The work follows the size of the answer in lowest terms where
/// the entries are numbers.
impl<F: Field> Matrix<F> {
    /// The reduced row echelon form.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::parse(&Rationals, "[2, 4, 1; 1, 2, 3]")?;
    /// assert_eq!(a.rref().to_string(), "[[1, 2, 0], [0, 0, 1]]");
    /// assert_eq!(a.null_space().to_string(), "[[-2], [1], [0]]");
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[must_use]
    pub fn rref(&self) -> Self {
        Options::by_default(|options| self.rref_with(options))
    }

    /// [`Matrix::rref`] with options. The algorithms are `Bareiss` and `Modular`.
    pub fn rref_with(&self, options: &Options) -> Result<Self> {
        let reduction = self.reduced(Scale::Any, chosen("an echelon form", options)?)?;
        Ok(self.form(normalized(&self.ring, reduction, options)?))
    }

    /// The X with self·X = `right` whose free unknowns are 0. It fails if the numbers of rows differ, and if the
    /// system is inconsistent. Every solution is this one plus combinations of the columns of [`Matrix::null_space`].
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let (a, b) = (Matrix::parse(&Rationals, "[2, 4, 0; 0, 0, 3]")?, Matrix::parse(&Rationals, "[1; 1]")?);
    /// assert_eq!(a.linsolve(&b)?.to_string(), "[[1/2], [0], [1/3]]");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn linsolve(&self, right: &Self) -> Result<Self> {
        self.linsolve_with(right, &Options::new())
    }

    /// [`Matrix::linsolve`] with options. The algorithms are `Bareiss` and `Modular`.
    pub fn linsolve_with(&self, right: &Self, options: &Options) -> Result<Self> {
        Ok(self.solution(&mut self.solved(right, false, options)?))
    }

    fn solved(&self, right: &Self, has_kernel: bool, options: &Options) -> Result<Reduction<F::Elem>> {
        check_size::<F>(self.columns, right.columns, options)?;
        let request = Request { unknowns: self.columns, scale: Scale::Any, has_kernel };
        let reduction = reduce(&self.beside(right)?, request, chosen("a linear system", options)?)?;
        if !reduction.is_consistent {
            return Err(Error::invalid("the system is inconsistent: it has no solution"));
        }
        normalized(&self.ring, reduction, options)
    }
}

/// What [`Matrix::linsolve`] and [`Matrix::null_space`] give, from one elimination.
pub fn general_solution<F: Field>(
    matrix: &Matrix<F>,
    right: &Matrix<F>,
    options: &Options,
) -> Result<[Matrix<F>; 2]> {
    let mut reduction = matrix.solved(right, true, options)?;
    Ok([matrix.solution(&mut reduction), matrix.basis(&reduction, options)?])
}

fn chosen<'a>(operation: &str, options: &'a Options) -> Result<&'a Options> {
    options.choose(operation, &[Algorithm::Bareiss, Algorithm::Modular]).map(|_| options)
}

fn normalized<F: Domain>(
    field: &F,
    reduction: Reduction<F::Elem>,
    options: &Options,
) -> Result<Reduction<F::Elem>> {
    divided(field, reduction, options)?
        .ok_or_else(|| Error::ZeroDivisor(format!("a pivot has no inverse, so {field:?} is not a field")))
}

/// The same with the factor 1, if the ring has the quotients.
fn divided<R: Domain>(
    ring: &R,
    mut reduction: Reduction<R::Elem>,
    options: &Options,
) -> Result<Option<Reduction<R::Elem>>> {
    let (options, factor) = (&options.inner(), std::mem::replace(&mut reduction.factor, ring.one()));
    let description = ring.description().filter(|own| matches!(own.scalars(), Scalars::Rationals));
    if let Some(numbers) = description.as_ref().and_then(|own| own.storey().as_numbers()) {
        reduction.entries.push(factor);
        let mut numerators = numbers.numerators(Cow::Owned(reduction.entries)).0.into_owned();
        let factor = numerators.pop().expect("just pushed");
        reduction.entries = fractions(numbers, numerators, &factor, options)?;
    } else if let Some(inverse) = ring.div_exact_with(&ring.one(), &factor, options)? {
        for part in reduction.entries.chunks_mut(16) {
            options.check().and_then(|()| dense::scale(ring, part, &inverse, options))?;
        }
    } else {
        for entry in &mut reduction.entries {
            let Some(quotient) = ring.div_exact_with(entry, &factor, options)? else { return Ok(None) };
            *entry = quotient;
        }
    }
    Ok(Some(reduction))
}
