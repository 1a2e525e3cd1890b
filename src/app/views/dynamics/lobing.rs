//! The growth of lobes, and the hole that they would leave.

use eframe::egui::{ComboBox, Rect, Ui};

use super::{job_plot, veiled};
use crate::app::action::Action;
use crate::app::job::{Job, Progress};
use crate::app::views::{Subject, drawing};
use crate::design::number::evenly;
use crate::design::{Design, List, Parameter};
use crate::figure::growth::{growth_axis, growth_by_pad, growth_plot, root_plot};
use crate::figure::pattern::{cross_section, rifling};
use crate::figure::{Drawing, Figure};
use crate::model::Solver;
use crate::model::alerts::Alert;
use crate::model::lobing::{COUNTS, Lobing};
use crate::study::{Growing, Roots, Trace, guided_spectrum};

/// How many depths stand for the whole hole in the plot against a pad's angle.
const WORST_OF: usize = 17;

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
    by_pad: Job<(Design, usize, bool), Figure>,
    here: Job<Design, Here>,
}

impl Here {
    fn new(design: &Design, solver: &mut Solver) -> Self {
        let found = guided_spectrum(design, solver).and_then(|spectrum| {
            let roots = Roots::at(design, &spectrum, design.process.depth_mm)?;
            let lobing =
                Lobing::new(design, &spectrum, design.process.depth_mm).map_err(|reason| reason.summary())?;
            Ok((roots, COUNTS.flat_map(|count| lobing.nearby_roots(count)).collect::<Vec<_>>()))
        });
        let found = found.as_ref().map_err(|reason| *reason);
        let dominant = found.and_then(|(roots, _)| roots.dominant().ok_or("all lobes die out at once"));
        Self {
            roots: root_plot(found.map(|(roots, neighbours)| (roots, neighbours.clone()))),
            section: cross_section(dominant),
            rifling: rifling(design, dominant),
        }
    }
}

impl LobingPage {
    pub fn chart(&mut self, subject: &Subject<'_>) -> Progress<'_, Chart> {
        const TITLE: &str = "Lobes along the hole";
        let mut solver = subject.solver.clone();
        self.chart.get(&subject.ctx, subject.when_ready(subject.whole_hole()), move |design, cancel| {
            Some(match guided_spectrum(design, &mut solver) {
                Ok(spectrum) => {
                    let trace = Trace::lobes(design, &spectrum, cancel)?;
                    let growing = trace.growing();
                    let doubt = trace.gaps().first().filter(|_| growing.is_empty()).map(|gap| gap.reason);
                    Chart {
                        figure: growth_plot(TITLE, &trace),
                        growing: doubt.map_or(Ok(growing), Err),
                        alerts: trace.alerts(design),
                    }
                }
                Err(reason) => {
                    let figure = Figure::over_depth(design, TITLE, growth_axis()).unanswered(reason);
                    Chart { figure, growing: Err(reason), alerts: Vec::new() }
                }
            })
        })
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        [left, right, roots, section, wall]: [Rect; 5],
        subject: &mut Subject<'_>,
    ) {
        job_plot(ui, left, self.chart(subject).map(|chart| &chart.figure), subject, |_| {});
        self.show_by_pad(ui, right, subject);
        let mut solver = subject.solver.clone();
        let here =
            self.here.get(&subject.ctx, subject.when_ready(subject.design.clone()), move |design, _| {
                Some(Here::new(design, &mut solver))
            });
        job_plot(ui, roots, here.map(|here| &here.roots), subject, |_| {});
        veiled(ui, section, here, |ui, here| drawing::show(ui, section, &here.section, subject, |_| {}));
        job_plot(ui, wall, here.map(|here| &here.rifling), subject, |_| {});
    }

    fn show_by_pad(&mut self, ui: &mut Ui, rect: Rect, subject: &mut Subject<'_>) {
        let pads = subject.design.head.pads.len();
        let choices = (pads + 1).min(List::Pads.limits()[1]);
        // The third pad at first, whether the design has one yet or not.
        let mut pad = self.pad.unwrap_or(2).min(choices - 1);
        let mut design = if self.over_whole_hole { subject.whole_hole() } else { subject.design.clone() };
        if pad == pads {
            List::Pads.add(&mut design);
        }
        // The plot does not depend on where this pad is now, so dragging it moves only the marker.
        Parameter::pad_angle(pad).set(&mut design, 0.0);
        let solver = subject.solver.clone();
        let figure = self.by_pad.get(
            &subject.ctx,
            subject.when_ready((design, pad, self.over_whole_hole)),
            move |(design, pad, is_whole), cancel| {
                let depths_mm = if *is_whole {
                    evenly([0.0, design.full_depth_mm()], WORST_OF)
                } else {
                    vec![design.process.depth_mm]
                };
                Some(growth_by_pad(design, &Trace::lobes_by_pad(design, &solver, *pad, &depths_mm, cancel)?))
            },
        );
        let queued = subject.actions.len();
        job_plot(ui, rect, figure, subject, |ui| {
            ui.toggle_value(&mut self.over_whole_hole, "whole hole")
                .on_hover_text(format!("The worst of {WORST_OF} depths, instead of the current one"));
            let name = |pad: usize| format!("{} {}", if pad < pads { "Pad" } else { "New pad" }, pad + 1);
            let list = ComboBox::from_id_salt("pad").width(60.0);
            if ui.name_inputs("Pad to move", |ui| list.show_index(ui, &mut pad, choices, name)).changed() {
                self.pad = Some(pad);
                ui.ctx().request_repaint();
            }
        });
        if pad == pads && subject.actions.len() > queued {
            subject.actions.insert(queued, Action::Add(List::Pads));
        }
    }
}
