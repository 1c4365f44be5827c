//! Square-free decomposition: Yun's algorithm in one variable after another.
//!
//! In characteristic p that finds each multiplicity modulo p and leaves a p-th power, whose root is decomposed
//! in turn.

use std::collections::BTreeMap;

use collins_ring::internal::{Scalars, View};
use collins_ring::{Domain, Element, Error, Integer, MPoly, Options, Polynomials, Result, Ring};

use crate::gcd_domain::quotient;
use crate::{GcdDomain, gcd_cofactors_with, primitive_part_with};

/// f = unit·∏ factor^multiplicity.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SquareFree<P: Polynomials> {
    /// The constant, which need not have an inverse: over Z it is the content with its sign.
    pub unit: Element<P::Base>,
    /// Square-free, pairwise coprime and not constant: one for each multiplicity that occurs, ascending.
    pub factors: Vec<(Element<P>, u64)>,
}

type Factors<R> = Vec<(MPoly<R>, u64)>;

/// The square-free decomposition of a dense or sparse polynomial.
///
/// Factors are primitive and in normal form, except that over Q they have coprime integer coefficients. A content
/// that lies in the coefficient ring stays in `unit`. It fails for 0, and in characteristic p when a p-th root
/// that it needs does not exist, as for x^p − t over GF(p)(t).
///
/// ```
/// use collins::prelude::*;
///
/// let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
/// let parts = square_free(&(-6 * (&x + 1) * (&x - &y).pow(3)))?;
/// assert_eq!(parts.unit, -6);
/// assert_eq!(parts.factors, [(&x + 1, 1), (&x - &y, 3)]);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn square_free<P: Polynomials<Base: GcdDomain>>(f: &Element<P>) -> Result<SquareFree<P>> {
    square_free_with(f, &Options::new())
}

/// [`square_free`] with options. An algorithm is one for its GCDs.
#[inline(never)]
pub fn square_free_with<P: Polynomials<Base: GcdDomain>>(
    f: &Element<P>,
    options: &Options,
) -> Result<SquareFree<P>> {
    crate::gcd::check_algorithm(options)?;
    if f.is_zero() {
        return Err(Error::invalid("the zero polynomial has no square-free decomposition"));
    }
    let (ring, sparse) = (f.ring(), f.ring().sparse(f.value()));
    let mut merged: BTreeMap<u64, MPoly<P::Base>> = BTreeMap::new();
    for (factor, multiplicity) in decompose(sparse.clone(), options)? {
        let product = merged.get(&multiplicity).map(|other| other.mul_with(&factor, options)).transpose()?;
        merged.insert(multiplicity, product.unwrap_or(factor));
    }
    let (base, mut unit, mut factors) = (ring.base(), sparse.leading_coefficient().into_value(), Vec::new());
    for (multiplicity, factor) in merged {
        let mut factor = primitive_part_with(&factor, options)?;
        if let Some(view) =
            View::of(sparse.ring()).filter(|view| matches!(view.scalars(), Scalars::Rationals))
        {
            factor = sparse
                .ring()
                .wrap(view.import(view.export(factor.value()).terms.into_owned(), &Integer::ONE));
        }
        unit = base.quotient(
            &unit,
            factor.leading_coefficient().pow_with(multiplicity, options)?.value(),
            options,
        )?;
        factors.push((ring.wrap(ring.of_sparse(factor)), multiplicity));
    }
    Ok(SquareFree { unit: base.wrap(unit), factors })
}

fn is_constant<R: Ring>(f: &MPoly<R>) -> bool {
    f.value().as_constant().is_some()
}

/// The characteristic, for an `f` that is not constant although all its derivatives vanish. It then divides each
/// exponent.
fn characteristic<R: Ring>(f: &MPoly<R>) -> Option<u64> {
    let stride = u64::from(collins_ring::internal::stride(f.value().all_exponents().iter().copied()));
    let divisors = (1..=stride.isqrt()).filter(|&d| stride.is_multiple_of(d)).flat_map(|d| [d, stride / d]);
    divisors.filter(|&d| f.ring().base().element(d).is_zero()).min()
}

/// Pairwise coprime square-free factors, up to constants.
fn decompose<R: GcdDomain>(f: MPoly<R>, options: &Options) -> Result<Factors<R>> {
    let (ring, mut terms) = (f.ring().clone(), f.into_value());
    // Yun's loop would take a step for each power of a variable.
    let lowest = terms.valuations();
    terms.shift_down(&lowest);
    let (mut rest, mut factors) = (ring.wrap(terms), Vec::new());
    for (variable, power) in ring.variables().iter().zip(lowest) {
        if power > 0 {
            factors.push((ring.generator(variable)?, power.into()));
        }
        rest = yun(rest, variable, &mut factors, options)?;
    }
    if is_constant(&rest) {
        return Ok(factors);
    }
    let p = characteristic(&rest);
    let primitive = primitive_part_with(&rest, options)?;
    let Some((p, root)) = p.and_then(|p| Some((p, ring.pth_root(primitive.value(), p)?))) else {
        return Err(Error::invalid(format!(
            "this square-free decomposition needs a p-th root that {:?} does not give",
            ring.base()
        )));
    };
    let mut combined = Vec::new();
    for (mut high, multiple) in decompose(ring.wrap(root), options)? {
        for (low, residue) in &mut factors {
            let common;
            (common, *low, high) = gcd_cofactors_with(low, &high, options)?;
            combined.push((common, *residue + p * multiple));
        }
        combined.push((high, p * multiple));
    }
    Ok(combined.into_iter().chain(factors).filter(|(factor, _)| !is_constant(factor)).collect())
}

/// Adds the factors that the derivative in `variable` shows, and returns what is left of f.
fn yun<R: GcdDomain>(
    f: MPoly<R>,
    variable: &str,
    factors: &mut Factors<R>,
    options: &Options,
) -> Result<MPoly<R>> {
    let derivative = f.derivative_in(variable)?;
    if derivative.is_zero() {
        return Ok(f);
    }
    let ring = f.ring().clone();
    let split = |b: &mut MPoly<R>, c: &mut MPoly<R>| {
        let common;
        (common, *b, *c) = gcd_cofactors_with(b, c, options)?;
        Ok(common)
    };
    let (parts, repeated) = collins_base::yun(
        [f, derivative],
        |g| g.value().total_degree().unwrap_or(0),
        split,
        |c, b| c.sub_product_with(&b.derivative_in(variable)?, &ring.element(1), options),
    )?;
    let known = factors.len();
    factors.extend(parts);
    let Some(mut rest) = repeated else { return Ok(ring.element(1)) };
    for (factor, power) in &factors[known..] {
        let divisor = factor.pow_with(power - 1, options)?;
        rest = ring.wrap(quotient(&ring, rest.value(), divisor.value(), options)?);
    }
    Ok(rest)
}
