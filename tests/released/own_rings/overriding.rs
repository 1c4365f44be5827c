//! A ring that overrides every provided method, written against the lower crates: GF(4), as 0, 1, w and w + 1.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::{self, Formatter};

use collins_prs::{GcdDomain, gcd, square_free};
use collins_ring::{
    Characteristic, Domain, Element, Field, Integer, MPoly, MPolyRing, Options, Rational, Result, Ring,
};

thread_local! {
    static CALLED: RefCell<HashSet<&'static str>> = RefCell::default();
}

fn note<T>(method: &'static str, result: T) -> T {
    CALLED.with_borrow_mut(|called| called.insert(method));
    result
}

#[track_caller]
fn reaches<T>(method: &str, call: impl FnOnce() -> T) -> T {
    CALLED.take();
    let result = call();
    assert!(CALLED.take().contains(method), "`{method}` was passed over");
    result
}

#[derive(Clone, Debug, PartialEq)]
struct Four;

impl Ring for Four {
    type Elem = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add_assign(&self, a: &mut u8, b: &u8) {
        *a ^= b;
    }

    fn sub_assign(&self, a: &mut u8, b: &u8) {
        *a ^= b;
    }

    fn mul(&self, a: &u8, b: &u8) -> u8 {
        [[0, 0, 0, 0], [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]][usize::from(*a)][usize::from(*b)]
    }

    fn is_zero(&self, a: &u8) -> bool {
        note("is_zero", *a == 0)
    }

    fn is_one(&self, a: &u8) -> bool {
        note("is_one", *a == 1)
    }

    fn neg(&self, a: &u8) -> u8 {
        note("neg", *a)
    }

    fn mul_with(&self, a: &u8, b: &u8, options: &Options) -> Result<u8> {
        note("mul_with", options.check().map(|()| self.mul(a, b)))
    }

    fn pow_with(&self, a: &u8, exponent: u64, _: &Options) -> Result<u8> {
        let factors = exponent.checked_sub(1).map_or(0, |rest| rest % 3 + 1);
        note("pow_with", Ok((0..factors).fold(1, |power, _| self.mul(&power, a))))
    }

    fn canonical(&self, a: u8) -> u8 {
        a & 3
    }

    fn integer(&self, n: &Integer) -> u8 {
        note("integer", (!(n % 2).is_zero()).into())
    }

    fn rational(&self, q: &Rational) -> Option<u8> {
        self.div_exact(&self.integer(q.numerator()), &self.integer(q.denominator()))
    }

    fn symbols(&self) -> Vec<(String, u8)> {
        vec![("w".to_owned(), 2)]
    }

    fn write(&self, a: &u8, out: &mut Formatter) -> fmt::Result {
        out.write_str(["0", "1", "w", "w + 1"][usize::from(*a)])
    }

    fn write_latex(&self, a: &u8, out: &mut Formatter) -> fmt::Result {
        out.write_str(["0", "1", r"\omega", r"\omega + 1"][usize::from(*a)])
    }

    fn element(&self, n: impl Into<Integer>) -> Element<Self> {
        note("element", self.wrap(self.integer(&n.into())))
    }

    fn parse(&self, text: &str) -> Result<Element<Self>> {
        note("parse", self.parse_with(text, &Options::new()))
    }

    fn parse_with(&self, text: &str, options: &Options) -> Result<Element<Self>> {
        let constants = MPolyRing::new(Four, [""; 0]);
        note("parse_with", Ok(constants.parse_with(text, options)?.leading_coefficient()))
    }
}

impl Domain for Four {
    fn div_exact(&self, a: &u8, b: &u8) -> Option<u8> {
        (*b != 0).then(|| self.mul(a, &self.mul(b, b)))
    }

    fn div_exact_with(&self, a: &u8, b: &u8, _: &Options) -> Result<Option<u8>> {
        note("div_exact_with", Ok(self.div_exact(a, b)))
    }
}

impl Field for Four {}

impl GcdDomain for Four {
    fn gcd(&self, a: &u8, b: &u8) -> u8 {
        (a | b).min(1)
    }

    fn unit_part(&self, a: &u8) -> u8 {
        (*a).max(1)
    }

    fn gcd_with(&self, a: &u8, b: &u8, _: &Options) -> Result<u8> {
        note("gcd_with", Ok(self.gcd(a, b)))
    }

    fn polynomial_gcd(&self, f: &MPoly<Self>, g: &MPoly<Self>, _: &Options) -> Result<Option<MPoly<Self>>> {
        note("polynomial_gcd", Ok(f.div_exact(g).map(|_| g.clone())))
    }
}

impl Characteristic for Four {
    fn characteristic(&self) -> Integer {
        2.into()
    }

    fn pth_root(&self, a: &u8) -> Option<u8> {
        note("pth_root", Some(self.mul(a, a)))
    }
}

#[test]
fn elements_use_the_overrides() -> Result<()> {
    let (w, options) = (reaches("parse", || Four.parse("w/3"))?, Options::new());
    assert_eq!(w, Four.wrap(6));
    assert_eq!(reaches("parse_with", || Four.parse_with("w^2", &options))?, &w + 1);
    assert_eq!(reaches("element", || Four.element(3)), 1);
    assert!(reaches("integer", || w != 5));
    assert!(!reaches("is_zero", || w.is_zero()) && !reaches("is_one", || w.is_one()));
    assert_eq!(reaches("neg", || -&w), w);
    assert_eq!(reaches("mul_with", || w.mul_with(&w, &options))?, &w + 1);
    assert_eq!(reaches("pow_with", || w.pow(300)), 1);
    assert_eq!(reaches("div_exact_with", || w.div_exact_with(&w, &options))?, Some(Four.element(1)));
    assert_eq!(reaches("gcd_with", || gcd(&w, &w.pow(2))), 1);
    assert_eq!(w.to_latex(), r"\omega");
    Ok(())
}

#[test]
fn polynomials_use_the_overrides() -> Result<()> {
    let [x, y] = MPolyRing::new(Four, ["x", "y"]).gens();
    let f = x.ring().parse("x + w^2*y")?;
    prints!(f, "x + (w + 1)*y");
    assert_eq!(reaches("polynomial_gcd", || gcd(&(x.pow(3) + y.pow(3)), &(&f * (&x + 1)))), f);
    assert_eq!(gcd(&f.pow(2), &f.scale(2)), f);
    assert_eq!(reaches("pth_root", || square_free(&f.pow(2)))?.factors, [(f, 2)]);
    Ok(())
}

/// Only the provided `wrap` makes an `Element`, so an override can but hand on one that it was given.
#[allow(dead_code, unpredictable_function_pointer_comparisons)]
mod wrapping {
    use collins_ring::{Element, Ring};

    #[derive(Clone, Debug, PartialEq)]
    struct Lookup(fn(i64) -> Element<Lookup>);

    impl Ring for Lookup {
        collins_ring::ring_ops!(i64);

        fn wrap(&self, a: i64) -> Element<Self> {
            self.0(a)
        }
    }
}
