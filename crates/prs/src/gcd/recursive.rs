//! Collins's recursive GCD (1967, section 3): contents by recursion, primitive parts by a remainder sequence.

use collins_ring::internal::dense;
use collins_ring::{Algorithm, MPolyRing, Options, Poly, PolyRing, Polynomials, Result, Ring, Terms};

use super::matrices;
use crate::gcd_domain::{GcdDomain, make_primitive, normalized};
use crate::sequences::driver::{Coefficients, Driver, Rule};
use crate::sequences::{akritas, ducos};

/// The GCD of two nonzero polynomials, or of more by Wiesinger-Widi's matrix.
pub(super) fn dense_gcd<R: GcdDomain>(
    ring: &PolyRing<R>,
    inputs: &[&Coefficients<R>],
    options: &Options,
) -> Result<Coefficients<R>> {
    let (base, quiet) = (ring.base(), &options.silent());
    let mut parts: Vec<Coefficients<R>> = inputs.iter().map(|&input| input.clone()).collect();
    let contents =
        parts.iter_mut().map(|part| make_primitive(base, part, quiet)).collect::<Result<Vec<_>>>()?;
    let content = base.gcd_many_with(&contents.iter().collect::<Vec<_>>(), quiet)?;
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut gcd = match parts[parts.len() - 1].len() {
        1 => vec![base.one()],
        _ => multiple_of_gcd(parts.into_iter().map(|part| ring.wrap(part)).collect(), options)?,
    };
    make_primitive(base, &mut gcd, quiet)?;
    dense::scale(base, &mut gcd, &content, quiet)?;
    normalized(ring, gcd, quiet)
}

/// A GCD over the field of fractions, of polynomials of positive, descending degrees.
fn multiple_of_gcd<R: GcdDomain>(polys: Vec<Poly<R>>, options: &Options) -> Result<Coefficients<R>> {
    let (p, q, base) = (&polys[0], &polys[1], polys[0].ring().base());
    match options.forced() {
        None | Some(Algorithm::Ducos) => ducos::last(base, p.value(), q.value(), options),
        Some(Algorithm::Akritas) => {
            Ok(akritas::sequence(p, q, options)?.pop().expect("P₁ at least").into_value())
        }
        Some(algorithm @ (Algorithm::Laidacker | Algorithm::WiesingerWidi | Algorithm::Bezout)) => {
            matrices::multiple_of_gcd(&polys, algorithm, options)
        }
        Some(sequence) => {
            let mut driver = Driver::new(base, p.value().clone(), q.value().clone(), Rule::of(sequence));
            driver.finish(options, |_| Ok(()))?;
            Ok(driver.current)
        }
    }
}

/// Views sparse polynomials as dense ones over the same ring, so the recursion is on values, not on types.
pub(super) fn sparse_gcd<R: GcdDomain>(
    ring: &MPolyRing<R>,
    inputs: &[&Terms<R::Elem>],
    options: &Options,
) -> Result<Terms<R::Elem>> {
    let degrees: Vec<_> = inputs.iter().map(|input| input.degrees()).collect();
    let degree = |variable: usize| degrees.iter().map(|degrees| degrees[variable]).max().unwrap_or(0);
    // The lowest degree gives the shortest sequence.
    let main = (0..ring.variables().len())
        .filter(|&variable| degree(variable) > 0)
        .min_by_key(|&variable| degree(variable));
    let Some(main) = main.filter(|_| inputs.iter().all(|input| input.as_constant().is_none())) else {
        let coefficients: Vec<_> = inputs.iter().flat_map(|input| input.coefficients()).collect();
        return Ok(ring.embed(ring.base().gcd_many_with(&coefficients, options)?));
    };
    let view =
        |&input: &&Terms<R::Elem>| ring.wrap(input.clone()).to_poly_in_with(&ring.variables()[main], options);
    let views = inputs.iter().map(view).collect::<Result<Vec<_>>>()?;
    let dense_ring = views[0].ring();
    let gcd = dense_gcd(dense_ring, &views.iter().map(Poly::value).collect::<Vec<_>>(), options)?;
    normalized(ring, dense_ring.wrap(gcd).to_mpoly().into_value(), options)
}
