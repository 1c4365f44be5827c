//! What is computed at each point and prime.

use collins_base::residues::Residues;
use collins_galois::{Polys, characteristic, echelon};
use collins_kernels::{Block, Bundle, Field, LANES, Residue, ZERO_BLOCK, lockstep};
use collins_ring::{Integer, Result};

use crate::cost::{algebraic, linear, matrices, resultants};
use crate::engine::Engine;

/// Values, and a nonzero divisor that they share.
pub(super) type Outputs = (Vec<Block>, Block);

/// A function of some rows: the coefficients of two polynomials, or the entries of a matrix.
#[derive(Clone)]
#[expect(missing_docs, reason = "each variant tells of its fields")]
pub enum Problem {
    /// For the degrees m and n.
    Resultant { m: usize, n: usize },
    /// The coordinates of a resultant modulo a monic polynomial of this degree, from those of each coefficient and
    /// then those of the power that the modulus removes.
    InQuotient { m: usize, n: usize, degree: usize },
    /// All subresultants, for m ≥ n.
    Chain { m: usize, n: usize },
    /// The determinant over a known divisor of it.
    Determinant { order: usize, divisor: Integer },
    /// det(D·t + M) as a polynomial in t, for the entries of M and then the diagonal of D, which may be free of variables.
    Pencil { order: usize, is_steady: bool },
    /// det(A_0 + A_1·t + …) as a polynomial in t, for one matrix after another.
    Companion { order: usize, degree: usize },
    /// The entries of adj A·B and then det A, for the rows of (A | B).
    Cramer { order: usize, columns: usize },
    /// 1 where the rank is above this, else 0. It is no polynomial, but it vanishes where all larger minors do.
    RankAbove { rows: usize, columns: usize, rank: usize },
}

impl Problem {
    /// The results are polynomials in a main variable, with this many coefficients each.
    pub fn row_counts(&self) -> Vec<usize> {
        match *self {
            Problem::Chain { n, .. } => (1..=n).collect(),
            Problem::InQuotient { degree, .. } => vec![degree],
            Problem::Pencil { order, .. } => vec![order + 1],
            Problem::Companion { order, degree: count } | Problem::Cramer { order, columns: count } => {
                vec![order * count + 1]
            }
            _ => vec![1],
        }
    }

    /// The rows of each input, if this is one of the problems that travel to a delegate and a `usize` counts them.
    pub fn input_rows(&self) -> Option<Vec<usize>> {
        Some(match *self {
            Problem::Resultant { m, n } => vec![m.checked_add(1)?, n.checked_add(1)?],
            Problem::Determinant { order, .. } => vec![order.checked_mul(order)?],
            Problem::Pencil { order, .. } => vec![order.checked_mul(order.checked_add(1)?)?],
            Problem::Companion { order, degree } => {
                vec![order.checked_mul(order)?.checked_mul(degree.checked_add(1)?)?]
            }
            _ => return None,
        })
    }

    /// The estimate for one image in vector lanes.
    pub fn nanos(&self) -> f64 {
        match *self {
            Problem::Resultant { m, n } => resultants::euclid_nanos(m, n),
            Problem::InQuotient { m, n, degree } => algebraic::resultant_nanos(m, n, degree),
            Problem::Chain { m, n } => resultants::chain_nanos(m, n),
            Problem::Determinant { order, .. } => matrices::determinant_nanos(order),
            Problem::Pencil { order, .. } => linear::characteristic_nanos(order),
            Problem::Companion { order, degree } => linear::companion_nanos(order, degree),
            Problem::Cramer { order, columns } => linear::cramer_nanos(order, columns),
            Problem::RankAbove { rows, columns, rank } => {
                matrices::echelon_nanos(rows as f64, columns as f64, rank as f64 + 1.0)
            }
        }
    }

    /// Whether a prime field of this size leaves an image likely to succeed.
    pub fn suits(&self, prime: u64) -> bool {
        match *self {
            Problem::Chain { .. } | Problem::InQuotient { .. } => prime > resultants::MIN_CHAIN_PRIME,
            Problem::Pencil { is_steady, .. } => is_steady || prime > linear::MIN_PENCIL_PRIME,
            Problem::Companion { order, degree } => prime > (order * degree) as u64,
            _ => true,
        }
    }

