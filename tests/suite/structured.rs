//! Sparse, structured and singular problems, whose bounds are far above their answers.

use collins::prelude::*;
use collins::*;

use crate::random::{Source, by, for_seeds, variables};

fn parse<R: Ring>(
    base: R,
    [rows, columns]: [usize; 2],
    entry: impl Fn(usize, usize) -> String,
) -> Matrix<MPolyRing<R>> {
    let row = |i| format!("[{}]", (0..columns).map(|j| entry(i, j)).collect::<Vec<_>>().join(", "));
    let text = format!("[{}]", (0..rows).map(row).collect::<Vec<_>>().join(", "));
    Matrix::try_from(Parser::new(base).matrix(&text).unwrap()).unwrap()
}

/// With a variable of its own in each of these places.
fn generic(order: usize, is_place: impl Fn(usize, usize) -> bool) -> Matrix<MPolyRing<Integers>> {
    parse(Integers, [order; 2], |i, j| if is_place(i, j) { format!("a{i}_{j}") } else { "0".into() })
}

/// Within the default limits.
fn limited_det<R: Domain>(matrix: &Matrix<R>) -> Element<R> {
    det_with(matrix, &Options::new()).unwrap()
}

fn limited_rank<R: Domain>(matrix: &Matrix<R>) -> usize {
    rank_with(matrix, &Options::new()).unwrap()
}

/// Zeros, signs and short polynomials, often with some lines that depend on others.
fn patchy<R: Ring>(
    ring: &MPolyRing<R>,
    source: &mut Source,
    [rows, columns]: [usize; 2],
) -> Matrix<MPolyRing<R>> {
    let (zeros, signs) = (source.pick(&[2, 5, 7]), source.pick(&[0, 5, 9]));
    let mut matrix = Matrix::from_fn(ring, rows, columns, |_, _| match () {
        () if source.between(0, 9) < zeros => ring.element(0),
        () if source.between(0, 9) < signs => ring.element(source.pick(&[1, -1])),
        () => source.sparse(ring, 1, 2, 4),
    });
    for _ in 0..source.pick(&[0, 0, 1, 3]) {
        let ([i, k, l], factor) =
            ([(); 3].map(|()| source.between(0, rows - 1)), source.sparse(ring, 1, 2, 40));
        (0..columns).for_each(|j| matrix.set(i, j, &factor * matrix.entry(k, j) + matrix.entry(l, j)));
    }
    matrix
}

fn patchy_matches_bareiss<R: Domain>(base: R, source: &mut Source, highest: usize) {
    let width = source.between(0, 3);
    let (ring, order) = (variables(base, width), source.between(1, highest - 2 * width));
    let square = patchy(&ring, source, [order; 2]);
    let square = if source.between(0, 1) == 0 { square } else { square.transpose() };
    let expected = det_with(&square, &by(Algorithm::Bareiss));
    assert_eq!(det_with(&square, &Options::new()), expected, "{square}");
    assert_eq!(det_with(&square, &by(Algorithm::Minors)), expected, "{square}");
    let columns = source.between(1, order + 2);
    for matrix in [patchy(&ring, source, [order, columns]), square] {
        assert_eq!(Ok(rank(&matrix)), rank_with(&matrix, &by(Algorithm::Bareiss)), "{matrix}");
    }
}

#[test]
fn sparse_determinants_and_ranks_match_bareiss() {
    for_seeds(300, |source| patchy_matches_bareiss(Integers, source, 13));
    for_seeds(40, |source| patchy_matches_bareiss(Rationals, source, 11));
    for_seeds(40, |source| patchy_matches_bareiss(GaussianIntegers, source, 10));
    for p in ["2", "7", "2^61 - 1", "2^89 - 1"] {
        let field = PrimeField::new(Integers.parse(p).unwrap().into_value()).unwrap();
        for_seeds(50, |source| patchy_matches_bareiss(field.clone(), source, 12));
    }
}

