//! Linear algebra on matrices of integers or residues, whose entries are listed row by row.

mod product;
mod remainders;

use collins_galois::{FiniteField, Wide, Word, characteristic, echelon};
use collins_ring::internal::Scalars;
use collins_ring::{Integer, Options, Result};
pub use product::product;

use crate::cost::linear as cost;
use crate::declined::Attempt;
use crate::elimination;
use crate::engine::Engine;
use crate::lifting::Primes;
use crate::padic::{Dixon, fits_words};

/// Runs `$body` with the field of the prime `$p`.
macro_rules! with_field {
    ($p:expr, $options:expr, |$field:ident| $body:expr) => {
        match $p.to_u64() {
            Some(p) => {
                let $field = &Word::prime(p, $options.level());
                $body
            }
            None => {
                let $field = &Wide::new($p, $options.level());
                $body
            }
        }
    };
}

fn decoded<F: FiniteField>(field: &F, values: &[F::Elem]) -> Vec<Integer> {
    values.iter().map(|value| field.decode(value).expect("a prime field")).collect()
}

/// det(D·t + M), constant term first, for the entries of M followed by the diagonal of D, which has no zero.
pub fn pencil(
    prime: Option<&Integer>,
    entries: Vec<Integer>,
    order: usize,
    options: &Options,
) -> Attempt<Vec<Integer>> {
    let Some(prime) = prime else {
        return elimination::integer_pencil(Engine { scalars: Scalars::Integers, options }, entries, order);
    };
    with_field!(prime, options, |field| {
        options.check_memory(entries.len() as f64 * 4.0 * field.element_bytes())?;
        let poly = characteristic::of_pencil(field, field.encode_all(&entries), order, options)?;
        Ok(decoded(field, &poly.expect("the diagonal has no zero")))
    })
}

/// For (A | B) with a regular A of this order: the X and d with A·X = d·B. With `is_cramer`, d is det A.
/// Otherwise it may be any divisor of that, and the work follows the true size of the solution.
pub fn solve(
    prime: Option<&Integer>,
    entries: &[Integer],
    order: usize,
    is_cramer: bool,
    options: &Options,
) -> Attempt<(Vec<Integer>, Integer)> {
    if let Some(prime) = prime {
        return with_field!(prime, options, |field| {
            options.check_memory(entries.len() as f64 * (4.0 * field.element_bytes() + 32.0))?;
            let (determinant, mut solution) =
                echelon::solve(field, &field.encode_all(entries), order, options)?.expect("A is regular");
            solution.push(field.one());
            if is_cramer {
                field.scale(&mut solution, &determinant);
            }
            let mut solution = decoded(field, &solution);
            let factor = solution.pop().expect("it comes last");
            Ok((solution, factor))
        });
    }
    let (engine, width) = (Engine { scalars: Scalars::Integers, options }, entries.len() / order);
    let columns = |range: std::ops::Range<usize>| -> Vec<Integer> {
        range.flat_map(|j| entries[j..].iter().step_by(width).cloned()).collect()
    };
    let transposed = columns(0..order);
    let bits = collins_base::norm::bits(&transposed);
    let (mut numerators, mut denominator) = if width == order {
        (Vec::new(), Integer::ONE)
    } else if cost::prefers_dixon(order, width - order, bits, fits_words(&transposed, order)) {
        by_lifting(&transposed, &columns(order..width), options)?
    } else {
        match remainders::solve(entries, order, options)? {
            (solution, true) => return Ok(solution),
            (solution, false) => solution,
        }
    };
    let common = common_factor(&denominator, &numerators, options)?;
    if !common.is_one() {
        numerators.iter_mut().chain([&mut denominator]).for_each(|n| *n = &*n / &common);
    }
    if is_cramer {
        let determinant = elimination::integer_determinant(engine, transposed, denominator.clone())?;
        let factor = &determinant / denominator;
        numerators.iter_mut().for_each(|n| *n *= &factor);
        denominator = determinant;
    }
    Ok((numerators, denominator))
}

/// For A and B column by column.
fn by_lifting(left: &[Integer], right: &[Integer], options: &Options) -> Attempt<(Vec<Integer>, Integer)> {
    let (order, mut primes) = (left.len().isqrt(), Primes::new(options));
    let dixon = loop {
        if let Some(dixon) = Dixon::new(primes.take(1)?.remove(0), left, &options.silent())? {
            break dixon;
        }
    };
    let (mut columns, denominator) = dixon.solve(right, options)?;
    let count = columns.len() / order;
    let rows =
        (0..columns.len()).map(|place| std::mem::take(&mut columns[place % count * order + place / count]));
    Ok((rows.collect(), denominator))
}

fn common_factor(first: &Integer, others: &[Integer], options: &Options) -> Result<Integer> {
    let mut common = first.clone();
    for n in others {
        if common.is_one() {
            break;
        }
        common = common.gcd_with(n, options)?;
    }
    Ok(common)
}
