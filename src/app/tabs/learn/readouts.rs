//! The row of numbers above a lesson's figures: the step's goals, and then its read-outs.

use eframe::egui::{Rect, Ui};

use crate::app::state::InlineOrJob;
use crate::app::state::jobs::Wait;
use crate::app::state::requests::ReadoutsRequest;
use crate::app::widgets::{ViewContext, headline, layout};
use crate::figure::{ColorRole, Headline};
use crate::learn::Readout;
use crate::learn::lesson::Step;

#[derive(Default)]
pub struct ReadoutRow {
    values: InlineOrJob<ReadoutsRequest>,
}

impl ReadoutRow {
    /// Returns whether the step has goals and they are all met.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, step: &Step, context: &mut ViewContext<'_>) -> bool {
        let units = context.units;
        let goals = step.goals();
        let readouts: Vec<Readout> =
            goals.iter().map(|goal| goal.readout).chain(step.readouts.iter().copied()).collect();
        let is_slow = context.awaits_modes() || readouts.iter().any(|readout| readout.is_slow());
        let request = ReadoutsRequest { analysis: context.analysis.clone(), readouts: readouts.clone() };
        let values = self.values.get(context.jobs, request, is_slow).result();
        let value_at = |index: usize| values.map(|values| values[index]);

        for (index, rect) in layout::even_columns(rect, readouts.len()).into_iter().enumerate() {
            let readout = readouts[index];
            let (color, remark) = match (goals.get(index), value_at(index)) {
                (_, Err(Wait::Pending)) => (ColorRole::Muted, Wait::Pending.text().to_owned()),
                (_, Err(Wait::Failed)) => (ColorRole::Danger, Wait::Failed.text().to_owned()),
                (_, Ok(Err(reason))) => (ColorRole::Danger, reason.to_string()),
                (Some(goal), Ok(value)) if goal.is_met_by(value) => {
                    (ColorRole::Safe, format!("✓ {}", goal.limit_text(units)))
                }
                (Some(goal), _) => (ColorRole::Caution, format!("Goal: {}", goal.limit_text(units))),
                (None, _) => (ColorRole::Text, String::new()),
            };
            let value = match value_at(index) {
                Ok(Ok(value)) => readout.show(value, units),
                _ => "–".to_owned(),
            };
            let headline = Headline { label: readout.title(), value, remark, color, awaits: None };
            headline::tile(ui, rect, index, &headline, headline::VALUE_PT);
        }

        !goals.is_empty()
            && goals
                .iter()
                .enumerate()
                .all(|(index, goal)| value_at(index).is_ok_and(|value| goal.is_met_by(value)))
    }
}
