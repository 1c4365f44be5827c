//! Tracing a curve by marching squares.

use std::collections::BTreeMap;

use collins::Result;
use collins::prelude::*;

use super::window::{Window, log10};

/// Cells along each side, of about two pixels each. It is odd to keep the centre, often a singular point, off the grid.
const CELLS: usize = 241;

pub type Line = Vec<(f64, f64)>;

/// A side of a cell: the indices of its two corners, ascending.
type Edge = (usize, usize);

/// The lines along which `f` changes sign in the window.
pub fn trace(f: &MPoly<Integers>, window: &Window, options: &Options) -> Result<Vec<Line>> {
    let [xs, ys] = [0, 1].map(|axis| {
        let range = window.range(axis);
        (0..=CELLS)
            .map(|i| range.start + (range.end - range.start) * i as f64 / CELLS as f64)
            .collect::<Vec<_>>()
    });
    let values = sample(f, window, [&xs, &ys], options)?;
    let place = |(a, b): Edge| {
        let share = values[a] / (values[a] - values[b]);
        let along = |grid: &[f64], i: usize, j: usize| grid[i] + share * (grid[j] - grid[i]);
        (along(&xs, a % xs.len(), b % xs.len()), along(&ys, a / xs.len(), b / xs.len()))
    };
    Ok(chains(crossings(&values)).into_iter().map(|chain| chain.into_iter().map(place).collect()).collect())
}

/// The values on the grid, row by row, up to a positive factor. Variables and coefficients are scaled to at most 1,
/// so nothing overflows.
fn sample(
    f: &MPoly<Integers>,
    window: &Window,
    [xs, ys]: [&[f64]; 2],
    options: &Options,
) -> Result<Vec<f64>> {
    let extents = [0, 1].map(|axis| window.extent(axis));
    let [log_x, log_y] = extents.map(|extent| extent.log10() + window.exponent as f64);
    let size = |powers: &[u32], c| log10(c) + f64::from(powers[0]) * log_x + f64::from(powers[1]) * log_y;
    let largest = f.terms().map(|(powers, c)| size(&powers, c)).fold(f64::MIN, f64::max);
    let mut values = vec![0.0; xs.len() * ys.len()];
    for (powers, c) in f.terms() {
        options.check()?;
        let c = 10f64.powf(size(&powers, c) - largest) * if c.is_negative() { -1.0 } else { 1.0 };
        let power = |t: f64, axis: usize| (t / extents[axis]).powf(powers[axis].into());
        let across: Vec<f64> = xs.iter().map(|&x| c * power(x, 0)).collect();
        for (row, &y) in values.chunks_mut(xs.len()).zip(ys) {
            let factor = power(y, 1);
            row.iter_mut().zip(&across).for_each(|(value, term)| *value += term * factor);
        }
    }
    Ok(values)
}

/// For each edge that the curve crosses, the one or two edges where it goes next.
fn crossings(values: &[f64]) -> BTreeMap<Edge, Vec<Edge>> {
    let mut links: BTreeMap<Edge, Vec<Edge>> = BTreeMap::new();
    for a in (0..CELLS).flat_map(|row| (0..CELLS).map(move |column| row * (CELLS + 1) + column)) {
        let [b, c, d] = [a + 1, a + CELLS + 2, a + CELLS + 1];
        let mut crossed = vec![(a, b), (b, c), (d, c), (a, d)];
        crossed.retain(|&(i, j)| (values[i] > 0.0) != (values[j] > 0.0));
        // At a saddle, the corners that have the sign of the middle stay joined.
        if crossed.len() == 4
            && ([a, b, c, d].map(|i| values[i]).iter().sum::<f64>() > 0.0) != (values[a] > 0.0)
        {
            crossed.rotate_left(1);
        }
        for pair in crossed.chunks(2) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    links
}

/// Joins the links into whole paths: first those that end at the border, then the closed ones.
fn chains(mut links: BTreeMap<Edge, Vec<Edge>>) -> Vec<Vec<Edge>> {
    let mut starts: Vec<Edge> = links.keys().copied().collect();
    starts.sort_by_key(|edge| links[edge].len());
    let mut chains = Vec::new();
    for start in starts {
        let (mut chain, mut current) = (vec![start], start);
        while let Some(next) = links.get_mut(&current).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|&edge| edge != current);
            chain.push(next);
            current = next;
        }
        if chain.len() > 1 {
            chains.push(chain);
        }
    }
    chains
}
