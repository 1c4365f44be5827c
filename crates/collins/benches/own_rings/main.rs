//! Times rings with a description against the built-in ones, and on small input against their own arithmetic:
//! `cargo bench -p collins --bench own_rings`.

#[allow(dead_code, reason = "the example has its own `main`")]
#[path = "../../examples/goldilocks.rs"]
mod goldilocks;
mod rings;

use std::hint::black_box;
use std::time::{Duration, Instant};

use collins::prelude::*;
use collins::{AnyRing, BigIntegers, BigRationals, Euclidean, QuotientRing, Result};
use goldilocks::{Goldilocks, P};
use rings::{Bytes, Long};

/// The least time of a call, over runs that take about this long in all.
fn time<T>(work: impl Fn() -> T) -> Duration {
    const TOTAL: Duration = Duration::from_millis(200);
    let lap = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        start.elapsed() / calls
    };
    let (start, calls) = (Instant::now(), (50_000 / lap(1).as_nanos().max(1)).max(1) as u32);
    (0..).take_while(|&run| run < 3 || start.elapsed() < TOTAL).map(|_| lap(calls)).min().unwrap_or_default()
}

fn report(name: &str, own: Duration, other: Duration) {
    println!("{name:<52} {own:>10.2?} {other:>10.2?} {:>6.2}", own.as_secs_f64() / other.as_secs_f64());
}

/// The same signed numbers of this length for every ring. They are read in base a where there is a generator a.
fn numbers<R: Ring>(ring: &R, bits: u32) -> impl FnMut() -> Element<R> {
    let (mut state, generator) = (1u64, ring.symbols().pop().map(|(_, a)| ring.wrap(a)));
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        match &generator {
            Some(a) => (56..64).fold(ring.element(0), |sum, i| sum * a + ring.element(state >> i & 1)),
            None => ring.element(state as i64 >> (64 - bits)),
        }
    }
}

fn dense<R: Ring, const N: usize>(base: &R, degree: usize, bits: u32) -> [Poly<R>; N] {
    let (ring, mut number) = (PolyRing::new(base.clone(), "x"), numbers(base, bits));
    [(); N].map(|()| ring.from_coefficients((0..=degree).map(|_| number())))
}

/// With all terms up to a total degree, each over 1 to `denominators`.
fn bivariate<R: Domain>(base: &R, degree: u32, denominators: u32) -> [MPoly<R>; 3] {
    let (ring, mut number) = (MPolyRing::new(base.clone(), ["x", "y"]), numbers(base, 8));
    let monomials = || (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j]));
    let mut coefficient =
        |[i, j]: [u32; 2]| number().div_exact(&base.element((i + j) % denominators + 1)).unwrap();
    [(); 3].map(|()| ring.from_terms(monomials().map(|m| (m, coefficient(m))).collect::<Vec<_>>()))
}

fn square<R: Ring>(ring: &R, order: usize, bits: u32) -> Matrix<R> {
    let mut number = numbers(ring, bits);
    Matrix::from_fn(ring, order, order, |_, _| number())
}

fn katsura<R: Ring>(base: &R, n: i32) -> Vec<MPoly<R>> {
    let ring = MPolyRing::new(base.clone(), (0..=n).map(|i| format!("u{i}")));
    let u = |i: i32| ring.generator(&format!("u{}", i.abs())).unwrap_or_else(|_| ring.element(0));
    let quadrics = (0..n).map(|m| (-n..=n).fold(-u(m), |sum, i| sum + u(i) * u(m - i)));
    quadrics.chain([(-n..=n).fold(ring.element(-1), |sum, i| sum + u(i))]).collect()
}

fn planted<P: GcdDomain>([a, b, common]: [Element<P>; 3]) -> Duration {
    let (f, g) = (a * &common, b * &common);
    time(|| gcd(&f, &g))
}

fn product<P: Ring>([f, g, _]: [Element<P>; 3]) -> Duration {
    time(|| &f * &g)
}

fn eliminant<R: Domain>(base: &R, degree: usize) -> Duration {
    let [f, g] = dense(base, degree, 64);
    time(|| resultant(&f, &g))
}

fn determinant<R: Domain>(matrix: Matrix<R>) -> Duration {
    time(|| det(&matrix))
}

fn adjugate<R: Domain>(matrix: Matrix<R>) -> Duration {
    time(|| matrix.adjugate())
}

fn matrix_product<R: Ring>(matrix: Matrix<R>) -> Duration {
    time(|| &matrix * &matrix)
}

fn basis<R: Domain>(generators: Vec<MPoly<R>>) -> Duration {
    time(|| groebner(&generators, MonomialOrder::Grevlex).unwrap())
}

