//! The chooser for resultants.

use std::borrow::Cow;
use std::ops::ControlFlow;

use collins_linalg::internal::{
    Bridge, ByDivision, Route, Values, WithoutDivision, check_size, has_fractions, planned_later, race,
    run_or_race,
};
use collins_linalg::{Determinants, DivisionFree, det_with, sylvester_matrix};
use collins_modular::cost::race::planning_nanos;
use collins_modular::cost::resultants::{ONE_PARAMETER_SHARE, is_sparse};
use collins_ring::internal::{Crossover, FlatRing, View, stride};
use collins_ring::{
    Algorithm, Domain, Element, Integer, MPoly, Options, Poly, PolyRing, Result, Ring, Terms,
};

use super::generic;

/// A [`Domain`] or a [`DivisionFree`] ring, which is what [`resultant`] takes. The compiler infers `How`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be an integral domain, or to be none",
    note = "implement `Domain` if it has exact division, and else write `impl collins::DivisionFree for It {{}}`"
)]
pub trait Resultants<How>: Determinants<How> {
    #[doc(hidden)]
    fn resultant(f: &Poly<Self>, g: &Poly<Self>, options: &Options) -> Result<Self::Elem>;

    #[doc(hidden)]
    fn resultant_in(
        f: &MPoly<Self>,
        g: &MPoly<Self>,
        variable: &str,
        options: &Options,
    ) -> Result<MPoly<Self>>;
}

/// The resultant: the determinant of the Sylvester matrix with the rows of f first.
///
/// It is 0 if either is zero, 1 if both are constants, and c^degree if one is the constant c. Polynomials over a
/// [described](Ring::description) ring go to the engine, which takes as many points and primes as proved bounds call
/// for, unless they are so sparse that expansion by minors or the subresultant chain ends first. Other domains take one
/// of those, and other rings Berkowitz's method.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = PolyRing::new(PolyRing::new(Integers, "y"), "x");
/// assert_eq!(resultant(&ring.parse("x^2 + y^2 - 1")?, &ring.parse("x - y")?).to_string(), "2*y^2 - 1");
/// let ring = PolyRing::new(IntegersMod::new(12)?, "x");
/// assert_eq!(resultant(&ring.parse("2x^2 + 1")?, &ring.parse("3x + 2")?), 5);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn resultant<R: Resultants<How>, How>(f: &Poly<R>, g: &Poly<R>) -> Element<R> {
    Options::by_default(|options| resultant_with(f, g, options))
}

/// [`resultant`] with options. The algorithms are `Modular` and `Berkowitz`, and over a domain also `Reduced`,
/// `Subresultant`, `Ducos`, `Akritas`, `Sylvester`, `Bezout` and `Minors`.
pub fn resultant_with<R: Resultants<How>, How>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<Element<R>> {
    Ok(f.shared_ring(g).base().wrap(R::resultant(f, g, options)?))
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
pub fn resultant_in<R: Resultants<How>, How>(f: &MPoly<R>, g: &MPoly<R>, variable: &str) -> Result<MPoly<R>> {
    resultant_in_with(f, g, variable, &Options::new())
}

/// [`resultant_in`] with the options of [`resultant_with`].
pub fn resultant_in_with<R: Resultants<How>, How>(
    f: &MPoly<R>,
    g: &MPoly<R>,
    variable: &str,
    options: &Options,
) -> Result<MPoly<R>> {
    R::resultant_in(f, g, variable, options)
}

/// Two polynomials of a ring `P`, which are dense in the main variable over `B`.
struct Pair<'a, P: Ring, B: Ring> {
    inputs: [&'a Element<P>; 2],
    /// The place of the main variable in the flat form.
    index: usize,
    /// In that variable.
    degrees: [Option<usize>; 2],
    /// Up to this, the arithmetic of `B` is faster than the engine.
    max_own_degree: usize,
    dense: &'a dyn Fn(&'a Element<P>) -> Result<Cow<'a, Poly<B>>>,
    /// Takes a polynomial that is free of the main variable to `B`.
    constant: &'a dyn Fn(P::Elem) -> B::Elem,
}

/// The chooser.
#[inline(never)]
fn choose<P: Domain, B: Domain>(pair: Pair<P, B>, options: &Options) -> Result<B::Elem> {
    use Algorithm::*;
    let offered = [Reduced, Subresultant, Ducos, Akritas, Sylvester, Bezout, Minors, Berkowitz, Modular];
    let forced = options.choose("a resultant", &offered)?;
    let Pair { inputs: [f, g], index, degrees, max_own_degree, dense, constant } = pair;
    let (ring, values, dense) = (f.shared_ring(g), [f.value(), g.value()], || Ok([dense(f)?, dense(g)?]));

    if let Some(value) = with_constant([f, g], degrees, options) {
        return value.map(constant);
    }
    if let Some(algorithm) = forced.filter(|&algorithm| algorithm != Modular) {
        let [f, g] = dense()?;
        return generic::by_algorithm([&f, &g], algorithm, options);
    }
    if forced.is_none() && degrees.iter().all(|&degree| degree <= Some(max_own_degree)) {
        let [f, g] = dense()?;
        return generic::by_algorithm([&f, &g], Ducos, options);
    }
    if has_fractions(ring)
        && let [f, g] = dense()?
        && let Some(value) = through_flat([&f, &g], options)?
    {
        return Ok(value);
    }

    // The routes borrow these, so they must outlive the engine's.
    let polys: Result<_>;
    let width = View::with_generators(ring).map_or(0, |view| view.width());
    let terms = || values.iter().map(|value| ring.term_weight(value)).sum();
    let offer = || Ok(collins_modular::resultant(ring, values, index, options)?.map(constant));
    let engine = if forced.is_none()
        && width > 2
        && is_sparse(terms(), degrees.iter().flatten().map(|&d| d as f64).sum())
    {
        // Sparse input in several parameters is often done before the engine could make its plan.
        if let Some(value) = collins_modular::short_resultant(ring, values, index, options) {
            return Ok(constant(value));
        }
        Some(planned_later(planning_nanos(0, terms(), width), offer))
    } else {
        match run_or_race(offer(), if width <= 2 { ONE_PARAMETER_SHARE } else { 1.0 }, options)? {
            ControlFlow::Break(value) => return Ok(value),
            ControlFlow::Continue(engine) => engine,
        }
    };

    polys = dense();
    let routes = match &polys {
        Ok([f, g]) => generic::routes([f, g]),
        // The engine's rows can take less memory than dense lists of polynomials.
        Err(error) => vec![Route::failed(error.clone())],
    };
    race(routes.into_iter().chain(engine).collect(), options)
}

