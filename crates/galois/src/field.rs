//! What a finite field must supply. The provided methods are plain loops, which a field overrides for speed.

use std::fmt::Debug;
use std::ops::Range;

use collins_base::{Integer, Random};
use collins_kernels::euclid::{MAX_GAP, Step};
use collins_kernels::matrices::Pivot;

use crate::cost::{self, Cutoffs};
use crate::transform::Tables;

/// An element without its field. The default is zero. Compare others by [`FiniteField::equal`].
pub trait Element: Clone + Default + Debug + Send + Sync + 'static {
    /// Whether this is zero.
    fn is_zero(&self) -> bool;
}

/// `a` without the zeros at its end.
#[inline]
pub fn trimmed<E: Element>(a: &[E]) -> &[E] {
    &a[..a.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)]
}

/// Drops the zeros at the end of `a`.
#[inline]
pub fn trim<E: Element>(a: &mut Vec<E>) {
    a.truncate(trimmed(a).len());
}

/// Multiplies two nonzero residues modulo one polynomial, the shorter first.
pub type DirectProduct<F> = Box<
    dyn Fn(&F, &[<F as FiniteField>::Elem], &[<F as FiniteField>::Elem]) -> Vec<<F as FiniteField>::Elem>
        + Send
        + Sync,
>;

