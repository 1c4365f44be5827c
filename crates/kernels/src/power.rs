//! Binary powering, for any product.

use std::convert::Infallible;

/// `base` to the exponent with these limbs, least significant first; `None` for the exponent 0.
///
/// `mul` is also told how many squarings will follow its product, so that it can report progress or foresee growth.
#[inline(always)]
pub fn try_power<T: Clone, E>(
    base: &T,
    exponent: &[u64],
    mut mul: impl FnMut(&T, &T, usize) -> Result<T, E>,
) -> Result<Option<T>, E> {
    let Some(top) = exponent.iter().rposition(|&limb| limb != 0) else { return Ok(None) };
    let mut power = base.clone();
    for bit in (0..64 * top + exponent[top].ilog2() as usize).rev() {
        power = mul(&power, &power, bit)?;
        if (exponent[bit / 64] >> (bit % 64)) & 1 == 1 {
            power = mul(&power, base, bit)?;
        }
    }
    Ok(Some(power))
}

/// [`try_power`] for a product that cannot fail.
#[inline(always)]
pub fn power<T: Clone>(base: &T, exponent: &[u64], mul: impl Fn(&T, &T) -> T) -> Option<T> {
    let Ok(power) = try_power(base, exponent, |a, b, _| Ok::<_, Infallible>(mul(a, b)));
    power
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_power_of_a_sum_is_a_multiple() {
        for n in [1, 2, 3, 1 << 63, (1 << 64) + 5, u128::MAX] {
            assert_eq!(power(&1, &[n as u64, (n >> 64) as u64], |a, b| a + b), Some(n));
        }
        assert_eq!(power(&1, &[0, 0], |a, b| a + b), None);
    }
}
