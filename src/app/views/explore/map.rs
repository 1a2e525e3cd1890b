//! The map of one result over two parameters.

use eframe::egui::{Rect, Ui};

use crate::app::job::{Job, Progress};
use crate::app::live::Live;
use crate::app::views::design::DesignView;
use crate::app::views::layout::{form, strip};
use crate::app::views::pending::job_plot;
use crate::app::views::{Subject, picker};
use crate::design::{Design, Group, Parameter};
use crate::figure::catalogue::Plot;
use crate::figure::map::map;
use crate::figure::{Figure, PENDING};
use crate::study::{Cancel, MapSpec};

/// The side of the map that is worked out within the frame, so that it follows a slider.
const SKETCH: usize = 32;

#[derive(Default)]
pub struct MapPage {
    spec: Option<MapSpec>,
    sketch: Live<(Design, MapSpec), Figure>,
    pub fine: Job<(Design, MapSpec), Figure>,
}

impl MapPage {
    /// The user's choice, refitted if the design has left it.
    fn spec(&self, subject: &Subject<'_>) -> MapSpec {
        let design = subject.design;
        let Some(spec) =
            self.spec.filter(|spec| spec.axes.iter().all(|(parameter, _)| parameter.get(design).is_some()))
        else {
            return MapSpec::of_pads(design);
        };
        let is_inside = spec.axes.iter().all(|(parameter, range)| {
            parameter.get(design).is_some_and(|value| (range.ends[0]..=range.ends[1]).contains(&value))
        });
        if is_inside || subject.is_dragging {
            spec
        } else {
            MapSpec::fitted(design, spec.axes.map(|(parameter, _)| parameter), spec.output)
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        [side, place]: [Rect; 2],
        main: &mut DesignView,
        subject: &mut Subject<'_>,
    ) {
        let mut spec = self.spec(subject);
        let [controls, head] = strip(side, 180.0);
        form(ui, controls, "What to map", |ui| choose(ui, subject.design, &mut spec));
        self.spec = Some(spec);
        main.show_head(ui, head, subject);

        // The map does not depend on where on it the design is, so moving there recomputes nothing.
        let mut design = subject.design.clone();
        spec.axes.iter().for_each(|(parameter, range)| parameter.set(&mut design, range.ends[0]));
        let solver = subject.solver.clone();
        let fine = self.fine.get_in_stages(
            &subject.ctx,
            subject.when_ready((design.clone(), spec)),
            move |(design, spec), cancel, partial| {
                for count in [12, 24, 56].into_iter().filter(|_| !spec.is_quick()) {
                    partial(map(spec, &spec.cells(design, &solver, count, cancel)?));
                }
                Some(map(spec, &spec.cells(design, &solver, spec.finest(), cancel)?))
            },
        );
        let shown = match fine {
            Progress::Pending(_) if spec.is_quick() => {
                let sketch = |(design, spec): &(Design, MapSpec)| {
                    let columns = (0..SKETCH).filter_map(|column| {
                        spec.column(design, subject.solver, [column, SKETCH], &Cancel::default())
                    });
                    map(spec, &columns.collect::<Vec<_>>())
                };
                Progress::Partial(self.sketch.get((design, spec), false, sketch).0)
            }
            other => other,
        };
        let mut stops = false;
        job_plot(ui, place, shown, Some(Plot::Map(spec)), subject, |ui| {
            if matches!(shown, Progress::Partial(_)) {
                stops = !spec.is_quick()
                    && ui.button("Stop").on_hover_text("Keep the map as coarse as it is").clicked();
                ui.weak(PENDING);
            }
        });
        if stops {
            self.fine.settle();
        }
    }
}

fn choose(ui: &mut Ui, design: &Design, spec: &mut MapSpec) {
    let width = ui.available_width() - 62.0;
    let caption = |ui: &mut Ui, text: &str| {
        ui.allocate_ui([50.0, 18.0].into(), |ui| {
            ui.set_min_width(50.0);
            ui.weak(text);
        })
    };
    ui.horizontal(|ui| {
        caption(ui, "Result");
        picker::output(ui, "Result to map", width, design, &mut spec.output);
    });
    let mut parameters = spec.axes.map(|(parameter, _)| parameter);
    for (axis, word) in ["Across", "Up"].into_iter().enumerate() {
        let (parameter, other) = (parameters[axis], parameters[1 - axis]);
        ui.horizontal(|ui| {
            caption(ui, word);
            let offered =
                |candidate: Parameter| candidate != other && candidate.spec.group != Group::Spiralling;
            parameters[axis] =
                picker::parameter(ui, word, parameter.title(), width, design, offered).unwrap_or(parameter);
        });
        ui.horizontal(|ui| {
            caption(ui, "");
            // The range keeps the design in view, and so is never reversed.
            let (range, [least, most], own) =
                (&mut spec.axes[axis].1, parameter.spec.valid, parameter.get(design).unwrap_or_default());
            let mut ends = range.ends;
            let from = picker::number(
                ui,
                &format!("{word} from"),
                &mut ends[0],
                [least, own.max(range.ends[0])],
                parameter.spec.unit,
            );
            ui.weak("to");
            let to = picker::number(
                ui,
                &format!("{word} to"),
                &mut ends[1],
                [own.min(range.ends[1]), most],
                parameter.spec.unit,
            );
            if (from || to) && ends[0] < ends[1] {
                (range.ends, range.logarithmic) = (ends, range.logarithmic && ends[0] > 0.0);
            }
        });
    }
    let refits = ui.button("Fit the ranges").on_hover_text("To where this design has results").clicked();
    if refits || parameters != spec.axes.map(|(parameter, _)| parameter) {
        *spec = MapSpec::fitted(design, parameters, spec.output);
    }
}
