//! Resultants and subresultant chains.

use collins_galois::{FiniteField, Polys, Wide};
use collins_kernels::{Block, Bundle, Field, Residue};
use collins_ring::internal::Flat;
use collins_ring::{Domain, Error, Integer, Integers, Options, Result, Ring};

use super::Variables;
use super::bounds::Bounds;
use super::driver::{Driver, Outputs, Problem};
use crate::engine::{Engine, Poly};

/// Estimated nanoseconds to update one coefficient in a Euclidean step.
const UPDATE_NANOS: f64 = 0.4;
/// With at most this many terms for each power of the main variable, input counts as sparse. Set by random pairs of
/// 3 to 7 terms in 3 to 5 variables.
const SPARSE_TERMS_PER_POWER: usize = 3;
/// On sparse input in many variables, the bound on a result's size is loose, so the generic route gets its turn
/// up to this many times the memory limit. Set by the generic discriminant of degree 10.
const SPARSE_SLACK: f64 = 8.0;

fn is_sparse(a: &Poly, b: &Poly, degree_sum: usize) -> bool {
    a.len() + b.len() <= SPARSE_TERMS_PER_POWER * (degree_sum + 2)
}

struct Pair {
    /// The degrees.
    m: usize,
    n: usize,
    whole_chain: bool,
}

impl Problem for Pair {
    fn row_counts(&self) -> Vec<usize> {
        if self.whole_chain { (1..=self.n).collect() } else { vec![1] }
    }

    fn nanos(&self) -> f64 {
        let (long, short) = (self.m.max(self.n) as f64, self.m.min(self.n) as f64);
        // Half-GCD caps the cost of each term.
        let euclid = (long - short / 2.0) * short.min(2000.0) * UPDATE_NANOS + 6.0 * short;
        if self.whole_chain { 2.0 * euclid + 60.0 * short } else { euclid }
    }

    fn images(&self, bundle: &Bundle, rows: &mut [Block], options: &Options) -> Result<Option<Outputs>> {
        let (a, b) = rows.split_at(self.m + 1);
        if self.whole_chain {
            return Ok(collins_galois::lockstep::subresultants(bundle, a, b, options)?
                .map(|chain| (chain, bundle.signed(1))));
        }
        collins_galois::lockstep::resultant(bundle, a, b, options)
            .map(|value| Some((vec![value.numerator], value.denominator)))
    }

    fn image(&self, field: &Field, rows: &mut [Residue], options: &Options) -> Option<Result<Residue>> {
        let (a, b) = rows.split_at(self.m + 1);
        (!self.whole_chain).then(|| Polys::new(field, options).resultant(a, b))
    }

    /// A chain needs points at which no leading coefficient vanishes.
    fn suits(&self, prime: u64) -> bool {
        !self.whole_chain || prime > 1 << 24
    }
}

/// The resultant of `a` and `b` in the variable at this index of their flat form, in which both have a positive degree.
pub fn resultant<R: Domain>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
    variable: usize,
    options: &Options,
) -> Result<Option<R::Elem>> {
    Ok(eliminate(ring, [a, b], variable, false, options)?.and_then(|mut results| results.pop()))
}

/// The estimated nanoseconds of [`resultant`] on one thread, if it would run although the input is sparse in several
/// variables. What a generic route costs is then too hard to foresee.
pub fn sparse_resultant_nanos<R: Domain>(
    ring: &R,
    inputs: [&R::Elem; 2],
    variable: usize,
    options: &Options,
) -> Option<f64> {
    let (engine, view) = Engine::of(ring, options).filter(|(_, view)| view.width() > 2)?;
    let [a, b] = inputs.map(|input| view.export(input).terms);
    let [m, n] = [&a, &b].map(|poly| poly.column(variable).max().unwrap_or(0) as usize);
    if !is_sparse(&a, &b, m + n) {
        return None;
    }
    let variables = Variables::of(&[&a, &b], variable);
    let (a, b, pair) = (variables.arrange(a), variables.arrange(b), Pair { m, n, whole_chain: false });
    let bounds = Some(Bounds::of_subresultants(&a, &b, 1)).filter(|bounds| bounds.degrees.len() > 1)?;
    Some(engine.resultant_driver(&a, &b, &pair, &bounds).ok()??.nanos(&bounds))
}

