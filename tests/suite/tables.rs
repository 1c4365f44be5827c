//! Matrices and lists of coefficients as programs print them and people save them.

use collins::prelude::*;

/// The matrix and the warnings, or the error.
fn read_with<R: Ring>(parser: Parser<R>, text: &str) -> Result<(String, String), String> {
    let parsed = parser.matrix(text).map_err(|error| error.to_string())?;
    let warnings = parsed.warnings.join("\n");
    Ok((Matrix::try_from(parsed).unwrap().to_string(), warnings))
}

fn read(text: &str) -> Result<(String, String), String> {
    read_with(Parser::new(Rationals), text)
}

/// Fails with all the texts that `passes` does not hold for.
#[track_caller]
fn check<T: Copy>(cases: &[(&str, T)], passes: impl Fn(&Result<(String, String), String>, T) -> bool) {
    let outcomes = cases.iter().map(|&(text, expected)| (text, read(text), expected));
    let failed = outcomes.filter(|(_, found, expected)| !passes(found, *expected));
    let failed: Vec<_> = failed.map(|(text, found, _)| format!("{text:?}: {found:?}")).collect();
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}

#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    check(cases, |found, expected| *found == Ok((expected.into(), String::new())));
}

#[track_caller]
fn assert_all_read(texts: &[&str], expected: &str) {
    assert_read(&texts.iter().map(|&text| (text, expected)).collect::<Vec<_>>());
}

#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    check(cases, |found, cause| found.as_ref().is_err_and(|error| error.contains(cause)));
}

const MATRIX: &str = "[[1, -2, 3], [4, 5, 6]]";

#[test]
fn calls_are_read_with_their_shapes() {
    let calls = [
        "Matrix(2, 3, [1, -2, 3, 4, 5, 6])",
        "Matrix(2, 3, [[1, -2, 3], [4, 5, 6]])",
        "matrix(ZZ, 2, 3, [1, -2, 3, 4, 5, 6])",
        "matrix(QQ, 2, [1, -2, 3, 4, 5, 6], sparse=True)",
        "matrix([1, -2, 3, 4, 5, 6], ncols=3)",
        "matrix(ZZ['x'], [(1, -2, 3), (4, 5, 6)])",
        "matrix([1, -2, 3], [4, 5, 6])",
        "matrix{{1, -2, 3}, {4, 5, 6}}",
        "o3 = matrix {{1, -2, 3}, {4, 5, 6}}",
        "matrix(c(1, 4, -2, 5, 3, 6), 2, 3)",
        "A <- matrix(c(1, -2, 3, 4, 5, 6), nrow = 2, byrow = TRUE)",
        "Mat([1, -2, 3; 4, 5, 6])",
        "np.array([[ 1., -2.,  3.],\n       [ 4.,  5.,  6.]], dtype=np.float32)",
        "A = numpy.array([[1, -2, 3,],\n  [4, 5, 6,],\n])",
        "np.array([[1, 4], [-2, 5], [3, 6]]).T",
        "fmpz_mat(2, 3, [1, -2, 3, 4, 5, 6])",
        "DomainMatrix([[1, -2, 3], [4, 5, 6]], (2, 3), ZZ)",
        "A := Matrix(2, 3, [[1, -2, 3], [4, 5, 6]], datatype = integer);",
    ];
    assert_all_read(&calls, MATRIX);
    assert_read(&[("Mat(5)", "[[5]]"), ("Matrix(2, [p, q, r, s])", "[[p, q], [r, s]]")]);
}

