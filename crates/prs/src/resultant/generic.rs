//! Resultants over any domain, by each method of the papers. Here m = deg f ≥ n = deg g ≥ 1.

use collins_linalg::internal::{Outlook, Route, Step, by_minors, check_size, race};
use collins_linalg::{Matrix, bezout_matrix_with, det_with, sylvester_1853_matrix, sylvester_matrix};
use collins_modular::bezout;
use collins_modular::cost::race::{VISIT_NANOS, product_nanos};
use collins_modular::cost::resultants::{LEVEL_NANOS, MAX_MINORS_DEGREE};
use collins_ring::{Algorithm, Domain, Element, Options, Poly, Result, Ring};

use crate::sequences::driver::{Driver, Rule};
use crate::sequences::ducos;

fn signed<R: Domain>(value: Element<R>, is_negated: bool) -> Element<R> {
    if is_negated { -value } else { value }
}

/// The pair with the higher degree first, and whether that changes the sign of the resultant.
fn ordered<R: Ring>([f, g]: [&Poly<R>; 2]) -> ([&Poly<R>; 2], bool) {
    let (m, n) = (f.coefficients().len() - 1, g.coefficients().len() - 1);
    if m < n { ([g, f], m % 2 == 1 && n % 2 == 1) } else { ([f, g], false) }
}

/// The resultant by a method other than the engine.
#[inline(never)]
pub(super) fn by_algorithm<R: Domain>(
    inputs: [&Poly<R>; 2],
    algorithm: Algorithm,
    options: &Options,
) -> Result<R::Elem> {
    let ([f, g], is_negated) = ordered(inputs);
    match algorithm {
        Algorithm::Ducos => race(vec![chain(f, g, is_negated)], options),
        Algorithm::Minors => race(vec![minors(f, g, is_negated)], options),
        _ => Ok(signed(as_printed(f, g, algorithm, options)?, is_negated).into_value()),
    }
}

/// The subresultant chain and expansion by minors, or one of them where it is sure to be the faster.
#[inline(never)]
pub(super) fn routes<R: Domain>(inputs: [&Poly<R>; 2]) -> Vec<Route<'_, R::Elem>> {
    let ([f, g], is_negated) = ordered(inputs);
    match [f, g].map(|poly| poly.coefficients().len() - 1) {
        [..=MAX_MINORS_DEGREE, _] => vec![minors(f, g, is_negated)],
        // The chain is then one pseudo-division by a single term, and one step.
        [_, n @ ..=2] if f.ring().base().term_weight(&g.coefficients()[n]) < 2.0 => {
            vec![chain(f, g, is_negated)]
        }
        _ => vec![chain(f, g, is_negated), minors(f, g, is_negated)],
    }
}

fn chain<'a, R: Domain>(f: &'a Poly<R>, g: &'a Poly<R>, is_negated: bool) -> Route<'a, R::Elem> {
    let ring = f.ring().base();
    ducos::route(ring, [f.value(), g.value()], 1, move |mut last| {
        last[0].pop().map_or_else(|| ring.zero(), |value| if is_negated { ring.neg(&value) } else { value })
    })
}

/// The route through the minors of [`hybrid_bezout`].
fn minors<'a, R: Domain>(f: &'a Poly<R>, g: &'a Poly<R>, is_negated: bool) -> Route<'a, R::Elem> {
    let (ring, m, n) = (f.ring().base(), f.coefficients().len() - 1, g.coefficients().len() - 1);
    let [(f_count, f_mean), (g_count, g_mean)] = [f, g].map(|poly| {
        let count = poly.coefficients().iter().filter(|c| !ring.is_zero(c)).count() as f64;
        (count, poly.ring().term_weight(poly.value()) / count)
    });
    let (order, product) = (m as f64, product_nanos(f_mean, g_mean));
    let next = 2.0 * f_count * g_count * product + 4.0 * order * order * VISIT_NANOS;
    let rest = next + order * (LEVEL_NANOS + (f_count.min(g_count) - 2.0).exp2() * product);
    Route::new(Outlook { next, rest }, move |options| {
        check_size::<R>(2 * m, 2 * m, options)?;
        let mut matrix = hybrid_bezout(f, g, options)?;
        if is_negated != (n % 4 >= 2) {
            (0..m).for_each(|j| matrix.set(0, j, -matrix.entry(0, j)));
        }
        Ok(Step::Instead(vec![by_minors(ring, matrix)]))
    })
}

