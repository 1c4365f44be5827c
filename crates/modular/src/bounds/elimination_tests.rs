//! Each bound is met by some input: it holds there, and would not if it were any lower.

use collins_base::norm;
use collins_ring::internal::View;
use collins_ring::{Integer, Integers, MPoly, MPolyRing};

use super::elimination::Bounds;

type Poly = MPoly<Integers>;

fn ring() -> MPolyRing<Integers> {
    MPolyRing::new(Integers, ["x", "y", "z"])
}

fn parse(text: &str) -> Poly {
    ring().parse(text).unwrap()
}

/// By the definition, so that no bound has a part in it.
fn determinant(rows: &[Vec<Poly>]) -> Poly {
    let Some((first, rest)) = rows.split_first() else { return parse("1") };
    let cofactor = |(j, entry): (usize, &Poly)| {
        let minor: Vec<_> = rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        entry * determinant(&minor) * if j % 2 == 1 { -1 } else { 1 }
    };
    first
        .iter()
        .enumerate()
        .filter(|(_, entry)| !entry.is_zero())
        .map(cofactor)
        .fold(parse("0"), |a, b| a + b)
}

/// The coefficient of xⁱ in S_j.
fn subresultant(inputs: [&Poly; 2], j: usize, i: usize) -> Poly {
    let [a, b] = inputs.map(|input| input.to_poly_in("x").unwrap());
    let [m, n] = [&a, &b].map(|poly| poly.degree().unwrap());
    let row = |(poly, shift): (&collins_ring::Poly<_>, usize)| {
        let powers = (j + 1..m + n - j).rev().chain([i]);
        powers
            .map(|power| power.checked_sub(shift).map_or(parse("0"), |power| poly.coefficient(power)))
            .collect()
    };
    let shifts = (0..n - j).map(|shift| (&a, shift)).chain((0..m - j).map(|shift| (&b, shift)));
    determinant(&shifts.map(row).collect::<Vec<_>>())
}

fn matrix(order: usize, entry: impl Fn(usize, usize) -> String) -> Vec<Vec<Poly>> {
    (0..order).map(|i| (0..order).map(|j| parse(&entry(i, j))).collect()).collect()
}

fn of_minors(rows: &[Vec<Poly>], order: usize) -> Bounds {
    let entries: Vec<_> = rows.iter().flatten().map(|entry| entry.value().clone()).collect();
    let flat = View::of(&ring()).unwrap().export_matrix(&entries, rows[0].len());
    // The entries are free of x.
    let poly = flat.terms.into_owned().rearranged(&[Some(0), Some(2), Some(3)]);
    Bounds::of_minors(&poly, [rows.len(), rows[0].len()], order)
}

/// The degrees in y and z, the total degree, the bits and the terms.
fn measures(results: &[Poly]) -> [f64; 5] {
    let most = |measure: &dyn Fn(&collins_ring::Terms<Integer>) -> f64| {
        results.iter().map(|result| measure(result.value())).fold(0.0, f64::max)
    };
    [
        most(&|terms| terms.degrees()[1].into()),
        most(&|terms| terms.degrees()[2].into()),
        most(&|terms| terms.total_degree().unwrap_or(0) as f64),
        most(&|terms| terms.coefficients().iter().map(norm::log2).fold(0.0, f64::max)),
        most(&|terms| terms.len() as f64),
    ]
}

const DEGREES: &[usize] = &[0, 1, 2];
const BITS: &[usize] = &[3];
const TERMS: &[usize] = &[4];

/// All bounds hold, and the `tight` ones fail when lowered by a thousandth.
#[track_caller]
fn check(bounds: &Bounds, results: &[Poly], tight: &[usize]) {
    let claimed =
        [bounds.degrees[0], bounds.degrees[1], bounds.total_degree, bounds.bits, bounds.terms + 1e-6];
    let found = measures(results);
    assert!(claimed.iter().zip(found).all(|(&bound, value)| value <= bound), "{found:?} passes {claimed:?}");
    assert!(tight.iter().all(|&i| found[i] > claimed[i] - 1e-3), "{found:?} is well within {claimed:?}");
}

