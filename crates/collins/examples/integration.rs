//! A complete integrator of rational functions over Q, after Bronstein's *Symbolic Integration I*, chapter 2.
//!
//! Hermite's reduction takes out the rational part. Rothstein and Trager's resultant gives the logarithms, over no
//! larger a field than they need, and Rioboo's method turns conjugate pairs of them into arctangents without jumps.

use std::fmt;

use collins::prelude::*;
use collins::{Result, apart, cancel, inverse_mod, rational_roots};

type Polynomial = Poly<Rationals>;
type Function = Element<FractionField<PolyRing<Rationals>>>;

/// An integral is a sum of these.
pub(crate) enum Term {
    Rational(Function),
    /// c·log(v).
    Logarithm(Element<Rationals>, Polynomial),
    /// 2√d·atan(p/√d), for d > 0.
    Arctangent(Element<Rationals>, Polynomial),
    /// The sum of t·log(v) over all conjugates of the generator t of the coefficients of v.
    RootSum(Poly<ExtensionField<Rationals>>),
}

/// The terms of an antiderivative of f.
pub(crate) fn integrate(f: &Function) -> Result<Vec<Term>> {
    let (field, parts) = (f.ring(), apart(f)?);
    let whole = field.numerator(&parts.polynomial).antiderivative().expect("Q divides by every integer");
    let (mut rational, mut terms) = (field.constant(whole), Vec::new());
    for powers in parts.terms.chunk_by(|a, b| a.1 == b.1) {
        let (_, q, highest) = &powers[0];
        let inverse = inverse_mod(&q.derivative(), q).expect("q is irreducible");
        let mut a = q.ring().element(0);
        for power in (1..=*highest).rev() {
            if let Some((given, ..)) = powers.iter().find(|term| term.2 == power) {
                a += field.numerator(given);
            }
            if let lower @ 1.. = power as i64 - 1 {
                // With a = b·q′ + c·q, integration by parts lowers the power of q.
                let b = &a * &inverse % q;
                let c = (a - &b * q.derivative()).div_rem(q).0;
                rational -= cancel(&(&b / lower), &q.pow(power - 1))?;
                a = c + b.derivative() / lower;
            }
        }
        if !a.is_zero() {
            terms.extend(logarithms(&a, q)?);
        }
    }
    Ok((!rational.is_zero()).then_some(Term::Rational(rational)).into_iter().chain(terms).collect())
}

/// The integral of a/q, for irreducible q. Its residues t are the roots of Res(q, a − t·q′), which are conjugate.
fn logarithms(a: &Polynomial, q: &Polynomial) -> Result<Vec<Term>> {
    let ring = PolyRing::new(PolyRing::new(Rationals, "t"), q.ring().variable());
    let (t, slope) = (ring.base().generator(), q.derivative());
    let residues = resultant(&q.convert(&ring)?, &(a.convert(&ring)? - t * slope.convert(&ring)?));
    let minimal = square_free(&residues)?.factors.remove(0).0.monic();
    if minimal.degree() == Some(1) {
        return Ok(vec![Term::Logarithm(-minimal.coefficient(0), q.clone())]);
    }
    let field = ExtensionField::new(&minimal)?;
    let [a, q, slope] = [a, q, &slope].map(|f| f.map_coefficients(&field, |c| field.constant(c)));
    let v = gcd(&q, &(a - field.generator() * slope));
    if minimal.degree() != Some(2) || *discriminant(&minimal)?.value() > 0.into() {
        return Ok(vec![Term::RootSum(v)]);
    }
    // The residues are c ± i√d, and v = real ± i√d·imaginary.
    let (c, d) = (-minimal.coefficient(1) / 2, -discriminant(&minimal)? / 4);
    let part = |power| v.map_coefficients(&Rationals, |entry| field.lift(&entry).coefficient(power));
    let (real, imaginary) = (part(0) + &c * part(1), part(1));
    let norm = real.pow(2) + &d * imaginary.pow(2);
    let logarithm = (!c.is_zero()).then_some(Term::Logarithm(c, norm));
    Ok(logarithm.into_iter().chain(arctangents(real, imaginary, &d)).collect())
}

