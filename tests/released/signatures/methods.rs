//! Inherent methods and public fields.

use std::cmp::Ordering;
use std::ops::{Deref, Range};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use collins::approx::Agcd;
use collins::laws::Violation;
use collins::*;

fn control() {
    let _: fn() -> Options = Options::new;
    let _: fn(Options, Algorithm) -> Options = Options::algorithm;
    let _: fn(Options, Arc<AtomicBool>) -> Options = Options::cancel_flag;
    let _: fn(Options, Instant) -> Options = Options::deadline;
    let _: fn(Options, Duration) -> Options = Options::timeout;
    let _: fn(Options, fn(f64)) -> Options = Options::progress;
    let _: fn(Options, u64) -> Options = Options::max_memory;
    let _: fn(Options, u32) -> Options = Options::max_exponent;
    let _: fn(Options, usize) -> Options = Options::max_nesting;
    let _: fn(&Options) -> Result<()> = Options::check;
    let _: fn(String) -> Error = Error::invalid;
    let _: fn(ParseError) -> Error = Error::Parse;
    let _: fn(String) -> Error = Error::Invalid;
    let _: fn(String) -> Error = Error::Unsupported;
    let _: fn(String) -> Error = Error::ZeroDivisor;
    let _: fn(&ParseError) -> Option<usize> = ParseError::argument;
    let _: fn(&ParseError) -> usize = ParseError::line;
    let _: fn(&ParseError) -> usize = ParseError::column;
    let _: fn(&ParseError) -> &str = ParseError::cause;
    let _: fn(&ParseError) -> Option<&str> = ParseError::help;
    let _: fn(&Violation) -> &str = Violation::law;
    let _: fn(&Violation) -> &str = Violation::counterexample;
}

fn numbers<N: Into<Integer>>() {
    let _: fn(&Integer) -> bool = Integer::is_zero;
    let _: fn(&Integer) -> bool = Integer::is_one;
    let _: fn(&Integer) -> bool = Integer::is_negative;
    let _: fn(&Integer) -> u64 = Integer::bits;
    let _: fn(&Integer) -> Option<i64> = Integer::to_i64;
    let _: fn(&Integer) -> Option<u64> = Integer::to_u64;
    let _: fn(&Integer) -> num_bigint::BigInt = Integer::to_bigint;
    let _: fn(&Integer) -> Integer = Integer::abs;
    let _: fn(&Integer, u32) -> Integer = Integer::pow;
    let _: fn(&Integer, &Integer) -> Integer = Integer::gcd;
    let _: fn(N, N) -> Rational = Rational::new;
    let _: fn(N) -> Rational = Rational::from;
    let _: fn(&Rational) -> &Integer = Rational::numerator;
    let _: fn(&Rational) -> &Integer = Rational::denominator;
    let _: fn(&Rational) -> bool = Rational::is_integer;
    let _: fn(&Rational) -> bool = Rational::is_zero;
    let _: fn(&Rational) -> f64 = Rational::to_f64;
    let _: fn(N) -> Result<IntegersMod> = IntegersMod::new;
    let _: fn(&IntegersMod) -> &Integer = IntegersMod::modulus;
    let _: fn(N) -> Result<PrimeField> = PrimeField::new;
    let _: fn(N, &Options) -> Result<PrimeField> = PrimeField::new_with;
    let _: fn(&PrimeField) -> &Integer = PrimeField::modulus;
}

fn elements<R: Ring, S: Ring, D: Domain, T: TryInverse>() {
    let _: fn(&Element<R>) -> &R = Element::<R>::ring;
    let _: fn(&Element<R>) -> &R::Elem = Element::<R>::value;
    let _: fn(Element<R>) -> R::Elem = Element::<R>::into_value;
    let _: fn(&Element<R>) -> bool = Element::<R>::is_zero;
    let _: fn(&Element<R>) -> bool = Element::<R>::is_one;
    let _: fn(&Element<R>, u64) -> Element<R> = Element::<R>::pow;
    let _: fn(&Element<R>, u64, &Options) -> Result<Element<R>> = Element::<R>::pow_with;
    let _: fn(&Element<R>, &Element<R>, &Options) -> Result<Element<R>> = Element::<R>::mul_with;
    let _: fn(&Element<R>) -> String = Element::<R>::to_latex;
    let _: fn(&Element<R>, &S) -> Result<Element<S>> = Element::<R>::convert::<S>;
    let _: fn(&Element<D>, &Element<D>) -> Option<Element<D>> = Element::<D>::div_exact;
    let _: fn(&Element<D>, &Element<D>, &Options) -> Result<Option<Element<D>>> =
        Element::<D>::div_exact_with;
    let _: fn(&Element<T>) -> Result<Element<T>, ZeroDivisor<T>> = Element::<T>::try_inverse;
    let _: fn(&ZeroDivisor<R>) -> &Element<R> = ZeroDivisor::<R>::factor;
}

