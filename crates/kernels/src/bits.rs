//! Polynomials over GF(2), 64 coefficients to a word, lowest first.

use std::ops::Range;

use crate::Level;

/// Up to this many words, the definition beats Karatsuba's method. An estimate.
const MAX_PLAIN_WORDS: usize = 24;
/// The degrees of the quotients that one word of cofactors holds.
const WORD_DROP: usize = 63;

/// The words for these coefficients.
pub fn pack(coefficients: &[bool]) -> Vec<u64> {
    // The product gathers the low bit of each byte in the top byte.
    let byte =
        |bits: &[bool; 8]| u64::from_le_bytes(bits.map(u8::from)).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let word = |bits: &[bool; 64]| bits.as_chunks().0.iter().rfold(0, |word, bits| (word << 8) | byte(bits));
    let (whole, tail) = coefficients.as_chunks();
    let last = (!tail.is_empty()).then(|| {
        let mut padded = [false; 64];
        padded[..tail.len()].copy_from_slice(tail);
        word(&padded)
    });
    whole.iter().map(word).chain(last).collect()
}

/// The coefficients at the powers in `range`, zeros included.
pub fn unpack(words: &[u64], range: Range<usize>) -> Vec<bool> {
    const BYTES: [[bool; 8]; 256] = {
        let (mut table, mut i) = ([[false; 8]; 256], 0);
        while i < 256 * 8 {
            table[i / 8][i % 8] = ((i / 8) >> (i % 8)) & 1 == 1;
            i += 1;
        }
        table
    };
    let word = |start| (window(words, start) as u64).to_le_bytes().map(|byte| BYTES[usize::from(byte)]);
    let mut bits = range.clone().step_by(64).map(word).collect::<Vec<_>>().into_flattened().into_flattened();
    bits.truncate(range.len());
    bits
}

/// The 128 coefficients from `start` on.
#[inline]
fn window(words: &[u64], start: usize) -> u128 {
    let (word, shift) = (|i: usize| u128::from(words.get(start / 64 + i).copied().unwrap_or(0)), start % 64);
    ((word(0) | (word(1) << 64)) >> shift) | ((word(2) << 64) << (64 - shift))
}

/// One more than the degree.
pub fn len(words: &[u64]) -> usize {
    words.iter().rposition(|&word| word != 0).map_or(0, |top| 64 * top + words[top].ilog2() as usize + 1)
}

/// sum += a, over the shorter of the two.
#[inline]
pub fn add(sum: &mut [u64], a: &[u64]) {
    sum.iter_mut().zip(a).for_each(|(sum, a)| *sum ^= a);
}

/// sum += a·b, where `sum` is at least as long as a and b together.
pub fn add_product(level: Level, sum: &mut [u64], a: &[u64], b: &[u64]) {
    let longest = a.len().max(b.len());
    let scratch = if a.len().min(b.len()) > MAX_PLAIN_WORDS { 4 * longest + 256 } else { 0 };
    karatsuba(level, sum, a, b, &mut vec![0; scratch]);
}

fn karatsuba(level: Level, sum: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.len() <= MAX_PLAIN_WORDS {
        return plain_product(level, sum, short, long);
    }
    if short.len() <= half {
        karatsuba(level, sum, short, &long[..half], scratch);
        return karatsuba(level, &mut sum[half..], short, &long[half..], scratch);
    }
    let ((a0, a1), (b0, b1)) = (short.split_at(half), long.split_at(half));
    let (room, scratch) = scratch.split_at_mut(2 * half);
    for (shift, a, b) in [(0, a0, b0), (half, a1, b1)] {
        let product = &mut room[..a.len() + b.len()];
        product.fill(0);
        karatsuba(level, product, a, b, scratch);
        add(&mut sum[shift..], product);
        add(&mut sum[shift + half..], product);
    }
    let (a, b) = room.split_at_mut(half);
    for (both, low, high) in [(&mut *a, a0, a1), (&mut *b, b0, b1)] {
        both.copy_from_slice(low);
        add(both, high);
    }
    karatsuba(level, &mut sum[half..], a, b, scratch);
}

