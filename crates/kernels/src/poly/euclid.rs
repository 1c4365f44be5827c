//! Euclid's algorithm without inversions, one division step at a time.

use super::{Polys, trimmed};
use crate::lanes::Lanes;
use crate::{Field, LANES, Residue, Stopped};

/// Zeros before the constant term, so that a polynomial can be read shifted. It bounds the degree of the
/// quotients that are removed by scaling; longer ones use a true division.
const FRONT: usize = 8;

/// A polynomial with zeros on both sides.
#[derive(Clone)]
pub(super) struct Padded {
    cells: Vec<Residue>,
    len: usize,
}

impl Padded {
    pub fn new(coefficients: &[Residue]) -> Self {
        let coefficients = trimmed(coefficients);
        let mut cells = Vec::with_capacity(coefficients.len() + FRONT + 3 * LANES);
        cells.resize(FRONT, Residue::ZERO);
        cells.extend_from_slice(coefficients);
        cells.resize(cells.capacity(), Residue::ZERO);
        Padded { cells, len: coefficients.len() }
    }

    pub fn coefficients(&self) -> &[Residue] {
        &self.cells[FRONT..FRONT + self.len]
    }

    /// The coefficient `depth` places below the top, which is at most `FRONT` places below the constant.
    fn below_top(&self, depth: usize) -> Residue {
        self.cells[FRONT + self.len - 1 - depth]
    }

    #[inline(always)]
    fn reserve(&mut self, len: usize) {
        if self.cells.len() < FRONT + len + LANES {
            self.cells.resize(FRONT + 2 * len + LANES, Residue::ZERO);
        }
    }

    /// self ← scale·self + (high·x + low)·x^shift·other.
    #[inline(always)]
    fn combine(
        &mut self,
        lanes: impl Lanes,
        [scale, high, low]: [Residue; 3],
        shift: usize,
        other: &mut Padded,
    ) {
        let len = self.len.max(other.len + shift + usize::from(!high.is_zero()));
        self.reserve(len);
        other.reserve(len);
        let span = len.next_multiple_of(LANES);
        let targets = self.cells[FRONT..][..span].as_chunks_mut::<LANES>().0;
        let other = &other.cells[FRONT - shift - 1..][..span + 1];
        // If the compiler sees that the two overlap, it builds one from the other by a shuffle, which is slower.
        let [shifted, level] =
            [other, std::hint::black_box(&other[1..])].map(|cells| &cells.as_chunks().0[..targets.len()]);
        lanes.update(targets, scale, [high, low], |i| [&shifted[i], &level[i]]);
        self.len = trimmed(&self.cells[FRONT..FRONT + len]).len();
    }
}

/// A member of the remainder sequence, then its cofactors if they are tracked.
pub(super) type Row<const N: usize> = [Padded; N];

/// One division: the next remainder is `scale` times the true one.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub divisor_degree: usize,
    pub divisor_lead: Residue,
    pub scale: Residue,
}

/// Where steps are recorded, and how many low terms were cut off the polynomials at hand.
pub(super) struct Log<'a> {
    pub steps: Option<&'a mut Vec<Step>>,
    pub offset: usize,
}

impl Log<'_> {
    pub fn shifted(&mut self, by: usize) -> Log<'_> {
        Log { steps: self.steps.as_deref_mut(), offset: self.offset + by }
    }

    #[inline(always)]
    pub fn record(&mut self, divisor: &[Residue], scale: Residue) {
        if let Some(steps) = &mut self.steps {
            let degree = divisor.len() - 1;
            steps.push(Step { divisor_degree: self.offset + degree, divisor_lead: divisor[degree], scale });
        }
    }
}

impl Polys<'_> {
    /// Takes (a, b) to (b, a mod b), up to a constant, while b has more than `floor` coefficients.
    pub(super) fn euclid<const N: usize>(
        &mut self,
        a: &mut Row<N>,
        b: &mut Row<N>,
        floor: usize,
        mut log: Log,
    ) -> Result<(), Stopped> {
        const POLL_WORK: usize = 1 << 18;
        let (field, is_short) = (self.field, |a: &Row<N>, b: &Row<N>| a[0].len < b[0].len + FRONT);
        while b[0].len > floor {
            if !is_short(a, b) {
                self.long_step(a, b)?;
                log.record(b[0].coefficients(), field.one());
                std::mem::swap(a, b);
            }
            let mut work = 0;
            with_lanes!(field, |lanes| {
                while b[0].len > floor && is_short(a, b) && work < POLL_WORK {
                    let scale = scaled_step(lanes, field, a, b);
                    log.record(b[0].coefficients(), scale);
                    std::mem::swap(a, b);
                    work += a[0].len;
                }
            });
            if b[0].len > floor {
                self.poll()?;
            }
        }
        Ok(())
    }

    fn long_step<const N: usize>(&mut self, a: &mut Row<N>, b: &Row<N>) -> Result<(), Stopped> {
        let mut remainder = a[0].coefficients().to_vec();
        let quotient = self.reduce_by(&mut remainder, b[0].coefficients())?;
        a[0] = Padded::new(&remainder);
        for (a, b) in a.iter_mut().zip(b).skip(1) {
            let mut cofactor = a.coefficients().to_vec();
            self.subtract_product(&mut cofactor, &quotient, b.coefficients())?;
            *a = Padded::new(&cofactor);
        }
        Ok(())
    }

    pub(super) fn subtract_product(
        &mut self,
        target: &mut Vec<Residue>,
        a: &[Residue],
        b: &[Residue],
    ) -> Result<(), Stopped> {
        let product = self.mul(a, b)?;
        self.add_scaled(target, self.field.signed(-1), &product);
        Ok(())
    }
}

/// Replaces `a` by s·(a mod b) and returns s, for deg a ≥ deg b.
#[inline(always)]
fn scaled_step<const N: usize>(lanes: impl Lanes, field: &Field, a: &mut Row<N>, b: &mut Row<N>) -> Residue {
    let (b0, b1) = (b[0].below_top(0), b[0].below_top(1));
    let (minus_b0, mut scale) = (field.neg(b0), Residue::ZERO);
    while a[0].len >= b[0].len {
        let (a0, a1) = (a[0].below_top(0), a[0].below_top(1));
        let (factors, shift) = match a[0].len - b[0].len {
            0 => ([minus_b0, Residue::ZERO, a0], 0),
            // Two terms of the quotient in one pass.
            gap => (
                [
                    lanes.scalar_mul(b0, b0),
                    lanes.scalar_mul(a0, minus_b0),
                    lanes.scalar_dot([(a0, b1), (a1, minus_b0)]),
                ],
                gap - 1,
            ),
        };
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            a.combine(lanes, factors, shift, b);
        }
        scale = if scale.is_zero() { factors[0] } else { lanes.scalar_mul(scale, factors[0]) };
    }
    scale
}
