//! The public form of a factorization: normalized, sorted and printable.

use std::cmp::Ordering;
use std::fmt;

use collins_base::Random;
use collins_galois::{Polys, with_prime_field};
use collins_prs::GcdDomain;
use collins_ring::internal::{Scalars, View, needs_brackets};
use collins_ring::{
    Domain, Element, Error, Factors, MPoly, Options, Poly, PolyRing, Polynomials, PrimeField, Result, Ring,
    Terms,
};

use crate::univariate;

/// f = unit·∏ factor^multiplicity. It prints as that product, which [`Ring::parse`] reads back.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factorization<P: Polynomials> {
    /// The constant, which need not have an inverse: over Z it is the content with its sign, unfactored.
    pub unit: Element<P::Base>,
    /// Distinct and irreducible, by ascending total degree and then in a fixed order.
    pub factors: Vec<(Element<P>, u64)>,
}

/// Finds the distinct irreducible factors of a nonzero polynomial, and says whether their product is proved.
pub type Finder<'a, R> = &'a dyn Fn(&MPoly<R>) -> Result<(Factors<R>, bool)>;

/// The factors that `find` gives, in normal form and in order.
#[inline(never)]
pub fn factorization<P: Polynomials<Base: GcdDomain>>(
    f: &Element<P>,
    find: Finder<P::Base>,
    options: &Options,
) -> Result<Factorization<P>> {
    options.choose("factoring", &[])?;
    options.check()?;
    if f.is_zero() {
        return Err(Error::invalid("the zero polynomial cannot be factored"));
    }
    let (ring, base, sparse) = (f.ring(), f.ring().base(), f.ring().sparse(f.value()));
    let (mut unit, (mut factors, is_proved)) = (sparse.leading_coefficient(), find(&sparse)?);
    let not_the_product =
        || Error::invalid(format!("the factors that {base:?} gave do not multiply to the polynomial"));
    for (factor, multiplicity) in &mut factors {
        if factor.is_zero() {
            return Err(not_the_product());
        }
        normalize(factor, options)?;
        let lead = factor.leading_coefficient().pow_with(*multiplicity, options)?;
        unit = unit.div_exact_with(&lead, options)?.ok_or_else(not_the_product)?;
    }
    if !is_proved {
        let mut product = sparse.ring().wrap(sparse.ring().embed(unit.value().clone()));
        for (factor, multiplicity) in &factors {
            product = product.mul_with(&factor.pow_with(*multiplicity, options)?, options)?;
        }
        if product != sparse {
            return Err(not_the_product());
        }
    }
    if let Some(view) = View::of(sparse.ring()) {
        let flat: Vec<_> = factors.iter().map(|(factor, _)| view.export(factor.value()).terms).collect();
        let mut places: Vec<usize> = (0..factors.len()).collect();
        places.sort_unstable_by(|&i, &j| order(&flat[i], &flat[j], Ord::cmp));
        let mut unsorted: Vec<_> = factors.into_iter().map(Some).collect();
        factors = places.into_iter().filter_map(|place| unsorted[place].take()).collect();
    } else {
        let text = |c: &<P::Base as Ring>::Elem| base.wrap(c.clone()).to_string();
        factors.sort_unstable_by(|(f, _), (g, _)| {
            order(f.value(), g.value(), |a, b| if a == b { Ordering::Equal } else { text(a).cmp(&text(b)) })
        });
    }
    let factors =
        factors.into_iter().map(|(factor, multiplicity)| (ring.wrap(ring.of_sparse(factor)), multiplicity));
    Ok(Factorization { unit, factors: factors.collect() })
}

/// Divides by the unit part of the leading coefficient; over Q only by its sign.
fn normalize<R: GcdDomain>(factor: &mut MPoly<R>, options: &Options) -> Result<()> {
    let (ring, base) = (factor.ring(), factor.ring().base());
    let unit = match View::of(ring).filter(|view| matches!(view.scalars(), Scalars::Rationals)) {
        Some(view) if view.export(factor.value()).terms.coefficients()[0].is_negative() => {
            base.neg(&base.one())
        }
        Some(_) => base.one(),
        None => base.unit_part(&factor.value().coefficients()[0]),
    };
    if !base.is_one(&unit) {
        *factor = ring.wrap(ring.quotient(factor.value(), &ring.embed(unit), options)?);
    }
    Ok(())
}

/// By the total degree. Then, term by term, the higher monomial or the lower coefficient comes first.
fn order<C>(f: &Terms<C>, g: &Terms<C>, compare: impl Fn(&C, &C) -> Ordering) -> Ordering {
    let mut terms = f.iter().zip(g.iter()).map(|((m, a), (n, b))| n.cmp(m).then_with(|| compare(a, b)));
    let by_terms = || terms.find(|order| order.is_ne()).unwrap_or(f.len().cmp(&g.len()));
    f.total_degree().cmp(&g.total_degree()).then_with(by_terms)
}

impl<P: Polynomials> fmt::Display for Factorization<P> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // An irreducible polynomial that is no sum is a variable, so its powers need no brackets.
        let power = |(factor, multiplicity): &(Element<P>, u64)| {
            let text = factor.to_string();
            let text = if needs_brackets(&text) { format!("({text})") } else { text };
            if *multiplicity == 1 { text } else { format!("{text}^{multiplicity}") }
        };
        let unit = self.unit.to_string();
        let unit = if needs_brackets(&unit) { format!("({unit})") } else { unit };
        let unit = (!self.unit.is_one() || self.factors.is_empty()).then_some(unit);
        out.pad(&unit.into_iter().chain(self.factors.iter().map(power)).collect::<Vec<_>>().join("*"))
    }
}

/// A monic irreducible polynomial of this positive degree over GF(p), the same at each call.
///
/// ```
/// use collins::{irreducible_polynomial, is_irreducible, prelude::*};
///
/// let f = irreducible_polynomial(&PolyRing::new(PrimeField::new(2)?, "x"), 64)?;
/// assert!(f.degree() == Some(64) && is_irreducible(&f)?);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn irreducible_polynomial(ring: &PolyRing<PrimeField>, degree: usize) -> Result<Poly<PrimeField>> {
    irreducible_polynomial_with(ring, degree, &Options::new())
}

/// [`irreducible_polynomial`] with options.
pub fn irreducible_polynomial_with(
    ring: &PolyRing<PrimeField>,
    degree: usize,
    options: &Options,
) -> Result<Poly<PrimeField>> {
    options.choose("the search for an irreducible polynomial", &[])?;
    if degree == 0 {
        return Err(Error::invalid("no irreducible polynomial has degree 0"));
    }
    options.check_memory(crate::cost::table_bytes(degree as f64))?;
    Ok(ring.wrap(with_prime_field!(ring.base().modulus(), options.level(), |field| {
        univariate::integers(field, &Polys::new(field, options).irreducible(degree, &mut Random::new(0))?)
    })))
}
