//! The way from any ring that the engine knows to polynomials over Z or GF(p), and back.
//!
//! Minors are polynomials in the entries. So they are found in those two rings, whose code is compiled once, whatever
//! the ring is: Q and Z/n go through Z, and the generator of an extension is the last variable.

use std::any::Any;

use collins_modular::algebraic::systems::PrimePower;
use collins_modular::cost::linear::BYTES_PER_WEIGHT;
use collins_ring::internal::{AlgebraicView, Scalars, View};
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
fn cast<A: 'static, B: 'static>(value: A) -> Option<B> {
    (&mut Some(value) as &mut dyn Any).downcast_mut::<Option<B>>().and_then(Option::take)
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

enum Form<'a, E> {
    Plain(View<'a, E>),
    Algebraic(AlgebraicView<'a, E>),
}

/// A ring with a flat form.
pub(crate) struct Bridge<'a, R: Ring> {
    ring: &'a R,
    form: Form<'a, R::Elem>,
}

impl<'a, R: Ring> Bridge<'a, R> {
    pub fn of(ring: &'a R, options: &Options) -> Result<Option<Self>> {
        let form = match View::of(ring) {
            Some(view) => Some(Form::Plain(view)),
            None => AlgebraicView::of(ring, options)?.map(Form::Algebraic),
        };
        Ok(form.map(|form| Bridge { ring, form }))
    }

    pub fn scalars(&self) -> Scalars<'a> {
        match &self.form {
            Form::Plain(view) => view.scalars(),
            Form::Algebraic(view) => view.scalars(),
        }
    }

    /// The number of variables.
    pub fn width(&self) -> usize {
        match &self.form {
            Form::Plain(view) => view.width(),
            Form::Algebraic(view) => view.width(),
        }
    }

    /// GF(p^k), if that is the whole ring. Working in it beats taking its generator for a variable.
    pub fn finite_field(&self, options: &Options) -> Result<Option<&PrimePower>> {
        match &self.form {
            Form::Algebraic(view) if view.width() == 1 => view.presentation.finite_field(options),
            _ => Ok(None),
        }
    }

    /// The rows of a matrix, each times a common denominator, and the product of those.
    pub fn export(
        &self,
        entries: &[R::Elem],
        columns: usize,
        options: &Options,
    ) -> Result<(Values, Integer)> {
        options.check_memory(entries.len() as f64 * BYTES_PER_WEIGHT)?;
        let flat = match &self.form {
            Form::Plain(view) => view.export_matrix(entries, columns),
            Form::Algebraic(view) => view.export_matrix(entries, columns, options)?,
        };
        Ok((Values::of(flat.terms.into_owned(), entries.len()), flat.denominator))
    }

    /// The elements for `values` over the `denominator`, if the ring has them. Modulo n or a minimal polynomial, the
    /// values need not be reduced.
    pub fn import(
        &self,
        values: Values,
        denominator: &Integer,
        options: &Options,
    ) -> Result<Option<Vec<R::Elem>>> {
        let (ring, scalars) = (self.ring as &dyn Any, self.scalars());
        let polynomials = match values {
            Values::Numbers(numbers) if ring.is::<Integers>() || ring.is::<PrimeField>() => {
                return Ok(cast(numbers));
            }
            Values::Numbers(numbers) if ring.is::<Rationals>() => {
                return fractions(numbers, denominator, options).map(cast);
            }
            Values::Numbers(numbers) => numbers.into_iter().map(|n| constant(self.width(), n)).collect(),
            Values::Polynomials(polynomials) => polynomials,
        };
        let element = |terms| match (&self.form, scalars) {
            (Form::Plain(view), Scalars::Residues(_)) => {
                Ok(Some(view.import(scalars.reduced(terms), denominator)))
            }
            (Form::Plain(view), _) => Ok(Some(view.import(terms, denominator))),
            (Form::Algebraic(view), _) => view.import(terms, denominator, options),
        };
        polynomials.into_iter().map(|terms| options.check().and_then(|()| element(terms))).collect()
    }
}
