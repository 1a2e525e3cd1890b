//! `bta-studio lobes`.

use std::io::{self, Write};

use serde::Serialize;

use super::eval::write_title;
use super::input::Question;
use super::{Failure, write_alerts, write_json};
use crate::analysis::alerts::Alert;
use crate::analysis::{Analysis, SlowResult};
use crate::figure::labelled;
use crate::model::lobing::{COUNTS, percent_per_turn};
use crate::study::{GrowingLobes, Roots};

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
    alerts: Vec<Alert>,
}

/// The alerts that bear on lobes.
const ALERT_CODES: [&str; 6] = [
    "head_unsupported",
    "pad_unloaded",
    "cutting_law_fails",
    "chain_of_masses",
    "lobes_grow",
    "lobes_unresolved",
];

/// A head that tips off its pads gets its roots too, beside the alert that says so.
pub fn run(question: &Question, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = question.analyse()?;
    let growing = analysis.lobe_trace_of_any_head()?.growing_along_hole();
    let mut alerts = analysis.alerts_from(&[SlowResult::Lobes]);
    alerts.retain(|alert| ALERT_CODES.contains(&alert.code));
    let depth_mm = analysis.design().process.depth_mm;
    let lobes = match Roots::at(analysis.design(), analysis.modes()?, depth_mm) {
        Ok(roots) => COUNTS.map(|count| Lobe { count, growth: roots.growth(count) }).collect(),
        Err(_) if alerts.iter().any(|alert| alert.code == "cutting_law_fails") => Vec::new(),
        Err(reason) => {
            return Err(Failure::Other(format!(
                "{reason}; bring the wall's values, the feed and the speed nearer to real ones"
            )));
        }
    };
    let report = Report { depth_mm, lobes, growing, alerts };
    Ok(if question.json { write_json(&report, out) } else { write_table(&analysis, &report, out) }?)
}

fn write_table(analysis: &Analysis, report: &Report, out: &mut impl Write) -> io::Result<()> {
    let units = analysis.units();
    let depth = |depth_mm: f64| units.fixed_number(depth_mm, "mm", 0);
    write_title(analysis, out)?;
    writeln!(out, "Lobes     growth σ   % a revolution   {}", labelled("grows at depths", units.unit("mm")))?;
    for lobe in &report.lobes {
        let stretches = report.growing.iter().filter(|stretch| stretch.count == lobe.count);
        let stretches: Vec<String> =
            stretches.map(|stretch| format!("{}-{}", depth(stretch.from_mm), depth(stretch.to_mm))).collect();
        let growth = match lobe.growth {
            Some(growth) => format!("{growth:>+13.6}{:>+17.3}", percent_per_turn(growth)),
            None => format!("{:>30}", "dies out at once"),
        };
        writeln!(out, "{}", format!("{:>5}{growth}   {}", lobe.count, stretches.join(", ")).trim_end())?;
    }
    write_alerts(&report.alerts, out)
}
