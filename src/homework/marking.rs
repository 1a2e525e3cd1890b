//! Holding each hand-in against the exercise. Nothing that a link says of its own success is believed.

use super::hand_ins::{HandIn, HandInError, find_hand_ins};
use super::marks::{Answer, FlagCode, JudgedGoal, MarkRow, Marks, Question, Work};
use crate::analysis::Analysis;
use crate::design::{Choice, Design, Parameter, Unit, Units, excerpt, with_titles_for_paths};
use crate::learn::Readout;
use crate::learn::lesson::{Control, Lesson, Step, Task};
use crate::link::{LessonPlace, LinkError, StepState};

const MAX_NAME_CHARS: usize = 80;
/// A flag names this many values or lines, and counts the rest.
const MAX_LISTED: usize = 3;

/// **Slow.** Marks every link in `text`. Without an `exercise`, it takes the one that most of the links hold.
///
/// `proceed` is called before each hand-in with the share that is done, and cancels the marking with `None`.
pub fn mark(
    text: &str,
    exercise: Option<&Lesson>,
    units: Units,
    proceed: &dyn Fn(f64) -> Option<()>,
) -> Result<Marks, HandInError> {
    let hand_ins = find_hand_ins(text)?;
    let marker = exercise.or_else(|| commonest_lesson(&hand_ins)).map(|exercise| Marker { exercise, units });

    let mut rows = Vec::new();
    for hand_in in &hand_ins {
        proceed(rows.len() as f64 / hand_ins.len() as f64).ok_or(HandInError::Cancelled)?;
        rows.push(mark_one(hand_in, marker.as_ref()));
    }
    flag_repeats(&mut rows);

    let (questions, goals) = marker.as_ref().map(Marker::headings).unwrap_or_default();
    let exercise = marker.map(|marker| marker.exercise.title.clone()).unwrap_or_default();
    Ok(Marks { exercise, questions, goals, rows })
}

/// Of lessons that are equally common, it is the first.
fn commonest_lesson(hand_ins: &[HandIn]) -> Option<&Lesson> {
    let lessons = hand_ins.iter().filter_map(|hand_in: &HandIn| hand_in.lesson.as_ref());
    let prints: Vec<(u32, &Lesson)> = lessons.map(|lesson| (lesson.fingerprint(), lesson)).collect();
    let count_of = |print: u32| prints.iter().filter(|(other, _)| *other == print).count();
    prints.iter().rev().max_by_key(|(print, _)| count_of(*print)).map(|(_, lesson)| *lesson)
}

fn mark_one(hand_in: &HandIn, marker: Option<&Marker<'_>>) -> MarkRow {
    let typed_name = hand_in.link.as_ref().ok().and_then(|link| link.student.as_deref());
    let mut row = MarkRow {
        line: hand_in.line,
        name: one_line(typed_name.unwrap_or(&hand_in.label)),
        ..MarkRow::default()
    };
    let link = match &hand_in.link {
        Ok(link) => link,
        Err(error) => {
            let is_absent = matches!(error, LinkError::NotALink);
            row.flag(
                FlagCode::BrokenLink,
                if is_absent { "no link on this line".to_owned() } else { error.to_string() },
            );
            return row;
        }
    };
    if typed_name.is_none_or(|name| name.trim().is_empty()) {
        row.flag(FlagCode::NoName, "the link holds no name");
    }

    let (Some(lesson), Some(place), Some(marker)) = (&hand_in.lesson, &link.lesson, marker) else {
        row.flag(FlagCode::OtherExercise, "the link holds no exercise that this version knows");
        return row;
    };
    if lesson.title != marker.exercise.title {
        row.flag(FlagCode::OtherExercise, format!("another exercise: “{}”", excerpt(&lesson.title)));
        return row;
    }
    if !lesson.has_content_of(marker.exercise) {
        row.flag(FlagCode::ChangedExercise, "the exercise was changed, and is marked as it was set");
    }
    marker.mark_work(lesson, place, &mut row);
    row
}

fn one_line(name: &str) -> String {
    name.trim()
        .chars()
        .take(MAX_NAME_CHARS)
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect()
}

