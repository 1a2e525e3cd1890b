//! Tables, for the window and for plain text.

use std::fmt;

use crate::design::number::{alternatives, bare_fixed, exact, significant};
use crate::design::{Design, Parameter, Unit};
use crate::model::tube::{Crossing, Spectrum, torsion_hz};
use crate::study::SpeedPlan;

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub title: &'static str,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub remark: String,
}

impl Table {
    /// A column with no heading names the rows, and is set flush left.
    pub fn holds_names(&self, column: usize) -> bool {
        self.columns.get(column).is_some_and(String::is_empty)
    }

    pub fn unanswered(title: &'static str, reason: &str) -> Self {
        Self { title, columns: Vec::new(), rows: Vec::new(), remark: format!("No result: {reason}.") }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n{}", self.title, self.remark)?;
        if self.rows.is_empty() {
            return Ok(());
        }
        let lines = || [&self.columns].into_iter().chain(&self.rows);
        let width = |column: usize| {
            lines().filter_map(|row| Some(row.get(column)?.chars().count())).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        for row in lines() {
            let cell = |(column, (cell, width)): (usize, (&String, &usize))| {
                if self.holds_names(column) { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
            };
            writeln!(
                f,
                "  {}",
                row.iter().zip(&widths).enumerate().map(cell).collect::<Vec<_>>().join("   ").trim_end()
            )?;
        }
        Ok(())
    }
}

/// The name of a row, with its unit if it has one.
pub fn labelled(title: impl fmt::Display, unit: &'static str) -> String {
    if unit.is_empty() { title.to_string() } else { format!("{title}, {}", Unit::of(unit).label) }
}

/// A heading may end in a comma and a metric unit.
pub fn headings<const N: usize>(names: [&'static str; N]) -> Vec<String> {
    let heading = |name: &'static str| {
        name.split_once(", ").map_or_else(|| name.to_owned(), |(title, unit)| labelled(title, unit))
    };
    names.map(heading).to_vec()
}

pub fn crossings_table(design: &Design, crossings: &[Crossing]) -> Table {
    let row = |crossing: &Crossing| {
        let Crossing { mode, multiple, depth_mm, frequency_hz } = crossing;
        vec![
            bare_fixed(*depth_mm, Unit::of("mm"), 1),
            mode.to_string(),
            format!("{multiple}×"),
            significant(*frequency_hz, 3),
        ]
    };
    let subject = if crossings.is_empty() { "No mode meets" } else { "Where a mode meets" };
    let multiples = alternatives(&design.spiralling.multiples);
    Table {
        title: "Crossings",
        columns: headings(["Depth, mm", "Mode", "Multiple", "Frequency, Hz"]),
        rows: crossings.iter().map(row).collect(),
        remark: format!("{subject} {multiples} × the spindle frequency at {} rpm.", design.process.speed_rpm),
    }
}

pub fn plan_table(design: &Design, plan: &SpeedPlan) -> Table {
    let rows = plan.stages.iter().map(|stage| {
        // Rounded down, since it is a promise.
        let clearance = format!("{:.1}", (stage.clearance_percent * 10.0).floor() / 10.0);
        let feed = significant(Unit::of("mm/min").shown(stage.speed_rpm * design.process.feed_mm_per_rev), 3);
        let [from, to] = [stage.from_mm, stage.to_mm].map(|mm| Parameter::depth().text(mm));
        vec![from, to, exact(stage.speed_rpm), feed, clearance]
    });
    let wanted = design.spiralling.clearance_percent;
    Table {
        title: "Speed plan",
        columns: headings(["From, mm", "To, mm", "Speed, rpm", "Feed, mm/min", "Clear, %"]),
        rows: rows.collect(),
        remark: if plan.shortfalls.is_empty() {
            format!("Keeps every mode {wanted} % clear of the multiples.")
        } else {
            format!("No plan keeps {wanted} % clear. This is the best that can be had.")
        },
    }
}

pub fn frequencies_table(design: &Design, spectrum: &Spectrum) -> Table {
    let torsion = torsion_hz(&design.tube);
    let row = |(mode, hz): (usize, f64)| {
        vec![
            (mode + 1).to_string(),
            significant(hz, 4),
            torsion.get(mode).map_or_else(String::new, |hz| significant(*hz, 4)),
        ]
    };
    Table {
        title: "Frequencies",
        columns: headings(["Mode", "Bending, Hz", "Torsion, Hz"]),
        rows: spectrum
            .sealed(design, design.process.depth_mm)
            .bending_hz()
            .into_iter()
            .enumerate()
            .map(row)
            .collect(),
        remark: String::new(),
    }
}
