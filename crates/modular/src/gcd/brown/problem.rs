//! The grid of Brown's algorithm for one pair, and the algorithm in one field.

use collins_base::residues::word_residues;
use collins_kernels::{Field, LANES};
use collins_ring::Integer;

use super::images::{Images, Sampled};
use crate::cost::gcd::{self as cost, BROWN_ATTEMPTS};
use crate::cost::grid::slowdown;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Meter, Poly, integers};
use crate::gcd::answer::Gcd;
use crate::grid::{Plan, Shape};

pub(super) enum Found {
    /// An image has degree 0 in the main variable.
    Coprime,
    /// H, Ā and B̄, with H·Ā = Γ·A up to the integer content of Γ.
    Scaled([Poly; 3]),
    Divisor(Gcd<Poly>),
}

impl Found {
    pub fn into_gcd(self, inputs: [&Poly; 2], want_cofactors: bool) -> Gcd<Poly> {
        match self {
            Found::Coprime => Gcd::trivial(inputs, want_cofactors),
            Found::Scaled([gcd, a, b]) => Gcd { gcd, cofactors: Some([a, b]) },
            Found::Divisor(gcd) => gcd,
        }
    }
}

pub(super) struct Brown<'a> {
    pub engine: Engine<'a>,
    /// A, B and Γ.
    pub polys: [&'a Poly; 3],
    plan: Plan,
    rows: [usize; 2],
    pub lens: Vec<usize>,
    pub nanos: f64,
}

impl<'a> Brown<'a> {
    pub fn new(
        engine: Engine<'a>,
        [a, b]: [&'a Poly; 2],
        degrees: &[Vec<u32>; 2],
        gamma: &'a Poly,
    ) -> Attempt<Self> {
        let rows = [0, 1].map(|i| degrees[i][0] as usize + 1);
        let len = |i: usize| {
            gamma.column(i).max().unwrap_or(0) as usize + degrees[0][i].max(degrees[1][i]) as usize + 1
        };
        let lens: Vec<usize> = (1..a.width()).map(len).collect();
        let (nanos, bytes) = cost::brown((rows[0] + rows[1]) as f64, lens.iter().map(|&len| len as f64));
        engine.options.check_memory(bytes).map_err(|_| Declined::Memory)?;
        let mut plan = Plan::new(lens.len());
        [(a, rows[0]), (b, rows[1]), (gamma, 1)].into_iter().for_each(|(poly, rows)| plan.add(poly, rows));
        Ok(Brown { engine, polys: [a, b, gamma], plan, rows, lens, nanos })
    }

    pub fn meter(&self, primes: usize) -> Meter<'a> {
        Meter::new(self.engine.options, (primes * self.lens.iter().product::<usize>()) as f64)
    }

    pub fn images<'b>(&'b self, field: &'b Field, seed: u64, meter: &'b Meter) -> Images<'b> {
        Images::new(
            self.engine,
            &self.plan,
            self.rows,
            &self.lens,
            field,
            seed,
            self.nanos * slowdown(field),
            meter,
        )
    }

    /// H, Ā and B̄ for a GCD of `gcd_rows` coefficients; only H if the keys stop there.
    pub fn parts(&self, gcd_rows: usize, keys: &[usize], values: Vec<Integer>) -> [Poly; 3] {
        let counts = Sampled::row_counts(self.rows, gcd_rows);
        let shape = Shape { rows: counts.iter().sum(), lens: &self.lens };
        shape.polynomials(&counts, keys, values).try_into().expect("three parts")
    }

    pub fn degrees_prove(&self, [h, a, b]: &[Poly; 3]) -> bool {
        let fits = |cofactor: &Poly| {
            let sums = h.degrees().into_iter().zip(cofactor.degrees()).skip(1).map(|(a, b)| (a + b) as usize);
            sums.zip(&self.lens).all(|(sum, &len)| sum < len)
        };
        !a.is_empty() && !b.is_empty() && (self.lens.is_empty() || (fits(a) && fits(b)))
    }

    pub fn in_field(&self, p: u64) -> Attempt<Found> {
        let most_points = self.lens.iter().copied().max().unwrap_or(0) as u64;
        for attempt in 0..BROWN_ATTEMPTS {
            let size = if most_points == 0 {
                0
            } else {
                (most_points + most_points / 4 + LANES as u64) << (2 * attempt)
            };
            let (field, meter) = (self.engine.field_of_size(p, size), self.meter(1));
            let coefficients =
                Plan::arrange(self.polys.map(|poly| word_residues(poly.coefficients(), &field)));
            let Some((gcd_rows, image)) = self.images(&field, attempt, &meter).interpolate(coefficients)?
            else {
                continue;
            };
            if gcd_rows == 1 {
                return Ok(Found::Coprime);
            }
            let parts =
                integers(&field, &image.values).map(|values| self.parts(gcd_rows, &image.keys, values));
            if let Some(parts) = parts.filter(|parts| self.degrees_prove(parts)) {
                return Ok(Found::Scaled(parts));
            }
        }
        Err(Declined::Unlucky.into())
    }
}
