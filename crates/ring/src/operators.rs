//! The operators of [`Element`], in every mix of owned, borrowed and integer operands.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::{Element, Field, Ring};

/// `$own $op $other` for an owned and a borrowed left operand, by the assigning form.
macro_rules! binary {
    ($bound:ident, $own:ty, $op:ident::$method:ident, $assign_method:ident, $($other:ty),*) => {$(
        impl<R: $bound> $op<$other> for $own {
            type Output = $own;

            #[track_caller]
            fn $method(mut self, other: $other) -> $own {
                self.$assign_method(other);
                self
            }
        }

        impl<R: $bound> $op<$other> for &$own {
            type Output = $own;

            #[track_caller]
            fn $method(self, other: $other) -> $own {
                self.clone().$method(other)
            }
        }
    )*};
}

pub(crate) use binary;

macro_rules! operator {
    ($bound:ident, $op:ident::$method:ident, $assign:ident::$assign_method:ident, |$ring:ident, $a:ident, $b:ident| $body:expr) => {
        impl<R: $bound> $assign<&Element<R>> for Element<R> {
            #[track_caller]
            fn $assign_method(&mut self, other: &Element<R>) {
                let ($ring, $a, $b) = (&self.ring, &mut self.value, other.value_in(&self.ring));
                $body;
            }
        }

        impl<R: $bound> $assign for Element<R> {
            #[track_caller]
            fn $assign_method(&mut self, other: Element<R>) {
                self.$assign_method(&other);
            }
        }

        impl<R: $bound> $assign<i64> for Element<R> {
            #[track_caller]
            fn $assign_method(&mut self, other: i64) {
                self.$assign_method(self.ring.element(other));
            }
        }

        binary!($bound, Element<R>, $op::$method, $assign_method, Element<R>, &Element<R>, i64);
        operator!(@integer_first $bound, $op::$method, Element<R>, &Element<R>);
    };
    (@integer_first $bound:ident, $op:ident::$method:ident, $($other:ty),*) => {$(
        impl<R: $bound> $op<$other> for i64 {
            type Output = Element<R>;

            #[track_caller]
            fn $method(self, other: $other) -> Element<R> {
                other.ring.element(self).$method(other)
            }
        }
    )*};
}

operator!(Ring, Add::add, AddAssign::add_assign, |ring, a, b| ring.add_assign(a, b));
operator!(Ring, Sub::sub, SubAssign::sub_assign, |ring, a, b| ring.sub_assign(a, b));
operator!(Ring, Mul::mul, MulAssign::mul_assign, |ring, a, b| *a = ring.mul(a, b));
operator!(Field, Div::div, DivAssign::div_assign, |ring, a, b| *a =
    ring.div_exact(a, b).expect("division by zero"));

impl<R: Ring> Neg for &Element<R> {
    type Output = Element<R>;

    fn neg(self) -> Element<R> {
        self.ring.wrap(self.ring.neg(&self.value))
    }
}

impl<R: Ring> Neg for Element<R> {
    type Output = Element<R>;

    fn neg(self) -> Element<R> {
        -&self
    }
}

macro_rules! fold {
    ($trait:ident::$method:ident, $op:ident::$op_method:ident) => {
        /// # Panics
        /// If there are no elements, since the ring is then unknown; use `fold` where that can happen.
        impl<R: Ring> $trait for Element<R> {
            fn $method<I: Iterator<Item = Self>>(elements: I) -> Self {
                elements.reduce($op::$op_method).expect("no elements, so the ring is unknown")
            }
        }

        impl<'a, R: Ring> $trait<&'a Element<R>> for Element<R> {
            fn $method<I: Iterator<Item = &'a Self>>(elements: I) -> Self {
                elements.cloned().$method()
            }
        }
    };
}

fold!(Sum::sum, Add::add);
fold!(Product::product, Mul::mul);
