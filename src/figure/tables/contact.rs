//! Where each pad carries its load.

use crate::analysis::Analysis;
use crate::design::number::{significant, with_minus_sign};
use crate::figure::{Table, labelled};

const TITLE: &str = "Loaded patches";
const COLUMNS: [(&str, &str); 5] = [
    ("Area", "mm²"),
    ("Mean pressure", "MPa"),
    ("Length", "mm"),
    ("Centre across", "mm"),
    ("Centre back", "mm"),
];

pub fn contact_table(analysis: &Analysis) -> Table {
    let units = analysis.units();
    let patches = match analysis.loaded_patches() {
        Ok(patches) => patches,
        Err(reason) => return Table::without_result(TITLE, reason),
    };

    let mut columns = vec![String::new()];
    columns.extend(COLUMNS.map(|(name, unit)| labelled(name, units.unit(unit))));
    let mut rows = Vec::new();
    for (number, patch) in (1..).zip(patches) {
        let mut row = Vec::new();
        match patch {
            Ok(patch) => {
                row.push(format!("Pad {number}"));
                let values = [
                    patch.area_mm2,
                    patch.mean_mpa,
                    patch.length_mm,
                    patch.centre_across_mm,
                    patch.centre_back_mm,
                ];
                for (value, (_, unit)) in values.into_iter().zip(COLUMNS) {
                    row.push(with_minus_sign(&significant(units.unit(unit).to_display(value), 3)));
                }
            }
            Err(reason) => {
                row.push(format!("Pad {number}: {reason}"));
                row.resize(columns.len(), "–".to_owned());
            }
        }
        rows.push(row);
    }
    let remark = format!(
        "At {} depth. Across is from the pad's middle toward its trailing side, and back is from its front edge.",
        units.brief(analysis.design().process.depth_mm, "mm")
    );
    Table { title: TITLE, columns, rows, remark }
}
