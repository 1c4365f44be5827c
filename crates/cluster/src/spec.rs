//! What a plan holds, and its stored form, which is read only if every step can follow it.

use collins_base::{Integer, Options, Result};
use collins_kernels::{Field, primes};
use collins_modular::steps::{MAX_MATRIX_POINTS, Problem, Recipe};
use collins_ring::Terms;

use crate::bytes::{Kind, Reader, Writer};
use crate::cost::BYTES_PER_VALUE;
use crate::layout::{COLUMNS, Layout, ROUNDS, SHEETS};

/// Over all rounds. It bounds the lists of tasks that a plan gives out.
const MAX_TASKS: usize = 1 << 24;
/// Further primes that take the place of unlucky ones may pass the engine's limit.
pub(crate) const MAX_VALUES: f64 = 8.0 * Recipe::MAX_VALUES;
/// An exponent numbers rows, and gives the power of a variable.
const MAX_EXPONENT: usize = u32::MAX as usize;

pub(crate) struct Spec {
    pub recipe: Recipe,
    /// What the integers are reduced by in the end.
    pub reduction: Option<Integer>,
    /// The engine's number for the first sheet. Only a plan with a modulus starts past 0.
    pub first_sheet: usize,
    /// The number of inner variables.
    pub cut: usize,
    pub layout: Layout,
}

impl Spec {
    pub fn prime(&self, sheet: usize) -> u64 {
        self.recipe.modulus.unwrap_or_else(|| primes::prime(self.first_sheet + sheet))
    }

    pub fn field(&self, sheet: usize, options: &Options) -> Field {
        Field::prime(self.prime(sheet), options.level())
    }

    /// The points along each inner variable, and along each outer one.
    pub fn lens(&self) -> (&[usize], &[usize]) {
        self.recipe.lens.split_at(self.cut)
    }

    /// The columns of one output.
    pub fn inner_points(&self) -> usize {
        self.lens().0.iter().product()
    }

    pub fn outputs(&self) -> usize {
        self.layout.sides[COLUMNS] / self.inner_points()
    }

    /// An estimate of the memory that a task needs if it holds this many values of this many sheets.
    pub fn task_bytes(&self, sheets: usize, values: usize) -> f64 {
        let Recipe { problem, inputs, lens, .. } = &self.recipe;
        let rows: f64 = problem.input_rows().into_iter().flatten().map(|rows| rows as f64).sum();
        let powers: f64 =
            inputs.iter().flat_map(|input| input.degrees().into_iter().skip(1)).map(f64::from).sum();
        let points = lens.iter().sum::<usize>() as f64;
        let companion =
            if matches!(problem, Problem::Companion { .. }) { self.outputs() as f64 } else { 0.0 };
        let tables = 256.0 * (rows + sheets as f64) + 64.0 * (powers + points) + 32.0 * companion * companion;
        tables + BYTES_PER_VALUE * values as f64
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let (Recipe { problem, inputs, lens, reach, modulus }, mut out) =
            (&self.recipe, Writer::new(Kind::Plan));
        let numbers = match *problem {
            Problem::Resultant { m, n } => [0, m, n],
            Problem::Determinant { order, .. } => [1, order, 0],
            Problem::Pencil { order, is_steady } => [2, order, is_steady.into()],
            Problem::Companion { order, degree } => [3, order, degree],
            _ => unreachable!("no other problem travels"),
        };
        numbers.into_iter().for_each(|n| out.count(n));
        if let Problem::Determinant { divisor, .. } = problem {
            out.integer(divisor);
        }
        out.count(lens.len());
        lens.iter().for_each(|&len| out.count(len));
        out.count(reach.map_or(0, |reach| reach + 1));
        out.word(modulus.unwrap_or(0));
        out.integer(self.reduction.as_ref().unwrap_or(&Integer::ZERO));
        [self.first_sheet, self.layout.sides[SHEETS], self.cut].into_iter().for_each(|n| out.count(n));
        self.layout.regions.as_flattened().iter().for_each(|&len| out.count(len));
        for input in inputs {
            out.count(input.len());
            for (exponents, c) in input.iter() {
                exponents.iter().for_each(|&e| out.word(e.into()));
                out.integer(c);
            }
        }
        out.seal()
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut reader = Reader::open(Kind::Plan, bytes)?;
        let problem = read_problem(&mut reader)?;
        let rows = problem.input_rows().filter(|rows| rows.iter().all(|&rows| rows <= MAX_EXPONENT));
        let rows = rows.ok_or_else(|| reader.malformed("the input is too large"))?;
        let variables = reader.count(0, Recipe::MAX_VARIABLES, "the number of variables")?;
        let lens = (0..variables).map(|_| reader.count(1, MAX_EXPONENT, "a number of points"));
        let lens = lens.collect::<Result<Vec<_>>>()?;
        let most_points = lens.iter().copied().max().unwrap_or(0);
        let reach = reader.count(0, MAX_EXPONENT, "the total degree")?.checked_sub(1);
        reader.require(reach.is_none() || most_points <= MAX_MATRIX_POINTS, "it has too many points")?;

        let modulus = Some(reader.word()?).filter(|&p| p > 0);
        let reduction = Some(reader.integer(&mut Vec::new())?).filter(|n| !n.is_zero());
        let has_divisor = matches!(&problem, Problem::Determinant { divisor, .. } if !divisor.is_one());
        let suits = |p| {
            primes::is_prime(p)
                && p - 1 > most_points as u64
                && problem.suits(p)
                && variables > 0
                && !has_divisor
        };
        let is_sound = match &reduction {
            Some(n) => !n.is_negative() && modulus.is_none(),
            None => modulus.is_none_or(suits),
        };
        reader.require(is_sound, "the modulus does not suit the problem")?;

        // One more prime is the spare.
        let first_sheet = reader.count(0, primes::COUNT - 2, "the first prime")?;
        let most_sheets = if modulus.is_some() { 1 } else { primes::COUNT - 1 - first_sheet };
        let sheets = reader.count(1, most_sheets, "the number of primes")?;
        let cut = reader.count(0, variables.saturating_sub(1), "the number of inner variables")?;
        let outputs = problem.row_counts()[0];
        let values = lens.iter().chain([&sheets, &outputs]).map(|&len| len as f64).product::<f64>();
        reader.require(values <= MAX_VALUES, "it has too many images")?;
        let inner: usize = lens[..cut].iter().product();
        let layout = read_layout(&mut reader, [sheets, lens[cut..].iter().product(), inner * outputs])?;
        let holds_outputs = reach.is_none() || layout.regions[ROUNDS - 1][COLUMNS].is_multiple_of(inner);
        reader.require(holds_outputs, "a task has part of what it interpolates")?;

        let inputs = rows.into_iter().map(|rows| read_input(&mut reader, rows, variables + 1, modulus));
        let recipe = Recipe { problem, inputs: inputs.collect::<Result<_>>()?, lens, reach, modulus };
        reader.end()?;
        Ok(Spec { recipe, reduction, first_sheet, cut, layout })
    }
}

