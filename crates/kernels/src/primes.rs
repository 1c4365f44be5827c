//! The engine's primes: those of the form k·2^24 + 1 below 2^48, from the largest down.
//!
//! All of them suit the vector lanes and have roots of unity for the number-theoretic transform.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicUsize};

use crate::field::float;
pub use crate::field::word::is_prime;
use crate::{Field, Level};

/// 2 to this power divides p − 1.
pub(crate) const TWO_ADICITY: u32 = 24;

/// How many primes there are to use.
pub const COUNT: usize = 500_000;
/// All of them exceed 2 to this power.
pub const MIN_BITS: f64 = 47.0;

/// (2^48 + 1 − p)/2^24 for the first primes, since searching for one costs microseconds.
const OFFSETS: [u16; 256] = [
    40, 45, 46, 61, 84, 88, 99, 103, 109, 129, 130, 159, 169, 174, 178, 186, 211, 213, 238, 253, 259, 264,
    273, 315, 330, 334, 351, 354, 358, 381, 423, 441, 448, 460, 463, 511, 556, 568, 573, 595, 609, 634, 661,
    670, 673, 675, 676, 714, 726, 736, 738, 748, 760, 763, 789, 799, 805, 811, 840, 918, 921, 939, 943, 946,
    955, 958, 978, 984, 985, 991, 1000, 1014, 1033, 1053, 1093, 1095, 1098, 1135, 1156, 1170, 1186, 1210,
    1219, 1221, 1249, 1261, 1266, 1273, 1293, 1330, 1333, 1338, 1350, 1375, 1398, 1401, 1408, 1425, 1426,
    1429, 1438, 1449, 1468, 1473, 1489, 1503, 1509, 1518, 1531, 1545, 1555, 1564, 1578, 1585, 1594, 1608,
    1623, 1636, 1641, 1648, 1663, 1665, 1669, 1693, 1711, 1720, 1734, 1740, 1749, 1750, 1795, 1825, 1830,
    1890, 1945, 1959, 1980, 1993, 1995, 2014, 2040, 2044, 2061, 2083, 2113, 2133, 2139, 2143, 2230, 2253,
    2271, 2286, 2295, 2328, 2334, 2350, 2358, 2398, 2440, 2449, 2451, 2455, 2458, 2475, 2476, 2491, 2521,
    2548, 2551, 2565, 2575, 2581, 2605, 2616, 2619, 2649, 2661, 2685, 2689, 2694, 2769, 2779, 2800, 2806,
    2814, 2821, 2838, 2845, 2880, 2881, 2883, 2890, 2898, 2899, 2910, 2976, 2980, 2983, 2985, 3009, 3013,
    3016, 3055, 3066, 3078, 3084, 3093, 3151, 3163, 3183, 3219, 3235, 3241, 3261, 3280, 3289, 3315, 3349,
    3354, 3361, 3370, 3373, 3375, 3394, 3456, 3469, 3498, 3513, 3531, 3550, 3553, 3615, 3618, 3619, 3624,
    3669, 3675, 3679, 3696, 3700, 3714, 3744, 3774, 3804, 3870, 3883, 3891, 3903, 3910, 3918, 3934, 3969,
    3979, 3988, 3990, 3994,
];

fn at_offset(offset: u32) -> u64 {
    float::LIMIT + 1 - (u64::from(offset) << TWO_ADICITY)
}

fn next_offset(after: u32) -> u32 {
    (after + 1..).find(|&offset| is_prime(at_offset(offset))).expect("the range is endless")
}

/// The prime at `index`.
///
/// # Panics
/// If `index` is not below [`COUNT`].
pub fn prime(index: usize) -> u64 {
    at_offset(OFFSETS.get(index).map_or_else(|| searched_offset(index), |&offset| offset.into()))
}

/// The offset of a prime beyond [`OFFSETS`].
///
/// No thread waits for another here, since the child of a fork would wait forever. Threads that search at the same
/// time store the same values, and each goes on from the furthest point that any has reached.
fn searched_offset(index: usize) -> u32 {
    // The system gives memory only to the pages that are written.
    static FOUND: [AtomicU32; COUNT] = [const { AtomicU32::new(0) }; COUNT];
    // All offsets before this index are in one of the two tables.
    static KNOWN: AtomicUsize = AtomicUsize::new(OFFSETS.len());
    assert!(index < COUNT, "the table of primes is used up");
    let known_offset =
        |i: usize| OFFSETS.get(i).map_or_else(|| FOUND[i].load(Relaxed), |&offset| offset.into());
    loop {
        let next = KNOWN.load(Acquire);
        if index < next {
            return known_offset(index);
        }
        FOUND[next].store(next_offset(known_offset(next - 1)), Relaxed);
        KNOWN.fetch_max(next + 1, Release);
    }
}

/// The field of the prime at `index`.
pub fn field(index: usize, level: Level) -> Field {
    Field::prime(prime(index), level)
}

/// The first 4,096 primes exceed 2^47.99.
const LARGE_PRIMES: (usize, f64) = (4096, 47.99);

/// A number of primes from the start whose product exceeds 2^bits, unless that is more than [`COUNT`].
pub fn count_for(bits: f64) -> Option<usize> {
    let (large, large_bits) = LARGE_PRIMES;
    let bits_each = if bits < (large - 1) as f64 * large_bits { large_bits } else { MIN_BITS };
    Some((bits.max(0.0) / bits_each + 1.0) as usize).filter(|&count| count <= COUNT)
}

/// log₂ of the product of the primes of `fields`, rounded down by a margin.
pub fn bits_of(fields: &[Field]) -> f64 {
    fields.iter().map(|field| (field.characteristic() as f64).log2()).sum::<f64>() * (1.0 - 1e-9)
}

/// The Jacobi symbol (a/n) for odd n.
pub fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn table_is_what_the_search_finds() {
        let searched = std::iter::successors(Some(next_offset(0)), |&offset| Some(next_offset(offset)));
        assert!(searched.take(300).map(at_offset).eq((0..300).map(prime)));
    }

    #[test]
    fn threads_that_search_together_find_the_same_primes() {
        let searched = std::iter::successors(Some(next_offset(0)), |&offset| Some(next_offset(offset)));
        let expected: Vec<_> = searched.take(8000).map(at_offset).collect();
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert!((0..expected.len()).map(prime).eq(expected.iter().copied())));
            }
        });
    }

    #[test]
    fn primes_are_as_large_as_the_count_assumes() {
        assert!((prime(LARGE_PRIMES.0 - 1) as f64).log2() > LARGE_PRIMES.1);
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        assert!([0, 1, 561, 3_215_031_751, 3_825_123_056_546_413_051].iter().all(|&n| !is_prime(n)));
        assert!([2, 41, (1 << 61) - 1, u64::MAX - 58].iter().all(|&n| is_prime(n)));
    }
}
