//! `bta-studio straightness`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::json;

use super::input::DesignQuery;
use super::{Failure, write_alerts, write_json};
use crate::analysis::{Analysis, HoleCentre};
use crate::design::excerpt;
use crate::design::number::with_minus_sign;
use crate::figure::headline::worst_drift;
use crate::figure::tables::drift::{cause_name, drift_table};
use crate::figure::{Table, labelled};
use crate::model::tube::Offset;

/// The readable table shows every so many points of the path.
const PRINTED_STRIDE: usize = 5;

#[derive(Serialize)]
struct Drift {
    side_um: f64,
    up_um: f64,
    mm_per_m: f64,
}

#[derive(Serialize)]
struct Cause {
    cause: String,
    #[serde(flatten)]
    drift: Drift,
}

#[derive(Serialize)]
struct Worst {
    depth_mm: f64,
    #[serde(flatten)]
    drift: Drift,
}

/// The alerts that affect the hole's path.
const ALERT_CODES: [&str; 7] = [
    "head_unsupported",
    "cutting_law_fails",
    "tube_buckles",
    "whole_tube_buckles",
    "small_buckling_margin",
    "tube_touches_wall",
    "drift_over_target",
];

/// A drill that does not work is an answer too: it has no drift, and an alert that says why.
pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = query.analyse()?;
    let mut alerts = analysis.quick_alerts();
    alerts.retain(|alert| ALERT_CODES.contains(&alert.code));
    let path = analysis.straightness().unwrap_or_default();
    if !query.json {
        writeln!(out, "{}\n", excerpt(&analysis.design().name))?;
        let headline = worst_drift(&analysis);
        writeln!(out, "{}: {} ({})\n", headline.label, headline.value, headline.remark)?;
        write_path(&analysis, &path, out)?;
        write!(out, "{}", drift_table(&analysis))?;
        return write_alerts(&alerts, out);
    }

    let length_mm = analysis.design().full_depth_mm();
    let drift =
        |offset: Offset| Drift { side_um: offset.x, up_um: offset.y, mm_per_m: offset.norm() / length_mm };
    let mut total = None;
    let mut worst = None;
    let mut causes = Vec::new();
    if let Ok(straightness) = analysis.hole_path() {
        total = Some(drift(straightness.drift()));
        let (depth_mm, centre) = straightness.worst();
        worst = Some(Worst { depth_mm, drift: drift(centre) });
        for cause in &straightness.causes {
            causes.push(Cause { cause: cause_name(cause.cause).to_lowercase(), drift: drift(cause.drift()) });
        }
    }
    write_json(
        &json!({ "worst": worst, "drift": total, "path": path, "causes": causes, "alerts": alerts }),
        out,
    )
}

fn write_path(analysis: &Analysis, path: &[HoleCentre], out: &mut impl Write) -> io::Result<()> {
    if path.is_empty() {
        return Ok(());
    }
    let units = analysis.units();
    let row = |centre: &HoleCentre| {
        let [side, up] =
            [centre.side_um, centre.up_um].map(|um| with_minus_sign(&units.fixed_number(um, "µm", 1)));
        vec![units.fixed_number(centre.depth_mm, "mm", 0), side, up]
    };
    let table = Table {
        title: "Path of the hole's centre",
        columns: vec![
            labelled("Depth", units.unit("mm")),
            labelled("Side", units.unit("µm")),
            labelled("Up", units.unit("µm")),
        ],
        rows: path.iter().step_by(PRINTED_STRIDE).map(row).collect(),
        remark: "Measured from the spindle's axis.".to_owned(),
    };
    writeln!(out, "{table}")
}
