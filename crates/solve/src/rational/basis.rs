//! The grevlex basis over Q, its change of order, and what is proved of each.
//!
//! Every basis G that leaves here is a Gröbner basis whose ideal holds the input's, I. That it is no larger follows
//! if no degree fell modulo the planning prime. With J the ideal of the homogenized input, the Hilbert functions then
//! go round in a circle: HF(J) ≤ HF(J mod p) = HF(G) ≤ HF(I) ≤ HF(J) (Arnold 2003).

use collins_base::{Integer, Options, Result};
use collins_galois::Word;
use collins_kernels::Residue;
use collins_ring::Terms;

use super::lift::{Fractions, make_monic, planning_field, reduced};
use super::verify::{is_computed, reduces};
use crate::cost;
use crate::f4::{self, Plan, Run};
use crate::finite::{Conversion, dehomogenized, homogenized, is_trivial};
use crate::monomials::{Order, Series, leads, minimal};
use crate::quotient::coefficients;

/// A reduced basis, primitive and ascending.
pub struct Lifted {
    pub basis: Vec<Terms<Integer>>,
    /// Whether its ideal is known to be no larger than the input's.
    pub is_proved: bool,
}

/// F4 modulo the planning prime, for `input` that is sorted by grevlex.
pub fn learn(
    input: &[Terms<Integer>],
    width: usize,
    failed: usize,
    options: &Options,
) -> Result<(Word, Run<Residue>)> {
    let field = planning_field(input, failed, options)?;
    let plan = Plan { width, order: Order::GREVLEX, series: None, is_traced: true };
    let run = f4::run(&field, &reduced(input, &field), plan, options)?;
    Ok((field, run))
}

/// What `prove` finds, with a small budget unless the options ask for a proof.
pub fn attempt_proof<T>(options: &Options, prove: impl FnOnce(&Options) -> Result<T>) -> Result<Option<T>> {
    if options.proves() {
        return prove(options).map(Some);
    }
    match options.trial(cost::UNASKED_PROOF_BUDGET, |options| prove(&options.clone().prove(true))) {
        Err(collins_base::Error::Limit { .. }) => Ok(None),
        outcome => Ok(outcome?.0),
    }
}

fn filled(shapes: &[Terms<Residue>], groups: &[Vec<Integer>]) -> Vec<Terms<Integer>> {
    shapes.iter().zip(groups).map(|(shape, group)| shape.with_coefficients(group.clone())).collect()
}

fn without_zeros(basis: Vec<Terms<Integer>>) -> Vec<Terms<Integer>> {
    basis.into_iter().map(|f| f.without(Integer::is_zero)).collect()
}

/// Whether the leading monomials are those of a regular sequence of the input's degrees. The input's top forms then
/// are one over Q too, so any part of the ideal with these leading monomials is a Gröbner basis of it.
pub fn is_regular(input: &[Terms<Integer>], run: &Run<Residue>, options: &Options) -> Result<bool> {
    if run.has_fallen || input.len() > input[0].width() || is_trivial(&run.basis) {
        return Ok(false);
    }
    let degrees = input.iter().filter_map(Terms::total_degree);
    let compare =
        |options: &Options| Ok(Series::of(leads(&run.basis), options)? == Series::regular(degrees, options)?);
    Ok(options.trial(cost::HILBERT_BUDGET, compare)?.0 == Some(true))
}

fn verified(input: &[Terms<Integer>], mut failed: usize, options: &Options) -> Result<Lifted> {
    let (values, quiet) = (coefficients(input), options.silent());
    loop {
        let (_, run) = learn(input, input[0].width(), failed, options)?;
        let is_regular = is_regular(input, &run, options)?;
        let lengths: Vec<usize> = run.basis.iter().map(Terms::len).collect();
        let problem = Fractions {
            input: &values,
            lengths: &lengths,
            image: &|field, input| run.trace.replay(field, &input, &quiet),
            nanos_per_image: run.trace.nanos(),
            is_right: &|groups| match filled(&run.basis, groups) {
                basis if is_regular => is_computed(&run.trace, input, &basis, options),
                basis => reduces(&without_zeros(basis), input, true, Order::GREVLEX, options),
            },
            failed,
            options,
        };
        if let Some(groups) = problem.lift()? {
            return Ok(Lifted {
                basis: without_zeros(filled(&run.basis, &groups)),
                is_proved: !run.has_fallen,
            });
        }
        failed += 1;
    }
}

/// The leading monomials of the ideal, proved: no degree falls in homogeneous input.
fn proved_leads(input: &[Terms<Integer>], options: &Options) -> Result<Vec<Vec<u32>>> {
    let forms = input.iter().map(|f| homogenized(f, options)).collect::<Result<Vec<_>>>()?;
    let basis: Vec<_> = verified(&forms, 0, options)?.basis.iter().map(dehomogenized).collect();
    Ok(minimal(leads(&basis)))
}

/// The grevlex basis of `input`, which is sorted that way and holds no 0.
pub fn grevlex(input: &[Terms<Integer>], options: &Options) -> Result<Lifted> {
    if input.is_empty() {
        return Ok(Lifted { basis: Vec::new(), is_proved: true });
    }
    let mut lifted = verified(input, 0, options)?;
    if !lifted.is_proved
        && let Some(expected) = attempt_proof(options, |options| proved_leads(input, options))?
    {
        // An ideal that holds another and has its leading monomials is that ideal.
        let mut failed = 0;
        while minimal(leads(&lifted.basis)) != expected {
            failed += 1;
            lifted = verified(input, failed, options)?;
        }
        lifted.is_proved = true;
    }
    Ok(lifted)
}

/// The basis in `order` from the grevlex basis `graded` of `input`. It is proved if that one is.
pub fn convert(
    input: &[Terms<Integer>],
    graded: &[Terms<Integer>],
    order: Order,
    options: &Options,
) -> Result<Vec<Terms<Integer>>> {
    let (values, quiet) = (coefficients(graded), options.silent());
    let resorted =
        |basis: &[Terms<Integer>], order: Order| basis.iter().map(|f| order.sorted(f)).collect::<Vec<_>>();
    let (members, mut failed) = (resorted(input, order), 0);
    loop {
        let field = planning_field(graded, failed, options)?;
        let mut start = reduced(graded, &field);
        for f in &mut start {
            let len = f.len();
            make_monic(&field, f.coefficients_mut(), [len].into_iter());
        }
        let (shapes, conversion) = Conversion::run(&field, &start, order, true, options)?;
        let lengths: Vec<usize> = shapes.iter().map(Terms::len).collect();
        let problem = Fractions {
            input: &values,
            lengths: &lengths,
            image: &|field, mut basis| match make_monic(field, &mut basis, graded.iter().map(Terms::len)) {
                true => conversion.replay(field, &basis, &quiet),
                false => Ok(None),
            },
            nanos_per_image: conversion.nanos(),
            is_right: &|groups| {
                let basis = without_zeros(filled(&shapes, groups));
                // Linear algebra keeps the dimension of the quotient, which leaves no room for a larger ideal.
                let is_inside = || match conversion {
                    Conversion::Linear(..) => Ok(true),
                    _ => reduces(graded, &resorted(&basis, Order::GREVLEX), false, Order::GREVLEX, options),
                };
                Ok(reduces(&basis, &members, true, order, options)? && is_inside()?)
            },
            failed,
            options,
        };
        if let Some(groups) = problem.lift()? {
            return Ok(without_zeros(filled(&shapes, &groups)));
        }
        failed += 1;
    }
}
