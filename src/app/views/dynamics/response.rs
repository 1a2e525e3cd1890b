//! The frequency response, and the chain of masses against the beam.

use eframe::egui::{Rect, Ui};

use crate::app::action::Action;
use crate::app::job::Job;
use crate::app::live::Live;
use crate::app::panels::slider;
use crate::app::views::pending::{job_plot, veiled};
use crate::app::views::plot::PlotCard;
use crate::app::views::{Subject, drawing, table};
use crate::design::{Design, Discretisation, SliderRange};
use crate::figure::catalogue::Plot;
use crate::figure::convergence::{Chains, convergence};
use crate::figure::response::{USUAL_SENSOR_SHARE, response_curve, response_picture};
use crate::figure::side::sensor_view;
use crate::figure::tables::{Table, frequencies_table};
use crate::figure::{Figure, Ink};
use crate::model::{TubeInputs, tube_inputs};

pub struct ResponsePage {
    /// The sensor's place as a share of the tube, so that it stays on a tube that is shortened.
    sensor_share: f64,
    pub curve: Live<(Design, f64, bool), Figure>,
    picture: Job<(Design, f64), Figure>,
    chains: Job<TubeInputs, Result<Chains, &'static str>>,
}

impl Default for ResponsePage {
    fn default() -> Self {
        Self {
            sensor_share: USUAL_SENSOR_SHARE,
            curve: Live::default(),
            picture: Job::default(),
            chains: Job::default(),
        }
    }
}

impl ResponsePage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [left, right, sensor, list, chain]: [Rect; 5],
        subject: &mut Subject<'_>,
    ) {
        let design = subject.design;
        let range = SliderRange { unit: "mm", ..SliderRange::linear(0.0, design.tube.length_mm) };
        let sensor_mm = range.tidy(self.sensor_share * design.tube.length_mm).min(design.tube.length_mm);
        let modes = subject.modes();
        let spectrum = modes.as_deref().map_err(|reason| *reason);

        let inputs = (design.clone(), sensor_mm, subject.awaits_modes);
        let (curve, before) =
            self.curve.get(inputs, subject.is_dragging, |_| response_curve(design, spectrum, sensor_mm));
        PlotCard::new(curve, Some(Plot::Response { sensor_mm })).with_ghost(before).show(
            ui,
            left,
            subject,
            |_| {},
        );

        let (inputs, shared) = (subject.when_ready((subject.design.whole_hole(), sensor_mm)), modes.clone());
        let picture = self.picture.get(&subject.ctx, inputs, move |(design, sensor_mm), cancel| {
            response_picture(design, shared.as_deref().map_err(|reason| *reason), *sensor_mm, cancel)
        });
        job_plot(ui, right, picture, Some(Plot::ResponseOverDepth { sensor_mm }), subject, |_| {});

        drawing::show(ui, sensor, &subject.beside_baseline(sensor_view(design, sensor_mm)), subject, |ui| {
            if let (_, Some(moved_mm)) =
                slider(ui, "Sensor position", sensor_mm, range, Ink::Caution, 0.5 * sensor.width())
            {
                self.sensor_share = moved_mm / design.tube.length_mm;
                ui.ctx().request_repaint();
            }
        });
        let frequencies = spectrum.map_or_else(
            |reason| Table::unanswered("Frequencies", reason),
            |spectrum| frequencies_table(design, spectrum),
        );
        table::show(ui, list, &frequencies, |_| {});
        self.show_convergence(ui, chain, subject);
    }

    fn show_convergence(&mut self, ui: &mut Ui, rect: Rect, subject: &mut Subject<'_>) {
        let design = subject.design;
        let mut show = |ui: &mut Ui, chains: Result<&Chains, &'static str>, is_outdated| {
            let figure = convergence(design, chains);
            let mut wants_choice = false;
            PlotCard { is_outdated, ..PlotCard::new(&figure, Some(Plot::Convergence)) }.show(
                ui,
                rect,
                subject,
                |ui| {
                    wants_choice =
                        ui.button("Choose…").on_hover_text("Use the chain or the beam everywhere").clicked();
                },
            );
            subject.actions.extend(wants_choice.then(|| Action::Reveal("model.discretisation".to_owned())));
        };
        if let Err(invalid) = design.check() {
            return show(ui, Err(invalid.summary()), false);
        }
        let mut beam = design.clone();
        beam.model.discretisation = Discretisation::Beam;
        let chains = self
            .chains
            .get(&ui.ctx().clone(), Some(tube_inputs(&beam)), move |_, cancel| Chains::solve(&beam, cancel));
        veiled(ui, rect, chains, |ui, solved| {
            show(ui, solved.as_ref().map_err(|reason| *reason), chains.current().is_none())
        });
    }
}
