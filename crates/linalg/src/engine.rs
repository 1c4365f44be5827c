//! The engine's part in a race.

use std::ops::ControlFlow;

use collins_modular::cost::race::{PATIENCE_NANOS_PER_BYTE, PLANNING_FACTOR};
use collins_modular::{Attempt, Declined, Failure, Job, unless_declined};
use collins_ring::{Error, Options, Result};

use crate::race::{Outlook, Route, Step};

/// Runs the engine's `offer` at once if it is forced or sure to be fastest. Otherwise it gives any route for the race.
///
/// A bound over the memory limit may be loose, so that route refuses the input only when no other promises to end within
/// a time that follows the limit. `patience` scales that time.
pub fn run_or_race<'a, T: 'a>(
    offer: Attempt<Job<'a, T>>,
    patience: f64,
    options: &Options,
) -> Result<ControlFlow<T, Option<Route<'a, T>>>> {
    if options.forced().is_some() || offer.as_ref().is_ok_and(Job::is_fastest) {
        let answer = unless_declined(offer.and_then(Job::run), options)?;
        return Ok(answer.map_or(ControlFlow::Continue(None), ControlFlow::Break));
    }
    if offer.as_ref().is_ok_and(Job::is_slowest) {
        return Ok(ControlFlow::Continue(None));
    }
    route(offer, patience, options).map(ControlFlow::Continue)
}

/// The route for an offer that takes `nanos` to make, and is asked for only once that is little beside the others.
pub fn planned_later<'a, T: 'a>(nanos: f64, offer: impl Fn() -> Attempt<Job<'a, T>> + 'a) -> Route<'a, T> {
    Route::new(Outlook { next: nanos, rest: PLANNING_FACTOR * nanos }, move |options| {
        Ok(Step::Instead(route(offer(), 1.0, options)?.into_iter().collect()))
    })
}

fn route<'a, T: 'a>(
    offer: Attempt<Job<'a, T>>,
    patience: f64,
    options: &Options,
) -> Result<Option<Route<'a, T>>> {
    let one_step = |nanos| Outlook { next: nanos, rest: nanos };
    Ok(Some(match offer {
        Ok(job) => {
            let (nanos, mut job) = (job.patience(), Some(job));
            Route::new(one_step(nanos), move |options| {
                // The engine counts no work of its own, and this race may be a step of another.
                options.spend(nanos)?;
                Ok(match job.take().expect("a route ends only once").run() {
                    Ok(answer) => Step::Done(Ok(answer)),
                    Err(Failure::Error(error)) => Step::Done(Err(error)),
                    Err(Failure::Declined(_)) => Step::Instead(Vec::new()),
                })
            })
        }
        Err(Failure::Declined(Declined::Oversized(error @ Error::Limit { .. }))) => {
            let nanos = patience * options.chosen_memory() as f64 * PATIENCE_NANOS_PER_BYTE;
            Route::new(one_step(nanos), move |_| Ok(Step::Done(Err(error.clone()))))
        }
        Err(Failure::Declined(_)) => return Ok(None),
        Err(Failure::Error(error)) => return Err(error),
    }))
}
