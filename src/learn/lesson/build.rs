//! Checks a lesson's file, and turns it into a [`Lesson`] with every name in it looked up.
//!
//! Each `place` says where in the file a value is, such as `steps.2.task`, and goes into the error message.

use std::ops::RangeInclusive;

use super::file::{GoalFile, LessonFile, Setting, Settings, Start, StepFile, TaskFile};
use super::text::{MAX_TEXT_CHARS, reflow};
use super::{ChallengeGoal, Control, Lesson, Step, Task, Text};
use crate::design::number::exact;
use crate::design::{Choice, Design, InvalidDesign, Parameter, SliderRange, Units, excerpt};
use crate::learn::{Against, Readout};

pub const MAX_TITLE_CHARS: usize = 80;
/// A slider is logarithmic if its upper end is more than this multiple of its lower end.
const MAX_LINEAR_RATIO: f64 = 100.0;

// These give the number of items that each list may have.
const STEP_COUNT: RangeInclusive<usize> = 1..=20;
pub const CONTROL_COUNT: RangeInclusive<usize> = 0..=4;
pub const VIEW_COUNT: RangeInclusive<usize> = 1..=2;
const READOUT_COUNT: RangeInclusive<usize> = 0..=4;
const CHOICE_COUNT: RangeInclusive<usize> = 2..=5;
pub const GOAL_COUNT: RangeInclusive<usize> = 1..=4;
pub const HINT_COUNT: RangeInclusive<usize> = 0..=5;

/// The slider ranges that a lesson gives in place of the usual ones.
type SliderRanges = [(Parameter, SliderRange)];

pub fn lesson(file: LessonFile, source: &str) -> Result<Lesson, InvalidDesign> {
    let design = match file.design {
        Start::Inline(design) => *design,
        Start::Preset(name) => preset(&name, file.format)?,
    };
    let place = if file.set.is_empty() { "design" } else { "set" };
    let design = with_settings(place, &design, &file.set)?;
    let mut ranges = Vec::new();
    for (path, ends) in &file.ranges {
        ranges.push(slider_range(path, *ends)?);
    }

    Ok(Lesson {
        title: plain_text("title", &file.title, MAX_TITLE_CHARS)?,
        summary: plain_text("summary", &file.summary, MAX_TEXT_CHARS)?,
        steps: list("steps", &file.steps, STEP_COUNT, |place, file| step(place, file, &design, &ranges))?,
        source: source.to_owned(),
    })
}

/// A lesson keeps the preset that it was written for, since its answers depend on it.
fn preset(name: &str, format: u32) -> Result<Design, InvalidDesign> {
    Design::preset_in_format(name, format).ok_or_else(|| {
        let names = Design::preset_names().collect::<Vec<_>>().join(", ");
        InvalidDesign::at("design", format!("there is no preset “{}”; use one of {names}", excerpt(name)))
    })
}

fn plain_text(place: &str, text: &str, max_chars: usize) -> Result<String, InvalidDesign> {
    if text.chars().count() > max_chars {
        return Err(InvalidDesign::at(
            place,
            format!("it is longer than {max_chars} characters; shorten it"),
        ));
    }
    Ok(reflow(text))
}

/// Checks the length of a list, and builds each of its items.
fn list<Item, Built>(
    place: &str,
    items: &[Item],
    allowed_count: RangeInclusive<usize>,
    build: impl Fn(&str, &Item) -> Result<Built, InvalidDesign>,
) -> Result<Vec<Built>, InvalidDesign> {
    if !allowed_count.contains(&items.len()) {
        let (min, max) = allowed_count.into_inner();
        let message = format!("there are {}; there must be from {min} to {max}", items.len());
        return Err(InvalidDesign::at(place, message));
    }
    (1..).zip(items).map(|(number, item)| build(&format!("{place}.{number}"), item)).collect()
}

/// Makes a function for `map_err` that adds the place to an error.
fn error_at<E: ToString>(place: &str) -> impl Fn(E) -> InvalidDesign {
    move |error| InvalidDesign::at(place, error.to_string())
}

fn with_settings(place: &str, design: &Design, settings: &Settings) -> Result<Design, InvalidDesign> {
    let mut design = design.clone();
    for (path, setting) in settings {
        let text = match setting {
            Setting::Number(value) => &exact(*value),
            Setting::Text(text) => text,
        };
        design.assign_stored(path, text).map_err(error_at(place))?;
    }
    design.check().map_err(error_at(place))?;
    Ok(design)
}

fn slider_range(path: &str, (from, to): (f64, f64)) -> Result<(Parameter, SliderRange), InvalidDesign> {
    let place = format!("ranges.{}", excerpt(path));
    let parameter =
        Parameter::from_path(path).ok_or("there is no such parameter").map_err(error_at(&place))?;
    for end in [from, to] {
        if let Some(message) = parameter.range_error(end, Units::Metric) {
            return Err(InvalidDesign::at(place, message));
        }
    }
    if from >= to {
        return Err(InvalidDesign::at(place, "give the lower end first"));
    }
    let logarithmic = from > 0.0 && to > MAX_LINEAR_RATIO * from;
    Ok((parameter, SliderRange { ends: [from, to], logarithmic, unit: parameter.spec.unit }))
}

