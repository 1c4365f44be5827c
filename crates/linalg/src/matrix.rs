//! The matrix type.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Index, Mul, Neg, Sub};

use collins_ring::internal::{parse_entries, render};
use collins_ring::{Element, Error, IntoValue, MPolyRing, Options, Parsed, Result, Ring};

use crate::layout;
use crate::product::product;

/// A dense matrix over a ring.
///
/// `m[(row, column)]` is a bare entry, counted from 0. `+`, `-` and `*` take owned or borrowed matrices, and
/// `*` an [`Element`] on the right. It prints as nested lists, and with `{:#}` as aligned rows.
///
/// # Panics
/// A row or column out of range panics, and so does an operator on shapes that do not fit or on different rings.
///
/// ```
/// use collins::prelude::*;
///
/// let a = Matrix::from_rows(&Integers, [[1, 2], [3, 4]])?;
/// assert_eq!((&a * a.transpose()).to_string(), "[[5, 11], [11, 25]]");
/// assert_eq!(a.entry(1, 0), 3);
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Matrix<R: Ring> {
    pub(crate) ring: R,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// Row by row.
    pub(crate) entries: Vec<R::Elem>,
}

/// Refuses a matrix over `R` of this shape that would not fit in memory with its working copy.
pub fn check_size<R: Ring>(rows: usize, columns: usize, options: &Options) -> Result<()> {
    options.check_memory(4.0 * rows as f64 * columns as f64 * size_of::<R::Elem>() as f64)
}

