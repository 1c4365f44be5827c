//! The standard traits and auto traits of each public type.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::{FusedIterator, Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Index, Mul, MulAssign, Neg, Sub, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use collins::approx::Agcd;
use collins::laws::Violation;
use collins::*;

/// Each type in the list meets the bounds.
macro_rules! all {
    ([$($type:ty),+ $(,)?]: $($bounds:tt)+) => {{
        fn meets<T: $($bounds)+>() {}
        $(meets::<$type>();)+
    }};
}

trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

/// These take any parameter, not only a ring.
struct Unbounded<T>(PolyRing<T>, MPolyRing<T>, FractionField<T>, Parser<T>, Terms<T>, Fraction<T>);

fn concrete() {
    all!([Algorithm, Limit]: Auto + Copy + Debug + Display + Eq + Hash);
    all!([Integers, Rationals, GaussianIntegers]: Auto + Copy + Debug + Default + Eq + Hash);
    all!([IntegersMod, PrimeField]: Auto + Clone + Debug + Eq + Hash);
    all!([Integer, Rational]: Auto + Clone + Debug + Display + Default + Ord + Hash);
    all!([Integer, Rational]: num_traits::Zero + num_traits::One);
    all!([Integer]: num_traits::Signed + num_traits::ToPrimitive + num_integer::Integer);
    all!([Integer]: num_traits::Num<FromStrRadixErr = num_bigint::ParseBigIntError>);
    all!([Algorithm, Integer, Rational]: FromStr<Err = Error>);
    all!([Gaussian]: Auto + Clone + Debug + Default + Eq + Hash);
    all!([Error]: Auto + Clone + PartialEq + std::error::Error + From<ParseError> + 'static);
    all!([ParseError, Violation]: Auto + Clone + Eq + std::error::Error + 'static);
    all!([Options]: Send + Sync + Unpin + Clone + Debug + Default + 'static);
    all!([RealAlgebraic]: Auto + Clone + Debug + Display + Ord);
    all!([RealRoot, Point]: Auto + Clone + Debug + Eq);
    all!([SturmSequence, Agcd]: Auto + Clone + Debug);
}

fn generic<R: Ring, D: Domain, G: GcdDomain, K: Field, P: Polynomials>() {
    all!([Element<R>, Matrix<R>]: Clone + Debug + Display + PartialEq + 'static);
    all!([ZeroDivisor<R>]: Clone + PartialEq + std::error::Error + Into<Error>);
    all!([Parser<R>, Parsed<R>, Sequence<D>]: Clone + Debug);
    all!([FractionField<G>, ExtensionField<K>, PartialFraction<K>, SquareFree<P>]: Clone + Debug + PartialEq);
}

fn hashed<R: Ring<Elem: Eq + Hash>, T: Eq + Hash>() {
    all!([Element<R>, Poly<R>, MPoly<R>, Matrix<R>]: Eq + Hash);
    all!([PolyRing<T>, MPolyRing<T>, FractionField<T>, Terms<T>, Fraction<T>]: Eq + Hash);
}

fn auto<R: Field<Elem: Auto> + GcdDomain + Auto>() {
    all!([PolyRing<R>, MPolyRing<R>, FractionField<R>, QuotientRing<R>, ExtensionField<R>]: Auto);
    all!([Element<R>, Poly<R>, MPoly<R>, Terms<R::Elem>, Fraction<R::Elem>, Matrix<R>]: Auto);
    all!([ZeroDivisor<R>, Parsed<R>, Sequence<R>, PartialFraction<R>, SquareFree<PolyRing<R>>]: Auto);
    all!([Parser<R>]: Unpin);
}

fn shared<R: Field<Elem: Send + Sync> + GcdDomain + Send + Sync>() {
    all!([PolyRing<R>, MPolyRing<R>, FractionField<R>, QuotientRing<R>, ExtensionField<R>]: Send + Sync);
    all!([Element<R>, Poly<R>, MPoly<R>, Matrix<R>, Parser<R>, Parsed<R>, Sequence<R>]: Send + Sync);
}

fn sequence<R: Domain>(it: Sequence<R>) -> impl FusedIterator<Item = Poly<R>> {
    it
}

fn indexed<R: Ring>(it: Matrix<R>) -> impl Index<(usize, usize), Output = R::Elem> + Neg<Output = Matrix<R>> {
    it
}

fn arithmetic<R: Ring>(
    a: Element<R>,
) -> impl Add + Sub + Mul + Neg + AddAssign + SubAssign + MulAssign + Sum + Product + PartialEq<i64> {
    a
}

fn division<K: Field>(a: Element<K>) -> impl Div<Output = Element<K>> + DivAssign {
    a
}
