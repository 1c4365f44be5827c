//! Bernstein coefficients in f64, each with a proven error bound.
//!
//! Both transformations here are linear with weights that are not negative. So the rounding error of a result is
//! at most a small multiple of the same transformation of the absolute values. That multiple is added to the
//! errors beforehand, and the errors then go through the transformation beside the values.

use std::cmp::Ordering;

use collins_ring::{Options, Result};

use crate::arithmetic::Expansion;

/// The largest Taylor coefficient is scaled to this power of two. It leaves room for sums, and most of the
/// range for small coefficients.
const TOP_EXPONENT: i64 = 900;

/// A check of the options follows this many rows, each linear in the degree.
const ROWS_PER_CHECK: usize = 32;

/// A value and a bound on its error; as an array, the two share a vector register.
type Entry = [f64; 2];

/// A positive multiple of a polynomial on an interval.
pub struct Bernstein(Vec<Entry>);

/// The least and the greatest number of sign variations that the errors allow.
#[derive(Clone, Copy)]
pub struct Variations {
    pub least: usize,
    pub most: usize,
}

/// Covers four roundings of half an epsilon in each of `len` rows twice over, and the conversion to f64.
fn slack(len: usize) -> f64 {
    (4 * len + 32) as f64 * f64::EPSILON
}

fn sign([value, error]: Entry) -> Option<Ordering> {
    (value.abs() > error).then(|| value.total_cmp(&0.0))
}

impl Bernstein {
    /// The coefficients for t in [0, 1].
    pub fn above(expansion: &Expansion, degree: usize, options: &Options) -> Result<Self> {
        Bernstein::new(expansion, false, degree, options)
    }

    /// The coefficients for t in [−1, 0].
    pub fn below(expansion: &Expansion, degree: usize, options: &Options) -> Result<Self> {
        let mut mirrored = Bernstein::new(expansion, true, degree, options)?;
        mirrored.0.reverse();
        Ok(mirrored)
    }

    /// Horner's rule in the Bernstein basis, with −t for t if `mirror` is set.
    fn new(expansion: &Expansion, mirror: bool, degree: usize, options: &Options) -> Result<Self> {
        let shift = TOP_EXPONENT - expansion.sizes().iter().map(|size| size.log2()).max().unwrap_or(0);
        let mut terms: Vec<Entry> = Vec::new();
        for (term, k) in expansion.terms.iter().zip(0..) {
            let [size, error] =
                [term.magnitude(), term.radius()].map(|x| x.scaled(shift + k * expansion.scale).to_f64());
            let negative = term.is_centre_negative() != (mirror && k % 2 == 1);
            terms.push([if negative { -size } else { size }, error + size * slack(degree)]);
        }
        // Higher powers of t have smaller Bernstein coefficients, so the first of them can stand for all.
        if terms.len() <= degree {
            terms.push([0.0, expansion.tail.scaled(shift).to_f64()]);
        }
        let indices: Vec<f64> = (1..=degree).map(|i| i as f64).collect();
        let mut entries = vec![[0.0; 2]; degree + 1];
        for (k, &term) in terms.iter().enumerate().rev() {
            if k % ROWS_PER_CHECK == 0 {
                options.check()?;
            }
            // Multiplying by t raises the degree to d, and takes b_(i−1) to b_i with the factor i/d.
            let reciprocal = 1.0 / (degree - k).max(1) as f64;
            for (entry, index) in entries[k + 1..].iter_mut().zip(&indices) {
                *entry = [0, 1].map(|lane| entry[lane] * (index * reciprocal) + term[lane]);
            }
            entries[k] = term;
        }
        Ok(Bernstein::rounded_up(entries))
    }

    /// Makes up for the rounding of the errors themselves, and for underflow.
    fn rounded_up(mut entries: Vec<Entry>) -> Self {
        let (factor, floor) = (1.0 + slack(entries.len()), 4.0 * entries.len() as f64 * f64::MIN_POSITIVE);
        entries.iter_mut().for_each(|[_, error]| *error = *error * factor + floor);
        Bernstein(entries)
    }

    /// The two halves of the interval, by de Casteljau's algorithm.
    pub fn halves(self, options: &Options) -> Result<[Self; 2]> {
        let (mut right, len) = (self.0.clone(), self.0.len());
        right.iter_mut().for_each(|[value, error]| *error += value.abs() * slack(len));
        let mut left = self.0;
        for (row, first) in left.iter_mut().enumerate() {
            if row % ROWS_PER_CHECK == 0 {
                options.check()?;
            }
            *first = right[0];
            let active = &mut right[..len - row];
            for i in 1..active.len() {
                active[i - 1] = [0, 1].map(|lane| 0.5 * (active[i - 1][lane] + active[i][lane]));
            }
        }
        Ok([left, right].map(Bernstein::rounded_up))
    }

    /// The sign at the lower end, if it is evident.
    pub fn first_sign(&self) -> Option<Ordering> {
        sign(self.0[0])
    }

    /// `inside` has the exact signs just inside the two ends. They stand for the outer coefficients: where one
    /// of those is 0, its neighbour has that sign.
    pub fn variations(&self, inside: [Ordering; 2]) -> Variations {
        let (mut least, mut most, mut last, mut steps) = (0, 0, inside[0], 0);
        for sign in self.0[1..self.0.len() - 1].iter().map(|&entry| sign(entry)).chain([Some(inside[1])]) {
            steps += 1;
            if let Some(sign) = sign {
                // Unknown signs may alternate, as far as the parity of the known ones allows.
                let change = usize::from(sign != last);
                least += change;
                most += steps - (steps + change) % 2;
                (last, steps) = (sign, 0);
            }
        }
        Variations { least, most }
    }
}
