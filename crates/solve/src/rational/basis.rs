//! The grevlex basis over Q, its change of order, and what is proved of each.
//!
//! Every basis G that leaves here is a Gröbner basis whose ideal holds the input's, I, so HF(G) ≤ HF(I) for their
//! Hilbert functions. The [proof](super::proof) adds HF(I) ≤ HF(I mod p) = HF(G), and then the two ideals are equal.

use collins_base::{Integer, Options, Result};
use collins_galois::Word;
use collins_kernels::Residue;
use collins_ring::Terms;

use super::lift::{Fractions, make_monic, planning_field, reduced};
use super::proof::are_falls_genuine;
use super::verify::{is_computed, reduces};
use crate::cost;
use crate::f4::{self, Plan, Run};
use crate::finite::{Conversion, is_trivial};
use crate::monomials::{Order, Series, leads};
use crate::quotient::coefficients;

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

/// The reduced grevlex basis of `input`, which is sorted that way and holds no 0. It is primitive and ascending.
pub fn grevlex(input: &[Terms<Integer>], options: &Options) -> Result<Vec<Terms<Integer>>> {
    if input.is_empty() {
        return Ok(Vec::new());
    }
    for failed in 0.. {
        let (_, run) = learn(input, input[0].width(), failed, options)?;
        if let Some(basis) = lifted(input, &run, failed, options)?
            && (!options.proves() || are_falls_genuine(&run.trace, input, failed, options)?)
        {
            return Ok(basis);
        }
    }
    unreachable!("the plans are endless")
}

/// A Gröbner basis with the monomials of `run` whose ideal holds the input; nothing if the planning prime is unlucky.
fn lifted(
    input: &[Terms<Integer>],
    run: &Run<Residue>,
    failed: usize,
    options: &Options,
) -> Result<Option<Vec<Terms<Integer>>>> {
    let (is_regular, quiet) = (is_regular(input, run, options)?, options.silent());
    let problem = Fractions {
        input: &coefficients(input),
        lengths: &Vec::from_iter(run.basis.iter().map(Terms::len)),
        image: &|field, input| run.trace.replay(field, &input, &quiet),
        nanos_per_image: run.trace.nanos(),
        is_right: &|groups| {
            if !is_regular {
                return reduces(
                    &without_zeros(filled(&run.basis, groups)),
                    input,
                    true,
                    Order::GREVLEX,
                    options,
                );
            }
            // No degree fell, so the members are all the polynomials that the trace adds.
            let mut made: Vec<_> = run.trace.members.iter().zip(groups).collect();
            made.sort_by_key(|(places, _)| places.start);
            is_computed(&run.trace.steps, input, &Vec::from_iter(made.iter().map(|(_, g)| &g[..])), options)
        },
        failed,
        options,
    };
    Ok(problem.lift()?.map(|groups| without_zeros(filled(&run.basis, &groups))))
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