/// GF(p^k).
pub trait FiniteField: Clone + Debug + Send + Sync + 'static {
    /// An element.
    type Elem: Element;
    /// A polynomial modulo x^size − 1, in the form that multiplies fastest.
    type Spectrum: Send + Sync;

    /// The prime p.
    fn characteristic(&self) -> Integer;

    /// The degree k over GF(p).
    fn degree(&self) -> usize {
        1
    }

    /// The number of elements.
    fn order(&self) -> Integer {
        self.characteristic().pow(self.degree() as u32)
    }

    /// The memory that one element takes.
    fn element_bytes(&self) -> f64 {
        size_of::<Self::Elem>() as f64
    }

    /// The element for `n` in `0..p`.
    fn encode(&self, n: &Integer) -> Self::Elem;

    /// The elements for numbers in `0..p`.
    fn encode_all(&self, values: &[Integer]) -> Vec<Self::Elem> {
        values.iter().map(|n| self.encode(n)).collect()
    }

    /// The integer in `0..p` that `a` stands for, unless it lies outside the prime field.
    fn decode(&self, a: &Self::Elem) -> Option<Integer>;

    /// Any element, all about equally likely.
    fn random(&self, random: &mut Random) -> Self::Elem;

    /// Any element but zero.
    fn random_unit(&self, random: &mut Random) -> Self::Elem {
        std::iter::repeat_with(|| self.random(random)).find(|a| !a.is_zero()).expect("the draws are endless")
    }

    /// 1.
    fn one(&self) -> Self::Elem;

    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// −a.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;

    /// a − b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// Whether a = b.
    fn equal(&self, a: &Self::Elem, b: &Self::Elem) -> bool {
        self.sub(a, b).is_zero()
    }

    /// a·b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// 1/a, and 0 for 0.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;

    /// a^exponent.
    #[inline(never)]
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        collins_base::power(a, &[exponent], |a, b| self.mul(a, b)).unwrap_or_else(|| self.one())
    }

    /// Σ a·b. A field whose reduction is dear overrides this to reduce once, and the loops below gain by it.
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem {
        pairs.fold(Self::Elem::default(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// target\[i\] += c·source\[i\], for each i in `source`.
    #[inline(never)]
    fn add_scaled(&self, target: &mut [Self::Elem], c: &Self::Elem, source: &[Self::Elem]) {
        let (adds, subtracts) = (self.equal(c, &self.one()), self.add(c, &self.one()).is_zero());
        for (sum, a) in target[..source.len()].iter_mut().zip(source) {
            *sum = match (adds, subtracts) {
                (true, _) => self.add(sum, a),
                (_, true) => self.sub(sum, a),
                _ => self.add(sum, &self.mul(c, a)),
            };
        }
    }

    /// target\[i\] *= c.
    #[inline(never)]
    fn scale(&self, target: &mut [Self::Elem], c: &Self::Elem) {
        target.iter_mut().for_each(|a| *a = self.mul(a, c));
    }

    /// target\[i\] *= factors\[i\], for each i in `target`.
    fn multiply(&self, target: &mut [Self::Elem], factors: &[Self::Elem]) {
        target.iter_mut().zip(factors).for_each(|(a, c)| *a = self.mul(a, c));
    }

    /// Inverts each nonzero value, at the price of one inversion (Montgomery's trick).
    #[inline(never)]
    fn invert_all(&self, values: &mut [Self::Elem]) {
        let (mut before, mut product) = (Vec::with_capacity(values.len()), self.one());
        for value in values.iter().filter(|value| !value.is_zero()) {
            let next = self.mul(&product, value);
            before.push(std::mem::replace(&mut product, next));
        }
        let mut inverse = self.inv(&product);
        for (value, before) in
            values.iter_mut().rev().filter(|value| !value.is_zero()).zip(before.iter().rev())
        {
            (*value, inverse) = (self.mul(&inverse, before), self.mul(&inverse, value));
        }
    }

    /// first, first·ratio, first·ratio², …
    #[inline(never)]
    fn geometric(&self, first: &Self::Elem, ratio: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        std::iter::successors(Some(first.clone()), |a| Some(self.mul(a, ratio))).take(count).collect()
    }

    /// The values of the polynomial `a` at `points`, by the definition.
    fn evaluate(&self, a: &[Self::Elem], points: &[Self::Elem]) -> Vec<Self::Elem> {
        let value = |x| a.iter().rfold(Self::Elem::default(), |value, c| self.add(&self.mul(&value, x), c));
        points.iter().map(value).collect()
    }

    /// The coefficients of short·long at the powers in `range`, by the definition.
    #[inline(never)]
    fn convolve(&self, short: &[Self::Elem], long: &[Self::Elem], range: Range<usize>) -> Vec<Self::Elem> {
        let coefficient = |power: usize| {
            let (from, to) = ((power + 1).saturating_sub(long.len()), short.len().min(power + 1));
            self.dot((from..to).map(|i| (&short[i], &long[power - i])))
        };
        range.map(coefficient).collect()
    }

    /// The field's own product modulo `monic`, if that beats a plain product and a division.
    fn direct_product(&self, _monic: &[Self::Elem]) -> Option<DirectProduct<Self>> {
        None
    }

    /// The product of `left`, whose rows have `inner` entries, and `right`, which has `inner` rows.
    #[inline(never)]
    fn matrix_product(&self, left: &[Self::Elem], right: &[Self::Elem], inner: usize) -> Vec<Self::Elem> {
        let width = right.len() / inner;
        let entry = |row: &[Self::Elem], j: usize| self.dot(row.iter().zip(right[j..].iter().step_by(width)));
        left.chunks_exact(inner).flat_map(|row| (0..width).map(move |j| entry(row, j))).collect()
    }

    /// target += Σ factors\[i\]·(row i); see [`collins_kernels::matrices::add_rows`].
    fn add_rows(
        &self,
        target: &mut [Self::Elem],
        factors: &[Self::Elem],
        rows: &[Self::Elem],
        stride: usize,
    ) {
        for (j, sum) in target.iter_mut().enumerate() {
            *sum = self.add(sum, &self.dot(factors.iter().zip(rows[j..].iter().step_by(stride))));
        }
    }

    /// Clears the pivots' columns in `rows`; see [`collins_kernels::matrices::eliminate`].
    fn eliminate(&self, cells: &mut [Self::Elem], stride: usize, pivots: &[Pivot], rows: &[usize]) {
        let Some(start) = pivots.iter().map(|pivot| pivot.1).min() else { return };
        let pivot_rows = || pivots.iter().map(|pivot| &cells[pivot.0 * stride..][start..stride]);
        let width = pivot_rows().map(|row| trimmed(row).len()).max().unwrap_or(0);
        let (panel, minus_one) =
            (pivot_rows().map(|row| &row[..width]).collect::<Vec<_>>().concat(), self.neg(&self.one()));
        for &row in rows {
            let entries = &mut cells[row * stride..][..stride];
            let factors: Vec<_> = pivots.iter().map(|pivot| entries[pivot.1].clone()).collect();
            if !trimmed(&factors).is_empty() {
                self.add_scaled(
                    &mut entries[start..],
                    &minus_one,
                    &self.matrix_product(&factors, &panel, pivots.len()),
                );
            }
        }
    }

    /// Takes the rows (a, b) to (b, s·(a mod b)) for some time, while b has more than `floor` coefficients. A row is
    /// a remainder, then any cofactors. It may stop once the degrees differ by [`MAX_GAP`] or more.
    ///
    /// Steps go into `log`, but over GF(2), where every factor is 1.
    fn short_steps<const N: usize>(
        &self,
        rows: [[&[Self::Elem]; N]; 2],
        floor: usize,
        mut log: Option<&mut Vec<Step<Self::Elem>>>,
    ) -> [[Vec<Self::Elem>; N]; 2] {
        let ([mut a, mut b], mut work) = (rows.map(|row| row.map(<[_]>::to_vec)), 0);
        while b[0].len() > floor && a[0].len() < b[0].len() + MAX_GAP && work < cost::SLOW_CHECK_INTERVAL {
            let (degree, scale) = (b[0].len() - 1, pseudo_step(self, &mut a, &b));
            if let Some(log) = &mut log {
                log.push(Step { degree, lead: b[0][degree].clone(), scale });
            }
            std::mem::swap(&mut a, &mut b);
            work += degree + 1;
        }
        [a, b]
    }

    /// Where the recursive methods start.
    fn cutoffs(&self) -> Cutoffs;

    /// How many products in vector lanes cost as much as one in [`FiniteField::convolve`].
    fn slowdown(&self) -> f64;

    /// The cost of `count` transforms of this size, a power of two, in products in vector lanes.
    fn transform_cost(&self, tables: &Tables, count: usize, size: usize) -> f64;

    /// The spectrum of at most `size` coefficients, for a size whose cost is finite.
    fn forward(&self, tables: &Tables, a: &[Self::Elem], size: usize) -> Self::Spectrum;

    /// The coefficients in `range` of the sum of one or two products modulo x^size − 1.
    fn backward(
        &self,
        tables: &Tables,
        pairs: &[[&Self::Spectrum; 2]],
        size: usize,
        range: Range<usize>,
    ) -> Vec<Self::Elem>;
}

/// Takes the row `a` to s·a − q·b, whose first entry is the pseudo-remainder, and returns s.
#[inline(never)]
fn pseudo_step<F: FiniteField>(field: &F, a: &mut [Vec<F::Elem>], b: &[Vec<F::Elem>]) -> F::Elem {
    let (degree, gap) = (b[0].len() - 1, a[0].len() - b[0].len());
    // Minus the pseudo-quotient, for which lc(b)^(gap + 1)·a + quotient·b is the remainder.
    let (lead, mut scale) = (&b[0][degree], field.one());
    let mut quotient = vec![F::Elem::default(); gap + 1];
    for i in (0..=gap).rev() {
        let known = quotient[i + 1..].iter().zip(b[0][..degree].iter().rev());
        quotient[i] = field.neg(&field.dot(known.chain([(&scale, &a[0][degree + i])])));
        field.scale(&mut quotient[i + 1..], lead);
        scale = field.mul(&scale, lead);
    }
    for (a, b) in a.iter_mut().zip(b) {
        a.resize(a.len().max(b.len() + gap), F::Elem::default());
        for (power, c) in a.iter_mut().enumerate() {
            let terms = (power + 1).saturating_sub(b.len())..gap.min(power) + 1;
            *c = field.dot(terms.map(|i| (&quotient[i], &b[power - i])).chain([(&scale, &*c)]));
        }
        trim(a);
    }
    scale
}
