//! The native part of `collins._forks`.

use pyo3::prelude::*;

use crate::{errors, memory, threads};

/// Builds the globals that no harmless call reaches.
#[pyfunction]
pub fn before_fork(py: Python) {
    // Rayon's threads build this when the first of them starts.
    crossbeam_epoch::default_collector();
    errors::import_classes(py);
}

/// For the child, which lacks the parent's threads and may be given limits of its own.
#[pyfunction]
pub fn after_fork(py: Python) {
    threads::forget_pools(py);
    memory::forget();
}
