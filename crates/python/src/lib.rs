//! `collins._native`: the classes of the Python package, and one entry to every operation.
//!
//! It knows only Python's own types and ours. SymPy, NumPy, matrices and pickles are the package's business.

mod algebraic;
mod cluster;
mod equality;
mod errors;
mod forks;
mod keywords;
mod memory;
mod numbers;
mod objects;
mod operations;
mod solution;
mod threads;
mod values;
mod watch;

use pyo3::prelude::*;

/// The native part of Collins. Import `collins` instead.
#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::algebraic::Algebraic;
    #[pymodule_export]
    use crate::cluster::{Plan, on_cluster};
    #[pymodule_export]
    use crate::forks::{after_fork, before_fork};
    #[pymodule_export]
    use crate::objects::{Polynomial, RationalFunction, Ring, field, finite_field, integers};
    #[pymodule_export]
    use crate::operations::{check_memory, operation_names, run};
    #[pymodule_export]
    use crate::solution::Coordinates;
    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
