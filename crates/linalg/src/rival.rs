//! The engine's part in a race.

use collins_modular::cost::race::{PATIENCE_NANOS_PER_BYTE, PLANNING_FACTOR};
use collins_modular::{Advice, Attempt, Declined, Failure, Job, unless_declined};
use collins_ring::{Error, Options, Result};

use crate::race::{Outlook, Route, Step};

/// What the generic routes race against.
pub enum Rival<'a, T> {
    /// Nothing.
    Absent,
    /// An offer that takes this long to make, and is asked for only once that is little beside the other routes.
    Unplanned(f64, Box<dyn FnOnce() -> Attempt<Job<'a, T>> + 'a>),
    /// A job that runs when no other route promises to end within the advised share of its time.
    Job(Job<'a, T>),
    /// The bound on the result is over the memory limit, but it may be loose. So this error comes only when no
    /// route promises to end within this time, which follows the limit.
    Refusal(Error, f64),
}

impl<'a, T: 'a> Rival<'a, T> {
    pub(crate) fn of(offer: Attempt<Job<'a, T>>, options: &Options) -> Result<Self> {
        match offer {
            Ok(job) => Ok(Rival::Job(job)),
            Err(Failure::Declined(Declined::Oversized(error @ Error::Limit { .. }))) => {
                Ok(Rival::Refusal(error, options.chosen_memory() as f64 * PATIENCE_NANOS_PER_BYTE))
            }
            Err(Failure::Declined(_)) => Ok(Rival::Absent),
            Err(Failure::Error(error)) => Err(error),
        }
    }

    /// Its route, which has one step.
    pub fn into_route<'r>(self) -> Option<Route<'r, T>>
    where
        'a: 'r,
    {
        let (next, factor) = match self {
            Rival::Absent => return None,
            Rival::Unplanned(nanos, _) => (nanos, PLANNING_FACTOR),
            Rival::Job(Job { nanos, advice: Advice::Try(share), .. }) => (share * nanos, 1.0),
            Rival::Job(Job { nanos, .. }) | Rival::Refusal(_, nanos) => (nanos, 1.0),
        };
        let mut rival = self;
        Some(Route::new(Outlook { next, rest: factor * next }, move |options| {
            // The engine counts no work of its own, and this race may be a step of another.
            if matches!(rival, Rival::Job(_)) {
                options.spend(next)?;
            }
            Ok(match std::mem::replace(&mut rival, Rival::Absent) {
                Rival::Unplanned(_, offer) => {
                    Step::Instead(Rival::of(offer(), options)?.into_route().into_iter().collect())
                }
                Rival::Job(job) => match job.run() {
                    Ok(answer) => Step::Done(Ok(answer)),
                    Err(Failure::Error(error)) => Step::Done(Err(error)),
                    Err(Failure::Declined(_)) => Step::Instead(Vec::new()),
                },
                Rival::Refusal(error, _) => Step::Done(Err(error)),
                Rival::Absent => Step::Instead(Vec::new()),
            })
        }))
    }
}

/// What comes of an offer of the engine.
pub enum Weighed<'a, T> {
    /// It was forced or sure to be fastest, and has run.
    Answer(T),
    /// The generic routes must run.
    Race(Rival<'a, T>),
}

/// Follows the engine's advice, unless the options force it.
pub fn weigh<'a, T: 'a>(offer: Attempt<Job<'a, T>>, options: &Options) -> Result<Weighed<'a, T>> {
    let advice = offer.as_ref().map_or(Advice::Try(1.0), |job| job.advice);
    Ok(match if options.forced().is_some() { Advice::Take } else { advice } {
        Advice::Take => unless_declined(offer.and_then(Job::run), options)?
            .map_or(Weighed::Race(Rival::Absent), Weighed::Answer),
        Advice::Leave => Weighed::Race(Rival::Absent),
        Advice::Try(_) => Weighed::Race(Rival::of(offer, options)?),
    })
}
