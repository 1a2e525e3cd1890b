//! `bta-studio lobes`.

use std::io::{self, Write};

use serde::Serialize;

use super::input::Question;
use super::{Failure, write_alerts, write_json};
use crate::design::{Design, excerpt};
use crate::model::Solver;
use crate::model::alerts::Alert;
use crate::model::lobing::{COUNTS, percent_per_turn};
use crate::study::{Cancel, Growing, Roots, Trace};

#[derive(Serialize)]
struct Lobe {
    count: u32,
    growth: Option<f64>,
}

#[derive(Serialize)]
struct Report {
    depth_mm: f64,
    lobes: Vec<Lobe>,
    growing: Vec<Growing>,
    alerts: Vec<Alert>,
}

/// The stretches of the hole where lobes grow, with their alerts added to `alerts`.
pub fn along_the_hole(
    design: &Design,
    solver: &mut Solver,
    alerts: &mut Vec<Alert>,
) -> Result<Vec<Growing>, Failure> {
    let trace = Trace::lobes(design, &*solver.spectrum(design)?, &Cancel::default());
    // A head that tips off its pads has a graver alert, and its roots mean nothing.
    let is_guided = solver.statics(design).pads.is_some();
    alerts.extend(trace.iter().filter(|_| is_guided).flat_map(|trace| trace.alerts(design)));
    alerts.sort_by_key(|alert| alert.severity);
    Ok(trace.iter().flat_map(Trace::growing).collect())
}

pub fn run(question: &Question, out: &mut impl Write) -> Result<(), Failure> {
    let (design, mut solver) = (question.input.load()?, Solver::default());
    let mut alerts = solver.evaluate(&design)?.alerts;
    alerts.retain(|alert| {
        ["head_unsupported", "pad_unloaded", "cutting_law_fails", "chain_of_masses"].contains(&alert.code)
    });
    let growing = along_the_hole(&design, &mut solver, &mut alerts)?;
    let depth_mm = design.process.depth_mm;
    let lobes = match Roots::at(&design, &*solver.spectrum(&design)?, depth_mm) {
        Ok(roots) => COUNTS.map(|count| Lobe { count, growth: roots.growth(count) }).collect(),
        Err(_) if alerts.iter().any(|alert| alert.code == "cutting_law_fails") => Vec::new(),
        Err(reason) => {
            return Err(Failure::Other(format!(
                "{reason}; bring the wall's values, the feed and the speed nearer to real ones"
            )));
        }
    };
    let report = Report { depth_mm, lobes, growing, alerts };
    Ok(if question.json { write_json(&report, out) } else { write_table(&design, &report, out) }?)
}

fn write_table(design: &Design, report: &Report, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}, at {} mm depth\n", excerpt(&design.name), report.depth_mm)?;
    writeln!(out, "Lobes     growth σ   % a revolution   grows at depths, mm")?;
    for lobe in &report.lobes {
        let stretches = report.growing.iter().filter(|stretch| stretch.count == lobe.count);
        let stretches: Vec<String> =
            stretches.map(|stretch| format!("{:.0}-{:.0}", stretch.from, stretch.to)).collect();
        let growth = match lobe.growth {
            Some(growth) => format!("{growth:>+13.6}{:>+17.3}", percent_per_turn(growth)),
            None => format!("{:>30}", "dies out at once"),
        };
        writeln!(out, "{}", format!("{:>5}{growth}   {}", lobe.count, stretches.join(", ")).trim_end())?;
    }
    write_alerts(&report.alerts, out)
}
