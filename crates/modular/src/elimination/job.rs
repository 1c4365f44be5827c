//! Work that is planned and not yet done.

use collins_base::residues::Reducer;

use super::combine::combine;
use super::delegate::{Delegate, Order, Recipe};
use super::images::Sampler;
use super::plan::Plan;
use crate::cost::algebraic::GENERIC_SLOWDOWN;
use crate::declined::Attempt;
use crate::engine::{Engine, Meter, Poly};
use crate::grid::Shape;

/// What the bounds say about the engine against the generic routes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Advice {
    /// The engine is faster.
    Take,
    /// A generic route is faster.
    Leave,
    /// The bounds may be loose, so the generic routes should be tried for this share of the engine's time.
    Try(f64),
}

/// What the engine offers to do.
pub struct Job<'a, T> {
    /// The estimate on one thread.
    pub nanos: f64,
    pub(super) advice: Advice,
    work: Box<dyn FnOnce() -> Attempt<T> + 'a>,
}

impl<'a, T: 'a> Job<'a, T> {
    pub(super) fn new(nanos: f64, advice: Advice, work: impl FnOnce() -> Attempt<T> + 'a) -> Self {
        Job { nanos, advice, work: Box::new(work) }
    }

    /// Does the work, with the options that it was planned with.
    pub fn run(self) -> Attempt<T> {
        (self.work)()
    }

    /// Whether no generic route can be faster.
    pub fn is_fastest(&self) -> bool {
        self.advice == Advice::Take
    }

    /// Whether a generic route is sure to be faster.
    pub fn is_slowest(&self) -> bool {
        self.advice == Advice::Leave
    }

    /// It should run unless another route promises to end within this time.
    pub fn patience(&self) -> f64 {
        if let Advice::Try(share) = self.advice { share * self.nanos } else { self.nanos }
    }

    /// The same work, which is sure to pay if it takes at most this long.
    #[must_use]
    pub fn taken_below(self, nanos: f64) -> Self {
        Job { advice: if self.nanos <= nanos { Advice::Take } else { self.advice }, ..self }
    }

    /// The same work, with its answer converted.
    pub fn map<U: 'a>(self, convert: impl FnOnce(T) -> U + 'a) -> Job<'a, U> {
        Job::new(self.nanos, self.advice, move || self.run().map(convert))
    }

    /// The same work with θ as a variable, and the way back to the extension.
    pub(super) fn reduced<U: 'a>(self, import: impl FnOnce(T) -> Attempt<U> + 'a) -> Job<'a, U> {
        let advice = match self.advice {
            Advice::Try(share) => Advice::Try(share / GENERIC_SLOWDOWN),
            advice => advice,
        };
        Job::new(self.nanos, advice, move || import(self.run()?))
    }
}

/// The results of a plan.
pub(super) fn run(engine: Engine, plan: &Plan) -> Attempt<Vec<Poly>> {
    if let Some((delegate, inputs)) = plan.delegate(engine.options).zip(plan.inputs.as_ref()) {
        return hand_over(engine, plan, &delegate, inputs.clone());
    }
    let meter = Meter::new(engine.options, plan.points());
    let sampler = Sampler { engine, plan, reducer: Reducer::new(&plan.coefficients), meter };
    combine(engine, plan, &|sheets, slabs| sampler.images(sheets, slabs))
}

fn hand_over(engine: Engine, plan: &Plan, delegate: &Delegate, inputs: Vec<Poly>) -> Attempt<Vec<Poly>> {
    let Plan { ref problem, ref lens, outputs, reach, modulus, primes, bits, .. } = *plan;
    let order = Order {
        recipe: Recipe { problem: problem.clone(), inputs, lens: lens.clone(), reach, modulus },
        primes,
        bits,
        reduction: engine.scalars.modulus().filter(|_| modulus.is_none()).cloned(),
        sheet_nanos: plan.slowdown(engine.options) * plan.sampling_nanos(),
    };
    // What the delegate itself computes is not handed to it again.
    let (keys, values) = Delegate::install(None, || (delegate.run)(order, engine.options))?;
    Ok(Shape { rows: outputs, lens }.polynomials(&problem.row_counts(), &keys, values))
}
