//! The members of a family, each with its verdict.

use crate::analysis::family::FamilyMember;
use crate::design::Units;
use crate::design::number::{exact, rounded};
use crate::figure::{Table, headings, labelled};

pub fn family_table<'a>(members: impl IntoIterator<Item = &'a FamilyMember>, units: Units) -> Table {
    let length_unit = units.unit("mm");
    let length = |length_mm: f64, digits: usize| exact(rounded(length_unit.to_display(length_mm), digits));
    let mut rows = Vec::new();
    let mut sound_count = 0;
    for member in members {
        let mut row = vec![length(member.diameter_mm, 7)];
        let mut remarks = vec![member.verdict.clone()];
        if let Some(design) = &member.design {
            let tube = &design.tube;
            row.extend([
                units.fixed_number(design.head.diameter_mm, "mm", 3),
                format!("{}/{}", length(tube.outer_diameter_mm, 4), length(tube.inner_diameter_mm, 4)),
                length(tube.length_mm, 4),
                design.machine.rests.len().to_string(),
                exact(design.process.speed_rpm),
                units.fixed_number(design.process.feed_mm_per_rev, "mm/rev", 3),
            ]);
            remarks.extend_from_slice(&member.changes);
        } else {
            row.resize(7, "–".to_owned());
            remarks.extend_from_slice(&member.warnings);
        }
        sound_count += usize::from(member.warnings.is_empty());
        row.push(remarks.join("; "));
        rows.push(row);
    }
    let columns = headings([
        &labelled("Hole", length_unit),
        "Head",
        "Tube",
        "Length",
        "Rests",
        "rpm",
        units.unit("mm/rev").label,
        "",
    ]);
    let remark = format!(
        "Sound: {sound_count} of {}. Each keeps the master's angles and cutting speed, unless its row says otherwise.",
        rows.len()
    );
    Table { title: "Members of the family", columns, rows, remark }
}
