//! The one loop behind Collins's five sequences, which differ only in how they scale a remainder.

use collins_ring::internal::dense;
use collins_ring::{Algorithm, Domain, Options, Result, Ring};

use crate::gcd_domain::{GcdDomain, make_primitive};

pub(crate) type Coefficients<R> = Vec<<R as Ring>::Elem>;
type Remainder<R> = fn(&R, &[<R as Ring>::Elem], &[<R as Ring>::Elem], &Options) -> Result<Coefficients<R>>;

#[derive(Clone, Debug)]
pub(crate) enum Rule<R: Ring> {
    Euclidean,
    Reduced,
    Subresultant,
    /// A rule that takes GCDs, which the driver's ring need not have.
    Primitive(Remainder<R>),
}

impl<R: GcdDomain> Rule<R> {
    pub fn of(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Euclidean => Rule::Euclidean,
            Algorithm::Alpak => Rule::Primitive(alpak_remainder),
            Algorithm::Primitive => Rule::Primitive(primitive_remainder),
            Algorithm::Reduced => Rule::Reduced,
            _ => Rule::Subresultant,
        }
    }
}

fn primitive_remainder<R: GcdDomain>(
    ring: &R,
    p: &[R::Elem],
    q: &[R::Elem],
    options: &Options,
) -> Result<Coefficients<R>> {
    let (mut remainder, _) = dense::sparse_pseudo_remainder(ring, p, q, options)?;
    make_primitive(ring, &mut remainder, options)?;
    Ok(remainder)
}

fn alpak_remainder<R: GcdDomain>(
    ring: &R,
    p: &[R::Elem],
    q: &[R::Elem],
    options: &Options,
) -> Result<Coefficients<R>> {
    let mut p = p.to_vec();
    while p.len() >= q.len() {
        let (_, a, b) = ring.cofactors_with(&p[p.len() - 1], &q[q.len() - 1], options)?;
        dense::eliminate(ring, &mut p, &b, &a, q, options)?;
        make_primitive(ring, &mut p, options)?;
    }
    Ok(p)
}

#[derive(Clone, Debug)]
pub(crate) struct Driver<R: Ring> {
    ring: R,
    rule: Rule<R>,
    /// Pᵢ.
    pub previous: Coefficients<R>,
    /// Pᵢ₊₁.
    pub current: Coefficients<R>,
    /// δᵢ₋₁, once there is one.
    last_gap: Option<u64>,
    /// What the last pseudo-remainder was divided by.
    pub divisor: R::Elem,
    /// In the subresultant sequence, Hᵢ: the leading coefficient of the subresultant of index nᵢ.
    principal: R::Elem,
}

impl<R: Domain> Driver<R> {
    pub fn new(ring: &R, f: Coefficients<R>, g: Coefficients<R>, rule: Rule<R>) -> Self {
        let (previous, current) = if f.len() < g.len() { (g, f) } else { (f, g) };
        Driver {
            ring: ring.clone(),
            rule,
            previous,
            current,
            last_gap: None,
            divisor: ring.one(),
            principal: ring.one(),
        }
    }

    /// δᵢ.
    pub fn gap(&self) -> u64 {
        (self.previous.len() - self.current.len()) as u64
    }

    /// Hᵢ₊₁ = cᵢ₊₁^δᵢ·Hᵢ^(1 − δᵢ).
    pub fn next_principal(&self, options: &Options) -> Result<R::Elem> {
        let (ring, gap) = (&self.ring, self.gap());
        let power = ring.pow_with(&self.current[self.current.len() - 1], gap, options)?;
        // δ = 0 occurs only at the start, where H₁ = 1.
        ring.quotient(&power, &ring.pow_with(&self.principal, gap.saturating_sub(1), options)?, options)
    }

    /// Moves on by one member, unless the next is zero.
    pub fn advance(&mut self, options: &Options) -> Result<bool> {
        let (ring, p, q) = (&self.ring, &self.previous, &self.current);
        if q.len() <= 1 {
            return Ok(false);
        }
        let (gap, lead) = (self.gap(), &p[p.len() - 1]);
        let mut remainder = match &self.rule {
            Rule::Euclidean => dense::sparse_pseudo_remainder(ring, p, q, options)?.0,
            Rule::Primitive(remainder) => remainder(ring, p, q, options)?,
            Rule::Reduced | Rule::Subresultant => dense::pseudo_remainder(ring, p, q, options)?,
        };
        if remainder.is_empty() {
            return Ok(false);
        }
        self.divisor = match (&self.rule, self.last_gap) {
            // Theorem 1: cᵢ^(δᵢ₋₁ + 1).
            (Rule::Reduced, Some(last_gap)) => ring.pow_with(lead, last_gap + 1, options)?,
            // Theorem 2: cᵢ^(δᵢ₋₁ + 1)·∏ cⱼ^(−fᵢⱼ), which is cᵢ·Hᵢ^δᵢ. Collecting the product in H step by
            // step avoids its exponents, which grow exponentially with the number of gaps.
            (Rule::Subresultant, Some(_)) => {
                ring.mul_with(lead, &ring.pow_with(&self.principal, gap, options)?, options)?
            }
            _ => ring.one(),
        };
        if let Rule::Subresultant = self.rule {
            self.principal = self.next_principal(options)?;
            if gap.is_multiple_of(2) {
                self.divisor = ring.neg(&self.divisor);
            }
        }
        dense::divide(ring, &mut remainder, &self.divisor, options)?;
        self.previous = std::mem::replace(&mut self.current, remainder);
        self.last_gap = Some(gap);
        Ok(true)
    }

    /// Runs to the last nonzero member, and shows `visit` each pair of members on the way.
    pub fn finish(&mut self, options: &Options, mut visit: impl FnMut(&Self) -> Result<()>) -> Result<()> {
        let (quiet, total) = (options.silent(), self.current.len());
        loop {
            options.advance(total - self.current.len(), total)?;
            visit(self)?;
            if !self.advance(&quiet)? {
                return Ok(());
            }
        }
    }
}
