//! The choosers for resultants and discriminants.

mod generic;

use std::convert::identity;

use collins_linalg::internal::{Rival, Route, Weighed, race, weigh};
use collins_modular::cost::race::planning_nanos;
use collins_modular::cost::resultants::{ONE_PARAMETER_SHARE, is_sparse};
use collins_ring::internal::{View, stride};
use collins_ring::{Algorithm, Domain, Element, Error, MPoly, Options, Poly, Result, Ring};

use crate::gcd_domain::quotient;

fn forced(options: &Options) -> Result<Option<Algorithm>> {
    use Algorithm::*;
    options
        .choose("a resultant", &[Reduced, Subresultant, Ducos, Akritas, Sylvester, Bezout, Minors, Modular])
}

/// What comes of the engine's offer for these inputs, whose degrees in the variable at this index have this sum. It is
/// not asked for if another method is forced, and not yet if they are sparse in several parameters.
fn ask_engine<'a, R: Domain, T: 'a>(
    inputs: [&'a Element<R>; 2],
    (index, degrees): (usize, f64),
    convert: impl FnOnce(R::Elem) -> T + 'a,
    options: &'a Options,
) -> Result<Weighed<'a, T>> {
    let (ring, values) = (inputs[0].ring(), inputs.map(Element::value));
    let width = View::with_generators(ring).map_or(0, |view| view.width());
    let terms = || values.iter().map(|value| ring.term_weight(value)).sum();
    let is_put_off = options.forced().is_none() && width > 2 && is_sparse(terms(), degrees);
    if is_put_off && let Some(value) = collins_modular::short_resultant(ring, values, index, options) {
        return Ok(Weighed::Answer(convert(value)));
    }
    let offer = move || Ok(collins_modular::resultant(ring, values, index, options)?.map(convert));
    match options.forced() {
        None if is_put_off => {
            Ok(Weighed::Race(Rival::Unplanned(planning_nanos(0, terms(), width), Box::new(offer))))
        }
        None | Some(Algorithm::Modular) => Ok(match weigh(offer(), options)? {
            Weighed::Race(Rival::Refusal(error, nanos)) if width <= 2 => {
                Weighed::Race(Rival::Refusal(error, ONE_PARAMETER_SHARE * nanos))
            }
            weighed => weighed,
        }),
        _ => Ok(Weighed::Race(Rival::Absent)),
    }
}

/// The resultant: the determinant of the Sylvester matrix with the rows of f first.
///
/// It is 0 if either is zero, 1 if both are constants, and c^degree if one is the constant c. Polynomials over
/// Z, Q, GF(p) and their finite extensions go to the engine, which takes as many points and primes as proved bounds call
/// for, unless they are so sparse that expansion by minors or the subresultant chain ends first. Other rings take one of those.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = PolyRing::new(PolyRing::new(Integers, "y"), "x");
/// assert_eq!(resultant(&ring.parse("x^2 + y^2 - 1")?, &ring.parse("x - y")?).to_string(), "2*y^2 - 1");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn resultant<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Element<R> {
    Options::plainly(|options| resultant_with(f, g, options))
}

/// [`resultant`] with options. The algorithms are `Reduced`, `Subresultant`, `Ducos`, `Akritas`, `Sylvester`,
/// `Bezout`, `Minors` and `Modular`.
#[inline(never)]
pub fn resultant_with<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Element<R>> {
    forced(options)?;
    let ring = f.shared_ring(g);
    let degrees = match (f.degree(), g.degree()) {
        (None, _) | (_, None) => return Ok(ring.base().element(0)),
        (Some(0), Some(n)) => return f.coefficient(0).pow_with(n as u64, options),
        (Some(m), Some(0)) => return g.coefficient(0).pow_with(m as u64, options),
        (Some(m), Some(n)) => m as f64 + n as f64,
    };
    let constant = |value: Vec<R::Elem>| value.into_iter().next().unwrap_or_else(|| ring.base().zero());
    match ask_engine([f, g], (0, degrees), constant, options)? {
        Weighed::Answer(value) => Ok(ring.base().wrap(value)),
        Weighed::Race(engine) => generic::resultant([f, g], engine, options),
    }
}

/// The [`resultant`] in the named variable, as a polynomial in the same ring that is free of it.
/// It fails if the ring has no such variable.
///
/// ```
/// use collins::prelude::*;
///
/// let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
/// assert_eq!(resultant_in(&(&x * &y - 1), &(&x + &y), "y")?, x.pow(2) + 1);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn resultant_in<R: Domain>(f: &MPoly<R>, g: &MPoly<R>, variable: &str) -> Result<MPoly<R>> {
    resultant_in_with(f, g, variable, &Options::new())
}