/// The product column by column, given a 128-bit register with a carry-less multiply-add.
#[inline(always)]
fn by_columns<R: Copy>(
    sum: &mut [u64],
    [short, long]: [&[u64]; 2],
    zero: R,
    mul_add: impl Fn(R, u64, u64) -> R,
    halves: impl Fn(R) -> [u64; 2],
) {
    let (mut carry, count) = (0, (short.len() + long.len()).saturating_sub(1));
    let mut store = |sum: &mut u64, [low, high]: [u64; 2]| *sum ^= low ^ std::mem::replace(&mut carry, high);
    match *short {
        [] => return,
        [a] => sum.iter_mut().zip(long).for_each(|(sum, &b)| store(sum, halves(mul_add(zero, a, b)))),
        _ => {
            for (column, sum) in sum[..count].iter_mut().enumerate() {
                let (from, to) = ((column + 1).saturating_sub(long.len()), short.len().min(column + 1));
                let terms = short[from..to].iter().zip(long[column + 1 - to..=column - from].iter().rev());
                store(sum, halves(terms.fold(zero, |total, (&a, &b)| mul_add(total, a, b))));
            }
        }
    }
    store(&mut sum[count], [0, 0]);
}

fn plain_product(level: Level, sum: &mut [u64], short: &[u64], long: &[u64]) {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    if let Some(token) = level.0.and_then(|_| archmage::SimdToken::summon()) {
        return in_hardware(token, sum, short, long);
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = level;
    let halves = |sum: u128| [sum as u64, (sum >> 64) as u64];
    by_columns(sum, [short, long], 0, |sum, a, b| sum ^ word_product(a, b), halves)
}

#[cfg(target_arch = "x86_64")]
#[archmage::arcane]
fn in_hardware(_token: archmage::X64CryptoToken, sum: &mut [u64], short: &[u64], long: &[u64]) {
    use std::arch::x86_64::*;
    let load = |word: u64| _mm_cvtsi64_si128(word as i64);
    let mul_add = |sum, a, b| _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(load(a), load(b)));
    let halves = |sum| [_mm_cvtsi128_si64(sum) as u64, _mm_extract_epi64::<1>(sum) as u64];
    by_columns(sum, [short, long], _mm_setzero_si128(), mul_add, halves)
}

#[cfg(target_arch = "aarch64")]
#[archmage::arcane]
fn in_hardware(_token: archmage::NeonAesToken, sum: &mut [u64], short: &[u64], long: &[u64]) {
    let mul_add = |sum: u128, a, b| sum ^ std::arch::aarch64::vmull_p64(a, b);
    by_columns(sum, [short, long], 0, mul_add, |sum| [sum as u64, (sum >> 64) as u64])
}

/// A carry-less product from integer ones. With every fifth bit kept, a column's carries end in the gaps.
fn word_product(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = ((u128::MAX >> 3) / 31) | (1 << 125);
    let part = |x: u64, i: usize| u128::from(x & (FIFTHS << i) as u64);
    let class =
        |k: usize| (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (k + 5 - i) % 5))) & (FIFTHS << k);
    (0..5).fold(0, |product, k| product | class(k))
}

/// Takes the rows (a, b) to (b, a mod b) while b has more than `floor` coefficients, the degrees differ by less
/// than a word, and fewer than `budget` words were passed over. A row is a remainder, then any cofactors.
///
/// As in Lehmer's method, the steps for a word's worth of degrees are found on the top two words.
pub fn short_steps(level: Level, [a, b]: [&mut [Vec<u64>]; 2], floor: usize, budget: usize) {
    let (mut work, mut next) = (0, [Vec::new(), Vec::new()]);
    while work < budget {
        let top = len(&a[0]);
        let floor = floor.max(top.saturating_sub(WORD_DROP + 1));
        if len(&b[0]) <= floor {
            return;
        }
        let cut = top.saturating_sub(2 * WORD_DROP + 1);
        let matrix = word_steps(window(&a[0], cut), window(&b[0], cut), (floor - cut) as u32);
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            for (next, [u, v]) in next.iter_mut().zip(matrix) {
                next.clear();
                next.resize(a.len().max(b.len()) + 2, 0);
                plain_product(level, next, &[u], a);
                plain_product(level, next, &[v], b);
                next.truncate(len(next).div_ceil(64));
            }
            std::mem::swap(a, &mut next[0]);
            std::mem::swap(b, &mut next[1]);
        }
        work += a[0].len();
    }
}

/// The matrix of the steps on x and y while y has more than `floor` coefficients.
fn word_steps(mut x: u128, mut y: u128, floor: u32) -> [[u64; 2]; 2] {
    let (mut first, mut second) = ([1, 0], [0, 1]);
    while y >> floor != 0 {
        while let Some(shift) = y.leading_zeros().checked_sub(x.leading_zeros()) {
            x ^= y << shift;
            first = [first[0] ^ (second[0] << shift), first[1] ^ (second[1] << shift)];
        }
        (x, y, first, second) = (y, x, second, first);
    }
    [first, second]
}
