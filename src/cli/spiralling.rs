//! `bta-studio spiralling`.

use std::io::Write;

use serde_json::json;

use super::input::DesignQuery;
use super::{Failure, write_alerts, write_json};
use crate::design::excerpt;
use crate::figure::tables::dynamics::{crossings_table, plan_table};
use crate::model::Missing;

/// The alerts that affect the crossings and the speed plan, in the order in which they are printed.
const ALERT_CODES: [&str; 6] = [
    "whole_tube_buckles",
    "no_speed_plan",
    "modes_not_watched",
    "dry_tube",
    "spiralling_crossing",
    "line_contact_wall",
];

pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = query.analyse()?;
    let crossings = analysis.graded_crossings()?;
    let (plan, shortfalls) = match analysis.speed_plan() {
        Ok(plan) => (&plan.stages[..], &plan.shortfalls[..]),
        // A tube that buckles has no plan, and an alert says so.
        Err(Missing::WholeTubeBuckles) => (&[][..], &[][..]),
        Err(reason) => return Err(reason.into()),
    };

    let mut alerts = analysis.alerts();
    alerts.retain(|alert| ALERT_CODES.contains(&alert.code));
    alerts.sort_by_key(|alert| ALERT_CODES.iter().position(|code| *code == alert.code));

    if query.json {
        let report =
            json!({ "crossings": crossings, "plan": plan, "shortfalls": shortfalls, "alerts": alerts });
        return write_json(&report, out);
    }
    writeln!(out, "{}\n", excerpt(&analysis.design().name))?;
    write!(out, "{}\n{}", crossings_table(&analysis), plan_table(&analysis))?;
    write_alerts(&alerts, out)
}
