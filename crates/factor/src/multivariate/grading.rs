//! The choice of a [`Weighting`] for factoring, and a polynomial laid out in its rows.

use std::collections::BTreeMap;
use std::ops::Range;

use collins_base::sort_by_key;
use collins_modular::weighting::{Weighting, runs, weigh};
use collins_ring::{Integer, Options, Result, Terms};

use super::algebra::Poly;
use super::cost;

/// The rows of any polynomial, but the empty ones.
pub fn rows(f: &Poly, weighting: &Weighting) -> Vec<Poly> {
    let mut rows = BTreeMap::new();
    for (exponents, c) in f.iter() {
        rows.entry(weighting.depth(exponents))
            .or_insert_with(|| Poly::new(f.width()))
            .push(exponents, c.clone());
    }
    rows.into_values().collect()
}

/// The search for the weights that make factoring cheapest.
pub struct Search<'a> {
    f: &'a Poly,
    prime: Option<u32>,
    /// Each variable that occurs, with its exponents.
    columns: Vec<(usize, Vec<u32>)>,
    /// By one variable each.
    plain: Vec<Weighting>,
}

impl<'a> Search<'a> {
    pub fn new(f: &'a Poly, prime: Option<u32>) -> Self {
        let columns = (0..f.width()).map(|variable| (variable, f.column(variable).collect::<Vec<_>>()));
        let columns = columns.filter(|(_, column)| column.iter().any(|&e| e > 0)).collect();
        let mut search = Search { f, prime, columns, plain: Vec::new() };
        let by_one = |(variable, column): &(usize, Vec<u32>)| {
            let weights = (0..f.width()).map(|other| i64::from(other == *variable)).collect();
            Weighting::new(weights, column.iter().map(|&e| e.into()))
        };
        search.plain = search.columns.iter().map(by_one).filter(|grading| search.allows(grading)).collect();
        search
    }

    /// Whether some variable can be left out, and the derivative in T is not zero.
    fn allows(&self, grading: &Weighting) -> bool {
        let is_seen = |depth: i64| self.prime.map_or(depth, |p| depth % i64::from(p)) != 0;
        (0..self.f.width()).any(|variable| grading.is_redundant(variable))
            && self.f.iter().rev().any(|(exponents, _)| is_seen(grading.depth(exponents)))
    }

    fn nanos(&self, grading: &Weighting) -> f64 {
        cost::grading_nanos(self.f.len(), self.columns.len(), grading.span, grading.leading_terms)
    }

    fn best(&self, gradings: impl Iterator<Item = Weighting>) -> Option<Weighting> {
        gradings.min_by(|a, b| self.nanos(a).total_cmp(&self.nanos(b)))
    }

    /// By a variable of least degree, unless another has a top row of one term, which rules out a content.
    pub fn narrowest(&self) -> Weighting {
        let rank = |grading: &&Weighting| (grading.span > 1, grading.leading_terms > 1, grading.span);
        self.plain.iter().min_by_key(rank).expect("a p-th power does not come here").clone()
    }

    /// Starts from one variable or the total degree, and changes one weight at a time while that may pay.
    pub fn cheapest(&self, options: &Options) -> Result<Weighting> {
        let mut best = self.best(self.plain.iter().cloned()).expect("a p-th power does not come here");
        let (mut current, mut spent) = (best.clone(), 0.0);
        while current.leading_terms > 1 && spent < cost::SEARCH_SHARE * self.nanos(&best) {
            options.check()?;
            let heights = weigh(self.f, &current.weights);
            let steps = self.columns.iter().flat_map(|column| [(column, 1), (column, -1)]);
            let stepped =
                steps.filter(|(column, step)| current.weights[column.0] * step >= 0).map(|(column, step)| {
                    let mut weights = current.weights.clone();
                    weights[column.0] += step;
                    Weighting::new(
                        weights,
                        heights.iter().zip(&column.1).map(|(height, &e)| height + step * i64::from(e)),
                    )
                });
            let total = (spent == 0.0).then(|| self.by_total_degree());
            let is_better =
                |next: &Weighting| next.leading_terms < current.leading_terms && self.allows(next);
            let Some(next) = self.best(stepped.chain(total).filter(is_better)) else { break };
            spent += cost::WEIGHING_NANOS * (2 * self.columns.len() * self.f.len()) as f64;
            if self.nanos(&next) < self.nanos(&best) {
                best = next.clone();
            }
            current = next;
        }
        Ok(best)
    }

    fn by_total_degree(&self) -> Weighting {
        let mut weights = vec![0; self.f.width()];
        self.columns.iter().for_each(|column| weights[column.0] = 1);
        Weighting::of(self.f, weights)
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
    pub grading: Weighting,
    /// A variable of weight ±1. It is set to 1, since a term's row tells its exponent.
    pivot: usize,
    /// The others, by descending degree.
    pub variables: Vec<Variable>,
    /// The terms of `f`, row by row.
    pub order: Vec<usize>,
    /// Where each row ends.
    pub ends: Vec<usize>,
}

/// The runs that end at `ends`.
pub fn ranges(ends: &[usize]) -> impl Iterator<Item = Range<usize>> + Clone {
    std::iter::once(&0).chain(ends).zip(ends).map(|(&start, &end)| start..end)
}

impl<'a> Graded<'a> {
    pub fn new(f: &'a Poly, grading: Weighting, options: &Options) -> Result<Self> {
        options.check_memory(
            grading.span as f64 * crate::cost::DENSE_BYTES + f.len() as f64 * cost::TERM_BYTES,
        )?;
        let depths: Vec<usize> = f.iter().map(|(exponents, _)| grading.depth(exponents) as usize).collect();
        let ((order, ends), degrees) = (runs(depths.iter().copied(), grading.span + 1), f.degrees());
        let mut used: Vec<usize> = (0..f.width()).filter(|&index| degrees[index] > 0).collect();
        sort_by_key(&mut used, |&index| std::cmp::Reverse(degrees[index]));
        let place = used.iter().position(|&index| grading.is_redundant(index));
        let pivot = used.remove(place.expect("the search allows no other"));
        let variable = |index: usize| {
            let exponents = order.iter().map(|&term| f.exponents(term)[index]).collect();
            Variable { index, degree: degrees[index] as usize, exponents }
        };
        let variables = used.into_iter().map(variable).collect();
        Ok(Graded { f, grading, pivot, variables, order, ends })
    }

    /// The derivative in 1/T, times a monomial.
    pub fn derivative(&self) -> Poly {
        let term = |(exponents, c)| c * Integer::from(self.grading.depth(exponents));
        self.f.with_coefficients(self.f.iter().map(term).collect())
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
            exponents[self.pivot] =
                self.grading.missing_power(self.pivot, exponents, own[0].into()).try_into().ok()?;
        }
        Some(Terms::from_parts(width, all, terms.into_parts().1).sorted())
    }
}
