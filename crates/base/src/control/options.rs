//! What a caller can ask of any operation.

use std::cell::Cell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, Ordering};
use std::time::{Duration, Instant};

use collins_kernels::{Level, Stop, Stopped};

use super::heartbeat;
use crate::{Algorithm, Error, Limit, Result};

/// A century of work, which stands for no limit.
const MAX_BUDGET: f64 = 3e18;

const DEFAULT_MEMORY: u64 = 1 << 30;

/// A monitor may read the clock, which would be felt in the smallest jobs if every check called it.
const CHECKS_PER_POLL: u8 = 8;

/// Before a step of this size the monitor is always called.
const POLLED_BYTES: f64 = 1e6;

/// The last argument of every function whose name ends in `_with`.
///
/// Threads come from rayon's current pool; use `ThreadPool::install` to choose another.
///
/// ```
/// use collins::prelude::*;
/// use std::time::Duration;
///
/// let ring = MPolyRing::new(Integers, ["x", "y"]);
/// let (f, g) = (ring.parse("x^2 - y^2")?, ring.parse("x^3 - y^3")?);
/// let options = Options::new().algorithm(Algorithm::Reduced).timeout(Duration::from_secs(5));
/// assert_eq!(gcd_with(&f, &g, &options)?.to_string(), "x - y");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Options {
    algorithm: Option<Algorithm>,
    cancel_flag: Option<Arc<AtomicBool>>,
    deadline: Option<Instant>,
    progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    max_memory: u64,
    /// The memory limit as far as the caller chose it; see [`Options::machine_memory`].
    chosen_memory: u64,
    max_exponent: u32,
    max_nesting: usize,
    proves: bool,
    /// Set while the part of a proof that `prove(false)` would skip is running.
    proof_flag: Option<Arc<AtomicBool>>,
    monitor: Option<Arc<dyn Fn() -> Result<()> + Send + Sync>>,
    level: Option<Level>,
    /// In a trial, the counted work that is left.
    budget: Option<Arc<AtomicI64>>,
}

impl Options {
    /// No forced algorithm, no deadline, and the default limits.
    pub const fn new() -> Self {
        Options {
            algorithm: None,
            cancel_flag: None,
            deadline: None,
            progress: None,
            max_memory: DEFAULT_MEMORY,
            chosen_memory: DEFAULT_MEMORY,
            max_exponent: i32::MAX as u32,
            max_nesting: 10_000,
            proves: true,
            proof_flag: None,
            monitor: None,
            level: None,
            budget: None,
        }
    }

