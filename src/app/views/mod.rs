//! The main area of the window: the tabs of results, and the alerts under them.

mod alerts;
mod baseline;
mod design;
mod drawing;
mod dynamics;
mod explore;
mod headline;
mod held_axes;
mod layout;
pub mod learn;
mod measure;
mod paint;
mod pending;
pub(super) mod picker;
mod plot;
mod plot_overlay;
mod plot_picture;
mod table;

use std::sync::Arc;

use eframe::egui::{CentralPanel, Context, Ui};
use serde::{Deserialize, Serialize};

pub use self::alerts::Notice;
use self::baseline::Baseline;
use self::design::DesignView;
use self::dynamics::DynamicsView;
use self::explore::ExploreView;
use self::learn::{Classroom, LearnView, Page};
use self::measure::MeasureView;
use super::action::Action;
use super::course::Attempt;
use super::draft::Drafts;
use super::job::Job;
use super::{Studio, theme};
use crate::design::library::Library;
use crate::design::{Design, Parameter};
use crate::figure::PENDING;
use crate::learn::lesson::Step;
use crate::model::tube::Spectrum;
use crate::model::{Solver, TubeInputs, tube_inputs};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tab {
    #[default]
    Design,
    Dynamics,
    Explore,
    Measure,
    Learn,
}

impl Tab {
    pub const ALL: [Self; 5] = [Self::Design, Self::Dynamics, Self::Explore, Self::Measure, Self::Learn];

    pub fn label(self) -> &'static str {
        ["Design", "Dynamics", "Explore", "Measure", "Learn"][self as usize]
    }
}

#[derive(Default)]
pub struct Views {
    pub tab: Tab,
    pub design: DesignView,
    pub dynamics: DynamicsView,
    pub explore: ExploreView,
    pub measure: MeasureView,
    pub learn: LearnView,
    pub classroom: Option<Classroom>,
    pub baseline: Option<Baseline>,
    solver: Solver,
    costly_tube: Job<TubeInputs, Solver, false>,
}

/// The design that this frame shows, and the means to work with it.
pub struct Subject<'a> {
    ctx: Context,
    design: &'a Design,
    solver: &'a mut Solver,
    /// The tube is being solved off this thread.
    awaits_modes: bool,
    is_dragging: bool,
    actions: &'a mut Vec<Action>,
    drafts: &'a mut Drafts,
    library: &'a Library,
    baseline: Option<&'a mut Baseline>,
    /// In a lesson, only its controls can be moved.
    step: Option<&'a Step>,
    /// How much thicker than usual lines are drawn.
    line_scale: f32,
}

impl Subject<'_> {
    fn modes(&mut self) -> Result<Arc<Spectrum>, &'static str> {
        if self.awaits_modes { Err(PENDING) } else { self.solver.checked_spectrum(self.design) }
    }

    /// A job's inputs, once there are modes for it to start from.
    fn when_ready<I>(&self, inputs: I) -> Option<I> {
        (!self.awaits_modes).then_some(inputs)
    }

    /// A solver for other code to keep, which need not solve this design's tube again.
    fn warm_solver(&mut self) -> Solver {
        _ = self.modes();
        self.solver.clone()
    }

    fn may_move(&self, parameter: Parameter) -> bool {
        self.step.is_none_or(|step| step.moves(parameter))
    }
}

impl Views {
    pub fn pin(&mut self, design: Option<Design>) {
        self.baseline = design.map(Baseline::new);
    }

    pub fn shows_lessons(&self) -> bool {
        self.tab == Tab::Learn && self.learn.page == Page::Lessons
    }

    /// Whether the sliders and the alerts of the user's design belong on screen.
    pub fn shows_controls(&self) -> bool {
        self.classroom.is_none() && (self.tab != Tab::Learn || self.learn.page.shows_own_design())
    }

    /// Has a costly tube solved off this thread. Returns whether that is still going on.
    fn awaits_modes(&mut self, ctx: &Context, design: &Design) -> bool {
        if !Spectrum::is_costly(design) || design.check().is_err() {
            return false;
        }
        let (inputs, design) = (tube_inputs(design), design.clone());
        let solved = self.costly_tube.get(ctx, Some(inputs), move |_, _| {
            let mut solver = Solver::default();
            _ = solver.spectrum(&design);
            Some(solver)
        });
        solved.current().map(|solver| self.solver.clone_from(solver)).is_none()
    }
}

impl Studio {
    pub(super) fn main_area(&mut self, ui: &mut Ui) {
        let (views, course) = (&mut self.views, &self.course);
        let attempt = course.attempt.as_ref().filter(|_| views.shows_lessons());
        let design = &attempt.map_or(&self.document, |attempt| &attempt.standing().document).design;
        let shows_alerts = views.classroom.is_none() && views.tab != Tab::Learn;
        let mut subject = Subject {
            ctx: self.ctx.clone(),
            design,
            awaits_modes: views.awaits_modes(&self.ctx, design),
            solver: &mut views.solver,
            is_dragging: ui.input(|input| input.pointer.any_down()),
            actions: &mut self.actions,
            drafts: &mut self.drafts,
            library: &self.files.library,
            baseline: views.baseline.as_mut().filter(|_| shows_alerts),
            step: attempt.map(Attempt::step),
            line_scale: 1.0,
        };
        if shows_alerts {
            let mut alerts = views.design.alerts(&mut subject);
            let slow_alerts = views.dynamics.alerts(&subject);
            let is_checking = slow_alerts.is_none();
            alerts.extend(slow_alerts.into_iter().flatten());
            alerts.sort_by_key(|alert| alert.severity);
            alerts::show(ui, &alerts, is_checking, &mut self.notice, subject.actions);
        } else {
            alerts::show_notice(ui, &mut self.notice);
        }
        CentralPanel::no_frame().frame(theme::bar(ui)).show(ui, |ui| {
            match (&mut views.classroom, views.tab) {
                (Some(classroom), _) => classroom.show(
                    ui,
                    course,
                    attempt.map(|_| &mut views.learn.lesson),
                    &mut views.design,
                    &mut subject,
                ),
                (_, Tab::Design) => views.design.show(ui, &mut subject),
                (_, Tab::Explore) => views.explore.show(ui, &mut views.design, &mut subject),
                (_, Tab::Measure) => views.measure.show(ui, &mut views.design, &mut subject),
                (_, Tab::Dynamics) => views.dynamics.show(ui, &mut subject),
                (_, Tab::Learn) => {
                    views.learn.show(ui, course, &mut views.design, &mut self.panel, &mut subject)
                }
            }
        });
    }
}
