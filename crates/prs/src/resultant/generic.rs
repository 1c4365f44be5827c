//! Resultants over any domain, by each method of the papers. Here m = deg f ≥ n = deg g ≥ 1.

use collins_linalg::internal::{check_size, engine_declined};
use collins_linalg::{Matrix, bezout_matrix_with, det_with, sylvester_1853_matrix, sylvester_matrix};
use collins_modular::MAX_MINORS_ORDER;
use collins_ring::{Algorithm, Domain, Element, Options, Poly, Result};

use crate::sequences::driver::{Driver, Rule};
use crate::sequences::ducos;

fn signed<R: Domain>(value: Element<R>, exponent: usize) -> Element<R> {
    if exponent % 2 == 1 { -value } else { value }
}

/// Tries the routes that sparse input may favour a hundredfold, each for a share of the engine's estimated `nanos`.
/// Gaps in the degrees make the engine a few times slower than that.
/// The shares and limits are set by random pairs of 3 to 7 terms in 3 to 5 variables.
pub(super) fn trial<R: Domain>(
    views: impl FnOnce() -> Result<[Poly<R>; 2]>,
    nanos: f64,
    options: &Options,
) -> Result<Option<Element<R>>> {
    const SHARES: [(Algorithm, f64); 3] =
        [(Algorithm::Ducos, 0.1), (Algorithm::Minors, 0.7), (Algorithm::Ducos, 0.5)];
    const MIN_NANOS: f64 = 50_000.0;
    // This bounds the memory that a try in vain can fill.
    const MAX_NANOS: f64 = 5e9;
    let Some(Ok([f, g])) = (nanos >= MIN_NANOS).then(views) else { return Ok(None) };
    for (algorithm, share) in SHARES {
        match resultant(&f, &g, 0, &options.for_trial(share * nanos.min(MAX_NANOS)).algorithm(algorithm)) {
            Ok(value) => return Ok(Some(value)),
            Err(_) => options.check()?,
        }
    }
    Ok(None)
}

/// The resultant of polynomials of positive degree whose coefficients hold this many variables.
pub(super) fn resultant<R: Domain>(
    f: &Poly<R>,
    g: &Poly<R>,
    parameters: usize,
    options: &Options,
) -> Result<Element<R>> {
    let (ring, m, n) = (f.ring().base(), f.coefficients().len() - 1, g.coefficients().len() - 1);
    if m < n {
        return Ok(signed(resultant(g, f, parameters, options)?, m * n));
    }
    let minors_pay = m <= 3 || (m <= MAX_MINORS_ORDER && parameters > 1);
    let algorithm = options.forced().unwrap_or(if minors_pay { Algorithm::Minors } else { Algorithm::Ducos });
    if !matches!(algorithm, Algorithm::Reduced | Algorithm::Subresultant | Algorithm::Ducos) {
        check_size::<R>(2 * m, 2 * m, options)?;
    }
    let det = |matrix: Matrix<R>, algorithm| det_with(&matrix, &options.clone().algorithm(algorithm));
    // The matrices that pad g to degree m have this extra factor.
    let unpadded = |det: Element<R>| {
        let extra = f.leading_coefficient().pow_with((m - n) as u64, options)?;
        Ok(signed(ring.wrap(ring.quotient(det.value(), extra.value(), options)?), m * (m - 1) / 2))
    };
    match algorithm {
        Algorithm::Modular => Err(engine_declined(algorithm)),
        Algorithm::Sylvester => det(sylvester_matrix(f, g)?, Algorithm::Bareiss),
        Algorithm::Akritas => unpadded(det(sylvester_1853_matrix(f, g)?, Algorithm::Bareiss)?),
        Algorithm::Bezout => unpadded(det(bezout_matrix_with(f, g, options)?, Algorithm::Bareiss)?),
        Algorithm::Minors => {
            Ok(signed(det(hybrid_bezout(f, g, &options.inner())?, Algorithm::Minors)?, n * (n - 1) / 2))
        }
        Algorithm::Reduced => by_reduced_sequence(f, g, options),
        Algorithm::Subresultant => {
            let mut driver = Driver::new(ring, f.value().clone(), g.value().clone(), Rule::Subresultant);
            driver.finish(options, |_| Ok(()))?;
            Ok(ring.wrap(if driver.current.len() == 1 {
                driver.next_principal(options)?
            } else {
                ring.zero()
            }))
        }
        _ => {
            let last = ducos::chain(ring, f.value(), g.value(), options, |_, _| {})?;
            Ok(<[_; 1]>::try_from(last).map_or_else(|_| ring.element(0), |[constant]| ring.wrap(constant)))
        }
    }
}

/// m − n shifts of g, then the last n rows of the Bézout matrix of f and x^(m−n)·g. It has no extra factor.
fn hybrid_bezout<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Matrix<R>> {
    let (ring, a, b) = (f.ring().base(), f.coefficients(), g.coefficients());
    let padding = a.len() - b.len();
    let mut matrix = bezout_matrix_with(f, &(g * f.ring().generator().pow(padding as u64)), options)?;
    for i in 0..padding {
        for j in 0..a.len() - 1 {
            matrix.set(
                i,
                j,
                j.checked_sub(i).and_then(|power| b.get(power)).map_or(ring.zero(), Clone::clone),
            );
        }
    }
    Ok(matrix)
}

/// Collins 1967, section 3: (−1)^(Σ nᵢnᵢ₊₁)·c_k^δ_(k−1) / ∏ cᵢ^(δᵢ₋₁(δᵢ − 1)), over i from 2 to k − 1.
fn by_reduced_sequence<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Element<R>> {
    let (ring, quiet) = (f.ring().base(), &options.inner());
    let (mut divisor, mut sign, mut last_gap) = (ring.one(), 0, 0);
    let mut driver = Driver::new(ring, f.value().clone(), g.value().clone(), Rule::Reduced);
    driver.finish(options, |pair| {
        let degree = pair.previous.len() - 1;
        let power = ring.pow_with(&pair.previous[degree], last_gap * pair.gap().saturating_sub(1), quiet)?;
        divisor = ring.mul_with(&divisor, &power, quiet)?;
        (sign, last_gap) = (sign + degree * (pair.current.len() - 1) % 2, pair.gap());
        Ok(())
    })?;
    let [last] = &driver.current[..] else { return Ok(ring.element(0)) };
    Ok(signed(ring.wrap(ring.quotient(&ring.pow_with(last, last_gap, quiet)?, &divisor, quiet)?), sign))
}
