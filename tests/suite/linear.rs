//! Systems, inverses, characteristic and minimal polynomials: each fast route against the generic one.

use collins::prelude::*;
use collins::*;

use crate::random::{Source, by, for_seeds, variables};

const PRIMES: [&str; 6] = ["2", "3", "101", "2^31 - 1", "2^64 - 59", "2^127 - 1"];

fn prime_field(source: &mut Source) -> PrimeField {
    PrimeField::new(Integers.parse(source.pick(&PRIMES)).unwrap().into_value()).unwrap()
}

/// Often with many zeros, and often with rows or columns that depend on earlier ones.
pub fn shaped<R: Ring>(
    source: &mut Source,
    ring: &R,
    [rows, columns]: [usize; 2],
    entry: &impl Fn(&mut Source) -> Element<R>,
) -> Matrix<R> {
    let (zeros, repeats) = (source.pick(&[0, 0, 3, 7]), source.pick(&[0, 0, 1, 3]));
    let mut a = Matrix::from_fn(ring, rows, columns, |_, _| match source.between(0, 9) < zeros {
        true => ring.element(0),
        false => entry(source),
    });
    for _ in 0..2 * repeats {
        a = a.transpose();
        let ([i, j, k], c) =
            ([(); 3].map(|()| source.between(0, a.shape().0 - 1)), source.between(0, 2) as i64);
        (0..a.shape().1).for_each(|l| a.set(i, l, a.entry(j, l) * c + a.entry(k, l)));
    }
    a
}

fn at<R: Ring>(poly: &Poly<R>, a: &Matrix<R>) -> Matrix<R> {
    let (ring, order) = (a.ring(), a.shape().0);
    let step = |sum: Matrix<R>, c: &R::Elem| sum * a + Matrix::identity(ring, order) * ring.wrap(c.clone());
    poly.coefficients().iter().rfold(Matrix::zeros(ring, order, order), step)
}

fn check_systems<R: Domain>(
    source: &mut Source,
    ring: &R,
    most: usize,
    entry: impl Fn(&mut Source) -> Element<R>,
) {
    let rows = source.between(most / 2, most);
    let (columns, count) =
        (source.pick(&[rows, rows, rows - 1, rows + 2, most / 2]).max(1), source.between(1, 3));
    let a = shaped(source, ring, [rows, columns], &entry);
    let right = match source.between(0, 1) {
        0 => shaped(source, ring, [rows, count], &entry),
        _ => &a * shaped(source, ring, [columns, count], &entry),
    };
    let plain = by(Algorithm::Bareiss);
    let form = a.scaled_rref_with(&plain).unwrap();
    assert_eq!(a.scaled_rref(), form);
    assert_eq!(a.scaled_rref_with(&by(Algorithm::Modular)).unwrap(), form);
    assert_eq!(a.scaled_linsolve(&right), a.scaled_linsolve_with(&right, &plain).unwrap());
    assert_eq!(&a * a.null_space(), Matrix::zeros(ring, rows, columns - rank(&a)));
    if rows == columns {
        assert_eq!(&a * a.adjugate(), Matrix::identity(ring, rows) * det(&a));
    }
}

fn check_field<F: Field>(
    source: &mut Source,
    field: &F,
    most: usize,
    entry: impl Fn(&mut Source) -> Element<F>,
) {
    let rows = source.between(most / 2, most);
    let columns = source.pick(&[rows, rows, rows + 1, most / 2]);
    let a = shaped(source, field, [rows, columns], &entry);
    let right = &a * shaped(source, field, [columns, 2], &entry);
    let (form, factor) = a.scaled_rref();
    assert_eq!(a.rref() * factor, form);
    let [x, kernel] = collins_linalg::internal::general_solution(&a, &right, &Options::new()).unwrap();
    assert_eq!((&a * &x, &a * &kernel), (right.clone(), Matrix::zeros(field, rows, columns - rank(&a))));
    assert_eq!((a.linsolve(&right).unwrap(), a.null_space()), (x, kernel));
    match a.inverse() {
        Ok(inverse) => assert_eq!(&a * inverse, Matrix::identity(field, rows)),
        Err(error) => {
            assert!(error.to_string().contains(if rows == columns { "singular" } else { "square" }))
        }
    }
    assert_eq!(a.inverse().is_ok(), rows == columns && rank(&a) == rows);
}

