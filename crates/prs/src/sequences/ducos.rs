//! The subresultant chain with Lazard's and Ducos's improvements (Ducos, 2000).
//!
//! Neither step forms a power of a leading coefficient, so nothing is much larger than a subresultant.

use collins_base::try_power;
use collins_linalg::internal::{Growth, Outlook, Route, Step};
use collins_modular::cost::race::{VISIT_NANOS, product_nanos};
use collins_modular::cost::resultants as cost;
use collins_ring::internal::{dense, held_bytes};
use collins_ring::{Domain, Options, Result};

use super::driver::Coefficients;

/// The last nonzero subresultant of a and b, or b if there is none, for deg a ≥ deg b ≥ 1.
pub(crate) fn last<R: Domain>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    options: &Options,
) -> Result<Coefficients<R>> {
    last_or_accepted(ring, [a, b], &mut |_| Ok(None), options)
}

/// What is asked of each member in turn. An answer ends the chain.
type Accept<'a, R> = &'a mut dyn FnMut(&Coefficients<R>) -> Result<Option<Coefficients<R>>>;

/// The same, unless `accept` gives something for b or a later member first.
pub(crate) fn last_or_accepted<R: Domain>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    accept: Accept<R>,
    options: &Options,
) -> Result<Coefficients<R>> {
    if let Some(found) = accept(&b.to_vec())? {
        return Ok(found);
    }
    let quiet = &options.inner();
    let mut chain = Chain::new(ring, a, b, quiet)?;
    while !chain.next.is_empty() {
        if let Some(found) = accept(&chain.next)? {
            return Ok(found);
        }
        options.advance(b.len() - chain.regular.len(), b.len())?;
        chain.advance(ring, quiet)?;
    }
    Ok(chain.regular)
}

/// The route to the subresultants S_j with j below `count`, which ends with `answer` of them.
pub(crate) fn route<'a, R: Domain, T: 'a>(
    ring: &'a R,
    [a, b]: [&'a [R::Elem]; 2],
    count: usize,
    answer: impl Fn(Vec<Coefficients<R>>) -> T + 'a,
) -> Route<'a, T> {
    let (mut chain, mut members, mut growth) = (None::<Chain<R>>, vec![Vec::new(); count], Growth::ONE);
    let first = outlook(ring, [a, b], &mut growth);
    Route::new(first, move |options| {
        let chain = match &mut chain {
            None => chain.insert(Chain::new(ring, a, b, options)?),
            Some(chain) => chain.advance(ring, options).map(|()| chain)?,
        };
        if chain.regular.len() < b.len() && chain.regular.len() <= count {
            members[chain.regular.len() - 1] = chain.regular.clone();
        }
        if chain.next.is_empty() {
            return Ok(Step::Done(Ok(answer(std::mem::take(&mut members)))));
        }
        if let Some(member) = members.get_mut(chain.regular.len() - 2) {
            member.clone_from(&chain.next);
        }
        options.check_memory(
            members.iter().chain([&chain.regular, &chain.next]).flatten().map(|c| held_bytes(ring, c)).sum(),
        )?;
        Ok(Step::Next(outlook(ring, [&chain.regular, &chain.next], &mut growth)))
    })
}

/// Each nonzero coefficient of the divisor is taken to cost one more step.
fn outlook<R: Domain>(ring: &R, [a, b]: [&[R::Elem]; 2], growth: &mut Growth) -> Outlook {
    let nonzero = b.iter().filter(|c| !ring.is_zero(c));
    let (count, weight) = nonzero.fold((0, 0.0), |(count, sum), c| (count + 1, sum + ring.term_weight(c)));
    *growth = growth.to(weight / count as f64);
    let step = |k: usize| {
        let weight = growth.after(k);
        cost::PRODUCTS_PER_COEFFICIENT * (count - k - 1).max(1) as f64 * product_nanos(weight, weight)
    };
    let (gap, weight) = ((a.len() - b.len()) as f64, growth.after(0));
    let powers = cost::PRODUCTS_PER_GAP_BIT * gap.max(1.0).log2() * product_nanos(weight, weight);
    // After a constant there is no member to find.
    let next = powers + if b.len() > 1 { step(0) } else { 0.0 } + (gap + 1.0) * b.len() as f64 * VISIT_NANOS;
    Outlook { next, rest: next + (1..count - 1).map(step).sum::<f64>() }
}

struct Chain<R: Domain> {
    /// A multiple of S_d, and S_d itself after the first step.
    regular: Coefficients<R>,
    /// The leading coefficient of S_d.
    principal: R::Elem,
    /// S_(d−1).
    next: Coefficients<R>,
}

impl<R: Domain> Chain<R> {
    fn new(ring: &R, a: &[R::Elem], b: &[R::Elem], options: &Options) -> Result<Self> {
        let gap = (a.len() - b.len()) as u64;
        let principal = ring.pow_with(&b[b.len() - 1], gap, options)?;
        let mut next = dense::pseudo_remainder(ring, a, b, options)?;
        if gap.is_multiple_of(2) {
            next.iter_mut().for_each(|c| *c = ring.neg(c));
        }
        Ok(Chain { regular: b.to_vec(), principal, next })
    }

    /// Moves on to the degree of `next`, which is not zero.
    fn advance(&mut self, ring: &R, options: &Options) -> Result<()> {
        let Chain { regular, principal, next } = &*self;
        let similar = lazard(ring, next, principal, (regular.len() - next.len() - 1) as u64, options)?;
        let next = if next.len() > 1 {
            ducos(ring, regular, next, &similar, principal, options)?
        } else {
            Vec::new()
        };
        *self = Chain { principal: similar[similar.len() - 1].clone(), regular: similar, next };
        Ok(())
    }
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
    let times =
        |a: &R::Elem, b: &R::Elem, _| ring.quotient(&ring.mul_with(a, b, options)?, principal, options);
    let Some(power) = try_power(&defective[defective.len() - 1], &[exponent], times)? else {
        return Ok(similar);
    };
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
    let may_jump = e == 1 && ring.term_weight(lead) * ring.term_weight(&tail[0]) <= cost::MAX_JUMP_WEIGHT;
    let mut reached = e;
    for j in (e..d).filter(|&j| j == d - 1 || !ring.is_zero(&regular[j])) {
        let gap = j - std::mem::replace(&mut reached, j);
        if may_jump && gap >= cost::MIN_JUMP {
            // Modulo a linear polynomial, x is minus the ratio of its coefficients.
            dense::scale(ring, &mut h, &ring.pow_with(&ring.neg(&tail[0]), gap as u64, options)?, options)?;
            dense::divide(ring, &mut h, &ring.pow_with(lead, gap as u64, options)?, options)?;
        } else {
            let mut pace = options.pace(gap);
            for _ in 0..gap {
                options.spend(e as f64 * VISIT_NANOS)?;
                pace()?;
                let overflow = shift(&mut h);
                if !ring.is_zero(&overflow) {
                    let mut multiple = tail.to_vec();
                    dense::scale(ring, &mut multiple, &overflow, options)?;
                    dense::divide(ring, &mut multiple, lead, options)?;
                    h.iter_mut().zip(&multiple).try_for_each(|(h, c)| ring.add_assign_with(h, c, options))?;
                }
            }
        }
        dense::add_scaled(ring, &mut sum, &regular[j], &h, options)?;
    }
    dense::divide(ring, &mut sum, &regular[d], options)?;
    let overflow = shift(&mut h);
    sum.iter_mut().zip(&h).try_for_each(|(sum, h)| ring.add_assign_with(sum, h, options))?;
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
