//! From a lesson's file to a lesson, with every name in it looked up.

use super::file::{GoalFile, LessonFile, Setting, Settings, Start, StepFile, TaskFile};
use super::text::{MAX_TEXT_CHARS, reflow};
use super::{ChallengeGoal, Control, Lesson, Step, Task, Text};
use crate::design::number::exact;
use crate::design::{Choice, Design, InvalidDesign, Parameter, SliderRange, Units, excerpt};
use crate::learn::{Against, Readout};

const MAX_TITLE_CHARS: usize = 80;

type Built<T> = Result<T, InvalidDesign>;
type Ranges = Vec<(Parameter, SliderRange)>;

pub fn lesson(file: LessonFile, source: &str) -> Built<Lesson> {
    let start = match file.design {
        Start::Inline(design) => *design,
        Start::Preset(name) => Design::preset(&name).ok_or_else(|| {
            let names = Design::preset_names().collect::<Vec<_>>().join(", ");
            InvalidDesign::at(
                "design",
                format!("there is no preset “{}”; use one of {names}", excerpt(&name)),
            )
        })?,
    };
    let start = changed(&start, &file.set, if file.set.is_empty() { "design" } else { "set" })?;
    let ranges = file.ranges.iter().map(|(path, ends)| range(path, *ends)).collect::<Built<Ranges>>()?;
    Ok(Lesson {
        title: plain("title", &file.title, MAX_TITLE_CHARS)?,
        summary: plain("summary", &file.summary, MAX_TEXT_CHARS)?,
        steps: each("steps", &file.steps, [1, 20], |place, file| step(place, file, &start, &ranges))?,
        source: source.to_owned(),
    })
}

fn plain(place: &str, text: &str, longest: usize) -> Built<String> {
    if text.chars().count() > longest {
        return Err(InvalidDesign::at(place, format!("it is longer than {longest} characters; shorten it")));
    }
    Ok(reflow(text))
}

/// Builds each item of a list, which must have from `least` to `most` of them.
fn each<F, T>(
    place: &str,
    items: &[F],
    [least, most]: [usize; 2],
    build: impl Fn(&str, &F) -> Built<T>,
) -> Built<Vec<T>> {
    if !(least..=most).contains(&items.len()) {
        return Err(InvalidDesign::at(
            place,
            format!("there are {}; there must be from {least} to {most}", items.len()),
        ));
    }
    (1..).zip(items).map(|(number, item)| build(&format!("{place}.{number}"), item)).collect()
}

fn fault<E: ToString>(place: &str) -> impl Fn(E) -> InvalidDesign {
    move |error| InvalidDesign::at(place, error.to_string())
}

fn changed(design: &Design, settings: &Settings, place: &str) -> Built<Design> {
    let mut design = design.clone();
    for (path, setting) in settings {
        let text = match setting {
            Setting::Number(value) => &exact(*value),
            Setting::Text(text) => text,
        };
        design.assign_stored(path, text).map_err(fault(place))?;
    }
    design.check().map_err(fault(place))?;
    Ok(design)
}

fn range(path: &str, (from, to): (f64, f64)) -> Built<(Parameter, SliderRange)> {
    let place = format!("ranges.{}", excerpt(path));
    let parameter = Parameter::at(path).ok_or("there is no such parameter").map_err(fault(&place))?;
    let backward = (from >= to).then(|| "give the lower end first".to_owned());
    match parameter.range_error(from, Units::Metric).or(parameter.range_error(to, Units::Metric)).or(backward)
    {
        Some(why) => Err(InvalidDesign::at(place, why)),
        None => Ok((
            parameter,
            SliderRange {
                ends: [from, to],
                logarithmic: from > 0.0 && to > 100.0 * from,
                unit: parameter.spec.unit,
            },
        )),
    }
}

fn step(place: &str, file: &StepFile, start: &Design, ranges: &Ranges) -> Built<Step> {
    let at = |key: &str| format!("{place}.{key}");
    let design = changed(start, &file.set, &at("set"))?;
    let range_of = |parameter| ranges.iter().find(|(own, _)| *own == parameter).map(|(_, range)| *range);
    let controls = each(&at("controls"), &file.controls, [0, 4], |place, path| {
        if file.controls.iter().filter(|other| *other == path).count() > 1 {
            return Err(InvalidDesign::at(place, "it is listed twice; remove one"));
        }
        if let Some(choice) = Choice::at(path).filter(|choice| !choice.options().is_empty()) {
            return Ok(Control::Choice(choice));
        }
        let parameter = design.parameter(path).map_err(fault(place))?;
        Ok(Control::Slider(parameter, range_of(parameter)))
    })?;
    let against = match (&file.against, controls.first()) {
        (Some(path), _) => design.parameter(path).map_err(fault(&at("against")))?,
        (None, Some(Control::Slider(first, _))) => *first,
        (None, _) => Parameter::depth(),
    };
    Ok(Step {
        title: plain(&at("title"), &file.title, MAX_TITLE_CHARS)?,
        text: Text::parse(&file.text, &design).map_err(fault(&at("text")))?,
        views: each(&at("views"), &file.views, [1, 2], |place, view| {
            view.range_error(&design).map_or(Ok(*view), Err).map_err(fault(place))
        })?,
        readouts: each(&at("readouts"), &file.readouts, [0, 4], |place, path| {
            Readout::at(path, &design).map_err(fault(place))
        })?,
        task: file.task.as_ref().map_or(Ok(Task::Explore), |own| task(&at("task"), own, file, &design))?,
        controls,
        against: Against { parameter: against, range: range_of(against) },
        design,
    })
}

fn task(place: &str, file: &TaskFile, step: &StepFile, design: &Design) -> Built<Task> {
    let at = |key: &str| format!("{place}.{key}");
    let text = |place: &str, text: &String| Text::parse(text, design).map_err(fault(place));
    match file {
        TaskFile::Predict { choices, answer, trial, explanation } => Ok(Task::Predict {
            choices: each(&at("choices"), choices, [2, 5], text)?,
            answer: answer.checked_sub(1).filter(|index| *index < choices.len()).ok_or_else(|| {
                InvalidDesign::at(
                    at("answer"),
                    format!("there is no choice {answer}; use one from 1 to {}", choices.len()),
                )
            })?,
            trial: text(&at("trial"), trial)?,
            explanation: text(&at("explanation"), explanation)?,
        }),
        TaskFile::Challenge { goals, hints, solution, explanation } => {
            if let Some(path) = solution.keys().find(|path| !step.controls.contains(path)) {
                let why =
                    format!("the student cannot change {}; add it to the step's controls", excerpt(path));
                return Err(InvalidDesign::at(at("solution"), why));
            }
            Ok(Task::Challenge {
                goals: each(&at("goals"), goals, [1, 4], |place, own| {
                    goal(own, design).map_err(fault(place))
                })?,
                hints: each(&at("hints"), hints, [0, 5], text)?,
                solution: Box::new(changed(design, solution, &at("solution"))?),
                explanation: text(&at("explanation"), explanation)?,
            })
        }
    }
}

fn goal(file: &GoalFile, design: &Design) -> Result<ChallengeGoal, String> {
    let (GoalFile::AtMost(path, limit) | GoalFile::AtLeast(path, limit)) = file;
    if !limit.is_finite() {
        return Err("the limit is not a finite number".to_owned());
    }
    Ok(ChallengeGoal {
        readout: Readout::at(path, design)?,
        limit: *limit,
        is_ceiling: matches!(file, GoalFile::AtMost(..)),
    })
}
