//! Partial fractions over irreducible factors, with parameters.

use std::fmt;

use collins_prs::internal::{PartialFraction, over_factors};
use collins_prs::{GcdDomain, square_free_with};
use collins_ring::internal::{Scalars, View};
use collins_ring::{
    Algorithm, Element, Field, MPoly, MPolyRing, Options, Poly, PolyRing, Polynomials, Rationals, Result,
    Ring,
};

use super::field::{FractionField, cancel_with};
use crate::factoring::factor_with;

type Function<P> = Element<FractionField<P>>;

/// A rational function as its polynomial part plus the sum of numerator/factor^power. It prints as that sum, which
/// [`Ring::parse`] reads back.
///
/// The polynomial part and the numerators have denominators too, which are free of the main variable.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Apart<P: GcdDomain> {
    /// The polynomial part.
    pub polynomial: Function<P>,
    /// Each is a numerator, a factor and a power: factor by factor as [`factor`](crate::factor) lists those
    /// of the denominator, highest power first. A numerator is not 0, and has a lower degree than its factor.
    pub terms: Vec<(Function<P>, Element<P>, u64)>,
}

impl<P: GcdDomain> fmt::Display for Apart<P> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let term = |(above, factor, power): &(Function<P>, Element<P>, u64)| match power {
            1 => format!("({above})/({factor})"),
            _ => format!("({above})/({factor})^{power}"),
        };
        let whole =
            (!self.polynomial.is_zero() || self.terms.is_empty()).then(|| self.polynomial.to_string());
        out.pad(&whole.into_iter().chain(self.terms.iter().map(term)).collect::<Vec<_>>().join(" + "))
    }
}

/// The partial fractions of f over the irreducible factors of its denominator.
///
/// ```
/// use collins::{apart, prelude::*};
///
/// let field = FractionField::new(PolyRing::new(Rationals, "x"));
/// let f = field.parse("x^3/(x - 1)^2")?;
/// assert_eq!(apart(&f)?.to_string(), "x + 2 + (1)/(x - 1)^2 + (3)/(x - 1)");
/// assert_eq!(field.parse(&apart(&f)?.to_string())?, f);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn apart<R: GcdDomain>(f: &Function<PolyRing<R>>) -> Result<Apart<PolyRing<R>>> {
    apart_with(f, &Options::new())
}

/// [`apart`] with options. The algorithm `SquareFree` takes the factors of [`square_free`](collins_prs::square_free)
/// instead, so it works over a ring that cannot factor.
pub fn apart_with<R: GcdDomain>(f: &Function<PolyRing<R>>, options: &Options) -> Result<Apart<PolyRing<R>>> {
    decompose(f, f.ring().base().variable(), options)
}

/// [`apart`] in one variable, with the others as parameters.
///
/// ```
/// use collins::{apart_in, prelude::*};
///
/// let field = FractionField::new(MPolyRing::new(Integers, ["s", "a"]));
/// let parts = apart_in(&field.parse("1/(s^2 + a*s)")?, "s")?;
/// assert_eq!(parts.terms[0], (field.parse("1/a")?, field.base().parse("s")?, 1));
/// assert_eq!(parts.terms[1], (field.parse("-1/a")?, field.base().parse("s + a")?, 1));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn apart_in<R: GcdDomain>(f: &Function<MPolyRing<R>>, variable: &str) -> Result<Apart<MPolyRing<R>>> {
    apart_in_with(f, variable, &Options::new())
}

/// [`apart_in`] with the options of [`apart_with`].
pub fn apart_in_with<R: GcdDomain>(
    f: &Function<MPolyRing<R>>,
    variable: &str,
    options: &Options,
) -> Result<Apart<MPolyRing<R>>> {
    decompose(f, variable, options)
}