/// S_0, …, S_(n−1) in the outermost variable, for deg a ≥ deg b = n ≥ 1.
pub fn subresultants<R: Domain>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
    options: &Options,
) -> Result<Option<Vec<R::Elem>>> {
    eliminate(ring, [a, b], 0, true, options)
}

fn eliminate<R: Domain>(
    ring: &R,
    inputs: [&R::Elem; 2],
    variable: usize,
    whole_chain: bool,
    options: &Options,
) -> Result<Option<Vec<R::Elem>>> {
    let Some((engine, view)) = Engine::of(ring, options) else { return Ok(None) };
    let results = engine.eliminate_flat(inputs.map(|input| view.export(input)), variable, whole_chain)?;
    Ok(results.map(|results| results.into_iter().map(|(terms, below)| view.import(terms, &below)).collect()))
}

impl Engine<'_> {
    /// The results with their denominators.
    fn eliminate_flat(
        &self,
        [a, b]: [Flat; 2],
        variable: usize,
        whole_chain: bool,
    ) -> Result<Option<Vec<(Poly, Integer)>>> {
        let variables = Variables::of(&[&a.terms, &b.terms], variable);
        let (a_terms, b_terms) = (variables.arrange(a.terms), variables.arrange(b.terms));
        let [m, n] = [&a_terms, &b_terms].map(|poly| poly.exponents(0)[0] as usize);
        let Some(results) = self.eliminate(&a_terms, &b_terms, Pair { m, n, whole_chain })? else {
            return Ok(None);
        };
        let restore = |(j, result): (usize, Poly)| {
            let power = |c: &Integer, degree: usize| Integers.pow_with(c, (degree - j) as u64, self.options);
            Ok((variables.restore(result, 0), power(&a.denominator, n)? * power(&b.denominator, m)?))
        };
        results.into_iter().enumerate().map(restore).collect::<Result<_>>().map(Some)
    }

    fn wide_resultant(&self, p: &Integer, inputs: [&Poly; 2]) -> Result<Poly> {
        let lens = inputs.map(|input| input.exponents(0)[0] as usize + 1);
        let field = &Wide::new(p, self.options.level());
        self.options.check_memory((lens[0] + lens[1]) as f64 * field.element_bytes())?;
        let [a, b] = inputs.map(|input| crate::engine::spread(input, field.encode_all(input.coefficients())));
        let value = field.decode(&Polys::new(field, self.options).resultant(&a, &b)?).expect("a prime field");
        Ok(Poly::constant(1, value).without(Integer::is_zero))
    }

    fn eliminate(&self, a: &Poly, b: &Poly, pair: Pair) -> Result<Option<Vec<Poly>>> {
        let Pair { n, whole_chain, .. } = pair;
        if whole_chain {
            self.options.check_memory(8.0 * n as f64 * n as f64)?;
        }
        if let (Some(p), 1, false) = (self.wide_prime(), a.width(), whole_chain) {
            return self.wide_resultant(p, [a, b]).map(|value| Some(vec![value]));
        }
        let bounds = Bounds::of_subresultants(a, b, if whole_chain { n } else { 1 });
        self.resultant_driver(a, b, &pair, &bounds)?.map_or(Ok(None), |driver| driver.run())
    }

    fn resultant_driver<'a>(
        &'a self,
        a: &Poly,
        b: &Poly,
        pair: &'a Pair,
        bounds: &Bounds,
    ) -> Result<Option<Driver<'a, Pair>>> {
        let Pair { m, n, whole_chain } = *pair;
        let (order, steps) = (m.max(n), 3.0 * m as f64 * n as f64);
        let generic_cost = if bounds.degrees.is_empty() {
            // Few steps on long integers are faster than their many residues.
            if steps <= 12.0 && self.scalars.modulus().is_none() { 0.0 } else { f64::INFINITY }
        } else {
            let entry_terms = (a.len() as f64 * b.len() as f64 / order as f64).min(bounds.terms);
            bounds.generic_cost(order, entry_terms, self.result_bits(bounds), steps, !whole_chain)
        };
        let is_loose = !whole_chain
            && bounds.degrees.len() > 2
            && is_sparse(a, b, m + n)
            && self.options.forced().is_none();
        match Driver::new(*self, pair, &[(a, m + 1), (b, n + 1)], bounds, generic_cost) {
            Err(Error::Limit { needed, .. })
                if is_loose && self.options.check_memory(needed / SPARSE_SLACK).is_ok() =>
            {
                Ok(None)
            }
            driver => driver,
        }
    }
}
