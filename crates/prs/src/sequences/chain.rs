//! The whole subresultant chain, indexed by j.

use std::ops::ControlFlow;

use collins_linalg::internal::{check_size, race, run_or_race};
use collins_linalg::{detpol_with, subresultant_matrix};
use collins_ring::internal::dense;
use collins_ring::{Algorithm, Domain, Element, Options, Poly, Result, Ring};

use super::driver::{Driver, Rule};
use super::ducos;

/// The subresultants S_0, …, S_(min(m, n) − 1) of f and g, of degrees m and n, with zeros and defective members.
///
/// S_j is the determinant polynomial of n − j shifts of f above m − j shifts of g, so S_0 is the resultant.
/// There are none if f or g is constant or zero.
///
/// ```
/// use collins::{prelude::*, principal_subresultants, subresultant_cofactors};
///
/// let ring = PolyRing::new(Integers, "x");
/// let (f, g) = (ring.parse("x^3 + 2")?, ring.parse("3x^2")?);
/// let chain = subresultants(&f, &g);
/// assert_eq!(chain, [108, 18]);
/// assert_eq!(principal_subresultants(&f, &g), [108, 0]);
/// let (u, v) = &subresultant_cofactors(&f, &g)[0];
/// assert_eq!(u * &f + v * &g, chain[0]);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn subresultants<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Vec<Poly<R>> {
    Options::by_default(|options| subresultants_with(f, g, options))
}

/// [`subresultants`] with options. The algorithms are `Ducos`, `Modular`, and `Sylvester` for the definition.
#[inline(never)]
pub fn subresultants_with<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Vec<Poly<R>>> {
    let forced =
        options.choose("subresultants", &[Algorithm::Ducos, Algorithm::Sylvester, Algorithm::Modular])?;
    let ring = f.shared_ring(g);
    let (Some(m @ 1..), Some(n @ 1..)) = (f.degree(), g.degree()) else { return Ok(Vec::new()) };
    if m < n {
        let exchanged = subresultants_with(g, f, options)?.into_iter().enumerate();
        return Ok(exchanged.map(|(j, s)| if (m - j) & (n - j) & 1 == 1 { -s } else { s }).collect());
    }
    let by_chain = || ducos::route(ring.base(), [f.value(), g.value()], n, |members| members);
    let members = match forced {
        Some(Algorithm::Sylvester) => {
            check_size::<R>(m + n, m + n, options)?;
            let member = |j| detpol_with(&subresultant_matrix(f, g, j)?, ring.variable(), &options.inner());
            return (0..n).map(member).collect();
        }
        Some(Algorithm::Ducos) => race(vec![by_chain()], options)?,
        _ => {
            let offer = collins_modular::subresultants(ring, [f.value(), g.value()], options);
            match run_or_race(offer, 1.0, options)? {
                ControlFlow::Break(members) => members,
                ControlFlow::Continue(engine) => {
                    race([by_chain()].into_iter().chain(engine).collect(), options)?
                }
            }
        }
    };
    Ok(members.into_iter().map(|member| ring.wrap(member)).collect())
}

/// The coefficient of xʲ in each S_j of [`subresultants`]. The first that is not zero has the GCD's degree as its index.
pub fn principal_subresultants<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Vec<Element<R>> {
    Options::by_default(|options| principal_subresultants_with(f, g, options))
}

/// [`principal_subresultants`] with the options of [`subresultants_with`].
pub fn principal_subresultants_with<R: Domain>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<Vec<Element<R>>> {
    Ok(subresultants_with(f, g, options)?.iter().enumerate().map(|(j, s)| s.coefficient(j)).collect())
}

/// For each S_j of [`subresultants`], the u and v with S_j = u·f + v·g, deg u < n − j and deg v < m − j.
/// Where S_j is zero, so are they.
pub fn subresultant_cofactors<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Vec<(Poly<R>, Poly<R>)> {
    Options::by_default(|options| subresultant_cofactors_with(f, g, options))
}

/// [`subresultant_cofactors`] with options.
pub fn subresultant_cofactors_with<R: Domain>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<Vec<(Poly<R>, Poly<R>)>> {
    options.choose("the cofactors of subresultants", &[Algorithm::Subresultant])?;
    let ring = f.shared_ring(g);
    let (Some(m), Some(n)) = (f.degree(), g.degree()) else { return Ok(Vec::new()) };
    if m < n {
        let exchanged = subresultant_cofactors_with(g, f, options)?.into_iter().enumerate();
        return Ok(exchanged
            .map(|(j, (v, u))| if (m - j) & (n - j) & 1 == 1 { (-u, -v) } else { (u, v) })
            .collect());
    }
    check_size::<R>(n, m, options)?;
    let options = &options.inner();
    let divide = |a: Poly<R>, b: &Poly<R>| ring.quotient(a.value(), b.value(), options).map(|q| ring.wrap(q));
    let mut cofactors = vec![(ring.element(0), ring.element(0)); n];
    let mut driver = Driver::new(ring.base(), f.value().clone(), g.value().clone(), Rule::Subresultant);
    // The cofactors of f in Pᵢ and Pᵢ₊₁ obey the recurrence of the members themselves.
    let (mut earlier, mut later) = (ring.element(1), ring.element(0));
    loop {
        let (p, q, gap) =
            (ring.wrap(driver.previous.clone()), ring.wrap(driver.current.clone()), driver.gap());
        if !driver.advance(options)? {
            return Ok(cofactors);
        }
        let [quotient, _] = dense::pseudo_division(ring.base(), p.value(), q.value(), true, options)?;
        let power = ring.constant(q.leading_coefficient().pow_with(gap + 1, options)?);
        let scaled =
            earlier.mul_with(&power, options)?.sub_product_with(&ring.wrap(quotient), &later, options)?;
        let (member, u) =
            (ring.wrap(driver.current.clone()), divide(scaled, &ring.constant(driver.divisor.clone()))?);
        let v = divide(member.clone().sub_product_with(&u, f, options)?, g)?;
        // The regular subresultant of the member's degree differs from it by a ratio of leading coefficients.
        let (principal, lead) =
            (ring.constant(driver.next_principal(options)?), ring.constant(member.leading_coefficient()));
        let regular = |cofactor: &Poly<R>| divide(cofactor.mul_with(&principal, options)?, &lead);
        cofactors[driver.current.len() - 1] = (regular(&u)?, regular(&v)?);
        cofactors[driver.previous.len() - 2] = (u.clone(), v);
        earlier = std::mem::replace(&mut later, u);
    }
}
