//! `bta-studio eval`.

use std::io::{self, Write};

use serde::Serialize;

use super::input::Question;
use super::{Failure, lobes, write_alerts, write_json};
use crate::design::number::significant;
use crate::design::{Design, excerpt};
use crate::model::{Evaluation, Solver};

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    results: &'a Evaluation,
    design: &'a Design,
}

pub fn run(question: &Question, out: &mut impl Write) -> Result<(), Failure> {
    let design = &question.input.load()?;
    let mut solver = Solver::default();
    let results = &mut solver.evaluate(design)?;
    lobes::along_the_hole(design, &mut solver, &mut results.alerts)?;
    if question.json {
        write_json(&Report { results, design }, out)?;
    } else {
        write_table(design, results, out)?;
    }
    Ok(())
}

fn cell(value: Option<f64>) -> String {
    value.map_or_else(|| "–".to_owned(), |value| significant(value, 4))
}

fn write_table(design: &Design, results: &Evaluation, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}, at {} mm depth\n", excerpt(&design.name), design.process.depth_mm)?;
    match &results.hole {
        Ok(hole) => {
            writeln!(out, "Hole diameter    {:.4} mm ({:+.1} µm)", hole.diameter_mm, hole.oversize_um)?;
            writeln!(out, "Diameter as cut  {:+.1} µm", -hole.cut_undersize_um)?;
        }
        Err(reason) => writeln!(out, "Hole diameter    none: {reason}")?,
    }
    if let Some(margin_deg) = results.support_margin_deg {
        writeln!(out, "Support margin   {margin_deg:.1}°")?;
    }
    if let Some(forces) = &results.forces {
        writeln!(out, "\n{:<6}{:>12}{:>14}", "", "thrust, N", "torque, N·m")?;
        let teeth = ("Teeth", Some(forces.cutting_thrust_n), Some(forces.cutting_torque_nm));
        for (name, thrust, torque) in [teeth, ("Pads", forces.pad_thrust_n, forces.pad_torque_nm)] {
            writeln!(out, "{name:<6}{:>12}{:>14}", cell(thrust), cell(torque))?;
        }
    }
    write_pads(results, out)?;
    let list = |values: &[f64]| values.iter().map(|hz| format!("{hz:.1}")).collect::<Vec<_>>().join("  ");
    writeln!(
        out,
        "\nBending, Hz  {}\nTorsion, Hz  {}",
        list(&results.bending_hz),
        list(&results.torsion_hz)
    )?;
    write_alerts(&results.alerts, out)
}

fn write_pads(results: &Evaluation, out: &mut impl Write) -> io::Result<()> {
    if results.pads.is_empty() {
        return Ok(());
    }
    writeln!(out, "\n           load, N    contact, °   plastic, µm   elastic, µm   stress, MPa")?;
    for (place, pad) in (1..).zip(&results.pads) {
        write!(out, "Pad {place} {:>12}", cell(Some(pad.load_n)))?;
        for value in [pad.contact_angle_deg, pad.plastic_um, pad.elastic_um, pad.contact_stress_mpa] {
            write!(out, "{:>14}", cell(value))?;
        }
        writeln!(out, "{}", if pad.wall_yielded == Some(true) { "  wall yields" } else { "" })?;
    }
    Ok(())
}
