//! Greatest common divisors, and what follows from them directly.

mod domain;
mod evaluation;
mod matrices;
mod recursive;

use collins_ring::{Algorithm, Element, Error, Options, Polynomials, Result, Ring};
pub use matrices::{are_coprime, gcd_degree, gcd_degree_with};

use crate::gcd_domain::{GcdDomain, normalized};

pub(crate) fn check_algorithm(options: &Options) -> Result<()> {
    use Algorithm::*;
    let offered = [
        Euclidean,
        Alpak,
        Primitive,
        Reduced,
        Subresultant,
        Ducos,
        Akritas,
        Laidacker,
        WiesingerWidi,
        Bezout,
        Modular,
        Brown,
        Sparse,
    ];
    options.choose("a GCD", &offered).map(drop)
}

/// The greatest common divisor in normal form; gcd(0, 0) = 0.
///
/// Over Z it includes the content and has a positive leading coefficient; over a field it is monic.
/// Polynomials over a [described](Ring::description) ring, nested or sparse, go to the engine, whose answers are
/// proved or checked exactly. All others take Collins's recursive algorithm (1967, section 3), which values at
/// points cut short.
///
/// ```
/// use collins::prelude::*;
///
/// let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
/// let (f, g) = (6 * (x.pow(2) - y.pow(2)), 4 * (&x + &y).pow(2));
/// assert_eq!(gcd(&f, &g), 2 * (&x + &y));
/// assert_eq!(gcd_cofactors(&f, &g).1, 3 * (&x - &y));
/// assert_eq!(lcm(&f, &g), 3 * &g * (&x - &y));
/// ```
pub fn gcd<R: GcdDomain>(f: &Element<R>, g: &Element<R>) -> Element<R> {
    Options::by_default(|options| gcd_with(f, g, options))
}

/// [`gcd`] with options.
///
/// `Euclidean`, `Alpak`, `Primitive`, `Reduced`, `Subresultant`, `Ducos`, `Akritas`, `Laidacker`, `WiesingerWidi`
/// and `Bezout` drive the recursive algorithm at every level. `Modular`, `Brown` and `Sparse` force the engine.
pub fn gcd_with<R: GcdDomain>(f: &Element<R>, g: &Element<R>, options: &Options) -> Result<Element<R>> {
    check_algorithm(options)?;
    Ok(f.ring().wrap(f.shared_ring(g).gcd_with(f.value(), g.value(), options)?))
}

/// The [`gcd`] of one or more elements.
///
/// # Panics
/// If there is none, which [`gcd_many_with`] reports as an error.
///
/// ```
/// use collins::prelude::*;
///
/// assert_eq!(gcd_many(&[12, 18, -8].map(|n| Integers.element(n))), 2);
/// ```
#[track_caller]
pub fn gcd_many<R: GcdDomain>(elements: &[Element<R>]) -> Element<R> {
    Options::by_default(|options| gcd_many_with(elements, options))
}

/// [`gcd_many`] with the options of [`gcd_with`]. `WiesingerWidi` takes all the polynomials in one matrix.
pub fn gcd_many_with<R: GcdDomain>(elements: &[Element<R>], options: &Options) -> Result<Element<R>> {
    check_algorithm(options)?;
    let ring = elements.first().ok_or_else(|| Error::invalid("a GCD needs at least one argument"))?.ring();
    Ok(ring.wrap(match elements {
        [f, g] => ring.gcd_with(f.value(), g.value_in(ring), options)?,
        _ => ring.gcd_many_with(&elements.iter().map(|f| f.value_in(ring)).collect::<Vec<_>>(), options)?,
    }))
}

/// The [`gcd`] d with f/d and g/d; three zeros for two zeros. The engine has the quotients at no extra cost.
pub fn gcd_cofactors<R: GcdDomain>(f: &Element<R>, g: &Element<R>) -> (Element<R>, Element<R>, Element<R>) {
    Options::by_default(|options| gcd_cofactors_with(f, g, options))
}

/// [`gcd_cofactors`] with the options of [`gcd_with`].
pub fn gcd_cofactors_with<R: GcdDomain>(
    f: &Element<R>,
    g: &Element<R>,
    options: &Options,
) -> Result<(Element<R>, Element<R>, Element<R>)> {
    check_algorithm(options)?;
    let ring = f.shared_ring(g);
    let (gcd, f, g) = ring.cofactors_with(f.value(), g.value(), options)?;
    Ok((ring.wrap(gcd), ring.wrap(f), ring.wrap(g)))
}

/// The least common multiple, in the normal form of [`gcd`]; 0 if either is 0.
pub fn lcm<R: GcdDomain>(f: &Element<R>, g: &Element<R>) -> Element<R> {
    Options::by_default(|options| lcm_with(f, g, options))
}

/// [`lcm`] with the options of [`gcd_with`].
pub fn lcm_with<R: GcdDomain>(f: &Element<R>, g: &Element<R>, options: &Options) -> Result<Element<R>> {
    let multiple = gcd_cofactors_with(f, g, options)?.1.mul_with(g, options)?;
    Ok(f.ring().wrap(normalized(f.ring(), multiple.into_value(), options)?))
}

/// The c with f = c·[`primitive_part`]\(f): the GCD of the coefficients, times the unit of the leading one.
///
/// So over Z it has the sign of the leading coefficient, over a field it is that coefficient, and for 0 it is 0.
/// For the content in one variable of a sparse polynomial, pass [`to_poly_in`](Element::to_poly_in) of it.
///
/// ```
/// use collins::prelude::*;
///
/// let f = MPolyRing::new(Integers, ["x", "y"]).parse("-4*x*y + 6*y")?;
/// assert_eq!((content(&f).to_string(), primitive_part(&f).to_string()), ("-2".into(), "2*x*y - 3*y".into()));
/// assert_eq!(content(&f.to_poly_in("x")?).to_string(), "-2*y");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn content<P: Polynomials<Base: GcdDomain> + GcdDomain>(f: &Element<P>) -> Element<P::Base> {
    Options::by_default(|options| content_with(f, options))
}

/// [`content`] with the options of [`gcd_with`].
pub fn content_with<P: Polynomials<Base: GcdDomain> + GcdDomain>(
    f: &Element<P>,
    options: &Options,
) -> Result<Element<P::Base>> {
    check_algorithm(options)?;
    let (ring, base) = (f.ring(), f.ring().base());
    let gcd = base.gcd_many_with(&ring.stored(f.value()).iter().collect::<Vec<_>>(), options)?;
    Ok(base.wrap(base.mul(&gcd, &ring.stored(&ring.unit_part(f.value()))[0])))
}

/// f divided by its [`content`]: in normal form, with coprime coefficients; 0 for 0.
pub fn primitive_part<P: Polynomials<Base: GcdDomain> + GcdDomain>(f: &Element<P>) -> Element<P> {
    Options::by_default(|options| primitive_part_with(f, options))
}

/// [`primitive_part`] with the options of [`gcd_with`].
pub fn primitive_part_with<P: Polynomials<Base: GcdDomain> + GcdDomain>(
    f: &Element<P>,
    options: &Options,
) -> Result<Element<P>> {
    let content = f.ring().wrap(f.ring().embed(content_with(f, options)?.into_value()));
    Ok(f.div_exact_with(&content, options)?.unwrap_or(content))
}
