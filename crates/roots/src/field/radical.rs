//! Principal roots.

use collins_ring::{Error, Integer, Options, Result};

use super::identify::root_of;
use crate::arithmetic::{Disc, Dyadic, Scaled};
use crate::number::{ComplexAlgebraic, FIRST_BITS};
use crate::scalars::BYTES_PER_COEFFICIENT;

impl ComplexAlgebraic {
    /// The n-th root whose argument is above −π/n and at most π/n. It fails if n is 0, or passes the memory limit.
    ///
    /// ```
    /// use collins::ComplexAlgebraic;
    ///
    /// let root = ComplexAlgebraic::from(-8).nth_root(3)?;
    /// assert_eq!(format!("{root:.4}"), "1 + 1.732*I");
    /// assert_eq!(root.minimal_polynomial().to_string(), "x^2 - 2*x + 4");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn nth_root(&self, n: u32) -> Result<Self> {
        self.nth_root_with(n, &Options::new())
    }

    /// [`nth_root`](Self::nth_root) with options.
    pub fn nth_root_with(&self, n: u32, options: &Options) -> Result<Self> {
        if n == 0 {
            return Err(Error::invalid("a number has no 0th root"));
        } else if n == 1 || self.is_zero() || self.rational() == Some(1.into()) {
            return Ok(self.clone());
        }
        let mut z = self.reduced(options)?;
        let degree = z.coefficients().len() - 1;
        options.check_memory(degree as f64 * f64::from(n) * BYTES_PER_COEFFICIENT)?;
        let mut inflated = vec![Integer::ZERO; degree * n as usize + 1];
        inflated
            .iter_mut()
            .step_by(n as usize)
            .zip(z.coefficients())
            .for_each(|(target, c)| *target = c.clone());
        // The guess is far closer to the principal root than the roots are to each other.
        let (float, order) = (z.disc(FIRST_BITS, options)?.to_float(), f64::from(n));
        let angle = float.angle(z.imaginary_bounds().0 < 0.into());
        let mut guess = Disc::of_float(Scaled::polar(float.log_modulus() / order, angle / order));
        let enclose = &mut |bits| improve(&mut guess, &z.disc(bits, options)?, n, bits, options);
        root_of(inflated, enclose, options)
    }
}

/// Takes Newton steps from `w` until rounding prevails, and returns a disc around the n-th root of `z` near it.
///
/// With t = z/wⁿ − 1, that root is w·(1 + t)^(1/n), and for |t| ≤ 1/2 the power is within |t|² of 1 + t/n.
fn improve(w: &mut Disc, z: &Disc, n: u32, bits: i64, options: &Options) -> Result<Option<Disc>> {
    let ([one, order], bits) = ([1, n].map(|k| Disc::real(Dyadic::new(k, 0))), bits + 40);
    loop {
        let Some(t) = z.over(&w.power(n.into(), bits, options)?, bits).map(|ratio| ratio.minus(&one)) else {
            return Ok(None);
        };
        let (error, step) = (t.reach() * t.reach(), t.over(&order, bits).expect("n is exact and not 0"));
        let root = w.times(&one.plus(&step).widened(error)).rounded(bits);
        *w = root.centre();
        if error.log2() <= t.radius.log2().max(-bits) && t.reach().log2() < -1 {
            return Ok(Some(root));
        }
    }
}
