//! Determinants of numbers whose minors all fit two words, by Bareiss's elimination modulo 2^128.
//!
//! A numerator may overflow, but its quotient is a minor. Dividing by 2^k times an odd number, through the inverse of
//! that, leaves the quotient's lowest 128 − k bits, which are all of it if Hadamard's bound says so.

use collins_kernels::radix_inverse;
use collins_ring::internal::View;
use collins_ring::{Domain, Integer};

use crate::cost::matrices::{MAX_DIRECT_ORDER, MAX_SHORT_ORDER};
use crate::engine::Poly;

/// The determinant of a matrix over Z, Q or GF(p), if it is such and takes more than two products.
pub fn short_determinant<R: Domain>(ring: &R, entries: &[R::Elem], order: usize) -> Option<R::Elem> {
    let may_fit = |view: &View<_>| {
        view.width() == 0 && view.scalars().modulus().map_or(0, Integer::bits) * (order as u64) < 128
    };
    let view = View::of(ring)
        .filter(|view| (MAX_DIRECT_ORDER + 1..=MAX_SHORT_ORDER).contains(&order) && may_fit(view))?;
    let (flat, mut cells) = (view.export_matrix(entries, order), vec![0; entries.len()]);
    for (place, c) in flat.terms.column(0).zip(flat.terms.coefficients()) {
        cells[place as usize] = c.to_i64()?.into();
    }
    let value = Poly::constant(0, Integer::from(in_words(&mut cells, order)?)).without(Integer::is_zero);
    Some(view.import(view.scalars().reduced(value), &flat.denominator))
}

fn in_words(cells: &mut [i128], order: usize) -> Option<i128> {
    let squares = |row: &[i128]| row.iter().map(|&c| c as i64 as f64).map(|c| c * c).sum::<f64>().max(1.0);
    // One bit is for the sign, and one for the rounding of this bound.
    let spare_bits = 126.0 - cells.chunks(order).map(squares).product::<f64>().log2() / 2.0;
    let (mut divisor, mut is_negated) = (1i128, false);
    for k in 0..order {
        let twos = divisor.trailing_zeros();
        if f64::from(twos) > spare_bits {
            return None;
        }
        let (odd, half) = (divisor >> twos, i128::from(radix_inverse((divisor >> twos) as u64)));
        let inverse = half.wrapping_mul(2i128.wrapping_sub(odd.wrapping_mul(half)));
        let (pivot_row, below) = cells[k * order..].split_at_mut(order);
        if pivot_row[k] == 0 {
            let Some(row) = below.chunks_mut(order).find(|row| row[k] != 0) else { return Some(0) };
            pivot_row.swap_with_slice(row);
            is_negated = !is_negated;
        }
        divisor = pivot_row[k];
        let scale = divisor.wrapping_mul(inverse);
        for row in below.chunks_mut(order) {
            let factor = row[k].wrapping_mul(inverse);
            for (c, above) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]) {
                *c = c.wrapping_mul(scale).wrapping_sub(above.wrapping_mul(factor)) >> twos;
            }
        }
    }
    Some(if is_negated { -divisor } else { divisor })
}
