//! Collins's recursive GCD (1967, section 3): contents by recursion, primitive parts by a remainder sequence.

use collins_ring::internal::dense;
use collins_ring::{Algorithm, Domain, MPolyRing, Options, Poly, PolyRing, Polynomials, Result, Ring, Terms};

use super::evaluation::degree_bound;
use super::matrices;
use crate::gcd_domain::{GcdDomain, make_primitive, normalized};
use crate::half_gcd::gcd_by_units;
use crate::sequences::driver::{Coefficients, Driver, Rule};
use crate::sequences::{akritas, ducos};

/// The GCD of two nonzero polynomials, or of more by Wiesinger-Widi's matrix.
#[inline(never)]
pub(super) fn dense_gcd<R: GcdDomain>(
    ring: &PolyRing<R>,
    inputs: &[&Coefficients<R>],
    options: &Options,
) -> Result<Coefficients<R>> {
    if let (&[a, b], None) = (inputs, options.forced())
        && let Some(gcd) = gcd_by_units(ring, [a, b], options)?
    {
        return normalized(ring, gcd, options);
    }
    bounded_gcd(ring, inputs, None, options)
}

/// The same without inversions, with any `bound` on its degree.
fn bounded_gcd<R: GcdDomain>(
    ring: &PolyRing<R>,
    inputs: &[&Coefficients<R>],
    bound: Option<usize>,
    options: &Options,
) -> Result<Coefficients<R>> {
    if bound == Some(0) {
        let coefficients: Vec<_> = inputs.iter().copied().flatten().collect();
        return Ok(vec![ring.base().gcd_many_with(&coefficients, &options.silent())?]);
    }
    let (base, quiet) = (ring.base(), &options.silent());
    let mut parts: Vec<Coefficients<R>> = inputs.iter().map(|&input| input.clone()).collect();
    let contents =
        parts.iter_mut().map(|part| make_primitive(base, part, quiet)).collect::<Result<Vec<_>>>()?;
    let content = base.gcd_many_with(&contents.iter().collect::<Vec<_>>(), quiet)?;
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut gcd = match (parts[parts.len() - 1].len(), bound) {
        (1, _) => vec![base.one()],
        (_, Some(bound)) => cut_short(ring, [&parts[0], &parts[1]], bound, options)?,
        _ => multiple_of_gcd(parts.into_iter().map(|part| ring.wrap(part)).collect(), options)?,
    };
    make_primitive(base, &mut gcd, quiet)?;
    dense::scale(base, &mut gcd, &content, quiet)?;
    normalized(ring, gcd, quiet)
}

/// A multiple of the GCD of primitive polynomials of descending degrees. The first member of their sequence within the
/// `bound` is tried as a divisor, which spares the step to zero, the longest of all.
fn cut_short<R: GcdDomain>(
    ring: &PolyRing<R>,
    [a, b]: [&Coefficients<R>; 2],
    bound: usize,
    options: &Options,
) -> Result<Coefficients<R>> {
    let (base, quiet) = (ring.base(), &options.silent());
    let lead = base.gcd_with(&a[a.len() - 1], &b[b.len() - 1], quiet)?;
    let mut accept = |member: &Coefficients<R>| {
        if member.len() > bound + 1 {
            return Ok(None);
        }
        // The multiple of the GCD with this leading coefficient has a far shorter content than the member.
        let mut scaled = member.clone();
        dense::scale(base, &mut scaled, &lead, quiet)?;
        let Some(mut divisor) =
            ring.div_exact_with(&scaled, &vec![member[member.len() - 1].clone()], quiet)?
        else {
            return Ok(None);
        };
        make_primitive(base, &mut divisor, quiet)?;
        let divides = |input| ring.div_exact_with(input, &divisor, quiet).map(|quotient| quotient.is_some());
        Ok((divides(b)? && divides(a)?).then_some(divisor))
    };
    ducos::last_or_accepted(base, [a, b], &mut accept, options)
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
#[inline(never)]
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
    let has_others = (0..ring.variables().len()).any(|variable| variable != main && degree(variable) > 0);
    if let (&[a, b], false, None) = (inputs, has_others, options.forced())
        && let Some(gcd) = univariate_by_units(ring, [a, b], main, options)?
    {
        return normalized(ring, gcd, options);
    }
    let view =
        |&input: &&Terms<R::Elem>| ring.wrap(input.clone()).to_poly_in_with(&ring.variables()[main], options);
    let views = inputs.iter().map(view).collect::<Result<Vec<_>>>()?;
    let dense_ring = views[0].ring();
    let inputs: Vec<_> = views.iter().map(Poly::value).collect();
    let bound = match inputs[..] {
        [a, b] if has_others && options.forced().is_none() => Some(match a.len().min(b.len()) {
            1 => 0,
            _ => degree_bound(ring.base(), [a, b], options)?,
        }),
        _ => None,
    };
    let gcd = bounded_gcd(dense_ring, &inputs, bound, options)?;
    normalized(ring, dense_ring.wrap(gcd).to_mpoly().into_value(), options)
}

/// [`gcd_by_units`] for polynomials in which only this variable occurs.
fn univariate_by_units<R: Domain>(
    ring: &MPolyRing<R>,
    inputs: [&Terms<R::Elem>; 2],
    variable: usize,
    options: &Options,
) -> Result<Option<Terms<R::Elem>>> {
    let (base, mut dense) = (ring.base(), [Vec::new(), Vec::new()]);
    for (dense, input) in dense.iter_mut().zip(inputs) {
        let len = input.exponents(0)[variable] as usize + 1;
        options.check_memory(len as f64 * size_of::<R::Elem>() as f64)?;
        dense.resize(len, base.zero());
        input.iter().for_each(|(exponents, c)| dense[exponents[variable] as usize] = c.clone());
    }
    let dense_ring = PolyRing::new(base.clone(), &ring.variables()[variable]);
    Ok(gcd_by_units(&dense_ring, dense.each_ref(), options)?.map(|gcd| {
        let mut terms = Terms::new(ring.variables().len());
        for (power, c) in gcd.into_iter().enumerate().rev().filter(|(_, c)| !base.is_zero(c)) {
            terms.push_blank(c)[variable] = power as u32;
        }
        terms
    }))
}
