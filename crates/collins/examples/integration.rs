//! Integrates a proper rational function: Hermite's reduction for the rational part, then the logarithms of
//! Lazard, Rioboo and Trager from the subresultant chain.

use collins::prelude::*;
use collins::{QuotientRing, Result, inverse_mod};

type Function = Element<FractionField<PolyRing<Rationals>>>;

/// The sum of t·log(argument) over the roots t of the modulus of the argument's coefficients.
type Logarithms = Poly<QuotientRing<Rationals>>;

/// The g and h with f = g′ + h, where the denominator of h is square-free.
fn hermite(mut f: Function) -> Result<(Function, Function)> {
    let field = f.ring().clone();
    let over = |above: &Poly<_>, below: &Poly<_>| field.constant(above) / field.constant(below);
    let mut rational = field.element(0);
    while let Some((v, m @ 2..)) = square_free(&field.denominator(&f))?.factors.pop() {
        // (b/v^(m−1))′ = (b′·v − (m − 1)·b·v′)/v^m, and b is chosen to cancel the pole of order m.
        let (u, slope) = (field.denominator(&f).div_rem(&v.pow(m)).0, (1 - m as i64) * v.derivative());
        let inverse = inverse_mod(&(u * &slope), &v).expect("v is square-free and prime to u");
        let b = (field.numerator(&f) * inverse).div_rem(&v).1;
        rational += over(&b, &v.pow(m - 1));
        f -= over(&(b.derivative() * &v + &b * slope), &v.pow(m));
    }
    Ok((rational, f))
}

/// The integral of a/d, for square-free d. Each residue t is a root of Res(d, a − t·d′), and its multiplicity
/// there is the degree of the logarithm's argument.
fn logarithms(a: &Poly<Rationals>, d: &Poly<Rationals>) -> Result<Vec<Logarithms>> {
    let ring = PolyRing::new(PolyRing::new(Rationals, "t"), "x");
    let (a, d, t) = (a.convert(&ring)?, d.convert(&ring)?, ring.parse("t")?);
    let shifted = a - t * d.derivative();
    let chain = [subresultants(&d, &shifted), vec![shifted.clone(), d.clone()]].concat();
    let argument = |(residues, degree): (Poly<Rationals>, u64)| {
        let algebra = QuotientRing::new(&primitive_part(&residues))?;
        let member =
            primitive_part(&chain[degree as usize]).map_coefficients(&algebra, |c| algebra.reduce(&c));
        Ok(member.scale(&member.leading_coefficient().try_inverse()?))
    };
    square_free(&resultant(&d, &shifted))?.factors.into_iter().map(argument).collect()
}

fn main() -> Result<()> {
    let field = FractionField::new(PolyRing::new(Rationals, "x"));
    let f = field.parse("x^4 - 3x^2 + 6")? / field.parse("x^6 - 5x^4 + 5x^2 + 4")?
        + 1 / field.parse("(x - 1)^3")?;
    let (rational, rest) = hermite(f)?;
    println!("the integral is {rational}");
    assert_eq!(rational.to_string(), "-1/2/(x^2 - 2*x + 1)");

    let parts = logarithms(&field.numerator(&rest), &field.denominator(&rest))?;
    for argument in &parts {
        println!("  + the sum of t*log({argument}) where {} = 0", argument.ring().base().modulus());
    }
    assert_eq!(parts.len(), 1);
    assert_eq!(parts[0].ring().base().modulus().to_string(), "t^2 + 1/4");
    assert_eq!(parts[0].to_string(), "x^3 + 2*t*x^2 - 3*x - 4*t");
    Ok(())
}
