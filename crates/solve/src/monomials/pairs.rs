//! The critical pairs that are left by Buchberger's two criteria, as Gebauer and Möller (1988) arrange them.

use collins_base::{Options, Result};

use super::exponents::{degree, divides, mask};

pub struct Pair {
    /// The caller's numbers for the two polynomials.
    pub members: [usize; 2],
    pub lcm: Vec<u32>,
    pub degree: u64,
    mask: u64,
}

#[derive(Default)]
pub struct Pairs {
    /// By the caller's number.
    leads: Vec<Vec<u32>>,
    /// The members whose leading monomial no later one divides, with its mask.
    minimal: Vec<(usize, u64)>,
    pending: Vec<Pair>,
}

fn is_lcm(lcm: &[u32], a: &[u32], b: &[u32]) -> bool {
    lcm.iter().zip(a.iter().zip(b)).all(|(c, (a, b))| c == a.max(b))
}

impl Pairs {
    /// Adds a member with a higher number than before, whose leading monomial no earlier one divides.
    pub fn insert(&mut self, member: usize, lead: &[u32], options: &Options) -> Result<()> {
        let (bits, width) = (mask(lead), lead.len());
        options.check()?;
        options.check_memory(self.pending.len() as f64 * (4.0 * width as f64 + 128.0))?;
        options.spend((self.pending.len() + self.minimal.len() * (20 + 2 * width)) as f64)?;
        let leads = &self.leads;
        self.pending.retain(|pair| {
            bits & !pair.mask != 0
                || !divides(lead, &pair.lcm)
                || pair.members.iter().any(|&i| is_lcm(&pair.lcm, &leads[i], lead))
        });

        // Each new lcm is the lead times an excess. Only the minimal ones count, and a coprime pair goes first.
        let mut excesses = Vec::with_capacity(self.minimal.len() * width);
        let mut candidates = Vec::with_capacity(self.minimal.len());
        for (place, &(other, _)) in self.minimal.iter().enumerate() {
            excesses.extend(leads[other].iter().zip(lead).map(|(a, b)| a.saturating_sub(*b)));
            let excess = &excesses[place * width..];
            candidates.push((degree(excess), *excess != leads[other], place));
        }
        candidates.sort_unstable();
        let mut kept: Vec<(u64, &[u32])> = Vec::new();
        for (_, shares_variable, place) in candidates {
            let excess = &excesses[place * width..][..width];
            let bits = mask(excess);
            if kept.iter().any(|(mask, divisor)| mask & !bits == 0 && divides(divisor, excess)) {
                continue;
            }
            kept.push((bits, excess));
            if shares_variable {
                let lcm: Vec<u32> = excess.iter().zip(lead).map(|(a, b)| a + b).collect();
                let members = [self.minimal[place].0, member];
                self.pending.push(Pair { members, degree: degree(&lcm), mask: mask(&lcm), lcm });
            }
        }

        self.minimal.retain(|&(other, mask)| bits & !mask != 0 || !divides(lead, &leads[other]));
        self.minimal.push((member, bits));
        self.leads.resize(member, Vec::new());
        self.leads.push(lead.to_vec());
        Ok(())
    }

    /// The members of a minimal basis.
    pub fn minimal(&self) -> Vec<usize> {
        self.minimal.iter().map(|&(member, _)| member).collect()
    }

    pub fn pending(&self) -> &[Pair] {
        &self.pending
    }

    pub fn take(&mut self, index: usize) -> Pair {
        self.pending.swap_remove(index)
    }

    pub fn least_degree(&self) -> Option<u64> {
        self.pending.iter().map(|pair| pair.degree).min()
    }

    pub fn take_degree(&mut self, degree: u64) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.degree == degree).collect()
    }
}
