//! One attempt over a finite field. Where GF(p) has too few points it works in an extension, and multiplies the
//! factors that are conjugate there.

use collins_base::{Integer, Random, Result};
use collins_galois::{Element, FiniteField, Polys, Wide, least_field};
use collins_ring::Terms;
use rustc_hash::FxHashMap;

use super::algebra::{Algebra, Poly};
use super::grading::Graded;
use super::lift::{self, Outcome};
use super::point::{Ground, Point};
use super::slice::Slice;
use super::{cost, recombine};
use crate::finite::{Groups, split_groups};

/// Over GF(p).
pub fn attempt(algebra: Algebra, graded: &Graded, p: &Integer, effort: u32) -> Result<Outcome> {
    let (level, coefficients) = (algebra.options.level(), graded.f.coefficients());
    let Some(p) = p.to_u64() else {
        let field = Wide::new(p, level);
        return in_field(algebra, graded, &field, &field.encode_all(coefficients), effort, &|g| g);
    };
    let run = |size: u64| {
        let field = least_field(p, size, level);
        let outcome = in_field(algebra, graded, &field, &field.encode_all(coefficients), effort, &|g| g);
        outcome.map(|outcome| (outcome, field.size()))
    };
    // A field with few points may have no good one.
    let mut size = cost::field_size(p, graded.variables.len(), graded.f.len(), effort);
    loop {
        match run(size)? {
            (Outcome::RepeatedRoots, used) if used < cost::AMPLE_FIELD => size = 4 * used,
            (outcome, _) => return Ok(outcome),
        }
    }
}

/// Given the images of the coefficients in `field`. `recover` takes a candidate modulo its characteristic to one in
/// the ring of `algebra`.
pub fn in_field<F: Ground>(
    algebra: Algebra,
    graded: &Graded,
    field: &F,
    residues: &[F::Elem],
    effort: u32,
    recover: &dyn Fn(Poly) -> Poly,
) -> Result<Outcome> {
    let (polys, span) = (Polys::new(field, algebra.options), graded.grading.span);
    algebra.options.check_memory(crate::cost::table_bytes(span as f64))?;
    let mut random = Random::new(effort.into());
    let Some(mut best) = Image::new(&polys, graded, residues, &mut random)? else {
        return Ok(Outcome::RepeatedRoots);
    };
    let mut degrees = best.degrees();
    if !degrees.contains(&true) {
        return Ok(Outcome::Irreducible);
    }
    // Where recombination is dear, more images may leave less of it to do, or none.
    let slices: Vec<Slice> =
        graded.variables.iter().rev().map(|variable| Slice::new(graded, variable)).collect();
    let dear = slices.iter().map(|slice| recombine::nanos(slice, best.count())).fold(f64::INFINITY, f64::min);
    for _ in 0..cost::more_images(residues.len(), span, dear.min(cost::budget(residues.len(), span, effort)))
    {
        let Some(image) = Image::new(&polys, graded, residues, &mut random)? else { break };
        degrees.iter_mut().zip(image.degrees()).for_each(|(possible, here)| *possible &= here);
        if !degrees.contains(&true) {
            return Ok(Outcome::Irreducible);
        }
        if image.count() < best.count() {
            best = image;
        }
    }
    let (point, mut classes) = (best.point, split_groups(&polys, best.groups)?);
    slices.iter().try_for_each(|slice| recombine::merge(&point, slice, &mut classes, effort))?;
    if classes.len() == 1 {
        return Ok(Outcome::Irreducible);
    }
    let Some(candidates) = lift::candidates(&point, &classes, None, effort)? else {
        return Ok(Outcome::Unlucky);
    };
    let is_rest = candidates.iter().any(Option::is_none);
    match norms(&polys, candidates.into_iter().flatten().collect())? {
        Some(norms) => lift::confirmed(algebra, graded, norms.into_iter().map(recover).collect(), is_rest),
        None => Ok(Outcome::Unlucky),
    }
}

/// A good image with its factors grouped by degree.
struct Image<'a, F: FiniteField> {
    point: Point<'a, F>,
    groups: Groups<F>,
}

impl<'a, F: FiniteField> Image<'a, F> {
    fn new(
        polys: &'a Polys<F>,
        graded: &'a Graded,
        residues: &[F::Elem],
        random: &mut Random,
    ) -> Result<Option<Self>> {
        let size = polys.field().order().to_u64().unwrap_or(u64::MAX);
        for _ in 0..cost::image_tries(size) {
            polys.options().check()?;
            let point = Point::random(polys, graded, residues, random);
            let image = point.image();
            if lift::is_good(polys, &image)? {
                return Ok(Some(Image { point, groups: Groups::of(polys, &polys.monic(image))? }));
            }
        }
        Ok(None)
    }

    fn count(&self) -> usize {
        self.groups.degrees().count()
    }

    /// Whether a proper factor can have each degree.
    fn degrees(&self) -> Vec<bool> {
        let span = self.point.graded.grading.span;
        let mut sums = vec![false; span];
        sums[0] = true;
        for degree in self.groups.degrees() {
            (degree..span).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        sums[0] = false;
        sums
    }
}

/// The product of each orbit of `factors` under Frobenius's map, if they consist of whole orbits.
fn norms<F: FiniteField>(polys: &Polys<F>, mut factors: Vec<Terms<F::Elem>>) -> Result<Option<Vec<Poly>>> {
    let (field, mut norms) = (polys.field(), Vec::new());
    let decoded = |g: &Terms<F::Elem>| {
        Some(g.with_coefficients(g.coefficients().iter().map(|c| field.decode(c)).collect::<Option<_>>()?))
    };
    while let Some(mut product) = factors.pop() {
        let (mut norm, mut conjugate) = (decoded(&product), None);
        while norm.is_none() {
            let p = field.characteristic().to_u64().expect("only such a field is extended");
            let next = conjugate.as_ref().unwrap_or(&product).map(|c| field.pow(c, p));
            let is_next = |g: &Terms<F::Elem>| {
                g.all_exponents() == next.all_exponents()
                    && g.coefficients().iter().zip(next.coefficients()).all(|(a, b)| field.equal(a, b))
            };
            let Some(place) = factors.iter().position(is_next) else { return Ok(None) };
            product = times(polys, &product, conjugate.insert(factors.swap_remove(place)))?;
            norm = decoded(&product);
        }
        norms.extend(norm);
    }
    Ok(Some(norms))
}

fn times<F: FiniteField>(polys: &Polys<F>, a: &Terms<F::Elem>, b: &Terms<F::Elem>) -> Result<Terms<F::Elem>> {
    let (field, options, mut sums) =
        (polys.field(), polys.options(), FxHashMap::<Vec<u32>, F::Elem>::default());
    for (high, c) in a.iter() {
        options.check()?;
        options.check_memory((sums.len() + b.len()) as f64 * cost::TERM_BYTES)?;
        for (low, d) in b.iter() {
            let sum =
                sums.entry(high.iter().zip(low).map(|(a, b)| a.saturating_add(*b)).collect()).or_default();
            *sum = field.add(sum, &field.mul(c, d));
        }
    }
    let mut product = Terms::new(a.width());
    sums.into_iter().for_each(|(exponents, c)| product.push(&exponents, c));
    Ok(product.without(Element::is_zero).sorted())
}
