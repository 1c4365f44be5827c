//! The roots of a quadratic by the formula, with Tonelli and Shanks's square root.

use collins_base::{Integer, Random, Result};

use super::arithmetic::Polys;
use crate::field::{Element, FiniteField};

/// The s of q − 1 = 2^s·t with t odd, or 64 if it is more.
pub(super) fn two_adicity(order: &Integer) -> u32 {
    (order - 1).limbs()[0].trailing_zeros()
}

impl<F: FiniteField> Polys<'_, F> {
    /// Whether the formula serves: 2 must have an inverse, and a square root takes s² steps.
    pub fn has_square_roots(&self) -> bool {
        (1..64).contains(&two_adicity(&self.field.order()))
    }

    /// The roots of a monic quadratic if it has two, over a field that [`Polys::has_square_roots`].
    #[inline(never)]
    pub fn quadratic_roots(&self, a: &[F::Elem], random: &mut Random) -> Result<Option<[F::Elem; 2]>> {
        let field = self.field;
        let middle = field.mul(&a[1], &field.encode(&(&field.characteristic() >> 1)));
        let root = self.square_root(&field.sub(&field.mul(&middle, &middle), &a[0]), random)?;
        Ok(root.map(|root| [field.add(&middle, &root), field.sub(&middle, &root)]))
    }

    /// A nonzero square root of `a`.
    fn square_root(&self, a: &F::Elem, random: &mut Random) -> Result<Option<F::Elem>> {
        if a.is_zero() {
            return Ok(None);
        }
        let (field, order, one) = (self.field, self.field.order(), self.field.one());
        let twos = two_adicity(&order);
        let odd = &order >> twos.into();
        let squares = |c: &F::Elem| std::iter::successors(Some(c.clone()), |c| Some(field.mul(c, c)));
        let log_order = |c: &F::Elem| squares(c).take_while(|c| !field.equal(c, &one)).count();
        // Throughout, root² = a·error, where the order of the error is a power of two.
        let half = self.scalar_power(a, &(&odd >> 1))?;
        let mut root = field.mul(a, &half);
        let (mut error, mut generators) = (field.mul(&root, &half), Vec::new());
        while let level @ 1.. = log_order(&error) {
            if level == twos as usize {
                return Ok(None);
            }
            if generators.is_empty() {
                generators.extend(squares(&self.root_of_unity(twos, random)?).take(twos as usize));
            }
            let index = twos as usize - level;
            (root, error) = (field.mul(&root, &generators[index - 1]), field.mul(&error, &generators[index]));
        }
        Ok(Some(root))
    }

    /// An element of order 2^twos, which divides q − 1 and is at least 2.
    pub(super) fn root_of_unity(&self, twos: u32, random: &mut Random) -> Result<F::Elem> {
        let (field, minus_one) = (self.field, self.minus_one());
        let mut root = minus_one.clone();
        while !field.equal(&field.pow(&root, 1 << (twos - 1)), &minus_one) {
            root = self.scalar_power(&field.random_unit(random), &(&field.order() >> twos.into()))?;
        }
        Ok(root)
    }

    /// By digits of a few bits.
    fn scalar_power(&self, a: &F::Elem, exponent: &Integer) -> Result<F::Elem> {
        let (field, width) = (self.field, if exponent.bits() < 64 { 2 } else { 4 });
        let (powers, limbs) = (field.geometric(&field.one(), a, 1 << width), exponent.limbs());
        (0..exponent.bits() as usize).step_by(width).rev().try_fold(field.one(), |power, bit| {
            if bit % 64 == 0 {
                self.options.check()?;
            }
            let digit = (limbs[bit / 64] >> (bit % 64)) as usize % powers.len();
            Ok(field.mul(&field.pow(&power, 1 << width), &powers[digit]))
        })
    }
}
