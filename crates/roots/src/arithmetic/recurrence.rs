//! A real polynomial at a complex point, in real fixed-point arithmetic.
//!
//! With b_k = a_k + 2·Re z·b_(k+1) − |z|²·b_(k+2), the value is b_0 − z̄·b_1 (Goertzel). An error in step k is the
//! same as that error in a_k, so it adds |z|^k times itself to the value. Hence b_k is kept in units of 2^(unit − s_k),
//! where 2^s_k is just above |z|^k: all steps then have the same width and the same share of the error.

use std::mem::swap;

use collins_ring::{Integer, Options, Result};

use super::ball::Ball;
use super::bound::Bound;
use super::disc::Disc;
use super::dyadic::Dyadic;
use super::float::{LOG_BITS, fractional_log2};

/// The scaled multipliers are below 2 to this power.
const HEADROOM: u32 = 2;

/// A check of the options follows at most about this many products of limbs.
const PRODUCTS_PER_CHECK: usize = 1 << 18;

/// Just above log₂|z|, as whole + fraction/2^[`LOG_BITS`].
#[derive(Clone, Copy)]
struct Slope {
    whole: i64,
    fraction: i64,
}

impl Slope {
    fn above(size: Bound) -> Self {
        let fraction = fractional_log2(size.scaled(-size.log2()).to_f64()) + 2;
        Slope { whole: size.log2() + (fraction >> LOG_BITS), fraction: fraction & ((1 << LOG_BITS) - 1) }
    }

    /// ⌈k·fraction⌉.
    #[inline(always)]
    fn excess(self, k: usize) -> i64 {
        (k as i64 * self.fraction + (1 << LOG_BITS) - 1) >> LOG_BITS
    }

    /// s_k.
    #[inline(always)]
    fn at(self, k: usize) -> i64 {
        k as i64 * self.whole + self.excess(k)
    }
}

/// Encloses the values on `z`, which is not 0, of the polynomial with these exact coefficients, which is not 0.
pub fn evaluate(coefficients: &[Ball], z: &Disc, limbs: usize, options: &Options) -> Result<Disc> {
    let (slope, log_len) = (Slope::above(z.reach()), i64::from(coefficients.len().ilog2()) + 1);
    let terms = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let top = terms.map(|(k, c)| c.length() + slope.at(k)).max().expect("the polynomial is not 0");
    // |b_k| ≤ Σ (j − k + 1)·|a_j|·|z|^(j − k), which this leaves room for, with the errors and a sign.
    let unit = top + 2 * log_len + 3 - 64 * limbs as i64;
    let recurrence = Recurrence { coefficients, z, slope, unit, options };
    let [first, second] = match limbs {
        2 => recurrence.run([0; 2]),
        3 => recurrence.run([0; 3]),
        4 => recurrence.run([0; 4]),
        5 => recurrence.run([0; 5]),
        6 => recurrence.run([0; 6]),
        7 => recurrence.run([0; 7]),
        8 => recurrence.run([0; 8]),
        _ => recurrence.run(vec![0; limbs]),
    }?;
    // Each of two products is off by less than limbs + 2 units before its shift, and a coefficient by one after it.
    let step_error = ((2 * (limbs + 2)) << HEADROOM) + 1;
    let rounding = Bound::new(step_error as f64 * coefficients.len() as f64, unit);
    let derivative = Bound::power_of_two(top + 2 * log_len - slope.whole);
    let value = Disc::point(&first - &(&z.re * &second), &z.im * &second);
    Ok(value.widened(rounding + derivative * z.radius).on_grid(unit))
}

struct Recurrence<'a> {
    coefficients: &'a [Ball],
    z: &'a Disc,
    slope: Slope,
    unit: i64,
    options: &'a Options,
}

