//! One table, as data. It prints as plain text.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::design::Unit;
use crate::model::Missing;
use crate::platform::static_str::{self, StaticStr};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    #[serde(with = "static_str")]
    pub title: StaticStr,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub remark: String,
}

impl Table {
    /// A column with no heading names the rows, and is set flush left.
    pub fn holds_names(&self, column: usize) -> bool {
        self.columns.get(column).is_some_and(String::is_empty)
    }

    pub fn without_result(title: &'static str, reason: Missing) -> Self {
        Self { title, columns: Vec::new(), rows: Vec::new(), remark: format!("No result: {reason}.") }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n{}", self.title, self.remark)?;
        if self.rows.is_empty() {
            return Ok(());
        }

        let lines: Vec<&Vec<String>> = std::iter::once(&self.columns).chain(&self.rows).collect();
        let mut widths = vec![0; self.columns.len()];
        for line in &lines {
            for (width, cell) in widths.iter_mut().zip(*line) {
                *width = cell.chars().count().max(*width);
            }
        }

        for line in lines {
            let mut cells = Vec::new();
            for (column, (cell, width)) in line.iter().zip(&widths).enumerate() {
                cells.push(if self.holds_names(column) {
                    format!("{cell:<width$}")
                } else {
                    format!("{cell:>width$}")
                });
            }
            writeln!(f, "  {}", cells.join("   ").trim_end())?;
        }
        Ok(())
    }
}

/// The name of a row or column, with its unit if it has one.
pub fn labelled(title: impl fmt::Display, unit: Unit) -> String {
    if unit.label.is_empty() { title.to_string() } else { format!("{title}, {}", unit.label) }
}

/// The headings of columns that have no unit, or one that is never converted.
pub fn headings<const N: usize>(names: [&str; N]) -> Vec<String> {
    names.map(str::to_owned).to_vec()
}
