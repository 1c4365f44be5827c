//! The half-GCD in a ring's own arithmetic, against the steps that `Euclidean` forces.

use std::cell::Cell;
use std::fmt::Debug;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use collins_base::Random;
use collins_prs::{
    GcdDomain, field_gcd, gcd, gcd_with, inverse_mod_with, partial_xgcd_with, try_gcd_with, try_xgcd_with,
    xgcd_with,
};
use collins_ring::{
    Algorithm, Domain, Error, Field, IntegersMod, MPolyRing, Options, Poly, PolyRing, Polynomials, Rational,
    Rationals, Ring, TryInverse,
};

thread_local!(static PRODUCTS: Cell<u64> = const { Cell::new(0) });

/// The value of `run`, and the products of coefficients that it took.
fn counted<T>(run: impl FnOnce() -> T) -> (T, u64) {
    PRODUCTS.set(0);
    (run(), PRODUCTS.get())
}

/// A user's prime field, below 2^32.
#[derive(Clone, Debug, PartialEq)]
struct Words(u64);

impl Ring for Words {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add_assign(&self, a: &mut u64, b: &u64) {
        *a = (*a + b) % self.0;
    }

    fn sub_assign(&self, a: &mut u64, b: &u64) {
        *a = (*a + self.0 - b) % self.0;
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        PRODUCTS.set(PRODUCTS.get() + 1);
        a * b % self.0
    }
}

impl Domain for Words {
    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.pow_with(b, self.0 - 2, &Options::new()).unwrap()))
    }
}

impl Field for Words {}

impl GcdDomain for Words {
    field_gcd!();
}

/// Any field with its elements on the heap, and with nothing that tells their size.
#[derive(Clone, Debug, PartialEq)]
struct Boxed<R>(R);

impl<R: Field> Ring for Boxed<R> {
    type Elem = Box<R::Elem>;

    fn zero(&self) -> Self::Elem {
        self.0.zero().into()
    }

    fn one(&self) -> Self::Elem {
        self.0.one().into()
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.0.add_assign(a, b);
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.0.sub_assign(a, b);
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.0.mul(a, b).into()
    }
}

impl<R: Field> Domain for Boxed<R> {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.0.div_exact(a, b).map(Box::new)
    }
}

impl<R: Field> Field for Boxed<R> {}

/// The integers, in which few leading coefficients are units.
#[derive(Clone, Debug, PartialEq)]
struct Machine;

impl Ring for Machine {
    collins_ring::ring_ops!(i128);
}

impl Domain for Machine {
    collins_ring::domain_ops!();
}

impl GcdDomain for Machine {
    fn gcd(&self, a: &i128, b: &i128) -> i128 {
        if *b == 0 { *a } else { self.gcd(b, &(a % b)) }
    }

    fn unit_part(&self, a: &i128) -> i128 {
        if *a < 0 { -1 } else { 1 }
    }
}

const P: u64 = 2_147_483_647;

fn stepwise() -> Options {
    Options::new().algorithm(Algorithm::Euclidean)
}

fn agree<T: Debug + PartialEq>(run: impl Fn(&Options) -> collins_ring::Result<T>) -> T {
    let value = run(&Options::new()).unwrap();
    assert_eq!(value, run(&stepwise()).unwrap());
    value
}

fn monic<R: Ring>(ring: &PolyRing<R>, degree: u64, random: &mut Random) -> Poly<R> {
    let lower: Vec<_> = (0..degree).map(|_| ring.base().element(random.below(P))).collect();
    ring.from_coefficients(lower.into_iter().chain([ring.base().element(1)]))
}

/// The pair of about this degree whose sequence reaches `last` by quotients of degrees up to `gap`.
fn leading_to<R: Ring>(last: [Poly<R>; 2], degree: usize, gap: u64, random: &mut Random) -> [Poly<R>; 2] {
    let [mut a, mut b] = last;
    while a.degree() < Some(degree) {
        let quotient = monic(a.ring(), 1 + random.below(gap), random);
        (a, b) = (&quotient * &a + b, a);
    }
    [a, b]
}

#[test]
fn jumps_give_what_steps_give() {
    for seed in 0..16 {
        let random = &mut Random::new(seed);
        let ring = PolyRing::new(Words([2, 3, P][seed as usize % 3]), "x");
        let common = monic(&ring, [0, 1, 40, 150][random.below(4) as usize], random);
        let (degree, gap) = (150 + random.below(500) as usize, [1, 3, 30, 200][seed as usize % 4]);
        // Without cofactors, only long polynomials jump.
        let degree = if seed < 4 { 1300 } else { degree };
        let [mut f, mut g] = leading_to([common.clone(), ring.element(0)], degree, gap, random);
        match random.below(3) {
            0 => std::mem::swap(&mut f, &mut g),
            1 => g += &f,
            _ => {}
        }
        let (d, s, t) = agree(|options| xgcd_with(&f, &g, options));
        assert!(d == common && s * &f + t * &g == d, "seed {seed}");
        assert_eq!(agree(|options| try_gcd_with(&f, &g, options)), Ok(common.clone()));
        assert_eq!(gcd(&f, &g), common);
        assert_eq!(agree(|options| inverse_mod_with(&f, &g, options)).is_some(), common.is_one());
        let below = random.below(degree as u64) as usize;
        agree(|options| partial_xgcd_with(&f, &g, below, options));
    }
}

