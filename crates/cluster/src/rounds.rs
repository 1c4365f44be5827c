//! What each round does to the values of a region.
//!
//! 1. Images are taken, and interpolated along the inner variables.
//! 2. They are interpolated along the outer variables.
//! 3. The region holds coefficients modulo every prime, which become a [part](crate::part) of the answer.
//!
//! Where only a simplex of points is used, a Newton coefficient needs no point outside it, but a power's coefficient
//! does. So the inner variables stay in Newton's basis until the third round.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use collins_base::{Options, Result, map_tasks};
use collins_galois::GeometricPoints;
use collins_kernels::{Field, Level, Residue};
use collins_modular::steps::{Sheets, Steps, UNLUCKY, axis_nanos, residues_of};

use crate::block::{Block, Sheet};
use crate::layout::{COLUMNS, Region, SHEETS, SLABS};
use crate::spec::Spec;

/// The sheets of a worker's last images. Where tasks share one prime, each would else make all its points anew.
#[derive(Default)]
pub(crate) struct Recent(Mutex<Option<(Wanted, Arc<Sheets>)>>);

type Wanted = (Range<usize>, Level);

pub(crate) struct Rounds<'a> {
    pub recent: &'a Recent,
    pub spec: &'a Spec,
    pub steps: &'a Steps,
    pub options: &'a Options,
}

/// The basis that a pass along some variables ends in.
#[derive(Clone, Copy)]
enum Pass {
    ValuesToPowers,
    ValuesToNewton,
    NewtonToPowers,
}

/// A sheet's field, and the points along each variable.
type Grid<'a> = (&'a Field, &'a [GeometricPoints<Residue>]);

