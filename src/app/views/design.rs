//! The Design tab: two drawings and four plots.

use eframe::egui::{Rect, Ui};

use super::layout::{self, columns, rows, strip};
use super::plot::PlotCard;
use super::{Subject, drawing, headline, picker};
use crate::app::live::Live;
use crate::design::{Design, Parameter};
use crate::figure::{CampbellAxis, Scene, SceneOptions};
use crate::model::alerts::Alert;

const LEAST_PLOTS_HEIGHT: f32 = 370.0;
const DRAWINGS_HEIGHT: f32 = 300.0;

#[derive(Debug, Default)]
pub struct DesignView {
    pub options: SceneOptions,
    pub scene: Live<(Design, SceneOptions), Scene>,
}

impl DesignView {
    pub fn alerts(&mut self, subject: &mut Subject<'_>) -> Vec<Alert> {
        self.scenes(subject).0.alerts.clone()
    }

    fn scenes(&mut self, subject: &mut Subject<'_>) -> (&Scene, Option<&Scene>) {
        if self.options.against.get(subject.design).is_none() {
            self.options.against = Parameter::depth();
        }
        self.options.awaits_modes = subject.awaits_modes;
        let inputs = (subject.design.clone(), self.options);
        self.scene
            .get(inputs, subject.is_dragging, |(design, options)| Scene::new(design, options, subject.solver))
    }

    pub fn show(&mut self, ui: &mut Ui, subject: &mut Subject<'_>) {
        let (design, mut options) = (subject.design, self.options);
        let (scene, before) = self.scenes(subject);
        let [top, rest] = strip(ui.max_rect(), headline::HEIGHT);
        headline::show(ui, top, &scene.headlines);
        let is_narrow = rest.width() < layout::NARROW;
        let least_height =
            if is_narrow { rest.height().max(LEAST_PLOTS_HEIGHT) + DRAWINGS_HEIGHT } else { 470.0 };
        layout::fill(&mut layout::within(ui, rest, "design"), least_height, |ui, rect| {
            let ([head, side], [chooser, plots]) = places(rect, is_narrow);
            drawing::show(ui, head, &scene.head, subject, |_| {});
            drawing::show(ui, side, &scene.side, subject, |_| {});
            picker::against(&mut layout::within(ui, chooser, "against"), design, &mut options.against);
            let cells = rows(plots, [1.0; 2]).into_iter().flat_map(|row| columns(row, [1.0; 2]));
            for (index, (figure, rect)) in scene.plots.iter().zip(cells).enumerate() {
                let card = PlotCard::new(figure, before.and_then(|scene| scene.plots.get(index)));
                let is_campbell = index + 1 == scene.plots.len();
                card.show(ui, rect, |ui| {
                    if is_campbell {
                        campbell_tools(ui, &mut options)
                    }
                })
                .move_design(subject);
            }
        });
        if options != self.options {
            self.options = options;
            ui.ctx().request_repaint();
        }
    }
}

/// The two drawings; then the choice of x axis, and the plots.
fn places(rect: Rect, is_narrow: bool) -> ([Rect; 2], [Rect; 2]) {
    if is_narrow {
        let [plots, drawings] = strip(rect, rect.height() - DRAWINGS_HEIGHT);
        (columns(drawings, [1.0; 2]), strip(plots, 20.0))
    } else {
        let [drawings, plots] = columns(rect, [0.27, 0.73]);
        (rows(drawings, [0.68, 0.32]), strip(plots, 20.0))
    }
}

fn campbell_tools(ui: &mut Ui, options: &mut SceneOptions) {
    ui.toggle_value(&mut options.all_modes, "8 modes")
        .on_hover_text("Show all eight, not only those near the multiples");
    ui.selectable_value(&mut options.campbell_against, CampbellAxis::Speed, "by speed");
    ui.selectable_value(&mut options.campbell_against, CampbellAxis::Depth, "by depth");
}
