//! The differences between points of any precision, each as a float with nearly all its bits right.

use collins_ring::{Options, Result};

use crate::arithmetic::{Complex, Disc, Float, Scaled};

/// Two floats hold a point to 100 bits, so a difference that is not this many bits below it comes out right.
const NEAR_BITS: i64 = 48;

/// Where all points are within this many bits of 1, a product of four differences that are not near fits an f64.
pub const PLAIN_BITS: i64 = 150;

/// A point, and the sum of two floats that is close to it.
#[derive(Clone)]
pub struct Site {
    pub point: Disc,
    pub high: Scaled,
    pub low: Scaled,
}

impl Site {
    pub fn new(point: Disc) -> Self {
        let high = point.to_float();
        Site { low: point.minus(&Disc::of_float(high)).to_float(), high, point: point.centre() }
    }
}

/// The guesses above the axis, then their mirror images, then the real roots.
pub struct Layout<'a> {
    pub upper: &'a [Site],
    pub real: &'a [Site],
}

/// What a guess sees of the other points.
pub struct View {
    /// The product of the differences.
    pub product: Scaled,
    /// ⌊log₂⌋ of the least distance to a nonreal point, or up to 2 less, or 1 more.
    pub nearest: i64,
    /// The differences that the floats do not give, by index.
    pub near: Vec<(usize, Scaled)>,
}

impl Layout<'_> {
    pub fn len(&self) -> usize {
        2 * self.upper.len() + self.real.len()
    }

    /// The site behind an index, and whether it is mirrored.
    pub fn site(&self, index: usize) -> (&Site, bool) {
        let pairs = self.upper.len();
        if index < 2 * pairs {
            (&self.upper[index % pairs], index >= pairs)
        } else {
            (&self.real[index - 2 * pairs], false)
        }
    }

    pub fn floats<T: Float>(&self, index: usize) -> [T; 2] {
        let (site, is_mirrored) = self.site(index);
        [site.high, site.low].map(|z| T::narrowed(if is_mirrored { z.conjugate() } else { z }))
    }

    fn exact_difference(&self, from: usize, index: usize) -> Scaled {
        let ((site, is_mirrored), z) = (self.site(index), &self.upper[from].point);
        if is_mirrored { z.minus(&site.point.conjugate()) } else { z.minus(&site.point) }.to_float()
    }

    /// The guess `from` less each point.
    pub fn differences(&self, from: usize, view: &View) -> Vec<Scaled> {
        let own = self.floats(from);
        let mut row: Vec<Scaled> = (0..self.len()).map(|index| difference(own, self.floats(index))).collect();
        view.near.iter().for_each(|&(index, exact)| row[index] = exact);
        row
    }

    /// A view from each guess.
    pub fn survey(&self, options: &Options) -> Result<Vec<View>> {
        if self.upper.iter().chain(self.real).all(|site| site.high.log2().abs() < PLAIN_BITS) {
            self.survey_in::<Complex>(options)
        } else {
            self.survey_in::<Scaled>(options)
        }
    }

    fn survey_in<T: Float>(&self, options: &Options) -> Result<Vec<View>> {
        let floats: Vec<[T; 2]> = (0..self.len()).map(|index| self.floats(index)).collect();
        let view = |from: usize| {
            options.check()?;
            let (own, limit) = (floats[from], floats[from][0].log2() - NEAR_BITS);
            let mut view = View { product: Scaled::ONE, nearest: i64::MAX, near: Vec::new() };
            for (group, others) in floats.chunks(4).enumerate() {
                let mut product = T::ONE;
                for (index, &other) in (4 * group..).zip(others).filter(|&(index, _)| index != from) {
                    let difference = difference(own, other);
                    let mut log = difference.log2();
                    if log > limit {
                        product = product * difference;
                    } else {
                        let exact = self.exact_difference(from, index);
                        (view.product, log) = (view.product * exact, exact.log2());
                        view.near.push((index, exact));
                    }
                    if index < 2 * self.upper.len() {
                        view.nearest = view.nearest.min(log);
                    }
                }
                view.product = view.product * product.widened();
            }
            Ok(view)
        };
        (0..self.upper.len()).map(view).collect()
    }
}

#[inline]
pub fn difference<T: Float>(a: [T; 2], b: [T; 2]) -> T {
    (a[0] - b[0]) + (a[1] - b[1])
}
