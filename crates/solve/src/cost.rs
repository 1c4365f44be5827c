//! Cutoffs and estimates. Times are nominal nanoseconds, worked out from numbers of operations.

/// Hashing one term of a matrix and filing it under its column.
pub const NANOS_PER_ENTRY: f64 = 6.0;

/// The filing's part of that.
pub const NANOS_PER_FILED_ENTRY: f64 = 2.0;

/// Writing one term of a basis in another form.
pub const NANOS_PER_TERM: f64 = 20.0;

/// One task: long enough to hide its set-up, short enough to balance the threads.
pub const TASK_NANOS: f64 = 100_000.0;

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

/// Primes that may speak against a plan before it counts as unlucky, when this many plans have. The table's primes
/// may be the unlucky ones, so it grows.
pub fn patience(failed: usize) -> usize {
    8 << failed.min(16)
}

/// How many primes to have after the next round. Testing a round costs little, so the steps are small.
pub fn wanted_primes(have: usize) -> usize {
    have + (have / 8).max(2)
}

/// Writing all terms of a basis in another form.
pub fn rewriting_nanos<C>(basis: &[collins_ring::Terms<C>]) -> f64 {
    basis.iter().map(|f| f.len() as f64 * NANOS_PER_TERM).sum()
}

/// How many entries to look up at once after this many. A monomial that is new in a batch is looked up twice at each
/// of its places there, and most are met early.
pub fn batch_entries(done: usize) -> usize {
    (done / 2).min(1 << 22)
}

/// How many rows to reduce before the echelon form, which has this rank so far, is brought up to date.
pub fn batch_rows(rank: usize) -> usize {
    (4 * rank).max(512)
}
