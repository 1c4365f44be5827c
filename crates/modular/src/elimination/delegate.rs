//! A way to have long plans carried out elsewhere, while the choosers and routes around them run as ever.

use std::cell::RefCell;
use std::rc::Rc;

use collins_ring::{Integer, Options};

use super::problem::Problem;
use crate::declined::Attempt;
use crate::engine::Poly;

thread_local! {
    static INSTALLED: RefCell<Option<Rc<Delegate>>> = const { RefCell::new(None) };
}

/// All that the images of a plan follow from.
#[derive(Clone)]
pub struct Recipe {
    /// One that [travels](Problem::input_rows).
    pub problem: Problem,
    /// Their first exponent numbers the problem's rows.
    pub inputs: Vec<Poly>,
    /// The points along each variable.
    pub lens: Vec<usize>,
    /// Only points whose indices sum to at most this are used.
    pub reach: Option<usize>,
    /// The one prime to work in, if not the table's.
    pub modulus: Option<u64>,
}

impl Recipe {
    /// With more variables, a plan stays here.
    pub const MAX_VARIABLES: usize = 64;
    /// So does one with more values in all its images, which no cluster holds or no `usize` counts.
    pub const MAX_VALUES: f64 = if usize::BITS < 64 { 1e8 } else { 1e13 };
}

/// A plan that is handed over.
pub struct Order {
    /// What to compute.
    pub recipe: Recipe,
    /// The sheets that are enough if none is unlucky.
    pub primes: usize,
    /// log₂ of what the product of table primes must exceed.
    pub bits: f64,
    /// The modulus of the ring, if the results are found as integers and then reduced.
    pub reduction: Option<Integer>,
    /// The estimate for the images of one sheet.
    pub sheet_nanos: f64,
}

/// The nonzero terms of all results, by descending keys. A key numbers the output and then the monomial, with the last
/// variable varying fastest.
pub type Lifted = (Vec<usize>, Vec<Integer>);

/// Carries out an order. It has checked its results, and reduced them.
pub type Contractor = Box<dyn Fn(Order, &Options) -> Attempt<Lifted>>;

/// Who takes long plans.
pub struct Delegate {
    /// How many times faster than one thread it is taken to be.
    pub speed: f64,
    /// A plan with a lower estimate stays here, if it fits.
    pub min_nanos: f64,
    /// What it does with one.
    pub run: Contractor,
}

impl Delegate {
    /// Runs `work` with this as the calling thread's delegate, or with none.
    pub fn install<T>(delegate: Option<Rc<Delegate>>, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Rc<Delegate>>);
        impl Drop for Restore {
            fn drop(&mut self) {
                INSTALLED.set(self.0.take());
            }
        }
        let _restore = Restore(INSTALLED.replace(delegate));
        work()
    }

    pub(super) fn installed() -> Option<Rc<Delegate>> {
        INSTALLED.with_borrow(Clone::clone)
    }
}
