//! Reading polynomials and matrices.

use collins::prelude::*;
use collins::{Error, Parsed, Result};

use crate::zxy;

#[test]
fn a_parser_finds_the_variables() -> Result<()> {
    let Parsed { ring, polynomials, warnings, has_decimals, .. } =
        Parser::new(Rationals).polynomials(&["y + 0.5", "x^2"])?;
    assert_eq!(ring.variables(), ["x", "y"]);
    assert_eq!(polynomials, [ring.parse("y + 1/2")?, ring.parse("x*x")?]);
    assert!(has_decimals && warnings.is_empty());
    assert!(!Parser::new(Integers).polynomials(&["xy + 1".to_owned()])?.warnings.is_empty());

    let declared = Parser::new(Integers).variables(["y", "x"]).options(&Options::new());
    assert!(declared.polynomials(&["z"]).is_err() && declared.polynomials(&["x = y"]).is_err());
    prints!(declared.equations(true).polynomials(&["x2y = 1"])?.polynomials[0], "y*x^2 - 1");
    Ok(())
}

#[test]
fn polynomials_are_read_as_pasted() {
    let expected = zxy("x^2 - 2*x*y + 3");
    for text in [
        "x**2 - 2 x y + 3",
        "x² − 2·x·y + 3",
        "x2 - 2xy + 3",
        "[x - {2*y}]*x + 0.3e1",
        "x^2 - 2*x*y +\n 3",
        "%3 = x^2 - 2*x*y + 3",
        "f := x^2 - 2*x*y + 3;",
        "```\nx^2 - 2*x*y + 3\n```",
        "Poly(x**2 - 2*x*y + 3, x, y, domain='ZZ')",
        r"$x^{2} - 2 \cdot x \left(y\right) + \frac{6}{2}$",
    ] {
        assert_eq!(zxy(text), expected, "{text}");
    }
}

#[test]
fn matrices_are_read_as_pasted() -> Result<()> {
    for text in [
        "[[1, 2*x], [3, 4]]",
        "{{1, 2*x}, {3, 4}}",
        "[1, 2*x; 3, 4]",
        "[1 2*x; 3 4]",
        "Matrix([[1, 2*x], [3, 4]])",
        "matrix([1, 2*x], [3, 4])",
        "array([[1, 2*x], [3, 4]])",
        "1,2*x\r\n3,4\r\n",
        "1\t2*x\n3\t4",
        r"\begin{pmatrix} 1 & 2x \\ 3 & 4 \end{pmatrix}",
    ] {
        let parsed = Parser::new(Integers).matrix(text)?;
        assert_eq!((parsed.columns, parsed.polynomials.len()), (2, 4), "{text}");
        prints!(Matrix::try_from(parsed)?, "[[1, 2*x], [3, 4]]");
    }
    Ok(())
}

#[test]
fn an_error_has_a_place() {
    let failure = |texts: &[&str]| match Parser::new(Integers).polynomials(texts) {
        Err(Error::Parse(error)) => error,
        other => panic!("{other:?}"),
    };
    let error = failure(&["x", "x +\n1 + ?"]);
    assert_eq!((error.argument(), error.line(), error.column()), (Some(2), 2, 5));
    assert!(!error.cause().is_empty() && error.to_string().contains(error.cause()));
    let error = failure(&["x^2 + xy + y^2"]);
    assert!(error.argument().is_none() && error.help().is_some());
}
