//! A small simplifier: expression trees become fractions in lowest terms, which can be differentiated.

use collins::Result;
use collins::prelude::*;

type Functions = FractionField<MPolyRing<Integers>>;

enum Expression {
    Polynomial(&'static str),
    Sum(Vec<Expression>),
    Quotient(Box<[Expression; 2]>),
}

fn simplify(field: &Functions, expression: &Expression) -> Result<Element<Functions>> {
    match expression {
        Expression::Polynomial(text) => field.parse(text),
        Expression::Sum(terms) => terms.iter().map(|term| simplify(field, term)).sum(),
        Expression::Quotient(parts) => Ok(simplify(field, &parts[0])? / simplify(field, &parts[1])?),
    }
}

fn derivative(f: &Element<Functions>, variable: &str) -> Result<Element<Functions>> {
    let field = f.ring();
    let (p, q) = (field.numerator(f), field.denominator(f));
    let above = p.derivative_in(variable)? * &q - &p * q.derivative_in(variable)?;
    Ok(field.constant(&above) / field.constant(q.pow(2)))
}

fn main() -> Result<()> {
    use Expression::*;
    let field = FractionField::new(MPolyRing::new(Integers, ["x", "y"]));
    let over = |above, below| Quotient(Box::new([Polynomial(above), Polynomial(below)]));

    let f = simplify(&field, &Sum(vec![over("x", "x - y"), over("-2*x*y", "x^2 - y^2")]))?;
    println!("f = {f}");
    assert_eq!(f.to_string(), "x/(x + y)");

    let slope = derivative(&f, "x")?;
    println!("df/dx = {slope}, or in LaTeX {}", slope.to_latex());
    assert_eq!(slope.to_string(), "y/(x^2 + 2*x*y + y^2)");
    Ok(())
}
