//! The way from any ring that the engine knows to polynomials over Z or GF(p), and back.
//!
//! Minors are polynomials in the entries. So they are found in those two rings, whose code is compiled once, whatever
//! the ring is: Q and Z/n go through Z.

use std::any::Any;

use collins_ring::internal::{Scalars, View};
use collins_ring::{Integer, Integers, Options, PrimeField, Rational, Rationals, Result, Ring, Terms};

/// Runs `$body` with the polynomials in this many variables over GF(p) for those `$scalars`, and else over Z.
macro_rules! with_polynomials {
    ($scalars:expr, $width:expr, |$ring:ident| $body:expr) => {{
        let names = (0..$width).map(|i| format!("x{i}"));
        if let collins_ring::internal::Scalars::Prime(field) = $scalars {
            let $ring = &collins_ring::MPolyRing::new(field.clone(), names);
            $body
        } else {
            let $ring = &collins_ring::MPolyRing::new(collins_ring::Integers, names);
            $body
        }
    }};
}

pub(crate) use with_polynomials;

/// The p of GF(p).
pub(crate) fn prime(scalars: Scalars<'_>) -> Option<&Integer> {
    scalars.modulus().filter(|_| matches!(scalars, Scalars::Prime(_)))
}

/// Elements in flat form.
pub(crate) enum Values {
    /// No variable occurs.
    Numbers(Vec<Integer>),
    Polynomials(Vec<Terms<Integer>>),
}

impl Values {
    /// From one polynomial, whose first exponent numbers this many elements.
    fn of(terms: Terms<Integer>, count: usize) -> Self {
        let (width, (exponents, coefficients)) = (terms.width(), terms.into_parts());
        let terms = exponents.chunks_exact(width).zip(coefficients);
        if exponents.chunks_exact(width).all(|term| term[1..].iter().all(|&e| e == 0)) {
            let mut numbers = vec![Integer::ZERO; count];
            terms.for_each(|(term, c)| numbers[term[0] as usize] = c);
            return Values::Numbers(numbers);
        }
        let mut polynomials = vec![Terms::new(width - 1); count];
        terms.for_each(|(term, c)| polynomials[term[0] as usize].push(&term[1..], c));
        Values::Polynomials(polynomials)
    }

    /// As polynomials. Numbers get no variable.
    pub fn into_polynomials(self) -> Vec<Terms<Integer>> {
        match self {
            Values::Numbers(numbers) => numbers.into_iter().map(|n| constant(0, n)).collect(),
            Values::Polynomials(polynomials) => polynomials,
        }
    }
}

fn constant(width: usize, n: Integer) -> Terms<Integer> {
    if n.is_zero() { Terms::new(width) } else { Terms::constant(width, n) }
}

/// `value` itself, if it has the other type.
fn cast<A: 'static, B: 'static>(value: A) -> Result<B, A> {
    let mut slot = Some(value);
    let same = (&mut slot as &mut dyn Any).downcast_mut::<Option<B>>().and_then(Option::take);
    same.ok_or_else(|| slot.expect("it was not taken"))
}

/// Each of `numerators` over the `denominator`, with one long GCD for many.
pub(crate) fn fractions(
    mut numerators: Vec<Integer>,
    denominator: &Integer,
    options: &Options,
) -> Result<Vec<Rational>> {
    /// A longer list would put off a stop, and its product would share more with the denominator.
    const BATCH: usize = 256;
    if denominator.is_one() {
        return Ok(numerators.into_iter().map(Rational::from).collect());
    }
    let mut fractions = Vec::with_capacity(numerators.len());
    for batch in numerators.chunks_mut(BATCH) {
        options.check()?;
        let fraction = Rational::over(denominator, batch);
        fractions.extend(batch.iter_mut().map(std::mem::take).map(fraction));
    }
    Ok(fractions)
}

/// A ring with a flat form.
pub(crate) struct Bridge<'a, R: Ring> {
    ring: &'a R,
    view: View<'a, R::Elem>,
}

impl<'a, R: Ring> Bridge<'a, R> {
    pub fn of(ring: &'a R, _options: &Options) -> Result<Option<Self>> {
        Ok(View::of(ring).map(|view| Bridge { ring, view }))
    }

    pub fn scalars(&self) -> Scalars<'a> {
        self.view.scalars()
    }

    /// The number of variables.
    pub fn width(&self) -> usize {
        self.view.width()
    }

    /// The rows of a matrix, each times its common denominator, and the product of those.
    pub fn export(
        &self,
        entries: &[R::Elem],
        columns: usize,
        _options: &Options,
    ) -> Result<(Values, Integer)> {
        let flat = self.view.export_matrix(entries, columns);
        Ok((Values::of(flat.terms.into_owned(), entries.len()), flat.denominator))
    }

    /// The elements for `values` over the `denominator`. Over Z/n they need not be reduced.
    pub fn import(&self, values: Values, denominator: &Integer, options: &Options) -> Result<Vec<R::Elem>> {
        let (ring, scalars) = (self.ring as &dyn Any, self.scalars());
        let polynomials = match values {
            Values::Numbers(numbers) if ring.is::<Integers>() || ring.is::<PrimeField>() => {
                return Ok(cast(numbers).expect("their elements are integers"));
            }
            Values::Numbers(numbers) if ring.is::<Rationals>() => {
                return Ok(
                    cast(fractions(numbers, denominator, options)?).expect("their elements are fractions")
                );
            }
            Values::Numbers(numbers) => numbers.into_iter().map(|n| constant(self.width(), n)).collect(),
            Values::Polynomials(polynomials) => polynomials,
        };
        let reduced = |terms| if let Scalars::Residues(_) = scalars { scalars.reduced(terms) } else { terms };
        Ok(polynomials.into_iter().map(|terms| self.view.import(reduced(terms), denominator)).collect())
    }
}
