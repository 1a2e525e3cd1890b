//! The main area of the window: the tabs of results, and the alerts under them.

mod alerts;
mod baseline;
mod design;
mod drawing;
mod dynamics;
mod explore;
mod headline;
mod layout;
mod measure;
mod paint;
mod pending;
mod picker;
mod plot;
mod plot_overlay;
mod plot_picture;
mod table;

use std::sync::Arc;

use eframe::egui::{CentralPanel, Context, Ui};

pub use self::alerts::Notice;
use self::baseline::Baseline;
use self::design::DesignView;
use self::dynamics::DynamicsView;
use self::explore::ExploreView;
use self::measure::MeasureView;
use super::action::Action;
use super::draft::Drafts;
use super::job::Job;
use super::{Studio, theme};
use crate::design::Design;
use crate::design::library::Library;
use crate::figure::PENDING;
use crate::model::tube::Spectrum;
use crate::model::{Solver, TubeInputs, tube_inputs};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Design,
    Dynamics,
    Explore,
    Measure,
}

#[derive(Default)]
pub struct Views {
    pub tab: Tab,
    pub design: DesignView,
    pub dynamics: DynamicsView,
    pub explore: ExploreView,
    pub measure: MeasureView,
    pub baseline: Option<Baseline>,
    solver: Solver,
    costly_tube: Job<TubeInputs, Solver>,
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
}

impl Subject<'_> {
    fn modes(&mut self) -> Result<Arc<Spectrum>, &'static str> {
        if self.awaits_modes { Err(PENDING) } else { self.solver.checked_spectrum(self.design) }
    }

    /// A job's inputs, once there are modes for it to start from.
    fn when_ready<I>(&self, inputs: I) -> Option<I> {
        (!self.awaits_modes).then_some(inputs)
    }

    /// The design without its depth, for results that run along the whole hole.
    fn whole_hole(&self) -> Design {
        let mut design = self.design.clone();
        (design.process.hole_length_mm, design.process.depth_mm) = (design.full_depth_mm(), 0.0);
        design
    }
}

impl Views {
    pub fn pin(&mut self, design: Option<Design>) {
        self.baseline = design.map(Baseline::new);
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
        let (design, views) = (&self.document.design, &mut self.views);
        let mut subject = Subject {
            ctx: self.ctx.clone(),
            design,
            awaits_modes: views.awaits_modes(&self.ctx, design),
            solver: &mut views.solver,
            is_dragging: ui.input(|input| input.pointer.any_down()),
            actions: &mut self.actions,
            drafts: &mut self.drafts,
            library: &self.files.library,
            baseline: views.baseline.as_mut(),
        };
        let mut alerts = views.design.alerts(&mut subject);
        let slow_alerts = views.dynamics.alerts(&subject);
        let is_checking = slow_alerts.is_none();
        alerts.extend(slow_alerts.into_iter().flatten());
        alerts.sort_by_key(|alert| alert.severity);
        alerts::show(ui, &alerts, is_checking, &mut self.notice, subject.actions);
        CentralPanel::no_frame().frame(theme::bar(ui)).show(ui, |ui| match views.tab {
            Tab::Design => views.design.show(ui, &mut subject),
            Tab::Explore => views.explore.show(ui, &mut views.design, &mut subject),
            Tab::Measure => views.measure.show(ui, &mut views.design, &mut subject),
            Tab::Dynamics => views.dynamics.show(ui, &mut subject),
        });
    }
}
