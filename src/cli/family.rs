//! `bta-studio family`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::input::{DesignQuery, check_not_an_input, check_same_kind, open_library};
use super::progress::Progress;
use super::{Failure, write_json};
use crate::analysis::family::{AnalysedMember, FamilyMember, diameter_steps};
use crate::analysis::first_design::USUAL_DIAMETERS_MM;
use crate::design::{Units, excerpt, file, quantity};
use crate::figure::export::{JUDGING_SHARE, family_files, write_export};
use crate::figure::tables::family::family_table;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    query: DesignQuery,
    /// The holes' nominal diameters, as in 40:60:2
    #[arg(long, value_name = "FROM:TO:STEP", allow_hyphen_values = true)]
    diameters_mm: String,
    /// The folder to write to. It is made if it is not there
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// Write family.csv with semicolons and decimal commas
    #[arg(long)]
    decimal_comma: bool,
}

fn parse_diameters(text: &str) -> Result<Vec<f64>, String> {
    let [from, to, step] = text.split(':').collect::<Vec<&str>>()[..] else {
        return Err(format!("“{}” is not FROM:TO:STEP; write it like 40:60:2", excerpt(text)));
    };
    let length_mm = |text: &str, usual_range_mm: [f64; 2]| {
        quantity::parse_argument(text, Units::Metric.unit("mm"), usual_range_mm)
            .map_err(|error| error.to_string())
    };
    let range_mm = [length_mm(from, USUAL_DIAMETERS_MM)?, length_mm(to, USUAL_DIAMETERS_MM)?];
    diameter_steps(range_mm, length_mm(step, [0.0, USUAL_DIAMETERS_MM[1]])?, Units::Metric)
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let master = arguments.query.analyse()?;
    let folder = &arguments.out;
    let diameters_mm = parse_diameters(&arguments.diameters_mm)
        .map_err(|reason| Failure::bad_input(format!("--diameters-mm: {reason}")))?;
    if folder.exists() && !folder.is_dir() {
        return Err(Failure::bad_out(folder, "that is a file; name a folder"));
    }

    let progress = Progress::bar("scaling");
    let members = master
        .analysed_family(&diameters_mm, &open_library(), &|share| progress.set(JUDGING_SHARE * share))
        .map_err(Failure::bad_input)?;
    if members.iter().all(|analysed| analysed.analysis.is_none()) {
        let reason = members.iter().flat_map(|analysed| &analysed.member.warnings).next();
        return Err(Failure::bad_input(format!(
            "no member can be made. {}",
            reason.cloned().unwrap_or_default()
        )));
    }
    let report_files = |share: f64| progress.set(JUDGING_SHARE + (1.0 - JUDGING_SHARE) * share);
    let files = family_files(&members, arguments.decimal_comma, &report_files)?;
    drop(progress);

    // Every name is checked first, so that a refusal leaves the folder as it was.
    for file in &files {
        let path = folder.join(&file.name);
        check_not_an_input(&path, [&arguments.query.input.design])?;
        check_same_kind(&path, &path.extension().unwrap_or_default().to_string_lossy(), master.design())?;
    }
    file::make_folder(folder).map_err(Failure::other)?;
    for file in &files {
        write_export(&folder.join(&file.name), &file.contents)?;
    }

    let members: Vec<FamilyMember> =
        members.into_iter().map(|AnalysedMember { member, .. }| member).collect();
    if arguments.query.json {
        return write_json(&json_report(&members, folder), out);
    }
    write!(out, "{}", family_table(&members, master.units()))?;
    for member in members.iter().filter(|member| member.design.is_some()) {
        for warning in &member.warnings {
            writeln!(out, "\nØ {}: {warning}", master.units().exact(member.diameter_mm, "mm"))?;
        }
    }
    Ok(writeln!(out, "\n{} files written to {}", files.len(), folder.display())?)
}

fn json_report(members: &[FamilyMember], folder: &Path) -> Value {
    let mut made = Vec::new();
    let mut refused = Vec::new();
    for member in members {
        if member.design.is_none() {
            refused.push(json!({ "diameter_mm": member.diameter_mm, "reason": member.warnings.join(" ") }));
            continue;
        }
        made.push(json!({
            "diameter_mm": member.diameter_mm,
            "file": folder.join(member.file_stem(Units::Metric) + ".ron").display().to_string(),
            "verdict": member.verdict,
            "warnings": member.warnings,
            "changes": member.changes,
        }));
    }
    json!({ "members": made, "refused": refused })
}
