//! The numbers above a lesson's figures: the step's goals, and then its read-outs.

use eframe::egui::{Rect, Ui};

use crate::app::state::Readouts;
use crate::app::state::jobs::Wait;
use crate::app::widgets::{ViewContext, headline, layout};
use crate::design::Units;
use crate::figure::{ColorRole, Headline};
use crate::learn::Readout;
use crate::learn::lesson::ChallengeGoal;
use crate::model::Missing;

const MIN_TILE_WIDTH: f32 = 116.0;
const ROOMY_TILE_WIDTH: f32 = 170.0;
/// A tile's margins are as wide as this many letters.
const MARGIN_LETTERS: usize = 5;

#[derive(Default)]
pub struct ReadoutRow {
    readouts: Readouts,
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

/// Tiles are equally wide, unless room is so short that a long text needs some of its neighbours'.
fn tile_places(row: Rect, readouts: &[Readout], goals: &[ChallengeGoal], units: Units) -> Vec<Rect> {
    if row.width() >= ROOMY_TILE_WIDTH * readouts.len() as f32 {
        return layout::even_columns(row, readouts.len());
    }
    let letters = |readout: &Readout| {
        // The text of a goal that is not met is the longest, and the tiles must not move as it is met.
        let Headline { label, remark, .. } = headline_of(*readout, Err(Wait::Pending), goals, units);
        (label.chars().count().max(remark.chars().count()) + MARGIN_LETTERS) as f32
    };
    let width_per_letter = (row.width() + layout::GAP) / readouts.iter().map(letters).sum::<f32>();
    let mut left = row.left();
    let mut places = Vec::new();
    for readout in readouts {
        let right = left + width_per_letter * letters(readout);
        places.push(Rect::from_x_y_ranges(left.round()..=(right - layout::GAP).round(), row.y_range()));
        left = right;
    }
    places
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
        let values = self.readouts.values(context.analysis, readouts.clone(), context.jobs);

        let tiles_per_row = readouts.len().div_ceil(row_count(readouts.len(), rect.width()));
        let mut index = 0;
        for row_readouts in readouts.chunks(tiles_per_row) {
            let [row, rest] = layout::split_top(rect, headline::HEIGHT);
            for (readout, cell) in
                row_readouts.iter().zip(tile_places(row, row_readouts, goals, context.units))
            {
                let headline =
                    headline_of(*readout, values.map(|values| values[index]), goals, context.units);
                headline::tile(ui, cell, index, &headline, headline::VALUE_PT);
                index += 1;
            }
            rect = rest;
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
