//! Planted and known solutions.

use std::time::Duration;

use collins::prelude::*;
use collins::{Certainty, Error, Solution, System, solve_with};
use collins_base::Random;

use crate::{check, cyclic, generators, katsura, parse, ring, small, sparse};

fn holds(solution: &Solution, point: &[Rational]) -> bool {
    point.iter().enumerate().all(|(i, x)| {
        let (lo, hi) = solution.real_bounds(i);
        lo <= *x && *x <= hi
    })
}

fn shown(variables: &str, equations: &[&str]) -> Vec<String> {
    let all = System::new(&parse(Rationals, variables, equations)).unwrap().complex_solutions().unwrap();
    assert_eq!(all.certainty, Certainty::Proved);
    all.points.iter().map(|point| format!("{point:.4}")).collect()
}

/// A grid with multiple lines, in skew coordinates and with mixed equations, and its points in order.
fn planted(random: &mut Random) -> (Vec<MPoly<Rationals>>, Vec<Vec<Rational>>) {
    let width = 1 + random.below(3) as usize;
    let (ring, mut equations, mut points) = (ring(Rationals, width), Vec::new(), vec![Vec::new()]);
    let x = generators(&ring);
    for i in 0..width {
        let slopes: Vec<i64> = (0..i).map(|_| small(random, 1)).collect();
        let form = slopes.iter().zip(&x).fold(x[i].clone(), |form, (&c, x)| form + c * x);
        let mut values: Vec<_> =
            (0..=random.below(3)).map(|_| Rational::new(small(random, 3), 1 + random.below(2))).collect();
        let product =
            values.iter().fold(ring.element(1), |product, c| product * (&form - ring.constant(c.clone())));
        equations.push(equations.iter().fold(product, |f, g| f + g * sparse(&ring, 1, 1, random)));
        values.sort();
        values.dedup();
        let extend = |point: &Vec<Rational>, value: &Rational| {
            let last =
                slopes.iter().zip(point).fold(value.clone(), |last, (&c, x)| last - x * &Rational::from(c));
            [&point[..], &[last]].concat()
        };
        points = points.iter().flat_map(|point| values.iter().map(|value| extend(point, value))).collect();
    }
    (equations, points)
}

#[test]
fn planted_solutions_come_back_in_order() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let (equations, points) = planted(random);
        let probe = sparse(equations[0].ring(), 2, 3, random);
        for options in [Options::new(), Options::new().algorithm(Algorithm::F4)] {
            let found = solve_with(&equations, &options).unwrap().points;
            assert_eq!(found.len(), points.len(), "{equations:?}");
            for (solution, point) in found.iter().zip(&points) {
                assert!(
                    points.iter().all(|other| holds(solution, other) == (other == point)),
                    "{equations:?}"
                );
                let value = probe.evaluate(point.iter().cloned()).into_value();
                assert_eq!(solution.sign_of(&probe).unwrap(), value.cmp(&0.into()));
                assert_eq!(solution.coordinate(0).unwrap(), point[0].clone().into());
            }
        }
    }
    check(60, property as fn(u64));
}

#[test]
fn poles_are_left_out() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let (equations, mut points) = planted(random);
        let pole = sparse(equations[0].ring(), 1, 2, random);
        points.retain(|point| !pole.evaluate(point.iter().cloned()).is_zero());
        let found = System::new(&equations).unwrap().nonzero(&pole).real_solutions().unwrap().points;
        assert!(found.len() == points.len() && found.iter().zip(&points).all(|(a, b)| holds(a, b)));
    }
    check(40, property as fn(u64));
    // A curve of poles is no obstacle.
    let all = parse(Integers, "x,y", &["x*(x - 1)", "x*(y - 2)", "x"]);
    let found = System::new(&all[..2]).unwrap().nonzero(&all[2]).real_solutions().unwrap();
    assert_eq!(format!("{:?}", found.points), "[(x = 1, y = 2)]");
}

#[test]
fn known_systems_have_their_numbers_of_solutions() {
    let count = |equations: &[MPoly<Integers>]| {
        let all = System::new(equations).unwrap().complex_solutions().unwrap().points;
        assert!(all.iter().step_by(9).all(|point| point.is_root_of(&equations[1]).unwrap()));
        (all.iter().filter(|point| point.is_real()).count(), all.len())
    };
    assert_eq!(count(&katsura(Integers, 4)), (12, 16));
    assert_eq!(count(&cyclic(Integers, 5)), (10, 70));
}

#[test]
fn multiple_solutions_are_listed_once() {
    assert_eq!(shown("x,y,z", &["x^2", "y^2", "z^2", "x*y"]), ["x = 0, y = 0, z = 0"]);
    assert_eq!(shown("x,y", &["(x - 1)^3", "(y^2 + x)^2"]), ["x = 1, y = I", "x = 1, y = -I"]);
    assert_eq!(shown("x,y", &["y - x^2", "y*(4*x - 1)"]), ["x = 0, y = 0", "x = 0.25, y = 0.0625"]);
    assert!(shown("x,y", &["x*y - 1", "x"]).is_empty());
}

#[test]
fn close_solutions_get_disjoint_boxes_and_exact_signs() {
    let all = parse(Rationals, "x,y,z", &["(x^2 - 2)*(x^2 - 2 - 1e-200)", "y - x^3", "z*x - 1", "y*z - 2"]);
    let points = solve(&all[..3]).unwrap().points;
    assert!(points.windows(2).all(|pair| pair[0].real_bounds(0).1 < pair[1].real_bounds(0).0));
    assert_eq!(
        points.iter().map(|point| point.sign_of(&all[3]).unwrap() as i8).collect::<Vec<_>>(),
        [1, 0, 0, 1]
    );
}

#[test]
fn a_parametrization_satisfies_the_equations() {
    let equations = parse(Integers, "s,t", &["s^2 - 2", "3*t^2 - 5"]);
    let found = System::new(&equations).unwrap().parametrization().unwrap();
    let (w, d, [s, t]) = (&found.polynomial, &found.denominator, &found.numerators[..]) else {
        panic!("two")
    };
    assert_eq!((w.degree(), w.ring().variable()), (Some(4), "t0"));
    assert!([s.pow(2) - 2 * d.pow(2), 3 * t.pow(2) - 5 * d.pow(2)].iter().all(|f| f.pseudo_rem(w).is_zero()));
}

#[test]
fn infinitely_many_solutions_are_an_error_with_the_dimension() {
    let cause = |equations: &[MPoly<Integers>]| solve(equations).unwrap_err().to_string();
    assert!(cause(&cyclic(Integers, 4)).ends_with("dimension 1"));
    assert!(cause(&parse(Integers, "x,y,z", &["x^2 + y^2 + z^2 + 1"])).ends_with("dimension 2"));
    assert!(cause(&parse(Integers, "x,y", &["x*(x + y^9)", "(y - 1)*(x + y^9)"])).ends_with("dimension 1"));
}

#[test]
fn limits_reach_the_solver() {
    let run = |options: Options| solve_with(&katsura(Integers, 9), &options).unwrap_err();
    assert_eq!(run(Options::new().timeout(Duration::from_millis(20))), Error::TimedOut);
    assert!(matches!(run(Options::new().max_memory(1 << 20)), Error::Limit { .. }));
    let huge = solve(&parse(Integers, "x,y,z", &["x^9999 - 2", "y^9999 - 3", "z - x"]));
    assert!(matches!(huge, Err(Error::Limit { .. })));
}
