//! Solutions as integers over a denominator.
//!
//! Rational reconstruction only suggests the denominator d. The solution for d·b is then lifted until its residual is
//! zero, which proves it, and takes no more steps than its true size calls for.

use collins_base::reconstruction::fractions;
use collins_base::{Random, map_tasks};
use collins_ring::{Integer, Options, Result};

use super::digits;
use super::lifting::Dixon;
use crate::cost::linear as cost;
use crate::engine::Meter;

/// Numerators, and their positive denominator.
type Solution = (Vec<Integer>, Integer);

impl Dixon {
    /// The solutions for these right sides, one after another. The denominator may not be the least.
    pub fn solve(&self, rights: &[Integer], options: &Options) -> Result<Solution> {
        let (count, mut solved) = (rights.len() / self.order, Vec::<Solution>::new());
        let (mut denominator, mut bits, meter) = (Integer::ONE, 0, Meter::new(options, count as f64));
        // Each wave starts from the denominator that the earlier ones found.
        while solved.len() < count {
            let wave = rights.chunks(self.order).skip(solved.len()).take(solved.len().max(1));
            let nanos = (wave.len() * self.order) as f64 * self.order as f64 * bits as f64 * cost::BIT_NANOS;
            let found = map_tasks(wave, nanos, |right| {
                let solution = self.solve_one(right, denominator.clone(), bits, options)?;
                meter.advance(1).map(|()| solution)
            })?;
            for (numerators, own) in &found {
                bits = bits.max(collins_base::norm::bits(numerators));
                if *own != denominator {
                    denominator *= own / own.gcd_with(&denominator, options)?;
                }
            }
            solved.extend(found);
            options.check_memory((solved.len() * self.order) as f64 * bits as f64 * cost::BYTES_PER_BIT)?;
        }
        let mut all = Vec::with_capacity(rights.len());
        for (numerators, own) in solved {
            let factor = &denominator / own;
            all.extend(numerators.into_iter().map(|n| if factor.is_one() { n } else { n * &factor }));
        }
        Ok((all, denominator))
    }

    /// Over a multiple of `denominator`. The numerators are expected to have this many bits.
    fn solve_one(
        &self,
        right: &[Integer],
        mut denominator: Integer,
        bits: u64,
        options: &Options,
    ) -> Result<Solution> {
        let (p, mut random) = (self.prime(), Random::new(0));
        let right =
            right.iter().map(|n| options.check().map(|()| digits::of(n, p))).collect::<Result<Vec<_>>>()?;
        let mut next_try = cost::next_try(bits as usize / 47);
        'denominators: loop {
            let factor = digits::of(&denominator, p);
            let scaled =
                right.iter().map(|entry| options.check().map(|()| digits::product(&factor, entry, p)));
            let (mut lifting, mut steps) = (self.lifting(scaled.collect::<Result<_>>()?), Vec::new());
            while !lifting.is_exact() {
                options.check()?;
                if steps.len() == next_try {
                    next_try = cost::next_try(next_try);
                    options.check_memory(24.0 * self.order as f64 * next_try as f64)?;
                    if let Some(factor) = self.denominator(&steps, &mut random, options)? {
                        denominator *= factor;
                        continue 'denominators;
                    }
                }
                steps.push(lifting.step());
            }
            let mut own = Vec::with_capacity(steps.len());
            let unknown = |i: usize| {
                own.clear();
                own.extend(steps.iter().map(|digits| i128::from(digits[i])));
                options.check().map(|()| digits::value(&own, p))
            };
            return Ok(((0..self.order).map(unknown).collect::<Result<_>>()?, denominator));
        }
    }

    /// The likely denominator above 1 of a few random combinations of the unknowns with these digits.
    fn denominator(
        &self,
        steps: &[Vec<i64>],
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Integer>> {
        let (p, mut values) = (self.prime(), Vec::new());
        let modulus = Integer::from(p).pow(steps.len() as u32);
        let mut found = None;
        // Most tries come too early, which the first combination shows.
        for count in [1, cost::COMBINATIONS] {
            values.resize_with(count, || {
                let weights: Vec<i64> = (0..self.order).map(|_| random.below(1 << 12) as i64).collect();
                let sum =
                    |digits: &Vec<i64>| digits.iter().zip(&weights).map(|(x, c)| i128::from(x * c)).sum();
                digits::value(&steps.iter().map(sum).collect::<Vec<_>>(), p)
            });
            found = fractions(&values, &modulus, options)?;
            if found.is_none() {
                break;
            }
        }
        Ok(found.map(|(_, denominator)| denominator).filter(|denominator| !denominator.is_one()))
    }
}