    /// Forces a method, at every level of a recursion.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Options { algorithm: Some(algorithm), ..self }
    }

    /// Ends the work with [`Error::Cancelled`] soon after `flag` is set.
    pub fn cancel_flag(self, flag: Arc<AtomicBool>) -> Self {
        Options { cancel_flag: Some(flag), ..self }
    }

    /// Ends the work with [`Error::TimedOut`] soon after `deadline`.
    pub fn deadline(self, deadline: Instant) -> Self {
        Options { deadline: Some(deadline), ..self }
    }

    /// Sets the deadline to `timeout` from now.
    pub fn timeout(self, timeout: Duration) -> Self {
        Options { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Calls `callback`, from any thread, with the part of the current stage that is done, from 0 to 1.
    pub fn progress(self, callback: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Options { progress: Some(Arc::new(callback)), ..self }
    }

    /// Refuses a step that is estimated to need more bytes than this. The default is 1 GiB.
    pub fn max_memory(self, bytes: u64) -> Self {
        Options { max_memory: bytes, chosen_memory: bytes, ..self }
    }

    /// Refuses a higher power of a variable. The default is 2^31 − 1.
    pub fn max_exponent(self, exponent: u32) -> Self {
        Options { max_exponent: exponent, ..self }
    }

    /// Refuses text whose brackets go deeper. The default is 10,000.
    pub fn max_nesting(self, depth: usize) -> Self {
        Options { max_nesting: depth, ..self }
    }

    /// Gröbner bases and the solutions of systems over Q are proved by default. With `false` the last step of the
    /// proof is skipped: the result then rests on a random prime, and has `Certainty::Probable`.
    pub fn prove(self, proves: bool) -> Self {
        Options { proves, ..self }
    }

    /// Fails if the flag is set or the deadline has passed. A ring with slow operations calls this.
    #[inline]
    pub fn check(&self) -> Result<()> {
        let is_set = |flag: &Arc<AtomicBool>| {
            heartbeat::beat();
            flag.load(Ordering::Relaxed)
        };
        if self.cancel_flag.as_ref().is_some_and(is_set) {
            Err(Error::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::TimedOut)
        } else if self.monitor.is_some() {
            self.poll_now_and_then()
        } else {
            Ok(())
        }
    }
}

#[track_caller]
fn or_panic<T>(outcome: Result<T>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// For the sibling crates; not part of the API.
#[doc(hidden)]
impl Options {
    /// Runs the `_with` form of an operation whose plain form returns no `Result`. Every plain form has these limits.
    #[track_caller]
    pub fn by_default<T>(run: impl FnOnce(&Options) -> Result<T>) -> T {
        or_panic(run(&Options::new()))
    }

    /// Runs a piece of arithmetic with the highest limits, as it may be part of an operation whose limits were raised.
    #[track_caller]
    pub fn plainly<T>(run: impl FnOnce(&Options) -> Result<T>) -> T {
        or_panic(run(&Options::new().max_memory(isize::MAX as u64).max_exponent(u32::MAX)))
    }

    /// Sets a memory limit that follows from the machine. A caller who raises the limit is also willing to wait longer
    /// for input that is probably too large, and a large machine does not say that.
    pub fn machine_memory(self, bytes: u64) -> Self {
        Options { max_memory: bytes, chosen_memory: bytes.min(DEFAULT_MEMORY), ..self }
    }

    /// Ends the work with the error of `monitor`, which is called often and from any thread.
    pub fn monitor(self, monitor: impl Fn() -> Result<()> + Send + Sync + 'static) -> Self {
        Options { monitor: Some(Arc::new(monitor)), ..self }
    }

    fn poll(&self) -> Result<()> {
        self.monitor.as_ref().map_or(Ok(()), |monitor| monitor())
    }

    /// Not inlined, as the many callers mostly have no monitor.
    #[inline(never)]
    fn poll_now_and_then(&self) -> Result<()> {
        thread_local!(static CHECKS: Cell<u8> = const { Cell::new(0) });
        let checks = CHECKS.get().wrapping_add(1);
        CHECKS.set(checks);
        if checks.is_multiple_of(CHECKS_PER_POLL) { self.poll() } else { Ok(()) }
    }

    pub fn chosen_memory(&self) -> u64 {
        self.chosen_memory
    }

    pub fn memory_limit(&self) -> u64 {
        self.max_memory
    }

    pub fn force_level(self, level: Level) -> Self {
        Options { level: Some(level), ..self }
    }

    pub fn level(&self) -> Level {
        self.level.unwrap_or_else(Level::best)
    }

    /// The forced algorithm, which must be one that `operation` takes.
    pub fn choose(&self, operation: &str, offered: &[Algorithm]) -> Result<Option<Algorithm>> {
        match self.algorithm {
            Some(algorithm) if !offered.contains(&algorithm) => {
                let offered = match Algorithm::list(offered.iter().copied()) {
                    list if list.is_empty() => "it has no choice of algorithm".into(),
                    list => format!("its algorithms are {list}"),
                };
                Err(Error::Unsupported(format!("`{algorithm}` does not apply to {operation}; {offered}")))
            }
            algorithm => Ok(algorithm),
        }
    }

    pub fn proves(&self) -> bool {
        self.proves
    }

    /// Lets a front end see in `flag` whether [`while_proving`](Options::while_proving) is running or has failed.
    pub fn proof_flag(self, flag: Arc<AtomicBool>) -> Self {
        Options { proof_flag: Some(flag), ..self }
    }

    /// Runs work that `prove(false)` would skip.
    pub fn while_proving<T>(&self, proof: impl FnOnce() -> Result<T>) -> Result<T> {
        let Some(flag) = &self.proof_flag else { return proof() };
        let outer = flag.swap(true, Ordering::Relaxed);
        proof().inspect(|_| flag.store(outer, Ordering::Relaxed))
    }

    pub fn forced(&self) -> Option<Algorithm> {
        self.algorithm
    }

    /// For a subproblem of the same kind: it keeps the algorithm and reports no progress.
    pub fn silent(&self) -> Self {
        Options { progress: None, ..self.clone() }
    }

    /// For a subproblem of another kind: no forced algorithm and no progress.
    pub fn inner(&self) -> Self {
        Options { algorithm: None, ..self.silent() }
    }

    /// Runs a subproblem that is given up once it has [spent](Options::spend) more than `nanos`. Returns its
    /// answer unless it was given up, and what it spent. Every other failure is the caller's.
    pub fn trial<T>(&self, nanos: f64, run: impl FnOnce(&Options) -> Result<T>) -> Result<(Option<T>, f64)> {
        let granted = nanos.min(MAX_BUDGET) as i64;
        let budget = Arc::new(AtomicI64::new(granted));
        let outcome = run(&Options { budget: Some(budget.clone()), ..self.inner() });
        let left = budget.load(Ordering::Relaxed);
        let answer = match outcome {
            Err(Error::Cancelled) if left < 0 => self.check().map(|()| None)?,
            outcome => Some(outcome?),
        };
        let spent = (granted - left.max(0)) as f64;
        self.spend(spent).map(|()| (answer, spent))
    }

    /// Counts work against the budget of a trial, if this is one. The unit is a nominal nanosecond, worked out
    /// from numbers of operations, so a trial ends at the same place on every machine.
    #[inline]
    pub fn spend(&self, nanos: f64) -> Result<()> {
        let Some(budget) = &self.budget else { return Ok(()) };
        let charge = |left: i64| Some(left.saturating_sub(nanos as i64));
        let (Ok(left) | Err(left)) = budget.fetch_update(Ordering::Relaxed, Ordering::Relaxed, charge);
        if left < nanos as i64 { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// The check for each round of a loop with `rounds` of them, which do not get cheaper. In a trial it gives up as
    /// soon as the latest rounds show that the budget will not last.
    pub fn pace(&self, mut rounds: usize) -> impl FnMut() -> Result<()> {
        const WINDOW: usize = 256;
        let mut before = None;
        move || {
            rounds -= 1;
            if let Some(budget) = self.budget.as_ref().filter(|_| rounds.is_multiple_of(WINDOW)) {
                let left = budget.load(Ordering::Relaxed) as f64;
                let rest = (before.replace(left).unwrap_or(left) - left) * (rounds / WINDOW) as f64;
                if rest > 2.0 * left {
                    return self.spend(rest);
                }
            }
            self.check()
        }
    }

    /// Reports that `done` of `total` is done, then checks.
    pub fn advance(&self, done: usize, total: usize) -> Result<()> {
        if let Some(progress) = &self.progress {
            progress((done as f64 / total.max(1) as f64).min(1.0));
        }
        self.check()
    }

    /// Runs a kernel that asks between its steps whether to stop.
    pub fn stoppable<T>(&self, kernel: impl FnOnce(Stop) -> Result<T, Stopped>) -> Result<T> {
        let cause = |Stopped| self.check().and_then(|()| self.poll()).err().unwrap_or(Error::Cancelled);
        kernel(&|| self.check().is_err()).map_err(cause)
    }

    pub fn check_memory(&self, bytes: f64) -> Result<()> {
        // No allocation is larger, so whatever passes can be counted in a `usize`, also of 32 bits.
        within(Limit::Memory, bytes, self.max_memory.min(isize::MAX as u64))?;
        if bytes < POLLED_BYTES { Ok(()) } else { self.poll() }
    }

    pub fn check_exponent(&self, exponent: f64) -> Result<()> {
        within(Limit::Exponent, exponent, self.max_exponent.into())
    }

    pub fn check_nesting(&self, depth: usize) -> Result<()> {
        within(Limit::Nesting, depth as f64, self.max_nesting as u64)
    }
}

fn within(limit: Limit, needed: f64, allowed: u64) -> Result<()> {
    if needed > allowed as f64 { Err(Error::Limit { limit, needed, allowed }) } else { Ok(()) }
}

impl Default for Options {
    fn default() -> Self {
        Options::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("deadline", &self.deadline)
            .field("max_memory", &self.max_memory)
            .field("max_exponent", &self.max_exponent)
            .field("max_nesting", &self.max_nesting)
            .field("prove", &self.proves)
            .finish_non_exhaustive()
    }
}