#[test]
fn no_argument_of_a_call_is_dropped() {
    assert_refused(&[
        ("Matrix(2, 2, [1, 2, 3])", "does not fit 3 entries"),
        ("Matrix(3, 3, [[1, 2], [3, 4]])", "does not fit 2 × 2 entries"),
        ("matrix(ZZ, 2, [1, 2, 3])", "entries"),
        ("matrix(0, [1])", "entries"),
        ("Matrix(99999999999999999999, 99999999999999999999, [1])", "entries"),
        ("Matrix(2, [1, 2, 3, 4, 5, 6])", "rows or the columns"),
        ("matrix(3,3)", "entries"),
        ("Matrix(3)", "entries"),
        ("matrix(ZZ, 2, 2, 1)", "entries"),
        ("matrix(2,2,i,j,i+j)", "entries"),
        ("matrix(2,2,i,j,[i,j][1])", "entries"),
        ("Matrix(2, 2, lambda i, j: i + j)", "entries"),
        ("Matrix(2, 2, (i, j) -> x^i)", "entries"),
        ("Matrix(2, 2, {(1, 1) = 5})", "entries"),
        ("matrix(2, 2, [k for k in range(4)])", "entries"),
        ("matrix(GF(7), [[1]])", "modulus"),
        ("matrix(ZZ/7, {{1}})", "modulus"),
        ("matrix(Integers(8), [[1]])", "modulus"),
        ("matrix([[1]], ring=GF(7))", "modulus"),
        ("matrix(PolynomialRing(GF(7), 'x'), [[1]])", "modulus"),
        ("nmod_mat(1, 1, [1], 7)", "modulus"),
        ("Matrix([[1, 2], [0, 4]], shape = symmetric)", "`shape = symmetric`"),
        ("np.array([[1, 2], [3, 4]], order='F')", "`order='F'`"),
        ("matrix(R, [[1]])", "`R`"),
        ("Matrix([[1]], 7)", "`7`"),
        ("np.array([1, 2, 3, 4]).reshape(2, 2)", "`.reshape(2, 2)`"),
        ("2*[1 -2]", "`2*`"),
    ]);
}

#[test]
fn a_stated_modulus_must_be_the_given_one() {
    let over = |p: u64, text| read_with(Parser::new(PrimeField::new(p).unwrap()), text);
    for text in [
        "matrix(GF(7), [[8, 2]])",
        "matrix(ZZ/7, {{8, 2}})",
        "nmod_mat(1, 2, [1, 2], 7)",
        "1 mod 7 2 mod 7",
        "Mod(1, 7)\tMod(2, 7)",
    ] {
        assert_eq!(over(7, text), Ok(("[[1, 2]]".into(), String::new())), "{text}");
    }
    assert!(over((1 << 61) - 1, "matrix(GF(2^61 - 1), [[1]])").is_ok());
    for text in
        ["matrix(GF(5), [[1]])", "matrix(GF(7^2), [[1]])", "matrix(GF(7, 2), [[1]])", "matrix(GF(77), [[1]])"]
    {
        assert!(over(7, text).unwrap_err().contains("modulus"), "{text}");
    }
    assert_eq!(over(7, "matrix(QQ, [[1/2]])"), Ok(("[[4]]".into(), String::new())));
    assert!(over(7, "matrix(RR, [[1]])").unwrap_err().contains("domain"));
}

#[test]
fn displays_are_read() {
    let displays = [
        "[1 -2 3\n4 5 6]",
        "[[1 -2 3]; [4 5 6]]",
        "((1, -2, 3), (4, 5, 6))",
        "[1, 4; -2, 5; 3, 6]~",
        "[1 4; -2 5; 3 6]'",
        "\n[1 -2 3]\n\n[4 5 6]\n",
        "[1  -2  3]\n[        ]\n[4  5   6]",
        "[1.0 E0 -20.0 E-1 3]\n[4 5 6]",
        "Int64[1 -2 3; 4 5 6]",
        "Rational{Int64}[1//1 -2//1 3//1; 4//1 5//1 6//1]",
        "2×3 Matrix{Int64}:\n 1  -2  3\n 4   5  6",
        "A =\n\n     1    -2     3\n     4     5     6\n",
        "ans =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n 0.0010 -0.0020\n 0.0040 0.0050\n\n  Column 3\n\n 0.0030\n 0.0060\n",
        "     [,1] [,2]\n[1,]    1   -2\n[2,]    4    5\n     [,3]\n[1,]    3\n[2,]    6",
        "| 1 -2 3 |\n| 4 5  6 |",
        " 1.0D+00 -0.2D+01 3.0d0\n 4.0D+00  0.5D+01 6.0D+00",
        "\\pmatrix{\n 1&-2&3\\cr\n 4&\\frac{10}{2}&6\\cr\n }",
        r"\begin{bmatrix} {1} & {-2} & {3} \\[2pt] {4} & {5} & {6} \end{bmatrix}",
    ];
    assert_all_read(&displays, MATRIX);
    assert_read(&[
        ("[1 2\n3 4; 5 6\n7 8]", "[[1, 2], [3, 4], [5, 6], [7, 8]]"),
        (r"\begin{matrix} {a} & {b} \end{matrix}", "[[a, b]]"),
        ("[1, y\n-1; + 2, 3]", "[[1, y - 1], [2, 3]]"),
        ("[x +\n 1, 2; 3, y\n - 1]", "[[x + 1, 2], [3, y - 1]]"),
    ]);
    assert_refused(&[
        ("[1; 2;; 3; 4]", "`;;`"),
        ("[[1, 2],, [3, 4]]", "missing"),
        ("[[a b] [c d]]", "a list where one entry"),
        ("[ 2    ]\n[x    1]\n[      ]\n[y    2]", "several lines"),
        ("3×3 Matrix{Int64}:\n 1 2 3\n 4 5 6", "entries"),
        ("Columns 8 through 9\n1 2\n3 4", "expected column 1"),
        ("[[1 2 ... 9]\n [1 2 ... 9]]", "elided"),
    ]);
}