fn find_range(ranges: &SliderRanges, parameter: Parameter) -> Option<SliderRange> {
    ranges.iter().find(|(other, _)| *other == parameter).map(|(_, range)| *range)
}

fn step(
    place: &str,
    file: &StepFile,
    lesson_design: &Design,
    ranges: &SliderRanges,
) -> Result<Step, InvalidDesign> {
    let at = |key: &str| format!("{place}.{key}");
    let design = with_settings(&at("set"), lesson_design, &file.set)?;
    let controls = list(&at("controls"), &file.controls, CONTROL_COUNT, |place, path| {
        if file.controls.iter().filter(|other| *other == path).count() > 1 {
            return Err(InvalidDesign::at(place, "it is listed twice; remove one"));
        }
        control(place, path, &design, ranges)
    })?;
    let x_parameter = match (&file.against, controls.first()) {
        (Some(path), _) => design.parameter(path).map_err(error_at(&at("against")))?,
        (None, Some(Control::Slider(first, _))) => *first,
        (None, _) => Parameter::depth(),
    };
    let against = Against { parameter: x_parameter, range: find_range(ranges, x_parameter) };

    let title = plain_text(&at("title"), &file.title, MAX_TITLE_CHARS)?;
    let text = Text::parse(&file.text, &design).map_err(error_at(&at("text")))?;
    let views = list(&at("views"), &file.views, VIEW_COUNT, |place, view| match view.range_error(&design) {
        Some(message) => Err(InvalidDesign::at(place, message)),
        None => Ok(*view),
    })?;
    let readouts = list(&at("readouts"), &file.readouts, READOUT_COUNT, |place, path| {
        Readout::at(path, &design).map_err(error_at(place))
    })?;
    let task = match &file.task {
        Some(task_file) => task(&at("task"), task_file, &file.controls, &design)?,
        None => Task::Explore,
    };
    Ok(Step { title, text, design, controls, views, against, readouts, task })
}

fn control(
    place: &str,
    path: &str,
    design: &Design,
    ranges: &SliderRanges,
) -> Result<Control, InvalidDesign> {
    if let Some(choice) = Choice::from_path(path)
        && !choice.options().is_empty()
    {
        return Ok(Control::Choice(choice));
    }
    let parameter = design.parameter(path).map_err(error_at(place))?;
    Ok(Control::Slider(parameter, find_range(ranges, parameter)))
}

fn task(
    place: &str,
    file: &TaskFile,
    control_paths: &[String],
    design: &Design,
) -> Result<Task, InvalidDesign> {
    let at = |key: &str| format!("{place}.{key}");
    let text = |place: &str, text: &String| Text::parse(text, design).map_err(error_at(place));
    match file {
        TaskFile::Predict { choices, answer, trial, explanation } => {
            let choices = list(&at("choices"), choices, CHOICE_COUNT, text)?;
            if !(1..=choices.len()).contains(answer) {
                let message = format!("there is no choice {answer}; use one from 1 to {}", choices.len());
                return Err(InvalidDesign::at(at("answer"), message));
            }
            Ok(Task::Predict {
                choices,
                answer: answer - 1,
                trial: text(&at("trial"), trial)?,
                explanation: text(&at("explanation"), explanation)?,
            })
        }
        TaskFile::Challenge { goals, hints, solution, explanation } => {
            if let Some(path) = solution.keys().find(|path| !control_paths.contains(path)) {
                let message =
                    format!("the student cannot change {}; add it to the step's controls", excerpt(path));
                return Err(InvalidDesign::at(at("solution"), message));
            }
            let solved = with_settings(&at("solution"), design, solution)?;
            Ok(Task::Challenge {
                goals: list(&at("goals"), goals, GOAL_COUNT, |place, file| goal(place, file, design))?,
                hints: list(&at("hints"), hints, HINT_COUNT, text)?,
                solution: if solution.is_empty() { None } else { Some(Box::new(solved)) },
                explanation: text(&at("explanation"), explanation)?,
            })
        }
    }
}

fn goal(place: &str, file: &GoalFile, design: &Design) -> Result<ChallengeGoal, InvalidDesign> {
    let (GoalFile::AtMost(path, limit) | GoalFile::AtLeast(path, limit)) = file;
    if !limit.is_finite() {
        return Err(InvalidDesign::at(place, "the limit is not a finite number"));
    }
    Ok(ChallengeGoal {
        readout: Readout::at(path, design).map_err(error_at(place))?,
        limit: *limit,
        is_upper_limit: matches!(file, GoalFile::AtMost(..)),
    })
}
