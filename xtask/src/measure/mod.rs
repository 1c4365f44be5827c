//! Timing under a limit, by one method for Collins and for its peers.

pub mod machine;
pub mod statistics;

use std::hint::black_box;
use std::time::{Duration, Instant};

use collins::{Error, Options};
use statistics::Summary;

/// Why a measurement has no result.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    /// The time limit, in seconds, passed.
    TimedOut(f64),
    /// The size limit was reached after this many seconds.
    TooLarge(f64),
    NotRun,
    Failed(String),
}

impl Stop {
    /// A time that the work is known to exceed.
    pub fn lower_bound(&self) -> Option<f64> {
        match *self {
            Stop::TimedOut(seconds) | Stop::TooLarge(seconds) => Some(seconds),
            Stop::NotRun | Stop::Failed(_) => None,
        }
    }
}

/// Seconds for one call.
pub type Timing = Result<Summary, Stop>;

/// One time over another. If the first was stopped, it is a lower bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    pub value: f64,
    pub is_lower_bound: bool,
}

impl Ratio {
    pub fn of(timing: &Timing, reference: &Timing) -> Option<Ratio> {
        let seconds = timing.as_ref().map_or_else(Stop::lower_bound, |summary| Some(summary.median))?;
        Some(Ratio { value: seconds / reference.as_ref().ok()?.median, is_lower_bound: timing.is_err() })
    }
}

/// How much to repeat a call. A lap is a run of calls between two readings of the clock.
pub struct Plan {
    pub laps: usize,
    /// Far above the resolution of the clock.
    pub shortest_lap: f64,
    /// A call this slow gains nothing from a warm-up, and is timed once.
    pub slow_call: f64,
}

impl Plan {
    /// `lap` makes a number of calls and returns their seconds. The laps that find that number warm up.
    pub fn time(&self, mut lap: impl FnMut(u64) -> Result<f64, Stop>) -> Timing {
        let (mut calls, mut seconds) = (1, lap(1)?);
        if seconds >= self.slow_call {
            return Ok(Summary::of(&[seconds]));
        }
        while seconds < self.shortest_lap {
            calls *= (self.shortest_lap / seconds).ceil().clamp(2.0, 10.0) as u64;
            seconds = lap(calls)?;
        }
        let laps = (0..self.laps).map(|_| Ok(lap(calls)? / calls as f64));
        Ok(Summary::of(&laps.collect::<Result<Vec<_>, _>>()?))
    }

    /// Times a call of the library, and returns its answer too.
    pub fn time_library<T>(
        &self,
        options: &Options,
        limit: Duration,
        call: impl Fn(&Options) -> collins::Result<T>,
    ) -> Result<(Summary, T), Stop> {
        let mut answer = None;
        let summary = self.time(|calls| {
            // Watching a deadline costs time, so only the first call has one; the others repeat its work.
            let options = if answer.is_none() { options.clone().timeout(limit) } else { options.clone() };
            let start = Instant::now();
            for _ in 0..calls {
                answer = Some(black_box(call(&options)).map_err(|error| match error {
                    Error::TimedOut => Stop::TimedOut(limit.as_secs_f64()),
                    Error::Limit { .. } => Stop::TooLarge(start.elapsed().as_secs_f64()),
                    other => Stop::Failed(other.to_string()),
                })?);
            }
            Ok(start.elapsed().as_secs_f64())
        })?;
        Ok((summary, answer.expect("every lap makes a call")))
    }
}

/// Reads a `--time-limit`.
pub fn parse_limit(text: &str) -> Result<Duration, String> {
    match text.parse() {
        Ok(seconds @ 0.001..=3600.0) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("expected a number of seconds from 0.001 to 3600".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAN: Plan = Plan { laps: 3, shortest_lap: 1.0, slow_call: 8.0 };

    #[test]
    fn a_cold_start_and_a_coarse_clock_do_not_count() {
        let mut cold_start = 0.5;
        let timing = PLAN.time(|calls| Ok((calls as f64 / 4.0).floor() + std::mem::take(&mut cold_start)));
        assert_eq!(timing.unwrap().median, 0.25);
    }

    #[test]
    fn a_slow_call_runs_once() {
        let mut laps = vec![9.0];
        assert_eq!(PLAN.time(|_| laps.pop().ok_or(Stop::NotRun)).unwrap().median, 9.0);
    }

    #[test]
    fn a_stopped_time_gives_a_lower_bound_but_is_no_reference() {
        let (finished, stopped) = (Ok(Summary::of(&[0.5])), Err(Stop::TimedOut(2.0)));
        assert_eq!(Ratio::of(&stopped, &finished), Some(Ratio { value: 4.0, is_lower_bound: true }));
        assert_eq!(Ratio::of(&finished, &stopped), None);
    }
}
