//! Real roots and common points.

use std::cmp::Ordering::{Equal, Greater, Less};

use collins::{Algorithm, Options, Rational, RealAlgebraic, Result, SturmSequence};

use crate::{qx, zx, zxy};

#[test]
fn roots_ascend_with_their_multiplicities() -> Result<()> {
    let f = qx("(x^2 - 2)*(x - 1/3)^2");
    through!(collins_roots, {
        let roots = api::real_roots(&f)?;
        let found: Vec<_> = roots.iter().map(|root| (root.value.to_f64(), root.multiplicity)).collect();
        assert_eq!(found, [(-(2_f64.sqrt()), 1), (1.0 / 3.0, 2), (2_f64.sqrt(), 1)]);
        assert!(roots.windows(2).all(|pair| pair[0].value.upper() < pair[1].value.lower()));
        for algorithm in [Algorithm::Descartes, Algorithm::Sturm] {
            assert_eq!(api::real_roots_with(&f, &Options::new().algorithm(algorithm))?, roots);
        }
        assert!(api::real_roots(&zxy("y^2 + 1"))?.is_empty() && api::real_roots(&zx("0")).is_err());
    });
    Ok(())
}

#[test]
fn algebraic_numbers_are_exact() -> Result<()> {
    let (mut root, options) = (collins::real_roots(&zx("x^2 - 2"))?.remove(1).value, Options::new());
    assert_eq!(root.sign_of(root.polynomial())?, Equal);
    assert_eq!(root.sign_of_with(&qx("x - 3/2"), &options)?, Less);
    assert_eq!(root.cmp_with(&RealAlgebraic::from(1), &options)?, Greater);
    assert!(root < RealAlgebraic::from(Rational::new(3, 2)));
    assert_eq!(root.to_decimal(20)?, "1.4142135623730950488");
    assert_eq!(root.to_decimal_with(3, &options)?, "1.41");
    assert_eq!(format!("{root} {root:.5}"), "1.41421356237310 1.4142");

    let within = |root: &RealAlgebraic, width: Rational| {
        let (lo, hi) = (root.lower(), root.upper());
        assert!(&lo * &lo < 2.into() && &hi * &hi > 2.into() && hi - lo <= width);
    };
    let tiny = |digits| Rational::new(1, collins::Integer::from(10).pow(digits));
    root.refine(30)?;
    within(&root, tiny(30) * 2);
    root.refine_with(100, &options)?;
    within(&root, tiny(100) * 2);
    root.refine_to_width(&tiny(300))?;
    within(&root, tiny(300));
    root.refine_to_width_with(&tiny(900), &options)?;
    within(&root, tiny(900));
    Ok(())
}

#[test]
fn sturm_sequences_count() -> Result<()> {
    let (f, at) = (zx("x^3 - x"), Rational::from);
    let sturm = SturmSequence::new(&f)?;
    assert_eq!(sturm.members(), ["x^3 - x", "3*x^2 - 1", "x", "1"].map(zx));
    assert_eq!(SturmSequence::new_with(&f, &Options::new())?.members(), sturm.members());
    assert_eq!((sturm.variations_at(&at(-2)), sturm.variations_at(&at(2))), (3, 0));
    assert_eq!(
        [sturm.count_roots(..), sturm.count_roots(at(0)..at(1)), sturm.count_roots(at(0)..=at(1))],
        [3, 1, 2]
    );
    Ok(())
}

#[test]
fn bounds_and_signs() -> Result<()> {
    let f = zx("x^2 - 3*x + 2");
    through!(collins_roots, {
        prints!(api::cauchy_bound(&f)?, "4");
        prints!(api::cauchy_radical_bound(&f)?, "6");
        prints!(api::knuth_bound(&f)?, "6");
        assert_eq!(api::sign_variations([Greater, Equal, Less, Less, Greater]), 2);
    });
    Ok(())
}

#[test]
fn curves_meet() -> Result<()> {
    let (circle, line) = (zxy("x^2 + y^2 - 25"), zxy("x - y - 1"));
    through!(collins_roots, {
        let points = api::intersect(&circle, &line)?;
        assert_eq!(api::intersect_with(&circle, &line, &Options::new())?, points);
        let pairs: Vec<_> = points.into_iter().map(|point| [point.x, point.y]).collect();
        assert_eq!(pairs, [[-3, -4], [4, 3]].map(|pair| pair.map(RealAlgebraic::from)));
        assert!(api::intersect(&line, &line).is_err());
    });
    Ok(())
}
