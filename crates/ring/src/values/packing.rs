//! Monomials as keys that add and compare in a few instructions.
//!
//! A packing is made for each product or quotient from its degrees, so no field can overflow.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use crate::Terms;

/// From this many keys, two passes over their leading digits cost less than comparing them.
const MIN_RADIX_KEYS: usize = 1 << 9;

/// Ordered as the monomials are.
pub(crate) trait Key: Clone + Ord + Hash + Send + Sync {
    fn zero(words: usize) -> Self;
    fn words(&self) -> &[u64];
    fn words_mut(&mut self) -> &mut [u64];

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.words_mut().iter_mut().zip(other.words()).for_each(|(a, b)| *a += b);
        sum
    }
}

impl Key for u64 {
    fn zero(_: usize) -> Self {
        0
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        std::slice::from_mut(self)
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Pair([u64; 2]);

impl Pair {
    #[inline(always)]
    fn wide(&self) -> u128 {
        (u128::from(self.0[0]) << 64) | u128::from(self.0[1])
    }
}

impl Ord for Pair {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.wide().cmp(&other.wide())
    }
}

impl PartialOrd for Pair {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Pair {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u128(self.wide());
    }
}

impl Key for Pair {
    fn zero(_: usize) -> Self {
        Pair([0; 2])
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

/// Any number of words. Up to four are padded to that, so that their loops have a fixed length.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Long {
    Four([u64; 4]),
    More(Box<[u64]>),
}

impl Hash for Long {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words().iter().for_each(|&word| state.write_u64(word));
    }
}

impl Key for Long {
    fn zero(words: usize) -> Self {
        if words <= 4 { Long::Four([0; 4]) } else { Long::More(vec![0; words].into()) }
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        match self {
            Long::Four(words) => words,
            Long::More(words) => words,
        }
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        match self {
            Long::Four(words) => words,
            Long::More(words) => words,
        }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Long::Four(a), Long::Four(b)) => Long::Four(std::array::from_fn(|i| a[i] + b[i])),
            _ => Long::More(self.words().iter().zip(other.words()).map(|(a, b)| a + b).collect()),
        }
    }
}

pub(crate) trait Packing {
    type Key: Key;
    fn pack(&self, exponents: &[u32]) -> Self::Key;
    fn unpack(&self, key: &Self::Key, exponents: &mut [u32]);

    #[inline]
    fn push<C>(&self, key: &Self::Key, c: C, terms: &mut Terms<C>) {
        self.unpack(key, terms.push_blank(c));
    }

    fn keys<C>(&self, terms: &Terms<C>) -> Vec<Self::Key> {
        terms.iter().map(|(exponents, _)| self.pack(exponents)).collect()
    }
}

/// Bit fields: the word, shift and mask of each variable.
pub(crate) struct Fields<K = ()> {
    places: Vec<(usize, u32, u64)>,
    key: PhantomData<K>,
}

impl Fields {
    pub fn new(degrees: &[u32]) -> Self {
        let (mut word, mut free) = (0, u64::BITS);
        let place = |&degree: &u32| {
            let bits = u32::BITS - degree.leading_zeros();
            if bits > free {
                (word, free) = (word + 1, u64::BITS);
            }
            free -= bits;
            (word, free % u64::BITS, (1 << bits) - 1)
        };
        let mut places: Vec<_> = degrees.iter().map(place).collect();
        // The hash function spreads low bits well and high bits badly, so the last word is filled from below.
        for (_, shift, mask) in places.iter_mut().filter(|place| place.0 == word) {
            *shift = if *mask == 0 { 0 } else { *shift - free };
        }
        Fields { places, key: PhantomData }
    }

    pub fn with_key<K>(self) -> Fields<K> {
        Fields { places: self.places, key: PhantomData }
    }
}

impl<K> Fields<K> {
    pub fn word_count(&self) -> usize {
        self.places.last().map_or(1, |&(word, ..)| word + 1)
    }
}

