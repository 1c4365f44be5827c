//! The chooser for GCDs and exact quotients over an extension.

use collins_galois::{Coordinates, Polys, PrimePower, with_prime_power};
use collins_ring::internal::{AlgebraicView, Flat, Presentation, Scalars};
use collins_ring::{Integer, Options, Ring, Terms};

use super::coefficients::{constant, flattened, in_field};
use super::finite;
use super::lifted::{self, Parts, leading_coefficient};
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, degree, divided, integer_content};
use crate::gcd::Gcd;
use crate::poly::Poly;

/// What the engine knows of a GCD over an extension.
pub enum Divisor<E> {
    /// Over a field: the monic GCD.
    Monic(Gcd<E>),
    /// Over another ring: the GCD over its fractions, times some constant.
    Multiple(E),
}

/// A numerator and its positive denominator.
type Fraction = (Poly, Integer);

struct Flattened<'a> {
    engine: Engine<'a>,
    presentation: &'a Presentation,
    inputs: [Flat<'a>; 2],
}

impl<'a> Flattened<'a> {
    fn new<E: Clone>(view: &'a AlgebraicView<E>, [a, b]: [&E; 2], options: &'a Options) -> Attempt<Self> {
        let scalars = view.presentation.prime.as_ref().map_or(Scalars::Integers, Scalars::Prime);
        let inputs = [view.export(a, options)?, view.export(b, options)?];
        Ok(Flattened { engine: Engine { scalars, options }, presentation: &view.presentation, inputs })
    }

    fn terms(&self) -> [&Poly; 2] {
        self.inputs.each_ref().map(|input| &*input.terms)
    }

    fn one(&self) -> Fraction {
        (Poly::constant(self.terms()[0].width(), Integer::ONE), Integer::ONE)
    }

    /// The GCD over the fractions, with the leading coefficient of the first input, or else 1.
    fn multiple(&self) -> Attempt<Fraction> {
        let Some(Parts { polys: [h, ..], denominator }) =
            lifted::parts(self.engine, self.presentation, self.terms())?
        else {
            return Ok(self.one());
        };
        Ok((h, denominator * &self.inputs[0].denominator))
    }

    fn monic(&self, want_cofactors: bool) -> Attempt<Gcd<Fraction>> {
        let (engine, inputs) = (self.engine, self.terms());
        if self.presentation.prime.is_some() {
            let field = self.presentation.finite_field(engine.options)?.ok_or(Declined::Reducible)?;
            return Ok(
                over_finite(field, inputs, want_cofactors, engine.options)?.map(|poly| (poly, Integer::ONE))
            );
        }
        let (gcd, cofactors, below) = match lifted::parts(engine, self.presentation, inputs)? {
            None => (self.one(), want_cofactors.then(|| inputs.map(Poly::clone)), Integer::ONE),
            Some(Parts { polys: [h, a, b], denominator }) => {
                (self.divided(&h, &leading_coefficient(&h))?, want_cofactors.then_some([a, b]), denominator)
            }
        };
        let [a_below, b_below] = self.inputs.each_ref().map(|input| &input.denominator * &below);
        Ok(Gcd { gcd, cofactors: cofactors.map(|[a, b]| [(a, a_below), (b, b_below)]) })
    }

    /// a/c, where c is a nonzero polynomial in θ alone.
    fn divided(&self, a: &Poly, c: &Poly) -> Attempt<Fraction> {
        let (presentation, options, width) = (self.presentation, &self.engine.options.inner(), a.width());
        let engine = Engine { options, ..self.engine };
        let product = |inverse: &Poly| presentation.reduced(engine.mul(a, inverse)?, options);
        if let Some(field) = presentation.finite_field(options)? {
            let mut coordinates = vec![Integer::ZERO; presentation.degree()];
            c.iter().for_each(|(exponents, c)| coordinates[exponents[width - 1] as usize] = c.clone());
            let inverse = field.inverse(&coordinates).ok_or(Declined::Reducible)?;
            return Ok((product(&constant(width, inverse))?, Integer::ONE));
        }
        let minimal = constant(1, presentation.minimal.clone());
        let [norm, _, cofactor] =
            engine.multiple_of_gcd([&minimal, &c.clone().rearranged(&[Some(width - 1)])])?;
        if degree(&norm) > 0 {
            return Err(Declined::Reducible.into());
        }
        let sources: Vec<_> = (0..width).map(|i| (i == width - 1).then_some(0)).collect();
        let (numerator, norm) = (product(&cofactor.rearranged(&sources))?, &norm.coefficients()[0]);
        let common = integer_content(&numerator, options)?.gcd_with(norm, options)?;
        let common = if norm.is_negative() { -common } else { common };
        Ok((divided(numerator, &common).expect("it divides the content"), norm / common))
    }

