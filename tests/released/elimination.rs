//! Resultants, subresultants and remainder sequences.

use collins::Algorithm::*;
use collins::{Integers, Options, Poly, Result, Ring};

use crate::{zx, zxy};

/// The example of Knuth, section 4.6.1.
fn knuth() -> (Poly<Integers>, Poly<Integers>) {
    (zx("x^8 + x^6 - 3*x^4 - 3*x^3 + 8*x^2 + 2*x - 5"), zx("3*x^6 + 5*x^4 - 4*x^2 - 9*x + 21"))
}

#[test]
fn resultants_and_discriminants() -> Result<()> {
    let ((f, g), circle, line) = (knuth(), zxy("x^2 + y^2 - 1"), zxy("x - y"));
    through!(collins_prs, {
        assert_eq!(api::resultant(&f, &g), 260708);
        assert_eq!(api::resultant(&zx("x - 2"), &zx("x^3 + 1")), 9);
        assert_eq!(api::discriminant(&zx("x^3 - x + 1"))?, -23);
        prints!(api::resultant_in(&circle, &line, "x")?, "2*y^2 - 1");
        prints!(api::discriminant_in(&circle, "y")?, "-4*x^2 + 4");
        for algorithm in [Reduced, Subresultant, Ducos, Akritas, Sylvester, Bezout, Minors, Modular] {
            let options = Options::new().algorithm(algorithm);
            assert_eq!(api::resultant_with(&f, &g, &options)?, 260708);
            assert_eq!(api::discriminant_with(&zx("x^3 - x + 1"), &options)?, -23);
            prints!(api::resultant_in_with(&circle, &line, "x", &options)?, "2*y^2 - 1");
            prints!(api::discriminant_in_with(&circle, "y", &options)?, "-4*x^2 + 4");
        }
    });
    Ok(())
}

#[test]
fn subresultants() -> Result<()> {
    let (f, g) = knuth();
    let chain = [
        "260708",
        "9326*x - 12300",
        "169*x^2 + 325*x - 637",
        "65*x^2 + 125*x - 245",
        "25*x^4 - 5*x^2 + 15",
        "15*x^4 - 3*x^2 + 9",
    ]
    .map(zx);
    let principal = [260708, 9326, 169, 0, 25, 0].map(|c| Integers.element(c));
    through!(collins_prs, {
        assert_eq!(api::subresultants(&f, &g), chain);
        assert_eq!(api::principal_subresultants(&f, &g), principal);
        for algorithm in [Ducos, Modular, Sylvester] {
            let options = Options::new().algorithm(algorithm);
            assert_eq!(api::subresultants_with(&f, &g, &options)?, chain);
            assert_eq!(api::principal_subresultants_with(&f, &g, &options)?, principal);
        }
        let cofactors = api::subresultant_cofactors(&f, &g);
        assert_eq!(cofactors.iter().map(|(u, v)| u * &f + v * &g).collect::<Vec<_>>(), chain);
        assert_eq!(api::subresultant_cofactors_with(&f, &g, &Options::new())?, cofactors);
    });
    Ok(())
}

#[test]
fn remainder_sequences() -> Result<()> {
    let (f, g) = knuth();
    let sequence =
        |rest: [&str; 4]| [f.clone(), g.clone()].into_iter().chain(rest.map(zx)).collect::<Vec<_>>();
    let primitive = sequence(["5*x^4 - x^2 + 3", "13*x^2 + 25*x - 49", "4663*x - 6150", "1"]);
    let reduced =
        sequence(["-15*x^4 + 3*x^2 - 9", "585*x^2 + 1125*x - 2205", "-18885150*x + 24907500", "527933700"]);
    let subresultant = sequence(["15*x^4 - 3*x^2 + 9", "65*x^2 + 125*x - 245", "9326*x - 12300", "260708"]);
    through!(collins_prs, {
        let euclidean: Vec<_> = api::euclidean_prs(&f, &g).collect();
        prints!(euclidean[2], "-5*x^4 + x^2 - 3");
        assert_eq!(euclidean.iter().map(api::primitive_part).collect::<Vec<_>>(), primitive);
        assert_eq!(api::primitive_prs(&f, &g).collect::<Vec<_>>(), primitive);
        assert_eq!(api::alpak_prs(&f, &g).collect::<Vec<_>>(), primitive);
        assert_eq!(api::reduced_prs(&f, &g).collect::<Vec<_>>(), reduced);
        assert_eq!(api::subresultant_prs(&f, &g).collect::<Vec<_>>(), subresultant);
        assert_eq!(api::akritas_prs(&f, &g), subresultant);
        assert_eq!(api::prs_with(&f, &g, &Options::new())?, subresultant);
        for (algorithm, members) in [
            (Euclidean, &euclidean),
            (Alpak, &primitive),
            (Primitive, &primitive),
            (Reduced, &reduced),
            (Subresultant, &subresultant),
            (Akritas, &subresultant),
        ] {
            assert_eq!(&api::prs_with(&f, &g, &Options::new().algorithm(algorithm))?, members);
        }
    });
    Ok(())
}
