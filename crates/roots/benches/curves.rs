//! Intersects pairs of dense curves of degree 15 with 10-bit coefficients, to 30 digits, on one thread.
//!
//! Run it with `cargo bench -p collins-roots`.

use std::time::Instant;

use collins::prelude::*;
use quickcheck::Gen;

const DEGREE: u32 = 15;
const DIGITS: u64 = 30;
const SEEDS: u64 = 5;
const RUNS: usize = 5;

fn dense_curve(random: &mut Gen) -> MPoly<Integers> {
    let values: Vec<i32> = (-1023..=1023).collect();
    let powers = (0..=DEGREE).flat_map(|i| (0..=DEGREE - i).map(move |j| [i, j]));
    let terms = powers.map(|powers| (powers, *random.choose(&values).expect("there are values")));
    MPolyRing::new(Integers, ["x", "y"]).from_terms(terms)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    for seed in 0..SEEDS {
        let mut random = Gen::from_size_and_seed(1, seed);
        let (f, g) = (dense_curve(&mut random), dense_curve(&mut random));
        let (mut best, mut count) = (f64::INFINITY, 0);
        for _ in 0..RUNS {
            let start = Instant::now();
            let mut points = intersect(&f, &g)?;
            for point in &mut points {
                point.x.refine(DIGITS)?;
                point.y.refine(DIGITS)?;
            }
            (best, count) = (best.min(start.elapsed().as_secs_f64()), points.len());
        }
        println!("seed {seed}: {count} points in {:.1} ms, the best of {RUNS} runs", best * 1e3);
    }
    Ok(())
}
