//! Seeded inputs.

use collins::prelude::*;
use quickcheck::{Arbitrary, Gen};

pub struct Source(Gen);

/// Runs `property` for each seed below `trials`, and names the seed if it panics.
pub fn for_seeds(trials: u64, property: impl Fn(&mut Source)) {
    struct Report(u64);
    impl Drop for Report {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("the seed was {}", self.0);
            }
        }
    }
    for seed in 0..trials {
        let _report = Report(seed);
        property(&mut Source(Gen::from_size_and_seed(100, seed)));
    }
}

pub fn variables<R: Ring>(base: R, count: usize) -> MPolyRing<R> {
    MPolyRing::new(base, (0..count).map(|i| format!("x{i}")))
}

pub fn by(algorithm: Algorithm) -> Options {
    Options::new().algorithm(algorithm)
}

impl Source {
    /// From `low` to `high`, both included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + (u64::arbitrary(&mut self.0) % (high - low + 1) as u64) as usize
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() - 1)].clone()
    }

    /// Of either sign and up to this length. Words of all zeros or all ones are frequent.
    pub fn integer(&mut self, bits: u64) -> Integer {
        let words = bits.div_ceil(64);
        let long =
            (0..words).fold(Integer::ZERO, |n, _| (&n << 64) + Integer::from(u64::arbitrary(&mut self.0)));
        let magnitude = &long >> (64 * words - bits);
        if bool::arbitrary(&mut self.0) { -magnitude } else { magnitude }
    }

    /// Up to `terms` terms, with each exponent up to `degree`. Over Q some have denominators.
    pub fn sparse<R: Ring>(
        &mut self,
        ring: &MPolyRing<R>,
        degree: usize,
        terms: usize,
        bits: u64,
    ) -> MPoly<R> {
        let term = |_| {
            let exponents: Vec<u32> =
                ring.variables().iter().map(|_| self.between(0, degree) as u32).collect();
            let (n, d) = (self.integer(bits), self.pick(&[1, 1, 1, 11, 13]));
            (
                exponents,
                ring.base().rational(&Rational::new(&n, d)).unwrap_or_else(|| ring.base().integer(&n)),
            )
        };
        ring.from_terms((0..terms).map(term))
    }

    /// Of exactly this degree. About `zeros` in ten of the lower coefficients vanish, which makes degree gaps.
    pub fn dense<R: Ring>(&mut self, ring: &PolyRing<R>, degree: usize, zeros: usize) -> Poly<R> {
        let mut coefficient = |power: usize| loop {
            let c = collins::laws::sample(
                ring.base(),
                &mut Gen::from_size_and_seed(
                    5,
                    u64::arbitrary(&mut self.0) ^ self.between(0, 1 << 30) as u64,
                ),
            );
            if power < degree && self.between(0, 9) < zeros {
                break ring.base().zero();
            } else if !c.is_zero() {
                break c.into_value();
            }
        };
        ring.from_coefficients((0..=degree).map(&mut coefficient))
    }

    /// A pair of degrees m ≥ n ≥ 1, often equal, with gaps, and at times with a common factor.
    pub fn pair<R: Ring>(&mut self, ring: &PolyRing<R>, highest: usize) -> (Poly<R>, Poly<R>) {
        let (n, zeros, shared) =
            (self.between(1, highest), self.pick(&[0, 5, 7]), self.pick(&[0, 0, 0, 1, 2]));
        let (m, common) = (n + self.pick(&[0, 0, 1, 1, 2, 3]), self.dense(ring, shared, 3));
        (self.dense(ring, m, zeros) * &common, self.dense(ring, n, zeros) * &common)
    }
}
