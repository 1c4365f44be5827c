//! Euclid's algorithm in a ring's own arithmetic.

/// One jump of the half-GCD lowers the degree by at most the length over this. It is above 2, so that the top parts
/// are shorter than the whole.
pub const JUMP_DIVISOR: usize = 3;

/// The least drop of the degree that is taken in one jump. Set by random pairs over Z/n with n of 62 bits, whose
/// products are by transforms, and over a user's field of 61 bits, whose products are Karatsuba's.
pub fn min_jump(has_transforms: bool, has_cofactors: bool) -> usize {
    match (has_transforms, has_cofactors) {
        (true, true) => 32,
        (true, false) => 64,
        (false, true) => 64,
        (false, false) => 384,
    }
}

/// A shorter sequence does not repay a look at whether its coefficients grow.
pub const MIN_PROBED_DROP: usize = 256;
/// That look lowers the degree twice by this much.
pub const PROBE_DROP: usize = 16;
/// Fewer steps than this in either half show nothing.
pub const MIN_PROBE_STEPS: usize = 4;

/// Whether coefficients of these printed lengths after each half are taken not to grow. Those that do about double.
pub fn is_steady([early, late]: [usize; 2]) -> bool {
    4 * late <= 5 * early + 4
}
