//! GCDs and what is built on them.

use collins::Algorithm::*;
use collins::{IntegersMod, Options, PolyRing, Rationals, Result, Ring};

use crate::{qx, zx, zxy};

#[test]
fn gcds_are_in_normal_form() -> Result<()> {
    let (f, g, options) = (zxy("6*y^2 - 6*x^2"), zxy("4*(x + y)^2"), Options::new());
    let (common, three) = (zxy("2*x + 2*y"), [f.clone(), g.clone(), zxy("x^2 + x*y")]);
    let cofactors = (common.clone(), zxy("3*y - 3*x"), common.clone());
    through!(collins_prs, {
        assert_eq!(api::gcd(&f, &g), common);
        for algorithm in [
            Euclidean,
            Alpak,
            Primitive,
            Reduced,
            Subresultant,
            Ducos,
            Akritas,
            Laidacker,
            WiesingerWidi,
            Bezout,
            Modular,
            Brown,
            Sparse,
        ] {
            assert_eq!(api::gcd_with(&f, &g, &Options::new().algorithm(algorithm))?, common, "{algorithm}");
        }
        prints!(api::gcd_many(&three), "x + y");
        prints!(api::gcd_many_with(&three, &options)?, "x + y");
        assert!(api::gcd_many_with(&three[..0], &options).is_err());
        assert_eq!(api::gcd_cofactors(&f, &g), cofactors);
        assert_eq!(api::gcd_cofactors_with(&f, &g, &options)?, cofactors);
        assert_eq!(api::lcm(&f, &g), zxy("12*(x - y)*(x + y)^2"));
        assert_eq!(api::lcm_with(&f, &g, &options)?, api::lcm(&f, &g));
        assert_eq!(api::content(&f), -6);
        assert_eq!(api::content_with(&f, &options)?, -6);
        prints!(api::primitive_part(&f), "x^2 - y^2");
        prints!(api::primitive_part_with(&f, &options)?, "x^2 - y^2");
        prints!(api::gcd(&qx("2*x + 1"), &qx("0")), "x + 1/2");
    });
    Ok(())
}

#[test]
fn degrees_come_from_ranks() -> Result<()> {
    let pair = [zx("x^4 - 1"), zx("x^6 - 1")];
    through!(collins_prs, {
        assert_eq!(api::gcd_degree(&pair), Some(2));
        for algorithm in [WiesingerWidi, Sylvester, Bezout] {
            assert_eq!(api::gcd_degree_with(&pair, &Options::new().algorithm(algorithm))?, Some(2));
        }
        assert!(!api::are_coprime(&pair) && api::are_coprime(&[zx("2*x"), zx("2*x + 2")]));
    });
    Ok(())
}

#[test]
fn over_a_field() -> Result<()> {
    let (f, g, options) = (qx("x^2 + 1"), qx("x + 1"), Options::new());
    let identity = (qx("1"), qx("1/2"), qx("(1 - x)/2"));
    let points = [(0, 1), (1, 2), (2, 5)].map(|(x, y)| (Rationals.element(x), Rationals.element(y)));
    through!(collins_prs, {
        assert_eq!(api::xgcd(&f, &g), identity);
        assert_eq!(api::xgcd_with(&f, &g, &options)?, identity);
        assert_eq!(api::inverse_mod(&g, &f), Some(qx("(1 - x)/2")));
        assert_eq!(api::inverse_mod_with(&g, &qx("x^2 - 1"), &options)?, None);
        assert_eq!(api::interpolate(f.ring(), &points)?, f);
        assert_eq!(api::interpolate_with(f.ring(), &points, &options)?, f);
    });
    Ok(())
}

#[test]
fn modulo_a_composite() -> Result<()> {
    let x = PolyRing::new(IntegersMod::new(91)?, "x").generator();
    let (f, g) = (x.pow(2) - 1, x.pow(2) + &x - 2);
    through!(collins_prs, {
        assert_eq!(api::try_gcd(&f, &g)?, &x - 1);
        assert_eq!(api::try_xgcd(&f, &g)?, (&x - 1, -x.pow(0), x.pow(0)));
        assert_eq!(*api::try_gcd(&f, &(7 * &x + 1)).unwrap_err().factor(), 7);
    });
    Ok(())
}

/// Neither goes on to irreducible factors.
#[test]
fn square_free_parts_and_partial_fractions() -> Result<()> {
    let (f, options) = (zxy("-6*(x^2 - 1)*(x - y)^3"), Options::new());
    let (numerator, denominator) = (qx("x^5 + 1"), qx("x^2*(x^2 - 4)"));
    through!(collins_prs, {
        let parts = api::square_free(&f)?;
        assert_eq!(parts.unit, -6);
        assert_eq!(parts.factors, [(zxy("x^2 - 1"), 1), (zxy("x - y"), 3)]);
        assert_eq!(api::square_free_with(&f, &options)?, parts);
        assert!(api::square_free(&zx("0")).is_err());

        let sum = api::partial_fractions(&numerator, &denominator)?;
        assert_eq!(api::partial_fractions_with(&numerator, &denominator, &options)?, sum);
        prints!(sum.0, "x");
        let parts: Vec<_> = sum.1.into_iter().map(|part| (part.numerator, part.factor, part.power)).collect();
        assert_eq!(parts, [(qx("4*x + 1/4"), qx("x^2 - 4"), 1), (qx("-1/4"), qx("x"), 2)]);
    });
    Ok(())
}
