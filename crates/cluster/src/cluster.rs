//! The caller's side: from the engine's order to a plan, and from pieces back to its results.

use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use collins_base::{Options, Result};
use collins_kernels::{LANES, primes};
use collins_modular::steps::{ATTEMPTS, Delegate, Lifted, Order};
use collins_modular::{Attempt, Declined};

use crate::answer::{self, Outcome};
use crate::cost::Sizes;
use crate::piece::Piece;
use crate::plan::Plan;
use crate::spec::{MAX_VALUES, Spec};

type Runner = Rc<dyn Fn(&Plan, &Options) -> Result<Vec<Piece>>>;

/// A way to have [`Plan`]s carried out, and the sizes of their tasks.
#[derive(Clone)]
#[must_use]
pub struct Cluster {
    run: Runner,
    sizes: Sizes,
}

impl Cluster {
    /// For this many cores. `run` has all tasks of a plan run, and returns the pieces that have no
    /// [target](Piece::target), in any order. It gets options whose [`check`](Options::check) says when to stop, and
    /// an error from it ends the call.
    pub fn new(cores: usize, run: impl Fn(&Plan, &Options) -> Result<Vec<Piece>> + 'static) -> Self {
        let sizes = Sizes { cores: cores.max(1) as f64, task_nanos: 4e9, task_bytes: f64::from(1 << 28) };
        Cluster { run: Rc::new(run), sizes }
    }

    /// Sizes tasks to take about this long on one thread, or down to an eighth of it to keep all cores busy. Work of
    /// under a quarter of it stays with the caller. The default is 4 s. Times are estimated, never measured.
    pub fn task_time(mut self, time: Duration) -> Self {
        self.sizes.task_nanos = time.as_nanos() as f64;
        self
    }

    /// Sizes tasks to need about this many bytes at most, beside the input. The default is 256 MiB.
    pub fn task_memory(mut self, bytes: u64) -> Self {
        self.sizes.task_bytes = bytes as f64;
        self
    }

    /// Runs `work` on the calling thread, with this cluster for its long resultants, discriminants, determinants and
    /// characteristic polynomials.
    ///
    /// Calls choose their routes as ever. One that is short or does not split gives no plan, and one that falls into
    /// several problems, or meets unlucky primes, may give several. The caller's memory limit then counts the answer
    /// but not the images.
    pub fn install<T>(&self, work: impl FnOnce() -> T) -> T {
        Delegate::install(Some(self.delegate()), work)
    }

    fn delegate(&self) -> Rc<Delegate> {
        let cluster = self.clone();
        let run = Box::new(move |order, options: &Options| cluster.carry_out(&order, options));
        Rc::new(Delegate { speed: self.sizes.cores, min_nanos: self.sizes.min_nanos(), run })
    }

    fn carry_out(&self, order: &Order, options: &Options) -> Attempt<Lifted> {
        let (mut first_sheet, mut sheets) = (0, order.primes);
        while first_sheet < ATTEMPTS {
            let (cut, layout) = self.sizes.layout(order, sheets);
            if sheets >= primes::COUNT
                || layout.sides.iter().map(|&side| side as f64).product::<f64>() > MAX_VALUES
            {
                return Err(Declined::Primes.into());
            }
            let (recipe, reduction) = (order.recipe.clone(), order.reduction.clone());
            let plan = Plan::new(Spec { recipe, reduction, first_sheet, cut, layout });
            match answer::assemble(&plan, order.bits, (self.run)(&plan, options)?, options)? {
                Outcome::Answer(results) => return Ok(results),
                Outcome::Unlucky(_) if order.recipe.modulus.is_some() => first_sheet += 1,
                Outcome::Unlucky(count) => sheets += 2 * count + LANES,
            }
        }
        Err(Declined::Unlucky.into())
    }
}

impl fmt::Debug for Cluster {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Cluster").field("sizes", &self.sizes).finish_non_exhaustive()
    }
}