#[test]
fn hadamard_matrices_meet_the_bound_on_coefficients() {
    for scale in ["1", "2^64 - 1", "3^700", "y*z^2"] {
        let rows = matrix(4, |i, j| format!("(-1)^{}*({scale})", (i & j).count_ones()));
        check(&of_minors(&rows, 4), &[determinant(&rows)], BITS);
    }
}

#[test]
fn the_bound_on_minors_takes_the_lesser_of_rows_and_columns() {
    let rows =
        matrix(
            3,
            |i, j| if j == 0 { format!("y^5*z^3 + {i}") } else { format!("(y*z + {i})^{j}*{i}^{j} + 1") },
        );
    let transposed: Vec<Vec<_>> = (0..3).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect();
    for rows in [rows, transposed] {
        check(&of_minors(&rows, 3), &[determinant(&rows)], DEGREES);
    }
}

#[test]
fn smaller_minors_take_the_largest_lines() {
    let diagonal = ["3*y", "2^90*y^7*z", "0", "5^50*y^2*z^4"];
    let rows = matrix(4, |i, j| if i == j { diagonal[i] } else { "0" }.into());
    check(&of_minors(&rows, 2), &[&rows[1][1] * &rows[3][3]], &[0, 1, 2, 3, 4]);
}

#[test]
fn distinct_monomials_meet_the_bound_on_terms() {
    for blocks in [1, 2] {
        let rows = matrix(4, |i, j| match i * blocks / 4 == j * blocks / 4 {
            true => format!("y^{0} + z*y^{0}*z^{1}", j << (2 * i), (1 << i) - 1),
            false => "0".into(),
        });
        check(&of_minors(&rows, 4), &[determinant(&rows)], TERMS);
    }
}

#[test]
fn resultants_meet_their_bounds() {
    let pairs = [
        // Orthogonal rows.
        ("x^3 + 1", "x^3 - 1", BITS),
        ("2^100*x^2*y + 2^100*z", "7*x^2*z - 7*y", &[0, 1, 2]),
        // Bézout's bound, far below the sum over the rows.
        ("(x + y + 2*z + 1)^3 + y", "(x - y - z + 2)^2 + z", &[0, 1, 2, 4]),
        // A negative weight of x.
        ("(x*y*z + 1)^3", "(x*y*z + 2)^2 + 1", DEGREES),
        ("x^3*y^4 + z", "x^2*z^5 + y", DEGREES),
    ];
    for (a, b, tight) in pairs {
        let (a, b) = (parse(a), parse(b));
        check(&Bounds::of_subresultants(a.value(), b.value(), 1), &[subresultant([&a, &b], 0, 0)], tight);
    }
}

#[test]
fn chains_meet_their_bounds() {
    // The resultant is free of y and z, and the next subresultant is not.
    let (a, b) = (parse("(x + y + z)^3 + 1"), parse("(x + y + z)^2 + 2"));
    let chain = [(0, 0), (1, 0), (1, 1)].map(|(j, i)| subresultant([&a, &b], j, i));
    check(&Bounds::of_subresultants(a.value(), b.value(), 2), &chain, &[]);
    let (a, b) = (parse("x^3 + x^2*y*z + x*y^2*z^2 + 5*y^3*z^3"), parse("x^3 + 3*x*y^2*z^2 + y^3*z^3"));
    let chain: Vec<_> = (0..3)
        .flat_map(|j| (0..=j).map(move |i| (j, i)))
        .map(|(j, i)| subresultant([&a, &b], j, i))
        .collect();
    check(&Bounds::of_subresultants(a.value(), b.value(), 3), &chain, DEGREES);
}