fn dense<R: Ring, S: Ring, T: TryInverse, K: Field, F, V: IntoValue<R, F>>() {
    let _: fn(R, &str) -> PolyRing<R> = PolyRing::<R>::new;
    let _: fn(&PolyRing<R>) -> &R = PolyRing::<R>::base;
    let _: fn(&PolyRing<R>) -> &str = PolyRing::<R>::variable;
    let _: fn(&PolyRing<R>) -> Poly<R> = PolyRing::<R>::generator;
    let _: fn(&PolyRing<R>, V) -> Poly<R> = PolyRing::<R>::constant::<F>;
    let _: fn(&PolyRing<R>, Vec<V>) -> Poly<R> = PolyRing::<R>::from_coefficients::<F>;
    let _: fn(&Poly<R>) -> Option<usize> = Poly::<R>::degree;
    let _: fn(&Poly<R>) -> &[R::Elem] = Poly::<R>::coefficients;
    let _: fn(&Poly<R>, usize) -> Element<R> = Poly::<R>::coefficient;
    let _: fn(&Poly<R>) -> Element<R> = Poly::<R>::leading_coefficient;
    let _: fn(&Poly<R>) -> Poly<R> = Poly::<R>::derivative;
    let _: fn(&Poly<R>, V) -> Poly<R> = Poly::<R>::scale::<F>;
    let _: fn(&Poly<R>, V) -> Element<R> = Poly::<R>::evaluate::<F>;
    let _: fn(&Poly<R>, &Poly<R>) -> Poly<R> = Poly::<R>::compose;
    let _: fn(&Poly<R>, &S, fn(Element<R>) -> Element<S>) -> Poly<S> = Poly::<R>::map_coefficients::<S>;
    let _: fn(&Poly<R>, &Poly<R>) -> (Poly<R>, Poly<R>) = Poly::<R>::pseudo_div_rem;
    let _: fn(&Poly<R>, &Poly<R>) -> Poly<R> = Poly::<R>::pseudo_rem;
    let _: fn(&Poly<R>, &Poly<R>) -> Poly<R> = Poly::<R>::sparse_pseudo_rem;
    let _: fn(&Poly<T>, &Poly<T>) -> Result<(Poly<T>, Poly<T>), ZeroDivisor<T>> = Poly::<T>::try_div_rem;
    let _: fn(&Poly<K>, &Poly<K>) -> (Poly<K>, Poly<K>) = Poly::<K>::div_rem;
    let _: fn(&Poly<Rationals>) -> (Poly<Integers>, Integer) = Poly::<Rationals>::clear_denominators;
    let _: fn(&Poly<MPolyRing<R>>) -> MPoly<R> = Poly::<MPolyRing<R>>::to_mpoly;
}

