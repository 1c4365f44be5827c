//! Fraction-free linear algebra, and the identities of the named matrices.

use collins::prelude::*;
use collins::*;

use crate::random::{Source, for_seeds, variables};

fn of_rank(source: &mut Source, rows: usize, columns: usize) -> Matrix<MPolyRing<Integers>> {
    let (ring, inner) = (variables(Integers, source.between(0, 1)), source.between(0, rows.max(columns)));
    let mut random =
        |rows, columns| Matrix::from_fn(&ring, rows, columns, |_, _| source.sparse(&ring, 1, 1, 2));
    random(rows, inner) * random(inner, columns)
}

#[test]
fn null_spaces_and_solutions_satisfy_their_equations() {
    for_seeds(200, |source| {
        let (rows, columns) = (source.between(1, 5), source.between(1, 5));
        let a = of_rank(source, rows, columns);
        let (ring, null) = (a.ring(), a.null_space());
        assert_eq!((null.shape().1, rank(&null)), (columns - rank(&a), columns - rank(&a)));
        assert_eq!(&a * &null, Matrix::zeros(ring, rows, null.shape().1));
        let right = &a * Matrix::from_fn(ring, columns, 2, |_, _| source.sparse(ring, 1, 2, 3));
        let (x, divisor) = a.scaled_linsolve(&right).unwrap();
        assert!(!divisor.is_zero() && &a * x == right * divisor);
        assert_eq!(a.scaled_linsolve(&Matrix::identity(ring, rows)).is_some(), rank(&a) == rows);
    });
}

#[test]
fn the_adjugate_holds_the_cofactors_at_every_rank() {
    for_seeds(200, |source| {
        let order = source.between(1, 4);
        let a = of_rank(source, order, order);
        let cofactor = |i: usize, j: usize| {
            let minor = Matrix::from_fn(a.ring(), order - 1, order - 1, |r, c| {
                a.entry(r + usize::from(r >= j), c + usize::from(c >= i))
            });
            det(&minor) * (-1i64).pow((i + j) as u32)
        };
        assert_eq!(a.adjugate(), Matrix::from_fn(a.ring(), order, order, cofactor));
    });
}

#[test]
fn the_forms_of_the_resultant_differ_by_known_factors() {
    for_seeds(100, |source| {
        let (f, g) = source.pair(&PolyRing::new(Integers, "x"), 5);
        let (m, n) = (f.degree().unwrap(), g.degree().unwrap());
        let signed = resultant(&f, &g) * (-1i64).pow((m * (m - 1) / 2) as u32);
        assert_eq!(det(&trudi_matrix(&f, &g).unwrap()), signed);
        let padded = signed * f.leading_coefficient().pow((m - n) as u64);
        assert_eq!(det(&sylvester_1853_matrix(&f, &g).unwrap()), padded);
        assert_eq!(det(&bezout_matrix(&f, &g).unwrap()), padded);
    });
}

#[test]
fn eckstein_identities_3_9_and_3_10() {
    let ring = PolyRing::new(Rationals, "x");
    for_seeds(60, |source| {
        let (f, g) = source.pair(&ring, 4);
        let (bezout, unit) = (bezout_matrix(&f, &g).unwrap(), bezout_matrix(&f, &ring.element(1)).unwrap());
        let (m, companion) = (f.degree().unwrap(), companion_matrix(&f).unwrap());
        let horner = |value: Matrix<_>, c: &Rational| {
            value * &companion + Matrix::identity(&Rationals, m) * Rationals.wrap(c.clone())
        };
        assert_eq!(
            &unit * g.coefficients().iter().rev().fold(Matrix::zeros(&Rationals, m, m), horner),
            bezout
        );
        if g.degree() < f.degree() {
            assert_eq!(&unit * hankel_matrix(&f, &g).unwrap() * &unit, bezout);
        }
        let product =
            cauchy_matrix(&f, g.degree().unwrap()).unwrap() * mat(std::slice::from_ref(&g)).transpose();
        assert_eq!(product.transpose(), mat(&[f * g]));
    });
}

#[test]
fn wrong_shapes_are_errors() {
    let wide = Matrix::from_rows(&Integers, [[1, 2, 3], [4, 5, 6]]).unwrap();
    assert!(det_with(&wide, &Options::new()).unwrap_err().to_string().contains("not square"));
    assert!(
        Matrix::from_rows(&Integers, [vec![1, 2], vec![3]])
            .unwrap_err()
            .to_string()
            .contains("different lengths")
    );
    let f = PolyRing::new(Integers, "x").parse("2x + 1").unwrap();
    assert!(companion_matrix(&f).unwrap_err().to_string().contains("inverse"));
    assert!(sylvester_matrix(&f, &f.ring().element(0)).is_err() && subresultant_matrix(&f, &f, 1).is_err());
}

#[test]
fn entries_are_set_in_canonical_form() {
    let mut matrix =
        Matrix::try_from(Parser::new(PrimeField::new(7).unwrap()).matrix("[x, 0; 0, 1]").unwrap()).unwrap();
    matrix.set(0, 0, matrix.ring().constant(14));
    assert_eq!((matrix.to_string(), rank(&matrix)), ("[[0, 0], [0, 1]]".into(), 1));
    let mut matrix = Matrix::identity(&PrimeField::new(7).unwrap(), 2);
    matrix.set(1, 1, 7);
    assert_eq!(det(&matrix), 0);
}