fn check_polynomials<R: Ring>(
    source: &mut Source,
    ring: &R,
    most: usize,
    entry: impl Fn(&mut Source) -> Element<R>,
) {
    let order = source.between(1, most);
    let (a, plain) = (shaped(source, ring, [order; 2], &entry), by(Algorithm::Berkowitz));
    let poly = a.charpoly_with("t", &plain).unwrap();
    assert_eq!(a.charpoly("t").unwrap(), poly);
    assert_eq!(at(&poly, &a), Matrix::zeros(ring, order, order));
    assert_eq!(poly.coefficient(order - 1), -a.trace().unwrap());
    assert_eq!(a.pow(3).unwrap(), &a * &a * &a);
}

fn number<R: Ring>(ring: &R, bits: u64) -> impl Fn(&mut Source) -> Element<R> {
    let constants = variables(ring.clone(), 0);
    move |source| source.sparse(&constants, 0, 1, bits).leading_coefficient()
}

#[test]
fn systems_of_numbers_agree_with_bareiss() {
    for_seeds(60, |source| {
        let (bits, most) = source.pick(&[(2, 8), (200, 8), (3, 24), (70, 18)]);
        check_systems(source, &Integers, most, number(&Integers, bits));
        check_systems(source, &Rationals, 8, number(&Rationals, bits));
        check_field(source, &Rationals, most.min(18), number(&Rationals, bits.min(20)));
        let field = prime_field(source);
        check_systems(source, &field, most, number(&field, 130));
        check_field(source, &field, most, number(&field, 130));
    });
}

#[test]
fn systems_of_polynomials_agree_with_bareiss() {
    for_seeds(60, |source| {
        let (count, degree, terms) = source.pick(&[(1, 3, 3), (2, 1, 3), (3, 1, 1)]);
        let ring = variables(Integers, count);
        check_systems(source, &ring, 5, |source| source.sparse(&ring, degree, terms, 5));
        let ring = variables(Rationals, count);
        check_systems(source, &ring, 4, |source| source.sparse(&ring, degree, terms, 40));
        let ring = variables(prime_field(source), count);
        check_systems(source, &ring, 5, |source| source.sparse(&ring, degree, terms, 70));
    });
}

#[test]
fn matrices_of_rational_functions_pass_every_check() {
    for_seeds(25, |source| {
        let ring = variables(Integers, source.between(1, 2));
        let field = FractionField::new(ring.clone());
        let entry = |source: &mut Source| {
            let denominator = field.parse(source.pick(&["1", "1", "2", "x0", "x0 + 1"])).unwrap();
            field.constant(source.sparse(&ring, 1, 2, 3)) / denominator
        };
        check_systems(source, &field, 4, entry);
        check_field(source, &field, 4, entry);
        check_polynomials(source, &field, 4, entry);
        check_minimal(source, &field, entry);
    });
}

#[test]
fn matrices_over_extensions_pass_every_check() {
    fn check<F: Field + GcdDomain>(source: &mut Source, base: F, minimal: &str) {
        let field = ExtensionField::new_unchecked(&PolyRing::new(base, "a").parse(minimal).unwrap()).unwrap();
        let entry = |source: &mut Source| {
            (0..3).fold(field.element(0), |sum, _| sum * field.generator() + field.element(source.integer(3)))
        };
        check_field(source, &field, 6, entry);
        check_polynomials(source, &field, 6, entry);
        check_minimal(source, &field, entry);
        let ring = PolyRing::new(field.clone(), "x");
        let a =
            shaped(source, &ring, [4, 5], &|source| ring.from_coefficients([entry(source), entry(source)]));
        let [(form, d), (other, e)] =
            [Options::new(), by(Algorithm::Bareiss)].map(|options| a.scaled_rref_with(&options).unwrap());
        assert_eq!(form * e, other * d);
    }
    for_seeds(12, |source| {
        let minimal = source.pick(&["a^2 - 2", "3a^3 - a - 1"]);
        check(source, Rationals, minimal);
        let (p, minimal) = source.pick(&[(2, "a^3 + a + 1"), (1_000_003, "a^2 + 1")]);
        check(source, PrimeField::new(p).unwrap(), minimal);
    });
}

