//! The operators between an element and something smaller: a number of any size, or a polynomial's coefficient.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Rem, RemAssign, Sub, SubAssign};

use crate::convert::image;
use crate::operators::binary;
use crate::{Domain, Element, Field, Integer, MPoly, Options, Poly, Rational, Ring};

/// `$own $op $other` in every mix of owned and borrowed operands, as `$body` on an `&mut $own` and an `&$other`.
macro_rules! on_the_right {
    ($bound:ident, $own:ty, $other:ty, $op:ident::$method:ident, $assign:ident::$update:ident, |$a:ident, $c:ident| $body:expr) => {
        impl<R: $bound> $assign<&$other> for $own {
            #[track_caller]
            fn $update(&mut self, $c: &$other) {
                let $a = self;
                $body;
            }
        }

        impl<R: $bound> $assign<$other> for $own {
            #[track_caller]
            fn $update(&mut self, other: $other) {
                self.$update(&other);
            }
        }

        binary!($bound, $own, $op::$method, $update, $other, &$other);
    };
}

/// `$other $op $own` in every mix, through the element that `$convert` makes of an `&$other` beside an `&$own`.
macro_rules! on_the_left {
    ($bound:ident, $own:ty, $other:ty, $op:ident::$method:ident, |$a:ident, $c:ident| $convert:expr) => {
        impl<R: $bound> $op<&$own> for &$other {
            type Output = $own;

            #[track_caller]
            fn $method(self, $a: &$own) -> $own {
                let $c = self;
                $convert.$method($a)
            }
        }

        on_the_left!(@owned $bound, $own, $other, $op::$method, ($own, &$other), (&$own, $other), ($own, $other));
    };
    (@owned $bound:ident, $own:ty, $other:ty, $op:ident::$method:ident, $(($right:ty, $left:ty)),*) => {$(
        impl<R: $bound> $op<$right> for $left {
            type Output = $own;

            #[track_caller]
            fn $method(self, other: $right) -> $own {
                <&$other as $op<&$own>>::$method(&self, &other)
            }
        }
    )*};
}

macro_rules! operand {
    ($bound:ident, $own:ty, $other:ty, [$($op:ident::$method:ident, $assign:ident::$update:ident);*], |$a:ident, $c:ident| $convert:expr) => {$(
        on_the_right!($bound, $own, $other, $op::$method, $assign::$update, |$a, $c| {
            let converted = $convert;
            $a.$update(converted)
        });
        on_the_left!($bound, $own, $other, $op::$method, |$a, $c| $convert);
    )*};
    ($own:ty, $other:ty, |$a:ident, $c:ident| $convert:expr) => {
        operand!(
            Ring, $own, $other,
            [Add::add, AddAssign::add_assign; Sub::sub, SubAssign::sub_assign; Mul::mul, MulAssign::mul_assign],
            |$a, $c| $convert
        );
    };
}

#[track_caller]
fn fraction<R: Ring>(ring: &R, q: &Rational) -> Element<R> {
    ring.wrap(Options::plainly(|_| image(ring, q.clone())))
}

operand!(Element<R>, Integer, |a, n| a.ring.element(n));
operand!(Element<R>, Rational, |a, q| fraction(&a.ring, q));
operand!(Field, Element<R>, Integer, [Div::div, DivAssign::div_assign], |a, n| a.ring.element(n));
operand!(Field, Element<R>, Rational, [Div::div, DivAssign::div_assign], |a, q| fraction(&a.ring, q));
operand!(Poly<R>, Element<R>, |f, c| f.ring.constant(c));
operand!(MPoly<R>, Element<R>, |f, c| f.ring.constant(c));

#[track_caller]
fn divide<R: Domain>(f: &mut Element<R>, divisor: &Element<R>) {
    assert!(!divisor.is_zero(), "division by zero");
    *f = f.div_exact(divisor).unwrap_or_else(|| panic!("{divisor} does not divide every coefficient"));
}

macro_rules! quotients {
    ($($own:ty),*) => {$(
        on_the_right!(Domain, $own, Element<R>, Div::div, DivAssign::div_assign, |f, c| divide(f, &f.ring.constant(c)));
        on_the_right!(Domain, $own, Integer, Div::div, DivAssign::div_assign, |f, n| divide(f, &f.ring.element(n)));
        on_the_right!(Domain, $own, Rational, Div::div, DivAssign::div_assign, |f, q| divide(f, &fraction(&f.ring, q)));

        impl<R: Domain> DivAssign<i64> for $own {
            #[track_caller]
            fn div_assign(&mut self, n: i64) {
                *self /= Integer::from(n);
            }
        }

        binary!(Domain, $own, Div::div, div_assign, i64);
    )*};
}

quotients!(Poly<R>, MPoly<R>);
on_the_right!(Field, Poly<R>, Poly<R>, Rem::rem, RemAssign::rem_assign, |f, g| *f = f.div_rem(g).1);