#[test]
fn generic_patterns_have_a_term_for_each_permutation_that_fits() {
    let terms = |matrix| limited_det(&matrix).terms().len();
    assert_eq!(terms(generic(8, |_, _| true)), 40_320);
    assert_eq!(terms(generic(30, |i, j| i <= j)), 1);
    assert_eq!(terms(generic(20, |i, j| i.abs_diff(j) <= 1)), 10_946);
    assert_eq!(terms(generic(70, |i, j| i == j || i == 5 || j == 5)), 70);
    assert_eq!(terms(generic(12, |i, j| i <= j + 1)), 2048);
}

#[test]
fn a_companion_matrix_gives_its_polynomial_back() {
    let entry =
        |i, j| format!("{}*x - {} + {}*c{j}", u8::from(i == j), u8::from(j == i + 1), u8::from(i == 29));
    let matrix = parse(Integers, [30; 2], entry);
    let expected: String = (0..30).map(|j| format!(" + c{j}*x^{j}")).collect();
    assert_eq!(limited_det(&matrix), matrix.ring().parse(&format!("x^30{expected}")).unwrap());
}

#[test]
fn the_tableau_of_a_ladder_has_a_term_for_each_spanning_tree() {
    // Each of twelve nodes has a branch to the ground, and one to the next node.
    let (nodes, branches) = (12, 23);
    let incidence = |node: usize, branch: usize| {
        (i32::from(node == branch / 2) - i32::from(branch % 2 == 1 && node == branch / 2 + 1)).to_string()
    };
    let tableau = parse(Integers, [nodes + branches; 2], |i, j| {
        match (i.checked_sub(branches), j.checked_sub(branches)) {
            (None, None) if i == j => format!("-r{i}"),
            (Some(node), None) => incidence(node, j),
            (None, Some(node)) => incidence(node, i),
            _ => "0".into(),
        }
    });
    // A fan has a Fibonacci number of them.
    let found = limited_det(&tableau);
    assert_eq!(found.terms().len(), 46_368);
    assert!(found.terms().all(|(_, c)| c == found.leading_coefficient().value()));
}

#[test]
fn low_ranks_in_many_variables_are_proved() {
    let sums = parse(Integers, [14; 2], |i, j| format!("a{i} + a{j}"));
    assert!(limited_det(&sums).is_zero() && limited_rank(&sums) == 2);
    let distances = parse(Integers, [7; 2], |i, j| format!("(x{i} - x{j})^2 + (y{i} - y{j})^2"));
    assert!(limited_det(&distances).is_zero() && limited_rank(&distances) == 4);
    let skew = generic(15, |i, j| i < j);
    let skew = &skew - skew.transpose();
    assert!(limited_det(&skew).is_zero() && limited_rank(&skew) == 14);
    for (points, dimension, expected) in [(7, 2, 11), (12, 2, 21), (7, 3, 15)] {
        let edges: Vec<_> = (0..points).flat_map(|i| (0..i).map(move |j| (i, j))).collect();
        let rigidity = parse(Rationals, [edges.len(), points * dimension], |edge, k| {
            let ((i, j), point, axis) = (edges[edge], k / dimension, k % dimension);
            format!("{}*(p{i}_{axis} - p{j}_{axis})/3", i32::from(point == i) - i32::from(point == j))
        });
        assert_eq!(limited_rank(&rigidity), expected);
    }
}

/// A dense 32 × 32 matrix in five variables with one row that combines this many others, by factors of this degree
/// and length.
fn singular<R: Domain>(base: R, source: &mut Source, others: usize, degree: u64, bits: u64) {
    let ring = variables(base, 5);
    let mut linear = |bits| -> MPoly<R> {
        let terms = ring.gens::<5>().into_iter().chain([ring.element(1)]);
        terms.map(|x| x * ring.element(source.integer(bits) + Integer::ONE)).sum()
    };
    let mut matrix = Matrix::from_fn(&ring, 32, 32, |_, _| linear(6));
    let factors: Vec<_> = (0..others).map(|_| linear(bits).pow(degree)).collect();
    for j in 0..32 {
        matrix.set(
            0,
            j,
            factors.iter().zip(1..).map(|(factor, i)| factor * matrix.entry(i, j)).sum::<MPoly<R>>(),
        );
    }
    for matrix in [matrix.transpose(), matrix] {
        assert!(limited_det(&matrix).is_zero() && limited_rank(&matrix) == 31);
    }
}

