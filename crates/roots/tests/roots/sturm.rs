use collins::prelude::*;
use collins::{SturmSequence, cauchy_bound, cauchy_radical_bound, knuth_bound};

use crate::{between, cases, number, poly};

fn members(sturm: &SturmSequence) -> Vec<String> {
    sturm.members().iter().map(ToString::to_string).collect()
}

#[test]
fn wrights_example() {
    let sturm = SturmSequence::new(&poly("(x - 1)*(x - 3)*(x - 5)")).unwrap();
    assert_eq!(members(&sturm), ["x^3 - 9*x^2 + 23*x - 15", "3*x^2 - 18*x + 23", "x - 3", "1"]);
    assert_eq!([0, 2, 4, 6].map(|x| sturm.variations_at(&x.into())), [3, 2, 1, 0]);
}

#[test]
fn wrights_first_exercise() {
    let f = poly("6x^3 - 5x^2 - 2x + 1");
    let bounds = [cauchy_bound(&f), cauchy_radical_bound(&f), knuth_bound(&f)].map(Result::unwrap);
    assert_eq!(bounds, ["11/6", "5/2", "5/3"].map(number));
    let sturm = SturmSequence::new(&f).unwrap();
    assert_eq!(members(&sturm)[1..], ["9*x^2 - 5*x - 1", "61*x - 22", "1"]);
    assert_eq!(["-2", "0", "1/2", "2"].map(|x| sturm.variations_at(&number(x))), [3, 2, 1, 0]);
    let roots = collins::real_roots_with(&f, &Options::new().algorithm(Algorithm::Sturm)).unwrap();
    let values: Vec<_> = roots.into_iter().map(|root| root.value).collect();
    assert_eq!(values, ["-1/2", "1/3", "1"].map(|x| RealAlgebraic::from(number(x))));
}

#[test]
fn counts_respect_the_ends_and_ignore_multiplicity() {
    let sturm = SturmSequence::new(&poly("-(x - 1)^2*(x - 3)*(x^2 + 1)")).unwrap();
    let (one, three) = (|| number("1"), || number("3"));
    assert_eq!(sturm.count_roots(one()..=three()), 2);
    assert_eq!(sturm.count_roots(one()..three()), 1);
    assert_eq!(sturm.count_roots(..one()), 0);
    assert_eq!(sturm.count_roots(three()..), 1);
    assert_eq!(sturm.count_roots(three()..one()), 0);
    assert_eq!(SturmSequence::new(&poly("-7")).unwrap().count_roots(..), 0);
}

#[test]
fn bounds_hold_every_root() {
    assert_eq!(cauchy_radical_bound(&poly("x - 3")).unwrap(), number("3"));
    assert_eq!(knuth_bound(&poly("5x^4")).unwrap(), number("0"));
    assert!((knuth_bound(&poly("x^2 - 2")).unwrap().to_f64() / 8f64.sqrt() - 1.00005).abs() < 5e-5);
    for mut random in cases(100) {
        let lower: Vec<i64> =
            (0..between(&mut random, 1, 8)).map(|_| between(&mut random, -999, 999)).collect();
        let f = PolyRing::new(Integers, "x").from_coefficients(lower.into_iter().chain([between(
            &mut random,
            1,
            50,
        )]));
        let sturm = SturmSequence::new(&f).unwrap();
        for bound in [cauchy_bound(&f), cauchy_radical_bound(&f), knuth_bound(&f)].map(Result::unwrap) {
            assert_eq!(sturm.count_roots(-&bound..=bound), sturm.count_roots(..), "{f}");
        }
    }
}
