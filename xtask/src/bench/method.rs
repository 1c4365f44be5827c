//! The GCD algorithms that the experiments time.

use std::fmt;
use std::time::Duration;

use clap::ValueEnum;
use collins::{Algorithm, GcdDomain, Integers, Options, PolyRing, gcd_with};
use plotters::style::RGBColor;

use crate::inputs::{Pair, Polynomial, VARIABLES};
use crate::measure::{Plan, Stop};
use crate::output::plot::{self, Series};

/// A deadline cannot interrupt one product of integers, so their length is limited too.
pub const MAX_BITS: u64 = 1 << 23;

const PLAN: Plan = Plan { laps: 3, shortest_lap: 1e-3, slow_call: 0.03 };

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Method {
    Euclidean,
    Alpak,
    Primitive,
    Reduced,
    Subresultant,
    Default,
}

impl Method {
    pub const ALL: [Method; 6] =
        [Self::Euclidean, Self::Alpak, Self::Primitive, Self::Reduced, Self::Subresultant, Self::Default];
    /// Those whose time is polynomial on a normal sequence.
    pub const PRACTICAL: [Method; 5] =
        [Self::Alpak, Self::Primitive, Self::Reduced, Self::Subresultant, Self::Default];

    pub fn color(self) -> RGBColor {
        [plot::VERMILION, plot::ORANGE, plot::GREEN, plot::BLUE, plot::PINK, plot::INK][self as usize]
    }

    pub fn series(self, points: Vec<(f64, f64)>) -> Series {
        let series = Series::measured(self, self.color(), points);
        if self == Method::Reduced { series.bold() } else { series }
    }

    fn options(self) -> Options {
        let algorithm = match self {
            Method::Euclidean => Algorithm::Euclidean,
            Method::Alpak => Algorithm::Alpak,
            Method::Primitive => Algorithm::Primitive,
            Method::Reduced => Algorithm::Reduced,
            Method::Subresultant => Algorithm::Subresultant,
            Method::Default => return Options::new(),
        };
        // The library counts a byte of working memory for each bit of an integer.
        Options::new().algorithm(algorithm).max_memory(MAX_BITS)
    }

    /// The seconds for the GCD of a pair in recursive form, as in the paper, and that GCD.
    pub fn time_gcd(self, pair: &Pair, limit: Duration) -> Result<(f64, Polynomial), Stop> {
        let [x, y, ..] = VARIABLES;
        match pair[0].ring().variables().len() {
            1 => self.time_in(&PolyRing::new(Integers, x), pair, limit),
            2 => self.time_in(&PolyRing::new(PolyRing::new(Integers, y), x), pair, limit),
            // A forced sequence views a sparse polynomial recursively, to any depth.
            _ => self.time_in(pair[0].ring(), pair, limit),
        }
    }

    fn time_in<R: GcdDomain>(
        self,
        ring: &R,
        [f, g]: &Pair,
        limit: Duration,
    ) -> Result<(f64, Polynomial), Stop> {
        let failed = |error: collins::Error| Stop::Failed(error.to_string());
        let (a, b) = (f.convert(ring).map_err(failed)?, g.convert(ring).map_err(failed)?);
        let (summary, gcd) =
            PLAN.time_library(&self.options(), limit, |options| gcd_with(&a, &b, options))?;
        Ok((summary.median, gcd.convert(f.ring()).map_err(failed)?))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if *self == Method::Alpak { f.write_str("ALPAK") } else { write!(f, "{self:?}") }
    }
}
