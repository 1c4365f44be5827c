//! Rational functions: lowest terms, a derivative, a substitution, and partial fractions with a parameter.

use collins::prelude::*;
use collins::{Result, apart_in};

fn main() -> Result<()> {
    let field = FractionField::new(MPolyRing::new(Integers, ["x", "y"]));
    let f = field.parse("x/(x - y) - 2*x*y/(x^2 - y^2)")?;
    println!("f = {f}");
    assert_eq!(f.to_string(), "x/(x + y)");

    let slope = field.derivative_in(&f, "x")?;
    println!("df/dx = {slope}, or in LaTeX {}", slope.to_latex());
    assert_eq!(slope.to_string(), "y/(x^2 + 2*x*y + y^2)");

    let on_hyperbola = field.substitute(&f, "y", &field.parse("1/x")?)?;
    println!("f(x, 1/x) = {on_hyperbola}");
    assert_eq!(on_hyperbola.to_string(), "x^2/(x^2 + 1)");

    let parts = apart_in(&f, "x")?;
    let (numerator, factor, _) = &parts.terms[0];
    println!("f = {} + ({numerator})/({factor})", parts.polynomial);
    assert_eq!(parts.polynomial + numerator / field.constant(factor), f);
    Ok(())
}
