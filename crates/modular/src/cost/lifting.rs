//! Rounds of primes, and extended GCDs.

/// A lifted value this many bits below the modulus is probably final. A wrong guess only costs time.
pub const STABLE_MARGIN: f64 = 8.0;

/// Bytes for each residue: itself, its copy in Chinese remaindering, its share of the integer and of the fraction.
pub const BYTES_PER_RESIDUE: f64 = 48.0;

/// Copies of a dense polynomial over a finite field that half-GCD or a modular power holds at once, with transforms.
pub const DENSE_COPIES: f64 = 25.0;

/// Short cofactors are sought while the primes are at most this part of those that the resultant's bound calls for.
/// It balances the rounds that may be in vain against that last one.
pub const EARLY_SHARE: usize = 8;

/// One extended GCD of this degree modulo a table prime.
pub fn xgcd_nanos(degree: f64) -> f64 {
    degree * (100.0 + degree.min(3000.0))
}
