//! The growth of lobes, and the hole that they would leave.

use eframe::egui::{ComboBox, Rect, Ui};

use crate::app::action::Action;
use crate::app::job::{Job, Progress};
use crate::app::views::pending::{job_plot, veiled};
use crate::app::views::{Subject, drawing};
use crate::design::{Design, List, Parameter};
use crate::figure::catalogue::{Plot, WORST_OF};
use crate::figure::compare::overlay_drawing;
use crate::figure::growth::{lobes_along_hole, root_plot};
use crate::figure::pattern::{cross_section, rifling};
use crate::figure::{Drawing, Figure};
use crate::model::Solver;
use crate::model::alerts::Alert;
use crate::study::{Growing, RootsHere};

/// Lobes along the hole.
pub struct Chart {
    pub figure: Figure,
    pub growing: Result<Vec<Growing>, &'static str>,
    pub alerts: Vec<Alert>,
}

/// Lobes at the design's depth.
struct Here {
    roots: Figure,
    section: Drawing,
    rifling: Figure,
}

#[derive(Default)]
pub struct LobingPage {
    /// Counted from 0. One past the last is a pad that a click on the plot would add.
    pad: Option<usize>,
    over_whole_hole: bool,
    chart: Job<Design, Chart>,
    by_pad: Job<(Design, Plot), Figure>,
    here: Job<(Design, Option<Design>), Here>,
}

impl Here {
    fn new(design: &Design, baseline: Option<&Design>, solver: &mut Solver) -> Self {
        let here = RootsHere::new(design, solver);
        let mut section = cross_section(here.dominant());
        if let Some(baseline) = baseline {
            overlay_drawing(&mut section, &cross_section(RootsHere::new(baseline, solver).dominant()), 1.0);
        }
        Self { roots: root_plot(&here), section, rifling: rifling(design, here.dominant()) }
    }
}

impl LobingPage {
    pub fn chart(&mut self, subject: &Subject<'_>) -> Progress<'_, Chart> {
        let mut solver = subject.solver.clone();
        self.chart.get(
            &subject.ctx,
            subject.when_ready(subject.design.whole_hole()),
            move |design, cancel| {
                let (figure, trace) = lobes_along_hole(design, &mut solver, cancel)?;
                let alerts = trace.iter().flat_map(|trace| trace.alerts(design)).collect();
                let growing = trace.and_then(|trace| {
                    let growing = trace.growing();
                    trace
                        .gaps()
                        .first()
                        .filter(|_| growing.is_empty())
                        .map_or(Ok(growing), |gap| Err(gap.reason))
                });
                Some(Chart { figure, growing, alerts })
            },
        )
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        [left, right, roots, section, wall]: [Rect; 5],
        subject: &mut Subject<'_>,
    ) {
        job_plot(
            ui,
            left,
            self.chart(subject).map(|chart| &chart.figure),
            Some(Plot::Lobes),
            subject,
            |_| {},
        );
        self.show_by_pad(ui, right, subject);
        let mut solver = subject.solver.clone();
        let inputs = subject.when_ready((subject.design.clone(), subject.pinned()));
        let here = self.here.get(&subject.ctx, inputs, move |(design, baseline), _| {
            Some(Here::new(design, baseline.as_ref(), &mut solver))
        });
        job_plot(ui, roots, here.map(|here| &here.roots), Some(Plot::Roots), subject, |_| {});
        veiled(ui, section, here, |ui, here| drawing::show(ui, section, &here.section, subject, |_| {}));
        job_plot(ui, wall, here.map(|here| &here.rifling), Some(Plot::Rifling), subject, |_| {});
    }

    fn show_by_pad(&mut self, ui: &mut Ui, rect: Rect, subject: &mut Subject<'_>) {
        let pads = subject.design.head.pads.len();
        let choices = (pads + 1).min(List::Pads.limits()[1]);
        // The third pad at first, whether the design has one yet or not.
        let mut pad = self.pad.unwrap_or(2).min(choices - 1);
        let mut design =
            if self.over_whole_hole { subject.design.whole_hole() } else { subject.design.clone() };
        if pad == pads {
            List::Pads.add(&mut design);
        }
        // The plot does not depend on where this pad is now, so dragging it moves only the marker.
        Parameter::pad_angle(pad).set(&mut design, 0.0);
        let (mut solver, plot) =
            (subject.solver.clone(), Plot::LobesByPad { pad, over_whole_hole: self.over_whole_hole });
        let figure = self.by_pad.get(
            &subject.ctx,
            subject.when_ready((design, plot)),
            move |(design, plot), cancel| plot.bare(design, &mut solver, cancel),
        );
        let queued = subject.actions.len();
        job_plot(ui, rect, figure, Some(plot), subject, |ui| {
            ui.toggle_value(&mut self.over_whole_hole, "whole hole")
                .on_hover_text(format!("The worst of {WORST_OF} depths, instead of the current one"));
            let name = |pad: usize| format!("{} {}", if pad < pads { "Pad" } else { "New pad" }, pad + 1);
            let list = ComboBox::from_id_salt("pad").width(60.0);
            if ui.name_inputs("Pad to move", |ui| list.show_index(ui, &mut pad, choices, name)).changed() {
                self.pad = Some(pad);
                ui.ctx().request_repaint();
            }
        });
        if pad == pads && subject.actions[queued..].iter().any(|action| matches!(action, Action::Set(..))) {
            subject.actions.insert(queued, Action::Add(List::Pads));
        }
    }
}
