//! The Design tab: two drawings and four plots.

use eframe::egui::{Rect, Ui};

use super::layout::{self, columns, rows, strip};
use super::plot::PlotCard;
use super::{Subject, drawing, headline, picker};
use crate::app::job::Job;
use crate::app::live::Live;
use crate::design::{Design, Parameter};
use crate::figure::catalogue::Plot;
use crate::figure::compare::overlay_drawing;
use crate::figure::head::head_view;
use crate::figure::scatter::{draw_scatter, scatter_bands};
use crate::figure::{
    Band, CAMPBELL, CampbellAxis, Ink, KeyEntry, PENDING, Scene, SceneOptions, Swatch, Topic,
};
use crate::model::alerts::Alert;

const LEAST_PLOTS_HEIGHT: f32 = 370.0;
const DRAWINGS_HEIGHT: f32 = 300.0;

#[derive(Debug, Default)]
pub struct DesignView {
    pub options: SceneOptions,
    pub scene: Live<(Design, SceneOptions), Scene>,
    scatter: Job<(Design, SceneOptions), Vec<Vec<Band>>>,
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

    /// Shows the headline figures, and gives the room below them.
    pub fn show_headlines(&mut self, ui: &mut Ui, subject: &mut Subject<'_>) -> Rect {
        let [top, rest] = strip(ui.max_rect(), headline::HEIGHT);
        let asked = headline::show(ui, top, &self.scenes(subject).0.headlines, Topic::OF_DESIGN);
        subject.actions.extend(asked);
        rest
    }

    pub fn show_head(&mut self, ui: &mut Ui, rect: Rect, subject: &mut Subject<'_>) {
        let mut head = self.scenes(subject).0.head.clone();
        if let Some(baseline) = &subject.baseline {
            overlay_drawing(
                &mut head,
                &head_view(&baseline.design, None),
                baseline.design.head.diameter_mm / subject.design.head.diameter_mm,
            );
        }
        drawing::show(ui, rect, &head, subject, |_| {});
    }

    /// One of the four plots, with its tolerance bands once they are ready.
    pub fn show_plot(&mut self, ui: &mut Ui, rect: Rect, index: usize, subject: &mut Subject<'_>) {
        let (mut options, has_tolerances, solver) =
            (self.options, !subject.design.toleranced().is_empty(), subject.solver.clone());
        let inputs = subject.when_ready((subject.design.clone(), options)).filter(|_| has_tolerances);
        let scatter = self.scatter.get(&subject.ctx, inputs, move |(design, options), cancel| {
            scatter_bands(design, options, &solver, cancel)
        });
        let bands = scatter.current().map(|plots| plots[index].clone());
        let (scene, before) = self.scenes(subject);
        let mut figure = scene.plots[index].clone();
        match bands {
            Some(bands) => draw_scatter(&mut figure, &bands),
            None if has_tolerances => {
                figure.more_key.push(KeyEntry::new(Swatch::Patch(Ink::Muted, 0.35), PENDING))
            }
            None => {}
        }
        let kind = Plot::Main(index, SceneOptions { awaits_modes: false, ..options });
        let card = PlotCard::new(&figure, Some(kind)).with_ghost(before.map(|scene| &scene.plots[index]));
        card.show(ui, rect, subject, |ui| {
            if index == CAMPBELL {
                campbell_tools(ui, &mut options, rect.width())
            }
        });
        self.choose(ui, options);
    }

    fn choose(&mut self, ui: &Ui, options: SceneOptions) {
        if options != self.options {
            self.options = options;
            ui.ctx().request_repaint();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, subject: &mut Subject<'_>) {
        let rest = self.show_headlines(ui, subject);
        let is_narrow = rest.width() < layout::NARROW;
        let least_height =
            if is_narrow { rest.height().max(LEAST_PLOTS_HEIGHT) + DRAWINGS_HEIGHT } else { 470.0 };
        layout::fill(&mut layout::within(ui, rest, "design"), least_height, |ui, rect| {
            let ([head, side], [chooser, plots]) = places(rect, is_narrow);
            self.show_head(ui, head, subject);
            let side_view = self.scenes(subject).0.side.clone();
            drawing::show(ui, side, &subject.beside_baseline(side_view), subject, |_| {});
            let mut options = self.options;
            picker::against(
                &mut layout::within(ui, chooser, "against"),
                subject.design,
                &mut options.against,
            );
            self.choose(ui, options);
            let cells = rows(plots, [1.0; 2]).into_iter().flat_map(|row| columns(row, [1.0; 2]));
            cells.enumerate().for_each(|(index, rect)| self.show_plot(ui, rect, index, subject));
        });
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

fn campbell_tools(ui: &mut Ui, options: &mut SceneOptions, card_width: f32) {
    ui.toggle_value(&mut options.all_modes, "8 modes")
        .on_hover_text("Show all eight, not only those near the multiples");
    // A narrow card needs the room for its title.
    let by = if card_width < 345.0 { "" } else { "by " };
    for (axis, name) in [(CampbellAxis::Speed, "speed"), (CampbellAxis::Depth, "depth")] {
        ui.selectable_value(&mut options.campbell_against, axis, format!("{by}{name}"));
    }
}
