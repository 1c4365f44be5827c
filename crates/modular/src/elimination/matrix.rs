//! Determinants and ranks.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use collins_base::Random;
use collins_base::residues::Residues;
use collins_galois::{FiniteField, Wide, echelon};
use collins_kernels::{Block, Bundle, Field, LANES, Residue, lockstep, primes};
use collins_ring::internal::{Flat, View};
use collins_ring::{Domain, Integer, Options, Result};

use super::bounds::Bounds;
use super::driver::{Driver, Outputs, Problem};
use super::{Variables, divisor};
use crate::cost::grid::PRODUCT_NANOS;
use crate::engine::{Engine, Poly, rows};

/// A field of this size makes it unlikely that the rank drops at a random point.
const PROBE_FIELD_SIZE: u64 = 1 << 12;

/// The determinant over a known divisor of it.
struct Determinant<'a> {
    order: usize,
    divisor: Integer,
    options: &'a Options,
}

impl Problem for Determinant<'_> {
    fn row_counts(&self) -> Vec<usize> {
        vec![1]
    }

    fn nanos(&self) -> f64 {
        let order = self.order as f64;
        order.powi(3) / 3.0 * PRODUCT_NANOS * if order < 30.0 { 2.5 } else { 1.2 }
    }

    fn images(&self, bundle: &Bundle, rows: &mut [Block], options: &Options) -> Result<Option<Outputs>> {
        let mut value = collins_galois::lockstep::determinant(bundle, rows, self.order, options)?;
        if !self.divisor.is_one() {
            let fields: Vec<Field> = (0..LANES).map(|lane| bundle.field(lane).clone()).collect();
            let divisor = Residues::new(std::slice::from_ref(&self.divisor), &fields, self.options)?;
            value.denominator = bundle.mul(&value.denominator, &divisor.into_blocks(bundle)[0]);
        }
        Ok((lockstep::zeros(&value.denominator) == 0).then(|| (vec![value.numerator], value.denominator)))
    }
}

/// Has no outputs, but notes the highest rank that it meets.
struct Rank {
    rows: usize,
    columns: usize,
    highest: AtomicUsize,
}

impl Rank {
    fn visit(&self, field: &Field, matrix: &[Residue], options: &Options) -> Result<()> {
        self.highest.fetch_max(
            echelon::rank_and_determinant(field, matrix, self.columns, options)?.0,
            Ordering::Relaxed,
        );
        Ok(())
    }
}

impl Problem for Rank {
    fn row_counts(&self) -> Vec<usize> {
        Vec::new()
    }

    fn nanos(&self) -> f64 {
        let (cells, rank) =
            ((self.rows * self.columns) as f64, self.highest.load(Ordering::Relaxed) as f64 + 1.0);
        rank * (cells * PRODUCT_NANOS + 15.0 * self.rows as f64 + 200.0)
    }

    fn images(&self, bundle: &Bundle, rows: &mut [Block], options: &Options) -> Result<Option<Outputs>> {
        (0..LANES)
            .try_for_each(|lane| self.visit(bundle.field(lane), &lockstep::lane(rows, lane), options))?;
        Ok(Some((Vec::new(), bundle.signed(1))))
    }
}

/// A matrix without denominators.
pub(super) struct Matrix {
    /// The first exponent numbers the entries row by row, and all other variables occur.
    pub entries: Poly,
    rows: usize,
    columns: usize,
    variables: Variables,
}

impl Matrix {
    fn new(flat: Flat, rows: usize, columns: usize) -> Self {
        let variables = Variables::of(&[&flat.terms], 0);
        Matrix { entries: variables.arrange(flat.terms).into_owned(), rows, columns, variables }
    }

    fn has_variables(&self) -> bool {
        self.entries.width() > 1
    }

    /// For each row and for each column, the fold of a measure of its nonzero entries, which are ranges of terms.
    pub fn fold_lines<T: Copy + Default>(
        &self,
        measure: impl Fn(Range<usize>) -> T,
        fold: impl Fn(&mut T, T),
    ) -> [Vec<T>; 2] {
        let mut lines = [self.rows, self.columns].map(|count| vec![T::default(); count]);
        for (entry, terms) in rows(&self.entries) {
            let value = measure(terms);
            fold(&mut lines[0][(entry / self.columns as u32) as usize], value);
            fold(&mut lines[1][(entry % self.columns as u32) as usize], value);
        }
        lines
    }

    /// The entries of a matrix without variables, given the images of its coefficients.
    pub fn scatter<T: Clone>(&self, zero: T, images: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut entries = vec![zero; self.rows * self.columns];
        self.entries.column(0).zip(images).for_each(|(entry, image)| entries[entry as usize] = image);
        entries
    }

    fn at_random_point(&self, engine: Engine, field: &Field) -> Result<Vec<Residue>> {
        let residues = engine.residues(&self.entries, field)?;
        if !self.has_variables() {
            return Ok(self.scatter(Residue::ZERO, residues));
        }
        let mut random = Random::new(0);
        let point: Vec<Residue> = (1..self.entries.width()).map(|_| field.random_unit(&mut random)).collect();
        let mut values = vec![Residue::ZERO; self.rows * self.columns];
        for ((exponents, _), c) in self.entries.iter().zip(residues) {
            let powers = exponents[1..].iter().zip(&point).map(|(&e, &x)| field.pow(x, e.into()));
            let value = &mut values[exponents[0] as usize];
            *value = field.add(*value, powers.fold(c, |c, power| field.mul(c, power)));
        }
        Ok(values)
    }