fn factors<R: GcdDomain>(base: &R) -> Duration {
    let f: Poly<R> = dense::<R, 3>(base, 30, 8).into_iter().product();
    time(|| factor(&f).unwrap())
}

fn roots<R: Ring>(base: &R) -> Duration {
    let [f] = dense(base, 200, 8);
    time(|| real_roots(&f).unwrap())
}

fn solutions<R: Ring>(base: &R) -> Duration {
    let equations = katsura(base, 4);
    time(|| solve(&equations).unwrap())
}

fn hermite<R: Euclidean>(ring: &R) -> Duration {
    let matrix = square(ring, 40, 8);
    time(|| matrix.hermite_form())
}

/// Reports `$work` with `$ring` as each of the two rings.
macro_rules! compare {
    ($own:expr, $other:expr, |$ring:ident| $($name:expr => $work:expr),* $(,)?) => {$(
        report(&$name, { let $ring = &$own; $work }, { let $ring = &$other; $work });
    )*};
}

/// The `degrees` and `orders` lie on both sides of where the engine takes over.
fn on_small_input(
    name: &str,
    described: impl GcdDomain,
    not: impl GcdDomain,
    degrees: &[usize],
    orders: &[usize],
) {
    for &degree in degrees {
        compare!(described, not, |ring|
            format!("{name}: product at degree {degree}") => product(dense(ring, degree, 64)),
            format!("{name}: GCD at degree {degree}") => planted(dense(ring, degree / 2, 64)),
            format!("{name}: resultant at degree {degree}") => eliminant(ring, degree),
        );
    }
    for degree in [2, 6, 12, 20] {
        compare!(described, not, |ring|
            format!("{name}: bivariate product of degree {}", 2 * degree) => product(bivariate(ring, 2 * degree, 1)),
            format!("{name}: bivariate GCD of degree {degree}") => planted(bivariate(ring, degree / 2, 1)),
        );
    }
    for &order in orders {
        compare!(described, not, |ring|
            format!("{name}: determinant of order {order}") => determinant(square(ring, order, 64)),
            format!("{name}: adjugate of order {order}") => adjugate(square(ring, order, 64)),
            format!("{name}: matrix product of order {order}") => matrix_product(square(ring, order, 64)),
        );
    }
}

fn main() -> Result<()> {
    println!("{:<52} {:>10} {:>10}", "", "Described", "Built in");
    compare!(Goldilocks::<true>, PrimeField::new(P)?, |ring|
        "Goldilocks: GCD at degree 32,000" => planted(dense(ring, 16_000, 64)),
        "Goldilocks: determinant of order 200" => determinant(square(ring, 200, 64)),
        "Goldilocks: Katsura-7" => basis(katsura(ring, 7)),
    );
    compare!(BigIntegers, Integers, |ring|
        "BigInt: bivariate GCD of degree 20" => planted(bivariate(ring, 10, 1)),
        "BigInt: factors at degree 90" => factors(ring),
        "BigInt: real roots at degree 200" => roots(ring),
        "BigInt: solutions of Katsura-4" => solutions(ring),
        "BigInt: Hermite form of order 40" => hermite(ring),
    );
    compare!(BigRationals, Rationals, |ring| "BigRational: bivariate GCD of degree 12" => planted(bivariate(ring, 6, 4)));
    compare!(AnyRing::integers(), Integers, |ring| "AnyRing: bivariate GCD of degree 20" => planted(bivariate(ring, 10, 1)));

    let polynomials = PolyRing::new(Integers, "e");
    let (dual, mut number) = (QuotientRing::new(&polynomials.parse("e^2")?)?, numbers(&Integers, 8));
    let matrix =
        Matrix::from_fn(&polynomials, 40, 40, |_, _| polynomials.from_coefficients([number(), number()]));
    let classes = matrix.convert(&dual)?;
    report("Z[e]/(e^2) against Z[e]: determinant of order 40", time(|| det(&classes)), determinant(matrix));

    println!("\n{:<52} {:>10} {:>10}", "", "Described", "Not");
    on_small_input(
        "Goldilocks",
        Goldilocks::<true>,
        Goldilocks::<false>,
        &[2, 4, 16, 128, 512],
        &[3, 6, 20, 24, 40],
    );
    on_small_input("GF(2^8)", Bytes::<true>, Bytes::<false>, &[2, 16, 64, 128, 1024, 20_000], &[3, 24, 128]);
    on_small_input("BigInt", Long::<true>, Long::<false>, &[2, 4, 6, 16], &[2, 3, 4, 6, 12]);
    Ok(())
}
