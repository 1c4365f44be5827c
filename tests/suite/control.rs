//! Limits, cancellation, progress and forced algorithms.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use collins::prelude::*;
use collins::*;

use crate::random::{by, for_seeds, variables};

#[test]
fn impossible_requests_name_their_limit() {
    let ring = MPolyRing::new(Integers, ["x", "y", "z"]);
    let limit = |result: Result<MPoly<_>>| {
        if let Err(Error::Limit { limit, .. }) = result { Some(limit) } else { None }
    };
    for text in ["(x + y + z + 1)^100000", "10^(10^12)", "1e999999999999", "(2x)^2000000000"] {
        assert_eq!(limit(ring.parse(text)), Some(Limit::Memory), "{text}");
    }
    for text in ["x^2147483648", "x^2147483647*x", "(x^65536 + 1)^65536", "x^(10^30)"] {
        assert_eq!(limit(ring.parse(text)), Some(Limit::Exponent), "{text}");
    }
    assert_eq!(limit(ring.parse(&"(".repeat(20_000))), Some(Limit::Nesting));
    assert!(ring.parse_with("x^2147483648", &Options::new().max_exponent(u32::MAX)).is_ok());
    let [f, g] = ["x^1000000000 + x + y", "x^999999999 + y*x + 2"].map(|text| ring.parse(text).unwrap());
    assert_eq!(limit(resultant_in(&f, &g, "x")), Some(Limit::Memory));
}

#[test]
fn a_flag_set_during_the_work_stops_every_route() {
    for_seeds(1, |source| {
        let ring = variables(Integers, 2);
        let [a, b, common] = [(); 3].map(|()| source.sparse(&ring, 8, 200, 60));
        let (f, g) = (&a * &common, &b * &common);
        let matrix = Matrix::from_fn(&ring, 6, 6, |_, _| source.sparse(&ring, 2, 6, 9));
        type Operation<'a> = &'a dyn Fn(&Options) -> Option<Error>;
        let operations: [Operation; 5] = [
            &|options| gcd_with(&f, &g, options).err(),
            &|options| gcd_with(&f, &g, &options.clone().algorithm(Algorithm::Reduced)).err(),
            &|options| resultant_in_with(&a, &b, "x0", options).err(),
            &|options| resultant_in_with(&a, &b, "x0", &options.clone().algorithm(Algorithm::Bezout)).err(),
            &|options| det_with(&matrix, options).err(),
        ];
        for operation in operations {
            let flag = Arc::new(AtomicBool::new(false));
            let options = Options::new()
                .cancel_flag(flag.clone())
                .progress(move |_| flag.store(true, Ordering::Relaxed));
            assert_eq!(operation(&options), Some(Error::Cancelled));
            assert_eq!(operation(&Options::new().deadline(Instant::now())), Some(Error::TimedOut));
        }
    });
}

#[test]
fn progress_reaches_the_end() {
    for_seeds(1, |source| {
        let [f, g] = [(); 2].map(|()| source.sparse(&variables(Integers, 2), 10, 200, 30));
        let reports = Arc::new(Mutex::new(Vec::new()));
        let sink = reports.clone();
        resultant_in_with(
            &f,
            &g,
            "x0",
            &Options::new().progress(move |done| sink.lock().unwrap().push(done)),
        )
        .unwrap();
        let reports = reports.lock().unwrap();
        assert!(reports.iter().any(|&done| 0.0 < done && done < 1.0) && reports.contains(&1.0));
    });
}

#[test]
fn a_method_that_does_not_apply_is_an_error() {
    let x = PolyRing::new(Integers, "x").generator();
    assert!(
        resultant_with(&x, &x, &by(Algorithm::Primitive))
            .unwrap_err()
            .to_string()
            .contains("its algorithms are reduced")
    );
    assert!("fast".parse::<Algorithm>().unwrap_err().to_string().contains("wiesinger-widi"));
    let x = PolyRing::new(GaussianIntegers, "x").generator();
    assert!(gcd_with(&x, &x, &by(Algorithm::Brown)).unwrap_err().to_string().contains("does not apply"));
}

#[test]
fn substitution_and_sizes_keep_the_limits() {
    let ring = MPolyRing::new(Integers, ["x", "y"]);
    let f = ring.parse("x^2000000000 + 1").unwrap();
    let x = PolyRing::new(Integers, "x").generator();
    let errors = [
        f.substitute("x", &ring.parse("y^3").unwrap()).unwrap_err(),
        f.substitute("x", &ring.element(300)).unwrap_err(),
        collins::cauchy_matrix(&x, usize::MAX).unwrap_err(),
    ];
    errors.iter().for_each(|error| assert!(matches!(error, collins::Error::Limit { .. }), "{error}"));
}

#[test]
fn a_loose_bound_does_not_refuse_a_sparse_result() {
    let ring = variables(Integers, 8);
    let generic = ring.parse("x0^6*x1 + x0^5*x2 + x0^4*x3 + x0^3*x4 + x0^2*x5 + x0*x6 + x7").unwrap();
    let within = |bytes| collins::discriminant_in_with(&generic, "x0", &Options::new().max_memory(bytes));
    assert_eq!(within(1 << 20).unwrap().terms().len(), 246);
    assert!(matches!(within(1 << 15), Err(Error::Limit { limit: Limit::Memory, .. })));
}
