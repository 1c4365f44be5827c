//! Coefficients of f·g′/g for the lifted factors g of f. They add up when factors are multiplied, and are small
//! for a true factor (Belabas, van Hoeij, Klüners and Steel).

use collins_base::{Integer, Options, Result, map_tasks, norm};

use super::hensel::Lifted;
use crate::cost;

/// Where a coefficient is, and its bound.
#[derive(Clone, Copy)]
pub struct Place {
    /// Whether it belongs to the reversed polynomials, which is to say that it is counted from the low end.
    reversed: bool,
    /// Places below the leading coefficient, which tells only the degree.
    depth: usize,
    /// log₂ of a bound that holds for each true factor.
    pub bound: f64,
}

/// One coefficient for all factors.
pub struct Column {
    /// Each residue over the modulus, times 2^bits and rounded down.
    pub fractions: Vec<Integer>,
    pub bits: u64,
    /// The exact fractions of a true factor add up to within 2^−spare of an integer.
    pub spare: f64,
}

/// All places, from both ends inwards, with about the lower bound next.
///
/// The coefficient of x^(j − 1) in f/(x − α) is both Σ fᵢ·α^(i − j) over i ≥ j and minus that sum over i < j. On one
/// side of j, no term exceeds the height of the Newton polygon at j.
pub fn places(f: &[Integer]) -> Vec<Place> {
    let (n, heights) = (f.len() - 1, polygon(f));
    let terms = 2.0 * (n as f64).log2() + 1e-3;
    let (mut low, mut high, mut places) = (1, n - 1, Vec::with_capacity(n));
    while low <= high {
        if heights[low] + cost::LEADING_END_BITS < heights[high] {
            places.push(Place { reversed: true, depth: low, bound: heights[low] + terms });
            low += 1;
        } else {
            places.push(Place { reversed: false, depth: n - high, bound: heights[high] + terms });
            high -= 1;
        }
    }
    places
}

/// The least concave function above log₂|fᵢ|, where neither end of f is zero.
fn polygon(f: &[Integer]) -> Vec<f64> {
    let mut corners: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    for point in f.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(power, c)| (power, norm::log2(c))) {
        while matches!(corners[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
            corners.pop();
        }
        corners.push(point);
    }
    let edges = corners.windows(2).flat_map(|edge| {
        (0..edge[1].0 - edge[0].0).map(move |step| edge[0].1 + step as f64 * slope(edge[0], edge[1]))
    });
    edges.collect()
}

/// The columns for a prefix of the places of `f`.
pub fn columns(f: &[Integer], lifted: &Lifted, places: &[Place], options: &Options) -> Result<Vec<Column>> {
    /// Room below the spare bits, for the lattice's scale and rounding.
    const GUARD_BITS: u64 = 32;
    let (modulus, modulus_bits) = (&lifted.modulus, norm::log2(&lifted.modulus));
    let depths = [false, true].map(|end| places.iter().filter(|place| place.reversed == end).count());
    let spare = |place: &Place| (modulus_bits - place.bound).max(0.0);
    let bits = |place: &Place| (spare(place) as u64 + GUARD_BITS).max(64);
    let values = places.len() as f64 * lifted.factors.len() as f64;
    options.check_memory(values * (64.0 + modulus_bits / 8.0))?;
    let rows = map_tasks(&lifted.factors, values * (500.0 + modulus_bits), |g| {
        let top = leading_terms(f.iter().rev(), g.iter().rev(), depths[0], modulus, options)?;
        let ends = [top, leading_terms(f.iter(), g.iter(), depths[1], modulus, options)?];
        let fraction =
            |place: &Place| (&ends[usize::from(place.reversed)][place.depth - 1] << bits(place)) / modulus;
        Ok(places.iter().map(fraction).collect::<Vec<_>>().into_iter())
    });
    let mut rows = rows?;
    let column = |place: &Place| Column {
        fractions: rows.iter_mut().flat_map(Iterator::next).collect(),
        bits: bits(place),
        spare: spare(place),
    };
    Ok(places.iter().map(column).collect())
}

/// The `count` coefficients of f·g′/g after the leading one, where f and g are listed from theirs.
fn leading_terms<'a>(
    f: impl Iterator<Item = &'a Integer>,
    g: impl ExactSizeIterator<Item = &'a Integer>,
    count: usize,
    modulus: &Integer,
    options: &Options,
) -> Result<Vec<Integer>> {
    if count == 0 {
        return Ok(Vec::new());
    }
    let degree = g.len() - 1;
    let g: Vec<&Integer> = g.take(count + 1).collect();
    let inverse = if g[0].is_one() {
        Integer::ONE
    } else {
        g[0].inverse_modulo(modulus).expect("the prime divides neither end")
    };
    let (mut quotient, mut terms) = (Vec::<Integer>::new(), Vec::with_capacity(count));
    for c in f.take(count + 1) {
        options.check()?;
        // With q = f/g, this coefficient of q·g′ is Σ (degree − i)·gᵢ·qⱼ₋ᵢ, while Σ gᵢ·qⱼ₋ᵢ is that of f.
        let (mut rest, mut term) = (c.clone(), c * degree as i64);
        for (i, (&g, q)) in (1i64..).zip(g[1..].iter().zip(quotient.iter().rev())) {
            let product = g * q;
            rest -= &product;
            term -= product * i;
        }
        terms.extend((!quotient.is_empty()).then(|| term.modulo(modulus)));
        if terms.len() < count {
            quotient
                .push(if inverse.is_one() { rest } else { rest.modulo(modulus) * &inverse }.modulo(modulus));
        }
    }
    Ok(terms)
}
