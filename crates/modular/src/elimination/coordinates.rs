//! Resultants over an extension of low degree, where θ takes no points: an image is computed modulo its minimal
//! polynomial, and gives all coordinates at once.

use collins_base::norm;
use collins_ring::internal::Presentation;
use collins_ring::{Integer, Options, Result};

use super::plan::Plan;
use super::problem::Problem;
use crate::bounds::Bounds;
use crate::declined::Attempt;
use crate::engine::{Engine, Poly};

/// For `inputs` of these degrees in their first variable, whose last is θ, and whose resultant has at most this degree
/// in θ before it is reduced. In the result θ is the first variable.
pub(super) fn plan(
    engine: Engine,
    presentation: &Presentation,
    inputs: [&Poly; 2],
    [m, n]: [usize; 2],
    unreduced: usize,
) -> Attempt<Plan> {
    let (degree, last) = (presentation.degree(), inputs[0].width() - 1);
    let without_generator = |input: &Poly, row: &dyn Fn(&[u32]) -> u32| {
        let mut terms = Poly::with_capacity(last, input.len());
        input.iter().for_each(|(e, c)| {
            terms.push_from([row(e)].into_iter().chain(e[1..last].iter().copied()), c.clone())
        });
        terms
    };
    // The bounds read degrees and the norms of rows, which repeated monomials leave right.
    let [a, b] = inputs.map(|input| without_generator(input, &|exponents| exponents[0]));
    let mut bounds = Bounds::of_subresultants(&a, &b, 1);
    bounds.bits += growth(presentation, unreduced, engine.options)?;
    let [a, b] = inputs.map(|input| {
        without_generator(input, &|exponents| exponents[0] * degree as u32 + exponents[last]).sorted()
    });
    let mut tail = Poly::new(last);
    presentation.tail().iter().rev().for_each(|(power, c)| tail.push_blank(c.clone())[0] = *power as u32);
    let rows = [(&a, (m + 1) * degree), (&b, (n + 1) * degree), (&tail, degree)];
    Plan::new(engine, Problem::InQuotient { m, n, degree }, &rows, &bounds)
}

/// log₂ of a bound on the sum of one coordinate's absolute values over 1, θ, …, θ^highest, as integers.
fn growth(presentation: &Presentation, highest: usize, options: &Options) -> Result<f64> {
    let (mut power, mut bits) = (vec![Integer::ZERO; presentation.degree()], 1);
    power[0] = Integer::ONE;
    for _ in 0..highest {
        options.check()?;
        power.rotate_right(1);
        let top = std::mem::take(&mut power[0]);
        presentation.tail().iter().for_each(|(place, c)| power[*place] += &(c * &top));
        bits = bits.max(norm::bits(&power));
    }
    Ok(bits as f64 + (highest as f64 + 1.0).log2())
}
