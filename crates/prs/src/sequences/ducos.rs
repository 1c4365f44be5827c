//! The subresultant chain with Lazard's and Ducos's improvements (Ducos, 2000).
//!
//! Neither step forms a power of a leading coefficient, so nothing is much larger than a subresultant.

use collins_ring::internal::dense;
use collins_ring::{Domain, Options, Result};

use super::driver::Coefficients;

/// Shows `visit` each nonzero S_j with its index, from the top, for deg a ≥ deg b ≥ 1.
/// Returns the last of them, or b if there is none.
pub(crate) fn chain<R: Domain>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    options: &Options,
    mut visit: impl FnMut(usize, &[R::Elem]),
) -> Result<Coefficients<R>> {
    let quiet = &options.inner();
    let gap = (a.len() - b.len()) as u64;
    let mut principal = ring.pow_with(&b[b.len() - 1], gap, quiet)?;
    let (mut regular, mut next) = (b.to_vec(), dense::pseudo_remainder(ring, a, b, quiet)?);
    if gap.is_multiple_of(2) {
        next.iter_mut().for_each(|c| *c = ring.neg(c));
    }
    // `regular` is a multiple of S_d, whose leading coefficient is `principal`, and `next` is S_(d−1).
    while !next.is_empty() {
        options.advance(b.len() - regular.len(), b.len())?;
        visit(regular.len() - 2, &next);
        let similar = lazard(ring, &next, &principal, (regular.len() - next.len() - 1) as u64, quiet)?;
        if similar.len() + 1 < regular.len() {
            visit(similar.len() - 1, &similar);
        }
        next = if next.len() > 1 {
            ducos(ring, &regular, &next, &similar, &principal, quiet)?
        } else {
            Vec::new()
        };
        principal = similar[similar.len() - 1].clone();
        regular = similar;
    }
    Ok(regular)
}

/// S_e = (lc(S_(d−1))/s_d)^(d − e − 1)·S_(d−1). Every partial power, times s_d, lies in the ring.
fn lazard<R: Domain>(
    ring: &R,
    defective: &[R::Elem],
    principal: &R::Elem,
    exponent: u64,
    options: &Options,
) -> Result<Coefficients<R>> {
    let mut similar = defective.to_vec();
    let Some(top) = exponent.checked_ilog2() else { return Ok(similar) };
    let lead = &defective[defective.len() - 1];
    let times = |a: &R::Elem, b: &R::Elem| ring.quotient(&ring.mul_with(a, b, options)?, principal, options);
    let mut power = lead.clone();
    for bit in (0..top).rev() {
        power = times(&power, &power)?;
        if (exponent >> bit) & 1 == 1 {
            power = times(&power, lead)?;
        }
    }
    dense::scale(ring, &mut similar, &power, options)?;
    dense::divide(ring, &mut similar, principal, options)?;
    Ok(similar)
}

/// S_(e−1), from a multiple of S_d, from S_(d−1) of degree e, and from S_e.
fn ducos<R: Domain>(
    ring: &R,
    regular: &[R::Elem],
    defective: &[R::Elem],
    similar: &[R::Elem],
    principal: &R::Elem,
    options: &Options,
) -> Result<Coefficients<R>> {
    let (d, e) = (regular.len() - 1, defective.len() - 1);
    let (lead, tail) = (&defective[e], &defective[..e]);
    // H_j is s_e·xʲ reduced modulo S_e, and `sum` becomes Σ a_j·H_j over j < d.
    let mut h: Coefficients<R> = similar[..e].iter().map(|c| ring.neg(c)).collect();
    let mut sum = regular[..e].to_vec();
    dense::scale(ring, &mut sum, &similar[e], options)?;
    let shift = |h: &mut Coefficients<R>| {
        h.rotate_right(1);
        ring.neg(&std::mem::replace(&mut h[0], ring.zero()))
    };
    for (j, a) in regular.iter().enumerate().take(d).skip(e) {
        options.check()?;
        if j > e {
            let mut multiple = tail.to_vec();
            dense::scale(ring, &mut multiple, &shift(&mut h), options)?;
            dense::divide(ring, &mut multiple, lead, options)?;
            h.iter_mut().zip(&multiple).for_each(|(h, c)| ring.add_assign(h, c));
        }
        dense::add_scaled(ring, &mut sum, a, &h, options)?;
    }
    dense::divide(ring, &mut sum, &regular[d], options)?;
    let overflow = shift(&mut h);
    sum.iter_mut().zip(&h).for_each(|(sum, h)| ring.add_assign(sum, h));
    dense::scale(ring, &mut sum, lead, options)?;
    dense::add_scaled(ring, &mut sum, &overflow, tail, options)?;
    dense::divide(
        ring,
        &mut sum,
        &if (d - e).is_multiple_of(2) { ring.neg(principal) } else { principal.clone() },
        options,
    )?;
    Ok(dense::trimmed(ring, sum))
}