struct Marker<'a> {
    exercise: &'a Lesson,
    units: Units,
}

impl Marker<'_> {
    fn unit_of(&self, readout: Readout) -> Unit {
        self.units.unit(readout.unit())
    }

    /// The questions and the goals, in the order in which [`Self::mark_work`] answers them.
    fn headings(&self) -> (Vec<Question>, Vec<Question>) {
        let mut questions = Vec::new();
        let mut goals = Vec::new();
        for (number, step) in (1..).zip(&self.exercise.steps) {
            let prefix =
                if self.exercise.steps.len() > 1 { format!("Step {number}: ") } else { String::new() };
            match step.task {
                Task::Explore => {}
                Task::Predict { .. } => {
                    questions.push(Question::new(format!("{prefix}Prediction"), Unit::NONE))
                }
                Task::Challenge { .. } => {
                    for control in &step.controls {
                        let (title, unit) = match control {
                            Control::Slider(parameter, _) => (parameter.title(), parameter.unit(self.units)),
                            Control::Choice(choice) => (choice.label.to_owned(), Unit::NONE),
                        };
                        questions.push(Question::new(format!("{prefix}{title}"), unit));
                    }
                }
            }
            for goal in step.goals() {
                let unit = self.unit_of(goal.readout);
                let relation = if goal.is_upper_limit { '≤' } else { '≥' };
                let limit = Units::Metric.exact(unit.to_display_rounded(goal.limit), "");
                goals.push(Question::new(
                    format!("{prefix}{} {relation} {limit}", goal.readout.title()),
                    unit,
                ));
            }
        }
        (questions, goals)
    }

    /// `lesson` is the student's copy of the exercise, whose designs stand for the steps that they left alone.
    fn mark_work(&self, lesson: &Lesson, place: &LessonPlace, row: &mut MarkRow) {
        let untouched = StepState::default();
        let mut work = Work::default();
        for (index, step) in self.exercise.steps.iter().enumerate() {
            let state = place.steps.get(index).unwrap_or(&untouched);
            match &step.task {
                Task::Explore => {}
                Task::Predict { answer, choices, .. } => {
                    // Once a guess is made, the model shows the answer.
                    let guess = state.first_guess.or(state.guess).filter(|guess| *guess < choices.len());
                    work.answers.push(Answer::Text(prediction_text(guess, *answer)));
                }
                Task::Challenge { .. } => {
                    let own_start = &lesson.steps.get(index).unwrap_or(step).design;
                    self.mark_challenge(step, state.design.as_ref().unwrap_or(own_start), &mut work, row);
                    work.hints = work.hints.saturating_add(state.hints);
                    work.saw_solution |= state.saw_solution;
                }
            }
        }
        if place
            .steps
            .iter()
            .all(|state| state.design.is_none() && state.first_guess.or(state.guess).is_none())
        {
            row.flag(FlagCode::Untouched, "nothing was changed or answered");
        }
        row.work = Some(work);
    }

    /// The goals are judged on the exercise's own design, with only the allowed controls as the student left them.
    fn mark_challenge(&self, step: &Step, handed_in: &Design, work: &mut Work, row: &mut MarkRow) {
        let design = with_allowed_changes(step, handed_in);
        let forbidden = differing_titles(&design, handed_in);
        if !forbidden.is_empty() {
            row.flag(
                FlagCode::ControlNotAllowed,
                format!("not allowed, and not counted: {}", listed(&forbidden)),
            );
        }
        for control in &step.controls {
            if let Control::Slider(parameter, Some(range)) = control
                && parameter.get(&design) != parameter.get(&step.design)
                && parameter
                    .get(&design)
                    .is_some_and(|value| !(range.ends[0]..=range.ends[1]).contains(&value))
            {
                row.flag(FlagCode::OutOfRange, format!("outside the lesson's range: {}", parameter.title()));
            }
        }
        if let Err(problem) = design.check() {
            let problem = with_titles_for_paths(&problem.to_string());
            row.flag(FlagCode::Impossible, format!("it cannot be built: {problem}"));
        }

        for control in &step.controls {
            work.answers.push(match control {
                Control::Slider(parameter, _) => match parameter.get(&design) {
                    Some(value) => Answer::Number(parameter.unit(self.units).to_display_rounded(value)),
                    None => Answer::Text(String::new()),
                },
                Control::Choice(choice) => Answer::Text((choice.describe)(&design)),
            });
        }
        let analysis = Analysis::new(design);
        for goal in step.goals() {
            let value = goal.readout.value(&analysis);
            let shown = value.ok().map(|value| self.unit_of(goal.readout).to_display(value));
            work.goals.push(JudgedGoal { value: shown, is_met: goal.is_met_by(value) });
        }
    }
}