#[test]
fn singular_matrices_are_proved_so_by_their_kernels() {
    for_seeds(1, |source| {
        for (others, degree, bits) in [(31, 0, 1), (31, 1, 4), (31, 1, 200), (2, 4, 3)] {
            singular(Integers, source, others, degree, bits);
        }
        for p in [3, u64::MAX - 58] {
            singular(PrimeField::new(p).unwrap(), source, 31, 1, 6);
        }
    });
}

#[test]
fn a_kernel_modulo_the_first_primes_proves_nothing() {
    let multiple: Element<_> = (0..3).map(|i| Integers.element(collins_kernels::primes::prime(i))).product();
    let matrix = parse(Integers, [6; 2], |i, j| match i {
        0 => format!("x*a1_{j} + a2_{j} + {multiple}*{}", u8::from(j == 0)),
        _ => format!("a{i}_{j}"),
    });
    assert_eq!((limited_rank(&matrix), limited_det(&matrix).terms().len()), (6, 120));
}

#[test]
fn sparse_discriminants_and_chains_are_not_refused() {
    let ring = MPolyRing::new(Integers, ["x", "a", "b", "c"]);
    let trinomial = ring.parse("a*x^1000 + b*x + c").unwrap();
    let expected = ring.parse("1000^1000*a^999*c^999 - 999^999*a^998*b^1000").unwrap();
    assert_eq!(discriminant_in(&trinomial, "x"), Ok(expected));
    let dense = trinomial.to_poly_in("x").unwrap();
    let chain = subresultants_with(&dense, &dense.derivative(), &Options::new()).unwrap();
    assert_eq!(chain.iter().filter(|member| !member.is_zero()).count(), 3);
    for text in ["a*x^40 + b*x^23 + c*x + 2", "2*x^41 + a*x^30 + (b + 1)*x + c"] {
        let (f, g) = (
            ring.parse(text).unwrap(),
            ring.parse("3*a*x^2 - b").unwrap() * ring.parse("a*x - 5*c").unwrap(),
        );
        assert_eq!(resultant_in(&f, &g, "x"), resultant_in_with(&f, &g, "x", &by(Algorithm::Subresultant)));
    }
}

#[test]
fn the_discriminant_of_a_generic_characteristic_polynomial_is_found() {
    let matrix = parse(Integers, [4; 2], |i, j| format!("{}*x - a{i}_{j}", u8::from(i == j)));
    let found = discriminant_in(&det(&matrix), "x").unwrap();
    // On a triangular matrix it is the squared product of the differences of the eigenvalues.
    let value = |f: MPoly<_>, name: &String| {
        let [i, j] = [1, 3].map(|place| name.as_bytes().get(place).map_or(0, |digit| digit - b'0'));
        f.substitute(name, &found.ring().element(if i <= j { i * j + j } else { 0 })).unwrap()
    };
    let differences: i64 = [2, 6, 12, 4, 10, 6].iter().product();
    assert_eq!(found.ring().variables().iter().rev().fold(found.clone(), value), differences.pow(2));
}

#[test]
fn a_result_that_is_truly_too_large_is_refused() {
    let options = Options::new().max_memory(1 << 20);
    let is_refused = |error| matches!(error, Error::Limit { limit: Limit::Memory, .. });
    assert!(is_refused(det_with(&generic(12, |_, _| true), &options).unwrap_err()));
    for_seeds(1, |source| {
        let ring = variables(Integers, 4);
        let matrix = Matrix::from_fn(&ring, 30, 30, |_, _| source.sparse(&ring, 3, 20, 8));
        assert!(is_refused(det_with(&matrix, &options).unwrap_err()));
        let [f, g] = [(); 2].map(|()| source.sparse(&ring, 30, 200, 8));
        assert!(is_refused(resultant_in_with(&f, &g, "x0", &options).unwrap_err()));
    });
}
