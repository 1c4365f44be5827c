//! A race between routes whose cost cannot be foreseen.
//!
//! Each route works in steps and forecasts what it has left from the sizes that it has met. The one with the best
//! forecast takes the next step, so little is wasted on the others. Work is counted, never timed.

use collins_modular::cost::race as cost;
use collins_ring::{Error, Options, Result};

/// What a route expects, in estimated nanoseconds.
#[derive(Clone, Copy, Debug)]
pub struct Outlook {
    /// For its next step.
    pub next: f64,
    /// For all that is left, with that step.
    pub rest: f64,
}

/// What comes of a step.
pub enum Step<'a, T> {
    /// There is more to do.
    Next(Outlook),
    /// The race ends with this.
    Done(Result<T>),
    /// These routes take the place of this one, which gives up if there are none.
    Instead(Vec<Route<'a, T>>),
}

type Stepper<'a, T> = Box<dyn FnMut(&Options) -> Result<Step<'a, T>> + 'a>;

/// One way to an answer.
pub struct Route<'a, T> {
    step: Stepper<'a, T>,
    tally: Tally,
}

struct Tally {
    outlook: Outlook,
    spent: f64,
    /// The counted work of recent steps, and their forecasts.
    recent: [f64; 2],
    /// What the next step is known to exceed, with some slack.
    least: f64,
}

impl Tally {
    /// The outlook, corrected by what has been counted.
    fn corrected(&self) -> Outlook {
        let scale = self.recent[0] / self.recent[1];
        let next = (self.outlook.next * scale).max(self.least);
        Outlook { next, rest: (self.outlook.rest * scale).max(next) }
    }

    /// The lowest takes the next step.
    fn priority(&self) -> f64 {
        let Outlook { next, rest } = self.corrected();
        (cost::SUNK_SHARE * self.spent + rest).min((self.spent + next) / cost::EXPLORED_SHARE)
    }

    /// Rings whose elements have no terms count nothing, and then the forecast stands.
    fn record(&mut self, counted: f64, next: Outlook) {
        let counted = if counted > 0.0 { counted } else { self.outlook.next };
        self.recent = [0, 1].map(|i| cost::MEMORY * self.recent[i] + [counted, self.outlook.next][i]);
        (self.spent, self.least, self.outlook) = (self.spent + counted, 0.0, next);
    }
}

impl<'a, T: 'a> Route<'a, T> {
    /// A step that fails must change nothing, as one that outruns its budget is taken again later.
    pub fn new(outlook: Outlook, step: impl FnMut(&Options) -> Result<Step<'a, T>> + 'a) -> Self {
        Route { step: Box::new(step), tally: Tally { outlook, spent: 0.0, recent: [1.0; 2], least: 0.0 } }
    }

    /// A route that could not start.
    pub fn failed(error: Error) -> Self {
        Route::new(Outlook { next: 0.0, rest: 0.0 }, move |_| Err(error.clone()))
    }
}

/// The first answer of these routes, one of which never gives up.
///
/// A route that reaches a limit leaves the race, and its error is returned if no other has an answer. Any other
/// error ends the race.
pub fn race<T>(mut routes: Vec<Route<T>>, options: &Options) -> Result<T> {
    let mut limit = None;
    while let Some((leader, runner_up)) = leader(&mut routes.iter().map(|route| &route.tally)) {
        let Route { step, tally } = &mut routes[leader];
        let Outlook { next, rest } = tally.corrected();
        options.advance((1e3 * tally.spent / (tally.spent + rest)) as usize, 1000)?;
        let budget = (cost::STEP_SHARE * runner_up).max(cost::STEP_SLACK * next).max(cost::MIN_STEP_NANOS);
        match options.trial(budget, step) {
            Ok((Some(Step::Next(outlook)), counted)) => tally.record(counted, outlook),
            Ok((Some(Step::Done(answer)), _)) => return answer,
            Ok((Some(Step::Instead(others)), _)) => drop(routes.splice(leader..=leader, others)),
            Ok((None, counted)) => {
                (tally.spent, tally.least) = (tally.spent + counted, cost::STEP_SLACK * counted.max(1.0))
            }
            Err(error @ Error::Limit { .. }) => {
                limit.get_or_insert(error);
                routes.remove(leader);
            }
            Err(error) => return Err(error),
        }
    }
    Err(limit.expect("the last route reached a limit"))
}

/// The place of the lowest priority, and the next lowest.
fn leader(tallies: &mut dyn Iterator<Item = &Tally>) -> Option<(usize, f64)> {
    let (mut leader, mut lowest, mut runner_up) = (0, tallies.next()?.priority(), f64::INFINITY);
    for (place, priority) in (1..).zip(tallies.map(Tally::priority)) {
        runner_up = runner_up.min(priority.max(lowest));
        if priority < lowest {
            (leader, lowest) = (place, priority);
        }
    }
    Some((leader, runner_up))
}

/// The mean weight of a route's elements from level to level, which is taken to keep rising as it last did.
#[derive(Clone, Copy, Debug)]
pub struct Growth {
    weight: f64,
    rise: f64,
}

impl Growth {
    /// Starts from the constants.
    pub const ONE: Growth = Growth { weight: 1.0, rise: 0.0 };

    /// At the next level, which has this weight.
    #[must_use]
    pub fn to(self, weight: f64) -> Self {
        Growth { weight, rise: (weight - self.weight).max(0.0) }
    }

    /// The weight this many levels later.
    pub fn after(self, levels: usize) -> f64 {
        self.weight + self.rise * levels as f64
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    const CHEAP: Outlook = Outlook { next: 1.0, rest: 1.0 };

    fn ending(nanos: f64, answer: u8) -> Route<'static, u8> {
        Route::new(Outlook { next: nanos, rest: nanos }, move |_| Ok(Step::Done(Ok(answer))))
    }

    #[test]
    fn a_step_that_outruns_its_budget_gives_way() {
        let done = Cell::new(0);
        let endless = Route::new(CHEAP, |options| {
            loop {
                options.spend(1000.0)?;
                done.set(done.get() + 1);
            }
        });
        let rival = Route::new(Outlook { next: 1e6, rest: 1e6 }, |_| Ok(Step::Done(Ok(7))));
        assert_eq!(race(vec![endless, rival], &Options::new()), Ok(7));
        assert_eq!(done.get(), 500);
    }

    #[test]
    fn only_a_limit_leaves_the_race_to_the_others() {
        let (options, limit) = (Options::new(), Options::new().check_memory(f64::MAX).unwrap_err());
        assert_eq!(race(vec![Route::failed(limit.clone()), ending(1e6, 7)], &options), Ok(7));
        assert_eq!(race(vec![Route::<u8>::failed(limit.clone())], &options), Err(limit));
        for error in [Error::ZeroDivisor("t + 1".into()), Error::Cancelled, Error::TimedOut] {
            assert_eq!(race(vec![Route::failed(error.clone()), ending(1e6, 7)], &options), Err(error));
        }
    }
}