#[test]
fn saved_tables_are_read() {
    let tables = [
        "1,-2,3\r\n\r\n,,\r\n4,5,6\r\n",
        "1;-2;3;;\n;;;;\n4;5;6;;\n",
        ",1,-2,3\n,4,5,6",
        "\t1\t-2\t3\t\n\t4\t5\t6\t\n",
        "\t1 -2 3\n\t4 5 6",
        "1 -2 3;\n4 5 6;",
        "1|-2|3\n4|5|6",
        "\u{feff}sep=;\n1;-2;3\n4;5;6",
        "# from C:\\data (draft\n1.0e+00 -2.0e+00 3.0e+00\n# second row\n4.0e+00 5.0e+00 6.0e+00\n",
        "# Created by Octave 8.4.0\n# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n 1 -2 3\n 4 5 6\n\n\n",
        "% a comment\nA = [1 -2 3; 4 5 6];",
        "| 1 | -2 | 3 |\n|---|:-:|--:|\n| 4 | 5 | 6 |",
        "|   |   |   |\n|---|---|---|\n| 1 | -2 | 3 |\n| 4 | 5 | 6 |",
        "```csv\n1,-2,3\n4,5,6\n```",
        "%%MatrixMarket matrix array real general\n%made by hand\n2 3\n1\n4\n-2\n5\n3\n6\n",
    ];
    assert_all_read(&tables, MATRIX);
}

#[test]
fn a_skipped_title_is_reported() {
    let cases = [
        ("Stiffness matrix (N/m)\n\n1,-2,3\n4,5,6", (MATRIX, "title")),
        ("Results,,\nExported 2024-01-02,,\n,,\n1,-2,3\n4,5,6", (MATRIX, "title")),
        ("\"Results, final\"\n1,-2,3\n4,5,6", (MATRIX, "title")),
        ("My matrix\n1 -2 3\n4 5 6", (MATRIX, "title")),
        ("The matrix A:\n[[1, -2, 3], [4, 5, 6]]", (MATRIX, "title")),
        ("| age | mass | size |\n|---|---|---|\n| 1 | -2 | 3 |\n| 4 | 5 | 6 |", (MATRIX, "header")),
    ];
    check(&cases, |found, (matrix, warning)| {
        found.as_ref().is_ok_and(|found| found.0 == matrix && found.1.contains(warning))
    });
}

#[test]
fn names_in_a_table_are_a_header_or_entries() {
    assert_refused(&[
        ("| a | b |\n|---|---|\n| 1 | 2 |", "header"),
        ("x,y\n1,2", "header"),
        ("r1,1,2\nr2,2,4", "first column"),
        ("1,2\n3,not measured", "text"),
        ("1 0.5-100\n2 3", "sum"),
        ("[[a b], [c d]]", "product"),
        ("[[TRUE, 1]]", "`TRUE`"),
        ("np.array([[0.5]], dtype=int)", "domain"),
    ]);
    assert_read(&[
        ("1,2\n3,apples", "[[1, 2], [3, apples]]"),
        ("x,x\n1,2", "[[x, x], [1, 2]]"),
        ("x,y\ny,1", "[[x, y], [y, 1]]"),
        ("matrix(RR, [[0.5]])", "[[1/2]]"),
    ]);
    let letters = Parser::new(Integers).variables(["x", "y", "z"]);
    assert_eq!(read_with(letters, "xyz,xxy\n1,2"), Ok(("[[x*y*z, x^2*y], [1, 2]]".into(), String::new())));
    let declared = Parser::new(Integers).variables(["height", "weight"]);
    assert_eq!(
        read_with(declared, "height,weight\n1,2"),
        Ok(("[[height, weight], [1, 2]]".into(), String::new()))
    );
}

