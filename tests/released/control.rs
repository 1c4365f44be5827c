//! Options, algorithms' names and errors.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use collins::{Algorithm, Error, Integers, Limit, Options, Ring, gcd_with, resultant_in_with};

use crate::{zx, zxy};

#[test]
fn algorithms_keep_their_names_and_numbers() {
    use Algorithm::*;
    let names = [
        (Euclidean, "euclidean"),
        (Alpak, "alpak"),
        (Primitive, "primitive"),
        (Reduced, "reduced"),
        (Subresultant, "subresultant"),
        (Ducos, "ducos"),
        (Akritas, "akritas"),
        (Laidacker, "laidacker"),
        (WiesingerWidi, "wiesinger-widi"),
        (Sylvester, "sylvester"),
        (Bezout, "bezout"),
        (BezoutQr, "bezout-qr"),
        (GaussNewton, "gauss-newton"),
        (Bareiss, "bareiss"),
        (Minors, "minors"),
        (Modular, "modular"),
        (Brown, "brown"),
        (Sparse, "sparse"),
        (Sturm, "sturm"),
        (Descartes, "descartes"),
    ];
    for (number, (algorithm, name)) in names.into_iter().enumerate() {
        prints!(algorithm, name);
        assert_eq!(name.parse(), Ok(algorithm));
        assert_eq!(algorithm as usize, number);
    }
    assert_eq!("Bézout_QR".parse(), Ok(BezoutQr));
    assert!(matches!("guess".parse::<Algorithm>(), Err(Error::Invalid(_))));
}

#[test]
fn work_stops_when_asked() {
    const PLAIN: Options = Options::new();
    let (f, g) = (zxy("(x + y + 1)^6 + x"), zxy("(x - y + 2)^6 + y"));
    let flag = Arc::new(AtomicBool::new(false));
    let cancellable = PLAIN.cancel_flag(flag.clone());
    assert_eq!(cancellable.check(), Ok(()));
    flag.store(true, Ordering::Relaxed);
    assert_eq!(cancellable.check(), Err(Error::Cancelled));
    assert_eq!(resultant_in_with(&f, &g, "x", &cancellable), Err(Error::Cancelled));

    let late = Options::default().deadline(Instant::now() - Duration::from_millis(1));
    assert_eq!(late.check(), Err(Error::TimedOut));
    assert_eq!(resultant_in_with(&f, &g, "x", &late), Err(Error::TimedOut));
    assert_eq!(Options::new().timeout(Duration::from_secs(3600)).check(), Ok(()));
}

#[test]
fn progress_is_a_part_of_one() {
    let parts = Arc::new(Mutex::new(Vec::new()));
    let seen = parts.clone();
    let options =
        Options::new().algorithm(Algorithm::Reduced).progress(move |part| seen.lock().unwrap().push(part));
    assert_eq!(gcd_with(&zx("x^9 + 3*x^4 + 1"), &zx("x^8 - 2*x^3 + x + 5"), &options).unwrap(), 1);
    let parts = parts.lock().unwrap();
    assert!(!parts.is_empty() && parts.iter().all(|part| (0.0..=1.0).contains(part)));
}

#[test]
fn limits_say_what_was_passed() {
    let passed = |text: &str, options: Options| match zxy("0").ring().parse_with(text, &options) {
        Err(Error::Limit { limit, needed, allowed, .. }) => {
            let (needed, allowed): (f64, u64) = (needed, allowed);
            assert!(needed > allowed as f64);
            (limit, allowed)
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(passed("10^(10^9)", Options::new().max_memory(1 << 20)), (Limit::Memory, 1 << 20));
    assert_eq!(passed("x^11", Options::new().max_exponent(10)), (Limit::Exponent, 10));
    assert_eq!(passed("(((x)))", Options::new().max_nesting(2)), (Limit::Nesting, 2));
    prints!(Limit::Memory, "max_memory");
    prints!(Limit::Exponent, "max_exponent");
    prints!(Limit::Nesting, "max_nesting");
}

#[test]
fn errors_have_kinds() {
    assert_eq!(Error::invalid("why"), Error::Invalid("why".to_owned()));
    for error in [Error::Invalid, Error::Unsupported, Error::ZeroDivisor].map(|kind| kind("why".to_owned())) {
        prints!(error, "why");
    }
    let Err(Error::Parse(error)) = Integers.parse("1 +") else { panic!("it was read") };
    assert_eq!(Error::from(error.clone()), Error::Parse(error));
    let misapplied = gcd_with(&zx("x^2 - 1"), &zx("x - 1"), &Options::new().algorithm(Algorithm::Sturm));
    assert!(matches!(misapplied, Err(Error::Unsupported(_))));
}
