//! The table and the chart of a comparison.

use anyhow::Result;

use super::arguments::{Arguments, PLAN};
use super::check::PLACES;
use super::operations::{STAND_INS, WITHOUT_PEER};
use super::peers::Peer;
use super::workloads::Workload;
use crate::measure::{Ratio, Stop, Timing, machine};
use crate::output::docs::Block;
use crate::output::format::{self, BLANK};
use crate::output::plot::{Bar, bar_chart};
use crate::output::table::Table;

pub struct Row {
    pub workload: &'static Workload,
    pub ours: Timing,
    pub theirs: Vec<(Peer, Timing)>,
}

impl Row {
    /// The least of the peers' times over ours, with that peer's name if any finished.
    fn speedup(&self) -> Option<(Ratio, String)> {
        let ratios =
            self.theirs.iter().filter_map(|(peer, timing)| Some((peer, Ratio::of(timing, &self.ours)?)));
        let (peer, ratio) = ratios.min_by(|a, b| a.1.value.total_cmp(&b.1.value))?;
        Some((ratio, if ratio.is_lower_bound { ratio.to_string() } else { format!("{ratio} ({peer})") }))
    }

    fn systems(&self) -> impl Iterator<Item = (String, &Timing)> {
        let theirs = self.theirs.iter().map(|(peer, timing)| (peer.to_string(), timing));
        [("Collins".to_owned(), &self.ours)].into_iter().chain(theirs)
    }
}

pub fn block(rows: &[Row], peers: &[(Peer, String)], arguments: &Arguments) -> Result<Block> {
    let systems = rows[0].systems().map(|(name, _)| name);
    let mut table = Table::new(["Workload".into()].into_iter().chain(systems).chain(["Speed-up".into()]));
    let (mut bars, mut failures) = (Vec::new(), String::new());
    for row in rows {
        let (title, speedup) = (row.workload.title, row.speedup());
        let times = row.systems().map(|(_, timing)| format::median(timing));
        let last = format::or_blank(speedup.as_ref().map(|(_, note)| note));
        table.push([title.to_owned()].into_iter().chain(times).chain([last]));
        bars.extend(speedup.map(|(ratio, note)| Bar { label: title.into(), ratio: ratio.value, note }));
        for (system, timing) in row.systems() {
            if let Err(Stop::Failed(cause)) = timing {
                failures += &format!("- {system} failed on `{}`: {cause}\n", row.workload.name);
            }
        }
    }
    let versions: Vec<_> = peers.iter().map(|(peer, version)| format!("{peer} {version}")).collect();
    let stand_ins = STAND_INS.map(|(name, stand_in)| format!("`{stand_in}` for `{name}`")).join(", ");
    let markdown = format!(
        "{}\n{}\nPeers: {}.\n\n\
         The speed-up is the fastest peer's time over that of Collins; below 1× Collins is slower.\n\
         \">\" marks a call stopped at the limit, and \"{BLANK}\" a peer that lacks the operation or is known\n\
         to be far slower than another. No peer offers `{WITHOUT_PEER}`. Some rows stand for a second\n\
         operation: {stand_ins}.\n\n\
         A time is the median of {} laps after a warm-up, or one call if that takes over {}. It leaves\n\
         out start-up, parsing and printing, except for msolve and MPSolve: they are timed as whole\n\
         processes, less their time on a trivial input. Collins is timed by its library call, for most\n\
         operations as `collins batch` reports it.\n\n\
         Where both finished, a peer's answer was checked against ours: GCDs, factors and bases up to\n\
         order and units, roots and solutions (asked for to 38 digits) to {PLACES} places, a\n\
         parametrization by its polynomial, and the rest exactly.\n\n\
         Inputs are random (seed {}) and dense unless called sparse, and matrices hold 3-digit integers\n\
         unless the row says otherwise. The inputs of a GCD are products of two factors of equal size, one\n\
         of them shared; degrees are those of the products, digits those of the factors.\n\
         \n{failures}",
        table.markdown(),
        machine::provenance(),
        versions.join("; "),
        PLAN.laps,
        format::seconds(PLAN.slow_call),
        arguments.seed,
    );
    let names: Vec<_> = peers.iter().map(|(peer, _)| peer.to_string()).collect();
    let title = format!("Collins against the fastest of {}", names.join(", "));
    let axis = "Its time over that of Collins, on one thread (log scale)";
    let svg = (!bars.is_empty()).then(|| bar_chart(&title, axis, &bars)).transpose()?;
    Ok(Block { name: "compare".into(), markdown, svg })
}

pub fn csv(rows: &[Row]) -> Table {
    let mut table = Table::new(["workload", "system"].into_iter().chain(format::TIMING_COLUMNS));
    for row in rows {
        for (system, timing) in row.systems() {
            table.push([row.workload.name.into(), system].into_iter().chain(format::timing_fields(timing)));
        }
    }
    table
}