fn read_problem(reader: &mut Reader) -> Result<Problem> {
    let kind = reader.count(0, 3, "the kind of problem")?;
    let order = reader.count(1, MAX_EXPONENT, "a degree or order")?;
    let (least, most) = [(1, MAX_EXPONENT), (0, 0), (0, 1), (1, MAX_EXPONENT)][kind];
    let second = reader.count(least, most, "a degree")?;
    Ok(match kind {
        0 => Problem::Resultant { m: order, n: second },
        1 => {
            let divisor = reader.integer(&mut Vec::new())?;
            reader.require(divisor > Integer::ZERO, "the divisor is not positive")?;
            Problem::Determinant { order, divisor }
        }
        2 => Problem::Pencil { order, is_steady: second == 1 },
        _ => Problem::Companion { order, degree: second },
    })
}

fn read_layout(reader: &mut Reader, sides: [usize; 3]) -> Result<Layout> {
    let mut layout = Layout { sides, regions: [sides; ROUNDS] };
    for (round, region) in layout.regions.iter_mut().enumerate() {
        for (side, len) in region.iter_mut().enumerate() {
            *len = reader.count(
                if side == Layout::whole_side(round) { *len } else { 1 },
                *len,
                "a task's size",
            )?;
        }
    }
    let [sheets, slabs, _] = layout.regions[0];
    reader.require(sheets == 1 || slabs == sides[1], "a task has parts of several primes")?;
    reader.require(layout.tasks(ROUNDS - 1).end <= MAX_TASKS, "it has too many tasks")?;
    Ok(layout)
}

fn read_input(
    reader: &mut Reader,
    rows: usize,
    width: usize,
    modulus: Option<u64>,
) -> Result<Terms<Integer>> {
    let len = reader.count(0, reader.len() / (width + 1), "the number of terms")?;
    let (mut terms, mut exponents, mut limbs) =
        (Terms::with_capacity(width, len), vec![0; width], Vec::new());
    for term in 0..len {
        for (place, e) in exponents.iter_mut().enumerate() {
            *e = reader.count(0, if place == 0 { rows - 1 } else { MAX_EXPONENT }, "an exponent")? as u32;
        }
        reader.require(term == 0 || terms.exponents(term - 1) > &exponents[..], "terms are out of order")?;
        let c = reader.integer(&mut limbs)?;
        let is_reduced = modulus.is_none_or(|p| c.to_u64().is_some_and(|c| c < p));
        reader.require(is_reduced && !c.is_zero(), "a coefficient is out of range")?;
        terms.push(&exponents, c);
    }
    Ok(terms)
}
