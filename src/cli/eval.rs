//! `bta-studio eval`.

use std::io::{self, Write};

use serde::Serialize;

use super::input::DesignQuery;
use super::{Failure, write_alerts, write_json};
use crate::analysis::{Analysis, Evaluation, Forces, LimitCheck, OrderedSpeeds, PadResult, SlowResult};
use crate::design::number::significant;
use crate::design::{Design, MachineLimits, Parameter, Unit, Units, excerpt};
use crate::figure::headline::{roundness, target_verdict};
use crate::figure::labelled;
use crate::figure::tables::machine::machine_table;
use crate::figure::tables::process::process_table;
use crate::model::Missing;

/// The spaces between two columns of a table.
const COLUMN_GAP: usize = 3;

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    results: &'a Evaluation,
    ordered: Ordered<'a>,
    limits: Vec<LimitCheck>,
    design: &'a Design,
}

/// What the operator is told.
#[derive(Serialize)]
struct Ordered<'a> {
    #[serde(flatten)]
    speeds: &'a OrderedSpeeds,
    power_kw: Option<f64>,
    time_min: f64,
}

pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = query.analyse()?;
    let mut results = analysis.evaluation()?;
    // Where a speed plan falls short is left to the command `spiralling`.
    results.alerts = analysis.alerts_from(&[SlowResult::Lobes, SlowResult::OrderedSpeeds]);

    if query.json {
        let design = analysis.design();
        let speeds = analysis.ordered_speeds()?;
        let ordered =
            Ordered { speeds, power_kw: analysis.ordered_power_kw().ok(), time_min: speeds.time_min(design) };
        return write_json(
            &Report { results: &results, ordered, limits: analysis.machine_limits()?, design },
            out,
        );
    }
    write_title(&analysis, out)?;
    write_results(&results, &analysis, out)?;
    write_alerts(&results.alerts, out)
}

/// Writes the design's name and depth.
pub fn write_title(analysis: &Analysis, out: &mut impl Write) -> io::Result<()> {
    let design = analysis.design();
    let depth = Parameter::depth().show(design.process.depth_mm, analysis.units());
    writeln!(out, "{}, at {depth} depth\n", excerpt(&design.name))
}

/// A metric value as text in `unit`, or a dash if there is none.
fn cell(value: Option<f64>, unit: Unit) -> String {
    value.map_or_else(|| "–".to_owned(), |value| significant(unit.to_display(value), 4))
}

fn write_results(results: &Evaluation, analysis: &Analysis, out: &mut impl Write) -> io::Result<()> {
    let units = analysis.units();
    let deviation_unit = units.unit("µm");
    let deviation = |um: f64| {
        format!("{:+.*} {}", deviation_unit.decimals(1), deviation_unit.to_display(um), deviation_unit.label)
    };
    match &results.hole {
        Ok(hole) => {
            let diameter = units.fixed(hole.diameter_mm, "mm", 4);
            writeln!(out, "Hole diameter    {diameter} ({})", deviation(hole.oversize_um))?;
            writeln!(out, "Diameter as cut  {}", deviation(-hole.cut_undersize_um))?;
        }
        Err(reason) => writeln!(out, "Hole diameter    none: {reason}")?,
    }
    if let Some((target, verdict)) = analysis.design().target.zip(target_verdict(analysis)) {
        writeln!(out, "Target           {}: {}", target.limits_text(units), verdict.text)?;
    }
    if let Some(margin_deg) = results.support_margin_deg {
        writeln!(out, "Support margin   {margin_deg:.1}°")?;
    }
    let roundness = roundness(analysis);
    writeln!(out, "Roundness        {}: {}", roundness.value, roundness.remark)?;
    if let Some(forces) = &results.forces {
        write_forces(forces, units, out)?;
    }
    if !results.pads.is_empty() {
        write_pads(&results.pads, units, out)?;
    }

    let frequency_list =
        |values: &[f64]| values.iter().map(|hz| format!("{hz:.1}")).collect::<Vec<_>>().join("  ");
    let bending = if results.bending_hz.is_empty() {
        format!("none: {}", Missing::WholeTubeBuckles)
    } else {
        frequency_list(&results.bending_hz)
    };
    writeln!(out, "\nBending, Hz  {bending}")?;
    writeln!(out, "Torsion, Hz  {}", frequency_list(&results.torsion_hz))?;
    writeln!(out, "Buckles at   {}", units.significant(results.buckling_n, "N", 4))?;
    writeln!(out)?;
    for row in process_table(analysis).rows {
        writeln!(out, "{:<25}{}", row[0], row[1])?;
    }
    if analysis.design().machine.limits != MachineLimits::default() {
        write!(out, "\n{}", machine_table(analysis))?;
    }
    Ok(())
}

fn write_forces(forces: &Forces, units: Units, out: &mut impl Write) -> io::Result<()> {
    let force_unit = units.unit("N");
    let torque_unit = units.unit("N·m");
    let torque_heading = labelled("torque", torque_unit);
    let torque_width = torque_heading.chars().count() + COLUMN_GAP;
    writeln!(out, "\n{:>18}{torque_heading:>torque_width$}", labelled("thrust", force_unit))?;

    let teeth = ("Teeth", Some(forces.cutting_thrust_n), Some(forces.cutting_torque_nm));
    let pads = ("Pads", forces.pad_thrust_n, forces.pad_torque_nm);
    for (name, thrust, torque) in [teeth, pads] {
        writeln!(
            out,
            "{name:<6}{:>12}{:>torque_width$}",
            cell(thrust, force_unit),
            cell(torque, torque_unit)
        )?;
    }
    Ok(())
}

fn write_pads(pads: &[PadResult], units: Units, out: &mut impl Write) -> io::Result<()> {
    let force_unit = units.unit("N");
    let columns = [("contact", "°"), ("plastic", "µm"), ("elastic", "µm"), ("stress", "MPa")];
    let headings = columns.map(|(name, unit)| labelled(name, units.unit(unit)));
    let width = COLUMN_GAP + headings.iter().map(|heading| heading.chars().count()).max().unwrap_or(0);

    write!(out, "\n{:>18}", labelled("load", force_unit))?;
    for heading in headings {
        write!(out, "{heading:>width$}")?;
    }
    writeln!(out)?;

    for (number, pad) in (1..).zip(pads) {
        write!(out, "Pad {number} {:>12}", cell(Some(pad.load_n), force_unit))?;
        let values = [pad.contact_angle_deg, pad.plastic_um, pad.elastic_um, pad.contact_stress_mpa];
        for (value, (_, unit)) in values.into_iter().zip(columns) {
            write!(out, "{:>width$}", cell(value, units.unit(unit)))?;
        }
        writeln!(out, "{}", if pad.wall_yielded == Some(true) { "  wall yields" } else { "" })?;
    }
    Ok(())
}