impl<R: Ring> Matrix<R> {
    pub(crate) fn build(
        ring: &R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> R::Elem,
    ) -> Self {
        let entries =
            (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))).map(|(i, j)| entry(i, j)).collect();
        Matrix { ring: ring.clone(), rows, columns, entries }
    }

    /// The matrix of zeros.
    pub fn zeros(ring: &R, rows: usize, columns: usize) -> Self {
        Self::build(ring, rows, columns, |_, _| ring.zero())
    }

    /// The identity matrix.
    pub fn identity(ring: &R, order: usize) -> Self {
        Self::build(ring, order, order, |i, j| if i == j { ring.one() } else { ring.zero() })
    }

    /// The matrix with `entry(row, column)` in each place.
    pub fn from_fn<F, E: IntoValue<R, F>>(
        ring: &R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> E,
    ) -> Self {
        Self::build(ring, rows, columns, |i, j| entry(i, j).into_value_of(ring))
    }

    /// The matrix with these rows, or an error if their lengths differ.
    pub fn from_rows<F>(
        ring: &R,
        rows: impl IntoIterator<Item: IntoIterator<Item: IntoValue<R, F>>>,
    ) -> Result<Self> {
        let mut matrix = Self::zeros(ring, 0, 0);
        for row in rows {
            matrix.entries.extend(row.into_iter().map(|entry| entry.into_value_of(ring)));
            matrix.rows += 1;
            if matrix.rows == 1 {
                matrix.columns = matrix.entries.len();
            } else if matrix.entries.len() != matrix.rows * matrix.columns {
                return Err(Error::invalid(format!(
                    "rows of different lengths: row {} is not as long as row 1",
                    matrix.rows
                )));
            }
        }
        Ok(matrix)
    }

    /// Reads a matrix in any form that [`Parser::matrix`](collins_ring::Parser::matrix) takes.
    pub fn parse(ring: &R, text: &str) -> Result<Self> {
        Self::parse_with(ring, text, &Options::new())
    }

    /// [`Matrix::parse`] with options.
    pub fn parse_with(ring: &R, text: &str, options: &Options) -> Result<Self> {
        let (columns, entries) = parse_entries(ring, text, true, &|_| None, options)?;
        Ok(Matrix { ring: ring.clone(), rows: entries.len() / columns, columns, entries })
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The bare entries of one row.
    pub fn row(&self, row: usize) -> &[R::Elem] {
        assert!(row < self.rows, "row {row} is outside a matrix of {} rows", self.rows);
        &self.entries[row * self.columns..][..self.columns]
    }

    /// One entry with its ring.
    pub fn entry(&self, row: usize, column: usize) -> Element<R> {
        self.ring.wrap(self[(row, column)].clone())
    }

    /// Replaces one entry.
    pub fn set<F>(&mut self, row: usize, column: usize, entry: impl IntoValue<R, F>) {
        self.entries[row * self.columns..][..self.columns][column] = entry.into_value_of(&self.ring);
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::build(&self.ring, self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The same matrix over another ring, by [`Element::convert`] of each entry.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::parse(&Integers, "[2, 1; 0, 3]")?;
    /// assert_eq!(a.convert(&Rationals)?.inverse()?.to_string(), "[[1/2, -1/6], [0, 1/3]]");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn convert<S: Ring>(&self, target: &S) -> Result<Matrix<S>> {
        let convert = |entry: &R::Elem| Ok(self.ring.wrap(entry.clone()).convert(target)?.into_value());
        let entries = self.entries.iter().map(convert).collect::<Result<_>>()?;
        Ok(Matrix { ring: target.clone(), rows: self.rows, columns: self.columns, entries })
    }

    /// A `pmatrix` environment for LaTeX's math mode, or an `array` past the ten columns which that takes.
    pub fn to_latex(&self) -> String {
        layout::latex(self.texts(true), self.columns)
    }

    fn texts(&self, latex: bool) -> Vec<Vec<String>> {
        (0..self.rows)
            .map(|i| self.row(i).iter().map(|entry| render(&self.ring, entry, latex)).collect())
            .collect()
    }

    pub(crate) fn nonzeros(&self) -> usize {
        self.entries.iter().filter(|entry| !self.ring.is_zero(entry)).count()
    }

    /// The columns of each row's nonzero entries.
    pub(crate) fn pattern(&self) -> Vec<Vec<usize>> {
        let nonzero = |row: &[R::Elem]| (0..row.len()).filter(|&j| !self.ring.is_zero(&row[j])).collect();
        (0..self.rows).map(|i| nonzero(self.row(i))).collect()
    }

    pub(crate) fn order(&self) -> Result<usize> {
        let Matrix { rows, columns, .. } = *self;
        if rows == columns {
            Ok(rows)
        } else {
            Err(Error::invalid(format!("the matrix is not square: it has {rows} rows and {columns} columns")))
        }
    }

    #[track_caller]
    pub(crate) fn check_ring(&self, other: &Self) {
        assert!(self.ring == other.ring, "cannot mix matrices over {:?} and {:?}", self.ring, other.ring);
    }

    #[track_caller]
    fn entrywise(&self, other: &Self, op: impl Fn(&R, &mut R::Elem, &R::Elem)) -> Self {
        self.check_ring(other);
        assert!(
            self.shape() == other.shape(),
            "the shapes {:?} and {:?} differ",
            self.shape(),
            other.shape()
        );
        let mut result = self.clone();
        result.entries.iter_mut().zip(&other.entries).for_each(|(a, b)| op(&self.ring, a, b));
        result
    }

    /// The matrix of these rows and columns.
    pub(crate) fn part(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(rows.len() * columns.len());
        for row in rows.iter().map(|&i| self.row(i)) {
            entries.extend(columns.iter().map(|&j| row[j].clone()));
        }
        Matrix { ring: self.ring.clone(), rows: rows.len(), columns: columns.len(), entries }
    }

    /// This with the columns of a right side after its own.
    #[track_caller]
    pub(crate) fn beside(&self, right: &Self) -> Result<Self> {
        self.check_ring(right);
        if self.rows != right.rows {
            let (rows, others) = (self.rows, right.rows);
            return Err(Error::invalid(format!(
                "the matrix has {rows} rows and the right side has {others}"
            )));
        }
        let entries = (0..self.rows).flat_map(|i| [self.row(i), right.row(i)]).collect::<Vec<_>>().concat();
        Ok(Matrix {
            ring: self.ring.clone(),
            rows: self.rows,
            columns: self.columns + right.columns,
            entries,
        })
    }

    /// The product, as `*` gives it, but with options, and an error if the shapes do not fit.
    #[track_caller]
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.check_ring(other);
        let (ring, rows, columns) = (self.ring.clone(), self.rows, other.columns);
        if self.columns != other.rows {
            return Err(Error::invalid(format!(
                "cannot multiply shapes {:?} and {:?}: the first matrix has {} columns and the second has {} rows",
                self.shape(),
                other.shape(),
                self.columns,
                other.rows
            )));
        }
        let entries =
            product(&ring, [&self.entries, &other.entries], [rows, self.columns, columns], options)?;
        Ok(Matrix { ring, rows, columns, entries })
    }
}

