//! Matrices, and those that polynomials give.

use collins::{Algorithm, Integer, Integers, Matrix, Options, Ring};

use crate::{zx, zxy};

fn matrix(text: &str) -> Matrix<Integers> {
    Matrix::parse(&Integers, text).unwrap()
}

#[test]
fn construction_and_access() -> collins::Result<()> {
    prints!(Matrix::zeros(&Integers, 1, 2), "[[0, 0]]");
    prints!(Matrix::identity(&Integers, 2), "[[1, 0], [0, 1]]");
    let mut a = Matrix::from_fn(&Integers, 2, 3, |i, j| 3 * i + j);
    assert_eq!(a, Matrix::from_rows(&Integers, [[0, 1, 2], [3, 4, 5]])?);
    assert_eq!(a, Matrix::parse_with(&Integers, "[0, 1, 2; 3, 4, 5]", &Options::new())?);
    assert!(Matrix::from_rows(&Integers, [vec![1], vec![2, 3]]).is_err());
    a.set(0, 1, -10);
    assert_eq!((a.ring(), a.shape(), &a[(1, 2)]), (&Integers, (2, 3), &5.into()));
    assert_eq!(a.row(1), [3, 4, 5].map(Integer::from));
    assert_eq!(a.entry(0, 1), -10);
    assert_eq!(format!("{:?}", a.transpose()), "[[0, 3], [-10, 4], [2, 5]]");
    assert_eq!(format!("{a:#}"), "[[0, -10, 2],\n [3,   4, 5]]");
    assert!(a.to_latex().starts_with(r"\begin{pmatrix}"));
    assert_eq!(matrix(&a.to_latex()), a);
    Ok(())
}

#[test]
fn operators_have_all_forms() {
    let (a, b, c) = (|| matrix("[1, 2; 3, 4]"), || matrix("[0, 1; 1, 1]"), || Integers.element(2));
    let all = |results: &[Matrix<Integers>], text| {
        results.iter().for_each(|result| assert_eq!(*result, matrix(text)))
    };
    all(&[a() + b(), a() + &b(), &a() + b(), &a() + &b()], "[1, 3; 4, 5]");
    all(&[a() - b(), a() - &b(), &a() - b(), &a() - &b()], "[1, 1; 2, 3]");
    all(&[a() * b(), a() * &b(), &a() * b(), &a() * &b()], "[2, 3; 4, 7]");
    all(&[a() * c(), a() * &c(), &a() * c(), &a() * &c()], "[2, 4; 6, 8]");
    all(&[-a(), -&a()], "[-1, -2; -3, -4]");
}

#[test]
fn fraction_free_elimination() -> collins::Result<()> {
    let (a, right, options) = (matrix("[2, 1; 4, 5]"), matrix("[1; 0]"), Options::new());
    prints!(a.echelon_form(), "[[2, 1], [0, 6]]");
    prints!(a.adjugate(), "[[5, -1], [-4, 2]]");
    assert_eq!(a.solve(&right), Some((matrix("[5; -4]"), Integers.element(6))));
    assert_eq!(a.echelon_form_with(&options)?, a.echelon_form());
    assert_eq!(a.adjugate_with(&options)?, a.adjugate());
    assert_eq!(a.solve_with(&right, &options)?, a.solve(&right));

    let singular = matrix("[1, 2; 2, 4]");
    assert_eq!(singular.solve(&right), None);
    for kernel in [singular.null_space(), singular.null_space_with(&options)?] {
        assert_eq!(collins::rank(&kernel), 1);
        assert_eq!(&singular * kernel, Matrix::zeros(&Integers, 2, 1));
    }
    Ok(())
}

#[test]
fn determinants_and_ranks() -> collins::Result<()> {
    let a = Matrix::parse(zxy("0").ring(), "[x, 1, 0; y, x, 1; 0, y, x]")?;
    let (wide, forced) = (matrix("[1, 2, 3; 4, 5, 6]"), |algorithm| Options::new().algorithm(algorithm));
    through!(collins_linalg, {
        prints!(api::det(&a), "x^3 - 2*x*y");
        for algorithm in [Algorithm::Bareiss, Algorithm::Minors, Algorithm::Modular] {
            prints!(api::det_with(&a, &forced(algorithm))?, "x^3 - 2*x*y");
        }
        assert!(api::det_with(&wide, &Options::new()).is_err());
        assert_eq!(api::rank(&wide), 2);
        for algorithm in [Algorithm::Bareiss, Algorithm::Modular] {
            assert_eq!(api::rank_with(&a, &forced(algorithm))?, 3);
        }
        prints!(api::detpol(&wide, "t"), "-3*t - 6");
        prints!(api::detpol_with(&wide, "t", &Options::new())?, "-3*t - 6");
    });
    Ok(())
}

#[test]
fn matrices_of_polynomials() -> collins::Result<()> {
    let (f, g, options) = (zx("x^2 + 2*x + 3"), zx("4*x + 5"), Options::new());
    let pair = [f.clone(), g.clone()];
    through!(collins_linalg, {
        prints!(api::mat(&pair), "[[1, 2, 3], [0, 4, 5]]");
        prints!(api::sylvester_matrix(&f, &g)?, "[[1, 2, 3], [4, 5, 0], [0, 4, 5]]");
        prints!(api::trudi_matrix(&f, &g)?, "[[1, 2, 3], [0, 4, 5], [4, 5, 0]]");
        prints!(
            api::sylvester_1853_matrix(&f, &g)?,
            "[[1, 2, 3, 0], [0, 4, 5, 0], [0, 1, 2, 3], [0, 0, 4, 5]]"
        );
        prints!(api::subresultant_matrix(&f, &zx("x^2 + 7"), 1)?, "[[1, 2, 3], [1, 0, 7]]");
        prints!(api::wiesinger_widi_matrix(&pair)?, "[[1, 2, 3], [4, 5, 0], [0, 4, 5]]");
        prints!(api::cauchy_matrix(&g, 1)?, "[[4, 0], [5, 4], [0, 5]]");
        prints!(api::bezout_matrix(&f, &g)?, "[[-2, 5], [5, 4]]");
        prints!(api::bezout_matrix_with(&f, &g, &options)?, "[[-2, 5], [5, 4]]");
        prints!(api::hankel_matrix(&f, &g)?, "[[4, -3], [-3, -6]]");
        prints!(api::hankel_matrix_with(&f, &g, &options)?, "[[4, -3], [-3, -6]]");
        prints!(api::companion_matrix(&f)?, "[[0, 1], [-3, -2]]");
    });
    Ok(())
}