#[test]
fn sparse_symbolic_systems_are_solved() {
    let ring = variables(Integers, 40);
    let x = |i: usize| ring.generator(&format!("x{i}")).unwrap();
    let generic = Matrix::from_fn(&ring, 6, 6, |i, j| x(6 * i + j));
    let band = Matrix::from_fn(&ring, 12, 12, |i, j| x(2 * i + j) * i64::from(i.abs_diff(j) < 2));
    let ladder = Matrix::from_fn(&ring, 24, 24, |i, j| match i.abs_diff(j) {
        0 => x(i % 3) + x(3),
        distance => ring.element(-i64::from(distance == 1)),
    });
    for a in [generic, band, ladder] {
        let order = a.shape().0;
        let right = Matrix::from_fn(&ring, order, 2, |i, j| x(39) * i64::from(i == 3 * j));
        let (solution, d) = a.scaled_linsolve(&right).unwrap();
        assert_eq!((&a * solution, &d), (right * &d, &det(&a)));
    }
}

#[test]
fn lifting_finds_every_denominator_and_follows_the_size_of_the_answer() {
    for_seeds(8, |source| {
        let (order, bits) = source.pick(&[(40, 4), (70, 65), (48, 58)]);
        let mut a = Matrix::from_fn(&Rationals, order, order, |_, _| Rational::from(source.integer(bits)));
        (0..order).for_each(|i| a.set(i, i, a.entry(i, i) + 1));
        // Each column has a denominator of its own, and one is far longer than the matrix.
        let x = Matrix::from_fn(&Rationals, order, 4, |i, j| match j {
            0 => Rational::from(0),
            1 => Rational::new(source.integer(9), if i == 5 { 2 } else { 1 }),
            2 => Rational::from(source.integer(900)),
            _ => Rational::new(source.integer(9), 3 + i),
        });
        let scales = Matrix::from_fn(&Rationals, order, order, |i, j| i64::from(i == j) * 2 * (3 + i as i64));
        let a = a * scales;
        assert_eq!(a.linsolve(&(&a * &x)).unwrap(), x);
    });
    let hilbert = Matrix::from_fn(&Rationals, 40, 40, |i, j| Rational::new(1, i + j + 1));
    assert_eq!(hilbert.inverse().unwrap().entry(0, 0), 1600);
}

#[test]
fn a_prime_that_hides_a_pivot_changes_nothing() {
    let p = (1i64 << 48) + 1 - (40 << 24);
    let a = Matrix::from_fn(&Integers, 6, 7, |i, j| if i == j { p } else { i64::from(j == 6 || j == i + 1) });
    assert_eq!(a.scaled_rref(), a.scaled_rref_with(&by(Algorithm::Bareiss)).unwrap());
    assert_eq!(rank(&Matrix::from_fn(&Integers, 40, 6, |i, j| if i % 6 == j { p } else { 0 })), 6);
}

#[test]
fn cayley_hamilton_holds_over_every_ring() {
    for_seeds(40, |source| {
        let bits = source.pick(&[1, 8, 100]);
        check_polynomials(source, &Integers, 14, number(&Integers, bits));
        check_polynomials(source, &Rationals, 9, number(&Rationals, bits));
        let field = prime_field(source);
        check_polynomials(source, &field, 20, number(&field, 130));
        let residues = IntegersMod::new(source.pick(&[4u64, 12, 1 << 63])).unwrap();
        check_polynomials(source, &residues, 10, number(&residues, 64));
        let ring = variables(Rationals, source.between(1, 2));
        check_polynomials(source, &ring, 5, |source| source.sparse(&ring, 1, 3, bits));
        let ring = variables(field, 1);
        check_polynomials(source, &ring, 7, |source| source.sparse(&ring, 2, 3, 64));
        let ring = variables(residues, 2);
        check_polynomials(source, &ring, 5, |source| source.sparse(&ring, 1, 2, 64));
    });
}

