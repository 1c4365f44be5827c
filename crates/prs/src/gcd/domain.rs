//! The step from a ring with GCDs to its polynomials.

use collins_linalg::internal::{Bridge, Values, has_fractions};
use collins_modular::algebraic::{self, Divisor};
use collins_modular::{Gcd, unless_declined};
use collins_ring::internal::{Crossover, FlatRing, View};
use collins_ring::{Algorithm, Integer, MPolyRing, Options, PolyRing, Polynomials, Result, Ring, Terms};

use super::recursive;
use crate::gcd_domain::{GcdDomain, Triple, normalized, pairwise, with_quotients};

/// A GCD, and its cofactors if the route had them.
type Found<E> = (E, Option<[E; 2]>);

/// The chooser: zeros; the recursive algorithm if it is forced or the input is small; the engine for fractions,
/// extensions and numbers; the coefficient ring's own way; and else the recursive algorithm.
fn choose<P: Polynomials<Base: GcdDomain> + GcdDomain>(
    ring: &P,
    [a, b]: [&P::Elem; 2],
    want_cofactors: bool,
    options: &Options,
    recursive: impl FnOnce() -> Result<P::Elem>,
) -> Result<Found<P::Elem>> {
    if ring.is_zero(a) || ring.is_zero(b) {
        return Ok((normalized(ring, if ring.is_zero(a) { b.clone() } else { a.clone() }, options)?, None));
    }
    let forced = options.forced();
    let is_generic = match forced {
        None => is_small(ring, [a, b]),
        Some(forced) => !matches!(forced, Algorithm::Modular | Algorithm::Brown | Algorithm::Sparse),
    };
    if is_generic {
        return Ok((recursive()?, None));
    }
    if has_fractions(ring)
        && let Some(gcd) = of_numerators(ring, [a, b], options)?
    {
        return Ok((normalized(ring, gcd, options)?, None));
    }
    if matches!(forced, None | Some(Algorithm::Modular)) && View::of(ring).is_none() {
        match unless_declined(algebraic::gcd(ring, [a, b], want_cofactors, options), options)? {
            Some(Divisor::Monic(found)) => return in_normal_form(ring, found, options),
            Some(Divisor::Multiple(multiple)) => {
                return Ok((with_contents(ring, multiple, [a, b], options)?, None));
            }
            None => {}
        }
    }
    if let Some(found) = collins_modular::gcd(ring, a, b, want_cofactors, options)? {
        return in_normal_form(ring, found, options);
    }
    if let Some(gcd) = ring.base().polynomial_gcd(&ring.sparse(a), &ring.sparse(b), options)? {
        return Ok((normalized(ring, ring.of_sparse(gcd), options)?, None));
    }
    Ok((recursive()?, None))
}

/// Whether the coefficients' own arithmetic ends before their conversion to a model would.
fn is_small<P: Polynomials>(ring: &P, inputs: [&P::Elem; 2]) -> bool {
    let own = Crossover::of(ring.base());
    let fits = |a| {
        let sides: Vec<_> =
            ring.stored_degrees(a).into_iter().filter(|&d| d > 0).map(|d| f64::from(d) + 1.0).collect();
        let cells: f64 = sides.iter().product();
        match sides.len() {
            0 | 1 => cells <= own.gcd as f64,
            count => cells * 4f64.powf(count as f64 - 2.0) <= own.multivariate_gcd as f64,
        }
    };
    inputs.into_iter().all(|a| ring.stored(a).len() <= own.gcd && fits(a))
}

/// The engine's normal form is that of the built-in rings, and a ring with a model may have another.
fn in_normal_form<P: GcdDomain>(
    ring: &P,
    Gcd { gcd, cofactors }: Gcd<P::Elem>,
    options: &Options,
) -> Result<Found<P::Elem>> {
    if ring.description().is_some_and(|own| own.shape().has_model) && !ring.is_one(&ring.unit_part(&gcd)) {
        return Ok((normalized(ring, gcd, options)?, None));
    }
    Ok((gcd, cofactors))
}

