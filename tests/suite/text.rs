//! Reading and printing, beyond the case files.

use collins::prelude::*;
use collins::{Error, Result};

use crate::random::{for_seeds, variables};

fn read(text: &str) -> Result<String> {
    Ok(Parser::new(Rationals).polynomials(&[text])?.polynomials[0].to_string())
}

#[test]
fn printing_then_parsing_is_the_identity() {
    let named = MPolyRing::new(Rationals, ["x", "alpha", "y_1", "λ", "e", "x2", "long_odd_name"]);
    let nested = PolyRing::new(PolyRing::new(Rationals, "x1"), "x0");
    for_seeds(200, |source| {
        let (terms, bits) = (source.between(0, 6), source.pick(&[1, 5, 200]));
        let f = source.sparse(&named, 2, terms, bits);
        assert_eq!(named.parse(&f.to_string()).as_ref(), Ok(&f));
        assert_eq!(named.parse(&f.to_latex()).as_ref(), Ok(&f), "{}", f.to_latex());
        let g = source.sparse(&variables(Rationals, 2), 2, terms, bits).convert(&nested).unwrap();
        assert_eq!(nested.parse(&g.to_string()), Ok(g));
        let (rows, columns) = (source.between(1, 3), source.between(1, 3));
        let matrix = Matrix::from_fn(&named, rows, columns, |_, _| source.sparse(&named, 1, 2, 3));
        for text in [matrix.to_string(), format!("{matrix:#}"), matrix.to_latex()] {
            assert_eq!(Matrix::parse(&named, &text).as_ref(), Ok(&matrix), "{text}");
        }
    });
}

#[test]
fn pasted_forms_are_read() {
    let forms = [
        ("Out[12]: x**2 + 1", "x^2 + 1"),
        ("f(x) := x^2;", "x^2"),
        (r"\[ \alpha_{1}\,\beta - \dfrac12 \]", "alpha_1*beta - 1/2"),
        (r"2 \[Alpha]^2 + 1.5`20", "2*alpha^2 + 3/2"),
        ("𝑥₁² + ½ｙ", "x_1^2 + 1/2*y"),
        ("[x + 1]{x - 1}", "x^2 - 1"),
        ("```python\r\nx**2 + 1\r\n```\r\n", "x^2 + 1"),
        ("```x + y```", "x + y"),
        ("x^(2^3) - 2^-1*x^+1", "x^8 - 1/2*x"),
        ("1.5e3x + 0e999999999999", "1500*x"),
        ("x + \\\r\n  1", "x + 1"),
    ];
    forms.into_iter().for_each(|(text, expected)| assert_eq!(read(text).as_deref(), Ok(expected), "{text}"));
}

#[test]
fn two_readings_are_refused() {
    let forms = [
        ("6/2(1 + 2)", "numerator"),
        ("(x + 1)2", "lost exponent"),
        ("1½", "sum"),
        ("sin x", "sin"),
        ("a[1]", "a[1]"),
        ("2e3 + e", "2e3"),
        ("(x]", "unbalanced"),
    ];
    forms
        .into_iter()
        .for_each(|(text, cause)| assert!(read(text).unwrap_err().to_string().contains(cause), "{text}"));
    assert!(
        MPolyRing::new(Integers, ["x", "x1"])
            .parse("x12")
            .unwrap_err()
            .to_string()
            .contains("more than one way")
    );
}

#[test]
fn suspect_names_are_read_with_a_warning() {
    for text in ["xy + 1", "x2y", "I*x", "f(x)", "x2 + x"] {
        assert_eq!(Parser::new(Integers).polynomials(&[text]).unwrap().warnings.len(), 1, "{text}");
    }
    assert!(Parser::new(Integers).polynomials(&["x1*x2 + alpha (y + 1)"]).unwrap().warnings.is_empty());
}

#[test]
fn errors_point_into_the_original_text() {
    let Err(Error::Parse(error)) = read("x² +\r\n\\frac{y}{2} − * 3") else { panic!("a parse error") };
    assert_eq!((error.line(), error.column()), (2, 15));
    assert!(error.to_string().ends_with("  \\frac{y}{2} − * 3\n                ^"), "{error}");
    assert!(read(&format!("{0} ? {0}", "x + ".repeat(100_000))).unwrap_err().to_string().len() < 300);
}

#[test]
fn tables_are_matrices() {
    let ring = MPolyRing::new(Integers, ["x"]);
    let expected = Matrix::parse(&ring, "[[1, -2], [x + 1, 4]]");
    let tables = [
        "1,-2\r\nx + 1,4\r\n",
        "1\t-2\nx + 1\t4",
        "sep=;\n1;-2\nx+1;4\n;\n",
        "\"1\",\"-2\"\n\n\"x + 1\",\"4\"",
        "[1 -2; x + 1 4]",
        "[[  1 -2]\n [x+1  4]]",
        "Matrix(2, 2, [[1, -2], [x + 1, 4]])",
        r"\left(\begin{array}{rr} 1 & -2 \\ x + 1 & 4 \\ \end{array}\right)",
    ];
    tables.into_iter().for_each(|text| assert_eq!(Matrix::parse(&ring, text), expected, "{text}"));
    assert!(Matrix::parse(&ring, "1,5;2\n3;4").unwrap_err().to_string().contains("decimal comma"));
}

#[test]
fn residues_are_read_modulo_the_prime() {
    let ring = MPolyRing::new(PrimeField::new(7).unwrap(), ["x"]);
    let shown = |text| ring.parse(text).map(|f| f.to_string());
    assert_eq!(shown("Mod(1, 7)*x^(2^3) + 3^(10^12)/2").as_deref(), Ok("x^8 + 2"));
    assert_eq!(shown("Poly(x - 1, x, modulus=7)").as_deref(), Ok("x + 6"));
    assert!(shown("x/14").unwrap_err().to_string().contains("denominator 14"));
}

#[test]
fn deep_and_wide_input_is_read() {
    assert_eq!(read(&format!("{}x{}", "-(".repeat(5000), ")".repeat(5000))).as_deref(), Ok("x"));
    assert_eq!(read("x^2147483647").as_deref(), Ok("x^2147483647"));
    let ring = variables(Integers, 500);
    let sum = ring.parse(&ring.variables().join(" + ")).unwrap();
    assert_eq!(gcd(&(&sum * ring.parse("x0 - x499").unwrap()), &(&sum * ring.parse("x7 + 2").unwrap())), sum);
}

#[test]
fn names_stay_text_in_latex() {
    let x = PolyRing::new(Integers, r"\input{a}$%").generator();
    assert_eq!(x.to_latex(), r"\mathit{\backslash{}input\{a\}\$\%}");
}
