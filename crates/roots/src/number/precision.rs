//! From digits to bits, and the limit on both.

use collins_ring::{Options, Result};

/// Refinement holds about this many numbers of the final precision at once.
const WORKING_COPIES: f64 = 64.0;

/// At least as many bits as `digits` decimal digits.
pub fn bits_for(digits: u64) -> i64 {
    // The factor is above log₂ 10 by more than the rounding error.
    (digits as f64 * 3.321_929).ceil() as i64
}

/// Refuses a precision that passes the memory limit.
pub fn check_precision(bits: i64, options: &Options) -> Result<()> {
    options.check_memory(bits as f64 / 8.0 * WORKING_COPIES)
}
