//! The two ends of a cluster: the caller, which hands plans to a Python function, and the workers' tasks.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use collins::cluster::{self, Cluster, Piece};
use collins::{Error, Options, Result};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyCFunction, PyDict};

use crate::errors::InvalidInput;
use crate::keywords::Keywords;
use crate::watch::detached;

/// A plan that a worker has read.
#[pyclass(frozen, module = "collins._native")]
pub struct Plan(cluster::Plan);

fn pieces_of(stored: Vec<PyBackedBytes>) -> Result<Vec<Piece>> {
    stored.into_iter().map(|bytes| Piece::from_bytes(&bytes)).collect()
}

#[pymethods]
impl Plan {
    #[new]
    fn new(py: Python, stored: &[u8]) -> PyResult<Self> {
        detached(py, |_| cluster::Plan::from_bytes(stored)).map(Plan)
    }

    /// The pieces that a task makes of these, which are none in the first round.
    fn run<'py>(
        &self,
        task: usize,
        pieces: Vec<PyBackedBytes>,
        keywords: &Bound<'py, PyDict>,
    ) -> PyResult<Vec<Bound<'py, PyBytes>>> {
        let (py, Plan(plan)) = (keywords.py(), self);
        let made = Keywords::read("run", &[], keywords)?.control.run(py, |options| {
            if plan.rounds()[0].contains(&task) {
                plan.images(task, options)
            } else {
                plan.combine(task, &pieces_of(pieces)?, options)
            }
        })?;
        Ok(made.into_iter().map(|piece| PyBytes::new(py, &piece.to_bytes())).collect())
    }
}

/// The stored pieces that `runner` gives for the answer, or none if it saw that the call is to stop.
fn hand_over(runner: &Bound<PyAny>, plan: &cluster::Plan, options: &Options) -> PyResult<Vec<PyBackedBytes>> {
    let (py, options) = (runner.py(), options.clone());
    let must_stop = PyCFunction::new_closure(py, None, None, move |_, _| options.check().is_err())?;
    let targets =
        |tasks: std::ops::Range<usize>| tasks.map(|task| (task, plan.targets(task))).collect::<Vec<_>>();
    let rounds: Vec<_> = plan.rounds().into_iter().map(targets).collect();
    runner.call1((PyBytes::new(py, &plan.to_bytes()), rounds, must_stop))?.extract()
}

/// Calls `work`. Each long plan on the way goes to `runner`, with each round's tasks and their targets, and a function
/// that says whether to stop. What `runner` raises ends the work, and is raised here.
#[pyfunction]
pub fn on_cluster<'py>(
    work: &Bound<'py, PyAny>,
    runner: Py<PyAny>,
    cores: usize,
    task_seconds: f64,
    task_bytes: u64,
) -> PyResult<Bound<'py, PyAny>> {
    let time = Duration::try_from_secs_f64(task_seconds)
        .map_err(|_| InvalidInput::new_err("the time of a task must be a number of seconds"))?;
    let raised = Rc::new(RefCell::new(None));
    let kept = raised.clone();
    let cluster = Cluster::new(cores, move |plan, options| {
        let stored = Python::attach(|py| hand_over(runner.bind(py), plan, options)).map_err(|error| {
            kept.replace(Some(error));
            Error::Cancelled
        })?;
        options.check()?;
        pieces_of(stored)
    });
    let outcome = cluster.task_time(time).task_memory(task_bytes).install(|| work.call0());
    raised.take().map_or(outcome, Err)
}
