//! The definitions, in scalar arithmetic alone.

use collins_base::Random;
use collins_galois::{Element, FiniteField, trim};

pub type Poly<F> = Vec<<F as FiniteField>::Elem>;

pub fn random_poly<F: FiniteField>(field: &F, len: usize, random: &mut Random) -> Poly<F> {
    (1..=len).map(|i| if i < len { field.random(random) } else { field.random_unit(random) }).collect()
}

#[track_caller]
pub fn assert_same<F: FiniteField>(field: &F, found: &[F::Elem], expected: &[F::Elem]) {
    assert_eq!(found.len(), expected.len(), "lengths in a field of {} elements", field.order());
    let wrong = found.iter().zip(expected).position(|(a, b)| !field.equal(a, b));
    assert_eq!(wrong, None, "of {} values in a field of {} elements", found.len(), field.order());
}

/// target += c·x^shift·source.
pub fn add_multiple<F: FiniteField>(
    field: &F,
    target: &mut Poly<F>,
    c: &F::Elem,
    shift: usize,
    source: &[F::Elem],
) {
    target.resize(target.len().max(shift + source.len()), F::Elem::default());
    if !c.is_zero() {
        target[shift..].iter_mut().zip(source).for_each(|(sum, a)| *sum = field.add(sum, &field.mul(c, a)));
    }
}

/// sum + a·b.
pub fn add_product<F: FiniteField>(field: &F, mut sum: Poly<F>, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
    a.iter().enumerate().for_each(|(i, c)| add_multiple(field, &mut sum, c, i, b));
    trim(&mut sum);
    sum
}

pub fn product<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
    add_product(field, Vec::new(), a, b)
}

pub fn remainder<F: FiniteField>(field: &F, mut a: Poly<F>, b: &[F::Elem]) -> Poly<F> {
    let minus_inverse = field.neg(&field.inv(&b[b.len() - 1]));
    while let Some(shift) = a.len().checked_sub(b.len()) {
        let digit = field.mul(&a[a.len() - 1], &minus_inverse);
        add_multiple(field, &mut a, &digit, shift, b);
        trim(&mut a);
    }
    a
}

pub fn value<F: FiniteField>(field: &F, a: &[F::Elem], x: &F::Elem) -> F::Elem {
    a.iter().rfold(F::Elem::default(), |value, c| field.add(&field.mul(&value, x), c))
}

/// Of b, a mod b, …, the first with at most `keep` coefficients and the last that is not zero; and the resultant.
pub fn remainders<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    keep: usize,
) -> (Vec<Poly<F>>, F::Elem) {
    let (mut a, mut b, mut resultant, mut kept) = (a.to_vec(), b.to_vec(), field.one(), Vec::new());
    while let Some(lead) = b.last() {
        let (m, n, rest) = (a.len() - 1, b.len() - 1, remainder(field, a, &b));
        let factor = field.pow(lead, (m - rest.len().saturating_sub(1)) as u64);
        resultant = field.mul(&resultant, &if m & n & 1 == 1 { field.neg(&factor) } else { factor });
        if rest.is_empty() && n > 0 {
            resultant = F::Elem::default();
        }
        if rest.is_empty() || (kept.is_empty() && b.len() <= keep) {
            kept.push(b.clone());
        }
        (a, b) = (b, rest);
    }
    (kept, resultant)
}
