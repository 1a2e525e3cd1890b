//! An exercise is a lesson with one step, which is a challenge. This writes its file.

use crate::design::file::{FORMAT, ParseError, to_text};
use crate::design::number::exact;
use crate::design::{Design, Parameter};
use crate::learn::View;
use crate::learn::lesson::{ChallengeGoal, HINT_COUNT, Lesson};
use crate::link::{LessonPlace, Link};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Exercise {
    pub title: String,
    pub text: String,
    /// The parameters that may move, each with its value in the solution.
    pub controls: Vec<(Parameter, f64)>,
    pub views: Vec<View>,
    pub goals: Vec<ChallengeGoal>,
    /// One hint on each line.
    pub hints: String,
    /// Otherwise the solution is withheld, and the lesson's file does not hold it.
    pub shares_solution: bool,
}

/// Why an exercise cannot be given out yet.
#[derive(Debug, thiserror::Error)]
pub enum ExerciseError {
    #[error("it needs {0}")]
    Lacks(&'static str),
    #[error("it has more than {} hints; put each on one line", HINT_COUNT.end())]
    TooManyHints,
    #[error("it cannot be written: {0}")]
    Unwritable(#[from] ron::Error),
    #[error(transparent)]
    Invalid(#[from] ParseError),
}

impl Exercise {
    /// The design once the controls have the solution's values.
    pub fn solved(&self, start: &Design) -> Design {
        let mut design = start.clone();
        for (parameter, value) in &self.controls {
            parameter.set(&mut design, *value);
        }
        design
    }

    fn hint_lines(&self) -> impl Iterator<Item = &str> {
        self.hints.lines().map(str::trim).filter(|line| !line.is_empty())
    }

    /// The lesson that starts from this design.
    pub fn lesson(&self, start: &Design) -> Result<Lesson, ExerciseError> {
        for (is_missing, part) in [
            (self.title.trim().is_empty(), "a title"),
            (self.text.trim().is_empty(), "a task"),
            (self.controls.is_empty(), "a control that may move"),
            (self.views.is_empty(), "a figure"),
            (self.goals.is_empty(), "a goal"),
        ] {
            if is_missing {
                return Err(ExerciseError::Lacks(part));
            }
        }
        if self.hint_lines().count() > *HINT_COUNT.end() {
            return Err(ExerciseError::TooManyHints);
        }
        Ok(Lesson::from_ron(&self.source(start)?)?)
    }

    fn source(&self, start: &Design) -> Result<String, ron::Error> {
        let title = ron::to_string(self.title.trim())?;
        let text = ron::to_string(&literal(&self.text))?;
        let hints = ron::to_string(&self.hint_lines().map(literal).collect::<Vec<String>>())?;
        let controls = listed(&self.controls, |(parameter, _)| format!("\"{}\"", parameter.path()));
        let views = listed(&self.views, View::to_string);
        let goals = listed(&self.goals, |goal| {
            let relation = if goal.is_upper_limit { "AtMost" } else { "AtLeast" };
            format!("{relation}(\"{}\", {})", goal.readout.path(), exact(goal.limit))
        });
        let solution =
            listed(if self.shares_solution { &self.controls } else { &[] }, |(parameter, value)| {
                format!("\"{}\": {}", parameter.path(), exact(*value))
            });
        let design = to_text(start)?;
        Ok(format!(
            "(
    format: {FORMAT},
    title: {title},
    steps: [
        (
            title: {title},
            text: {text},
            controls: [{controls}],
            views: [{views}],
            task: Challenge(
                goals: [{goals}],
                hints: {hints},
                solution: {{{solution}}},
            ),
        ),
    ],
    design: Inline({design}),
)
"
        ))
    }
}

fn listed<T>(items: &[T], text_of: impl Fn(&T) -> String) -> String {
    items.iter().map(text_of).collect::<Vec<String>>().join(", ")
}

/// Typed text as a lesson must hold it to show it unchanged: a brace is doubled, and each line is a paragraph.
fn literal(text: &str) -> String {
    text.trim().replace('{', "{{").replace('}', "}}").replace('\n', "\n\n")
}

/// The link that gives a lesson to a class, at the step with this index. It holds nobody's answers.
pub fn exercise_link(lesson: &Lesson, step: usize) -> Link {
    let (name, source) = match Lesson::built_in().iter().find(|entry| entry.item.has_content_of(lesson)) {
        Some(entry) => (entry.key.clone(), None),
        None => ("exercise".to_owned(), Some(lesson.source.clone())),
    };
    let place = LessonPlace { name, source, step, steps: Vec::new() };
    Link::new(lesson.steps[step].design.clone(), "Learn", Some(place))
}
