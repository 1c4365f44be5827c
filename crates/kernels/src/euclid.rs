//! Division steps without inversions on one pair of polynomials, with the lanes along the coefficients.

use crate::lanes::{Lanes, window};
use crate::slices::trimmed;
use crate::{Block, Field, LANES, Residue, ZERO_BLOCK};

/// Quotients of lower degree than this are removed by scaling.
pub const MAX_GAP: usize = 8;
/// Zeros before the constant term, so that a polynomial can be read shifted.
const FRONT: usize = MAX_GAP;

/// A polynomial with zeros on both sides.
struct Padded {
    cells: Vec<Residue>,
    len: usize,
}

impl Padded {
    #[inline]
    fn new(coefficients: &[Residue]) -> Self {
        let mut cells = Vec::with_capacity(coefficients.len() + FRONT + 3 * LANES);
        cells.resize(FRONT, Residue::ZERO);
        cells.extend_from_slice(coefficients);
        cells.resize(cells.capacity(), Residue::ZERO);
        Padded { cells, len: coefficients.len() }
    }

    #[inline]
    fn into_coefficients(mut self) -> Vec<Residue> {
        self.cells.copy_within(FRONT..FRONT + self.len, 0);
        self.cells.truncate(self.len);
        self.cells
    }

    /// The coefficient `depth` places below the top, which is at most `FRONT` places below the constant.
    fn below_top(&self, depth: usize) -> Residue {
        self.cells[FRONT + self.len - 1 - depth]
    }

    /// The block that ends there.
    #[inline(always)]
    fn block_below_top(&self, depth: usize) -> &Block {
        window(&self.cells, FRONT + self.len - depth - LANES)
    }

    /// The leading coefficient and the next.
    #[inline(always)]
    fn top(&self) -> [Residue; 2] {
        [self.below_top(0), self.below_top(1)]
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
type Row = [Padded];

/// One division: the next remainder is `scale` times the true one.
#[derive(Clone, Copy, Debug)]
pub struct Step<E> {
    /// The degree of the divisor.
    pub degree: usize,
    /// Its leading coefficient.
    pub lead: E,
    /// Never zero.
    pub scale: E,
}

/// Takes the rows (a, b) to (b, s·(a mod b)) while b has more than `floor` coefficients, the degrees differ by less
/// than [`MAX_GAP`], and fewer than `budget` coefficients were passed over. No polynomial may end in a zero.
pub fn short_steps<const N: usize>(
    field: &Field,
    rows: [[&[Residue]; N]; 2],
    floor: usize,
    budget: usize,
    log: Option<&mut Vec<Step<Residue>>>,
) -> [[Vec<Residue>; N]; 2] {
    let [mut a, mut b] = rows.map(|row| row.map(Padded::new));
    let is_swapped = run(field, &mut a, &mut b, floor, budget, log);
    if is_swapped { [b, a] } else { [a, b] }.map(|row| row.map(Padded::into_coefficients))
}

/// Not generic, so that it is compiled once, here. Returns whether the rows changed places.
fn run<'a>(
    field: &Field,
    mut a: &'a mut Row,
    mut b: &'a mut Row,
    floor: usize,
    budget: usize,
    mut log: Option<&mut Vec<Step<Residue>>>,
) -> bool {
    let (mut work, mut is_swapped) = (0, false);
    with_lanes!(field, |lanes| {
        let mut tops = [a[0].top(), b[0].top()];
        while b[0].len > floor && a[0].len < b[0].len + MAX_GAP && work < budget {
            let (scale, top) = scaled_step(lanes, field, a, b, tops);
            tops = [tops[1], top];
            if let Some(log) = &mut log {
                log.push(Step { degree: b[0].len - 1, lead: b[0].below_top(0), scale });
            }
            std::mem::swap(&mut a, &mut b);
            (work, is_swapped) = (work + a[0].len, !is_swapped);
        }
    });
    is_swapped
}

/// Replaces `a` by s·(a mod b) for deg a ≥ deg b, given the [top](Padded::top) of each. Returns s and the new top.
#[inline(always)]
fn scaled_step(
    lanes: impl Lanes,
    field: &Field,
    a: &mut Row,
    b: &mut Row,
    [mut top, [b0, b1]]: [[Residue; 2]; 2],
) -> (Residue, [Residue; 2]) {
    let (minus_b0, mut scale) = (field.neg(b0), Residue::ZERO);
    while a[0].len >= b[0].len {
        let [a0, a1] = top;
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
        // The next factors would wait for the stores, so where the degree is likely to fall by two, the two
        // coefficients that they need are also found apart.
        let is_normal = field.is_vectorized() && a[0].len == b[0].len + 1 && b[0].len > 2;
        let mut ahead = ZERO_BLOCK;
        if is_normal {
            let blocks = [a[0].block_below_top(2), b[0].block_below_top(2), b[0].block_below_top(1)];
            ahead = lanes.dot(None, blocks.len(), |k| (factors[k], blocks[k]));
        }
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            a.combine(lanes, factors, shift, b);
        }
        let has_fallen_by_two = is_normal && a[0].len + 1 == b[0].len;
        top = if has_fallen_by_two { [ahead[LANES - 1], ahead[LANES - 2]] } else { a[0].top() };
        scale = if scale.is_zero() { factors[0] } else { lanes.scalar_mul(scale, factors[0]) };
    }
    (scale, top)
}