fn decompose<P: Polynomials<Base: GcdDomain> + GcdDomain>(
    f: &Function<P>,
    variable: &str,
    options: &Options,
) -> Result<Apart<P>> {
    let forced = options.choose("partial fractions", &[Algorithm::SquareFree])?;
    let (field, ring, quiet) = (f.ring(), f.ring().base(), &options.inner());
    let parts = [field.numerator(f), field.denominator(f)].map(|part| ring.sparse(part.value()));
    let index = parts[0].ring().index_of(variable)?;
    let mut factors = match forced {
        None => factor_with(&parts[1], options)?.factors,
        Some(_) => square_free_with(&parts[1], quiet)?.factors,
    };
    factors.retain(|(factor, _)| factor.value().column(index).any(|power| power > 0));
    let found = Problem { parts, factors: &factors, variable, options: quiet }.solve()?;

    let element = |f: MPoly<P::Base>| ring.wrap(ring.of_sparse(f));
    let function = |[above, below]: Ratio<P::Base>| cancel_with(&element(above), &element(below), quiet);
    let term = |(above, factor, power)| Ok((function(above)?, element(factor), power));
    Ok(Apart { polynomial: function(found.0)?, terms: found.1.into_iter().map(term).collect::<Result<_>>()? })
}

/// A numerator and a denominator.
type Ratio<R> = [MPoly<R>; 2];
type Solution<R> = (Ratio<R>, Vec<(Ratio<R>, MPoly<R>, u64)>);

struct Problem<'a, R: Ring> {
    parts: Ratio<R>,
    /// Those of the denominator in which the variable occurs.
    factors: &'a [(MPoly<R>, u64)],
    variable: &'a str,
    options: &'a Options,
}

impl<R: GcdDomain> Problem<'_, R> {
    /// Chooses the field of the coefficients. Without parameters it is one that the engine knows.
    fn solve(&self) -> Result<Solution<R>> {
        let (ring, variable, options) = (self.parts[0].ring(), self.variable, self.options);
        let has_parameters = self.parts.iter().flat_map(MPoly::used_variables).any(|name| name != variable);
        let scalars = View::of(ring.base()).filter(|view| view.width() == 0 && !has_parameters);
        match scalars.map(|view| view.scalars()) {
            Some(Scalars::Integers | Scalars::Rationals) => self.over(
                |f| f.convert(&PolyRing::new(Rationals, variable)),
                |f| {
                    let (above, below) = f.clear_denominators();
                    Ok([above.convert(ring)?, ring.element(below)])
                },
            ),
            Some(Scalars::Prime(field)) => self.over(
                |f| f.convert(&PolyRing::new(field.clone(), variable)),
                |f| Ok([f.convert(ring)?, ring.element(1)]),
            ),
            _ => {
                let field = FractionField::new(ring.clone());
                self.over(
                    |f| {
                        Ok(f.to_poly_in_with(variable, options)?
                            .map_coefficients(&field, |c| field.constant(c)))
                    },
                    |f| {
                        let (above, below) = field.numerators(f.value(), options)?;
                        Ok([PolyRing::new(ring.clone(), variable).wrap(above).to_mpoly(), ring.wrap(below)])
                    },
                )
            }
        }
    }

    fn over<K: Field>(
        &self,
        dense: impl Fn(&MPoly<R>) -> Result<Poly<K>>,
        ratio: impl Fn(&Poly<K>) -> Result<Ratio<R>>,
    ) -> Result<Solution<R>> {
        let factors = self
            .factors
            .iter()
            .map(|(factor, power)| Ok((dense(factor)?, *power)))
            .collect::<Result<Vec<_>>>()?;
        let (whole, parts) =
            over_factors(&dense(&self.parts[0])?, &dense(&self.parts[1])?, &factors, self.options)?;
        let term = |PartialFraction { numerator, factor, power, .. }| {
            let place = factors.iter().position(|(given, _)| *given == factor).expect("one of those given");
            Ok((ratio(&numerator)?, self.factors[place].0.clone(), power))
        };
        Ok((ratio(&whole)?, parts.into_iter().map(term).collect::<Result<_>>()?))
    }
}
