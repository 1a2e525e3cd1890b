//! The jobs of the Learn tab.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::validation::{ValidationCheck, validation};
use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Request};
use crate::design::Units;
use crate::figure::catalogue::Animation;
use crate::figure::drawings::head::head_end_view;
use crate::figure::drawings::side::side_view;
use crate::figure::solid::HeadShape;
use crate::figure::{Drawing, Figure, FigureKind, ResultTopic, Shape};
use crate::homework::{Marks, mark};
use crate::learn::Readout;
use crate::learn::lesson::Lesson;
use crate::learn::working::{Formula, Working};
use crate::model::Missing;
use crate::platform::Shared;

/// An animated drawing is shown halfway through on a lesson's cover.
const COVER_PHASE: f64 = 0.5;

/// A cover picture for each lesson in the list.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CoversRequest {
    pub lessons: Vec<Arc<Lesson>>,
}

impl Request for CoversRequest {
    type Output = Vec<Option<Drawing>>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let mut covers = Vec::new();
        for lesson in &self.lessons {
            control.cancel.proceed()?;
            covers.push(cover(lesson));
        }
        Some(covers)
    }
}

/// The lesson's first drawing, or else the machine of its first step, without labels.
fn cover(lesson: &Lesson) -> Option<Drawing> {
    let first_drawing = lesson.steps.iter().find_map(|step| {
        let view = step.views.iter().find(|view| view.kind.is_drawing())?;
        // A flat drawing stands for a 3D view, and needs neither solids nor pressures.
        let kind = match view.kind.animation {
            Some(Animation::Entrance) => FigureKind::named("entrance"),
            _ if view.kind.is_scene() => {
                return Some(Figure::Drawing(Shared::new(head_end_view(&HeadShape::of(&step.design)))));
            }
            _ => view.kind,
        };
        Some(kind.figure(&Analysis::new(step.design.clone()), &view.options(step.against, COVER_PHASE)))
    });
    let mut drawing = match first_drawing {
        Some(Figure::Drawing(drawing)) => Drawing::clone(&drawing),
        _ => side_view(&Analysis::new(lesson.steps.first()?.design.clone())),
    };
    drawing.shapes.retain(|shape| !matches!(shape, Shape::Label { .. }));
    Some(drawing)
}

/// The texts of a lesson's step, with the model's numbers in them.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct StepTextsRequest {
    pub lesson: Arc<Lesson>,
    /// The step's index, counted from 0.
    pub step: usize,
    pub units: Units,
}

impl Request for StepTextsRequest {
    type Output = Vec<String>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let step = &self.lesson.steps[self.step];
        let analysis = control.analysis(&Analysis::new(step.design.clone()).with_units(self.units));
        // Solve the tube first, so that the similar designs that the texts quote can share its modes.
        _ = analysis.modes();
        Some(step.texts().iter().map(|text| text.fill(&analysis).0).collect())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadoutsRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub readouts: Vec<Readout>,
}

impl Request for ReadoutsRequest {
    type Output = Vec<Result<f64, Missing>>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let analysis = control.analysis(&self.analysis);
        Some(self.readouts.iter().map(|readout| readout.value(&analysis)).collect())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WorkingRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub topic: ResultTopic,
    /// The pad's index, counted from 0.
    pub pad: usize,
}

impl Request for WorkingRequest {
    /// The working, and each step's equations in the pieces between which they may wrap.
    type Output = (Working, Vec<Vec<Vec<Formula>>>);

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let working = Working::of(self.topic, &control.analysis(&self.analysis), self.pad);
        let equations =
            working.steps.iter().map(|step| step.equations(self.analysis.units()).collect()).collect();
        Some((working, equations))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MarkingRequest {
    /// The text that holds the links.
    pub hand_ins: Shared<String>,
    /// `None` takes the exercise that most of the links hold.
    pub exercise: Option<Arc<Lesson>>,
    pub units: Units,
}

impl Request for MarkingRequest {
    type Output = Result<Marks, String>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let proceed = |share: f64| {
            control.report_progress(share);
            control.cancel.proceed()
        };
        let marks = mark(&self.hand_ins, self.exercise.as_deref(), self.units, &proceed);
        control.cancel.proceed()?;
        Some(marks.map_err(|error| error.to_string()))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ValidationRequest;

impl Request for ValidationRequest {
    type Output = Vec<ValidationCheck>;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(validation().unwrap_or_default())
    }
}
