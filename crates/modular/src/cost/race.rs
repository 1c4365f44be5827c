//! The race between routes whose cost follows sizes that no bound foresees.
//!
//! `cargo bench -p collins --bench structured` shows what these settings cost against each named algorithm.

/// Whatever it forecasts, a route may work for this share of the leader's forecast, as sizes can also shrink.
pub const EXPLORED_SHARE: f64 = 0.02;
/// The share of its work so far that counts against a route. At 0, low forecasts could hold the lead for long;
/// at 1, a route that is nearly done is dropped for one that has not begun.
pub const SUNK_SHARE: f64 = 0.5;
/// A step is given up after this share of the runner-up's forecast, or after [`STEP_SLACK`] times its own.
pub const STEP_SHARE: f64 = 0.5;
/// See [`STEP_SHARE`]. A step that was given up is then expected to take this many times what it got, too.
pub const STEP_SLACK: f64 = 3.0;
/// No step is given up before this, as planning the engine or setting up another route would take as long.
pub const MIN_STEP_NANOS: f64 = 30_000.0;
/// The weight that earlier steps keep in the ratio of counted to forecast work.
pub const MEMORY: f64 = 0.75;
/// Where the bound on the result is over the memory limit, routes may forecast this much for each byte of the
/// limit before the input is refused. It balances a quick refusal against a false one.
pub const PATIENCE_NANOS_PER_BYTE: f64 = 16.0;

/// A product and a sum of elements of these [weights](collins_ring::Ring::term_weight), before any was counted.
pub fn product_nanos(a: f64, b: f64) -> f64 {
    // A product of two sums has a longer set-up than one by a term.
    250.0 + 600.0 * (a.min(b) - 1.0).clamp(0.0, 1.0) + 15.0 * (a + b) + 3.0 * a * b
}

/// Looking at one coefficient or entry.
pub const VISIT_NANOS: f64 = 5.0;

/// The engine's plan is made once the other routes forecast this many times what it takes to make it.
pub const PLANNING_FACTOR: f64 = 3.0;

/// Flattening this many entries or coefficients in this many variables, with their bounds or their image at a point.
pub fn planning_nanos(cells: usize, terms: f64, variables: usize) -> f64 {
    let variables = variables as f64;
    2000.0 + 10.0 * cells as f64 + terms * (60.0 + 6.0 * variables) + 500.0 * variables
}
