//! A bound on the degree of a GCD in one variable, from its values at points in the others.

use collins_ring::{Domain, Options, Result, Terms};

use crate::sequences::ducos;

/// The coordinates of the points, which each variable takes from its own place on. Larger ones would make numbers
/// longer than the remainder sequence itself does, and overflow a ring on machine integers that it leaves intact.
const COORDINATES: [&[i8]; 4] = [&[1, -1], &[-1, 0, 1], &[0, 1, 1, -1], &[1, 1, -1, -1, 0]];

fn value<R: Domain>(ring: &R, poly: &Terms<R::Elem>, coordinates: &[i8]) -> R::Elem {
    let mut sum = ring.zero();
    for (exponents, c) in poly.iter() {
        let powers = exponents.iter().zip(coordinates.iter().cycle());
        match powers.fold(1, |sign, (&e, x)| sign * x.pow(e.min(2 - e % 2))) {
            0 => {}
            1 => ring.add_assign(&mut sum, c),
            _ => ring.sub_assign(&mut sum, c),
        }
    }
    sum
}

/// For two polynomials of positive degrees whose coefficients are polynomials over `ring`. Where the leading ones do
/// not vanish, the GCD keeps its degree, and divides both values.
pub(super) fn degree_bound<R: Domain>(
    ring: &R,
    inputs: [&[Terms<R::Elem>]; 2],
    options: &Options,
) -> Result<usize> {
    let [a, b] = if inputs[0].len() >= inputs[1].len() { inputs } else { [inputs[1], inputs[0]] };
    let mut bounds = Vec::new();
    for coordinates in COORDINATES {
        options.check()?;
        let [a, b] = [a, b].map(|poly| poly.iter().map(|c| value(ring, c, coordinates)).collect::<Vec<_>>());
        if ring.is_zero(&a[a.len() - 1]) || ring.is_zero(&b[b.len() - 1]) {
            continue;
        }
        let degree = ducos::last(ring, &a, &b, &options.inner())?.len() - 1;
        // A bound that comes twice is likely to be the degree.
        let is_settled = degree == 0 || bounds.iter().min() == Some(&degree);
        bounds.push(degree);
        if is_settled {
            break;
        }
    }
    Ok(bounds.into_iter().min().unwrap_or(b.len() - 1))
}
