//! Products modulo a polynomial f of degree n over GF(2), by Barrett's method on packed words.

use crate::{Level, bits};

/// The polynomial, and the quotient of x^(2n − 1) by it.
pub struct BitModulus {
    degree: usize,
    poly: Operand,
    reciprocal: Operand,
}

struct Operand {
    words: Vec<u64>,
    /// The exponents, if a shift for each costs less than a product.
    exponents: Option<Vec<usize>>,
}

impl Operand {
    fn new(words: Vec<u64>) -> Self {
        let is_sparse = 4 * words.iter().map(|word| word.count_ones() as usize).sum::<usize>() < words.len();
        let exponents = is_sparse
            .then(|| (0..64 * words.len()).filter(|i| (words[i / 64] >> (i % 64)) & 1 == 1).collect());
        Operand { words, exponents }
    }

    fn add_product(&self, level: Level, sum: &mut [u64], a: &[u64]) {
        let Some(exponents) = &self.exponents else { return bits::add_product(level, sum, a, &self.words) };
        for exponent in exponents {
            let (sum, shift) = (&mut sum[exponent / 64..], exponent % 64);
            sum.iter_mut().zip(a).for_each(|(sum, a)| *sum ^= a << shift);
            sum[1..].iter_mut().zip(a).for_each(|(sum, a)| *sum ^= (a >> 1) >> (63 - shift));
        }
    }
}

/// Fills `target` with the coefficients of `words` from `start` on.
fn shift_down(target: &mut [u64], words: &[u64], start: usize) {
    let (words, shift) = (&words[start / 64..], start % 64);
    for ((target, low), high) in target.iter_mut().zip(words).zip(&words[1..]) {
        *target = (low >> shift) | ((high << 1) << (63 - shift));
    }
}

/// A square has the same coefficients at twice the powers.
fn set_square(target: &mut [u64], a: &[u64]) {
    let masks = [
        (16, u64::MAX / 0x1_0001),
        (8, u64::MAX / 0x101),
        (4, u64::MAX / 0x11),
        (2, u64::MAX / 5),
        (1, u64::MAX / 3),
    ];
    let spread =
        |half: u64| masks.into_iter().fold(half, |word, (shift, mask)| (word | (word << shift)) & mask);
    for (pair, word) in target.as_chunks_mut().0.iter_mut().zip(a) {
        *pair = [spread(word & u64::from(u32::MAX)), spread(word >> 32)];
    }
}

impl BitModulus {
    /// For `poly`, whose degree is positive.
    pub fn new(level: Level, poly: &[bool]) -> Self {
        let (degree, poly) = (poly.len() - 1, Operand::new(bits::pack(poly)));
        // Newton's step takes the top k terms r of the reciprocal to the top 2k of r²·f.
        let (mut reciprocal, mut known) = (vec![1], 1);
        while known < degree {
            let (mut square, next) = (vec![0; 2 * reciprocal.len()], degree.min(2 * known));
            set_square(&mut square, &reciprocal);
            let mut product = vec![0; square.len() + poly.words.len() + 1];
            poly.add_product(level, &mut product, &square);
            reciprocal.resize(next.div_ceil(64), 0);
            shift_down(&mut reciprocal, &product, degree + 2 * known - 1 - next);
            known = next;
        }
        BitModulus { degree, poly, reciprocal: Operand::new(reciprocal) }
    }

    /// The product of two residues.
    pub fn product(&self, level: Level, a: &[bool], b: &[bool]) -> Vec<bool> {
        let (n, width) = (self.degree, self.degree.div_ceil(64));
        let mut room = vec![0; 5 * width + 2];
        let (part, rest) = room.split_at_mut(width);
        let (product, estimate) = rest.split_at_mut(2 * width + 1);
        if std::ptr::eq(a, b) {
            set_square(product, &bits::pack(a));
        } else {
            bits::add_product(level, product, &bits::pack(a), &bits::pack(b));
        }
        shift_down(part, product, n);
        self.reciprocal.add_product(level, estimate, &part[..bits::len(part).div_ceil(64)]);
        shift_down(part, estimate, n - 1);
        self.poly.add_product(level, product, &part[..bits::len(part).div_ceil(64)]);
        bits::unpack(product, 0..bits::len(&product[..width]))
    }
}
