//! Hilbert series of monomial ideals, by splitting at a power of one variable (Bigatti 1997).

use std::collections::BTreeMap;

use collins_base::{Integer, Options, Result};

use super::exponents::{degree, minimal};

/// The N(t) for which N(t)/(1 − t)^n counts by degree the monomials in n variables outside an ideal.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series(BTreeMap<u64, Integer>);

impl Series {
    fn one() -> Self {
        Series([(0, Integer::ONE)].into())
    }

    /// Adds factor·t^shift·other.
    fn add(&mut self, factor: &Integer, shift: u64, other: &Series, options: &Options) -> Result<()> {
        options.check()?;
        options.check_memory((self.0.len() + other.0.len()) as f64 * 128.0)?;
        options.spend(other.0.len() as f64 * 40.0)?;
        for (power, c) in &other.0 {
            let sum = self.0.remove(&(power + shift)).unwrap_or_default() + factor * c;
            if !sum.is_zero() {
                self.0.insert(power + shift, sum);
            }
        }
        Ok(())
    }

    /// ∏ (1 − t^degree), the series of a regular sequence of forms.
    pub fn regular(degrees: impl IntoIterator<Item = u64>, options: &Options) -> Result<Self> {
        let mut product = Series::one();
        for degree in degrees {
            product.add(&Integer::from(-1), degree, &product.clone(), options)?;
        }
        Ok(product)
    }

    /// The series of the ideal with these minimal generators.
    pub fn of(mut generators: Vec<Vec<u32>>, options: &Options) -> Result<Self> {
        let mut sum = Series::default();
        // N(I) = N(I + p) + t^deg p · N(I : p).
        while let Some((variable, exponent)) = pivot(&generators) {
            let (count, width) = (generators.len() as f64, generators[0].len());
            options.spend(count * (100.0 + 4.0 * width as f64 + 0.5 * count))?;
            options.check()?;
            let mut quotient = generators.clone();
            quotient.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(exponent));
            sum.add(&Integer::ONE, exponent.into(), &Series::of(minimal(quotient), options)?, options)?;
            generators.retain(|m| m[variable] < exponent);
            generators.push((0..width).map(|i| if i == variable { exponent } else { 0 }).collect());
        }
        sum.add(&Integer::ONE, 0, &Series::regular(generators.iter().map(|m| degree(m)), options)?, options)?;
        Ok(sum)
    }

    /// The least degree in which this counts otherwise than `other`, and how many more it counts there.
    pub fn first_excess(&self, other: &Series) -> Option<(u64, Integer)> {
        let at = |series: &Series, power| series.0.get(&power).cloned().unwrap_or_default();
        let differences = self.0.keys().chain(other.0.keys()).map(|&k| (k, at(self, k) - at(other, k)));
        differences.filter(|(_, excess)| !excess.is_zero()).min()
    }

    /// The c and d with N(t) = (1 − t)^c·Q(t) and Q(1) = d ≠ 0; nothing for the unit ideal.
    pub fn codimension_and_degree(&self) -> Option<(usize, Integer)> {
        // The Taylor coefficients at 1 are the sums of coefficient·binomial(power, c).
        let mut terms: Vec<Integer> = self.0.values().cloned().collect();
        (0..self.0.len()).find_map(|c| {
            let sum = terms.iter().fold(Integer::ZERO, |sum, term| sum + term);
            for (term, &power) in terms.iter_mut().zip(self.0.keys()) {
                *term = &*term * Integer::from(power.saturating_sub(c as u64)) / Integer::from(c as u64 + 1);
            }
            (!sum.is_zero()).then(|| (c, sum.abs()))
        })
    }
}

/// A power outside the ideal that divides many generators, unless those are coprime.
fn pivot(generators: &[Vec<u32>]) -> Option<(usize, u32)> {
    let mut counts = vec![0u32; generators.first()?.len()];
    for m in generators {
        counts.iter_mut().zip(m).for_each(|(count, &e)| *count += u32::from(e > 0));
    }
    let most = counts.iter().copied().max().filter(|&most| most > 1)?;
    let busiest: Vec<usize> = (0..counts.len()).filter(|&i| counts[i] == most).collect();
    let variable = busiest[busiest.len() / 2];
    let mixed = generators.iter().filter(|m| m[variable] > 0 && degree(m) > m[variable].into());
    let mut exponents: Vec<u32> = mixed.map(|m| m[variable]).collect();
    exponents.sort_unstable();
    Some((variable, exponents[exponents.len() / 2]))
}
