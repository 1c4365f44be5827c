//! Counting the real common points on the vertical line through an algebraic number.
//!
//! Subresultants commute with putting that number for x as long as the leading coefficients stay, so each curve
//! first loses the leading terms that vanish there.

use std::cmp::Ordering;
use std::collections::hash_map::{Entry, HashMap};

use collins_prs::subresultants_with;
use collins_ring::{Integers, MPoly, MPolyRing, Options, Poly, Result};

use crate::RealAlgebraic;
use crate::arithmetic::Evaluator;
use crate::scalars::univariate;

/// A polynomial in y whose coefficients are polynomials in x.
type InY = Poly<MPolyRing<Integers>>;

pub struct Curve {
    in_y: InY,
    pub coefficients: Vec<Evaluator>,
}

fn coefficient(f: &InY, power: usize, options: &Options) -> Result<Evaluator> {
    options.check()?;
    univariate(&f.coefficient(power), options).map(Evaluator::new)
}

impl Curve {
    pub fn new(f: &MPoly<Integers>, y: &str, options: &Options) -> Result<Self> {
        // Each power of y gets a dense polynomial in x.
        let in_y = f.to_poly_in_with(y, options)?;
        let sizes = in_y.coefficients().iter().map(|c| c.degrees().iter().sum::<u32>() as f64 + 4.0);
        options.check_memory(sizes.sum::<f64>() * 128.0)?;
        let coefficients = (0..in_y.coefficients().len()).map(|power| coefficient(&in_y, power, options));
        Ok(Curve { coefficients: coefficients.collect::<Result<_>>()?, in_y })
    }

    /// The degree in y above `x`; `None` if the whole line is on the curve.
    fn degree_above(&self, x: &mut RealAlgebraic, options: &Options) -> Result<Option<usize>> {
        for (power, c) in self.coefficients.iter().enumerate().rev() {
            if x.refine_to_sign(c, options)?.is_ne() {
                return Ok(Some(power));
            }
        }
        Ok(None)
    }

    fn truncated(&self, degree: usize) -> InY {
        self.in_y.ring().from_coefficients(self.in_y.coefficients()[..=degree].iter().cloned())
    }
}

/// The subresultants of two polynomials, with their principal coefficients.
struct Chain {
    members: Vec<InY>,
    principal: Vec<Evaluator>,
}

impl Chain {
    fn new(f: &InY, g: &InY, options: &Options) -> Result<Self> {
        let members = subresultants_with(f, g, &options.inner())?;
        let principal = members.iter().enumerate().map(|(j, member)| coefficient(member, j, options));
        Ok(Chain { principal: principal.collect::<Result<_>>()?, members })
    }
}

/// The degrees in y of the two curves above a number.
type Degrees = [Option<usize>; 2];

/// Two curves without a shared component, and the chains that earlier lines needed.
pub struct Fibres {
    curves: [Curve; 2],
    chains: HashMap<Degrees, Chain>,
    /// The chain of the GCD with its derivative, by the GCD's degree.
    derivative_chains: HashMap<(Degrees, usize), Chain>,
}

fn cached<T, K>(entry: Entry<'_, K, T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    Ok(match entry {
        Entry::Occupied(entry) => entry.into_mut(),
        Entry::Vacant(entry) => entry.insert(compute()?),
    })
}

impl Fibres {
    pub fn new(curves: [Curve; 2]) -> Self {
        Fibres { curves, chains: HashMap::new(), derivative_chains: HashMap::new() }
    }

    pub fn curves(&self) -> &[Curve; 2] {
        &self.curves
    }

    /// The number of distinct real common points above a root of the resultant with this multiplicity.
    pub fn count(&mut self, x: &mut RealAlgebraic, multiplicity: u64, options: &Options) -> Result<usize> {
        let degrees = [self.curves[0].degree_above(x, options)?, self.curves[1].degree_above(x, options)?];
        // If a leading coefficient stays, the GCD's degree is from 1 to the multiplicity.
        let keeps_degree = |i: usize| degrees[i] == self.curves[i].in_y.degree();
        if multiplicity == 1 && (keeps_degree(0) || keeps_degree(1)) {
            return Ok(1);
        }
        let common = self.gcd_above(x, degrees, options)?;
        let degree = common.degree().expect("a GCD is not 0");
        if degree <= 1 {
            return Ok(degree);
        }
        let entry = self.derivative_chains.entry((degrees, degree));
        let chain = cached(entry, || Chain::new(&common, &common.derivative(), options))?;
        let leading = x.refine_to_sign(&coefficient(&common, degree, options)?, options)?;
        let lower = chain.principal.iter().rev().map(|c| x.refine_to_sign(c, options));
        Ok(distinct_real_roots(leading, &lower.collect::<Result<Vec<_>>>()?))
    }

    /// A polynomial that is the GCD of the curves above `x`, and whose leading coefficient is not 0 there.
    fn gcd_above(&mut self, x: &mut RealAlgebraic, degrees: Degrees, options: &Options) -> Result<InY> {
        let [f, g] = match [0, 1].map(|i| degrees[i].map(|degree| self.curves[i].truncated(degree))) {
            [Some(f), Some(g)] => [f, g],
            [f, g] => return Ok(f.or(g).expect("the line is not a shared component")),
        };
        let chain = cached(self.chains.entry(degrees), || Chain::new(&f, &g, options))?;
        for (member, principal) in chain.members.iter().zip(&chain.principal) {
            if x.refine_to_sign(principal, options)?.is_ne() {
                return Ok(member.clone());
            }
        }
        Ok(if f.degree() <= g.degree() { f } else { g })
    }
}

/// The number of distinct real roots of p, of degree n, by the Sturm–Habicht rule. It takes the signs of p's
/// leading coefficient and of the principal subresultant coefficients n − 2, …, 0 of p and p′.
fn distinct_real_roots(leading: Ordering, lower: &[Ordering]) -> usize {
    // The sign of the permutation that reverses k rows.
    let reversal = |k: usize| if k % 4 < 2 { 1 } else { -1 };
    // The first two signs, those of p and p′, agree and count one root.
    let (mut count, mut last, mut last_place) = (1, leading as i64, 1);
    for (&sign, place) in lower.iter().zip(2..).filter(|(sign, _)| sign.is_ne()) {
        let (sign, gap) = (sign as i64 * reversal(place), place - last_place);
        if gap % 2 == 1 {
            count += reversal(gap) * last * sign;
        }
        (last, last_place) = (sign, place);
    }
    count as usize
}
