//! The first rows of a table as they were understood, for the user to check.

use serde::{Deserialize, Serialize};

use super::Separator;
use crate::design::number::DecimalMark;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// The names of all of a workbook's sheets. Text has none.
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
    /// The line that names the columns, counted from 1.
    pub header_row: Option<usize>,
    /// The role of each column. The list is empty if no table was found.
    pub columns: Vec<ColumnRole>,
    pub rows: Vec<PreviewRow>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnRole {
    Time,
    /// The column numbers the rows. If the file states a step, it stands for time.
    Counter,
    Channel,
    LeftOut,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewRow {
    pub line: usize,
    pub kind: RowKind,
    /// In a row of data, numbers are written as they were read.
    pub cells: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RowKind {
    /// A title or a setting.
    Other,
    Header,
    Data,
}
