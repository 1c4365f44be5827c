//! Discrete logarithms that are known to be small.

use collins_base::Random;
use collins_galois::FiniteField;
use collins_kernels::{Field, Residue, slices};
use rustc_hash::FxHashMap;

use crate::cost::gcd::{LOGARITHM_TRIES, MAX_BABY_STEPS};

/// Baby steps and giant steps.
pub(super) struct Logarithms<'a> {
    field: &'a Field,
    pub base: Residue,
    range: u64,
    baby_steps: FxHashMap<u64, u64>,
    giant_step: Residue,
}

impl<'a> Logarithms<'a> {
    /// To a random base whose first `range` powers differ, with tables balanced for `count` logarithms.
    pub fn new(field: &'a Field, range: u64, count: usize, random: &mut Random) -> Option<Self> {
        let steps = (range.saturating_mul(count as u64) / 4).isqrt().clamp(1, range.min(MAX_BABY_STEPS));
        (0..LOGARITHM_TRIES).find_map(|_| {
            let base = field.random_unit(random);
            let powers = slices::geometric(field, field.one(), base, steps as usize);
            let baby_steps: FxHashMap<u64, u64> =
                powers.into_iter().map(|power| field.key(power)).zip(0..).collect();
            let table =
                Logarithms { field, base, range, baby_steps, giant_step: field.inv(field.pow(base, steps)) };
            // The logarithm of 1/base is one less than the order.
            (table.baby_steps.len() as u64 == steps && table.of(field.inv(base)).is_none()).then_some(table)
        })
    }

    pub fn of(&self, mut value: Residue) -> Option<u64> {
        for start in (0..self.range).step_by(self.baby_steps.len()) {
            if let Some(step) = self.baby_steps.get(&self.field.key(value)) {
                return Some(start + step).filter(|&log| log < self.range);
            }
            value = self.field.mul(value, self.giant_step);
        }
        None
    }
}
