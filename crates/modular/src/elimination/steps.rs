//! The pieces of the driver that those who carry out an order elsewhere put together.

use std::ops::Range;

use collins_base::norm;
use collins_base::residues::Reducer;
use collins_galois::GeometricPoints;
use collins_kernels::{Field, Residue};
use collins_ring::internal::Scalars;
use collins_ring::{Options, Result};

pub use super::delegate::{Contractor, Delegate, Lifted, Order, Recipe};
use super::images::Sampler;
pub use super::images::{UNLUCKY, residues_of};
use super::interpolate::Interpolation;
use super::plan::Plan;
pub use super::plan::Sheets;
pub use super::problem::Problem;
use super::spare;
pub use super::spare::disagreement;
use crate::cost::driver as cost;
pub use crate::cost::driver::{ATTEMPTS, MAX_MATRIX_POINTS, axis_nanos, lifting_nanos};
use crate::engine::{Engine, Meter};

/// A recipe that is ready for use.
pub struct Steps(Plan);

/// These steps never look at the ring.
fn engine(options: &Options) -> Engine<'_> {
    Engine { scalars: Scalars::Integers, options }
}

impl Steps {
    /// A slab will be one point of all variables but the first `cut`.
    pub fn new(recipe: &Recipe, cut: usize) -> Self {
        Steps(Plan::following(recipe, cut))
    }

    /// The fields and points of these sheets.
    pub fn sheets(&self, sheets: Range<usize>, options: &Options) -> Result<Sheets> {
        self.0.sheets(sheets, options)
    }

    /// How many sheets to ask [`Steps::images`] for at once.
    pub fn batch(&self) -> usize {
        cost::batch(norm::bits(&self.0.coefficients), self.0.volume() * self.0.outputs)
    }

    /// The outputs at each point of these slabs, which are numbered through all sheets and lie in `sheets`. The first
    /// variable varies fastest.
    pub fn images(&self, sheets: &Sheets, slabs: Range<usize>, options: &Options) -> Result<Vec<u64>> {
        let plan = &self.0;
        let meter = Meter::new(options, (plan.volume() / plan.slabs() * slabs.len()) as f64);
        Sampler { engine: engine(options), plan, reducer: Reducer::new(&plan.coefficients), meter }
            .images(sheets, slabs)
    }

    /// The outputs at a point of one or more variables, unless it is unlucky.
    pub fn image_at(
        &self,
        field: &Field,
        point: &[Residue],
        options: &Options,
    ) -> Result<Option<Vec<Residue>>> {
        let image = spare::image_at(engine(options), &self.0, field, point)?;
        Ok(image.map(|(values, divisor)| {
            let inverse = field.inv(divisor);
            values.into_iter().map(|value| field.mul(value, inverse)).collect()
        }))
    }

    /// The outputs at a point, from the descending keys of the results' terms and the residues of their coefficients.
    pub fn values_at(
        &self,
        field: &Field,
        point: &[Residue],
        keys: &[usize],
        residues: &[Residue],
    ) -> Vec<Residue> {
        spare::values_at(&self.0, field, point, keys, residues)
    }

    /// Interpolates along the slowest axis, and makes it the fastest.
    pub fn interpolate(
        &self,
        field: &Field,
        points: &GeometricPoints<Residue>,
        values: &[Residue],
        options: &Options,
    ) -> Result<Vec<Residue>> {
        Interpolation { engine: engine(options), plan: &self.0, field }.along_axis(points, values)
    }

    /// Applies a square matrix along the slowest axis, and makes it the fastest.
    pub fn transform(
        &self,
        field: &Field,
        matrix: &[Residue],
        values: &[Residue],
        options: &Options,
    ) -> Result<Vec<Residue>> {
        Interpolation { engine: engine(options), plan: &self.0, field }.transposed_product(matrix, values)
    }
}