/// The resultant, if one of the inputs is zero or free of the main variable.
fn with_constant<P: Ring>(
    [f, g]: [&Element<P>; 2],
    degrees: [Option<usize>; 2],
    options: &Options,
) -> Option<Result<P::Elem>> {
    match degrees {
        [None, _] | [_, None] => Some(Ok(f.ring().zero())),
        [Some(0), Some(n)] => Some(f.ring().pow_with(f.value(), n as u64, options)),
        [Some(m), Some(0)] => Some(g.ring().pow_with(g.value(), m as u64, options)),
        _ => None,
    }
}

/// The resultant of the flat forms, for polynomials of positive degree, if their ring is described and has it.
#[inline(never)]
fn through_flat<R: Ring>([f, g]: [&Poly<R>; 2], options: &Options) -> Result<Option<R::Elem>> {
    let Some(bridge) = Bridge::of(f.ring().base(), options)? else { return Ok(None) };
    let rows = [f.coefficients(), g.coefficients()];
    let (mut first, multipliers) = bridge.export_polynomials(&mut rows.into_iter(), options)?;
    let second = first.split_off(rows[0].len());
    let value = of_flat(bridge.flat_ring(), [first, second], options)?;
    // Each degree counts the rows of the other polynomial.
    let degrees = rows.iter().rev().map(|row| row.len() as u64 - 1);
    let divisor = bridge.product(&mut multipliers.iter().zip(degrees), options)?;
    Ok(bridge
        .import(Values::Polynomials(vec![value]), &divisor, options)?
        .and_then(|mut values| values.pop()))
}

fn of_flat(ring: FlatRing, inputs: [Vec<Terms<Integer>>; 2], options: &Options) -> Result<Terms<Integer>> {
    let ring = PolyRing::new(ring, "x");
    let [f, g] = inputs.map(|input| ring.wrap(input));
    Ok(resultant_with(&f, &g, options)?.into_value())
}

fn constant_term<R: Ring>(ring: &R, value: Vec<R::Elem>) -> R::Elem {
    value.into_iter().next().unwrap_or_else(|| ring.zero())
}

impl<R: Domain> Resultants<ByDivision> for R {
    fn resultant(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<R::Elem> {
        let (degrees, constant) = ([f.degree(), g.degree()], &|value| constant_term(f.ring().base(), value));
        let max_own_degree = Crossover::of(f.ring().base()).resultant;
        choose(
            Pair {
                inputs: [f, g],
                index: 0,
                degrees,
                max_own_degree,
                dense: &|f| Ok(Cow::Borrowed(f)),
                constant,
            },
            options,
        )
    }

    #[inline(never)]
    fn resultant_in(f: &MPoly<R>, g: &MPoly<R>, variable: &str, options: &Options) -> Result<MPoly<R>> {
        let (ring, index) = (f.shared_ring(g), f.ring().index_of(variable)?);
        // Res(f(xᵏ), g(xᵏ)) = Res(f, g)ᵏ.
        let stride = stride(f.value().column(index).chain(g.value().column(index)));
        let degrees = [f.degree_in(variable)?, g.degree_in(variable)?];
        if options.forced().is_none() && stride > 1 && degrees.iter().all(|&degree| degree > Some(0)) {
            let [f, g] = [f, g].map(|poly| {
                let mut terms = poly.value().clone();
                terms.update_exponents(|exponents| exponents[index] /= stride);
                ring.wrap(terms)
            });
            return resultant_in_with(&f, &g, variable, options)?.pow_with(stride.into(), options);
        }
        let dense = &|f: &MPoly<R>| f.to_poly_in_with(variable, options).map(Cow::Owned);
        let pair =
            Pair { inputs: [f, g], index, degrees, max_own_degree: 0, dense, constant: &|value| value };
        Ok(ring.wrap(choose(pair, options)?))
    }
}

impl<R: DivisionFree> Resultants<WithoutDivision> for R {
    fn resultant(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<R::Elem> {
        let forced =
            options.choose("a resultant without division", &[Algorithm::Berkowitz, Algorithm::Modular])?;
        if let Some(value) = with_constant([f, g], [f.degree(), g.degree()], options) {
            return value.map(|value| constant_term(f.ring().base(), value));
        }
        if forced != Some(Algorithm::Berkowitz)
            && let Some(value) = through_flat([f, g], options)?
        {
            return Ok(value);
        }
        let order = f.coefficients().len() + g.coefficients().len() - 2;
        check_size::<R>(order, order, options)?;
        Ok(det_with(&sylvester_matrix(f, g)?, options)?.into_value())
    }

    fn resultant_in(f: &MPoly<R>, g: &MPoly<R>, variable: &str, options: &Options) -> Result<MPoly<R>> {
        resultant_with(
            &f.to_poly_in_with(variable, options)?,
            &g.to_poly_in_with(variable, options)?,
            options,
        )
    }
}
