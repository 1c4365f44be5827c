//! Weights on the variables. With xᵢ = αᵢ·T^wᵢ, the terms of one weight make up one row, the coefficient of a power
//! of T. Where the top row is a single term, so is that of each factor: there is no content then, and no leading
//! coefficient to share out.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use collins_ring::{Integer, Options, Result, Terms};

use super::algebra::Poly;
use super::cost;

#[derive(Clone)]
pub struct Grading {
    /// One of them is ±1.
    pub weights: Vec<i64>,
    /// The weight of the top row.
    top: i64,
    /// The degree in T.
    pub span: usize,
    /// The length of the top row, which is not above that of the bottom row.
    pub leading_terms: usize,
}

impl Grading {
    /// For `weights` or their negatives, given the weight of each term.
    fn new(mut weights: Vec<i64>, heights: impl Iterator<Item = i64>) -> Self {
        let mut ends = [(i64::MIN, 0); 2];
        for height in heights {
            for (end, height) in ends.iter_mut().zip([height, -height]) {
                match height.cmp(&end.0) {
                    Ordering::Less => {}
                    Ordering::Equal => end.1 += 1,
                    Ordering::Greater => *end = (height, 1),
                }
            }
        }
        if ends[1].1 < ends[0].1 {
            ends.swap(0, 1);
            weights.iter_mut().for_each(|w| *w = -*w);
        }
        let span = (ends[0].0 + ends[1].0).try_into().unwrap_or(usize::MAX);
        Grading { weights, top: ends[0].0, span, leading_terms: ends[0].1 }
    }

    /// How far a monomial lies below the top row.
    fn depth(&self, exponents: &[u32]) -> i64 {
        self.top - exponents.iter().zip(&self.weights).map(|(&e, w)| i64::from(e) * w).sum::<i64>()
    }

    /// The rows of any polynomial, but the empty ones.
    pub fn rows(&self, f: &Poly) -> Vec<Poly> {
        let mut rows = BTreeMap::new();
        for (exponents, c) in f.iter() {
            rows.entry(self.depth(exponents))
                .or_insert_with(|| Poly::new(f.width()))
                .push(exponents, c.clone());
        }
        rows.into_values().collect()
    }

    /// The derivative in 1/T, times a monomial.
    pub fn derivative(&self, f: &Poly) -> Poly {
        f.with_coefficients(f.iter().map(|(exponents, c)| c * Integer::from(self.depth(exponents))).collect())
    }
}

/// The search for the weights that make factoring cheapest.
pub struct Search<'a> {
    f: &'a Poly,
    prime: Option<u32>,
    /// Each variable that occurs, with its exponents.
    columns: Vec<(usize, Vec<u32>)>,
    /// By one variable each.
    plain: Vec<Grading>,
}

impl<'a> Search<'a> {
    pub fn new(f: &'a Poly, prime: Option<u32>) -> Self {
        let columns = (0..f.width()).map(|variable| (variable, f.column(variable).collect::<Vec<_>>()));
        let columns = columns.filter(|(_, column)| column.iter().any(|&e| e > 0)).collect();
        let mut search = Search { f, prime, columns, plain: Vec::new() };
        let by_one = |(variable, column): &(usize, Vec<u32>)| {
            let weights = (0..f.width()).map(|other| i64::from(other == *variable)).collect();
            Grading::new(weights, column.iter().map(|&e| e.into()))
        };
        search.plain = search.columns.iter().map(by_one).filter(|grading| search.allows(grading)).collect();
        search
    }

    /// Whether some variable can be left out, and the derivative in T is not zero.
    fn allows(&self, grading: &Grading) -> bool {
        let is_seen = |depth: i64| self.prime.map_or(depth, |p| depth % i64::from(p)) != 0;
        grading.weights.iter().any(|w| w.abs() == 1)
            && self.f.iter().rev().any(|(exponents, _)| is_seen(grading.depth(exponents)))
    }

    fn nanos(&self, grading: &Grading) -> f64 {
        cost::grading_nanos(self.f.len(), self.columns.len(), grading.span, grading.leading_terms)
    }

    fn best(&self, gradings: impl Iterator<Item = Grading>) -> Option<Grading> {
        gradings.min_by(|a, b| self.nanos(a).total_cmp(&self.nanos(b)))
    }

    /// By a variable of least degree, unless another has a top row of one term, which rules out a content.
    pub fn narrowest(&self) -> Grading {
        let rank = |grading: &&Grading| (grading.span > 1, grading.leading_terms > 1, grading.span);
        self.plain.iter().min_by_key(rank).expect("a p-th power does not come here").clone()
    }

