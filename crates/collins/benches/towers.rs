//! Times work over towers of rings: `cargo bench -p collins --bench towers`.

use std::time::{Duration, Instant};

use collins::Result;
use collins::prelude::*;

const RUNS: usize = 20;

fn report<T>(name: &str, work: impl Fn() -> T) {
    let lap = |_| {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed()
    };
    println!("{name:<52} {:>10.2?}", (0..RUNS).map(lap).min().unwrap_or(Duration::ZERO));
}

/// A GCD of degree 10 with cofactors of degree 10, whose coefficients come from `coefficient` on two-digit numbers.
fn planted<R: GcdDomain>(name: &str, base: R, coefficient: impl Fn([i64; 3]) -> Element<R>) {
    let (ring, mut state) = (PolyRing::new(base, "x"), 1u64);
    let mut number = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as i64 % 99 + 1
    };
    let [a, b, common] =
        [(); 3].map(|()| ring.from_coefficients((0..=10).map(|_| coefficient([(); 3].map(|()| number())))));
    let (f, g) = (a * &common, b * &common);
    assert_eq!(gcd(&f, &g), primitive_part(&common));
    report(name, || gcd(&f, &g));
}

fn main() -> Result<()> {
    let field = ExtensionField::new(&PolyRing::new(Rationals, "r").parse("r^2 - 2")?)?;
    let root = field.generator();
    planted("planted GCD of degree 10 in Q(√2)[x]", field, |[a, b, c]| (a - b * &root) / c);

    let field = FractionField::new(PolyRing::new(Integers, "t"));
    let t = field.parse("t")?;
    planted("planted GCD of degree 10 in Q(t)[x]", field, |[a, b, c]| (a * &t - b) / (&t + c));

    let field = FractionField::new(MPolyRing::new(Integers, ["x", "y"]));
    let (x, y) = (field.parse("x")?, field.parse("y")?);
    report("sum of 1/(x + k·y) for k = 1 to 100 in Q(x, y)", || {
        (1..=100).map(|k| 1 / (&x + k * &y)).sum::<Element<_>>()
    });
    Ok(())
}
