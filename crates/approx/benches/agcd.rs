//! Prints the errors of every method on the thesis's examples, and the time of the default on large inputs.

#[path = "../tests/common/mod.rs"]
mod common;

use std::time::Instant;

use collins_approx::{agcd, agcd_with};
use collins_ring::{Algorithm, Options};
use common::{Random, cases, error, monic, slices};

const RUNS: usize = 3;

fn main() {
    print_errors();
    print_times();
}

fn print_errors() {
    use Algorithm::{Bezout, BezoutQr, Euclidean, GaussNewton, Sylvester};
    let forced = [Euclidean, Sylvester, Bezout, GaussNewton, BezoutQr];
    println!("{:38}{}{:>13}", "relative error", forced.map(|name| format!("{name:>13}")).concat(), "default");
    for case in cases() {
        print!("{:38}", case.id);
        for options in forced.map(|name| Options::new().algorithm(name)).into_iter().chain([Options::new()]) {
            match agcd_with(&slices(&case.inputs), case.tolerance, &options) {
                Ok(found) if found.gcd().len() == case.gcd.len() => {
                    print!("{:13.1e}", error(found.gcd(), &case.gcd))
                }
                Ok(found) => print!("{:>13}", format!("degree {}", found.degree())),
                Err(_) => print!("{:>13}", "refused"),
            }
        }
        println!();
    }
}

fn print_times() {
    println!("\ndegree  of GCD  seconds    error");
    for degree in [200, 1000] {
        for gcd_degree in [0, 5, degree / 2, degree - 5] {
            let mut random = Random::new((degree + gcd_degree) as u64);
            let gcd = random.polynomial(gcd_degree);
            let [f, g] = [(); 2].map(|()| random.multiple(&gcd, degree - gcd_degree, 0.0));
            let (mut seconds, mut distance) = (f64::INFINITY, 0.0);
            for _ in 0..RUNS {
                let start = Instant::now();
                let found = agcd(&[&f, &g], 1e-10).expect("the inputs are valid");
                seconds = seconds.min(start.elapsed().as_secs_f64());
                distance = error(found.gcd(), &monic(&gcd));
            }
            assert!(distance < 1e-10, "the planted GCD was missed");
            println!("{degree:6}{gcd_degree:8}{seconds:9.3}{distance:9.1e}");
        }
    }
}
