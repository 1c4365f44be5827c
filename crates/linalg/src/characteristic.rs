//! The chooser for characteristic polynomials.

use collins_modular::algebraic::systems;
use collins_modular::cost::linear::MAX_BERKOWITZ_ORDER;
use collins_modular::{Declined, linear, unless_declined};
use collins_ring::internal::{FlatRing, Scalars};
use collins_ring::{Algorithm, Error, Options, Poly, PolyRing, Result, Ring, Terms};

use crate::bridge::{Bridge, Values};
use crate::matrix::Matrix;
use crate::{berkowitz, determinant};

impl<R: Ring> Matrix<R> {
    /// The characteristic polynomial det(t·I − A) in the named variable, over any commutative ring. It fails if the
    /// matrix is not square, or if its ring already has that name.
    ///
    /// Numbers are reduced to Hessenberg form modulo primes. Polynomials and fractions take the routes of
    /// [`det`](crate::det), among which is that reduction at points. Other rings take Berkowitz's method, which never
    /// divides.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// assert_eq!(Matrix::parse(&Integers, "[1, 2; 3, 4]")?.charpoly("t")?.to_string(), "t^2 - 5*t - 2");
    /// let clock = IntegersMod::new(12)?;
    /// assert_eq!(Matrix::parse(&clock, "[1, 2; 3, 4]")?.charpoly("t")?.to_string(), "t^2 + 7*t + 10");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn charpoly(&self, variable: &str) -> Result<Poly<R>> {
        self.charpoly_with(variable, &Options::new())
    }

    /// [`Matrix::charpoly`] with options. The algorithms are `Berkowitz` and `Modular`.
    pub fn charpoly_with(&self, variable: &str, options: &Options) -> Result<Poly<R>> {
        options.choose("a characteristic polynomial", &[Algorithm::Berkowitz, Algorithm::Modular])?;
        Ok(self.polynomials_in(variable)?.wrap(coefficients(self, options)?))
    }

    /// The ring of the polynomials of this matrix, which must be square.
    pub(crate) fn polynomials_in(&self, variable: &str) -> Result<PolyRing<R>> {
        self.order()?;
        if self.ring.symbols().iter().any(|(name, _)| name == variable) {
            let name = collins_base::excerpt(variable);
            return Err(Error::invalid(format!(
                "the matrix already has `{name}`, so its polynomial needs another variable"
            )));
        }
        Ok(PolyRing::new(self.ring.clone(), variable))
    }
}

/// For a square matrix, constant term first.
pub(crate) fn coefficients<R: Ring>(matrix: &Matrix<R>, options: &Options) -> Result<Vec<R::Elem>> {
    let (ring, order) = (&matrix.ring, matrix.rows);
    if order > 0
        && options.forced().map_or(order > MAX_BERKOWITZ_ORDER, |forced| forced == Algorithm::Modular)
    {
        let entry = |i, j| if j < order { ring.neg(&matrix[(i, j)]) } else { ring.one() };
        if let Some(coefficients) = of_pencil(&Matrix::build(ring, order, order + 1, entry), options)? {
            return Ok(coefficients);
        }
    }
    Ok(berkowitz::characteristic(matrix, options)?.into_iter().rev().collect())
}

/// det(D·t + M), for the rows of M each followed by its entry of the diagonal matrix D. In this form, each row can be
/// cleared of denominators alone. There is nothing if the ring has no description.
fn of_pencil<R: Ring>(pencil: &Matrix<R>, options: &Options) -> Result<Option<Vec<R::Elem>>> {
    let Some(bridge) = Bridge::of(&pencil.ring, options)? else {
        return unless_declined(Err(Declined::Ring.into()), options);
    };
    let (values, multipliers) = bridge.export(&pencil.entries, pencil.columns, options)?;
    let coefficients = match (values, bridge.finite_field(options)?) {
        (Values::Polynomials(entries), Some(field)) => {
            let entries = diagonal_last(entries, pencil.rows);
            Some(Values::Polynomials(systems::pencil(field, &entries, pencil.rows, options)?))
        }
        (values, _) => flat(bridge.scalars(), values, pencil.rows, options)?,
    };
    coefficients
        .map_or(Ok(None), |values| bridge.import(values, &bridge.total(&multipliers, options)?, options))
}

/// The entries of M, and then those of D.
fn diagonal_last<T>(mut entries: Vec<T>, order: usize) -> Vec<T> {
    let mut places = (0..=order).cycle();
    let diagonal: Vec<T> = entries.extract_if(.., |_| places.next() == Some(order)).collect();
    entries.extend(diagonal);
    entries
}

fn flat(scalars: Scalars, values: Values, order: usize, options: &Options) -> Result<Option<Values>> {
    let entries = match values {
        Values::Numbers(numbers) => {
            let coefficients = linear::pencil(
                scalars.prime().and(scalars.modulus()),
                diagonal_last(numbers, order),
                order,
                options,
            );
            return Ok(unless_declined(coefficients, options)?.map(Values::Numbers));
        }
        Values::Polynomials(entries) => entries,
    };
    // The new variable comes first.
    let width = entries[0].width();
    let entry = |i: usize, j: usize| {
        let mut entry = Terms::new(width + 1);
        for (power, column) in [(1, order), (0, j)].into_iter().skip(usize::from(i != j)) {
            for (exponents, c) in entries[i * (order + 1) + column].iter() {
                entry.push_from([power].into_iter().chain(exponents.iter().copied()), c.clone());
            }
        }
        entry
    };
    let ring = FlatRing::new(scalars.prime(), width + 1);
    let poly = determinant::in_core(&Matrix::build(&ring, order, order, entry), options)?;
    let mut coefficients = vec![Terms::new(width); order + 1];
    let (exponents, numbers) = poly.into_parts();
    for (term, c) in exponents.chunks_exact(width + 1).zip(numbers) {
        coefficients[term[0] as usize].push(&term[1..], c);
    }
    Ok(Some(Values::Polynomials(coefficients)))
}