fn prediction_text(guess: Option<usize>, answer: usize) -> String {
    match guess.and_then(|guess| ('A'..='Z').nth(guess)) {
        Some(letter) if guess == Some(answer) => format!("{letter}, right"),
        Some(letter) => format!("{letter}, wrong"),
        None => "none".to_owned(),
    }
}

fn with_allowed_changes(step: &Step, handed_in: &Design) -> Design {
    let mut design = step.design.clone();
    // A choice may bring a parameter with it, so the choices come first.
    for control in &step.controls {
        if let Control::Choice(choice) = control
            && let Some(option) = choice.options().iter().find(|option| (option.is_chosen)(handed_in))
            && !(option.is_chosen)(&design)
        {
            // A test shows that the table's own values are all accepted.
            _ = (choice.assign)(&mut design, option.value);
        }
    }
    for control in &step.controls {
        if let Control::Slider(parameter, _) = control
            && let Some(value) = parameter.get(handed_in)
        {
            parameter.set(&mut design, value);
        }
    }
    design
}

/// The titles of the choices and parameters in which two designs differ.
fn differing_titles(allowed: &Design, handed_in: &Design) -> Vec<String> {
    let mut titles = Vec::new();
    for choice in Choice::reported() {
        if (choice.describe)(allowed) != (choice.describe)(handed_in) {
            titles.push(choice.label.to_owned());
        }
    }
    for (parameter, _) in Parameter::values(allowed).chain(Parameter::values(handed_in)) {
        if parameter.get(allowed) != parameter.get(handed_in) && !titles.contains(&parameter.title()) {
            titles.push(parameter.title());
        }
    }
    titles
}

fn listed(items: &[String]) -> String {
    if items.len() <= MAX_LISTED {
        return items.join(", ");
    }
    format!("{} and {} more", items[..MAX_LISTED].join(", "), items.len() - MAX_LISTED)
}

/// Flags the rows that share all their answers, or their name.
fn flag_repeats(rows: &mut [MarkRow]) {
    // Those who did nothing, or were shown the solution, have the same answers for that reason.
    let own_answers = |row: &MarkRow| {
        let is_untouched = row.flags.iter().any(|flag| flag.code == FlagCode::Untouched);
        row.work.as_ref().filter(|work| !is_untouched && !work.saw_solution).map(|work| work.answers.clone())
    };
    let answers: Vec<Option<Vec<Answer>>> = rows.iter().map(own_answers).collect();
    let name_of = |row: &MarkRow| Some(row.name.to_lowercase()).filter(|name| !name.is_empty());
    let names: Vec<Option<String>> = rows.iter().map(name_of).collect();
    flag_equal(rows, &answers, FlagCode::Identical, "identical answers");
    flag_equal(rows, &names, FlagCode::SameName, "the same name");
}

/// `keys` has an entry for each row. A row with none is never flagged.
fn flag_equal<Key: PartialEq>(rows: &mut [MarkRow], keys: &[Option<Key>], code: FlagCode, what: &str) {
    for (index, key) in keys.iter().enumerate().filter(|(_, key)| key.is_some()) {
        let others = (0..keys.len()).filter(|other| *other != index && keys[*other] == *key);
        let lines: Vec<String> = others.map(|other| rows[other].line.to_string()).collect();
        if !lines.is_empty() {
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            rows[index].flag(code, format!("{what} on {noun} {}", listed(&lines)));
        }
    }
}
