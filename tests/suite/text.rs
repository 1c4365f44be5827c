//! Reading and printing, beyond the case files.

use collins::prelude::*;
use collins::{Error, GaussianIntegers, Result};

use crate::random::{for_seeds, variables};

fn read(text: &str) -> Result<String> {
    Ok(Parser::new(Rationals).polynomials(&[text])?.polynomials[0].to_string())
}

#[test]
fn printing_then_parsing_is_the_identity() {
    let named =
        MPolyRing::new(Rationals, ["x", "alpha", "y_1", "λ", "e", "x2", "long_odd_name", "Ω_μ", "θ1", "é"]);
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
        ("(2//3)*x + 1//5", "2/3*x + 1/5"),
        ("1.5D+00*x+1", "3/2*x + 1"),
        ("-0.25D+11*x + 2.5d-01*y + 1.d0*z + 1D-02 + 1.5f0*w", "3/2*w - 25000000000*x + 1/4*y + z + 1/100"),
        ("2d+1 + 0.5x", "2*d + 1/2*x + 1"),
        ("\\frac{3}{2}\\*x^2\n - \\left(a_{[2]}\n + 1\\right) \\*x_{1}", "-a_2*x_1 + 3/2*x^2 - x_1"),
        (r"x_\alpha + \begin{split} y \\ + 1 \end{split}", "x_alpha + y + 1"),
        ("a~^2 + b~", "a^2 + b"),
        ("# a comment\nx^2\n# another\n+ 1", "x^2 + 1"),
        ("Poly(x*y, (x, y), domain='ZZ')", "x*y"),
        ("(-1)^(10^30 + 1) + 1^(-10^30) + 0^(10^30) + (2/3)^-2", "9/4"),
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
        ("a(1)", "a[1]"),
        ("2e3 + e", "2e3"),
        ("(x]", "unbalanced"),
        ("1.5D+00*D", "1.5D+00"),
        ("0.5d0 + 0.5*d1", "0.5d0"),
        ("1_000*x", "1_000"),
        ("1/2//3", "group differently"),
        (r"2\frac{1}{2}", "sum"),
        ("x_{i+1}", "subscript"),
        (r"\begin{cases} x \\ -y \end{cases}", "cases"),
        ("y ~ x", "~"),
        ("x$y", "$"),
        ("x y := 1", ":"),
        ("3 mod 7", "modulus"),
        ("Poly(x, x, domain='GF(7)')", "modulus"),
        ("Poly(x, x, colour='red')", "colour"),
        ("Poly(x, sin(x))", "sin(x)"),
    ];
    forms
        .into_iter()
        .for_each(|(text, cause)| assert!(read(text).unwrap_err().to_string().contains(cause), "{text}"));
    assert!(
        MPolyRing::new(Integers, ["x", "xx"])
            .parse("xxx")
            .unwrap_err()
            .to_string()
            .contains("more than one way")
    );
}

#[test]
fn a_long_name_is_one_variable() {
    for text in ["xy + 1", "x2y", "x + x2", "x1*x2", "E*pi", "x[1,2]"] {
        let parsed = Parser::new(Integers).polynomials(&[text]).unwrap();
        assert_eq!((parsed.polynomials[0].to_string(), parsed.warnings), (text.into(), vec![]));
    }
}

#[test]
fn the_library_refuses_what_the_command_does() {
    let forms = [
        ("x + I", "imaginary"),
        ("1.+2.j", "imaginary"),
        ("1+3j", "imaginary"),
        ("2im", "imaginary"),
        ("0.5d-3*x", "exponent"),
        ("0b11", "base"),
        ("f(x)", "function"),
        ("NA*x", "`NA`"),
        ("1\n-3\n-4", "coefficients"),
        ("2  -3 -4", "length"),
        ("Characteristic polynomial\n-x^2 + 1", "title"),
        ("Poly(x, x, domain='ZZ(y)')", "domain"),
        ("Poly(x, x, domain='QQ<sqrt(2)>')", "domain"),
        ("Poly(x, x, gaussian=True)", "domain"),
        ("Poly(x, x, domain='QQ')", "domain"),
    ];
    let ring = PolyRing::new(Integers, "x");
    for (text, word) in forms {
        let errors = [Parser::new(Integers).polynomials(&[text]).unwrap_err(), ring.parse(text).unwrap_err()];
        assert!(errors.iter().all(|error| error.to_string().contains(word)), "{text}: {errors:?}");
    }
    let declared = MPolyRing::new(Rationals, ["I", "d", "j"]).parse("0.5d-3 + 3j + I^2").unwrap();
    assert_eq!(declared.to_string(), "I^2 + 1/2*d + 3*j - 3");
}

