//! A problem as numbered tasks.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use collins_base::{Error, Options, Result};
use collins_modular::steps::Steps;

use crate::block::Block;
use crate::bytes::checksum;
use crate::layout::{ROUNDS, Region, SHEETS, SPARE_TASK, overlap};
use crate::part::Part;
use crate::piece::{self, Piece};
use crate::rounds::{Recent, Rounds};
use crate::spare::Spare;
use crate::spec::Spec;

/// The input of one problem, with its primes and points, cut into numbered tasks.
///
/// A [`Cluster`](crate::Cluster) makes it, and each worker needs it once. Tasks come in [rounds](Plan::rounds): the
/// first takes [images](Plan::images), and the others [combine](Plan::combine) them, each task for a range of
/// coefficients. The options of a task limit its time and memory; they do not change what it gives.
pub struct Plan {
    spec: Spec,
    bytes: Vec<u8>,
    steps: OnceLock<Steps>,
    recent: Recent,
}

impl Plan {
    /// A checksum of the plan. The same call with the same settings gives the same plan, so this can name its files.
    pub fn id(&self) -> u64 {
        checksum(&self.bytes)
    }

    /// The numbers of all tasks, from 0, round by round. A task needs only pieces from earlier rounds.
    pub fn rounds(&self) -> Vec<Range<usize>> {
        let mut rounds: Vec<_> = (0..ROUNDS).map(|round| self.spec.layout.tasks(round)).collect();
        rounds[0].start = SPARE_TASK;
        rounds
    }

    /// The [target](Piece::target) of each piece that a task gives, in their order. It is empty if there is no such task.
    pub fn targets(&self, task: usize) -> Vec<Option<usize>> {
        match self.spec.layout.place(task) {
            Some((round, region)) if round + 1 < ROUNDS => {
                self.spec.layout.meeting(round + 1, &region).into_iter().map(Some).collect()
            }
            None if task != SPARE_TASK => Vec::new(),
            _ => vec![None],
        }
    }

    /// Runs a task of the first round.
    pub fn images(&self, task: usize, options: &Options) -> Result<Vec<Piece>> {
        if task == SPARE_TASK {
            let values = Spare::new(&self.prepare(0, 0, options)?)?.expected()?;
            return Ok(vec![Piece::new(self.id(), task, None, |out| Spare::write(values.as_deref(), out))]);
        }
        let Some((0, region)) = self.spec.layout.place(task) else {
            return Err(self.no_task(task, "take images", self.rounds()[0].clone()));
        };
        Ok(self.pass_on(task, &self.prepare_for(&region, options)?.first(region)?))
    }

    /// Runs a task of a later round, on all the pieces whose target it is, in any order. It fails if one is missing, or
    /// belongs to another task or plan.
    pub fn combine(&self, task: usize, pieces: &[Piece], options: &Options) -> Result<Vec<Piece>> {
        let layout = &self.spec.layout;
        let Some((round @ 1.., region)) = layout.place(task) else {
            return Err(self.no_task(task, "combine", layout.tasks(1).start..layout.tasks(ROUNDS - 1).end));
        };
        let pieces = piece::arranged(pieces, self.id(), &layout.meeting(round - 1, &region), Some(task))?;
        let (rounds, mut block) = (self.prepare_for(&region, options)?, Block::zeros(region));
        for piece in pieces {
            options.check()?;
            block.read(&self.spec, &self.shared(piece.source(), &block.region), piece.contents())?;
        }
        if round + 1 < ROUNDS {
            return Ok(self.pass_on(task, &rounds.second(block)?));
        }
        let part = Part::of(&rounds, rounds.third(block)?)?;
        Ok(vec![Piece::new(self.id(), task, None, |out| part.write(&self.spec, out))])
    }

    /// Its stored form, which has a format version and a checksum.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.bytes.clone()
    }

    /// Reads what [`Plan::to_bytes`] gave. It fails if the bytes are damaged, or have the format of a later release.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Plan {
            spec: Spec::from_bytes(bytes)?,
            bytes: bytes.to_vec(),
            steps: OnceLock::new(),
            recent: Recent::default(),
        })
    }

    pub(crate) fn new(spec: Spec) -> Self {
        Plan { bytes: spec.to_bytes(), spec, steps: OnceLock::new(), recent: Recent::default() }
    }

    pub(crate) fn spec(&self) -> &Spec {
        &self.spec
    }

    /// For work on this many values of this many sheets, if it fits. Nothing large is made before this check.
    pub(crate) fn prepare<'a>(
        &'a self,
        sheets: usize,
        values: usize,
        options: &'a Options,
    ) -> Result<Rounds<'a>> {
        let spec = &self.spec;
        options.check()?;
        options.check_memory(spec.task_bytes(sheets, values))?;
        Ok(Rounds {
            recent: &self.recent,
            spec,
            steps: self.steps.get_or_init(|| Steps::new(&spec.recipe, spec.cut)),
            options,
        })
    }

    fn prepare_for<'a>(&'a self, region: &Region, options: &'a Options) -> Result<Rounds<'a>> {
        self.prepare(region[SHEETS].len(), region.iter().map(Range::len).product(), options)
    }

    /// What the region of a task has in common with this one.
    fn shared(&self, task: usize, region: &Region) -> Region {
        overlap(&self.spec.layout.place(task).expect("a task that meets the region").1, region)
    }

    fn pass_on(&self, task: usize, block: &Block) -> Vec<Piece> {
        let piece = |target| {
            let part = self.shared(target, &block.region);
            Piece::new(self.id(), task, Some(target), |out| block.write(&self.spec, &part, out))
        };
        self.targets(task).into_iter().flatten().map(piece).collect()
    }

    fn no_task(&self, task: usize, job: &str, tasks: Range<usize>) -> Error {
        Error::invalid(format!("task {task} does not {job}; tasks {} to {} do", tasks.start, tasks.end - 1))
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Plan").field("id", &self.id()).field("rounds", &self.rounds()).finish_non_exhaustive()
    }
}