impl Rounds<'_> {
    /// These sheets of the plan.
    pub fn sheets(&self, sheets: Range<usize>) -> Result<Sheets> {
        let first = self.spec.first_sheet;
        self.steps.sheets(first + sheets.start..first + sheets.end, self.options)
    }

    fn recent_sheets(&self, sheets: Range<usize>) -> Result<Arc<Sheets>> {
        let recent = || self.recent.0.lock().unwrap_or_else(PoisonError::into_inner);
        let wanted = (sheets.clone(), self.options.level());
        let known = recent().clone().filter(|(key, _)| key.0 == wanted.0 && key.1.name() == wanted.1.name());
        if let Some((_, known)) = known {
            return Ok(known);
        }
        let made = Arc::new(self.sheets(sheets)?);
        *recent() = Some((wanted, made.clone()));
        Ok(made)
    }

    pub fn first(&self, region: Region) -> Result<Block> {
        let (spec, [all, slabs, columns], batch) = (self.spec, region.clone(), self.steps.batch());
        let (per_sheet, mut sheets) = (spec.layout.sides[SLABS], Vec::new());
        for start in all.clone().step_by(batch) {
            let taken = self.recent_sheets(start..all.end.min(start + batch))?;
            let last = taken.first + taken.fields.len() - 1;
            let span = taken.first * per_sheet + slabs.start..last * per_sheet + slabs.end;
            let values = self.steps.images(&taken, span, self.options)?;
            let tasks = values.chunks(slabs.len() * columns.len()).enumerate();
            sheets.extend(map_tasks(tasks, self.nanos(values.len(), spec.lens().0), |(i, values)| {
                if values[0] == UNLUCKY {
                    return Ok(None);
                }
                if spec.cut == 0 {
                    return Ok(Some(values.to_vec()));
                }
                let grid @ (field, _) = (&taken.fields[i], &taken.points[i][..spec.cut]);
                let pass =
                    if spec.recipe.reach.is_some() { Pass::ValuesToNewton } else { Pass::ValuesToPowers };
                let values = swapped(&residues_of(field, values), slabs.len(), 1);
                let mut values =
                    swapped(&self.pass(pass, grid, values)?, spec.outputs(), spec.inner_points());
                self.truncate(&region, &mut values);
                Ok(integers(field, &values))
            })?);
        }
        Ok(Block { region, sheets })
    }

    pub fn second(&self, block: Block) -> Result<Block> {
        let (spec, region) = (self.spec, block.region.clone());
        self.each_sheet(block, spec.cut..spec.recipe.lens.len(), |grid, mut values| {
            let by_slabs = |values: Vec<Residue>| swapped(&values, region[COLUMNS].len(), 1);
            if spec.recipe.reach.is_none() {
                return self.pass(Pass::ValuesToPowers, grid, values).map(by_slabs);
            }
            values = by_slabs(self.pass(Pass::ValuesToNewton, grid, values)?);
            self.truncate(&region, &mut values);
            self.pass(Pass::NewtonToPowers, grid, values).map(by_slabs)
        })
    }

    pub fn third(&self, block: Block) -> Result<Block> {
        let spec = self.spec;
        self.each_sheet(block, 0..spec.recipe.reach.map_or(0, |_| spec.cut), |grid, values| {
            self.pass(Pass::NewtonToPowers, grid, swapped(&values, values.len() / spec.inner_points(), 1))
        })
    }

    fn nanos(&self, values: usize, lens: &[usize]) -> f64 {
        values as f64 * lens.iter().map(|&len| axis_nanos(len)).sum::<f64>()
    }

    /// Converts the lucky sheets with the points of these variables, if there are any.
    fn each_sheet(
        &self,
        Block { region, sheets }: Block,
        variables: Range<usize>,
        convert: impl Fn(Grid, Vec<Residue>) -> Result<Vec<Residue>> + Sync,
    ) -> Result<Block> {
        if variables.is_empty() {
            return Ok(Block { region, sheets });
        }
        let nanos =
            self.nanos(region.iter().map(Range::len).product(), &self.spec.recipe.lens[variables.clone()]);
        let sheets = map_tasks(region[SHEETS].clone().zip(sheets), nanos, |(sheet, values)| {
            self.options.advance(sheet - region[SHEETS].start, region[SHEETS].len())?;
            let Some(values) = values else { return Ok(None) };
            let Sheets { fields, points, .. } = self.sheets(sheet..sheet + 1)?;
            let residues = residues_of(&fields[0], &values);
            drop(values);
            Ok(integers(&fields[0], &convert((&fields[0], &points[0][variables.clone()]), residues)?))
        })?;
        Ok(Block { region, sheets })
    }

    /// Works along the slowest axes, which are those of the grid, and makes them the fastest.
    fn pass(&self, pass: Pass, (field, points): Grid, values: Vec<Residue>) -> Result<Vec<Residue>> {
        points.iter().rev().try_fold(values, |values, points| {
            let step = match pass {
                Pass::ValuesToPowers => return self.steps.interpolate(field, points, &values, self.options),
                Pass::ValuesToNewton => 0,
                Pass::NewtonToPowers => 1,
            };
            self.steps.transform(field, &points.newton_matrices(field)[step], &values, self.options)
        })
    }

    /// Clears the Newton coefficients beyond the total degree, which came from points that were left out.
    fn truncate(&self, region: &Region, values: &mut [Residue]) {
        let Some(reach) = self.spec.recipe.reach else { return };
        let (inner, outer) = self.spec.lens();
        let degree = |index: usize, lens: &[usize]| {
            lens.iter().fold((index, 0), |(rest, sum), len| (rest / len, sum + rest % len)).1
        };
        let degrees: Vec<usize> = region[COLUMNS].clone().map(|column| degree(column, inner)).collect();
        for (slab, row) in region[SLABS].clone().zip(values.chunks_mut(degrees.len())) {
            let outer = degree(slab, outer);
            let beyond = row.iter_mut().zip(&degrees).filter(|(_, inner)| outer + **inner > reach);
            beyond.for_each(|(value, _)| *value = Residue::ZERO);
        }
    }
}

fn integers(field: &Field, values: &[Residue]) -> Sheet {
    Some(values.iter().map(|&value| field.integer(value)).collect())
}

/// The transpose of a matrix with this many rows, whose entries are runs of `len` values.
fn swapped(values: &[Residue], rows: usize, len: usize) -> Vec<Residue> {
    let (row_len, mut out) = (values.len() / rows, Vec::with_capacity(values.len()));
    for start in (0..row_len).step_by(len) {
        if len == 1 {
            out.extend(values[start..].iter().step_by(row_len));
        } else {
            values.chunks(row_len).for_each(|row| out.extend_from_slice(&row[start..][..len]));
        }
    }
    out
}
