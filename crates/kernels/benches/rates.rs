//! The share of the processor's rate of multiplications that the heaviest kernels reach, at each level.
//!
//! A product in a sum takes two multiplications, the reduction of a sum three, and a butterfly with its reduction six.
//! Only those that the method needs are counted, and none that go to padding or to scalars.

use std::hint::black_box;
use std::time::Instant;

use collins_kernels::matrices::{self, PANEL};
use collins_kernels::ntt::Transform;
use collins_kernels::{Bundle, Field, LANES, Level, Residue, euclid, lockstep, primes, slices};
use fearless_simd::{Simd, SimdBase, SimdFloat, f64x8};

const IN_PANELS: f64 = 2.0 + 3.0 / PANEL as f64;
/// A step of Euclid's algorithm sums three products for each coefficient.
const IN_STEPS: f64 = 3.0 * 2.0 + 3.0;

/// The best of many runs, in nanoseconds.
fn nanos<T>(mut run: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(run());
        start.elapsed().as_secs_f64() * 1e9
    };
    (0..500).map(once).fold(f64::INFINITY, f64::min)
}

/// Multiplications in a nanosecond, by `CHAINS` independent ones, which must hide the latency and fit the registers.
/// `WITH_SUMS`, each comes with an addition, as in the kernels.
#[inline(always)]
fn rate<const CHAINS: usize, const WITH_SUMS: bool>(simd: impl Simd) -> f64 {
    const STEPS: usize = 20_000;
    let chains = || {
        simd.vectorize(
            #[inline(always)]
            || {
                let [mut products, mut sums] = black_box([[f64x8::splat(simd, 1.0); CHAINS]; 2]);
                let a = black_box(f64x8::splat(simd, 0.5));
                for _ in 0..STEPS {
                    for chain in 0..CHAINS {
                        products[chain] = a.mul_add_precise(a, products[chain]);
                        if WITH_SUMS {
                            sums[chain % (CHAINS * 2 / 3)] += a;
                        }
                    }
                }
                [products, sums]
            },
        )
    };
    (STEPS * CHAINS * LANES) as f64 / nanos(chains)
}

fn peak<const WITH_SUMS: bool>(level: Level) -> Option<f64> {
    let cpu = fearless_simd::Level::new();
    match level.name() {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        "AVX-512" => cpu.as_avx512().map(rate::<12, WITH_SUMS>),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        "AVX2" if WITH_SUMS => cpu.as_avx2().map(rate::<4, true>),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        "AVX2" => cpu.as_avx2().map(rate::<6, false>),
        #[cfg(target_arch = "aarch64")]
        "NEON" => cpu.as_neon().map(rate::<4, WITH_SUMS>),
        _ => None,
    }
}

/// Each kernel with its multiplications and its nanoseconds.
fn kernels(field: &Field) -> [(&'static str, f64, f64); 5] {
    let mut state = 1u64;
    let mut random = |len: usize| {
        let next = |_| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
            (state >> 8) as i64
        };
        slices::signed(field, (0..len).map(next))
    };
    let (size, transform, mut values) = (4096, Transform::new(field, 4096), random(4096));
    let butterflies = f64::from(size / 2 * u32::ilog2(size));
    let (n, left, right, mut out) =
        (192, random(192 * 192), random(192 * 192), vec![Residue::ZERO; 192 * 192]);
    let (pivots, rows): (Vec<_>, Vec<_>) = ((0..PANEL).map(|i| (i, i)).collect(), (PANEL..n).collect());
    let mut cells = left.clone();
    let (a, b) = (random(1001), random(1000));
    let [f, g] = [41, 40].map(|len| random(len * LANES).as_chunks().0.to_vec());
    let bundle = Bundle::uniform(field);
    [
        ("transform of length 4096", 6.0 * butterflies, nanos(|| transform.forward(&mut values))),
        (
            "matrix product of order 192",
            IN_PANELS * (n * n * n) as f64,
            nanos(|| matrices::product(field, &left, &right, n, &mut out)),
        ),
        (
            "elimination by a panel, order 192",
            IN_PANELS * (PANEL * rows.len() * n) as f64,
            nanos(|| matrices::eliminate(field, &mut cells, n, &pivots, &rows)),
        ),
        (
            "Euclid at degree 1000",
            IN_STEPS * 500_000.0,
            nanos(|| euclid::short_steps(field, [[&a], [&b]], 0, usize::MAX, None)),
        ),
        (
            "eight resultants at degree 40",
            IN_STEPS * (LANES * 780) as f64,
            nanos(|| lockstep::resultant(&bundle, &f, &g)),
        ),
    ]
}

fn main() {
    for (level, peak) in
        Level::available().into_iter().filter_map(|level| Some((level, peak::<false>(level)?)))
    {
        println!("{}: {peak:.1} multiplications in a nanosecond", level.name());
        println!(
            "  {:36}{:4.0}%",
            "one addition beside each, no memory",
            100.0 * self::peak::<true>(level).unwrap_or(0.0) / peak
        );
        for (name, count, nanos) in kernels(&primes::field(0, level)) {
            println!("  {name:36}{:4.0}%", 100.0 * count / nanos / peak);
        }
    }
}
