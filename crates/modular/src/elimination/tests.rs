//! The three steps, taken apart.

use std::ops::Range;

use collins_base::residues::Reducer;
use collins_kernels::Level;
use collins_ring::internal::Scalars;
use collins_ring::{Integers, MPolyRing, Options, PrimeField};

use super::combine::combine;
use super::images::{Sampler, UNLUCKY};
use super::job;
use super::plan::Plan;
use super::problem::Problem;
use crate::bounds::Bounds;
use crate::declined::Failure;
use crate::engine::{Engine, Meter};

/// Runs `test` on resultants and chains with no, one and two parameters, over Z and over fields of each kind.
fn for_plans(test: impl Fn(Engine, &Plan)) {
    let pairs = [
        (1, ["(3x + 2^70)^5 + x", "(x - 3^90)^4 + 7"]),
        (2, ["(3x + 2^30*y + 1)^5 + y", "(x - y + 5)^4 + 7x"]),
        (3, ["(3x + 2^30*y + z + 1)^3 + y", "(x - y + 5z + 2)^3 + 7x*z"]),
    ];
    let fields = [3, 1_000_003, u64::MAX - 58].map(|p| PrimeField::new(p).unwrap());
    for scalars in fields.iter().map(Scalars::Prime).chain([Scalars::Integers]) {
        for (width, texts) in pairs {
            let ring = MPolyRing::new(Integers, &["x", "y", "z"][..width]);
            let [a, b] = texts.map(|text| scalars.reduced(ring.parse(text).unwrap().into_value()));
            let [m, n] = [&a, &b].map(|poly| poly.exponents(0)[0] as usize);
            let chain = (m >= n).then_some((Problem::Chain { m, n }, n));
            for (problem, count) in [(Problem::Resultant { m, n }, 1)].into_iter().chain(chain) {
                let (engine, bounds) =
                    (Engine { scalars, options: &Options::new() }, Bounds::of_subresultants(&a, &b, count));
                test(engine, &Plan::new(engine, problem, &[(&a, m + 1), (&b, n + 1)], &bounds).unwrap());
            }
        }
    }
}

/// Found from nothing but the plan.
fn images(engine: Engine, plan: &Plan, slabs: Range<usize>) -> Vec<u64> {
    let sheets =
        plan.sheets(slabs.start / plan.slabs()..slabs.end.div_ceil(plan.slabs()), engine.options).unwrap();
    let meter = Meter::new(engine.options, plan.points());
    Sampler { engine, plan, reducer: Reducer::new(&plan.coefficients), meter }.images(&sheets, slabs).unwrap()
}

#[test]
fn images_are_the_same_on_every_cpu_and_in_any_ranges() {
    for_plans(|engine, plan| {
        let count = plan.primes * plan.slabs();
        let whole = images(engine, plan, 0..count);
        for (level, len) in
            Level::available().into_iter().flat_map(|level| [1, 3, 11].map(|len| (level, len)))
        {
            let engine = Engine { options: &Options::new().force_level(level), ..engine };
            let parts =
                (0..count).step_by(len).flat_map(|start| images(engine, plan, start..count.min(start + len)));
            assert!(parts.eq(whole.iter().copied()));
        }
    });
}

#[test]
fn a_further_sheet_takes_the_place_of_an_unlucky_one() {
    for_plans(|engine, plan| {
        let combined = combine(engine, plan, &|_, slabs| {
            let mut values = images(engine, plan, slabs.clone());
            let slab_len = values.len() / slabs.len();
            if slabs.start == 0 {
                values[(plan.slabs() - 1) * slab_len..][..slab_len].fill(UNLUCKY);
            }
            Ok(values)
        });
        assert_eq!(combined.unwrap(), job::run(engine, plan).unwrap());
    });
}

#[test]
fn the_spare_image_catches_one_wrong_value() {
    for_plans(|engine, plan| {
        let combined = combine(engine, plan, &|_, slabs| {
            let mut values = images(engine, plan, slabs.clone());
            values[0] = if slabs.start == 0 { values[0].abs_diff(1) } else { values[0] };
            Ok(values)
        });
        let is_one_image = plan.lens.is_empty() && plan.modulus.is_some();
        assert_eq!(matches!(combined, Err(Failure::Error(_))), !is_one_image);
    });
}