#[test]
fn jumps_meet_the_same_zero_divisor() {
    let (ring, random) = (PolyRing::new(IntegersMod::new(101 * 103).unwrap(), "x"), &mut Random::new(0));
    for (degree, factor) in [(3, 101), (300, 103), (466, 101), (467, 103), (690, 101)] {
        let last = [monic(&ring, degree + 1, random), factor * ring.generator().pow(degree) + 1];
        let [f, g] = leading_to(last, 700, 2, random);
        assert_eq!(*agree(|options| try_gcd_with(&f, &g, options)).unwrap_err().factor(), factor);
        assert_eq!(*agree(|options| try_xgcd_with(&f, &g, options)).unwrap_err().factor(), factor);
    }
    let common = monic(&ring, 20, random);
    let [f, g] = leading_to([common.clone(), ring.element(0)], 700, 2, random);
    assert_eq!(agree(|options| try_xgcd_with(&f, &g, options)).unwrap().0, common);
}

/// The products of `run` on random polynomials of this degree and of four times that.
fn products<R: TryInverse>(base: R, degree: u64, run: impl Fn(&Poly<R>, &Poly<R>)) -> [u64; 2] {
    let (ring, random) = (PolyRing::new(base, "x"), &mut Random::new(0));
    [degree, 4 * degree].map(|degree| {
        let [f, g] = [degree, degree - 1].map(|degree| monic(&ring, degree, random));
        counted(|| run(&f, &g)).1
    })
}

#[test]
fn products_grow_less_than_quadratically() {
    let options = &Options::new();
    let counts = [
        products(Words(P), 400, |f, g| assert!(xgcd_with(f, g, options).unwrap().0.is_one())),
        products(Words(P), 1000, |f, g| assert!(gcd(f, g).is_one())),
        products(Words(P), 1000, |f, g| {
            assert!(gcd(&f.ring().sparse(f.value()), &g.ring().sparse(g.value())).is_one())
        }),
        products(Boxed(Words(P)), 400, |f, g| assert!(xgcd_with(f, g, options).unwrap().0.is_one())),
    ];
    // Steps take 16 times as many, and Karatsuba's products 9 times.
    assert!(counts.iter().all(|&[short, long]| long < 13 * short), "{counts:?}");
}

#[test]
fn growing_coefficients_take_steps() {
    // Chebyshev's polynomials have short quotients and long cofactors.
    let ring = PolyRing::new(Boxed(Rationals), "x");
    let x = ring.generator();
    let quarter = ring.constant(ring.base().wrap(Box::new(Rational::new(1, 4))));
    let (f, g) = (0..280).fold((x.clone(), ring.element(1)), |(f, g), _| (&x * &f - &quarter * g, f));
    // Progress is told before each step and before each jump.
    let reports = |options: Options| {
        let (options, seen) = watched(options);
        assert!(xgcd_with(&f, &g, &options).unwrap().0.is_one());
        seen.lock().unwrap().clone()
    };
    assert_eq!(reports(Options::new()), reports(stepwise()));
}

fn watched(options: Options) -> (Options, Arc<Mutex<Vec<f64>>>) {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    (options.progress(move |share| log.lock().unwrap().push(share)), seen)
}

#[test]
fn jumps_tell_progress_and_can_be_cancelled() {
    let (ring, random) = (PolyRing::new(Words(P), "x"), &mut Random::new(0));
    let [f, g] = [700, 699].map(|degree| monic(&ring, degree, random));
    let (options, seen) = watched(Options::new());
    let (_, whole) = counted(|| xgcd_with(&f, &g, &options).unwrap());
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted() && seen[0] == 0.0 && seen[seen.len() - 1] > 0.99, "{seen:?}");

    let flag = Arc::new(AtomicBool::new(false));
    let options = Options::new()
        .cancel_flag(flag.clone())
        .progress(move |share| flag.store(share > 0.1, Ordering::Relaxed));
    let (outcome, part) = counted(|| xgcd_with(&f, &g, &options));
    assert!(matches!(outcome, Err(Error::Cancelled)) && 5 * part < whole);
}

#[test]
fn one_variable_among_others() {
    let [_, y, _] = MPolyRing::new(Words(7), ["x", "y", "z"]).gens();
    let (f, g) = (3 * y.pow(600) - 3, 2 * y.pow(450) - 2);
    assert_eq!(agree(|options| gcd_with(&f, &g, options)), y.pow(150) - 1);
}

#[test]
fn a_lead_without_an_inverse_leaves_the_gcd_to_pseudo_remainders() {
    let x = PolyRing::new(Machine, "x").generator();
    let common = x.pow(2) + 3;
    // In the first pair all leading coefficients are units, and in the second only the first is.
    for (f, g) in [(x.pow(2) + &x + 1, -&x - 1), (x.pow(3) + 5, x.pow(2) + 2), (6 * &x + 6, 5 * &x)] {
        assert_eq!(gcd(&(f * &common), &(g * &common)), common);
    }
    assert_eq!(gcd(&(6 * &common * &x), &(4 * &common)), 2 * &common);
}