    /// Eight images; nothing if one of the points or primes will not do.
    #[inline]
    pub(super) fn in_lanes(
        &self,
        engine: Engine,
        bundle: &Bundle,
        rows: &mut [Block],
    ) -> Result<Option<Outputs>> {
        match *self {
            Problem::Resultant { m, .. } => {
                let (a, b) = rows.split_at(m + 1);
                let value = collins_galois::lockstep::resultant(bundle, a, b, engine.options)?;
                Ok(Some((vec![value.numerator], value.denominator)))
            }
            Problem::InQuotient { m, degree, .. } => {
                let (rows, tail) = rows.split_at(rows.len() - degree);
                let inputs = rows.split_at((m + 1) * degree).into();
                let mut values = collins_galois::lockstep::resultant_in_quotient(
                    bundle,
                    inputs,
                    tail,
                    &engine.options.silent(),
                )?;
                Ok(values
                    .pop()
                    .filter(|divisor| lockstep::zeros(divisor) == 0)
                    .map(|divisor| (values, divisor)))
            }
            Problem::Chain { m, .. } => {
                let (a, b) = rows.split_at(m + 1);
                let chain = collins_galois::lockstep::subresultants(bundle, a, b, engine.options)?;
                Ok(chain.map(|chain| (chain, bundle.signed(1))))
            }
            Problem::Determinant { order, ref divisor } => {
                let mut value = collins_galois::lockstep::determinant(bundle, rows, order, engine.options)?;
                if !divisor.is_one() {
                    let fields: Vec<Field> = (0..LANES).map(|lane| bundle.field(lane).clone()).collect();
                    let divisor = Residues::new(std::slice::from_ref(divisor), &fields, engine.options)?;
                    value.denominator = bundle.mul(&value.denominator, &divisor.into_blocks(bundle)[0]);
                }
                Ok((lockstep::zeros(&value.denominator) == 0)
                    .then(|| (vec![value.numerator], value.denominator)))
            }
            Problem::Pencil { order, .. } => {
                let poly = collins_galois::lockstep::pencil(bundle, rows, order, &engine.options.silent())?;
                Ok(poly.map(|poly| (poly, bundle.signed(1))))
            }
            Problem::Companion { order, .. } => {
                let poly = collins_galois::lockstep::one_by_one(bundle, rows, |field, entries| {
                    characteristic::of_matrix_polynomial(field, entries, order, &engine.options.silent())
                        .map(Some)
                })?;
                Ok(poly.map(|poly| (poly, bundle.signed(1))))
            }
            Problem::Cramer { order, .. } => {
                let minors = collins_galois::lockstep::cramer(bundle, rows, order, &engine.options.silent())?;
                Ok(Some((minors, bundle.signed(1))))
            }
            Problem::RankAbove { columns, rank, .. } => {
                let mut is_above = ZERO_BLOCK;
                for (lane, is_above) in is_above.iter_mut().enumerate() {
                    let (field, matrix) = (bundle.field(lane), lockstep::lane(rows, lane));
                    let found = echelon::rank_and_determinant(field, &matrix, columns, engine.options)?;
                    *is_above = field.unsigned((found.0 > rank).into());
                }
                Ok(Some((vec![is_above], bundle.signed(1))))
            }
        }
    }

    /// One image of the rows that `rows` makes, where that is faster than eight.
    pub(super) fn alone(
        &self,
        engine: Engine,
        field: &Field,
        rows: impl FnOnce() -> Vec<Residue>,
    ) -> Result<Option<Residue>> {
        match *self {
            Problem::Resultant { m, .. } => {
                let rows = rows();
                let (a, b) = rows.split_at(m + 1);
                Polys::new(field, engine.options).resultant(a, b).map(Some)
            }
            Problem::Determinant { order, ref divisor } if order >= matrices::MIN_SINGLE_ORDER => {
                let (_, value) = echelon::rank_and_determinant(field, &rows(), order, engine.options)?;
                let fields = std::slice::from_ref(field);
                let divisor =
                    Residues::new(std::slice::from_ref(divisor), fields, engine.options)?.image(0)[0];
                Ok((!divisor.is_zero()).then(|| field.mul(value, field.inv(divisor))))
            }
            _ => Ok(None),
        }
    }
}
