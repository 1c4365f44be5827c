//! The library's traits: their methods, what each implies, and which rings have them.

use std::fmt::{self, Debug, Formatter};

use collins::*;

fn ring<R: Ring<Elem = E>, E>() {}
fn domain<R: Domain>() {}
fn gcd_domain<R: GcdDomain>() {}
fn field<R: Field>() {}
fn try_inverse<R: TryInverse>() {}
fn characteristic<R: Characteristic>() {}
fn polynomials<P: Polynomials<Base = R>, R>() {}
fn real_scalars<R: RealScalars>() {}
fn value<T: Clone + PartialEq + Debug + 'static>() {}

fn given_a_ring<R: Ring, N: Into<Integer>, F, V: IntoValue<R, F>>() {
    value::<R>();
    value::<R::Elem>();
    ring::<PolyRing<R>, Vec<R::Elem>>();
    ring::<MPolyRing<R>, Terms<R::Elem>>();
    ring::<QuotientRing<R>, Vec<R::Elem>>();
    polynomials::<PolyRing<R>, R>();
    polynomials::<MPolyRing<R>, R>();
    let _: [fn(&R) -> R::Elem; 2] = [R::zero, R::one];
    let _: [fn(&R, &mut R::Elem, &R::Elem); 2] = [R::add_assign, R::sub_assign];
    let _: fn(&R, &R::Elem, &R::Elem) -> R::Elem = R::mul;
    let _: [fn(&R, &R::Elem) -> bool; 2] = [R::is_zero, R::is_one];
    let _: fn(&R, &R::Elem) -> R::Elem = R::neg;
    let _: fn(&R, &R::Elem, &R::Elem, &Options) -> Result<R::Elem> = R::mul_with;
    let _: fn(&R, &R::Elem, u64, &Options) -> Result<R::Elem> = R::pow_with;
    let _: fn(&R, R::Elem) -> R::Elem = R::canonical;
    let _: fn(&R, &Integer) -> R::Elem = R::integer;
    let _: fn(&R, &Rational) -> Option<R::Elem> = R::rational;
    let _: fn(&R) -> Vec<(String, R::Elem)> = R::symbols;
    let _: [fn(&R, &R::Elem, &mut Formatter) -> fmt::Result; 2] = [R::write, R::write_latex];
    let _: fn(&R, N) -> Element<R> = R::element;
    let _: fn(&R, R::Elem) -> Element<R> = R::wrap;
    let _: fn(&R, &str) -> Result<Element<R>> = R::parse;
    let _: fn(&R, &str, &Options) -> Result<Element<R>> = R::parse_with;
    let _: fn(V, &R) -> R::Elem = V::into_value_of;
}

fn coefficients<R: Ring>(ring: &PolyRing<R>, bare: impl Into<R::Elem>, wrapped: Element<R>) -> [Poly<R>; 3] {
    [ring.constant(bare), ring.constant(&wrapped), ring.constant(wrapped)]
}

fn given_a_domain<R: Domain>() {
    ring::<R, R::Elem>();
    domain::<PolyRing<R>>();
    domain::<MPolyRing<R>>();
    let _: fn(&R, &R::Elem, &R::Elem) -> Option<R::Elem> = R::div_exact;
    let _: fn(&R, &R::Elem, &R::Elem, &Options) -> Result<Option<R::Elem>> = R::div_exact_with;
}

fn given_gcds<R: GcdDomain>() {
    domain::<R>();
    gcd_domain::<PolyRing<R>>();
    gcd_domain::<MPolyRing<R>>();
    gcd_domain::<FractionField<R>>();
    field::<FractionField<R>>();
    ring::<FractionField<R>, Fraction<R::Elem>>();
    let _: fn(&R, &R::Elem, &R::Elem) -> R::Elem = R::gcd;
    let _: fn(&R, &R::Elem) -> R::Elem = R::unit_part;
    let _: fn(&R, &R::Elem, &R::Elem, &Options) -> Result<R::Elem> = R::gcd_with;
    let _: fn(&R, &MPoly<R>, &MPoly<R>, &Options) -> Result<Option<MPoly<R>>> = R::polynomial_gcd;
}

fn given_a_field<K: Field>() {
    domain::<K>();
    try_inverse::<K>();
    field::<ExtensionField<K>>();
    gcd_domain::<ExtensionField<K>>();
    ring::<ExtensionField<K>, Vec<K::Elem>>();
}

fn given_trial_inverses<R: TryInverse>() {
    ring::<R, R::Elem>();
    try_inverse::<QuotientRing<R>>();
    let _: fn(&R, &R::Elem) -> Result<R::Elem, R::Elem> = R::try_inverse;
}

fn given_a_characteristic<R: Characteristic, G: GcdDomain + Characteristic, K: Field + Characteristic>() {
    ring::<R, R::Elem>();
    characteristic::<PolyRing<R>>();
    characteristic::<MPolyRing<R>>();
    characteristic::<FractionField<G>>();
    characteristic::<ExtensionField<K>>();
    let _: fn(&R) -> Integer = R::characteristic;
    let _: fn(&R, &R::Elem) -> Option<R::Elem> = R::pth_root;
}

fn given_a_sealed_trait<P: Polynomials, R: RealScalars>() {
    ring::<P, P::Elem>();
    ring::<P::Base, <P::Base as Ring>::Elem>();
    ring::<R, R::Elem>();
    let _: fn(&P) -> &P::Base = P::base;
}

fn rings_of_numbers() {
    ring::<Integers, Integer>();
    ring::<Rationals, Rational>();
    ring::<IntegersMod, Integer>();
    ring::<PrimeField, Integer>();
    ring::<GaussianIntegers, Gaussian>();
    gcd_domain::<Integers>();
    gcd_domain::<Rationals>();
    gcd_domain::<PrimeField>();
    gcd_domain::<GaussianIntegers>();
    field::<Rationals>();
    field::<PrimeField>();
    try_inverse::<IntegersMod>();
    characteristic::<Integers>();
    characteristic::<Rationals>();
    characteristic::<IntegersMod>();
    characteristic::<PrimeField>();
    characteristic::<GaussianIntegers>();
    real_scalars::<Integers>();
    real_scalars::<Rationals>();
}