    /// The first input over the second, which divides it, and so is the GCD times a constant.
    fn quotient(&self) -> Attempt<Fraction> {
        let [a, b] = match (leading_coefficient(self.terms()[1]), &self.inputs) {
            (lead, [a, b]) if lead.len() == b.terms.len() && lead == *b.terms => {
                [(a.terms.clone().into_owned(), a.denominator.clone()), (lead, b.denominator.clone())]
            }
            _ => self.monic(true)?.cofactors.expect("they were asked for"),
        };
        if leading_coefficient(&b.0) != b.0 {
            return Err(Declined::Unlucky.into());
        }
        let (mut numerator, denominator) = self.divided(&a.0, &b.0)?;
        self.engine.scale(&mut numerator, &b.1);
        Ok((numerator, denominator * a.1))
    }
}

fn over_finite(
    field: &PrimePower,
    inputs: [&Poly; 2],
    want_cofactors: bool,
    options: &Options,
) -> Attempt<Gcd<Poly>> {
    fn through<F: Coordinates>(
        field: &F,
        inputs: [&Poly; 2],
        gcd: impl FnOnce([&Terms<F::Elem>; 2]) -> Attempt<Gcd<Terms<F::Elem>>>,
    ) -> Attempt<Gcd<Poly>> {
        Ok(gcd(inputs.map(|input| in_field(field, input)).each_ref())?.map(|poly| flattened(field, &poly)))
    }
    if let PrimePower::Tables(field) = field {
        return through(field, inputs, |inputs| finite::gcd_in_small(field, inputs, want_cofactors, options));
    }
    with_prime_power!(field, |field| through(field, inputs, |inputs| finite::gcd(
        &Polys::new(field, options),
        inputs,
        want_cofactors
    )))
}

fn import<E: Clone>(
    view: &AlgebraicView<E>,
    (terms, denominator): Fraction,
    options: &Options,
) -> Attempt<E> {
    Ok(view.import(terms, &denominator, options)?.ok_or(Declined::Ring)?)
}

/// The GCD of nonzero `a` and `b`.
pub fn gcd<R: Ring>(
    ring: &R,
    inputs: [&R::Elem; 2],
    want_cofactors: bool,
    options: &Options,
) -> Attempt<Divisor<R::Elem>> {
    let view = &AlgebraicView::of(ring, options)?.ok_or(Declined::Ring)?;
    let flattened = Flattened::new(view, inputs, options)?;
    if !view.is_field() {
        return Ok(Divisor::Multiple(import(view, flattened.multiple()?, options)?));
    }
    let Gcd { gcd, cofactors } = flattened.monic(want_cofactors)?;
    let cofactors =
        cofactors.map(|[a, b]| Attempt::Ok([import(view, a, options)?, import(view, b, options)?]));
    Ok(Divisor::Monic(Gcd { gcd: import(view, gcd, options)?, cofactors: cofactors.transpose()? }))
}

/// a/b, where neither is zero and b is known to divide a.
pub fn quotient<R: Ring>(ring: &R, inputs: [&R::Elem; 2], options: &Options) -> Attempt<R::Elem> {
    let view = &AlgebraicView::of(ring, options)?.ok_or(Declined::Ring)?;
    import(view, Flattened::new(view, inputs, options)?.quotient()?, options)
}
