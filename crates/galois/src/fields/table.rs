//! Products modulo a short polynomial of degree n, by a table of xⁿ, xⁿ⁺¹, … modulo it.

use crate::field::{DirectProduct, FiniteField, trim};

/// The n coefficients of each of the first n of those powers.
pub fn high_powers<F: FiniteField>(field: &F, monic: &[F::Elem]) -> Vec<F::Elem> {
    let (n, mut powers) = (monic.len() - 1, Vec::with_capacity(monic.len() * monic.len()));
    powers.extend(monic[..n].iter().map(|c| field.neg(c)));
    for start in (n..n * n).step_by(n) {
        powers.push(F::Elem::default());
        powers.extend_from_within(start - n..start - 1);
        let (known, next) = powers.split_at_mut(start);
        field.add_scaled(next, &known[start - 1], &known[..n]);
    }
    powers
}

/// With one [`FiniteField::dot`] for each coefficient of the plain product. A square takes each pair once.
pub fn by_dots<F: FiniteField>(field: &F, monic: &[F::Elem]) -> DirectProduct<F> {
    let (n, powers) = (monic.len() - 1, high_powers(field, monic));
    let columns: Vec<F::Elem> = (0..n).flat_map(|place| powers[place..].iter().step_by(n).cloned()).collect();
    Box::new(move |field, a, b| {
        let (len, is_square) = (a.len() + b.len() - 1, std::ptr::eq(a, b));
        let doubled: Vec<F::Elem> =
            if is_square { a.iter().map(|c| field.add(c, c)).collect() } else { Vec::new() };
        let coefficient = |power: usize, high: &[F::Elem], column: &[F::Elem]| {
            let from = (power + 1).saturating_sub(b.len());
            let (left, middle) = if is_square {
                (
                    &doubled[from..power.div_ceil(2)],
                    power.is_multiple_of(2).then(|| (&a[power / 2], &a[power / 2])),
                )
            } else {
                (&a[from..a.len().min(power + 1)], None)
            };
            field.dot(
                left.iter().zip(b[..=power - from].iter().rev()).chain(middle).chain(high.iter().zip(column)),
            )
        };
        let high: Vec<F::Elem> = (n..len).map(|power| coefficient(power, &[], &[])).collect();
        let low = (0..len).zip(columns.chunks_exact(n));
        let mut product = low.map(|(power, column)| coefficient(power, &high, column)).collect();
        trim(&mut product);
        product
    })
}
