//! All solutions of a system: parting their boxes, and sorting the real ones.

use std::cmp::Ordering;
use std::sync::Arc;

use collins_ring::{Integers, MPolyRing, Options, Result};
use collins_roots::{ComplexAlgebraic, RealAlgebraic};

use super::parameter::{FIRST_BITS, Parameter};
use super::representation::Representation;
use super::solution::{Origin, Solution, TIE_BITS};

impl Solution {
    /// The solutions for these roots of a representation, in disjoint boxes. Real ones come first, ascending.
    pub(crate) fn all(
        ring: &MPolyRing<Integers>,
        representation: Representation,
        roots: Vec<ComplexAlgebraic>,
        options: &Options,
    ) -> Result<Vec<Self>> {
        let (parameter, mut loss) = (Arc::new(Parameter::new(representation)), FIRST_BITS);
        let (count, mut solutions) = (roots.len(), Vec::<Solution>::new());
        for root in roots {
            options.advance(solutions.len(), count)?;
            let mut next = Solution::new(ring, Origin::Root(parameter.clone(), root, loss), options)?;
            if let Origin::Root(.., needed) = next.origin {
                loss = needed;
            }
            solutions.iter_mut().try_for_each(|other| next.part_from(other, options))?;
            solutions.push(next);
        }
        let real = solutions.iter().take_while(|solution| solution.is_real()).count();
        let others = solutions.split_off(real);
        let mut sorted = sorted(solutions, 0, options)?;
        sorted.extend(others);
        Ok(sorted)
    }

    fn part_from(&mut self, other: &mut Self, options: &Options) -> Result<()> {
        let mut bits = FIRST_BITS;
        while !self.discs.iter().zip(&other.discs).any(|(a, b)| a.is_apart_from(b)) {
            bits *= 2;
            self.refine_bits(bits, options)?;
            other.refine_bits(bits, options)?;
        }
        Ok(())
    }
}

/// Runs of solutions, ascending, whose intervals for a variable overlap.
fn clusters(mut solutions: Vec<Solution>, variable: usize) -> Vec<Vec<Solution>> {
    solutions.sort_by(|a, b| a.sides[variable][0].0.cmp(&b.sides[variable][0].0));
    let (mut clusters, mut reach): (Vec<Vec<Solution>>, _) = (Vec::new(), None);
    for solution in solutions {
        let (lo, hi) = solution.real_bounds(variable);
        match clusters.last_mut().filter(|_| reach >= Some(lo)) {
            Some(cluster) => cluster.push(solution),
            None => clusters.push(vec![solution]),
        }
        reach = reach.max(Some(hi));
    }
    clusters
}

/// Sorts real solutions that agree in the variables before this one.
fn sorted(solutions: Vec<Solution>, variable: usize, options: &Options) -> Result<Vec<Solution>> {
    let mut all = Vec::new();
    for mut rough in clusters(solutions, variable) {
        if rough.len() > 1 {
            rough.iter_mut().try_for_each(|solution| solution.refine_bits(TIE_BITS, options))?;
        }
        for close in clusters(rough, variable) {
            if close.len() == 1 {
                all.extend(close);
                continue;
            }
            for equal in by_exact_value(close, variable, options)? {
                all.extend(if equal.len() > 1 { sorted(equal, variable + 1, options)? } else { equal });
            }
        }
    }
    Ok(all)
}

/// The classes of solutions with one value of a variable, ascending, with intervals that show the order.
fn by_exact_value(
    solutions: Vec<Solution>,
    variable: usize,
    options: &Options,
) -> Result<Vec<Vec<Solution>>> {
    let mut classes: Vec<(RealAlgebraic, Vec<Solution>)> = Vec::new();
    for solution in solutions {
        let value = solution.coordinate_with(variable, options)?.as_real().expect("it is real").clone();
        let (mut place, mut order) = (0, Ordering::Greater);
        while place < classes.len() && order.is_gt() {
            order = value.cmp_with(&classes[place].0, options)?;
            place += usize::from(order.is_gt());
        }
        if order.is_ne() {
            classes.insert(place, (value, Vec::new()));
        }
        classes[place].1.push(solution);
    }
    let (mut classes, mut bits): (Vec<_>, _) =
        (classes.into_iter().map(|(_, class)| class).collect(), TIE_BITS);
    let overlap = |pair: &[Vec<Solution>]| {
        let (hi, lo) = (
            pair[0].iter().map(|a| &a.sides[variable][0].1),
            pair[1].iter().map(|b| &b.sides[variable][0].0),
        );
        hi.max() >= lo.min()
    };
    while classes.windows(2).any(overlap) {
        bits *= 2;
        classes.iter_mut().flatten().try_for_each(|solution| solution.refine_bits(bits, options))?;
    }
    Ok(classes)
}