/// 2√d·atan(a/(√d·b)), which jumps where b vanishes, as arctangents of polynomials with the same derivative.
fn arctangents(mut a: Polynomial, mut b: Polynomial, d: &Element<Rationals>) -> Vec<Term> {
    let mut terms = Vec::new();
    while !(&a % &b).is_zero() {
        if a.degree() < b.degree() {
            (a, b) = (-(d * b), a);
        } else {
            let (common, s, t) = xgcd(&b, &-&a);
            terms.push(Term::Arctangent(d.clone(), (a * &s + d * b * &t).div_rem(&common).0));
            (a, b) = (s, t);
        }
    }
    terms.push(Term::Arctangent(d.clone(), a.div_rem(&b).0));
    terms
}

impl Term {
    /// The derivative, to check an integral.
    pub(crate) fn derivative(&self) -> Result<Function> {
        match self {
            Term::Rational(f) => Ok(f.ring().derivative(f)),
            Term::Logarithm(c, v) => cancel(&(c * v.derivative()), v),
            Term::Arctangent(d, p) => cancel(&(2 * d * p.derivative()), &(p.pow(2) + d)),
            Term::RootSum(v) => {
                // The sum of t·v′/v is the logarithmic derivative at e = 0 of the norm of v + e·t·v′.
                let (field, name) = (v.ring().base(), v.ring().variable());
                let ring = MPolyRing::new(Rationals, [name, "t", "e"]);
                let lifted = |f: &Poly<_>| {
                    f.map_coefficients(field.modulus().ring(), |c| field.lift(&c)).convert(&ring)
                };
                let moved = lifted(v)? + ring.parse("e*t")? * lifted(&v.derivative())?;
                let norm = resultant_in(&field.modulus().convert(&ring)?, &moved, "t")?;
                cancel(
                    &norm.coefficient_in("e", 1)?.to_poly(name)?,
                    &norm.coefficient_in("e", 0)?.to_poly(name)?,
                )
            }
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let times = |c: Element<Rationals>| if c.is_one() { String::new() } else { format!("{c}*") };
        match self {
            Term::Rational(f) => write!(out, "{f}"),
            Term::Logarithm(c, v) => write!(out, "{}log({v})", times(c.clone())),
            Term::RootSum(v) => write!(out, "sum(t*log({v}) where {} = 0)", v.ring().base().modulus()),
            Term::Arctangent(d, p) => {
                let roots = rational_roots(&(p.ring().generator().pow(2) - d)).map_err(|_| fmt::Error)?;
                // The arctangent is odd, so the sign of the root is free to make its argument start with a plus.
                let is_negative = |q: &Rational| *q < 0.into();
                let lead = p.leading_coefficient().into_value();
                match roots.iter().map(|(root, _)| root).find(|root| is_negative(root) == is_negative(&lead))
                {
                    Some(root) => write!(out, "{}atan({})", times(Rationals.element(2) * root), p / root),
                    None => write!(out, "2*sqrt({d})*atan(({p})/sqrt({d}))"),
                }
            }
        }
    }
}

fn main() -> Result<()> {
    let field = FractionField::new(PolyRing::new(Rationals, "x"));
    for (text, expected) in [
        ("1/(x^2 + 1)", "atan(x)"),
        ("1/(x(x - 1)(x - 3)(x + 7))", "1/21*log(x) + 1/60*log(x - 3) - 1/16*log(x - 1) - 1/560*log(x + 7)"),
        ("(x^4 - 3x^2 + 6)/(x^6 - 5x^4 + 5x^2 + 4)", "atan(1/2*x^5 - 3/2*x^3 + 1/2*x) + atan(x^3) + atan(x)"),
        ("x^4/(x^2 + 1)^2", "(x^3 + 3/2*x)/(x^2 + 1) - 3/2*atan(x)"),
        ("1/(x^2 - 2)", "sum(t*log(x - 4*t) where t^2 - 1/8 = 0)"),
    ] {
        let f = field.parse(text)?;
        let terms = integrate(&f)?;
        let integral = terms.iter().map(Term::to_string).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
        println!("the integral of {text} is {integral}");
        assert_eq!(terms.iter().map(Term::derivative).sum::<Result<Function>>()?, f);
        assert_eq!(integral, expected);
    }
    Ok(())
}
