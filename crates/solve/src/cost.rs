//! Cutoffs and estimates. Times are nominal nanoseconds, worked out from numbers of operations.

/// Hashing one term of a matrix and filing it under its column.
pub const NANOS_PER_ENTRY: f64 = 6.0;

/// One entry of a matrix, for as many rows as the lanes hold.
pub const NANOS_PER_SWEPT_ENTRY: f64 = 1.0;

/// What any matrix costs modulo one prime, however small: its buffers and inversions.
pub const NANOS_PER_MATRIX: f64 = 2_000.0;

/// An entry by rows and by columns, with room for the vectors to grow.
pub const BYTES_PER_ENTRY: f64 = 16.0;

/// Entries of a matrix between two checks of the options.
pub const ENTRIES_PER_CHECK: usize = 1 << 16;

/// A matrix with no more rows than this is reduced in two sweeps, which is not worth a Hilbert series to avoid.
pub const MAX_UNGUIDED_ROWS: usize = 32;

/// A Hilbert series can take exponential time. One that passes this no longer guides F4.
pub const HILBERT_BUDGET: f64 = 1e8;

/// What is spent on the last step of a proof when the caller did not ask for it.
pub const UNASKED_PROOF_BUDGET: f64 = 2e7;

/// Primes that may speak against a plan before it counts as unlucky, when this many plans have. The table's primes
/// may be the unlucky ones, so it grows.
pub fn patience(failed: usize) -> usize {
    8 << failed.min(16)
}

/// How many primes to have after the next round. Testing a round costs little, so the steps are small.
pub fn wanted_primes(have: usize) -> usize {
    have + (have / 8).max(2)
}

/// How many rows to reduce before the echelon form, which has this rank so far, is brought up to date.
pub fn batch_rows(rank: usize) -> usize {
    (4 * rank).max(512)
}