impl<R: Ring> Index<(usize, usize)> for Matrix<R> {
    type Output = R::Elem;

    fn index(&self, (row, column): (usize, usize)) -> &R::Elem {
        &self.row(row)[column]
    }
}

impl<R: Ring> TryFrom<Parsed<R>> for Matrix<MPolyRing<R>> {
    type Error = Error;

    fn try_from(parsed: Parsed<R>) -> Result<Self> {
        let mut entries = parsed.polynomials.into_iter().peekable();
        let next_row = || {
            entries.peek().is_some().then(|| entries.by_ref().take(parsed.columns.max(1)).collect::<Vec<_>>())
        };
        Matrix::from_rows(&parsed.ring, std::iter::from_fn(next_row))
    }
}

macro_rules! operator {
    ($op:ident::$method:ident, $other:ident, |$a:ident, $b:ident| $body:expr) => {
        operator!(@ $op::$method, &Matrix<R>, &$other<R>, |$a, $b| $body);
        operator!(@ $op::$method, &Matrix<R>, $other<R>, |a, b| a.$method(&b));
        operator!(@ $op::$method, Matrix<R>, &$other<R>, |a, b| (&a).$method(b));
        operator!(@ $op::$method, Matrix<R>, $other<R>, |a, b| (&a).$method(&b));
    };
    (@ $op:ident::$method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<R: Ring> $op<$right> for $left {
            type Output = Matrix<R>;

            #[track_caller]
            fn $method(self, $b: $right) -> Matrix<R> {
                let $a = self;
                $body
            }
        }
    };
}

operator!(Add::add, Matrix, |a, b| a.entrywise(b, R::add_assign));
operator!(Sub::sub, Matrix, |a, b| a.entrywise(b, R::sub_assign));
operator!(Mul::mul, Matrix, |a, b| Options::plainly(|options| a.mul_with(b, options)));
operator!(Mul::mul, Element, |a, c| Matrix::build(&a.ring, a.rows, a.columns, |i, j| a
    .ring
    .mul(&a[(i, j)], c.value_in(&a.ring))));
operator!(@ Mul::mul, &Element<R>, &Matrix<R>, |c, a| a * c);
operator!(@ Mul::mul, &Element<R>, Matrix<R>, |c, a| a * c);
operator!(@ Mul::mul, Element<R>, &Matrix<R>, |c, a| a * c);
operator!(@ Mul::mul, Element<R>, Matrix<R>, |c, a| a * c);
operator!(@ Mul::mul, &Matrix<R>, i64, |a, n| a * a.ring.element(n));
operator!(@ Mul::mul, Matrix<R>, i64, |a, n| &a * n);
operator!(@ Mul::mul, i64, &Matrix<R>, |n, a| a * n);
operator!(@ Mul::mul, i64, Matrix<R>, |n, a| a * n);

impl<R: Ring> Neg for &Matrix<R> {
    type Output = Matrix<R>;

    fn neg(self) -> Matrix<R> {
        self * self.ring.element(-1)
    }
}

impl<R: Ring> Neg for Matrix<R> {
    type Output = Matrix<R>;

    fn neg(self) -> Matrix<R> {
        -&self
    }
}

impl<R: Ring<Elem: Eq>> Eq for Matrix<R> {}

impl<R: Ring<Elem: Hash>> Hash for Matrix<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.shape(), &self.entries).hash(state);
    }
}

impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&layout::lists(self.texts(false), out.alternate()))
    }
}

impl<R: Ring> fmt::Debug for Matrix<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