    /// Starts from one variable or the total degree, and changes one weight at a time while that may pay.
    pub fn cheapest(&self, options: &Options) -> Result<Grading> {
        let mut best = self.best(self.plain.iter().cloned()).expect("a p-th power does not come here");
        let (mut current, mut spent) = (best.clone(), 0.0);
        while current.leading_terms > 1 && spent < cost::SEARCH_SHARE * self.nanos(&best) {
            options.check()?;
            let heights: Vec<i64> = self.f.iter().map(|(e, _)| current.top - current.depth(e)).collect();
            let steps = self.columns.iter().flat_map(|column| [(column, 1), (column, -1)]);
            let stepped =
                steps.filter(|(column, step)| current.weights[column.0] * step >= 0).map(|(column, step)| {
                    let mut weights = current.weights.clone();
                    weights[column.0] += step;
                    Grading::new(
                        weights,
                        heights.iter().zip(&column.1).map(|(height, &e)| height + step * i64::from(e)),
                    )
                });
            let total = (spent == 0.0).then(|| self.by_total_degree());
            let is_better = |next: &Grading| next.leading_terms < current.leading_terms && self.allows(next);
            let Some(next) = self.best(stepped.chain(total).filter(is_better)) else { break };
            spent += cost::WEIGHING_NANOS * (2 * self.columns.len() * self.f.len()) as f64;
            if self.nanos(&next) < self.nanos(&best) {
                best = next.clone();
            }
            current = next;
        }
        Ok(best)
    }

    fn by_total_degree(&self) -> Grading {
        let mut weights = vec![0; self.f.width()];
        self.columns.iter().for_each(|column| weights[column.0] = 1);
        Grading::new(
            weights,
            self.f.iter().map(|(exponents, _)| exponents.iter().map(|&e| i64::from(e)).sum()),
        )
    }
}

/// A variable that lifting must restore.
pub struct Variable {
    pub index: usize,
    pub degree: usize,
    /// In the order of the rows.
    pub exponents: Vec<u32>,
}

/// A polynomial with its terms in rows, from the top down.
pub struct Graded<'a> {
    pub f: &'a Poly,
    pub grading: Grading,
    /// A variable of weight ±1. It is set to 1, since a term's row tells its exponent.
    pivot: usize,
    /// The others, by descending degree.
    pub variables: Vec<Variable>,
    /// The terms of `f`, row by row.
    pub order: Vec<usize>,
    /// Where each row ends.
    pub ends: Vec<usize>,
}

/// The indices of `keys`, which are below `count`, in a stable order, and where each key's run ends.
pub fn runs(keys: &[usize], count: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut order, mut ends) = (vec![0; keys.len()], vec![0; count + 1]);
    keys.iter().for_each(|&key| ends[key + 1] += 1);
    (1..count).for_each(|key| ends[key] += ends[key - 1]);
    for (index, &key) in keys.iter().enumerate() {
        order[ends[key]] = index;
        ends[key] += 1;
    }
    ends.pop();
    (order, ends)
}

/// The runs that end at `ends`.
pub fn ranges(ends: &[usize]) -> impl Iterator<Item = Range<usize>> + Clone {
    std::iter::once(&0).chain(ends).zip(ends).map(|(&start, &end)| start..end)
}

impl<'a> Graded<'a> {
    pub fn new(f: &'a Poly, grading: Grading, options: &Options) -> Result<Self> {
        options.check_memory(
            grading.span as f64 * crate::cost::DENSE_BYTES + f.len() as f64 * cost::TERM_BYTES,
        )?;
        let depths: Vec<usize> = f.iter().map(|(exponents, _)| grading.depth(exponents) as usize).collect();
        let ((order, ends), degrees) = (runs(&depths, grading.span + 1), f.degrees());
        let mut used: Vec<usize> = (0..f.width()).filter(|&index| degrees[index] > 0).collect();
        used.sort_by_key(|&index| std::cmp::Reverse(degrees[index]));
        let place = used.iter().position(|&index| grading.weights[index].abs() == 1);
        let pivot = used.remove(place.expect("the search allows no other"));
        let variable = |index: usize| {
            let exponents = order.iter().map(|&term| f.exponents(term)[index]).collect();
            Variable { index, degree: degrees[index] as usize, exponents }
        };
        let variables = used.into_iter().map(variable).collect();
        Ok(Graded { f, grading, pivot, variables, order, ends })
    }

    /// The places in [`Graded::order`] of one row.
    pub fn row(&self, depth: usize) -> Range<usize> {
        depth.checked_sub(1).map_or(0, |above| self.ends[above])..self.ends[depth]
    }

    /// Takes terms whose exponents are a depth and those of [`Graded::variables`] to the variables of `f`.
    pub fn restored<C>(&self, terms: Terms<C>) -> Option<Terms<C>> {
        let width = self.f.width();
        let mut all = vec![0; width * terms.len()];
        for ((own, _), exponents) in terms.iter().zip(all.chunks_exact_mut(width)) {
            self.variables.iter().zip(&own[1..]).for_each(|(variable, &e)| exponents[variable.index] = e);
            let missing = self.grading.depth(exponents) - i64::from(own[0]);
            exponents[self.pivot] = (missing * self.grading.weights[self.pivot]).try_into().ok()?;
        }
        Some(Terms::from_parts(width, all, terms.into_parts().1).sorted())
    }
}