/// The methods of the papers that the default never takes.
fn as_printed<R: Domain>(
    f: &Poly<R>,
    g: &Poly<R>,
    algorithm: Algorithm,
    options: &Options,
) -> Result<Element<R>> {
    let (ring, m, n) = (f.ring().base(), f.coefficients().len() - 1, g.coefficients().len() - 1);
    if !matches!(algorithm, Algorithm::Reduced | Algorithm::Subresultant) {
        check_size::<R>(2 * m, 2 * m, options)?;
    }
    let elimination = if algorithm == Algorithm::Berkowitz { algorithm } else { Algorithm::Bareiss };
    let det = |matrix: Matrix<R>| det_with(&matrix, &options.clone().algorithm(elimination));
    // The matrices that pad g to degree m have this extra factor.
    let unpadded = |det: Element<R>| {
        let extra = f.leading_coefficient().pow_with((m - n) as u64, options)?;
        Ok(signed(ring.wrap(ring.quotient(det.value(), extra.value(), options)?), m % 4 >= 2))
    };
    match algorithm {
        Algorithm::Sylvester | Algorithm::Berkowitz => det(sylvester_matrix(f, g)?),
        Algorithm::Akritas => unpadded(det(sylvester_1853_matrix(f, g)?)?),
        Algorithm::Bezout => unpadded(det(bezout_matrix_with(f, g, options)?)?),
        Algorithm::Reduced => by_reduced_sequence(f, g, options),
        _ => {
            let mut driver = Driver::new(ring, f.value().clone(), g.value().clone(), Rule::Subresultant);
            driver.finish(options, |_| Ok(()))?;
            Ok(ring.wrap(if driver.current.len() == 1 {
                driver.next_principal(options)?
            } else {
                ring.zero()
            }))
        }
    }
}

/// m − n shifts of g, then the last n rows of the Bézout matrix of f and x^(m−n)·g. Its determinant is
/// (−1)^(n(n−1)/2) times the resultant.
fn hybrid_bezout<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Matrix<R>> {
    let (ring, a, b) = (f.ring().base(), f.coefficients(), g.coefficients());
    let (order, mut cells) =
        (a.len() - 1, bezout::matrix(ring, [a, b], a.len() - b.len(), &options.inner())?);
    Ok(Matrix::from_fn(ring, order, order, |i, k| std::mem::replace(&mut cells[i * order + k], ring.zero())))
}

/// Collins 1967, section 3: (−1)^(Σ nᵢnᵢ₊₁)·c_k^δ_(k−1) / ∏ cᵢ^(δᵢ₋₁(δᵢ − 1)), over i from 2 to k − 1.
fn by_reduced_sequence<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Element<R>> {
    let (ring, quiet) = (f.ring().base(), &options.inner());
    let (mut divisor, mut sign, mut last_gap) = (ring.one(), false, 0);
    let mut driver = Driver::new(ring, f.value().clone(), g.value().clone(), Rule::Reduced);
    driver.finish(options, |pair| {
        let degree = pair.previous.len() - 1;
        let power = ring.pow_with(&pair.previous[degree], last_gap * pair.gap().saturating_sub(1), quiet)?;
        divisor = ring.mul_with(&divisor, &power, quiet)?;
        (sign, last_gap) = (sign != (degree % 2 == 1 && pair.current.len().is_multiple_of(2)), pair.gap());
        Ok(())
    })?;
    let [last] = &driver.current[..] else { return Ok(ring.element(0)) };
    Ok(signed(ring.wrap(ring.quotient(&ring.pow_with(last, last_gap, quiet)?, &divisor, quiet)?), sign))
}
