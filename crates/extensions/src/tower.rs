//! A primitive element of a tower over Q or GF(p), by linear algebra on its powers.

use collins_linalg::Matrix;
use collins_ring::internal::{AlgebraicView, Primitive, View};
use collins_ring::{Characteristic, Error, Integer, Options, Poly, Rational, Result, Ring, Terms};

use crate::cost::{BYTES_PER_ENTRY_AND_DEGREE, SPARE_CANDIDATES};
use crate::ground::{Ground, coordinates};

/// A generator of K\[t\]/(m) over the prime field.
pub struct Generator<K: Ring> {
    pub element: Vec<K::Elem>,
    /// Monic, constant term first.
    pub minimal: Vec<Rational>,
    pub basis: Primitive,
}

/// The degree of each storey of K\[t\]/(modulus), outermost first, and a generator of K, if K is Q, GF(p) or an extension
/// that the engine knows.
pub fn storeys<K: Ring>(modulus: &Poly<K>, options: &Options) -> Result<Option<(Vec<usize>, K::Elem)>> {
    let (base, degree) = (modulus.ring().base(), modulus.value().len() - 1);
    if View::of(base).is_some() {
        return Ok(Some((vec![degree], base.zero())));
    }
    let Some(view) = AlgebraicView::of(base, options)? else { return Ok(None) };
    let generator = view.import(Terms::from_parts(1, vec![1], vec![Integer::ONE]), &Integer::ONE, options)?;
    Ok(generator.map(|generator| ([&[degree], view.presentation.storeys()].concat(), generator)))
}

/// The first of t + c that generates `ring`, which is K\[t\]/(modulus), where c runs through multiples of the
/// generator of K, and modulo a small prime through polynomials in it. There may be none if that is no field.
pub fn generator<K: Ring, R: Ring<Elem = Vec<K::Elem>>>(
    ring: &R,
    modulus: &Poly<K>,
    options: &Options,
) -> Result<Option<Generator<K>>> {
    let (options, base) = (&options.inner(), modulus.ring().base());
    let (Some(view), Some((degrees, below))) = (View::with_generators(ring), storeys(modulus, options)?)
    else {
        return Ok(None);
    };
    let (ground, degree) = (Ground::of(view.scalars()), degrees.iter().product::<usize>());
    options.check_memory(BYTES_PER_ENTRY_AND_DEGREE * (degree as f64).powi(3))?;
    let radix = ground.characteristic().to_u64().filter(|&p| p > 0).unwrap_or(u64::MAX);
    for index in 0..(degree + SPARE_CANDIDATES) as u64 {
        let digits: Vec<u64> = std::iter::successors(Some(index), |rest| Some(rest / radix))
            .take_while(|&rest| rest > 0)
            .collect();
        let shift = digits.iter().rfold(base.zero(), |mut sum, rest| {
            base.add_assign(&mut sum, &base.integer(&(rest % radix).into()));
            base.mul(&sum, &below)
        });
        let element = ring.canonical(vec![shift, base.one()]);
        let (mut power, mut powers) = (ring.one(), Vec::with_capacity(degree + 1));
        for _ in 0..degree {
            powers.push(coordinates(&view, &power, &degrees));
            power = ring.mul_with(&power, &element, options)?;
        }
        if let Some(to_powers) = inverse(&ground, &powers, options)? {
            let lower = ground.combination(&coordinates(&view, &power, &degrees), &to_powers);
            let minimal = lower.iter().map(|c| ground.neg(c)).chain([ground.one()]).collect();
            return Ok(Some(Generator {
                element,
                minimal,
                basis: Primitive { degrees, to_powers, from_powers: powers },
            }));
        }
    }
    Ok(None)
}

/// Nothing if the matrix is singular.
fn inverse(ground: &Ground, rows: &[Vec<Rational>], options: &Options) -> Result<Option<Vec<Vec<Rational>>>> {
    let order = rows.len();
    let matrix = Matrix::from_fn(ground, order, order, |i, j| rows[i][j].clone());
    let inverse = match matrix.inverse_with(options) {
        Err(Error::Invalid(_)) => return Ok(None),
        inverse => inverse?,
    };
    Ok(Some((0..order).map(|i| (0..order).map(|j| inverse.entry(i, j).into_value()).collect()).collect()))
}