#[test]
fn a_large_characteristic_polynomial_has_the_values_of_the_determinant() {
    for_seeds(2, |source| {
        let a = shaped(source, &Integers, [120; 2], &number(&Integers, 2));
        assert_eq!(a.charpoly("t").unwrap().evaluate(3), det(&(Matrix::identity(&Integers, 120) * 3 - a)));
    });
}

#[test]
fn determinants_through_pencils_agree_with_their_values() {
    fn check<R: Domain>(source: &mut Source, base: R) {
        let (order, count, degree) = source.pick(&[(44, 1, 1), (70, 1, 2), (9, 2, 0), (8, 3, 0)]);
        let ring = variables(base, count);
        let [t, x] = [0, count - 1].map(|i| ring.generator(&format!("x{i}")).unwrap());
        let without_t = |source: &mut Source| source.sparse(&ring, 1, 3, 4).substitute("x0", &x).unwrap();
        let mut a = match degree {
            0 => shaped(source, &ring, [order; 2], &without_t),
            _ => shaped(source, &ring, [order; 2], &|source| source.sparse(&ring, degree, 2, 2)),
        };
        if degree == 0 {
            (0..order).for_each(|i| a.set(i, i, a.entry(i, i) + &t * (&x * (i as i64 % 2) + 1)));
        } else {
            // It is singular at the first points that are tried.
            (0..order).for_each(|j| a.set(0, j, if j < 3 { &t * (j as i64 + 1) } else { ring.element(0) }));
        }
        let point = [7, -4, 5].map(|n| ring.base().element(n)).into_iter().take(count);
        let values = Matrix::from_fn(ring.base(), order, order, |i, j| a.entry(i, j).evaluate(point.clone()));
        assert_eq!(det_with(&a, &by(Algorithm::Modular)).unwrap().evaluate(point), det(&values));
    }
    for_seeds(10, |source| {
        check(source, Integers);
        let field = PrimeField::new(source.pick(&[1009, (1i64 << 31) - 1])).unwrap();
        check(source, field);
    });
}

/// The minimal polynomial of a block matrix with B twice and C once is the LCM of theirs.
fn check_minimal<R: GcdDomain>(source: &mut Source, ring: &R, entry: impl Fn(&mut Source) -> Element<R>) {
    let [b, c] = [(); 2].map(|()| shaped(source, ring, [2; 2], &entry));
    let blocks = |i: usize, j: usize| [&b, &c, &b][i / 2].entry(i % 2, j % 2) * i64::from(i / 2 == j / 2);
    let mixer = Matrix::from_fn(ring, 6, 6, |i, j| {
        ring.element(if i < j { source.between(0, 1) } else { usize::from(i == j) })
    });
    let a = &mixer * Matrix::from_fn(ring, 6, 6, blocks) * mixer.inverse().unwrap();
    let of_block = |m: &Matrix<R>| match *m == Matrix::identity(ring, 2) * m.entry(0, 0) {
        true => PolyRing::new(ring.clone(), "t").from_coefficients([-m.entry(0, 0), ring.element(1)]),
        false => m.charpoly("t").unwrap(),
    };
    assert_eq!(b.minimal_polynomial("t").unwrap(), of_block(&b));
    assert_eq!(a.minimal_polynomial("t").unwrap(), lcm(&of_block(&b), &of_block(&c)));
}

