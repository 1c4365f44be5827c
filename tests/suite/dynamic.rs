//! Operations on objects over rings that are chosen at run time, as a front end without text uses them.

use collins::prelude::*;
use collins_dynamic::{Any, Argument, Parameters, Polynomial, PolynomialRing};
use collins_operations::{OPERATIONS, Operation, Value};

fn object(modulus: Option<u64>, variables: &str, terms: &[(&[u32], &str)]) -> Polynomial {
    let (field, options) = (modulus.map(|p| PrimeField::new(p).unwrap()), &Options::new());
    let terms: Vec<(_, Rational)> =
        terms.iter().map(|(exponents, c)| (exponents.to_vec(), c.parse().unwrap())).collect();
    let base = match field.is_none() && terms.iter().all(|(_, c)| c.is_integer()) {
        true => PolynomialRing::integers(),
        false => PolynomialRing::field(field.as_ref(), &[], &[], options).unwrap(),
    };
    Polynomial::from_terms(&base.with_variables(variables.split_whitespace()).unwrap(), terms, options)
        .unwrap()
}

fn run(name: &str, arguments: Vec<Argument>) -> collins::Result<Polynomial> {
    match Operation::named(name).unwrap().run(arguments, &Parameters::default(), &Options::new()).value? {
        Value::Polynomial(f) => Ok(f),
        _ => panic!("`{name}` gives a polynomial"),
    }
}

fn product(factors: &[&Polynomial]) -> collins::Result<Polynomial> {
    run("mul", factors.iter().map(|&f| Argument::Function(f.clone().into())).collect())
}

#[test]
fn objects_meet_in_the_least_common_ring() {
    let whole = object(None, "y x", &[(&[1, 0], "3"), (&[0, 1], "8")]);
    let half = object(None, "t", &[(&[1], "1/2")]);
    let [five, seven] = [5, 7].map(|p| object(Some(p), "x", &[(&[1], "1")]));

    let square = product(&[&whole, &whole]).unwrap();
    assert!(matches!(square, Any::Integers(_)));
    assert_eq!(square.to_text(false), "9*y^2 + 48*y*x + 64*x^2");
    assert_eq!(square.terms().nth(1), Some((vec![1, 1], 48.into())));
    let mixed = product(&[&whole, &half]).unwrap();
    assert!(matches!(mixed, Any::Rationals(_)));
    assert_eq!(mixed.to_text(false), "4*t*x + 3/2*t*y");
    assert_eq!(product(&[&whole, &half, &seven]).unwrap().to_text(false), "4*t*x^2 + 5*t*x*y");
    assert!(
        product(&[&five, &seven]).is_err_and(|error| error.to_string().contains("more than one modulus"))
    );

    let with_text = run("mul", vec![Argument::Text("z + 8".into()), Argument::Function(seven.into())]);
    assert_eq!(with_text.unwrap().to_text(false), "x*z + x");
}

#[test]
fn objects_keep_their_places_and_their_variables_beside_text() {
    let current = Argument::Function(object(None, "I", &[(&[1], "1")]).into());
    let product = run("mul", vec![Argument::Text("[I + 1, I - 1]".into()), current]);
    assert_eq!(product.unwrap().to_text(false), "I^3 - I");
}

#[test]
fn the_imaginary_unit_enters_a_field_of_square_roots() {
    let options = &Options::new();
    let ring = PolynomialRing::field(None, &[], &[(-1).into()], options).unwrap();
    let unit = run("expand", vec![Argument::Text("2*I".into())]).unwrap();
    assert_eq!(unit.to_ring(&ring, options).unwrap().to_text(false), "2*sqrt(-1)");
}

#[test]
fn a_matrix_that_comes_out_goes_in_again() {
    let arguments = ["x^2 + a", "2x + b"].map(|text| Argument::Text(text.into())).into();
    let name = collins_dynamic::MatrixName::named("sylvester");
    let parameters = Parameters { var: Some("x".into()), name, ..Parameters::default() };
    let outcome = Operation::named("matrix").unwrap().run(arguments, &parameters, &Options::new());
    let Ok(Value::Matrix(matrix)) = outcome.value else { panic!("a matrix") };
    let rows = || {
        Argument::Matrix(
            matrix.rows().into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect(),
        )
    };
    assert_eq!(run("det", vec![rows()]).unwrap().to_text(false), "4*a + b^2");
    let mixed = vec![Argument::Text("[1/c, 0, 0]".into()), rows()];
    let product = Operation::named("matmul").unwrap().run(mixed, &Parameters::default(), &Options::new());
    let Ok(Value::Rows(product)) = product.value else { panic!("rows") };
    let entries: Vec<_> = product.0[0].iter().map(|entry| entry.to_text(false)).collect();
    assert_eq!(entries, ["(1)/(c)", "0", "(a)/(c)"]);
    assert!(run("expand", vec![rows()]).is_err());
    assert!(run("det", vec![Argument::Matrix(Vec::new())]).is_err());
}

#[test]
fn the_example_of_each_operation_runs() {
    for Operation { name, example, .. } in OPERATIONS {
        let words = example.split('"').enumerate().flat_map(|(i, part)| match i % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        let mut command = std::process::Command::new(crate::command::BINARY);
        let output = command.arg(name).args(words).current_dir(crate::command::scratch("")).output().unwrap();
        assert!(output.status.success() && !output.stdout.is_empty() && output.stderr.is_empty(), "{name}");
    }
}
