//! How the work is cut into tasks. None of this decides an answer.
//!
//! Times are the engine's estimates, in nanoseconds on one thread.

use collins_kernels::LANES;
use collins_modular::steps::{Order, axis_nanos, lifting_nanos};

use crate::layout::Layout;

/// What a task holds for each value of its region: the pieces that come and go, and the copies between.
pub(crate) const BYTES_PER_VALUE: f64 = 48.0;
/// With this many tasks for each core, the cores that wait for the last ones lose a few percent.
const TASKS_PER_CORE: f64 = 16.0;
/// A task is no shorter than this share of the longest, which hides a scheduler's overhead.
const SHORTEST_SHARE: f64 = 0.125;
/// Beyond about this many tasks in a round, they grow longer instead, as a scheduler takes them one by one.
const MAX_TASKS: f64 = 100_000.0;
/// Beyond about this many, they grow larger too, whatever memory was asked for.
const MAX_SMALL_TASKS: f64 = 1e6;
/// A scheduler's time for one piece. Set by Dask.
const PIECE_NANOS: f64 = 1e6;
/// Unpacking one value, moving it and packing it again.
const VALUE_NANOS: f64 = 15.0;
/// A part may be this much too large, or rounding would make five tasks where four were to fill the cores.
const AREA_SLACK: f64 = 1.05;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    pub cores: f64,
    /// The longest that a task should take.
    pub task_nanos: f64,
    pub task_bytes: f64,
}

impl Sizes {
    /// Less work than two of the shortest tasks gains nothing.
    pub fn min_nanos(&self) -> f64 {
        2.0 * SHORTEST_SHARE * self.task_nanos
    }

    /// The number of inner variables, and the layout, for this many sheets.
    pub fn layout(&self, order: &Order, sheets: usize) -> (usize, Layout) {
        let (lens, is_simplex) = (&order.recipe.lens, order.recipe.reach.is_some());
        let outputs: usize = order.recipe.problem.row_counts().iter().sum();
        let values = sheets as f64 * lens.iter().product::<usize>() as f64 * outputs as f64;
        let most_values = (self.task_bytes / BYTES_PER_VALUE).max(values / MAX_SMALL_TASKS);
        let total = sheets as f64 * order.sheet_nanos;
        let nanos = (total / (TASKS_PER_CORE * self.cores))
            .clamp(SHORTEST_SHARE * self.task_nanos, self.task_nanos)
            .max(total / MAX_TASKS);

        // No task has less than a slab in the first round, or a column in the second. Those should fit in memory, and
        // then be short. Among equals, large slabs make the fewest pieces.
        let excess = |cut: &usize| {
            let [inner, slabs] =
                [&lens[..*cut], &lens[*cut..]].map(|lens| lens.iter().product::<usize>() as f64);
            let held = inner * if is_simplex { outputs.max(sheets) } else { outputs } as f64;
            let time =
                (order.sheet_nanos / slabs).max(nanos) + (slabs * value_nanos(&lens[*cut..])).max(nanos);
            (held.max(slabs).max(most_values) as u64, time as u64)
        };
        let cut = (0..lens.len()).rev().min_by_key(excess).unwrap_or(0);
        let (inner, slabs): (usize, usize) = (lens[..cut].iter().product(), lens[cut..].iter().product());
        let (sides, columns) = ([sheets, slabs, inner * outputs], inner * outputs);
        let [inner_nanos, outer_nanos] = [&lens[..cut], &lens[cut..]].map(value_nanos);

        // Lanes take eight primes if there is no variable, and eight slabs if those are points.
        let grains = [if lens.is_empty() { LANES } else { 1 }, if cut == 0 { LANES } else { 1 }];
        let image_nanos = total / values + inner_nanos;
        let [sheets_1, slabs_1] =
            split([sheets, slabs], (nanos / image_nanos).min(most_values) / columns as f64, grains);
        let image_tasks = (sheets.div_ceil(sheets_1) * slabs.div_ceil(slabs_1)) as f64;

        // k tasks in each later round exchange some k² pieces, so more of them do not always end sooner.
        let tasks = |work: f64| (work / (2.0 * PIECE_NANOS)).cbrt().min((2.0 * self.cores).max(work / nanos));
        let share = |tasks: f64| (values / tasks.max(1.0)).min(most_values);
        let work = values * outer_nanos;
        // Each cut through the columns is one more piece from every task of the first round.
        let cuts = (work / (sheets as f64 * image_tasks * PIECE_NANOS)).sqrt().max(1.0);
        let [sheets_2, columns_2] =
            split([sheets, columns], share(tasks(work).min(sheets as f64 * cuts)) / slabs as f64, [1, 1]);
        let work = values * (lifting_nanos(sheets) + if is_simplex { inner_nanos } else { VALUE_NANOS });
        let grains = [1, if is_simplex { inner } else { 1 }];
        let [slabs_3, columns_3] = split([slabs, columns], share(tasks(work)) / sheets as f64, grains);

        let regions =
            [[sheets_1, slabs_1, columns], [sheets_2, slabs, columns_2], [sheets, slabs_3, columns_3]];
        (cut, Layout { sides, regions })
    }
}

/// Interpolating one value along variables with these numbers of points.
fn value_nanos(lens: &[usize]) -> f64 {
    VALUE_NANOS + lens.iter().map(|&len| axis_nanos(len)).sum::<f64>()
}

/// The sides of the parts of a rectangle that have about this area: whole rows, or else parts of one. A side is whole or
/// a multiple of its grain.
fn split([rows, row_len]: [usize; 2], area: f64, grains: [usize; 2]) -> [usize; 2] {
    let even = |whole: usize, wanted: f64, grain: usize| {
        let count = whole.div_ceil(((wanted * AREA_SLACK) as usize / grain).max(1) * grain);
        whole.div_ceil(count).next_multiple_of(grain).min(whole)
    };
    [even(rows, area / row_len as f64, grains[0]), even(row_len, area, grains[1])]
}
