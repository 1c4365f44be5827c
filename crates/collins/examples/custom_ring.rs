//! Plugs in the Eisenstein integers, checks their laws, and takes a GCD and factors in two variables over them.
//!
//! Run it with `cargo run --example custom_ring --features laws`.

use std::error::Error;
use std::fmt;
use std::ops::{Add, Div, Mul, Sub};
use std::sync::LazyLock;

use collins::laws;
use collins::prelude::*;
use num_traits::{One, Zero};

/// a + b·w, where w² + w + 1 = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Eisenstein(i128, i128);

impl Add for Eisenstein {
    type Output = Self;
    fn add(self, Self(c, d): Self) -> Self {
        Self(self.0 + c, self.1 + d)
    }
}

impl Sub for Eisenstein {
    type Output = Self;
    fn sub(self, Self(c, d): Self) -> Self {
        Self(self.0 - c, self.1 - d)
    }
}

impl Mul for Eisenstein {
    type Output = Self;
    fn mul(self, Self(c, d): Self) -> Self {
        Self(self.0 * c - self.1 * d, self.0 * d + self.1 * (c - d))
    }
}

/// The nearest quotient, which leaves a remainder of smaller norm.
impl Div for Eisenstein {
    type Output = Self;
    fn div(self, Self(c, d): Self) -> Self {
        let (Self(a, b), norm) = (self * Self(c - d, -d), c * c - c * d + d * d);
        Self((2 * a + norm).div_euclid(2 * norm), (2 * b + norm).div_euclid(2 * norm))
    }
}

impl Zero for Eisenstein {
    fn zero() -> Self {
        Self(0, 0)
    }
    fn is_zero(&self) -> bool {
        *self == Self(0, 0)
    }
}

impl One for Eisenstein {
    fn one() -> Self {
        Self(1, 0)
    }
}

impl fmt::Display for Eisenstein {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        PolyRing::new(Integers, "w").from_coefficients([self.0, self.1]).fmt(out)
    }
}

// All of the above is an ordinary number type. This is what Collins needs.

#[derive(Clone, Debug, PartialEq)]
struct Eisensteins;

impl Ring for Eisensteins {
    collins::ring_ops!(Eisenstein);

    /// This is optional. It says that the ring is part of Q(w), which leads to the engine and to factors.
    fn description(&self) -> Option<Description<'_, Eisenstein>> {
        static FIELD: LazyLock<ExtensionField<Rationals>> = LazyLock::new(|| {
            ExtensionField::new(&PolyRing::new(Rationals, "w").from_coefficients([1, 1, 1])).unwrap()
        });
        Description::subring(
            &*FIELD,
            |&Eisenstein(a, b)| vec![a.into(), b.into()],
            |c| {
                let whole =
                    |i| c.get(i).map_or(Some(0), |q| Integers.rational(q)?.to_bigint().try_into().ok());
                Some(Eisenstein(whole(0)?, whole(1)?))
            },
        )
    }
}

impl Domain for Eisensteins {
    collins::domain_ops!();
}

impl GcdDomain for Eisensteins {
    fn gcd(&self, &a: &Eisenstein, &b: &Eisenstein) -> Eisenstein {
        if b.is_zero() { a } else { self.gcd(&b, &(a - a / b * b)) }
    }

    /// Of the six units, the one that turns `a` back into the sector from 0° up to 60°.
    fn unit_part(&self, &a: &Eisenstein) -> Eisenstein {
        let units = std::iter::successors(Some(self.one()), |&unit| Some(unit * Eisenstein(1, 1)));
        units.take(6).find(|&unit| (0..(a / unit).0).contains(&(a / unit).1)).unwrap_or(self.one())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let small = |source: &mut laws::Gen| i128::from(laws::small_integer(source));
    laws::check_gcd_domain(&Eisensteins, |source| {
        Eisensteins.wrap(Eisenstein(small(source), small(source)))
    })?;

    let ring = MPolyRing::new(Eisensteins, ["x", "y"]);
    let [x, y] = ring.gens();
    let w = ring.constant(Eisensteins.wrap(Eisenstein(0, 1)));
    let common = gcd(&(x.pow(3) - y.pow(3)), &(x.pow(2) - (&w * &y).pow(2)));
    println!("gcd(x^3 - y^3, x^2 - w^2*y^2) = {common}");
    assert_eq!(common.to_string(), "x - w*y");
    println!("x^3 - y^3 = {}", factor(&(x.pow(3) - y.pow(3)))?);
    Ok(())
}
