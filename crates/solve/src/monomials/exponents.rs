//! A monomial as the slice of its exponents.

use collins_ring::Terms;

pub fn degree(a: &[u32]) -> u64 {
    a.iter().map(|&e| u64::from(e)).sum()
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// A word whose bits are all set in that of any multiple.
pub fn mask(a: &[u32]) -> u64 {
    let each = (64 / a.len().max(2)).max(1) as u32;
    let field = |i: usize, e: u32| ((1u64 << e.min(each)) - 1).rotate_left(i as u32 % 64 * each);
    a.iter().enumerate().fold(0, |mask, (i, &e)| mask | field(i, e))
}

/// The first monomial of each polynomial.
pub fn leads<C>(polynomials: &[Terms<C>]) -> Vec<Vec<u32>> {
    polynomials.iter().map(|f| f.exponents(0).to_vec()).collect()
}

/// The minimal generators of the ideal of `monomials`, by degree and then by their exponents.
pub fn minimal(mut monomials: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    monomials.sort_by(|a, b| degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)));
    let (mut kept, mut masks): (Vec<Vec<u32>>, Vec<u64>) = (Vec::new(), Vec::new());
    for m in monomials {
        let bits = mask(&m);
        if !masks.iter().zip(&kept).any(|(mask, divisor)| mask & !bits == 0 && divides(divisor, &m)) {
            masks.push(bits);
            kept.push(m);
        }
    }
    kept
}

/// Whether only finitely many monomials lie outside the ideal of `leads`.
pub fn is_finite(leads: &[Vec<u32>], width: usize) -> bool {
    let degrees: Vec<u64> = leads.iter().map(|m| degree(m)).collect();
    (0..width).all(|i| leads.iter().zip(&degrees).any(|(m, &degree)| u64::from(m[i]) == degree))
}
