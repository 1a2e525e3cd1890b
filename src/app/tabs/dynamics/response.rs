//! The frequency response at a sensor.

use eframe::egui::{Rect, Ui};

use crate::analysis::Analysis;
use crate::app::state::Cached;
use crate::app::widgets::field::slider;
use crate::app::widgets::{FigureCard, ViewContext, drawing, layout};
use crate::design::SliderRange;
use crate::figure::drawings::side::sensor_view;
use crate::figure::overlay::overlay_drawing;
use crate::figure::{ColorRole, DEFAULT_SENSOR_SHARE, Drawing, FigureKind, FigureOptions};
use crate::link::ChoiceExchange;
use crate::platform::Shared;

pub struct ResponsePage {
    /// The sensor's place as a share of the tube, so that it stays on a tube that is shortened.
    sensor_share: f64,
    sensor_view: Cached<(Analysis, f64, Option<Shared<Drawing>>), Drawing>,
}

impl Default for ResponsePage {
    fn default() -> Self {
        Self { sensor_share: DEFAULT_SENSOR_SHARE, sensor_view: Cached::default() }
    }
}

impl ResponsePage {
    pub fn exchange_choices(&mut self, choices: &mut ChoiceExchange<'_>) {
        choices.value("sensor_share", &mut self.sensor_share);
        if !(0.0..=1.0).contains(&self.sensor_share) {
            self.sensor_share = DEFAULT_SENSOR_SHARE;
        }
    }

    pub fn show(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let [top, bottom] = layout::rows(rect, [0.56, 0.44]);
        let [left, right] = layout::side_by_side(ui, top, [1.0; 2]);
        let [sensor, list] = layout::side_by_side(ui, bottom, [0.65, 0.35]);
        let units = context.units;
        let length_mm = context.design.tube.length_mm;
        let range = SliderRange { unit: "mm", ..SliderRange::linear(0.0, length_mm) };
        let sensor_mm = range.round_dragged(self.sensor_share * length_mm, units).min(length_mm);
        let options = FigureOptions { sensor_mm: Some(sensor_mm), ..FigureOptions::default() };
        FigureCard::named("response").with_options(options).show(ui, left, context);
        FigureCard::named("response-over-depth").with_options(options).show(ui, right, context);

        let baseline = context.baseline_drawing(FigureKind::named("machine"), FigureOptions::default());
        let view = self.sensor_view.value(
            (context.analysis.clone(), sensor_mm, baseline),
            |(analysis, _, baseline)| {
                let mut view = sensor_view(analysis, sensor_mm);
                if let Some(baseline) = baseline {
                    overlay_drawing(&mut view, baseline);
                }
                view
            },
        );
        drawing::show(ui, sensor, view, context, |ui| {
            let width = 0.5 * sensor.width();
            let (_, moved_mm) =
                slider(ui, "Sensor position", sensor_mm, range, units, ColorRole::Caution, width);
            if let Some(moved_mm) = moved_mm {
                self.sensor_share = moved_mm / length_mm;
                ui.ctx().request_repaint();
            }
        });
        FigureCard::named("frequency-table").show(ui, list, context);
    }
}
