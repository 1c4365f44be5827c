//! Traces and powers.

use collins_base::try_power;
use collins_modular::cost::linear::{BYTES_PER_WEIGHT, STEADY_GROWTH};
use collins_ring::{Element, Error, Options, Result, Ring};

use crate::matrix::Matrix;

impl<R: Ring> Matrix<R> {
    /// The sum of the diagonal. It fails if the matrix is not square.
    pub fn trace(&self) -> Result<Element<R>> {
        self.trace_with(&Options::new())
    }

    /// [`Matrix::trace`] with options.
    pub fn trace_with(&self, options: &Options) -> Result<Element<R>> {
        let mut sum = self.ring.zero();
        for i in 0..self.order()? {
            options.check()?;
            self.ring.add_assign_with(&mut sum, &self[(i, i)], options)?;
        }
        Ok(self.ring.wrap(sum))
    }

    /// This to a power, by repeated squaring. It fails if the matrix is not square.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let fibonacci = Matrix::parse(&Integers, "[1, 1; 1, 0]")?.pow(10)?;
    /// assert_eq!(fibonacci.to_string(), "[[89, 55], [55, 34]]");
    /// assert_eq!(fibonacci.trace()?, 123);
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.pow_with(exponent, &Options::new())
    }

    /// [`Matrix::pow`] with options.
    pub fn pow_with(&self, exponent: u64, options: &Options) -> Result<Self> {
        let (order, quiet) = (self.order()?, &options.inner());
        let (mut last, mut steady, mut weighed_bit) = (f64::INFINITY, 0, None);
        let power = try_power(self, &[exponent], |power, factor, bit| {
            options.advance((exponent >> bit) as usize / 2, exponent.try_into().unwrap_or(usize::MAX))?;
            let product = power.mul_with(factor, quiet)?;
            if weighed_bit.replace(bit) != Some(bit) {
                // Past the order nothing vanishes any more, so a size that keeps doubling will go on to.
                let weight: f64 = product.entries.iter().map(|entry| self.ring.term_weight(entry)).sum();
                let is_doubled = weight >= STEADY_GROWTH * std::mem::replace(&mut last, weight);
                steady = if is_doubled && exponent >> bit > 2 * order as u64 { steady + 1 } else { 0 };
                let growth = if steady > 2 { (bit as f64).exp2() } else { 1.0 };
                options.check_memory(weight * growth * BYTES_PER_WEIGHT)?;
            }
            Ok::<_, Error>(product)
        });
        Ok(power?.unwrap_or_else(|| Self::identity(&self.ring, order)))
    }
}