fn sparse<R: Ring, S: Ring, F, V: IntoValue<R, F>, Name: AsRef<str>, Exponents: AsRef<[u32]>>() {
    let _: fn(R, Vec<Name>) -> MPolyRing<R> = MPolyRing::<R>::new;
    let _: fn(R, Vec<Name>) -> Result<MPolyRing<R>> = MPolyRing::<R>::try_new;
    let _: fn(&MPolyRing<R>) -> &R = MPolyRing::<R>::base;
    let _: fn(&MPolyRing<R>) -> &[String] = MPolyRing::<R>::variables;
    let _: fn(&MPolyRing<R>, S) -> MPolyRing<S> = MPolyRing::<R>::with_base::<S>;
    let _: fn(&MPolyRing<R>) -> [MPoly<R>; 3] = MPolyRing::<R>::gens::<3>;
    let _: fn(&MPolyRing<R>, &str) -> Result<MPoly<R>> = MPolyRing::<R>::generator;
    let _: fn(&MPolyRing<R>, V) -> MPoly<R> = MPolyRing::<R>::constant::<F>;
    let _: fn(&MPolyRing<R>, Vec<(Exponents, V)>) -> MPoly<R> = MPolyRing::<R>::from_terms::<F>;
    let _: fn(&MPoly<R>) -> Option<usize> = MPoly::<R>::total_degree;
    let _: fn(&MPoly<R>, &str) -> Result<Option<usize>> = MPoly::<R>::degree_in;
    let _: fn(&MPoly<R>) -> Vec<&str> = MPoly::<R>::used_variables;
    let _: fn(&MPoly<R>) -> Element<R> = MPoly::<R>::leading_coefficient;
    let _: fn(&MPoly<R>, &str, usize) -> Result<MPoly<R>> = MPoly::<R>::coefficient_in;
    let _: fn(&MPoly<R>, &str) -> Result<MPoly<R>> = MPoly::<R>::leading_coefficient_in;
    let _: fn(&MPoly<R>, &str) -> Result<MPoly<R>> = MPoly::<R>::derivative_in;
    let _: fn(&MPoly<R>, V) -> MPoly<R> = MPoly::<R>::scale::<F>;
    let _: fn(&MPoly<R>, Vec<V>) -> Element<R> = MPoly::<R>::evaluate::<F>;
    let _: fn(&MPoly<R>, &[MPoly<R>]) -> MPoly<R> = MPoly::<R>::compose;
    let _: fn(&MPoly<R>, &str, &MPoly<R>) -> Result<MPoly<R>> = MPoly::<R>::substitute;
    let _: fn(&MPoly<R>, &str, &MPoly<R>, &Options) -> Result<MPoly<R>> = MPoly::<R>::substitute_with;
    let _: fn(&MPoly<R>, &S, fn(Element<R>) -> Element<S>) -> MPoly<S> = MPoly::<R>::map_coefficients::<S>;
    let _: fn(&MPoly<R>, &MPolyRing<R>) -> Result<MPoly<R>> = MPoly::<R>::to_ring;
    let _: fn(&MPoly<R>, &str, &str) -> Result<MPoly<R>> = MPoly::<R>::rename;
    let _: fn(&MPoly<R>, &str) -> Result<Poly<MPolyRing<R>>> = MPoly::<R>::to_poly_in;
    let _: fn(&MPoly<R>, &str, &Options) -> Result<Poly<MPolyRing<R>>> = MPoly::<R>::to_poly_in_with;
    let _: fn(&MPoly<R>, &str) -> Result<Poly<R>> = MPoly::<R>::to_poly;
    let _: fn(&MPoly<R>, &str, &Options) -> Result<Poly<R>> = MPoly::<R>::to_poly_with;
    let _: fn(&MPoly<Rationals>) -> (MPoly<Integers>, Integer) = MPoly::<Rationals>::clear_denominators;
}

fn terms<R: Ring>(
    f: &MPoly<R>,
) -> impl DoubleEndedIterator<Item = (impl Deref<Target = [u32]> + AsRef<[u32]>, &R::Elem)> + ExactSizeIterator
{
    f.terms()
}

fn parsers<R: Ring, Text: AsRef<str>>() {
    let _: fn(R) -> Parser<R> = Parser::<R>::new;
    let _: fn(Parser<R>, Vec<Text>) -> Parser<R> = Parser::<R>::variables;
    let _: fn(Parser<R>, bool) -> Parser<R> = Parser::<R>::equations;
    let _: fn(Parser<R>, &Options) -> Parser<R> = Parser::<R>::options;
    let _: fn(&Parser<R>, &[Text]) -> Result<Parsed<R>> = Parser::<R>::polynomials;
    let _: fn(&Parser<R>, &str) -> Result<Parsed<R>> = Parser::<R>::matrix;
}

