//! The choice of a prime, and what the degrees of the factors modulo primes say about those over Z.

use collins_base::{Integer, Options, Result, norm, sort_by};
use collins_galois::Polys;
use collins_kernels::{Field, Residue, primes};

use super::dense;
use crate::cost;
use crate::finite::{self, Groups};

/// Monic polynomials modulo a prime. Each true factor is a product of some of them.
pub struct Local {
    pub field: Field,
    pub factors: Vec<Vec<Residue>>,
    /// Whether a true factor can have each degree.
    pub degrees: Vec<bool>,
}

/// The image of `f`, if it keeps its degree and its constant term and is square-free.
pub fn good_image(f: &[Integer], polys: &Polys<Field>) -> Result<Option<Vec<Residue>>> {
    let image = dense::image(f, polys.field());
    let is_good = !image[0].is_zero()
        && !image[f.len() - 1].is_zero()
        && polys.gcd(&image, &polys.derivative(&image))?.len() == 1;
    Ok(is_good.then_some(image))
}

/// The good images of square-free `f` with f(0) ≠ 0, without end. Only the first may be modulo a table prime: those
/// share their roots of unity, so some polynomials split far modulo all of them.
pub fn good_images(f: &[Integer], options: &Options) -> impl Iterator<Item = Result<(Field, Vec<Residue>)>> {
    let first =
        if f.len() - 1 <= cost::MAX_SPARSE_PRIME_DEGREE { cost::SPARSE_PRIME } else { primes::prime(0) };
    let (mut first, mut start) = (Some(first), cost::SMALL_PRIMES);
    let attempt = move || {
        let p = first.take().unwrap_or_else(|| {
            start = (start + 1..).find(|&p| primes::is_prime(p)).expect("primes are endless");
            start
        });
        let field = Field::prime(p, options.level());
        options.check()?;
        let image = good_image(f, &Polys::new(&field, options))?;
        // Many roots collide modulo every small prime.
        if image.is_none() && start < 1 << 40 {
            start *= 2;
        }
        Ok(image.map(|image| (field, image)))
    };
    std::iter::repeat_with(attempt).filter_map(Result::transpose)
}

impl Local {
    /// The factors of square-free `f` with f(0) ≠ 0, or nothing if their degrees show that it is irreducible.
    pub fn of(f: &[Integer], options: &Options) -> Result<Option<Local>> {
        let (n, bits) = (f.len() - 1, norm::bits(f));
        let (mut degrees, mut images) = (vec![true; n + 1], Vec::new());
        for image in good_images(f, options) {
            let (field, image) = image?;
            let groups = Groups::of(&Polys::new(&field, options), &image)?;
            let mut sums = vec![false; n + 1];
            sums[0] = true;
            for degree in groups.degrees() {
                (degree..=n).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
            }
            degrees.iter_mut().zip(sums).for_each(|(possible, here)| *possible &= here);
            if !degrees[1..n].contains(&true) {
                return Ok(None);
            }
            let nanos = cost::recombination_nanos(n, bits, groups.degrees().count(), field.characteristic());
            images.push((nanos, field, groups));
            sort_by(&mut images, |a, b| a.0.total_cmp(&b.0));
            let spent = (images.len() + 1) as f64 * cost::pattern_nanos(n);
            if images.len() == cost::MAX_PRIMES || 2.0 * spent > images[0].0 {
                break;
            }
        }
        let (_, field, groups) = images.swap_remove(0);
        let factors = finite::split_groups(&Polys::new(&field, options), groups)?;
        Ok(Some(Local { field, factors, degrees }))
    }
}
