//! The worked examples of the papers, with their literal values.

use collins::prelude::*;
use collins::*;

use crate::random::by;

/// From coefficients, highest power first, as the papers list them.
fn listed(coefficients: &[i64]) -> Poly<Integers> {
    PolyRing::new(Integers, "x").from_coefficients(coefficients.iter().rev().copied())
}

#[test]
fn akritas_eighteen_rows() {
    let (f, g) = (listed(&[3, 5, 7, -3, -5, -7, 3, 5, 7, -2]), listed(&[1, 0, 0, -1, 0, 0, -1, -1, -1]));
    let table: [&[i64]; 18] = [
        &[3, 5, 7, -3, -5, -7, 3, 5, 7, -2],
        &[1, 0, 0, -1, 0, 0, -1, -1, -1],
        &[5, 7, 0, -5, -7, 6, 8, 10, -2],
        &[-7, 0, 0, 7, -6, -13, -15, -3],
        &[-49, 0, 0, 79, 23, 19, -55, 14],
        &[-343, 0, -24, 501, 73, 93, -413, 98],
        &[-2401, -510, -1273, 1637, -339, 56, -2891, 686],
        &[2058, 4459, 7546, 3430, 2401],
        &[-1764, -3822, -6468, -2940, -2058],
        &[1512, 3276, 5544, 2520, 1764],
        &[25811, -18982, 4520, -811, -3024],
        &[-64205, -77246, -37568, -28403],
        &[2124693, 449379, 519299, 128410],
        &[-5240853, -1800739, -2018639],
        &[-22909248, -24412716, 10481706],
        &[-40801132, 47620330],
        &[-398219984, 81602264],
        &[682427564],
    ];
    // The printed table leaves the first pivot, 3, out of every later row.
    let entry = |i: usize, j: usize| {
        j.checked_sub(i).and_then(|k| table[i].get(k)).map_or(0, |c| if i == 0 { *c } else { 3 * c })
    };
    let expected = Matrix::from_fn(&Integers, 18, 18, |i, j| Integers.element(entry(i, j)));
    assert_eq!(sylvester_1853_matrix(&f, &g).unwrap().echelon_form(), expected);
    let members = [
        -listed(table[3]),
        -listed(&[42, 91, 154, 70, 49]),
        listed(table[11]),
        listed(table[13]),
        -listed(table[15]),
        -listed(table[17]),
    ];
    assert_eq!(akritas_prs(&f, &g)[2..], members);
}

#[test]
fn williams_counterexample() {
    let ring = PolyRing::new(PolyRing::new(Integers, "x"), "y");
    let [f, g] = ["x*y^2 + 2y + 1", "x*y^2 + y + x"].map(|text| ring.parse(text).unwrap());
    let tail = ["x*y + x - x^2", "x^5 - 2x^4 + 3x^3 - x^2"].map(|text| ring.parse(text).unwrap());
    assert!(euclidean_prs(&f, &g).skip(2).eq(tail));
    for algorithm in [Algorithm::Reduced, Algorithm::Subresultant] {
        assert_eq!(resultant_with(&f, &g, &by(algorithm)).unwrap().to_string(), "x^4 - 2*x^3 + 3*x^2 - x");
    }
}

#[test]
fn wright_exercise_2() {
    let matrix = Matrix::from_rows(&Integers, [[1, 2, 3], [5, 4, 3], [4, 5, 7]]).unwrap();
    let triangular = matrix.echelon_form();
    assert_eq!(triangular.to_string(), "[[1, 2, 3], [0, -6, -12], [0, 0, -6]]");
    assert!(det(&matrix) == -6 && det(&triangular) == 36);
}

#[test]
fn wright_exercise_3() {
    let ring = PolyRing::new(MPolyRing::new(Integers, ["a0", "a1", "a2", "b0", "b1"]), "x");
    let [a, b, s0] = ["a2*x^2 + a1*x + a0", "b1*x + b0", "a2*b0^2 - a1*b0*b1 + a0*b1^2"]
        .map(|text| ring.parse(text).unwrap());
    assert_eq!((a.pseudo_rem(&b), subresultants(&a, &b)), (s0.clone(), vec![s0]));
    let members = [listed(&[2, 1, 0]), listed(&[3, 1]), listed(&[-1])];
    assert!(subresultant_prs(&members[0], &members[1]).eq(members.clone()));
}

#[test]
fn eckstein_example_3_10() {
    let (f, g) = (listed(&[1, -3, 1, 3, -2]), listed(&[1, -2, -4, 8]));
    let bezout = bezout_matrix(&f, &g).unwrap();
    assert_eq!(bezout.to_string(), "[[16, 4, -22, 8], [4, -20, 17, -4], [-22, 17, 1, -2], [8, -4, -2, 1]]");
    assert_eq!(rank(&bezout), 3);
    let leading = Matrix::from_fn(&Integers, 3, 3, |i, j| bezout.entry(3 - i, 3 - j));
    let (y, divisor) =
        leading.scaled_linsolve(&Matrix::from_rows(&Integers, [[-8], [22], [-4]]).unwrap()).unwrap();
    assert_eq!(y, Matrix::from_rows(&Integers, [[8], [4], [2]]).unwrap() * divisor);
    assert_eq!(gcd_with(&f, &g, &by(Algorithm::Bezout)), Ok(listed(&[1, -2])));
}

#[test]
fn corollary_1_4_needs_its_sign() {
    let (f, g) = (listed(&[1, 2]), listed(&[1, 5]));
    assert!(reduced_prs(&f, &g).last().unwrap() == -3 && resultant(&f, &g) == 3);
}
