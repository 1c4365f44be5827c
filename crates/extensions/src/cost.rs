//! The cutoffs that pick a method here. None changes a result.

/// Products of elements reduce by long division, and cannot be cancelled, so a longer modulus keeps to the methods of
/// its polynomial ring, which can.
pub const MAX_PLAIN_DEGREE: usize = 4096;
/// Elements with more coordinates than this repay the flat form of their product.
pub const MAX_SCHOOLBOOK_LENGTH: usize = 10;
/// A power with a coordinate this long is taken to be no root of unity, so that each squaring doubles it.
pub const MIN_GROWING_BITS: u64 = 1 << 16;

/// A tower reaches the engine up to this degree over Q. Beyond it, finding a primitive element and changing to its
/// powers cost more than the engine is likely to save.
pub const MAX_TOWER_DEGREE: usize = 32;
/// The same over GF(p), where the change of basis has short entries.
pub const MAX_FINITE_TOWER_DEGREE: usize = 256;
/// Bytes for each entry of that change of basis and each degree, since the entries grow with it.
pub const BYTES_PER_ENTRY_AND_DEGREE: f64 = 16.0;
/// Candidates for a primitive element, beyond one for each degree. In a field the first few all but always serve.
pub const SPARE_CANDIDATES: usize = 16;

/// Copies of a dense polynomial over GF(p^k) that a GCD or a modular power holds at once, with transforms.
pub const DENSE_COPIES: f64 = 25.0;
/// Shifts that are tried for a norm. Over a separable extension nearly every one serves.
pub const MAX_SHIFTS: usize = 64;