#[test]
fn minimal_polynomials_are_the_planted_ones() {
    for_seeds(40, |source| {
        check_minimal(source, &Integers, number(&Integers, 2));
        check_minimal(source, &Rationals, number(&Rationals, 70));
        let field = prime_field(source);
        check_minimal(source, &field, number(&field, 64));
        let ring = variables(Integers, 2);
        check_minimal(source, &ring, |source| source.sparse(&ring, 1, 2, 2));
    });
}

#[test]
fn resultants_without_division_are_images_of_those_over_the_integers() {
    for_seeds(60, |source| {
        let ring = PolyRing::new(IntegersMod::new(source.pick(&[4, 12, 1000])).unwrap(), "x");
        let (f, g) = (source.dense(&ring, 4, 3), source.dense(&ring, 3, 3));
        let [a, b] =
            [&f, &g].map(|poly| PolyRing::new(Integers, "x").from_coefficients(poly.coefficients().to_vec()));
        let expected = ring.base().element(resultant(&a, &b).into_value());
        assert_eq!(resultant(&f, &g), expected);
        assert_eq!(resultant_with(&f, &g, &by(Algorithm::Berkowitz)).unwrap(), expected);
    });
}

#[test]
fn lopsided_ranks_are_exact() {
    for_seeds(30, |source| {
        let (inner, entry) = (source.between(1, 9), number(&Integers, 20));
        let a =
            shaped(source, &Integers, [60, inner], &entry) * shaped(source, &Integers, [inner, 8], &entry);
        let expected = rank_with(&a, &by(Algorithm::Bareiss)).unwrap();
        assert_eq!([rank(&a), rank(&a.transpose())], [expected; 2]);
    });
}

#[test]
fn failures_name_their_cause() {
    let matrix = |text| Matrix::parse(&Rationals, text).unwrap();
    let (wide, singular, options) = (matrix("[1, 2, 3; 4, 5, 6]"), matrix("[1, 2; 2, 4]"), Options::new());
    let symbolic = Matrix::parse(&variables(Integers, 1), "[x0, 1; 0, 1]").unwrap();
    for (error, cause) in [
        (singular.inverse().err(), "singular"),
        (singular.linsolve(&matrix("[1; 0]")).err(), "inconsistent"),
        (singular.linsolve(&matrix("[1, 0]")).err(), "2 rows and the right side has 1"),
        (wide.mul_with(&wide, &options).err(), "3 columns and the second has 2 rows"),
        (wide.pow(0).err(), "not square"),
        (wide.trace().err(), "not square"),
        (wide.charpoly("t").err(), "not square"),
        (wide.minimal_polynomial("t").err(), "not square"),
        (symbolic.charpoly("x0").err(), "already has `x0`"),
        (symbolic.inverse().err(), "no unit"),
        (singular.pow(u64::MAX).err(), "memory"),
        (singular.rref_with(&by(Algorithm::Sturm)).err(), "does not apply"),
    ] {
        assert!(
            error.as_ref().is_some_and(|error| error.to_string().contains(cause)),
            "{error:?}, not {cause}"
        );
    }
    assert_eq!(matrix("[1, 1; 0, 1]").pow(u64::MAX).unwrap().entry(0, 1).to_string(), u64::MAX.to_string());
}

#[test]
fn empty_matrices_have_every_form() {
    for (rows, columns) in [(0, 0), (0, 2), (2, 0)] {
        let a = Matrix::zeros(&Rationals, rows, columns);
        assert_eq!((a.rref(), a.null_space()), (a.clone(), Matrix::identity(&Rationals, columns)));
        assert_eq!(a.linsolve(&Matrix::zeros(&Rationals, rows, 1)).unwrap().shape(), (columns, 1));
        let a = Matrix::zeros(&Integers, rows, columns);
        assert_eq!(
            [a.hermite_transform().0, a.smith_transform().0, a.smith_form()],
            [(); 3].map(|()| a.clone())
        );
    }
    let a = Matrix::zeros(&Rationals, 0, 0);
    assert!(
        a.charpoly("t").unwrap() == 1 && a.minimal_polynomial("t").unwrap() == 1 && a.inverse().unwrap() == a
    );
}