/// Runs `$body` with bit fields for `$degrees` in the shortest kind of key.
macro_rules! with_fields {
    ($degrees:expr, |$packing:ident| $body:expr) => {{
        use $crate::values::packing::{Fields, Long, Pair};
        let fields = Fields::new($degrees);
        match fields.word_count() {
            1 => {
                let $packing = &fields.with_key::<u64>();
                $body
            }
            2 => {
                let $packing = &fields.with_key::<Pair>();
                $body
            }
            _ => {
                let $packing = &fields.with_key::<Long>();
                $body
            }
        }
    }};
}
pub(crate) use with_fields;

impl<K: Key> Packing for Fields<K> {
    type Key = K;

    #[inline]
    fn pack(&self, exponents: &[u32]) -> K {
        let mut key = K::zero(self.word_count());
        for (&e, &(word, shift, _)) in exponents.iter().zip(&self.places) {
            key.words_mut()[word] |= u64::from(e) << shift;
        }
        key
    }

    #[inline]
    fn unpack(&self, key: &K, exponents: &mut [u32]) {
        for (e, &(word, shift, mask)) in exponents.iter_mut().zip(&self.places) {
            *e = ((key.words()[word] >> shift) & mask) as u32;
        }
    }

    #[inline(always)]
    fn push<C>(&self, key: &K, c: C, terms: &mut Terms<C>) {
        let last = key.words().len() - 1;
        terms.push_from(
            self.places
                .iter()
                .map(|&(word, shift, mask)| ((key.words()[word.min(last)] >> shift) & mask) as u32),
            c,
        );
    }
}

/// The place of a monomial in the dense array of all monomials up to some degrees (Kronecker's substitution).
pub(crate) struct Grid<'a>(pub &'a [u32]);

impl Grid<'_> {
    /// The length of the array. Pack only if it is far below 2^64.
    pub fn volume(&self) -> f64 {
        self.0.iter().map(|&degree| f64::from(degree) + 1.0).product()
    }
}

impl Packing for Grid<'_> {
    type Key = u64;

    #[inline]
    fn pack(&self, exponents: &[u32]) -> u64 {
        exponents
            .iter()
            .zip(self.0)
            .fold(0, |key, (&e, &degree)| key * (u64::from(degree) + 1) + u64::from(e))
    }

    #[inline]
    fn unpack(&self, key: &u64, exponents: &mut [u32]) {
        let mut rest = *key;
        for (e, &degree) in exponents.iter_mut().zip(self.0).rev() {
            let radix = u64::from(degree) + 1;
            (*e, rest) = if rest < radix { (rest as u32, 0) } else { ((rest % radix) as u32, rest / radix) };
        }
    }
}

/// Sorts by key, highest first. All sorting of monomials comes here, as each instance takes long to compile.
#[inline(never)]
pub(crate) fn sort_descending<K: Key>(keyed: &mut [(K, u64)]) {
    let by_comparing = |keyed: &mut [(K, u64)]| keyed.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    if keyed.len() < MIN_RADIX_KEYS || size_of::<K>() > size_of::<u64>() {
        return by_comparing(keyed);
    }
    const DIGIT: u32 = 10;
    let word = |entry: &(K, u64)| entry.0.words()[0];
    let (low, high) =
        keyed.iter().map(word).fold((u64::MAX, 0), |(low, high), key| (low.min(key), high.max(key)));
    let shift = (u64::BITS - (high - low).leading_zeros()).saturating_sub(2 * DIGIT);
    let head = |entry: &(K, u64)| ((high - word(entry)) >> shift) as usize;
    let pass = |from: &[(K, u64)], to: &mut [(K, u64)], shift: u32| {
        let (mut starts, digit) = ([0; 1 << DIGIT], |entry| (head(entry) >> shift) % (1 << DIGIT));
        from.iter().for_each(|entry| starts[digit(entry)] += 1);
        starts.iter_mut().fold(0, |before, count| before + std::mem::replace(count, before));
        for entry in from {
            to[starts[digit(entry)]] = entry.clone();
            starts[digit(entry)] += 1;
        }
    };
    let mut spare = keyed.to_vec();
    pass(keyed, &mut spare, 0);
    pass(&spare, keyed, DIGIT);
    keyed.chunk_by_mut(|a, b| head(a) == head(b)).filter(|run| run.len() > 1).for_each(by_comparing);
}
