use std::collections::BTreeSet;

use collins::prelude::*;
use collins::{Result, intersect_with};

use crate::{between, cases};

fn plane() -> MPolyRing<Rationals> {
    MPolyRing::new(Rationals, ["x", "y"])
}

fn points(f: &str, g: &str) -> Result<String> {
    let points = intersect(&plane().parse(f)?, &plane().parse(g)?)?;
    Ok(points.iter().map(|point| format!("({:.3}, {:.3})", point.x, point.y)).collect())
}

#[test]
fn degenerate_positions() {
    for (f, g, expected) in [
        ("x^2 + y^2 - 4", "x*y - 2", "(-1.41, -1.41)(1.41, 1.41)"),
        ("x^2 + y^2 - 5", "x^2 - y^2 + 1", "(-1.41, -1.73)(-1.41, 1.73)(1.41, -1.73)(1.41, 1.73)"),
        ("x^2 + y^2 + 1", "x^2 - y^2 - 3", ""),
        ("x*y - 1", "x*y^2 + y - 3", "(0.667, 1.5)"),
        ("x*y - 1", "x*y - 2", ""),
        ("x^2 + y^2", "y - x^3", "(0, 0)"),
        ("y^2 - x^3", "y^2 - x^2 - x^3", "(0, 0)"),
        ("x^2 - 2", "y^4 + x", "(-1.41, -1.09)(-1.41, 1.09)"),
        ("x^2 - 1/4", "y^3", "(-0.5, 0)(0.5, 0)"),
        ("x - 1", "x - 2", ""),
        ("y - 1", "y - 2", ""),
        ("3", "x - y", ""),
        ("x^2 + y^2 - 1", "y - 1 - 1/10^40", ""),
        ("x^2 + y^2 - 1", "y - 1 + 1/10^40", "(-1.41e-20, 1.00)(1.41e-20, 1.00)"),
    ] {
        assert_eq!(points(f, g).unwrap(), expected, "{f}, {g}");
        assert_eq!(points(g, f).unwrap(), expected, "{g}, {f}");
    }
}

#[test]
fn unions_of_lines_meet_where_their_lines_do() {
    for mut random in cases(150) {
        let mut lines = || -> Vec<[i64; 3]> {
            (0..between(&mut random, 1, 4)).map(|_| [(); 3].map(|()| between(&mut random, -2, 2))).collect()
        };
        let (first, second) = (lines(), lines());
        let [f, g] = [&first, &second].map(|lines| {
            let factors: Vec<_> =
                lines.iter().map(|[a, b, c]| format!("(({a})*x + ({b})*y + ({c}))")).collect();
            plane().parse(&factors.join("*")).unwrap()
        });
        if f.is_zero() || g.is_zero() || gcd(&f, &g).total_degree() != Some(0) {
            assert!(intersect(&f, &g).is_err());
            continue;
        }
        let mut planted = BTreeSet::new();
        for ([a, b, c], [p, q, r]) in
            first.iter().flat_map(|one| second.iter().map(move |other| (one, other)))
        {
            if a * q != b * p {
                planted.insert([b * r - c * q, c * p - a * r].map(|n| Rational::new(n, a * q - b * p)));
            }
        }
        let planted: Vec<_> = planted.into_iter().map(|point| point.map(RealAlgebraic::from)).collect();
        // This factor has no real points, but adds complex ones above real x.
        let f = f * plane().parse("y^4 + (x - 1)^2 + 1").unwrap();
        let found: Vec<_> = intersect(&f, &g).unwrap().into_iter().map(|point| [point.x, point.y]).collect();
        assert_eq!(found, planted, "{f}, {g}");
    }
}

#[test]
fn exchanging_the_variables_or_the_method_keeps_the_points() {
    let (exchanged, sturm) =
        (MPolyRing::new(Rationals, ["y", "x"]), Options::new().algorithm(Algorithm::Sturm));
    let mut total = 0;
    for mut random in cases(200) {
        let [f, g] = [(); 2].map(|()| {
            let terms =
                [(); 4].map(|()| [(0, 3), (0, 4), (-2, 2)].map(|(lo, hi)| between(&mut random, lo, hi)));
            plane().from_terms(terms.map(|[i, j, c]| ([i as u32, j as u32], c)))
        });
        let Ok(points) = intersect(&f, &g) else { continue };
        let mirrored =
            intersect_with(&f.to_ring(&exchanged).unwrap(), &g.to_ring(&exchanged).unwrap(), &sturm);
        let mut mirrored: Vec<_> = mirrored.unwrap().into_iter().map(|point| [point.y, point.x]).collect();
        mirrored.sort();
        total += points.len();
        assert_eq!(
            points.into_iter().map(|point| [point.x, point.y]).collect::<Vec<_>>(),
            mirrored,
            "{f}, {g}"
        );
    }
    assert!(total > 100);
}

#[test]
fn errors_name_their_cause() {
    let message = |f, g| points(f, g).unwrap_err().to_string();
    assert!(message("2*(x - y)*(x + 1)", "4*(x - y)*(y^2 + 2)").contains("shared component x - y = 0"));
    assert!(message("0", "x").contains("zero polynomial"));
    let [x, y, z] = MPolyRing::new(Integers, ["x", "y", "z"]).gens();
    assert!(intersect(&(&x + &y), &z).unwrap_err().to_string().contains("`x`, `y`, `z`"));
    assert_eq!(intersect(&(&x - 1), &(&z - 2)).unwrap()[0].y, RealAlgebraic::from(2));
}