/// By Gauss's lemma, a GCD over a field of fractions is one of the numerators in all their variables.
fn of_numerators<P: Ring>(ring: &P, inputs: [&P::Elem; 2], options: &Options) -> Result<Option<P::Elem>> {
    let Some(bridge) = Bridge::faithful(ring, options)? else { return Ok(None) };
    let (flat, _) = bridge.export_polynomials(&mut inputs.into_iter().map(std::slice::from_ref), options)?;
    let Some(gcd) = flat_gcd(&bridge.flat_ring(), [&flat[0], &flat[1]], options)? else { return Ok(None) };
    Ok(bridge
        .import(Values::Polynomials(vec![gcd]), &Integer::ONE.into(), options)?
        .and_then(|mut gcd| gcd.pop()))
}

/// A GCD up to a number.
fn flat_gcd(
    ring: &FlatRing,
    [a, b]: [&Terms<Integer>; 2],
    options: &Options,
) -> Result<Option<Terms<Integer>>> {
    if View::of(ring).is_some() {
        return Ok(collins_modular::gcd(ring, a, b, false, options)?.map(|found| found.gcd));
    }
    Ok(unless_declined(algebraic::gcd(ring, [a, b], false, options), options)?.map(|divisor| match divisor {
        Divisor::Monic(Gcd { gcd, .. }) | Divisor::Multiple(gcd) => gcd,
    }))
}

/// The GCD of a and b, from a constant `multiple` of their GCD over the fractions.
fn with_contents<P: Polynomials<Base: GcdDomain> + GcdDomain>(
    ring: &P,
    multiple: P::Elem,
    inputs: [&P::Elem; 2],
    options: &Options,
) -> Result<P::Elem> {
    let options = &options.inner();
    let content = |polys: &[&P::Elem]| {
        let coefficients: Vec<_> = polys.iter().flat_map(|poly| ring.stored(poly)).collect();
        ring.base().gcd_many_with(&coefficients, options).map(|content| ring.embed(content))
    };
    let primitive = ring.quotient(&multiple, &content(&[&multiple])?, options)?;
    normalized(ring, ring.mul_with(&primitive, &content(&inputs)?, options)?, options)
}

macro_rules! polynomial_gcd {
    ($ring:ident, $lead:ident, $recursive:path) => {
        impl<R: GcdDomain> GcdDomain for $ring<R> {
            fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                Options::plainly(|options| self.gcd_with(a, b, options))
            }

            fn unit_part(&self, a: &Self::Elem) -> Self::Elem {
                self.stored(a)
                    .$lead()
                    .map_or_else(|| self.one(), |lead| self.embed(self.base().unit_part(lead)))
            }

            #[inline(never)]
            fn gcd_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
                Ok(choose(self, [a, b], false, options, || $recursive(self, &[a, b], options))?.0)
            }

            #[inline(never)]
            fn cofactors_with(
                &self,
                a: &Self::Elem,
                b: &Self::Elem,
                options: &Options,
            ) -> Result<Triple<Self>> {
                match choose(self, [a, b], true, options, || $recursive(self, &[a, b], options))? {
                    (gcd, Some([a, b])) => Ok((gcd, a, b)),
                    (gcd, None) => with_quotients(self, gcd, a, b, options),
                }
            }

            #[inline(never)]
            fn gcd_many_with(&self, elements: &[&Self::Elem], options: &Options) -> Result<Self::Elem> {
                let mut elements: Vec<_> = elements.iter().copied().filter(|a| !self.is_zero(a)).collect();
                match options.forced() {
                    Some(Algorithm::WiesingerWidi) if elements.len() > 2 => {
                        return $recursive(self, &elements, options);
                    }
                    // The shortest end it soonest. A forced method keeps the order of the papers.
                    None => elements.sort_by_key(|a| self.stored(a).len()),
                    _ => {}
                }
                pairwise(self, &elements, options)
            }
        }
    };
}

polynomial_gcd!(PolyRing, last, recursive::dense_gcd);
polynomial_gcd!(MPolyRing, first, recursive::sparse_gcd);