/// [`resultant_in`] with the options of [`resultant_with`].
#[inline(never)]
pub fn resultant_in_with<R: Domain>(
    f: &MPoly<R>,
    g: &MPoly<R>,
    variable: &str,
    options: &Options,
) -> Result<MPoly<R>> {
    let (forced, ring) = (forced(options)?, f.shared_ring(g));
    let index = ring.index_of(variable)?;
    let degrees = match (f.degree_in(variable)?, g.degree_in(variable)?) {
        (None, _) | (_, None) => return Ok(ring.element(0)),
        (Some(0), Some(n)) => return f.pow_with(n as u64, options),
        (Some(m), Some(0)) => return g.pow_with(m as u64, options),
        (Some(m), Some(n)) => m as f64 + n as f64,
    };
    // Res(f(xᵏ), g(xᵏ)) = Res(f, g)ᵏ.
    let stride = stride(f.value().column(index).chain(g.value().column(index)));
    if forced.is_none() && stride > 1 {
        let [f, g] = [f, g].map(|poly| {
            let mut terms = poly.value().clone();
            terms.update_exponents(|exponents| exponents[index] /= stride);
            ring.wrap(terms)
        });
        return resultant_in_with(&f, &g, variable, options)?.pow_with(stride.into(), options);
    }
    match ask_engine([f, g], (index, degrees), identity, options)? {
        Weighed::Answer(value) => Ok(ring.wrap(value)),
        Weighed::Race(engine) => match [f, g].map(|poly| poly.to_poly_in_with(variable, options)) {
            [Ok(f), Ok(g)] => generic::resultant([&f, &g], engine, options),
            // The engine's rows can take less memory than dense lists of polynomials.
            [Err(error), _] | [_, Err(error)] => {
                let routes = [Route::failed(error)].into_iter().chain(engine.into_route());
                Ok(ring.wrap(race(routes.collect(), options)?))
            }
        },
    }
}

/// The discriminant (−1)^(n(n−1)/2)·Res(f, f′)/lc(f), with f′ taken at the formal degree n − 1.
/// It is 1 for degree 1, and fails below that.
///
/// ```
/// use collins::prelude::*;
///
/// assert_eq!(discriminant(&PolyRing::new(Integers, "x").parse("x^2 + x + 1")?)?, -3);
/// let ring = MPolyRing::new(Integers, ["x", "p", "q"]);
/// assert_eq!(discriminant_in(&ring.parse("x^3 + p*x + q")?, "x")?, ring.parse("-4p^3 - 27q^2")?);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn discriminant<R: Domain>(f: &Poly<R>) -> Result<Element<R>> {
    discriminant_with(f, &Options::new())
}

/// [`discriminant`] with the options of [`resultant_with`].
pub fn discriminant_with<R: Domain>(f: &Poly<R>, options: &Options) -> Result<Element<R>> {
    let derivative = f.derivative();
    let resultant = resultant_with(f, &derivative, options)?;
    from_resultant(
        resultant,
        &f.leading_coefficient(),
        [f.degree(), derivative.degree()],
        f.ring().variable(),
        options,
    )
}

/// The [`discriminant`] in the named variable, as a polynomial in the same ring that is free of it.
pub fn discriminant_in<R: Domain>(f: &MPoly<R>, variable: &str) -> Result<MPoly<R>> {
    discriminant_in_with(f, variable, &Options::new())
}

/// [`discriminant_in`] with the options of [`resultant_with`].
pub fn discriminant_in_with<R: Domain>(f: &MPoly<R>, variable: &str, options: &Options) -> Result<MPoly<R>> {
    let derivative = f.derivative_in(variable)?;
    let degrees = [f.degree_in(variable)?, derivative.degree_in(variable)?];
    let resultant = resultant_in_with(f, &derivative, variable, options)?;
    from_resultant(resultant, &f.leading_coefficient_in(variable)?, degrees, variable, options)
}

/// The discriminant, from Res(f, f′) at the true degrees of f and f′.
fn from_resultant<R: Domain>(
    resultant: Element<R>,
    lead: &Element<R>,
    degrees: [Option<usize>; 2],
    variable: &str,
    options: &Options,
) -> Result<Element<R>> {
    let [Some(n @ 1..), derivative_degree] = degrees else {
        return Err(Error::invalid(format!("a discriminant needs degree 1 or more in `{variable}`")));
    };
    // In characteristic p the derivative may lose degree, and each one lost is a factor lc(f).
    let value = match (n - 1 - derivative_degree.unwrap_or(0)).checked_sub(1) {
        None => lead.ring().wrap(quotient(lead.ring(), resultant.value(), lead.value(), options)?),
        Some(extra) => resultant.mul_with(&lead.pow_with(extra as u64, options)?, options)?,
    };
    Ok(if n % 4 >= 2 { -value } else { value })
}
