//! First guesses: points on the circles that the Newton polygon gives (Bini 1996).

use std::f64::consts::PI;

use collins_base::Random;

use crate::arithmetic::Scaled;

/// A root at the centre itself is guessed this many bits below the next.
const CENTRE_BITS: f64 = 32.0;

/// For each root, ascending, an estimate of log₂ of its absolute value: the slopes of the upper convex hull of the
/// points (k, log₂|a_k|). The last coefficient is not 0.
pub fn log_radii(coefficients: &[Scaled]) -> Vec<f64> {
    let slope = |a: (usize, f64), b: (usize, f64)| (a.1 - b.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (k, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let point = (k, c.log_modulus());
        while matches!(hull[..], [.., a, b] if slope(a, b) >= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let edges =
        hull.windows(2).flat_map(|edge| std::iter::repeat_n(slope(edge[0], edge[1]), edge[1].0 - edge[0].0));
    let mut radii: Vec<f64> = edges.collect();
    let innermost = radii.first().copied().unwrap_or(0.0) - CENTRE_BITS;
    radii.splice(..0, std::iter::repeat_n(innermost, hull[0].0));
    radii
}

/// A point for each radius, all around the origin.
pub fn around(radii: &[f64], random: &mut Random) -> Vec<Scaled> {
    spread(radii, 2.0 * PI, random)
}

/// A point above the axis for each two radii, once the real roots, which are known, have taken the nearest.
pub fn above(mut radii: Vec<f64>, real: impl Iterator<Item = Scaled>, random: &mut Random) -> Vec<Scaled> {
    for root in real {
        let log = if root.is_zero() { f64::MIN } else { root.log_modulus() };
        let next = radii.partition_point(|&radius| radius < log).min(radii.len() - 1);
        radii.remove(if next > 0 && log - radii[next - 1] < radii[next] - log { next - 1 } else { next });
    }
    let pairs: Vec<f64> = radii.chunks_exact(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();
    spread(&pairs, PI, random)
}

/// Evenly along each arc, from a random angle, as a symmetry that the points shared with the roots would last.
fn spread(radii: &[f64], arc: f64, random: &mut Random) -> Vec<Scaled> {
    let mut points = Vec::with_capacity(radii.len());
    for circle in radii.chunk_by(|a, b| a == b) {
        let offset = (100 + random.below(800)) as f64 / 1000.0;
        let angle = |k: usize| arc * (k as f64 + offset) / circle.len() as f64;
        points.extend((0..circle.len()).map(|k| Scaled::polar(circle[0], angle(k))));
    }
    points
}
