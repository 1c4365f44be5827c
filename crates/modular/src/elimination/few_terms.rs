//! Resultants of a few terms, by the minors of the hybrid Bézout matrix with each term in machine words.
//!
//! One key holds a minor's columns and a monomial, so one table holds all minors of a level and none is a polynomial
//! of its own. Nothing is divided, so coefficients are right modulo 2^128, and the norms bound those of the result.

use collins_ring::internal::View;
use collins_ring::{Domain, Integer, Options};
use rustc_hash::FxHashMap;

use crate::bezout::Strip;
use crate::cost::resultants::{has_few_terms, max_packed_visits};
use crate::engine::Poly;

/// A monomial above one bit for each column, and a coefficient.
type Term = (u64, i128);

/// The resultant over Z, Q or GF(p) in the variable at this index of the flat form, in which both have a positive
/// degree, if all fits the words and takes little work.
pub fn short_resultant<R: Domain>(
    ring: &R,
    inputs: [&R::Elem; 2],
    variable: usize,
    options: &Options,
) -> Option<R::Elem> {
    let view = View::of(ring)?;
    let [f, g] = inputs.map(|input| view.export(input));
    let (value, [m, n]) = packed([&f.terms, &g.terms], variable, options)?;
    Some(view.import(view.scalars().reduced(value), &(f.denominator.pow(n) * g.denominator.pow(m))))
}

/// It comes with the degrees.
fn packed(inputs: [&Poly; 2], variable: usize, options: &Options) -> Option<(Poly, [u32; 2])> {
    let [m, n] = inputs.map(|input| input.column(variable).max().unwrap_or(0));
    let (order, width) = (m.max(n), inputs[0].width());
    if !has_few_terms(inputs.map(Poly::len), order) {
        return None;
    }
    let [f_top, g_top] = inputs.map(|input| input.all_exponents().iter().max().map_or(0, |&e| u64::from(e)));
    let highest = f_top * u64::from(n) + g_top * u64::from(m);
    let field = u64::BITS - highest.leading_zeros();
    if (width as u64 - 1) * u64::from(field) + u64::from(order) > 64
        || options.check_exponent(highest as f64).is_err()
    {
        return None;
    }
    let others = || (0..width).filter(|&i| i != variable);
    let [f, g] = inputs.map(|input| {
        let key =
            |exponents: &[u32]| others().fold(0, |key, i| key << field | u64::from(exponents[i])) << order;
        input
            .iter()
            .map(|(e, c)| Some((e[variable], (key(e), c.to_i64()?.into()))))
            .collect::<Option<Vec<_>>>()
    });
    let (f, g) = (f?, g?);
    let bits = |terms: &[(u32, Term)]| {
        terms.iter().map(|(_, (_, c))| (*c as i64).unsigned_abs() as f64).sum::<f64>().log2()
    };
    if bits(&f) * f64::from(n) + bits(&g) * f64::from(m) > 126.0 {
        return None;
    }
    let rows = if m < n { hybrid_bezout(&g, &f, [n, m]) } else { hybrid_bezout(&f, &g, [m, n]) };
    let is_negated = (m < n && m * n % 2 == 1) != (m.min(n) % 4 >= 2);
    let max_visits = max_packed_visits((1..width).map(|_| highest as f64 + 1.0).product());
    let mut terms = expand(&rows, if is_negated { -1 } else { 1 }, max_visits, options)?;
    terms.sort_unstable_by_key(|term| term.0);
    let mut value = Poly::with_capacity(width, terms.len());
    for (key, c) in terms.into_iter().rev() {
        let (exponents, mut key) = (value.push_blank(Integer::from(c)), key >> order);
        for i in others().rev() {
            (exponents[i], key) = ((key & ((1 << field) - 1)) as u32, key >> field);
        }
    }
    Some((value, [m, n]))
}

/// The rows of the [hybrid](crate::bezout) with m − n shifts, for m ≥ n.
fn hybrid_bezout(f: &[(u32, Term)], g: &[(u32, Term)], [m, n]: [u32; 2]) -> Vec<Vec<Term>> {
    let shifts = (m - n) as usize;
    let capacity = |i: usize| if i < shifts { g.len() } else { f.len() * g.len() };
    let mut rows: Vec<Vec<Term>> = (0..m as usize).map(|i| Vec::with_capacity(capacity(i))).collect();
    let mut enter = |strip: Strip, (key, c): Term| {
        let c = if strip.is_negated { -c } else { c };
        strip.cells().for_each(|(i, k)| rows[i].push((key | 1 << k, c)));
    };
    g.iter().for_each(|&(q, b)| enter(Strip::of_shifts(q as usize, shifts), b));
    for &(p, a) in f {
        for &(q, b) in g {
            enter(Strip::of_product(p as usize, q as usize, shifts), (a.0 + b.0, a.1 * b.1));
        }
    }
    rows
}

/// The terms of the determinant times `sign`.
fn expand(rows: &[Vec<Term>], sign: i128, max_visits: usize, options: &Options) -> Option<Vec<Term>> {
    let (all, mut visits) = ((1u64 << rows.len()) - 1, 0);
    let (mut minors, mut larger) = (vec![(0u64, sign)], FxHashMap::<u64, i128>::default());
    for (level, row) in rows.iter().enumerate() {
        let pairs = minors.len() * row.len();
        visits += pairs;
        if visits > max_visits || options.check_memory((2 * pairs * size_of::<Term>()) as f64).is_err() {
            return None;
        }
        // A minor is of no use if it lacks a column in which no later row has an entry.
        let closed = rows[level + 1..].iter().flatten().fold(all, |closed, term| closed & !term.0);
        larger.reserve(pairs / 2);
        for &(key, c) in row {
            let column = key & all;
            for &(minor, value) in &minors {
                if minor & column == 0 && (minor | column) & closed == closed {
                    let is_odd = (minor & all & column.wrapping_neg()).count_ones() % 2 == 1;
                    let sum = larger.entry(minor + key).or_default();
                    *sum = sum.wrapping_add(value.wrapping_mul(if is_odd { -c } else { c }));
                }
            }
        }
        minors.clear();
        minors.extend(larger.drain().filter(|term| term.1 != 0));
    }
    Some(minors)
}
