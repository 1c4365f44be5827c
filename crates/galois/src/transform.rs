//! Cyclic products modulo word primes, with the tables that they have needed so far.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use collins_kernels::ntt::{self, Transform};
use collins_kernels::{Field, Residue, primes};

use crate::cost;

/// A transform for each of some primes.
pub type Spectrum = Vec<Vec<Residue>>;

/// Tables for transforms. Threads may share them.
#[derive(Default)]
pub struct Tables(Mutex<Vec<Arc<Transform>>>);

impl Tables {
    fn find(&self, field: &Field, size: usize) -> Option<Arc<Transform>> {
        let known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.iter().find(|transform| transform.serves(field, size)).cloned()
    }

    fn get(&self, field: &Field, size: usize) -> Arc<Transform> {
        self.find(field, size).unwrap_or_else(|| {
            let transform = Arc::new(Transform::new(field, size));
            let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            known.retain(|other| {
                other.characteristic() != field.characteristic() || other.serves(field, size)
            });
            known.push(transform.clone());
            transform
        })
    }

    /// The cost, in vector products, of `count` transforms modulo each of `primes` primes, where passing to a prime
    /// and back costs as much as `conversion` layers.
    pub fn cost(&self, count: usize, size: usize, primes: usize, conversion: f64) -> f64 {
        if size < ntt::MIN_SIZE {
            return f64::INFINITY;
        }
        let known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let set_up =
            if known.iter().any(|transform| transform.size() >= size) { 0.0 } else { cost::TABLE_WEIGHT };
        let layers = count as f64 * size as f64 * (f64::from(size.ilog2()) + conversion);
        primes as f64 * (cost::LAYER_WEIGHT * layers + set_up)
    }

    /// The transform of `values`, whose number is a power of two.
    pub fn forward(&self, field: &Field, mut values: Vec<Residue>) -> Vec<Residue> {
        self.get(field, values.len()).forward(&mut values);
        values
    }

    /// `factor` times the coefficients in `range` of the sum of one or two products, modulo the spectra's prime at
    /// `index`, which is that of `field`.
    pub fn backward(
        &self,
        (index, field): (usize, &Field),
        pairs: &[[&Spectrum; 2]],
        factor: Residue,
        range: Range<usize>,
    ) -> Vec<Residue> {
        let both = [pairs[0], pairs[pairs.len() - 1]].map(|pair| pair.map(|spectrum| &spectrum[index][..]));
        let mut values = self.get(field, both[0][0].len()).inverse(&both[..pairs.len()], factor);
        values.truncate(range.end);
        values.drain(..range.start);
        values
    }
}

/// How many table primes determine two sums of `size` products of numbers of this length, with room for their
/// sign and for loose digits.
pub fn helper_count(bits: f64, size: usize) -> usize {
    primes::count_for(2.0 * bits + f64::from(size.ilog2() + 4)).unwrap_or(usize::MAX)
}
