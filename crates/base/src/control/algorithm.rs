//! The names of the methods.

use std::fmt;
use std::str::FromStr;

use crate::Error;

macro_rules! algorithms {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// A method that [`Options::algorithm`](crate::Options::algorithm) can force.
        ///
        /// Each operation takes some of them, and lists those in its error when given another.
        /// They print and parse as lower-case names, such as `wiesinger-widi`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Algorithm {
            $($(#[$doc])* $variant,)*
        }

        impl Algorithm {
            const NAMES: &[(Algorithm, &str)] = &[$((Algorithm::$variant, $name),)*];
        }
    };
}

algorithms! {
    /// The Euclidean remainder sequence, whose coefficients grow exponentially (Collins 1967).
    Euclidean = "euclidean",
    /// The primitive sequence, with a primitive part after each elimination (Collins 1967).
    Alpak = "alpak",
    /// The primitive sequence, with one primitive part for each remainder (Collins 1967).
    Primitive = "primitive",
    /// The reduced sequence (Collins 1967, Theorem 1).
    Reduced = "reduced",
    /// The subresultant sequence (Collins 1967, Theorem 2).
    Subresultant = "subresultant",
    /// The subresultant chain with the improvements of Lazard and Ducos.
    Ducos = "ducos",
    /// Triangularization of Sylvester's matrix of 1853 with the bubble pivot (Akritas).
    Akritas = "akritas",
    /// The last nonzero row of the triangularized Sylvester matrix (Laidacker).
    Laidacker = "laidacker",
    /// One matrix for the GCD of several polynomials (Wiesinger-Widi 2011).
    WiesingerWidi = "wiesinger-widi",
    /// Determinants, or for an approximate GCD the numerical rank, of Sylvester's matrices.
    Sylvester = "sylvester",
    /// The determinant, echelon form or numerical rank of the Bézout matrix.
    Bezout = "bezout",
    /// An approximate GCD from the QR decomposition of stacked Bézout matrices (Eckstein 2014, 3.15).
    BezoutQr = "bezout-qr",
    /// An approximate GCD by Sylvester's matrices, refined after each input (Eckstein 2014, 2.7).
    GaussNewton = "gauss-newton",
    /// Fraction-free elimination.
    Bareiss = "bareiss",
    /// Expansion by minors, without division; for a resultant, of the Bézout matrix.
    Minors = "minors",
    /// The engine for Z, Q and GF(p), by whichever of its routes it picks.
    Modular = "modular",
    /// The engine's GCD by dense interpolation (Brown 1971).
    Brown = "brown",
    /// The engine's GCD by sparse interpolation.
    Sparse = "sparse",
    /// Real roots by Sturm sequences and bisection.
    Sturm = "sturm",
    /// Real roots by Descartes's rule of signs.
    Descartes = "descartes",
    /// Characteristic polynomials and determinants without division (Berkowitz 1984).
    Berkowitz = "berkowitz",
    /// Partial fractions over square-free factors, which need no factoring.
    SquareFree = "square-free",
    /// A Gröbner basis by row reduction of many S-polynomials at once (Faugère 1999).
    F4 = "f4",
    /// A Gröbner basis by one S-polynomial at a time (Buchberger 1965).
    Buchberger = "buchberger",
}

impl Algorithm {
    pub(crate) fn list(algorithms: impl IntoIterator<Item = Algorithm>) -> String {
        algorithms.into_iter().map(|algorithm| algorithm.to_string()).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let wanted = text.trim().to_lowercase().replace('é', "e").replace('_', "-");
        let found = Self::NAMES.iter().find(|(_, name)| *name == wanted);
        found.map(|&(algorithm, _)| algorithm).ok_or_else(|| {
            let known = Self::list(Self::NAMES.iter().map(|&(algorithm, _)| algorithm));
            Error::invalid(format!(
                "unknown algorithm `{}`; the algorithms are {known}",
                crate::excerpt(text)
            ))
        })
    }
}
