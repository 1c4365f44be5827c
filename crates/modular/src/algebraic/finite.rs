//! GCDs and exact quotients in any number of variables over one finite field.

use std::collections::BTreeMap;

use collins_base::Random;
use collins_galois::{Element, Extension, FiniteField, Polys, Word};
use collins_ring::{Options, Result, Terms};

use super::coefficients::{dense, sparse};
use crate::cost::algebraic::{CELLS_PER_TERM, SAMPLING_BITS};
use crate::cost::lifting::DENSE_COPIES;
use crate::declined::Attempt;
use crate::gcd::{Gcd, Reduction, Zippel};

type Over<F> = Terms<<F as FiniteField>::Elem>;

/// The monic GCD of nonzero polynomials. In several variables the field must be large.
pub fn gcd<F: FiniteField>(
    polys: &Polys<F>,
    inputs: [&Over<F>; 2],
    want_cofactors: bool,
) -> Attempt<Gcd<Over<F>>> {
    let (field, reduction) = (polys.field(), Reduction::of(inputs));
    let [a, b] = [0, 1].map(|i| reduction.apply(inputs[i], i));
    let (inputs, degrees) = ([&*a, &*b], &reduction.degrees);
    let trivial = || Gcd {
        gcd: Terms::constant(a.width(), field.one()),
        cofactors: want_cofactors.then(|| inputs.map(Terms::clone)),
    };
    let if_common_divisor = |mut gcd: Over<F>| {
        if gcd.len() == 1 {
            return Ok(Some(trivial()));
        }
        let inverse = field.inv(&gcd.coefficients()[0]);
        field.scale(&mut gcd.coefficients_mut()[1..], &inverse);
        gcd.coefficients_mut()[0] = field.one();
        let Some(first) = quotient(polys, &a, &gcd)? else { return Ok(None) };
        Ok(quotient(polys, &b, &gcd)?
            .map(|second| Gcd { gcd, cofactors: want_cofactors.then_some([first, second]) }))
    };
    Ok(reduction.restore(match a.width() {
        width if (0..width).all(|i| degrees[0][i].min(degrees[1][i]) == 0) => trivial(),
        1 => in_one_variable(polys, inputs, want_cofactors)?,
        _ => Zippel::new(polys, inputs, degrees)?.search(&if_common_divisor)?,
    }))
}

/// The same over a field with tables, which has too few points for several variables, and so is extended.
pub fn gcd_in_small(
    field: &Word,
    inputs: [&Over<Word>; 2],
    want_cofactors: bool,
    options: &Options,
) -> Attempt<Gcd<Over<Word>>> {
    let (polys, [a, b]) = (Polys::new(field, options), inputs.map(Terms::degrees));
    if a.iter().zip(&b).filter(|(a, b)| **a > 0 || **b > 0).count() <= 1 {
        return gcd(&polys, inputs, want_cofactors);
    }
    let degree = SAMPLING_BITS.div_ceil(field.size().ilog2()) as usize;
    let large = Extension::new(field.clone(), polys.irreducible(degree, &mut Random::new(0))?);
    let inputs = inputs.map(|input| input.map(|&c| vec![c]));
    // A monic GCD lies in the field of the inputs.
    Ok(gcd(&Polys::new(&large, options), inputs.each_ref(), want_cofactors)?
        .map(|poly| poly.into_map(|c| c[0])))
}

fn in_one_variable<F: FiniteField>(
    polys: &Polys<F>,
    inputs: [&Over<F>; 2],
    want_cofactors: bool,
) -> Attempt<Gcd<Over<F>>> {
    let [a, b] = inputs.map(|input| dense(polys.field(), input, 0, polys.options()));
    let (a, b) = (a?, b?);
    let gcd = polys.gcd(&a, &b)?;
    let cofactors = || {
        if gcd.len() == 1 {
            return Ok(inputs.map(Terms::clone));
        }
        let divisor = polys.divisor(&gcd, a.len().max(b.len()) + 1 - gcd.len())?;
        Attempt::Ok([polys.quotient(&a, &divisor)?, polys.quotient(&b, &divisor)?].map(sparse))
    };
    Ok(Gcd { cofactors: want_cofactors.then(cofactors).transpose()?, gcd: sparse(gcd) })
}

/// a/b for monic b, if it is exact.
#[inline(never)]
fn quotient<F: FiniteField>(polys: &Polys<F>, a: &Over<F>, b: &Over<F>) -> Result<Option<Over<F>>> {
    let degrees = a.degrees();
    let bounds = degrees.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b));
    let Some(bounds) = bounds.collect::<Option<Vec<u32>>>() else { return Ok(None) };
    let volume: f64 = degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
    let has_room =
        polys.options().check_memory(DENSE_COPIES * volume * polys.field().element_bytes()).is_ok();
    if volume > CELLS_PER_TERM * a.len() as f64 || !has_room {
        return term_by_term(polys, a, b, &bounds);
    }
    let packed = |poly: &Over<F>| {
        let key = |monomial: &[u32]| {
            monomial.iter().zip(&degrees).fold(0, |key, (&e, &top)| key * (top as usize + 1) + e as usize)
        };
        let mut packed = vec![F::Elem::default(); key(poly.exponents(0)) + 1];
        poly.iter().for_each(|(monomial, c)| packed[key(monomial)] = c.clone());
        packed
    };
    let (mut rest, mut quotient) = (packed(a), Terms::new(a.width()));
    for (mut key, c) in
        polys.reduce_by(&mut rest, &packed(b))?.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero())
    {
        for (e, &top) in quotient.push_blank(c).iter_mut().zip(&degrees).rev() {
            (*e, key) = ((key % (top as usize + 1)) as u32, key / (top as usize + 1));
        }
    }
    // Within the bounds, the quotient times b packs without carries, so the identity unpacks.
    let fits = quotient.degrees().iter().zip(&bounds).all(|(e, bound)| e <= bound);
    Ok((rest.is_empty() && fits).then_some(quotient))
}

fn term_by_term<F: FiniteField>(
    polys: &Polys<F>,
    a: &Over<F>,
    b: &Over<F>,
    bounds: &[u32],
) -> Result<Option<Over<F>>> {
    let (field, options, mut quotient) = (polys.field(), polys.options(), Terms::new(a.width()));
    let mut rest: BTreeMap<Vec<u32>, F::Elem> =
        a.iter().map(|(monomial, c)| (monomial.to_vec(), c.clone())).collect();
    while let Some((monomial, c)) = rest.pop_last() {
        if c.is_zero() {
            continue;
        }
        options.check()?;
        options.check_memory(
            (rest.len() + quotient.len()) as f64 * 2.0 * (field.element_bytes() + 4.0 * a.width() as f64),
        )?;
        let powers = monomial.iter().zip(b.exponents(0)).zip(bounds);
        let shift = powers.map(|((e, lead), bound)| e.checked_sub(*lead).filter(|e| e <= bound));
        let Some(shift) = shift.collect::<Option<Vec<u32>>>() else { return Ok(None) };
        let negative = field.neg(&c);
        for (exponents, lower) in b.iter().skip(1) {
            let sum = rest.entry(exponents.iter().zip(&shift).map(|(a, b)| a + b).collect()).or_default();
            *sum = field.add(sum, &field.mul(&negative, lower));
        }
        quotient.push(&shift, c);
    }
    Ok(Some(quotient))
}
