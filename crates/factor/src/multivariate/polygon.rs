//! Newton polygons. That of a product is the Minkowski sum of those of its factors (Ostrowski).

use std::ops::Range;

use collins_base::{Options, Random, Result, sort_by};
use num_integer::{Integer as _, gcd};

use super::algebra::Poly;
use super::cost::MAX_PROJECTION_WEIGHT;

type Point = [i64; 2];

/// The vertices of the part of the convex hull that turns left, for sorted points.
fn chain(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut chain: Vec<Point> = Vec::new();
    for c in points {
        while let [.., a, b] = chain[..] {
            let cross = |p: Point, q: Point| i128::from(p[0] - a[0]) * i128::from(q[1] - a[1]);
            if cross(b, c) > cross(c, b) {
                break;
            }
            chain.pop();
        }
        chain.push(c);
    }
    chain
}

/// The lattice points of a polygon in each row, given the least and greatest in some, the first and last among them.
pub fn rows(extremes: &[Option<[u32; 2]>]) -> Vec<Range<usize>> {
    let envelope = |side: usize, sign: i64| {
        let point = |(row, ends): (i64, &Option<[u32; 2]>)| Some([row, sign * i64::from((*ends)?[side])]);
        let vertices = chain((0..).zip(extremes).filter_map(point));
        let mut heights = vec![vertices[0][1]];
        for pair in vertices.windows(2) {
            let (run, rise) = (pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]);
            heights.extend((1..=run).map(|step| pair[0][1] - (-step * rise).div_mod_floor(&run).0));
        }
        heights.into_iter().map(move |height| (sign * height) as usize)
    };
    envelope(0, 1).zip(envelope(1, -1)).map(|(low, high)| low..low.max(high + 1)).collect()
}

/// Whether a projection of its exponents onto a plane shows that `f`, which no variable divides, is irreducible. If
/// the polygon is no sum of two others (Gao 2001), one factor shrinks to a point, and so divides a vertex of one term.
/// It tries `count` polygons, each with up to `max_sums` sums of edges.
pub fn proves_irreducible(f: &Poly, (count, max_sums): (usize, f64), options: &Options) -> Result<bool> {
    let mut random = Random::new(0);
    // This keeps every sum of coordinates within a word.
    let is_short = f.total_degree().is_some_and(|degree| degree < 1 << 40);
    for _ in (0..count).filter(|_| is_short) {
        options.check()?;
        let mut weight = || random.below(2 * MAX_PROJECTION_WEIGHT) as i64 - MAX_PROJECTION_WEIGHT as i64;
        let weights: Vec<Point> = (0..f.width()).map(|_| [weight(), weight()]).collect();
        let project = |exponents: &[u32]| {
            [0, 1].map(|axis| exponents.iter().zip(&weights).map(|(&e, w)| i64::from(e) * w[axis]).sum())
        };
        let mut points: Vec<Point> = f.iter().map(|(exponents, _)| project(exponents)).collect();
        points.sort_unstable();
        let mut vertices = chain(points.iter().copied());
        vertices.pop();
        vertices.extend(chain(points.iter().rev().copied()));
        let is_single =
            |vertex: &Point| points.get(points.partition_point(|p| p < vertex) + 1) != Some(vertex);
        if vertices.iter().any(is_single) && is_indecomposable(&vertices, max_sums) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether only none and all of the unit steps of a closed walk add up to zero, if few enough sums show it.
fn is_indecomposable(walk: &[Point], max_sums: f64) -> bool {
    let edge = |pair: &[Point]| {
        let [x, y] = [0, 1].map(|i| pair[1][i] - pair[0][i]);
        let length = gcd(x, y).max(1);
        (length, [x / length, y / length])
    };
    let mut edges: Vec<(i64, Point)> = walk.windows(2).map(edge).collect();
    sort_by(&mut edges, Ord::cmp);
    // Of a part and the rest, one lacks a step of the shortest edge. The longest edge is solved for.
    let [(shortest, _), .., (longest, last)] = &mut edges[..] else { return false };
    let (longest, last) = (*longest, *last);
    *shortest -= 1;
    edges.pop();
    if edges.iter().map(|edge| edge.0 as f64 + 1.0).product::<f64>() > max_sums {
        return false;
    }
    let axis = usize::from(last[0] == 0);
    let closes = |sum: Point| {
        i128::from(sum[0]) * i128::from(last[1]) == i128::from(sum[1]) * i128::from(last[0])
            && (0..=longest).contains(&(-sum[axis] / last[axis]))
    };
    let mut sums = vec![[0, 0]];
    for (length, [x, y]) in edges {
        for i in 0..sums.len() * length as usize {
            sums.push([sums[i][0] + x, sums[i][1] + y]);
            if closes(sums[sums.len() - 1]) {
                return false;
            }
        }
    }
    true
}
