//! The marks of a class, and their table and CSV file.

use serde::{Deserialize, Serialize};

use crate::design::{Unit, Units, yes_or_no};
use crate::figure::export::{ExportError, Field, Records};
use crate::figure::{Table, labelled};
use crate::platform::static_str::{self, StaticStr};

pub const NO_PROOF: &str =
    "A link proves no identity: anyone can type any name, or start again to hide the hints that they used.";

/// The keys are those of `grade --json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marks {
    /// The title of the exercise that every hand-in is held against.
    pub exercise: String,
    /// What each row's `answers` are about.
    pub questions: Vec<Question>,
    /// What each row's `goals` are about.
    pub goals: Vec<Question>,
    pub rows: Vec<MarkRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub title: String,
    /// The unit that its values are in.
    #[serde(with = "static_str")]
    pub unit: StaticStr,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MarkRow {
    /// The line of the text that the link starts on.
    pub line: usize,
    pub name: String,
    /// It is `None` for a link that could not be marked.
    pub work: Option<Work>,
    pub flags: Vec<Flag>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Work {
    pub answers: Vec<Answer>,
    pub goals: Vec<JudgedGoal>,
    pub hints: usize,
    pub saw_solution: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Answer {
    /// Where a slider was left.
    Number(f64),
    /// An option that was picked, or the letter of a prediction.
    Text(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JudgedGoal {
    /// It is `None` if the model has no result for the student's design.
    pub value: Option<f64>,
    pub is_met: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Flag {
    pub code: FlagCode,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FlagCode {
    BrokenLink,
    OtherExercise,
    ChangedExercise,
    ControlNotAllowed,
    OutOfRange,
    Impossible,
    Untouched,
    Identical,
    NoName,
    SameName,
}

impl Question {
    pub(super) fn new(title: String, unit: Unit) -> Self {
        Self { title, unit: unit.label }
    }

    fn table_heading(&self) -> String {
        labelled(&self.title, Unit::metric(self.unit))
    }

    fn csv_heading(&self) -> String {
        if self.unit.is_empty() { self.title.clone() } else { format!("{} [{}]", self.title, self.unit) }
    }
}

impl MarkRow {
    pub(super) fn flag(&mut self, code: FlagCode, message: impl Into<String>) {
        self.flags.push(Flag { code, message: message.into() });
    }

    pub fn flags_text(&self) -> String {
        self.flags.iter().map(|flag| flag.message.as_str()).collect::<Vec<&str>>().join("; ")
    }
}

impl Work {
    pub fn met_count(&self) -> usize {
        self.goals.iter().filter(|goal| goal.is_met).count()
    }

    pub fn is_solved(&self) -> bool {
        self.met_count() == self.goals.len() && !self.saw_solution
    }
}

impl Marks {
    pub fn summary(&self) -> String {
        let solved = self.rows.iter().filter(|row| row.work.as_ref().is_some_and(Work::is_solved)).count();
        let flagged = self.rows.iter().filter(|row| !row.flags.is_empty()).count();
        format!("“{}”: {solved} of {} solved, {flagged} flagged.", self.exercise, self.rows.len())
    }

    /// The marks as the window shows them. The flags are too long for a column, and are listed apart.
    pub fn table(&self) -> Table {
        let mut columns = vec!["Line".to_owned(), String::new()];
        columns.extend(self.questions.iter().chain(&self.goals).map(Question::table_heading));
        columns.extend(["Hints".to_owned(), "Flags".to_owned()]);

        // The values are in their units already.
        let number = |value: f64| Units::Metric.significant(value, "", 4);
        let mut rows = Vec::new();
        for row in &self.rows {
            let mut cells = vec![row.line.to_string(), row.name.clone()];
            if let Some(work) = &row.work {
                for answer in &work.answers {
                    cells.push(match answer {
                        Answer::Number(value) => Units::Metric.exact(*value, ""),
                        Answer::Text(text) => text.clone(),
                    });
                }
                for goal in &work.goals {
                    let value = goal.value.map_or_else(|| "no result".to_owned(), number);
                    cells.push(format!("{value} {}", if goal.is_met { '✓' } else { '×' }));
                }
                cells.push(format!("{}{}", work.hints, if work.saw_solution { " + solution" } else { "" }));
            }
            cells.resize(columns.len() - 1, "–".to_owned());
            cells.push(if row.flags.is_empty() { String::new() } else { format!("▲ {}", row.flags.len()) });
            rows.push(cells);
        }
        Table { title: "Marks", columns, rows, remark: self.summary() }
    }

    pub fn csv_file(&self, decimal_comma: bool) -> Result<Vec<u8>, ExportError> {
        let mut header = vec!["Name".to_owned(), "Line".to_owned()];
        header.extend(self.questions.iter().map(Question::csv_heading));
        for (number, goal) in (1..).zip(&self.goals) {
            header.push(goal.csv_heading());
            header.push(format!("Goal {number} met"));
        }
        header.extend(["Goals met", "Hints used", "Solution shown", "Flags"].map(str::to_owned));

        let count = |count: usize| Field::Number(Some(count as f64));
        let mut rows = Vec::new();
        for row in &self.rows {
            let mut fields = vec![Field::UserText(row.name.clone()), count(row.line)];
            if let Some(work) = &row.work {
                for answer in &work.answers {
                    fields.push(match answer {
                        Answer::Number(value) => Field::Number(Some(*value)),
                        Answer::Text(text) => Field::Text(text.clone()),
                    });
                }
                for goal in &work.goals {
                    fields.push(Field::Number(goal.value));
                    fields.push(Field::Text(yes_or_no(goal.is_met)));
                }
                fields.push(count(work.met_count()));
                fields.push(count(work.hints));
                fields.push(Field::Text(yes_or_no(work.saw_solution)));
            }
            fields.resize_with(header.len() - 1, || Field::Number(None));
            fields.push(Field::UserText(row.flags_text()));
            rows.push(fields);
        }
        Records { header, rows }.into_file(decimal_comma).map_err(ExportError::render)
    }
}