#[test]
fn the_symbols_of_the_base_are_coefficients() {
    let parsed = Parser::new(GaussianIntegers).polynomials(&["(x + I)*(x - i) + 2.j - 2*i"]).unwrap();
    assert_eq!(parsed.ring.variables(), ["x"]);
    assert_eq!(parsed.polynomials[0].to_string(), "x^2 + 1");
    assert_eq!(GaussianIntegers.parse("(1 + I)^2"), GaussianIntegers.parse("2*i"));
    let field = ExtensionField::finite(2, 2, "a").unwrap();
    assert_eq!(Parser::new(field).polynomials(&["z*a^3"]).unwrap().polynomials[0].to_string(), "z");
}

#[test]
fn an_msolve_file_needs_its_own_characteristic() {
    let file = ["y, x\n7\nx + 8*y,\nx^2"];
    let parsed = Parser::new(PrimeField::new(7).unwrap()).system(&file).unwrap();
    assert_eq!(parsed.polynomials.iter().map(ToString::to_string).collect::<Vec<_>>(), ["y + x", "x^2"]);
    assert!(Parser::new(Rationals).system(&file).unwrap_err().to_string().contains("characteristic 7"));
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
    assert_eq!(shown("x**2 + 3 mod 7*x + 6 mod 7").as_deref(), Ok("x^2 + 3*x + 6"));
    assert_eq!(shown("3 mod 7\\*x^{12}\n + 1 mod 7").as_deref(), Ok("3*x^12 + 1"));
    assert_eq!(shown(r"x^9 + 8 \pmod{7}"), shown("x^9 + 1 (mod 7)"));
    for text in ["3 mod 5", "3 mod 7^2", "3 mod 77", "x^(9 mod 7)", "Poly(x, x, modulus=7**2)"] {
        assert!(shown(text).unwrap_err().to_string().contains("modulus"), "{text}");
    }
}

#[test]
fn constants_of_a_finite_field_take_any_exponent() {
    let field = PrimeField::new(Integer::from(2).pow(127) - 1).unwrap();
    let value = |text: &str| field.parse(text).unwrap();
    assert_eq!(value("3^-1") * 3, 1);
    assert_eq!(value("3^(2^127 - 2)"), 1);
    assert_eq!(value("5^((2^127 - 2)*10^40 + 3)"), 125);
    assert_eq!(value("(2/3)^(-10^30)*2^(10^30)"), value("3^(10^30)"));
    assert!(field.parse("0^(-10^30)").unwrap_err().to_string().contains("division by zero"));
    assert!(matches!(read("2^(10^30)"), Err(Error::Limit { .. })));
    assert!(matches!(read("x^(10^30)"), Err(Error::Limit { .. })));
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

#[test]
fn latex_needs_no_package_but_amsmath() {
    let latex = |name| PolyRing::new(Integers, name).generator().to_latex();
    let expected = [r"\lambda", r"\Omega_{\mu }", r"\mathit{\theta 1}", "A", r"\textit{é}"];
    assert_eq!(["λ", "Ω_μ", "θ1", "Α", "é"].map(latex), expected);
    let wide = Matrix::from_fn(&Integers, 2, 11, |i, j| Integers.element(i + j));
    assert!(wide.to_latex().starts_with(r"\left(\begin{array}{ccccccccccc} 0 & 1"));
    assert_eq!(Matrix::parse(&Integers, &wide.to_latex()), Ok(wide));
}

#[test]
fn integer_polynomials_convert_into_any_ring() {
    #[derive(Clone, Debug, PartialEq)]
    struct Bytes;
    impl Ring for Bytes {
        collins::ring_ops!(std::num::Wrapping<u8>);
    }
    let f = PolyRing::new(Integers, "x").parse("x^3 + 256*x^2 - 1").unwrap();
    assert_eq!(f.convert(&PolyRing::new(Bytes, "x")).unwrap().to_string(), "x^3 + 255");
    assert_eq!(f.convert(&MPolyRing::new(Bytes, ["y", "x"])).unwrap().to_string(), "x^3 + 255");
    let fractions = FractionField::new(MPolyRing::new(Integers, ["x", "y"]));
    assert_eq!(f.convert(&fractions), fractions.parse("x^3 + 256*x^2 - 1"));
    let field = ExtensionField::new(&PolyRing::new(Rationals, "x").parse("x^2 - 2").unwrap()).unwrap();
    assert_eq!(f.convert(&field), field.parse("2*x + 511"));
    assert!(f.convert(&Bytes).unwrap_err().to_string().contains("`x`"));
}
