//! From classes of factors of an image to candidates in one field, and from candidates to proved factors.

use collins_base::{Random, Result, sort_by_key};
use collins_galois::{Element, FiniteField, Polys};
use collins_ring::Terms;

use super::algebra::{Algebra, Poly, without_monomial};
use super::grading::{Graded, rows};
use super::point::{Ground, Point, times_powers};
use super::sparse::Failure;
use super::{cost, dense, sparse};

/// What one attempt shows.
pub enum Outcome {
    Irreducible,
    /// All irreducible factors, each once.
    Factors(Vec<Poly>),
    /// No image was square-free.
    RepeatedRoots,
    /// It takes other points or more effort.
    Unlucky,
}

/// Whether an image keeps both its ends and is square-free.
pub fn is_good<F: FiniteField>(polys: &Polys<F>, image: &[F::Elem]) -> Result<bool> {
    let has_ends = !image[0].is_zero() && !image[image.len() - 1].is_zero();
    Ok(has_ends && polys.gcd(image, &polys.derivative(image))?.len() == 1)
}

/// For each class, a factor with the top row of the whole over its first coefficient. One may be missing.
pub type Candidates<E> = Vec<Option<Terms<E>>>;

/// Lifts two or more coprime monic `classes`. There is no need for a candidate at `missing`.
pub fn candidates<F: Ground>(
    point: &Point<F>,
    classes: &[Vec<F::Elem>],
    missing: Option<usize>,
    effort: u32,
) -> Result<Option<Candidates<F::Elem>>> {
    let (field, graded, mut random) = (point.polys.field(), point.graded, Random::new(!u64::from(effort)));
    let cells = (graded.grading.span + 1) as f64 * (graded.variables[0].degree as f64 + 1.0);
    let is_dense = graded.variables.len() == 1 && cells <= cost::CELLS_PER_TERM * graded.f.len() as f64;
    let by_sums = match is_dense || field.degree() > 1 {
        true => Err(Failure::SmallField),
        false => sparse::lift(point, classes, missing, effort, &mut random)?,
    };
    let mut factors = match by_sums {
        Ok(factors) => factors,
        Err(Failure::TooManyTerms) => return Ok(None),
        Err(Failure::SmallField) => match dense::lift(point, classes, &mut random)? {
            Some(factors) => factors.into_iter().map(Some).collect(),
            None => return Ok(None),
        },
    };
    missing.into_iter().for_each(|missing| factors[missing] = None);
    let mut inverses = point.coordinates.clone();
    field.invert_all(&mut inverses);
    let unscaled = |mut factor: Terms<F::Elem>| {
        let mut values = factor.coefficients().to_vec();
        for (i, (variable, x)) in graded.variables.iter().zip(&inverses).enumerate() {
            times_powers(field, &mut values, x, factor.column(1 + i), variable.degree);
        }
        factor.coefficients_mut().swap_with_slice(&mut values);
        let mut factor = graded.restored(factor)?;
        let first = graded.f.exponents(graded.order[0]);
        let lead = field.inv(factor.iter().find(|term| term.0 == first)?.1);
        field.scale(factor.coefficients_mut(), &lead);
        let is_sound = (1..factor.len()).all(|term| factor.exponents(term - 1) != factor.exponents(term));
        is_sound.then(|| factor.without(Element::is_zero))
    };
    Ok(factors
        .into_iter()
        .map(|factor| factor.map_or(Some(None), |factor| unscaled(factor).map(Some)))
        .collect())
}

/// The primitive parts of `candidates`, with their cofactor if there `is_rest`, if none of these is constant and their
/// product is the graded polynomial.
pub fn confirmed(algebra: Algebra, graded: &Graded, candidates: Vec<Poly>, is_rest: bool) -> Result<Outcome> {
    let mut factors = Vec::new();
    for candidate in candidates {
        let mut factor = algebra.normalized(without_monomial(candidate))?;
        if graded.grading.leading_terms > 1 {
            let rows = rows(&factor, &graded.grading);
            if rows.len() == 1 {
                return Ok(Outcome::Unlucky);
            }
            if let Some([_, primitive]) = algebra.content(&factor, rows)? {
                factor = algebra.normalized(primitive)?;
            }
        }
        factors.push(factor);
    }
    let mut room: Vec<i64> = graded.f.degrees().into_iter().map(i64::from).collect();
    for factor in &factors {
        room.iter_mut().zip(factor.degrees()).for_each(|(room, degree)| *room -= i64::from(degree));
    }
    if room.iter().any(|&room| room < 0) {
        return Ok(Outcome::Unlucky);
    }
    sort_by_key(&mut factors, Poly::len);
    let product =
        factors[1..].iter().try_fold(factors[0].clone(), |product, g| algebra.product(&product, g))?;
    let is_exact = match is_rest {
        true => algebra.quotient(graded.f, &product)?.map(|rest| factors.push(rest)).is_some(),
        false => product == *graded.f,
    };
    Ok(if is_exact && factors.iter().all(|g| g.len() > 1) {
        Outcome::Factors(factors)
    } else {
        Outcome::Unlucky
    })
}
