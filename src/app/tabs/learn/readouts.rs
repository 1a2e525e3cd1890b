//! The numbers above a lesson's figures: the step's goals, and then its read-outs.

use eframe::egui::{Rect, Ui};

use crate::app::state::InlineOrJob;
use crate::app::state::jobs::Wait;
use crate::app::state::requests::ReadoutsRequest;
use crate::app::widgets::{ViewContext, headline, layout};
use crate::design::Units;
use crate::figure::{ColorRole, Headline};
use crate::learn::Readout;
use crate::learn::lesson::ChallengeGoal;
use crate::model::Missing;

const MIN_TILE_WIDTH: f32 = 116.0;

#[derive(Default)]
pub struct ReadoutRow {
    values: InlineOrJob<ReadoutsRequest>,
}

/// Each number once, however many goals and read-outs name it.
fn distinct(goals: &[ChallengeGoal], readouts: &[Readout]) -> Vec<Readout> {
    let mut all = Vec::new();
    for readout in goals.iter().map(|goal| goal.readout).chain(readouts.iter().copied()) {
        if !all.contains(&readout) {
            all.push(readout);
        }
    }
    all
}

/// How many rows this many tiles need.
fn row_count(tile_count: usize, width: f32) -> usize {
    tile_count.div_ceil(((width / MIN_TILE_WIDTH) as usize).max(1))
}

impl ReadoutRow {
    /// The height of the tiles, with the gap below them.
    pub fn height(goals: &[ChallengeGoal], readouts: &[Readout], width: f32) -> f32 {
        row_count(distinct(goals, readouts).len(), width) as f32 * (headline::HEIGHT + layout::GAP)
    }

    /// Shows the tiles along the top of `rect`. Returns the room below them.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        mut rect: Rect,
        goals: &[ChallengeGoal],
        readouts: &[Readout],
        context: &mut ViewContext<'_>,
    ) -> Rect {
        let readouts = distinct(goals, readouts);
        if readouts.is_empty() {
            return rect;
        }
        let request = ReadoutsRequest { analysis: context.analysis.clone(), readouts: readouts.clone() };
        let is_slow = request.is_slow();
        let values = self.values.get(context.jobs, request, is_slow).result();

        let rows = row_count(readouts.len(), rect.width());
        let mut cells = Vec::new();
        for _ in 0..rows {
            let [row, rest] = layout::split_top(rect, headline::HEIGHT);
            cells.extend(layout::even_columns(row, readouts.len().div_ceil(rows)));
            rect = rest;
        }
        for (index, (readout, cell)) in readouts.into_iter().zip(cells).enumerate() {
            let headline = headline_of(readout, values.map(|values| values[index]), goals, context.units);
            headline::tile(ui, cell, index, &headline, headline::VALUE_PT);
        }
        rect
    }
}

fn headline_of(
    readout: Readout,
    value: Result<Result<f64, Missing>, Wait>,
    all_goals: &[ChallengeGoal],
    units: Units,
) -> Headline {
    let goals: Vec<&ChallengeGoal> = all_goals.iter().filter(|goal| goal.readout == readout).collect();
    let limits = goals.iter().map(|goal| goal.limit_text(units)).collect::<Vec<String>>().join(", ");
    let (color, remark) = match value {
        Err(Wait::Failed) => (ColorRole::Danger, Wait::Failed.text().to_owned()),
        Ok(Err(reason)) => (ColorRole::Danger, reason.to_string()),
        Err(Wait::Pending) if goals.is_empty() => (ColorRole::Muted, Wait::Pending.text().to_owned()),
        Err(Wait::Pending) => (ColorRole::Muted, format!("Goal: {limits}")),
        Ok(Ok(_)) if goals.is_empty() => (ColorRole::Text, String::new()),
        Ok(value) if goals.iter().all(|goal| goal.is_met_by(value)) => {
            (ColorRole::Safe, format!("✓ {limits}"))
        }
        Ok(_) => (ColorRole::Caution, format!("Goal: {limits}")),
    };
    let value = match value {
        Ok(Ok(value)) => readout.show(value, units),
        _ => "–".to_owned(),
    };
    Headline { label: readout.title(), value, remark, color, awaits: None }
}
