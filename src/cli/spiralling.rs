//! `bta-studio spiralling`.

use std::io::{self, Write};

use serde::Serialize;

use super::input::Question;
use super::{Failure, write_alerts, write_json};
use crate::design::{Design, excerpt};
use crate::figure::tables::{crossings_table, plan_table};
use crate::model::Solver;
use crate::model::alerts::{Alert, unwatched_modes};
use crate::model::tube::{Crossing, crossings};
use crate::study::{Cancel, Shortfall, SpeedPlan, Stage};

#[derive(Serialize)]
struct Report<'a> {
    crossings: &'a [Crossing],
    plan: &'a [Stage],
    shortfalls: &'a [Shortfall],
    alerts: &'a [Alert],
}

pub fn run(question: &Question, out: &mut impl Write) -> Result<(), Failure> {
    let design = question.input.load()?;
    let spectrum = Solver::default().spectrum(&design)?;
    let crossings = &crossings(&design, &spectrum);
    let plan = SpeedPlan::new(&design, &spectrum, &Cancel::default()).ok_or(Failure::Cancelled)?;
    let alerts: &Vec<Alert> =
        &plan.alert(&design).into_iter().chain(unwatched_modes(&design, &spectrum)).collect();
    if question.json {
        return Ok(write_json(
            &Report { crossings, plan: &plan.stages, shortfalls: &plan.shortfalls, alerts },
            out,
        )?);
    }
    write_tables(&design, crossings, &plan, out)?;
    Ok(write_alerts(alerts, out)?)
}

fn write_tables(
    design: &Design,
    crossings: &[Crossing],
    plan: &SpeedPlan,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{}\n", excerpt(&design.name))?;
    write!(out, "{}\n{}", crossings_table(design, crossings), plan_table(design, plan))
}