    /// The rank and, if it is square, the determinant, when the entries are numbers modulo a prime.
    fn eliminate_in_field(&self, engine: Engine) -> Result<Option<(usize, Integer)>> {
        let Some(modulus) = engine.scalars.modulus().filter(|_| !self.has_variables()) else {
            return Ok(None);
        };
        let Some(p) = modulus.to_u64() else {
            let field = &Wide::new(modulus, engine.options.level());
            let mut entries =
                crate::engine::spread(&self.entries, field.encode_all(self.entries.coefficients()));
            entries.resize(self.rows * self.columns, Default::default());
            let (rank, value) = echelon::rank_and_determinant(field, &entries, self.columns, engine.options)?;
            return Ok(field.decode(&value).map(|value| (rank, value)));
        };
        let field = Field::prime(p, engine.options.level());
        let entries = self.at_random_point(engine, &field)?;
        let (rank, value) = echelon::rank_and_determinant(&field, &entries, self.columns, engine.options)?;
        Ok(Some((rank, field.integer(value).into())))
    }

    fn driver<'a, P: Problem>(
        &self,
        engine: Engine<'a>,
        problem: &'a P,
        bounds: &Bounds,
        order: usize,
        minors_apply: bool,
    ) -> Result<Option<Driver<'a, P>>> {
        let cells = self.rows * self.columns;
        let generic_cost = if self.has_variables() {
            let (entry_terms, bits) = (self.entries.len() as f64 / cells as f64, engine.result_bits(bounds));
            bounds.generic_cost(order, entry_terms, bits, (cells * order) as f64, minors_apply)
        } else {
            // About half of order³ products, of numbers a third as long as the result.
            let (products, words) =
                ((cells * order) as f64 / if minors_apply { 2.0 } else { 1.0 }, bounds.bits / 192.0);
            products * if words < 0.3 { 25.0 } else { 100.0 + 2.0 * words.powf(1.7) }
        };
        Driver::new(engine, problem, &[(&self.entries, cells)], bounds, generic_cost)
    }

    fn determinant(&self, engine: Engine) -> Result<Option<Poly>> {
        if let Some((_, value)) = self.eliminate_in_field(engine)? {
            return Ok(Some(self.variables.restore(Poly::constant(1, value).without(Integer::is_zero), 1)));
        }
        let (order, options) = (self.rows, engine.options);
        let mut bounds = Bounds::of_minors(self, order);
        let divisor = if self.has_variables() {
            Integer::ONE
        } else {
            divisor::of_determinant(engine, self, order, bounds.bits)?
        };
        bounds.bits -= (divisor.bits() - 1) as f64;
        let problem = Determinant { order, divisor, options };
        let Some(driver) = self.driver(engine, &problem, &bounds, order, true)? else { return Ok(None) };
        Ok(driver.run()?.and_then(|mut results| results.pop()).map(|mut result| {
            engine.scale(&mut result, &problem.divisor);
            self.variables.restore(result, 1)
        }))
    }

    /// One image gives a lower bound r. If that is not the full rank, the minors of order r + 1 are shown to
    /// vanish at as many points and primes as their bounds call for.
    fn rank(&self, engine: Engine) -> Result<Option<usize>> {
        if let Some((rank, _)) = self.eliminate_in_field(engine)? {
            return Ok(Some(rank));
        }
        let field = match (engine.scalars.modulus(), engine.word_prime()) {
            (None, _) => primes::field(0, engine.options.level()),
            (_, Some(p)) => engine.field_of_size(p, PROBE_FIELD_SIZE),
            _ => return Ok(None),
        };
        let problem = Rank { rows: self.rows, columns: self.columns, highest: AtomicUsize::new(0) };
        let image = self.at_random_point(engine, &field)?;
        problem.visit(&field, &image, engine.options)?;
        loop {
            let rank = problem.highest.load(Ordering::Relaxed);
            if rank == self.rows.min(self.columns) {
                return Ok(Some(rank));
            }
            let driver =
                self.driver(engine, &problem, &Bounds::of_minors(self, rank + 1), rank + 1, false)?;
            // The rank of residues taken as integers says nothing of their own.
            if driver.filter(|driver| !driver.lifts()).map_or(Ok(None), |driver| driver.run())?.is_none() {
                return Ok(None);
            }
            if problem.highest.load(Ordering::Relaxed) == rank {
                return Ok(Some(rank));
            }
        }
    }
}

/// The engine and view for `ring`, if an exponent can number the entries.
fn engine_for<'a, R: Domain>(
    ring: &'a R,
    entries: &[R::Elem],
    options: &'a Options,
) -> Option<(Engine<'a>, View<'a, R::Elem>)> {
    Engine::of(ring, options).filter(|_| u32::try_from(entries.len()).is_ok())
}

/// The determinant of the matrix with these entries, row by row, whose order is positive.
pub fn determinant<R: Domain>(
    ring: &R,
    entries: &[R::Elem],
    order: usize,
    options: &Options,
) -> Result<Option<R::Elem>> {
    let Some((engine, view)) = engine_for(ring, entries, options) else { return Ok(None) };
    let flat = view.export_matrix(entries, order);
    let denominator = flat.denominator.clone();
    Ok(Matrix::new(flat, order, order).determinant(engine)?.map(|value| view.import(value, &denominator)))
}

/// The rank of the matrix with these entries, row by row, of which there are some.
pub fn rank<R: Domain>(
    ring: &R,
    entries: &[R::Elem],
    columns: usize,
    options: &Options,
) -> Result<Option<usize>> {
    let rows = entries.len() / columns;
    let Some((engine, view)) = engine_for(ring, entries, options) else { return Ok(None) };
    Matrix::new(view.export_matrix(entries, columns), rows, columns).rank(engine)
}