#[test]
fn a_bad_cell_is_named_with_its_cause() {
    assert_refused(&[
        ("height,weight\n1,2\n2,4", "header"),
        ("Mass (kg);Length (m)\n1;2", "header"),
        ("\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,4", "header"),
        ("  height weight\n1      1      2\n2      2      4", "header"),
        ("north,1,2\nsouth,2,4", "first column"),
        ("1,2\n3,4\nSource: a survey", "is text"),
        ("1,NA\n2,3", "`NA` in the cell in row 1, column 2 is a missing value"),
        ("1 2\nTRUE 3", "row 2, column 1 is a truth value"),
        ("1,2\n3,(4)", "row 2, column 2 is in parentheses"),
        ("1,2024-01-02\n3,4", "date"),
        ("1,,3\n4,5,6", "row 1, column 2 is empty"),
        ("1,2,\n4,5,6", "row 1, column 3 is empty"),
        ("1;2\n3;", "row 2, column 2 is empty"),
        ("\t2\n3\t", "row 1, column 1 is empty"),
        ("[[1, , 3]]", "row 1, column 2 is empty"),
        ("1,2\n#N/A,4", "`#N/A` in the cell in row 2, column 1 is a spreadsheet's error"),
        ("#DIV/0!,2\n3,4", "row 1, column 1"),
        ("1,2\n#####,4", "too narrow"),
        ("\"1,234\",2\n3,4", "`1,234` in the cell in row 1, column 1 has a thousands comma"),
        ("1\t2\n3\t4,500.25", "row 2, column 2 has a thousands comma"),
        ("1,234,2\n3,4", "`1,234` in the cell in row 1, column 1 seems to have a thousands comma"),
        ("1,000,2\n3,000,4", "thousands comma"),
        ("1;2\n3;1,234", "row 2, column 2 has a thousands comma or a decimal comma"),
        ("1,5 2,5\n3,5 4,5", "decimal comma"),
        ("1,2\n3,12%", "row 2, column 2"),
        ("1,2\n3", "rows of different lengths"),
        ("# name: A\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n2", "diagonal matrix"),
        ("# name: A\n# type: matrix\n1 2\n# name: B\n# type: matrix\n3 4", "second matrix"),
        ("# name: A\n# type: matrix\n# rows: 3\n# columns: 2\n1 2\n3 4", "entries"),
        ("# nothing else", "empty"),
    ]);
}

#[test]
fn matrix_market_files_are_read() {
    let file = |rest: &str| format!("%%MatrixMarket matrix {rest}");
    let readable = [
        ("coordinate real general\n2 3 2\n1 3 1.5\n2 1 -2", "[[0, 0, 3/2], [-2, 0, 0]]"),
        ("coordinate integer symmetric\n2 2 2\n1 1 1\n2 1 5", "[[1, 5], [5, 0]]"),
        ("coordinate pattern general\n2 2 1\n1 2", "[[0, 1], [0, 0]]"),
        ("array real symmetric\n2 2\n1\n2\n3", "[[1, 2], [2, 3]]"),
        ("array real skew-symmetric\n3 3\n1\n2\n3", "[[0, -1, -2], [1, 0, -3], [2, 3, 0]]"),
    ];
    readable.into_iter().for_each(|(rest, matrix)| assert_read(&[(&file(rest), matrix)]));
    let refused = [
        ("coordinate complex general\n1 1 1\n1 1 1 2", "real numbers"),
        ("coordinate real general\n2 2 2\n1 1 1", "2 entries, but 1"),
        ("coordinate real general\n2 2 1\n3 1 1", "row and column"),
        ("coordinate real general\n2 2 1\n1 1 1 2", "one entry"),
        ("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 3", "twice"),
        ("coordinate real general\n1000000000 1000000000 0", "memory"),
    ];
    refused.into_iter().for_each(|(rest, cause)| assert_refused(&[(&file(rest), cause)]));
}
