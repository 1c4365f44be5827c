//! One variable over GF(p^k): extended GCDs and powers modulo a polynomial.

use collins_galois::{Bezout, Coordinates, Polys, PrimePower, with_prime_power};
use collins_ring::internal::AlgebraicView;
use collins_ring::{Integer, Options, Ring};

use super::coefficients::{dense, flattened, in_field, sparse};
use crate::declined::{Attempt, Declined};
use crate::poly::Poly;

#[derive(Clone, Copy)]
enum Task<'a> {
    Row { below: Option<usize> },
    Power(&'a Integer),
}

impl Task<'_> {
    fn in_field<F: Coordinates>(
        self,
        field: &F,
        inputs: [&Poly; 2],
        options: &Options,
    ) -> Attempt<Vec<Poly>> {
        let (polys, [a, b]) = (
            Polys::new(field, options),
            inputs.map(|input| dense(field, &in_field(field, input), 0, options)),
        );
        let (a, b) = (a?, b?);
        let results = match self {
            Task::Row { below } => {
                let Bezout { r, s, t } =
                    below.map_or_else(|| polys.xgcd(&a, &b), |degree| polys.partial_xgcd(&a, &b, degree))?;
                vec![r, s, t]
            }
            Task::Power(exponent) => vec![polys.pow_mod(&a, exponent, &polys.modulus(&b)?)?],
        };
        Ok(results.into_iter().map(|poly| flattened(field, &sparse(poly))).collect())
    }

    fn on_terms(self, field: &PrimePower, inputs: [&Poly; 2], options: &Options) -> Attempt<Vec<Poly>> {
        with_prime_power!(field, |field| self.in_field(field, inputs, options))
    }

    fn run<R: Ring>(self, ring: &R, [a, b]: [&R::Elem; 2], options: &Options) -> Attempt<Vec<R::Elem>> {
        let view =
            AlgebraicView::of(ring, options)?.filter(|view| view.width() == 2).ok_or(Declined::Ring)?;
        let field = view.presentation.finite_field(options)?.ok_or(Declined::Ring)?;
        let results = self.on_terms(
            field,
            [&view.export(a, options)?.terms, &view.export(b, options)?.terms],
            options,
        )?;
        results
            .into_iter()
            .map(|poly| Ok(view.import(poly, &Integer::ONE, options)?.ok_or(Declined::Ring)?))
            .collect()
    }
}

/// As [`xgcd`](crate::xgcd).
pub fn xgcd<R: Ring>(
    ring: &R,
    inputs: [&R::Elem; 2],
    below: Option<usize>,
    options: &Options,
) -> Attempt<[R::Elem; 3]> {
    Ok(Task::Row { below }.run(ring, inputs, options)?.try_into().expect("a row has three parts"))
}

/// As [`pow_mod`](crate::pow_mod), for a base and a modulus.
pub fn pow_mod<R: Ring>(
    ring: &R,
    inputs: [&R::Elem; 2],
    exponent: &Integer,
    options: &Options,
) -> Attempt<R::Elem> {
    Ok(Task::Power(exponent).run(ring, inputs, options)?.swap_remove(0))
}
