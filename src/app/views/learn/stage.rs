//! The cards that show a view, and the row of figures above them.

use eframe::egui::{Rect, Ui};

use super::controls::Player;
use crate::app::derived::Derived;
use crate::app::job::Progress;
use crate::app::views::pending::{job_plot, veiled};
use crate::app::views::plot::PlotCard;
use crate::app::views::{Subject, drawing, headline, layout, table};
use crate::design::Design;
use crate::figure::{Headline, Ink, PENDING};
use crate::learn::lesson::Step;
use crate::learn::{Against, Exhibit, Reader, Reading, View};

#[derive(Default)]
pub struct Card {
    view: Option<View>,
    exhibit: Derived<(Design, Against, f64), Exhibit>,
}

impl Card {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        view: View,
        against: Against,
        player: &Player,
        subject: &mut Subject<'_>,
    ) {
        if self.view != Some(view) {
            *self = Self { view: Some(view), ..Self::default() };
        }
        let inputs =
            (view.essentials(subject.design), against, if view.is_animated() { player.phase } else { 0.0 });
        let (mut solver, is_slow) = (subject.warm_solver(), view.is_slow() || subject.awaits_modes);
        let (progress, before) =
            self.exhibit.get(&subject.ctx, inputs, is_slow, move |(design, against, phase), cancel| {
                view.exhibit(design, *against, *phase, &mut solver, cancel)
            });
        let ui = &mut layout::within(ui, rect, &format!("card at {}", rect.min));
        match (progress, before) {
            (Progress::Current(Exhibit::Plot(figure)), Some(Exhibit::Plot(ghost))) if !view.is_animated() => {
                PlotCard::new(figure, None).with_ghost(Some(ghost)).show(ui, rect, subject, |_| {});
            }
            (Progress::Current(Exhibit::Plot(figure)), _) => {
                job_plot(ui, rect, Progress::Current(figure), None, subject, |_| {})
            }
            (Progress::Pending(Some(Exhibit::Plot(figure))), _) => {
                job_plot(ui, rect, Progress::Pending(Some(figure)), None, subject, |_| {})
            }
            _ => veiled(ui, rect, progress, |ui, exhibit| match exhibit {
                Exhibit::Drawing(drawing) => drawing::show(ui, rect, drawing, subject, |_| {}),
                Exhibit::Table(table) => table::show(ui, rect, table, |_| {}),
                Exhibit::Plot(_) => {}
            }),
        }
    }
}

/// For each reading, its value or why it has none.
type Values = Vec<Result<f64, &'static str>>;

#[derive(Default)]
pub struct Figures(Derived<(Design, Vec<Reading>), Values>);

impl Figures {
    /// A step's goals, then its read-outs. Returns whether it has goals and they are all met.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, step: &Step, subject: &mut Subject<'_>) -> bool {
        let goals = step.goals();
        let readings: Vec<Reading> =
            goals.iter().map(|goal| goal.reading).chain(step.readouts.iter().copied()).collect();
        let (mut solver, is_slow) =
            (subject.warm_solver(), readings.iter().any(|reading| reading.is_slow()) || subject.awaits_modes);
        let (progress, _) = self.0.get(
            &subject.ctx,
            (subject.design.clone(), readings.clone()),
            is_slow,
            move |(design, readings), cancel| {
                let mut reader = Reader::new(design, &mut solver, cancel);
                let values = readings.iter().map(|reading| reader.read(*reading)).collect();
                cancel.proceed().map(|()| values)
            },
        );
        let value = |index: usize| progress.current().map_or(Err(PENDING), |values| values[index]);
        for (index, (reading, rect)) in
            readings.iter().zip(layout::even_columns(rect, readings.len())).enumerate()
        {
            let (ink, remark) = match (goals.get(index), value(index)) {
                (_, Err(PENDING)) => (Ink::Muted, PENDING.to_owned()),
                (_, Err(reason)) => (Ink::Danger, reason.to_owned()),
                (Some(goal), value) if goal.is_met_by(value) => (Ink::Safe, format!("✓ {}", goal.demand())),
                (Some(goal), _) => (Ink::Caution, format!("Goal: {}", goal.demand())),
                (None, _) => (Ink::Text, String::new()),
            };
            let value = value(index).map_or_else(|_| "–".to_owned(), |value| reading.show(value));
            headline::tile(ui, rect, index, &Headline { label: reading.title(), value, remark, ink }, 19.0);
        }
        !goals.is_empty() && goals.iter().enumerate().all(|(index, goal)| goal.is_met_by(value(index)))
    }
}
