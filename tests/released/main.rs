//! Programs written against the released interface. They are only ever added to: see README.md.

// Signatures are spelled out, and each form of an operator is used on purpose.
#![allow(clippy::type_complexity, clippy::op_ref)]

/// Compiles and runs a block twice: with `api` as `collins`, and as the crate that `collins` takes it from.
macro_rules! through {
    ($source:ident, $body:block) => {{
        {
            use collins as api;
            $body
        }
        {
            use $source as api;
            $body
        }
    }};
}

/// Asserts how a value prints.
macro_rules! prints {
    ($value:expr, $text:expr) => {
        assert_eq!($value.to_string(), $text)
    };
}

mod approx;
mod batch;
mod command;
mod control;
mod elements;
mod elimination;
mod extensions;
mod gcds;
mod matrices;
mod numbers;
mod own_rings;
mod paths;
mod polynomials;
mod roots;
mod signatures;
mod text;

use collins::{Integers, MPoly, MPolyRing, Poly, PolyRing, Rationals, Ring};

fn zx(text: &str) -> Poly<Integers> {
    PolyRing::new(Integers, "x").parse(text).unwrap()
}

fn qx(text: &str) -> Poly<Rationals> {
    PolyRing::new(Rationals, "x").parse(text).unwrap()
}

fn zxy(text: &str) -> MPoly<Integers> {
    MPolyRing::new(Integers, ["x", "y"]).parse(text).unwrap()
}
