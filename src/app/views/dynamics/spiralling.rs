//! Crossings, the speed map and plan, and mode shapes.

use std::f64::consts::TAU;
use std::time::Duration;

use eframe::egui::{ComboBox, Rect, Ui};

use crate::app::action::Action;
use crate::app::job::{Job, Progress};
use crate::app::live::Live;
use crate::app::views::pending::veiled;
use crate::app::views::plot::PlotCard;
use crate::app::views::{Subject, drawing, table};
use crate::design::Design;
use crate::figure::catalogue::Plot;
use crate::figure::side::mode_view;
use crate::figure::speed_map::{draw_plan_on_campbell, draw_plan_on_map, speed_map};
use crate::figure::tables::{Table, crossings_table, plan_table};
use crate::figure::{CAMPBELL, CampbellAxis, Figure, SceneOptions, campbell};
use crate::model::tube::{MODES, crossings};
use crate::study::SpeedPlan;

/// A mode swings this long and then rests, so that an idle window draws nothing.
const SWING_SECONDS: f64 = 12.0;
const SWING_PERIOD_SECONDS: f64 = 1.2;

pub struct Planned {
    pub plan: Result<SpeedPlan, &'static str>,
    table: Table,
}

pub struct Charts {
    pub campbell: Figure,
    pub map: Figure,
    crossings: Table,
}

#[derive(PartialEq)]
pub struct Inputs {
    design: Design,
    plan: Option<SpeedPlan>,
    all_modes: bool,
    awaits_modes: bool,
}

#[derive(Default)]
pub struct SpirallingPage {
    /// Counted from 0.
    pub mode: usize,
    all_modes: bool,
    /// `None` until the page is first shown.
    swings_until: Option<f64>,
    plan: Job<Design, Planned>,
    pub charts: Live<Inputs, Charts>,
}

impl SpirallingPage {
    pub fn plan(&mut self, subject: &Subject<'_>) -> Progress<'_, Planned> {
        let mut solver = subject.solver.clone();
        self.plan.get(&subject.ctx, subject.when_ready(subject.design.whole_hole()), move |design, cancel| {
            let plan = match solver.checked_spectrum(design) {
                Ok(spectrum) => Ok(SpeedPlan::new(design, &spectrum, cancel)?),
                Err(reason) => Err(reason),
            };
            let table = plan.as_ref().map_or_else(
                |reason| Table::unanswered("Speed plan", reason),
                |plan| plan_table(design, plan),
            );
            Some(Planned { plan, table })
        })
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        [left, right, shape, plan_place, list]: [Rect; 5],
        subject: &mut Subject<'_>,
    ) {
        let planned = self.plan(subject);
        veiled(ui, plan_place, planned, |ui, planned| {
            table::show(ui, plan_place, &planned.table, |ui| {
                if ui.button("Limits…").on_hover_text("Multiples, clearance and range of speed").clicked() {
                    subject.actions.push(Action::Reveal("spiralling.multiples".to_owned()));
                }
            });
        });
        let plan = planned.current().and_then(|planned| planned.plan.clone().ok());
        let inputs = Inputs {
            design: subject.design.clone(),
            plan,
            all_modes: self.all_modes,
            awaits_modes: subject.awaits_modes,
        };
        let modes = subject.modes();
        let spectrum = modes.as_deref().map_err(|reason| *reason);
        let (charts, before) =
            self.charts.get(inputs, subject.is_dragging, |Inputs { design, plan, all_modes, .. }| {
                let (mut campbell, mut map) = (
                    campbell(design, spectrum, CampbellAxis::Depth, *all_modes),
                    speed_map(design, spectrum),
                );
                if let Some(plan) = plan {
                    draw_plan_on_campbell(&mut campbell, design, plan);
                    draw_plan_on_map(&mut map, plan);
                }
                let crossings =
                    spectrum.map(|spectrum| crossings_table(design, &crossings(design, spectrum)));
                Charts {
                    campbell,
                    map,
                    crossings: crossings.unwrap_or_else(|reason| Table::unanswered("Crossings", reason)),
                }
            });
        table::show(ui, list, &charts.crossings, |_| {});
        PlotCard::new(&charts.map, Some(Plot::SpeedMap)).with_ghost(before.map(|charts| &charts.map)).show(
            ui,
            right,
            subject,
            |_| {},
        );

        let mut diagram = charts.campbell.clone();
        diagram.series[self.mode].pen.width_pt *= 1.8;
        let card = PlotCard::new(&diagram, Some(Plot::Main(CAMPBELL, SceneOptions::default())));
        let press = card.with_ghost(before.map(|charts| &charts.campbell)).show(ui, left, subject, |ui| {
            ui.toggle_value(&mut self.all_modes, "8 modes");
        });
        let distance =
            |mode: &usize| press.and_then(|[depth, hz]| Some((diagram.series[*mode].at(depth)? - hz).abs()));
        let nearest =
            (0..MODES).filter_map(|mode| Some((mode, distance(&mode)?))).min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((mode, _)) = nearest {
            (self.mode, self.swings_until) = (mode, None);
        }

        let now = ui.input(|input| input.time);
        let left_seconds = (*self.swings_until.get_or_insert(now + SWING_SECONDS) - now).max(0.0);
        if left_seconds > 0.0 {
            ui.ctx().request_repaint_after(Duration::from_millis(33));
        }
        let view =
            mode_view(subject.design, spectrum, self.mode, (TAU * left_seconds / SWING_PERIOD_SECONDS).cos());
        drawing::show(ui, shape, &subject.beside_baseline(view), subject, |ui| {
            self.shape_tools(ui, left_seconds > 0.0)
        });
    }

    fn shape_tools(&mut self, ui: &mut Ui, is_swinging: bool) {
        if ui.button(if is_swinging { "■ Stop" } else { "▶ Play" }).clicked() {
            self.swings_until = is_swinging.then_some(0.0);
        }
        let list = ComboBox::from_id_salt("mode").width(72.0);
        let picked = ui.name_inputs("Mode to show", |ui| {
            list.show_index(ui, &mut self.mode, MODES, |mode| format!("Mode {}", mode + 1))
        });
        if picked.changed() {
            self.swings_until = None;
        }
    }
}