fn matrices<R: Ring, D: Domain, F, V: IntoValue<R, F>>() {
    let _: fn(&R, usize, usize) -> Matrix<R> = Matrix::<R>::zeros;
    let _: fn(&R, usize) -> Matrix<R> = Matrix::<R>::identity;
    let _: fn(&R, usize, usize, fn(usize, usize) -> V) -> Matrix<R> = Matrix::<R>::from_fn::<F, V>;
    let _: fn(&R, Vec<Vec<V>>) -> Result<Matrix<R>> = Matrix::<R>::from_rows::<F>;
    let _: fn(&R, &str) -> Result<Matrix<R>> = Matrix::<R>::parse;
    let _: fn(&R, &str, &Options) -> Result<Matrix<R>> = Matrix::<R>::parse_with;
    let _: fn(&Matrix<R>) -> &R = Matrix::<R>::ring;
    let _: fn(&Matrix<R>) -> (usize, usize) = Matrix::<R>::shape;
    let _: fn(&Matrix<R>, usize) -> &[R::Elem] = Matrix::<R>::row;
    let _: fn(&Matrix<R>, usize, usize) -> Element<R> = Matrix::<R>::entry;
    let _: fn(&mut Matrix<R>, usize, usize, V) = Matrix::<R>::set::<F>;
    let _: fn(&Matrix<R>) -> Matrix<R> = Matrix::<R>::transpose;
    let _: fn(&Matrix<R>) -> String = Matrix::<R>::to_latex;
    let _: fn(Parsed<R>) -> Result<Matrix<MPolyRing<R>>> = Matrix::<MPolyRing<R>>::try_from;
    let _: fn(&Matrix<D>) -> Matrix<D> = Matrix::<D>::echelon_form;
    let _: fn(&Matrix<D>, &Options) -> Result<Matrix<D>> = Matrix::<D>::echelon_form_with;
    let _: fn(&Matrix<D>, &Matrix<D>) -> Option<(Matrix<D>, Element<D>)> = Matrix::<D>::solve;
    let _: fn(&Matrix<D>, &Matrix<D>, &Options) -> Result<Option<(Matrix<D>, Element<D>)>> =
        Matrix::<D>::solve_with;
    let _: fn(&Matrix<D>) -> Matrix<D> = Matrix::<D>::null_space;
    let _: fn(&Matrix<D>, &Options) -> Result<Matrix<D>> = Matrix::<D>::null_space_with;
    let _: fn(&Matrix<D>) -> Matrix<D> = Matrix::<D>::adjugate;
    let _: fn(&Matrix<D>, &Options) -> Result<Matrix<D>> = Matrix::<D>::adjugate_with;
}

fn fractions<R: GcdDomain, F, V: IntoValue<R, F>>() {
    let _: fn(R) -> FractionField<R> = FractionField::<R>::new;
    let _: fn(&FractionField<R>) -> &R = FractionField::<R>::base;
    let _: fn(&FractionField<R>, V) -> Element<FractionField<R>> = FractionField::<R>::constant::<F>;
    let _: fn(&FractionField<R>, &Element<FractionField<R>>) -> Element<R> = FractionField::<R>::numerator;
    let _: fn(&FractionField<R>, &Element<FractionField<R>>) -> Element<R> = FractionField::<R>::denominator;
    let _: fn(&FractionField<R>, &MPoly<FractionField<R>>) -> (MPoly<R>, Element<R>) =
        FractionField::<R>::clear_denominators;
}

fn quotient_rings<K: Ring, F, V: IntoValue<K, F>>() {
    let _: fn(&Poly<K>) -> Result<QuotientRing<K>> = QuotientRing::<K>::new;
    let _: fn(&QuotientRing<K>) -> &K = QuotientRing::<K>::base;
    let _: fn(&QuotientRing<K>) -> &Poly<K> = QuotientRing::<K>::modulus;
    let _: fn(&QuotientRing<K>) -> Element<QuotientRing<K>> = QuotientRing::<K>::generator;
    let _: fn(&QuotientRing<K>, V) -> Element<QuotientRing<K>> = QuotientRing::<K>::constant::<F>;
    let _: fn(&QuotientRing<K>, &Poly<K>) -> Element<QuotientRing<K>> = QuotientRing::<K>::reduce;
    let _: fn(&QuotientRing<K>, &Element<QuotientRing<K>>) -> Poly<K> = QuotientRing::<K>::lift;
}