impl Recurrence<'_> {
    /// b_0 and b_1, in two's complement as wide as `zero`. With an array, the loops on limbs are unrolled.
    fn run<L: AsRef<[u64]> + AsMut<[u64]> + Clone>(&self, zero: L) -> Result<[Dyadic; 2]> {
        let Recurrence { coefficients, z, slope, unit, options } = *self;
        let limbs = zero.as_ref().len();
        let multiplier = |x: &Ball, shift: i64| {
            let mut fixed = zero.clone();
            x.write_window(fixed.as_mut(), 64 * limbs as i64 - i64::from(HEADROOM) - shift);
            let zeros = fixed.as_ref().iter().take_while(|&&limb| limb == 0).count();
            (fixed, zeros)
        };
        let (re, norm) = (Ball::exact(&z.re), Ball::exact(&(&(&z.re * &z.re) + &(&z.im * &z.im))));
        let traces = [0, 1].map(|excess| multiplier(&re, slope.whole + excess - 1));
        let norms = [0, 1, 2].map(|excess| multiplier(&norm, 2 * slope.whole + excess));
        let [mut first, mut second, mut sum, mut term] = [(); 4].map(|()| zero.clone());
        let mask = (PRODUCTS_PER_CHECK / limbs / limbs).next_power_of_two() - 1;
        for (k, c) in coefficients.iter().enumerate().rev() {
            if k & mask == 0 {
                options.check()?;
            }
            let excess = |steps| (slope.excess(k + steps) - slope.excess(k)) as usize;
            let ((trace, trace_zeros), (norm, norm_zeros)) = (&traces[excess(1)], &norms[excess(2)]);
            high_product(term.as_mut(), second.as_ref(), norm.as_ref(), *norm_zeros);
            sum.as_mut().fill(0);
            add_signed(sum.as_mut(), term.as_ref(), true);
            high_product(term.as_mut(), first.as_ref(), trace.as_ref(), *trace_zeros);
            add_signed(sum.as_mut(), term.as_ref(), z.re.is_negative());
            sum.as_mut().iter_mut().fold(0, |below, limb| {
                let above = *limb >> (64 - HEADROOM);
                *limb = (*limb << HEADROOM) | below;
                above
            });
            c.write_window(term.as_mut(), slope.at(k) - unit);
            add_signed(sum.as_mut(), term.as_ref(), c.is_centre_negative());
            swap(&mut second, &mut first);
            swap(&mut first, &mut sum);
        }
        Ok([(first, 0), (second, 1)].map(|(b, k)| {
            let (negative, mut magnitude) = (b.as_ref()[limbs - 1] >> 63 == 1, zero.clone());
            add_signed(magnitude.as_mut(), b.as_ref(), negative);
            Dyadic::new(Integer::from_limbs(negative, magnitude.as_ref()), unit - slope.at(k))
        }))
    }
}

/// Adds or subtracts modulo the width, without a branch.
#[inline(always)]
fn add_signed(sum: &mut [u64], term: &[u64], subtract: bool) {
    let mask = u64::from(subtract).wrapping_neg();
    sum.iter_mut().zip(term).fold(u128::from(subtract), |carry, (limb, &term)| {
        let total = u128::from(*limb) + u128::from(term ^ mask) + carry;
        *limb = total as u64;
        total >> 64
    });
}

/// The upper half of signed `a` times unsigned `b`, whose lowest `zeros` limbs are 0. It is too small by less than
/// one more than the number of limbs.
#[inline(always)]
fn high_product(product: &mut [u64], a: &[u64], b: &[u64], zeros: usize) {
    /// Up to this width, unrolling gains more than passing over zeros.
    const UNROLLED_LIMBS: usize = 8;
    let len = product.len();
    let (a, b, zeros) = (&a[..len], &b[..len], if len <= UNROLLED_LIMBS { 0 } else { zeros });
    let mut sum = 0u128;
    for column in 0..len {
        let (start, mut overflows) = (column.max(zeros), 0u64);
        for (&x, &y) in b[start..].iter().zip(a[..len + column - start].iter().rev()) {
            let (total, overflow) = sum.overflowing_add(u128::from(x) * u128::from(y));
            (sum, overflows) = (total, overflows + u64::from(overflow));
        }
        if column > 0 {
            product[column - 1] = sum as u64;
        }
        sum = (sum >> 64) | (u128::from(overflows) << 64);
    }
    product[len - 1] = sum as u64;
    let mask = (a[len - 1] >> 63).wrapping_neg();
    product.iter_mut().zip(b).fold(0, |borrow, (limb, &b)| {
        let difference = u128::from(*limb).wrapping_sub(u128::from(b & mask) + borrow);
        *limb = difference as u64;
        difference >> 127
    });
}
