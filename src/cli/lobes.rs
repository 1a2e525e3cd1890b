//! `bta-studio lobes`.

use std::io::Write;

use serde::Serialize;

use super::eval::write_title;
use super::input::DesignQuery;
use super::{Failure, write_alerts, write_json};
use crate::analysis::alerts::Alert;
use crate::analysis::{Analysis, SlowResult};
use crate::figure::labelled;
use crate::model::Missing;
use crate::model::lobing::{COUNTS, percent_per_turn};
use crate::study::{GrowingLobes, LobeGain, LobeGains, LobesAlongHole, Roots, gain_text};

#[derive(Serialize)]
struct Lobe {
    count: u32,
    growth: Option<f64>,
}

#[derive(Serialize)]
struct Report {
    depth_mm: f64,
    lobes: Vec<Lobe>,
    growing: Vec<GrowingLobes>,
    gain: Vec<LobeGain>,
    alerts: Vec<Alert>,
}

/// The alerts that affect lobes.
const ALERT_CODES: [&str; 8] = [
    "whole_tube_buckles",
    "head_unsupported",
    "pad_unloaded",
    "cutting_law_fails",
    "chain_of_masses",
    "line_contact_wall",
    "lobes_grow",
    "lobes_unresolved",
];

/// The growth is printed even for a head that tips off its pads, together with the alert that says so.
pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = query.analyse()?;
    let along_hole = match analysis.get::<LobesAlongHole>() {
        Ok(along_hole) => along_hole,
        Err(_) => &LobesAlongHole::new(analysis.design(), analysis.modes()?, analysis.cancel_token())?,
    };
    let growing = along_hole.trace.growing_along_hole();
    let gain = along_hole.gains.complete().map(LobeGains::each).unwrap_or_default();
    let mut alerts = analysis.alerts_from(&[SlowResult::Lobes]);
    alerts.retain(|alert| ALERT_CODES.contains(&alert.code));

    let depth_mm = analysis.design().process.depth_mm;
    let lobes = match Roots::at(analysis.design(), analysis.modes()?, depth_mm) {
        Ok(roots) => COUNTS.map(|count| Lobe { count, growth: roots.growth(count) }).collect(),
        Err(_) if alerts.iter().any(|alert| alert.code == "cutting_law_fails") => Vec::new(),
        Err(Missing::WholeTubeBuckles) => Vec::new(),
        Err(reason) => {
            return Err(Failure::Other(format!(
                "{reason}; bring the wall's values, the feed and the speed nearer to real ones"
            )));
        }
    };

    let report = Report { depth_mm, lobes, growing, gain, alerts };
    if query.json { write_json(&report, out) } else { write_table(&analysis, &report, out) }
}

fn write_table(analysis: &Analysis, report: &Report, out: &mut impl Write) -> Result<(), Failure> {
    let units = analysis.units();
    let depth = |depth_mm: f64| units.fixed_number(depth_mm, "mm", 0);

    write_title(analysis, out)?;
    let depths_heading = labelled("grows at depths", units.unit("mm"));
    writeln!(out, "Lobes     growth σ   % a revolution   gain over the hole   {depths_heading}")?;
    for lobe in &report.lobes {
        let depth_ranges = report.growing.iter().filter(|range| range.count == lobe.count);
        let depth_ranges: Vec<String> =
            depth_ranges.map(|range| format!("{}-{}", depth(range.from_mm), depth(range.to_mm))).collect();
        let growth = match lobe.growth {
            Some(growth) => format!("{growth:>+13.6}{:>+17.3}", percent_per_turn(growth)),
            None => format!("{:>30}", "dies out at once"),
        };
        let gain = report.gain.iter().find(|gain| gain.count == lobe.count);
        let gain = gain.map_or_else(|| "–".to_owned(), |gain| gain_text(gain.log10));
        let line = format!("{:>5}{growth}{gain:>21}   {}", lobe.count, depth_ranges.join(", "));
        writeln!(out, "{}", line.trim_end())?;
    }
    write_alerts(&report.alerts, out)
}