fn extension_fields<K: Field, F, V: IntoValue<K, F>>() {
    let _: fn(&Poly<K>) -> Result<ExtensionField<K>> = ExtensionField::<K>::new;
    let _: fn(&ExtensionField<K>) -> &K = ExtensionField::<K>::base;
    let _: fn(&ExtensionField<K>) -> &Poly<K> = ExtensionField::<K>::modulus;
    let _: fn(&ExtensionField<K>) -> Element<ExtensionField<K>> = ExtensionField::<K>::generator;
    let _: fn(&ExtensionField<K>, V) -> Element<ExtensionField<K>> = ExtensionField::<K>::constant::<F>;
    let _: fn(&ExtensionField<K>, &Poly<K>) -> Element<ExtensionField<K>> = ExtensionField::<K>::reduce;
    let _: fn(&ExtensionField<K>, &Element<ExtensionField<K>>) -> Poly<K> = ExtensionField::<K>::lift;
}

fn real_numbers<P: Polynomials<Base: RealScalars>, Q: Into<Rational>>() {
    let _: fn(Q) -> RealAlgebraic = RealAlgebraic::from;
    let _: fn(&RealAlgebraic) -> &Poly<Integers> = RealAlgebraic::polynomial;
    let _: fn(&RealAlgebraic) -> Rational = RealAlgebraic::lower;
    let _: fn(&RealAlgebraic) -> Rational = RealAlgebraic::upper;
    let _: fn(&mut RealAlgebraic, u64) -> Result<()> = RealAlgebraic::refine;
    let _: fn(&mut RealAlgebraic, u64, &Options) -> Result<()> = RealAlgebraic::refine_with;
    let _: fn(&mut RealAlgebraic, &Rational) -> Result<()> = RealAlgebraic::refine_to_width;
    let _: fn(&mut RealAlgebraic, &Rational, &Options) -> Result<()> = RealAlgebraic::refine_to_width_with;
    let _: fn(&RealAlgebraic, &RealAlgebraic, &Options) -> Result<Ordering> = RealAlgebraic::cmp_with;
    let _: fn(&RealAlgebraic, &Element<P>) -> Result<Ordering> = RealAlgebraic::sign_of::<P>;
    let _: fn(&RealAlgebraic, &Element<P>, &Options) -> Result<Ordering> = RealAlgebraic::sign_of_with::<P>;
    let _: fn(&RealAlgebraic) -> f64 = RealAlgebraic::to_f64;
    let _: fn(&RealAlgebraic, u64) -> Result<String> = RealAlgebraic::to_decimal;
    let _: fn(&RealAlgebraic, u64, &Options) -> Result<String> = RealAlgebraic::to_decimal_with;
    let _: fn(&Element<P>) -> Result<SturmSequence> = SturmSequence::new::<P>;
    let _: fn(&Element<P>, &Options) -> Result<SturmSequence> = SturmSequence::new_with::<P>;
    let _: fn(&SturmSequence) -> &[Poly<Integers>] = SturmSequence::members;
    let _: fn(&SturmSequence, &Rational) -> usize = SturmSequence::variations_at;
    let _: fn(&SturmSequence, Range<Rational>) -> usize = SturmSequence::count_roots;
}

fn approximate() {
    let _: fn(&Agcd) -> usize = Agcd::degree;
    let _: fn(&Agcd) -> &[f64] = Agcd::gcd;
    let _: fn(&Agcd) -> &[Vec<f64>] = Agcd::cofactors;
    let _: fn(&Agcd) -> f64 = Agcd::backward_error;
    let _: fn(&Agcd) -> Result<Vec<(usize, f64)>> = Agcd::singular_values;
    let _: fn(&Agcd, &Options) -> Result<Vec<(usize, f64)>> = Agcd::singular_values_with;
}

/// Fields can be moved out.
fn fields<R: Ring, K: Field, P: Polynomials>() {
    let _: fn(Parsed<R>) -> (MPolyRing<R>, Vec<MPoly<R>>, usize, Vec<String>, bool) =
        |it| (it.ring, it.polynomials, it.columns, it.warnings, it.has_decimals);
    let _: fn(SquareFree<P>) -> (Element<P::Base>, Vec<(Element<P>, u64)>) = |it| (it.unit, it.factors);
    let _: fn(PartialFraction<K>) -> (Poly<K>, Poly<K>, u64) = |it| (it.numerator, it.factor, it.power);
    let _: fn(RealRoot) -> (RealAlgebraic, u64) = |it| (it.value, it.multiplicity);
    let _: fn(Point) -> (RealAlgebraic, RealAlgebraic) = |it| (it.x, it.y);
    let _: fn(Gaussian) -> (Integer, Integer) = |Gaussian { re, im }| (re, im);
}
