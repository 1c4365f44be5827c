//! The list of terms behind a sparse polynomial.

/// A bare element of an [`MPolyRing`](crate::MPolyRing). Wrap it with [`wrap`](crate::Ring::wrap) to read it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Terms<C> {
    width: usize,
    /// `width` for each term. Terms descend in lexicographic order.
    pub(crate) exponents: Vec<u32>,
    /// None is zero.
    pub(crate) coefficients: Vec<C>,
}

/// For the sibling crates; not part of the API. Builders leave the order and the absence of zeros to the caller.
#[doc(hidden)]
impl<C> Terms<C> {
    pub fn new(width: usize) -> Self {
        Self::from_parts(width, Vec::new(), Vec::new())
    }

    pub fn with_capacity(width: usize, terms: usize) -> Self {
        Self::from_parts(width, Vec::with_capacity(width * terms), Vec::with_capacity(terms))
    }

    pub fn constant(width: usize, c: C) -> Self {
        Self::from_parts(width, vec![0; width], vec![c])
    }

    pub fn from_parts(width: usize, exponents: Vec<u32>, coefficients: Vec<C>) -> Self {
        Terms { width, exponents, coefficients }
    }

    pub fn into_parts(self) -> (Vec<u32>, Vec<C>) {
        (self.exponents, self.coefficients)
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline]
    pub fn exponents(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.width..][..self.width]
    }

    pub fn all_exponents(&self) -> &[u32] {
        &self.exponents
    }

    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    pub fn coefficients_mut(&mut self) -> &mut [C] {
        &mut self.coefficients
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&[u32], &C)> + ExactSizeIterator + Clone {
        self.coefficients.iter().enumerate().map(|(term, c)| (self.exponents(term), c))
    }

    /// The exponents of one variable.
    pub fn column(&self, variable: usize) -> impl Iterator<Item = u32> + Clone {
        self.exponents.chunks_exact(self.width).map(move |exponents| exponents[variable])
    }

    #[inline]
    pub fn push(&mut self, exponents: &[u32], c: C) {
        self.push_from(exponents.iter().copied(), c);
    }

    #[inline]
    pub fn push_from(&mut self, exponents: impl IntoIterator<Item = u32>, c: C) {
        self.exponents.extend(exponents);
        self.coefficients.push(c);
    }

    /// Adds a term with all exponents 0, and returns them to be filled in.
    #[inline]
    pub fn push_blank(&mut self, c: C) -> &mut [u32] {
        let start = self.exponents.len();
        self.exponents.resize(start + self.width, 0);
        self.coefficients.push(c);
        &mut self.exponents[start..]
    }

    pub fn append(&mut self, mut other: Self) {
        self.exponents.append(&mut other.exponents);
        self.coefficients.append(&mut other.coefficients);
    }

    /// The coefficient, if this is a nonzero constant.
    pub fn as_constant(&self) -> Option<&C> {
        self.coefficients.first().filter(|_| self.len() == 1 && self.exponents.iter().all(|&e| e == 0))
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<u32> {
        self.fold_columns(0, u32::max)
    }

    /// The lowest exponent of each variable.
    pub fn valuations(&self) -> Vec<u32> {
        self.fold_columns(u32::MAX, u32::min)
    }

    fn fold_columns(&self, start: u32, fold: impl Fn(u32, u32) -> u32) -> Vec<u32> {
        // Several terms side by side, so that the inner loop is long enough to be vectorized.
        let stride = self.width.max(1) * if self.len() > 64 { 16 } else { 1 };
        let mut folded = vec![start; stride];
        for exponents in self.exponents.chunks(stride) {
            folded.iter_mut().zip(exponents).for_each(|(all, &e)| *all = fold(*all, e));
        }
        for i in (self.width.max(1)..stride).rev() {
            folded[i - self.width.max(1)] = fold(folded[i - self.width.max(1)], folded[i]);
        }
        folded.truncate(self.width);
        folded
    }

    /// The highest sum of a term's exponents.
    pub fn total_degree(&self) -> Option<u64> {
        self.iter().map(|(exponents, _)| exponents.iter().map(|&e| u64::from(e)).sum()).max()
    }

    /// Changes each term's exponents in place.
    pub fn update_exponents(&mut self, update: impl FnMut(&mut [u32])) {
        self.exponents.chunks_exact_mut(self.width.max(1)).for_each(update);
    }

    /// Multiplies by a monomial.
    pub fn shift_up(&mut self, monomial: &[u32]) {
        if monomial.iter().any(|&e| e != 0) {
            self.update_exponents(|exponents| {
                exponents.iter_mut().zip(monomial).for_each(|(e, by)| *e += by)
            });
        }
    }

    /// Divides by a monomial that divides each term.
    pub fn shift_down(&mut self, monomial: &[u32]) {
        if monomial.iter().any(|&e| e != 0) {
            self.update_exponents(|exponents| {
                exponents.iter_mut().zip(monomial).for_each(|(e, by)| *e -= by)
            });
        }
    }

    pub fn map<D>(&self, map: impl FnMut(&C) -> D) -> Terms<D> {
        self.with_coefficients(self.coefficients.iter().map(map).collect())
    }

    pub fn with_coefficients<D>(&self, coefficients: Vec<D>) -> Terms<D> {
        Terms::from_parts(self.width, self.exponents.clone(), coefficients)
    }

    pub fn into_map<D>(self, map: impl FnMut(C) -> D) -> Terms<D> {
        Terms::from_parts(self.width, self.exponents, self.coefficients.into_iter().map(map).collect())
    }

    pub fn without(mut self, is_zero: impl Fn(&C) -> bool) -> Self {
        let mut kept = 0;
        for term in 0..self.len() {
            if !is_zero(&self.coefficients[term]) {
                if kept < term {
                    self.coefficients.swap(kept, term);
                    self.exponents.copy_within(term * self.width..(term + 1) * self.width, kept * self.width);
                }
                kept += 1;
            }
        }
        self.coefficients.truncate(kept);
        self.exponents.truncate(kept * self.width);
        self
    }

    /// The nonzero coefficients of the powers of one variable, highest first, with that variable's exponent 0.
    #[inline(never)]
    pub fn split_by(&self, variable: usize) -> Vec<(u32, Self)>
    where
        C: Clone,
    {
        let mut parts = std::collections::BTreeMap::new();
        for (exponents, c) in self.iter() {
            let part: &mut Self = parts.entry(exponents[variable]).or_insert_with(|| Terms::new(self.width));
            part.push_from(
                exponents.iter().enumerate().map(|(i, &e)| if i == variable { 0 } else { e }),
                c.clone(),
            );
        }
        parts.into_iter().rev().collect()
    }
}

/// The greatest common divisor of some exponents, which is 0 if they all are. It stops reading once that is 1.
pub fn stride(exponents: impl IntoIterator<Item = u32>) -> u32 {
    let step = |stride, exponent| Some(num_integer::gcd(stride, exponent)).filter(|&stride| stride != 1);
    exponents.into_iter().try_fold(0, step).unwrap_or(1)
}
