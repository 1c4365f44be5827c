//! The values of one region, and their packed form.
//!
//! In a piece, each sheet is 0 if it is unlucky, and else 1 and its values. Those are runs: a number of zeros, a
//! number of other values, and those values in as many bytes as the prime has.

use std::ops::Range;

use collins_base::Result;

use crate::bytes::{Reader, Writer};
use crate::layout::{COLUMNS, Region, SHEETS, SLABS};
use crate::spec::Spec;

/// The values of a region in one sheet, slab by slab, as integers below its prime; nothing if it is unlucky.
pub(crate) type Sheet = Option<Vec<u64>>;

pub(crate) struct Block {
    pub region: Region,
    pub sheets: Vec<Sheet>,
}

fn width(prime: u64) -> usize {
    prime.ilog2() as usize / 8 + 1
}

impl Block {
    pub fn zeros(region: Region) -> Self {
        let sheet = vec![0; region[SLABS].len() * region[COLUMNS].len()];
        Block { sheets: vec![Some(sheet); region[SHEETS].len()], region }
    }

    /// Where each slab of `part` lies within a sheet.
    fn rows(&self, part: &Region) -> impl Iterator<Item = Range<usize>> + use<> {
        let ([_, slabs, columns], len) = (self.region.clone(), part[COLUMNS].len());
        let offset = part[COLUMNS].start - columns.start;
        let starts = part[SLABS].clone().map(move |slab| (slab - slabs.start) * columns.len() + offset);
        starts.map(move |start| start..start + len)
    }

    pub fn write(&self, spec: &Spec, part: &Region, out: &mut Writer) {
        let mut values = Vec::new();
        for sheet in part[SHEETS].clone() {
            let all = &self.sheets[sheet - self.region[SHEETS].start];
            out.count(all.is_some().into());
            let Some(all) = all else { continue };
            values.clear();
            self.rows(part).for_each(|row| values.extend_from_slice(&all[row]));
            let (mut rest, width) = (&values[..], width(spec.prime(sheet)));
            while !rest.is_empty() {
                let zeros = rest.iter().take_while(|&&value| value == 0).count();
                let others = rest[zeros..].iter().take_while(|&&value| value != 0).count();
                out.count(zeros);
                out.count(others);
                out.packed(&rest[zeros..][..others], width);
                rest = &rest[zeros + others..];
            }
        }
    }

    /// Takes in a part. A sheet is unlucky if any of its parts is.
    pub fn read(&mut self, spec: &Spec, part: &Region, mut reader: Reader) -> Result<()> {
        let mut values = vec![0; part[SLABS].len() * part[COLUMNS].len()];
        for sheet in part[SHEETS].clone() {
            let (place, prime, rows) =
                (sheet - self.region[SHEETS].start, spec.prime(sheet), self.rows(part));
            if reader.count(0, 1, "a flag")? == 0 {
                self.sheets[place] = None;
                continue;
            }
            let mut rest = &mut values[..];
            while !rest.is_empty() {
                let zeros = reader.count(0, rest.len(), "a number of zeros")?;
                let others = reader.count(0, rest.len() - zeros, "a number of values")?;
                let run = rest.split_off_mut(..zeros + others).expect("both were checked");
                run[..zeros].fill(0);
                reader.packed(&mut run[zeros..], width(prime))?;
            }
            reader.require(values.iter().all(|&value| value < prime), "a residue is out of range")?;
            if let Some(all) = &mut self.sheets[place] {
                rows.zip(values.chunks(part[COLUMNS].len()))
                    .for_each(|(row, new)| all[row].copy_from_slice(new));
            }
        }
        reader.end()
    }
}
