//! Zassenhaus's search through subsets of the local factors, smallest first, with one word to add for each.

use collins_base::{Integer, Options, Result};
use collins_ring::internal::log2_binomial;

use super::dense::{self, Dense};
use super::hensel::Lifted;
use super::logarithmic::Column;
use crate::cost;

/// Why the search ended.
#[derive(PartialEq)]
pub enum End {
    /// What is left is irreducible.
    Irreducible,
    /// A subset passed the tests but gave no factor, so the columns or the modulus do not suffice.
    Imprecise,
    /// The next size has too many subsets. No smaller one is a true factor.
    TooMany,
}

/// Fractions in units of 2^−64, of which those of a true factor add up to at most `tolerance` either way.
struct Test {
    words: Vec<u64>,
    tolerance: u64,
}

impl Test {
    fn new(column: &Column) -> Test {
        let word = |fraction: &Integer| (fraction >> (column.bits - 64)).to_u64().expect("below 1");
        let tolerance =
            ((64.0 - column.spare).exp2() as u64).saturating_add(column.fractions.len() as u64 + 1);
        Test { words: column.fractions.iter().map(word).collect(), tolerance }
    }

    /// Their sum with unequal weights, which is near zero by symmetry less often than one of them.
    fn blend(tests: &[Test]) -> Test {
        let mut blend = Test { words: vec![0; tests[0].words.len()], tolerance: 0 };
        let best = tests.iter().map(|test| test.tolerance).min().unwrap_or(0);
        for (weight, test) in (1u64..).zip(tests.iter().filter(|test| test.tolerance <= best.max(1 << 24))) {
            let words = blend.words.iter_mut().zip(&test.words);
            words.for_each(|(sum, word)| *sum = sum.wrapping_add(word.wrapping_mul(weight)));
            blend.tolerance = blend.tolerance.saturating_add(test.tolerance.saturating_mul(weight));
        }
        blend
    }

    #[inline]
    fn accepts(&self, sum: u64) -> bool {
        (sum as i64).unsigned_abs() <= self.tolerance
    }

    fn sum(&self, members: &[usize]) -> u64 {
        members.iter().fold(0, |sum, &member| sum.wrapping_add(self.words[member]))
    }
}

/// A polynomial from which true factors are being removed.
pub struct Search<'a> {
    pub rest: Dense,
    /// The local factors of `rest`.
    pub members: Vec<usize>,
    /// Irreducible, since no smaller subset gave a factor.
    pub found: Vec<Dense>,
    lifted: &'a Lifted,
    degrees: &'a [bool],
    options: &'a Options,
    misses: usize,
}

impl<'a> Search<'a> {
    /// Starts on `f`, whose factors can have these degrees.
    pub fn new(f: Dense, lifted: &'a Lifted, degrees: &'a [bool], options: &'a Options) -> Self {
        let members = (0..lifted.factors.len()).collect();
        Search { rest: f, members, found: Vec::new(), lifted, degrees, options, misses: 0 }
    }

    /// Removes the factors that it finds.
    pub fn run(&mut self, columns: &[Column]) -> Result<End> {
        let tests: Vec<Test> = columns.iter().map(Test::new).collect();
        let (blend, mut size) = (Test::blend(&tests), 1);
        while 2 * size <= self.members.len() {
            let count = self.members.len();
            if log2_binomial((count - size) as f64, size as f64) > cost::subset_budget(count).log2() {
                return Ok(End::TooMany);
            }
            let words: Vec<u64> = self.members.iter().map(|&member| blend.words[member]).collect();
            let members = self.members.clone();
            each_subset(&blend, &words, size, &mut Vec::new(), 0, self.options, &mut |places| {
                let subset: Vec<usize> = places.iter().map(|&place| members[place]).collect();
                if tests.iter().all(|test| test.accepts(test.sum(&subset))) {
                    self.try_subset(&subset)?;
                }
                Ok(self.misses < cost::MAX_MISSES && 2 * size <= self.members.len())
            })?;
            // With fewer than twice `size` members, a proper factor or its cofactor would have been found before.
            if self.misses > 0 && 2 * size <= self.members.len() {
                return Ok(End::Imprecise);
            }
            size += 1;
        }
        Ok(End::Irreducible)
    }

    fn try_subset(&mut self, subset: &[usize]) -> Result<()> {
        let degree: usize = subset.iter().map(|&member| self.lifted.factors[member].len() - 1).sum();
        if !self.degrees[degree] || subset.iter().any(|member| self.members.binary_search(member).is_err()) {
            return Ok(());
        }
        let candidate = self.lifted.candidate(subset, dense::lead(&self.rest), self.options)?;
        match dense::quotient(&self.rest, &candidate, self.options)? {
            Some(rest) => {
                self.rest = rest;
                self.members.retain(|member| !subset.contains(member));
                self.found.push(candidate);
            }
            None => self.misses += 1,
        }
        Ok(())
    }
}

/// Extends `chosen`, whose words add up to `sum`, by `size` later places in each way that `test` accepts.
/// It stops, and returns false, once `visit` does.
fn each_subset(
    test: &Test,
    words: &[u64],
    size: usize,
    chosen: &mut Vec<usize>,
    sum: u64,
    options: &Options,
    visit: &mut dyn FnMut(&[usize]) -> Result<bool>,
) -> Result<bool> {
    if chosen.len() == 1 {
        options.check()?;
    }
    for place in chosen.last().map_or(0, |last| last + 1)..=words.len() - size {
        let sum = sum.wrapping_add(words[place]);
        if size > 1 || test.accepts(sum) {
            chosen.push(place);
            let goes_on = if size > 1 {
                each_subset(test, words, size - 1, chosen, sum, options, visit)
            } else {
                visit(chosen)
            };
            chosen.pop();
            if !goes_on? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
